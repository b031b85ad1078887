"""Recompute the distribution of BMI from which interpolated risk sets take their mean BMIs.

python scripts/summarise_nhanes_iii_bmi.py NHANES3_EXTRACT.csv.gz
"""

import sys
from pathlib import Path

import numpy as np
import pandas as pd

from lifegap.shipped import MEAN_BMI

SOURCE = "Computed from NHANES III (National Center for Health Statistics), examined adults"


def distribution(extract: Path) -> pd.DataFrame:
    """The share and the mean of each half unit of BMI, with open ends below 16 and from 50."""
    people = pd.read_csv(extract).query("HSAGEIR >= 18 and WTPFHX6 > 0 and BMPBMI > 0")
    weights = people["WTPFHX6"] / people["WTPFHX6"].sum()
    halves = np.floor(people["BMPBMI"] * 2).clip(31, 100)
    shares = weights.groupby(halves).sum()
    means = (weights * people["BMPBMI"]).groupby(halves).sum() / shares
    return pd.DataFrame({"mean_bmi": means.round(3), "share": shares.round(6)})


if __name__ == "__main__":
    rows = distribution(Path(sys.argv[1])).to_csv(index=False, float_format="%g")
    MEAN_BMI.write_text(f"# {SOURCE}\n{rows}", "utf-8")
