"""Tables of relative risks of death: by BMI category, or as a ratio per 5 units."""

from collections.abc import Collection
from itertools import combinations
from pathlib import PurePath

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.ingest.causes.icd import codes_in, name_key, written
from lifegap.ingest.causes.names import Cause, cause_named, is_all_causes
from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.reading import Reading
from lifegap.ingest.tables.age_ranges import BOUNDS, read_ages
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.bmi_classes import read_bmi_classes
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.ranges import check_ranges, read_estimates, refuse_rows
from lifegap.ingest.tables.reshaping.finding import layouts_of, required_layouts
from lifegap.ingest.tables.reshaping.rows import reshaped
from lifegap.ingest.tables.reshaping.shape import NO_HINTS, Hints, Shape
from lifegap.ingest.tables.table import Table, read_table
from lifegap.ingest.tables.vocabulary import SEXES, read_sexes

_SCHEDULE = ["risk_set", "cause", "sex", *BOUNDS]  # one schedule of categories has these
_SHARED = (*_SCHEDULE, "lower_95", "upper_95", "citation")
_CATEGORIES = ("bmi_from", "bmi_below", "relative_risk")
_FLAGS = ("is_target", "is_risk_approximated")
_HIGHEST_RISK = 100.0
_LIKELY_SLOPES = (0.5, 6.0)  # diabetes in young adults, the steepest known, has 3.5
SLOPE = "per_5_units"
SHAPE = Shape(
    keys=(*_SCHEDULE, "age", "bmi", "bmi_from", "bmi_below", "citation", "icd10", *_FLAGS),
    statistics=("relative_risk", "lower_95", "upper_95"),
    anchors=("bmi", "bmi_from"),
    aliases={"gender": "sex", "age_group": "age"},
    pick=lambda held: set(held) if "relative_risk" in held else set(),
)


def _ages(batch: Batch) -> pd.DataFrame:
    """Return each row's age bounds, from columns or a label. With neither, it is of every age."""
    if "age" not in batch.columns or "age_start" in batch.columns:
        return pd.DataFrame({name: batch.ages(name) for name in BOUNDS})
    aged = np.flatnonzero(batch.texts("age").is_valid().to_numpy(False))
    batch, rows = batch.take(pa.array(aged)), range(len(batch))
    ages = read_ages(batch)
    batch.refuse(
        ages["is_bare"].to_numpy(), "age", "is not a range of ages", "Write it like 50-59."
    )
    return ages[BOUNDS].set_axis(aged).reindex(rows)


def _causes(batch: Batch) -> dict[str, list[str | None]]:
    """Return each row's cause, which is None for all causes, with its codes and their source."""
    names, codes = (batch.texts(name).to_pylist() for name in ("cause", "icd10"))
    is_bad = np.array([icd10 is not None and codes_in(icd10) is None for icd10 in codes])
    batch.refuse(is_bad, "icd10", "is not a list of ICD-10 codes", "Write it like I20-I25, I60.")
    given = {
        name_key(name): icd10 for name, icd10 in zip(names, codes, strict=True) if name and icd10
    }
    causes = [
        cause_named(label, icd10 or given.get(name_key(label)), batch.source.name)
        if (label := name or icd10) and not is_all_causes(label)
        else None
        for name, icd10 in zip(names, codes, strict=True)
    ]
    fields = {"cause": "name", "icd10": "icd10", "icd10_source": "source"}
    return {
        name: [getattr(one, attribute, None) for one in causes]
        for name, attribute in fields.items()
    }


def _check_causes(batch: Batch, rows: pd.DataFrame) -> None:
    by_cause = rows.dropna(subset="cause")
    is_mixed = rows["cause"].isna() & rows["risk_set"].isin(by_cause["risk_set"])
    problem = "this row is for all causes, and others of its risk set are for one"
    refuse_rows(batch, is_mixed, problem, 'Put them in two risk sets, or call this cause "other".')
    for _, risk_set in by_cause.groupby("risk_set"):
        coded = risk_set.dropna(subset="icd10").drop_duplicates(["cause", "icd10"])
        for first, second in combinations(coded.itertuples(), 2):
            shared = np.intersect1d(Cause("", first.icd10).codes, Cause("", second.icd10).codes)
            if len(shared) or first.cause == second.cause:
                how = f"overlap, at {written(shared[0])}" if len(shared) else "differ"
                problem = f"the codes of {quoted(first.cause)} and {quoted(second.cause)} {how}"
                remedy = (
                    "Give each code to one cause, in a column icd10, so that a death counts once."
                )
                raise InputError(batch.source, problem, remedy, batch.location(second.Index))
        targets = risk_set[risk_set["is_target"]].drop_duplicates(["bmi_from", "bmi_below"])
        problem = "this is_target is another BMI than an earlier one, but people move to one BMI"
        refuse_rows(batch, targets.duplicated("risk_set"), problem, "Mark one category for all.")


