"""The share of deaths that a scenario averts, and of people that it reaches.

Thirty scenarios by race make 65 million of these draws. In SQL each would copy four lists, so here
they are arrays, made one scenario at a time.

People take each step of a combination or not, independently. So any mean over them is a sum of
terms, one for each set of steps, times the product of those steps' uptakes. A set is a number from
1, with a bit for each step. Scaling the uptakes then gives a policy that has come only in part.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Integers, matrices
from lifegap.analysis.risk_curve import mean_bmi
from lifegap.analysis.scenarios.moves import Move, Schedule, bin_points, moved

SIZE_COLUMNS = "domain_id, draw, [relative_size] as relative_size"
Records = np.recarray  # a frame's rows, whose columns are far quicker to reach


def products(levels: Floats) -> Floats:
    """From a level for each step, on the first axis, their product for each set of steps."""
    found = np.ones((1, *levels.shape[1:]))
    for level in levels:
        found = np.concatenate([found, found * level])
    return found[1:]


def _terms(by_set: Sequence[Floats]) -> Floats:
    """What each set of steps adds to all the smaller sets within it."""
    terms = np.stack([np.zeros_like(by_set[0]), *by_set])
    for bit in range(len(by_set).bit_length()):
        pairs = terms.reshape(-1, 2, 2**bit, *terms.shape[1:])
        pairs[:, 1] -= pairs[:, 0]
    return terms[1:]


class Surveyed:
    """The draws of the shares, by `domain_id`, and of the risks, by `schedule_id`.

    `sizes` has the `relative_size` of surveys' domains. `population` gives the categories their
    mean BMIs.
    """

    def __init__(
        self,
        shares: pa.Table,
        sizes: pa.Table,
        risks: pa.Table,
        categories: pd.DataFrame,
        bins: pd.DataFrame,
        population: pd.DataFrame,
        settings: tuple[int, int],
    ) -> None:
        self.draws, self.seed = settings
        self.shares = matrices(shares, "shares", "domain_id")
        self.sizes = matrices(sizes, "relative_size", "domain_id")
        self.points = bin_points(np.sort(bins["bmi_from"].dropna().to_numpy(float)))
        of_categories, of_bins, at_target = (
            matrices(risks, name, "schedule_id")
            for name in ("category_risks", "risks", "risks_at_target")
        )
        self.schedules = {}
        for id_, own in categories.sort_values("category_id").groupby("schedule_id"):
            is_above = self.points[:, 0] >= own["bmi_from"].shift(-1)[own["is_target"]].min()
            drawn = of_categories[id_], mean_bmi(own, population), of_bins[id_], at_target[id_]
            self.schedules[id_] = Schedule(*drawn, is_above, self.points)

    def means(self, domain_ids: Integers, of_bins: Floats) -> Floats:
        if len(of_bins) == 1:
            return np.array([self.shares[id_] @ of_bins[0] for id_ in domain_ids])
        return np.array([np.vecdot(self.shares[id_], of_bins) for id_ in domain_ids])

    def shares_of_people(self, rows: Records) -> Floats:
        shares = np.repeat(rows["share_of_people"][:, np.newaxis], self.draws + 1, axis=1)
        for at, (part, whole) in enumerate(rows[["domain_id", "whole_domain_id"]]):
            if part != whole:
                shares[at] *= (self.sizes[part] / self.sizes[whole])[:, 0]
        return shares


class Effect:
    """One scenario. Its arrays go by set of steps, then by `fraction_ids`, and last by draw."""

    def __init__(self, steps: pd.DataFrame, rows: pd.DataFrame, surveyed: Surveyed) -> None:
        self.steps: list[Any] = list(steps.sort_values("place").itertuples())
        self.scenario_id: str = self.steps[0].scenario_id
        self.fraction_ids = pd.Index(np.unique(rows["fraction_id"]))
        records = rows.astype({"share_of_people": float}).to_records(index=False)
        self._rows = {id_: records[at] for id_, at in rows.groupby("schedule_id").indices.items()}
        self._surveyed = surveyed
        self._moves = [
            moved(surveyed.points, self.steps, taken, surveyed.draws, surveyed.seed)
            for taken in range(1, 2 ** len(steps))
        ]

    def _summed(self, of_rows: Callable[[Records, Schedule, Move], Floats]) -> Floats:
        sums = None
        for schedule_id, own in self._rows.items():
            schedule = self._surveyed.schedules[schedule_id]
            terms = _terms([of_rows(own, schedule, move) for move in self._moves])
            weights = products(np.stack(own["uptakes"].tolist()).T)[..., np.newaxis]
            terms *= (weights * self._surveyed.shares_of_people(own))[:, :, np.newaxis]
            if sums is None:
                sums = np.zeros((len(terms), len(self.fraction_ids), *terms.shape[2:]))
            for at, place in enumerate(self.fraction_ids.searchsorted(own["fraction_id"])):
                sums[:, place] += terms[:, at]
        return np.asarray(sums)

    def averted(self) -> Floats:
        """Equation 1, whose target is a mix of those who change and those who do not."""

        def of_rows(rows: Records, schedule: Schedule, move: Move) -> Floats:
            risks, risks_after = schedule.before_and_after(move)
            before = whole = self._surveyed.means(rows["domain_id"], risks)
            if (rows["domain_id"] != rows["whole_domain_id"]).any():
                whole = self._surveyed.means(rows["whole_domain_id"], risks)
            fall = (before - self._surveyed.means(rows["target_domain_id"], risks_after)) / whole
            return np.asarray(rows["share_of_deaths"][:, np.newaxis] * fall)[:, np.newaxis]

        return self._summed(of_rows)[:, :, 0]

    def reached(self) -> Floats:
        """The share of people whom any step reaches and then whom each does, on the third axis."""

        def of_rows(rows: Records, schedule: Schedule, move: Move) -> Floats:
            shares = [
                self._surveyed.means(rows["domain_id"], own) for own in schedule.reached(move)
            ]
            return np.asarray(np.stack(shares, axis=1) / rows["causes"][:, None, None])

        return self._summed(of_rows)


def effects(steps: pd.DataFrame, rows: pd.DataFrame, surveyed: Surveyed) -> Iterator[Effect]:
    """One for each scenario of `steps` that has `rows`."""
    for scenario_id, own in steps.groupby("scenario_id"):
        if len(wanted := rows[rows["scenario_id"] == scenario_id]):
            yield Effect(own, wanted, surveyed)
