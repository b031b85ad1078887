"""A table of respondents that an engine queries in place."""

import glob
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, TypeAlias

import duckdb
import pyarrow as pa

from lifegap.ingest.errors import InputError
from lifegap.results.database import quote_literal

Connection = duckdb.DuckDBPyConnection
# By name: a small table, or the query of a view on those before it.
Relations: TypeAlias = Mapping[str, "pa.Table | str"]


class Engine(Protocol):
    schema: pa.Schema

    def query(self, work: Connection, sql: str, tables: Relations) -> pa.Table:
        """Run DuckDB's `sql` on `tables` and on the respondents, as `scanned` (c0, c1, ...)."""


@dataclass(frozen=True)
class Scan:
    """A survey's rows, as a query on its source and on some small `tables`."""

    survey_id: str
    source: Engine
    sql: str
    tables: Relations


class ParquetSource:
    """One Parquet file, or the parts of one table."""

    def __init__(self, work: Connection, name: object, files: Sequence[Path]) -> None:
        self._name = name
        paths = ", ".join(quote_literal(glob.escape(str(file))) for file in files)
        # By name, or a later part's decimals would be rounded to the first part's whole numbers.
        options = f"union_by_name = true, hive_partitioning = {len(files) > 1}"
        self._relation = f"read_parquet([{paths}], {options})"
        self.schema = self._run(work, f"from {self._relation} limit 0").schema

    def _run(self, work: Connection, sql: str) -> pa.Table:
        try:
            return work.execute(sql).to_arrow_table()
        except duckdb.Error as error:
            if isinstance(error, duckdb.OutOfMemoryException) or ".spill" in str(error):
                raise  # no fault of the file's
            cause = f"it cannot be read as one Parquet table ({str(error).splitlines()[0]})"
            raise InputError(
                self._name, cause, "Get a new copy, with one set of columns."
            ) from error

    def query(self, work: Connection, sql: str, tables: Relations) -> pa.Table:
        columns = ", ".join(f"c{place}" for place in range(len(self.schema)))
        with work.cursor() as own:  # its temporary tables go with it
            own.execute("set enable_progress_bar = false")
            own.execute(f"create temp view scanned ({columns}) as from {self._relation}")
            for name, table in tables.items():
                if isinstance(table, str):
                    own.execute(f"create temp view {name} as {table}")
                else:  # as a real table, so that the planner knows how small it is
                    own.register("incoming", table)
                    own.execute(f"create temp table {name} as from incoming")
            return self._run(own, sql)
