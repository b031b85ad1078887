"""A person's years of life lost: the two figures of Fontaine and others (2003)."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import wording
from lifegap.report.results import Results
from lifegap.report.sections._cohorts import of_cohort
from lifegap.report.views import Block, Value, lines, table
from lifegap.shipped import FONTAINE_MAXIMA

ORDER = 64
TITLE = "A person's years of life lost"
TABLES = ("years_of_life_lost",)
CAVEAT = (
    "This compares groups of people who keep a BMI for life. It is not a forecast for one person, "
    "and does not say what losing weight would gain."
)

_AGES, _DRAWN_AGE = [20, 40, 60], 40
_REFERENCE_BMI, _OPEN_BMI = 24, 45  # the last stands for any BMI from there up
_TABLED_BMIS = [18, 30, 35, 40, _OPEN_BMI]
_YEARS = Value(
    "years_lost_median", "Years of life lost against BMI 24", ".1f", "years", has_limits=True
)
_NEGATIVE = (
    "A value below 0 does not show that weight lengthens life: illness and heavy smoking lower "
    "weight, and the model allows only for whether a person smokes."
)


def _named(rows: pd.DataFrame) -> pd.DataFrame:
    people = zip(rows["race"], rows["sex"], strict=True)
    names = [f"{race} {wording.SEXES[sex]}".capitalize() for race, sex in people]
    return rows.assign(group=names, people=rows["race"].replace("all", "everyone").str.capitalize())


def _maxima(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    rows = rows[(rows["age"] == 20) & (rows["bmi"] == _OPEN_BMI)]
    if rows.empty:
        return
    people = zip(rows["race"], rows["sex"], strict=True)
    rows = rows.assign(printed=[FONTAINE_MAXIMA.get(key, float("nan")) for key in people])
    values = [replace(_YEARS, heading="Years of life lost in this cohort")]
    if rows["printed"].notna().any():
        values.append(Value("printed", "Years of life lost in Fontaine and others", ".0f", "years"))
    yield table(
        rows, "Years lost from age 20 with a BMI of 45 or more", {"group": "People"}, values
    )
    apart = rows[(rows["printed"] < rows["lower_95"]) | (rows["printed"] > rows["upper_95"])]
    for row in apart.itertuples():
        yield (
            f"For {row.group.lower()}, Fontaine and others found {row.printed:g} years, but this "
            f"cohort gives {wording.estimate(row, 'years_lost_median', '.1f')}. Their study "
            f"followed other people, from the 1970s to 1992, and gives no "
            f"intervals.{db.caveat(apart)}"
        )


def finding(db: Results) -> Iterator[str]:
    rows = db.rows(
        """from years_of_life_lost where age = 40 and bmi = 35 and not is_extrapolated
           qualify rank() over (order by cohort_id, race <> 'all', race) = 1 order by sex"""
    )
    if not rows.empty:
        losses = [
            f"{wording.estimate(row, 'years_lost_median', '.1f', 'years')} for "
            + row.group.lower().removeprefix("all ")
            for row in _named(rows).itertuples()
        ]
        yield (
            f"In {db.label('cohort_id', rows['cohort_id'].iloc[0])}, having a BMI of 35 from "
            "age 40, rather than 24, goes with a life that is shorter by "
            f"{joined(losses)}.{db.caveat(rows)}"
        )


def _chart(rows: pd.DataFrame) -> Block:
    """Return the chart of high BMI at one age. The far larger loss at low BMI would flatten it."""
    age = min(rows["age"], key=lambda age: abs(age - _DRAWN_AGE))
    return lines(
        rows[(rows["age"] == age) & rows["bmi"].between(_REFERENCE_BMI, _OPEN_BMI, "left")],
        f"Years of life that a person aged {age} loses at each BMI",
        ("bmi", "BMI"),
        _YEARS,
        series="sex",
        panel="people" if rows["people"].nunique() > 1 else None,
        reference=0,
        note=_NEGATIVE,
    )


def _table(rows: pd.DataFrame) -> Block:
    rows = rows[rows["bmi"].isin(_TABLED_BMIS)]
    return table(
        rows.assign(bmi=[f"{bmi}" + " or more" * (bmi == _OPEN_BMI) for bmi in rows["bmi"]]),
        "Years of life that a person loses, by age and BMI",
        {"group": "People", "age": "From age", "bmi": "BMI"},
        [_YEARS],
        note=_NEGATIVE,
        is_folded=True,
    )


def _blocks(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    yield _chart(rows)
    yield _table(rows)
    yield from _maxima(db, rows)


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "This section follows Fontaine and others (2003). It shows how much earlier people who "
        "keep a given BMI for life die than people who keep a BMI of 24, by their median age at "
        "death. It compares groups of people. It is not a forecast for one person, and does not "
        "say what losing weight would gain."
    )
    yield from finding(db)
    shown = db.rows(
        """from years_of_life_lost where list_contains(?, age) and not is_extrapolated
           order by cohort_id, race <> 'all', race desc, sex, age, bmi""",
        _AGES,
    )
    for cohort_id, rows in shown.groupby("cohort_id"):
        yield from of_cohort(db, cohort_id, _blocks(db, _named(rows)))
