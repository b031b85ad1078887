"""`lifegap sql`."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Annotated, Literal, TextIO

import duckdb
import typer

from lifegap import output
from lifegap.ingest.errors import InputError
from lifegap.results.database import DEFAULT_PATH, open_warehouse, streamed

Format = Literal["table", "csv", "json"]


WRITERS: dict[Format, Callable[[TextIO, Sequence[str], output.Rows], None]]
WRITERS = {"table": output.write_table, "csv": output.write_csv, "json": output.write_json}


def sql(
    query: Annotated[str, typer.Argument(help="A query in DuckDB's SQL.")],
    db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH),
    format_: Annotated[Format, typer.Option("--format", help="How to print rows.")] = "table",
) -> None:
    """Query a warehouse, which is opened read-only."""
    remedy = '\n`lifegap sql "show tables"` lists the tables; the warehouse is read-only.'
    with open_warehouse(db) as connection:
        try:
            if not connection.extract_statements(query):
                raise InputError(db, "the query is empty", remedy)
            result = connection.execute(query)
            names = [column[0] for column in result.description]
            WRITERS[format_](sys.stdout, names, streamed(result))
        except duckdb.Error as error:
            raise InputError(db, f"the query failed: {str(error).rstrip()}", remedy) from error
