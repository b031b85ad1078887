"""Loading each kind of survey: a published table, NHANES, or any other table of respondents."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby
from math import inf
from operator import attrgetter

from lifegap import shipped
from lifegap.ingest.errors import OptionError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.nhanes.cycles import cycles_named
from lifegap.ingest.nhanes.domains import is_examined
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.measures import read_measures
from lifegap.ingest.respondents.codebook import Variable, groupings
from lifegap.ingest.respondents.domains import Domains
from lifegap.ingest.respondents.summary import Summary, measure_of, summary
from lifegap.load.raw import RESPONDENTS, RawWriter, raw_table
from lifegap.load.surveys.borrowed import BORROWERS, borrower_of, load_borrowed_detail
from lifegap.load.surveys.checks import check_ages, check_subgroups
from lifegap.load.surveys.history import load_forecasts, unlisted_surveys
from lifegap.load.surveys.in_place import scanned
from lifegap.load.surveys.own_psus import drop_own_psus
from lifegap.load.surveys.published import Published, load_published
from lifegap.load.surveys.rows import survey_rows
from lifegap.load.surveys.series import reference_ids
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey

# With replicates, the variance is the sum of each one's scale * (its estimate - the full one)^2.
SURVEYS = raw_table(
    "surveys",
    "survey_id text, input_kind text, source text, bmi_min double, bmi_max double, "
    "keep_proxies bool, exclude_pregnant bool, has_psus bool, single_psu text, smallest_cell int, "
    "subgroups int, position int, is_reference bool, is_modelled bool, is_mortality_own bool",
    "population text, bmi_decimals int, replicate_method text, "
    "replicate_degrees_of_freedom int, replicate_scales double[], first_year int, last_year int, "
    "series_id text, survey_year int, scale_deaths bool, format text, correction_error double, "
    "bmi_cuts double[], history_id text, history_for text, forecast_from text",
)
SUBGROUPS = raw_table("subgroups", "survey_id text, subgroup text, grouping text")
SERIES = raw_table("series", "series_id text")
SAMPLES = raw_table(
    "samples",
    "survey_id text, bmi_measure text, has_bmi_column bool, is_correctable bool",
    "rows_read bigint",
)
FACTOR_SURVEYS = raw_table("factor_surveys", "factor text, survey_id text, bmi_measure text")
MISREPORTING_COEFFICIENTS = raw_table(
    "misreporting_coefficients",
    "quantity text, sex text, age_start int, reported double, reported_squared double, "
    "age double, age_squared double, constant double, respondents int",
    "age_end int",
)


def _add_sample(
    raw: RawWriter,
    survey: Survey,
    measure: str,
    rows: int | None,
    has_bmi: bool,
    is_in_classes: bool = False,
) -> None:
    is_correctable = measure == "self_reported" and not is_in_classes
    row = {"has_bmi_column": has_bmi, "is_correctable": is_correctable}
    raw.insert(SAMPLES, [row], survey_id=survey.id, bmi_measure=measure, rows_read=rows)


def _published(raw: RawWriter, survey: Survey, table: Published) -> Summary:
    for measure in table.measures:
        _add_sample(raw, survey, measure, None, has_bmi=True, is_in_classes=True)
    return Summary(table.source, has_psus=False, years=[table.year] if table.year else [])


def _nhanes(raw: RawWriter, finder: FileFinder, file: StudyFile, survey: Survey) -> Summary:
    cycles, missing = cycles_named(survey.cycles), survey.missing.get("subgroup", ())
    top_coded = [(min(cycle.top_coded_age for cycle in cycles), inf)]
    check_ages(file, survey, top_coded)  # before any file is read
    files = NhanesFiles.at(finder, survey.path, survey.encoding)
    by = groupings({name: Variable(name) for name in survey.by}, survey.subgroup_names, missing)
    asked = survey.bmi_measure, survey.keep_proxies, by, survey.filter
    read = read_measures(files, cycles, *asked, domains := Domains(), survey.factors)
    people = raw.report(survey.subject, read)
    raw.insert(RESPONDENTS, people, survey_id=survey.id)
    counts = people["bmi_measure"].value_counts()
    for measure, rows in counts.items():
        _add_sample(raw, survey, measure, rows, has_bmi=measure == "measured")
    for levels in (one for one in survey.factors if one.factor in domains.factors):
        # The rows of measured BMI have the examination's weights, and the others the interview's.
        best = "measured" if is_examined(levels.column or "") else "self_reported"
        row = {"factor": levels.factor, "bmi_measure": best if best in counts else counts.index[0]}
        raw.insert(FACTOR_SURVEYS, [row], survey_id=survey.id)
    return Summary(
        f"NHANES {listed(cycle.label for cycle in cycles)} (NCHS)",
        has_psus=True,
        age_ranges=top_coded,
        subgroups=domains.subgroups,
        years=[year for cycle in cycles for year in cycle.span],
    )


def _add_classes(raw: RawWriter, survey: Survey, cuts: Sequence[float]) -> None:
    for key in sorted(survey.model_fields_set & {"bmi_range", "bmi_decimals"}):
        raise OptionError(key, "its respondents have only a class of BMI", "Remove the key.")
    borrower = borrower_of(survey, [survey.population] if survey.population else [])
    raw.insert(BORROWERS, [borrower._asdict()], survey_id=survey.id)
    raw.note(
        f"survey {survey.entry_id}",
        f"its respondents have only a class of BMI, with cuts at {listed(f'{c:g}' for c in cuts)}. "
        "Any finer detail is borrowed, and intervals allow for the error in that.",
    )


def _table(raw: RawWriter, finder: FileFinder, file: StudyFile, survey: Survey) -> Summary:
    subject, scan = survey.subject, scanned(raw, finder, survey)
    rows = raw.report(subject, scan).rows if scan else survey_rows(finder, file, survey)
    measure = measure_of(rows)
    if not (survey.bmi_measure or rows.keys.bmi_measure):
        raw.note(subject, "it has no bmi_measure, so its BMI is taken as measured.", "warning")
    if scan:
        count, has_psus = scan.rows.count, "psu" in rows.codebook.columns
    else:
        batches, has_psus, warnings = rows.read(survey.population, survey.year)
        count = raw.add_respondents(survey.id, measure, batches)
        for message in warnings:
            raw.note(subject, message, "warning")
    has_bmi = "bmi" in rows.codebook.columns
    factors = [{"factor": factor} for factor in sorted(rows.domains.factors)]
    raw.insert(FACTOR_SURVEYS, factors, survey_id=survey.id, bmi_measure=measure)
    # What holds for the files is said once, and not for each of their countries and years.
    loaded = raw.report(f"survey {survey.entry_id}", summary(finder, rows, measure, has_psus))
    _add_sample(raw, survey, measure, count, has_bmi, is_in_classes=bool(loaded.bmi_cuts))
    if loaded.bmi_cuts:
        _add_classes(raw, survey, loaded.bmi_cuts)
    return loaded


def _summaries(
    raw: RawWriter, finder: FileFinder, file: StudyFile, surveys: Sequence[Survey]
) -> Iterator[Summary]:
    """Load the surveys of one entry, and yield a summary of each."""
    ages = range(file.study.age_groups[0], file.study.age_groups[-1])
    if surveys[0].kind == "published":
        tables = load_published(raw, finder, surveys, ages)
        with file.entry(surveys[0].location):
            yield from map(partial(_published, raw), surveys, tables)
        return
    for survey in surveys:
        with file.entry(survey.location):
            yield (_nhanes if survey.kind == "nhanes" else _table)(raw, finder, file, survey)


def _add(raw: RawWriter, file: StudyFile, survey: Survey, loaded: Summary, **about: object) -> None:
    for message in check_ages(file, survey, loaded.age_ranges):
        raw.note(survey.subject, message)
    check_subgroups(file, survey, sorted(loaded.subgroups))
    subgroups = [{"subgroup": name, "grouping": by} for name, by in loaded.subgroups.items()]
    raw.insert(SUBGROUPS, [{"subgroup": "all", "grouping": "all"}, *subgroups], survey_id=survey.id)
    kind = "published_table" if survey.kind == "published" else "microdata"
    options = {"keep_proxies", "exclude_pregnant", "single_psu", "bmi_decimals", "scale_deaths"}
    years = [survey.year] if survey.year else loaded.years
    if survey.history and not years:
        years = [survey.history.last_year]  # a table that names no year is read at its last
    raw.insert(
        SURVEYS,
        [survey.model_dump(include=options) | loaded.replicates],
        survey_id=survey.id,
        population=survey.population_name,
        input_kind="simulated" if survey.simulated else kind,
        source=survey.source or loaded.source,
        has_psus=loaded.has_psus,
        format=survey.format,
        bmi_cuts=loaded.bmi_cuts,
        smallest_cell=file.study.smallest_cell_of(survey),
        bmi_min=survey.bmi_range[0],
        bmi_max=survey.bmi_range[1],
        subgroups=len(loaded.subgroups),
        first_year=min(years, default=None),
        last_year=max(years, default=None),
        survey_year=survey.own_year or max(years, default=None),
        series_id=survey.entry_id if survey.is_series else None,
        is_modelled=survey.format == "ncd_risc",
        is_mortality_own=survey.asked_years == ["own"],
        **about,
    )


def load_surveys(
    raw: RawWriter, finder: FileFinder, file: StudyFile, progress: Callable[[str, float], None]
) -> None:
    """Load every [[survey]]."""
    raw.insert(MISREPORTING_COEFFICIENTS, raw.shipped(shipped.MISREPORTING, "misreporting"))
    errors = raw.shipped(shipped.CORRECTION_ERRORS, "correction_errors").set_index("survey")
    references, done = reference_ids(raw, file), 0
    for position, (id_, entry) in enumerate(groupby(file.study.survey, attrgetter("entry_id"))):
        listed_surveys = list(entry)
        unlisted = unlisted_surveys(listed_surveys)
        surveys = [survey for survey in listed_surveys if not survey.is_forecast]
        surveys += [survey for survey, _ in unlisted.values()]
        raw.insert(SERIES, [{"series_id": id_}] * surveys[0].is_series)
        for survey, loaded in zip(surveys, _summaries(raw, finder, file, surveys), strict=True):
            done += survey.id not in unlisted
            progress(survey.subject, done / (len(file.study.survey) + 1))
            # The equations were fitted on NHANES, whose people know that they will be weighed.
            error = errors["standard_deviation"]["nhanes" if survey.kind == "nhanes" else "other"]
            _, nearest = unlisted.get(survey.id, (survey, survey))
            about = {
                "position": position,
                "is_reference": survey.id in references,
                "history_id": nearest.history.id if nearest.history else None,
                "history_for": nearest.id if survey.id in unlisted else None,
            }
            _add(raw, file, survey, loaded, correction_error=float(error), **about)
            if survey.kind == "published" or loaded.bmi_cuts:
                finder.remembered(load_borrowed_detail, partial(load_borrowed_detail, raw))
    drop_own_psus(raw)
    load_forecasts(raw, file.study, references)
