"""A standard population: people by single age or by age group."""

import numpy as np
import pandas as pd

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.age_ranges import read_age_ranges
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import check_ranges
from lifegap.ingest.tables.table import Table

# The ways to give ages. age_hi is the last age of a group, and age_end the first past it.
_AGE_COLUMNS = (("age_start", "age_end"), ("age_lo", "age_hi"), ("age",), ("age_group",))


def _ages(batch: Batch, names: tuple[str, ...]) -> pd.DataFrame:
    if len(names) == 1:
        ages = read_age_ranges(batch, names[0])
        is_last = ages["is_bare"] & (ages["age_start"] == ages["age_start"].max())
        return ages.assign(age_end=np.where(is_last, np.nan, ages.pop("age_end")))
    batch.required(names[0])
    ends = batch.ages(names[1]) + (names[1] == "age_hi")
    return pd.DataFrame({"age_start": batch.ages(names[0]), "age_end": ends})


def read_standard_population(source: SourceFile) -> tuple[pd.DataFrame, FileRead]:
    table = Table(source, ["population", *(name for names in _AGE_COLUMNS for name in names)])
    names = next((own for own in _AGE_COLUMNS if own[0] in table), _AGE_COLUMNS[0])
    table.require([*names, "population"])
    batch = table.whole()
    people = batch.required("population", can_be_thousands=True)
    batch.refuse(people <= 0, "population", "is not a number of people", "Use a number above 0.")
    rows = _ages(batch, names).assign(people=people)[["age_start", "age_end", "people"]]
    batch.refuse(rows["age_start"].isna().to_numpy(), names[0], "is no age", "Remove the row.")
    check_ranges(batch, rows, "age_start", "age_end", "age range")
    return rows, FileRead(source, "standard_population", len(batch))
