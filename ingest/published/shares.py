"""What every published table of BMI shares must satisfy."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import check_ranges, read_limits

# Shares printed as whole percentages can miss 1 by this much.
_ROUNDING = 0.02
_WORTH_A_NOTE = 1e-4
_LOWEST_BMI = 15.0  # a first class that starts here or lower leaves out nobody who matters


@dataclass(frozen=True)
class BmiTable:
    rows: pd.DataFrame
    notes: list[str]


def read_shares(batch: Batch) -> dict[str, np.ndarray]:
    """`share` and its limits."""
    shares = batch.required("share")
    remedy = "Give shares as fractions from 0 to 1; divide percentages by 100."
    for name in ("share", "lower_95", "upper_95"):
        values = batch.numbers(name)
        batch.refuse((values < 0) | (values > 1), name, "is not a share", remedy)
    return {"share": shares, **read_limits(batch, shares)}


def _check_cumulative(batch: Batch, band: pd.DataFrame) -> None:
    faults = {
        "a cumulative row needs bmi_from": band["bmi_from"].isna(),
        "this bmi_from is given twice for one sex and age": band["bmi_from"].duplicated(),
        "the share at or above a BMI cannot rise with the BMI": band["share"].diff() > 0,
    }
    for cause, is_bad in faults.items():
        if is_bad.any():
            remedy = "Check the rows. If they are classes, fill in bmi_below."
            raise InputError(batch.source, cause, remedy, batch.place(is_bad.idxmax()))


def _check_classes(batch: Batch, band: pd.DataFrame, name: str) -> list[str]:
    check_ranges(batch, band, "bmi_from", "bmi_below", "BMI class")
    total, place = band["share"].sum(), batch.place(band.index[0])
    remedy = "Give every class from the lowest BMI to the highest, the reference class too."
    if abs(total - 1) > _ROUNDING + 1e-9:
        raise InputError(
            batch.source, f"the shares of {name} sum to {total:.4g}, not 1", remedy, place
        )
    if len(band) < 2:
        raise InputError(batch.source, f"{name} has only one BMI class", remedy, place)
    notes = []
    if abs(total - 1) > _WORTH_A_NOTE:
        notes.append(f"the shares of {name} sum to {total:.4g}; they are scaled to sum to 1.")
    if band["bmi_from"].iloc[0] > _LOWEST_BMI:
        notes.append("the lowest BMI class is taken to include everyone below it.")
    return notes


def _sample_size(batch: Batch, band: pd.DataFrame, is_cumulative: bool) -> float:
    """`respondents` is the size of the age band's sample or, where it varies, of each class's."""
    counts = band["respondents"].dropna()
    if counts.nunique() <= 1:
        return float(counts.iloc[0]) if len(counts) and counts.iloc[0] > 0 else np.nan
    if is_cumulative or len(counts) < len(band):
        raise InputError(
            batch.source,
            "respondents differs between the rows of one sex and age",
            "Give the number of people of that sex and age, the same on each of its rows.",
            batch.place(band.index[0]),
        )
    return float(counts.sum())


def checked_shares(batch: Batch, rows: pd.DataFrame) -> BmiTable:
    """One survey's rows, if they make distributions. Their index is their position in `batch`."""
    notes: list[str] = []
    rows = rows.sort_values("bmi_from", na_position="first", kind="stable")
    positions, rows = rows.index.to_numpy(), rows.reset_index(drop=True)
    batch = batch.take(pa.array(positions))
    for (_, sex), of_sex in rows.groupby(["bmi_measure", "sex"]):
        bands = of_sex.drop_duplicates(["age_start", "age_end", "is_age_standardized"])
        check_ranges(batch, bands, "age_start", "age_end", "age range", allow_gaps=True)
        for age, band in of_sex.groupby("age_start"):
            is_cumulative = band["bmi_below"].isna().all()
            if is_cumulative:
                _check_cumulative(batch, band)
            else:
                notes += _check_classes(batch, band, f"{sex}s from age {age:g}")
            rows.loc[band.index, "respondents"] = _sample_size(batch, band, is_cumulative)
    return BmiTable(rows, list(dict.fromkeys(notes)))


def chosen_year(source: object, held: Collection[str], year: int | None) -> tuple[str, list[str]]:
    """The year that the study asks for, or else the latest, with a warning."""
    if year is not None and str(year) not in held:
        cause = f"it has no shares for {year}; it has {listed(sorted(held, reverse=True), 8)}"
        raise InputError(source, cause, "Set the survey's year to one of them.")
    is_open = year is None and len(held) > 1
    message = f"it has no year, so the latest in its table, {max(held)}, is used."
    return str(year or max(held)), [message] if is_open else []
