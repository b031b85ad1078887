"""The brief's tables. Each has a limit to its rows under any one choice, so that two pages do."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from lifegap.report import comparing, controls, estimates, risks, wording
from lifegap.report.answers.policies import AT_ONCE, LIFE_YEARS
from lifegap.report.answers.sentences import choice_columns, style_of_years
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections._policies import APPRAISALS, policy_rows
from lifegap.report.sections.scenarios import described
from lifegap.report.views import Value, View, table

_DEATHS = Value("attributable_deaths", "Deaths", "3", "deaths", has_limits=True, has_bar=True)
_MOST_CAUSES, _MOST_POLICIES, _MOST_YEARS, _MOST_COUNTRIES = 5, 6, 6, 8
_MOST_ROWS, _MOST_SURVEYS = 14, 3


def _largest(rows: pd.DataFrame, column: str, most: int, *across: str) -> pd.DataFrame:
    """Return the `most` rows with the largest `column` under each choice, `across` those named."""
    choices = [name for name in choice_columns(rows) if name.removeprefix("at_") not in across]
    ranked = rows.dropna(subset=column).sort_values(column, ascending=False, kind="stable")
    return ranked.groupby(choices, dropna=False).head(most)


def _years_by_sex(condition: str) -> str:
    """Return a query of the years lost or gained, with columns for women and for men."""
    keys = ", ".join(key for key in estimates.KEYS if key != "sex")
    columns = ", ".join(
        f"any_value({column}) filter (sex = '{sex}') as {sex}{ending}"
        for sex in wording.SEXES
        for column, ending in (
            ("estimate", ""),
            ("lower_95", "_lower_95"),
            ("upper_95", "_upper_95"),
        )
    )
    return f"""
        select {keys}, risk_set, grouping, string_agg(distinct marks, ',') as marks,
            avg(estimate) as mean_years, {columns}
        from estimates where measure = 'years_lost' and factor = 'bmi' and {condition}
        group by all order by all"""


def _sexes(rows: pd.DataFrame) -> list[Value]:
    style = style_of_years(rows["mean_years"])
    return [
        Value(sex, people.capitalize(), style, "years", has_bar=True)
        for sex, people in wording.SEXES.items()
        if rows[sex].notna().any()
    ]


def causes(db: Results) -> Iterator[View]:
    condition = f"{estimates.BY_CAUSE} and sex = 'both' and estimate > 0"
    if len(rows := explored(db, estimates.of([_DEATHS.column], condition), most=60_000)):
        rows = _largest(rows, _DEATHS.column, _MOST_CAUSES)
        rows = rows.assign(cause=rows["cause"].map(wording.cause).map(wording.capitalised))
        title = "The causes with the most deaths due to high BMI in {year}"
        yield table(rows, title, {"cause": "Cause"}, [_DEATHS], name="causes")


def ages(db: Results) -> Iterator[View]:
    query = estimates.of([_DEATHS.column], f"{estimates.BY_AGE} and sex = 'both' and estimate <> 0")
    rows = explored(db, query, most=60_000)
    if len(rows) and rows["age_start"].nunique() <= _MOST_ROWS:
        title = "Deaths due to high BMI in {year}, by age"
        yield table(rows, title, {"ages": "Age"}, [_DEATHS], name="ages", fewest=2)


def subgroups(db: Results) -> Iterator[View]:
    """Yield each subgroup's years lost or, if they are many, each grouping's highest and lowest."""
    if not db.has("samples", "subgroup <> 'all'"):
        return
    rows = explored(db, _years_by_sex(f"{estimates.TOTALS} and survey_id is not null"))
    rows = rows.assign(position=rows["subgroup"].map(db.subgroup_position))
    rows = rows.assign(is_part=rows["subgroup"] != "all").sort_values(
        ["is_part", "grouping", "position", "mean_years"], ascending=[True, True, True, False]
    )
    note = "This assumes that a given BMI raises the risk of death equally in every group."
    if rows["marks"].str.contains("mortality_borrowed").any():
        note += " Groups with borrowed death rates differ from each other only by their BMI."
    choices = [name for name in choice_columns(rows) if name != "at_subgroup"]
    if rows.groupby(choices, dropna=False).size().max() > _MOST_ROWS:
        each_end = max(1, _MOST_ROWS // (2 * rows["grouping"].nunique() - 2))
        years = rows.groupby([*choices, "grouping"], dropna=False)["mean_years"]
        ranks = np.minimum(years.rank("first"), years.rank("first", ascending=False))
        rows = rows[ranks <= each_end].groupby(choices, dropna=False).head(_MOST_ROWS + 1)
        note = f"Only the groups that lose most and least are shown. {note}"
    title = "Years of life expectancy at {age} lost to high BMI in {year}"
    keys = {"group": "Group"}
    yield table(
        rows, title, keys, _sexes(rows), name="subgroups", note=note, across=["subgroup"], fewest=2
    )


def by_year(db: Results) -> Iterator[View]:
    """Yield the years lost in the first and last years of a series, and in a few between."""
    rows, note = comparing.in_comparable_years(db, explored(db, _years_by_sex(estimates.TOTALS)))
    rows = rows.sort_values("year", kind="stable")
    lines = rows.groupby([name for name in choice_columns(rows) if name != "at_year"], dropna=False)
    last = lines["year"].transform("size") - 1
    step = np.ceil(last / (_MOST_YEARS - 1)).clip(lower=1)
    rows = rows[(lines.cumcount() % step == 0) | (lines.cumcount() == last)]
    title = "Years of life expectancy at {age} lost to high BMI"
    keys = {"year": "Year"}
    yield table(rows, title, keys, _sexes(rows), name="trend", note=note, across=["year"], fewest=2)


def other_surveys(db: Results) -> Iterator[View]:
    """Yield the differences from the same population's other surveys, unless they form a series."""
    query = """from life_expectancy_differences where baseline_survey_id <> survey_id
        and survey_id in (select survey_id from surveys where series_id is null)"""
    rows = explored(db, query, most=30_000)
    if 0 < rows["baseline_survey_id"].nunique() <= _MOST_SURVEYS:
        rows = rows.assign(baseline=rows["baseline_survey_id"].map(db.survey_name))
        value = Value("years_lost_difference", "More years lost", "+.2f", "years", has_limits=True)
        title = "How many more years of life expectancy at {age} are lost than in another survey"
        yield table(rows, title, {"baseline": "Other survey"}, [value], "sex", name="change")


