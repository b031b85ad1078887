"""Loading a published table of a factor's shares, for each survey of a population that it has."""

import pandas as pd

from lifegap.ingest.causes.years import MOST_YEARS_APART
from lifegap.ingest.errors import Advice, InputError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.populations import same_population
from lifegap.ingest.published.factors import Codes, read_factor_shares
from lifegap.load.mortality import MORTALITY_PERIODS
from lifegap.load.raw import RawWriter, raw_table
from lifegap.load.surveys import SURVEYS
from lifegap.study.factor import Factor
from lifegap.study.file import StudyFile

FACTOR_SHARES = raw_table(
    "factor_shares",
    "factor text, survey_id text, sex text, age_start int, level text, share double, "
    "draws_name text",
    "age_end int, lower_95 double, upper_95 double, respondents double",
)

_SURVEYS = f"""
    select survey_id, coalesce(surveys.population, ''), scale_deaths is true,
        coalesce(survey_year, max(periods.year))
    from {SURVEYS} left join {MORTALITY_PERIODS} as periods using (survey_id)
    group by survey_id, surveys.population, scale_deaths, survey_year order by survey_id"""


def _nearest_year(rows: pd.DataFrame, year: int | None) -> pd.DataFrame:
    """Return the rows of the year nearest to `year`, if it is near, or else of the latest."""
    held = sorted(set(rows["year"]))
    if held == [0] or not held:
        return rows
    nearest = min(held, key=lambda own: abs(own - year)) if year else held[-1]
    return rows[(rows["year"] == nearest) & (abs(nearest - (year or nearest)) <= MOST_YEARS_APART)]


def load_shares(
    raw: RawWriter, finder: FileFinder, file: StudyFile, factor: Factor, codes: Codes
) -> None:
    source = finder.source(str(factor.shares), factor.encoding)
    table = raw.report(factor.subject, read_factor_shares(source, codes))
    by_population = dict(list(table.groupby("population")))
    surveys = raw.connection.execute(_SURVEYS).fetchall()
    populations = sorted({population for _, population, *_ in surveys})
    if "" in by_population and len(populations) > 1:
        problem = f"it does not say which of {listed(populations, 6)} its shares are of"
        raise InputError(source, problem, "Add a column population.")
    if not table["year"].any() and any(survey.years for survey in file.study.survey):
        problem = f"{source.name} has no years, so every year of a series takes the same shares"
        raw.note(factor.subject, Advice(problem, "Add a column year."), "warning")
    served = []
    for survey_id, population, is_of_a_part, year in surveys:
        name = "" if "" in by_population else same_population(population, by_population)
        # A nation's shares are not those of a state that only borrows its death rates.
        if name is None or (name and is_of_a_part):
            continue
        if len(rows := _nearest_year(by_population[name], year)):
            served.append(survey_id)
            taken = int(rows["year"].iloc[0])
            draws_name = f"{name} {taken}"
            raw.insert(
                FACTOR_SHARES, rows, factor=factor.id, survey_id=survey_id, draws_name=draws_name
            )
            if taken not in (0, year):
                raw.note(f"survey {survey_id}", f"its shares of {factor.id} are those of {taken}.")
    if not served:
        raise InputError(
            source,
            f"it has no shares for {listed(populations, 6)} within {MOST_YEARS_APART} years of a "
            "survey",
            "Name its populations as the surveys do, and check its years.",
        )
