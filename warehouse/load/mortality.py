"""Loading the years of mortality that a study's surveys ask for."""

from collections.abc import Collection
from itertools import groupby

import pandas as pd

from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality.files import MortalityFiles
from lifegap.ingest.mortality.series import Series, TableOptions
from lifegap.ingest.mortality.years import (
    can_pool,
    complete_years,
    lacking_sex,
    rows_of,
    sources_of,
)
from lifegap.ingest.populations import code_of
from lifegap.load.mortality_checks import checked_ages, row_notes, source_notes
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey

MORTALITY = raw_table(
    "mortality",
    "population text, year int, sex text, statistic text, age_start int, value double",
    "age_end int",
)
MORTALITY_PERIODS = raw_table(
    "mortality_periods",
    "survey_id text, subgroup text, year int, population text, years_pooled int",
)

_NEEDED = (
    "A life table needs period data for single years and each sex: HMD's Deaths_1x1 and "
    "Exposures_1x1, NCHS's life tables, a CDC WONDER export, or a table of deaths or rates."
)


def _spans(years: list[int]) -> str:
    runs = [
        [year for _, year in run] for _, run in groupby(enumerate(years), lambda p: p[1] - p[0])
    ]
    return listed(f"{run[0]}-{run[-1]}" if len(run) > 1 else run[0] for run in runs)


def read_files(finder: FileFinder, file: StudyFile, wanted: Collection[str]) -> MortalityFiles:
    """What the study's [[mortality]] entries say of the `wanted` populations."""
    files = MortalityFiles(wanted)
    for entry in file.study.mortality:
        options = TableOptions(entry.year, entry.rate_per, entry.columns, entry.codes)
        if not files.add(finder.find(entry.path), entry.population, options):
            raise InputError(finder.locate(entry.path), "it holds no mortality files", _NEEDED)
    files.read()
    return files


def available_years(
    files: MortalityFiles, file: StudyFile, population: str, place: str
) -> list[int]:
    """The years that make a life table for both sexes. `place` is the key that names them."""
    if population not in files.populations:
        held = sorted(files.populations)
        raise file.error(
            place,
            f"the mortality files have no population '{population}'; they have "
            + listed((f"'{own}'" if " " in own else own for own in held), 60),
            suggestion(code_of(population) or population, held)
            + "Use one of those, or add its files to a [[mortality]] path.",
        )
    years = complete_years(files.series[population])
    if not years:
        found = [f"{one.file.source}" for one in files.series[population]]
        own = [one for one in files.hmd_files if one.population == population]
        found += [f"{one.source} ({one.description})" for one in own]
        if sex := lacking_sex(files.series[population]):
            cause = f"the files for {population} have no {sex}s: {listed(found, 6)}"
            raise file.error(place, cause, f"Add the same file for {sex}s to a [[mortality]] path.")
        cause = f"the files for {population} make no life table for both sexes: {listed(found, 6)}"
        raise file.error(place, cause, _NEEDED)
    return years


def _populations(survey: Survey) -> dict[str, str]:
    """The population of the whole survey, and of each subgroup that has its own."""
    return {**survey.subgroup_populations, "all": str(survey.population_name)}


class _Loader:
    """Loads each year of each population once, however many surveys use it."""

    def __init__(self, raw: RawWriter, file: StudyFile, files: MortalityFiles) -> None:
        self._raw, self._file, self._files = raw, file, files
        self._available: dict[str, list[int]] = {}
        self._loaded: dict[tuple[str, int], list[Series]] = {}
        self._noted: set[tuple[str, str]] = set()

    def load(self, survey: Survey) -> None:
        place, populations = f"[[survey]] '{survey.id}'", _populations(survey)
        if "all" in survey.subgroup_populations:
            cause = "'all' stands for the whole survey, and not for a subgroup"
            remedy = "Remove it, and give the whole survey's mortality as population."
            raise self._file.error(f"{place}, key 'subgroup_populations'", cause, remedy)
        for subgroup, population in populations.items():
            if population not in self._available:
                key = "population" if subgroup == "all" else "subgroup_populations"
                self._available[population] = available_years(
                    self._files, self._file, population, f"{place}, key '{key}'"
                )
        years = {self._latest(survey) if y == "latest" else y for y in survey.mortality_year}
        for last in sorted(years):
            for population in dict.fromkeys(populations.values()):
                self._load_period(place, population, range(last - survey.pool_years + 1, last + 1))
            self._raw.insert(
                MORTALITY_PERIODS,
                [{"subgroup": name, "population": own} for name, own in populations.items()],
                survey_id=survey.id,
                year=last,
                years_pooled=survey.pool_years,
            )

    def _latest(self, survey: Survey) -> int:
        """The last year that all of a survey's populations have."""
        held = {own: self._available[own] for own in _populations(survey).values()}
        common = set.intersection(*map(set, held.values()))
        if not common:
            raise self._file.error(
                f"[[survey]] '{survey.id}', key 'subgroup_populations'",
                "its populations have no year of mortality in common: "
                + listed(f"{own} ({_spans(years)})" for own, years in held.items()),
                "Add files that give them all one year.",
            )
        if "mortality_year" not in survey.model_fields_set:
            message = f"it has no mortality_year, so the latest, {max(common)}, is used."
            self._raw.note(f"survey {survey.id}", message, "warning")
        return max(common)

    def _load_period(self, place: str, population: str, years: range) -> None:
        available = self._available[population]
        for year in reversed(years):
            if year not in available:
                raise self._file.error(
                    f"{place}, key '{'mortality_year' if year == years[-1] else 'pool_years'}'",
                    f"the mortality files for {population} lack {year}; they have "
                    + _spans(available),
                    "Choose from those years, or get newer files.",
                )
        sources = [self._load_year(population, year) for year in years]
        if not can_pool(sources, years):
            cause = f"{population}'s years {years[0]}-{years[-1]} differ in their source or ages"
            raise self._file.error(f"{place}, key 'pool_years'", cause, "Pool years of one source.")
        self._note(population, source_notes([one for own in sources for one in own], len(years)))

    def _note(self, population: str, notes: list[tuple[str, str]]) -> None:
        for message, level in notes:
            if (population, message) not in self._noted:
                self._noted.add((population, message))
                self._raw.note(f"population {population}", message, level)

    def _load_year(self, population: str, year: int) -> list[Series]:
        if (population, year) not in self._loaded:
            sources = sources_of(self._files.series[population], year)
            self._loaded[population, year] = sources
            rows = pd.concat([rows_of(series, year) for series in sources])
            rows = checked_ages(self._file, sources, rows)
            self._note(population, row_notes(rows))
            self._raw.insert(MORTALITY, rows)
            for series in sources:
                self._raw.record(series.file)
        return self._loaded[population, year]


def load_mortality(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    surveys = file.study.survey
    if not surveys:
        return
    if not file.study.mortality:
        message = "it has no [[mortality]], so there are no life tables, years lost or deaths."
        raw.note("study", message, "warning")
        return
    wanted = {population for survey in surveys for population in _populations(survey).values()}
    loader = _Loader(raw, file, read_files(finder, file, wanted))
    for survey in surveys:
        loader.load(survey)
