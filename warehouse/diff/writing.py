"""A diff for people, for spreadsheets and for programs."""

import json
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TextIO

from lifegap import output
from lifegap.diff import Diff, Side
from lifegap.diff.tables import Cell, Move, TableDiff

_MOST_INPUTS = 40


@dataclass(frozen=True)
class Detail:
    """How many rows to list for each column, and whether the user named the tables."""

    rows: int | None
    are_named: bool

    def cells(self, table: TableDiff, main_only: bool = False) -> Iterator[Cell]:
        if self.are_named or "draw" not in table.key:
            yield from table.cells(self.rows, main_only and not self.are_named)


def _line(stream: TextIO, text: str = "") -> None:
    stream.write(output.printable(text) + "\n")


def _move(move: Move) -> str:
    size = "" if move.largest is None else f", by up to {output.shown(move.largest)}"
    return f"{move.column} ({output.counted(move.rows, 'row')}{size})"


def _write_table(stream: TextIO, table: TableDiff, detail: Detail) -> None:
    counts = {"changed": table.changed, "added": table.added, "removed": table.removed}
    parts = [f"{output.counted(number, 'row')} {verb}" for verb, number in counts.items() if number]
    parts += [f"column {name} added" for name in table.added_columns]
    parts += [f"column {name} removed" for name in table.removed_columns]
    is_in_both = table.change == "changed"
    parts.append(f"it has {table.rows:,} now" if is_in_both else f"the table was {table.change}")
    _line(stream, f"{table.name}: {'; '.join(parts)}")
    if table.moves:
        moved = output.printable(f"Changed: {', '.join(map(_move, table.moves))}")
        stream.write(textwrap.fill(moved, 100) + "\n")
    if cells := list(detail.cells(table, main_only=True)):
        key = [name for name in table.key if any(cell.key[name] is not None for cell in cells)]
        rows = [
            [*map(cell.key.get, key), cell.column, cell.old, cell.new, _change(cell)]
            for cell in cells
        ]
        output.write_table(stream, [*key, "column", "old", "new", "change"], rows)
    _line(stream)


def _change(cell: Cell) -> str:
    if cell.difference is None:
        return cell.change
    return "+" * (cell.difference > 0) + output.shown(cell.difference)


def write_text(stream: TextIO, diff: Diff, detail: Detail) -> None:
    for word, side in (("Old", diff.old), ("New", diff.new)):
        _line(
            stream, f"{word}: {side.path}" + (f", built {side.built_at} UTC" * bool(side.built_at))
        )
    _line(stream)
    _line(stream, "Inputs that changed" if diff.inputs else "No input changed.")
    for change in diff.inputs[:_MOST_INPUTS]:
        _line(stream, f"  {change}")
    if more := len(diff.inputs[_MOST_INPUTS:]):
        _line(stream, f"  and {more:,} more, which --format csv lists")
    _line(stream)
    for table in diff.tables:
        _write_table(stream, table, detail)
    if not diff.tables:
        _line(stream, f"No result changed, in {output.counted(diff.same_tables, 'table')}.")
    elif not detail.are_named:
        _line(stream, f"Unchanged: {output.counted(diff.same_tables, 'table')}.")
        _line(stream, "Shown: the largest moves, headline risks first. All: --table NAME --rows 0")


def write_csv(stream: TextIO, diff: Diff, detail: Detail) -> None:
    def rows() -> Iterator[list[Any]]:
        for one in diff.inputs:
            yield [None, f"{one.kind} {one.name}", one.change, None, one.old, one.new, None]
        for table in diff.tables:
            for key, *rest in detail.cells(table):
                parts = (f"{name}={output.shown(value)}" for name, value in key.items())
                yield [table.name, ", ".join(parts), *rest]

    output.write_csv(stream, ["table", *Cell._fields], rows())


def write_json(stream: TextIO, diff: Diff, detail: Detail) -> None:
    def side(one: Side) -> dict[str, object]:
        built_at = one.built_at and f"{one.built_at.isoformat()}Z"
        return {"warehouse": str(one.path), "built_at": built_at}

    counts = ("change", "key", "rows", "changed", "added", "removed")
    tables = [
        {
            "table": table.name,
            **{
                name: getattr(table, name) for name in (*counts, "added_columns", "removed_columns")
            },
            "columns": [move._asdict() for move in table.moves],
            "values": [cell._asdict() for cell in detail.cells(table)],
        }
        for table in diff.tables
    ]
    inputs = [change._asdict() for change in diff.inputs]
    whole = {"old": side(diff.old), "new": side(diff.new), "inputs": inputs, "tables": tables}
    stream.write(json.dumps(output.json_value(whole), indent=2, default=str) + "\n")
