"""Risks by age and birth cohort: Table 1 and the three figures of Masters and others (2013)."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

import pandas as pd

from lifegap.report import wording
from lifegap.report.results import Results
from lifegap.report.sections._cohorts import of_cohort
from lifegap.report.views import SHARE, Block, Caution, Points, Value, dots, lines, table

ORDER = 70
TITLE = "Age and birth cohort"
TABLES = ("age_varying_fits",)

_MODELS = {
    "no_interaction": "if age when surveyed does not matter",
    "interaction": "if age when surveyed matters",
}
_MOST_COHORTS = 4
_FEW_DEATHS = "Ages near which fewer than 10 people died are left out."
_AGE = ("age", "Age")
_FRACTION = Value("attributable_fraction", "Share of deaths due to high BMI", ".1%", SHARE)


def _named(rows: pd.DataFrame) -> pd.DataFrame:
    people = zip(rows["race"], rows["sex"], strict=True)
    names = [f"{race} {wording.SEXES[sex]}".removeprefix("all ") for race, sex in people]
    rows = rows.assign(group=[name.capitalize() for name in names])
    if "bmi_from" in rows:
        bounds = zip(rows["bmi_from"], rows["bmi_below"], strict=True)
        rows["bmi"] = [
            "All classes" if pd.isna(low) else f"BMI {wording.bmi_range(low, high)}"
            for low, high in bounds
        ]
    return rows.sort_values(["race", "sex"], ascending=[False, True], kind="stable")


def _reading(rule: str) -> str:
    kind, _, years = rule.rpartition("_")
    if kind == "fixed":
        return f"surveyed at {years}"
    return f"surveyed {years} years before" if kind else "age when surveyed ignored"


def _how(rows: pd.DataFrame, model: str) -> str:
    """Return the model in words, with the age at survey at which it is read."""
    rule = rows["survey_age"].iloc[0]
    return _MODELS[model] + (f" ({_reading(rule)})" if model == "interaction" else "")


def _how_many(rows: pd.DataFrame) -> str:
    count = int((~rows["is_reliable"]).sum())
    return f"{'any' if count == len(rows) else f'{count:,}'} of the {len(rows):,}"


def _unsupported(rows: pd.DataFrame) -> str:
    if rows["is_reliable"].all():
        return ""
    reasons = "; ".join(sorted(rows["caution"].dropna().unique()))
    return f"The data cannot support {_how_many(rows)} values ({reasons})."


def _some_cohorts(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows of evenly spaced birth cohorts, few enough to tell apart."""
    ages = rows.groupby("birth_cohort")["age"].nunique()
    cohorts = ages.index[ages >= min(5, ages.max())]
    rows = rows[rows["birth_cohort"].isin(cohorts[:: ceil(len(cohorts) / _MOST_COHORTS)])]
    rows = _named(rows.sort_values("birth_cohort"))
    return rows.assign(born=[f"Born {year} to {year + 4}" for year in rows["birth_cohort"]])


def _totals(db: Results, cohort: str) -> Iterator[Block]:
    rows = db.rows("from cohort_attributable_fractions where cohort_id = ?", cohort)
    if rows.empty:
        return
    rows = _named(rows)
    totals = rows[rows["bmi_from"].isna()]
    if not totals["is_reliable"].all():
        yield Caution(
            f"These data cannot support {_how_many(totals)} totals below. A negative share does "
            "not show that high BMI saves lives: illness and smoking both lower weight, and these "
            "models allow for neither.",
            when_saved="A negative share does not show that high BMI saves lives, as these models "
            "allow for neither illness nor smoking, which both lower weight.",
        )
    rows["model_name"] = rows["model"].map(_MODELS).str.capitalize()
    year = rows["standard_year"].iloc[0]
    read = rows.loc[rows["model"] == "interaction", "survey_age"].unique()
    notes = [
        f"In the model where age when surveyed matters, the risks are those of people "
        f"{_reading(one)}."
        for one in read
    ]
    yield table(
        rows,
        f"Share of the deaths of {year} at ages 40 to 84 due to high BMI",
        {"group": "People", "bmi": "BMI"},
        [replace(_FRACTION, has_limits=True)],
        by="model_name",
        note=" ".join([*notes, _unsupported(rows)]).strip(),
    )

    swings = _named(
        db.rows(
            """from cohort_attributable_fractions_by_survey_age
               where cohort_id = ? and bmi_from is null order by survey_age""",
            cohort,
        )
    )
    swings["reading"] = swings["survey_age"].map(_reading).str.capitalize()
    yield dots(
        swings,
        "The share of deaths due to high BMI, by the age at which people were surveyed",
        ("reading", "Risks of people"),
        _FRACTION,
        panel="group",
        reference=0,
        note=_unsupported(swings),
    )


