"""Loading deaths and illness by cause, for the populations and years whose mortality is used."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial

import pandas as pd

from lifegap.ingest.causes.by_name import common_name
from lifegap.ingest.causes.diseases import DISEASES
from lifegap.ingest.causes.files import CauseFiles
from lifegap.ingest.causes.names import Cause, partition
from lifegap.ingest.causes.placing import Placer
from lifegap.ingest.causes.plain import SHAPE
from lifegap.ingest.causes.results import Result, results_of
from lifegap.ingest.causes.rows import death_rows, illness_rows
from lifegap.ingest.causes.selections import with_total
from lifegap.ingest.causes.tables import DEATHS, CauseTable
from lifegap.ingest.causes.utilities import with_disutility
from lifegap.ingest.causes.years import MOST_YEARS_APART, Period
from lifegap.ingest.errors import Advice
from lifegap.ingest.files.finder import FileFinder
from lifegap.load.cause_notes import note_causes
from lifegap.load.describing import leading_to_keys, stacked_entries
from lifegap.load.mortality import MORTALITY, MORTALITY_PERIODS
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile
from lifegap.study.mortality import Causes

SET_CAUSES = raw_table(
    "set_causes", "risk_set text, cause text", "icd10 text, icd10_source text, risks_of text"
)
_OF_DEATHS = (
    "population text, year int, risk_set text, sex text, cause text, age_start int, age_end int, "
    "mixed_deaths double, ill_defined_deaths double, largest_mixed text, first_year int, "
    "last_year int, marks text[]",
    "deaths double, log_error double",
)
CAUSE_DEATHS = raw_table("cause_deaths", *_OF_DEATHS)
CAUSE_DEATHS_AHEAD = raw_table("cause_deaths_ahead", *_OF_DEATHS)
CAUSE_ILLNESS = raw_table(
    "cause_illness",
    "population text, year int, risk_set text, sex text, cause text, measure text, age_start int, "
    "age_end int, rate double",
    "log_error double",
)

# Heart disease, diabetes and stroke, each with the names under which a set may have it.
_MAIN_DISEASES = [
    {name, *DISEASES[name].parts, *DISEASES[name].stands_for}
    for name in ("ischaemic heart disease", "diabetes", "stroke")
]

# A policy's baseline runs beyond the pandemic, so it needs the causes that a distant projected year
# would take.
_AHEAD = Period(9999, 9999, is_projected=True)


@dataclass(frozen=True)
class LoadedCauses:
    """The sets by cause that got any rows, and whether the headline can be by disease.

    It can be if the causes list ischaemic heart disease, stroke and diabetes separately for most of
    the study's places and observed years.
    """

    risk_sets: frozenset[str] = frozenset()
    tells_main_diseases: bool = False


def _periods(raw: RawWriter) -> dict[str, list[Period]]:
    sql = f"""select population, year, year - min(years_pooled) + 1, bool_or(is_mortality_projected)
        from {MORTALITY_PERIODS} group by population, year order by population, year"""
    periods = defaultdict(list)
    for population, *period in raw.connection.execute(sql).fetchall():
        periods[population].append(Period(*period))
    return periods


def _counted_deaths(raw: RawWriter, population: str, year: int, sex: str) -> pd.Series | None:
    """Return the study's deaths by single age, if it has counts of them."""
    from lifegap.analysis.life_tables.populations import life_tables

    sql = f"from {MORTALITY} where population = ? and year = ?"
    rows = raw.connection.execute(sql, [population, year]).df()
    wide = rows.pivot(index=["sex", "age_start", "age_end"], columns="statistic", values="value")
    wide = wide.reindex(columns=["deaths", "exposure", "death_rate", "death_probability"])
    wide = wide.assign(
        deaths=wide["deaths"].fillna(wide["exposure"] * wide["death_rate"]),
        exposure=wide["exposure"].fillna(wide["deaths"] / wide["death_rate"]),
    )
    if wide["exposure"].isna().all():
        return None
    singles = life_tables(wide.reset_index().assign(period_id=0), 100).to_pandas()
    deaths = singles[singles["sex"] == sex].set_index("age")["deaths"]
    return None if deaths.isna().any() else deaths


def _tables(
    raw: RawWriter, files: CauseFiles, periods: Mapping[str, Sequence[Period]]
) -> Iterator[CauseTable]:
    """Yield the tables. One that lists only some causes gets the study's deaths as its total."""
    tables = [table for table in with_disutility(files.tables()) if table.population in periods]
    own_years = {(name, period.year) for name in periods for period in periods[name]}
    served = {one.population for one in tables if (one.population, one.last_year) in own_years}
    for table in tables:
        if not table.is_selection:
            yield table
        elif (table.population, table.last_year) in own_years or table.population not in served:
            deaths = _counted_deaths(raw, table.population, table.last_year, table.sex)
            yield with_total(table, deaths if table.first_year == table.last_year else None)


def _share_with_main_diseases(
    results: Sequence[Result], periods: Mapping[str, Sequence[Period]]
) -> float:
    """Return the share of observed places and years whose causes list all of `_MAIN_DISEASES`."""
    every = [(name, period) for name in periods for period in periods[name]]
    observed = {(name, period) for name, period in every if not period.is_projected} or set(every)
    told = set()
    for result in results:
        names = set(map(common_name, result.measures[DEATHS].figures[0]))
        if all(names & spellings for spellings in _MAIN_DISEASES):
            told.add((result.population, result.period))
    return len(told & observed) / max(len(observed), 1)


