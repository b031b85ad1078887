"""Draws of relative risks."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, list_column, table_of
from lifegap.analysis.bootstrap.randomness import Z_95, log_errors, stream
from lifegap.analysis.drawn_optimum import step_draws
from lifegap.analysis.fitting.newton import normal_draws


def log_normal_draws(
    rng: np.random.Generator,
    estimates: Floats,
    lower: Floats,
    upper: Floats,
    correlation: float,
    draws: int,
) -> Floats:
    """Return the estimates, then `draws` rows whose logs are normal and equally correlated.

    A draw is estimate * exp(se (sqrt(r) Z + sqrt(1 - r) Z[i])), where r is the `correlation`. The
    standard normal Z is common to all categories, and each category i has its Z[i].
    """
    errors = log_errors(lower, upper)
    normal = rng.standard_normal((draws, 1 + len(estimates)))
    scores = np.sqrt(correlation) * normal[:, :1] + np.sqrt(1 - correlation) * normal[:, 1:]
    return np.vstack([estimates, estimates * np.exp(errors * scores)])


def limits_of(logs: Floats, covariance: Floats) -> tuple[Floats, Floats]:
    """Return the 95% limits exp(log +- 1.96 se), or NaN where se is 0, as for the reference."""
    errors = np.sqrt(np.where(np.diag(covariance) > 0, np.diag(covariance), np.nan))
    return np.exp(logs - Z_95 * errors), np.exp(logs + Z_95 * errors)


@table_of("schedule_id int, draw int, category_risks double[]")
def risk_draws(categories: pd.DataFrame, draws: int, seed: int) -> Iterator[Rows]:
    """Yield each schedule's risks, in the order of BMI, in draw 0 (the estimate) and `draws` more.

    A schedule's stream is named by its risk set and its published values. So if a table repeats one
    estimate for several ages or sexes, they move together, as if the table had stated it once.
    """
    for schedule_id, schedule in categories.sort_values("category_id").groupby("schedule_id"):
        published = schedule[["relative_risk", "lower_95", "upper_95"]].to_numpy(float)
        first = schedule.iloc[0]
        rng = stream(seed, "risks", first["risk_set"], published.round(6).tolist())
        estimates, lower, upper = published.T
        if pd.notna(first["optimum"]):
            risks = step_draws(first, draws, seed)
        elif pd.isna(first["correlation"]):
            covariance = np.stack(schedule["log_covariances"].tolist())
            risks = estimates * np.exp(normal_draws(rng, 0 * estimates, covariance, draws))
        else:
            risks = log_normal_draws(rng, estimates, lower, upper, first["correlation"], draws)
        numbered = {"schedule_id": schedule_id, "draw": np.arange(draws + 1)}
        yield numbered | {"category_risks": list_column(risks)}
