"""Two copies of a population, with and without a policy, followed by single age and year."""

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
    bounds: Integers  # the places at which the age groups start, and at which the last ends
    decline: float  # the share by which the rates fall each year


@dataclass(frozen=True)
class Course:
    """By result and year, and then by draw or, for `lived`, by age group."""

    deaths_averted: Floats
    life_years_gained: Floats
    lived: Floats  # with the policy, in draw 0


def _a_year(people: Floats, rates: Floats, sex: str, age: int) -> tuple[Floats, Floats]:
    """The deaths and person-years of those who reach each age. `people` become next year's."""
    died, lived = (own * people for own in within_ages(rates, sex, age))
    people[1:] = people[:-1] - died[:-1]
    return died, lived


def _followed(population: Population, terms: Floats, strengths: Floats) -> Course:
    """Those who reach each age in a year die and live as in that year's life table.

    As many reach the first age in every year. So the first year has the observed deaths, and a
    population that has settled is its life table's.
    """
    sex, age, (first, *_, last) = population.sex, population.first_age, population.bounds
    rates, widths = population.rates[:, np.newaxis], np.diff(population.bounds)
    without = population.people[..., np.newaxis] / within_ages(rates, sex, age)[1]
    # The copies are the same until the first age group.
    with_policy = without[first:] * np.ones(terms.shape[-1])
    kept = np.ones_like(with_policy)
    found: list[list[Floats]] = []
    for year, strength in enumerate(strengths.T):
        fractions = np.tensordot(strength, terms, 1).transpose(1, 0, 2)
        kept[: last - first] = np.repeat(1 - fractions, widths, axis=0)
        now = rates * (1 - population.decline) ** year
        with_policy[0] = without[first]
        died_with, lived_with = _a_year(with_policy, now[first:] * kept, sex, age + first)
        died, lived = (own[first:] for own in _a_year(without, now, sex, age))
        by_group = np.add.reduceat(lived_with[: last - first, :, 0], widths.cumsum() - widths).T
        died_with -= died
        lived_with -= lived
        found.append([0 - died_with.sum(axis=0), lived_with.sum(axis=0), by_group])
    return Course(*(np.stack(own, axis=1) for own in zip(*found, strict=True)))


def follow(population: Population, terms: Floats, strengths: Floats) -> Course:
    """From the year of mortality. In each, `strengths` weigh the `terms` of the fraction averted.

    `terms` go by term, result, age group and draw, and `strengths` by term and year. The outcome is
    a smooth function of these few fractions. So some draws are followed in full, and the others are
    read off a quadratic through those, which is far quicker.
    """
    shifts = (terms - terms[..., :1]).transpose(1, 3, 0, 2).reshape(*terms.shape[1::2], -1)
    count = 4 * shifts.shape[-1] + 16
    if count >= terms.shape[-1] or population.rates.shape[1] > 1:
        return _followed(population, terms, strengths)
    some = _followed(population, terms[..., :count], strengths)
    inputs = np.concatenate([shifts, shifts * shifts.sum(axis=2, keepdims=True)], axis=2)
    inputs /= np.maximum(inputs.std(axis=1, keepdims=True), 1e-12)
    solution = np.linalg.pinv(inputs[:, :count], rtol=1e-7).transpose(0, 2, 1)
    by_draw = np.ascontiguousarray(inputs.transpose(0, 2, 1))

    def read_off(followed: Floats) -> Floats:
        drawn = (followed - followed[..., :1]) @ solution @ by_draw
        drawn += followed[..., :1]
        return np.asarray(drawn)

    return Course(read_off(some.deaths_averted), read_off(some.life_years_gained), some.lived)
