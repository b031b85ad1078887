"""The variables of NHANES that are read, by their plain names, and what their codes mean."""

from bisect import bisect
from collections.abc import Mapping

import pandas as pd

from lifegap.ingest.nhanes.third import PRESET
from lifegap.ingest.respondents.codebook import CM_PER_INCH, KG_PER_POUND

# The variables by topic. The {} in the name of a weight stands for the years that it covers.
CONTINUOUS = {
    "DEMO": {
        "sex": "RIAGENDR",
        "age": "RIDAGEYR",
        "stratum": "SDMVSTRA",
        "psu": "SDMVPSU",
        "examination_weight": "WTMEC{}",
        "interview_weight": "WTINT{}",
        "is_pregnant": "RIDEXPRG",
        "is_proxy": "SIAPROXY",
        "race": "RIDRETH1",
        "education": "DMDEDUC2",
        "marital_status": "DMDMARTL",
        "poverty_ratio": "INDFMPIR",
    },
    "BMX": {"bmi": "BMXBMI", "height_cm": "BMXHT", "weight_kg": "BMXWT"},
    "WHQ": {
        "reported_height_cm": "WHD010",
        "reported_weight_kg": "WHD020",
        "weight_10_years_ago_kg": "WHD110",
        "weight_at_25_kg": "WHD120",
        "height_at_25_cm": "WHD130",
    },
    "SMQ": {
        "has_smoked": "SMQ020",  # 100 cigarettes
        "has_quit": "SMQ040",
        "age_began_smoking": "SMD030",
        "time_since_quitting": "SMQ050Q",
        "time_units_per_year": "SMQ050U",
    },
}
_RACE = PRESET.groupings["race"]
IN_THIRD = {
    **{name: PRESET.columns[name][0] for name in ("sex", "age", "stratum", "psu", "is_pregnant")},
    "examination_weight": PRESET.columns["survey_weight"][0],
    "interview_weight": "WTPFQX6",
    "race": _RACE.column[0],
    "education": "HFA8R",
    "bmi": PRESET.columns["bmi"][0],
    "height_cm": "BMPHT",
    "weight_kg": "BMPWT",
    "reported_height_cm": "HAM5S",
    "reported_weight_kg": "HAM6S",
    "weight_at_25_kg": "HAM9S",
    "has_smoked": "HAR1",
    "has_quit": "HAR3",
}
# What an extract of NHANES III may have in place of NCHS's own variable.
IN_EXTRACTS = {"is_pregnant": PRESET.columns["is_pregnant"][1], "education": "education_5"}


def _numbered(*levels: object) -> dict[int, object]:
    return dict(enumerate(levels, start=1))


_SCHOOLING = ("below_high_school", "high_school", "some_college", "college")
LEVELS: dict[str, Mapping[int, object]] = {
    **dict.fromkeys(("RIAGENDR", "HSSEX"), _numbered("male", "female")),
    **dict.fromkeys(("RIDEXPRG", "SIAPROXY", "MAPF12R", "pregnant"), _numbered(True)),
    # White and black mean non-Hispanic. NHANES III tells apart only Mexican Americans.
    "RIDRETH1": _numbered("hispanic", "hispanic", "white", "black", "other"),
    "DMARETHN": {int(code): race for code, race in _RACE.names.items()},
    **dict.fromkeys(("DMDEDUC2", "education_5"), _numbered(_SCHOOLING[0], *_SCHOOLING)),
    # In years: high school takes 12, and college 16.
    "HFA8R": {years: _SCHOOLING[bisect((12, 13, 16), years)] for years in range(18)},
    "DMDMARTL": _numbered("married", "widowed", "divorced", "divorced", "never", "married"),
    **dict.fromkeys(("SMQ020", "HAR1"), _numbered(True, False)),
    "SMQ040": _numbered(False, False, True),
    "HAR3": _numbered(False, True),
    "SMQ050U": _numbered(365.25, 365.25 / 7, 12, 1),
}
_UNITS = dict.fromkeys(("WHD010", "WHD130", "HAM5S"), CM_PER_INCH)
_UNITS |= dict.fromkeys(("WHD020", "WHD110", "WHD120", "HAM6S", "HAM9S"), KG_PER_POUND)


def of_topic(topic: str) -> set[str]:
    """Return all the variables that are read from a topic's file, or from any of NHANES III's."""
    if topic not in CONTINUOUS:
        return {"DMPSTAT", *IN_THIRD.values(), *IN_EXTRACTS.values()}
    names = CONTINUOUS[topic].values()
    return {name.format(years) for name in names for years in ("2YR", "4YR", "PRP")}


def decoded(codes: pd.Series) -> pd.Series:
    """Return the meanings of a variable's codes, in metric units. The series' name says which."""
    if codes.name in LEVELS:
        return codes.map(LEVELS[codes.name]).astype(object)
    if codes.name in CONTINUOUS["WHQ"].values():
        # Refused and don't know are 7777 and 9999, or in 1999-2000 also 77777 and 99999. No cycle
        # has an answer of 0, which would make a BMI of 0 or of infinity.
        codes = codes.where((codes > 0) & (codes < 7777))
    return codes * _UNITS.get(codes.name, 1)
