"""Deaths in a year by the method of Allison and others (1999)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.report import labels, wording
from lifegap.report.results import Results
from lifegap.report.views import Block, Value, about, bars, table
from lifegap.results.labels import ALLISON_COHORTS

ORDER = 62
TITLE = "Annual deaths, by Allison's method"
TABLES = ("annual_deaths_attributable",)

_PAPER = "allison_1999"
_DEATHS = Value("attributable_deaths", "Deaths", ",.0f", has_limits=True)


def _by_bmi(db: Results, study_id: str, risk_set: str, title: str) -> Iterator[Block]:
    rows = db.rows(
        """from annual_deaths_by_bmi
           where study_id = ? and risk_set = ? and attributable_deaths <> 0
           order by bmi_from, bmi_below""",
        study_id,
        risk_set,
    )
    if not rows.empty:
        rows["bmi"] = list(map(wording.bmi_range, rows["bmi_from"], rows["bmi_below"]))
        note = f"Risks: {ALLISON_COHORTS.get(risk_set) or db.risk_set_name(risk_set)}."
        yield bars(
            rows,
            title,
            ("bmi", "BMI"),
            (_DEATHS.column, "Deaths due to it"),
            style=",.0f",
            note=note,
        )


def _table(db: Results, rows: pd.DataFrame, title: str) -> Block:
    named = rows.assign(
        survey=rows["study_id"].map(db.survey_name), risks=rows["risk_set"].map(db.risk_set_name)
    )
    keys = {"survey": "Survey", "year": "Year", "risks": "Risks"}
    values = [
        Value("attributable_deaths", "Allison's method", ",.0f", has_limits=True),
        Value("age_specific_deaths", "Age-specific", ",.0f"),
    ]
    return table(named, title, keys, values, is_folded=True)


def _own(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    """It quotes the reference survey under the headline risks."""
    is_headline = rows["risk_set"] == db.headline_risk_set
    order = [~is_headline, rows["study_id"] != db.info.reference_survey_id]
    rows = rows.iloc[np.lexsort(order)]
    first = next(rows.itertuples())
    where = f"in {db.place(first.study_id)} in {first.year}, at ages {db.ages_of_deaths}"
    yield (
        f"The method of Allison and others (1999) puts the deaths due to high BMI {where}, at "
        f"{wording.about(first, 'attributable_deaths', '')}. Age by age, the same inputs give "
        f"{first.age_specific_deaths:,.0f}.{labels.caveat(rows.iloc[:1])}"
    )
    yield (
        "The two differ because Allison's method gives every age and both sexes one hazard of "
        "death, and so takes BMI and its risks as they are among the living. Most deaths are at "
        "old ages, where obesity is usually rarer and its risk may be lower. The age-specific "
        "count allows for that, and is the one to quote."
    )
    yield _table(db, rows, "Deaths in a year due to high BMI, by the two methods")
    yield from _by_bmi(
        db, first.study_id, first.risk_set, f"Deaths due to high BMI, by category, {where}"
    )


def _printed(rows: pd.DataFrame) -> Iterator[Block]:
    # The label of published tables speaks of the study's surveys; here the text says the source.
    rows = rows.drop(columns="input_kind").assign(
        cohort=rows["risk_set"].str.removesuffix("_never_smokers").map(ALLISON_COHORTS),
        people=np.where(rows["risk_set"].str.endswith("_never_smokers"), "Non-smokers", "Everyone"),
    )
    everyone, never = rows.groupby("people")["attributable_deaths"].mean().round(-3)
    yield (
        "On the shares and hazard ratios that Allison and others print, their six cohorts give a "
        f"mean of {everyone:,.0f} deaths among US adults in 1991, or {never:,.0f} with the ratios "
        "of people who did not smoke. From unrounded inputs they report 280,184 and 324,940."
    )
    title = "US deaths in 1991 due to a BMI of 25 or more, from Allison's inputs"
    keys = {"cohort": "Hazard ratios from"}
    yield table(rows, title, keys, [_DEATHS], by="people", is_folded=True)


def blocks(db: Results) -> Iterator[Block]:
    return about(_blocks(db), "Allison's method", "lifegap, after Allison and others (1999)")


def _blocks(db: Results) -> Iterator[Block]:
    rows = db.rows("from annual_deaths_attributable order by study_id, risk_set")
    is_printed = rows["study_id"] == _PAPER
    if not is_printed.all():
        yield from _own(db, rows[~is_printed])
    is_of_us = len(db.rows("from surveys where population = 'USA'")) and not db.is_of_the_world
    if db.has("cohorts") or is_of_us:
        yield from _printed(rows[is_printed])
        if is_printed.all():
            yield from _by_bmi(db, _PAPER, "cps1", "US deaths in 1991 due to high BMI, by category")
