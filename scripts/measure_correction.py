"""Measure how far corrected BMI lies from measured BMI, and write correction_errors.csv.

    python scripts/measure_correction.py DATA [OUT]

DATA holds `nhanes/` and `surveys/nhis/nhis2017_samadult.parquet`. A gap is the measured less the
corrected probit of the age-standardised share above a BMI, at ages 50 to 89, averaged over BMI 25,
30, 35 and 40. The error is the root mean square of the gaps of both sexes, so it holds their bias.

- For NHANES, each cycle outside the fit of the equations is set against its own measurements.
- For every other survey, NHIS 2017 is set against the measurements of NHANES 2015-2018.
"""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from scipy.special import ndtri

import lifegap
from lifegap import shipped

CYCLES = ["1999", "2001", "2009", "2011", "2013", "2015", "2017-2020"]
NHANES = {"format": "nhanes", "path": "nhanes"}
SURVEYS = [
    *({"id": cycle, "cycles": [cycle], **NHANES} for cycle in CYCLES),
    {"id": "around_2017", "cycles": [2015, 2017], "bmi_measure": "measured", **NHANES},
    {"id": "nhis", "format": "nhis", "path": "surveys/nhis/nhis2017_samadult.parquet"},
]


def gaps(data: Path) -> pd.Series:
    """Return the gap of each survey and sex."""
    with TemporaryDirectory() as folder:
        study = {"draws": 0, "risk_sets": ["gbmc_2016"], "survey": SURVEYS}
        built = lifegap.read(lifegap.build(study, data=data, out=Path(folder, "work.duckdb")))
    rows = built.sql("from prevalence where is_age_standardized")
    rows["survey_id"] = rows["survey_id"].replace("around_2017", "nhis")
    rows["probit"] = ndtri(rows["prevalence"])
    probits = rows.pivot_table("probit", ["survey_id", "sex"], "bmi_measure")
    return probits["measured"] - probits["corrected"]


def main(data: Path, out: Path = shipped.CORRECTION_ERRORS) -> None:
    found = gaps(data)
    print(found.unstack().round(3))
    kinds = np.where(found.index.get_level_values("survey_id") == "nhis", "other", "nhanes")
    errors = np.sqrt((found**2).groupby(kinds).mean()).rename_axis("survey")
    table = errors.rename("standard_deviation").round(3).to_csv(lineterminator="\n")
    title = "Computed from NHANES and NHIS (National Center for Health Statistics), in probits"
    out.write_text(f"# {title}\n{table}", "utf-8")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*map(Path, sys.argv[1:]))
