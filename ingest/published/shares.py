"""Published BMI shares: what every table of them must satisfy, whoever published it."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.reading import Reading
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import check_ranges, read_estimates, refuse_rows
from lifegap.ingest.tables.values import Floats

BAND = ["bmi_measure", "sex", "age_start"]  # the rows of one distribution
# Shares printed as whole percentages can miss 1 by this much.
ROUNDING = 0.02
# Rounding five classes to 0.1% cannot make their sum miss 1 by more than this.
_WORTH_A_WARNING = 0.0025
_LOWEST_BMI = 15.0  # a first class that starts here or lower leaves out nobody who matters


@dataclass(frozen=True)
class Shares(Reading[pd.DataFrame]):
    title: str = ""  # what results call their source


def read_shares(batch: Batch, whole: int = 1) -> dict[str, Floats]:
    """Return `share` and its limits as fractions. For percentages, `whole` is 100."""
    remedy = "Give shares as fractions from 0 to 1: divide percentages by 100, or head them %."
    found = read_estimates(
        batch, "share", lambda x: (x < 0) | (x > whole), "is not a share", remedy
    )
    return {name: values / whole for name, values in found.items()}


def _check_cumulative(batch: Batch, rows: pd.DataFrame, band: list[str]) -> None:
    is_rising = rows.groupby(band)["share"].diff() > 0
    faults = {
        "a cumulative row needs bmi_from": rows["bmi_from"].isna(),
        "this bmi_from is given twice for one sex and age": rows.duplicated([*band, "bmi_from"]),
        "the share at or above a BMI cannot rise with the BMI": is_rising,
    }
    for problem, is_bad in faults.items():
        refuse_rows(
            batch, is_bad, problem, "Check the rows. If they are classes, fill in bmi_below."
        )


def _check_classes(batch: Batch, band: np.ndarray, name: str) -> Iterator[str]:
    """Refuse classes that make no distribution, and give the warnings about the others."""
    total, location = band["share"].sum(), batch.location(band["index"][0])
    remedy = "Give every class from the lowest BMI to the highest, the reference class too."
    summed = f"the shares of {name} sum to {total:.4g}"
    if abs(total - 1) > ROUNDING + 1e-9:
        raise InputError(batch.source, f"{summed}, not 1", remedy, location)
    if len(band) < 2:
        raise InputError(batch.source, f"{name} has only one BMI class", remedy, location)
    if abs(total - 1) > _WORTH_A_WARNING:
        yield f"{summed}; they are scaled to sum to 1."
    if band["bmi_from"][0] > _LOWEST_BMI:
        yield "the lowest BMI class is taken to include everyone below it."


def _sample_size(batch: Batch, band: np.ndarray, is_cumulative: bool) -> float:
    """Return an age band's sample size: its `respondents`, or their sum if they vary by class."""
    counts = band["respondents"][~np.isnan(band["respondents"])]
    if len(set(counts)) <= 1:
        return float(counts[0]) if counts.any() else np.nan
    if is_cumulative or len(counts) < len(band):
        problem = "respondents differs between the rows of one sex and age"
        remedy = "Give the number of people of that sex and age, the same on each of its rows."
        raise InputError(batch.source, problem, remedy, batch.location(band["index"][0]))
    return float(counts.sum())


def checked_shares(batch: Batch, rows: pd.DataFrame, *by: str) -> tuple[pd.DataFrame, list[str]]:
    """Return the rows and warnings, or refuse rows that do not make distributions.

    The index of `rows` is their position in `batch`. They are one survey's, unless the columns `by`
    tell several surveys apart.
    """
    rows = rows.sort_values("bmi_from", na_position="first", kind="stable")
    batch, rows = batch.take(pa.array(rows.index.to_numpy())), rows.reset_index(drop=True)
    ages = rows.drop_duplicates([*by, *BAND, "age_end", "is_age_standardized"])
    check_ranges(batch, ages, "age range", [*by, "bmi_measure", "sex"], allow_gaps=True)
    bands = rows.groupby([*by, *BAND])
    is_cumulative = bands["bmi_below"].transform("count").to_numpy() == 0
    if is_cumulative.any():
        _check_cumulative(batch, rows[is_cumulative], [*by, *BAND])
    check_ranges(batch, rows[~is_cumulative], "BMI class", [*by, *BAND])
    # A study of the world has thousands of bands, and a pandas frame for each would be slow.
    records = np.asarray(rows[["bmi_from", "share", "respondents"]].to_records())
    sizes, warnings = np.empty(len(rows)), list[str]()
    for (*_, sex, age), members in sorted(bands.indices.items()):
        if not is_cumulative[members[0]]:
            warnings += _check_classes(batch, records[members], f"{sex}s from age {age:g}")
        sizes[members] = _sample_size(batch, records[members], is_cumulative[members[0]])
    return rows.assign(respondents=sizes), warnings


def chosen_year(source: object, held: Collection[str], year: int | None) -> tuple[str, list[str]]:
    """Return the year that the study asks for, or else the latest, with a warning."""
    if year is not None and str(year) not in held:
        problem = f"it has no shares for {year}; it has {listed(sorted(held, reverse=True), 8)}"
        raise InputError(source, problem, "Set the survey's year to one of them.")
    is_open = year is None and len(held) > 1
    message = f"it has no year, so the latest in its table, {max(held)}, is used."
    return str(year or max(held)), [message] if is_open else []
