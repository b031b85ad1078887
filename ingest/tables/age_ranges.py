"""The ranges of ages in a table of figures: as bounds, or as labels like 50-54, <1 or 85+."""

import re
from math import inf

import numpy as np
import pandas as pd

from lifegap.ingest.respondents.age_labels import AgeRange, age_range
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import as_code, plain_name

BOUNDS = ["age_start", "age_end"]

_NO_AGE = re.compile(r"(age_)?(totals?|all(_ages)?|unk(nown)?|not_stated|ns|unspecified)\.?")
_SINGLE = re.compile(r"(\d{1,3})(_?(years?|yrs?|y)(_old)?)?")
_DATE = re.compile(r"\d{4}_\d\d_\d\d.*|\d+[/.]\d+[/.]\d+.*|\d+\.?_[a-z]{3}|[a-z]{3}[_.]\d+")
_OLDEST = 130


def _range(label: str) -> AgeRange | None:
    """Also reads Eurostat's Y50-54, Y_LT1 and Y_GE85, and WHO's Age50_54 and Age85_over."""
    text = re.sub(r"^(y|age)_?(?=\d)", "", plain_name(label))
    text = re.sub(r"(?<=\d)_over$", "+", text.replace("y_lt", "<").replace("y_ge", ">="))
    single = _SINGLE.fullmatch(text)
    ages = (float(single[1]), float(single[1]) + 1) if single else age_range(text)
    return ages if ages and ages[0] <= _OLDEST else None


def _without_shared_ends(ranges: dict[str, AgeRange]) -> dict[str, AgeRange]:
    """Labels such as 0-1, 1-5, 5-10 name the age at which the next group starts."""
    spans = {label for label, (start, end) in ranges.items() if 1 < end - start < inf}
    starts = {start for start, _ in ranges.values()}
    sharing = {label for label in spans if ranges[label][1] - 1 in starts}
    if not sharing or any(ranges[label][0] < max(starts) for label in spans - sharing):
        return ranges
    return {label: (a, b - (label in spans)) for label, (a, b) in ranges.items()}


def _labelled(batch: Batch, name: str) -> pd.DataFrame:
    remedy = "Fill it in, or remove the row if it is a note, units or a total."
    texts = as_code(batch.filled(name, "an age", remedy))
    places, labels = pd.factorize(texts.to_numpy(False))
    ranges = {}
    for place, label in enumerate(labels):
        if ages := _range(label):
            ranges[label] = ages
        elif _DATE.fullmatch(plain_name(label)):
            cause = "is a date, as a spreadsheet makes of an age group such as 1-4"
            remedy = "Export the table again, or retype the group as 1 to 4."
            batch.refuse(places == place, name, cause, remedy)
        elif not _NO_AGE.fullmatch(plain_name(label)):
            cause, remedy = "is not an age in whole years", "Write ages like 50, 50-54 or 85+."
            batch.refuse(places == place, name, cause, remedy)
    ranges = _without_shared_ends(ranges)
    bounds = np.reshape([ranges.get(label, (np.nan, np.nan)) for label in labels], (-1, 2))
    rows = pd.DataFrame(np.where(bounds == inf, np.nan, bounds)[places], columns=BOUNDS)
    return rows.assign(is_bare=np.array([label.isdigit() for label in labels], bool)[places])


def read_ages(
    batch: Batch, remedy_for_totals: str | None = None, name: str = "age"
) -> pd.DataFrame:
    """`age_start` and `age_end`: from those columns, with `age_last` for the end, or `name`.

    `is_bare` marks a plain number, which may also be the start of a group. A total or an unknown
    age has NaN for both bounds, or is refused with `remedy_for_totals`.
    """
    if "age_start" not in batch.columns:
        rows = _labelled(batch, name)
        if remedy_for_totals:
            is_total = rows["age_start"].isna().to_numpy()
            batch.refuse(is_total, name, "is not an age", remedy_for_totals)
        return rows
    batch.required("age_start")
    last = "age_last" if "age_last" in batch.columns else "age_start"
    has_end = "age_end" in batch.columns
    starts, ends = (
        batch.ages("age_start"),
        batch.ages("age_end") if has_end else batch.ages(last) + 1,
    )
    is_bare = not has_end and last == "age_start"
    return pd.DataFrame({"age_start": starts, "age_end": ends, "is_bare": is_bare})
