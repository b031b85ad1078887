"""Published BMI shares: what every table of them must satisfy, and the plain table."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.reading import Reading
from lifegap.ingest.tables.age_ranges import BOUNDS, read_ages
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.ranges import check_ranges, read_bmi_bounds, read_estimates, refuse_rows
from lifegap.ingest.tables.table import read_table
from lifegap.ingest.tables.values import Floats, as_code
from lifegap.ingest.tables.vocabulary import BMI_MEASURES, read_sexes

_REQUIRED = ("sex", *BOUNDS, "bmi_from", "bmi_below", "share")
_OPTIONAL = ["respondents", "lower_95", "upper_95", "bmi_measure", "is_age_standardized"]
_OPTIONAL += ["population", "year"]
_BAND = ["bmi_measure", "sex", "age_start"]  # the rows of one distribution
# Shares printed as whole percentages can miss 1 by this much.
_ROUNDING = 0.02
_WORTH_A_NOTE = 1e-4
_LOWEST_BMI = 15.0  # a first class that starts here or lower leaves out nobody who matters


@dataclass(frozen=True)
class Shares(Reading[pd.DataFrame]):
    title: str = ""  # what results call their source


def read_shares(batch: Batch) -> dict[str, Floats]:
    """`share` and its limits."""
    remedy = "Give shares as fractions from 0 to 1; divide percentages by 100."
    return read_estimates(batch, "share", lambda x: (x < 0) | (x > 1), "is not a share", remedy)


def _check_cumulative(batch: Batch, rows: pd.DataFrame) -> None:
    is_rising = rows.groupby(_BAND)["share"].diff() > 0
    faults = {
        "a cumulative row needs bmi_from": rows["bmi_from"].isna(),
        "this bmi_from is given twice for one sex and age": rows.duplicated([*_BAND, "bmi_from"]),
        "the share at or above a BMI cannot rise with the BMI": is_rising,
    }
    for cause, is_bad in faults.items():
        refuse_rows(batch, is_bad, cause, "Check the rows. If they are classes, fill in bmi_below.")


def _check_classes(batch: Batch, band: np.ndarray, name: str) -> Iterator[str]:
    """Refuse classes that make no distribution, and give the warnings about the others."""
    total, place = band["share"].sum(), batch.place(band["index"][0])
    remedy = "Give every class from the lowest BMI to the highest, the reference class too."
    summed = f"the shares of {name} sum to {total:.4g}"
    if abs(total - 1) > _ROUNDING + 1e-9:
        raise InputError(batch.source, f"{summed}, not 1", remedy, place)
    if len(band) < 2:
        raise InputError(batch.source, f"{name} has only one BMI class", remedy, place)
    if abs(total - 1) > _WORTH_A_NOTE:
        yield f"{summed}; they are scaled to sum to 1."
    if band["bmi_from"][0] > _LOWEST_BMI:
        yield "the lowest BMI class is taken to include everyone below it."


def _sample_size(batch: Batch, band: np.ndarray, is_cumulative: bool) -> float:
    """`respondents` is the size of the age band's sample or, where it varies, of each class's."""
    counts = band["respondents"][~np.isnan(band["respondents"])]
    if len(set(counts)) <= 1:
        return float(counts[0]) if counts.any() else np.nan
    if is_cumulative or len(counts) < len(band):
        cause = "respondents differs between the rows of one sex and age"
        remedy = "Give the number of people of that sex and age, the same on each of its rows."
        raise InputError(batch.source, cause, remedy, batch.place(band["index"][0]))
    return float(counts.sum())


def checked_shares(batch: Batch, rows: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """One survey's rows, if they make distributions, and warnings. Their index is of `batch`."""
    rows = rows.sort_values("bmi_from", na_position="first", kind="stable")
    batch, rows = batch.take(pa.array(rows.index.to_numpy())), rows.reset_index(drop=True)
    ages = rows.drop_duplicates([*_BAND, "age_end", "is_age_standardized"])
    check_ranges(batch, ages, "age range", ["bmi_measure", "sex"], allow_gaps=True)
    bands = rows.groupby(_BAND)
    is_cumulative = bands["bmi_below"].transform("count").to_numpy() == 0
    if is_cumulative.any():
        _check_cumulative(batch, rows[is_cumulative])
    check_ranges(batch, rows[~is_cumulative], "BMI class", _BAND)
    # A study of the world has thousands of bands, and pandas takes a millisecond over each.
    records, sizes = np.asarray(rows.to_records()), np.empty(len(rows))
    warnings: list[str] = []
    for (_, sex, age), own in sorted(bands.indices.items()):
        if not is_cumulative[own[0]]:
            warnings += _check_classes(batch, records[own], f"{sex}s from age {age:g}")
        sizes[own] = _sample_size(batch, records[own], is_cumulative[own[0]])
    return rows.assign(respondents=sizes), warnings


