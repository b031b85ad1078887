"""A plain table of death rates by single age, or of deaths and exposure by age group."""

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.files import FileRead, SourceFile
from lifegap.ingest.mortality_series import COLUMNS, Series
from lifegap.ingest.ranges import check_ranges
from lifegap.ingest.tables import Table, is_table
from lifegap.ingest.vocabulary import read_sexes

_STATISTICS = ("death_rate", "deaths", "exposure")
_NAMES = ("population", "year", "sex", "age", "age_start", "age_end", *_STATISTICS)
_HIGHEST_RATE = 2.0  # at which everyone dies within the year


def recognise(source: SourceFile) -> Table | None:
    if not is_table(source):
        return None
    table = Table(source, _NAMES)
    has_values = "death_rate" in table or ("deaths" in table and "exposure" in table)
    return table if has_values else None


def read(table: Table, population: str | None) -> list[Series]:
    """A series for each population. `population` names that of a table without such a column."""
    by_single_age = "death_rate" in table or "age" in table
    table.require(["year", "sex", *(["age"] if by_single_age else ["age_start", "age_end"])])
    if population is None:
        table.require(["population"], "Add it, or set population in the [[mortality]] entry.")
    batch = table.whole()
    start = "age" if by_single_age else "age_start"
    batch.required(start)
    years = batch.required("year")
    batch.refuse((years % 1 > 0) | (abs(years) > 9999), "year", "is not a year", "Mend the cell.")
    names, sexes, ages = batch.names("population"), read_sexes(batch), batch.ages(start)
    rows = pd.DataFrame(
        {
            "population": pd.Series(names).fillna(population or ""),
            "year": years.astype(int),
            "sex": sexes,
            "age_start": ages,
            "age_end": ages + 1 if by_single_age else batch.ages("age_end"),
        }
    )
    batch.refuse(rows["population"].eq("").to_numpy(), "population", "is no name", "Fill it in.")
    statistics = [name for name in _STATISTICS if name in table]
    for name in statistics:
        rows[name] = values = batch.required(name, can_be_thousands=name != "death_rate")
        batch.refuse(values < 0, name, "is negative", "Mend the cell.")
    by_table = rows.groupby(["population", "year", "sex"])
    for _, own in by_table:
        check_ranges(batch, own, "age_start", "age_end", "age range")
    if by_single_age:
        last = by_table["age_start"].transform("max")
        rows.loc[rows["age_start"] == last, "age_end"] = np.nan
    if "death_rate" in table:
        rates, is_open = rows["death_rate"].to_numpy(), rows["age_end"].isna().to_numpy()
        remedy = "Give deaths per person-year, not per 1,000 or 100,000."
        batch.refuse(rates >= _HIGHEST_RATE, "death_rate", "is too high for a rate", remedy)
        remedy = "Pool the oldest ages, so that the last has some deaths."
        batch.refuse(is_open & (rates == 0), "death_rate", "cannot close a life table", remedy)

    if population is not None and rows["population"].nunique() > 1:
        cause = "it holds several populations, so the study cannot give it one name"
        raise InputError(table.source, cause, "Remove population from the [[mortality]] entry.")
    record = FileRead(table.source, "mortality_table", len(batch))
    long = rows.melt(list(rows.columns.difference(statistics)), statistics, "statistic")
    return [
        Series(population or name, record, own[COLUMNS]) for name, own in long.groupby("population")
    ]
