"""What the codes of NHIS mean, in NCHS's files and in IPUMS's."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from lifegap.ingest.respondents.codebook import CM_PER_INCH, KG_PER_POUND
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import Floats

FIRST_SAMPLE_ADULT_YEAR = 1997
FIRST_LINKED_YEAR, LAST_LINKED_YEAR = 1986, 2018  # that NCHS has linked to deaths
_LOWEST_BMI_CODE = 99.8

# For each thing to know: the columns that may tell, best first, with the codes of each answer.
Answers = Mapping[str, list[int]]
Meanings = Mapping[str, Mapping[str, Answers]]


def _span(first: int, last: int) -> list[int]:
    return list(range(first, last + 1))


def _education(*codes: list[int]) -> Answers:
    levels = ("below_high_school", "high_school", "some_college", "college")
    return dict(zip(levels, codes, strict=True))


_SHARED: Meanings = {
    "sex": {"sex": {"male": [1], "female": [2]}},
    "region": {"region": {"northeast": [1], "midwest": [2], "south": [3], "west": [4]}},
}

NCHS: Meanings = {
    **_SHARED,
    "race": {
        column: {"white": [1], "black": [2], "other": _span(3, 6)}
        for column in ("racerpi2", "racerp_i", "racer_p", "race")
    },
    "hispanic": {
        "hispan_i": {"yes": _span(0, 11), "no": [12]},
        **{column: {"yes": [1], "no": [2]} for column in ("origin_i", "origin")},
    },
    "education": {
        column: _education(_span(0, 12), [13, 14], [15, 16, 17], _span(18, 21))
        for column in ("educ1", "educ")
    },
    "marital_status": {
        "r_maritl": {"married": [1, 2, 3, 8], "widowed": [4], "divorced": [5, 6], "never": [7]}
    },
    "income": {
        column: {
            "below_1": [1, 2, 3, 15],
            "1_to_3": [*_span(4, 9), 16],
            "3_plus": [*_span(10, 14), 18],
            "missing": [17, *_span(96, 99)],
        }
        for column in ("rat_cat5", "rat_cat4", "rat_cat3", "rat_cat2", "rat_cat")
    },
    "smoking": {"smkstat2": {"current": [1, 2], "former": [3], "never": [4]}},
    "pregnant": {"pregnow": {"yes": [1]}},
}

IPUMS: Meanings = {
    **_SHARED,
    "race": {
        column: {"white": [100], "black": [200], "other": _span(300, 699)}
        for column in ("racea", "racesr", "racenew")
    },
    "hispanic": {
        "hispeth": {"no": [10], "yes": _span(20, 70)},
        "hispyn": {"no": [1], "yes": [2]},
    },
    "education": {
        # An "other degree" is of no known level. It is 530, or 504 in older extracts.
        "educ": _education(
            _span(100, 116), _span(200, 202), _span(300, 303), _span(400, 503) + _span(510, 522)
        ),
        "educrec2": _education([10, 20, 30, 31, 32, 41], [42], [51, 52], [54, 60]),
        "educrec1": _education(_span(1, 12), [13], [14], [15, 16]),
    },
    "marital_status": {
        "marstcur": {"married": [1, 2, 3, 7], "divorced": [4, 5], "widowed": [6], "never": [8]},
        "marstat": {"married": _span(10, 13), "widowed": [20], "divorced": [30, 40], "never": [50]},
    },
    "income": {
        "poverty": {
            "below_1": _span(10, 14),
            "1_to_3": [*_span(20, 25), 31, 32],
            "3_plus": _span(33, 37),
            "missing": [30, 38, 98, 99],
        }
    },
    "smoking": {"smokestatus2": {"current": _span(10, 13), "former": [20], "never": [30]}},
    "pregnant": {"pregnantnow": {"yes": [2]}},
}


def columns_of(meanings: Meanings) -> list[str]:
    return [column for columns in meanings.values() for column in columns]


def decoded(batch: Batch, meanings: Meanings) -> pd.DataFrame:
    """Return a column for each variable in the batch, missing where no code has an answer."""
    found = {}
    for name, columns in meanings.items():
        present = [column for column in columns if column in batch.columns]
        if present:
            labels = list(columns[present[0]])
            codes = np.full(len(batch), -1)
            for column in present:
                values = batch.numbers(column)
                for label, answer_codes in columns[column].items():
                    codes[(codes < 0) & np.isin(values, answer_codes)] = labels.index(label)
            found[name] = pd.Series(labels, dtype="str").reindex(codes).array
    return pd.DataFrame(found, index=range(len(batch)))


def between(batch: Batch, column: str, low: float, high: float) -> Floats:
    """Return a column's numbers, without the codes outside `low` to `high`."""
    values = batch.numbers(column)
    return np.where((values >= low) & (values <= high), values, np.nan)


def first_of(*alternatives: Floats) -> Floats:
    """In each row, the first value that is not missing."""
    values = alternatives[0]
    for other in alternatives[1:]:
        values = np.where(np.isnan(values), other, values)
    return values


def body_mass(batch: Batch, column: str, decimals: int) -> Floats:
    """BMI without its codes. Some copies have the implied decimals applied, and some do not."""
    values = batch.numbers(column)
    positive = values[values > 0]
    if len(positive) and np.quantile(positive, 0.1, method="lower") > 100:
        values = values / 10**decimals
    return np.where((values > 0) & (values < _LOWEST_BMI_CODE), values, np.nan)


def body_size(inches: Floats, pounds: Floats) -> dict[str, Floats]:
    return {"height_cm": inches * CM_PER_INCH, "weight_kg": pounds * KG_PER_POUND}


def refuse_design_gaps(batch: Batch, weights: Floats, columns: dict[str, Floats]) -> None:
    for column, values in columns.items():
        is_bad = (weights > 0) & (np.isnan(values) | (values % 1 > 0))
        batch.refuse(is_bad, column, "leaves a respondent outside the design", "Mend the cell.")
