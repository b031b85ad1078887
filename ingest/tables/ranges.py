"""Checks on ranges and limits that the tables of shares, risks and mortality have in common.

Each takes a frame whose index is the row's position in its batch.
"""

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.tables.batch import Batch

_BOUNDS_RULE = "A range includes its lower bound and excludes its upper, as in 50-60, 60-70."


def _span(start: float, end: float) -> str:
    return " to ".join("any" if np.isnan(bound) else f"{bound:g}" for bound in (start, end))


def check_ranges(
    batch: Batch, rows: pd.DataFrame, start: str, end: str, what: str, allow_gaps: bool = False
) -> None:
    """Refuse ranges that are backwards, that overlap or, unless allowed, that leave a gap."""
    rows = rows.sort_values(start, na_position="first", kind="stable")
    starts, ends = rows[start].to_numpy(float), rows[end].to_numpy(float)
    lows, highs = np.nan_to_num(starts, nan=-np.inf), np.nan_to_num(ends, nan=np.inf)

    def refuse(position: int, cause: str) -> InputError:
        own = f"the {what} {_span(starts[position], ends[position])} {cause}"
        return InputError(batch.source, own, _BOUNDS_RULE, batch.place(rows.index[position]))

    for position in np.flatnonzero(lows >= highs).tolist():
        raise refuse(position, "is empty or backwards")
    for before in np.flatnonzero(lows[1:] != highs[:-1]).tolist():
        other = f"{_span(starts[before], ends[before])} ({batch.place(rows.index[before])})"
        if lows[before + 1] < highs[before]:
            raise refuse(before + 1, f"overlaps {other}")
        if not allow_gaps:
            raise refuse(before + 1, f"leaves a gap after {other}")


def read_bmi_bounds(batch: Batch) -> dict[str, np.ndarray]:
    """`bmi_from` and `bmi_below`, NaN where open."""
    bounds = {}
    for name in ("bmi_from", "bmi_below"):
        values = batch.numbers(name, can_be_open=True)
        batch.refuse((values < 0) | (values > 1000), name, "is not a BMI", "Use kg/m2, as in 27.5.")
        bounds[name] = np.where(values == 0, np.nan, values.round(6))
    return bounds


def read_limits(batch: Batch, estimates: np.ndarray) -> dict[str, np.ndarray]:
    """`lower_95` and `upper_95`: both or neither in a row, and either side of its estimate."""
    lower, upper = batch.numbers("lower_95"), batch.numbers("upper_95")
    for name, own, other in (("lower_95", lower, upper), ("upper_95", upper, lower)):
        is_alone = np.isnan(own) & ~np.isnan(other)
        batch.refuse(is_alone, name, "leaves half an interval", "Give both limits or neither.")
    remedy = "Check the row against its source; the limits may be swapped."
    batch.refuse(lower > estimates, "lower_95", "lies above the estimate", remedy)
    batch.refuse(upper < estimates, "upper_95", "lies below the estimate", remedy)
    return {"lower_95": lower, "upper_95": upper}
