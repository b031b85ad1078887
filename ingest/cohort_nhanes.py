"""NHANES respondents with the covariates of the survival models, under the plain names."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from lifegap.ingest.nhanes import CM_PER_INCH, KG_PER_POUND
from lifegap.ingest.nhanes_cycles import Cycle, pooled_weight
from lifegap.ingest.nhanes_files import NhanesFiles

_LOWEST_MISSING_CODE = 7777
_SEXES = {1: "male", 2: "female"}
_RACES = {3: "white", 4: "black", 1: "hispanic", 2: "hispanic", 5: "other"}
_EDUCATION = dict.fromkeys((1, 2), "below_high_school")
_EDUCATION |= {3: "high_school", 4: "some_college", 5: "college"}
_MARITAL = {1: "married", 6: "married", 3: "divorced", 4: "divorced", 5: "never", 2: "widowed"}


def _smoking(ever: pd.Series, smokes: pd.Series, has_quit: pd.Series) -> pd.Series:
    """`ever` is 1 for those who have smoked 100 cigarettes, and 2 for those who have not."""
    levels = pd.Series(None, index=ever.index, dtype=object)
    levels[ever == 2] = "never"
    levels[(ever == 1) & has_quit] = "former"
    levels[(ever == 1) & smokes] = "current"
    return levels


def _bmi_at_25(
    people: pd.DataFrame, pounds_at_25: pd.Series, pounds: pd.Series, inches: pd.Series
) -> pd.Series:
    """Recalled weight over measured height, scaled by how the person misreports BMI now.

    Preston, Stokes, Mehta and Cao (2012), Appendix B.
    """
    recalled = pounds_at_25 * KG_PER_POUND / (people["height_cm"] / 100) ** 2
    reported = pounds * KG_PER_POUND / (inches * CM_PER_INCH / 100) ** 2
    return recalled * people["bmi"] / reported


def _income(poverty_ratio: pd.Series) -> np.ndarray:
    classes = [poverty_ratio < 1, poverty_ratio < 3, poverty_ratio >= 3]
    return np.select(classes, ["below_1", "1_to_3", "3_plus"], "missing")


def cycle_members(
    files: NhanesFiles, cycle: Cycle, pooled: Sequence[Cycle], with_weight_history: bool
) -> pd.DataFrame:
    """Everyone in a cycle's DEMO, indexed by SEQN, with examination weights for `pooled`."""
    suffix, factor = pooled_weight(cycle, pooled)
    columns = ["RIAGENDR", "RIDAGEYR", "RIDEXPRG", "SDMVSTRA", "SDMVPSU", f"WTMEC{suffix}"]
    demo = files.read("DEMO", cycle, [*columns, "RIDRETH1", "DMDEDUC2", "DMDMARTL", "INDFMPIR"])
    body = files.read("BMX", cycle, ["BMXBMI", "BMXHT"]).reindex(demo.index)
    smoked = files.read("SMQ", cycle, ["SMQ020", "SMQ040"]).reindex(demo.index)
    now = smoked["SMQ040"]
    people = pd.DataFrame(
        {
            "stratum": demo["SDMVSTRA"].astype(int).astype(str),
            "psu": demo["SDMVPSU"].astype(int).astype(str),
            "survey_weight": demo[f"WTMEC{suffix}"] * factor,
            "survey_year": int(cycle.key),
            "sex": demo["RIAGENDR"].map(_SEXES),
            "age": demo["RIDAGEYR"],
            "is_top_coded": demo["RIDAGEYR"] >= cycle.top_coded_age,
            "is_pregnant": demo["RIDEXPRG"] == 1,
            "bmi": body["BMXBMI"],
            "height_cm": body["BMXHT"],
            "race": demo["RIDRETH1"].map(_RACES),
            "education": demo["DMDEDUC2"].map(_EDUCATION),
            "marital_status": demo["DMDMARTL"].map(_MARITAL),
            "income": _income(demo["INDFMPIR"]),
            "smoking": _smoking(smoked["SMQ020"], now.isin((1, 2)), now == 3),
        }
    )
    if with_weight_history:
        said = files.read("WHQ", cycle, ["WHD010", "WHD020", "WHD120"]).reindex(demo.index)
        said = said.where(said < _LOWEST_MISSING_CODE)
        people["bmi_at_25"] = _bmi_at_25(people, said["WHD120"], said["WHD020"], said["WHD010"])
    return people
