"""What a policy reaches, gains and costs in each year, and over all the years that are followed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import (
    Floats,
    Integers,
    Rows,
    list_column,
    schema,
    table_of,
    weighted_sums,
)
from lifegap.analysis.bootstrap.deaths import DeathFactors
from lifegap.analysis.bootstrap.limits import figure_columns
from lifegap.analysis.bootstrap.source_errors import SourceErrors
from lifegap.analysis.scenarios.baseline import Baseline
from lifegap.analysis.scenarios.costs import prices
from lifegap.analysis.scenarios.fractions import Distributions, Effect
from lifegap.analysis.scenarios.timing import bmi_years, timing
from lifegap.analysis.scenarios.two_populations import Causes, Course, follow
from lifegap.analysis.scenarios.value import ratio_columns, share_of_draws

_VALUES_AT_ONCE = 20_000_000  # of the fractions and the shares of BMI of a batch of results
_GAINS = Course._fields[:5]
_COLUMNS = (
    "scenario_id text, result_id int, calendar_year int, people_reached double, cost double, "
    "deaths_averted figure, life_years_gained figure, healthy_years_gained figure, "
    "cases_averted figure, costs_saved figure, cumulative_life_years figure, "
    "baseline_people double, baseline_deaths double, baseline_obesity_prevalence figure, "
    "obesity_prevalence figure, lifetime_life_years figure, lifetime_healthy_years figure, "
    "discounted_life_years figure, discounted_healthy_years figure, discounted_cost figure, "
    "discounted_costs_saved figure, net_cost figure, cost_per_life_year figure, "
    "cost_per_healthy_year figure, share_without_gain double, share_dominant double, "
    "is_dominant bool, net_cost_draws double[], life_year_draws double[], "
    "healthy_year_draws double[]"
)


@dataclass(frozen=True)
class Setting:
    """The inputs that all policies share.

    `parts` are the rows of int_policy_parts, and `health` those of int_policy_health. `study` has
    the `draws`, `seed`, `follow_until` and both rates of discount.
    """

    parts: pd.DataFrame
    health: pd.DataFrame
    baseline: Baseline
    death_factors: DeathFactors
    errors: SourceErrors
    study: Any

    def relative_size(self, parts: pd.DataFrame) -> Floats:
        """Return a result's number of people in each draw, as a multiple of that in draw 0.

        It varies only where a survey's weights count the people. Groups are weighted by deaths.
        """
        groups = parts.drop_duplicates("domain_id")
        rate, size = self.death_factors.at(self.death_factors.positions(groups))
        deaths = groups["group_deaths"].to_numpy()
        drawn, fixed = deaths @ (rate * size), deaths @ rate
        return np.asarray(np.divide(drawn, fixed, out=np.ones_like(drawn), where=fixed > 0))


class _Terms(NamedTuple):
    """An `Effect`'s terms for a batch of results, in each of `years`, and their fractions' ids."""

    years: Integers
    ids: pd.Index
    averted: Floats
    ids_of_people: pd.Index
    of_people: Floats
    obese: Floats


def _terms(effect: Effect, policy: Any, parts: pd.DataFrame) -> _Terms:
    """Return the effect's terms for a batch of results.

    The share of people reached is found for one cause in each band of age. Only a move to the
    optimum needs every cause, because only then can the people reached differ by cause.
    """
    has_trend = parts["has_trend"].any()
    years = bmi_years(policy, effect.steps) if has_trend else np.array([policy.start_year])
    bmi = Distributions(effect.surveyed, years.tolist() if has_trend else None)
    some = (
        parts
        if effect.steps[0].to_optimum
        else parts.drop_duplicates(["result_id", "sex", "band_start"])
    )
    ids, of_people = (pd.Index(np.unique(rows["fraction_id"])) for rows in (parts, some))
    domain_ids = some.groupby("fraction_id")["domain_id"].first().to_numpy()
    obese = bmi.means(domain_ids, effect.surveyed.is_obese)
    return _Terms(
        years, ids, effect.averted(bmi, ids), of_people, effect.reached(bmi, of_people), obese
    )


def _by_cause(setting: Setting, parts: pd.DataFrame, terms: _Terms) -> tuple[Causes, Floats]:
    """Return one sex's causes, and their fractions' terms (weight x band x cause x draw)."""
    parts = parts.sort_values(["is_multistate", "cause"], ascending=[False, True], kind="stable")
    places = pd.factorize(parts["band_start"], sort=True)[0], pd.factorize(parts["cause"])[0]

    def grid(values: Floats) -> Floats:
        filled = np.zeros((places[0].max() + 1, places[1].max() + 1, *values.shape[1:]))
        filled[places] = values
        return filled

    def drawn(column: str, basis: str) -> Floats:
        values = parts[[column]].to_numpy(float)
        return grid(setting.errors.applied(values, basis, parts["part_id"].to_numpy()))

    slow = parts.loc[parts["is_multistate"], "cause"].nunique()
    causes = Causes(
        drawn("share_of_deaths", "deaths"),
        drawn("health_loss", "yld" if parts["health_measure"].eq("yld").any() else ""),
        drawn("cost", "cost"),
        drawn("incidence", "incidence"),
        grid(parts[["prevalence"]].to_numpy(float))[:, :slow],
    )
    averted = grid(terms.averted[:, terms.ids.get_indexer(parts["fraction_id"])].swapaxes(0, 1))
    return causes, np.moveaxis(averted.reshape(*averted.shape[:2], -1, averted.shape[-1]), 2, 0)


def _by_band(parts: pd.DataFrame, ids: pd.Index, values: Floats) -> Floats:
    """Return each band's mean of `values`, whose first axis goes by the fractions `ids`."""
    parts = parts[parts["fraction_id"].isin(ids)]
    bands = pd.factorize(parts["band_start"], sort=True)[0]
    of_parts = values[ids.get_indexer(parts["fraction_id"])]
    return weighted_sums(of_parts, bands, 1 / np.bincount(bands)[bands])


