"""Recognising the format of a table's file, and opening it."""

from collections.abc import Collection, Iterator, Mapping

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import PARQUET_MAGIC, not_data, wrong_content
from lifegap.ingest.tables import excel, parquet, statistical, xpt
from lifegap.ingest.tables.container import (
    Container,
    Header,
    Part,
    batch_rows,
    named_columns,
    numbered,
)
from lifegap.ingest.tables.delimited import Delimited
from lifegap.ingest.tables.extracts import Extracted
from lifegap.ingest.tables.frames import Frame, Source


class _InFrame(Container):
    format = "frame"

    def __init__(self, frame: Frame) -> None:
        self._frame, self.column_names = frame, frame.schema.names

    def parts(self, positions: list[int]) -> Iterator[Part]:
        before, rows = 0, batch_rows(len(positions))
        for batch in self._frame.batches():
            for part in (batch.slice(start, rows) for start in range(0, len(batch), rows)):
                yield [part.column(position) for position in positions], numbered(before, len(part))
                before += len(part)


class Renamed(Container):
    """A table that stores its columns' names, under the study's header or translations."""

    def __init__(self, table: Container, source: Source) -> None:
        words, width = source.description, len(table.column_names)
        if words.cells:
            problem = "only a workbook or a text has ranges of cells"
            raise InputError(source, problem, "Remove the range from its path.")
        translated = dict(enumerate(map(words.translated, table.column_names)))
        names = named_columns(source, width) or translated
        self._table, self._positions, self.column_names = table, list(names), list(names.values())
        self.format, self.row_word = table.format, table.row_word

    def parts(self, positions: list[int]) -> Iterator[Part]:
        return self._table.parts([self._positions[position] for position in positions])

    def value_labels(self, position: int) -> Mapping[object, str]:
        return self._table.value_labels(self._positions[position])


def container_of(source: SourceFile) -> type[Container] | None:
    head = source.head(64)
    if head.startswith(PARQUET_MAGIC):
        return parquet.Parquet
    if head.startswith(xpt.MAGICS):
        return xpt.Xpt
    if statistical.format_of(head):
        return statistical.Statistical
    if excel.is_workbook(source):
        return excel.Workbook
    return None if not_data(source) else Delimited


def open_container(source: Source, expected: Collection[str], header: Header | None) -> Container:
    """Open a table. Without a `header`, the row that has the `expected` plain names is taken."""
    if isinstance(source, Frame):
        return Renamed(_InFrame(source), source)
    kind = (Delimited if header.separator else excel.Workbook) if header else container_of(source)
    if kind is None:
        remedy = "Use the table as CSV, Excel, Parquet, Stata, SPSS, SAS or XPT."
        raise wrong_content(source, "a table", remedy)
    if not issubclass(kind, Delimited | excel.Workbook):
        return Renamed(kind(source, expected), source)
    return (Extracted if source.description.gives_layout else kind)(source, expected, header)
