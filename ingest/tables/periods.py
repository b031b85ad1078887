"""Years, and runs of years such as 2018-2020 or 2022/24, in labels and titles."""

import re

_YEAR = r"(?:1[6-9]|2[01])\d\d"
PERIOD = re.compile(
    rf"(?<![\d.,])({_YEAR})(?:\s*(?:[-/:\u2013]|to)\s*({_YEAR}|\d\d))?(?:jj00|\.0)?(?![.,]?\d)",
    re.IGNORECASE,
)
_PART_OF_YEAR = re.compile(rf"{_YEAR}[ _-]?(m|q|k|w|mm|kw)\d", re.IGNORECASE)


def period_of(text: str) -> tuple[int, int] | None:
    """Return the first and the last year of the one period that a text names."""
    periods = {
        (int(first), int(first[: 4 - len(last)] + last)) for first, last in PERIOD.findall(text)
    }
    if len(periods) != 1 or _PART_OF_YEAR.search(text):
        return None
    first, last = periods.pop()
    return (first, last) if first <= last else None
