"""Age groups as surveys label them."""

import re
from collections.abc import Iterable
from itertools import pairwise
from math import inf

from lifegap.ingest.tables.values import plain_name

# Whole years from the first up to, and not including, the second.
AgeRange = tuple[float, float]

_FILLER = re.compile(r"^\(?\d+[).:=]_|(?<![a-z])(aged?|ages|years?|yrs?|y|old|of)(?![a-z])")
_CLOSED = re.compile(r"(\d{1,3})_(?:to_)?(\d{1,3})")
_HALF_OPEN = re.compile(r"\[(\d{1,3}),_?(\d{1,3}|inf)(?:\)|(?<=inf)\])")
_OPEN = re.compile(
    r"(\d{1,3})_?(?:\+|plus|(?:and|or|&)_(?:over|older|above|more|up))|(?:>=|\u2265)_?(\d{1,3})"
)
_UNDER = re.compile(r"(?:<|under|less_than)_?(\d{1,3})")


def age_range(label: str) -> AgeRange | None:
    """The ages that a label such as 50-54, 50 to 54 years, [50,55), 80+ or <18 stands for."""
    text = _FILLER.sub("", plain_name(re.sub("[\u2010-\u2015]", "-", label)))
    text = re.sub("_+", "_", text).strip("_")
    if found := _CLOSED.fullmatch(text):
        start, end = float(found[1]), float(found[2]) + 1
    elif found := _HALF_OPEN.fullmatch(text):
        start, end = float(found[1]), float(found[2])
    elif found := _OPEN.fullmatch(text):
        start, end = float(found[1] or found[2]), inf
    elif found := _UNDER.fullmatch(text):
        start, end = 0.0, float(found[1])
    else:
        return None
    return (start, end) if start < end else None


def written(ages: AgeRange) -> str:
    return f"{ages[0]:g}+" if ages[1] == inf else f"{ages[0]:g}-{ages[1] - 1:g}"


def typical_age(ages: AgeRange) -> float:
    """The middle of a group's whole years. An open group counts as its start, like a top code."""
    return ages[0] if ages[1] == inf else (ages[0] + ages[1] - 1) / 2


def overlap(ranges: Iterable[AgeRange]) -> tuple[AgeRange, AgeRange] | None:
    return next(((a, b) for a, b in pairwise(sorted(set(ranges))) if a[1] > b[0]), None)
