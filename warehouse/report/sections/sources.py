"""Where the figures come from: surveys, exclusions, risks, settings and files."""

from collections.abc import Iterator

from lifegap.commands.output import counted
from lifegap.report.blocks import Block
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import bmi_range

ORDER = 95
TITLE = "Sources and method"
TABLES = ("warehouse_info",)

_KINDS = {
    "microdata": "Respondents",
    "published_table": "Published table",
    "simulated": "Simulated",
}
_REASONS = {
    "filtered_out": "Left out by the study's filter",
    "missing_age": "Age is missing",
    "outside_age_groups": "Outside the ages studied",
    "missing_sex": "Sex is missing",
    "missing_weight": "The survey weight is missing",
    "zero_weight": "The survey weight is zero",
    "proxy": "Someone else answered",
    "pregnant": "Pregnant",
    "impossible_height_or_weight": "Height or weight is impossible",
    "missing_bmi": "BMI is missing",
    "bmi_out_of_range": "BMI is outside the range kept",
}


def _method(db: Results) -> str:
    intervals = (
        "Intervals for deaths and years are percentiles of "
        f"{counted(db.info.draws, 'random draw')} (seed {db.info.seed})."
        if db.info.draws
        else "The study asked for no random draws, so deaths and years have no intervals."
    )
    return (
        "The method is that of Samuel Preston and Andrew Stokes, \u201cIs the High Level of "
        "Obesity in the United States Related to Its Low Life Expectancy?\u201d (2010). "
        f"{intervals}"
    )


def _surveys(db: Results) -> Iterator[Block]:
    rows = db.rows("from surveys order by survey_id")
    rows = rows.assign(
        survey=rows["survey_id"].map(db.dated_name),
        kind=rows["input_kind"].replace(_KINDS),
        deaths_of=rows["population"].map(db.population_name, na_action="ignore"),
    ).drop(columns="input_kind")
    values = [Value("source", "Source"), Value("kind", "Given as")]
    values += [Value("deaths_of", "Deaths are those of")] * db.has("life_tables")
    yield table(rows, "The surveys", dict([job.SURVEY]), values)


def _exclusions(db: Results) -> Iterator[Block]:
    rows = db.rows(
        """with own as (from samples where subgroup = 'all' and rows_read is not null),
           counts as (
               select survey_id, bmi_measure, 0 as place, 'Rows read' as reason, rows_read as rows
               from own
               union all select survey_id, bmi_measure, 1, reason, -respondents from exclusions
               union all select survey_id, bmi_measure, 2, 'Respondents used', respondents from own
           )
           select counts.*, input_kind from counts join surveys using (survey_id)
           order by survey_id, place, rows, reason, bmi_measure"""
    )
    if len(rows):
        reasons = rows["reason"].replace(_REASONS)
        yield table(
            rows.assign(survey=rows["survey_id"].map(db.dated_name), reason=reasons),
            "Who was left out, for each measure of BMI",
            {"survey": "Survey", "reason": "Step"},
            [Value("rows", "People", ",.0f")],
            across="bmi_measure",
            note="A person who could be left out for several reasons is counted under one.",
        )


def _risks(db: Results) -> Iterator[Block]:
    targets = db.rows(
        """select distinct risk_set, bmi_from, bmi_below from relative_risks
           where is_target order by all"""
    )
    targets["optimum"] = [bmi_range(row.bmi_from, row.bmi_below) for row in targets.itertuples()]
    rows = job.by_risk_set(db, db.rows("from risk_sets"))
    rows["optimum"] = rows["risk_set"].map(targets.groupby("risk_set")["optimum"].agg(", ".join))
    rows["source"] = (rows["citation"] + ". ").fillna("") + rows["description"].fillna("")
    values = [Value("source", "Source"), Value("optimum", "Optimal BMI")]
    note = "The first is used wherever no other is named."
    yield table(rows, "The sets of risks", {"risks": "Risks"}, values, note=note)


def _files(db: Results) -> Iterator[Block]:
    rows = db.rows(
        "select path, rows_read, left(sha256, 12) as sha256 from source_files order by 1"
    )
    values = [Value("rows_read", "Rows", ",.0f"), Value("sha256", "SHA-256 begins")]
    yield table(rows, "The files that were read", {"path": "File"}, values)


def blocks(db: Results) -> Iterator[Block]:
    if db.has("surveys"):
        yield _method(db)
        yield from _surveys(db)
        yield from _exclusions(db)
    if db.has("attributable_fractions"):
        yield from _risks(db)
    if db.has("source_files"):
        yield from _files(db)
