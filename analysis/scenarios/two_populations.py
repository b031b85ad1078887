"""Two copies of a population, with and without a policy, followed by single age and year.

This is a cohort-component projection with constant births and no migration. See "Method" in
docs/guides/policies.md, and tests/reference/policy.R for a plain implementation.
"""

from dataclasses import dataclass

import numpy as np

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.life_tables.period import within_ages


@dataclass(frozen=True)
class Population:
    """One sex in its year of mortality. The first axis of each array is the age."""

    sex: str
    first_age: int
    people: Floats  # person-years, for each of several results
    rates: Floats  # by draw, or one column for all
    bounds: Integers  # the index of the age at which each age group starts, and the last one ends
    decline: float  # the share by which the rates fall each year
    rate_scales: Floats | float = 1.0  # the factors of borrowed rates: ages x results x 1


@dataclass(frozen=True)
class Course:
    """A policy's effects by result, year and draw. The last axis of `lived` is the age group."""

    deaths_averted: Floats
    life_years_gained: Floats
    lived: Floats  # person-years with the policy, in draw 0


def _advance_a_year(people: Floats, rates: Floats, sex: str, age: int) -> tuple[Floats, Floats]:
    """Return a year's deaths and person-years by age, and overwrite `people` with next year's."""
    died, lived = (per_person * people for per_person in within_ages(rates, sex, age))
    people[1:] = people[:-1] - died[:-1]
    return died, lived


def _follow_in_full(population: Population, terms: Floats, strengths: Floats) -> Course:
    """Return the course of a policy, following both populations through every year and draw.

    Let N[x, t] people reach age x in year t. With q and L from that year's life table
    (`within_ages`), N q of them die and they live N L person-years, and

        N[x + 1, t + 1] = N[x, t] (1 - q[x, t])
        m[x, t] = m[x] (1 - decline)^t (1 - F[x, t])

    where m is the death rate, and F the fraction of deaths averted, which is 0 without the policy.
    N starts as the observed person-years over L, so the first year has the observed deaths. The
    same number reach the first age in every year, so the population settles to its life table's.
    """
    sex, age, (first, *_, last) = population.sex, population.first_age, population.bounds
    rates = population.rates[:, np.newaxis] * population.rate_scales
    widths = np.diff(population.bounds)
    without = population.people[..., np.newaxis] / within_ages(rates, sex, age)[1]
    # The copies are the same until the first age group.
    with_policy = without[first:] * np.ones(terms.shape[-1])
    rate_ratios = np.ones_like(with_policy)
    yearly: list[list[Floats]] = []
    for year, strength in enumerate(strengths.T):
        fractions = np.tensordot(strength, terms, 1).transpose(1, 0, 2)
        rate_ratios[: last - first] = np.repeat(1 - fractions, widths, axis=0)
        rates_now = rates * (1 - population.decline) ** year
        with_policy[0] = without[first]
        died_with, lived_with = _advance_a_year(
            with_policy, rates_now[first:] * rate_ratios, sex, age + first
        )
        died, lived = (by_age[first:] for by_age in _advance_a_year(without, rates_now, sex, age))
        by_group = np.add.reduceat(lived_with[: last - first, :, 0], widths.cumsum() - widths).T
        died_with -= died
        lived_with -= lived
        yearly.append([0 - died_with.sum(axis=0), lived_with.sum(axis=0), by_group])
    return Course(*(np.stack(by_year, axis=1) for by_year in zip(*yearly, strict=True)))


def follow(population: Population, terms: Floats, strengths: Floats) -> Course:
    """Return the deaths that a policy averts and the life-years that it gains, by year and draw.

    Years count from the year of mortality. The fraction of deaths averted in a year is the sum of
    `terms` (term x result x age group x draw), weighted by `strengths` (term x year).

    Following every draw is slow, and a draw differs from draw 0 only by the shifts x in its k terms
    by age group. So the first 4 k + 16 draws are followed in full, and each outcome y is fitted to
    them by least squares, as a quadratic with 2 k coefficients:

        y = y[0] + sum(a[i] x[i]) + sum(b[i] x[i]) sum(x[i])

    Every draw is then read from that fit. If the death rates differ by draw too, or the draws are
    few, all are followed in full.
    """
    shifts = (terms - terms[..., :1]).transpose(1, 3, 0, 2).reshape(*terms.shape[1::2], -1)
    full_draws = 4 * shifts.shape[-1] + 16
    if full_draws >= terms.shape[-1] or population.rates.shape[1] > 1:
        return _follow_in_full(population, terms, strengths)
    in_full = _follow_in_full(population, terms[..., :full_draws], strengths)
    inputs = np.concatenate([shifts, shifts * shifts.sum(axis=2, keepdims=True)], axis=2)
    inputs /= np.maximum(inputs.std(axis=1, keepdims=True), 1e-12)
    solution = np.linalg.pinv(inputs[:, :full_draws], rtol=1e-7).transpose(0, 2, 1)
    by_draw = np.ascontiguousarray(inputs.transpose(0, 2, 1))

    def read_off(outcomes: Floats) -> Floats:
        drawn = (outcomes - outcomes[..., :1]) @ solution @ by_draw
        drawn += outcomes[..., :1]
        return np.asarray(drawn)

    return Course(
        read_off(in_full.deaths_averted), read_off(in_full.life_years_gained), in_full.lived
    )
