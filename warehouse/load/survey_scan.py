"""Checking a table of respondents where it lies, so that its rows need never be copied."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from lifegap.building.scans.source import ParquetSource, Scan, Source
from lifegap.building.scans.spark import Driver, SparkSource, shown
from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.ingest.respondents.codebook import FLAGS
from lifegap.ingest.respondents.scan_sql import NotScannable, ScanSql
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Frame
from lifegap.load.survey_checks import Loading
from lifegap.load.survey_rows import SurveyRows
from lifegap.study.survey import Survey

# Below this a scan saves nothing.
LEAST_ROWS = 50_000
MAX_COMBINATIONS = 200_000
_DECODED = ("sex", "age", "subgroup", "is_filtered_out", *FLAGS)


@dataclass(frozen=True)
class _StandIn(SourceFile):
    """The columns of a table on Spark, as a Parquet file with one empty row."""

    schema: pa.Schema = None

    def __str__(self) -> str:
        return str(self.member)

    @contextmanager
    def _stored(self) -> Iterator[IO[bytes]]:
        content = io.BytesIO()
        empty = [pa.nulls(1, kind) for kind in self.schema.types]
        pq.write_table(pa.table(empty, names=self.schema.names), content)
        content.seek(0)
        yield content


class _OneFile(FileFinder):
    """Gives `source` for the survey's path, and leaves presets and the like to `finder`."""

    def __init__(self, finder: FileFinder, survey: Survey, source: SourceFile) -> None:
        super().__init__(finder.base)
        self._finder, self._path, self._source = finder, survey.path, source

    def find(self, pattern: str, encoding: str | None = None) -> list[SourceFile]:
        return [self._source] if pattern == self._path else self._finder.find(pattern)


@dataclass(frozen=True)
class Scanned:
    rows: SurveyRows
    count: int
    files: list[FileRead]


def _refuse_faults(name: object, sql: ScanSql, profile: pa.Table) -> None:
    if len(profile) > MAX_COMBINATIONS:
        raise NotScannable(
            f"its columns of codes have over {MAX_COMBINATIONS:,} combinations of values",
            "Filter on a column with fewer values, such as a flag.",
        )
    if not len(profile):
        raise InputError(name, "it has no rows", "Check the path in the study.")
    for place, (key, fault) in enumerate(sql.faults()):
        if people := pc.sum(profile[f"fault_{place}"]).as_py():
            remedy = (
                f"Mend them or, if it is a code, declare it, as in missing = {{ {key} = [-9] }}."
            )
            column = f"column {quoted(sql.label_of(key))}"
            raise InputError(name, f"{people:,} of its rows have {fault}", remedy, column)


def _decoded(rows: SurveyRows, sql: ScanSql, profile: pa.Table) -> pa.Table:
    """What each combination of codes means, by the reader and the checks of any other file."""
    totals = {name: pc.sum(profile[name]).as_py() for name in sql.counts(rows.first.people.body)}
    rows.first.people.body.add_counts(totals)
    columns = {key: profile[column].combine_chunks() for key, column in sql.coded.items()}
    labels = {key: sql.label_of(key) for key in sql.places}
    places = np.arange(1, len(profile) + 1)
    batch = Batch(rows.first.source, columns, labels, places, "combination of codes", None)
    ((_, plain),) = rows.first.people.read([batch])
    if rows.codebook.by:
        is_ungrouped = pc.and_not(plain["subgroup"].is_null(), plain["is_filtered_out"])
        rows.domains.ungrouped = pc.sum(profile["people"].filter(is_ungrouped), min_count=0).as_py()
    codes = {column: profile[column] for column in sql.coded.values()}
    return pa.table(codes | {name: plain[name] for name in _DECODED})


def _scan(
    loading: Loading, finder: FileFinder, header: SourceFile, source: Source
) -> tuple[SurveyRows, int]:
    survey, raw = loading.survey, loading.raw
    if survey.join or survey.pool_with:
        raise NotScannable("it has join or pool_with", "Join or pool the files beforehand.")
    rows = SurveyRows(_OneFile(finder, survey, header), survey)
    if rows.is_held:
        cause = "it has a country, a respondent_id or allow_design_gaps"
        raise NotScannable(cause, "Do without those.")
    sql = ScanSql(rows.codebook, source.schema)
    query = sql.profile(rows.first.people.body, MAX_COMBINATIONS + 1)
    profile = source.query(raw.connection, query, {})
    _refuse_faults(header, sql, profile)
    tables = {"decoded": _decoded(rows, sql, profile)}
    raw.scans.append(Scan(survey.id, source, sql.respondents(), tables))
    return rows, pc.sum(profile["people"]).as_py()


def _on_spark(loading: Loading, finder: FileFinder, address: str) -> Scanned:
    survey = loading.survey
    if not loading.raw.can_scan:
        cause = "its rows stay on Spark, so plain dbt could not read them"
        raise loading.file.error(loading.place, cause, "Build it without --load-only.")
    driver = finder.remembered(
        (Driver, address, *survey.spark_config.items()),
        lambda: finder.enter_context(
            Driver(address, survey.spark_config, survey.spark_wait_seconds)
        ),
    )
    is_table = bool(survey.spark_table)
    is_as_given = is_table or ":/" in survey.path
    location = survey.path if is_as_given else str(finder.base.absolute() / survey.path)
    source = SparkSource(driver, location, is_table)
    header = _StandIn(Path(), shown(survey.path), schema=source.schema)
    rows, count = _scan(loading, finder, header, source)
    format_ = "spark_table" if is_table else "spark_parquet"
    return Scanned(rows, count, [FileRead(Frame(str(header), source.schema), format_, count)])


def _parquet_parts(finder: FileFinder, survey: Survey) -> list[FileRead]:
    """The files at the survey's path, if all are Parquet. Spark leaves a _SUCCESS among them."""
    parts = []
    for source in finder.find(survey.path):
        if source.member:
            return []
        try:
            rows = pq.read_metadata(source.path).num_rows
        except (pa.ArrowException, OSError):
            if not source.path.name.startswith("_"):
                return []
        else:
            parts.append(FileRead(source, "respondents_parquet", rows))
    return parts


def _in_parquet(loading: Loading, finder: FileFinder) -> Scanned | None:
    survey = loading.survey
    parts = _parquet_parts(finder, survey) if loading.raw.can_scan else []
    is_one_table = len({frozenset(pq.read_schema(part.source.path).names) for part in parts}) == 1
    if not is_one_table or (len(parts) == 1 and parts[0].rows < LEAST_ROWS):
        return None
    name = finder.locate(survey.path)
    try:
        source = ParquetSource(loading.raw.connection, name, [p.source.path for p in parts])
        header = parts[0].source
        if len(parts) > 1:
            header = _StandIn(Path(), survey.path, schema=source.schema)
            loading.warn(f"its {len(parts):,} Parquet files are read as one table.")
        return Scanned(*_scan(loading, finder, header, source), parts)
    except (NotScannable, InputError):
        if len(parts) > 1:
            raise
        return None  # read row by row, it either loads or is refused with the row at fault


def scanned(loading: Loading, finder: FileFinder) -> Scanned | None:
    """The survey, checked and ready to be reduced in place; None if it is to be read instead."""
    survey = loading.survey
    try:
        if survey.spark:
            return _on_spark(loading, finder, survey.spark)
        return _in_parquet(loading, finder)
    except NotScannable as error:
        cause, remedy = error.args
        raise InputError(shown(survey.path), f"it is read in place, but {cause}", remedy) from error
