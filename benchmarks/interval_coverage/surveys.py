"""Samples of a simulated population under several designs. The truth is a census of it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from interval_coverage.tally import Kind, built, per_cent
from lifegap.analysis.bootstrap.randomness import Z_95
from measuring import print_table

Keys = dict[str, Any]
Design = Callable[[np.random.Generator, Path], Keys]

_PER_BUILD = 25
_PEOPLE = 4_000_000
_CUTS = [25, 30, 35, 40]
_RISKS = np.array([1, 1.13, 1.45, 1.94, 2.76])
_RISK_ERRORS = np.array([0, 0.03, 0.04, 0.06, 0.09])
_KEY = "subgroup, sex"
# A survey with risks of its own is read under those alone.
_OWN = "risk_set in ('true', survey_id) and subgroup = 'all'"
_OBESE = "bmi_at_least = 30 and is_age_standardized"
_YEARS = Kind(f"life_expectancy_lost where {_OWN}", "years_lost", _KEY)
_NORTH = "subgroup = 'north' and baseline_subgroup = 'south' and baseline_survey_id = survey_id"
_PREVALENCE = Kind(f"prevalence where {_OBESE} and subgroup = 'all'", "prevalence", _KEY)
KINDS = {
    "Prevalence": _PREVALENCE,
    "Prevalence, Korn-Graubard": replace(
        _PREVALENCE, limits="korn_graubard_lower_95, korn_graubard_upper_95"
    ),
    "Fraction, by age": Kind(
        f"attributable_fractions where {_OWN}", "attributable_fraction", f"{_KEY}, age_start"
    ),
    "Deaths": Kind(f"attributable_death_totals where {_OWN}", "attributable_deaths", "subgroup"),
    "Deaths, by Allison's method": Kind(
        "annual_deaths_attributable where risk_set in ('true', study_id)",
        "attributable_deaths",
        "bmi_measure",
    ),
    "Years lost": _YEARS,
    "Years lost, by age": Kind(
        f"life_expectancy_lost_by_age where {_OWN}", "years_lost", f"{_KEY}, age_start"
    ),
    "Years of a gap explained": Kind(
        "life_expectancy_gaps where risk_set = 'true'", "years_explained", _KEY
    ),
    "Scenario, years": Kind(f"scenario_impacts where {_OWN}", "years_gained", _KEY),
    "Scenario, deaths": Kind(f"scenario_death_totals where {_OWN}", "deaths_averted", "subgroup"),
    "Subgroup's prevalence": replace(
        _PREVALENCE, rows=f"prevalence where {_OBESE} and subgroup = 'north'"
    ),
    "Subgroup's years lost": replace(_YEARS, rows="life_expectancy_lost where subgroup = 'north'"),
    "Difference in prevalence": Kind(
        f"prevalence_differences where {_OBESE} and {_NORTH}", "prevalence_difference", _KEY
    ),
    "Difference in years lost": Kind(
        f"life_expectancy_differences where {_NORTH}", "years_lost_difference", _KEY
    ),
}


def people(rng: np.random.Generator, size: int, strata: int, psus: int | None) -> pd.DataFrame:
    """BMI is log-normal, varies by PSU and falls with age. The north is 4 of every 15 strata.

    Weights are unequal, and add up to the population. With no `psus`, each person is their own.
    """
    stratum = np.arange(size) % strata
    unit = stratum * psus + rng.integers(0, psus, size) if psus else np.arange(size)
    is_north, age = stratum % 15 < 4, 50 + np.floor(40 * rng.random(size) ** 1.3)
    of_unit = rng.normal(0, 0.03, unit.max() + 1)[unit]
    logs = 3.32 + 0.04 * is_north - 0.002 * (age - 65) + of_unit + rng.normal(0, 0.18, size)
    rows = {
        "sex": rng.choice(["female", "male"], size),
        "age": age,
        "bmi": np.exp(logs).clip(15, 59).round(2),
        "survey_weight": rng.lognormal(-0.125, 0.5, size) * _PEOPLE / size,
        "region": np.where(is_north, "north", "south"),
        "stratum": stratum,
    }
    return pd.DataFrame(rows | ({"psu": unit} if psus else {}))


def _sampled(
    size: int, strata: int, psus: int | None, rng: np.random.Generator, path: Path
) -> Keys:
    people(rng, size, strata, psus).to_parquet(path)
    return {"by": "region"}


def _jackknife(rng: np.random.Generator, path: Path) -> Keys:
    rows = people(rng, 3000, 15, 2)
    for stratum in range(15):
        factors = np.where(rows["stratum"] == stratum, 2 * (rows["psu"] % 2), 1)
        rows[f"replicate_{stratum}"] = rows["survey_weight"] * factors
    rows.drop(columns=["stratum", "psu"]).to_parquet(path)
    method = {"replicate_method": "jkn", "replicate_scales": 1}
    return {"by": "region", "replicate_weights": "replicate_*", **method}


def _published(rng: np.random.Generator, path: Path) -> Keys:
    rows = people(rng, 3000, 15, None)
    rows["age_start"] = rows["age"] // 10 * 10
    tables = [
        rows.assign(is_above=rows["bmi"] >= cut)
        .groupby(["sex", "age_start"], as_index=False)
        .agg(share=("is_above", "mean"), respondents=("bmi", "size"))
        .assign(bmi_from=cut, bmi_below=np.nan, age_end=lambda own: own["age_start"] + 10)
        for cut in _CUTS
    ]
    pd.concat(tables).to_parquet(path)
    return {"format": "bmi_table"}


def _mortality(name: str, rng: np.random.Generator | None = None, scale: float = 1) -> pd.DataFrame:
    """Gompertz's rates. With `rng`, the deaths are Poisson counts in a small population."""
    ages = np.arange(50, 101)
    exposure = scale * 1e5 * np.exp(-0.0012 * (ages - 50) ** 2)
    parts = []
    for sex, level in (("female", 0.002), ("male", 0.0035)):
        deaths = exposure * level * np.exp(0.1 * (ages - 50))
        counts = {"exposure": exposure, "deaths": rng.poisson(deaths) if rng else deaths}
        parts.append(pd.DataFrame({"population": name, "sex": sex, "age": ages, **counts}))
    return pd.concat(parts).assign(year=2020)


