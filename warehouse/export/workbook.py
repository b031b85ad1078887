"""One Excel workbook, with a sheet per table."""

import math
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from decimal import Decimal
from itertools import chain, count, islice
from pathlib import Path
from tempfile import mkdtemp
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from lifegap.export.folder import staging_folder
from lifegap.export.source import Source, lists_as_json
from lifegap.ingest.errors import InputError
from lifegap.messages import log
from lifegap.results.catalog import Column, Relation
from lifegap.results.database import quote_name

MAX_ROWS = 1_048_575  # below the header
_SLOW_ROWS = 100_000
_MAX_NAME = 31
_MAX_TEXT = 32_767
_MAX_DIGITS = 15
_AUTHOR = "lifegap export"
_NOT_IN_NAMES = str.maketrans(dict.fromkeys("[]:*?/\\'", "_"))


class _Exact(float):
    """A float that prints in full. XlsxWriter prints 16 digits, and a double can need 17."""

    def __format__(self, style: str) -> str:
        return float.__repr__(self)


def _write_text(sheet: Any, row: int, position: int, text: str) -> None:
    if len(text) > _MAX_TEXT:
        problem = f"a text is longer than the {_MAX_TEXT:,} characters that Excel allows"
        raise InputError(f"sheet {sheet.name}", problem, "Export to CSV.", f"row {row + 1}")
    if text.startswith("<r>"):  # which XlsxWriter would copy into the file as XML
        sheet.write_rich_string(row, position, text[0], text[1], text[2:])
    else:
        sheet.write_string(row, position, text)


def _fits(value: float | Decimal) -> bool:
    if isinstance(value, float):
        return math.isfinite(value)
    return sum(map(str.isdigit, str(value))) <= _MAX_DIGITS


def _write_cell(sheet: Any, row: int, position: int, value: object) -> None:
    """Write one value. A number that Excel cannot hold is written as text."""
    if isinstance(value, str):
        _write_text(sheet, row, position, value)
    elif isinstance(value, bool):
        sheet.write_boolean(row, position, value)
    elif isinstance(value, float | int | Decimal) and _fits(value):
        sheet.write_number(row, position, value if isinstance(value, int) else _Exact(value))
    elif isinstance(value, date):
        sheet.write_datetime(row, position, value)
    elif value is not None:
        sheet.write_string(row, position, str(value))


def _summary(column: Column) -> str:
    """Return the SQL of a float column's usual size, or of another column's greatest width."""
    name = quote_name(column.name)
    if not column.is_float:
        return f"coalesce(max(length({name}::varchar)), 0)"
    is_round = f"bool_and({name} = round({name}, 2)) filter (isfinite({name}))"
    return f"if({is_round}, null, median(abs({name})) filter (isfinite({name}) and {name} <> 0))"


def _look(column: Column, summary: Any) -> tuple[str, int]:
    """Return a column's number format and the width of its values, from its `_summary`."""
    if column.is_float:
        if summary is None:  # it has no value with more than two decimals
            return "General", 12
        decimals = max(0, min(8, 3 - math.floor(math.log10(summary))))
        return "#,##0" + f".{'0' * decimals}" * bool(decimals), 12
    styles = {"VARCHAR": "@", "DATE": "yyyy-mm-dd", "TIMESTAMP": "yyyy-mm-dd hh:mm:ss"}
    # Old versions of Excel show long text in the text format as ####.
    style = "0" if column.is_integer else "General" if summary > 255 else styles.get(column.type)
    return style or "General", min(summary, 70)


def _sheet_name(name: str, earlier: list[str]) -> str:
    """Return the name for a sheet, without its middle if its start repeats an `earlier` one."""
    if any(other[:_MAX_NAME] == name[:_MAX_NAME] for other in earlier):
        return f"{name[:15]}~{name[-15:]}"
    return name