def _of_one_sex(
    setting: Setting, policy: Any, steps: list[Any], parts: pd.DataFrame, terms: _Terms
) -> dict[str, Floats]:
    """Return one sex's gains and counts of people, by year from the policy's first year."""
    study, first = setting.study, next(parts.itertuples())
    keys = {"period_id": first.period_id, "risk_set": first.risk_set, "sex": first.sex}
    health = setting.health.merge(pd.DataFrame([keys])).set_index("age")["health_loss"]
    bands = parts.drop_duplicates("band_start").sort_values("band_start")
    population = setting.baseline.population(bands, policy.until, study.follow_until, health)
    years = first.year + np.arange(len(population.rates))
    when = timing(steps, years, terms.years)
    course = follow(population, *_by_cause(setting, parts, terms), when.of_risks)

    running = slice(policy.start_year - first.year, policy.until - first.year + 1)
    lived, baseline = course.lived[running], course.baseline_lived[running]
    # The axes are b for band, y for year, w for a weight of `Timing`, k for a year of BMI,
    # s for step and d for draw.
    shares = _by_band(parts, terms.ids_of_people, terms.of_people.swapaxes(0, 1)).swapaxes(2, 3)
    shares = shares.reshape(len(shares), -1, *shares.shape[3:])
    people = np.einsum("yw,yb,bwsd->ysd", when.of_people[running], lived, shares, optimize=True)
    obese = _by_band(parts, terms.ids_of_people, terms.obese)
    obese = np.einsum("yk,bkd->ybd", when.between[running], obese, optimize=True)
    return {name: getattr(course, name)[running.start :] for name in _GAINS} | {
        "uptakes": when.uptakes[:, running],
        "reached": people[:, :-1],
        "people": lived.sum(axis=1, keepdims=True),
        "obese": np.einsum("yb,ybd->yd", lived, obese) - people[:, -1],
        "baseline_people": baseline.sum(axis=1, keepdims=True),
        "baseline_obese": np.einsum("yb,ybd->yd", baseline, obese),
        "baseline_deaths": course.baseline_deaths[running].sum(axis=1),
    }


def _over_the_horizon(gains: dict[str, Floats], costs: Floats, study: Any) -> Rows:
    """Return the lifetime and discounted totals, and their ratios, from yearly gains and costs."""

    def discounted(by_year: Floats, rate: float) -> Floats:
        return np.asarray((1 + rate) ** -np.arange(len(by_year), dtype=float)[np.newaxis] @ by_year)

    lived, healthy = gains["life_years_gained"], gains["healthy_years_gained"]
    drawn = {
        "lifetime_life_years": lived.sum(axis=0, keepdims=True),
        "lifetime_healthy_years": healthy.sum(axis=0, keepdims=True),
        "discounted_life_years": (lived := discounted(lived, study.health_discount_rate)),
        "discounted_healthy_years": (healthy := discounted(healthy, study.health_discount_rate)),
        "discounted_cost": (cost := discounted(costs, study.discount_rate)),
        "discounted_costs_saved": (saved := discounted(gains["costs_saved"], study.discount_rate)),
        "net_cost": (net := cost - np.nan_to_num(saved)),
    }
    is_dominant = (net < 0) & ((lived if np.isnan(healthy[0, 0]) else healthy) > 0)
    rows: Rows = {
        "share_without_gain": share_of_draws(lived <= 0),
        "net_cost_draws": list_column(net),
        "life_year_draws": list_column(lived),
        "healthy_year_draws": list_column(healthy),
        **ratio_columns("cost_per_life_year", net, lived),
        **ratio_columns("cost_per_healthy_year", net, healthy),
    }
    if not np.isnan(net[0, 0]):
        rows |= {"is_dominant": is_dominant[:, 0], "share_dominant": share_of_draws(is_dominant)}
    for name, draws in drawn.items():
        # A fixed cost has no limits, since an interval of no width would claim certainty.
        is_fixed = name in ("discounted_cost", "net_cost") and np.ptp(draws) <= 1e-12 * abs(
            draws[0, 0]
        )
        rows |= figure_columns(name, draws[:, :1] if is_fixed else draws)
    return rows


