"""What NHIS's codes mean for a cohort. Most come from the presets, and the rest are given here."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from lifegap.ingest.respondents.codebook import CM_PER_INCH, KG_PER_POUND
from lifegap.ingest.respondents.keys import Preset
from lifegap.ingest.respondents.presets import eras, shipped_preset
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import Floats, numbers_among

FIRST_SAMPLE_ADULT_YEAR = 1997
FIRST_LINKED_YEAR, LAST_LINKED_YEAR = 1986, 2018  # that NCHS has linked to deaths
_LOWEST_BMI_CODE = 99.8

# For each variable: the columns that may hold it, best first, each with the level of every code.
Meanings = Mapping[str, Mapping[str, Mapping[int, str]]]

NCHS_PRESET = eras(shipped_preset("nhis"))[0]  # the era that is linked to deaths
IPUMS_PRESET = shipped_preset("ipums_nhis")
# A cohort's levels are a survey's subgroups in lower case, except for those of income.
_INCOMES = {"below_poverty_line": "below_1", "1_to_3_times_poverty_line": "1_to_3"}
_INCOMES |= {"3_or_more_times_poverty_line": "3_plus"}


def _levels(**codes_of: Iterable[int | str]) -> dict[int, str]:
    return {int(code): level for level, codes in codes_of.items() for code in codes}


def _education(*codes: Iterable[int]) -> dict[int, str]:
    levels = ("below_high_school", "high_school", "some_college", "college")
    return _levels(**dict(zip(levels, codes, strict=True)))


def _from_preset(preset: Preset) -> Meanings:
    """Return the meanings of a preset's codes for sex, for pregnancy and for each grouping."""
    codes = preset.codes
    meanings = {
        "sex": {"sex": _levels(female=codes["female"], male=codes["male"])},
        "pregnant": {preset.columns["is_pregnant"][0].lower(): _levels(yes=codes["pregnant"])},
    }
    for name, grouping in preset.groupings.items():
        names = grouping.names.items()
        levels = {int(code): _INCOMES.get(label, label.lower()) for code, label in names}
        if name == "income":  # the models keep those who withhold it, as a level
            withheld = numbers_among(np.arange(100.0), grouping.missing)
            levels |= _levels(missing=np.flatnonzero(withheld))
        # Names that end in _A are from 2019 on, which is not linked to deaths.
        meanings[name] = {one.lower(): levels for one in grouping.column if not one.endswith("_A")}
    return meanings


NCHS: Meanings = {
    **_from_preset(NCHS_PRESET),
    "race": {
        column: _levels(white=[1], black=[2], other=range(3, 7))
        for column in ("racerpi2", "racerp_i", "racer_p", "race")
    },
    "hispanic": {
        "hispan_i": _levels(yes=range(12), no=[12]),
        **{column: _levels(yes=[1], no=[2]) for column in ("origin_i", "origin")},
    },
    "marital_status": {
        "r_maritl": _levels(married=[1, 2, 3, 8], widowed=[4], divorced=[5, 6], never=[7])
    },
}

IPUMS: Meanings = {
    **_from_preset(IPUMS_PRESET),
    "region": NCHS["region"],
    "race": {
        column: _levels(white=[100], black=[200], other=range(300, 700))
        for column in ("racea", "racesr", "racenew")
    },
    "hispanic": {"hispeth": _levels(no=[10], yes=range(20, 71)), "hispyn": {1: "no", 2: "yes"}},
    "education": {
        # An "other degree" is of no known level. It is 530, or 504 in older extracts.
        "educ": _education(
            range(100, 117), range(200, 203), range(300, 304), [*range(400, 504), *range(510, 523)]
        ),
        "educrec2": _education([10, 20, 30, 31, 32, 41], [42], [51, 52], [54, 60]),
        "educrec1": _education(range(1, 13), [13], [14], [15, 16]),
    },
    "marital_status": {
        "marstcur": _levels(married=[1, 2, 3, 7], divorced=[4, 5], widowed=[6], never=[8]),
        "marstat": _levels(married=range(10, 14), widowed=[20], divorced=[30, 40], never=[50]),
    },
    "income": {
        "poverty": _levels(below_1=range(10, 15), missing=[30, 38, 98, 99])
        | dict.fromkeys([*range(20, 26), 31, 32], "1_to_3")
        | dict.fromkeys(range(33, 38), "3_plus")
    },
}


def columns_of(meanings: Meanings) -> list[str]:
    return [column for columns in meanings.values() for column in columns]


def decoded(batch: Batch, meanings: Meanings) -> pd.DataFrame:
    """Return a column for each variable in the batch, missing where no code has a level."""
    found: dict[str, pd.Series] = {}
    for name, columns in meanings.items():
        for column in (column for column in columns if column in batch.columns):
            levels = pd.Series(batch.numbers(column)).map(pd.Series(columns[column], dtype="str"))
            found[name] = found[name].fillna(levels) if name in found else levels
    return pd.DataFrame(found, index=range(len(batch)))


def between(batch: Batch, column: str, low: float, high: float) -> Floats:
    """Return a column's numbers, without the codes outside `low` to `high`."""
    values = batch.numbers(column)
    return np.where((values >= low) & (values <= high), values, np.nan)


def first_of(*alternatives: Floats) -> Floats:
    """Return, in each row, the first value that is not missing."""
    values = alternatives[0]
    for other in alternatives[1:]:
        values = np.where(np.isnan(values), other, values)
    return values


def body_mass(batch: Batch, column: str, decimals: int) -> Floats:
    """Return BMI without its codes, whether or not this copy has its implied decimals applied."""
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
