"""The axes of a projection, and conversions of its draws between arrays and tables."""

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
    """Return a row for each combination of `axes`, with its draws as a list.

    The first axis of `draws` is the draw, and the others are `axes`, in order.
    """
    keys = list(product(*axes.values()))
    return {
        **constants,
        **{name: [key[axis] for key in keys] for axis, name in enumerate(axes)},
        "draws": list_column(np.ascontiguousarray(draws.reshape(len(draws), len(keys)).T)),
    }


def where(rows: pd.DataFrame, **values: object) -> pd.DataFrame:
    for name, value in values.items():
        rows = rows[rows[name] == value]
    return rows


def draw_array(rows: pd.DataFrame, **axes: Sequence[Any]) -> Floats:
    """Return the listed `draws` of `rows` as an array along `axes`, or 0 where there is no row."""
    positions = [pd.Index(values).get_indexer(rows[name]) for name, values in axes.items()]
    is_wanted = np.all(np.array(positions) >= 0, axis=0)
    listed = np.stack(rows["draws"].tolist())
    draws = np.zeros((listed.shape[1], *(len(values) for values in axes.values())))
    draws[:, *(on_axis[is_wanted] for on_axis in positions)] = listed[is_wanted].T
    return draws


def shares(counts: Floats) -> Floats:
    return np.asarray(counts / counts.sum(axis=-1, keepdims=True))
