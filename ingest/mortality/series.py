"""The form in which every mortality reader hands over its numbers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import pandas as pd

from lifegap.ingest.reading import FileRead

COLUMNS = ["year", "sex", "statistic", "age_start", "age_end", "value"]
READY = ("death_rate", "death_probability")  # statistics that make a life table by themselves


@dataclass(frozen=True)
class Series:
    """What one file says of one population.

    `rows` has `COLUMNS`. Its statistic is deaths, exposure, death_rate or death_probability; an
    open `age_end` is NaN.
    """

    population: str
    file: FileRead
    rows: pd.DataFrame
    release: str | None = None
    group: str = ""  # a race or the like, within the place that `population` names
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()

    def of_year(self, year: int) -> pd.DataFrame:
        return self.rows[self.rows["year"] == year]


@dataclass(frozen=True)
class TableOptions:
    """What a study says of a plain table that the table does not say itself."""

    year: int | None = None
    rate_per: float = 1.0
    columns: Mapping[str, str] = field(default_factory=dict)
    codes: Mapping[str, Sequence[str]] = field(default_factory=dict)


def series_rows(wide: pd.DataFrame, statistics: Sequence[str]) -> pd.DataFrame:
    """The rows of a Series, from a column per statistic that is empty where it says nothing."""
    keys = ["year", "sex", "age_start", "age_end"]
    long = wide.melt(keys, list(statistics), "statistic").dropna(subset="value")
    return long[COLUMNS].sort_values(COLUMNS[:4], ignore_index=True)
