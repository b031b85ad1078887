"""The Global Burden of Disease study of 2019: deaths from high BMI. A comparison, and no target."""

from collections.abc import Iterator

from lifegap.verify.built import Built
from lifegap.verify.needs import Need
from lifegap.verify.rows import Row

ORDER = 60
PAPER = "GBD 2019, for comparison"

_SERIES = {"id": "world", "format": "ncd_risc", "path": "ncd-risc", "countries": "all"}
WORLD = Need(
    "the UN's mortality and NCD-RisC's BMI",
    {
        "age_groups": [*range(20, 100, 10), 110],
        "life_expectancy_at": [20],
        "risk_sets": ["gbmc_2016"],
        "mortality": [{"path": "wpp"}],
        "survey": [_SERIES | {"years": [2010]}],
    },
    ["wpp/*life_table*", "wpp/*population*", "ncd-risc/*"],
)
NEEDS = (WORLD,)

# Institute for Health Metrics and Evaluation, by way of Our World in Data.
DEATHS_IN_2010 = {
    "World": 3_798_180,
    "BRA": 140_489,
    "CHN": 533_220,
    "IND": 340_185,
    "JPN": 45_389,
    "NGA": 32_438,
    "USA": 322_489,
}
_OTHER_METHOD = (
    "GBD counts chosen diseases, with its own BMI and deaths. Ours raise deaths from all causes by "
    "the risks of healthy never-smokers, mostly of rich countries."
)


def rows(built: Built) -> Iterator[Row]:
    ours = built.values(
        WORLD,
        """select population, attributable_deaths from attributable_death_totals
           union all select region, attributable_deaths from regional_burden""",
    )
    for place, deaths in DEATHS_IN_2010.items():
        source = "deaths attributed to high BMI in 2010"
        yield Row(source, place, deaths, ours[place], reason=_OTHER_METHOD, digits=0)
