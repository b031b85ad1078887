"""The share of deaths that a scenario averts, and the share of people that it reaches.

A study with many scenarios and subgroups has too many of these draws for SQL, where each would copy
four lists. They are therefore arrays, made one scenario at a time.

A combined scenario has several steps, and people take up each step independently of the others. By
inclusion and exclusion, any mean over people is then a sum with one term for each set of steps:

    mean = sum over sets S of term(S) x product of the uptakes of the steps in S

A set is numbered from 1, with one bit for each step. For a policy that is only partly phased in, it
is enough to scale the uptakes.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Integers, matrices
from lifegap.analysis.forecasts.histories import Trends
from lifegap.analysis.scenarios.moves import Move, bin_points, moved
from lifegap.analysis.scenarios.schedule import Schedule
from lifegap.analysis.totals.core import Counterfactual

SIZE_COLUMNS = "domain_id, draw, [relative_size] as relative_size"
OBESE_FROM = 30
Records = np.recarray  # a frame's rows, whose columns are far quicker to reach


def products(levels: Floats) -> Floats:
    """Return the product of `levels` over each set of steps. Their first axis is the step."""
    by_set = np.ones((1, *levels.shape[1:]))
    for level in levels:
        by_set = np.concatenate([by_set, by_set * level])
    return by_set[1:]


def _terms(by_set: Sequence[Floats]) -> Floats:
    """Return each set of steps' term: its value minus the terms of all its proper subsets."""
    terms = np.stack([np.zeros_like(by_set[0]), *by_set])
    for bit in range(len(by_set).bit_length()):
        pairs = terms.reshape(-1, 2, 2**bit, *terms.shape[1:])
        pairs[:, 1] -= pairs[:, 0]
    return terms[1:]


class Surveyed:
    """The draws of the shares of BMI, by `domain_id`, and of the risks, by `schedule_id`.

    `sizes` has the draws of each domain's `relative_size`. The risk categories take their mean BMIs
    from `population`. `histories` lists the domains whose BMI has a trend.
    """

    def __init__(
        self,
        shares: pa.Table,
        sizes: pa.Table,
        risks: pa.Table,
        categories: pd.DataFrame,
        bins: pd.DataFrame,
        population: pd.DataFrame,
        histories: pd.DataFrame,
        settings: tuple[int, int],
    ) -> None:
        self.draws, self.seed = settings
        self.shares = matrices(shares, "shares", "domain_id")
        self.sizes = matrices(sizes, "relative_size", "domain_id")
        self.points = bin_points(np.sort(bins["bmi_from"].dropna().to_numpy(float)))
        self.is_obese = (self.points >= OBESE_FROM).mean(axis=1)[np.newaxis]
        self.trends = Trends(histories[~histories["is_level"]], self.shares, bins, *settings)
        of_categories, of_bins, at_target = (
            matrices(risks, name, "schedule_id")
            for name in ("category_risks", "risks", "risks_at_target")
        )
        self.schedules = {}
        categories = categories[categories["schedule_id"].isin(list(of_bins))]
        for id_, schedule in categories.sort_values("category_id").groupby("schedule_id"):
            drawn = of_categories[id_], of_bins[id_], at_target[id_]
            self.schedules[id_] = Schedule.of(schedule, population, self.points, *drawn)

    def shares_of_people(self, groups: Records) -> Floats:
        """Return each group's share of its whole domain, which varies by draw for a subgroup."""
        shares = np.repeat(groups["share_of_people"][:, np.newaxis], self.draws + 1, axis=1)
        for row, (part, whole) in enumerate(groups[["domain_id", "whole_domain_id"]]):
            if part != whole:
                shares[row] *= (self.sizes[part] / self.sizes[whole])[:, 0]
        return shares


class Distributions:
    """The domains' shares of BMI in each of `years`, or else as they were surveyed.

    A domain that has no trend keeps its surveyed shares in every year.
    """

    def __init__(self, surveyed: Surveyed, years: Sequence[float] | None = None) -> None:
        self._surveyed, self._years = surveyed, years
        self._shares: dict[int, Floats] = {}

    def held_at(self, year: float) -> "Distributions":
        """Return the shares if they change no more after `year`."""
        return Distributions(self._surveyed, [min(own, year) for own in self._years or [year]])

    def _of(self, domain_id: int) -> Floats:
        """Return one domain's shares (years x draws x bins)."""
        if domain_id not in self._shares:
            if self._years and domain_id in self._surveyed.trends:
                trend = self._surveyed.trends[domain_id]
                shares = np.array([trend.shares(year) for year in self._years])
            else:
                shares = self._surveyed.shares[domain_id]
                shares = np.broadcast_to(shares, (len(self._years or [0]), *shares.shape))
            self._shares[domain_id] = shares
        return self._shares[domain_id]

    def means(self, domain_ids: Integers, of_bins: Floats) -> Floats:
        """Return each domain's mean of a value that is given by bin (domains x years x draws)."""
        if len(of_bins) == 1:
            return np.array([self._of(id_) @ of_bins[0] for id_ in domain_ids])
        return np.array([np.vecdot(self._of(id_), of_bins) for id_ in domain_ids])


