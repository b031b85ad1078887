"""NHANES respondents with the weights that they recall and their histories of smoking."""

import numpy as np
import pandas as pd

from lifegap.ingest.nhanes.cycles import CYCLES
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.people import CM_PER_INCH, KG_PER_POUND

# The year from which a cycle's birth years are counted. A projection starts in the year after.
CYCLE_YEARS = {str(year): year for year in range(1999, 2018, 2)} | {"2017-2020": 2019, "2021": 2021}
WITH_RECALL = [key for key in CYCLE_YEARS if key != "2021"]
WITH_SMOKING_HISTORY = [key for key in WITH_RECALL if key != "2017-2020"]

_MIDPOINTS = {"2017-2020": 2018.6, "2021": 2022.6}
_RECALLED = {
    "WHD010": ("reported_height_cm", CM_PER_INCH),
    "WHD020": ("reported_weight_kg", KG_PER_POUND),
    "WHD110": ("weight_10_years_ago_kg", KG_PER_POUND),
    "WHD120": ("weight_at_25_kg", KG_PER_POUND),
    "WHD130": ("height_at_25_cm", CM_PER_INCH),
}
_UNITS_PER_YEAR = {1: 365.25, 2: 365.25 / 7, 3: 12, 4: 1}
_FIFTY_YEARS_OR_MORE = 66666


def midpoint(key: str) -> float:
    """The middle of a cycle's fieldwork: 2010.0 for 2009-2010."""
    return _MIDPOINTS.get(key, CYCLE_YEARS[key] + 1.0)


def _people(files: NhanesFiles, key: str) -> pd.DataFrame:
    cycle = CYCLES[key]
    # Twice a four-year weight is on the scale of a two-year one, and rests on the 2000 census.
    is_early = key in ("1999", "2001")
    suffix, factor = ("4YR", 2.0) if is_early else (cycle.weight_suffix, cycle.years / 2)
    columns = ["RIAGENDR", "RIDAGEYR", "RIDEXPRG", "SDMVSTRA", "SDMVPSU"]
    demo = files.read("DEMO", cycle, [*columns, f"WTMEC{suffix}", f"WTINT{suffix}"])
    return pd.DataFrame(
        {
            "stratum": demo["SDMVSTRA"].astype(int),
            "psu": demo["SDMVPSU"].astype(int),
            "sex": np.where(demo["RIAGENDR"] == 2, "female", "male"),
            "age": demo["RIDAGEYR"].astype(int),
            "is_top_coded": demo["RIDAGEYR"] >= cycle.top_coded_age,
            "is_pregnant": demo["RIDEXPRG"] == 1,
            "examination_weight": demo[f"WTMEC{suffix}"] * factor,
            "interview_weight": demo[f"WTINT{suffix}"] * factor,
        }
    )


def _recalled(files: NhanesFiles, key: str) -> pd.DataFrame:
    answers = files.read("WHQ", CYCLES[key], list(_RECALLED))
    answers = answers.where((answers > 0) & (answers < 7777))
    return pd.DataFrame({name: answers[own] * unit for own, (name, unit) in _RECALLED.items()})


def _smoking(files: NhanesFiles, key: str) -> pd.DataFrame:
    answers = files.read("SMQ", CYCLES[key], ["SMQ020", "SMD030", "SMQ040", "SMQ050Q", "SMQ050U"])
    since = answers["SMQ050Q"]
    years = since.where(since < _FIFTY_YEARS_OR_MORE) / answers["SMQ050U"].map(_UNITS_PER_YEAR)
    return pd.DataFrame(
        {
            "has_smoked": answers["SMQ020"].map({1: True, 2: False}).astype("boolean"),
            "has_quit": answers["SMQ040"].map({1: False, 2: False, 3: True}).astype("boolean"),
            "age_began_smoking": answers["SMD030"].where(answers["SMD030"] < 777),
            "years_since_quitting": years.mask(since == _FIFTY_YEARS_OR_MORE, 50),
        }
    )


def read_histories(files: NhanesFiles, key: str, topics: set[str]) -> pd.DataFrame:
    """Everyone in one cycle's DEMO, with what those of BMX, WHQ and SMQ in `topics` say of them."""
    people = _people(files, key)
    if "BMX" in topics:
        names = {"BMXBMI": "bmi", "BMXHT": "height_cm"}
        people = people.join(files.read("BMX", CYCLES[key], list(names)).rename(columns=names))
    if "WHQ" in topics:
        people = people.join(_recalled(files, key))
    if "SMQ" in topics:
        people = people.join(_smoking(files, key))
    return people.assign(cycle=key, seqn=people.index.astype(int))
