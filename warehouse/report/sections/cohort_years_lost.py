"""A person's years of life lost: the two figures of Fontaine and others (2003)."""

from collections.abc import Iterator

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

_AGES = [20, 40, 60]


def _named(rows: pd.DataFrame) -> pd.DataFrame:
    people = zip(rows["race"], rows["sex"], strict=True)
    names = [f"{race} {wording.SEXES[sex]}".capitalize() for race, sex in people]
    return rows.assign(group=names, from_age=[f"Age {age}" for age in rows["age"]])


def _maxima(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    rows = rows[(rows["age"] == 20) & (rows["bmi"] == 45)]
    if rows.empty:
        return
    people = zip(rows["race"], rows["sex"], strict=True)
    rows = rows.assign(printed=[FONTAINE_MAXIMA.get(key, float("nan")) for key in people])
    values = [Value("years_lost_median", "This cohort", ".1f", "years", has_limits=True)]
    if rows["printed"].notna().any():
        values.append(Value("printed", "Fontaine and others", ".0f", "years"))
    yield table(rows, "Years lost at age 20 with a BMI of 45 or more", {"group": "People"}, values)
    apart = rows[(rows["printed"] < rows["lower_95"]) | (rows["printed"] > rows["upper_95"])]
    for row in apart.itertuples():
        yield (
            f"For {row.group.lower()} Fontaine's {row.printed:g} years lie outside this cohort's "
            f"{wording.estimate(row, 'years_lost_median', '.1f')}. That study followed other "
            f"people, from the 1970s to 1992, and gives no intervals.{db.caveat(apart)}"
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
            f"In {db.label('cohort_id', rows['cohort_id'].iloc[0])}, a BMI of 35 and not 24 from "
            f"age 40 goes with a life that is shorter by {joined(losses)}." + db.caveat(rows)
        )


def _blocks(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    yield from _maxima(db, rows)
    yield lines(
        rows,
        "A person's years of life lost against BMI 24, by BMI and age",
        ("bmi", "BMI"),
        Value("years_lost_median", "Years lost", ".1f", "years"),
        series="from_age",
        panel="group",
        reference=0,
        note="A value below 0 does not show that weight lengthens life: illness and heavy smoking "
        "lower weight, and the model allows only for whether a person smokes. BMI 16 stands for "
        "any below 17, and 45 for any from 45.",
    )


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "After Fontaine and others (2003): how much earlier the median death comes at some BMI "
        "than at BMI 24, for people who keep that BMI for life. This compares groups. It is not "
        "a forecast for one person, nor what changing weight would gain."
    )
    yield from finding(db)
    shown = db.rows(
        """from years_of_life_lost where list_contains(?, age) and not is_extrapolated
           order by cohort_id, race desc, sex, age, bmi""",
        _AGES,
    )
    for cohort_id, rows in shown.groupby("cohort_id"):
        yield from of_cohort(db, cohort_id, _blocks(db, _named(rows)))
