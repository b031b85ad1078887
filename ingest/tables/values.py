"""Reading the cells of a column as people write them: numbers, missing values and labels."""

import operator
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_MISSING_WORDS = ("", ".", "-", "na", "n/a", "n.a.", "nan", "null", "none", "missing", "<na>")
_SPREADSHEET_ERRORS = ("#n/a", "#div/0!", "#value!", "#null!", "#num!")
_STATA_MISSING = tuple(f".{letter}" for letter in "abcdefghijklmnopqrstuvwxyz")
MISSING_TEXTS = _MISSING_WORDS + _SPREADSHEET_ERRORS + _STATA_MISSING
_MISSING = pa.array(MISSING_TEXTS)
_PADDING = " \t\n\0\u00a0\u200b\u202f\u3000\ufeff"
_CONTROL = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f\u200b\ufeff]")

_NUMBER = (
    r"^[+-]?((\d+|[1-9]\d{{0,2}}([{group} ']\d{{3}})+)([{mark}]\d*)?|[{mark}]\d+)([eE][+-]?\d+)?$"
)
_WITH_POINT = _NUMBER.format(mark=".", group=",")
_WITH_COMMA = _NUMBER.format(mark=",", group=".")

# Offices write : or .. for a value that they lack, and flags after a value, as in "1.1 u" or "12*".
NO_VALUE = r"^(:( [a-z]+)?|\.{2,4}|\x{2026}|[\x{2013}\x{2014}])$"
_NUMERIC = re.compile(r"[+-]?[.,]?\d[\d.,'\s]*([eE][+-]?\d+)?( [a-z]{1,3}|\*+)?|:( [a-z]+)?|\.\.+")

_COMPARISON = re.compile(r"\s*(<=|>=|!=|<|>)\s*(-?\d+(?:\.\d+)?)\s*")
_OPERATORS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_OPERATORS |= {"=": operator.eq, "!=": operator.ne}


def plain_name(name: str) -> str:
    """Return a column name or keyword in lower case, trimmed, with _ between its words."""
    folded = unicodedata.normalize("NFKC", name).casefold().strip(_PADDING)
    return re.sub(r"[\s_-]+", "_", folded)


def looks_numeric(cell: str) -> bool:
    """Return whether a cell looks like a number, a flagged number or a sign for a missing one."""
    return bool(_NUMERIC.fullmatch(cell))


def _mask(flags: pa.Array) -> Mask:
    return np.asarray(flags.fill_null(False).to_numpy(zero_copy_only=False))


def trimmed(column: pa.Array, named: Sequence[str] = ()) -> pa.Array:
    """Return a column as text without padding, and null where it is missing and not `named`."""
    texts = column.cast(pa.string())
    if pa.types.is_floating(column.type):  # Arrow would write a long id as 1.2e+10
        is_whole = pc.and_(pc.equal(pc.floor(column), column), pc.less(pc.abs(column), 1e18))
        whole = pc.if_else(is_whole, column, None).cast(pa.int64(), safe=False)
        texts = pc.coalesce(whole.cast(pa.string()), texts)
    texts = pc.utf8_trim(texts, _PADDING)
    texts = texts.fill_null("") if "" in named else texts
    missing = _MISSING.filter(~is_spelled(_MISSING, named)) if named else _MISSING
    return pc.if_else(pc.is_in(pc.ascii_lower(texts), missing), None, texts)


def as_name(texts: pa.Array) -> pa.Array:
    """Return texts fit to be shown, with single spaces and each accent joined to its letter."""
    words = (_CONTROL.sub("", text).split() for text in texts.to_pylist())
    return pa.array([unicodedata.normalize("NFC", " ".join(parts)) for parts in words], pa.string())


def as_code(texts: pa.Array) -> pa.Array:
    """Return codes in one spelling, so that 7, 07 and 7.0 are the same."""
    return pc.replace_substring_regex(texts, r"^(-?)0*(\d+)([.,]0*)?$", r"\1\2")


def as_identifier(texts: pa.Array) -> pa.Array:
    """Return ids, strata or PSUs as codes. 1,000 and 1.000 stay as written: they may not be 1."""
    return pc.if_else(pc.match_substring_regex(texts, r"[.,]000$"), texts, as_code(texts))


def keywords(texts: pa.Array) -> list[str]:
    """Return each text in the plain spelling by which a code or a word is looked up."""
    return [plain_name(text).rstrip(".") for text in as_code(texts).to_pylist()]


def spelled(codes: Iterable[str]) -> list[str]:
    """Return a study's codes, spelled as cells are when they are looked up."""
    return keywords(pa.array(list(codes), pa.string()))


def code_with_two_meanings(codes: Mapping[str, Sequence[str]], levels: Iterable[str]) -> str | None:
    for first, second in combinations(levels, 2):
        for code in sorted({*spelled(codes.get(first, ()))} & {*spelled(codes.get(second, ()))}):
            return f"{code} stands for both {first} and {second}"
    return None


def is_comparison(code: str) -> bool:
    return bool(code) and not _COMPARISON.sub("", code)


