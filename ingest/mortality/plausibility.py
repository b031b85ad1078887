"""Checks of plausibility on one year of mortality, for mistakes such as a wrong unit or column.

The limits lie outside all that the UN estimates and projects for 187 countries in 1990, 2000 and so
on to 2050.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lifegap.ingest.mistakes import Mistake
from lifegap.ingest.tables.values import Floats
from lifegap.ingest.tables.vocabulary import SEXES

_LOWEST_RATE_AT_80 = 0.01
# The least and the most years that are left at each of these ages.
_YEARS_LEFT = {50: (14.0, 42.0), 80: (3.5, 16.0)}
_LAST_YEAR_OF_LIMITS = 2050
_LATER_GAIN = 0.15  # the years of life that a projection may add in each year after that
_MOST_MALE_LEAD = 1.0
_LEAP = 2.5
# Where this many deaths are due even at the lowest rates, chance gives none once in 20,000 times.
_SURELY_SOME_DEATHS = 10
# Among the old, about as many die in a year as reach their age.
_MOST_DEATHS_PER_ENTRANT = 1.4
_GOMPERTZ_SLOPE = 0.09  # by which an adult's log death rate rises in a year of age
_MEDIAN_CHI_SQUARE = 0.455
_LARGEST_COUNTRY_IN_THOUSANDS = 2_000_000
_ALL_CAUSES = "Check that the deaths are those of all causes, in one whole year."
_ONE_YEAR = "Check that the deaths are those of one year, and the population whole."


@dataclass(frozen=True)
class _Schedule:
    """One sex's death rates by age group. `deaths` and `people` are NaN where not counted."""

    starts: Floats
    ends: Floats
    rates: Floats
    deaths: Floats
    people: Floats

    def years_left(self, age: int) -> float:
        """Return a rough life expectancy at `age`, with a constant rate within each age group."""
        if self.starts[0] > age:
            return np.nan
        ends = np.append(self.starts[1:], 120)
        widths = np.clip(ends - np.maximum(self.starts, age), 0, None)
        rates = np.maximum(self.rates, 1e-9)
        alive = np.exp(-np.cumsum(np.append(0, rates * widths)))
        return float(np.sum(-np.diff(alive) / rates))

    def deaths_per_entrant(self, age: int) -> float:
        """Return a lower bound on the deaths from `age` on, per person who reaches it in a year.

        This is the growth balance of Brass (1975), with three standard errors allowed on each
        count. It is NaN without counts on both sides of that age, and if the people do not thin out
        with age, as in a table of deaths per 100,000 at every age.
        """
        per_year = self.people / (self.ends - self.starts)
        entrants = per_year[(self.starts == age) | (self.ends == age)]
        deaths = self.deaths[self.starts >= age].sum()
        old = per_year[(self.starts >= 60) & ~np.isnan(per_year)]
        if len(entrants) < 2 or not (entrants > 0).all() or old[-1] > 0.8 * old[0]:
            return np.nan
        most_entrants = entrants.mean() + 3 * np.sqrt(entrants.mean())
        return float((deaths - 3 * np.sqrt(deaths)) / most_entrants)

    @property
    def widths(self) -> Floats:
        return np.nan_to_num(self.ends - self.starts, nan=8)

    @cached_property
    def adult_steps(self) -> tuple[np.ndarray, Floats]:
        """Return the groups from 30 to 94 that have deaths, and each unusual step between them.

        A step is the change in the log rate, less its usual rise.
        """
        groups = np.flatnonzero((self.starts >= 30) & (self.starts < 95) & (self.rates > 0))
        ages = (self.starts + self.widths / 2)[groups]
        return groups, np.diff(np.log(self.rates[groups])) - _GOMPERTZ_SLOPE * np.diff(ages)

    @cached_property
    def counts(self) -> Floats:
        """Return the deaths by age group or, if they are not given, about how many there were.

        The fewer the deaths, the rougher the rates: a log rate has the variance 1 / deaths.
        """
        if not np.isnan(self.deaths).any():
            return self.deaths
        groups, steps = self.adult_steps
        if len(steps) < 4:
            return np.full(len(self.rates), np.inf)
        positive = self.rates > 0
        ages = self.starts + self.widths / 2
        rates = np.exp(np.interp(ages, ages[positive], np.log(self.rates[positive])))
        hazards = rates * self.widths
        shares = np.maximum(hazards * np.exp(hazards / 2 - np.cumsum(hazards)), 1e-9)
        variances = np.convolve(1 / shares[groups], [1, 4, 1], "valid")
        roughness = np.median(np.diff(steps) ** 2 / variances) / _MEDIAN_CHI_SQUARE
        # So few steps give a poor estimate, which is halved to be safe.
        total = 0.5 / max(roughness, 1e-12)
        has_none = ~positive & (self.starts >= 30) & (self.starts < 90)
        return np.asarray(shares * min([total, *(1 / shares[has_none])]))

    def chance(self, age: int) -> float:
        """Return about three standard errors of the life expectancy at `age`."""
        return float(30 / np.sqrt(max(self.counts[self.starts + self.widths > age].sum(), 1)))


