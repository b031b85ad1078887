"""CDC WONDER's exports of deaths: a table, and below it the query that made it."""

import re
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.tables.age_ranges import read_ages
from lifegap.ingest.tables.batch import Batch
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
    "cause": r"(ucd_)?(icd_(10_113_cause_list|(sub_)?chapter)|(underlying_)?cause_of_death)",
    "setting": r"group_by|show_.*|calculate_.*|rate_options|title|standard_population",
}
_PARAMETER = re.compile(r"([\w /().,-]{2,50}): *(.*)")
_PROVISIONAL = re.compile(r"(\d{4}) \(provisional", re.IGNORECASE)
_MONTH = r"\b[A-Za-z]{3}\.?, \d{4}"


def header_of(sheet: Sheet) -> int | None:
    for row, cells in enumerate(sheet.head):
        names = {plain_name(cell) for cell in cells}
        if {"notes", "deaths"} <= names and any(f"{name}_code" in names for name in names):
            return row
    return None


def subject_of(name: str) -> str | None:
    plain = plain_name(name)
    return next(
        (subject for subject, pattern in _SUBJECTS.items() if re.fullmatch(pattern, plain)), None
    )


def _parameters(footer: list[Row]) -> tuple[str, dict[str, str]]:
    """Return the data set's name, and the filters of the query."""
    column = footer[0][1].index("---")
    lines = [cells[column] for _, cells in footer[1:]]
    found: dict[str, str] = {}
    for line in lines[: lines.index("---") if "---" in lines else None]:
        if pair := _PARAMETER.fullmatch(line):
            found[pair[1]] = pair[2]
        elif found:
            found[next(reversed(found))] += f" {line}"
    dataset = found.pop("Dataset", "")
    return dataset, {
        name: value for name, value in found.items() if value and value.casefold() != "all"
    }


def _labels(batch: Batch, name: str) -> list[str | None]:
    """Return a grouping's labels, each in one spelling, with None for a total."""
    filled = np.flatnonzero(batch.texts(name).is_valid().to_numpy(False))
    labels = dict(zip(filled, batch.take(pa.array(filled)).names(name), strict=True))
    return [labels.get(row) for row in range(len(batch))]


