"""Checks on ranges and limits that the tables of shares, risks and mortality have in common.

Each takes a frame whose index is the row's position in its batch.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import Floats, Mask

_BOUNDS_RULE = "A range includes its lower bound and excludes its upper, as in 50-60, 60-70."


def _span(start: float, end: float) -> str:
    return " to ".join("any" if np.isnan(bound) else f"{bound:g}" for bound in (start, end))


def refuse_rows(batch: Batch, is_bad: pd.Series, problem: str, remedy: str, name: str = "") -> None:
    """Raise an InputError for the first bad row, or for its cell in the column `name`."""
    if is_bad.any():
        if name:
            batch.refuse(np.arange(len(batch)) == is_bad.idxmax(), name, problem, remedy)
        raise InputError(batch.source, problem, remedy, batch.location(is_bad.idxmax()))


def check_ranges(
    batch: Batch, rows: pd.DataFrame, what: str, by: Sequence[str] = (), allow_gaps: bool = False
) -> None:
    """Refuse ranges that are backwards, that overlap or, unless allowed, that leave a gap.

    `what` names them, as ranges of BMI or else of ages. Each group of `by` is checked by itself.
    """
    bounds = ("bmi_from", "bmi_below") if what.startswith("BMI") else ("age_start", "age_end")
    starts, ends = (rows[name].to_numpy(float) for name in bounds)
    lows, highs = np.nan_to_num(starts, nan=-np.inf), np.nan_to_num(ends, nan=np.inf)
    groups = rows.groupby(list(by), dropna=False).ngroup().to_numpy() if by else np.zeros(len(rows))

    def refuse(row: int, problem: str) -> InputError:
        message = f"the {what} {_span(starts[row], ends[row])} {problem}"
        return InputError(batch.source, message, _BOUNDS_RULE, batch.location(rows.index[row]))

    order = np.lexsort((lows, groups))
    for row in order[(lows >= highs)[order]]:
        raise refuse(row, "is empty or backwards")
    first, second = order[:-1], order[1:]
    is_apart = (groups[first] == groups[second]) & (highs[first] != lows[second])
    for before, row in zip(first[is_apart], second[is_apart], strict=True):
        other = f"{_span(starts[before], ends[before])} ({batch.location(rows.index[before])})"
        if lows[row] < highs[before]:
            raise refuse(row, f"overlaps {other}")
        if not allow_gaps:
            raise refuse(row, f"leaves a gap after {other}")


def subtotals(rows: pd.DataFrame, bounds: Sequence[str], by: Sequence[str]) -> pd.Series:
    """Return which ranges are exact sums of others in their group, as 15-64 is of single ages."""
    lows, highs = rows[bounds[0]].fillna(-np.inf), rows[bounds[1]].fillna(np.inf)
    found = np.zeros(len(rows), bool)
    ranges = list(zip(lows, highs, strict=True))
    for members in rows.groupby(list(by), dropna=False).indices.values():
        if sums := _sums(frozenset(ranges[row] for row in members)):
            found[members] = [ranges[row] in sums for row in members]
    return pd.Series(found, rows.index)


@lru_cache(maxsize=100)
def _sums(ranges: frozenset[tuple[float, float]]) -> set[tuple[float, float]]:
    ordered, sums = sorted(ranges), set()
    for whole in ranges:
        reached = {whole[0]}
        for part in ordered:
            if part[0] in reached and part != whole:
                reached.add(part[1])
        if whole[0] < whole[1] and whole[1] in reached:
            sums.add(whole)
    return sums


def read_bmi_bounds(batch: Batch) -> dict[str, np.ndarray]:
    """Return `bmi_from` and `bmi_below`, with NaN for an open end."""
    bounds = {}
    for name in ("bmi_from", "bmi_below"):
        values = batch.numbers(name, can_be_open=True)
        batch.refuse((values < 0) | (values > 1000), name, "is not a BMI", "Use kg/m2, as in 27.5.")
        bounds[name] = np.where(values == 0, np.nan, values.round(6))
    return bounds


def read_estimates(
    batch: Batch, value: str, is_bad: Callable[[Floats], Mask], problem: str, remedy: str
) -> dict[str, Floats]:
    """Return the column `value` and its 95% limits. A row must have both limits or neither."""
    columns = {value: batch.required(value)}
    columns |= {name: batch.numbers(name) for name in ("lower_95", "upper_95")}
    for name, values in columns.items():
        batch.refuse(is_bad(values), name, problem, remedy)
    estimates, lower, upper = columns.values()
    for name, limit, other in (("lower_95", lower, upper), ("upper_95", upper, lower)):
        is_alone = np.isnan(limit) & ~np.isnan(other)
        batch.refuse(is_alone, name, "leaves half an interval", "Give both limits or neither.")
    remedy = "Check the row against its source; the limits may be swapped."
    batch.refuse(lower > estimates, "lower_95", "lies above the estimate", remedy)
    batch.refuse(upper < estimates, "upper_95", "lies below the estimate", remedy)
    return columns
