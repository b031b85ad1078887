"""Handing a warehouse's tables to other tools: as files, as a workbook, or into a database."""

import re
from collections.abc import Sequence
from pathlib import Path

import duckdb

from lifegap.export.source import Source
from lifegap.ingest.errors import InputError
from lifegap.ingest.files.staging import NotReplacedError
from lifegap.messages import BuildError, Progress, no_progress
from lifegap.results.database import open_warehouse

# Mistyped URLs too, which must not become the name of a folder with a password in it.
_URL = re.compile(r"[a-z][\w+]+:(/|.*@)|.*://|.*\bpassword=", re.IGNORECASE | re.DOTALL)
_NOT_FOLDERS = {
    ".csv": "Name a folder and add --format csv: each table becomes a file in it.",
    ".parquet": "Name a folder: each table becomes a file in it.",
    ".xls": "End its name in .xlsx.",
    ".duckdb": "For a DuckDB file, write duckdb:///{}.",
    **dict.fromkeys((".db", ".sqlite", ".sqlite3"), "For a SQLite file, write sqlite:///{}."),
}


def _format_of(target: str, asked: str | None) -> str:
    if _URL.match(target):
        if asked:
            raise InputError("--format", "it does not apply to a database", "Leave it out.")
        return "database"
    if not target.strip():
        raise InputError("TARGET", "it is empty", "Name a folder, a workbook or a database URL.")
    suffix = "" if Path(target).is_dir() else Path(target).suffix.lower()
    if suffix in _NOT_FOLDERS:
        problem = "an export goes to a folder, an .xlsx workbook or a database URL"
        raise InputError(target, problem, _NOT_FOLDERS[suffix].format(target))
    if suffix == ".xlsx" and asked not in (None, "xlsx"):
        raise InputError(target, f"--format {asked} writes a folder", "Name one, or leave it out.")
    return asked or ("xlsx" if suffix == ".xlsx" else "parquet")


def export(
    target: str,
    warehouse: Path,
    format_: str | None = None,
    *,
    tables: Sequence[str] = (),
    exclude: Sequence[str] = (),
    labels: bool = False,
    schema: str | None = None,
    bom: bool = False,
    skip_empty: bool = False,
    progress: Progress = no_progress,
) -> str:
    """Export `warehouse`, and return a sentence that says what was written where."""
    kind = _format_of(target, format_)
    if schema is not None and kind != "database":
        raise InputError("--schema", "it applies only to a database", "Leave it out.")
    if bom and kind != "csv":
        raise InputError("--bom", "it applies only to CSV", "Add --format csv, or leave it out.")
    with open_warehouse(warehouse) as db:
        try:
            source = Source(db, tables, exclude, labels, progress, skip_empty)
        except duckdb.Error as error:
            problem = f"it cannot be read, and may be damaged ({error})"
            raise InputError(warehouse, problem, "Build it again, with --force.") from error
        if kind == "database":
            from lifegap.export.server import to_database

            destination = to_database(source, target, schema, warehouse)
        else:
            destination = str(
                _to_disk(source, Path(target).expanduser(), kind, warehouse.stem, bom)
            )
    return f"Exported {len(source.chosen)} tables to {destination}."


def _to_disk(source: Source, path: Path, kind: str, stem: str, bom: bool) -> Path:
    from lifegap.export.folder import to_folder
    from lifegap.export.workbook import to_workbook

    try:
        if kind != "xlsx":
            to_folder(source, path, kind, bom)
            return path
        if path.is_dir() or path.suffix.lower() != ".xlsx":
            path /= f"{stem}.xlsx"
        to_workbook(source, path)
    except NotReplacedError as error:
        raise BuildError(
            f"{error.filename} cannot be replaced ({error.strerror}). Close the programs that use "
            "it, such as Excel. The last export is whole."
        ) from error
    except (OSError, duckdb.Error) as error:
        raise BuildError(f"{path} could not be written: {error}") from error
    return path
