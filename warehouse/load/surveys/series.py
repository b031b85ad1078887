"""A series: one entry that stands for a survey in each of many countries and years."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import partial

from lifegap.ingest.countries import iso_code, suggested_country
from lifegap.ingest.errors import Advice, OptionError, listed, quoted, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality.files import MortalityFiles
from lifegap.ingest.mortality.series import Series
from lifegap.ingest.mortality.years import complete_years, is_projected, spans
from lifegap.ingest.nhanes.cycles import cycles_named
from lifegap.ingest.populations import codes_for, same_population, same_populations
from lifegap.ingest.respondents.presets import read_preset
from lifegap.load.mortality import read_files
from lifegap.load.raw import RawWriter, raw_table
from lifegap.load.surveys.borrowed import countries_in, suggested_region
from lifegap.load.surveys.history import LAST_FORECAST_YEAR, can_forecast, with_history
from lifegap.load.surveys.published import ncd_risc_of, share_file_of
from lifegap.load.surveys.rows import has_countries, survey_rows
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey

SERIES_PERIODS = raw_table("series_periods", "series_id text, first_year int, last_year int")

# The years of each country, under the name that the survey's files give it. A file of one
# population has the name "".
Offered = Mapping[str, Collection[int]]


def _offered(finder: FileFinder, file: StudyFile, survey: Survey) -> Offered:
    if survey.kind == "nhanes":
        return {"": [cycle.nominal_year for cycle in cycles_named(survey.cycles)]}
    named = survey.country or survey.population
    if survey.format == "ncd_risc":
        files = ncd_risc_of(finder, survey)
        if not named:
            return files.years
        iso, _ = files.key_of(survey.id, named, survey.country, None, None).rows
        return {"": files.years[iso]}
    if survey.kind == "published":
        table = share_file_of(finder, survey)
        names = [] if named else table.populations
        return {name: table.years(name) for name in names} or {"": table.years(named)}
    rows = survey_rows(finder, file, survey)
    names = rows.countries() if has_countries(finder, survey) and not named else []
    return {name: rows.years(name) for name in names} or {"": rows.years(named)}


def _populations(offered: Collection[str], mortality: MortalityFiles | None) -> dict[str, str]:
    """Return each country's name in the mortality files, or else its name in the survey."""
    renamed = same_populations(offered, mortality.populations) if mortality else {}
    return {country: renamed.get(country, country) for country in offered}


def _wanted(
    survey: Survey, offered: Collection[str], names: Mapping[str, str]
) -> tuple[list[str], list[str]]:
    """Return the countries to take, and the countries asked for that the survey's files lack.

    `names` gives the code of each country under the names that the study's files give it. A region
    stands for its countries, of which only those that some file names can be lacking.
    """
    wanted, lacking = [], []
    for name in survey.named_countries:
        if found := same_population(name, offered) or same_population(names.get(name, ""), offered):
            wanted.append(found)
        elif codes := countries_in(name):
            held = same_populations(codes, offered)
            wanted += [held[code] for code in codes if code in held]
            absent = [one for one, code in names.items() if code in codes and code not in held]
            lacking += absent if held else [name]
        elif name in names or iso_code(name):
            lacking.append(name)
        else:
            meant = suggested_region(name) or suggested_country(name) or suggestion(name, offered)
            remedy = f"{meant}Give a country's name or its ISO code, such as BRA, or a region."
            raise OptionError("countries", f"its files have no country {quoted(name)}", remedy)
    if lacking and not wanted:
        problem = f"its files have no BMI for {listed(lacking)}"
        raise OptionError("countries", problem, f"They have {listed(offered)}.")
    return list(dict.fromkeys(wanted)) or list(offered), lacking


