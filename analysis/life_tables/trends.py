"""How much of a change in life expectancy is due to BMI."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, blocks, table_of
from lifegap.analysis.bootstrap.limits import figures
from lifegap.analysis.life_tables.years_lost import Rates, years_lost_by_draw


@dataclass(frozen=True)
class MeanRisks:
    """By `fraction_id` and draw or, for a fraction by cause, by the `part_id` of its `parts`."""

    whole: Floats
    parts: pd.DataFrame  # those with risks, in the order of part_id
    of_parts: Floats

    def fall(self, own: Integers, other: Integers) -> Floats:
        """The share of `own` deaths that would go at the `other` risks, cause by cause."""
        fall = 1 - self.whole[other] / self.whole[own]
        ids, shares = self.parts["fraction_id"].to_numpy(), self.parts["share"].to_numpy()
        first, others_first = np.searchsorted(ids, own), np.searchsorted(ids, other)
        counts = np.searchsorted(ids, own, "right") - first
        fall[counts > 0] = 0
        for n in range(counts.max()):
            at, to = first[counts > n] + n, others_first[counts > n] + n
            fall[counts > n] += shares[at, None] * (1 - self.of_parts[to] / self.of_parts[at])
        return np.asarray(fall)


def _changes(steps: pd.DataFrame, rates: Rates, mean_risks: MeanRisks, count: int) -> Floats:
    """e(m R' / R) - e(m), by `result_id`, where m and R are a row's own and R' its `other_id`'s."""
    own, other = steps["fraction_id"].to_numpy(), steps["other_id"].to_numpy()

    def fractions(rows: Integers) -> Floats:
        return mean_risks.fall(own[rows], other[rows])

    changes = np.zeros((count, mean_risks.whole.shape[1]))
    for lost in years_lost_by_draw(steps.assign(fraction_id=range(len(own))), rates, fractions):
        changes[lost.result_ids] = lost.years
    return changes


@table_of("result_id int, change_due_to_bmi_years double[], step_due_to_bmi_years double[]")
def changes_due_to_bmi(steps: pd.DataFrame, rates: Rates, mean_risks: MeanRisks) -> Iterator[Rows]:
    """The change since the first year of each `trend_id`, and in the step from the year before.

    With R the mean risk of an age group, m its death rates and e life expectancy, a step is the
    mean of e(m0 R1 / R0) - e(m0) and e(m1) - e(m1 R0 / R1). `steps` has the age groups of each
    result, with the `earlier_fraction_id` and `earlier_period_id` of all but the first year.
    """
    if steps.empty:
        return
    count, later = steps["result_id"].max() + 1, steps.dropna(subset="earlier_fraction_id")
    earlier_ids = later["earlier_fraction_id"].astype(int)
    earlier = later.assign(
        other_id=later["fraction_id"], fraction_id=earlier_ids, period_id=later["earlier_period_id"]
    )
    forward = _changes(earlier, rates, mean_risks, count)
    changes = (forward - _changes(later.assign(other_id=earlier_ids), rates, mean_risks, count)) / 2
    results = steps.drop_duplicates("result_id").sort_values("year")
    for (ids,) in blocks(results, ["trend_id"], ["result_id"]):
        yield {
            "result_id": ids,
            "change_due_to_bmi_years": figures(changes[ids].cumsum(axis=0)),
            "step_due_to_bmi_years": figures(changes[ids]),
        }
