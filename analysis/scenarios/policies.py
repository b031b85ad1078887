"""What a policy reaches, gains and costs in each year, and over all its years."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, list_column, table_of
from lifegap.analysis.bootstrap.limits import figures, with_limits
from lifegap.analysis.burden import Deaths
from lifegap.analysis.life_tables.years_lost import Rates
from lifegap.analysis.scenarios.fractions import Effect, products
from lifegap.analysis.scenarios.two_populations import Population, follow

_AT_ONCE = 4_000_000  # results times draws times years and ages
_YEARLY = ("deaths_averted", "life_years_gained", "cumulative_life_years")
_OVERALL = ("discounted_cost", "discounted_life_years", "cost_per_life_year", "share_without_gain")


@dataclass(frozen=True)
class Setting:
    """`groups` are those of each `total_id`, and `tables` have the `people` of each single age."""

    groups: pd.DataFrame
    tables: pd.DataFrame
    rates: Rates
    deaths: Deaths
    discount_rate: float
    mortality_decline_pct: float

    def population(self, groups: pd.DataFrame) -> Population:
        """Of one period and sex. Ages outside the groups are scaled as the nearest group is."""
        period_id, sex = groups["period_id"].iloc[0], groups["sex"].iloc[0]
        table = self.tables[(self.tables["period_id"] == period_id) & (self.tables["sex"] == sex)]
        first, shape = table["age"].min(), table.sort_values("age")["people"].to_numpy()
        bounds = np.unique(groups[["age_start", "age_end"]]) - first
        counted = groups["exposure"].fillna(0).to_numpy().reshape(-1, len(bounds) - 1)
        factors = counted / np.maximum(np.add.reduceat(shape[: bounds[-1]], bounds[:-1]), 1e-12)
        people = shape * factors[:, np.searchsorted(bounds[1:-1], range(len(shape)), "right")]
        rates = self.rates.from_age(period_id, sex, first)
        return Population(sex, first, people.T, rates, bounds, self.mortality_decline_pct / 100)

    def sizes(self, groups: pd.DataFrame, count: int) -> Floats:
        """Where a survey's weights count the people, their number differs by draw."""
        drawn, fixed = (
            own.reshape(count, -1, own.shape[1]).sum(1) for own in self.deaths.of(groups)
        )
        return np.asarray(np.divide(drawn, fixed, out=np.ones_like(drawn), where=fixed > 0))


def _uptake_and_effect(step: Any, years: Floats) -> tuple[Floats, Floats]:
    """By year, the shares of a step's uptake that is reached, and of its effect that has come."""
    uptake = np.clip((years - step.start_year + 1) / step.phase_in_years, 0, 1)
    if pd.notna(step.stop_year):
        uptake[years >= step.stop_year] = 0
    lag = int(step.lag_years) + 1
    return uptake, np.convolve(uptake, np.ones(lag))[: len(years)] / lag


def _prices(policy: Any, steps: list[Any], uptakes: Floats) -> tuple[Floats, Floats]:
    """Per person whom any step, and then each, reaches; and by year. Its own replace its steps'."""
    per_person = [policy.cost_per_person_year, *(step.cost_per_person_year for step in steps)]
    per_year = [policy.cost_per_year, *(step.cost_per_year for step in steps)]
    is_stated = np.where(np.isnan([*per_person, *per_year]).all(), np.nan, 1)
    prices = np.nan_to_num([per_person, per_year])
    prices[~np.isnan([per_person[0], per_year[0]]), 1:] = 0
    return prices[0] * is_stated, prices[1] @ np.vstack([uptakes.any(axis=0), uptakes > 0])


def _ratios(costs: Floats, gains: Floats) -> Rows:
    """A draw that gains nothing has no bound to its ratio, and so the interval has none above."""
    has_gain = gains > 0
    ratios = np.divide(costs, gains, out=np.full_like(gains, 1e300), where=has_gain)
    found = np.column_stack(with_limits(ratios.T))
    found[~has_gain.all(axis=1), 2] = np.nan
    found[~has_gain[:, 0] | np.isnan(costs[:, 0])] = np.nan
    found[found > 1e200] = np.nan
    lacking = (~has_gain[:, 1:] if gains.shape[1] > 1 else ~has_gain).mean(axis=1)
    return {"cost_per_life_year": list_column(found, True), "share_without_gain": lacking}


