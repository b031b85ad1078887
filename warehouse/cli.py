"""The command line. Exit 0 is success, 2 is bad input or usage, and 1 is anything else."""

import io
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from enum import StrEnum
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Any, TextIO

import duckdb
import typer

from lifegap import building, output
from lifegap.database import DEFAULT_PATH, open_warehouse
from lifegap.dbt_run import DATABASE_NAME
from lifegap.headline import write_headline
from lifegap.ingest.errors import InputError
from lifegap.models import PROJECT_DIR
from lifegap.reporting import BuildError
from lifegap.terminal import say, shown_progress

app = typer.Typer(
    help="How many deaths, and how many years of life, does obesity cost, and how sure are we?",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


_WRITERS: dict[Format, Callable[[TextIO, Sequence[str], output.Rows], None]] = {
    Format.TABLE: output.write_table,
    Format.CSV: output.write_csv,
    Format.JSON: output.write_json,
}


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"lifegap {version('lifegap')}")
        raise typer.Exit


@app.callback()
def options(
    _version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Options that come before a command."""


@app.command()
def build(
    study: Annotated[
        Path | None,
        typer.Argument(help="A study file. Default: lifegap.toml, or else the built-in study."),
    ] = None,
    data: Annotated[
        Path | None,
        typer.Option(help="The folder that the study's paths start from. Default: its own."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help=f"The warehouse to write. Default: {DEFAULT_PATH}.")
    ] = None,
    draws: Annotated[int | None, typer.Option(help="Bootstrap draws; 0 for none.")] = None,
    seed: Annotated[int | None, typer.Option(help="The seed of the draws.")] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Build even if nothing has changed, as builds all do.")
    ] = False,
    load_only: Annotated[
        bool, typer.Option("--load-only", help=f"Only load {DATABASE_NAME}, for plain dbt.")
    ] = False,
) -> None:
    """Build a study's warehouse and print its headline results."""
    with shown_progress() as progress:
        path = building.build(
            study,
            data=data,
            out=out,
            draws=draws,
            seed=seed,
            force=force,
            load_only=load_only,
            progress=progress,
        )
    if load_only:
        is_default = path.resolve() == PROJECT_DIR / DATABASE_NAME
        setting = "" if is_default else f" with LIFEGAP_DEV_DB={path.absolute()}"
        say(f"Loaded {path}. In the checkout, run `dbt build`{setting}")
        return
    with open_warehouse(path) as db:
        write_headline(db, sys.stdout)
    sys.stdout.flush()
    say(f"Wrote {path}. Its table `notes` lists the caveats.")


def _rows(result: duckdb.DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while batch := result.fetchmany(10_000):
        yield from batch


@app.command()
def sql(
    query: Annotated[str, typer.Argument(help="A query in DuckDB's SQL.")],
    db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH),
    format_: Annotated[Format, typer.Option("--format", help="How to print rows.")] = Format.TABLE,
) -> None:
    """Query a warehouse, which is opened read-only."""
    remedy = '\n`lifegap sql "show tables"` lists the tables; the warehouse is read-only.'
    with open_warehouse(db) as connection:
        try:
            if not connection.extract_statements(query):
                raise InputError(db, "the query is empty", remedy)
            result = connection.execute(query)
            names = [column[0] for column in result.description]
            _WRITERS[format_](sys.stdout, names, _rows(result))
        except duckdb.Error as error:
            raise InputError(db, f"the query failed: {str(error).rstrip()}", remedy) from error


def main() -> None:
    # A scheduler's SIGTERM clears up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="replace")
    try:
        app(prog_name="lifegap")
    except (InputError, BuildError) as error:
        say(f"error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
