"""The things that a build depends on, each as a name and a value that changes with it."""

import hashlib
import os
from collections.abc import Iterator, Mapping
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any

from lifegap import shipped
from lifegap.building.provenance.checksums import Checksums
from lifegap.building.publishing import previous_path
from lifegap.ingest.errors import InputError, without_passwords
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.models import PROJECT_DIR
from lifegap.results.build_inputs import Input, storable

# The libraries that read the files or do the arithmetic. A new NumPy may give other random draws.
_LIBRARIES = (
    "dbt-core", "dbt-duckdb", "duckdb", "numpy", "openpyxl", "pandas", "pyarrow", "pyreadstat",
    "pycountry", "scipy", "xlrd",
)  # fmt: skip
_PROJECT = ("analysis", "ingest", "models", "macros", "tests/dbt")
# How a build runs, not what it gives.
_RESOURCES = ("threads", "memory_limit")


def _digest(files: Mapping[str, Path]) -> str:
    digest = hashlib.sha256()
    for name, file in sorted(files.items()):
        digest.update(os.fsencode(name) + hashlib.sha256(file.read_bytes()).digest())
    return digest.hexdigest()


def _files_under(root: Path, folder: str) -> dict[str, Path]:
    files: dict[str, Path] = {}
    for parent, folders, names in os.walk(root / folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__pycache__"))]
        inner = Path(parent).relative_to(root)
        files |= {(inner / n).as_posix(): Path(parent, n) for n in names if not n.startswith(".")}
    return files


def software() -> list[Input]:
    """Return the checksums of lifegap's code and data, and the versions of its libraries."""
    files = _files_under(shipped.DATA.parent, ".")
    files |= {name: PROJECT_DIR / name for name in ("dbt_project.yml", "profiles.yml")}
    for folder in _PROJECT:
        files |= _files_under(PROJECT_DIR, folder)
    data = {name: files.pop(name) for name in list(files) if name.startswith("data/")}
    inputs = [
        Input("code", "lifegap", _digest(files)),
        Input("code", "built-in data", _digest(data)),
    ]
    for name in _LIBRARIES:
        with suppress(PackageNotFoundError):
            inputs.append(Input("library", name, version(name)))
    return inputs


def study_input(path: Path) -> Input:
    name = "built-in" if path == shipped.BUILT_IN_STUDY else storable(path.name)
    return Input("study", name, SourceFile(path).sha256)


def settings(keys: Mapping[str, Any], prefix: str = "") -> Iterator[Input]:
    """Yield a study's keys one by one, as in `survey.us.cycles`, so that a diff can name them."""
    for key, value in keys.items():
        if isinstance(value, list) and all(isinstance(entry, dict) for entry in value):
            value = {entry.get("id", number): entry for number, entry in enumerate(value, start=1)}
        if isinstance(value, dict):
            yield from settings(value, f"{prefix}{key}.")
        elif value is not None and key not in _RESOURCES:
            text = without_passwords(f"{key}={value}").partition(f"{key}=")[2]
            yield Input("setting", f"{prefix}{key}", text)


class WatchingFinder(FileFinder):
    """Records each path that it is asked for, and checksums its files before they are read.

    So a file that changes while a build reads it makes the next build start afresh.
    """

    def __init__(self, base: Path, checksums: Checksums, warehouse: Path) -> None:
        super().__init__(base)
        self._checksums = checksums
        outputs = (warehouse.resolve(), previous_path(warehouse.resolve()))
        self._outputs = {*outputs, *(Path(f"{file}.wal") for file in outputs)}
        self._is_listed: dict[str, bool] = {}
        self._files: dict[str, Input] = {}
        self.problems: dict[str, str] = {}

    def locate(self, pattern: str) -> Path:
        if pattern not in self.frames:
            self._is_listed.setdefault(pattern, False)
        return super().locate(pattern)

    def find(self, pattern: str, encoding: str | None = None) -> list[SourceFile]:
        sources = super().find(pattern, encoding)
        self._is_listed[pattern] = True
        for source in sources:
            if source.path.resolve() not in self._outputs:
                self._watch(source)
        return sources

    def _watch(self, source: SourceFile) -> None:
        path = source.path
        name = storable(
            (path.relative_to(self.base) if self.base in path.parents else path).as_posix()
        )
        if name not in self._files:
            self._files[name] = Input("file", name, *self._checksums.of(name, path))
        if source.member is None:
            vars(source).setdefault("sha256", self._files[name].value)  # spares a second reading

    def inputs(self) -> list[Input]:
        """Return every path that was asked for, even an empty one, and every file found."""
        for pattern, is_listed in list(self._is_listed.items()):
            if not is_listed:
                try:
                    self.find(pattern)
                except InputError as error:
                    self.problems[pattern] = f"{error.file}: {error.cause}"
                except OSError as error:
                    self.problems[pattern] = str(error)
        return [*(Input("path", pattern) for pattern in self._is_listed), *self._files.values()]
