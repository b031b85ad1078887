"""Spooling a large survey's batches to a Parquet file, which is quicker than filling a table."""

from collections.abc import Iterable
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from lifegap.load.scans.source import Connection, ParquetSource, Scan

LEAST_ROWS = 200_000
_LABELS = ["sex", "stratum", "psu", "subgroup"]
_OPTIONAL = {"replicate_weights": "double[]", "fpc": "double", "factor_levels": "varchar"}


def spooled(work: Connection, path: Path, survey_id: str, batches: Iterable[pa.Table]) -> Scan:
    """Write one or more `batches` of raw.respondents' columns to `path`, and return their scan."""
    parts = (batch.drop_columns("source_row") for batch in batches)
    first = next(parts)
    options = {"use_dictionary": _LABELS, "write_statistics": False}
    with pq.ParquetWriter(path, first.schema, **options) as writer:
        writer.write_table(first)
        for part in parts:
            writer.write_table(part.cast(first.schema))
    columns = [f"c{index} as {name}" for index, name in enumerate(first.column_names)]
    columns += [
        f"null::{kind} as {name}"
        for name, kind in _OPTIONAL.items()
        if name not in first.schema.names
    ]
    sql = f"select {', '.join(columns)} from scanned"
    return Scan(survey_id, ParquetSource(work, path, [path]), sql, {})
