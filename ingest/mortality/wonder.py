"""CDC WONDER's exports of deaths: a table, and below it the query that made it."""

import re
from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import Advice, InputError, quoted
from lifegap.ingest.mortality.series import Reader, Series, series_rows
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.age_ranges import read_ages
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import refuse_rows
from lifegap.ingest.tables.sheets import Row, Sheet
from lifegap.ingest.tables.values import plain_name
from lifegap.ingest.tables.vocabulary import read_sexes, sex_from_word

_NO_NUMBER = ["Suppressed", "Not Applicable", "Missing", "Not Available"]
# What a grouping or a filter is about, by its name. Anything else picks out some of the deaths.
_SUBJECTS = {
    "age": r"(.*_)?(ages|age_groups?)",
    "sex": r"gender|sex",
    "year": r"year(/month)?",
    "place": r"(residence_)?(states?|county|(census|hhs)_(regions?|divisions?))",
    "group": r".*(race|hispanic|ethnicity|urbanization).*",
    "setting": r"group_by|show_.*|calculate_.*|rate_options|title|standard_population",
}
_PARAMETER = re.compile(r"([\w /().,-]{2,50}): *(.*)")
_PROVISIONAL = re.compile(r"(\d{4}) \(provisional", re.IGNORECASE)
_RIGHT_QUERY = "Export all causes of death, grouped by Year, Sex and an age group."


def recognise(sheet: Sheet) -> Reader | None:
    for row, cells in enumerate(sheet.head):
        names = {plain_name(cell) for cell in cells}
        if {"notes", "deaths"} <= names and any(f"{name}_code" in names for name in names):
            return partial(_read, sheet, row)
    return None


def _subject_of(name: str) -> str | None:
    plain = plain_name(name)
    return next((own for own, pattern in _SUBJECTS.items() if re.fullmatch(pattern, plain)), None)


def _parameters(footer: list[Row]) -> tuple[str, dict[str, str]]:
    """The data set's name, and the filters of the query."""
    column = footer[0][1].index("---")
    lines = [cells[column] for _, cells in footer[1:]]
    found: dict[str, str] = {}
    for line in lines[: lines.index("---") if "---" in lines else None]:
        if pair := _PARAMETER.fullmatch(line):
            found[pair[1]] = pair[2]
        elif found:
            found[next(reversed(found))] += f" {line}"
    dataset = found.pop("Dataset", "")
    return dataset, {name: own for name, own in found.items() if own and own.casefold() != "all"}


def _one_year(sheet: Sheet, text: str) -> int:
    years = set(re.findall(r"\b\d{4}\b", text))
    if len(years) != 1 or re.search(r"[A-Za-z]{3}\.?, \d{4}|partial", text):
        cause = f"its deaths are not those of one whole year: {quoted(text)}"
        raise InputError(sheet.source, cause, f"{_RIGHT_QUERY} A survey can then set pool_years.")
    return int(years.pop())


def _labels(batch: Batch, name: str) -> list[str | None]:
    """A grouping's labels, in one spelling each. A total has none."""
    filled = np.flatnonzero(batch.texts(name).is_valid().to_numpy(False))
    labels = dict(zip(filled, batch.take(pa.array(filled)).names(name), strict=True))
    return [labels.get(row) for row in range(len(batch))]


def _counts(batch: Batch, name: str) -> np.ndarray:
    """Counts are whole numbers, so a mark before three digits separates thousands."""
    plain = pc.replace_substring_regex(batch.columns[name], r"[.,](\d{3})\b", r"\1")
    counts = replace(batch, columns={name: plain}).numbers(name, _NO_NUMBER)
    batch.refuse((counts < 0) | (counts % 1 > 0), name, "is not a count", "Export it again.")
    return counts


def _names(batch: Batch, filters: dict[str, str], subject: str) -> pd.Series:
    """The place or the group of each row, from the groupings and else from the filters."""
    grouped = [name for name in batch.columns if _subject_of(name) == subject]
    parts = [_labels(batch, name) for name in grouped]
    for name, own in filters.items():
        is_grouped = bool(grouped) and (subject == "place" or plain_name(name) in grouped)
        if _subject_of(name) == subject and not is_grouped:
            parts.append([re.sub(r" \([\w-]+\)", "", own)] * len(batch))
    rows = zip(*parts, strict=True) if parts else [()] * len(batch)
    return pd.Series([None if None in row else ", ".join(row) for row in rows], dtype=object)


def _read_rows(sheet: Sheet, batch: Batch, dataset: str, filters: dict[str, str]) -> pd.DataFrame:
    """A row per line. Where a total leaves a grouping empty, that column is missing."""
    column = {_subject_of(name): name for name in batch.columns}
    filter_on = {_subject_of(name): own for name, own in filters.items()}
    if "age" not in column or "population" not in batch.columns:
        raise InputError(sheet.source, "it has no deaths and population by age", _RIGHT_QUERY)
    rows = pd.DataFrame({"is_total": batch.texts(column["age"]).is_null().to_numpy(False)})
    aged = rows.index[~rows["is_total"]]
    rows = rows.join(read_ages(batch.take(pa.array(aged)), name=column["age"]).set_axis(aged))
    if "sex" in column:
        renamed = replace(batch, columns={"sex": batch.columns[column["sex"]]})
        rows["sex"] = pd.Series(read_sexes(renamed, can_be_all=True)).replace("all", None)
    elif sex := sex_from_word(plain_name(filter_on.get("sex", ""))):
        rows["sex"] = sex
    else:
        raise InputError(sheet.source, "its deaths are those of both sexes together", _RIGHT_QUERY)
    if "year" in column:
        if re.search(r"[A-Za-z]{3}\.?, \d{4}", filter_on.get("year", "")):
            _one_year(sheet, filter_on["year"])
        labels = pd.Series(batch.texts(column["year"]).to_pylist(), dtype=object)
        held = labels.dropna().unique()
        whole = [own for own in held if "partial" not in own] or held
        rows["year"] = labels.map({own: _one_year(sheet, own) for own in whole})
    else:
        rows["year"] = _one_year(sheet, filter_on.get("year", dataset))
    rows["deaths"], rows["exposure"] = _counts(batch, "deaths"), _counts(batch, "population")
    return rows.assign(place=_names(batch, filters, "place"), group=_names(batch, filters, "group"))


