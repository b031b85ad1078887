"""Loading a study's projections."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

import pandas as pd

from lifegap import shipped
from lifegap.ingest.errors import Advice, OptionError, listed, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality import who
from lifegap.ingest.mortality.death_counts import counts_among
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.histories import read_histories
from lifegap.ingest.populations import KNOWN_CODES
from lifegap.ingest.published.smoking import read_cohort_smoking, read_translation
from lifegap.load.mortality import read_files
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile
from lifegap.study.projection import Projection

PROJECTIONS = raw_table(
    "projections",
    "projection_id text, study_order int, population text, base_cycle text, base_year int, "
    "last_year int, mortality_year int, age_25_year int, input_kind text",
    "risk_cohort_id text, smoking_series text, smoking_coefficients text, "
    "can_estimate_coefficients bool, first_cohort int, last_cohort int",
)
PROJECTION_MORTALITY = raw_table(
    "projection_mortality",
    "projection_id text, year int, sex text, age int, deaths double, exposure double",
)
PROJECTION_RISKS = raw_table(
    "projection_risks", "model text, term text, other_term text, estimate double, covariance double"
)
PROJECTION_CYCLES = raw_table(
    "projection_cycles",
    "projection_id text, sample text, cycle text, cycle_year int, midpoint double",
    "period text",
)
PROJECTION_RESPONDENTS = raw_table(
    "projection_respondents",
    "projection_id text, cycle text, seqn int, stratum int, psu int, sex text, age int, "
    "is_top_coded bool, is_pregnant bool, examination_weight double, interview_weight double",
    "bmi double, height_cm double, reported_height_cm double, reported_weight_kg double, "
    "weight_10_years_ago_kg double, weight_at_25_kg double, height_at_25_cm double, "
    "has_smoked bool, has_quit bool, age_began_smoking double, years_since_quitting double",
)
PROJECTION_LUNG_CANCER = raw_table(
    "projection_lung_cancer",
    "projection_id text, country text, year int, sex text, age_start int, deaths double",
    "percent_of_deaths double, deaths_per_100000 double",
)
PROJECTION_SMOKING = raw_table(
    "projection_smoking", "projection_id text, sex text, birth_year int, age int, prevalence double"
)
PROJECTION_TRANSLATION = raw_table(
    "projection_translation", "projection_id text, sex text, age_start int, coefficient double"
)

PAPER_RISKS = shipped.DATA / "preston_2012" / "risks.csv"
# Every draw of every stage is held in memory, so their number is capped.
MAX_DRAWS = 10_000

T = TypeVar("T")


def _load_paper_risks(raw: RawWriter) -> None:
    printed = raw.shipped(PAPER_RISKS, "projection_risks")
    keys = ["model", "term", "estimate", "standard_error"]
    pairs = printed.melt(keys, var_name="other_term", value_name="correlation").dropna()
    others = printed.set_index(["model", "term"])["standard_error"].rename("other_error")
    pairs = pairs.join(others, on=["model", "other_term"])
    covariance = pairs["correlation"] * pairs["standard_error"] * pairs["other_error"]
    raw.insert(PROJECTION_RISKS, pairs.assign(covariance=covariance))


def _load_mortality(
    raw: RawWriter, finder: FileFinder, file: StudyFile, projection: Projection
) -> pd.Series:
    """Load the baseline year and the years of lung cancer. Return each year's exposure from 40."""
    population, baseline = projection.population, projection.baseline_year
    remedy = "Add a [[mortality]] with HMD's USA.Deaths_1x1.txt and USA.Exposures_1x1.txt."
    if not file.study.mortality:
        raise OptionError("population", "a projection needs deaths, and the study has none", remedy)
    files = read_files(finder, file, [population])
    available, series = files.years(population), files.series[population]
    if baseline not in available:
        problem = (
            f"the mortality files for {population} lack {baseline}, the year of the baseline; "
            f"they run from {available[0]} to {available[-1]}"
        )
        raise OptionError("mortality_year", problem, "Set mortality_year to a year that they have.")
    years = {baseline: counts_among(series, range(25, 86), baseline)}
    if years[baseline] is None:
        problem = f"{population} has no deaths and exposures of {baseline} by single age, 25 to 85+"
        raise OptionError("population", problem, remedy)
    for year in available if projection.lung_cancer else []:
        if year >= who.FIRST_YEAR and year != baseline:
            read = partial(counts_among, series, range(40, 86, 5), year)
            years[year] = finder.remembered((counts_among, population, year), read)
    loaded = pd.concat(raw.report(projection.subject, one) for one in years.values() if one)
    raw.insert(PROJECTION_MORTALITY, loaded, projection_id=projection.id)
    return loaded[loaded["age"] >= 40].groupby("year")["exposure"].sum()


