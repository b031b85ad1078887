"""One Parquet or CSV file per table."""

import codecs
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pyarrow as pa
from pyarrow import csv, parquet

from lifegap.export.source import Source, lists_as_json
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.files.staging import restore, staged_files
from lifegap.output import FORMULA_START
from lifegap.results.catalog import DICTIONARY, Column, Relation
from lifegap.results.database import check_path, quote_literal


@contextmanager
def staging_folder(folder: Path) -> Iterator[Path]:
    """Yield the folder in which files are written first, so that a failure replaces none."""
    with ExitStack() as stack:
        try:
            staging = stack.enter_context(staged_files(folder))
        except OSError as error:
            problem = "it is a file" if folder.is_file() else error.strerror
            remedy = "Export to another folder."
            raise InputError(folder, f"nothing can be written there ({problem})", remedy) from error
        yield staging.absolute()


def _csv_value(column: Column, sql: str) -> str:
    if column.type != "VARCHAR":
        return lists_as_json(column, sql)
    return f"if(regexp_matches({sql}, {quote_literal(FORMULA_START)}), '''' || {sql}, {sql})"


def _write(source: Source, table: Relation, file: Path, bom: bool) -> None:
    if file.suffix == ".csv":
        query, options = source.query(table, _csv_value), "format csv, header"
    else:
        texts = {"description": table.description}
        texts |= {f"description.{column.name}": column.description for column in table.columns}
        pairs = ", ".join(f"{quote_literal(k)}: {quote_literal(v)}" for k, v in texts.items())
        query, options = source.query(table), f"format parquet, kv_metadata {{{pairs}}}"
    plain = file.with_name("without_bom") if bom else file
    source.db.execute(f"copy ({query}) to {quote_literal(plain)} ({options})")
    if bom:
        with plain.open("rb") as content, file.open("wb") as with_bom:
            with_bom.write(codecs.BOM_UTF8)
            shutil.copyfileobj(content, with_bom)
        plain.unlink()


def _exported_before(dictionary: Path) -> set[str]:
    """Return the tables that an earlier export to this folder names in its dictionary."""
    if not dictionary.is_file():
        return set()
    with dictionary.open("rb") as file:
        try:
            rows = (csv.read_csv if dictionary.suffix == ".csv" else parquet.read_table)(file)
            return set(rows.select(["table_name", "table_description"])[0].to_pylist())
        except (pa.ArrowException, KeyError):
            return set()


def to_folder(source: Source, folder: Path, suffix: str, bom: bool) -> None:
    check_path(folder)
    for table in source.tables:
        if Path(table.name).name != table.name:
            problem = f"the table {quoted(table.name)} cannot give its name to a file"
            raise InputError("the warehouse", problem, "Rename the table.")
    restore(folder)
    ours = _exported_before(folder / f"{DICTIONARY}.{suffix}")
    files = (folder / f"{table.name}.{suffix}" for table in source.tables if table.name not in ours)
    if foreign := [file.name for file in files if file.exists()]:
        problem = f"it holds {listed(foreign, 6)}, which no lifegap export wrote"
        raise InputError(folder, problem, "Nothing was replaced. Export to a folder of its own.")
    with staging_folder(folder) as staging:
        for table in source.each():
            _write(source, table, staging / f"{table.name}.{suffix}", bom)
