"""Chance in the counts of deaths, which matters in a small population."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, table_of
from lifegap.analysis.bootstrap.randomness import stream

# Life expectancy in the open age is 1 / m, which is unbounded if m is drawn from a handful of
# deaths. The oldest ages are therefore pooled until they have this many.
_LEAST_OLDEST_DEATHS = 20
_GROUP_KEYS = ["domain_id", "period_id"]


def death_factors(rng: np.random.Generator, deaths: Floats, draws: int) -> Floats:
    """Return drawn deaths divided by observed deaths, at each single age (draws x ages).

    A count D is drawn from the gamma distribution with mean and variance D, as in a Poisson
    distribution. Unlike the Poisson, it allows counts that are not whole numbers. The oldest ages
    are drawn together. The factor is 1 in draw 0, and at an age that has no count.
    """
    counts = np.nan_to_num(deaths)
    from_age = counts[::-1].cumsum()[::-1]
    last = max(int(np.sum(from_age >= _LEAST_OLDEST_DEATHS)) - 1, 0)
    blocks = np.append(counts[:last], from_age[last])
    factors = np.ones((draws + 1, len(blocks)))
    counted = blocks > 0
    factors[1:, counted] = rng.gamma(blocks[counted], 1 / blocks[counted], (draws, counted.sum()))
    return np.where(np.isnan(deaths), 1.0, factors[:, np.minimum(np.arange(len(counts)), last)])


class RandomDeaths:
    """The draws of deaths for `periods`. Every figure that uses a period gets the same draws."""

    def __init__(self, periods: pd.DataFrame, draws: int, seed: int) -> None:
        drawn = periods[periods["has_death_error"]]
        names = drawn[["period_id", "population", "year", "years_pooled"]].to_numpy()
        self.names = {period_id: name for period_id, *name in names}
        self.draws, self.seed = draws, seed

    def factors(self, period_id: int, sex: str, deaths: Floats) -> Floats:
        """Return one life table's `death_factors`, or one row of ones if its deaths are fixed."""
        if period_id not in self.names:
            return np.ones((1, len(deaths)))
        rng = stream(self.seed, "deaths", *self.names[period_id], sex)
        return death_factors(rng, deaths, self.draws)


@table_of("period_id int, sex text, age_start int, draw int, death_factor double")
def age_group_factor_draws(
    tables: pd.DataFrame, age_groups: pd.DataFrame, chance: RandomDeaths
) -> Iterator[Rows]:
    """Yield each age group's factor: the mean of its single ages' factors, weighted by deaths."""
    drawn = tables[tables["period_id"].isin(chance.names)].sort_values("age")
    for (period_id, sex), table in drawn.groupby(["period_id", "sex"]):
        factors = chance.factors(period_id, sex, table["deaths"].to_numpy(float))
        for group in age_groups.itertuples():
            inside = table["age"].between(group.age_start, group.age_end, inclusive="left")
            deaths = (table["deaths"].fillna(0) * inside).to_numpy(float)
            if deaths.any():
                keys = {"period_id": period_id, "sex": sex, "age_start": group.age_start}
                drawn = {"death_factor": 1 + (factors - 1) @ deaths / deaths.sum()}
                yield keys | drawn | {"draw": np.arange(len(factors))}


class DeathFactors:
    """How the deaths of each sex and age group vary from draw to draw, as multiples of draw 0.

    `factors` has a row per `domain_id`, `period_id` and `draw`, for the groups that vary at all.
    """

    def __init__(self, factors: pd.DataFrame, draws: int) -> None:
        self.draws = draws
        factors = factors.sort_values([*_GROUP_KEYS, "draw"])
        self._groups = pd.MultiIndex.from_frame(factors[_GROUP_KEYS][:: draws + 1])
        values = factors[["death_factor", "relative_size"]].to_numpy(float).T
        # The last row is all ones. A group that is not listed gets the index -1, and so that row.
        self._factors = np.hstack([values, np.ones((2, draws + 1))]).reshape(2, -1, draws + 1)

    def positions(self, groups: pd.DataFrame) -> Integers:
        """Return the positions that `at` takes, for rows with a `domain_id` and a `period_id`."""
        return np.asarray(self._groups.get_indexer(pd.MultiIndex.from_frame(groups[_GROUP_KEYS])))

    def at(self, positions: Integers) -> tuple[Floats, Floats]:
        """Return the factors of the death rate and of the number of people (groups x draws).

        The rate varies where deaths are drawn, and the number of people where a survey's weights
        count them. If neither varies in the study, there is one column for all draws.
        """
        if self._groups.empty:
            return np.ones((len(positions), 1)), np.ones((len(positions), 1))
        return self._factors[0, positions], self._factors[1, positions]
