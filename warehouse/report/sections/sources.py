"""Where the figures come from: surveys, exclusions, risks, settings and files."""

from collections.abc import Iterator
from dataclasses import replace

from lifegap.ingest.errors import joined
from lifegap.output import counted
from lifegap.report import phrases
from lifegap.report.results import Results
from lifegap.report.risks import high_bmi, optimum
from lifegap.report.views import Block, Value, View, table
from lifegap.report.wording import REASONS
from lifegap.results.labels import in_words
from lifegap.results.marks import errors_included

ORDER = 95
TITLE = "Sources and method"
TABLES = ("warehouse_info",)

_PUBLISHERS = {
    "hmd": "the Human Mortality Database",
    "wpp": "the UN",
    "cdc_wonder": "CDC",
    "nchs_life": "NCHS",
    "who_": "WHO",
    "gbd_results": "IHME",
}
_KINDS = {
    "microdata": "Respondents",
    "published_table": "Published table",
    "simulated": "Simulated",
}
_AVERAGES = ("years_lost", "healthy_years_lost")
_OF_EVERYONE = "The years are an average over everyone, whatever their weight."
_OF_RISKS = (
    "High BMI here is any BMI {high_bmi}. Other studies of the risks give other figures, and no "
    "interval allows for that."
)


def _method(db: Results) -> str:
    held = db.rows("select distinct interval_includes from attributable_fractions").iloc[:, 0]
    intervals = (
        "Intervals for deaths and years are percentiles of "
        f"{counted(db.info.draws, 'random draw')} (seed {db.info.seed}), and allow for "
        f"{errors_included(held) or 'no known error'}."
        if db.info.draws
        else "The study asked for no random draws, so deaths and years have no intervals."
    )
    return (
        "The method is that of Samuel Preston and Andrew Stokes, \u201cIs the High Level of "
        "Obesity in the United States Related to Its Low Life Expectancy?\u201d (2010). "
        f"{intervals}"
    )


def _deaths(db: Results) -> str:
    formats = db.files["format"]
    names = [name for start, name in _PUBLISHERS.items() if formats.str.startswith(start).any()]
    return f" Deaths are from {joined(names)}." if names else ""


def in_common(db: Results) -> str:
    """Return the template of what holds for all the charts and tables, which is said only once."""
    said = "In the charts and tables, lines, bands and brackets are 95% intervals."
    if not db.has("surveys"):
        return said
    return (
        f"{said} Unless its note says otherwise, each uses [the risks of {{chosen_risks}}, and ]"
        f"BMI from {{source}}. {phrases.BMI}{_deaths(db)}"
    )


def with_source(db: Results, view: View) -> View:
    """Return a chart or table of the main results with its source, and the caveats of its risks."""
    has_risks = "risk_set" in view.rows
    bmi = "{source}" if "population" in view.follows else "{sources}"
    source = f"Source: lifegap, with BMI from {bmi}.{_deaths(db) * has_risks}"
    if any(value.column in _AVERAGES for value in view.values):
        view = replace(view, caveat=f"{view.caveat} {_OF_EVERYONE}")
    if not (has_risks and "risk_set" in view.follows):
        return replace(view, source=source)
    rows = view.rows
    if (rows["risk_set"] != rows["at_risk_set"]).any():  # other risks stand in for the chosen ones
        words = {name: high_bmi(db, name) for name in rows["risk_set"].dropna().unique()}
        rows = rows.assign(high_bmi=rows["risk_set"].map(words))
    return replace(view, rows=rows, source=source, caveat=f"{view.caveat} {_OF_RISKS}")


def _surveys(db: Results) -> Iterator[Block]:
    rows = db.surveys.drop_duplicates("option")
    rows = rows.assign(
        kind=rows["input_kind"].replace(_KINDS).mask(rows["is_modelled"], "Modelled estimates"),
        deaths_of=rows["population"].map(db.place_name, na_action="ignore"),
    ).drop(columns=["input_kind", "is_modelled"])
    values = [Value("source", "Source"), Value("kind", "Given as")]
    values += [Value("deaths_of", "Deaths are those of")] * db.has("life_tables")
    yield table(rows, "The sources of BMI", {"name": "Population"}, values, is_folded=len(rows) > 5)


def _exclusions(db: Results) -> Iterator[Block]:
    rows = db.rows(
        """with whole as (from samples where subgroup = 'all' and rows_read is not null),
           counts as (
               select survey_id, bmi_measure, 0 as step, 'Rows read' as reason, rows_read as rows
               from whole
               union all select survey_id, bmi_measure, 1, reason, -respondents from exclusions
               union all select survey_id, bmi_measure, 2, 'Respondents used', respondents
               from whole
           )
           select counts.*, input_kind from counts join surveys using (survey_id)
           order by survey_id, step, rows, reason, bmi_measure"""
    )
    if len(rows):
        reasons = rows["reason"].replace({code: in_words(text) for code, text in REASONS.items()})
        yield table(
            rows.assign(survey=rows["survey_id"].map(db.survey_name), reason=reasons),
            "Who was left out, for each measure of BMI",
            {"survey": "Survey", "reason": "Step"},
            [Value("rows", "People", ",.0f", "people")],
            "bmi_measure",
            is_folded=True,
            note="A person who could be left out for several reasons is counted under one.",
        )


def _risks(db: Results) -> Iterator[Block]:
    rows = db.risk_sets.assign(
        risks=[db.label("risk_set", name) for name in db.risk_sets.index],
        optimum=[optimum(db, name) for name in db.risk_sets.index],
        is_controlled=db.risk_sets["is_bias_controlled"].map({True: "Yes", False: "No"}),
    )
    rows["source"] = (rows["citation"] + ". ").fillna("") + rows["description"].fillna("")
    values = [
        Value("source", "Source"),
        Value("optimum", "Optimal BMI"),
        Value("is_controlled", "Allows for smoking and prior illness"),
    ]
    note = "The first set is used wherever no other is named."
    yield table(rows, "The sets of risks", {"risks": "Risks"}, values, note=note, is_folded=True)


def _files(db: Results) -> Iterator[Block]:
    rows = db.rows(
        "select path, rows_read, left(sha256, 12) as sha256 from source_files order by 1"
    )
    values = [
        Value("rows_read", "Rows", ",.0f", "rows"),
        Value("sha256", "Start of its SHA-256 checksum"),
    ]
    yield table(rows, "The files that were read", {"path": "File"}, values, is_folded=True)


def blocks(db: Results) -> Iterator[Block]:
    if db.has("surveys"):
        yield _method(db)
        yield from _surveys(db)
        yield from _exclusions(db)
    if db.has("attributable_fractions"):
        yield from _risks(db)
    if db.has("source_files"):
        yield from _files(db)
