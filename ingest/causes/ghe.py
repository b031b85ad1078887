"""WHO's Global Health Estimates: deaths and years lived with disability, by cause, age and sex."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa
from pyarrow import csv

from lifegap.ingest.causes.assembling import FIRST_NEEDED_AGE, grids_of, log_errors
from lifegap.ingest.causes.diseases import BY_GHE_CODE
from lifegap.ingest.causes.names import cause_named
from lifegap.ingest.causes.tables import DEATHS, GHE, TOTAL, CauseTable
from lifegap.ingest.causes.years import Period
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.populations import same_populations
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.vocabulary import SEXES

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
_FETCHED = re.compile(r"ghe_([A-Z]{3})_(\d{4})\.csv\.gz")
_MOST_FETCHED_BYTES = 50_000_000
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
        is_used = ~np.isnan(values) & np.isin(sexes, SEXES) & (ages[:, 0] >= 0)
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


def unneeded(sources: Sequence[Source], periods: Mapping[str, Sequence[Period]]) -> list[Source]:
    """Return the fetched files whose names are of other countries or years than `periods` need.

    A folder of every country and year has thousands of files, too many to read for each study.
    """
    files: dict[str, dict[int, Source]] = defaultdict(dict)
    for source in sources:
        if named := _FETCHED.fullmatch(source.name):
            files[named[1]][int(named[2])] = source
    needed = {
        (country, year)
        for name, country in same_populations(periods, files).items()
        for period in periods[name]
        for year in period.years_among(files[country])
    }
    return [
        source
        for country, by_year in files.items()
        for year, source in by_year.items()
        if (country, year) not in needed
    ]


def as_fetched(source: Source) -> Batch | None:
    """Return the rows of a file that is just as `lifegap fetch` wrote it, or else None.

    Such a file needs no search for its header or its decimal mark, which is slow.
    """
    if not (isinstance(source, SourceFile) and _FETCHED.fullmatch(source.name)):
        return None
    names = {name: name.upper() for name in COLUMNS}
    texts = (_COUNTRY, _SEX, _AGE, _TITLE)
    types = {names[name]: pa.string() if name in texts else pa.float64() for name in COLUMNS}
    options = csv.ConvertOptions(column_types=types, include_columns=list(types))
    with source.open() as stream:
        content = stream.read(_MOST_FETCHED_BYTES)
    try:
        rows = csv.read_csv(pa.BufferReader(content), convert_options=options)
    except pa.ArrowException:
        return None
    columns = {name: rows[names[name]].combine_chunks() for name in COLUMNS}
    is_whole = len(rows) and len(content) < _MOST_FETCHED_BYTES
    return (
        Batch(source, columns, names, np.arange(len(rows)) + 2, "line", ".") if is_whole else None
    )


def batches_of(table: Table) -> Iterator[Batch]:
    table.require(_REQUIRED, _FETCH_AGAIN)
    return table.batches()


def read(
    batches: Iterable[Batch], causes: Collection[str], is_wanted: Callable[[str], bool]
) -> pd.DataFrame:
    """Return one file's rows of the wanted countries, for the diseases and the named `causes`."""
    parts: list[pd.DataFrame] = []
    size = 0
    for batch in batches:
        size += len(batch)
        countries = batch.filled(_COUNTRY, "a country").unique().to_pylist()
        if others := [country for country in countries if not is_wanted(country)]:
            batch = batch.where(~batch.is_among(_COUNTRY, others))
        parts += map(pd.DataFrame, _rows(batch, causes))
    return pd.concat(parts).assign(file=FileRead(batch.source, GHE, size))


def tables_of(rows: pd.DataFrame) -> Iterator[CauseTable]:
    """Yield all files' tables, without any cause that has a null at an adult age."""
    for grid in grids_of(rows):
        is_total = grid.labels == TOTAL
        lacks_total = np.isnan(grid.values[:, is_total]).any(axis=(0, 1))
        youngest = grid.ages[lacks_total & (grid.ages[:, 1] <= FIRST_NEEDED_AGE), 1].max(initial=0)
        grid = grid.kept(np.arange(len(grid.labels)), grid.ages[:, 0] >= youngest)
        is_whole = np.asarray(~grid.is_missing().any(axis=(0, 2)))
        grid = grid.kept(is_whole, np.arange(len(grid.ages)))
        if grid.measure == DEATHS and TOTAL not in grid.labels:
            raise grid.error("it lacks the deaths from all causes at some sex or age", _FETCH_AGAIN)
        yield from replace(grid, values=np.nan_to_num(grid.values)).tables()
