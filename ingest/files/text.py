"""Reading text however it was encoded, and saying what an unexpected file is."""

import codecs
import io
import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from charset_normalizer import from_bytes

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.files.source import HEAD_BYTES, MAX_WHOLE_FILE_BYTES, SourceFile
from lifegap.ingest.files.unpacking import check_size

MAX_LINE_LENGTH = 1_000_000
_CHUNK_LENGTH = 4_000_000
XPT_MAGIC = b"HEADER RECORD*******LIBRARY HEADER RECORD"
PARQUET_MAGIC = b"PAR1"

_ARCHIVE = "an archive in {}, which must be unpacked first".format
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
    (b"7z\xbc\xaf", _ARCHIVE("7-Zip")),
    (b"Rar!", _ARCHIVE("RAR")),
    (b"BZh9", _ARCHIVE("bzip2")),
    (b"\xfd7zXZ", _ARCHIVE("xz")),
    (b"\x28\xb5\x2f\xfd", _ARCHIVE("Zstandard")),
)


def encoding_of(sample: bytes) -> str:
    """Return UTF-8, UTF-16 or, last because it fits nearly any bytes, Windows-1252.

    Left to its own ranking, the library reads a table in UTF-8 that has a lone € as Windows-1252.
    """
    is_wide = b"\0" in sample[:4]
    matches = from_bytes(
        sample + b" " * (len(sample) % 2),  # a line of UTF-16 ends halfway through a pair
        cp_isolation=["utf_16", *(["utf_16_le", "utf_16_be"] if is_wide else ["utf_8", "cp1252"])],
        threshold=math.inf,
    )
    return min((match.encoding for match in matches), key="cp1252".__eq__, default="utf_8")


@contextmanager
def open_text(source: SourceFile, *, is_glance: bool = False) -> Iterator[TextIO]:
    """Open a file as text with newlines. With `is_glance`, bytes that are not text are replaced."""
    with source.open() as stream:
        sample = first = stream.read(HEAD_BYTES)
        while sample and sample.isascii() and not (is_glance or source.encoding):
            sample = stream.read(HEAD_BYTES)  # the first accent may come late
        name = source.encoding or encoding_of(sample + stream.readline(MAX_LINE_LENGTH) or first)
    encoding = "utf-8-sig" if codecs.lookup(name).name == "utf-8" else name
    try:
        with source.open() as stream:
            yield io.TextIOWrapper(stream, encoding, "replace" if is_glance else "strict")
    except UnicodeError as error:
        known = source.encoding or "UTF-8, UTF-16 or Windows-1252"
        remedy = 'Save it as UTF-8, or name its encoding in the study: encoding = "windows-1250".'
        raise InputError(source, f"it is cut off, or is not text in {known}", remedy) from error


def head_text(source: SourceFile) -> str:
    """Return the first lines, by which a file is recognised."""
    with open_text(source, is_glance=True) as text:
        return text.read(HEAD_BYTES) + text.readline(MAX_LINE_LENGTH + 1)


def whole_text(source: SourceFile) -> str:
    with open_text(source) as text:
        content = text.read(MAX_WHOLE_FILE_BYTES + 1)
    check_size(source, len(content), len(content), MAX_WHOLE_FILE_BYTES)
    return content


def read_lines(source: SourceFile, text: TextIO, lines_read: int) -> str:
    """Return the next few megabytes of whole lines, or "" at the end of the file."""
    chunk = text.read(_CHUNK_LENGTH) + text.readline(MAX_LINE_LENGTH + 1)
    return within_limit(source, chunk, lines_read)


def is_last(chunk: str) -> bool:
    """Return whether a chunk from `read_lines` is the last of its file."""
    return len(chunk) < _CHUNK_LENGTH


def line_chunks(source: SourceFile) -> Iterator[tuple[int, str, list[str]]]:
    """Yield each chunk of a file as the number of lines before it, its text and its lines."""
    before = 0
    with open_text(source) as text:
        while chunk := read_lines(source, text, before):
            yield before, chunk, (lines := chunk.removesuffix("\n").split("\n"))
            before += len(lines)


def within_limit(source: SourceFile, chunk: str, lines_read: int = 0) -> str:
    start = 0
    while len(chunk) - start > MAX_LINE_LENGTH:
        end = chunk.rfind("\n", start, start + MAX_LINE_LENGTH + 1)
        if end < 0:
            line = lines_read + chunk.count("\n", 0, start) + 1
            problem = f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters"
            remedy = "Check that this is a text file with one row on each line."
            raise InputError(source, problem, remedy, f"line {line}")
        start = end + 1
    return chunk


def not_data(source: SourceFile) -> str | None:
    """Return a description of a file that is plainly not a table in text, or else None."""
    head = source.head(64)
    for magic, kind in _BINARY_KINDS:
        if head.startswith(magic):
            return kind
    text = head_text(source).strip()
    if not text:
        return "an empty file"
    if text.startswith("<") and any(tag in text.lower() for tag in ("<html", "<!doctype", "<body")):
        return "a web page (HTML), as a failed download or login leaves"
    if text.startswith("version https://git-lfs"):
        return "a Git LFS pointer, not the file that it points to"
    return "binary data" if text.count("\0") > len(text) / 20 else None


def wrong_content(source: SourceFile, expected: str, remedy: str) -> InputError:
    """Return the error for a file that is not what its name or its entry in the study says."""
    found = not_data(source)
    found = found or f"text that starts {quoted(head_text(source).strip().splitlines()[0])}"
    return InputError(source, f"expected {expected}, but found {found}", remedy)
