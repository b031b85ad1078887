"""Subgroups of a survey, and the change between two surveys of one population."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import labels, risk_range
from lifegap.report.blocks import Block, Heading
from lifegap.report.charts import dots
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import MEASURES, spans
from lifegap.results.database import quote_name

ORDER = 52
TITLE = "Subgroups, and changes between surveys"
TABLES = ("prevalence_differences", "life_expectancy_differences")

_SUBGROUP = ("name", "Subgroup")
_OBESE = "bmi_at_least = 30 and is_age_standardized"
_WITH_WHOLE = "baseline_survey_id = survey_id and baseline_subgroup = 'all'"
# A survey has no date of its own, so each is set against the reference or its population's first.
_WITH_REFERENCE = """subgroup = 'all' and baseline_survey_id = (
    select arg_min(other.survey_id, (other.survey_id <> info.reference_survey_id, other.survey_id))
    from surveys as own join surveys as other using (population) cross join warehouse_info as info
    where own.survey_id = rows.survey_id
)"""
_EQUAL_RISKS = "This assumes that a given BMI raises the risk of death equally in every subgroup."
_MOST_SURVEYS = 6
_LEAST_RESPONDENTS = 30  # NCHS's least sample


def _read(db: Results, name: str, where: str) -> pd.DataFrame:
    """Rows under the headline risks, for each survey's best measure, latest year and first age."""
    rows = db.rows(f"from {quote_name(name)} as rows where {where}")
    if "risk_set" in rows:
        rows = rows[rows["risk_set"] == db.headline_risk_set]
    if "is_reliable" not in rows:  # in a warehouse of version 0.1
        rows = rows.assign(is_reliable=rows["fewest_respondents"] >= _LEAST_RESPONDENTS)
    rows = rows.assign(
        survey=rows["survey_id"].map(db.dated_name),
        name=rows["subgroup"].replace("all", "Whole survey"),
        rank=rows["bmi_measure"].map(list(MEASURES).index),
    )
    for column, best in {"rank": "min", "year": "max", "age": "min"}.items():
        if column in rows:
            rows = rows[rows[column] == rows.groupby("survey_id")[column].transform(best)]
    return rows


def _ranked(rows: pd.DataFrame, column: str) -> pd.DataFrame:
    means = rows.groupby("subgroup")[column].transform("mean")
    return rows.loc[
        (-means.mask(rows["subgroup"] == "all", float("inf"))).sort_values(kind="stable").index
    ]


def _surveys_with_subgroups(db: Results) -> list[str]:
    sql = """select distinct survey_id from samples where subgroup <> 'all'
             order by survey_id <> ?, survey_id"""
    return list(db.rows(sql, db.info.reference_survey_id)["survey_id"])


def finding(db: Results) -> Iterator[str]:
    rows = _read(db, "life_expectancy_lost", "subgroup <> 'all'")
    for survey_id in _surveys_with_subgroups(db)[:1]:
        every = rows[rows["survey_id"] == survey_id]
        own = every[every["is_reliable"].astype(bool)]
        if span := spans(own, " in \u201c{.subgroup}\u201d", fewest=2):
            which = "" if len(own) == len(every) else " whose results are reliable"
            highest = own.loc[own.groupby("sex")["years_lost"].idxmax()]
            yield (
                f"Among the subgroups in {db.survey_place(survey_id)}{which}, the years lost at "
                f"{job.top(own).age} run {span}.{labels.caveat(own)} {_EQUAL_RISKS}"
                + risk_range.sentence(
                    db, "life_expectancy_lost", highest, "years_lost", ".2f", "the highest"
                )
            )


def _differences(rows: pd.DataFrame, title: str, keys: dict[str, str], note: str) -> Block:
    value = Value("years_lost_difference", "Years", "+.2f", has_limits=True)
    if "prevalence_difference" in rows:
        rows = rows.assign(**100 * rows[["prevalence_difference", "lower_95", "upper_95"]])
        value = Value("prevalence_difference", "Percentage points", "+.1f", has_limits=True)
    return table(rows, title, keys, [value], across="sex", note=note)


