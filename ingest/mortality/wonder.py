"""Deaths from all causes, and people, in an export of CDC WONDER's."""

import re
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

from lifegap.ingest.errors import Advice, quoted
from lifegap.ingest.mortality.series import Reader, Series, series_rows
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import refuse_rows
from lifegap.ingest.tables.sheets import Sheet
from lifegap.ingest.wonder import Export, header_of, subject_of

_RIGHT_QUERY = "Export all causes of death, grouped by Year, Sex and an age group."


def recognise(sheet: Sheet) -> Reader | None:
    header = header_of(sheet)
    return None if header is None else partial(_read, sheet, header)


def _one_table(batch: Batch, of_sex: pd.DataFrame) -> tuple[pd.DataFrame, int]:
    """Return one year and sex's usable rows, and the number of rows that were dropped.

    Ages up to the last suppressed or absent one are dropped. WONDER has no population for single
    ages from 85, so theirs is taken as the total minus the younger ages.
    """
    rows = of_sex.dropna(subset="age_start").sort_values("age_start")
    is_repeated = rows["age_start"] < rows["age_end"].fillna(np.inf).shift()
    problem = "this age overlaps another of its year, sex and population"
    refuse_rows(batch, is_repeated, problem, _RIGHT_QUERY)
    counted = rows.dropna(subset="exposure")
    oldest = rows[rows["age_start"] > counted["age_start"].max()]
    follows = counted["age_start"].eq(counted["age_end"].where(counted["deaths"].notna()).shift())
    kept = counted[counted["age_start"] >= counted["age_start"][~follows].max()]
    kept = kept.dropna(subset="deaths")
    starts = [*kept["age_end"][-1:], *oldest["age_end"][:-1]]
    if oldest.empty or oldest["deaths"].isna().any() or list(oldest["age_start"]) != starts:
        return kept, len(rows) - len(kept)
    rest = of_sex.loc[of_sex["is_total"], "exposure"].sum() - counted["exposure"].sum()
    is_whole = len(kept) == len(counted) and pd.isna(oldest["age_end"].iloc[-1]) and rest > 0
    people = oldest[: int(is_whole)].assign(age_end=np.nan, deaths=np.nan, exposure=rest)
    return pd.concat([kept, oldest, people]), len(counted) - len(kept)


def _series(batch: Batch, rows: pd.DataFrame, place: str, group: str, record: FileRead) -> Series:
    tables, dropped = zip(
        *(_one_table(batch, of_sex) for _, of_sex in rows.groupby(["year", "sex"])), strict=True
    )
    unstated = rows.loc[rows["age_start"].isna() & ~rows["is_total"], "deaths"].sum()
    notes = [f"{unstated:,.0f} deaths at an age not stated are left out."] if unstated else []
    cut = f"{sum(dropped):,} rows are left out: those at or beyond a suppressed or absent age."
    long = series_rows(pd.concat(tables).astype({"year": int}))
    return Series(place or "USA", record, long, group, notes, [cut] if sum(dropped) else [])


def _caveats(years: list[int]) -> dict[int, str]:
    remedy = "Choose an earlier mortality_year, or export it again once it is final."
    problem = (
        "WONDER's deaths of {} are provisional, and may be set against an earlier year's people"
    )
    return {year: Advice(problem.format(year), remedy) for year in years}


def _read(sheet: Sheet, header: int) -> list[Series]:
    """Return a series for each place and race."""
    export = Export.of(sheet, header, _RIGHT_QUERY)
    for name in (*export.groupings, *export.filters):
        if subject_of(name) in (None, "cause"):
            problem = (
                f"it is split or narrowed by {quoted(name)}, and a life table needs all deaths"
            )
            raise export.error(problem)
    if not export.column("age") or "population" not in export.batch.columns:
        raise export.error("it has no deaths and population by age")
    rows = export.rows().assign(exposure=pd.Series(export.counts("population")))
    record = FileRead(sheet.source, "cdc_wonder", len(export.batch))
    problem = "{} is not yet whole in WONDER's export, so it is left out."
    notes = [problem.format(year) for year in re.findall(r"(\d{4}) \([^)]*partial", export.years)]
    series = [
        _series(export.batch, group_rows, place, group, record)
        for (place, group), group_rows in rows.groupby(["place", "group"])
    ]
    caveats = _caveats(export.provisional_years)
    return [replace(one, notes=[*one.notes, *notes], caveats=caveats) for one in series]