def _read(
    raw: RawWriter,
    finder: FileFinder,
    entries: Sequence[Causes],
    placers: Sequence[Placer],
    periods: Mapping[str, Sequence[Period]],
    wanted: Mapping[str, Sequence[Period]],
) -> list[CauseTable]:
    """Return the entries' tables. `wanted` has the study's `periods`, and any for a policy."""
    own = [cause for placer in placers for cause in placer.causes if cause.risks_of == cause.name]
    names = {name.lower() for cause in own for name in (cause.name, *cause.also, *cause.within)}
    files = CauseFiles(wanted, names)
    for entry in stacked_entries(entries):
        found = finder.sources(entry.path, entry.encoding)
        sources = [entry.described(source, periods) for source in found]
        with leading_to_keys(finder, SHAPE, entry.options):
            files.add(finder.locate(entry.path), sources, entry.population, entry.options)
    return list(_tables(raw, files, periods))


def _insert(raw: RawWriter, placers: Sequence[Placer], results: Sequence[Result]) -> None:
    for placer in placers:
        rows = [
            {"cause": o.name, "icd10": o.icd10, "icd10_source": o.source, "risks_of": o.risks_of}
            for o in placer.causes
        ]
        raw.insert(SET_CAUSES, rows, risk_set=placer.risk_set)
    raw.insert(CAUSE_DEATHS, death_rows(results))
    raw.insert(CAUSE_ILLNESS, illness_rows(results))


def load_factor_causes(
    raw: RawWriter,
    finder: FileFinder,
    entries: Sequence[Causes],
    sets: Mapping[str, Sequence[Cause]],
) -> set[str]:
    """Load the causes of another factor's `sets`, and return the sets that got any rows.

    The files are read separately for the factor, so that adding a factor cannot change which files
    are used for BMI.
    """
    placers = [Placer(name, partition(causes)) for name, causes in sets.items()]
    periods = _periods(raw)
    tables = _read(raw, finder, entries, placers, periods, periods)
    results = list(results_of(tables, periods, placers, cache(partial(_counted_deaths, raw))))
    _insert(raw, placers, results)
    note_causes(raw, tables, periods, placers, results)
    return {result.risk_set for result in results}


def load_causes(
    raw: RawWriter,
    finder: FileFinder,
    file: StudyFile,
    sets: Mapping[str, Sequence[Cause]],
    offered: Collection[str],
) -> LoadedCauses:
    """Load deaths and illness by cause. `sets` gives the causes that each set has risks for.

    The sets that are only `offered`, and not asked for, are left out if the causes do not fit them.
    """
    if not sets:
        if file.study.causes and not file.study.factor:
            problem = "none of its risk_sets is by cause, so its [[causes]] are not used"
            raw.note("study", Advice(problem, "Add gbd_2019, say."), "warning")
        return LoadedCauses()
    placers = [Placer(name, partition(causes)) for name, causes in sets.items()]
    periods = _periods(raw)
    has_policies = any(scenario.start_year for scenario in file.study.scenario)
    ahead = {
        name: [_AHEAD]
        for name, own in periods.items()
        if has_policies and any(period.has_pandemic for period in own)
    }
    wanted = {name: [*own, *ahead.get(name, ())] for name, own in periods.items()}
    tables = _read(raw, finder, file.study.causes_of_bmi, placers, periods, wanted)
    counted = cache(partial(_counted_deaths, raw))
    results = list(results_of(tables, periods, placers, counted))
    share_by_disease = _share_with_main_diseases(results, periods)
    tells_main_diseases = share_by_disease > 0.5
    served = {result.risk_set for result in results}
    by_disease = {one.risk_set for one in placers if one.is_by_disease and one.risk_set in offered}
    if served - by_disease and not tells_main_diseases:
        served -= by_disease
    if by_disease and share_by_disease and not tells_main_diseases:
        problem = (
            f"only {share_by_disease:.0%} of the study's places and years have deaths by disease, "
            "so every main figure uses risks for all causes, which usually give more deaths"
        )
        remedy = "For a count by disease, build those places and years alone."
        raw.note("causes", Advice(problem, remedy), "warning")
    if served and not share_by_disease:
        problem = "it is left out, as no population's causes tell its main diseases apart"
        remedy = "For a year from 2020 to 2022, give that year's own causes."
        for name in by_disease - served:
            raw.note(f"risk set {name}", Advice(problem, remedy))
    results = [result for result in results if result.risk_set in served]
    placers = [one for one in placers if one.risk_set in served or one.risk_set not in offered]
    _insert(raw, placers, results)
    raw.insert(CAUSE_DEATHS_AHEAD, death_rows(list(results_of(tables, ahead, placers, counted))))
    note_causes(raw, tables, periods, placers, results)
    if not results:
        problem = (
            "no population has deaths by cause, sex and age that serve its year of mortality, so "
            "only risks for all causes give results"
        )
        remedy = (
            f"Choose a year within {MOST_YEARS_APART} years of the causes. In a study file, also "
            "check that [[causes]] names populations as [[mortality]] does."
        )
        raw.note("causes", Advice(problem, remedy), "warning")
    return LoadedCauses(frozenset(served), tells_main_diseases)
