"""Deaths from one cause, as the WHO Mortality Database's portal exports them."""

import re

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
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
        is_empty = batch.texts(name).is_null().to_numpy(False)
        batch.refuse(is_empty, name, "stands where a code is needed", EXPORT_AGAIN)
    years = batch.required("year", can_be_thousands=True)
    batch.refuse(
        (years % 1 > 0) | (years < 1900) | (years > 2200), "year", "is no year", "Mend it."
    )
    rows = pd.DataFrame(
        {
            "country": batch.mapped("country", str.upper, "is no country", EXPORT_AGAIN),
            "year": years.astype(int),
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
    cause = "stands twice for its country, year and sex"
    batch.refuse(is_repeat, "age", cause, "Keep one export, of one cause of death.")
    return rows[is_used]


def read_who_deaths(source: SourceFile) -> tuple[pd.DataFrame, FileRead]:
    """The rows of women and of men in the age groups from 40. A number may be missing."""
    table = Table(source, _COLUMNS, _COLUMNS)
    table.require(list(_COLUMNS), EXPORT_AGAIN)
    batch = table.whole()
    rows = _rows(batch)
    if rows.empty:
        raise InputError(source, "it has no rows by sex and age group from 40", EXPORT_AGAIN)
    return rows, FileRead(source, "who_mortality", len(batch))
