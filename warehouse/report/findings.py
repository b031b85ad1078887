"""The findings that a build prints: its first risk set's results, and what they rest on."""

import textwrap
from collections.abc import Iterator
from operator import itemgetter
from typing import Any, TextIO

import duckdb
import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.output import counted, printable, write_table
from lifegap.report import risk_range
from lifegap.report.labels import as_footnotes
from lifegap.report.opening import opening
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.wording import SEXES, by_sex
from lifegap.results.database import records
from lifegap.results.marks import LABELS, errors_included

_OF_HEADLINE = "risk_set = (select risk_set from risk_sets where is_headline)"
_LOST = "life_expectancy_lost"
_OF_WHOLE_SURVEYS = f"{_OF_HEADLINE} and subgroup = 'all'"
_BEST_MEASURE_FIRST = "list_position(['measured', 'corrected', 'self_reported'], bmi_measure)"
_MOST_ROWS = 140

Record = dict[str, Any]


def _records(rows: pd.DataFrame) -> list[Record]:
    return list(rows.astype(object).where(rows.notna(), None).to_dict("records"))


def _with_limits(row: Record, column: str, style: str) -> str:
    lower, upper = row["lower_95"], row["upper_95"]
    limits = "" if lower is None else f" ({lower:{style}} to {upper:{style}})"
    return f"{row[column]:{style}}{limits}"


def _measure(row: Record) -> str:
    return "modelled" if row["is_modelled"] else str(row["bmi_measure"])


def _marks(*rows: Record) -> str:
    return "".join(label.mark for label in LABELS if any(map(label.applies, rows)))


def _bmi_range(row: Record) -> str:
    start, below = row["bmi_from"], row["bmi_below"]
    if start is None:
        return f"below {below:g}" if below else "of any size"
    return f"{start:g} to {below:g}" if below else f"{start:g}+"


def _paragraph(stream: TextIO, text: str) -> None:
    stream.write(textwrap.fill(printable(text), 100, break_on_hyphens=False) + "\n")


def _add_ranges(db: Results, rows: list[Record]) -> None:
    """Give each of `rows` the `range` of its years lost, where there are several risk sets."""
    keys = ["survey_id", "bmi_measure", "year", "sex", "age"]
    every = risk_range.in_range(db, _LOST, pd.DataFrame(rows)).groupby(keys)["years_lost"]
    for row in rows:
        if len(lost := every.get_group(tuple(row[key] for key in keys))) > 1:
            row["range"] = f"{lost.min():.2f} to {lost.max():.2f}"


def _write_years_lost(stream: TextIO, rows: list[Record], age: int) -> None:
    lines: dict[tuple[Any, ...], dict[str, Record]] = {}
    for row in rows:
        key = (row["survey_id"], row["population"], _measure(row), row["year"])
        lines.setdefault(key, {})[row["sex"]] = row
    shown = 3 if any("range" in row for row in rows) else 2
    names = ["survey", "population", "BMI", "year"]
    for word in SEXES.values():
        names += [f"e{age}", f"{word}: years lost", "over risk sets"][:shown]
    table = []
    for (survey_id, *others), sexes in lines.items():
        table.append([survey_id + _marks(*sexes.values()), *others])
        for own in map(sexes.get, SEXES):
            if own:
                lost = _with_limits(own, "years_lost", ".2f")
                table[-1] += [f"{own['life_expectancy']:.2f}", lost, own.get("range")][:shown]
            else:
                table[-1] += [""] * shown
    stream.write(f"Years of life expectancy at {age} lost to obesity\n\n")
    write_table(stream, names, table, text_columns=3)
    stream.write("\n")


def _years(db: Results) -> Iterator[str]:
    """The table has no room for the names of the risk sets, so one survey's are given."""
    own = job.focus(job.read(db, _LOST))
    first = job.top(own)
    losses = by_sex(own, "years_lost").replace("95% interval ", "")
    yield (
        f"{first.survey_id}{_marks(*_records(own))}, {first.year}, {_measure(first._asdict())} "
        f"BMI: obesity shortens life expectancy at {first.age} by {losses}."
        + risk_range.sentence(db, _LOST, own, "years_lost", ".2f")
    )