def _asked_years(survey: Survey, held: Collection[int], has_history: bool) -> set[int]:
    """Return the years that the entry asks for: some `held` by its files, and any after those.

    A range of years takes only those that the files have. It goes on past the files' last year, as
    a forecast, only if their BMI `has_history`.
    """
    if not held:
        remedy = "Add a column year to the table, or give each survey an entry of its own."
        raise OptionError("years", "its files have no years", remedy)
    asked = survey.years or ([survey.year] if survey.year else "all")
    if asked in ("all", "latest"):
        return set(held)
    if isinstance(asked, str):
        first, last = map(int, asked.split("-"))
        ahead = range(max(held) + 1, last + 1) if has_history else ()
        asked = [year for year in (*held, *ahead) if first <= year <= last] or [first]
    if max(asked) > max(LAST_FORECAST_YEAR, *held):
        problem = f"BMI is forecast to {LAST_FORECAST_YEAR} at most, and not to {max(asked)}"
        raise OptionError("years", problem, "End the years sooner.")
    is_named_alone = survey.year and not survey.years
    if lacking := {year for year in asked if year <= max(held) or is_named_alone} - set(held):
        problem = (
            f"its files have no BMI for {spans(sorted(lacking))}; they have {spans(sorted(held))}"
        )
        raise OptionError("years", problem, "Choose from those years.")
    # NHANES's years are chosen by its cycles, so its `years` can only add to them.
    return set(asked).union(held if survey.kind == "nhanes" else ())


def _with_deaths(
    survey: Survey,
    years: Mapping[str, set[int]],
    held: Mapping[str, Collection[int]],
    name_of: Mapping[str, str],
) -> tuple[dict[str, set[int]], list[str]]:
    """Return each population's `years` that its mortality has, and warnings about the rest."""
    kept, lacking, needs_same_year = {}, defaultdict(list), "own" in survey.asked_years
    for name, bmi_years in years.items():
        pooled = {year: range(year - survey.pool_years + 1, year + 1) for year in bmi_years}
        found = {
            year
            for year in bmi_years
            if not needs_same_year or set(held[name]).issuperset(pooled[year])
        }
        kept[name] = found if held[name] else set()
        if lost := sorted(bmi_years - kept[name]):
            lacking[spans(lost) if kept[name] else ""].append(name_of.get(name, name))
    if not any(kept.values()):
        there = spans(sorted(set[int]().union(*held.values())))
        asked = spans(sorted(set().union(*years.values())))
        problem = f"the mortality files lack {listed(years, 6)} in {asked}; their years are {there}"
        raise OptionError("years", problem, "Choose other countries or years, or add mortality.")
    warnings = [
        f"the study has no mortality for {listed(names, 60)}, so those places are left out."
        for names in [lacking.pop("", [])]
        if names
    ]
    if survey.years not in ("latest", None) or survey.each_cycle:
        for lost_years, names in lacking.items():
            who = "" if len(names) == sum(map(bool, kept.values())) else f" for {listed(names)}"
            warnings.append(
                f"the study has no mortality{who} in {lost_years}, so those years are left out."
            )
    return kept, warnings


def _latest(years: Collection[int], mortality: Sequence[Series]) -> set[int]:
    """Return the last of `years` whose mortality is observed or, if none is, the last of all."""
    observed = [year for year in years if not is_projected(mortality, year)]
    return set(sorted(observed or years)[-1:])


def _load_periods(raw: RawWriter, survey: Survey, years: Collection[set[int]]) -> None:
    """Load the entry's periods. Each must hold two of the `years` of at least one population."""
    for period in survey.periods:
        first, last = map(int, period.split("-"))
        if all(len(own.intersection(range(first, last + 1))) < 2 for own in years):
            held = spans(sorted(set[int]().union(*years)))
            problem = f"{period} holds fewer than two of the series' years, which are {held}"
            raise OptionError("periods", problem, "Widen the period, or add years to the series.")
        raw.insert(SERIES_PERIODS, [{"first_year": first, "last_year": last}], series_id=survey.id)


def _member(survey: Survey, country: str, population: str | None, year: int) -> Survey:
    id_ = "_".join(filter(None, (survey.id, population, str(year)))).lower()
    if survey.kind == "nhanes":
        cycles = [cycle.key for cycle in cycles_named(survey.cycles) if cycle.nominal_year == year]
        return survey.resolved(id=id_, cycles=cycles)
    named = {"country": country} if country and survey.kind == "published" else {}
    return survey.resolved(id=id_, population=population, year=year, **named)


