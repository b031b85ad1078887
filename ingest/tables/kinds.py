"""Telling what holds a table, and opening it."""

from collections.abc import Collection, Iterator

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import PARQUET_MAGIC, not_data, wrong_content
from lifegap.ingest.tables import excel, parquet, statistical, xpt
from lifegap.ingest.tables.container import Container, Header, Part, batch_rows, numbered
from lifegap.ingest.tables.delimited import Delimited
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
        return _InFrame(source)
    if header:
        return (Delimited if header.separator else excel.Workbook)(source, expected, header)
    kind = container_of(source)
    if kind is None:
        remedy = "Use the table as CSV, Excel, Parquet, Stata, SPSS, SAS or XPT."
        raise wrong_content(source, "a table", remedy)
    return kind(source, expected)
