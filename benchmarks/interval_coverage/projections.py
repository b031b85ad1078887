"""The fits behind a projection, on simulated counts and moves whose parameters are known."""

from itertools import product

import numpy as np
import pandas as pd

from interval_coverage.tally import per_cent
from lifegap.analysis.bootstrap.limits import with_limits
from lifegap.analysis.projection.layout import CLASSES
from lifegap.analysis.projection.resampling import Bootstrap
from lifegap.analysis.projection.smoking import lung_cancer_fits, translation_fits
from lifegap.analysis.projection.transitions import transition_draws
from measuring import print_table

_DRAWS = 1000
_KEYS = {"projection_id": "p", "variant": "main", "sex": "male"}
_SLOPE, _COEFFICIENT = 1.2, 0.05


def _holds(draws: pd.Series, truth: object) -> pd.Series:
    _, lower, upper = with_limits(np.stack(draws.tolist()).T)
    return pd.Series((lower <= truth) & (truth <= upper))


def _lung_cancer(rng: np.random.Generator) -> pd.Series:
    """Eighteen cohorts, each with an error of its own beside that of each cell."""
    cells = pd.DataFrame(product(range(18), range(40, 85, 5)), columns=["cohort", "age_start"])
    cells["years_smoked"] = 8 + 9 * np.sin(cells["cohort"] / 6)
    errors = rng.normal(0, 0.1, 18)[cells["cohort"]] + rng.normal(0, 0.05, len(cells))
    logs = 0.09 * cells["age_start"] - 16 + _SLOPE * np.log(cells["years_smoked"]) + errors
    cells = cells.assign(exposure=1e7, deaths=rng.poisson(1e7 * np.exp(logs)), **_KEYS)
    fits = lung_cancer_fits(cells, _DRAWS, rng.integers(2**31)).to_pandas()
    return _holds(fits.query("term == 'log_years_smoked'")["draws"], _SLOPE)


def _other_causes(rng: np.random.Generator) -> pd.Series:
    """Thirty countries, whose lung cancer and other causes each have their own pattern by age."""
    keys = product(range(30), range(1961, 2007, 5), range(7))
    cells = pd.DataFrame(keys, columns=["country", "year", "place"])
    own_lung, own_other = rng.normal(size=(2, 30, 7))[:, cells["country"], cells["place"]]
    lung = (1 + cells["place"]) * np.exp(0.3 * own_lung + rng.normal(0, 0.1, len(cells))) / 2
    errors = 0.05 * own_other + rng.normal(0, 0.03, len(cells))
    logs = 0.45 * cells["place"] - 5 + _COEFFICIENT * lung + errors
    cells = cells.assign(age_start=50 + 5 * cells["place"], lung_deaths_per_1000=lung, **_KEYS)
    cells = cells.assign(exposure=1e6, deaths=rng.poisson(1e6 * np.exp(logs)))
    fits = translation_fits(cells, _DRAWS, rng.integers(2**31)).to_pandas()
    return _holds(fits.query("term == 'lung_cancer'")["draws"], _COEFFICIENT)


def _transitions(rng: np.random.Generator) -> pd.Series:
    """Thirty strata of two PSUs. The truth is the chance of ending as normal from overweight."""
    size, cuts = 5000, np.array([0.5, 3, 5])
    unit, start = rng.integers(0, 60, size), rng.choice(4, size, p=[0.45, 0.33, 0.14, 0.08])
    end = np.searchsorted(cuts, 2 * start + rng.logistic(size=size))
    moves = pd.DataFrame(
        {
            "from_class": np.array(CLASSES)[start],
            "to_class": np.array(CLASSES)[end],
            "age": rng.uniform(26, 75, size),
            "sex": rng.choice(["female", "male"], size),
            "weight": rng.lognormal(0, 0.5, size),
        }
    ).assign(projection_id="p", fit="period", cycle="1", stratum=unit // 2, psu=unit)
    units = moves[["cycle", "stratum", "psu"]].drop_duplicates()
    rows = transition_draws(moves, {"p": 45.0}, Bootstrap(units, _DRAWS, rng.integers(2**31)))
    own = rows.to_pandas().query("from_class == 'overweight' and to_class == 'normal'")
    return _holds(own["draws"], 1 / (1 + np.exp(2 - cuts[0])))


def run(samples: int) -> None:
    rng = np.random.default_rng(2012)
    fits = {
        "Ten-year move between classes of BMI": _transitions,
        "Smoking's effect on lung cancer": _lung_cancer,
        "Lung cancer's coefficient for other causes": _other_causes,
    }
    rows = ([name, per_cent([fit(rng) for _ in range(samples)])] for name, fit in fits.items())
    title = (
        f"Per cent of intervals that hold the truth, in {samples} simulated fits of a projection"
    )
    print_table(title, ["Interval", "Held"], rows)