def surveys_of(raw: RawWriter, finder: FileFinder, file: StudyFile, survey: Survey) -> list[Survey]:
    """Return the series' surveys by country and year, and warn once of what the files lack."""
    offered = _offered(finder, file, survey)
    preset = read_preset(finder, survey.format).population if survey.kind == "table" else None
    only = survey.population_name or preset or survey.country or ""
    if "" in offered and survey.countries:
        remedy = "Remove it, or name the column of countries under columns."
        raise OptionError("countries", "this survey is not one of several countries", remedy)
    codes = {code for country in (only, *offered) if country for code in codes_for(country)}
    mortality = read_files(finder, file, codes) if file.study.mortality else None
    only = _populations([only], mortality)[only] if only else ""
    renamed = _populations(offered, mortality)
    populations = {country: code or only for country, code in renamed.items()}
    names = ncd_risc_of(finder, survey).names if survey.format == "ncd_risc" else {}
    names = (mortality.names if mortality else {}) | names
    wanted, lacking = _wanted(survey, offered, names)
    name_of = {code: f"{name} ({code})" for name, code in names.items()}
    in_files = {year for country in wanted for year in offered[country]}
    with_trend = [country for country in wanted if can_forecast(file.study, offered[country])]
    asked = _asked_years(survey, in_files, bool(with_trend))
    ahead = asked - in_files
    years = {
        populations[country]: asked.intersection(offered[country])
        | (ahead if country in (with_trend or wanted) else set())
        for country in wanted
    }
    warnings: list[str] = []
    if ahead and with_trend and (brief := [one for one in wanted if one not in with_trend]):
        warnings.append(f"its files have too few years of {listed(brief, 60)} for a forecast.")
    if mortality:
        if "" in offered:
            if not only:
                raise OptionError(
                    "", "it has no population", 'Add one, such as population = "SWE".'
                )
            mortality.years(only)
        held = {name: complete_years(mortality.series.get(name, [])) for name in years}
        years, of_deaths = _with_deaths(survey, years, held, name_of)
        warnings += of_deaths
        if survey.countries == ["all"]:
            lacking = sorted(name_of[code] for code in set(mortality.names.values()) - set(years))
    warnings += [
        f"its files have no BMI for {listed(lacking, 60)}, so those places are left out."
    ] * bool(lacking)
    if survey.years == "latest" or not (survey.years or survey.year or survey.each_cycle):
        of_own_year = mortality.series if mortality and "own" in survey.asked_years else {}
        years = {name: _latest(kept, of_own_year.get(name, [])) for name, kept in years.items()}
        used = spans(sorted(set().union(*years.values())))
        warnings += [f"it has no years, so the latest, {used}, is used."] * (not survey.years)
    for warning in warnings:
        raw.note(survey.subject, warning, "warning")
    _load_periods(raw, survey, years.values())
    surveys = []
    for country in wanted:
        kept = years[populations[country]]
        in_year = partial(_member, survey, country, populations[country] or None)
        observed = [in_year(year) for year in sorted(kept - ahead)]
        surveys += with_history(file.study, observed, kept & ahead, offered[country], in_year)
    return surveys


def alone_with_history(finder: FileFinder, file: StudyFile, survey: Survey) -> list[Survey]:
    """Return one year of a published table, with the history that its other years give it."""
    if not (file.study.follows_bmi and (survey.country or survey.population)):
        return [survey]
    held = _offered(finder, file, survey)[""]

    def in_year(year: int) -> Survey:
        return survey.resolved(id=f"{survey.id}_{year}", year=year)

    return with_history(file.study, [survey], (), held, in_year)


def named_reference(name: str | None, surveys: Sequence[Survey]) -> str | None:
    """Return the id of the reference survey. "USA" or "world_usa" names a series' latest year."""
    if name is None or any(survey.id == name for survey in surveys):
        return name
    series = [survey for survey in surveys if survey.is_series]
    population = same_population(name, {str(survey.population_name) for survey in series}) or name
    for first in series:
        spellings = map(str.lower, (*map(str, first.line), first.id.rpartition("_")[0]))
        if not {name.lower(), population.lower()}.isdisjoint(spellings):
            return [survey.id for survey in surveys if survey.line == first.line][-1]
    return name


def reference_ids(raw: RawWriter, file: StudyFile) -> set[str]:
    """Return the surveys that gaps are taken against. A region or the world has no default."""
    surveys, id_ = file.study.survey, file.study.reference_id
    for first in (survey for survey in surveys if survey.id == id_):
        is_of_many = first.countries == ["all"] or any(map(countries_in, first.countries[:1]))
        if file.study.reference or not (first.is_series and is_of_many):
            return {survey.id for survey in surveys if survey.line == first.line}
        raw.note(
            "study",
            Advice(
                "it has no gaps in life expectancy between countries",
                'To get them, name a country to compare with, as in reference = "USA".',
            ),
        )
    return set()
