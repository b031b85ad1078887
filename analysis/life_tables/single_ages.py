"""Death rates, deaths and exposure by single age, from whatever a source gives.

Periods that are given alike, as all of the UN's are, are worked on together: each is a row.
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
    """One sex's figures (periods x ranges of ages). What one period lacks is NaN in them all."""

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
    def is_ready(self) -> np.ndarray:
        return np.asarray(~np.isnan(np.fmax(self.rates[0], self.probabilities[0])))

    @property
    def is_counted(self) -> np.ndarray:
        return np.asarray(~np.isnan(self.deaths[0] + self.exposure[0]))

    @property
    def is_grouped(self) -> bool:
        return bool((self.ends - self.starts > 1).any())

    @property
    def reach(self) -> int:
        """The first age of the open group, or else the first past the data."""
        return int(np.fmax(self.starts, self.ends).max())


class Singles(NamedTuple):
    death_rate: Floats
    deaths: Floats
    exposure: Floats


def _as_rates(given: Given, sex: str) -> tuple[Floats, Floats, Floats]:
    """Starts, ends and rates. Probabilities become rates by single age that keep each group's."""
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
    """Rates by single age whose life table has each group's own rate."""
    rates, _ = smooth_curves(ages, groups, observed)
    for _ in range(30):  # scaling the rates moves the people over whom they are averaged
        rates = keep_rates(rates, stationary_people(rates), groups, observed)
    return rates


def _split_counts(ages: Integers, counts: Given) -> tuple[Floats, Floats]:
    """Rates and people by single age that give each group's own deaths.

    The oldest groups are taken as one where they hold too few for rates of their own.
    """
    above, starts = counts.deaths[:, ::-1].cumsum(axis=1)[:, ::-1], counts.starts
    can_start = (starts <= LATE_ENOUGH) & ((above >= _FEW_DEATHS) | (starts <= _EARLIEST_POOLED))
    lasts = np.max(np.arange(len(starts)) * (can_start & (above > 0)), axis=1)
    kinds, kind_of = np.unique(np.c_[lasts, counts.exposure > 0], axis=0, return_inverse=True)
    rates, people = np.empty((2, len(lasts), len(ages)))
    for kind, (last, *is_peopled) in enumerate(kinds):
        pooled = np.eye(last + 1)[np.minimum(np.arange(len(starts)), last)]
        pooled, own = pooled[:, is_peopled @ pooled > 0], kind_of == kind
        groups, exposures = pooled.T @ counts.groups(ages), counts.exposure[own] @ pooled
        observed = counts.deaths[own] @ pooled / exposures
        shape, people[own] = smooth_curves(ages, groups, observed, exposures)
        rates[own] = keep_rates(shape, people[own], groups, observed)
    return rates, people


def _shared_out(ages: Integers, given: Given, counts: Floats, shape: Floats) -> Floats:
    """A count at each of `ages`, the last of which is open; NaN where the source has none."""
    starts, ends = given.starts, given.ends
    is_counted = ~np.isnan(counts[0]) & (starts >= ages[0])
    is_oldest = is_counted & (starts >= ages[-1])
    inside = is_counted & ~is_oldest & ~(ends > ages[-1])
    shared = keep_totals(shape, given.groups(ages)[inside], counts[:, inside])
    if (starts[is_oldest] == ages[-1]).any() and np.isnan(ends[is_oldest]).any():
        shared[:, -1] = counts[:, is_oldest].sum(axis=1)  # its own open age may be a later one
    return shared


def _people(given: Given, ages: Integers, rates: Floats) -> Floats:
    """How people are spread within the age groups of counts that stand beside ready rates."""
    counts = given.at(given.is_counted & (ages[0] <= given.starts) & (given.starts <= ages[-1]))
    can_tell = (counts.deaths > 0).sum(axis=1) > 1
    if given.is_grouped and can_tell.all() and counts.starts[0] <= _EARLIEST_POOLED:
        return _split_counts(ages, counts)[1]
    return stationary_people(rates)


def _table(given: Given, ages: Integers, rates: Floats, people: Floats | None = None) -> Singles:
    people = _people(given, ages, rates) if people is None else people
    exposure = _shared_out(ages, given, given.exposure, people)
    deaths = _shared_out(ages, given, given.deaths, rates * people)
    # Where a source counts deaths but not people, the rate tells how many there were.
    implied = deaths / np.where(rates > 0, rates, np.nan)
    return Singles(rates, deaths, np.where(np.isnan(exposure), implied, exposure))


def _from_open_exposure(given: Given, ages: Integers, oldest: int) -> Singles:
    """The table of a source that has deaths by age within its open group of people, `oldest`.

    Those deaths tell how the group's people are spread, which its total alone cannot.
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
    """The ages, each sex's figures at them, and whether those are approximated.

    Rates and probabilities are used where there are any, and else deaths and exposure. Single ages
    are wanted below `reach`. Rates are approximated where groups are split or the data end early.
    """
    is_ready = any(own.is_ready.any() for own in of_sex.values())
    used = {
        sex: own.at(own.is_ready if is_ready else own.is_counted) for sex, own in of_sex.items()
    }
    is_open = any(np.isnan(own.ends).any() for own in used.values())
    first = int(min(own.starts[0] for own in used.values()))
    last = max(own.reach for own in used.values())
    reach = reach if is_ready and is_open else max(reach, LATE_ENOUGH)
    is_approximated = any(own.is_grouped for own in used.values()) or last < reach
    is_whole = is_open and not is_approximated
    ages = np.arange(first, max(last, 0 if is_whole else OPEN_AGE) + 1)

    tables = {}
    if is_ready:
        for sex, own in used.items():
            starts, ends, rates = _as_rates(own, sex)
            rates = rates if is_whole else _split_rates(ages, group_of(ages, starts, ends), rates)
            tables[sex] = _table(of_sex[sex], ages, rates)
    elif is_whole:
        counts = np.array([[own.deaths, own.exposure] for own in used.values()])
        smoothed = np.array([smoothed_rates(ages, *own) for own in counts.transpose(2, 1, 0, 3)])
        for sex, rates in zip(of_sex, smoothed.transpose(1, 0, 2), strict=True):
            tables[sex] = _table(of_sex[sex], ages, rates)
    else:
        for sex, given in of_sex.items():
            if (is_oldest := np.isnan(given.ends) & np.isnan(given.deaths[0])).any():
                tables[sex] = _from_open_exposure(given, ages, int(is_oldest.argmax()))
            else:
                tables[sex] = _table(given, ages, *_split_counts(ages, used[sex]))
    return ages, tables, is_approximated