def _read_rows(batch: Batch, value: str) -> pd.DataFrame:
    remedy = f"Give a ratio above 0 and up to {_HIGHEST_RISK:g}, such as 1.45; not its log."
    risks = read_estimates(
        batch, value, lambda x: (x <= 0) | (x > _HIGHEST_RISK), "is not a relative risk", remedy
    )
    stem = PurePath(PurePath(batch.source.name).stem).stem  # of ours.csv.gz too
    return pd.DataFrame(
        {
            "risk_set": pd.Series(batch.names("risk_set")).fillna(stem),
            **_causes(batch),
            "sex": read_sexes(batch, can_be_all=True),
            **_ages(batch),
            **risks,
            "citation": batch.texts("citation").to_pandas().fillna(batch.source.name),
        }
    )


def read_level_rows(source: Source) -> tuple[Batch, Reading[pd.DataFrame]]:
    """Return the risks of a table that has a factor's `level` where BMI's has categories."""
    optional = (*_SHARED, "age", "icd10", "correlation")
    batch, read = read_table(source, "factor_risks", ["level", "relative_risk"], optional)
    rows = _read_rows(batch, "relative_risk")
    _check_causes(batch, rows.assign(is_target=False))
    return batch, Reading(rows, [read])


def _check_schedules(batch: Batch, rows: pd.DataFrame) -> None:
    check_ranges(batch, rows, "BMI category", _SCHEDULE)
    is_base = np.isclose(rows["relative_risk"], 1) | rows["is_target"]
    schedules = rows.assign(categories=1, is_base=is_base).groupby(_SCHEDULE, dropna=False)
    counts = schedules[["categories", "is_target", "is_base"]].transform("sum")
    problem = "this sex and age has only one BMI category"
    remedy = "Add the others, the reference category too."
    refuse_rows(batch, counts["categories"] < 2, problem, remedy)
    problem = "more than one category of this sex and age has is_target"
    refuse_rows(batch, counts["is_target"] > 1, problem, "Mark one category, or none.")
    problem = "no category of this sex and age has a relative risk of 1"
    refuse_rows(batch, counts["is_base"] == 0, problem, "Add the reference category as a row.")
    _check_ages(batch, rows.drop_duplicates(_SCHEDULE))


def _check_ages(batch: Batch, schedules: pd.DataFrame) -> None:
    for sex in SEXES:
        of_sex = schedules[schedules["sex"].isin((sex, "all"))]
        check_ranges(batch, of_sex, f"{sex} age range", ["risk_set", "cause"], allow_gaps=True)


def _categories(batch: Batch) -> pd.DataFrame:
    rows = _read_rows(batch, "relative_risk").assign(
        **read_bmi_classes(batch), **{flag: batch.flags(flag) for flag in _FLAGS}
    )
    _check_causes(batch, rows)
    _check_schedules(batch, rows)
    return rows


def _slopes(source: Source, hints: Hints) -> Reading[pd.DataFrame]:
    batch, read = read_table(source, "risk_set_per_5", [SLOPE], (*_SHARED, "age", "icd10"))
    if hints.filter or (hints.sex and "sex" in batch.columns):
        problem = f"a table of {SLOPE} is read whole, with its own sexes"
        raise InputError(source, problem, "Remove filter and sex from the [[risk_set]] entry.")
    rows = _read_rows(batch, SLOPE).assign(is_target=False)
    rows["sex"] = hints.sex or rows["sex"]
    problem = "is no likely ratio for 5 units of BMI"
    is_unlikely = ~rows[SLOPE].between(*_LIKELY_SLOPES).to_numpy()
    batch.refuse(is_unlikely, SLOPE, problem, "Give a ratio, such as 1.29 for 29% more.")
    _check_causes(batch, rows)
    _check_ages(batch, rows)
    return Reading(rows, [read])


def read_risks(
    source: Source, name: str | None = None, taken: Collection[str] = (), hints: Hints = NO_HINTS
) -> Reading[pd.DataFrame]:
    """Return a table's risks: by category of BMI or, if it has that column, `per_5_units` above 25.

    A set is named `name`, or else by its column or its file's name. A name that is already `taken`
    is refused.
    """
    if not layouts_of(source, SHAPE, hints) and SLOPE in Table(source, [SLOPE]):
        risks = _slopes(source, hints)
    else:
        layouts = required_layouts([source], SHAPE, hints, _CATEGORIES)
        tables = [reshaped(layout) for layout in layouts]
        risks = Reading(
            pd.concat([_categories(table.batch) for table in tables], ignore_index=True),
            [table.record("risk_set") for table in tables],
            [note for table in tables for note in table.notes],
        )
    rows = risks.rows
    if name and rows["risk_set"].nunique() > 1:
        problem = "it holds several risk sets, so the study cannot give it one id"
        raise InputError(source, problem, "Remove id from the [[risk_set]] entry.")
    rows["risk_set"] = name or rows["risk_set"]
    for set_name in rows["risk_set"][rows["risk_set"].isin(list(taken))]:
        problem = f"there is already a risk set named '{set_name}'"
        raise InputError(source, problem, "Rename it, or set id in the [[risk_set]] entry.")
    return risks
