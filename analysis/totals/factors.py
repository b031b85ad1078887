"""The counterfactuals of the risk factors other than BMI, alone and together with BMI.

A fraction is formed only when a batch of totals asks for it. A factor's draws by cause and level,
and those of every pair of causes, would be many times the size of its shares and risks.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Integers, matrices
from lifegap.analysis.life_tables.years_gained import Fractions
from lifegap.analysis.totals.core import PEOPLE, Core, Counterfactual


class FactorFractions:
    """One factor's fractions (ids x draws), when everyone is moved to its first level.

    With p the shares and r the risks of the levels, level l has the part p[l] (r[l] - r[0]) / sum(p
    r). Those parts add up to equation 1 of Preston and Stokes (2010). `fractions` has the
    `domain_id` and `schedule_id` of each `fraction_id`, which are the keys of `shares` and `risks`.
    If an estimate `is_indirect`, its shares are inferred from lung cancer and describe no real
    people, so its figures by level are NaN.
    """

    def __init__(
        self, fractions: pd.DataFrame, shares: Mapping[int, Floats], risks: Mapping[int, Floats]
    ) -> None:
        self._ids = pd.Index(fractions["fraction_id"])
        self._domains, domain_ids = pd.factorize(fractions["domain_id"])
        self._schedules, schedule_ids = pd.factorize(fractions["schedule_id"])
        self._shares = np.stack([shares[id_] for id_ in domain_ids])
        self._risks = np.stack([risks[id_] for id_ in schedule_ids])
        self._if_direct = np.where(fractions["is_indirect"], np.nan, 1)[:, np.newaxis]

    def _by_level(self, rows: Integers) -> Floats:
        shares, risks = self._shares[self._domains[rows]], self._risks[self._schedules[rows]]
        mean_risks = np.vecdot(shares, risks)[..., np.newaxis]
        return np.asarray(shares * (risks - risks[..., :1]) / mean_risks)

    def of_all_levels(self, ids: Integers) -> Floats:
        return np.asarray(self._by_level(self._ids.get_indexer(ids)).sum(axis=-1))

    def of_level(self, level: int, ids: Integers) -> Floats:
        rows = self._ids.get_indexer(ids)
        return np.asarray(self._by_level(rows)[..., level] * self._if_direct[rows])

    def people_in(self, level: int, ids: Integers) -> Floats:
        rows = self._ids.get_indexer(ids)
        return np.asarray(self._shares[self._domains[rows], :, level] * self._if_direct[rows])


def _together(
    pairs: pd.DataFrame, of_bmi: Fractions, of_factor: Fractions, ids: Integers
) -> Floats:
    """Return 1 - (1 - F1) (1 - F2). A factor that has no risks for the cause has the id -1."""
    bmi_ids, factor_ids = pairs.reindex(ids, fill_value=-1).to_numpy().T
    left = np.where(bmi_ids[:, np.newaxis] < 0, 1, 1 - of_bmi(bmi_ids))
    return np.asarray(
        1 - left * np.where(factor_ids[:, np.newaxis] < 0, 1, 1 - of_factor(factor_ids))
    )


def _alone(
    core: Core, totals: pd.DataFrame, levels: Sequence[str], fractions: FactorFractions
) -> Iterator[Counterfactual]:
    """Yield a factor's burden, and then each level's share of people and its part of the burden."""
    yield Counterfactual(fractions.of_all_levels, totals)
    totals = totals[totals["age"].isna() & totals["is_indirect"].ne(True)]
    of_all_causes = totals[totals["cause"] == "all causes"]
    methods = core.measures.set_index("measure")["method"]
    of_people = list(methods.index[methods == PEOPLE])
    of_burden = list(methods.index[~methods.isin([PEOPLE, "fraction"])])
    for number, level in enumerate(levels):
        people = partial(fractions.people_in, number)
        yield Counterfactual(people, of_all_causes, level=level, measures=of_people)
        if number:
            part = partial(fractions.of_level, number)
            yield Counterfactual(part, totals, level=level, measures=of_burden)


def factor_counterfactuals(
    core: Core,
    totals: pd.DataFrame,
    levels: Mapping[str, Sequence[str]],
    fractions: pd.DataFrame,
    pairs: pd.DataFrame,
    draws: tuple[pa.Table, pa.Table],
    of_bmi: Floats,
) -> Iterator[Counterfactual]:
    """Yield the counterfactuals of each factor in `levels`, and of BMI together with it.

    `pairs` has the `bmi_fraction_id` and `factor_fraction_id` of each `fraction_id` of two factors.
    `draws` are those of the domains' shares and of the schedules' risks.
    """
    if fractions.empty:
        return
    shares = matrices(draws[0], "shares", "domain_id")
    risks = matrices(draws[1], "category_risks", "schedule_id")
    pairs = pairs.set_index("fraction_id").fillna(-1).astype(int)
    for factor, own in fractions.groupby("factor"):
        alone = FactorFractions(own, shares, risks)
        yield from _alone(core, totals[totals["factor"] == factor], levels[str(factor)], alone)
        if len(joint := totals[totals["factor"] == f"bmi+{factor}"]):
            together = partial(_together, pairs, of_bmi.__getitem__, alone.of_all_levels)
            yield Counterfactual(together, joint)
