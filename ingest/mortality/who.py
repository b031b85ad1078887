"""Deaths from lung cancer, as the WHO Mortality Database's portal exports them."""

import re

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.vocabulary import sex_from_word

EXPORT_AGAIN = (
    "Export 'Trachea, bronchus, lung cancers' from the WHO Mortality Database's portal, for all "
    "countries, years, sexes and ages."
)
_COLUMNS = {
    "country": "Country Code",
    "year": "Year",
    "sex": "Sex",
    "age": "Age group code",
    "deaths": "Number",
    "percent_of_deaths": "Percentage of cause-specific deaths out of total deaths",
    "deaths_per_100000": "Death rate per 100 000 population",
}
_AGE_CODE = re.compile(r"age_?(\d+)(_\d+|_over)?")
_NO_ONE_GROUP = -1

FIRST_YEAR = 1950
# The countries, years and ages from which the effect on other causes of death is estimated.
COUNTRIES = (
    *("AUS", "AUT", "BEL", "CAN", "CHE", "DNK", "ESP", "FIN", "FRA", "GBR", "HUN"),
    *("IRL", "ISL", "ITA", "JPN", "NLD", "NOR", "NZL", "PRT", "SWE", "USA"),
)
_FEWEST_COUNTRIES = 10
# Lung cancer has caused at most a tenth of US deaths from age 40, and all cancers a quarter.
_MOST_OF_DEATHS = 0.13


def _age_start(code: str) -> int | None:
    if code in ("age_all", "age_unknown"):
        return _NO_ONE_GROUP
    found = _AGE_CODE.fullmatch(code)
    if not found:
        return None
    start = int(found[1])
    is_usual = found[2] == ("_over" if start == 85 else f"_{start + 4}") and start % 5 == 0
    return start if is_usual or start < 40 else None


def _sex(word: str) -> str | None:
    return "other" if word in ("all", "unknown") else sex_from_word(word)


def _rows(batch: Batch) -> pd.DataFrame:
    for name in ("country", "sex", "age"):
        batch.filled(name, "a code", EXPORT_AGAIN)
    rows = pd.DataFrame(
        {
            "country": batch.mapped("country", str.upper, "is no country", EXPORT_AGAIN),
            "year": batch.years_from("year", 1900),
            "sex": batch.mapped("sex", _sex, "is not one of WHO's sexes", EXPORT_AGAIN),
            "age_start": batch.mapped(
                "age", _age_start, "is not one of WHO's five-year age groups", EXPORT_AGAIN
            ).astype(int),
            "deaths": batch.numbers("deaths", can_be_thousands=True),
            "percent_of_deaths": batch.numbers("percent_of_deaths"),
            "deaths_per_100000": batch.numbers("deaths_per_100000", can_be_thousands=True),
        }
    )
    is_used = ((rows["sex"] != "other") & (rows["age_start"] >= 40)).to_numpy()
    for name, most in (("deaths", np.inf), ("percent_of_deaths", 100), ("deaths_per_100000", 1e5)):
        is_bad = is_used & ((rows[name] < 0) | (rows[name] > most)).to_numpy()
        batch.refuse(is_bad, name, "is out of range", EXPORT_AGAIN)
    is_repeat = rows.duplicated(["country", "year", "sex", "age_start"]).to_numpy() & is_used
    problem = "stands twice for its country, year and sex"
    batch.refuse(is_repeat, "age", problem, "Keep one export, of one cause of death.")
    return rows[is_used]


def read_who_deaths(source: Source) -> tuple[pd.DataFrame, FileRead]:
    """Return the rows of women and of men in the age groups from 40. A number may be missing."""
    table = Table(source, _COLUMNS, _COLUMNS)
    table.require(list(_COLUMNS), EXPORT_AGAIN)
    batch = table.whole()
    rows = _rows(batch)
    if rows.empty:
        raise InputError(source, "it has no rows by sex and age group from 40", EXPORT_AGAIN)
    return rows, FileRead(source, "who_mortality", len(batch))


