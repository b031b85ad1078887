"""NHANES respondents with the covariates of the survival models, under the plain names."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.nhanes.cycles import THIRD, Cycle, pooled_weight
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.respondents.codebook import CM_PER_INCH, KG_PER_POUND

_LOWEST_MISSING_CODE = 7777
_SEXES = {1: "male", 2: "female"}
_RACES = {3: "white", 4: "black", 1: "hispanic", 2: "hispanic", 5: "other"}
_EDUCATION = dict.fromkeys((1, 2), "below_high_school")
_EDUCATION |= {3: "high_school", 4: "some_college", 5: "college"}
_THIRD_RACES = {1: "white", 2: "black", 3: "hispanic", 4: "other"}
_THIRD_NEEDED = (
    "HSSEX",
    "HSAGEIR",
    "DMARETHN",
    "SDPSTRA6",
    "SDPPSU6",
    "WTPFHX6",
    "BMPBMI",
    "BMPHT",
)
_THIRD_PREGNANCY = ["MAPF12R", "pregnant"]
_THIRD_OTHERS = ("HAR1", "HAR3", "HFA8R", "education_5", "HAM5S", "HAM6S", "HAM9S")
# The years of schooling at which each of the five levels of the later cycles starts.
_SCHOOL_YEARS = (0, 9, 12, 13, 16, 18)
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


def third_members(files: NhanesFiles, pooled: Sequence[Cycle]) -> pd.DataFrame:
    """Every adult of NHANES III, indexed by SEQN. An extract may lack weight at 25."""
    columns = [*_THIRD_NEEDED, *_THIRD_PREGNANCY, *_THIRD_OTHERS]
    rows = files.read_third(columns)
    if lacking := [name for name in (*_THIRD_NEEDED, "HAR1", "HAR3") if name not in rows]:
        cause = f"its NHANES III table has no {listed(lacking)}"
        raise InputError(files.location, cause, "Use NCHS's adult.dat and exam.dat.")
    rows = rows.reindex(columns=columns)
    schooling = pd.cut(rows["HFA8R"], _SCHOOL_YEARS, right=False, labels=False) + 1
    people = pd.DataFrame(
        {
            # Later cycles number their strata from 1 again.
            "stratum": "III-" + rows["SDPSTRA6"].astype(int).astype(str),
            "psu": rows["SDPPSU6"].astype(int).astype(str),
            "survey_weight": rows["WTPFHX6"] * pooled_weight(THIRD, pooled)[1],
            "survey_year": int(THIRD.key),
            "sex": rows["HSSEX"].map(_SEXES),
            "age": rows["HSAGEIR"],
            "is_top_coded": rows["HSAGEIR"] >= THIRD.top_coded_age,
            "is_pregnant": (rows[_THIRD_PREGNANCY] == 1).any(axis="columns"),
            "bmi": rows["BMPBMI"],
            "height_cm": rows["BMPHT"],
            "race": rows["DMARETHN"].map(_THIRD_RACES),
            "education": schooling.fillna(rows["education_5"]).map(_EDUCATION),
            "smoking": _smoking(rows["HAR1"], rows["HAR3"] == 1, rows["HAR3"] == 2),
        }
    )
    return people.assign(bmi_at_25=_bmi_at_25(people, rows["HAM9S"], rows["HAM6S"], rows["HAM5S"]))
