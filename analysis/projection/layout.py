"""The axes of a projection, and the passage of draws between arrays and tables."""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, list_column

SEXES = ("female", "male")
CLASSES = ("normal", "overweight", "obese1", "obese2")
CLASSES_AT_25 = ("normal", "overweight", "obese")
AGE_GROUPS = range(25, 85, 5)
LIFE_TABLE_AGES = range(40, 90, 5)  # the last is open


def draw_rows(draws: Floats, axes: Mapping[str, Sequence[Any]], **constants: object) -> Rows:
    """A row for each combination of `axes`, the further axes of `draws`, with its draws listed."""
    keys = list(product(*axes.values()))
    return {
        **constants,
        **{name: [key[place] for key in keys] for place, name in enumerate(axes)},
        "draws": list_column(np.ascontiguousarray(draws.reshape(len(draws), len(keys)).T)),
    }


def where(rows: pd.DataFrame, **values: object) -> pd.DataFrame:
    for name, value in values.items():
        rows = rows[rows[name] == value]
    return rows


def draw_array(rows: pd.DataFrame, **axes: Sequence[Any]) -> Floats:
    """The listed `draws` of `rows` along `axes`, and 0 where no row gives a value."""
    places = [pd.Index(labels).get_indexer(rows[name]) for name, labels in axes.items()]
    is_wanted = np.all(np.array(places) >= 0, axis=0)
    listed = np.stack(rows["draws"].tolist())
    draws = np.zeros((listed.shape[1], *(len(labels) for labels in axes.values())))
    draws[:, *(own[is_wanted] for own in places)] = listed[is_wanted].T
    return draws


def shares(counts: Floats) -> Floats:
    return np.asarray(counts / counts.sum(axis=-1, keepdims=True))