def _schedule(rows: np.ndarray) -> _Schedule:
    def by_age(statistic: str) -> dict[float, float]:
        of_statistic = rows[rows["statistic"] == statistic]
        return dict(zip(of_statistic["age_start"], of_statistic["value"], strict=True))

    ends, deaths = dict(zip(rows["age_start"], rows["age_end"], strict=True)), by_age("deaths")
    rates = by_age("death_rate") | {
        age: -np.log1p(-dying) / (ends[age] - age)
        for age, dying in by_age("death_probability").items()
    }
    people = by_age("exposure")
    rates = rates or {age: deaths[age] / people[age] for age in deaths if people.get(age)}
    table = [
        (age, ends[age], rates[age], deaths.get(age, np.nan), people.get(age, np.nan))
        for age in sorted(rates)
    ]
    return _Schedule(*np.array(table, float).reshape(-1, 5).T)


def _low_at_80(schedules: dict[str, _Schedule], year: int) -> Iterator[Mistake]:
    """Yield a mistake if the death rate at 80 is below any country's, by more than chance."""
    at_80 = [
        (schedule.rates[at], schedule.counts[at])
        for schedule in schedules.values()
        for at in np.flatnonzero(schedule.starts <= 80)[-1:]
    ]
    rates, deaths = np.transpose(at_80)
    highest = rates.mean() * (1 + 3 / np.sqrt(max(deaths.sum(), 0.5))) ** 2  # that chance allows
    if year <= _LAST_YEAR_OF_LIMITS and 0 < highest < _LOWEST_RATE_AT_80:
        problem = f"its death rate at 80 in {year} is only {rates.mean():.2g}"
        yield Mistake("too_few_deaths", problem, _ALL_CAUSES)


def _unbalanced(schedules: dict[str, _Schedule], year: int) -> Iterator[Mistake]:
    """Yield a mistake if the old die far faster than they are replaced, in both sexes.

    A small generation, such as that of a war, does that at one age but not at all of them.
    """
    ratios = np.array(
        [
            [schedule.deaths_per_entrant(age) for age in (70, 75, 80)]
            for schedule in schedules.values()
        ]
    )
    known = ratios[~np.isnan(ratios)]
    if len(known) and known.min() > _MOST_DEATHS_PER_ENTRANT:
        problem = (
            f"in {year}, over {known.min():.1f} times as many of its old people die as reach their "
            "age, and in real populations the two are about equal"
        )
        yield Mistake("too_many_deaths", problem, _ONE_YEAR)


def _level(schedules: dict[str, _Schedule], year: int) -> Iterator[Mistake]:
    """Yield mistakes of rates too low (as for one cause) or too high (as for many years)."""
    yield from _low_at_80(schedules, year)
    later_gain = _LATER_GAIN * max(0, year - _LAST_YEAR_OF_LIMITS)
    for age, (least, most) in _YEARS_LEFT.items():
        for sex, schedule in schedules.items():
            years, margin = schedule.years_left(age), schedule.chance(age)
            said = f"its life expectancy at {age} in {year} is about {years:.0f} years for {sex}s"
            if years > most + later_gain + margin and schedule.starts[-1] > age:
                problem = f"{said}, which is higher than any country's"
                yield Mistake("too_few_deaths", problem, _ALL_CAUSES)
            if years < least * (1 - margin / most):
                problem = f"{said}, which is lower than any country's"
                yield Mistake("too_many_deaths", problem, _ONE_YEAR)
    yield from _unbalanced(schedules, year)


def _sexes(schedules: dict[str, _Schedule], year: int) -> Iterator[Mistake]:
    """Yield a mistake if men clearly outlive women, which points to swapped codes."""
    women, men = (schedules[sex] for sex in SEXES)
    age = int(max(50, women.starts[0], men.starts[0]))
    lead = men.years_left(age) - women.years_left(age)
    if lead > _MOST_MALE_LEAD + np.hypot(women.chance(age), men.chance(age)):
        problem = f"its men outlive its women by {lead:.1f} years from age {age} in {year}"
        remedy = "Check that the sexes are not swapped, in the table or under codes."
        yield Mistake("sexes_swapped", problem, remedy)


