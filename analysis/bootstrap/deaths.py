"""Chance in the counts of deaths, which matters in a small population."""

from collections.abc import Iterator
from dataclasses import dataclass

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


@dataclass(frozen=True)
class RandomDeaths:
    """The draws of deaths for `periods`. Everything that uses a period gets the same ones."""

    periods: pd.DataFrame
    draws: int
    seed: int

    def factors(self, table: pd.DataFrame) -> Floats | None:
        """The factors for one life table in order of age, or None if its deaths are not drawn."""
        period = self.periods[self.periods["period_id"] == table["period_id"].iloc[0]]
        if not period["has_death_error"].any():
            return None
        names = period[["population", "year", "years_pooled"]].iloc[0]
        rng = stream(self.seed, "deaths", *names, table["sex"].iloc[0])
        return death_factors(rng, table["deaths"].to_numpy(float, na_value=np.nan), self.draws)


@table_of("period_id int, sex text, age_start int, draw int, death_factor double")
def age_group_factor_draws(
    tables: pd.DataFrame, age_groups: pd.DataFrame, chance: RandomDeaths
) -> Iterator[Rows]:
    """The factors of each life table in `tables`, averaged over each age group's deaths."""
    for (period_id, sex), table in tables.sort_values("age").groupby(["period_id", "sex"]):
        if (factors := chance.factors(table)) is None:
            continue
        for group in age_groups.itertuples():
            inside = table["age"].between(group.age_start, group.age_end, inclusive="left")
            deaths = (table["deaths"].fillna(0) * inside).to_numpy(float)
            if deaths.any():
                keys = {"period_id": period_id, "sex": sex, "age_start": group.age_start}
                drawn = {"death_factor": 1 + (factors - 1) @ deaths / deaths.sum()}
                yield keys | drawn | {"draw": np.arange(len(factors))}
