"""Hazard ratios by BMI from the study's cohorts, and the check of proportional hazards."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from lifegap.report import wording
from lifegap.report.results import Results
from lifegap.report.sections._cohorts import of_cohort
from lifegap.report.views import Block, Caution, Fold, Points, Value, dots, table
from lifegap.results.labels import in_words

ORDER = 60
TITLE = "Risks from linked cohorts"
TABLES = ("cohorts",)

_SAMPLES = {"all": "Everyone", "never_smokers": "Never-smokers"}


def _description(cohort: Any) -> str:
    text = (
        f"The cohort has {cohort.respondents:,} adults, of whom {cohort.deaths:,} died in "
        f"{cohort.person_years:,.0f} years of follow-up. BMI is "
        f"{wording.BMI_MEASURES[cohort.bmi_measure]}."
    )
    text += " Only people who never smoked are kept." * bool(cohort.is_never_smokers_only)
    if cohort.first_years_dropped:
        text += f" The first {cohort.first_years_dropped:g} years of follow-up are dropped."
    return text + " The survey's weights are not used." * (not cohort.is_weighted)


def _hazard_ratios(db: Results, cohort_id: str) -> Iterator[Block]:
    rows = db.rows(
        """from cohort_hazard_ratios where cohort_id = ? and hazard_ratio is not null
           order by bmi_from nulls first, sample""",
        cohort_id,
    )
    if rows.empty:
        return
    rows["bmi"] = list(map(wording.bmi_range, rows["bmi_from"], rows["bmi_below"]))
    rows["people"] = [_SAMPLES.get(code) or in_words(code) for code in rows["sample"]]
    yield dots(
        rows,
        "Risk of death by BMI",
        ("bmi", "BMI"),
        Value("hazard_ratio", "Hazard ratio against BMI 23 to 25", ".2f", "ratio"),
        series="people",
        is_log=True,
        reference=1,
        note="The ratios are from a Cox model that allows for age, sex and, where it is known, "
        "smoking.",
    )


def _checks(db: Results, cohort_id: str) -> Iterator[Block]:
    rows = db.rows(
        """from proportional_hazards_checks
           where cohort_id = ? and regexp_matches(term, '^(bmi_|u)')
           order by model, sample, term <> 'bmi_below_23', term""",
        cohort_id,
    )
    if rows.empty:
        return
    curved = rows[rows["model"] == "years_of_life_lost"]
    text = (
        "A Cox model takes each effect to stay the same throughout follow-up. A test at the 5% "
        f"level rejects that for {(rows['p_value'] < 0.05).sum()} of the {len(rows)} terms for "
        "BMI. The hazard ratio of such a term is an average over the years of follow-up."
    )
    if not curved.empty:
        text += (
            " In the models for years of life lost, time explains at most "
            f"{curved['variance_explained'].max():.1%} of the variance in the ranks of Schoenfeld "
            "residuals. Fontaine and others found under 0.5%."
        )
    terms = rows["term"].str.replace(r"(?<=\d)_(?=\d)", " to ", regex=True)
    named = rows[["model", "sample"]].assign(term=terms).map(in_words)
    yield table(
        rows.assign(**named.replace("^Bmi", "BMI", regex=True)),
        "A check of proportional hazards",
        {"model": "Model", "sample": "Sample", "term": "Term"},
        [
            Value(
                "correlation",
                "Spearman correlation of Schoenfeld residuals with time",
                ".3f",
                "correlation",
            ),
            Value("p_value", "p-value for proportional hazards", ".3f", "probability"),
        ],
        note=f"{text} For a category of BMI, go by the p-value and not the correlation.",
        is_folded=True,
    )


def finding(db: Results) -> Iterator[str]:
    rows = db.rows(
        """from cohort_hazard_ratios
           where sample = 'all' and bmi_from = 35 and hazard_ratio is not null
           order by cohort_id limit 3"""
    )
    for position, row in enumerate(rows.itertuples()):
        unit = "times the rate of those with a BMI of 23 to 25"
        yield (
            f"In the whole cohort ({db.label('cohort_id', row.cohort_id)}), people with a BMI of "
            "35 or more die at "
            f"{wording.estimate(row, 'hazard_ratio', '.2f', unit)}."
            + db.caveat(rows.iloc[[position]])
        )


def _blocks(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    (cohort,) = rows.itertuples()
    yield _description(cohort) + db.caveat(rows)
    problems = db.rows(
        """select message from notes
           where subject = 'cohort ' || ? and regexp_matches(message, '^(in )?the model ')""",
        cohort.cohort_id,
    )
    if not problems.empty:
        yield Caution("Some models or categories have no results, or rest on thin data.")
        messages = [text[0].upper() + text[1:] for text in problems["message"]]
        yield Fold("For the analyst: which models and categories", [Points(messages)])
    yield from _hazard_ratios(db, cohort.cohort_id)
    yield from _checks(db, cohort.cohort_id)


def blocks(db: Results) -> Iterator[Block]:
    yield from finding(db)
    for cohort_id, cohort in db.rows("from cohorts").groupby("cohort_id"):
        yield from of_cohort(db, cohort_id, _blocks(db, cohort))
