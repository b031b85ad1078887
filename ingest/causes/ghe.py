"""WHO's Global Health Estimates: deaths and years lived with disability, by cause, age and sex."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from lifegap.ingest.causes.assembling import grids_of, log_errors
from lifegap.ingest.causes.diseases import BY_GHE_CODE
from lifegap.ingest.causes.names import cause_named
from lifegap.ingest.causes.tables import DEATHS, GHE, TOTAL, CauseTable
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.table import Table

_COUNTRY, _YEAR, _SEX = "dim_country_code", "dim_year_code", "dim_sex_code"
_AGE, _CAUSE, _TITLE = "dim_agegroup_code", "dim_ghecause_code", "dim_ghecause_title"
_PEOPLE = "attr_population_numeric"
_COUNTS = {DEATHS: "val_dths_count", "yld": "val_yld_count"}
_ENDINGS = ("numeric", "low", "high")
_REQUIRED = (_COUNTRY, _YEAR, _SEX, _AGE, _CAUSE, f"{_COUNTS[DEATHS]}_numeric")
COLUMNS = (
    *_REQUIRED,
    _TITLE,
    _PEOPLE,
    *(f"{count}_{ending}" for count in _COUNTS.values() for ending in _ENDINGS),
)

# Y0T1 is the first year alone. The other codes of ages overlap these.
_AGES = {"Y0T1": (0, 1), "Y1T4": (1, 5), "YGE_85": (85, np.inf), "Y_GE85": (85, np.inf)}
_AGES |= {f"Y{age}T{age + 4}": (age, age + 5) for age in range(5, 85, 5)}
_OVERLAPPING = ("TOTAL", "D0T27", "M1T11")
_NULL = ("null", "NA")
_FETCH_AGAIN = "Download it again with `lifegap fetch who-ghe`, and do not edit it."


def is_ghe(table: Table) -> bool:
    return _CAUSE in table


def _labels(batch: Batch, causes: Collection[str]) -> np.ndarray:
    """Return each row's cause, by its code. A code that we do not know may have a set's name."""
    codes, first_rows, indices = np.unique(batch.required(_CAUSE), True, True)
    titles = batch.texts(_TITLE).take(first_rows).to_pylist()
    labels: list[str | None] = []
    for code, title in zip(codes, titles, strict=True):
        if code == 0 or code in BY_GHE_CODE:
            labels.append(BY_GHE_CODE[code].name if code else TOTAL)
        else:
            labels.append(title if title and cause_named(title).name in causes else None)
    return np.array(labels, object)[indices]


def _rows(batch: Batch, causes: Collection[str]) -> Iterator[dict[str, object]]:
    """Yield the columns of each measure, for the causes that may be of use."""
    labels = _labels(batch, causes)
    batch, labels = batch.where(labels.astype(bool)), labels[labels.astype(bool)]
    sexes = batch.keywords(_SEX, ["female", "male", "total"])
    age_indices, age_codes = pd.factorize(batch.filled(_AGE, "an age").to_numpy(False))
    is_unknown = ~np.isin(age_codes, [*_AGES, *_OVERLAPPING])[age_indices]
    remedy = "WHO may have changed its codes. Update lifegap, or give the causes as a plain table."
    batch.refuse(is_unknown, _AGE, "is an unknown age group", remedy)
    ages = np.reshape([_AGES.get(code, (np.nan,) * 2) for code in age_codes], (-1, 2))[age_indices]
    years, people = batch.years(_YEAR), batch.numbers(_PEOPLE, _NULL)
    countries = batch.filled(_COUNTRY, "a country").to_numpy(False)
    for measure, count in _COUNTS.items():
        values, *limits = (batch.numbers(f"{count}_{ending}", _NULL) for ending in _ENDINGS)
        # Where fewer died than expected, WHO's other outcomes of the pandemic may be negative.
        is_negative = (values < 0) & (labels != BY_GHE_CODE[1700].name)
        batch.refuse(is_negative, f"{count}_numeric", "is not a count", _FETCH_AGAIN)
        is_used = ~np.isnan(values) & sexes.astype(bool) & (sexes != "total") & (ages[:, 0] >= 0)
        errors = log_errors(values, *limits)
        if measure != DEATHS:
            is_uncounted = is_used & (values > 0) & ~(people > 0)
            batch.refuse(is_uncounted, _PEOPLE, "stands where people are needed", _FETCH_AGAIN)
            values = values / np.where(people > 0, people, 1)
        columns = {
            "population": countries,
            "first_year": years,
            "last_year": years,
            "sex": sexes,
            "label": labels,
            "age_start": ages[:, 0],
            "age_end": ages[:, 1],
            "value": np.maximum(values, 0),
            "log_error": errors,
        }
        yield {name: column[is_used] for name, column in columns.items()} | {"measure": measure}


def read(table: Table, causes: Collection[str], is_wanted: Callable[[str], bool]) -> pd.DataFrame:
    """Return the rows of the countries that are wanted, for the diseases and the named `causes`."""
    table.require(_REQUIRED, _FETCH_AGAIN)
    parts, size = [], 0
    for batch in table.batches():
        size += len(batch)
        countries = batch.filled(_COUNTRY, "a country").unique().to_pylist()
        if others := [country for country in countries if not is_wanted(country)]:
            batch = batch.where(~batch.is_among(_COUNTRY, others))
        parts += map(pd.DataFrame, _rows(batch, causes))
    return pd.concat(parts).assign(file=FileRead(table.source, GHE, size))


def tables_of(rows: pd.DataFrame) -> Iterator[CauseTable]:
    """Yield all files' tables. A cause with a null at an adult age is not told apart."""
    for grid in grids_of(rows):
        is_whole = ~grid.is_missing().any(axis=(0, 2))
        grid = grid.kept(is_whole, np.arange(len(grid.ages)))
        if grid.measure == DEATHS and TOTAL not in grid.labels:
            raise grid.error("it lacks the deaths from all causes at some sex or age", _FETCH_AGAIN)
        yield from replace(grid, values=np.nan_to_num(grid.values)).tables()