def _prevalence(db: Results, rows: pd.DataFrame, differences: pd.DataFrame) -> Iterator[Block]:
    survey = job.top(rows).survey
    title = f"Share with a BMI of 30 or more at ages {job.age_span(rows)}: {survey}"
    note = f"Standardised to {job.standard(db)}. {job.bmi_basis(rows)}"
    rows, value = _ranked(rows, "prevalence"), ("prevalence", "Share of people")
    yield dots(rows, title, _SUBGROUP, value, series="sex", style=".1%", note=note)
    title = f"Each subgroup's share less the whole survey's, in percentage points: {survey}"
    yield _differences(_ranked(differences, "prevalence"), title, dict([_SUBGROUP]), note)


def _years(db: Results, rows: pd.DataFrame, differences: pd.DataFrame) -> Iterator[Block]:
    first = job.top(rows)
    note = f"{job.bmi_basis(rows)} {job.risk_basis(db)} {_EQUAL_RISKS}"
    when = f"{first.survey}, {first.year}"
    title = f"Years of life expectancy at {first.age} lost to obesity: {when}"
    value = ("years_lost", "Years lost")
    yield dots(_ranked(rows, "years_lost"), title, _SUBGROUP, value, series="sex", note=note)
    title = f"Each subgroup's years lost less the whole survey's: {when}"
    yield _differences(_ranked(differences, "years_lost"), title, dict([_SUBGROUP]), note)


def _subgroups(db: Results, ids: list[str]) -> Iterator[Block]:
    yield (
        "Two subgroups can differ although their intervals overlap. The tables give the interval "
        "of each difference itself: one that spans zero may be due to chance."
    )
    shares = _read(db, "prevalence", _OBESE)
    share_differences = _read(db, "prevalence_differences", f"{_OBESE} and {_WITH_WHOLE}")
    years = _read(db, "life_expectancy_lost", "true")
    year_differences = _read(db, "life_expectancy_differences", _WITH_WHOLE)
    for id_ in ids[:_MOST_SURVEYS]:
        for part, *frames in [
            (_prevalence, shares, share_differences),
            (_years, years, year_differences),
        ]:
            rows, differences = (frame[frame["survey_id"] == id_] for frame in frames)
            if len(rows) and len(differences):
                yield from part(db, rows, differences)
    if len(ids) > _MOST_SURVEYS:
        yield f"{_MOST_SURVEYS} of the {len(ids)} surveys with subgroups are shown here."


def _changes(db: Results) -> Iterator[Block]:
    shares = _read(db, "prevalence_differences", f"{_OBESE} and {_WITH_REFERENCE}")
    years = _read(db, "life_expectancy_differences", _WITH_REFERENCE)
    if shares.empty and years.empty:
        return
    yield Heading("Two surveys of one population")
    keys = {"survey": "Survey", "baseline": "Less", "bmi_measure": "BMI"}
    if len(shares):
        shares["baseline"] = shares["baseline_survey_id"].map(db.dated_name)
        title = f"Difference in the share with a BMI of 30 or more at ages {job.age_span(shares)}"
        note = f"Standardised to {job.standard(db)}."
        yield _differences(shares, f"{title}, in percentage points", keys, note)
    if len(years):
        baseline = years["baseline_survey_id"].map(db.dated_name)
        years["baseline"] = baseline + ", " + years["baseline_year"].astype(str)
        years["survey"] += ", " + years["year"].astype(str)
        title = f"Difference in the years of life expectancy at {job.top(years).age}"
        note = f"The year is that of the death rates. {job.risk_basis(db)}"
        yield _differences(years, f"{title} lost to obesity", keys, note)


def blocks(db: Results) -> Iterator[Block]:
    if ids := _surveys_with_subgroups(db):
        yield from _subgroups(db, ids)
    yield from _changes(db)
