"""Age groups as surveys label them."""

import re
from collections.abc import Iterable
from itertools import pairwise
from math import ceil, floor, inf

from lifegap.ingest.tables.values import plain_name
from lifegap.ingest.tables.words import replaced

# Whole years from the first up to, and not including, the second.
AgeRange = tuple[float, float]

_SIGNS = {"first_year": "<1", "to": "<=", "under": "<", "and_over": "+", "age_filler": "_"}
_CODE = re.compile(r"^\(?\d+[).:=]_")
_CLOSED = re.compile(r"(\d{1,3})(?:_|<=)(\d{1,3})|<=(\d{1,3})")
_BELOW = re.compile(r"(?:(\d{1,3})(?:<=)?)?<(\d{1,3})")
# As pandas's and R's cut write them. In a plain spelling, a minus sign has become _.
INTERVAL = re.compile(r"([\[(])([-_]?)(\d+(?:\.\d+)?|inf),[ _]*(\d+(?:\.\d+)?|inf)([\])])", re.I)
_NO_ONES_AGE = 120
_OPEN = re.compile(r"(\d{1,3})\+|(?:>=|\+)(\d{1,3})")
_SYMBOLS = str.maketrans({"\u2265": ">=", "\u2264": "<=", "&": "_"})


def in_signs(label: str) -> str:
    """Return a label in signs: "De 1 a 4 años" gives 1<=4, and "85 Jahre und mehr" gives 85+."""
    text = _CODE.sub("", plain_name(re.sub("[\u2010-\u2015]", "-", label)))
    text = replaced(re.sub(r"(?<=\d)_$", "+", text).translate(_SYMBOLS), _SIGNS)
    return re.sub("_*([<>=+]+)_*", r"\1", re.sub("_+", "_", text)).strip("_,.")


def age_range(label: str) -> AgeRange | None:
    """Return the ages of a label such as 50-54, 50 to 54 years, [50,55), 80+ or <18."""
    text = in_signs(label)
    if found := INTERVAL.fullmatch(label.strip()):
        opening, minus, low, high, closing = found.groups()
        first, last = min(float(low), _NO_ONES_AGE), float(high)
        start = 0.0 if minus else float(ceil(first) if opening == "[" else floor(first) + 1)
        end = inf if last >= _NO_ONES_AGE else ceil(last) if closing == ")" else floor(last) + 1.0
    elif found := _CLOSED.fullmatch(text):
        start, end = float(found[1] or 0), float(found[2] or found[3]) + 1
    elif found := _BELOW.fullmatch(text):
        start, end = float(found[1] or 0), float(found[2])
    elif found := _OPEN.fullmatch(text):
        start, end = float(found[1] or found[2]), inf
    else:
        return None
    return (start, end) if start < end else None


def written(ages: AgeRange) -> str:
    return f"{ages[0]:g}+" if ages[1] == inf else f"{ages[0]:g}-{ages[1] - 1:g}"


def typical_age(ages: AgeRange) -> float:
    """Return the middle of a group's whole years, or the start of an open group."""
    return ages[0] if ages[1] == inf else (ages[0] + ages[1] - 1) / 2


def overlap(ranges: Iterable[AgeRange]) -> tuple[AgeRange, AgeRange] | None:
    return next(((a, b) for a, b in pairwise(sorted(set(ranges))) if a[1] > b[0]), None)
