"""The life expectancy that is gained when death rates fall, for many life tables and draws."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, blocks
from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.life_tables.period import life_expectancies, life_table_columns, within_ages

# A function from the ids of some rows to the fraction of deaths averted in each (ids x draws).
Fractions = Callable[[Integers], Floats]
RATE_COLUMNS = "period_id, sex, age, death_rate, deaths"
_DRAWS_AT_ONCE = 4000


class Gains(NamedTuple):
    """The gains of a batch of totals. Each total is the life expectancy of one sex at one age."""

    total_ids: Integers
    years: Floats  # totals x draws
    life_expectancy: Floats  # before the gain; totals x draws
    group_ids: Integers  # totals x age groups
    years_by_group: Floats  # totals x age groups x draws
    lived_by_group: Floats | None  # years lived after the gain; only for healthy years


class Rates:
    """The death rates of a study's life tables, and their draws where deaths are drawn.

    `disability` has the `yld_rate` from all causes, by `period_id`, `risk_set`, `sex` and `age`.
    """

    def __init__(
        self,
        life_tables: pd.DataFrame,
        random_deaths: RandomDeaths,
        disability: pd.DataFrame | None = None,
    ) -> None:
        names = RATE_COLUMNS.split(", ")
        tables = blocks(life_tables.sort_values("age"), ["period_id", "sex"], names)
        self._tables = {(ids[0], sexes[0]): columns for ids, sexes, *columns in tables}
        self.random_deaths = random_deaths
        self._health = {}
        keys, names = ["period_id", "risk_set", "sex"], ["age", "yld_rate"]
        for *key, ages, rates in (
            () if disability is None else blocks(disability, keys, keys + names)
        ):
            health = np.full(self._tables[key[0][0], key[2][0]][0][-1] + 1, np.nan)
            health[ages] = 1 - rates
            self._health[tuple(column[0] for column in key)] = health

    def has_health(self, totals: pd.DataFrame) -> np.ndarray:
        keys = pd.MultiIndex.from_frame(totals[["period_id", "risk_set", "sex"]])
        return np.asarray(keys.isin(list(self._health)))

    def health(self, period_id: int, risk_set: str, sex: str, age: int) -> Floats:
        """Return the healthy share of a year from `age` on (ages x 1), which is NaN if unknown."""
        return self._health[period_id, risk_set, sex][age:, np.newaxis]

    def shape(self, period_id: int, sex: str) -> tuple[int, bool]:
        """Return a table's last age and whether its deaths are drawn.

        Tables that agree in both can be stacked into one array.
        """
        ages = self._tables[period_id, sex][0]
        return ages[-1], period_id in self.random_deaths.names

    def from_age(self, period_id: int, sex: str, age: int) -> Floats:
        """Return the rates from `age` on (ages x draws), in one column if they are not drawn."""
        ages, rates, deaths = self._tables[period_id, sex]
        drawn = rates * self.random_deaths.factors(period_id, sex, deaths)
        return np.asarray(drawn[:, ages >= age].T)


def years_by_age_group(years: Floats, survivors: Floats, bounds: Integers) -> Floats:
    """Return the parts of a difference in life expectancy that arise between successive `bounds`.

    Arriaga (1984): ages x to y give (l(x) d(x) - l(y) d(y)) / l(first age), where d is the
    difference at each age (`years`) and l the observed survivors. `bounds` are indices on the first
    axis, which is age. The parts add up to d at the first age if no rate differs outside them.
    """
    inside = bounds[bounds < len(years)]
    at_stake = np.zeros((len(bounds), *years.shape[1:]))
    at_stake[: len(inside)] = years[inside] * survivors[inside] / survivors[0]
    return np.asarray(at_stake[:-1] - at_stake[1:])


def _lived_by_age_group(rates: Floats, sex: str, age: int, bounds: Integers) -> Floats:
    """Return the years that one alive at `age` lives in each group (totals x groups x draws)."""
    dying, lived = within_ages(rates, sex, age)
    lived[1:] *= np.cumprod(1 - dying[:-1], axis=0)
    return np.stack([lived[start:end].sum(axis=0) for start, end in pairwise(bounds)], axis=1)


def _gained(
    rates: Floats, fractions: Floats, sex: str, age: int, bounds: Integers, health: Floats | None
) -> tuple[Floats, Floats, Floats, Floats | None]:
    """Return the years gained at `age`, the life expectancy before, and the years by age group.

    With `health`, the years gained are healthy ones, and the years lived in each group come last.

    `rates` (ages x totals x draws) start at `age`. `fractions` (totals x age groups x draws) are
    those of the age groups between `bounds`, which are counted from `age`.
    """
    observed = life_table_columns(np.moveaxis(rates, 0, -1), sex, age)
    survivors = np.moveaxis(observed["survivors"], -1, 0)
    expectancies = np.moveaxis(observed["life_expectancy"], -1, 0)
    # Nothing changes past the last age group, so those ages can be one open age.
    last = min(bounds[-1], len(rates) - 1)
    if health is not None:
        oldest = life_expectancies(rates, sex, age, health)[last] / expectancies[last]
        health = np.concatenate([np.broadcast_to(health[:last], rates[:last].shape), [oldest]])
    rates = np.concatenate([rates[:last], 1 / expectancies[last : last + 1]])
    reduced = np.empty((*rates.shape[:2], fractions.shape[-1]))
    reduced[: bounds[0]], reduced[last:] = rates[: bounds[0]], rates[last:]
    for group, (start, end) in enumerate(pairwise(bounds)):
        np.multiply(rates[start:end], 1 - fractions[:, group], out=reduced[start:end])
    years = life_expectancies(reduced, sex, age, health)
    years -= life_expectancies(rates, sex, age, health)
    by_group = years_by_age_group(years, survivors, bounds).swapaxes(0, 1)
    lived = None if health is None else _lived_by_age_group(reduced, sex, age, bounds)
    return years[0].copy(), np.broadcast_to(expectancies[0], years[0].shape), by_group, lived


def _scaled(rates: Floats, factors: Floats, bounds: Integers) -> Floats:
    """Return `rates` (ages x totals x draws) times `factors` (totals x age groups x draws)."""
    scaled = rates * np.ones(factors.shape[-1])
    for group, (start, end) in enumerate(pairwise(bounds)):
        scaled[start:end] *= factors[:, group]
    return scaled


def years_gained(
    age_groups: pd.DataFrame,
    rates: Rates,
    fractions: Fractions,
    is_healthy: bool = False,
    scales: Callable[[Integers], Floats | None] | None = None,
) -> Iterator[Gains]:
    """Yield life expectancy under the death rates m (1 - fraction), less that under m.

    This is the method of Preston and Stokes (2010). `age_groups` has a row for each age group that
    bears on a `total_id`, with the `period_id` and `sex` of the life table and the `age` at which
    life expectancy is taken. `fractions` is called with the rows' `group_id`. For healthy years,
    the rows also have the `risk_set` whose source gives the rates of disability. `scales` is called
    like `fractions`, and may give factors by which the groups' m is multiplied first.
    """
    names = ["total_id", "period_id", "sex", "age", "age_start", "age_end", "group_id"]
    alike = defaultdict(list)
    risk_sets = dict(age_groups[["total_id", "risk_set"]].to_numpy()) if is_healthy else {}
    in_order = age_groups.sort_values("age_start")
    for *keys, starts, ends, group_ids in blocks(in_order, ["total_id"], names):
        total_id, period_id, sex, age = (key[0] for key in keys)
        layout = (sex, rates.shape(period_id, sex), int(age), starts[0], *ends)
        alike[layout].append((total_id, period_id, group_ids))
    batch_size = 1 + _DRAWS_AT_ONCE // (rates.random_deaths.draws + 20)
    for (sex, _, age, *bounds), totals in alike.items():
        for first in range(0, len(totals), batch_size):
            batch = zip(*totals[first : first + batch_size], strict=True)
            total_ids, period_ids, group_ids = map(np.array, batch)
            stacked = np.stack([rates.from_age(id_, sex, age) for id_ in period_ids], axis=1)
            of_groups = fractions(group_ids.ravel()).reshape(*group_ids.shape, -1)
            from_age = np.array(bounds, dtype=int) - age
            if scales and (factors := scales(group_ids.ravel())) is not None:
                stacked = _scaled(stacked, factors.reshape(of_groups.shape), from_age)
            health = None
            if is_healthy:
                tables = zip(period_ids, (risk_sets[id_] for id_ in total_ids), strict=True)
                health = np.stack([rates.health(*table, sex, age) for table in tables], axis=1)
            years, before, by_group, lived = _gained(stacked, of_groups, sex, age, from_age, health)
            yield Gains(total_ids, years, before, group_ids, by_group, lived)
