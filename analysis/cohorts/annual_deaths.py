"""Deaths in a year that are attributable to high BMI, by the method of Allison et al. (1999)."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Rows, matrices, table_of
from lifegap.analysis.bootstrap.deaths import DeathFactors
from lifegap.analysis.bootstrap.limits import with_limits
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.risks import log_normal_draws
from lifegap.analysis.cohorts.calibration import reference_hazard
from lifegap.analysis.cohorts.categories import ALLISON_REFERENCE, ALLISON_TERMS


def excess_deaths(
    shares: Floats,
    ratios: Floats,
    is_moved: np.ndarray,
    people: Floats | float,
    deaths: Floats | float,
) -> tuple[Floats, Floats]:
    """Return each category's deaths beyond those at the reference hazard, and that hazard.

    Table 1 of the paper: N P(category) (P(death | category) - P(death | reference)), with P(death |
    category) = 1 - exp(-ratio * hazard). Each row of the arrays is a draw.
    """
    hazards = reference_hazard(shares, ratios, deaths / people)[:, None]
    excess = (
        np.reshape(people, (-1, 1)) * shares * (np.expm1(-hazards) - np.expm1(-ratios * hazards))
    )
    return excess * is_moved, hazards[:, 0]


def _deaths_by_bmi(
    keys: Any,
    categories: pd.DataFrame,
    shares: Floats,
    ratios: Floats,
    adults: Floats | float,
    all_deaths: Floats | float,
) -> Rows:
    """Return the attributable deaths in each range of BMI among `categories`, then their total."""
    is_moved = categories["is_moved"].to_numpy(bool)
    deaths, hazards = excess_deaths(shares, ratios, is_moved, adults, all_deaths)
    bounds = np.nan_to_num(categories[["bmi_from", "bmi_below"]].to_numpy(float), nan=-1)
    ranges, range_of_category = np.unique(bounds, axis=0, return_inverse=True)
    sums = np.column_stack([np.eye(len(ranges))[range_of_category.ravel()], np.ones(len(bounds))])
    estimates, lower, upper = with_limits(deaths @ sums)
    # Where the ratios differ by sex or age, a range shows their mean.
    weights = shares[0] + np.finfo(np.float64).tiny
    columns = {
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
        **{name: pa.array(values, from_pandas=True) for name, values in columns.items()},
    }


def printed_deaths(
    inputs: pd.DataFrame, draws: int, seed: int, correlation: float
) -> Iterator[Rows]:
    """Yield deaths from the paper's inputs. Its rounded shares sum to 1.001, and are rescaled."""
    is_moved = np.arange(len(ALLISON_TERMS)) > ALLISON_TERMS.index(ALLISON_REFERENCE)
    ordered = inputs.sort_values("bmi_from", na_position="first")
    for keys, printed in ordered.groupby(["study_id", "risk_set"]):
        estimates, lower, upper = (
            printed[["hazard_ratio", "lower_95", "upper_95"]].to_numpy(float).T
        )
        ratios = log_normal_draws(stream(seed, *keys), estimates, lower, upper, correlation, draws)
        shares = (printed["share"] / printed["share"].sum()).to_numpy()[None]
        adults, deaths = printed[["adults", "total_deaths"]].iloc[0]
        yield _deaths_by_bmi(
            keys, printed.assign(is_moved=is_moved), shares, ratios, adults, deaths
        )


def _schedules(
    categories: pd.DataFrame, bins: pd.DataFrame, risk_draws: pa.Table
) -> dict[int, tuple[pd.DataFrame, Floats, Floats]]:
    """Return each schedule's categories, the matrix that sums bins into them, and its ratios."""
    risks = matrices(risk_draws, "category_risks", "schedule_id")
    edges = bins.sort_values("bmi_bin")["bmi_from"].astype(float).fillna(-np.inf)
    schedules = {}
    for id_, schedule in categories.sort_values("category_id").groupby("schedule_id"):
        category_of_bin = np.searchsorted(
            schedule["bmi_from"].to_numpy(float)[1:], edges, side="right"
        )
        target = int(schedule["is_target"].argmax())
        ranges = schedule[["bmi_from", "bmi_below"]].assign(
            is_moved=np.arange(len(schedule)) > target
        )
        schedules[id_] = (
            ranges,
            np.eye(len(schedule))[category_of_bin],
            risks[id_] / risks[id_][:, [target]],
        )
    return schedules


def survey_deaths(
    surveys: Iterable[tuple[pd.DataFrame, pa.Table]],
    categories: pd.DataFrame,
    bins: pd.DataFrame,
    risk_draws: pa.Table,
    death_factors: DeathFactors,
) -> Iterator[Rows]:
    """Yield the deaths of each survey under each risk set.

    Each of `surveys` is a pair: its groups of sex and age under each risk set, and the draws of
    their BMI shares. The groups are pooled by their population, and all share one reference hazard.
    Their deaths and people vary from draw to draw just as they do in the other results.
    """
    schedules = _schedules(categories, bins, risk_draws)
    for groups, share_draws in surveys:
        shares_of = matrices(share_draws, "shares", "domain_id")
        in_order = groups.sort_values(["domain_id", "band_start"])
        for keys, set_groups in in_order.groupby(["study_id", "risk_set"]):
            rates, sizes = death_factors.at(death_factors.positions(set_groups))
            people = set_groups[["exposure"]].to_numpy() * sizes
            adults, deaths = people.sum(axis=0), set_groups["deaths"].to_numpy() @ (rates * sizes)
            pooled: dict[int, Any] = {}
            for group, of_adults in zip(set_groups.itertuples(), people / adults, strict=True):
                part = shares_of[group.domain_id] * of_adults[:, np.newaxis]
                pooled[group.schedule_id] = pooled.get(group.schedule_id, 0) + part
            ranges, sums, ratios = zip(*(schedules[id_] for id_ in pooled), strict=True)
            shares = np.hstack([a @ b for a, b in zip(pooled.values(), sums, strict=True)])
            yield _deaths_by_bmi(keys, pd.concat(ranges), shares, np.hstack(ratios), adults, deaths)


@table_of(
    "study_id text, risk_set text, is_total bool, bmi_from double, bmi_below double, share double, "
    "hazard_ratio double, reference_hazard double, attributable_deaths double, lower_95 double, "
    "upper_95 double"
)
def annual_deaths(*parts: Iterable[Rows]) -> Iterator[Rows]:
    return chain(*parts)
