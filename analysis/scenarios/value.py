"""Value for money: ratios, the frontier of policies that are not dominated, and the best choice.

Policies are judged by their discounted healthy years or, where there are none, their life-years.
"""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import FIGURE_SUFFIXES, Floats, Rows, table_of
from lifegap.analysis.bootstrap.limits import figure_columns, with_limits

_UNBOUNDED = 1e300
_CURVE_STEPS = 40


def share_of_draws(is_so: np.ndarray) -> Floats:
    """Return the share of the draws (the last axis) that are true.

    Draw 0 is the estimate, and is counted only if there are no other draws.
    """
    return np.asarray((is_so[..., 1:] if is_so.shape[-1] > 1 else is_so).mean(axis=-1))


def ratio_columns(name: str, costs: Floats, gains: Floats) -> Rows:
    """Return the figure `name`, the ratio of `costs` to `gains` (rows x draws).

    It is NULL if the estimate gains nothing, or if it saves money, since a negative ratio cannot be
    ranked. A draw that gains and saves counts as 0, and one that gains nothing as unbounded. So if
    more than 2.5% of the draws gain nothing, the interval has no upper limit.
    """
    has_gain = gains > 0
    ratios = np.full_like(gains, _UNBOUNDED)
    np.divide(np.maximum(costs, 0), gains, out=ratios, where=has_gain)
    figure = np.array(with_limits(ratios.T))
    figure[:, ~(has_gain[:, 0] & (costs[:, 0] >= 0))] = np.nan
    figure[figure > _UNBOUNDED**0.5] = np.nan
    return {
        name + suffix: pa.array(values, from_pandas=True)
        for suffix, values in zip(FIGURE_SUFFIXES, figure, strict=True)
    }


class Options(NamedTuple):
    """Doing nothing, whose id is None, and one result's policies (options x draws)."""

    ids: list[str | None]
    costs: Floats
    life_years: Floats
    healthy_years: Floats

    @property
    def gains(self) -> Floats:
        return self.life_years if np.isnan(self.healthy_years).any() else self.healthy_years


def options_of(policies: pd.DataFrame, study: Any) -> Iterator[tuple[int, Options]]:
    """Yield each result's options, all discounted to the start of the first policy."""
    delays = policies["start_year"] - policies["start_year"].min()
    for result_id, own in policies.assign(delay=delays).groupby("result_id"):
        own = own.sort_values("scenario_id")

        def drawn(column: str, rate: float, own: pd.DataFrame = own) -> Floats:
            draws = np.stack(own[column].tolist()) / (1 + rate) ** own[["delay"]].to_numpy(float)
            return np.vstack([np.zeros_like(draws[0]), draws])

        costs = drawn("net_cost_draws", study.discount_rate)
        columns = "life_year_draws", "healthy_year_draws"
        gains = (drawn(column, study.health_discount_rate) for column in columns)
        yield result_id, Options([None, *own["scenario_id"]], costs, *gains)


def dominance(costs: Floats, gains: Floats) -> list[str | None]:
    """Return how each option is dominated, or None if it is not.

    Dominance is "strong" if another option gains as much for less, and "extended" if only a mix of
    two options does.
    """
    # In these matrices the row is the option that is judged, and the column another.
    dearer, better = costs - costs[:, np.newaxis], gains - gains[:, np.newaxis]
    is_beaten = ((dearer <= 0) & (better >= 0) & ((dearer < 0) | (better > 0))).any(axis=1)
    slopes = np.divide(dearer, better, out=np.zeros_like(dearer), where=better != 0)
    up_to = np.where(better < 0, slopes, -np.inf).max(axis=1)
    on_from = np.where(better > 0, slopes, np.inf).min(axis=1)
    is_mixed = up_to > on_from + 1e-9 * np.abs(on_from)
    return [
        "strong" if strong else "extended" if extended else None
        for strong, extended in zip(np.asarray(is_beaten), is_mixed, strict=True)
    ]


