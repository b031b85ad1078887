"""Text with a separator between its fields."""

from collections.abc import Collection, Iterator

from lifegap.ingest import delimited
from lifegap.ingest.containers.base import Container, Part
from lifegap.ingest.files import SourceFile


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
