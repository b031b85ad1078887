"""Stata, SPSS and SAS data files. Codes are read, and their labels are kept beside them."""

import codecs
import faulthandler
import io
import os
import warnings
from collections.abc import Collection, Iterator, Mapping
from typing import IO, Any

import pyarrow as pa

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.tables.container import Container, Part, batch_rows, numbered

_SAS_MAGIC = bytes(12) + bytes.fromhex("c2ea8160b31411cfbd92080009c7318c181f1011")
_KINDS = {"stata": ("Stata", "dta"), "spss": ("SPSS", "sav"), "sas": ("SAS", "sas7bdat")}
# A compressed file is read from its start for every chunk, so chunks are large.
_BATCHES_PER_CHUNK = 4
_HEADER_BYTES = 1 << 22


def format_of(head: bytes) -> str | None:
    is_old_stata = len(head) > 4 and 104 <= head[0] <= 115 and head[1:3] in (b"\1\1", b"\2\1")
    if head.startswith(b"<stata_dta>") or is_old_stata:
        return "stata"
    if head.startswith((b"$FL2", b"$FL3")):
        return "spss"
    return "sas" if head.startswith(_SAS_MAGIC) else None


class Statistical(Container):
    def __init__(self, source: SourceFile, expected: Collection[str]) -> None:
        super().__init__(source, expected)
        self.format = format_of(source.head(64)) or ""
        # Older files often name the wrong encoding, and Stata's before version 14 name none.
        self._encodings = ["utf-8", None, "latin1"] if self.format == "stata" else [None, "latin1"]
        if source.encoding:
            self._encodings = [codecs.lookup(source.encoding).name]
        if self._crashes_the_reader():
            raise self.damaged(_KINDS[self.format][0], "its list of variables is not in order")
        with source.seekable() as stream:
            _, self._about = self._read(stream, metadataonly=True)
        self.column_names = [str(name) for name in self._about.column_names]

    def _crashes_the_reader(self) -> bool:
        """Return whether the header crashes ReadStat, as a damaged one may, in a child process."""
        if not hasattr(os, "fork"):
            return False
        import pyreadstat  # noqa: F401 (once, and not again in each child)

        start = io.BytesIO(self.source.head(_HEADER_BYTES))
        with warnings.catch_warnings(action="ignore"):  # of threads, which the child does not use
            child = os.fork()
        if not child:
            try:
                faulthandler.disable()
                self._read(start, metadataonly=True)
            finally:
                os._exit(0)
        return os.WIFSIGNALED(os.waitpid(child, 0)[1])

    def _read(self, stream: IO[bytes], **options: object) -> Any:
        import pyreadstat  # slow to import, and few studies need it

        kind, extension = _KINDS[self.format]
        read = getattr(pyreadstat, f"read_{extension}")
        try:
            stream.seek(0)
            with warnings.catch_warnings(action="ignore"):
                return read(
                    stream, encoding=self._encodings[0], disable_datetime_conversion=True, **options
                )
        except (pyreadstat.ReadstatError, pyreadstat.PyreadstatError, ValueError) as error:
            if len(self._encodings) == 1:
                raise self.damaged(kind, error) from error
        del self._encodings[0]
        return self._read(stream, **options)

    def value_labels(self, position: int) -> Mapping[object, str]:
        return dict(self._about.variable_value_labels.get(self.column_names[position], {}))

    def _column(self, values: Any, name: str) -> pa.Array:
        kind = self._about.readstat_variable_types[name]
        if kind == "string":
            return pa.array(values.to_numpy(object), pa.string(), from_pandas=True)
        # Widened, a single-precision 27.3 would be 27.299999237.
        return pa.array(values.to_numpy("f4" if kind == "float" else "f8"), from_pandas=True)

    def parts(self, positions: list[int]) -> Iterator[Part]:
        names, before = [self.column_names[position] for position in positions], 0
        rows, total = batch_rows(len(positions)) * _BATCHES_PER_CHUNK, self._about.number_rows
        with self.source.seekable() as stream:
            while total is None or before < total:
                frame, _ = self._read(
                    stream, usecols=sorted(set(names)), row_offset=before, row_limit=rows
                )
                if len(frame):
                    columns = [self._column(frame[name], name) for name in names]
                    yield columns, numbered(before, len(frame))
                before += len(frame)
                if len(frame) < rows:
                    break
        if before < (total or 0):
            raise self.damaged(_KINDS[self.format][0], f"it has {before:,} of its {total:,} rows")
