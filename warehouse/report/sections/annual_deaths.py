"""Deaths in a year by the method of Allison and others (1999)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.report import phrases, wording
from lifegap.report.controls import with_controls
from lifegap.report.results import Results
from lifegap.report.views import Block, Fold, Value, about, bars, table, text
from lifegap.results.labels import ALLISON_COHORTS

ORDER = 62
TITLE = "A check against an older method"
TABLES = ("annual_deaths_attributable",)
CAVEAT = (
    "Allison's method is only a check, and not the study's result. It gives all ages and both "
    "sexes one death rate, and usually counts too many deaths."
)
ABSENT = {
    "risk_set": "Allison's method needs risks for all causes of death together.",
    "subgroup": "Allison's method is run only for a whole population.",
    "bmi_measure": "Allison's method is run only on a survey's best measure of BMI.",
    "year": "Allison's method is run only for a survey's latest year of deaths.",
    "population": "Allison's method is run only for a single survey that has counts of deaths.",
}

_PAPER = "allison_1999"
_DEATHS = Value(
    "attributable_deaths",
    "Deaths due to high BMI, by Allison's method",
    ",.0f",
    "deaths",
    has_limits=True,
)


def _of_surveys(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    return with_controls(db, rows.assign(survey_id=rows["study_id"], subgroup="all"))


def _of_the_study(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    """Yield each survey's count, which it has for its best measure of BMI and latest year alone."""
    ages = f"at ages {db.age_span}"
    yield text(
        _of_surveys(db, rows),
        f"For {phrases.WHERE} in {{year}}, this report's estimate is {{age_specific_deaths:3}} "
        f"deaths {ages}. From the same data, Allison's method gives {{attributable_deaths:3}}"
        "[ (95% interval {lower_95:3} to {upper_95:3})].",
        subject="The comparison with Allison's count",
    )
    parts = db.rows("from annual_deaths_by_bmi where attributable_deaths <> 0 order by bmi_from")
    parts = parts.merge(rows[["study_id", "risk_set", "bmi_measure", "year"]])
    parts["bmi_range"] = list(map(wording.bmi_range, parts["bmi_from"], parts["bmi_below"]))
    yield bars(
        _of_surveys(db, parts),
        f"Deaths {ages} due to each range of high BMI, by Allison's method: {phrases.WHEN}",
        ("bmi_range", "BMI"),
        _DEATHS,
        name="deaths_by_bmi",
        note=f"This older method is shown only for comparison. {phrases.BASIS}",
    )


def _printed(rows: pd.DataFrame) -> Iterator[Block]:
    # The mark of published tables speaks of the study's surveys; here the text says the source.
    rows = rows.drop(columns="input_kind").assign(
        cohort=rows["risk_set"].str.removesuffix("_never_smokers").map(ALLISON_COHORTS),
        people=np.where(rows["risk_set"].str.endswith("_never_smokers"), "Non-smokers", "Everyone"),
    )
    everyone, never = rows.groupby("people")["attributable_deaths"].mean().round(-3)
    yield (
        "We also repeat the paper's own calculation for US adults in 1991, from the rounded "
        f"figures that it prints. Its six cohorts give a mean of {everyone:,.0f} deaths, where the "
        f"paper reports 280,184. The hazard ratios of non-smokers give {never:,.0f}, where the "
        "paper reports 324,940."
    )
    title = "US deaths in 1991 due to a BMI of 25 or more, from the paper's inputs"
    keys = {"cohort": "Hazard ratios from"}
    yield table(rows, title, keys, [_DEATHS], by="people", is_folded=True)


def _counts(db: Results) -> Iterator[Block]:
    rows = db.rows("from annual_deaths_attributable order by study_id, risk_set")
    of_surveys = rows[rows["study_id"] != _PAPER]
    if len(of_surveys):
        yield from _of_the_study(db, of_surveys)
    if db.has("cohorts") or "USA" in set(of_surveys["study_id"].map(db.surveys["population"])):
        printed = _printed(rows[rows["study_id"] == _PAPER])
        yield from about(printed, "Allison's method", "lifegap, after Allison and others (1999)")


def blocks(db: Results) -> Iterator[Block]:
    if counts := list(_counts(db)):
        yield (
            "This section is for readers who compare this report with papers that follow Allison "
            "and others (1999). Do not quote its figures as the study's result. Their method "
            "gives all ages and both sexes one death rate, whereas this report counts each sex and "
            "age group separately. Most deaths occur at old ages, where high BMI is usually rarer "
            "and less harmful, so their method usually counts too many."
        )
        yield Fold("The count by Allison's method", counts)
