"""What a policy reaches, gains and costs in each year, and over all its years."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, schema, table_of, weighted_sums
from lifegap.analysis.bootstrap.deaths import DeathFactors
from lifegap.analysis.bootstrap.limits import figure_columns, with_limits
from lifegap.analysis.life_tables.years_gained import Rates
from lifegap.analysis.scenarios.fractions import Effect, products
from lifegap.analysis.scenarios.two_populations import Population, follow

_VALUES_AT_ONCE = 4_000_000  # results times draws times years and ages
_GROUP_KEYS = ["result_id", "sex", "band_start"]
_COLUMNS = (
    "scenario_id text, result_id int, calendar_year int, people_reached double, cost double, "
    "deaths_averted figure, life_years_gained figure, cumulative_life_years figure, "
    "discounted_cost double, discounted_life_years figure, cost_per_life_year figure, "
    "share_without_gain double"
)


@dataclass(frozen=True)
class Baseline:
    """The populations that policies start from.

    `parts` are those of each `result_id` that has deaths for both sexes and every age group.
    A part's `rate_scale` is the factor of a borrowed death rate in draw 0, and otherwise 1.
    Results whose risks change at the same ages have the same `bands`.
    `people` has the shape of each period's population by sex and single age.
    """

    parts: pd.DataFrame
    people: pd.DataFrame
    rates: Rates
    death_factors: DeathFactors
    discount_rate: float
    mortality_decline_pct: float

    def population(self, groups: pd.DataFrame) -> Population:
        """Return the people and death rates of the bands of age (`groups`) of one period and sex.

        The shape by single age is scaled to each group's count of people. An age outside the groups
        is scaled as the nearest group is.
        """
        period_id, sex = groups["period_id"].iloc[0], groups["sex"].iloc[0]
        table = self.people[(self.people["period_id"] == period_id) & (self.people["sex"] == sex)]
        first, shape = table["age"].min(), table.sort_values("age")["people"].to_numpy()
        bounds = np.unique(groups[["band_start", "band_end"]]) - first
        counted = groups["people"].fillna(0).to_numpy().reshape(-1, len(bounds) - 1)
        factors = counted / np.maximum(np.add.reduceat(shape[: bounds[-1]], bounds[:-1]), 1e-12)
        people = shape * factors[:, np.searchsorted(bounds[1:-1], range(len(shape)), "right")]
        rates = self.rates.from_age(period_id, sex, first)
        scales = np.ones((len(rates), len(people), 1))
        by_band = groups["band_scale"].to_numpy().reshape(counted.shape).T
        scales[bounds[0] : bounds[-1], :, 0] = np.repeat(by_band, np.diff(bounds), axis=0)
        decline = self.mortality_decline_pct / 100
        return Population(sex, first, people.T, rates, bounds, decline, scales)

    def relative_sizes(self, parts: pd.DataFrame) -> Floats:
        """Return each result's number of people in each draw, as a multiple of that in draw 0.

        It varies only where a survey's weights count the people. Groups are weighted by deaths.
        """
        rate, size = self.death_factors.at(self.death_factors.positions(parts))
        results = pd.factorize(parts["result_id"])[0]
        drawn = weighted_sums(rate * size, results, parts["deaths"])
        fixed = weighted_sums(rate, results, parts["deaths"])
        return np.asarray(np.divide(drawn, fixed, out=np.ones_like(drawn), where=fixed > 0))


def _uptake_and_effect(step: Any, years: Floats) -> tuple[Floats, Floats]:
    """Return, by year, how much of a step's full uptake is reached, and of its full effect.

    Uptake rises in a straight line over `phase_in_years`. The effect is the mean uptake of the year
    itself and the `lag_years` before it. A step ends with its own `until`, even if it is combined
    with one that is followed for longer.
    """
    uptake = np.clip((years - step.start_year + 1) / step.phase_in_years, 0, 1)
    uptake[years >= (step.stop_year if pd.notna(step.stop_year) else step.until + 1)] = 0
    lag = int(step.lag_years) + 1
    return uptake, np.convolve(uptake, np.ones(lag))[: len(years)] / lag


def _prices(policy: Any, steps: list[Any], uptakes: Floats) -> tuple[Floats, Floats]:
    """Return the prices per person-year, and the fixed cost of each year.

    The first price is for a person whom any step reaches, and the others are those of each step. If
    a combined policy states a cost itself, that replaces its steps' costs of the same kind. The
    prices are NaN if no cost is stated at all.
    """
    per_person = [policy.cost_per_person_year, *(step.cost_per_person_year for step in steps)]
    per_year = [policy.cost_per_year, *(step.cost_per_year for step in steps)]
    is_stated = np.where(np.isnan([*per_person, *per_year]).all(), np.nan, 1)
    prices = np.nan_to_num([per_person, per_year])
    prices[~np.isnan([per_person[0], per_year[0]]), 1:] = 0
    return prices[0] * is_stated, prices[1] @ np.vstack([uptakes.any(axis=0), uptakes > 0])


def _cost_per_life_year(costs: Floats, life_years: Floats) -> Rows:
    """Return the ratio of `costs` to `life_years` (results x draws), with its limits.

    In a draw that gains nothing the ratio is unbounded. So if more than 2.5% of the draws gain
    nothing, the interval has no upper limit.
    """
    has_gain = life_years > 0
    ratios = np.divide(costs, life_years, out=np.full_like(life_years, 1e300), where=has_gain)
    figure = np.column_stack(with_limits(ratios.T))
    figure[~has_gain[:, 0] | np.isnan(costs[:, 0])] = np.nan
    figure[figure > 1e200] = np.nan
    without_gain = ~has_gain[:, 1:] if life_years.shape[1] > 1 else ~has_gain
    columns = pd.DataFrame(figure, columns=schema("cost_per_life_year figure").names)
    return dict(columns.items()) | {"share_without_gain": without_gain.mean(axis=1)}


def _by_age_group(terms: Floats, parts: pd.DataFrame, weights: pd.Series) -> Floats:
    """Return the weighted sum of `terms` over the causes of each age group that have risks.

    The second axis of `terms` is a part's `term_row`. It becomes two axes: result and age group.
    """
    groups = parts.groupby(_GROUP_KEYS).ngroup().to_numpy()
    sums = weighted_sums(terms[:, parts["term_row"]].swapaxes(0, 1), groups, weights)
    shape = len(terms), parts["result_id"].nunique(), -1, *terms.shape[2:]
    return sums.swapaxes(0, 1).reshape(shape)


def _with_scaled_rates(parts: pd.DataFrame) -> pd.DataFrame:
    """Return the parts with their band's factor of borrowed rates, and their shares under it."""
    excess = parts["share_of_band"] * (parts["rate_scale"] - 1)
    band_scale = 1 + excess.groupby([parts[key] for key in _GROUP_KEYS]).transform("sum")
    shares = parts["share_of_band"] * parts["rate_scale"] / band_scale
    return parts.assign(band_scale=band_scale, share_of_band=shares)


