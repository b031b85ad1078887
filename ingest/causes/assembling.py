"""Making tables of the rows that a reader gives, which may come from several files.

Rows have the columns `KEYS`, `sex`, `label`, `age_start`, `age_end` (infinite if open), `value`,
`log_error` and `file`, which is the FileRead that they came from.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from lifegap.ingest.causes.diseases import DISEASES, disease_named
from lifegap.ingest.causes.names import is_all_causes
from lifegap.ingest.causes.tables import ROUNDING, TOTAL, CauseTable
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.age_ranges import BOUNDS
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import check_ranges, refuse_rows, subtotals
from lifegap.ingest.tables.vocabulary import SEXES

KEYS = ["population", "first_year", "last_year", "measure"]
_Z = 1.959964
_LATEST_ONSET = 45  # estimates leave out the ages before a disease's onset, such as 40 for dementia
FIRST_NEEDED_AGE = 15


def log_errors(values: np.ndarray, lower: np.ndarray, upper: np.ndarray) -> np.ndarray:
    """Return the standard errors of logs from 95% limits, or from the upper if the lower is 0."""
    with np.errstate(all="ignore"):
        errors = np.where(lower > 0, np.log(upper / lower) / 2, np.log(upper / values)) / _Z
    return np.where(np.isfinite(errors) & (errors >= 0), errors, np.nan)


def checked(batch: Batch, rows: pd.DataFrame, file: FileRead) -> pd.DataFrame:
    """Return one file's counts without subtotals of ages. `rows` is indexed by row of `batch`."""
    totals = [label for label in rows["label"].unique() if is_all_causes(label)]
    rows = rows.assign(label=rows["label"].mask(rows["label"].isin(totals), TOTAL))
    rows, keys = rows.dropna(subset=["age_start", "value"]), [*KEYS, "sex"]
    rows = rows[~subtotals(rows, BOUNDS, keys)]
    check_ranges(batch, rows.drop_duplicates([*keys, *BOUNDS]), "age group", keys, True)
    problem = "this cause stands twice for its population, year, sex and age"
    refuse_rows(batch, rows.duplicated([*keys, "age_start", "label"]), problem, "Keep one row.")
    return rows.fillna({"age_end": np.inf}).assign(log_error=np.nan, file=file)