def _zeros(schedules: dict[str, _Schedule], year: int, first_age: int) -> Iterator[Mistake]:
    """Yield a mistake if nobody dies at an age where some must have."""
    for sex, schedule in schedules.items():
        starts, is_zero = schedule.starts, schedule.rates == 0
        # This lies below every country's rates: 0.0007 at age 50, and 0.009 at 80.
        lowest_rates = np.maximum(1e-5 * np.exp(0.085 * starts), 3e-5)
        is_large = schedule.people * lowest_rates >= _SURELY_SOME_DEATHS
        # Without counts, a place is known to be large if some die at every age from 30 to 49.
        if not is_zero[(starts >= 30) & (starts < 50)].any():
            is_large |= np.isnan(schedule.people) & (starts >= 55) & (starts < 90)
        is_used = ~(schedule.ends <= min(first_age, 20)) & (starts < 95)
        for at in np.flatnonzero(is_zero & is_large & is_used)[:1]:
            first, last = starts[at], schedule.ends[at] - 1
            ages = f"{first:g} to {last:g}" if last > first else f"{first:g}"
            problem = f"none of its {sex}s aged {ages} dies in {year}, which chance cannot explain"
            yield Mistake("no_deaths", problem, "Check whether that 0 stands for a missing figure.")


def _leaps(schedules: dict[str, _Schedule], year: int) -> Iterator[Mistake]:
    """Yield a mistake if an adult rate leaps or falls beyond chance, as after a wrong cell."""
    for sex, schedule in schedules.items():
        groups, steps = schedule.adult_steps
        if len(groups) < 3:
            continue
        starts, rates = schedule.starts[groups], schedule.rates[groups]
        variances = 1 / np.maximum(schedule.counts[groups], 0.5)
        chance = 5 * np.sqrt(variances[1:] + variances[:-1])
        # Over a wide age group, a real rate can stray further from its usual rise.
        limits = np.maximum(np.log(_LEAP) + 0.03 * np.maximum(np.diff(starts) - 5, 0), chance)
        for at in np.flatnonzero(np.abs(steps) > limits)[:1]:
            problem = (
                f"its {sex} death rate in {year} goes from {rates[at]:.2g} at age {starts[at]:g} "
                f"to {rates[at + 1]:.2g} at {starts[at + 1]:g}"
            )
            remedy = "Check the figures at both ages for a lost or an extra digit."
            yield Mistake("rate_leaps", problem, remedy)


def _falls(schedules: dict[str, _Schedule], year: int) -> Iterator[Mistake]:
    """Yield a mistake if the old do not die at a far higher rate than the middle-aged."""
    for sex, schedule in schedules.items():
        middle, old = (
            schedule.rates[(schedule.starts >= 45) & (schedule.starts < 60)],
            schedule.rates[schedule.starts >= 75],
        )
        if len(middle) and len(old) and old.mean() < 1.5 * middle.mean():
            problem = f"its {sex} death rates in {year} do not rise with age"
            remedy = "Check that each column is what it is taken for, and in order of age."
            yield Mistake("rates_do_not_rise", problem, remedy)


def _mostly_fractions(values: Floats) -> bool:
    return bool(4 * np.count_nonzero(values % 1) > 3 * np.count_nonzero(values))


def _thousands(rows: np.ndarray, year: int) -> Iterator[Mistake]:
    """Yield a mistake if few deaths mostly have fractions, as they then may be in thousands."""
    deaths, people = (
        rows["value"][rows["statistic"] == statistic] for statistic in ("deaths", "exposure")
    )
    is_small = people.sum() < _LARGEST_COUNTRY_IN_THOUSANDS and deaths.sum() < 20_000
    # A model's rates times whole people give long fractions, where thousands have three decimals.
    is_modelled = (
        len(people) > 0
        and not _mostly_fractions(people)
        and _mostly_fractions((1000 * deaths).round(6))
    )
    if is_small and _mostly_fractions(deaths) and not is_modelled:
        problem = f"its {deaths.sum():,.0f} deaths in {year} have fractions, so may be in thousands"
        remedy = "If so, give the deaths and the population in people."
        yield Mistake("counts_in_thousands", problem, remedy)


def doubts(rows: np.ndarray, year: int, first_age: int = 0) -> list[Mistake]:
    """Return the first finding of each check. `rows` are the records of one population's year."""
    schedules = {sex: _schedule(rows[rows["sex"] == sex]) for sex in SEXES}
    checks = [check(schedules, year) for check in (_level, _sexes, _leaps, _falls)]
    checks += [_zeros(schedules, year, first_age), _thousands(rows, year)]
    return [first for found in checks if (first := next(found, None))]
