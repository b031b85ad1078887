"""How much of a change in life expectancy is due to BMI."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, blocks, table_of
from lifegap.analysis.bootstrap.limits import figure_columns
from lifegap.analysis.life_tables.years_gained import Rates, years_gained
from lifegap.analysis.totals.members import Membership


def _gains_at_other_risks(
    parts: pd.DataFrame, total_ids: pd.Index, rates: Rates, mean_risks: Floats
) -> Floats:
    """Return e(m R' / R) - e(m) for each of `total_ids`, or 0 if it has no `parts`.

    m are the death rates of a part's `period_id`, R is the mean risk of its `fraction_id`, and R'
    that of its `other_fraction_id`. Under risks by cause, each cause's deaths are scaled apart.
    """
    parts = parts.assign(group_id=parts.groupby(["total_id", "age_start"]).ngroup())
    membership = Membership(parts["group_id"].to_numpy(), np.arange(len(parts)))
    risk_ids, other_risk_ids = parts[["fraction_id", "other_fraction_id"]].to_numpy(int).T
    cause_shares = parts["cause_share"].to_numpy()

    def fall_in_rates(group_ids: Integers) -> Floats:
        members = membership.of(group_ids)
        rows = members.distinct_parts
        ratios = mean_risks[other_risk_ids[rows]] / mean_risks[risk_ids[rows]]
        return members.sum(cause_shares[members.parts], 1 - ratios)

    years = np.zeros((len(total_ids), mean_risks.shape[1]))
    for gains in years_gained(parts.drop_duplicates("group_id"), rates, fall_in_rates):
        years[total_ids.get_indexer(gains.total_ids)] = gains.years
    return years


@table_of("total_id int, change_due_to_bmi_years figure, step_due_to_bmi_years figure")
def changes_due_to_bmi(
    years: pd.DataFrame, parts: pd.DataFrame, rates: Rates, mean_risks: Floats
) -> Iterator[Rows]:
    """Yield the change due to BMI since a trend's first year, and in the step from the year before.

    With R an age group's mean risk, m its death rates and e life expectancy, the step from year 0
    to year 1 is the mean of e(m0 R1 / R0) - e(m0) and e(m1) - e(m1 R0 / R1). The first term takes
    the `parts` that are `is_forward`, and the second the others. `years` has each `total_id`'s
    `trend_id` and `year`, and `mean_risks` a row for each `fraction_id`.
    """
    total_ids = pd.Index(years["total_id"])
    forward = _gains_at_other_risks(parts[parts["is_forward"]], total_ids, rates, mean_risks)
    backward = _gains_at_other_risks(parts[~parts["is_forward"]], total_ids, rates, mean_risks)
    steps = (forward - backward) / 2
    for (trend,) in blocks(years.sort_values("year"), ["trend_id"], ["total_id"]):
        trend_steps = steps[total_ids.get_indexer(trend)]
        yield {
            "total_id": trend,
            **figure_columns("change_due_to_bmi_years", trend_steps.cumsum(axis=0)),
            **figure_columns("step_due_to_bmi_years", trend_steps),
        }