def chosen_year(source: object, held: Collection[str], year: int | None) -> tuple[str, list[str]]:
    """The year that the study asks for, or else the latest, with a warning."""
    if year is not None and str(year) not in held:
        cause = f"it has no shares for {year}; it has {listed(sorted(held, reverse=True), 8)}"
        raise InputError(source, cause, "Set the survey's year to one of them.")
    is_open = year is None and len(held) > 1
    message = f"it has no year, so the latest in its table, {max(held)}, is used."
    return str(year or max(held)), [message] if is_open else []


class ShareFile:
    """A plain table, by class or cumulative. It is read once, for any number of surveys."""

    def __init__(self, source: Source) -> None:
        batch, self._file = read_table(source, "bmi_table", _REQUIRED, _OPTIONAL)
        self._source, self._batch = source, batch
        respondents = batch.numbers("respondents", can_be_thousands=True)
        batch.refuse(respondents < 0, "respondents", "is negative", "Mend or empty the cell.")
        self._rows = read_ages(batch)[BOUNDS].assign(
            bmi_measure=batch.keywords("bmi_measure", BMI_MEASURES),
            sex=read_sexes(batch),
            **read_bmi_bounds(batch),
            **read_shares(batch),
            respondents=respondents,
            is_age_standardized=batch.flags("is_age_standardized"),
            year=as_code(batch.texts("year")).to_pandas(),
        )
        self._populations = self._rows.groupby(batch.names("population")).indices

    def shares(self, population: str | None, measure: str | None, year: int | None) -> Shares:
        """The rows of one survey. `measure` fills in for, or picks from, their bmi_measure."""
        rows = self._of_measure(self._of_population(population), measure)
        warnings: list[str] = []
        has_years = rows["year"].nunique() > 1
        if year is not None or (has_years and rows.duplicated([*_BAND, "bmi_from"]).any()):
            remedy = "Give every row its year, or remove the survey's year."
            cause = "stands where a year is needed"
            refuse_rows(self._batch, rows["year"].isna(), cause, remedy, "year")
            chosen, warnings = chosen_year(self._source, rows["year"].unique(), year)
            rows = rows[rows["year"] == chosen]
        rows, more = checked_shares(self._batch, rows.drop(columns="year"))
        return Shares(rows, [self._file], warnings=warnings + more, title=self._source.name)

    def _of_population(self, population: str | None) -> pd.DataFrame:
        held = sorted(self._populations)
        if not held or (len(held) == 1 and population is None):
            return self._rows
        if population not in held:
            raise InputError(
                self._source,
                f"it has no rows for the survey's population ({population}); it has {listed(held)}",
                f"{suggestion(population or '', held)}Set the survey's population, or its country, "
                "to one of them.",
            )
        return self._rows.take(self._populations[population])

    def _of_measure(self, rows: pd.DataFrame, measure: str | None) -> pd.DataFrame:
        is_unsaid = rows["bmi_measure"].isna()
        if not measure:
            remedy = (
                'Set bmi_measure = "measured" or "self_reported" in the study, or add that column.'
            )
            refuse_rows(self._batch, is_unsaid, "it does not say how BMI was obtained", remedy)
            return rows
        own = rows[is_unsaid | (rows["bmi_measure"] == measure)]
        if own.empty:
            held = listed(rows["bmi_measure"].unique())
            cause = f"the survey's bmi_measure is {measure}, but the table has only {held}"
            raise InputError(self._source, cause, "Change or remove bmi_measure in the study.")
        return own.assign(bmi_measure=measure)