def _prevalence(db: Results, cohort: str) -> Iterator[Block]:
    rows = db.rows(
        """from age_period_cohort_prevalence
           where cohort_id = ? and bmi_class = 'obese' and is_reliable""",
        cohort,
    )
    if not rows.empty:
        yield lines(
            _some_cohorts(rows),
            "Obesity (BMI 30 and over) by age and birth cohort",
            _AGE,
            Value("prevalence", "Share with a BMI of 30 or more", ".1%", SHARE),
            series="born",
            panel="group",
            note="The lines are fitted for an average survey year. Each covers only the ages at "
            "which its cohort was surveyed.",
        )


def _by_age(db: Results, name: str, cohort: str, model: str) -> pd.DataFrame:
    """Return a model's rows but for ages where few died, whose values would flatten a chart."""
    return db.rows(
        f"from {name} where cohort_id = ? and model = ? and caution is distinct from 'few deaths'",
        cohort,
        model,
    )


def _hazard_ratios(db: Results, cohort: str, model: str) -> Iterator[Block]:
    rows = _by_age(db, "age_varying_hazard_ratios", cohort, model)
    if not rows.empty:
        yield lines(
            _named(rows),
            f"Risk of death by age and BMI, {_how(rows, model)}",
            _AGE,
            Value("hazard_ratio", "Hazard ratio against BMI 18.5 to 25", ".2f", "ratio"),
            series="bmi",
            panel="group",
            is_log=True,
            reference=1,
            note=f"{_FEW_DEATHS} {_unsupported(rows)}".strip(),
        )


def _by_cohort(db: Results, cohort: str, model: str) -> Iterator[Block]:
    rows = _by_age(db, "cohort_attributable_fractions_by_age", cohort, model)
    rows = rows[rows["bmi_from"] == 30]
    if not rows.empty:
        rows = _some_cohorts(rows)
        yield lines(
            rows,
            f"Share of deaths due to BMI 30 to 35 by age and birth cohort, {_how(rows, model)}",
            _AGE,
            replace(_FRACTION, heading="Share of deaths due to BMI 30 to 35"),
            series="born",
            panel="group",
            reference=0,
            note=f"{_FEW_DEATHS} {_unsupported(rows)}".strip(),
        )


def finding(db: Results) -> Iterator[str]:
    rows = db.rows("from cohort_attributable_fractions where bmi_from is null")
    for cohort, totals in rows.groupby("cohort_id"):
        if not totals["is_reliable"].any():
            yield (
                f"{db.label('cohort_id', cohort)} cannot support an estimate of the share of "
                "deaths due to high BMI when risks vary with age. Its deaths are too few, or its "
                "surveys and follow-up do not cover the ages and birth cohorts that are needed."
                + db.caveat(totals[["input_kind"]])
            )
            continue
        totals = totals[totals["is_reliable"]]
        low, high = (
            wording.number(share, ".1%")
            for share in totals["attributable_fraction"].agg(["min", "max"])
        )
        yield (
            f"With risks that vary with age, {db.label('cohort_id', cohort)} puts the share of "
            f"deaths at 40 to 84 due to high BMI at {low if low == high else f'{low} to {high}'}. "
            f"That covers only the groups and models that its data can support.{db.caveat(totals)}"
        )


def _blocks(db: Results, cohort: str, fits: pd.DataFrame) -> Iterator[Block]:
    failed = _named(fits[~fits["is_fitted"]])
    if not failed.empty:
        yield Caution(f"These models have no results.{db.caveat(failed)}", when_saved="")
        yield Points(
            [
                f"{f.group}, {_MODELS.get(f.model, f.model)}: {f.failure}."
                for f in failed.itertuples()
            ]
        )
    yield from _totals(db, cohort)
    yield from _prevalence(db, cohort)
    for chart in (_hazard_ratios, _by_cohort):
        for model in _MODELS:
            yield from chart(db, cohort, model)


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "This section follows Masters and others (2013). The risk of each class of BMI may change "
        "with age, and its prevalence may change with year of birth. A second model also lets the "
        "risk depend on the age at which a person was surveyed. That model's results depend on "
        "which age at survey is chosen, so read the two models together."
    )
    yield from finding(db)
    for cohort, fits in db.rows("from age_varying_fits").groupby("cohort_id"):
        yield from of_cohort(db, cohort, _blocks(db, cohort, fits))
