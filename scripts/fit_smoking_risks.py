"""Refit the risk set smoking_nhanes to NHANES 1999-2018 and its linked deaths.

python scripts/fit_smoking_risks.py DATA     (the folder that holds nhanes/)

Each sex and band of attained age has a model of its own: a weighted logit of death per
person-month, on smoking at the survey, attained age, race and education. BMI is left out, as
smoking changes it. From 85 the sexes share one model, as only about 50 smokers of each died.
"""

import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.special import expit

from lifegap.analysis.bootstrap.risks import limits_of
from lifegap.analysis.cohorts.terms import Terms
from lifegap.analysis.fitting.logit import fit_logit
from lifegap.analysis.fitting.sandwich import Design, interval_covariance, outer_products
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.nhanes.cycles import cycles_named
from lifegap.ingest.nhanes.follow_up import read_follow_up
from lifegap.shipped import SMOKING_SETS

BOUNDS = (35, 55, 65, 75, 85, 130)
LEVELS = ("former", "current")


def people_in(data: Path) -> pd.DataFrame:
    cycles = cycles_named([str(year) for year in range(1999, 2018, 2)])
    with FileFinder(data) as finder:
        people = read_follow_up(finder, "nhanes", cycles, "nhanes", with_recall=False).rows.people
    people["stratum_id"] = people.groupby("stratum").ngroup()
    people["psu_id"] = people.groupby(["stratum", "psu"]).ngroup()
    people["stratum_psus"] = people.groupby("stratum")["psu"].transform("nunique")
    people = people.dropna(subset=["smoking", "education", "died", "follow_up_months"])
    # From 2007, an age of 80 stands for all above it, and so may lie in either of two bands.
    is_undated = people["is_top_coded"] & (people["age"] < BOUNDS[-2])
    return people[(people["survey_weight"] > 0) & ~is_undated]


def person_years(people: pd.DataFrame) -> pd.DataFrame:
    """A row for each person and attained age. People enter in the middle of a year of age."""
    exits = people["follow_up_months"].clip(lower=1) + 6
    years = people.assign(exit=exits).loc[people.index.repeat(np.ceil(exits / 12).astype(int))]
    step = years.groupby(level=0).cumcount()
    return years.assign(
        attained_age=years["age"] + step,
        months=np.minimum(years["exit"], 12 * (step + 1)) - np.maximum(6, 12 * step),
        died=years["died"].astype(bool) & (years["exit"] <= 12 * (step + 1)),
    ).reset_index(drop=True)


def fitted(years: pd.DataFrame) -> Iterator[dict[str, object]]:
    terms = Terms(years)
    terms.add({"intercept": 1, "age": years["attained_age"] - years["attained_age"].mean()})
    for name in ("sex", "race", "education", "smoking"):
        terms.add_covariate(name)
    kept, x = years[terms.is_kept], terms.matrix()
    died, months, weights = kept[["died", "months", "survey_weight"]].to_numpy(float).T
    start = np.append(np.log((weights @ died) / (weights @ months)), np.zeros(x.shape[1] - 1))
    best, scores = fit_logit(x, died, months, weights, terms.names, start)
    chances = expit(x @ best.estimates)
    by_row = outer_products(x, weights * months * chances * (1 - chances))
    covariance = interval_covariance(scores, best.inverse_information, by_row, Design.of(kept))
    positions = [terms.names.index(f"smoking_{level}") for level in LEVELS]
    logs, covariance = best.estimates[positions], covariance[np.ix_(positions, positions)]
    correlation = covariance[0, 1] / np.sqrt(covariance[0, 0] * covariance[1, 1])
    for level, log, lower, upper in zip(LEVELS, logs, *limits_of(logs, covariance), strict=True):
        yield {
            "level": level,
            "relative_risk": np.exp(log),
            "lower_95": lower,
            "upper_95": upper,
            "correlation": max(correlation, 0),
            "deaths": int(died[kept["smoking"] == level].sum()),
        }


def risks(data: Path) -> pd.DataFrame:
    years = person_years(people_in(data))
    years["band"] = pd.cut(years["attained_age"], BOUNDS, right=False, labels=False)
    years["fitted_sex"] = years["sex"].mask(years["attained_age"] >= BOUNDS[-2], "all")
    ends = [*BOUNDS[1:-1], None]
    rows = [
        {"sex": sex, "age_start": BOUNDS[int(band)], "age_end": ends[int(band)], **row}
        for (band, sex), in_band in years.groupby(["band", "fitted_sex"])
        for row in fitted(in_band)
    ]
    return pd.DataFrame(rows).astype({"age_end": "Int64"})


if __name__ == "__main__":
    path = SMOKING_SETS.with_stem("smoking_nhanes")
    risks(Path(sys.argv[1])).to_csv(path, index=False, float_format="%.4f")
