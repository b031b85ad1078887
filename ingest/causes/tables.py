"""The form in which every reader of causes hands over its deaths, and how each counts once."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from lifegap.ingest.causes.icd import COUNT, Codes, written
from lifegap.ingest.causes.names import OTHER, cause_named, is_all_causes
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.age_ranges import BOUNDS
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import check_ranges, refuse_rows, subtotals

TOTAL = "all causes"
_KEYS = ["population", "first_year", "last_year", "sex"]
_ROUNDING = 0.001


@dataclass(frozen=True)
class Counted:
    """Deaths by label and age, each counted once. A label's `codes` omit its narrower labels'."""

    deaths: pd.DataFrame
    codes: Sequence[Codes]


@dataclass(frozen=True)
class CauseTable:
    """One sex's `deaths`: a row for each label, and a column for each age_start and age_end.

    If the table `is_flat`, I21 does not include I21.9, but is the deaths with no fourth character.
    """

    population: str
    first_year: int
    last_year: int
    sex: str
    file: FileRead
    deaths: pd.DataFrame
    is_flat: bool = False

    @property
    def years(self) -> str:
        return "-".join(map(str, sorted({self.first_year, self.last_year})))

    def _error(self, problem: str, remedy: str) -> InputError:
        location = f"{self.population}, {self.years}, {self.sex}"
        return InputError(self.file.source, problem, remedy, location)

    def _nested(self, labels: pd.Index, codes: list[Codes]) -> tuple[dict[int, int], list[Codes]]:
        """Return each label's parent, from the widest label down, and the codes left to each."""
        owners, parents = np.zeros(COUNT, int), {}
        for at in sorted(range(1, len(labels)), key=lambda at: -len(codes[at])):
            held = owners[codes[at]]
            other = max(held, key=lambda owner: -len(codes[owner])) if len(held) else 0
            if (held != other).any() or (other and len(codes[other]) == len(held)):
                shared = written(codes[at][held == other][0])
                raise self._error(
                    f"the causes {quoted(labels[other])} and {quoted(labels[at])} overlap, at "
                    f"{shared}, and neither is a part of the other",
                    "Remove one, or give causes that lie apart or wholly within one another.",
                )
            parents[at], owners[codes[at]] = other, at
        left = [whole[owners[whole] == at] for at, whole in enumerate(codes)]
        return parents, [one if len(one) else whole for one, whole in zip(left, codes, strict=True)]

    @cached_property
    def counted(self) -> Counted:
        """Return the deaths with each counted once: a group keeps only what its parts leave.

        The first row is what is left of the total.
        """
        table = self.deaths.reindex([TOTAL, *self.deaths.index.drop(TOTAL, errors="ignore")])
        labels, whole = table.index, table.to_numpy(float, copy=True)
        codes = [np.arange(COUNT), *(cause_named(label).codes for label in labels[1:])]
        parents = dict.fromkeys(range(1, len(labels)), 0)
        if not self.is_flat:
            parents, codes = self._nested(labels, codes)
        parts = np.zeros_like(whole)
        for at, parent in reversed(parents.items()):
            parts[parent] += np.fmax(whole[at], parts[at])
        for at, age in np.argwhere(parts > whole * (1 + _ROUNDING) + 0.5):
            within = [quoted(labels[child]) for child, parent in parents.items() if parent == at]
            raise self._error(
                f"its causes exceed their total: from age {table.columns[age][0]:g}, "
                f"{quoted(labels[at])} has {whole[at, age]:,.0f} deaths, but those within it have "
                f"{parts[at, age]:,.0f} ({listed(within, 5)})",
                "Mend the figures. If one cause is a part of another, give their ICD-10 codes.",
            )
        lacks_total = np.isnan(whole[0]) & (parts[0] > 0)
        if lacks_total.any() and not np.isnan(whole[0]).all():
            raise self._error(
                f"it has no total from age {table.columns[lacks_total][0][0]:g}, but has at others",
                "Add a row for all causes at that age.",
            )
        for at in np.flatnonzero((2 * whole >= parts[0]).all(axis=1) & lacks_total.any()).tolist():
            if not len(codes[at]) and cause_named(labels[at]).name != OTHER and len(labels) > 2:
                raise self._error(
                    f"{quoted(labels[at])} has no codes, and at every age as many deaths as all "
                    "other causes, so it may be their total",
                    "If it is, call it all causes. If not, add a row of that name.",
                )
        remainders = pd.DataFrame(np.fmax(whole - parts, 0), [OTHER, *labels[1:]], table.columns)
        return Counted(remainders, [np.empty(0, int), *codes[1:]])


def tables_of(
    batch: Batch, rows: pd.DataFrame, file: FileRead, is_flat: bool = False
) -> Iterator[CauseTable]:
    """Yield a table for each population, period and sex. `rows` is indexed by row of `batch`."""
    totals = [label for label in rows["label"].unique() if is_all_causes(label)]
    rows = rows.assign(label=rows["label"].mask(rows["label"].isin(totals), TOTAL))
    rows = rows.dropna(subset=["age_start", "deaths"])
    rows = rows[~subtotals(rows, BOUNDS, _KEYS)]
    check_ranges(batch, rows.drop_duplicates([*_KEYS, *BOUNDS]), "age group", _KEYS, True)
    problem = "this cause stands twice for its population, year, sex and age"
    refuse_rows(batch, rows.duplicated([*_KEYS, "age_start", "label"]), problem, "Keep one row.")
    for (population, first, last, sex), group in rows.fillna({"age_end": np.inf}).groupby(_KEYS):
        deaths = group.pivot_table("deaths", "label", BOUNDS)
        yield CauseTable(population, int(first), int(last), sex, file, deaths, is_flat)
