"""Signs that a year of mortality is not what it is taken for.

The limits lie outside all that the UN estimates and projects for 187 countries in 1990, 2000 and so
on to 2050.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from lifegap.ingest.errors import Advice
from lifegap.ingest.tables.values import Floats
from lifegap.ingest.tables.vocabulary import SEXES

_LOWEST_RATE_AT_80 = 0.01
# The least and the most years that are left at each of these ages.
_YEARS_LEFT = {50: (14.0, 42.0), 80: (3.5, 16.0)}
_MOST_MALE_LEAD = 1.0
_LEAP = 2.5
_GOMPERTZ_SLOPE = 0.09  # by which an adult's log death rate rises in a year of age
_LARGEST_COUNTRY_IN_THOUSANDS = 2_000_000
_ALL_CAUSES = "Check that the deaths are those of all causes, in one whole year."


@dataclass(frozen=True)
class _Schedule:
    """One sex's death rates by age group. `deaths` is NaN where they are not counted."""

    starts: Floats
    ends: Floats
    rates: Floats
    deaths: Floats

    def years_left(self, age: int) -> float:
        """Return a rough life expectancy at `age`, with a constant rate within each age group."""
        if self.starts[0] > age:
            return np.nan
        ends = np.append(self.starts[1:], 120)
        widths = np.clip(ends - np.maximum(self.starts, age), 0, None)
        rates = np.maximum(self.rates, 1e-9)
        alive = np.exp(-np.cumsum(np.append(0, rates * widths)))
        return float(np.sum(-np.diff(alive) / rates))

    @property
    def error(self) -> float:
        """Return a rough standard error of life expectancy, or 0 if deaths are not counted."""
        deaths = np.nansum(self.deaths)
        return float(10 / np.sqrt(deaths)) if deaths else 0.0


def _schedule(rows: np.ndarray) -> _Schedule:
    def by_age(statistic: str) -> dict[float, float]:
        of_statistic = rows[rows["statistic"] == statistic]
        return dict(zip(of_statistic["age_start"], of_statistic["value"], strict=True))

    ends, deaths = dict(zip(rows["age_start"], rows["age_end"], strict=True)), by_age("deaths")
    rates = by_age("death_rate") | {
        age: -np.log1p(-dying) / (ends[age] - age)
        for age, dying in by_age("death_probability").items()
    }
    rates = rates or {
        age: deaths[age] / people
        for age, people in by_age("exposure").items()
        if people and age in deaths
    }
    table = [(age, ends[age], rates[age], deaths.get(age, np.nan)) for age in sorted(rates)]
    return _Schedule(*np.array(table, float).reshape(-1, 4).T)


def _level(schedules: dict[str, _Schedule], year: int) -> Iterator[str]:
    """Yield warnings of rates too low (as for one cause) or too high (as for many years)."""
    at_80 = [
        rate
        for schedule in schedules.values()
        for rate in schedule.rates[schedule.starts <= 80][-1:]
    ]
    if np.mean(at_80) < _LOWEST_RATE_AT_80:
        yield Advice(f"its death rate at 80 in {year} is only {np.mean(at_80):.2g}", _ALL_CAUSES)
    for age, (least, most) in _YEARS_LEFT.items():
        for sex, schedule in schedules.items():
            years, margin = schedule.years_left(age), 2 * schedule.error
            said = f"its life expectancy at {age} in {year} is about {years:.0f} years for {sex}s"
            if years > most + margin and schedule.starts[-1] > age:
                yield Advice(f"{said}, which is higher than any country's", _ALL_CAUSES)
            if years < least - margin / 4:
                remedy = "Check that the deaths are those of one year, and the population whole."
                yield Advice(f"{said}, which is lower than any country's", remedy)


def _sexes(schedules: dict[str, _Schedule], year: int) -> Iterator[str]:
    """Yield a warning if men clearly outlive women, which points to swapped codes."""
    women, men = (schedules[sex] for sex in SEXES)
    age = int(max(50, women.starts[0], men.starts[0]))
    lead = men.years_left(age) - women.years_left(age)
    if lead > _MOST_MALE_LEAD + 2 * np.hypot(women.error, men.error):
        problem = f"its men outlive its women by {lead:.1f} years from age {age} in {year}"
        yield Advice(problem, "Check that the sexes are not swapped, in the table or under codes.")


def _leaps(schedules: dict[str, _Schedule], year: int) -> Iterator[str]:
    """Yield a warning if an adult rate leaps or falls beyond chance, as after a wrong cell."""
    for sex, schedule in schedules.items():
        ends = np.where(np.isnan(schedule.ends), schedule.starts + 8, schedule.ends)
        is_judged = (schedule.starts >= 30) & (schedule.starts < 95) & (schedule.rates > 0)
        starts, rates, ages = (
            schedule.starts[is_judged],
            schedule.rates[is_judged],
            (schedule.starts + ends)[is_judged] / 2,
        )
        if len(rates) < 3:
            continue
        steps = np.abs(np.diff(np.log(rates)) - _GOMPERTZ_SLOPE * np.diff(ages))
        variances = 1 / np.maximum(schedule.deaths[is_judged], 0.5)
        chance = 5 * np.sqrt(variances[1:] + variances[:-1])
        # Without counts, the steps around each one show how far chance goes at its ages.
        nearby = np.array([np.median(steps[max(0, at - 7) : at + 8]) for at in range(len(steps))])
        limits = np.maximum(np.log(_LEAP), np.where(np.isnan(chance), 12 * nearby, chance))
        for at in np.flatnonzero(steps > limits)[:1]:
            problem = (
                f"its {sex} death rate in {year} goes from {rates[at]:.2g} at age {starts[at]:g} "
                f"to {rates[at + 1]:.2g} at {starts[at + 1]:g}"
            )
            yield Advice(problem, "Check the figures at both ages for a lost or an extra digit.")


def _falls(schedules: dict[str, _Schedule], year: int) -> Iterator[str]:
    """Yield a warning if the old do not die at a far higher rate than the middle-aged."""
    for sex, schedule in schedules.items():
        middle, old = (
            schedule.rates[(schedule.starts >= 45) & (schedule.starts < 60)],
            schedule.rates[schedule.starts >= 75],
        )
        if len(middle) and len(old) and old.mean() < 1.5 * middle.mean():
            problem = f"its {sex} death rates in {year} do not rise with age"
            yield Advice(
                problem, "Check that each column is what it is taken for, and in order of age."
            )


def _thousands(rows: np.ndarray, year: int) -> Iterator[str]:
    """Yield a warning if few deaths mostly have fractions, as they then may be in thousands."""
    deaths, people = (
        rows["value"][rows["statistic"] == statistic] for statistic in ("deaths", "exposure")
    )
    is_small = people.sum() < _LARGEST_COUNTRY_IN_THOUSANDS and deaths.sum() < 20_000
    if is_small and 4 * np.count_nonzero(deaths % 1) > 3 * np.count_nonzero(deaths):
        problem = f"its {deaths.sum():,.0f} deaths in {year} have fractions, so may be in thousands"
        yield Advice(problem, "If so, give the deaths and the population in people.")


def doubts(rows: np.ndarray, year: int) -> list[str]:
    """Return the first warning of each check. `rows` are the records of one population's year."""
    schedules = {sex: _schedule(rows[rows["sex"] == sex]) for sex in SEXES}
    checks = [check(schedules, year) for check in (_level, _sexes, _leaps, _falls)]
    return [first for found in (*checks, _thousands(rows, year)) if (first := next(found, None))]