def _appraised(
    policy: Any,
    steps: list[Any],
    averted: Floats,
    reach: Floats,
    parts: pd.DataFrame,
    baseline: Baseline,
) -> Iterator[Rows]:
    """Follow a policy from one year of mortality. Yield its years, and then their sums.

    `averted` and `reach` are the terms of its `Effect`, and `parts` those of a batch of results.
    """
    result_ids = parts["result_id"].unique()
    years = np.arange(parts["year"].iloc[0], policy.until + 1)
    uptakes, effects = np.stack([_uptake_and_effect(step, years) for step in steps], axis=1)
    running = slice(policy.start_year - years[0], None)
    discounts = (1 + baseline.discount_rate) ** (policy.start_year - years[running]).astype(float)
    per_person, fixed_costs = _prices(policy, steps, uptakes[:, running])
    parts, by_sex = _with_scaled_rates(parts), []
    for _, with_risks in parts[parts["fraction_id"].notna()].groupby("sex"):
        population = baseline.population(with_risks.drop_duplicates(_GROUP_KEYS))
        fractions = _by_age_group(averted, with_risks, with_risks["share_of_band"])
        course = follow(population, fractions, products(effects))
        causes = with_risks.groupby(_GROUP_KEYS)["cause"].transform("size")
        shares = _by_age_group(reach, with_risks, 1 / causes)
        # The axes are t for term, r for result, g for age group, y for year, s for step and d draw.
        offered = np.einsum("ty,ryg->trgy", products(uptakes), course.lived)[..., running]
        reached = np.einsum("trgy,trgs->rys", offered, shares[..., 0])
        spent = np.einsum("trg,trgd->rd", offered @ discounts, per_person @ shares)
        drawn = course.deaths_averted[:, running], course.life_years_gained[:, running]
        by_sex.append((*drawn, reached, spent))
    deaths, life_years, reached, spent = map(np.add, *by_sex)
    sizes = baseline.relative_sizes(parts)
    deaths *= sizes[:, np.newaxis]
    life_years *= sizes[:, np.newaxis]
    costs = reached @ per_person + fixed_costs
    discounted_costs = spent * sizes + fixed_costs @ discounts
    yield {
        "result_id": np.repeat(result_ids, len(discounts)),
        "calendar_year": np.tile(years[running], len(result_ids)),
        "people_reached": reached[..., 0].ravel(),
        "cost": pd.Series(costs.ravel()),
        **figure_columns("deaths_averted", deaths.reshape(costs.size, -1)),
        **figure_columns("life_years_gained", life_years.reshape(costs.size, -1)),
        **figure_columns("cumulative_life_years", life_years.cumsum(1).reshape(costs.size, -1)),
    }
    yield {
        "result_id": result_ids,
        "people_reached": reached[..., 0].sum(axis=1),
        "cost": pd.Series(costs.sum(axis=1)),
        "discounted_cost": pd.Series(discounted_costs[:, 0]),
        **figure_columns("deaths_averted", deaths.sum(axis=1)),
        **figure_columns("life_years_gained", life_years.sum(axis=1)),
        **figure_columns("discounted_life_years", discounts @ life_years),
        **_cost_per_life_year(discounted_costs, discounts @ life_years),
    }


