"""Two copies of a population, with and without a policy, followed by single age and year.

This is a cohort-component projection, and every draw is followed in full. See "Method" in
docs/methods/policies.md, and tests/reference/policy.R for a plain implementation.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.life_tables.period import within_ages
from lifegap.analysis.scenarios.multistate import Diseases, odds_of

_VALUES_AT_ONCE = 400_000  # ages times diseases times draws, so that the arrays stay in the cache


@dataclass(frozen=True)
class Population:
    """One sex without the policy. Its years count from the year of mortality."""

    sex: str
    first_age: int
    bounds: Integers  # the index of the age at which each band of age starts, and the last one ends
    rates: Floats  # of death: years x ages
    arrivals: Floats  # who joins as a year starts: everyone at first, then births and migrants
    chance: Floats  # the relative error of the first year's rates: ages x draws, or one column
    chance_weights: Floats  # how much of that error each year's rates have
    health: Floats  # the healthy share of a year at each age


class Causes(NamedTuple):
    """The baseline's deaths, illness and costs for each cause with risks (bands x causes x draws).

    The last axis has length 1 where nothing is drawn. All fields but `share_of_deaths` are per
    person-year.
    """

    share_of_deaths: Floats
    health_loss: Floats
    cost: Floats
    incidence: Floats
    prevalence: Floats  # only of the first causes, which go through the multistate model


class Course(NamedTuple):
    """What a policy gains (years x draws), and the people in draw 0 (years x bands)."""

    deaths_averted: Floats
    life_years_gained: Floats
    healthy_years_gained: Floats
    cases_averted: Floats
    costs_saved: Floats
    lived: Floats
    baseline_lived: Floats
    baseline_deaths: Floats


def _of_draws(values: Floats, draws: slice, kind: type = np.float64) -> Floats:
    return np.ascontiguousarray(values[..., draws] if values.shape[-1] > 1 else values, kind)


def _over_causes(weights: Floats, values: Floats) -> Floats:
    """Return the weighted sum over the middle axis."""
    return np.asarray(np.einsum("ac...,ac...->a...", weights, values))


class _Illness:
    """The share of each cause's deaths and illness that is averted, in some of the draws.

    Under the multistate model that share is g (see multistate.py), and otherwise it is the fraction
    F itself. The arrays are indexed by age, from the first age of the first band. `estimates` are
    the causes in draw 0, whose rates set the speed at which g approaches F in every draw.
    """

    def __init__(self, bounds: Integers, causes: Causes, estimates: Causes, draws: int) -> None:
        self._causes, self._estimates, self._slow = causes, estimates, causes.prevalence.shape[1]
        self._bands = np.repeat(np.arange(len(bounds) - 1), np.diff(bounds))
        kind = causes.share_of_deaths.dtype
        self._in_band = np.eye(len(bounds) - 1, dtype=kind)[:, self._bands]
        self._slow_shares = causes.share_of_deaths[self._bands, : self._slow]
        self._at_start = np.zeros((len(self._bands), self._slow, draws), kind)
        self._has_amounts = any(amounts.any() for amounts in causes[1:])
        self._none = np.zeros((*causes.share_of_deaths.shape[:2], draws), kind)
        self._fractions, self._mean = self._none, self._at_start

    def advance(self, rates: Floats, fractions: Floats | None, youngest: int) -> Floats:
        """Start a year. Return the share of all deaths that is averted, from the age `youngest`."""
        bands, slow, given = self._bands[youngest:], self._slow, self._estimates
        self._fractions = self._none if fractions is None else fractions
        shares = self._causes.share_of_deaths
        averted = _over_causes(shares[:, slow:], self._fractions[:, slow:])[bands].astype(float)
        if slow:
            deaths = given.share_of_deaths[bands, :slow] * rates[: len(bands), None, None]
            diseases = Diseases(given.incidence[bands, :slow], given.prevalence[bands], deaths)
            by_age = None if fractions is None else fractions[bands, :slow]
            at_end, self._mean = diseases.a_year_on(self._at_start[youngest:], by_age)
            self._at_start[youngest + 1 :] = at_end[:-1]
            averted += _over_causes(self._slow_shares[youngest:], self._mean)
        return averted

    def spared(self, lived: Floats, gained: Floats, youngest: int) -> list[Floats] | list[float]:
        """Return the year's loss of health, cases and costs that are averted, in each draw.

        `lived` are the person-years with the policy, and `gained` the part that it has added. Those
        who live longer fall ill and are treated like anyone else, which offsets some of the gain.
        """
        if not self._has_amounts:
            return [0.0] * 3
        in_band, slow, causes = self._in_band[:, youngest:], self._slow, self._causes
        ages = in_band.shape[1]
        lived = lived[:ages].astype(in_band.dtype)
        of_onset = self._fractions * (in_band @ lived)[:, np.newaxis]
        of_ill = of_onset.copy()
        if slow:
            of_ill[:, :slow] = np.tensordot(in_band, self._mean * lived[:, np.newaxis], 1)
            odds = odds_of(causes.prevalence)
            of_onset[:, :slow] -= (1 - self._fractions[:, :slow]) * odds * of_ill[:, :slow]
        added = in_band @ gained[:ages]
        return [
            _over_causes(causes.health_loss, of_ill).sum(axis=0),
            (_over_causes(causes.incidence, of_onset) - causes.incidence.sum(1) * added).sum(0),
            (_over_causes(causes.cost, of_ill) - causes.cost.sum(axis=1) * added).sum(axis=0),
        ]


def _follow_some(
    population: Population, illness: _Illness, terms: Floats, strengths: Floats
) -> Course:
    sex, age, (first, *_, last) = population.sex, population.first_age, population.bounds
    (years, ages), draws = population.rates.shape, terms.shape[-1]
    gains, people = np.zeros((5, years, draws)), np.zeros((3, years, ages))
    without, extra = np.zeros(population.chance.shape), np.zeros((ages, draws))
    (acting,) = np.nonzero(strengths.any(axis=1))
    for year, weights in enumerate(strengths.astype(terms.dtype)):
        rates = population.rates[year, :, np.newaxis]
        rates = rates * (1 + population.chance_weights[year] * population.chance)
        without += population.arrivals[year, :, np.newaxis]
        died, lived = (per_person * without for per_person in within_ages(rates, sex, age))
        people[:, year] = lived[:, 0], lived[:, 0], died[:, 0]
        # The copies are the same until the policy acts, and in the cohorts that it never reached.
        young = first + max(year - acting[-1], 0) if len(acting) and year >= acting[0] else ages
        if young < ages:
            (used,) = np.nonzero(weights)
            fractions = np.tensordot(weights[used], terms[used], 1) if len(used) else None
            lower = rates[young:] * np.ones(draws)
            averted = illness.advance(population.rates[year, young:], fractions, young - first)
            lower[: len(averted)] *= 1 - averted
            alive = without[young:] + extra[young:]
            died_with, lived_with = (one * alive for one in within_ages(lower, sex, age + young))
            saved, gained = died[young:] - died_with, lived_with - lived[young:]
            health, *spared = illness.spared(lived_with, gained, young - first)
            healthy = population.health[young:] @ gained + health
            gains[:, year] = np.broadcast_arrays(saved.sum(0), gained.sum(0), healthy, *spared)
            people[0, year, young:] = lived_with[:, 0]
            extra[young + 1 :] = extra[young:-1] + saved[:-1]
        without[1:], without[0] = without[:-1] - died[:-1], 0
    return Course(*gains, *np.add.reduceat(people[..., :last], population.bounds[:-1], axis=2))


def follow(population: Population, causes: Causes, terms: Floats, strengths: Floats) -> Course:
    """Return the course of a policy, by year from the year of mortality.

    Let N[x, t] people reach age x in year t. With q and L from that year's life table
    (`within_ages`), N q of them die and they live N L person-years, and

        N[x + 1, t + 1] = N[x, t] (1 - q[x, t]) + arrivals[x + 1, t + 1]

    Both copies get the same arrivals. With the policy, each cause's death rate is lower by the
    share that `_Illness` gives. A year's fractions F are the sum of `terms` (term x band x cause x
    draw), weighted by `strengths` (year x term).
    """
    estimates, draws = Causes(*(amounts[..., :1] for amounts in causes)), terms.shape[-1]
    per_draw = population.rates.shape[1] * (1 + causes.prevalence.shape[1])
    size = -(-draws // -(-draws * per_draw // _VALUES_AT_ONCE))
    # The multistate model holds shares that are averted, and no difference of large numbers. Single
    # precision is therefore enough for it, and is faster.
    kind, courses = np.float32 if causes.prevalence.size else np.float64, []
    for some in (slice(start, start + size) for start in range(0, draws, size)):
        own_terms = _of_draws(terms, some, kind)
        own_causes = Causes(*(_of_draws(amounts, some, kind) for amounts in causes))
        illness = _Illness(population.bounds, own_causes, estimates, own_terms.shape[-1])
        own = replace(population, chance=_of_draws(population.chance, some))
        courses.append(_follow_some(own, illness, own_terms, strengths))
    gains = (
        np.hstack(by_draw) for by_draw in zip(*(course[:5] for course in courses), strict=True)
    )
    return Course._make([*gains, *courses[0][5:]])
