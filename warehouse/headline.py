"""The findings that a build prints: its first risk set's results, and what they rest on."""

import textwrap
from typing import Any, TextIO

import duckdb

from lifegap.output import printable, write_table

_OF_HEADLINE = "risk_set = (select risk_set from risk_sets where is_headline)"
_BEST_MEASURE_FIRST = "list_position(['measured', 'corrected', 'self_reported'], bmi_measure)"
_SEXES = {"female": "women", "male": "men"}
_MARKS = {
    "*": "From a published table, with detail by age and BMI borrowed from NHANES 2003-2008.",
    "+": "From a published table, not from respondents.",
    "!": "Simulated data.",
}
_MARK = """case when input_kind = 'simulated' then '!' when is_borrowed then '*'
    when input_kind = 'published_table' then '+' else '' end"""
_INTERVALS = {
    "sampling and risks": "sampling error and error in the risks",
    "sampling": "sampling error alone",
    "risks": "error in the risks alone",
}


def _with_limits(style: str, value: float, lower: float | None, upper: float | None) -> str:
    limits = "" if lower is None else f" ({lower:{style}} to {upper:{style}})"
    return f"{value:{style}}{limits}"


def _bmi_range(start: float | None, below: float | None) -> str:
    if start is None:
        return f"below {below:g}"
    return f"{start:g} to {below:g}" if below else f"{start:g}+"


def _paragraph(stream: TextIO, text: str) -> None:
    stream.write(textwrap.fill(printable(text), 100, break_on_hyphens=False) + "\n")


def _query(db: duckdb.DuckDBPyConnection, sql: str, *parameters: object) -> list[Any]:
    return db.execute(sql, parameters).fetchall()


def _write_years_lost(db: duckdb.DuckDBPyConnection, stream: TextIO, age: int) -> None:
    lines: dict[tuple[Any, ...], dict[str, list[str]]] = {}
    for *key, sex, expectancy, lost, lower, upper in _query(
        db,
        f"""select survey_id || {_MARK}, population, bmi_measure, year, sex, life_expectancy,
                years_lost, lower_95, upper_95
            from life_expectancy_lost where {_OF_HEADLINE} and age = ? and subgroup = 'all'
            order by survey_id, year, {_BEST_MEASURE_FIRST}""",
        age,
    ):
        cells = [f"{expectancy:.2f}", _with_limits(".2f", lost, lower, upper)]
        lines.setdefault(tuple(key), {})[sex] = cells
    names = ["survey", "population", "BMI", "year"]
    names += [name for word in _SEXES.values() for name in (f"e{age}", f"{word}: years lost")]
    rows = [
        [*key, *(cell for sex in _SEXES for cell in by_sex.get(sex, ["", ""]))]
        for key, by_sex in lines.items()
    ]
    stream.write(f"Years of life expectancy at {age} lost to obesity\n\n")
    write_table(stream, names, rows, text_columns=3)
    stream.write("\n")


def _write_deaths(db: duckdb.DuckDBPyConnection, stream: TextIO) -> None:
    for name, measure, year, share, *deaths in _query(
        db,
        f"""select survey_id || {_MARK}, bmi_measure, year, coalesce(share_of_deaths, 0),
                attributable_deaths, lower_95, upper_95
            from attributable_death_totals
            where {_OF_HEADLINE} and survey_id = (select reference_survey_id from warehouse_info)
            qualify row_number() over (order by year desc, {_BEST_MEASURE_FIRST}) = 1""",
    ):
        ((first, end),) = _query(db, "select min(age_start), max(age_end) from attributable_deaths")
        _paragraph(
            stream,
            f"{name}, {year}, {measure} BMI: obesity accounts for {_with_limits(',.0f', *deaths)} "
            f"deaths at ages {first} to {end - 1}, {share:.1%} of all at those ages.",
        )


def _write_gaps(db: duckdb.DuckDBPyConnection, stream: TextIO) -> None:
    for name, year, sex, age, populations, gap, *share in _query(
        db,
        f"""select reference_survey_id || {_MARK}, year, sex, age, populations, gap_years,
                share_explained, lower_95, upper_95
            from life_expectancy_gap_summary where {_OF_HEADLINE} order by year, age, sex""",
    ):
        others = f"{populations} longer-lived population{'s' * (populations > 1)}"
        _paragraph(
            stream,
            f"{name}, {year}, {_SEXES[sex]} at {age}: {gap:.2f} years behind {others}; obesity "
            f"explains {_with_limits('.0%', *share)}.",
        )


def _write_basis(db: duckdb.DuckDBPyConnection, stream: TextIO) -> None:
    ((name, citation, is_approximated),) = _query(
        db, "select risk_set, citation, is_risk_approximated from risk_sets where is_headline"
    )
    targets = [
        _bmi_range(start, below)
        for start, below in _query(
            db,
            f"""select distinct bmi_from, bmi_below from relative_risks
                where {_OF_HEADLINE} and is_target order by all""",
        )
    ]
    approximated = ", approximated from a risk per 5 BMI units" * is_approximated
    _paragraph(stream, f"Risks: {name} ({citation}){approximated}.")
    if targets:
        _paragraph(
            stream,
            '"Obesity" is any BMI above the optimum, overweight included: those people are moved '
            f"to BMI {' or, by sex and age, '.join(targets)}.",
        )
    basis = _query(
        db, f"select distinct interval_includes, {_MARK} from attributable_fractions "
        f"where {_OF_HEADLINE}"
    )  # fmt: skip
    if included := [text for key, text in _INTERVALS.items() if key in {row[0] for row in basis}]:
        _paragraph(stream, f"In brackets: 95% intervals, for {' or, by survey, '.join(included)}.")
    for mark, meaning in _MARKS.items():
        if mark in {row[1] for row in basis}:
            _paragraph(stream, f"{mark} {meaning}")


def write_headline(db: duckdb.DuckDBPyConnection, stream: TextIO) -> None:
    ages = _query(
        db, f"select distinct age from life_expectancy_lost where {_OF_HEADLINE} order by 1"
    )
    if not ages:
        _paragraph(stream, "There are no years lost to show; the table `notes` says why.")
        return
    for (age,) in ages:
        _write_years_lost(db, stream, age)
    _write_deaths(db, stream)
    _write_gaps(db, stream)
    stream.write("\n")
    _write_basis(db, stream)