def _check_cohort(file: StudyFile, projection: Projection) -> None:
    ids = [cohort.id for cohort in file.study.cohort]
    if projection.risks and projection.risks not in ids:
        raise OptionError(
            "risks",
            f"'{projection.risks}' is not a cohort's id; the study has {listed(ids)}",
            f"{suggestion(projection.risks, ids)}Name a [[cohort]], or remove the key to use the "
            "paper's Table B1.",
        )


def _load_smoking(
    raw: RawWriter, finder: FileFinder, projection: Projection, exposures: pd.Series
) -> dict[str, object]:
    """Return the projection's settings on smoking. `exposures` are by year, from age 40."""

    def read(reader: Callable[..., T], path: str, *options: int) -> T:
        arguments = projection.described(finder.source(path, projection.encoding)), *options
        return finder.remembered((reader, *arguments), partial(reader, *arguments))

    subject, insert = projection.subject, partial(raw.insert, projection_id=projection.id)
    series, coefficients = projection.cohort_smoking, projection.smoking_coefficients
    export = read(who.read_who_deaths, str(projection.lung_cancer))
    options = projection.population, exposures, projection.base_year, not coefficients
    deaths, can_estimate = raw.report(subject, who.lung_cancer_deaths(export, *options))
    insert(PROJECTION_LUNG_CANCER, deaths)
    settings: dict[str, object] = {
        "smoking_series": "supplied" if series else "nhanes",
        "smoking_coefficients": "supplied" if coefficients else "estimated",
        "can_estimate_coefficients": can_estimate,
        "first_cohort": projection.first_cohort,
    }
    if series:
        # The last cohort is the one in its early twenties, whose smoking can be foreseen.
        first, last = projection.first_cohort, (projection.base_year - 25) // 5 * 5
        rows, cohorts = raw.report(subject, read(read_cohort_smoking, series, first, last))
        insert(PROJECTION_SMOKING, rows)
        settings |= {"first_cohort": cohorts[0], "last_cohort": cohorts[-1]}
    if coefficients:
        insert(PROJECTION_TRANSLATION, raw.report(subject, read(read_translation, coefficients)))
    return settings


def _warnings(projection: Projection) -> Iterator[str]:
    """Yield the warnings that follow from the projection's keys, before any file is read."""
    if projection.last_year != projection.until:
        yield Advice(
            f"it moves in steps of ten years from {projection.base_year}, so it ends in "
            f"{projection.last_year}, not {projection.until}",
            f"Set until = {projection.last_year + 10} to pass that year.",
        )
    if projection.population in KNOWN_CODES - {"USA"}:
        yield f"its BMI and smoking are those of the USA, but its deaths {projection.population}'s."
    if not projection.lung_cancer:
        yield "it has no lung_cancer, so only BMI is projected, not smoking."
    elif not projection.cohort_smoking:
        yield (
            "it has no cohort_smoking, so smoking is as NHANES's survivors recall it. That series "
            "is nearly flat for women, and misses most of their gain."
        )


def _load(raw: RawWriter, finder: FileFinder, file: StudyFile, projection: Projection) -> None:
    _check_cohort(file, projection)
    exposures = _load_mortality(raw, finder, file, projection)
    histories = read_histories(
        NhanesFiles.at(finder, projection.path, projection.encoding),
        projection.cycles,
        projection.base_cycle,
        projection.periods,
        with_smoking=bool(projection.lung_cancer),
        needs_smoking=not projection.cohort_smoking,
    )
    cycles, people = raw.report(projection.subject, histories)
    raw.insert(PROJECTION_CYCLES, cycles, projection_id=projection.id)
    raw.insert(PROJECTION_RESPONDENTS, people, projection_id=projection.id)
    for message in _warnings(projection):
        raw.note(projection.subject, message, "warning")
    smoking = _load_smoking(raw, finder, projection, exposures) if projection.lung_cancer else {}
    is_simulated = any(
        cohort.simulated for cohort in file.study.cohort if cohort.id == projection.risks
    )
    start = cycles["cycle"][cycles["sample"] == "age_25_start"].tolist()
    raw.insert(
        PROJECTIONS,
        [smoking | {"projection_id": projection.id}],
        study_order=file.study.projection.index(projection) + 1,
        population=projection.population,
        base_cycle=projection.base_cycle,
        base_year=projection.base_year,
        last_year=projection.last_year,
        mortality_year=projection.baseline_year,
        age_25_year=projection.base_year - 5 * (start != [projection.base_cycle]),
        risk_cohort_id=projection.risks,
        input_kind="simulated" if is_simulated else "microdata",
    )


def load_projections(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    """Load every [[projection]]."""
    if file.study.projection and file.study.draws > MAX_DRAWS:
        problem = f"{file.study.draws:,} draws are more than a projection's limit of {MAX_DRAWS:,}"
        raise file.error("key 'draws'", problem, "Use fewer, or build the projection apart.")
    if any(not projection.risks for projection in file.study.projection):
        _load_paper_risks(raw)
    for projection in file.study.projection:
        with file.entry(projection.location):
            _load(raw, finder, file, projection)