def _comparators(options: Options) -> tuple[list[str | None], list[int]]:
    """Return each option's dominance, and the next cheaper option that is not dominated.

    An option that is dominated or is the cheapest has no comparator, and gets its own index.
    """
    gains = options.gains[:, 0]
    verdicts = dominance(options.costs[:, 0], gains)
    frontier = [index for index, verdict in enumerate(verdicts) if verdict is None]
    comparators = list(range(len(gains)))
    for index in frontier:
        lesser = [other for other in frontier if gains[other] < gains[index]]
        comparators[index] = max(lesser, key=gains.__getitem__, default=index)
    return verdicts, comparators


@table_of(
    "scenario_id text, result_id int, dominance text, compared_with text, "
    "incremental_cost_per_life_year figure, incremental_cost_per_healthy_year figure"
)
def comparisons(policies: pd.DataFrame, study: Any) -> Iterator[Rows]:
    """Yield each policy's ICERs. The estimates choose its comparator, which all draws then keep."""
    for result_id, options in options_of(policies, study):
        verdicts, comparators = _comparators(options)
        costs, lived, healthy = ((drawn - drawn[comparators])[1:] for drawn in options[1:])
        others = [
            None if own == other else options.ids[other] for own, other in enumerate(comparators)
        ]
        yield {
            "scenario_id": options.ids[1:],
            "result_id": result_id,
            "dominance": verdicts[1:],
            "compared_with": others[1:],
            **ratio_columns("incremental_cost_per_life_year", costs, lived),
            **ratio_columns("incremental_cost_per_healthy_year", costs, healthy),
        }


def _curve(options: Options, stated: Sequence[float]) -> Floats:
    """Return round, even thresholds from 0 to well past the frontier's ICERs and those `stated`."""
    _, comparators = _comparators(options)
    costs, gains = ((drawn - drawn[comparators])[:, 0] for drawn in (options.costs, options.gains))
    ratios = costs[gains > 0] / gains[gains > 0]
    highest = max([*(2 * ratios), *(1.25 * np.array(stated)), 0])
    if highest == 0:  # one option is best at any price, so the scale is that of its saving
        highest = 2 * np.abs(options.costs[:, 0]).max() / (np.abs(options.gains[:, 0]).max() or 1)
    least_step = (highest or 1) / _CURVE_STEPS
    steps = 10 ** np.floor(np.log10(least_step)) * np.array([1, 2, 2.5, 5, 10])
    step = steps[steps >= least_step].min()
    return np.asarray(step * np.arange(np.ceil((highest or 1) / step) + 1))


@table_of(
    "result_id int, threshold double, scenario_id text, is_stated bool, net_benefit figure, "
    "is_best bool, probability_best double"
)
def choices(policies: pd.DataFrame, study: Any, stated: Sequence[float]) -> Iterator[Rows]:
    """Yield each option's net benefit, threshold x gain - net cost, at each threshold.

    The probability of being best is the share of the draws in which no option has a greater net
    benefit. Options that tie share that draw.
    """
    for result_id, options in options_of(policies, study):
        thresholds = np.union1d(_curve(options, stated).round(9), stated)
        benefits = np.multiply.outer(thresholds, options.gains) - options.costs
        is_best = benefits == benefits.max(axis=1, keepdims=True)
        chances = share_of_draws(is_best / is_best.sum(axis=1, keepdims=True))
        yield {
            "result_id": result_id,
            "threshold": thresholds.repeat(len(options.ids)),
            "scenario_id": options.ids * len(thresholds),
            "is_stated": np.isin(thresholds, stated).repeat(len(options.ids)),
            "is_best": is_best[..., 0].ravel(),
            "probability_best": chances.ravel() if study.draws else None,
            **figure_columns("net_benefit", benefits.reshape(chances.size, -1)),
        }
