"""NHANES 1999-2023 as respondents under the plain column names, with pooled weights."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from lifegap.ingest.nhanes_cycles import Cycle, pooled_weight
from lifegap.ingest.nhanes_files import NhanesFiles

CM_PER_INCH = 2.54
KG_PER_POUND = 0.45359237
# Refused and don't know are 7777 and 9999, or in 1999-2000 also 77777 and 99999.
_LOWEST_MISSING_CODE = 7777

# Measured values take the examination weight, and reported ones the interview weight.
_WEIGHT_PREFIXES = {"measured": "WTMEC", "self_reported": "WTINT"}


def _body(files: NhanesFiles, cycle: Cycle, measure: str) -> pd.DataFrame:
    if measure == "measured":
        names = {"BMXBMI": "bmi", "BMXHT": "height_cm", "BMXWT": "weight_kg"}
        return files.read("BMX", cycle, list(names)).rename(columns=names)
    reported = files.read("WHQ", cycle, ["WHD010", "WHD020"])
    reported = reported.where(reported < _LOWEST_MISSING_CODE)
    return pd.DataFrame(
        {
            "height_cm": reported["WHD010"] * CM_PER_INCH,
            "weight_kg": reported["WHD020"] * KG_PER_POUND,
        }
    )


def read_nhanes(
    files: NhanesFiles, cycles: Sequence[Cycle], measures: Sequence[str]
) -> pd.DataFrame:
    """One row per person and BMI measure, for everyone in DEMO: no unit leaves the design."""
    parts = []
    for cycle in cycles:
        suffix, factor = pooled_weight(cycle, cycles)
        weights = {measure: _WEIGHT_PREFIXES[measure] + suffix for measure in measures}
        columns = ["RIAGENDR", "RIDAGEYR", "RIDEXPRG", "SDMVSTRA", "SDMVPSU", *weights.values()]
        demo = files.read("DEMO", cycle, columns + ["SIAPROXY"] * cycle.has_proxy_flag)
        people = pd.DataFrame(
            {
                "source_row": demo.index.astype(int),
                "sex": np.where(demo["RIAGENDR"] == 2, "female", "male"),
                "age": demo["RIDAGEYR"],
                "stratum": demo["SDMVSTRA"].astype(int).astype(str),
                "psu": demo["SDMVPSU"].astype(int).astype(str),
                "is_proxy": demo["SIAPROXY"] == 1 if cycle.has_proxy_flag else False,
                "is_pregnant": demo["RIDEXPRG"] == 1,
            }
        )
        for measure, weight in weights.items():
            own = people.assign(bmi_measure=measure, survey_weight=demo[weight] * factor)
            parts.append(own.join(_body(files, cycle, measure)))
    return pd.concat(parts, ignore_index=True)