class _Workbook:
    def __init__(self, source: Source, book: Any) -> None:
        self._source, self._book = source, book
        self._tables: list[str] = []
        self._header = book.add_format({"bold": True, "bottom": 1, "bg_color": "#E8EEF4"})
        self._contents = self._sheet("contents", ["sheet", "table", "rows", "description"])
        for position, width in enumerate((34, 38, 10, 120)):
            self._contents.set_column(position, position, width)

    def _sheet(self, wanted: str, header: list[str]) -> Any:
        taken = {sheet.name.lower() for sheet in self._book.worksheets()}
        endings = chain([""], (f"_{number}" for number in count(2)))
        names = (wanted.translate(_NOT_IN_NAMES)[: _MAX_NAME - len(end)] + end for end in endings)
        sheet = self._book.add_worksheet(next(name for name in names if name.lower() not in taken))
        for position, name in enumerate(header):
            sheet.write_string(0, position, name, self._header)
        sheet.freeze_panes(1, 0)
        return sheet

    def _list(self, sheet: Any, table: Relation, rows: int) -> None:
        line = len(self._book.worksheets()) - 1
        self._contents.write_url(line, 0, f"internal:'{sheet.name}'!A1", string=sheet.name)
        for position, value in enumerate((table.name, rows, table.description), start=1):
            _write_cell(self._contents, line, position, value)

    def add(self, table: Relation) -> None:
        name = _sheet_name(table.name, self._tables)
        self._tables.append(table.name)
        query = f"""select count(*), {", ".join(map(_summary, table.columns))}
                    from ({self._source.query(table, lists_as_json)})"""
        ((total, *summaries),) = self._source.db.execute(query).fetchall()
        looks = list(map(_look, table.columns, summaries))
        if total > MAX_ROWS:
            log.warning(
                "%s has more rows than Excel allows, so it takes several sheets", table.name
            )
        if total > _SLOW_ROWS:
            log.info(
                "%s has %s rows, which is slow; --exclude leaves it out.", table.name, f"{total:,}"
            )
        rows: Iterator[Any] = chain.from_iterable(self._source.batches(table, lists_as_json))
        for start in range(0, total or 1, MAX_ROWS):
            sheet, held = self._sheet(name, table.names), min(total - start, MAX_ROWS)
            for position, (style, width) in enumerate(looks):
                width = max(width + 2, len(table.names[position]) + 4)
                sheet.set_column(
                    position, position, width, self._book.add_format({"num_format": style})
                )
            sheet.autofilter(0, 0, held, len(looks) - 1)
            for line, row in enumerate(islice(rows, held), start=1):
                for position, value in enumerate(row):
                    _write_cell(sheet, line, position, value)
            self._list(sheet, table, held)


def _is_ours(path: Path) -> bool:
    """Return whether lifegap saved the workbook last.

    Excel records the name of whoever saves a workbook, but a library such as openpyxl keeps the old
    name. We therefore also look at the files inside the workbook's zip archive. XlsxWriter dates
    them all in 1980, whereas openpyxl gives them the time of saving.
    """
    with suppress(zipfile.BadZipFile, KeyError), zipfile.ZipFile(path) as archive:
        has_fixed_dates = all(part.date_time[0] == 1980 for part in archive.infolist())
        properties = archive.read("docProps/core.xml")
        return has_fixed_dates and f"lastModifiedBy>{_AUTHOR}<".encode() in properties
    return False


def to_workbook(source: Source, path: Path) -> None:
    if path.exists() and path.stat().st_size and not _is_ours(path):
        problem = "it is not a workbook as lifegap exported it, so it is not replaced"
        raise InputError(path, problem, "Choose another name, or remove it first.")
    with staging_folder(path.parent) as staging:
        scratch = mkdtemp(dir=staging.parent)
        options = {"constant_memory": True, "tmpdir": scratch, "use_zip64": True}
        book = xlsxwriter.Workbook(staging / path.name, options)
        book.set_properties({"author": _AUTHOR})
        sheets = _Workbook(source, book)
        for table in source.each():
            sheets.add(table)
        try:
            book.close()
        except FileCreateError as error:
            raise OSError(str(error)) from error
