"""`lifegap diff`."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import duckdb
import typer

from lifegap.building.publishing import previous_path
from lifegap.ingest.errors import InputError
from lifegap.results.database import DEFAULT_PATH

Format = Literal["text", "csv", "json"]


def _previous(warehouse: Path) -> Path:
    path = previous_path(warehouse.resolve() if warehouse.is_symlink() else warehouse)
    if warehouse.is_file() and not path.exists():
        problem = f"there is no earlier build ({path.name}) to compare it with"
        raise InputError(warehouse, problem, "Name two warehouses: lifegap diff OLD NEW.")
    return path if path.exists() else warehouse


def diff(
    old: Annotated[
        Path | None, typer.Argument(help="The earlier warehouse. Default: the build before NEW.")
    ] = None,
    new: Annotated[Path | None, typer.Argument(help="The later one. Default: --db.")] = None,
    db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH),
    table: Annotated[
        list[str] | None, typer.Option(help="Only this table, with every column. Can be repeated.")
    ] = None,
    rows: Annotated[
        int | None,
        typer.Option(min=0, help="Rows to list per column; 0 for all. Default: 5 in text, else 0."),
    ] = None,
    tolerance: Annotated[
        float, typer.Option(help="Ignore moves up to this share of the value, or of 1 if larger.")
    ] = 1e-9,
    format_: Annotated[Format, typer.Option("--format", help="How to print it.")] = "text",
    check: Annotated[bool, typer.Option("--check", help="Exit 1 if a result differs.")] = False,
) -> None:
    """Show which inputs changed between two builds, and which results moved by how much."""
    from lifegap.diff import differences, writing

    if not 0 <= tolerance < 1:
        raise InputError(
            "--tolerance", f"{tolerance} is not allowed", "Give one from 0 to below 1."
        )
    new = new or db
    old = old or _previous(new)
    detail = writing.Detail(5 if rows is None and format_ == "text" else rows, bool(table))
    write = {"text": writing.write_text, "csv": writing.write_csv, "json": writing.write_json}
    try:
        with differences(old, new, table or [], tolerance) as found:
            write[format_](sys.stdout, found, detail)
    except duckdb.Error as error:
        problem = f"they cannot be compared, and one may be damaged ({error})"
        raise InputError(f"{old} and {new}", problem, "Build it again, with --force.") from error
    if check and found.tables:
        raise typer.Exit(1)
