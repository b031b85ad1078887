"""Projected BMI: Figure 2 and Tables 1, 2 and A1 of Preston and others (2012), and later cycles."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import pandas as pd

from lifegap.ingest.nhanes.cycles import CYCLES
from lifegap.report import phrases
from lifegap.report import projection_words as words
from lifegap.report.results import Results
from lifegap.report.views import SHARE, Block, Value, lines, table
from lifegap.report.wording import in_points, with_ages

ORDER = 82
TITLE = "BMI in years to come"
TABLES = ("bmi_projection",)
CAVEAT = "The projection continues past trends, and its intervals do not allow for a break in them."

_FROM = {"from_class": "BMI at the start"}
_by_year = partial(lines, x=words.YEAR, panel="sex")
_share = partial(Value, style=".1%", unit=SHARE)


def _obesity(db: Results, projection: Any) -> Iterator[Block]:
    id_ = projection.projection_id
    seen = db.rows(
        """from bmi_projection_checks where projection_id = ? and bmi_class = 'obese'
           order by midpoint, sex""",
        id_,
    )
    projected = db.rows(
        "from obesity_projection where projection_id = ? and variant = 'main' order by sex", id_
    )
    observed = seen.assign(
        year=seen["midpoint"], prevalence=seen["observed_share"], interval_includes="sampling"
    )
    observed = observed.assign(kind="Observed in NHANES", input_kind="microdata")
    rows = pd.concat([projected.assign(kind="Projected"), observed], ignore_index=True)
    note = words.risk_note(projection)
    title = "Obesity (BMI 30 and over) at ages 25 to 84, observed and projected"
    yield _by_year(
        rows,
        title,
        y=_share("prevalence", "Share with a BMI of 30 or more"),
        series="kind",
        note=note,
    )
    later = seen[seen["difference"].notna()]
    if len(later):
        names = [
            CYCLES[row.cycle].label + " (not an independent check)" * row.is_fitted
            for row in later.itertuples()
        ]
        yield table(
            in_points(later.assign(cycle=names), *later.filter(regex="^difference")),
            "Projected obesity, checked against later surveys",
            {"cycle": "NHANES cycle"},
            [
                _share("projected_share", "Projected share with a BMI of 30 or more"),
                _share("observed_share", "Observed share with a BMI of 30 or more"),
                Value(
                    "difference",
                    f"Projected minus observed ({phrases.POINTS})",
                    "+.1f",
                    phrases.POINTS,
                ),
            ],
            by="sex",
            note="The projection is interpolated to the middle of each cycle. The intervals allow "
            "for sampling error in both figures, and for error in the risks.",
        )


def _classes(db: Results, projection: Any) -> Block:
    rows = db.rows(
        "from bmi_projection where projection_id = ? and age_end - age_start > 5 order by sex",
        projection.projection_id,
    )
    rows, note = words.with_classes(rows, "bmi_class"), words.risk_note(projection)
    title = "Projected classes of BMI at ages 25 to 84"
    return _by_year(
        rows,
        title,
        y=_share("share", "Share of people in the class of BMI"),
        series="bmi_class",
        note=note,
    )


def _transitions(db: Results, projection: Any) -> Block:
    rows = db.rows(
        "from bmi_transitions_at_mean_age where projection_id = ? and variant = 'main'",
        projection.projection_id,
    )
    return table(
        words.with_classes(rows, "from_class", "to_class").sort_values("sex", kind="stable"),
        f"How people aged {rows['age'].iloc[0]:.0f} move between classes of BMI in ten years",
        {"sex": "Sex", **_FROM},
        [
            Value(
                "probability",
                "Probability of this move in ten years",
                ".2f",
                "probability",
                has_limits=True,
            )
        ],
        by="to_class",
        is_folded=True,
    )


def _changes(db: Results, projection: Any) -> Iterator[Block]:
    rows = db.rows(
        """select * replace (change_lower_95 as lower_95, change_upper_95 as upper_95),
               previous_period || ' to ' || period as surveys
           from bmi_transition_changes where projection_id = ? and change is not null""",
        projection.projection_id,
    )
    if len(rows):
        tested = rows["is_significant"].dropna()
        counted = (
            f" {tested.sum()} of the {len(tested)} intervals exclude 0." if len(tested) else ""
        )
        yield table(
            words.with_classes(rows, "from_class", "to_class").sort_values("period", kind="stable"),
            "Changes in those moves from one period of surveys to the next",
            {"surveys": "Surveys", **_FROM},
            [
                Value(
                    "change",
                    "Change in the probability of this move",
                    "+.3f",
                    "probability",
                    has_limits=True,
                )
            ],
            by="to_class",
            is_folded=True,
            note=f"The projection assumes that the probabilities do not change.{counted}",
        )


def _back_test(db: Results, projection: Any) -> Iterator[Block]:
    rows = db.rows("from bmi_back_test where projection_id = ?", projection.projection_id)
    if len(rows):
        rows = words.with_classes(with_ages(rows), "bmi_class")
        error = 100 * rows["root_mean_square_error"].iloc[0]
        yield table(
            rows.sort_values("age_start", kind="stable"),
            f"Back-test: BMI in {projection.base_year}, as the model predicts it from ten years "
            f"before",
            {"ages": "Ages", "bmi_class": "BMI"},
            [
                _share("predicted_share", "Predicted share in the class", has_limits=True),
                _share("observed_share", "Observed share in the class"),
            ],
            note=f"The root mean square error is {error:.2f} percentage points.",
            is_folded=True,
        )


def _blocks(db: Results, projection: Any) -> Iterator[Block]:
    yield from _obesity(db, projection)
    yield _classes(db, projection)
    yield _transitions(db, projection)
    yield from _changes(db, projection)
    yield from _back_test(db, projection)


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "The projection moves forward ten years at a time. People survive according to their class "
        "of BMI, and then move between classes as often as NHANES's respondents recall having "
        "done. The BMI of each new generation of young adults continues its recent trend."
    )
    yield from words.each(db, _blocks)