class Effect:
    """The effect of one scenario. Its arrays are indexed by set of steps, fraction, year and draw.

    `groups` are the people who change, with a row for each group that bears on a `fraction_id`.
    """

    def __init__(self, steps: pd.DataFrame, groups: pd.DataFrame, surveyed: Surveyed) -> None:
        self.steps: list[Any] = list(steps.sort_values("step_index").itertuples())
        self.scenario_id: str = self.steps[0].scenario_id
        self.surveyed, self._held_at = surveyed, self.steps[0].hold_bmi_at
        if pd.notna(self._held_at):
            has_trend = groups["domain_id"].map(surveyed.trends.__contains__)
            groups = groups[has_trend.groupby(groups["fraction_id"]).transform("all")]
        self.fraction_ids = pd.Index(np.unique(groups["fraction_id"]))
        self._groups = groups.astype({"share_of_people": float})
        self._moves = [
            moved(surveyed.points, self.steps, taken, surveyed.draws, surveyed.seed)
            for taken in range(1, 2 ** len(steps))
        ]

    def _afterwards(self, bmi: Distributions) -> Distributions:
        """Return the shares of BMI to which the move is applied.

        Shares that are taken from another survey (`distribution_of`) follow no trend.
        """
        if pd.notna(self._held_at):
            return bmi.held_at(self._held_at)
        return (
            Distributions(self.surveyed) if isinstance(self.steps[0].distribution_of, str) else bmi
        )

    def _over_groups(
        self, ids: pd.Index, of_groups: Callable[[Records, Schedule, Move], Floats]
    ) -> Floats:
        """Return the sum over each fraction's groups, weighted by their uptakes and people."""
        sums, wanted = None, self._groups[self._groups["fraction_id"].isin(ids)]
        records = wanted.to_records(index=False)
        for schedule_id, rows in wanted.groupby("schedule_id").indices.items():
            schedule, groups = self.surveyed.schedules[schedule_id], records[rows]
            terms = _terms([of_groups(groups, schedule, move) for move in self._moves])
            uptakes = products(np.stack(groups["uptakes"].tolist()).T)[..., np.newaxis]
            terms *= (uptakes * self.surveyed.shares_of_people(groups))[
                :, :, np.newaxis, np.newaxis
            ]
            if sums is None:
                sums = np.zeros((len(terms), len(ids), *terms.shape[2:]))
            for group, fraction in enumerate(ids.searchsorted(groups["fraction_id"])):
                sums[:, fraction] += terms[:, group]
        return np.asarray(sums)

    def averted(self, bmi: Distributions, ids: pd.Index) -> Floats:
        """Return the terms of the fraction of deaths averted, for the fractions `ids` in order."""
        after = self._afterwards(bmi)

        def of_groups(groups: Records, schedule: Schedule, move: Move) -> Floats:
            changed = partial(bmi.means, groups["domain_id"])
            whole = partial(bmi.means, groups["whole_domain_id"])
            afterwards = partial(after.means, groups["target_domain_id"])
            if pd.notna(self._held_at):
                return schedule.averted_by_holding(changed, whole, afterwards)[:, np.newaxis]
            return schedule.averted(move, changed, whole, afterwards)[:, np.newaxis]

        return self._over_groups(ids, of_groups)[:, :, 0]

    def reached(self, bmi: Distributions, ids: pd.Index) -> Floats:
        """Return the terms of the share of people reached, for the fractions `ids` in order.

        The third axis holds the share reached by any step, then the share reached by each step, and
        last the share whose BMI falls below 30.
        """
        after, is_obese = self._afterwards(bmi), self.surveyed.is_obese
        left_obese = {id(move): (move.bmi >= OBESE_FROM).mean(axis=2) for move in self._moves}
        by_bin: dict[tuple[int, bytes], list[Floats]] = {}

        def of_groups(groups: Records, schedule: Schedule, move: Move) -> Floats:
            if (key := (id(move), schedule.is_above_optimum.tobytes())) not in by_bin:
                by_bin[key] = schedule.reached(move)
            shares = [bmi.means(groups["domain_id"], of_bins) for of_bins in by_bin[key]]
            left = left_obese[id(move)] * (1 - by_bin[key][0] * self.steps[0].to_optimum)
            before = bmi.means(groups["domain_id"], is_obese)
            return np.stack([*shares, before - after.means(groups["target_domain_id"], left)], 1)

        return self._over_groups(ids, of_groups)


def effects(steps: pd.DataFrame, groups: pd.DataFrame, surveyed: Surveyed) -> Iterator[Effect]:
    """Yield the effect of each scenario of `steps` that has any `groups`."""
    for scenario_id, scenario_steps in steps.groupby("scenario_id"):
        if len(changed := groups[groups["scenario_id"] == scenario_id]):
            yield Effect(scenario_steps, changed, surveyed)


def counterfactuals(scenarios: Iterable[Effect], totals: pd.DataFrame) -> Iterator[Counterfactual]:
    """Yield each scenario in the year of mortality, as if everyone had changed long before.

    A fraction that the scenario does not give is NaN, so a total that needs it gets no figure.
    """
    for effect in scenarios:
        wanted = totals[totals["scenario_id"] == effect.scenario_id]
        if wanted.empty or effect.fraction_ids.empty:
            continue
        averted = effect.averted(Distributions(effect.surveyed), effect.fraction_ids).sum(0)[:, 0]
        averted = np.vstack([averted, np.full_like(averted[0], np.nan)])

        def fractions(ids: Integers, effect: Effect = effect, averted: Floats = averted) -> Floats:
            return np.asarray(averted[effect.fraction_ids.get_indexer(ids)])

        yield Counterfactual(fractions, wanted, effect.scenario_id)
