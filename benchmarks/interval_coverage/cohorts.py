"""Samples of a simulated cohort. The truth is the same models' fit to a very large one."""

from pathlib import Path

import numpy as np
import pandas as pd

from interval_coverage.surveys import people
from interval_coverage.tally import Kind, built, per_cent
from measuring import print_table

_PER_BUILD = 20
_YLL = "years_of_life_lost where age = 60 and bmi in (20, 30, 35, 45)"
KINDS = {
    "Hazard ratio": Kind("cohort_hazard_ratios", "hazard_ratio", "sample, bmi_from"),
    "A person's years of life lost": Kind(_YLL, "years_lost_median", "sex, bmi"),
    "Age-varying hazard ratio": Kind(
        "age_varying_hazard_ratios where age in (60, 70, 80)",
        "hazard_ratio",
        "sex, model, age, bmi_from",
    ),
    "Fraction from age-varying ratios": Kind(
        "cohort_attributable_fractions where bmi_from is null",
        "attributable_fraction",
        "sex, model",
    ),
}


def _followed(rng: np.random.Generator, size: int, psus: int | None) -> pd.DataFrame:
    """Gompertz's lives, with a risk that is least at BMI 24, followed to the end of 2019."""
    rows = people(rng, size, 45, psus).drop(columns="region")
    rows["age"] -= 15
    rows["survey_year"] = rng.integers(1999, 2011, size)
    logs = (
        0.09 * (rows["age"] - 60) + 0.4 * (rows["sex"] == "male") + 3 * (24 / rows["bmi"] - 1) ** 2
    )
    years = np.log1p(0.09 * rng.exponential(size=size) / (0.008 * np.exp(logs))) / 0.09
    followed = 2019.5 - rows["survey_year"]
    return rows.assign(
        follow_up_months=12 * np.minimum(years, followed), died=(years < followed).astype(int)
    )


def _study(folder: Path, tables: list[pd.DataFrame]) -> dict[str, object]:
    ages = np.tile(np.arange(18, 110), 2)
    rates = pd.DataFrame({"sex": np.repeat(["female", "male"], len(ages) // 2), "age": ages})
    rates["death_probability"] = 1 - np.exp(-0.008 * np.exp(0.09 * (ages - 60)))
    rates.to_csv(folder / "life.csv", index=False)
    deaths = rates.query("40 <= age < 85").assign(deaths=lambda own: own["age"] - 30)
    deaths.drop(columns="death_probability").to_csv(folder / "standard.csv", index=False)
    cohorts = []
    for number, rows in enumerate(tables):
        rows.to_parquet(folder / f"c{number}.parquet")
        files = {"life_tables": "life.csv", "standard_deaths": "standard.csv"}
        keys = {"id": f"c{number}", "path": f"c{number}.parquet", "simulated": True, **files}
        cohorts.append(keys | {"models": ["cox", "years_of_life_lost", "age_varying"]})
    return {"cohort": cohorts}


def run(folder: Path, samples: int) -> None:
    rng = np.random.default_rng(2003)
    truth = built(folder / "whole", _study(folder, [_followed(rng, 500_000, 100)]) | {"draws": 0})
    count = min(_PER_BUILD, samples)
    held: dict[str, list[pd.Series]] = {kind: [] for kind in KINDS}
    for _ in range(samples // count):
        study = _study(folder, [_followed(rng, 10_000, 2) for _ in range(count)])
        warehouse = built(folder / "cohorts", study)
        for label, kind in KINDS.items():
            held[label].append(kind.holds(warehouse, truth))
    title = f"Per cent of intervals that hold the truth, in {samples} simulated cohorts"
    print_table(title, ["Interval", "Held"], ([kind, per_cent(own)] for kind, own in held.items()))
