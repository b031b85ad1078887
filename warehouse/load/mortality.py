"""Loading the years of mortality that a study's surveys ask for."""

from itertools import groupby

import pandas as pd

from lifegap.ingest import mortality
from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.files import FileFinder
from lifegap.ingest.hmd_populations import code_of
from lifegap.ingest.mortality_files import MortalityFiles
from lifegap.ingest.mortality_series import Series
from lifegap.raw_schema import mortality as tables
from lifegap.raw_writer import RawWriter
from lifegap.study.survey import Survey
from lifegap.study_file import StudyFile

_NEEDED = (
    "A life table needs HMD's Deaths_1x1 and Exposures_1x1, or its fltper_1x1 and mltper_1x1: "
    "period data by single age and year."
)


def _spans(years: list[int]) -> str:
    runs = [
        [year for _, year in run] for _, run in groupby(enumerate(years), lambda p: p[1] - p[0])
    ]
    return listed(f"{run[0]}-{run[-1]}" if len(run) > 1 else run[0] for run in runs)


def _read_files(finder: FileFinder, file: StudyFile) -> MortalityFiles:
    files = MortalityFiles({str(survey.population_name) for survey in file.study.survey})
    for entry in file.study.mortality:
        if not files.add(finder.find(entry.path), entry.population):
            raise InputError(finder.locate(entry.path), "it holds no mortality files", _NEEDED)
    files.read()
    return files


def _available_years(files: MortalityFiles, file: StudyFile, survey: Survey) -> list[int]:
    population, place = str(survey.population_name), f"[[survey]] '{survey.id}', key 'population'"
    if population not in files.populations:
        held = sorted(files.populations)
        raise file.error(
            place,
            f"the mortality files have no population '{population}'; they have {listed(held, 60)}",
            suggestion(code_of(population) or population, held)
            + "Use one of those, or add its files to a [[mortality]] path.",
        )
    years = mortality.complete_years(files.series[population])
    if not years:
        found = [f"{one.file.source}" for one in files.series[population]]
        found += [f"{one.source} ({one.description})" for one in files.unusable[population]]
        cause = f"the files for {population} make no life table for both sexes: {listed(found, 6)}"
        raise file.error(place, cause, _NEEDED)
    return years


def _check_ages(file: StudyFile, series: Series, rows: pd.DataFrame) -> None:
    """Death rates must reach from the lowest age of life expectancy past the last age group."""
    lowest, highest = min(file.study.life_expectancy_at), file.study.age_groups[-1]
    rates = rows[rows["statistic"] == "death_rate"]
    ends = rates.groupby("sex")["age_start"].agg(["min", "max"])
    if (ends["min"] > lowest).any() or (ends["max"] < highest).any() or ends.nunique().max() > 1:
        raise InputError(
            series.file.source,
            f"the death rates of {series.population} run from age {ends['min'].max():g} to "
            f"{ends['max'].min():g}+, and the study needs {lowest} to {highest}+ or more, "
            "the same for both sexes",
            "Add the missing ages, or change life_expectancy_at or age_groups.",
        )


def _note_sources(raw: RawWriter, population: str, sources: list[Series], pooled: int) -> None:
    subject = f"population {population}"
    if len(releases := {one.release for one in sources if one.release}) > 1:
        message = (
            f"its HMD files are of different releases ({listed(sorted(releases))}). HMD revises "
            "past years, so download them together."
        )
        raw.note(subject, message, "warning")
    if any(one.file.format == "hmd_life_table" for one in sources):
        raw.note(subject, "its death rates are those of HMD's life tables.")
    if pooled > 1 and all(one.file.format != "hmd_exposures" for one in sources):
        raw.note(subject, "its pooled death rates are plain means of each year's.")


def load_mortality(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    if not file.study.mortality:
        message = "it has no [[mortality]], so there are no life tables, years lost or deaths."
        raw.note("study", message, "warning")
        return
    files = _read_files(finder, file)
    loaded: dict[tuple[str, int], list[Series]] = {}
    for survey in file.study.survey:
        population, place = str(survey.population_name), f"[[survey]] '{survey.id}'"
        available = _available_years(files, file, survey)
        if "mortality_year" not in survey.model_fields_set:
            message = f"it has no mortality_year, so the latest, {available[-1]}, is used."
            raw.note(f"survey {survey.id}", message, "warning")

        for last in sorted({available[-1] if y == "latest" else y for y in survey.mortality_year}):
            years = range(last - survey.pool_years + 1, last + 1)
            for year in years:
                if year not in available:
                    raise file.error(
                        f"{place}, key '{'mortality_year' if year == last else 'pool_years'}'",
                        f"the mortality files for {population} lack {year}; they have "
                        + _spans(available),
                        "Choose from those years, or get newer files.",
                    )
                if (population, year) not in loaded:
                    loaded[population, year] = mortality.sources_of(files.series[population], year)
                    for series in loaded[population, year]:
                        rows = mortality.rows_of(series, year)
                        _check_ages(file, series, rows)
                        raw.insert(tables.mortality, rows)
                        raw.record(series.file)
            if not mortality.can_pool([loaded[population, year] for year in years], years):
                cause = f"the years {years[0]}-{last} differ in their files or their ages"
                raise file.error(f"{place}, key 'pool_years'", cause, "Pool years of one source.")
            _note_sources(raw, population, loaded[population, last], survey.pool_years)
            period = {"year": last, "population": population, "years_pooled": survey.pool_years}
            raw.insert(tables.mortality_periods, [period], survey_id=survey.id, subgroup="all")
