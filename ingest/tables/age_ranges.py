"""The age ranges of a published table, given as bounds or as labels like 50-54, <1 or 85+."""

import re
from functools import lru_cache
from math import inf

import numpy as np
import pandas as pd

from lifegap.ingest.respondents.age_labels import AgeRange, age_range, in_signs
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import as_code, plain_name
from lifegap.ingest.tables.words import folded, is_total, kinds_in, readings

BOUNDS = ["age_start", "age_end"]

_OPEN_ENDED = ("y open", "open ended age class")  # Eurostat's label for the oldest ages
_DATE = re.compile(r"\d{4}_\d\d_\d\d.*|\d+[/.]\d+[/.]\d+.*|\d+\.?_[a-z]{3}|[a-z]{3}[_.]\d+")
_OLDEST = 130


def _range(label: str) -> AgeRange | None:
    if (signs := in_signs(label)).isdecimal() and not label.startswith("-"):
        return float(signs), float(signs) + 1
    return age_range(label)


@lru_cache(maxsize=10_000)
def label_range(label: str) -> AgeRange | None:
    """Return the ages that a label stands for, or None.

    Beyond the groups that `age_range` reads, this reads single ages ("50 years", Y50), a label that
    follows its code, and -14 for "up to 14".
    """
    whole, uncoded = readings(re.sub(r"^-\s*(?=[1-9]\d\b)", "<=", label))
    ages = _range(whole)
    if not (ages or re.fullmatch(r"[\d.,_<=]+", in_signs(whole))):  # the 0 of 0.5 is no code
        ages = _range(uncoded)
    return ages if ages and ages[0] <= _OLDEST else None


def _is_bare(label: str) -> bool:
    start, end = label_range(label) or (0, 0)
    return end == start + 1 and any(in_signs(reading).isdecimal() for reading in readings(label))


def _is_open_ended(label: str) -> bool:
    return any(folded(reading) in _OPEN_ENDED for reading in readings(label))


def is_no_age(label: str) -> bool:
    """Return whether a label is that of a total, or of an unknown age."""
    return is_total(label) or bool(kinds_in(label, "unknown"))


def _without_shared_ends(ranges: dict[str, AgeRange]) -> dict[str, AgeRange]:
    """Return the ranges without overlap, for labels such as 0-1, 1-5, 5-10 that share ends."""
    spans = {label for label, (start, end) in ranges.items() if 1 < end - start < inf}
    starts = {start for start, _ in ranges.values()}
    sharing = {label for label in spans if ranges[label][1] - 1 in starts}
    if not sharing or any(ranges[label][0] < max(starts) for label in spans - sharing):
        return ranges
    return {label: (a, b - (label in spans)) for label, (a, b) in ranges.items()}


def _labelled(batch: Batch, name: str) -> pd.DataFrame:
    remedy = 'Fill it in, keep the row out of the range, or set translate = { "" = "total" }.'
    texts = as_code(batch.texts(name))
    batch.refuse_label(
        texts.is_null().to_numpy(False), name, "stands where an age is needed", remedy
    )
    label_indices, labels = pd.factorize(texts.to_numpy(False))
    ranges = {}
    for index, label in enumerate(labels):
        if ages := label_range(label):
            ranges[label] = ages
        elif _DATE.fullmatch(plain_name(label)):
            problem = "is a date, as a spreadsheet makes of an age group such as 1-4"
            remedy = "Export the table again, or retype the group as 1 to 4."
            batch.refuse(label_indices == index, name, problem, remedy)
        elif not (is_no_age(label) or _is_open_ended(label)):
            remedy = "Write ages like 50, 50-54 or 85+, or translate this one in the study."
            batch.refuse_label(label_indices == index, name, "is not an age in whole years", remedy)
    ranges = _without_shared_ends(ranges)
    last = max((end for _, end in ranges.values() if end < inf), default=0)
    ranges |= {label: (last, inf) for label in labels if _is_open_ended(label)}
    bounds = np.reshape([ranges.get(label, (np.nan, np.nan)) for label in labels], (-1, 2))
    rows = pd.DataFrame(np.where(bounds == inf, np.nan, bounds)[label_indices], columns=BOUNDS)
    return rows.assign(
        is_bare=np.array(list(map(_is_bare, labels)), bool)[label_indices],
        is_rest=np.array(list(map(_is_open_ended, labels)), bool)[label_indices],
    )


def read_ages(
    batch: Batch, remedy_for_totals: str | None = None, name: str = "age"
) -> pd.DataFrame:
    """Return each row's `age_start` and `age_end`, with the flags `is_bare` and `is_rest`.

    The ages come from the columns age_start and age_end (or age_last), or else from the labels in
    the column `name`. `is_bare` is true of a single number, which may also be the start of a group.
    `is_rest` is true of an open group that names no age, which is taken to start where the others
    end. A total or an unknown age has NaN for both bounds, or is refused if `remedy_for_totals` is
    given.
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
    return pd.DataFrame(
        {"age_start": starts, "age_end": ends, "is_bare": is_bare, "is_rest": False}
    )
