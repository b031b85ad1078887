"""Death rates, deaths and exposure by single age, from whatever a source gives.

Periods that have the same ages and columns, as all of the UN's do, are handled together, with a row
of each array for each period. See docs/methods/single-ages.md.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.life_tables.old_age import smoothed_rates
from lifegap.analysis.life_tables.period import rates_of_probabilities
from lifegap.analysis.life_tables.ungrouping import (
    group_of,
    keep_rates,
    keep_totals,
    smooth_curves,
    stationary_people,
)

OPEN_AGE = 110
# Closing a life table here moves life expectancy at 50 by 0.02 years at most.
LATE_ENOUGH = 100
_EARLIEST_POOLED = 85
_FEW_DEATHS = 20


@dataclass(frozen=True)
class Given:
    """One sex's mortality as a source gives it (periods x ranges of ages).

    A value that one period lacks is NaN in every period. An open range has an end of NaN.
    """

    starts: Floats
    ends: Floats
    deaths: Floats
    exposure: Floats
    rates: Floats
    probabilities: Floats

    def at(self, ranges: np.ndarray) -> "Given":
        return Given(*(values[..., ranges] for values in vars(self).values()))

    def groups(self, ages: Integers) -> Floats:
        return group_of(ages, self.starts, self.ends)

    @property
    def has_rates(self) -> np.ndarray:
        """Whether each range has a death rate or a probability of dying."""
        return np.asarray(~np.isnan(np.fmax(self.rates[0], self.probabilities[0])))

    @property
    def is_counted(self) -> np.ndarray:
        return np.asarray(~np.isnan(self.deaths[0] + self.exposure[0]))

    @property
    def is_grouped(self) -> bool:
        return bool((self.ends - self.starts > 1).any())

    @property
    def reach(self) -> int:
        """The first age of the open group or, if there is none, the first age past the data."""
        return int(np.fmax(self.starts, self.ends).max())


class Singles(NamedTuple):
    death_rate: Floats
    deaths: Floats
    exposure: Floats


def _as_rates(given: Given, sex: str) -> tuple[Floats, Floats, Floats]:
    """Return the starts, ends and death rates of the ranges of ages.

    Probabilities q become rates by single age. A group's cumulative hazard, -log(1 - q), is shared
    among its ages along a smooth curve, so the group keeps its q.
    """
    closed, oldest = given.at(np.isnan(given.rates[0])), given.at(np.isnan(given.ends))
    if not len(closed.starts):
        return given.starts, given.ends, given.rates
    ages, dying = np.arange(int(closed.starts[0]), closed.reach), closed.probabilities
    if closed.is_grouped:
        groups, hazards = closed.groups(ages), -np.log1p(-dying)
        means = hazards / groups.sum(axis=1)
        shape, _ = smooth_curves(ages, groups, means, weighs_ages_equally=True)
        dying = -np.expm1(-keep_totals(shape, groups, hazards))
    rates = np.hstack([rates_of_probabilities(dying, sex, ages[0]), oldest.rates])
    return np.append(ages, oldest.starts), np.append(ages + 1, oldest.ends), rates


def _split_rates(ages: Integers, groups: Floats, observed: Floats) -> Floats:
    """Return rates by single age whose life table has each group's `observed` rate."""
    rates, _ = smooth_curves(ages, groups, observed)
    for _ in range(30):  # scaling the rates changes the weights of their mean
        rates = keep_rates(rates, stationary_people(rates), groups, observed)
    return rates


def _split_counts(ages: Integers, counts: Given) -> tuple[Floats, Floats]:
    """Return rates and people by single age that give each group its observed death rate.

    The oldest groups are pooled where they start past 100, or hold too few deaths for a rate.
    """
    above, starts = counts.deaths[:, ::-1].cumsum(axis=1)[:, ::-1], counts.starts
    can_start = (starts <= LATE_ENOUGH) & ((above >= _FEW_DEATHS) | (starts <= _EARLIEST_POOLED))
    lasts = np.max(np.arange(len(starts)) * (can_start & (above > 0)), axis=1)
    kinds, kind_of = np.unique(np.c_[lasts, counts.exposure > 0], axis=0, return_inverse=True)
    rates, people = np.empty((2, len(lasts), len(ages)))
    for kind, (last, *is_peopled) in enumerate(kinds):
        pooled = np.eye(last + 1)[np.minimum(np.arange(len(starts)), last)]
        pooled, is_of_kind = pooled[:, is_peopled @ pooled > 0], kind_of == kind
        groups, exposures = pooled.T @ counts.groups(ages), counts.exposure[is_of_kind] @ pooled
        observed = counts.deaths[is_of_kind] @ pooled / exposures
        shape, people[is_of_kind] = smooth_curves(ages, groups, observed, exposures)
        rates[is_of_kind] = keep_rates(shape, people[is_of_kind], groups, observed)
    return rates, people


