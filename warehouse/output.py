"""Writing the rows of a query as a table, CSV or JSON."""

import csv
import json
import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, TextIO

from rich.cells import cell_len

Rows = Iterable[Sequence[Any]]

# Text that already starts with apostrophes gets one more, so that one can always be taken off.
FORMULA_START = r"^'*[=+\-@\t\r\n]"
_CONTROLS = re.compile(r"[\x00-\x1f\x7f-\x9f]")


def printable(text: str) -> str:
    """Return `text` without the characters that would move a terminal's cursor or break a row."""
    return _CONTROLS.sub(" ", text)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def toml_value(value: object) -> str:
    """Return a study key's value as one line of TOML."""
    if isinstance(value, dict):
        keys = (
            key if re.fullmatch(r"[\w-]+", str(key), re.ASCII) else toml_value(key) for key in value
        )
        pairs = zip(keys, map(toml_value, value.values()), strict=True)
        return "{ " + ", ".join(f"{key} = {item}" for key, item in pairs) + " }"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(toml_value, value))}]"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")


def _is_number(value: object) -> bool:
    return isinstance(value, int | float | Decimal) and not isinstance(value, bool)


def shown(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.0f}" if 1e5 <= abs(value) < 1e15 else f"{value:.6g}"
    return "" if value is None else printable(str(value))


def write_table(
    stream: TextIO, names: Sequence[str], rows: Rows, text_columns: int | None = None
) -> None:
    """Write the rows in aligned columns, and never cut a value short.

    Columns of numbers align right. If `text_columns` is given, every column after that many does.
    """
    values = list(rows)
    lines = [[shown(value) for value in row] for row in [names, *values]]
    positions = range(len(names))
    widths = [max(cell_len(line[position]) for line in lines) for position in positions]
    to_right = [
        any(_is_number(row[position]) for row in values)
        if text_columns is None
        else position >= text_columns
        for position in positions
    ]
    lines.insert(1, ["-" * width for width in widths])
    for line in lines:
        cells = []
        for text, width, is_right in zip(line, widths, to_right, strict=True):
            padding = " " * (width - cell_len(text))
            cells.append(padding + text if is_right else text + padding)
        stream.write("  ".join(cells).rstrip() + "\n")


def _csv_cell(value: object) -> object:
    if isinstance(value, str) and re.match(FORMULA_START, value):
        return f"'{value}"
    return str(value).lower() if isinstance(value, bool) else value


def write_csv(stream: TextIO, names: Sequence[str], rows: Rows) -> None:
    """Write the rows at full precision, with an apostrophe before text that is like a formula."""
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow(map(_csv_cell, names))
    writer.writerows(map(_csv_cell, row) for row in rows)


def json_value(value: object) -> object:
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    if isinstance(value, list | tuple):
        return [json_value(item) for item in value]
    if isinstance(value, dict):
        return {str(key): json_value(item) for key, item in value.items()}
    return value


def write_json(stream: TextIO, names: Sequence[str], rows: Rows) -> None:
    """Write the rows as an array of objects. A repeated column name gets a suffix."""
    keys: list[str] = []
    for name in names:
        while name in keys:
            name += "_"
        keys.append(name)
    stream.write("[")
    for number, row in enumerate(rows):
        record = json.dumps(json_value(dict(zip(keys, row, strict=True))), default=str)
        stream.write(f"{',' if number else ''}\n  {record}")
    stream.write("\n]\n")
