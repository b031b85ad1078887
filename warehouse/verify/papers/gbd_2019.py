"""The Global Burden of Disease study of 2019 on high BMI, as a comparison and not a target."""

from collections.abc import Iterator

from lifegap.verify.built import Built
from lifegap.verify.needs import Need
from lifegap.verify.rows import Row, Skipped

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
DEATHS_IN_2019 = {
    "BRA": 177_940,
    "CHN": 764_698,
    "IND": 579_108,
    "JPN": 51_822,
    "NGA": 47_586,
    "USA": 393_859,
    "ZAF": 55_365,
}
DALYS_IN_2019 = {"BRA": 5_817_939, "IND": 21_017_844}

_BY_DISEASE = {
    **WORLD.study,
    "risk_sets": ["gbd_2019"],
    "causes": [{"path": "who-ghe"}],
    "survey": [_SERIES | {"countries": list(DEATHS_IN_2019), "years": [2020]}],
}
BY_DISEASE = Need(
    f"{WORLD.what}, with WHO's Global Health Estimates", _BY_DISEASE, [*WORLD.files, "who-ghe/*"]
)
# This shares the build of the last, and adds any exports to it. WHO's files may have only deaths.
_WITH_EXPORTS = Need(
    "exports of the GBD Results tool",
    _BY_DISEASE | {"causes": [{"path": "gbd"}]},
    [*BY_DISEASE.files, "gbd/*"],
)
NEEDS = (WORLD, BY_DISEASE, _WITH_EXPORTS)

_OTHER_INPUTS = (
    "Ours are for 2020, with GBD's risks on NCD-RisC's BMI and the UN's deaths. They count only "
    "those of GBD's 37 diseases that the files have."
)
_NO_YLD = Skipped("It needs years lived with disability, in who-ghe or in an export under gbd.")
_OTHER_METHOD = (
    "GBD counts chosen diseases, with its own BMI and deaths. Ours raise deaths from all causes by "
    "the risks of healthy never-smokers, mostly of rich countries."
)


def _by_disease(built: Built) -> Iterator[Row]:
    ours = built.values(
        BY_DISEASE,
        "select measure, place, estimate from estimates where is_headline and sex = 'both'",
    )
    for place, deaths in DEATHS_IN_2019.items():
        source, found = "deaths attributed to high BMI in 2019", ours["attributable_deaths", place]
        yield Row(source, place, deaths, found, reason=_OTHER_INPUTS, digits=0)
    for place, dalys in DALYS_IN_2019.items():
        source, found = "DALYs attributed to high BMI in 2019", ours["attributable_daly", place]
        yield Row(source, place, dalys, found or _NO_YLD, reason=_OTHER_INPUTS, digits=0)


def rows(built: Built) -> Iterator[Row]:
    ours = built.values(
        WORLD,
        """select population, attributable_deaths from attributable_death_totals
           union all select region, attributable_deaths from regional_burden""",
    )
    for place, deaths in DEATHS_IN_2010.items():
        source = "deaths attributed to high BMI in 2010"
        yield Row(source, place, deaths, ours[place], reason=_OTHER_METHOD, digits=0)
    yield from _by_disease(built)
