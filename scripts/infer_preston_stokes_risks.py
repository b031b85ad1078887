"""Infer the baseline risks of Preston and Stokes (2010), whose own table could not be found.

    python scripts/infer_preston_stokes_risks.py

Their Table 1 gives each country's BMI, Table 2 the fractions of deaths that their risks make of it,
and footnote 2 the optimal category. For each sex and age, log risk is a d + b d^2, with d the steps
of 2.5 units above the optimum, and a and b are fitted to Table 2 by least squares.

It also writes each country's fractions under a fit that leaves that country out.
"""

import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

import lifegap
from lifegap import shipped
from lifegap.analysis.arrays import Floats
from lifegap.results.labels import INFERRED_RISKS
from lifegap.verify.papers.preston_stokes_2010 import PRINTED

# The paper's categories (footnote 1), from the lowest optimum. The last, 35 and over, has a mean
# BMI near 39, which is two steps on.
CUTS = np.array([20, 22.5, 25, 27.5, 30, 32.5, 35])
STEPS = np.append(np.arange(len(CUTS)), 8)
OPTIMA = {("male", 80): 20, ("female", 70): 25}
USUAL_OPTIMUM = 22.5
CITATION = "Inferred from Tables 1 and 2 of Preston and Stokes 2010; not the published table"
_SAMPLE = ["population", "bmi_measure", "sex"]


def category_shares() -> pd.DataFrame:
    """Table 1 by age and category, as the built-in study spreads it."""
    sql = "from bmi_distribution"
    with tempfile.TemporaryDirectory() as folder:
        path = lifegap.build(shipped.BUILT_IN_STUDY, out=Path(folder, "table_1.duckdb"), draws=0)
        with lifegap.connect(path).connect() as connection:
            rows = pd.read_sql(sql, connection)
    rows["category"] = np.searchsorted(CUTS, rows["bmi_from"].fillna(0), side="right")
    return rows.pivot_table("share", [*_SAMPLE, "age_start"], "category", aggfunc="sum")


def curve(slopes: Floats, optimum: int) -> Floats:
    """Each category's risk. `slopes` are those of log risk at the optimum and at the last category.

    While neither is negative, the curve never falls.
    """
    steps = np.maximum(STEPS - STEPS[optimum], 0)
    first, last = slopes
    return np.asarray(np.exp(first * steps + (last - first) * steps**2 / (2 * steps[-1])))


def fractions(shares: Floats, risks: Floats) -> Floats:
    """Equation 1, where the optimum and all below it have a risk of 1."""
    return np.asarray(1 - 1 / (shares @ risks))


def fitted(shares: Floats, printed: Floats, optimum: int) -> Floats:
    fit = least_squares(
        lambda slopes: fractions(shares, curve(slopes, optimum)) - printed,
        [0.1, 0.1],
        bounds=(0, np.inf),
    )
    return curve(fit.x, optimum)


def infer() -> tuple[pd.DataFrame, pd.DataFrame]:
    """The risk set, and the fractions with each country left out."""
    table_2, sets, left_out = PRINTED.set_index(_SAMPLE), [], []
    for (sex, age), own in category_shares().groupby(["sex", "age_start"]):
        optimum = int(np.searchsorted(CUTS, OPTIMA.get((sex, age), USUAL_OPTIMUM), side="right"))
        shares = own.to_numpy()
        printed = table_2[f"fraction_{age}"][own.index.droplevel("age_start")].to_numpy()
        categories = {"bmi_from": [None, *CUTS], "bmi_below": [*CUTS, None]}
        sets.append(
            pd.DataFrame({"sex": sex, "age_start": age, "age_end": age + 10, **categories}).assign(
                relative_risk=fitted(shares, printed, optimum),
                is_target=np.arange(len(STEPS)) == optimum,
            )
        )
        countries = own.index.get_level_values("population")
        for country in countries.unique():
            is_out = countries == country
            risks = fitted(shares[~is_out], printed[~is_out], optimum)
            left_out.append(pd.Series(fractions(shares[is_out], risks), own.index[is_out]))
    constants = {"risk_set": INFERRED_RISKS, "is_risk_approximated": True, "citation": CITATION}
    by_age = pd.concat(left_out).unstack().add_prefix("fraction_")
    return pd.concat(sets).assign(**constants), by_age.reset_index()


if __name__ == "__main__":
    paths = (shipped.INFERRED_RISKS, shipped.LEFT_OUT_FRACTIONS)
    for table, path in zip(infer(), paths, strict=True):
        text = table.round(4).to_csv(index=False, float_format="%g", lineterminator="\n")
        path.write_text(f"# Written by scripts/{Path(__file__).name}\n{text}", "utf-8")