def _check_cause(source: Source, us: pd.DataFrame) -> None:
    """Refuse an export with too many deaths for lung cancer, as no column names its cause."""
    if set(us["age_start"]) != set(range(40, 90, 5)) or us["sex"].nunique() < 2:
        problem = "it lacks the USA's deaths of women and of men in each age group from 40"
        raise InputError(source, problem, EXPORT_AGAIN)
    known = us[us["percent_of_deaths"] > 0]
    all_deaths = (100 * known["deaths"] / known["percent_of_deaths"]).sum()
    if known["deaths"].sum() > _MOST_OF_DEATHS * all_deaths:
        problem = (
            f"its cause makes {known['deaths'].sum() / all_deaths:.0%} of US deaths from age 40, "
            "which is too many for lung cancer"
        )
        raise InputError(source, problem, EXPORT_AGAIN)


def _check_population(
    source: Source, us: pd.DataFrame, population: str, exposures: pd.Series
) -> None:
    """Refuse a population whose exposures are not those of the whole USA, as the deaths are."""
    people = (1e5 * us["deaths"] / us["deaths_per_100000"]).groupby(us["year"]).sum(min_count=20)
    ratios = (exposures / people).dropna()
    if len(ratios) and abs(ratios.median() - 1) > 0.05:
        problem = (
            f"the projection takes the USA's deaths from it, but the exposures of the population "
            f"{population} are {ratios.median():.0%} of the people behind its rates"
        )
        raise InputError(source, problem, "Set population to the whole USA, or remove lung_cancer.")


def lung_cancer_deaths(
    export: tuple[pd.DataFrame, FileRead],
    population: str,
    exposures: pd.Series,
    until: int,
    needs_countries: bool,
) -> Reading[tuple[pd.DataFrame, bool]]:
    """Return an export's rows of lung cancer, and whether it has enough of COUNTRIES.

    If it has too few countries, only the USA's rows are returned. The USA's rows must fit the
    `exposures` of `population` from age 40, by year. A warning says if they do not reach the year
    `until`.
    """
    (rows, read), notes, warnings = export, [], []
    rows = rows[rows["country"].isin(COUNTRIES) & (rows["year"] >= FIRST_YEAR)]
    lacks_rates = (rows["deaths"] > 0) & ~(rows.filter(regex="percent|100000") > 0).all(axis=1)
    if gaps := int((rows["deaths"].isna() | lacks_rates).sum()):
        notes = [
            f"{gaps:,} of WHO's rows lack a number or a rate, and fits that need it omit them."
        ]
    rows = rows[rows["deaths"].notna()]
    us = rows[rows["country"] == "USA"]
    _check_cause(read.source, us)
    _check_population(read.source, us, population, exposures)
    cells = us.groupby("year").size()
    whole = exposures.index.intersection(cells.index[cells == 20])
    if absent := sorted(set(range(FIRST_YEAR, until)) - set(whole)):
        years = listed(absent, 6)
        warnings.append(f"the model of lung cancer lacks US deaths or exposures of {years}.")
    held = set(rows["country"][~lacks_rates & (rows["year"] <= 2006)])
    is_enough = len(held) >= _FEWEST_COUNTRIES
    if needs_countries and not is_enough:
        problem = (
            f"it has deaths and rates for {len(held)} of the {len(COUNTRIES)} countries from which "
            f"the effect of smoking on other causes is estimated ({listed(sorted(held))})"
        )
        raise InputError(read.source, problem, f"{EXPORT_AGAIN} Or give smoking_coefficients.")
    if is_enough and (others := sorted(set(COUNTRIES) - held)):
        names = listed(others)
        warnings.append(f"WHO's export lacks {names}, so our coefficients rest on the others.")
    return Reading((rows if is_enough else us, is_enough), [read], notes, warnings)