def _deaths(db: Results) -> Iterator[str]:
    table = "attributable_death_totals"
    own = job.focus(job.read(db, table))
    for row in _records(own):
        yield (
            f"{row['survey_id']}{_marks(row)}, {row['year']}, {_measure(row)} BMI: obesity "
            f"accounts for {_with_limits(row, 'attributable_deaths', ',.0f')} deaths at ages "
            f"{db.age_span}, "
            f"{row['share_of_deaths'] or 0:.1%} of all at those ages."
            + risk_range.sentence(db, table, own, "attributable_deaths", ",.0f", "the count")
        )


def _gaps(db: Results) -> Iterator[str]:
    table = "life_expectancy_gap_summary"
    query = f"from {table} where {_OF_HEADLINE} and reference_survey_id = ? order by year, age, sex"
    for row in _records(db.rows(query, db.info.reference_survey_id)):
        others = counted(row["populations"], "longer-lived population")
        yield (
            f"{row['reference_survey_id']}{_marks(row)}, {row['year']}, {SEXES[row['sex']]} at "
            f"{row['age']}: {row['gap_years']:.2f} years behind {others}; obesity explains "
            f"{_with_limits(row, 'share_explained', '.0%')}."
            + risk_range.sentence(db, table, pd.DataFrame([row]), "share_explained", ".0%")
        )


def _basis(db: Results, rows: list[Record]) -> Iterator[str]:
    risks = job.top(db.rows("from risk_sets where is_headline"))
    yield f"Risks: {risks.risk_set} ({risks.citation})."
    targets = db.rows(
        f"""select distinct bmi_from, bmi_below from relative_risks
            where {_OF_HEADLINE} and is_target order by all"""
    )
    places = " or, by sex and age, ".join(map(_bmi_range, _records(targets))) or "25"
    yield (
        '"Obesity" is any BMI above the optimum, overweight included: those people are moved '
        f"to BMI {places}."
    )
    if errors := errors_included(row["interval_includes"] for row in rows):
        yield f"In brackets: 95% intervals, for {errors}. {risk_range.ONLY_IF_RIGHT}"
    if len(sets := risk_range.in_range(db, _LOST, pd.DataFrame(rows))["risk_set"].unique()) > 1:
        yield f"Ranges are over the risk sets {joined(sorted(sets))}."


def _some(db: Results, rows: list[Record]) -> list[Record]:
    """Of a long series: the latest year of the reference, and of the most and least affected."""
    latest = {row["population"]: row["year"] for row in sorted(rows, key=itemgetter("year"))}
    rows = [row for row in rows if row["year"] == latest[row["population"]]]
    ranked = sorted(rows, key=itemgetter("years_lost"))
    ids = list(dict.fromkeys(row["survey_id"] for row in ranked))
    shown = {*ids[:3], *(row["survey_id"] for row in ranked[-12:]), db.info.reference_survey_id}
    return [row for row in rows if row["survey_id"] in shown]


def _write_main_job(db: Results, stream: TextIO, rows: list[Record]) -> None:
    if len(rows) > _MOST_ROWS:
        rows = _some(db, rows)
        stream.write("These are only some of the rows of the table `life_expectancy_lost`.\n\n")
    _add_ranges(db, rows)
    for age in sorted({row["age"] for row in rows}):
        _write_years_lost(stream, [row for row in rows if row["age"] == age], age)
    said = [] if db.is_of_the_world else [*_years(db), *_deaths(db), *_gaps(db)]
    marks = _marks(*rows)
    explained = [own for own in LABELS if own.mark in marks or own.text in " ".join(said)]
    footnotes = [f"{label.mark} {label.text}" for label in explained]
    for text in [*as_footnotes(said)[0], "", *_basis(db, rows), *footnotes]:
        _paragraph(stream, text)


def write_headline(connection: duckdb.DuckDBPyConnection, stream: TextIO) -> None:
    db = Results(connection)
    rows = records(
        connection,
        f"from {_LOST} where {_OF_WHOLE_SURVEYS} order by survey_id, year, {_BEST_MEASURE_FIRST}",
    )
    for row in rows:
        row["is_modelled"] = db.surveys["is_modelled"][row["survey_id"]]
    if rows:
        _write_main_job(db, stream, rows)
    findings, footnotes = opening(db)
    stream.write("\n" * bool(rows and findings))
    for text in findings + footnotes:
        _paragraph(stream, text)
    if not rows and db.has("surveys"):
        _paragraph(stream, "There are no years lost to show; the table `notes` says why.")
