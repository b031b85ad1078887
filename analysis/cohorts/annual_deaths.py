"""Deaths in a year that are attributable to obesity, by the method of Allison et al. (1999)."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Rows, matrices, table_of
from lifegap.analysis.bootstrap.limits import with_limits
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.risks import log_normal_draws
from lifegap.analysis.cohorts.calibration import reference_hazard
from lifegap.analysis.cohorts.categories import ALLISON_REFERENCE, ALLISON_TERMS


def excess_deaths(
    shares: Floats, ratios: Floats, is_moved: np.ndarray, people: float, deaths: float
) -> tuple[Floats, Floats]:
    """Each category's deaths beyond those at the reference hazard, and that hazard.

    Table 1 of the paper: N P(category) (P(death | category) - P(death | reference)), with
    P(death | category) = 1 - exp(-ratio * hazard). Rows are draws.
    """
    hazards = reference_hazard(shares, ratios, deaths / people)[:, None]
    excess = people * shares * (np.expm1(-hazards) - np.expm1(-ratios * hazards))
    return excess * is_moved, hazards[:, 0]


def _rows(keys: Any, categories: pd.DataFrame, shares: Floats, ratios: Floats, totals: Any) -> Rows:
    """A row for each range of BMI among `categories`, and a last one for their total."""
    is_moved = categories["is_moved"].to_numpy(bool)
    deaths, hazards = excess_deaths(shares, ratios, is_moved, totals.adults, totals.total_deaths)
    bounds = np.nan_to_num(categories[["bmi_from", "bmi_below"]].to_numpy(float), nan=-1)
    ranges, places = np.unique(bounds, axis=0, return_inverse=True)
    sums = np.column_stack([np.eye(len(ranges))[places.ravel()], np.ones(len(bounds))])
    estimates, lower, upper = with_limits(deaths @ sums)
    # Where the sexes or ages have ratios of their own, a range shows their mean.
    weights = shares[0] + np.finfo(np.float64).tiny
    figures = {
        "bmi_from": np.append(np.where(ranges[:, 0] < 0, np.nan, ranges[:, 0]), np.nan),
        "bmi_below": np.append(np.where(ranges[:, 1] < 0, np.nan, ranges[:, 1]), np.nan),
        "share": shares[0] @ sums,
        "hazard_ratio": (weights * ratios[0]) @ sums / (weights @ sums),
        "reference_hazard": np.full(len(estimates), hazards[0]),
        "attributable_deaths": estimates + 0.0,
        "lower_95": lower,
        "upper_95": upper,
    }
    return {
        "study_id": keys[0],
        "risk_set": keys[1],
        "is_total": [False] * len(ranges) + [True],
        **{name: pa.array(values, from_pandas=True) for name, values in figures.items()},
    }


def printed_deaths(
    inputs: pd.DataFrame, draws: int, seed: int, correlation: float
) -> Iterator[Rows]:
    """On the paper's own inputs. Its shares are rounded and sum to 1.001, so they are rescaled."""
    is_moved = np.arange(len(ALLISON_TERMS)) > ALLISON_TERMS.index(ALLISON_REFERENCE)
    ordered = inputs.sort_values("bmi_from", na_position="first")
    for keys, own in ordered.groupby(["study_id", "risk_set"]):
        estimates, lower, upper = own[["hazard_ratio", "lower_95", "upper_95"]].to_numpy(float).T
        ratios = log_normal_draws(stream(seed, *keys), estimates, lower, upper, correlation, draws)
        shares = (own["share"] / own["share"].sum()).to_numpy()[None]
        yield _rows(keys, own.assign(is_moved=is_moved), shares, ratios, own.iloc[0])


def _schedules(
    categories: pd.DataFrame, bins: pd.DataFrame, risk_draws: pa.Table
) -> dict[int, tuple[pd.DataFrame, Floats, Floats]]:
    """Each schedule's categories, a matrix that sums bins into them, and its ratios by draw."""
    risks = matrices(risk_draws, "category_risks", "schedule_id")
    edges = bins.sort_values("bmi_bin")["bmi_from"].astype(float).fillna(-np.inf)
    schedules = {}
    for id_, own in categories.sort_values("category_id").groupby("schedule_id"):
        places = np.searchsorted(own["bmi_from"].to_numpy(float)[1:], edges, side="right")
        target = int(own["is_target"].argmax())
        marked = own[["bmi_from", "bmi_below"]].assign(is_moved=np.arange(len(own)) > target)
        schedules[id_] = marked, np.eye(len(own))[places], risks[id_] / risks[id_][:, [target]]
    return schedules


def survey_deaths(
    surveys: Iterable[tuple[pd.DataFrame, pa.Table]],
    categories: pd.DataFrame,
    bins: pd.DataFrame,
    risk_draws: pa.Table,
) -> Iterator[Rows]:
    """Each survey is its groups of sex and age, by risk set, and the draws of their BMI shares.

    The groups are pooled by their population, and all share one reference hazard.
    """
    schedules = _schedules(categories, bins, risk_draws)
    for groups, share_draws in surveys:
        shares_of = matrices(share_draws, "shares", "domain_id")
        for keys, own in groups.sort_values("domain_id").groupby(["study_id", "risk_set"]):
            pooled: dict[int, Any] = {}
            for group in own.itertuples():
                part = shares_of[group.domain_id] * (group.exposure / group.adults)
                pooled[group.schedule_id] = pooled.get(group.schedule_id, 0) + part
            marked, sums, ratios = zip(*(schedules[id_] for id_ in pooled), strict=True)
            shares = np.hstack([a @ b for a, b in zip(pooled.values(), sums, strict=True)])
            yield _rows(keys, pd.concat(marked), shares, np.hstack(ratios), own.iloc[0])


@table_of(
    "study_id text, risk_set text, is_total bool, bmi_from double, bmi_below double, share double, "
    "hazard_ratio double, reference_hazard double, attributable_deaths double, lower_95 double, "
    "upper_95 double"
)
def annual_deaths(*parts: Iterable[Rows]) -> Iterator[Rows]:
    return chain(*parts)
