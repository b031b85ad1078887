"""Loading the other years of mortality that give a policy's baseline its future."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from lifegap.ingest.causes.years import PANDEMIC_YEARS, Period
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality.series import Series
from lifegap.ingest.mortality.years import (
    complete_years,
    is_projected,
    projection_warnings,
    read_periods,
    sources_of,
)
from lifegap.load.mortality import MORTALITY, MORTALITY_PERIODS, read_files
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile

OUTLOOK_YEARS = raw_table(
    "outlook_years",
    "population text, base_year int, years_pooled int, year int, is_projected bool, "
    "sets_rates bool, sets_people bool, replaces_base bool",
)
# Rates from further back would be less like the future than the pandemic's own.
_MOST_YEARS_BACK = 10


def _usual_years(series: Sequence[Series], years: Sequence[int]) -> dict[int, Sequence[Series]]:
    """Return the `years` outside the pandemic, with their source. A projection has no pandemic."""
    return {y: series for y in years if y not in PANDEMIC_YEARS or is_projected(series, y)}


class _Sources:
    """One population's mortality by publisher, with the years that can stand for the future."""

    def __init__(self, series: Sequence[Series]) -> None:
        self._series, by_publisher = series, defaultdict(list)
        for one in series:
            by_publisher[one.publisher].append(one)
        self._years = {
            name: _usual_years(own, complete_years(own)) for name, own in by_publisher.items()
        }

    def projection(self, base: Period) -> dict[int, Sequence[Series]]:
        """Return all the years after `base` in the source that projects furthest."""
        offered = [
            {year: source for year, source in years.items() if year > base.year}
            for years in self._years.values()
        ]
        ahead = [own for own in offered if own and is_projected(own[max(own)], max(own))]
        return max(ahead, key=max, default={})

    def around_pandemic(self, base: Period) -> dict[int, Sequence[Series]]:
        """Return the observed years nearest to the pandemic, in the source of the year `base`."""
        years = self._years[sources_of(self._series, base.year)[0].publisher]
        observed = [year for year, source in years.items() if not is_projected(source, year)]
        first = PANDEMIC_YEARS[0]
        before = [year for year in observed if first - _MOST_YEARS_BACK <= year < first]
        after = [year for year in observed if year > first]
        return {year: years[year] for year in (*before[-1:], *after[:1])}


def load_outlooks(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    """Load each period's later years and, for a year of the pandemic, the years around that."""
    study = file.study
    if not (starts := [scenario.start_year for scenario in study.scenario if scenario.start_year]):
        return
    sql = f"""select distinct population, year, years_pooled, is_mortality_projected
        from {MORTALITY_PERIODS} where year <= ? order by all"""
    bases = raw.connection.execute(sql, [max(starts)]).fetchall()
    files = read_files(finder, file, {name for name, *_ in bases})
    sources = {name: _Sources(files.series[name]) for name in {name for name, *_ in bases}}
    needed: dict[str, dict[int, Sequence[Series]]] = defaultdict(dict)
    for name, base_year, pooled, is_base_projected in bases:
        base = Period(base_year, base_year - pooled + 1, is_base_projected)
        projection = sources[name].projection(base)
        around = sources[name].around_pandemic(base) if base.has_pandemic else {}
        if projection and study.mortality_decline_pct is None:
            of_rates = around | projection
        else:
            of_rates = dict(sorted(around.items())[-1:])
        for year, source in (of_rates | projection).items():
            needed[name].setdefault(year, source)
            row = {
                "is_projected": is_projected(source, year),
                "sets_rates": year in of_rates,
                "sets_people": year in projection,
                "replaces_base": base.has_pandemic and bool(of_rates),
            }
            keys = {"population": name, "base_year": base_year, "years_pooled": pooled}
            raw.insert(OUTLOOK_YEARS, [row | keys], year=year)
    loaded = set(
        raw.connection.execute(f"select distinct population, year from {MORTALITY}").fetchall()
    )
    ages, rows = range(min(study.life_expectancy_at), study.age_groups[-1]), []
    for name, years in needed.items():
        for source in {id(source): source for source in years.values()}.values():
            own = [year for year in years if years[year] is source and (name, year) not in loaded]
            if own:
                reading = read_periods(source, [range(year, year + 1) for year in own], ages)
                expected = projection_warnings(source, own)
                warnings = [warning for warning in reading.warnings if warning not in expected]
                rows.append(raw.report(f"population {name}", replace(reading, warnings=warnings)))
    raw.insert(MORTALITY, pd.concat(rows) if rows else [])
