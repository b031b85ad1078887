"""Years lost for all the results and draws of a study, and the ages that they come from."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, blocks, list_column, stream_of
from lifegap.analysis.bootstrap.deaths import RandomDeaths
from lifegap.analysis.life_tables.period import life_expectancies, life_table_columns

# The share of deaths that goes, for an array of fraction ids. The draws make a new last axis.
Fractions = Callable[[Integers], Floats]
RATE_COLUMNS = "period_id, sex, age, death_rate, deaths"
_DRAWS_AT_ONCE = 4000


class Lost(NamedTuple):
    """Some results' figures, by result and then by draw."""

    result_ids: Integers
    years: Floats
    life_expectancy: Floats
    by_age_group: Floats  # its first axis is the age group


def years_by_age_group(years: Floats, survivors: Floats, bounds: Integers) -> Floats:
    """The parts of a difference in life expectancy that arise between successive `bounds`.

    Arriaga (1984): ages x to y give (l(x) d(x) - l(y) d(y)) / l(first age), where d is the
    difference at each age (`years`) and l the observed survivors. `bounds` are places on the first
    axis, which is age. The parts add up to d at the first age if no rate differs outside them.
    """
    inside = bounds[bounds < len(years)]
    at_stake = np.zeros((len(bounds), *years.shape[1:]))
    at_stake[: len(inside)] = years[inside] * survivors[inside] / survivors[0]
    return np.asarray(at_stake[:-1] - at_stake[1:])


class Rates:
    """The death rates of a study's life tables, and their draws where deaths are drawn."""

    def __init__(self, tables: pd.DataFrame, chance: RandomDeaths) -> None:
        names = RATE_COLUMNS.split(", ")
        found = blocks(tables.sort_values("age"), names[:2], names)
        self._tables = {(ids[0], sexes[0]): own for ids, sexes, *own in found}
        self.chance = chance

    def shape(self, period_id: int, sex: str) -> tuple[int, bool]:
        """Tables can be stacked if they share this."""
        return self._tables[period_id, sex][0][-1], period_id in self.chance.names

    def from_age(self, period_id: int, sex: str, age: int) -> Floats:
        """Ages x draws, or ages x 1."""
        ages, rates, deaths = self._tables[period_id, sex]
        return np.asarray((rates * self.chance.factors(period_id, sex, deaths))[:, ages >= age].T)


def _lost(ids: Integers, rates: Floats, fractions: Floats, sex: str, bounds: list[int]) -> Lost:
    """`rates` (ages x results x draws) start at the age of the results, which is `bounds[0]`."""
    age, places = bounds[0], np.array(bounds[1:]) - bounds[0]
    observed = life_table_columns(np.moveaxis(rates, 0, -1), sex, age)
    survivors, expected = (
        np.moveaxis(observed[n], -1, 0) for n in ("survivors", "life_expectancy")
    )
    # Nothing changes past the last age group, so those ages can be one open age.
    last = min(places[-1], len(rates) - 1)
    rates = np.concatenate([rates[:last], 1 / expected[last : last + 1]])
    reduced = np.empty((*rates.shape[:2], fractions.shape[-1]))
    reduced[: places[0]], reduced[last:] = rates[: places[0]], rates[last:]
    for place, (start, end) in enumerate(pairwise(places)):
        np.multiply(rates[start:end], 1 - fractions[:, place], out=reduced[start:end])
    years = life_expectancies(reduced, sex, age)
    years -= life_expectancies(rates, sex, age)
    parts = years_by_age_group(years, survivors, places)
    return Lost(ids, years[0].copy(), np.broadcast_to(expected[0], years[0].shape), parts)


def years_lost_by_draw(results: pd.DataFrame, rates: Rates, fractions: Fractions) -> Iterator[Lost]:
    """Life expectancy under the rates m (1 - fraction), less that under m, some results at a time.

    `results` has a row for each age group that bears on a `result_id`'s `age`, naming its
    `fraction_id`, and the `period_id` and `sex` of its life table.
    """
    names = ["result_id", "period_id", "sex", "age", "age_start", "age_end", "fraction_id"]
    alike = defaultdict(list)
    for *keys, starts, ends, ids in blocks(results.sort_values("age_start"), names[:1], names):
        result_id, period_id, sex, age = (key[0] for key in keys)
        kind = (sex, rates.shape(period_id, sex), age, starts[0], *ends)
        alike[kind].append((result_id, period_id, ids))
    size = 1 + _DRAWS_AT_ONCE // (rates.chance.draws + 20)
    for (sex, _, *bounds), own in alike.items():
        for first in range(0, len(own), size):
            result_ids, period_ids, ids = map(
                np.array, zip(*own[first : first + size], strict=True)
            )
            stacked = np.stack([rates.from_age(id_, sex, bounds[0]) for id_ in period_ids], axis=1)
            yield _lost(result_ids, stacked, fractions(ids), sex, bounds)


@stream_of(
    "result_id int, draw int, years_lost double, life_expectancy double, "
    "years_by_age_group double[]"
)
def years_lost_draws(results: pd.DataFrame, rates: Rates, fractions: Floats) -> Iterator[Rows]:
    """Years lost in every draw. `fractions` has a row for each `fraction_id`, from 0."""
    for lost in years_lost_by_draw(results, rates, fractions.__getitem__):
        count, draws = lost.years.shape
        yield {
            "result_id": np.repeat(lost.result_ids, draws),
            "draw": np.tile(np.arange(draws), count),
            "years_lost": lost.years.ravel(),
            "life_expectancy": lost.life_expectancy.ravel(),
            "years_by_age_group": list_column(lost.by_age_group.reshape(-1, count * draws).T),
        }