def _risks(name: str, rng: np.random.Generator | None = None) -> pd.DataFrame:
    """With `rng`, as a study would estimate them, with errors correlated by a half."""
    rows = pd.DataFrame({"risk_set": name, "bmi_from": [None, *_CUTS], "bmi_below": [*_CUTS, None]})
    if rng is None:
        return rows.assign(relative_risk=_RISKS)
    scores = np.sqrt(0.5) * (rng.normal() + rng.normal(size=len(_RISKS)))
    risks, spread = _RISKS * np.exp(_RISK_ERRORS * scores), np.exp(Z_95 * _RISK_ERRORS)
    return rows.assign(relative_risk=risks, lower_95=risks / spread, upper_95=risks * spread)


DESIGNS: dict[str, tuple[Design, str]] = {
    "45 strata": (partial(_sampled, 6000, 45, 2), ""),
    "15 strata": (partial(_sampled, 3000, 15, 2), ""),
    "Jackknife": (_jackknife, ""),
    "No PSUs": (partial(_sampled, 600, 15, None), ""),
    "Table": (_published, ""),
    "Risks": (partial(_sampled, 3000, 15, 2), "risks"),
    "Deaths": (partial(_sampled, 6000, 45, 2), "deaths"),
}


def _study(folder: Path, design: Design, noise: str, rng: np.random.Generator, count: int) -> Keys:
    """`count` surveys, each of a population of its own, that differ only by chance."""
    ids = [f"s{number}" for number in range(count)]
    surveys = []
    for id_ in ids:
        keys = {"id": id_, "path": f"{id_}.parquet", "population": id_, "bmi_measure": "measured"}
        surveys.append(
            keys
            | {"simulated": True, "scale_deaths": False}
            | design(rng, folder / f"{id_}.parquet")
        )
    deaths = [_mortality(id_, rng if noise == "deaths" else None, 0.01) for id_ in ids]
    pd.concat(deaths).to_csv(folder / "deaths.csv", index=False)
    names = ids if noise == "risks" else ["true"]
    risks = [_risks(name, rng if noise == "risks" else None) for name in names]
    pd.concat(risks).to_csv(folder / "risks.csv", index=False)
    if noise:
        surveys = [{key: own for key, own in survey.items() if key != "by"} for survey in surveys]
    return {
        "seed": int(rng.integers(2**31)),
        "risk_sets": names,
        "smallest_cell": 0,
        "random_deaths": noise == "deaths",
        "risk_set": [{"path": "risks.csv"}],
        "mortality": [{"path": "deaths.csv", "accept": ["counts_in_thousands"]}],
        "survey": surveys,
        "scenario": [{"id": "loss", "weight_loss_pct": 10, "bmi_at_least": 30}],
    }


def _census(rng: np.random.Generator, path: Path) -> Keys:
    """The same people every time, so that the true gap is 0."""
    return _sampled(_PEOPLE, 15, None, np.random.default_rng(0), path)


def run(folder: Path, samples: int, designs: list[str]) -> None:
    rng = np.random.default_rng(2010)
    truth = built(folder / "census", _study(folder, _census, "", rng, 2) | {"draws": 0})
    columns = []
    for name in designs:
        design, noise = DESIGNS[name]
        # Every survey is built under every set of risks, so those builds are kept small.
        count = min(_PER_BUILD // (3 if noise == "risks" else 1), samples)
        held: dict[str, list[pd.Series]] = {kind: [] for kind in KINDS}
        for _ in range(samples // count):
            warehouse = built(folder / "samples", _study(folder, design, noise, rng, count))
            for label, kind in KINDS.items():
                held[label].append(kind.holds(warehouse, truth))
        columns.append([per_cent(own) for own in held.values()])
    title = (
        f"Per cent of intervals that hold the truth, in {samples} simulated surveys of each design"
    )
    print_table(title, ["Interval", *designs], zip(KINDS, *columns, strict=True))
