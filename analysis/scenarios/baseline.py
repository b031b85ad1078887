"""The baseline that a policy is compared with: each year's death rates, births and migrants."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.life_tables.period import within_ages
from lifegap.analysis.life_tables.years_gained import Rates
from lifegap.analysis.scenarios.two_populations import Population

# Counts of people above this age are too small to be reliable, and an error in one would spread to
# the same cohort's earlier years.
_OLDEST_MATCHED = 99


def weights_between(known: Floats | Integers, wanted: Floats | Integers) -> Floats:
    """Return the matrix that interpolates from `known` years to `wanted`, level beyond the ends."""
    return np.column_stack([np.interp(wanted, known, unit) for unit in np.eye(len(known))])


def arrivals(rates: Floats, counted: dict[int, Floats], sex: str, first_age: int) -> Floats:
    """Return the people who must join each year and age to give the `counted` person-years.

    `rates` go by year and age. `counted` has year 0, and any later years of a projection, with NaN
    at ages that it lacks. A cohort's size is its probability of survival times a scale R. R is
    known in each counted year, is linear between two counted years, and is constant after the last.
    A change in R is the cohort's net migration. Cohorts that no year counts are as large as the
    last cohort that is counted.
    """
    years, ages = rates.shape
    dying, lived = (by_age.T for by_age in within_ages(rates.T, sex, first_age))
    surviving = np.ones_like(rates)
    for year in range(1, years):
        surviving[year, 1:] = surviving[year - 1, :-1] * (1 - dying[year - 1, :-1])
    cohorts = np.arange(years)[:, np.newaxis] + np.arange(ages)[::-1]
    known, in_years = sorted(counted), np.arange(years)
    sizes = np.full((years + ages - 1, len(known)), np.nan)
    for column, year in enumerate(known):
        expected = surviving[year] * lived[year]
        sizes[cohorts[year], column] = counted[year] / np.where(expected > 0, expected, np.nan)
    filled = pd.DataFrame(sizes, columns=known).interpolate("index", axis=1, limit_direction="both")
    by_year = filled.ffill().to_numpy() @ weights_between(np.array(known), in_years).T
    joining = by_year[cohorts, in_years[:, np.newaxis]]
    joining[1:, 1:] -= joining[:-1, :-1].copy()
    return np.asarray(joining * surviving)


@dataclass(frozen=True)
class Baseline:
    """The populations that policies start from, and their future without any policy.

    `people` has the shape of each period's population by sex and single age. `outlooks` has the
    other years' life tables that a period's future rests on, as in int_outlook_tables.
    """

    people: pd.DataFrame
    outlooks: pd.DataFrame
    rates: Rates
    mortality_decline_pct: float | None

    def _death_rates(
        self, own: Floats, tables: pd.DataFrame, years: Integers, ages: Integers
    ) -> tuple[Floats, Floats]:
        """Return the rates of `years` (years x ages), and the weight in them of the period's `own`.

        Rates are interpolated linearly between the known years. An age that a table lacks keeps the
        period's own rate.
        """
        tables = tables[tables["sets_rates"]]
        known = {} if tables["replaces_base"].any() else {years[0]: own}
        for year, table in tables.groupby("year"):
            by_age = table.set_index("age").sort_index()
            rates = by_age["death_rate"].reindex(ages).ffill().to_numpy(copy=True)
            if ages[-1] in by_age.index:
                rates[-1] = 1 / by_age["life_expectancy"][ages[-1]]  # this age is open
            known[year] = np.where(np.isnan(rates), own, rates)
        weights = weights_between(np.array(list(known)), years)
        fall = (1 - (self.mortality_decline_pct or 0) / 100) ** (years - float(min(known)))
        of_own = weights[:, 0] * (not tables["replaces_base"].any())
        return weights @ np.array(list(known.values())) * fall[:, np.newaxis], of_own

    def population(
        self, bands: pd.DataFrame, until: int, last_year: int | None, health: pd.Series
    ) -> Population:
        """Return one result's and sex's people, from its year of mortality to `last_year`.

        Nobody is born or migrates after `until`. With no `last_year`, all are followed to death.

        Each cohort is scaled so that, in the first year, its band of age has that band's `people`.
        A cohort outside the `bands` takes the scale of the nearest band. Borrowed rates are scaled
        by their `band_scale`. `health` is the loss of health at each age.
        """
        period_id, sex, year = bands[["period_id", "sex", "year"]].iloc[0]
        people = self.people[(self.people["period_id"] == period_id) & (self.people["sex"] == sex)]
        tables = self.outlooks[self.outlooks["period_id"] == period_id]
        tables = tables[tables["sex"] == sex]
        ages, shape = people.sort_values("age")[["age", "people"]].to_numpy().T
        ages = ages.astype(int)
        counted = {0: shape}
        for later, table in tables[tables["sets_people"]].groupby("year"):
            matched = table[table["age"] <= _OLDEST_MATCHED].set_index("age")["exposure"]
            counted[later - year] = matched.reindex(ages).to_numpy(float)
        followed = (last_year or until + len(ages) - 1) - year + 1
        years = year + np.arange(max(followed, max(counted) + 1))
        drawn = self.rates.from_age(period_id, sex, ages[0])
        rates, of_own = self._death_rates(drawn[:, 0], tables, years, ages)
        joining = arrivals(rates, counted, sex, ages[0])[:followed]
        joining[until - year + 1 :] = 0

        bounds = np.unique(bands[["band_start", "band_end"]]) - ages[0]
        in_bands = np.maximum(np.add.reduceat(shape[: bounds[-1]], bounds[:-1]), 1e-12)
        first_ages = np.arange(len(ages)) - np.arange(followed)[:, np.newaxis]
        factors = bands["people"].fillna(0).to_numpy() / in_bands
        joining *= factors[np.searchsorted(bounds[1:-1], first_ages, "right")]
        scales = np.ones(len(ages))
        scales[bounds[0] : bounds[-1]] = np.repeat(bands["band_scale"], np.diff(bounds))
        lived, scaled = (within_ages(rates[0] * one, sex, ages[0])[1] for one in (1, scales))
        joining[0] *= lived / scaled
        chance = np.divide(drawn, drawn[:, :1], out=np.ones_like(drawn), where=drawn[:, :1] > 0) - 1
        healthy = 1 - health.reindex(ages).to_numpy(float)
        return Population(
            sex, ages[0], bounds, rates[:followed] * scales, joining, chance, of_own, healthy
        )