@dataclass(frozen=True)
class Export:
    """An export, with its `groupings` and `filters` by WONDER's names. `remedy` ends its errors."""

    batch: Batch
    dataset: str
    groupings: list[str]
    filters: dict[str, str]
    remedy: str

    @classmethod
    def of(cls, sheet: Sheet, header: int, remedy: str) -> Self:
        column_names, lines = sheet.head[header], list(sheet.rows(after=header))
        end = next((at for at, (_, cells) in enumerate(lines) if "---" in cells), None)
        if not end:
            problem = "it ends before WONDER's notes on the query, which say what its deaths are"
            again = "Export it again, and keep the lines below the table."
            raise InputError(sheet.source, problem, again)
        dataset, filters = _parameters(lines[end:])
        names = [plain_name(column_name) for column_name in column_names]
        groupings = [name for name in column_names if f"{plain_name(name)}_code" in names]
        used = {*map(plain_name, groupings), "deaths", "population"}
        used |= {f"{name}_code" for name in used if subject_of(name) == "cause"}
        positions = {name: names.index(name) for name in names if name in used}
        batch = sheet.batch(
            lines[:end], positions, {name: column_names[at] for name, at in positions.items()}
        )
        return cls(batch, dataset, groupings, filters, remedy)

    def error(self, problem: str) -> InputError:
        return InputError(self.batch.source, problem, self.remedy)

    def column(self, subject: str) -> str | None:
        return next(
            (plain_name(name) for name in self.groupings if subject_of(name) == subject), None
        )

    def filter_on(self, subject: str) -> str | None:
        return next(
            (value for name, value in self.filters.items() if subject_of(name) == subject), None
        )

    def counts(self, name: str) -> np.ndarray:
        """Return a column of counts, in which a mark before three digits separates thousands."""
        plain = pc.replace_substring_regex(self.batch.columns[name], r"[.,](\d{3})\b", r"\1")
        counts = replace(self.batch, columns={name: plain}).numbers(name, _NO_NUMBER)
        is_bad = (counts < 0) | (counts % 1 > 0)
        self.batch.refuse(is_bad, name, "is not a count", "Export it again.")
        return counts

    def _names(self, subject: str) -> pd.Series:
        """Return each row's place or group, from the groupings or else from the filters."""
        batch = self.batch
        grouped = [name for name in batch.columns if subject_of(name) == subject]
        parts = [_labels(batch, name) for name in grouped]
        for name, value in self.filters.items():
            is_grouped = bool(grouped) and (subject == "place" or plain_name(name) in grouped)
            if subject_of(name) == subject and not is_grouped:
                parts.append([re.sub(r" \([\w-]+\)", "", value)] * len(batch))
        rows = zip(*parts, strict=True) if parts else [()] * len(batch)
        return pd.Series([None if None in row else ", ".join(row) for row in rows], dtype=object)

    def _period(self, text: str, can_pool: bool) -> tuple[int, int]:
        years = sorted(set(map(int, re.findall(r"\b\d{4}\b", text))))
        if not years or (years[1:] and not can_pool) or re.search(f"{_MONTH}|partial", text):
            problem = f"its deaths are not those of one whole year: {quoted(text)}"
            remedy = self.remedy + " A survey can then set pool_years." * (not can_pool)
            raise InputError(self.batch.source, problem, remedy)
        return years[0], years[-1]

    def _periods(self, can_pool: bool) -> dict[str, object]:
        asked = self.filter_on("year") or self.dataset
        if not self.column("year") and "through last" in asked.casefold():
            problem = f"it adds up all the years of {quoted(asked)}, of which the last is not whole"
            raise InputError(self.batch.source, problem, "Export it again, grouped by Year too.")
        if not (name := self.column("year")) or re.search(_MONTH, asked):
            return dict(zip(("first_year", "year"), self._period(asked, can_pool), strict=True))
        labels = pd.Series(self.batch.texts(name).to_pylist(), dtype=object)
        held = labels.dropna().unique()
        whole = [label for label in held if "partial" not in label] or held
        years = labels.map({label: self._period(label, can_pool)[0] for label in whole})
        return {"first_year": years, "year": years}

    def rows(self, can_pool: bool = False) -> pd.DataFrame:
        """Return a row for each line. A grouping that a total leaves empty is missing."""
        batch = self.batch
        if not (age := self.column("age")):
            raise self.error("it has no deaths by age")
        rows = pd.DataFrame({"is_total": batch.texts(age).is_null().to_numpy(False)})
        aged = rows.index[~rows["is_total"]]
        rows = rows.join(read_ages(batch.take(pa.array(aged)), name=age).set_axis(aged))
        if name := self.column("sex"):
            renamed = replace(batch, columns={"sex": batch.columns[name]})
            rows["sex"] = pd.Series(read_sexes(renamed, can_be_all=True)).replace("all", None)
        elif sex := sex_from_word(plain_name(self.filter_on("sex") or "")):
            rows["sex"] = sex
        else:
            raise self.error("its deaths are those of both sexes together")
        names = {subject: self._names(subject) for subject in ("place", "group")}
        rows = rows.assign(**self._periods(can_pool), deaths=self.counts("deaths"), **names)
        return rows.dropna(subset=["year", "sex"])

    @property
    def years(self) -> str:
        """Return all the text in which the export names its years."""
        name = self.column("year")
        labels = self.batch.texts(name).drop_null().unique().to_pylist() if name else []
        return "; ".join([*self.filters.values(), *labels])

    @property
    def provisional_years(self) -> list[int]:
        return list(map(int, _PROVISIONAL.findall(self.years)))
