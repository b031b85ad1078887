"""A standard population: people by single age or by age group."""

from collections.abc import Sequence

import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.reading import Reading
from lifegap.ingest.tables.age_ranges import BOUNDS, read_ages
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.ranges import check_ranges
from lifegap.ingest.tables.table import Table

# The ways to give ages, by the column that identifies each way.
_AGE_COLUMNS = {
    "age_start": {"age_start": "age_start", "age_end": "age_end"},
    "age_lo": {"age_start": "age_lo", "age_last": "age_hi"},
    "age": {"age": "age"},
    "age_group": {"age": "age_group"},
}


def _check_reach(source: Source, rows: pd.DataFrame, groups: Sequence[int]) -> None:
    start, end = rows.loc[rows["age_start"].idxmax(), BOUNDS]
    reaches_end = start >= groups[-2] if pd.isna(end) else end >= groups[-1]
    if rows["age_start"].min() > groups[0] or not reaches_end:
        problem = (
            f"this standard population does not tell the age groups {groups} apart: its ages "
            f"run from {rows['age_start'].min():g} to a last group from {start:g}"
        )
        remedy = "Change age_groups, or use another standard_population."
        raise InputError(source.name, problem, remedy)


def read_standard_population(source: Source, groups: Sequence[int] = ()) -> Reading[pd.DataFrame]:
    """Return a standard population, which must tell apart the age groups bounded by `groups`."""
    table = Table(source, ["population", "age_end", "age_hi", *_AGE_COLUMNS])
    columns = _AGE_COLUMNS[next((name for name in _AGE_COLUMNS if name in table), "age_start")]
    table = table.select(columns | {"population": "population"})
    table.require([*columns, "population"])
    batch = table.whole()
    people = batch.required("population", can_be_thousands=True)
    batch.refuse(people <= 0, "population", "is not a number of people", "Use a number above 0.")
    rows = read_ages(batch, "Remove the row.").assign(people=people)
    is_last = rows.pop("is_bare") & (rows["age_start"] == rows["age_start"].max())
    rows["age_end"] = rows["age_end"].mask(is_last)
    check_ranges(batch, rows, "age range")
    if groups:
        _check_reach(source, rows, groups)
    return Reading(rows, [table.record("standard_population", len(batch))])
