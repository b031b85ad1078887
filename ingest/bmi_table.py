"""A published table of BMI shares, by class or cumulative."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from lifegap.ingest.batch import Batch
from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.files import FileRead, SourceFile
from lifegap.ingest.ranges import check_ranges, read_bmi_bounds, read_limits
from lifegap.ingest.tables import Table
from lifegap.ingest.vocabulary import BMI_MEASURES, read_sexes

_REQUIRED = ("sex", "age_start", "age_end", "bmi_from", "bmi_below", "share")
_OPTIONAL = (
    "respondents",
    "lower_95",
    "upper_95",
    "bmi_measure",
    "is_age_standardized",
    "population",
)
# Shares printed as whole percentages can miss 1 by this much.
_ROUNDING = 0.02
_WORTH_A_NOTE = 1e-4
_LOWEST_BMI = 15.0  # a first class that starts here or lower leaves out nobody who matters


@dataclass(frozen=True)
class BmiTable:
    rows: pd.DataFrame
    file: FileRead
    notes: list[str]


def _read_rows(batch: Batch) -> pd.DataFrame:
    shares = batch.required("share")
    remedy = "Give shares as fractions from 0 to 1; divide percentages by 100."
    for name in ("share", "lower_95", "upper_95"):
        values = batch.numbers(name)
        batch.refuse((values < 0) | (values > 1), name, "is not a share", remedy)
    batch.required("age_start")
    respondents = batch.numbers("respondents", can_be_thousands=True)
    batch.refuse(respondents < 0, "respondents", "is negative", "Mend or empty the cell.")
    return pd.DataFrame(
        {
            "bmi_measure": batch.keywords("bmi_measure", BMI_MEASURES),
            "sex": read_sexes(batch),
            "age_start": batch.ages("age_start"),
            "age_end": batch.ages("age_end"),
            **read_bmi_bounds(batch),
            "share": shares,
            **read_limits(batch, shares),
            "respondents": respondents,
            "is_age_standardized": batch.flags("is_age_standardized"),
        }
    )


def _own_rows(batch: Batch, rows: pd.DataFrame, population: str | None) -> pd.DataFrame:
    """In a table of several populations, the rows of the survey's."""
    names = pd.Series(batch.names("population"))
    held = sorted(names.dropna().unique())
    if not held or (len(held) == 1 and population is None):
        return rows
    if population not in held:
        raise InputError(
            batch.source,
            f"it has no rows for the survey's population ({population}); it has {listed(held)}",
            f"{suggestion(population or '', held)}Set the survey's population to one of them.",
        )
    return rows[names == population]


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


def read_bmi_table(source: SourceFile, population: str | None, measure: str | None) -> BmiTable:
    """The table's rows for one survey. `measure` fills in for, or picks from, its bmi_measure."""
    table = Table(source, _REQUIRED + _OPTIONAL)
    table.require(_REQUIRED)
    batch = table.whole()
    rows = _own_rows(batch, _read_rows(batch), population)
    if measure:
        held = rows["bmi_measure"].dropna().unique()
        rows = rows[rows["bmi_measure"].isna() | (rows["bmi_measure"] == measure)]
        rows = rows.assign(bmi_measure=measure)
        if rows.empty:
            cause = f"the survey's bmi_measure is {measure}, but the table has only {listed(held)}"
            raise InputError(source, cause, "Change or remove bmi_measure in the study.")
    elif rows["bmi_measure"].isna().any():
        raise InputError(
            source,
            "it does not say how BMI was obtained",
            'Set bmi_measure = "measured" or "self_reported" in the study, or add that column.',
            batch.place(rows["bmi_measure"].isna().idxmax()),
        )

    notes: list[str] = []
    rows = rows.sort_values("bmi_from", na_position="first", kind="stable")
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
    return BmiTable(rows, FileRead(source, "bmi_table", len(batch)), list(dict.fromkeys(notes)))
