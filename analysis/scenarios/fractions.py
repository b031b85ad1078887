"""The share of deaths that a scenario averts.

Thirty scenarios by race make 65 million of these draws. In SQL each would copy four lists, so here
they are arrays, made one scenario at a time.
"""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, matrices
from lifegap.analysis.risk_curve import mean_bmi
from lifegap.analysis.scenarios.moves import Schedule, bin_points

Shares = Mapping[int, Floats]  # by domain_id: draws x bins


def schedules_of(
    categories: pd.DataFrame, risks: pa.Table, edges: Floats, population: pd.DataFrame
) -> dict[int, Schedule]:
    """By `schedule_id`. `population` gives the categories their mean BMIs."""
    of_categories, of_bins, at_target = (
        matrices(risks, name, "schedule_id")
        for name in ("category_risks", "risks", "risks_at_target")
    )
    points = bin_points(edges)
    return {
        id_: Schedule(
            of_categories[id_], mean_bmi(own, population), of_bins[id_], at_target[id_], points
        )
        for id_, own in categories.sort_values("category_id").groupby("schedule_id")
    }


def _mean_risk(shares: Shares, domain_ids: pd.Series, risks: Floats) -> Floats:
    return np.array([np.vecdot(shares[id_], risks) for id_ in domain_ids])


def _averted(
    scenario: Any, wanted: pd.DataFrame, shares: Shares, schedules: Mapping[int, Schedule]
) -> Iterator[pd.DataFrame]:
    """Equation 1, whose target is a mix of those who change and those who do not."""
    for schedule_id, own in wanted.groupby("schedule_id"):
        risks, risks_after = schedules[schedule_id].before_and_after(scenario)
        before = _mean_risk(shares, own["domain_id"], risks)
        after = _mean_risk(shares, own["target_domain_id"], risks_after)
        reach = own[["uptake", "share_of_deaths"]].to_numpy().prod(axis=1, keepdims=True)
        fractions = reach * (1 - after / before) + 0  # and not -0
        yield pd.DataFrame(fractions, own["fraction_id"])


def fractions_averted(
    scenarios: pd.DataFrame, wanted: pd.DataFrame, shares: Shares, schedules: Mapping[int, Schedule]
) -> Iterator[tuple[str, pd.DataFrame]]:
    """Each scenario's id, and its fractions: a row per `fraction_id`, and a column per draw."""
    for scenario in scenarios.itertuples():
        if len(own := wanted[wanted["scenario_id"] == scenario.scenario_id]):
            parts = pd.concat(_averted(scenario, own, shares, schedules))
            is_by_cause = not parts.index.is_unique
            yield scenario.scenario_id, parts.groupby(level=0).sum() if is_by_cause else parts
