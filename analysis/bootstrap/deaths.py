"""Chance in the counts of deaths, which matters in a small population."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.bootstrap.randomness import stream

# The open age lasts 1 / m years, which a draw from a handful of deaths would make boundless.
_LEAST_OLDEST_DEATHS = 20


def death_factors(rng: np.random.Generator, deaths: Floats, draws: int) -> Floats:
    """Drawn over observed deaths at each single age (draws x ages, with draw 0 first).

    A count D is drawn from the gamma distribution with Poisson's mean and variance, D, which also
    serves counts that are not whole. The oldest ages are drawn as one. An age with no count stays.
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
    """The draws of deaths for `periods`. Everything that uses a period gets the same ones."""

    def __init__(self, periods: pd.DataFrame, draws: int, seed: int) -> None:
        drawn = periods[periods["has_death_error"]]
        names = drawn[["period_id", "population", "year", "years_pooled"]].to_numpy()
        self.names = {period_id: own for period_id, *own in names}
        self.draws, self._seed = draws, seed

    def factors(self, period_id: int, sex: str, deaths: Floats) -> Floats:
        """Those of one life table (draws x ages): a single row of 1 if its deaths are not drawn."""
        if period_id not in self.names:
            return np.ones((1, len(deaths)))
        rng = stream(self._seed, "deaths", *self.names[period_id], sex)
        return death_factors(rng, deaths, self.draws)


@table_of("period_id int, sex text, age_start int, draw int, death_factor double")
def age_group_factor_draws(
    tables: pd.DataFrame, age_groups: pd.DataFrame, chance: RandomDeaths
) -> Iterator[Rows]:
    """The factors of each life table in `tables`, averaged over each age group's deaths."""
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