def _shared_out(ages: Integers, given: Given, counts: Floats, shape: Floats) -> Floats:
    """Return each group's count shared among its `ages` by `shape`, or NaN where there is none."""
    starts, ends = given.starts, given.ends
    is_counted = ~np.isnan(counts[0]) & (starts >= ages[0])
    is_oldest = is_counted & (starts >= ages[-1])
    inside = is_counted & ~is_oldest & ~(ends > ages[-1])
    shared = keep_totals(shape, given.groups(ages)[inside], counts[:, inside])
    if (starts[is_oldest] == ages[-1]).any() and np.isnan(ends[is_oldest]).any():
        shared[:, -1] = counts[:, is_oldest].sum(axis=1)  # the source's open age may be later
    return shared


def _people(given: Given, ages: Integers, rates: Floats) -> Floats:
    """Return the relative number of people at each age, for a source that gives its rates.

    Counts by age group reveal the sizes of the birth cohorts. Without such counts, we use the life
    table's stationary population.
    """
    counts = given.at(given.is_counted & (ages[0] <= given.starts) & (given.starts <= ages[-1]))
    can_tell = (counts.deaths > 0).sum(axis=1) > 1
    if given.is_grouped and can_tell.all() and counts.starts[0] <= _EARLIEST_POOLED:
        return _split_counts(ages, counts)[1]
    return stationary_people(rates)


def _table(given: Given, ages: Integers, rates: Floats, people: Floats | None = None) -> Singles:
    people = _people(given, ages, rates) if people is None else people
    exposure = _shared_out(ages, given, given.exposure, people)
    deaths = _shared_out(ages, given, given.deaths, rates * people)
    # Where a source counts deaths but not people, exposure is deaths over the rate.
    implied = deaths / np.where(rates > 0, rates, np.nan)
    return Singles(rates, deaths, np.where(np.isnan(exposure), implied, exposure))


def _from_open_exposure(given: Given, ages: Integers, oldest: int) -> Singles:
    """Return single ages for a source that has deaths by age within its open group of exposure.

    `oldest` is the index of that group. The deaths by age show how its people are spread over the
    ages, which the total exposure alone cannot.
    """
    counts = given.at(np.append(np.flatnonzero(given.is_counted), oldest))
    counts.deaths[:, -1] = np.nansum(given.deaths[:, given.starts >= counts.starts[-1]], axis=1)
    others = given.at(np.arange(len(given.starts)) != oldest)
    rates, deaths, exposure = _table(others, ages, *_split_counts(ages, counts))
    is_old = ages >= counts.starts[-1]
    excess = np.nansum(exposure[:, is_old], axis=1, keepdims=True) / counts.exposure[:, -1:]
    factors = np.where(is_old, excess, 1)
    return Singles(rates * factors, deaths, exposure / factors)


def single_ages(
    of_sex: Mapping[str, Given], reach: int
) -> tuple[Integers, dict[str, Singles], bool]:
    """Return the single ages, each sex's mortality at those ages, and whether it is approximated.

    Rates and probabilities are used if there are any, and otherwise deaths and exposure. Single
    ages are needed below `reach`, and below 100 unless the source has rates with an open group. If
    the source is grouped or ends sooner, it is approximated: split, and extended to 110.
    """
    has_rates = any(given.has_rates.any() for given in of_sex.values())
    used = {
        sex: given.at(given.has_rates if has_rates else given.is_counted)
        for sex, given in of_sex.items()
    }
    is_open = any(np.isnan(ranges.ends).any() for ranges in used.values())
    first = int(min(ranges.starts[0] for ranges in used.values()))
    last = max(ranges.reach for ranges in used.values())
    reach = reach if has_rates and is_open else max(reach, LATE_ENOUGH)
    is_approximated = any(ranges.is_grouped for ranges in used.values()) or last < reach
    is_whole = is_open and not is_approximated
    ages = np.arange(first, max(last, 0 if is_whole else OPEN_AGE) + 1)

    tables = {}
    if has_rates:
        for sex, ranges in used.items():
            starts, ends, rates = _as_rates(ranges, sex)
            rates = rates if is_whole else _split_rates(ages, group_of(ages, starts, ends), rates)
            tables[sex] = _table(of_sex[sex], ages, rates)
    elif is_whole:
        counts = np.array([[ranges.deaths, ranges.exposure] for ranges in used.values()])
        by_period = counts.transpose(2, 1, 0, 3)
        smoothed = np.array([smoothed_rates(ages, *period) for period in by_period])
        for sex, rates in zip(of_sex, smoothed.transpose(1, 0, 2), strict=True):
            tables[sex] = _table(of_sex[sex], ages, rates)
    else:
        for sex, given in of_sex.items():
            if (is_oldest := np.isnan(given.ends) & np.isnan(given.deaths[0])).any():
                tables[sex] = _from_open_exposure(given, ages, int(is_oldest.argmax()))
            else:
                tables[sex] = _table(given, ages, *_split_counts(ages, used[sex]))
    return ages, tables, is_approximated
