"""Text whose fields stand at fixed positions, which a layout gives."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import line_chunks, not_data, wrong_content
from lifegap.ingest.tables.container import Container, Part, numbered


@dataclass(frozen=True)
class Field:
    name: str
    first: int  # positions count from 1, and include both ends
    last: int
    decimals: int = 0  # implied, where a cell shows no point
    value_labels: Mapping[object, str] = field(default_factory=dict)


def _column(lines: pa.Array, column: Field) -> pa.Array:
    if pa.types.is_binary(lines.type):
        texts = pc.binary_slice(lines, column.first - 1, column.last).cast(pa.string())
    else:
        texts = pc.utf8_slice_codeunits(lines, column.first - 1, column.last)
    texts = pc.ascii_trim_whitespace(texts)
    if column.decimals:
        return pc.replace_substring_regex(texts, r"^(-?\d+)$", rf"\1e-{column.decimals}")
    return texts


class FixedWidth(Container):
    format = "fixed_width"
    row_word = "line"

    def __init__(self, source: SourceFile, layout: Sequence[Field]) -> None:
        super().__init__(source, ())
        if not_data(source):
            raise wrong_content(source, "text in fixed columns", "Download it again.")
        self._layout = layout
        self.column_names = [column.name for column in layout]

    def value_labels(self, position: int) -> Mapping[object, str]:
        """Return a column's value labels, with its implied decimals applied to their codes."""
        column = self._layout[position]
        return {
            f"{int(str(code)) / 10**column.decimals:.15g}" if str(code).isdigit() else code: label
            for code, label in column.value_labels.items()
        }

    def parts(self, positions: list[int]) -> Iterator[Part]:
        fields, longest = [self._layout[position] for position in positions], 0
        for before, chunk, rows in line_chunks(self.source):
            is_filled = np.array([bool(row.strip(" \x1a")) for row in rows])
            longest = max(longest, *map(len, rows))
            if not chunk.endswith("\n") and is_filled[-1] and len(rows[-1]) < longest:
                raise self.damaged("text", f"line {before + len(rows):,} stops short")
            if is_filled.any():
                self._check_reach(fields, longest)
                lines = pa.array(rows, pa.binary() if chunk.isascii() else pa.string())
                lines = lines.filter(is_filled)
                columns = [_column(lines, column) for column in fields]
                yield columns, numbered(before, len(rows))[is_filled]

    def _check_reach(self, fields: Sequence[Field], longest: int) -> None:
        """Refuse a field that starts past the longest line. Shorter lines may just lack blanks."""
        for column in fields:
            if column.first > longest:
                raise InputError(
                    self.source,
                    f"its lines have up to {longest:,} characters, but the layout has "
                    f"{column.name} at {column.first}",
                    "Use the layout that came with this file.",
                )
