"""The measures that are sums of fraction times amount over a total's parts."""

from collections.abc import Iterator
from functools import cache

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows
from lifegap.analysis.totals.core import DEATHS, PEOPLE, Core, Counterfactual, Drawn
from lifegap.analysis.totals.members import Members

_VALUES_AT_ONCE = 1_000_000  # members times draws


def _of_batch(
    core: Core, total_ids: Integers, members: Members, drawn: Drawn, measures: np.ndarray
) -> Iterator[Rows]:
    """Yield the `measures`, each a name and a method, for a batch of totals.

    With F the fraction, A the amount, and r and n the draw's factors of the amount's rate and of
    the number of people, the methods are:

        count     sum(F A r n)
        share     sum(F A r n) / sum(A r n)
        rate      sum(F A r w), where w is the member's `rate_weight`
        fraction  sum(F A k) / sum(A k), where k scales borrowed rates and the A add up to 1
        people    sum(F A n) / sum(A n), where F is the share of the people who are in a level
    """

    @cache
    def of_counts(basis: str) -> Floats:
        return drawn.removed(basis) * drawn.size

    for measure, method in measures:
        is_counted = core.is_counted[measure][members.parts]
        if not is_counted.any():
            continue
        by_basis = {
            basis: amounts[members.parts] for basis, amounts in core.amounts[measure].items()
        }
        if method == "rate":
            weights = core.members["rate_weight"].to_numpy(float)[members.rows]
            sums = members.sum(by_basis[DEATHS] * weights, drawn.removed(DEATHS))
        elif method == PEOPLE:
            sums = members.sum(by_basis[PEOPLE], drawn.fraction * drawn.size)
            whole = members.sum(by_basis[PEOPLE], drawn.size)
            sums /= np.where(whole > 0, whole, np.nan)
        elif method == "fraction":
            fractions = drawn.errors.applied(drawn.fraction, DEATHS, drawn.part_ids)
            if drawn.scale is None:
                sums = members.sum(by_basis[DEATHS], fractions)
            else:
                sums = members.sum(by_basis[DEATHS], fractions * drawn.scale)
                whole = members.sum(by_basis[DEATHS], drawn.scale)
                sums /= np.where(whole > 0, whole, 1)
        else:
            first, *others = (members.sum(by_basis[basis], of_counts(basis)) for basis in by_basis)
            sums = sum(others, first)
        if method == "share":
            whole = members.sum(by_basis[DEATHS], drawn.rate * drawn.size)
            sums /= np.where(whole > 0, whole, np.nan)
        sums[~members.any(is_counted)] = np.nan
        is_partial = members.any(core.has_risks[members.parts] & ~is_counted)
        yield {"total_id": total_ids, "measure": measure, "draws": sums, "is_partial": is_partial}


def sums(core: Core, counterfactual: Counterfactual) -> Iterator[Rows]:
    """Yield each measure's draws. A total `is_partial` if it leaves out a cause that has risks."""
    total_ids = np.sort(counterfactual.totals["total_id"].to_numpy())
    summed = core.measures[core.measures["method"] != PEOPLE]
    if counterfactual.measures is not None:
        summed = core.measures[core.measures["measure"].isin(counterfactual.measures)]
    has_measure = {row.measure: np.isin(total_ids, row.total_ids) for row in summed.itertuples()}
    wanted = pd.DataFrame(has_measure, total_ids)
    members_at_once = 1 + _VALUES_AT_ONCE // (core.death_factors.draws + 20)
    for _, alike in wanted[wanted.any(axis=1)].groupby(list(wanted)) if len(summed) else ():
        measures = summed[["measure", "method"]].to_numpy()[alike.iloc[0]]
        for batch in core.membership.batches(alike.index.to_numpy(), members_at_once):
            members = core.membership.of(batch)
            drawn = core.draws(members.distinct_parts, counterfactual.fractions)
            yield from _of_batch(core, batch, members, drawn, measures)
