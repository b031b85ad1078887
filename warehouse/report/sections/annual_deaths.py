"""Deaths in a year by the method of Allison and others (1999)."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import wording
from lifegap.report.blocks import Block, Heading
from lifegap.report.charts import bars
from lifegap.report.results import Results
from lifegap.report.tables import Value, table

ORDER = 62
TITLE = "Annual deaths, by Allison's method"
TABLES = ("annual_deaths_attributable",)

_PAPER = "allison_1999"
_COHORTS = {
    "alameda": "Alameda County",
    "framingham": "Framingham",
    "tecumseh": "Tecumseh",
    "cps1": "Cancer Prevention Study I",
    "nurses_health": "Nurses' Health Study",
    "nhefs": "NHANES I follow-up",
}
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
        note = f"Risks: {_COHORTS.get(risk_set) or db.risk_set_name(risk_set)}."
        yield bars(rows, title, ("bmi", "BMI"), (_DEATHS.column, "Deaths"), style=",.0f", note=note)


def _own(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    """Every risk set for the reference survey, and the headline set for every other."""
    reference = db.info.reference_survey_id
    if reference not in set(rows["study_id"]):
        reference = rows["study_id"].iloc[0]
    rows = rows[(rows["study_id"] == reference) | (rows["risk_set"] == db.headline_risk_set)]
    rows = rows.sort_values(
        ["study_id", "risk_set"],
        key=lambda own: ~own.isin([reference, db.headline_risk_set]),
        kind="stable",
    )
    named = rows.assign(
        survey=rows["study_id"].map(db.survey_name), risks=rows["risk_set"].map(db.risk_set_name)
    )
    yield (
        "Allison's method gives every age and both sexes one hazard of death, so it weights BMI "
        "by the living. Most deaths are at old ages, where obesity is usually rarer and its risk "
        "may be lower, so the age-specific count is the better one, and usually the smaller."
    )
    yield table(
        named,
        "Deaths in a year due to high BMI, by the two methods",
        {"survey": "Survey", "year": "Year", "risks": "Risks"},
        [
            Value("attributable_deaths", "Allison's method", ",.0f", has_limits=True),
            Value("age_specific_deaths", "Age-specific", ",.0f"),
        ],
        is_folded=len(named) > 12,
    )
    title = f"Deaths in a year by BMI in {db.survey_place(reference)}"
    yield from _by_bmi(db, reference, rows["risk_set"].iloc[0], title)


def _printed(db: Results, rows: pd.DataFrame) -> Iterator[Block]:
    # The label of published tables speaks of borrowing from a table, which the text says better.
    rows = rows.drop(columns="input_kind").assign(
        cohort=rows["risk_set"].str.removesuffix("_never_smokers").map(_COHORTS),
        people=rows["risk_set"]
        .str.endswith("_never_smokers")
        .map({False: "Ratios of everyone", True: "Ratios of never-smokers"}),
    )
    everyone, never = rows.groupby("people")["attributable_deaths"].mean().round(-3)
    yield Heading("The paper's own inputs")
    yield (
        "On the shares and hazard ratios that the paper prints, its six cohorts give a mean of "
        f"{everyone:,.0f} deaths among US adults in 1991, or {never:,.0f} with the ratios of "
        "people who did not smoke. From unrounded inputs the paper has 280,184 and 324,940."
    )
    title = "US deaths in 1991 due to a BMI of 25 or more"
    yield table(rows, title, {"cohort": "Hazard ratios from"}, [_DEATHS], across="people")


def blocks(db: Results) -> Iterator[Block]:
    rows = db.rows("from annual_deaths_attributable order by study_id, risk_set")
    is_printed = rows["study_id"] == _PAPER
    if not is_printed.all():
        yield from _own(db, rows[~is_printed])
    yield from _printed(db, rows[is_printed])
    if is_printed.all():
        yield from _by_bmi(db, _PAPER, "cps1", "US deaths in 1991 by BMI")