def _appraised(
    policy: Any,
    effect: Effect,
    terms: tuple[Floats, Floats],
    groups: pd.DataFrame,
    setting: Setting,
) -> Iterator[Rows]:
    """Some results of one period."""
    total_ids, years = (
        groups["total_id"].unique(),
        np.arange(groups["year"].iloc[0], policy.until + 1),
    )
    uptakes, effects = np.stack([_uptake_and_effect(own, years) for own in effect.steps], axis=1)
    shown = slice(policy.start_year - years[0], None)
    discounts = (1 + setting.discount_rate) ** (policy.start_year - years[shown]).astype(float)
    per_person, fixed = _prices(policy, effect.steps, uptakes[:, shown])
    by_sex = []
    for _, own in groups.groupby("sex"):
        places = effect.fraction_ids.get_indexer(own["fraction_id"]).reshape(len(total_ids), -1)
        course = follow(setting.population(own), terms[0][:, places], products(effects))
        offered = np.einsum("ty,ryg->trgy", products(uptakes), course.lived)[..., shown]
        shares = terms[1][:, places]
        reached = np.einsum("trgy,trgs->rys", offered, shares[..., 0])
        spent = np.einsum("trg,trgd->rd", offered @ discounts, per_person @ shares)
        drawn = course.deaths_averted[:, shown], course.life_years_gained[:, shown]
        by_sex.append((*drawn, reached, spent))
    deaths, gained, reached, spent = map(np.add, *by_sex)
    sizes = setting.sizes(groups, len(total_ids))
    deaths *= sizes[:, np.newaxis]
    gained *= sizes[:, np.newaxis]
    costs, spent = reached @ per_person + fixed, spent * sizes + fixed @ discounts
    yearly = zip(_YEARLY, (deaths, gained, gained.cumsum(axis=1)), strict=True)
    yield dict.fromkeys(_OVERALL) | {
        "total_id": np.repeat(total_ids, len(discounts)),
        "calendar_year": np.tile(years[shown], len(total_ids)),
        "people_reached": reached[..., 0].ravel(),
        "cost": pd.Series(costs.ravel()),
        **{name: figures(own.reshape(costs.size, -1)) for name, own in yearly},
    }
    yield _ratios(spent, discounts @ gained) | {
        "total_id": total_ids,
        "calendar_year": None,
        "people_reached": reached[..., 0].sum(axis=1),
        "cost": pd.Series(costs.sum(axis=1)),
        "deaths_averted": figures(deaths.sum(axis=1)),
        "life_years_gained": figures(gained.sum(axis=1)),
        "cumulative_life_years": None,
        "discounted_cost": pd.Series(spent[:, 0]),
        "discounted_life_years": figures(discounts @ gained),
    }


@table_of(
    "scenario_id text, total_id int, calendar_year int, people_reached double, cost double, "
    "deaths_averted double[], life_years_gained double[], cumulative_life_years double[], "
    "discounted_cost double, discounted_life_years double[], cost_per_life_year double[], "
    "share_without_gain double"
)
def appraisals(
    policies: pd.DataFrame, effects: Iterable[Effect], setting: Setting
) -> Iterator[Rows]:
    """Each policy's years, and with no `calendar_year` its sums, for results from before it."""
    by_id = {policy.scenario_id: policy for policy in policies.itertuples()}
    for effect in (own for own in effects if own.scenario_id in by_id):
        policy, terms = by_id[effect.scenario_id], (effect.averted(), effect.reached())
        groups = setting.groups[setting.groups["year"] <= policy.start_year]
        is_known = groups["fraction_id"].isin(effect.fraction_ids)
        groups = groups[is_known.groupby(groups["total_id"]).transform("all")]
        groups = groups.sort_values(["total_id", "sex", "age_start"])
        for (_, year), own in groups.groupby(["period_id", "year"]):
            size = (policy.until - year + 100) * (setting.deaths.draws + 20)
            for _, some in own.groupby(pd.factorize(own["total_id"])[0] * size // _AT_ONCE):
                for rows in _appraised(policy, effect, terms, some, setting):
                    yield rows | {"scenario_id": policy.scenario_id}
