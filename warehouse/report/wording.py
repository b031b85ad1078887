"""Numbers, ranges and codes as a reader would say them."""

import re
from collections.abc import Sequence
from typing import Any

import pandas as pd

from lifegap.ingest.errors import joined

SEXES = {"female": "women", "male": "men"}
# In the order in which they are listed and offered.
SHORT_BMI_MEASURES = {
    "measured": "measured",
    "corrected": "corrected",
    "self_reported": "self-reported",
    "modelled": "modelled",  # stands for the measure of any survey that `is_modelled`
}
BMI_MEASURES = SHORT_BMI_MEASURES | {"corrected": "self-reported and corrected for misreporting"}
STANDARDS = {
    "us_2000": "the US population of 2000",
    "who_2000": "the WHO world standard",
    "european_2013": "the European standard of 2013",
}
REASONS = {
    "filtered_out": "left out by the study's filter",
    "missing_age": "age is missing",
    "outside_age_groups": "outside the ages studied",
    "missing_sex": "sex is missing",
    "missing_weight": "the survey weight is missing",
    "zero_weight": "the survey weight is zero",
    "proxy": "someone else answered",
    "pregnant": "pregnant",
    "impossible_height_or_weight": "height or weight is impossible",
    "missing_bmi": "BMI is missing",
    "bmi_out_of_range": "BMI is outside the range kept",
    "small_cell": "in too small a group",
}
_END_OF_LIFE_TABLE = 110
# Causes are stored in lower case, which these words do not keep in a sentence.
_PROPER_WORDS = re.compile(
    r"\b(?:(?P<capitals>covid-19|hiv|aids|copd|(?<=hepatitis )[a-e])"
    r"|alzheimer|parkinson|hodgkin|crohn)\b"
)
CODES = {
    column: {code: word.capitalize() for code, word in words.items()}
    for column, words in {"sex": SEXES, "bmi_measure": SHORT_BMI_MEASURES}.items()
}


def number(value: float | None, style: str) -> str:
    """Return the value in a format such as ".2f", or "3" for three digits. NULL is a dash."""
    if value is None or pd.isna(value):
        return "\u2013"
    if style == "3":
        value, style = three_digits(value, value), ",.0f"
    text = format(value, style)
    is_zero = not any(digit in text for digit in "123456789")
    return text.lstrip("+-") if is_zero else text.replace("-", "\u2212")


def span(limits: Sequence[float | None], style: str) -> str:
    """Return limits as in "1.20 to 1.45", or "" if there are none."""
    if not limits or pd.isna(limits[0]):
        return ""
    lower, upper = (number(limit, style) for limit in limits)
    return f"{lower} or more" if pd.isna(limits[1]) else f"{lower} to {upper}"


def _limits(row: Any, column: str) -> list[float | None]:
    """Return a column's limits in a row: those named after the column, else the plain ones."""
    prefix = f"{column}_" if hasattr(row, f"{column}_lower_95") else ""
    return [getattr(row, prefix + limit, None) for limit in ("lower_95", "upper_95")]


def estimate(row: Any, column: str, style: str, unit: str = "") -> str:
    """Return a figure for a sentence, as in "1.32 years (95% interval 1.20 to 1.45)"."""
    text = f"{number(getattr(row, column), style)} {unit}".rstrip()
    limits = span(_limits(row, column), style)
    return f"{text} (95% interval {limits})" if limits else text


def by_sex(rows: pd.DataFrame, column: str, style: str = ".2f") -> str:
    """Return figures as in "1.32 years (...) for women and 1.61 years (...) for men"."""
    return joined(
        f"{estimate(row, column, style, 'years')} for {SEXES[row.sex]}" for row in rows.itertuples()
    )


def three_digits(value: float, like: float) -> float:
    """Return the value rounded where a count as large as `like` has its third digit."""
    return round(float(value), min(0, 3 - len(f"{abs(like):.0f}")))


def about(row: Any, column: str, unit: str) -> str:
    """Return a count as `estimate` does, but rounded to the three digits that it can bear."""
    numbers = [getattr(row, column), *_limits(row, column)]
    exact = pd.Series(numbers, [column, "lower_95", "upper_95"], float)
    rounded = exact.apply(three_digits, like=exact[column])
    return f"about {estimate(rounded, column, ',.0f', unit)}"


def ages(start: float, end: float | None) -> str:
    """Return the ages from `start` to below `end`, as in "50 to 89" or "20 and over"."""
    if end is None or pd.isna(end) or end >= _END_OF_LIFE_TABLE:
        return f"{start:g} and over"
    return f"{start:g} to {end - 1:g}"


def with_ages(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with their age group in words, as `ages`."""
    pairs = rows["age_start"] * 1000 + rows["age_end"].fillna(0)  # the world has a million rows
    words = {pair: ages(pair // 1000, pair % 1000 or None) for pair in pairs.unique()}
    return rows.assign(ages=pairs.map(words))


def bmi_range(start: float | None, below: float | None) -> str:
    if pd.isna(start) or not start:
        return "any" if pd.isna(below) else f"under {below:g}"
    return f"{start:g} and over" if pd.isna(below) else f"{start:g} to {below:g}"


def shown(column: str, value: Any) -> str:
    """Return a key's value as a reader should see it."""
    if pd.isna(value):
        return ""
    return CODES.get(column, {}).get(
        value, f"{value:.10g}" if isinstance(value, float) else str(value)
    )


def capitalised(text: str) -> str:
    """Return the text with a capital first letter. Unlike `str.capitalize`, it keeps "BMI"."""
    return text[:1].upper() + text[1:]


def cause(name: str) -> str:
    """Return a cause of death as it is written within a sentence, as in "Alzheimer's disease"."""
    name = _PROPER_WORDS.sub(
        lambda word: word[0].upper() if word["capitals"] else capitalised(word[0]), name
    )
    # In a list, "accident, excluding transport" would read as two causes.
    return re.sub(", (.*)", r" (\1)", name)


def ordinal(rank: float) -> str:
    """Return a rank as in "1st", "12th" or "23rd"."""
    endings = {} if 11 <= rank % 100 <= 13 else {1: "st", 2: "nd", 3: "rd"}
    return f"{rank:.0f}{endings.get(int(rank) % 10, 'th')}"


def in_points(rows: pd.DataFrame, *columns: str) -> pd.DataFrame:
    """Return the rows with these differences of shares in percentage points."""
    return rows.assign(**{column: 100 * rows[column] for column in columns})


def with_article(country: str) -> str:
    needs_one = re.match(
        r"United |Netherlands|Philippines|.*(Republic|Federation|Islands)", country
    )
    return f"the {country}" if needs_one else country


def slug(title: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", title.lower()))[:100]
