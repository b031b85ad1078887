"""The raw files of WHO's Mortality Database for ICD-10: Morticd10_part1 and so on."""

from collections.abc import Collection, Iterator
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd

from lifegap.ingest.causes.icd import codes_in
from lifegap.ingest.causes.tables import TOTAL, CauseTable
from lifegap.ingest.errors import listed
from lifegap.ingest.populations import same_populations
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.table import Table, is_table

_KEYS = ("country", "admin1", "subdiv", "year", "list", "cause", "sex")
_AGES = {f"deaths{n}": age for n, age in enumerate([*range(5), *range(5, 100, 5)], start=2)}
COLUMNS = (*_KEYS, "frmat", *_AGES)
_SEXES = {1: "male", 2: "female"}
_CONDENSED = "101"
_DETAILED = ("103", "104", "10M")
_OF_PORTUGAL = "UE1"  # a list of its own for 2004 and 2005, whose neighbouring years serve
_DOWNLOAD_AGAIN = "Download the file again, and do not edit it."


@cache
def _shipped(name: str) -> pd.DataFrame:
    return pd.read_csv(Path(__file__).with_name(f"who_{name}.csv"), dtype=str)


def is_who(table: Table) -> bool:
    return "frmat" in table and "list" in table


def recognise(source: Source) -> Table | None:
    table = Table(source, COLUMNS) if is_table(source) else None
    return table if table and is_who(table) else None


def _countries(wanted: Collection[str]) -> dict[int, list[str]]:
    """Return the populations that each of WHO's codes stands for."""
    known = {population: int(code) for code, population in _shipped("countries").to_numpy()}
    found: dict[int, list[str]] = {}
    for name, population in same_populations(wanted, known).items():
        found.setdefault(known[population], []).append(name)
    return found


def _labels(batch: Batch) -> pd.Series:
    lists = batch.filled("list", "a list").to_pandas().str.upper()
    known = (_CONDENSED, *_DETAILED)
    remedy = f"Use WHO's files for ICD-10, whose lists are {listed(known)}."
    batch.refuse(~lists.isin(known).to_numpy(), "list", "is an unknown list of causes", remedy)
    causes = batch.filled("cause", "a cause").to_pandas()
    condensed = dict(_shipped("list_101").to_numpy()) | {"1000": TOTAL}
    detailed = {code: code for code in causes.unique() if codes_in(code) is not None} | {
        "AAA": TOTAL
    }
    labels = causes.map(condensed).where(lists == _CONDENSED, causes.map(detailed))
    batch.refuse(labels.isna().to_numpy(), "cause", "is no cause of its list", _DOWNLOAD_AGAIN)
    return labels


def _rows(batch: Batch, countries: Collection[int]) -> pd.DataFrame:
    """Return the rows of whole countries and of a known sex."""
    is_used = np.isin(batch.required("country"), list(countries))
    for name in ("admin1", "subdiv"):
        is_used &= batch.texts(name, ["NA"]).is_null().to_numpy(False)
    batch = batch.where(is_used & ~batch.is_among("list", [_OF_PORTUGAL]))
    batch = batch.where(np.isin(batch.required("sex"), list(_SEXES)))
    deaths = {age: batch.numbers(name, ["NA"]) for name, age in _AGES.items()}
    for name, age in _AGES.items():
        batch.refuse(deaths[age] < 0, name, "is not a count", _DOWNLOAD_AGAIN)
    keys = {name: batch.required(name).astype(int) for name in ("country", "year", "sex")}
    is_flat = ~batch.is_among("list", [_CONDENSED])
    rows = pd.DataFrame(keys | {"is_flat": is_flat, "label": _labels(batch)} | deaths)
    is_repeated = rows.duplicated([*keys, "label"]).to_numpy()
    batch.refuse(is_repeated, "cause", "stands twice for its country, year and sex", "Keep one.")
    return rows


def _by_age(rows: pd.DataFrame) -> pd.DataFrame:
    """Return deaths by label and age group. An empty column is part of the group before it."""
    deaths = rows[list(_AGES.values())]
    positions = np.flatnonzero(deaths.notna().all())
    if len(positions) < 2:
        return pd.DataFrame()
    starts = deaths.columns[positions].to_numpy(float)
    ages = pd.MultiIndex.from_arrays([starts, [*starts[1:], np.inf]])
    return pd.DataFrame(
        np.add.reduceat(deaths.fillna(0).to_numpy(), positions, 1), rows["label"], ages
    )


def read(table: Table, wanted: Collection[str]) -> Iterator[CauseTable]:
    """Yield the tables of the `wanted` populations that have ages."""
    table.require([*_KEYS, *_AGES], _DOWNLOAD_AGAIN)
    countries = _countries(wanted)
    sizes, parts = zip(
        *((len(batch), _rows(batch, countries)) for batch in table.batches()), strict=True
    )
    file = FileRead(table.source, "who_mortality", sum(sizes))
    keys = ["country", "year", "sex", "is_flat"]
    for (country, year, sex, is_flat), group in pd.concat(parts).groupby(keys):
        if not (deaths := _by_age(group)).empty:
            for name in countries[country]:
                yield CauseTable(name, year, year, _SEXES[sex], [file], deaths, is_flat)
