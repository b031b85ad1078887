"""SAS transport (XPT) files, of version 5 or 8, as SAS's technical paper TS-140 lays them out.

We do not use pyreadstat for these files, because it is much slower, silently drops a last row that
is cut off, and cannot read from a zip.
"""

import struct
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import IO

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import XPT_MAGIC, encoding_of
from lifegap.ingest.tables.container import Container, Part, numbered

_HEADER = b"HEADER RECORD*******"
MAGICS = (XPT_MAGIC, _HEADER + b"LIBV8")
_RECORD = 80
_CHUNK_BYTES = 1 << 24
_MOST_LABEL_RECORDS = 100_000
_MISSING_BYTES = np.frombuffer(b"._ABCDEFGHIJKLMNOPQRSTUVWXYZ", np.uint8)


@dataclass(frozen=True)
class _Variable:
    name: str
    is_number: bool
    start: int
    length: int


def ibm_floats(cells: NDArray[np.uint8]) -> NDArray[np.float64]:
    """Return IBM floats of 2 to 8 bytes (sign, power of 16, fraction), with NaN where missing."""
    padded = np.zeros((len(cells), 8), np.uint8)
    padded[:, 1 : cells.shape[1]] = cells[:, 1:]
    fraction, first = padded.view(">u8").ravel().astype(float), cells[:, 0].astype(np.int32)
    values = np.ldexp(np.where(first > 127, -fraction, fraction), 4 * (first % 128 - 64) - 56)
    return np.where((fraction == 0) & np.isin(first, _MISSING_BYTES), np.nan, values)


def _column(rows: NDArray[np.uint8], variable: _Variable, encoding: str | None) -> pa.Array:
    cells = rows[:, variable.start : variable.start + variable.length]
    if variable.is_number:
        return pa.array(ibm_floats(cells), from_pandas=True)
    texts = np.ascontiguousarray(cells).view(f"S{variable.length}").ravel()
    encoded = pa.array(texts).dictionary_encode()
    words = encoded.dictionary.to_pylist()
    encoding = encoding or encoding_of(b" ".join(words))
    return pa.array([word.decode(encoding, "replace") for word in words]).take(encoded.indices)


class Xpt(Container):
    format = "xpt"

    def __init__(self, source: SourceFile, expected: Collection[str]) -> None:
        super().__init__(source, expected)
        with source.open() as stream:
            self._variables = self._read_header(stream)
        self.column_names = [variable.name for variable in self._variables]
        self._width = sum(variable.length for variable in self._variables)

    def _take(self, stream: IO[bytes], size: int) -> bytes:
        content = stream.read(size)
        if len(content) < size:
            raise self.damaged("XPT", "it ends before its first row")
        return content

    def _read_header(self, stream: IO[bytes]) -> list[_Variable]:
        """Return the variables, and leave the stream at the first row."""
        head = self._take(stream, 8 * _RECORD)
        size, count = head[3 * _RECORD :][74:78], head[7 * _RECORD :][48:58]
        if size not in (b"0140", b"0136") or not count.isdigit() or not 0 < int(count) < 10**5:
            raise self.damaged("XPT", "its header is not in order")
        block = self._take(stream, -(-int(size) * int(count) // _RECORD) * _RECORD)
        variables, start = [], 0
        for offset in range(0, int(size) * int(count), int(size)):
            kind, _, length = struct.unpack_from(">hhh", block, offset)
            if kind not in (1, 2) or length < 1 or (kind == 1 and not 2 <= length <= 8):
                raise self.damaged("XPT", "its list of variables is not in order")
            long_name = b"" if head.startswith(XPT_MAGIC) else block[offset + 88 : offset + 120]
            name = long_name.strip(b" \0") or block[offset + 8 : offset + 16].strip(b" \0")
            variables.append(_Variable(name.decode("latin1"), kind == 1, start, length))
            start += length
        for _ in range(_MOST_LABEL_RECORDS):
            if self._take(stream, _RECORD).startswith(_HEADER + b"OBS"):
                return variables
        raise self.damaged("XPT", "its rows have no header")

    def _blocks(self, stream: IO[bytes]) -> Iterator[bytes]:
        """Yield blocks of whole rows, without the blanks that pad the last record."""
        unit = self._width * _RECORD
        block = stream.read(
            unit
        )  # the first blocks are small, as recognising a file needs few rows
        while block:
            if _HEADER + b"MEMB" in block:
                raise InputError(self.source, "it holds several data sets", "Export just one.")
            following = stream.read(min(8 * len(block), max(1, _CHUNK_BYTES // unit) * unit))
            if not following:
                rows = -(-max(len(block.rstrip(b" ")), len(block) - _RECORD + 1) // self._width)
                if len(block) % _RECORD or rows * self._width > len(block):
                    raise self.damaged("XPT", "it ends in the middle of a row")
                block = block[: rows * self._width]
            yield block
            block = following

    def parts(self, positions: list[int]) -> Iterator[Part]:
        before = 0
        with self.source.open() as stream:
            self._read_header(stream)
            for block in self._blocks(stream):
                rows = np.frombuffer(block, np.uint8).reshape(-1, self._width)
                columns = [
                    _column(rows, self._variables[p], self.source.encoding) for p in positions
                ]
                yield columns, numbered(before, len(rows))
                before += len(rows)
