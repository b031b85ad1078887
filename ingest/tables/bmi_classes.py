"""Classes of BMI as tables label them: 18.5-24.9, 25 to <30, Eurostat's BMI_GE30, or Obese."""

import re
from collections.abc import Collection
from math import inf

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.respondents.age_labels import INTERVAL
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import read_bmi_bounds
from lifegap.ingest.tables.values import Floats
from lifegap.ingest.tables.words import is_total, is_word, readings, replaced

Bounds = tuple[float, float]

_NAMED = {"underweight": (-inf, 18.5), "normal_weight": (18.5, 25), "pre_obese": (25, 30)}
_NAMED |= {"overweight": (25, 30), "obese": (30, inf)}
_NO_ONES_BMI = 99
_SIGNS = {"to": "-", "under": "<", "and_over": ">", "age_filler": "", "bmi": ""}
_SYMBOLS = str.maketrans({"\u2265": ">", "\u2264": "<", "\u2013": "-", "+": ">", ",": "."})
_NUMBER = r"(\d\d(?:\.\d+)?)"
_CLASS = re.compile(rf">?{_NUMBER}[-<.]+{_NUMBER}|<{_NUMBER}|>{_NUMBER}|{_NUMBER}>")


def _in_numbers(label: str) -> Bounds | None:
    text = re.sub(
        r"(?i)kg\s*/\s*m\S*|(?<=\d)p(?=\d)", lambda match: "." * (len(match[0]) == 1), label
    )
    found = _CLASS.fullmatch(
        re.sub(r"[\s_=\[\]()]", "", replaced(text, _SIGNS).translate(_SYMBOLS))
    )
    if not found:
        return None
    return float(found[1] or found[4] or found[5] or -inf), float(found[2] or found[3] or inf)


def bounds_of(label: str) -> Bounds | None:
    """Return a class's bounds. Numbers, as in "Overweight (25 and over)", overrule its name."""
    if interval := INTERVAL.fullmatch(label.strip()):
        low, high = float(interval[2].replace("_", "-") + interval[3]), float(interval[4])
        return low if low > 0 else -inf, high if high < _NO_ONES_BMI else inf
    texts = [*readings(label), *re.findall(r"\((.*)\)", label)]
    named = (bounds for kind, bounds in _NAMED.items() if is_word(label, kind))
    return next(filter(None, map(_in_numbers, texts)), None) or next(named, None)


def is_bmi_class(label: str) -> bool:
    return bounds_of(label) is not None


def adjoining(high: float, lows: Collection[float]) -> float:
    """Return a class's upper bound: 18.5-24.9 and 18.5-24 end at 25 if a class starts there."""
    reach = 0.11 if high % 1 else 1
    return min((low for low in lows if 0 <= low - high <= reach), default=high)


def read_bmi_classes(batch: Batch) -> dict[str, Floats]:
    """Return `bmi_from` and `bmi_below`, from those columns or from labels. A total has neither."""
    if "bmi_from" in batch.columns:
        if "bmi_below" not in batch.columns:
            raise InputError(batch.source, "there is no column 'bmi_below'", "Add or rename it.")
        return read_bmi_bounds(batch)
    indices, labels = pd.factorize(batch.filled("bmi", "a class of BMI").to_numpy(False))
    classes = {
        text: bounds_of(text) or ((-inf, inf) if is_total(text) else None) for text in labels
    }
    remedy = "Write or translate classes as <18.5, 18.5-25 and 30+, or give bmi_from and bmi_below."
    is_unknown = np.array([classes[text] is None for text in labels])
    batch.refuse_label(is_unknown[indices], "bmi", "is not a class of BMI", remedy)
    for index, label in enumerate(labels):
        if is_word(label, "overweight"):  # WHO includes BMI 30 and over, but many offices do not
            if any(
                span == _NAMED["pre_obese"] for other, span in classes.items() if other != label
            ):
                classes[label] = (25, inf)
            elif not any(span and span[1] <= 25 for span in classes.values()):
                batch.refuse(indices == index, "bmi", "may or may not include the obese", remedy)
    known = list(filter(None, classes.values()))
    lows = {low for low, _ in known}
    bounds = np.array([(low, adjoining(high, lows)) for low, high in known], float)[indices]
    bounds[np.isinf(bounds)] = np.nan
    return {"bmi_from": bounds[:, 0], "bmi_below": bounds[:, 1]}
