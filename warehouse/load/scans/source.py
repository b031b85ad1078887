"""A table of respondents that an engine queries in place."""

import glob
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Protocol, TypeAlias

import duckdb
import pyarrow as pa

from lifegap.engine import with_little_memory
from lifegap.ingest.errors import InputError
from lifegap.results.database import quote_literal

Connection = duckdb.DuckDBPyConnection
# By its name in SQL: a small table, or the query of a view that reads earlier entries.
Relations: TypeAlias = Mapping[str, "pa.Table | str"]


class Engine(Protocol):
    schema: pa.Schema
    is_remote: bool  # whether it cannot read the tables of the build's database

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

    is_remote = False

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
            problem = f"it cannot be read as one Parquet table ({str(error).splitlines()[0]})"
            remedy = "Get a new copy, with one set of columns."
            raise InputError(self._name, problem, remedy) from error

    def query(self, work: Connection, sql: str, tables: Relations) -> pa.Table:
        return with_little_memory(work, partial(self._query, work, sql, tables))

    def _query(self, work: Connection, sql: str, tables: Relations) -> pa.Table:
        columns = ", ".join(f"c{index}" for index in range(len(self.schema)))
        # The transaction is never committed, so a model's view is replaced for this query alone.
        with work.cursor() as cursor:
            cursor.execute("set enable_progress_bar = false; begin")
            cursor.execute(f"create temp view scanned ({columns}) as from {self._relation}")
            for name, table in tables.items():
                if isinstance(table, str):
                    cursor.execute(f"create or replace view {name} as {table}")
                else:  # as a real table, so that the planner knows how small it is
                    cursor.register("incoming", table)
                    cursor.execute(f"create temp table {name} as from incoming")
            return self._run(cursor, sql)
