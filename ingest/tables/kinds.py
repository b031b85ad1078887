"""The kinds of file that hold a table, behind one interface."""

from collections.abc import Collection

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import PARQUET_MAGIC, not_data, wrong_content
from lifegap.ingest.tables import excel, parquet, statistical, xpt
from lifegap.ingest.tables.container import Container
from lifegap.ingest.tables.csv_file import Delimited


def container_of(source: SourceFile) -> type[Container] | None:
    head = source.head()
    if head.startswith(PARQUET_MAGIC):
        return parquet.Parquet
    if head.startswith(xpt.MAGICS):
        return xpt.Xpt
    if statistical.format_of(head):
        return statistical.Statistical
    if excel.is_workbook(source):
        return excel.Sheet
    return None if not_data(head) else Delimited


def open_container(source: SourceFile, expected: Collection[str]) -> Container:
    """`expected` are plain spellings of column names, by which a header is found."""
    kind = container_of(source)
    if kind is None:
        remedy = "Use the table as CSV, Excel, Parquet, Stata, SPSS, SAS or XPT."
        raise wrong_content(source, "a table", remedy)
    return kind(source, expected)
