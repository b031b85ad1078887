"""NHIS 1997-2018 as NCHS publishes it: sample adults, with what its other files add."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.linked_deaths.finding import find_deaths
from lifegap.ingest.nhis import codes, files
from lifegap.ingest.nhis.codes import NCHS_PRESET, between, first_of
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.values import Floats

_FAMILY = ("srvy_yr", "hhx", "fmx")
_PERSON = ("fpx", "px")
_STRATA, _PSUS = (list(map(str.lower, NCHS_PRESET.columns[name])) for name in ("stratum", "psu"))
_ADULT = ("age_p", "bmi", "aheight", "aweightp", "wtfa_sa", "intv_qrt", *_STRATA, *_PSUS)
_AS_PUBLISHED = "Use the file as NCHS publishes it."
# What the files of persons and of families may add to those of sample adults.
_ADDED = ["education", "income"]
# What the file of households may add.
_OF_HOUSEHOLDS = ["stratum", "psu", "interview_quarter", "region"]


def _kind(table: Table) -> str | None:
    if "wtfa_sa" in table and "bmi" in table:
        return "adults"
    adds_something = any(column in table for name in _ADDED for column in codes.NCHS[name])
    if adds_something and "hhx" in table and "wtfa_sa" not in table:
        return "persons" if any(name in table for name in _PERSON) else "families"
    if "wtfa_hh" in table and "hhx" in table:
        return "households"
    return None


def _either(batch: Batch, columns: Sequence[str]) -> Floats:
    return first_of(*(batch.numbers(column) for column in columns))


def _ids(batch: Batch, keys: Sequence[str]) -> Floats:
    """Return PUBLICID: four digits of year, six of household, two of family and two of person."""
    household = batch.years("srvy_yr") * 1e10 + batch.required("hhx", can_be_thousands=True) * 1e4
    family = batch.required("fmx") if "fmx" in keys else 0
    return household + family * 100 + np.nan_to_num(_either(batch, _PERSON))


def _design(batch: Batch, weight: str) -> dict[str, Floats]:
    """Return the quarter, stratum and PSU, or NaN where the file lacks them. Refuse gaps."""
    design = {"interview_quarter": between(batch, "intv_qrt", 1, 4)}
    weights = batch.numbers(weight)
    for name, columns in (("stratum", _STRATA), ("psu", _PSUS)):
        design[name] = _either(batch, columns)
        if column := next((one for one in columns if one in batch.columns), None):
            codes.refuse_design_gaps(batch, weights, {column: design[name]})
    return design


def _adults(table: Table, batch: Batch) -> pd.DataFrame:
    table.require(["sex", "age_p"], _AS_PUBLISHED)
    if not any(name in table for name in _PERSON):
        table.require(_PERSON[:1], _AS_PUBLISHED)
    return codes.decoded(batch, codes.NCHS).assign(
        age=between(batch, "age_p", 0, 96),
        bmi=codes.body_mass(batch, "bmi", NCHS_PRESET.implied_decimals["bmi"]),
        interview_year=batch.numbers("srvy_yr"),
        **_design(batch, "wtfa_sa"),
        **codes.body_size(between(batch, "aheight", 1, 95), between(batch, "aweightp", 1, 995)),
    )


def _rows(table: Table, kind: str) -> pd.DataFrame:
    keys = _FAMILY[:2] if kind == "households" else _FAMILY
    table.require(keys, _AS_PUBLISHED)
    batch = table.whole()
    if kind == "adults":
        rows = _adults(table, batch)
    elif kind == "households":
        rows = codes.decoded(batch, codes.NCHS).assign(**_design(batch, "wtfa_hh"))
    else:
        rows = codes.decoded(batch, {name: codes.NCHS[name] for name in _ADDED})
    ids = pd.Series(_ids(batch, keys).astype(np.int64))
    batch.refuse(ids.duplicated().to_numpy(), "hhx", "repeats a record's id", _AS_PUBLISHED)
    return rows.assign(source_row=ids, survey_year=ids // 10**10)


def _filled(adults: pd.DataFrame, others: list[pd.DataFrame], ids: pd.Series) -> pd.DataFrame:
    """Return the adults with their gaps filled from another kind of file, as some years need."""
    if not others:
        return adults
    found = pd.concat(others).set_index("source_row").reindex(ids).set_axis(adults.index)
    for name in found.columns.intersection(_ADDED + _OF_HOUSEHOLDS):
        adults[name] = adults[name].fillna(found[name]) if name in adults else found[name]
    return adults


def _check_design(adults: pd.DataFrame, holders: Mapping[tuple[str, int], Source]) -> None:
    years = adults.loc[adults["stratum"].isna() | adults["psu"].isna(), "survey_year"]
    if len(years):
        year = years.min()
        problem = f"{(years == year).sum():,} of its sample adults of {year} have no stratum or PSU"
        remedy = "Add that year's file of households, househld, with its SAS program."
        raise InputError(holders["adults", year], problem, remedy)


def read_nchs(
    location: Path, sources: Sequence[SourceFile], years: Collection[int]
) -> Reading[pd.DataFrame]:
    """Return the sample adults of `years`, with PUBLICID as their `source_row`."""
    parts: dict[str, list[pd.DataFrame]] = defaultdict(list)
    holders: dict[tuple[str, int], Source] = {}
    read = []
    columns = [*_FAMILY, *_PERSON, *_ADULT, "wtfa_hh", *codes.columns_of(codes.NCHS)]
    for table, layout in files.tables(sources, columns):
        if not (kind := _kind(table)):
            continue
        every = _rows(table, kind)
        rows = every[every["survey_year"].isin(years)]
        for year in rows["survey_year"].unique():
            if (first := holders.setdefault((kind, year), table.source)) != table.source:
                problem = f"it and {table.source} both hold the {kind} of NHIS {year}"
                raise InputError(first, problem, "Keep one of them.")
        if len(rows):
            parts[kind].append(rows)
            read += [FileRead(table.source, f"nhis_{kind}_{table.format}", len(every)), *layout]
    if not parts["adults"]:
        raise InputError(
            location,
            "it holds no NHIS file of sample adults, with WTFA_SA and BMI, for the cohort's years",
            "Add samadult for years from 1997 to 2018. For earlier years, use an IPUMS extract.",
        )
    adults = pd.concat(parts["adults"], ignore_index=True)
    adults = _filled(adults, parts["persons"], adults["source_row"])
    adults = _filled(adults, parts["families"], adults["source_row"] // 100 * 100)
    adults = _filled(adults, parts["households"], adults["source_row"] // 10**4 * 10**4)
    _check_design(adults, holders)
    return Reading(adults, read)


def with_deaths(
    adults: Reading[pd.DataFrame],
    location: Path,
    sources: Sequence[SourceFile],
    release: int | None,
) -> tuple[Reading[pd.DataFrame], int]:
    """Return the adults with their deaths from the linked files, and those files' release."""
    by_year = dict(list(adults.rows.groupby("survey_year")["source_row"]))
    sources = [source for source in sources if not files.is_survey_file(source)]
    linked = find_deaths(location, sources, list(by_year), release, "NHIS")
    deaths = pd.concat(linked[year].of(ids).set_axis(ids.index) for year, ids in by_year.items())
    rows = adults.rows.assign(
        is_linked=deaths["is_linked"],
        is_dead=deaths["MORTSTAT"],
        cause_code=deaths["UCOD_LEADING"],
        death_year=deaths["DODYEAR"],
        death_quarter=deaths["DODQTR"].where(deaths["DODQTR"].between(1, 4)),
        survey_weight=deaths["SA_WGT_NEW"],
    )
    read = [*adults.files, *(one.file_read for one in linked.values())]
    return Reading(rows, read), linked[min(linked)].release
