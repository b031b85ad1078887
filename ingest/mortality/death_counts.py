"""A table of deaths by sex and single age, and optionally by year and race."""

import numpy as np
import pandas as pd

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.vocabulary import read_sexes

_KEYS = ["year", "race", "sex", "age"]
_RACES = {"all_races": "all", "total": "all", "black_or_african_american": "black"}
_RACES |= {f"non_hispanic_{race}": race for race in ("white", "black")}


def read_standard_deaths(source: SourceFile) -> tuple[pd.DataFrame, FileRead]:
    """Without a column of years, `year` is NaN; without one of races, `race` is all."""
    table = Table(source, [*_KEYS, "deaths"])
    table.require(["sex", "age", "deaths"], "Standard deaths need sex, age and deaths.")
    batch = table.whole()
    batch.required("age")
    deaths = batch.required("deaths", can_be_thousands=True)
    batch.refuse(deaths < 0, "deaths", "is a negative number of deaths", "Mend the cell.")
    races = np.full(len(batch), "all", object)
    if "race" in table:
        races = batch.mapped("race", lambda word: _RACES.get(word, word), "", "")
        batch.refuse(pd.isna(races), "race", "stands where a race is needed", "Fill it in.")
    rows = pd.DataFrame(
        {
            "year": batch.years("year") if "year" in table else np.nan,
            "race": races,
            "sex": read_sexes(batch),
            "age": batch.ages("age").astype(int),
            "deaths": deaths,
        }
    )
    batch.refuse(
        rows.duplicated(_KEYS).to_numpy(),
        "age",
        "comes a second time for its year, race and sex",
        "Give one row for each.",
    )
    return rows, FileRead(source, "standard_deaths", len(batch))