def policies(db: Results) -> Iterator[View]:
    every = policy_rows(db, APPRAISALS)
    rows = _largest(every, LIFE_YEARS, _MOST_POLICIES)
    currency = "".join(f" ({name})" for name in rows["currency"].dropna().unique()[:1])
    unit = "/".join(rows["health_unit"].dropna().unique())
    is_saving = rows["is_dominant"].isin([True])
    rows = rows.assign(verdict=is_saving.map({True: "Saves money", False: None}))
    values = [
        Value(LIFE_YEARS, "Life-years gained", "3", "person-years", has_bar=True),
        Value("lifetime_healthy_years", f"{unit[:1].upper()}{unit[1:]}s gained", "3", unit),
        Value("deaths_averted", "Deaths averted while it runs", "3", "deaths"),
        Value("cost_per_life_year", f"Cost per life-year{currency}", "3", "money per year"),
        Value("verdict", "Net cost"),
    ]
    values = [value for value in values if rows[value.column].notna().any()]
    note = f"These are the {_MOST_POLICIES} that gain most. " * (len(rows) < len(every))
    if rows["cost_per_life_year"].notna().any():
        note += (
            "The gains are not discounted. A cost per life-year is against doing nothing, and "
            "discounts both costs and years."
        )
    title = "What each policy would gain"
    yield table(rows, title, {"description": "Policy"}, values, name="policies", note=note)


def scenarios(db: Results) -> Iterator[View]:
    every = described(db, explored(db, _years_by_sex(AT_ONCE)))
    rows = _largest(every, "mean_years", _MOST_POLICIES)
    note = f"These are the {_MOST_POLICIES} that gain most." * (len(rows) < len(every))
    title = "Years of life expectancy at {age} that each scenario would gain"
    keys = {"description": "Scenario"}
    yield table(rows, title, keys, _sexes(rows), name="scenarios", note=note, fewest=2)


def countries(db: Results) -> Iterator[View]:
    """Yield the countries with the most deaths, to be shown when the study's whole area is."""
    rows = controls.deaths(db)
    if not db.whole_area or rows.empty:
        return
    rows = rows[rows["survey_id"].notna() & (rows["subgroup"] == "all")]
    rows = rows.drop_duplicates(["place", "year", "risk_set"])
    rows = rows.drop(columns=["at_subgroup", "at_bmi_measure", "at_area"])
    rows = _largest(rows.assign(at_population=db.whole_area), _DEATHS.column, _MOST_COUNTRIES)
    title = "The countries with the most deaths due to high BMI in {year}"
    share = replace(db.measures["share_of_deaths"], has_limits=False)
    yield table(rows, title, {"place_name": "Country"}, [_DEATHS, share], name="countries")


def risk_sets(db: Results) -> Iterator[View]:
    if (rows := controls.deaths(db)).empty:
        return
    rows, _ = comparing.under_each_study(db, rows, comparing.countries_summed(db, rows))
    rows = rows[rows["risk_set"].map(db.risk_sets["is_in_range"]).astype(bool)]
    if rows["risk_set"].nunique() > _MOST_ROWS:
        return
    answers = db.risk_sets["is_bias_controlled"].map({True: "Yes", False: "No"}).fillna("Not known")
    thresholds = {
        name: risks.high_bmi(db, name).removeprefix("above ") for name in rows["risk_set"].unique()
    }
    rows = rows.assign(
        is_controlled=rows["risk_set"].map(answers), threshold=rows["risk_set"].map(thresholds)
    )
    has_error = rows["risk_set"].map(db.risk_sets["has_risk_error"]).astype(bool)
    without_error = "; ".join(rows["risks"][~has_error].unique())
    note = f"These studies' intervals leave out error in their risks: {without_error}."
    yield table(
        rows.sort_values(["is_controlled", _DEATHS.column], ascending=False, kind="stable"),
        "Deaths due to high BMI in {year}, under each study of the risks",
        {"risks": "Study"},
        [
            Value("is_controlled", "Allows for smoking and prior illness"),
            Value("threshold", "High BMI is above"),
            _DEATHS,
        ],
        name="risk_sets",
        note=note if without_error and db.info.draws else "",
        across=["risk_set"],
        fewest=2,
    )