@table_of(_COLUMNS)
def appraisals(
    policies: pd.DataFrame, effects: Iterable[Effect], baseline: Baseline
) -> Iterator[Rows]:
    """Yield a row for each year of each policy, and one with no `calendar_year` for its sums.

    A policy is followed from each result whose year of mortality is not after the policy's start,
    and for all of whose parts it has an effect.
    """
    by_id = {policy.scenario_id: policy for policy in policies.itertuples()}
    nulls = dict.fromkeys(schema(_COLUMNS).names)
    for effect in (effect for effect in effects if effect.scenario_id in by_id):
        policy, averted, reach = by_id[effect.scenario_id], effect.averted(), effect.reached()
        parts = baseline.parts[baseline.parts["year"] <= policy.start_year]
        parts = parts.assign(term_row=effect.fraction_ids.get_indexer(parts["fraction_id"]))
        is_known = (parts["term_row"] >= 0) | parts["fraction_id"].isna()
        parts = parts[is_known.groupby(parts["result_id"]).transform("all")].sort_values("part_id")
        for (_, year, _), of_period in parts.groupby(["period_id", "year", "bands"]):
            size = (policy.until - year + 100) * (baseline.death_factors.draws + 20)
            batches = pd.factorize(of_period["result_id"])[0] * size // _VALUES_AT_ONCE
            for _, batch in of_period.groupby(batches):
                for rows in _appraised(policy, effect.steps, averted, reach, batch, baseline):
                    yield nulls | rows | {"scenario_id": policy.scenario_id}
