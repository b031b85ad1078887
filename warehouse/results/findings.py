"""The findings that a build prints: its first risk set's results, and what they rest on."""

import textwrap
from typing import Any, TextIO

import duckdb

from lifegap.commands.output import counted, printable, write_table
from lifegap.report.opening import opening, sections_of
from lifegap.report.results import Results
from lifegap.report.wording import SEXES
from lifegap.results.database import records
from lifegap.results.marks import LABELS, errors_included

_OF_HEADLINE = "risk_set = (select risk_set from risk_sets where is_headline)"
_OF_WHOLE_SURVEYS = f"{_OF_HEADLINE} and subgroup = 'all'"
_BEST_MEASURE_FIRST = "list_position(['measured', 'corrected', 'self_reported'], bmi_measure)"
# The report's sections in this range of ORDER have findings that the table of years lost lacks.
_FURTHER_SECTIONS = range(50, 90)

Record = dict[str, Any]


def _with_limits(row: Record, column: str, style: str) -> str:
    lower, upper = row["lower_95"], row["upper_95"]
    limits = "" if lower is None else f" ({lower:{style}} to {upper:{style}})"
    return f"{row[column]:{style}}{limits}"


def _marks(*rows: Record) -> str:
    return "".join(label.mark for label in LABELS if any(map(label.applies, rows)))


def _bmi_range(row: Record) -> str:
    start, below = row["bmi_from"], row["bmi_below"]
    if start is None:
        return f"below {below:g}" if below else "of any size"
    return f"{start:g} to {below:g}" if below else f"{start:g}+"


def _paragraph(stream: TextIO, text: str) -> None:
    stream.write(textwrap.fill(printable(text), 100, break_on_hyphens=False) + "\n")


def _write_years_lost(stream: TextIO, rows: list[Record], age: int) -> None:
    lines: dict[tuple[Any, ...], dict[str, Record]] = {}
    for row in rows:
        key = (row["survey_id"], row["population"], row["bmi_measure"], row["year"])
        lines.setdefault(key, {})[row["sex"]] = row
    names = ["survey", "population", "BMI", "year"]
    names += [name for word in SEXES.values() for name in (f"e{age}", f"{word}: years lost")]
    table = []
    for (survey_id, *others), by_sex in lines.items():
        table.append([survey_id + _marks(*by_sex.values()), *others])
        for own in map(by_sex.get, SEXES):
            if own:
                lost = _with_limits(own, "years_lost", ".2f")
                table[-1] += [f"{own['life_expectancy']:.2f}", lost]
            else:
                table[-1] += ["", ""]
    stream.write(f"Years of life expectancy at {age} lost to obesity\n\n")
    write_table(stream, names, table, text_columns=3)
    stream.write("\n")


def _write_deaths(db: duckdb.DuckDBPyConnection, stream: TextIO) -> None:
    for row in records(
        db,
        f"""from attributable_death_totals,
                (select min(age_start) as first, max(age_end) - 1 as last from attributable_deaths)
            where {_OF_WHOLE_SURVEYS}
                and survey_id = (select reference_survey_id from warehouse_info)
            order by year desc, {_BEST_MEASURE_FIRST} limit 1""",
    ):
        _paragraph(
            stream,
            f"{row['survey_id']}{_marks(row)}, {row['year']}, {row['bmi_measure']} BMI: obesity "
            f"accounts for {_with_limits(row, 'attributable_deaths', ',.0f')} deaths at ages "
            f"{row['first']} to {row['last']}, {row['share_of_deaths'] or 0:.1%} of all at those "
            "ages.",
        )


def _write_gaps(db: duckdb.DuckDBPyConnection, stream: TextIO) -> None:
    sql = f"from life_expectancy_gap_summary where {_OF_HEADLINE} order by year, age, sex"
    for row in records(db, sql):
        others = counted(row["populations"], "longer-lived population")
        _paragraph(
            stream,
            f"{row['reference_survey_id']}{_marks(row)}, {row['year']}, {SEXES[row['sex']]} at "
            f"{row['age']}: {row['gap_years']:.2f} years behind {others}; obesity explains "
            f"{_with_limits(row, 'share_explained', '.0%')}.",
        )


def _write_basis(db: duckdb.DuckDBPyConnection, stream: TextIO, rows: list[Record]) -> None:
    (risks,) = records(db, "from risk_sets where is_headline")
    _paragraph(stream, f"Risks: {risks['risk_set']} ({risks['citation']}).")
    targets = records(
        db,
        f"""select distinct bmi_from, bmi_below from relative_risks
            where {_OF_HEADLINE} and is_target order by all""",
    )
    _paragraph(
        stream,
        '"Obesity" is any BMI above the optimum, overweight included: those people are moved '
        f"to BMI {' or, by sex and age, '.join(map(_bmi_range, targets))}.",
    )
    if errors := errors_included(row["interval_includes"] for row in rows):
        _paragraph(stream, f"In brackets: 95% intervals, for {errors}.")
    for label in LABELS:
        if label.mark in _marks(*rows):
            _paragraph(stream, f"{label.mark} {label.text}")


def _other_findings(db: duckdb.DuckDBPyConnection, has_years_lost: bool) -> list[str]:
    results = Results(db)
    orders = _FURTHER_SECTIONS if has_years_lost else range(_FURTHER_SECTIONS.stop)
    findings, footnotes = opening(results, [s for s in sections_of(results) if s.ORDER in orders])
    return findings + footnotes


def write_headline(db: duckdb.DuckDBPyConnection, stream: TextIO) -> None:
    rows = records(
        db,
        f"""from life_expectancy_lost where {_OF_WHOLE_SURVEYS}
            order by survey_id, year, {_BEST_MEASURE_FIRST}""",
    )
    for age in sorted({row["age"] for row in rows}):
        _write_years_lost(stream, [row for row in rows if row["age"] == age], age)
    if rows:
        _write_deaths(db, stream)
        _write_gaps(db, stream)
        stream.write("\n")
        _write_basis(db, stream, rows)
    findings = _other_findings(db, has_years_lost=bool(rows))
    stream.write("\n" * bool(rows and findings))
    for finding in findings:
        _paragraph(stream, finding)
    if not rows and records(db, "from surveys limit 1"):
        _paragraph(stream, "There are no years lost to show; the table `notes` says why.")
