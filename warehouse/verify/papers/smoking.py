"""Others' counts of deaths from smoking in the United States, as a comparison and not a target."""

from collections.abc import Iterator

from lifegap.verify.built import Built
from lifegap.verify.needs import Need, hmd_files, nhanes_files
from lifegap.verify.rows import Row

ORDER = 70
PAPER = "Smoking, for comparison"

_CYCLES = [2007, 2009, 2011]
_SURVEY = {"id": "us", "format": "nhanes", "path": "nhanes", "cycles": _CYCLES}
US_2010 = Need(
    "NHANES 2007-2012, HMD's USA and CDC WONDER's deaths by cause",
    {
        "age_groups": [35, 45, 55, 65, 75, 110],
        "life_expectancy_at": [35],
        "risk_sets": ["gbmc_2016"],
        "mortality": [{"path": "hmd"}],
        "causes": [{"path": "wonder-causes/cod-*"}],
        "survey": [_SURVEY | {"mortality_year": 2010}],
        "factor": [{"id": "smoking"}],
    },
    [
        *nhanes_files(_CYCLES, ["DEMO", "BMX", "WHQ", "SMQ"]),
        *hmd_files("USA"),
        "wonder-causes/cod-*",
    ],
)
NEEDS = (US_2010,)

# Lariscy, Hummer and Rogers (2018), Table 6, summed over its ages: by sex and smoking, the deaths
# from the causes that smoking is established to raise, and those from all causes.
LARISCY = {
    ("female", "current"): (89_815, 107_350),
    ("female", "former"): (57_707, 65_508),
    ("male", "current"): (146_326, 176_438),
    ("male", "former"): (123_676, 132_591),
}
# Institute for Health Metrics and Evaluation, by way of Our World in Data.
GBD_DALYS_IN_2010 = 13_064_190

_SETS = {
    "smoking_by_cause": (
        "from established causes",
        "Their risks are fitted to NHIS, by age. Ours are older ones for 21 causes, on NHANES's "
        "smokers and the causes of 1999 to 2020 together.",
    ),
    "smoking_nhanes": (
        "from all causes",
        "Their risks and smokers are NHIS's. Ours are NHANES's, with one share from age 75.",
    ),
}
_YEARS_OF_LIFE = (
    "Ours are years of life lost alone, by the population's own life expectancy. GBD adds years "
    "with disability, and counts each death at a longer, ideal life expectancy."
)


def rows(built: Built) -> Iterator[Row]:
    ours = built.values(
        US_2010,
        """select risk_set, measure, sex, level, estimate from estimates
           where factor = 'smoking' and age_start is null and cause = 'all causes'""",
    )
    for position, (risk_set, (causes, reason)) in enumerate(_SETS.items()):
        source = f"Lariscy et al. 2018, Table 6, US deaths {causes} in 2010"
        for (sex, level), deaths in LARISCY.items():
            found = ours[risk_set, "attributable_deaths", sex, level]
            yield Row(source, f"{sex}, {level}", deaths[position], found, reason=reason, digits=0)
        total = sum(deaths[position] for deaths in LARISCY.values())
        found = ours[risk_set, "attributable_deaths", "both", "all"]
        yield Row(source, "all", total, found, reason=reason, digits=0)
    found = ours["smoking_by_cause", "attributable_yll", "both", "all"]
    source = "GBD 2019, DALYs attributed to smoking in 2010"
    yield Row(source, "USA", GBD_DALYS_IN_2010, found, reason=_YEARS_OF_LIFE, digits=0)