@dataclass(frozen=True)
class Grid:
    """One population, period and measure, as arrays by sex, label and range of ages."""

    population: str
    first_year: int
    last_year: int
    measure: str
    files: list[FileRead]
    labels: np.ndarray
    ages: np.ndarray
    values: np.ndarray
    errors: np.ndarray

    def error(self, problem: str, remedy: str) -> InputError:
        sources = listed((file.source for file in self.files), 3)
        location = f"{self.population}, {self.last_year}".removeprefix(", ")
        return InputError(sources, problem, remedy, location)

    def kept(self, labels: np.ndarray, ages: np.ndarray) -> Self:
        return replace(
            self,
            labels=self.labels[labels],
            ages=self.ages[ages],
            values=self.values[:, labels][:, :, ages],
            errors=self.errors[:, labels][:, :, ages],
        )

    def is_missing(self) -> np.ndarray:
        """Return which estimates are missing, though people of that sex and age can have them."""
        is_empty = np.isnan(self.values)
        is_total = self.labels == TOTAL
        first_ends = np.where(is_empty, np.inf, self.ages[:, 1]).min(axis=2, keepdims=True)
        is_before_onset = (self.ages[:, 0] < first_ends) & (self.ages[:, 1] <= _LATEST_ONSET)
        is_missing = is_empty & ~(is_before_onset & ~is_total[:, None])
        # Of a cause that we do not know, such as a maternal one, any sex or age may have none.
        for at, disease in enumerate(map(disease_named, self.labels)):
            if not (is_total[at] or (disease and disease.name in DISEASES)):
                is_missing[:, at] = False
            elif disease and disease.is_of_women:
                is_missing[SEXES.index("male"), at] = False
        return np.asarray(is_missing)

    def first_missing(self) -> str | None:
        """Return the first of the missing estimates, in words."""
        for sex, label, age in np.argwhere(self.is_missing()):
            return (
                f"it lacks the {self.measure} of {quoted(self.labels[label])} for {SEXES[sex]}s "
                f"from age {self.ages[age, 0]:g}"
            )
        return None

    def finest_ages(self, is_usable: np.ndarray) -> list[int] | None:
        """Return the longest chain of adjoining ranges of age, from youth to the oldest age.

        The chain holds indices of `ages` that are `is_usable`. It is None if there is no such
        chain.
        """
        youngest = max(self.ages[0, 0], FIRST_NEEDED_AGE)
        chains: dict[float, list[int]] = {}  # the longest chain that ends at each age
        for at in np.flatnonzero(is_usable).tolist():
            start, end = self.ages[at]
            if start in chains or start <= youngest:
                chains[end] = max(chains.get(end, []), [*chains.get(start, []), at], key=len)
        return chains.get(self.ages[:, 1].max())

    def _table(self, sex: int, is_flat: bool) -> CauseTable:
        values, errors = self.values[sex], self.errors[sex]
        labels, ages = (~np.isnan(values).all(axis=axis) for axis in (1, 0))
        cells = np.ix_(labels, ages)
        columns = pd.MultiIndex.from_arrays(self.ages[ages].T)
        return CauseTable(
            self.population,
            self.first_year,
            self.last_year,
            SEXES[sex],
            self.files,
            pd.DataFrame(values[cells], self.labels[labels], columns),
            is_flat,
            self.measure,
            errors[cells],
        )

    def tables(self, is_flat: bool = False) -> list[CauseTable]:
        """Return a table for each sex that has figures."""
        has_figures = ~np.isnan(self.values).all(axis=(1, 2))
        return [self._table(sex, is_flat) for sex in np.flatnonzero(has_figures).tolist()]


def _refuse_conflicts(rows: pd.DataFrame, kept: np.ndarray) -> None:
    """Refuse a figure that two files give differently. A total that they share counts once."""
    differs = ~np.isclose(rows["value"], kept, rtol=ROUNDING)
    for row in rows[differs][:1].itertuples():
        raise InputError(
            row.file.source,
            f"it gives {row.value:,.6g} as the {row.measure} of {quoted(row.label)} for {row.sex}s "
            f"from age {row.age_start:g} in {row.last_year}, and another row or file gives "
            f"{kept[differs][0]:,.6g}",
            "Keep the files of one source and release, with one place to a name.",
            row.population or None,
        )


def grids_of(rows: pd.DataFrame) -> Iterator[Grid]:
    """Yield the figures of each population, period and measure."""
    sexes = (rows["sex"] == SEXES[1]).to_numpy(int)
    label_indices, labels = pd.factorize(rows["label"], sort=True)
    by_age = rows.groupby(BOUNDS)
    age_indices, ages = by_age.ngroup().to_numpy(), by_age.size().index.to_frame().to_numpy(float)
    values, errors, files = (rows[name].to_numpy() for name in ("value", "log_error", "file"))
    file_ids, labels = np.fromiter(map(id, files), np.int64), labels.to_numpy(object)
    for (population, first, last, measure), at in rows.groupby(KEYS).indices.items():
        held_labels, label_at = np.unique(label_indices[at], return_inverse=True)
        held_ages, age_at = np.unique(age_indices[at], return_inverse=True)
        grid = np.full((2, len(SEXES), len(held_labels), len(held_ages)), np.nan)
        grid[:, sexes[at], label_at, age_at] = values[at], errors[at]
        kept = grid[0, sexes[at], label_at, age_at]
        if (kept != values[at]).any():
            _refuse_conflicts(rows.iloc[at], kept)
        own_files = list(files[at[np.sort(np.unique(file_ids[at], return_index=True)[1])]])
        period = int(first), int(last)
        yield Grid(
            population, *period, measure, own_files, labels[held_labels], ages[held_ages], *grid
        )
