"""Limits on the size of a file, and on what it unpacks to."""

import gzip
import io
from typing import IO, Any

from lifegap.ingest.errors import InputError

MAX_FILE_BYTES = 200_000_000_000
# Survey files pack far less tightly. The ratio is judged only past a size that does harm.
MAX_PACKING_RATIO = 200
_HARMLESS_BYTES = 250_000_000
BLOCK_BYTES = 1 << 22


def check_size(file: object, size: int, packed: int, limit: int = MAX_FILE_BYTES) -> None:
    if size > limit:
        problem = f"it holds more than the limit of {limit // 10**6:,} MB"
        raise InputError(file, problem, "Keep only the rows and columns that the study needs.")
    if size > max(_HARMLESS_BYTES, packed * MAX_PACKING_RATIO):
        problem = f"it unpacks to more than the limit of {MAX_PACKING_RATIO} times its size"
        raise InputError(file, problem, "If it really is data, unpack it first.")


class Unzipped(io.RawIOBase):
    """The content of a gzip stream, which unlike a zip does not state its size beforehand."""

    def __init__(self, source: object, stored: IO[bytes]) -> None:
        self._source, self._stored, self._content = source, stored, gzip.GzipFile(fileobj=stored)
        self._has_looked_ahead = False

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        size = self._content.readinto(buffer)
        unpacked, packed = self._content.tell(), self._stored.tell()
        check_size(self._source, unpacked, packed)
        if unpacked > max(BLOCK_BYTES, packed * MAX_PACKING_RATIO // 10):
            self._look_ahead(packed)
        return size

    def _look_ahead(self, position: int) -> None:
        """Refuse an oversized file early by unpacking ahead, which is far quicker than parsing."""
        if self._has_looked_ahead:
            return
        self._has_looked_ahead = True
        self._stored.seek(0)
        ahead = gzip.GzipFile(fileobj=self._stored)
        while self._stored.tell() * MAX_PACKING_RATIO < _HARMLESS_BYTES * 2:
            if not ahead.read(BLOCK_BYTES):
                break
            check_size(self._source, ahead.tell(), self._stored.tell())
        self._stored.seek(position)
