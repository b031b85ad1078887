"""Reading text however it was encoded, and saying what an unexpected file is."""

import codecs
import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.files.source import SourceFile

MAX_LINE_LENGTH = 1_000_000
_CHUNK_LENGTH = 4_000_000
XPT_MAGIC = b"HEADER RECORD*******LIBRARY HEADER RECORD"
PARQUET_MAGIC = b"PAR1"

_OTHER_ARCHIVES = {
    b"7z\xbc\xaf": "7-Zip",
    b"Rar!": "RAR",
    b"BZh9": "bzip2",
    b"\xfd7zXZ": "xz",
    b"\x28\xb5\x2f\xfd": "Zstandard",
}
_BINARY_KINDS = (
    (XPT_MAGIC, "a SAS transport (XPT) file"),
    (b"HEADER RECORD*******LIBV8", "a SAS transport file of version 8"),
    (b"**COMPRESSED**", "a SAS CPORT file, which only SAS can read"),
    (PARQUET_MAGIC, "a Parquet file"),
    (b"PK\x03\x04", "a workbook, a document or a nested zip archive"),
    (b"\xd0\xcf\x11\xe0", "an old Excel or Office file"),
    (b"%PDF", "a PDF document"),
    (b"<stata_dta>", "a Stata file"),
    (b"$FL2", "an SPSS file"),
    (b"RDX2\n", "an R data file"),
    (b"RDX3\n", "an R data file"),
    (b"X\n\0\0\0", "an R data file"),
    (b"ARROW1", "an Arrow or Feather file"),
    (b"SQLite format 3", "an SQLite database"),
    *(
        (magic, f"an archive in {kind}, which must be unpacked first")
        for magic, kind in _OTHER_ARCHIVES.items()
    ),
)


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("lifegap_windows_1252", _as_windows_1252)


def _codec(head: bytes) -> tuple[str, str]:
    """The encoding and its error handler. Bytes that are not UTF-8 are read as Windows-1252."""
    if head.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32", "replace"
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16", "replace"
    start = head[:64]
    for encoding, high, low in (("utf-16-le", 1, 0), ("utf-16-be", 0, 1)):
        if len(start) > 3 and not any(start[high::2]) and all(start[low::2]):
            return encoding, "replace"
    return "utf-8-sig", "lifegap_windows_1252"


def decode(content: bytes) -> str:
    """Text, with every kind of line end as a newline."""
    return content.decode(*_codec(content)).replace("\r\n", "\n").replace("\r", "\n")


@contextmanager
def open_text(source: SourceFile) -> Iterator[TextIO]:
    """The file as a stream of the text that `decode` would give."""
    encoding, errors = _codec(source.head(64))
    with source.open() as stream, io.TextIOWrapper(stream, encoding, errors) as text:
        yield text


def line_too_long(source: SourceFile, line: int) -> InputError:
    return InputError(
        source,
        f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters",
        "Check that this is a text file with one row on each line.",
        f"line {line}",
    )


def read_lines(source: SourceFile, text: TextIO, lines_read: int) -> str:
    """The next few megabytes of whole lines; empty at the end of the file."""
    chunk = text.read(_CHUNK_LENGTH)
    chunk += text.readline(MAX_LINE_LENGTH + 1)
    start = 0
    while len(chunk) - start > MAX_LINE_LENGTH:
        end = chunk.rfind("\n", start, start + MAX_LINE_LENGTH + 1)
        if end < 0:
            raise line_too_long(source, lines_read + chunk.count("\n", 0, start) + 1)
        start = end + 1
    return chunk


def not_data(head: bytes) -> str | None:
    """What a file is, if it is plainly not a table in text."""
    for magic, kind in _BINARY_KINDS:
        if head.startswith(magic):
            return kind
    text = decode(head).strip()
    if not text:
        return "an empty file"
    if text.startswith("<") and any(tag in text.lower() for tag in ("<html", "<!doctype", "<body")):
        return "a web page (HTML), as a failed download or login leaves"
    if text.startswith("version https://git-lfs"):
        return "a Git LFS pointer, not the file that it points to"
    return "binary data" if text.count("\0") > len(text) / 20 else None


def wrong_content(source: SourceFile, expected: str, remedy: str) -> InputError:
    """The error for a file that is not what its name or its place in the study says."""
    head = source.head()
    found = not_data(head) or f"text that starts {quoted(decode(head).strip().splitlines()[0])}"
    return InputError(source, f"expected {expected}, but found {found}", remedy)
