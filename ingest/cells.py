"""Reading the cells of a column as people write them: numbers, missing values and labels."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_MISSING_WORDS = ("", ".", "-", "na", "n/a", "n.a.", "nan", "null", "none", "missing", "<na>")
_SPREADSHEET_ERRORS = ("#n/a", "#div/0!", "#value!", "#null!", "#num!")
_STATA_MISSING = tuple(f".{letter}" for letter in "abcdefghijklmnopqrstuvwxyz")
_MISSING = pa.array(_MISSING_WORDS + _SPREADSHEET_ERRORS + _STATA_MISSING)
_PADDING = " \t\n\0\u00a0\u200b\u202f\u3000\ufeff"

_NUMBER = (
    r"^[+-]?((\d+|[1-9]\d{{0,2}}([{group} ']\d{{3}})+)([{mark}]\d*)?|[{mark}]\d+)([eE][+-]?\d+)?$"
)
_WITH_POINT = _NUMBER.format(mark=".", group=",")
_WITH_COMMA = _NUMBER.format(mark=",", group=".")


def plain_name(name: str) -> str:
    """A column name or keyword without its letter case, stray spaces or way of joining words."""
    folded = unicodedata.normalize("NFKC", name).casefold().strip(_PADDING)
    return re.sub(r"[\s_-]+", "_", folded)


def _mask(flags: pa.Array) -> Mask:
    return np.asarray(flags.fill_null(False).to_numpy(zero_copy_only=False))


def trimmed(column: pa.Array) -> pa.Array:
    """A column as text without padding, and null where it is missing."""
    texts = pc.utf8_trim(column.cast(pa.string()), _PADDING)
    return pc.if_else(pc.is_in(pc.utf8_lower(texts), _MISSING), None, texts)


def as_code(texts: pa.Array) -> pa.Array:
    """Codes in one spelling: 7, 07 and 7.0 are the same."""
    return pc.replace_substring_regex(texts, r"^(-?)0*(\d+)([.,]0*)?$", r"\1\2")


def as_label(texts: pa.Array) -> pa.Array:
    """Labels of strata or PSUs, as codes. 1,000 and 1.000 stay as written: they may not be 1."""
    return pc.if_else(pc.match_substring_regex(texts, r"[.,]000$"), texts, as_code(texts))


def keywords(texts: pa.Array) -> list[str]:
    """Each text in the plain spelling by which a code or a word is looked up."""
    return [plain_name(text).rstrip(".") for text in as_code(texts).to_pylist()]


def is_among(texts: pa.Array, values: list[str]) -> Mask:
    """Which cells are one of `values`, in any letter case or spelling of a code."""
    own, wanted = (as_code(pc.utf8_lower(x)) for x in (texts, pa.array(values, pa.string())))
    return _mask(pc.is_in(own, wanted))


@dataclass(frozen=True)
class Numbers:
    """A parsed column. `values` is NaN where a cell is missing or one of the masks is set."""

    values: Floats
    is_malformed: Mask
    is_ambiguous: Mask


def _readings(texts: pa.Array) -> tuple[pa.Array, Mask, Mask]:
    """The cells in plain characters, and which are numbers with a decimal point or comma."""
    if not _mask(pc.string_is_ascii(texts.drop_null())).all():
        texts = pc.utf8_normalize(texts, "NFKC")
        texts = pc.replace_substring(pc.replace_substring(texts, "\u2212", "-"), "\u2019", "'")
    point, comma = (_mask(pc.match_substring_regex(texts, r)) for r in (_WITH_POINT, _WITH_COMMA))
    return texts, point, comma


def _shown_mark(point: Mask, comma: Mask) -> str | None:
    shows_point, shows_comma = (point & ~comma).any(), (comma & ~point).any()
    return None if shows_point == shows_comma else "." if shows_point else ","


def decimal_mark(texts: pa.Array) -> str | None:
    """The decimal mark that the cells show, if they show one and only one."""
    return _shown_mark(*_readings(texts)[1:])


def parse_numbers(
    texts: pa.Array, file_mark: str | None, can_be_thousands: bool, points_may_group: bool
) -> Numbers:
    """Numbers from trimmed text, with either decimal mark and any usual thousands separator.

    Only a cell like 1,234 or 1.234 can be read in two ways. It is a decimal where the quantity
    never reaches the thousands. Elsewhere the column's other cells decide, then `file_mark`.
    Failing both it is ambiguous, except that a point is decimal unless `points_may_group`.
    """
    nowhere = np.zeros(len(texts), bool)
    if file_mark == "." or not can_be_thousands:
        try:
            return Numbers(texts.cast(pa.float64()).to_numpy(False), nowhere, nowhere)
        except pa.ArrowInvalid:
            pass
    texts, point, comma = _readings(texts)
    has_point, has_comma = (_mask(pc.match_substring(texts, mark)) for mark in ".,")
    two_ways = point & comma & (has_point | has_comma)
    mark = _shown_mark(point, comma) or file_mark
    is_ambiguous = nowhere
    if can_be_thousands and mark:
        by_comma = comma & (~point | (mark == ","))
    else:
        by_comma = comma & (~point | has_comma)
        if can_be_thousands:
            is_ambiguous = two_ways & (has_comma | points_may_group)
    plain = pc.if_else(
        by_comma,
        pc.replace_substring(pc.replace_substring_regex(texts, "[. ']", ""), ",", "."),
        pc.replace_substring_regex(texts, "[, ']", ""),
    )
    is_infinite = _mask(pc.match_substring_regex(texts, r"(?i)^[+-]?inf(inity)?$"))
    is_number = point | comma | is_infinite
    values = pc.if_else(is_number & ~is_ambiguous, plain, None).cast(pa.float64())
    return Numbers(values.to_numpy(False), _mask(texts.is_valid()) & ~is_number, is_ambiguous)
