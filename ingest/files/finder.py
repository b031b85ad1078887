"""Finding the files behind a path in a study: loose, in folders or inside zips."""

import glob
import os
import zipfile
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from fnmatch import fnmatch
from pathlib import Path, PurePosixPath
from typing import Any, TypeVar, cast

from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.files.description import Description, ranges_in
from lifegap.ingest.files.source import READ_ERRORS, XLS_MAGIC, SourceFile, unreadable
from lifegap.ingest.files.unpacking import check_size
from lifegap.ingest.tables.frames import Frame, Source

T = TypeVar("T")

_ZIP_MAGIC = b"PK\x03\x04"


def _is_litter(path: PurePosixPath) -> bool:
    """Return whether a file is hidden, or is one that macOS or Office leaves beside real files."""
    return any(part.startswith((".", "~$")) or part == "__MACOSX" for part in path.parts)


def walk(folder: Path) -> Iterator[Path]:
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
        self.frames: dict[str, Frame] = {}  # by the name that stands for each as a path
        self._remembered: dict[Hashable, Any] = {}

    def remembered(self, key: Hashable, make: Callable[[], T]) -> T:
        """Return what `make` returns, calling it only once in a build for each `key`."""
        if key not in self._remembered:
            self._remembered[key] = make()
        return cast("T", self._remembered[key])

    def locate(self, pattern: str) -> Path:
        if pattern in self.frames:
            return Path(pattern)
        path = self.base / os.path.expanduser(pattern)  # noqa: PTH111 (Path's raises on ~name)
        # A study written on Windows keeps working elsewhere.
        return path if os.path.lexists(path) else Path(str(path).replace("\\", "/"))

    def find(self, pattern: str, encoding: str | None = None) -> list[SourceFile]:
        """Return every file that a name, a folder, a glob or a zip stands for.

        A name may also be a zip's member (all.zip/adults.csv), a sheet (book.xlsx#Adults) or
        ranges of cells (book.xlsx#Adults!A4:K110).
        """
        return [replace(source, encoding=encoding) for source in self._found(pattern)]

    def sources(self, pattern: str, encoding: str | None = None) -> Sequence[Source]:
        """Return what `find` returns, or the frame of that name."""
        return [self.frames[pattern]] if pattern in self.frames else self.find(pattern, encoding)

    def source(self, pattern: str, encoding: str | None = None, advice: str = "") -> Source:
        return self.frames.get(pattern) or self.find_one(pattern, encoding, advice)

    def _found(self, pattern: str) -> list[SourceFile]:
        if pattern in self.frames:
            raise InputError(pattern, "its format is read from files alone", "Give their path.")
        path = self.locate(pattern)
        matches = [path] if os.path.exists(path) else self._glob(pattern)  # noqa: PTH110
        if not matches:
            return self._within(pattern, path)
        paths = [file for match in matches for file in (walk(match) if match.is_dir() else [match])]
        sources = [source for file in paths if file.is_file() for source in self._unpacked(file)]
        if not sources:
            raise InputError(path, "it holds no files", "Check the path in the study.")
        return sources

    def find_one(self, pattern: str, encoding: str | None = None, advice: str = "") -> SourceFile:
        sources = self.find(pattern, encoding)
        if len(sources) > 1:
            names = [source.name for source in sources]
            raise InputError(
                self.locate(pattern),
                f"one table is expected, but it holds {listed(names, 6)}",
                f"Name a single file in the study{advice}.",
            )
        return sources[0]

    def _within(self, pattern: str, path: Path) -> list[SourceFile]:
        whole, cells = ranges_in(pattern)
        if cells:
            return [replace(one, description=Description(cells)) for one in self.find(whole)]
        book, _, sheet = pattern.rpartition("#")
        books = []
        if book and sheet and not self.locate(book).is_dir():
            with suppress(InputError):
                books = [replace(source, sheet=sheet) for source in self.find(book)]
        if any(source.head(4) in (_ZIP_MAGIC, XLS_MAGIC) for source in books):
            return books
        if books:
            remedy = f"Remove #{sheet}, or give a range of cells, as in {book}#A4:K110."
            raise InputError(books[0], "it is not a workbook, so it has no sheets", remedy)
        archive = next((parent for parent in path.parents if os.path.isfile(parent)), None)  # noqa: PTH113
        inside = path.relative_to(archive).as_posix() if archive else ""
        members = [
            source
            for source in (self._unpacked(archive) if archive else [])
            if f"{source.member}/".startswith(f"{inside}/") or fnmatch(source.member or "", inside)
        ]
        if not members:
            raise self._not_found(path)
        return members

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
            size = path.stat().st_size
            check_size(path, size, size)  # before its checksum is taken
            with path.open("rb") as stream:
                if stream.read(4) != _ZIP_MAGIC:
                    return [SourceFile(path)]
            archive = self.enter_context(zipfile.ZipFile(path))
        except READ_ERRORS as error:
            raise unreadable(path, error) from error
        names = archive.namelist()
        if "[Content_Types].xml" in names or "mimetype" in names:  # a workbook, not an archive
            return [SourceFile(path)]
        return [
            SourceFile(path, name, archive)
            for name in sorted(names)
            if not name.endswith("/") and not _is_litter(PurePosixPath(name))
        ]
