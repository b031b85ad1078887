"""The form in which every mortality reader hands over its numbers."""

from dataclasses import dataclass

import pandas as pd

from lifegap.ingest.files import FileRead

COLUMNS = ["year", "sex", "statistic", "age_start", "age_end", "value"]


@dataclass(frozen=True)
class Series:
    """What one file says of one population.

    `rows` has `COLUMNS`. Its statistic is deaths, exposure or death_rate; an open `age_end` is NaN.
    """

    population: str
    file: FileRead
    rows: pd.DataFrame
    release: str | None = None

    def of_year(self, year: int) -> pd.DataFrame:
        return self.rows[self.rows["year"] == year]