def _one_table(batch: Batch, own: pd.DataFrame) -> tuple[pd.DataFrame, int]:
    """One year and sex from past its last suppressed or absent age, and the rows that this drops.

    WONDER has no population for single ages from 85, but a total holds them all.
    """
    rows = own.dropna(subset="age_start").sort_values("age_start")
    is_repeated = rows["age_start"] < rows["age_end"].fillna(np.inf).shift()
    cause = "this age overlaps another of its year, sex and population"
    refuse_rows(batch, is_repeated, cause, _RIGHT_QUERY)
    counted = rows.dropna(subset="exposure")
    oldest = rows[rows["age_start"] > counted["age_start"].max()]
    follows = counted["age_start"].eq(counted["age_end"].where(counted["deaths"].notna()).shift())
    kept = counted[counted["age_start"] >= counted["age_start"][~follows].max()]
    kept = kept.dropna(subset="deaths")
    starts = [*kept["age_end"][-1:], *oldest["age_end"][:-1]]
    if oldest.empty or oldest["deaths"].isna().any() or list(oldest["age_start"]) != starts:
        return kept, len(rows) - len(kept)
    rest = own.loc[own["is_total"], "exposure"].sum() - counted["exposure"].sum()
    is_whole = len(kept) == len(counted) and pd.isna(oldest["age_end"].iloc[-1]) and rest > 0
    people = oldest[: int(is_whole)].assign(age_end=np.nan, deaths=np.nan, exposure=rest)
    return pd.concat([kept, oldest, people]), len(counted) - len(kept)


def _series(batch: Batch, rows: pd.DataFrame, place: str, group: str, record: FileRead) -> Series:
    tables, dropped = zip(
        *(_one_table(batch, own) for _, own in rows.groupby(["year", "sex"])), strict=True
    )
    unstated = rows.loc[rows["age_start"].isna() & ~rows["is_total"], "deaths"].sum()
    notes = [f"{unstated:,.0f} deaths at an age not stated are left out."] if unstated else []
    cut = f"{sum(dropped):,} rows are left out: those at or beyond a suppressed or absent age."
    long = series_rows(pd.concat(tables).astype({"year": int}))
    return Series(place or "USA", record, long, group, notes, [cut] if sum(dropped) else [])


def _caveats(years: str) -> dict[int, str]:
    """A warning for each year that the text calls provisional."""
    remedy = "Choose an earlier mortality_year, or export it again once it is final."
    cause = "WONDER's deaths of {} are provisional, and may be set against an earlier year's people"
    return {int(year): Advice(cause.format(year), remedy) for year in _PROVISIONAL.findall(years)}


def _read(sheet: Sheet, header: int) -> list[Series]:
    """A series for each place and race of an export of deaths from all causes."""
    labels, lines = sheet.head[header], list(sheet.rows(after=header))
    end = next((at for at, (_, cells) in enumerate(lines) if "---" in cells), None)
    if not end:
        cause = "it ends before WONDER's notes on the query, which say what its deaths are"
        remedy = "Export it again, and keep the lines below the table."
        raise InputError(sheet.source, cause, remedy)
    dataset, filters = _parameters(lines[end:])
    names = [plain_name(label) for label in labels]
    groupings = [label for label in labels if f"{plain_name(label)}_code" in names]
    for name in (*groupings, *filters):
        if not _subject_of(name):
            cause = f"it is split or narrowed by {quoted(name)}, and a life table needs all deaths"
            raise InputError(sheet.source, cause, _RIGHT_QUERY)
    used = {*map(plain_name, groupings), "deaths", "population"}.intersection(names)
    places = {name: names.index(name) for name in sorted(used, key=names.index)}
    batch = sheet.batch(lines[:end], places, {name: labels[at] for name, at in places.items()})
    rows = _read_rows(sheet, batch, dataset, filters).dropna(subset=["year", "sex"])
    record = FileRead(sheet.source, "cdc_wonder", len(batch))
    labelled = [
        batch.texts(name).drop_null().unique() for name in places if _subject_of(name) == "year"
    ]
    years = "; ".join([*filters.values(), *(str(label) for own in labelled for label in own)])
    cause = "{} is not yet whole in WONDER's export, so it is left out."
    notes = [cause.format(year) for year in re.findall(r"(\d{4}) \([^)]*partial", years)]
    series = [
        _series(batch, own, place, group, record)
        for (place, group), own in rows.groupby(["place", "group"])
    ]
    return [replace(one, notes=[*one.notes, *notes], caveats=_caveats(years)) for one in series]