def numeric_conditions(codes: Sequence[str]) -> list[list[tuple[str, float]]]:
    """Return, for each code that a number can meet, the comparisons that must all hold."""
    conditions = [
        [(sign, float(limit)) for sign, limit in _COMPARISON.findall(code)]
        for code in filter(is_comparison, codes)
    ]
    numbers = parse_numbers(pa.array(codes, pa.string()), ".", False).values
    for code in numbers[np.isfinite(numbers)].tolist():
        margin = abs(code) * 1e-7  # 999.99 comes back from single precision as 999.98999
        near = [(">=", code - margin), ("<=", code + margin)]
        conditions.append(near if code % 1 else [("=", code)])
    return conditions


def numbers_among(values: Floats, codes: Sequence[str]) -> Mask:
    """Return which numbers equal one of `codes`, or meet one such as "<0" or ">=96 <=99"."""
    found = np.zeros(len(values), bool)
    for comparisons in numeric_conditions(codes) if codes else ():
        found |= np.all([_OPERATORS[sign](values, limit) for sign, limit in comparisons], axis=0)
    return found & ~np.isnan(values)


def is_spelled(texts: pa.Array, values: Sequence[str]) -> Mask:
    """Return which cells are one of `values`, in any letter case or spelling of a code."""
    cells, wanted = (as_code(pc.utf8_lower(x)) for x in (texts, pa.array(values, pa.string())))
    return _mask(pc.is_in(cells, wanted))


def is_among(texts: pa.Array, values: Sequence[str]) -> Mask:
    """Return which cells are spelled as one of `values`, or meet one that is a comparison."""
    encoded = texts.dictionary_encode()
    found = is_spelled(encoded.dictionary, values)
    if comparisons := list(filter(is_comparison, values)):
        numbers = parse_numbers(encoded.dictionary, None, False).values
        found = found | numbers_among(numbers, comparisons)
    return np.asarray(np.append(found, False)[encoded.indices.fill_null(len(found)).to_numpy()])


@dataclass(frozen=True)
class Numbers:
    """A parsed column. `values` is NaN where a cell is missing or one of the masks is set."""

    values: Floats
    is_malformed: Mask
    is_ambiguous: Mask


def _readings(texts: pa.Array) -> tuple[pa.Array, Mask, Mask]:
    """Return the cells in plain characters, and which parse with a decimal point or a comma."""
    if not _mask(pc.string_is_ascii(texts.drop_null())).all():
        texts = pc.utf8_normalize(texts, "NFKC")
        texts = pc.replace_substring(pc.replace_substring(texts, "\u2212", "-"), "\u2019", "'")
    point, comma = (_mask(pc.match_substring_regex(texts, r)) for r in (_WITH_POINT, _WITH_COMMA))
    return texts, point, comma


def _shown_mark(point: Mask, comma: Mask) -> str | None:
    shows_point, shows_comma = (point & ~comma).any(), (comma & ~point).any()
    return None if shows_point == shows_comma else "." if shows_point else ","


def decimal_mark(texts: pa.Array) -> str | None:
    """Return the decimal mark that the cells show, if they show one and only one."""
    return _shown_mark(*_readings(texts)[1:])


def plain_numbers(texts: pa.Array, file_mark: str | None, can_be_thousands: bool) -> Floats | None:
    """Return the numbers by a fast cast, or None unless each cell is null or plainly a number."""
    if file_mark != "." and can_be_thousands:
        unsure = "\\." if file_mark else "[.,]"
        if pc.any(pc.match_substring_regex(texts, unsure)).as_py():
            return None
    if file_mark == ",":
        texts = pc.replace_substring(texts, ",", ".")
    try:
        texts[:50].cast(pa.float64())  # Arrow is slow to fail
        return np.asarray(texts.cast(pa.float64()).to_numpy(False))
    except pa.ArrowInvalid:
        return None


def parse_numbers(texts: pa.Array, file_mark: str | None, can_be_thousands: bool) -> Numbers:
    """Return the numbers in trimmed text, with either decimal mark and any thousands separator.

    Only a cell like 1,234 or 1.234 can be read in two ways. It is a decimal where the quantity
    never reaches the thousands. Elsewhere the column's other cells decide, then `file_mark`.
    Failing both it is ambiguous.
    """
    nowhere = np.zeros(len(texts), bool)
    if (values := plain_numbers(texts, file_mark, can_be_thousands)) is not None:
        return Numbers(values, nowhere, nowhere)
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
            is_ambiguous = two_ways
    plain = pc.if_else(
        by_comma,
        pc.replace_substring(pc.replace_substring_regex(texts, "[. ']", ""), ",", "."),
        pc.replace_substring_regex(texts, "[, ']", ""),
    )
    is_infinite = _mask(pc.match_substring_regex(texts, r"(?i)^[+-]?inf(inity)?$"))
    is_number = point | comma | is_infinite
    values = pc.if_else(is_number & ~is_ambiguous, plain, None).cast(pa.float64())
    return Numbers(values.to_numpy(False), _mask(texts.is_valid()) & ~is_number, is_ambiguous)
