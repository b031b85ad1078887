"""Text with a separator between its fields."""

from collections.abc import Collection, Iterator

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.tables import delimited
from lifegap.ingest.tables.container import Container, Part


class Delimited(Container):
    format = "csv"
    place_word = "line"

    def __init__(self, source: SourceFile, expected: Collection[str]) -> None:
        super().__init__(source, expected)
        self._header = delimited.find_header(source, expected)
        self.labels = self._header.names
        self.header_place = f"line {self._header.line}"
        self.points_may_group = self._header.separator == ";"

    def parts(self, places: list[int]) -> Iterator[Part]:
        return delimited.read_batches(self.source, self._header, places)