def _appraised(
    setting: Setting, policy: Any, steps: list[Any], parts: pd.DataFrame, terms: _Terms
) -> Iterator[Rows]:
    """Follow a policy for one result. Yield its yearly rows, and then one row of totals."""
    study, first = setting.study, next(parts.itertuples())
    women, men = (
        _of_one_sex(setting, policy, steps, own, terms) for _, own in parts.groupby("sex")
    )
    both = {name: women[name] + men[name] for name in women}
    size = setting.relative_size(parts)
    is_known = (True, True, first.has_health, first.has_cases, first.has_costs)
    gains = {
        name: both[name] * (size if known else np.nan)
        for name, known in zip(_GAINS, is_known, strict=True)
    }
    per_person, fixed = prices(policy, steps, women["uptakes"], study.draws, study.seed)
    costs = np.einsum("ysd,sd->yd", both["reached"], per_person) * size + fixed
    yearly: Rows = {
        "calendar_year": policy.start_year + np.arange(len(costs)),
        "people_reached": both["reached"][:, 0, 0],
        "cost": pd.Series(costs[:, 0]),
        "baseline_people": both["baseline_people"][:, 0],
        "baseline_deaths": both["baseline_deaths"],
        **figure_columns(
            "cumulative_life_years", gains["life_years_gained"][: len(costs)].cumsum(0)
        ),
    }
    for prefix in ("", "baseline_"):
        share = both[f"{prefix}obese"] / both[f"{prefix}people"]
        yearly |= figure_columns(f"{prefix}obesity_prevalence", share.clip(0, 1))
    sums = _over_the_horizon(gains, costs, study)
    sums |= {"people_reached": yearly["people_reached"].sum(), "cost": pd.Series(costs[:, 0].sum())}
    for name, by_year in gains.items():
        yearly |= figure_columns(name, by_year[: len(costs)])
        sums |= figure_columns(name, by_year[: len(costs)].sum(axis=0, keepdims=True))
    yield from (yearly, sums)


def _batches(effect: Effect, policy: Any, parts: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Yield the parts of a few results at a time, so that their terms fit in memory."""
    draws, bins = effect.surveyed.draws + 1, len(effect.surveyed.points)
    for has_trend, alike in parts.groupby(parts.groupby("result_id")["has_trend"].transform("any")):
        years = len(bmi_years(policy, effect.steps)) if has_trend else 1
        per_part = 2 ** len(effect.steps) + bins * ~alike["domain_id"].duplicated()
        sizes = per_part.groupby(alike["result_id"]).sum() * years * draws
        numbers = alike["result_id"].map(sizes.cumsum() // _VALUES_AT_ONCE)
        yield from (batch for _, batch in alike.groupby(numbers))


@table_of(_COLUMNS)
def appraisals(
    policies: pd.DataFrame, effects: Iterable[Effect], setting: Setting
) -> Iterator[Rows]:
    """Yield a row for each year of each policy, and one with no `calendar_year` for its sums.

    A policy is followed for each of its `result_ids`, unless its effect is unknown for some part of
    that result.
    """
    by_id = {policy.scenario_id: policy for policy in policies.itertuples()}
    nulls = dict.fromkeys(schema(_COLUMNS).names)
    for effect in effects:
        policy = by_id[effect.scenario_id]
        parts = setting.parts[setting.parts["result_id"].isin(policy.result_ids)]
        is_known = parts["fraction_id"].isin(effect.fraction_ids)
        parts = parts[is_known.groupby(parts["result_id"]).transform("all")].sort_values("part_id")
        for batch in _batches(effect, policy, parts):
            terms = _terms(effect, policy, batch)
            for result_id, own in batch.groupby("result_id"):
                for rows in _appraised(setting, policy, effect.steps, own, terms):
                    yield nulls | rows | {"scenario_id": policy.scenario_id, "result_id": result_id}
