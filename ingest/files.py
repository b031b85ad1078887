"""Finding the files behind a path in a study: loose, in folders, gzipped or inside zips."""

import glob
import gzip
import hashlib
import io
import os
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePosixPath
from typing import IO, cast

from lifegap.ingest.errors import InputError, listed, suggestion

MAX_WHOLE_FILE_BYTES = 500_000_000
_HEAD_BYTES = 65_536
_ZIP_MAGIC = b"PK\x03\x04"
_GZIP_MAGIC = b"\x1f\x8b"
_READ_ERRORS = (OSError, EOFError, zipfile.BadZipFile, zlib.error, NotImplementedError)


def _unreadable(file: object, error: Exception) -> InputError:
    if isinstance(error, PermissionError):
        return InputError(file, "permission to read it was denied", "Make it readable.")
    return InputError(
        file, f"it cannot be read, and may be damaged or cut off ({error})", "Get a new copy."
    )


@dataclass(frozen=True)
class SourceFile:
    """A file on disk, or a member of the zip archive at `path`."""

    path: Path
    member: str | None = None
    archive: zipfile.ZipFile | None = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return str(self.location)

    @property
    def location(self) -> Path:
        return self.path / self.member.lstrip("/") if self.member else self.path

    @contextmanager
    def _stored(self) -> Iterator[IO[bytes]]:
        try:
            if self.archive and self.member:
                if self.archive.getinfo(self.member).flag_bits & 1:
                    raise InputError(self, "it is locked with a password", "Unpack the archive.")
                with self.archive.open(self.member) as stream:
                    yield stream
            else:
                with self.path.open("rb") as stream:
                    yield stream
        except _READ_ERRORS as error:
            raise _unreadable(self, error) from error

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        """The content, unpacked if it is gzipped. A fault while reading is an InputError."""
        with self._stored() as stream:
            is_gzipped = stream.read(2) == _GZIP_MAGIC
            stream.seek(0)
            yield cast("IO[bytes]", gzip.GzipFile(fileobj=stream)) if is_gzipped else stream

    def head(self, size: int = _HEAD_BYTES) -> bytes:
        with self.open() as stream:
            return stream.read(size)

    def whole(self) -> io.BytesIO:
        """All the content, for formats that are read in memory."""
        content = io.BytesIO()
        with self.open() as stream:
            while block := stream.read(1 << 24):
                content.write(block)
                if content.tell() > MAX_WHOLE_FILE_BYTES:
                    raise InputError(
                        self,
                        f"it holds more than the limit of {MAX_WHOLE_FILE_BYTES // 10**6} MB",
                        "Use the file as it was published.",
                    )
        content.seek(0)
        return content

    @cached_property
    def sha256(self) -> str:
        with self._stored() as stream:
            return hashlib.file_digest(cast("io.BufferedReader", stream), "sha256").hexdigest()


@dataclass(frozen=True)
class FileRead:
    """A file that went into a build."""

    source: SourceFile
    format: str
    rows: int


def _is_litter(path: PurePosixPath) -> bool:
    """Hidden files, and what macOS and Office leave beside real ones."""
    return any(part.startswith((".", "~$")) or part == "__MACOSX" for part in path.parts)


def _walk(folder: Path) -> Iterator[Path]:
    seen = set()
    for parent, folders, names in os.walk(folder, followlinks=True):
        here = Path(parent)
        if here.resolve() in seen:
            folders.clear()
            continue
        seen.add(here.resolve())
        folders[:] = sorted(name for name in folders if not _is_litter(PurePosixPath(name)))
        yield from (here / name for name in sorted(names) if not _is_litter(PurePosixPath(name)))


class FileFinder(ExitStack):
    """Resolves a study's paths against one folder, and keeps the archives it meets open."""

    def __init__(self, base: Path) -> None:
        super().__init__()
        self.base = base

    def locate(self, pattern: str) -> Path:
        path = self.base / os.path.expanduser(pattern)  # noqa: PTH111 (Path's raises on ~name)
        # A study written on Windows keeps working elsewhere.
        return path if os.path.lexists(path) else Path(str(path).replace("\\", "/"))

    def find(self, pattern: str) -> list[SourceFile]:
        """Every file that a file name, folder, glob or zip stands for."""
        path = self.locate(pattern)
        matches = [path] if os.path.exists(path) else self._glob(pattern)  # noqa: PTH110
        if not matches:
            raise self._not_found(path)
        paths = [
            file for match in matches for file in (_walk(match) if match.is_dir() else [match])
        ]
        sources = [source for file in paths if file.is_file() for source in self._unpacked(file)]
        if not sources:
            raise InputError(path, "it holds no files", "Check the path in the study.")
        return sources

    def find_one(self, pattern: str, advice: str = "") -> SourceFile:
        sources = self.find(pattern)
        if len(sources) > 1:
            names = [source.location.name for source in sources]
            raise InputError(
                self.locate(pattern),
                f"one table is expected, but it holds {listed(names, 6)}",
                f"Name a single file in the study{advice}.",
            )
        return sources[0]

    def _glob(self, pattern: str) -> list[Path]:
        # Only the study's text is a pattern: the base folder may have brackets in its name.
        text = os.path.expanduser(pattern).replace("\\", "/")  # noqa: PTH111
        found = glob.glob(text, root_dir=self.base, recursive=True)  # noqa: PTH207
        return [self.base / name for name in sorted(found)]

    def _not_found(self, path: Path) -> InputError:
        beside = [other.name for other in path.parent.glob("*")]
        return InputError(
            path,
            "there is no such file or folder",
            f"{suggestion(path.name, beside)}Relative paths start from {self.base}; "
            "mend the path in the study, or name another folder with --data.",
        )

    def _unpacked(self, path: Path) -> list[SourceFile]:
        try:
            with path.open("rb") as stream:
                if stream.read(4) != _ZIP_MAGIC:
                    return [SourceFile(path)]
            archive = self.enter_context(zipfile.ZipFile(path))
        except _READ_ERRORS as error:
            raise _unreadable(path, error) from error
        names = archive.namelist()
        if "[Content_Types].xml" in names or "mimetype" in names:  # a workbook, not an archive
            return [SourceFile(path)]
        return [
            SourceFile(path, name, archive)
            for name in sorted(names)
            if not name.endswith("/") and not _is_litter(PurePosixPath(name))
        ]
