"""The UN's World Population Prospects: its life tables, and its populations by age.

The life tables have millions of rows, so they are read in batches and only countries' rates kept.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality.regions import geography_of
from lifegap.ingest.mortality.series import COLUMNS, Series
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.table import Table, is_table
from lifegap.ingest.tables.values import Floats, as_code
from lifegap.ingest.tables.vocabulary import SEXES

_KEYS = ("locid", "iso3_code", "parentid", "location", "time", "agegrpstart", "agegrpspan")
_OF_RATES, _OF_PEOPLE = ("sex", "mx"), ("popfemale", "popmale")
_VARIANTS = ("Medium", "Estimates")
_REVISION = 2024  # a revision's own year is the first that it projects
_AGAIN = "Download the UN's CSV file again, as `lifegap fetch wpp` does."
_OLDER_WORKBOOK = re.compile(r"WPP201\d_(MORT|POP|INT)_F\d.*\.xlsx?$", re.IGNORECASE)
_OLDER_LAYOUT = "it has the UN's older layout, of 2019 or before, which gives no ISO codes"
_GET_NEWER = "Get the current revision's CSV files with `lifegap fetch wpp`."
_TOGO = "the UN revised Togo in January 2026, in a separate file. These are its figures of 2024."
_MODELLED = (
    "its death rates are the UN's estimates, which are modelled where deaths are not registered."
)


def _kept(batch: Batch, is_rates: bool) -> Batch:
    if "variant" in batch.columns:
        batch = batch.where(batch.is_among("variant", _VARIANTS))
    return batch.where(batch.is_among("sex", SEXES)) if is_rates else batch


def _values(batch: Batch, is_rates: bool) -> Iterator[pd.DataFrame]:
    keys = {
        "place": batch.required("locid").astype(np.int32),
        "year": batch.years("time").astype(np.int16),
        "age": batch.required("agegrpstart").astype(np.int16),
        "is_open": batch.required("agegrpspan") < 0,
    }
    for name in ("mx",) if is_rates else _OF_PEOPLE:
        values = batch.required(name)
        batch.refuse(values < 0, name, "is negative", _AGAIN)
        is_male = batch.is_among("sex", ["male"]) if is_rates else name == "popmale"
        yield pd.DataFrame(keys | {"is_male": is_male, "value": values * (1 if is_rates else 1000)})


@dataclass(frozen=True)
class _Content:
    values: pd.DataFrame  # by place, year and is_male, with a column for each first age
    places: pd.DataFrame  # iso3_code, parentid and location, by place
    record: FileRead


class WppFile:
    """A file of life tables or of populations. It is parsed when its content is first asked for."""

    def __init__(self, table: Table) -> None:
        self._table, self.source, self.is_rates = table, table.source, "mx" in table
        revision = re.search(r"WPP(20\d\d)", self.source.name)
        self.projected_from = int(revision[1]) if revision else _REVISION

    @cached_property
    def content(self) -> _Content:
        parts, places, count = list[pd.DataFrame](), [], 0
        for whole in self._table.batches():
            count, batch = count + len(whole), _kept(whole, self.is_rates)
            parts += _values(batch, self.is_rates)
            firsts = batch.where(~parts[-1]["place"].duplicated().to_numpy())
            places.append(
                pd.DataFrame({n: as_code(firsts.texts(n)).to_pandas() for n in _KEYS[:4]})
            )
        named = pd.concat(places).drop_duplicates("locid")
        named.index = pd.Index(named["locid"].astype(int))
        rows = pd.concat(parts)
        # A region is listed under each grouping that it belongs to.
        is_country = rows["place"].isin(named.dropna(subset="iso3_code").index)
        keys = ["place", "year", "is_male", "age"]
        rows = rows[is_country | ~rows.duplicated(keys)] if not self.is_rates else rows[is_country]
        if rows.empty or not rows["is_open"].any():
            raise InputError(self.source, "it has no country's ages up to an open one", _AGAIN)
        if (is_twice := rows.duplicated(keys)).any():
            self._refuse(named, rows.loc[is_twice, keys].iloc[0], "is given twice")
        values = rows.set_index(keys)["value"].unstack("age")
        for (place, year, is_male), ages in values[values.isna().any(axis=1)][:1].iterrows():
            self._refuse(named, (place, year, is_male, ages.isna().idxmax()), "is lacking")
        format_ = "wpp_life_table" if self.is_rates else "wpp_population"
        return _Content(values, named, FileRead(self.source, format_, count))

    def _refuse(self, places: pd.DataFrame, key: tuple[int, int, bool, int], fault: str) -> None:
        place, year, is_male, age = key
        where = f"{places.loc[place, 'location']} {year}, {SEXES[int(is_male)]}"
        raise InputError(self.source, f"age {age} {fault}", _AGAIN, where)


def recognise(source: SourceFile) -> WppFile | None:
    if _OLDER_WORKBOOK.match(source.name):
        raise InputError(source, _OLDER_LAYOUT, _GET_NEWER)
    if b"locid" not in source.head(2000).lower().replace(b"\0", b"") or not is_table(source):
        return None
    table = Table(source, [*_KEYS, "variant", *_OF_RATES, *_OF_PEOPLE])
    for value_columns in (_OF_RATES, _OF_PEOPLE):
        if all(name in table for name in (*_KEYS, *value_columns)):
            return WppFile(
                table.select({name: name for name in (*_KEYS, "variant", *value_columns)})
            )
        if all(name in table for name in (*_KEYS[3:], *value_columns)):
            raise InputError(source, _OLDER_LAYOUT, _GET_NEWER)
    return None


def _regrouped(people: pd.DataFrame, rates: pd.DataFrame) -> Floats:
    """Return `people` in the age groups of `rates`. A group such as 0-4 is split by survival."""
    ages = np.arange(max(people.columns[-1], rates.columns[-1]) + 1)
    of_people, of_rates = (
        np.searchsorted(table.columns, ages, "right") - 1 for table in (people, rates)
    )
    hazards = rates.to_numpy()[:, of_rates]
    alive = np.exp(hazards / 2 - hazards.cumsum(axis=1))
    shares = alive / (alive @ np.eye(len(people.columns))[of_people])[:, of_people]
    return np.asarray(people.to_numpy()[:, of_people] * shares @ np.eye(of_rates[-1] + 1)[of_rates])


def _series(file: WppFile, values: pd.DataFrame, statistic: str) -> Iterator[Series]:
    """Yield a series for each country."""
    starts, content = values.columns.to_numpy(float), file.content
    geography = None if file.is_rates else geography_of(content.places, content.values)
    places, years, is_male = (
        values.index.get_level_values(n).repeat(len(starts)) for n in range(3)
    )
    ages = (np.tile(bounds, len(values)) for bounds in (starts, np.append(starts[1:], np.nan)))
    sexes = pd.Categorical.from_codes(is_male.astype(int), SEXES)
    columns = (years.astype(int), sexes, statistic, *ages, values.to_numpy().ravel())
    codes = content.places["iso3_code"].to_dict()
    is_unrevised = file.projected_from == _REVISION and content.places["iso3_code"].count() > 1
    for place, rows in pd.DataFrame(dict(zip(COLUMNS, columns, strict=True))).groupby(places):
        yield Series(
            codes[place],
            content.record,
            rows,
            notes=[_MODELLED, _TOGO] if codes[place] == "TGO" and is_unrevised else [_MODELLED],
            is_checked=True,
            projected_from=file.projected_from,
            geography=geography,
        )


def rate_series(file: WppFile) -> list[Series]:
    return list(_series(file, file.content.values, "death_rate"))


def people_series(people: WppFile, rates: WppFile) -> list[Series]:
    """Return the mid-year population, as exposure, in the years and age groups of `rates`."""
    counts, of_rates = people.content.values.align(rates.content.values, "inner", axis=0)
    regrouped = pd.DataFrame(_regrouped(counts, of_rates), counts.index, of_rates.columns)
    return list(_series(people, regrouped, "exposure"))


def filtered(series: list[Series], filter: Mapping[str, Sequence[str]]) -> list[Series]:
    """Return only the countries in the filter, so that others can come from another source."""
    for column, codes in filter.items() if series else ():
        if column.lower() != "iso3_code":
            problem = f"the UN's files cannot be filtered by {quoted(column)}"
            raise InputError(
                series[0].file.source, problem, 'Use filter = { ISO3_code = ["BRA"] }.'
            )
        series = [one for one in series if one.population in map(str.upper, codes)]
    return series
