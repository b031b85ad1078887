"""Loading a study's projections."""

from functools import partial

import pandas as pd

from lifegap import shipped
from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality.series import Series
from lifegap.ingest.mortality.years import rows_of, sources_of
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.populations import KNOWN_CODES
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.vocabulary import SEXES
from lifegap.load.mortality import available_years, read_files
from lifegap.load.projection_samples import choose_samples, load_samples, sample_warnings
from lifegap.load.projection_smoking import FIRST_YEAR, load_smoking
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

PAPER_RISKS = shipped.DATA / "preston_2012" / "risks.csv"
# Every draw of every stage is held in memory: about 2 GB at this many.
MAX_DRAWS = 10_000


def _place(projection: Projection, key: str) -> str:
    return f"[[projection]] '{projection.id}', key '{key}'"


def _load_paper_risks(raw: RawWriter) -> None:
    printed = pd.read_csv(PAPER_RISKS)
    keys = ["model", "term", "estimate", "standard_error"]
    pairs = printed.melt(keys, var_name="other_term", value_name="correlation").dropna()
    others = printed.set_index(["model", "term"])["standard_error"].rename("other_error")
    pairs = pairs.join(others, on=["model", "other_term"])
    covariance = pairs["correlation"] * pairs["standard_error"] * pairs["other_error"]
    raw.insert(PROJECTION_RISKS, pairs.assign(covariance=covariance))
    raw.record(FileRead(SourceFile(PAPER_RISKS), "projection_risks", len(printed)))


def _counts(raw: RawWriter, series: list[Series], year: int, ages: range) -> pd.DataFrame | None:
    """One year's deaths and exposure, if its sources tell apart each of `ages`."""
    sources = sources_of(series, year)
    rows = pd.concat([rows_of(one, year) for one in sources])
    rows = rows[rows["statistic"].isin(["deaths", "exposure"]) & (rows["age_start"] >= ages[0])]
    counts = rows.pivot(index=["sex", "age_start"], columns="statistic", values="value")
    counts = counts.reindex(columns=["deaths", "exposure"])
    needed = counts.reindex(pd.MultiIndex.from_product([SEXES, ages]))
    if counts.isna().any(axis=None) or not (needed["exposure"] > 0).all():
        return None
    for one in sources:
        raw.record(one.file)
    return counts.reset_index(names=["sex", "age"]).assign(year=year)


def _load_mortality(
    raw: RawWriter, finder: FileFinder, file: StudyFile, projection: Projection
) -> pd.Series:
    """Loads the baseline's year, and those of lung cancer. Returns each one's exposure from 40."""
    population, baseline = projection.population, projection.baseline_year
    place = _place(projection, "population")
    remedy = "Add a [[mortality]] with HMD's USA.Deaths_1x1.txt and USA.Exposures_1x1.txt."
    if not file.study.mortality:
        raise file.error(place, "a projection needs deaths, and the study has none", remedy)
    files = read_files(finder, file, [population])
    available, series = available_years(files, file, population, place), files.series[population]
    if baseline not in available:
        cause = (
            f"the mortality files for {population} lack {baseline}, the year of the baseline; "
            f"they run from {available[0]} to {available[-1]}"
        )
        place = _place(projection, "mortality_year")
        raise file.error(place, cause, "Set mortality_year to a year that they have.")
    years = {baseline: _counts(raw, series, baseline, range(25, 86))}
    if years[baseline] is None:
        cause = f"{population} has no deaths and exposures of {baseline} by single age, 25 to 85+"
        raise file.error(place, cause, remedy)
    for year in available if projection.lung_cancer else []:
        if year >= FIRST_YEAR and year != baseline:
            read = partial(_counts, raw, series, year, range(40, 86, 5))
            years[year] = finder.remembered((_counts, population, year), read)
    loaded = pd.concat(counts for counts in years.values() if counts is not None)
    raw.insert(PROJECTION_MORTALITY, loaded, projection_id=projection.id)
    return loaded[loaded["age"] >= 40].groupby("year")["exposure"].sum()


def _check_cohort(file: StudyFile, projection: Projection) -> None:
    ids = [cohort.id for cohort in file.study.cohort]
    if projection.risks and projection.risks not in ids:
        raise file.error(
            _place(projection, "risks"),
            f"'{projection.risks}' is not a cohort's id; the study has {listed(ids)}",
            f"{suggestion(projection.risks, ids)}Name a [[cohort]], or remove the key to use the "
            "paper's Table B1.",
        )


def _warnings(projection: Projection) -> list[str]:
    warnings = []
    if projection.last_year != projection.until:
        warnings.append(
            f"it moves in steps of ten years from {projection.base_year}, so it ends in "
            f"{projection.last_year}, not {projection.until}. Set until = "
            f"{projection.last_year + 10} to pass that year."
        )
    if projection.population in KNOWN_CODES - {"USA"}:
        warnings.append(
            f"its BMI and smoking are those of the USA, but its deaths {projection.population}'s."
        )
    return warnings


def _load(raw: RawWriter, finder: FileFinder, file: StudyFile, projection: Projection) -> None:
    _check_cohort(file, projection)
    exposures = _load_mortality(raw, finder, file, projection)
    files = NhanesFiles.at(finder, projection.path)
    samples = choose_samples(files, projection)
    load_samples(raw, finder, files, projection, samples)
    for message in _warnings(projection) + sample_warnings(files, projection, samples):
        raw.note(f"projection {projection.id}", message, "warning")
    is_simulated = any(own.simulated for own in file.study.cohort if own.id == projection.risks)
    starts_early = samples["age_25_start"] != samples["base"]
    raw.insert(
        PROJECTIONS,
        [load_smoking(raw, finder, projection, exposures) | {"projection_id": projection.id}],
        study_order=file.study.projection.index(projection) + 1,
        population=projection.population,
        base_cycle=projection.base_cycle,
        base_year=projection.base_year,
        last_year=projection.last_year,
        mortality_year=projection.baseline_year,
        age_25_year=projection.base_year - 5 * starts_early,
        risk_cohort_id=projection.risks,
        input_kind="simulated" if is_simulated else "microdata",
    )


def load_projections(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    """Load every [[projection]]."""
    if file.study.projection and file.study.draws > MAX_DRAWS:
        cause = f"{file.study.draws:,} draws are more than a projection's limit of {MAX_DRAWS:,}"
        raise file.error("key 'draws'", cause, "Use fewer, or build the projection apart.")
    if any(not projection.risks for projection in file.study.projection):
        _load_paper_risks(raw)
    for projection in file.study.projection:
        _load(raw, finder, file, projection)
