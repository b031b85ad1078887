"""Tables of relative risks of death: by BMI category, or as a ratio per 5 units."""

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import check_ranges, read_bmi_bounds, read_limits
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.vocabulary import SEXES, read_sexes

_SHARED = ("risk_set", "sex", "age_start", "age_end", "lower_95", "upper_95", "citation")
_CATEGORIES = ("bmi_from", "bmi_below", "relative_risk")
_FLAGS = ("is_target", "is_risk_approximated")
_HIGHEST_RISK = 100.0


def _read_rows(batch: Batch, value: str, default_name: str) -> pd.DataFrame:
    risks = batch.required(value)
    for name in (value, "lower_95", "upper_95"):
        values = batch.numbers(name)
        batch.refuse(
            (values <= 0) | (values > _HIGHEST_RISK),
            name,
            "is not a relative risk",
            f"Give a ratio above 0 and up to {_HIGHEST_RISK:g}, such as 1.45; not its log.",
        )
    return pd.DataFrame(
        {
            "risk_set": pd.Series(batch.names("risk_set")).fillna(default_name),
            "sex": read_sexes(batch, can_be_all=True),
            "age_start": batch.ages("age_start"),
            "age_end": batch.ages("age_end"),
            value: risks,
            **read_limits(batch, risks),
            "citation": batch.texts("citation").to_pandas().fillna(batch.source.name),
        }
    )


def _check_schedule(batch: Batch, schedule: pd.DataFrame) -> None:
    check_ranges(batch, schedule, "bmi_from", "bmi_below", "BMI category")
    place = batch.place(schedule.index[0])
    if len(schedule) < 2:
        cause = "this sex and age has only one BMI category"
        raise InputError(batch.source, cause, "Add the others, the reference category too.", place)
    if schedule["is_target"].sum() > 1:
        cause = "more than one category of this sex and age has is_target"
        raise InputError(batch.source, cause, "Mark one category, or none.", place)
    if not (np.isclose(schedule["relative_risk"], 1) | schedule["is_target"]).any():
        cause = "no category of this sex and age has a relative risk of 1"
        raise InputError(batch.source, cause, "Add the reference category as a row.", place)


def read_risk_categories(source: SourceFile, default_name: str) -> tuple[pd.DataFrame, FileRead]:
    """Risks by category. A schedule is the categories of one set, sex and range of ages."""
    table = Table(source, (*_SHARED, *_CATEGORIES, *_FLAGS))
    table.require(_CATEGORIES)
    batch = table.whole()
    rows = _read_rows(batch, "relative_risk", default_name).assign(
        **read_bmi_bounds(batch), **{name: batch.flags(name) for name in _FLAGS}
    )
    keys = ["risk_set", "sex", "age_start", "age_end"]
    for _, schedule in rows.groupby(keys, dropna=False):
        _check_schedule(batch, schedule)
    for _, schedules in rows.drop_duplicates(keys).groupby("risk_set"):
        for sex in SEXES:
            own = schedules[schedules["sex"].isin((sex, "all"))]
            check_ranges(batch, own, "age_start", "age_end", f"{sex} age range", allow_gaps=True)
    return rows, FileRead(source, "risk_set", len(batch))


def read_risk_slopes(source: SourceFile) -> tuple[pd.DataFrame, FileRead]:
    """Hazard ratios per 5 BMI units above 25."""
    batch = Table(source, (*_SHARED, "hazard_ratio_per_5")).whole()
    rows = _read_rows(batch, "hazard_ratio_per_5", source.location.stem)
    return rows, FileRead(source, "risk_set_per_5", len(batch))
