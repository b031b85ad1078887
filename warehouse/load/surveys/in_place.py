"""Which surveys stay where they lie, in Parquet or on Spark, and the engine that scans each."""

from collections.abc import Sequence
from functools import partial

import pyarrow as pa
import pyarrow.parquet as pq

from lifegap.ingest.errors import InputError, OptionError
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.respondents.scan import Scanned, scan
from lifegap.ingest.respondents.scan_sql import NotScannable
from lifegap.ingest.tables.frames import Frame
from lifegap.load.raw import RawWriter
from lifegap.load.scans.source import Engine, ParquetSource, Scan
from lifegap.load.scans.spark import Driver, SparkSource, shown
from lifegap.study.survey import Survey

# Below this a scan saves nothing.
LEAST_ROWS = 50_000
_FIRST_ROWS = "select * from scanned limit 10000"


def _scan(
    raw: RawWriter, finder: FileFinder, survey: Survey, engine: Engine, file: SourceFile | None
) -> Scanned:
    """Check the survey and add its scan. With no single `file`, its first rows show its columns."""
    query = partial(engine.query, raw.connection, tables={})
    first_rows = Frame(shown(survey.path), engine.schema, lambda: query(_FIRST_ROWS).to_batches())
    found = scan(finder, survey, file or first_rows, engine.schema, query)
    raw.scans.append(Scan(survey.id, engine, found.sql, {"decoded": found.decoded}))
    return found


def _on_spark(raw: RawWriter, finder: FileFinder, survey: Survey, address: str) -> Reading[Scanned]:
    if not raw.can_scan:
        problem = "its rows stay on Spark, so plain dbt could not read them"
        raise OptionError("", problem, "Build it without --load-only.")
    driver = finder.remembered(
        (Driver, address, *survey.spark_config.items()),
        lambda: finder.enter_context(
            Driver(address, survey.spark_config, survey.spark_wait_seconds)
        ),
    )
    is_table = bool(survey.spark_table)
    is_as_given = is_table or ":/" in survey.path
    location = survey.path if is_as_given else str(finder.base.absolute() / survey.path)
    found = _scan(raw, finder, survey, SparkSource(driver, location, is_table), None)
    format_ = "spark_table" if is_table else "spark_parquet"
    return Reading(found, [FileRead(found.rows.first.source, format_, found.count)])


def _parquet_parts(sources: Sequence[SourceFile]) -> dict[SourceFile, pq.FileMetaData]:
    """Return each file's metadata, or nothing unless all but Spark's _SUCCESS are Parquet."""
    parts = {}
    for source in sources:
        if source.member:
            return {}
        try:
            parts[source] = pq.read_metadata(source.path)
        except (pa.ArrowException, OSError, UnicodeEncodeError):
            if not source.name.startswith("_"):
                return {}
    return parts


def _in_parquet(raw: RawWriter, finder: FileFinder, survey: Survey) -> Reading[Scanned] | None:
    is_on_disk = raw.can_scan and survey.path not in finder.frames
    parts = _parquet_parts(finder.find(survey.path)) if is_on_disk else {}
    files = [FileRead(part, "respondents_parquet", about.num_rows) for part, about in parts.items()]
    shapes = {frozenset(about.schema.to_arrow_schema().names) for about in parts.values()}
    if len(shapes) != 1 or (len(parts) == 1 and files[0].rows < LEAST_ROWS):
        return None
    warnings = [f"its {len(parts):,} Parquet files are read as one table."] * (len(parts) > 1)
    paths = [part.path for part in parts]
    try:
        engine = ParquetSource(raw.connection, finder.locate(survey.path), paths)
        only = None if len(parts) > 1 else next(iter(parts))
        return Reading(_scan(raw, finder, survey, engine, only), files, warnings=warnings)
    except (NotScannable, InputError):
        if len(parts) > 1:
            raise
        return None  # read row by row, it either loads or is refused with the row at fault


def scanned(raw: RawWriter, finder: FileFinder, survey: Survey) -> Reading[Scanned] | None:
    """Return the survey, checked and ready to be scanned, or None if it must be read instead."""
    try:
        if survey.spark:
            return _on_spark(raw, finder, survey, survey.spark)
        return _in_parquet(raw, finder, survey)
    except NotScannable as error:
        problem, remedy = error.args
        raise InputError(
            shown(survey.path), f"it is read in place, but {problem}", remedy
        ) from error
