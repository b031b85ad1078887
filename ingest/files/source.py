"""One input file, loose, gzipped or inside a zip."""

import hashlib
import io
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import IO, cast

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.description import Description
from lifegap.ingest.files.unpacking import BLOCK_BYTES, Unzipped, check_size

MAX_WHOLE_FILE_BYTES = 500_000_000
HEAD_BYTES = 65_536
XLS_MAGIC = b"\xd0\xcf\x11\xe0"
_GZIP_MAGIC = b"\x1f\x8b"
READ_ERRORS = (OSError, EOFError, zipfile.BadZipFile, zlib.error, NotImplementedError)


def unreadable(file: object, error: Exception) -> InputError:
    if isinstance(error, PermissionError):
        return InputError(file, "permission to read it was denied", "Make it readable.")
    if isinstance(error, NotImplementedError):
        return InputError(file, "it is packed by a rare method, such as Deflate64", "Unpack it.")
    return InputError(
        file, f"it cannot be read, and may be damaged or cut off ({error})", "Get a new copy."
    )


@dataclass(frozen=True)
class SourceFile:
    """A file on disk or a member of the zip at `path`. `sheet` picks one sheet of a workbook."""

    path: Path
    member: str | None = None
    archive: zipfile.ZipFile | None = field(default=None, compare=False, repr=False)
    sheet: str | None = None
    encoding: str | None = None  # of its text, if the study names it
    description: Description = field(default_factory=Description)

    def __str__(self) -> str:
        return str(self.location)

    @property
    def location(self) -> Path:
        return self.path / self.member.lstrip("/") if self.member else self.path

    @property
    def name(self) -> str:
        """Return the file's name, with a question mark for each letter that is not in UTF-8."""
        return self.location.name.encode(errors="replace").decode()

    @contextmanager
    def _stored(self) -> Iterator[IO[bytes]]:
        try:
            if self.archive and self.member:
                about = self.archive.getinfo(self.member)
                if about.flag_bits & 1:
                    raise InputError(self, "it is locked with a password", "Unpack the archive.")
                check_size(self, about.file_size, about.compress_size)
                with self.archive.open(self.member) as stream:
                    yield stream
            else:
                size = self.path.stat().st_size
                check_size(self, size, size)
                with self.path.open("rb") as stream:
                    yield stream
        except READ_ERRORS as error:
            raise unreadable(self, error) from error

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        """Open the content, unpacked if it is gzipped. A failure to read raises an InputError."""
        with self._stored() as stream:
            is_gzipped = stream.read(2) == _GZIP_MAGIC
            stream.seek(0)
            yield io.BufferedReader(Unzipped(self, stream)) if is_gzipped else stream

    @contextmanager
    def seekable(self) -> Iterator[IO[bytes]]:
        """Open the content for random access. Packed content is copied to a temporary file."""
        with self.open() as stream:
            if stream.seekable() and not self.member:
                yield stream
                return
            with tempfile.TemporaryFile() as unpacked:
                shutil.copyfileobj(stream, unpacked)
                unpacked.seek(0)
                yield unpacked

    def head(self, size: int = HEAD_BYTES) -> bytes:
        with self.open() as stream:
            return stream.read(size)

    def whole(self, limit: int = MAX_WHOLE_FILE_BYTES) -> io.BytesIO:
        """Return all the content, for formats that are read in memory."""
        content = io.BytesIO()
        if not self.member and self.path.is_file():
            size = self.path.stat().st_size
            check_size(self, size, size, limit)
        with self.open() as stream:
            while block := stream.read(BLOCK_BYTES):
                content.write(block)
                check_size(self, content.tell(), content.tell(), limit)
        content.seek(0)
        return content

    @cached_property
    def sha256(self) -> str:
        with self._stored() as stream:
            return hashlib.file_digest(cast("io.BufferedReader", stream), "sha256").hexdigest()
