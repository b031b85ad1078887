"""What `lifegap build --details` adds: each sample's results, and all that they rest on."""

import textwrap
from collections.abc import Iterator
from typing import Any, TextIO

import duckdb
import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.output import counted, printable, write_table
from lifegap.report import estimates
from lifegap.report.marking import as_footnotes, marks_in
from lifegap.report.opening import opening
from lifegap.report.quoting import ONLY_IF_RIGHT, first_row, quoted, range_sentence
from lifegap.report.results import Results
from lifegap.report.risks import fallback_sentence, optimum
from lifegap.report.sections import gaps
from lifegap.report.wording import BMI_MEASURES, SEXES, by_sex
from lifegap.results.marks import errors_included, marks_of

_MOST_ROWS = 140


def _with_limits(row: Any, column: str, style: str) -> str:
    limits = "" if pd.isna(row.lower_95) else f" ({row.lower_95:{style}} to {row.upper_95:{style}})"
    return f"{getattr(row, column):{style}}{limits}"


def _bmi_measure(db: Results, row: Any) -> str:
    return "modelled" if db.surveys["is_modelled"][row.survey_id] else str(row.bmi_measure)


def _symbols(db: Results, *rows: Any) -> str:
    marks = {mark for row in rows for mark in marks_of(row._asdict(), db.marks)}
    return "".join(mark.symbol for mark in db.marks if mark in marks)


def _paragraph(stream: TextIO, text: str) -> None:
    stream.write(textwrap.fill(printable(text), 100, break_on_hyphens=False) + "\n")


def _cells(row: Any, style: str) -> list[str]:
    """Return one sex's life expectancy, its years lost, and their range over the risk sets."""
    if row is None:
        return [""] * 3
    span = f"{row.lowest:{style}} to {row.highest:{style}}" * (row.risk_sets_in_range > 1)
    return [f"{row.life_expectancy:{style}}", _with_limits(row, "years_lost", style), span]


def _write_table(db: Results, stream: TextIO, age: int, rows: pd.DataFrame) -> None:
    lines: dict[tuple[Any, ...], dict[str, Any]] = {}
    for row in rows.itertuples():
        key = (row.survey_id, row.place, _bmi_measure(db, row), row.year)
        lines.setdefault(key, {})[row.sex] = row
    width = 3 if (rows["risk_sets_in_range"] > 1).any() else 2
    headings = ["survey", "population", "BMI", "year"]
    for people in SEXES.values():
        headings += [f"e{age}", f"{people}: years lost", "over risk sets"][:width]
    table = []
    for (survey_id, *others), sexes in lines.items():
        table.append([survey_id + _symbols(db, *sexes.values()), *others])
        for sex in SEXES:
            table[-1] += _cells(sexes.get(sex), db.measures["years_lost"].style)[:width]
    under = f", under {first_row(rows).risk_set}" * (len(db.quoted_risk_sets) > 1)
    stream.write(printable(f"Years of life expectancy at {age} lost to high BMI{under}") + "\n\n")
    write_table(stream, headings, table, text_columns=3)
    stream.write("\n")


def _headline(db: Results, query: str) -> tuple[pd.DataFrame, str]:
    """Return the query's rows to quote, and the words that say which sample they are of."""
    rows = quoted(db, f"from ({query}) where is_headline")
    if rows.empty:
        return rows, ""
    row, symbols = first_row(rows), _symbols(db, *rows.itertuples())
    return rows, f"{row.survey_id}{symbols}, {row.year}, {_bmi_measure(db, row)} BMI"


def _years(db: Results) -> Iterator[str]:
    """Yield one survey's years lost, with the names of risk sets that the table has no room for."""
    query, style = estimates.of(["years_lost"]), db.measures["years_lost"].style
    rows, sample = _headline(db, query)
    losses = by_sex(rows, "years_lost", style).replace("95% interval ", "")
    yield (
        f"{sample}: high BMI shortens life expectancy at {first_row(rows).age} by {losses}."
        + range_sentence(db, query, rows, "years_lost", style)
    )


def _deaths(db: Results) -> Iterator[str]:
    rows, sample = _headline(db, estimates.DEATHS)
    for row in rows.fillna({"share_of_deaths": 0}).itertuples():
        style = db.measures["attributable_deaths"].style
        yield (
            f"{sample}: high BMI accounts for {_with_limits(row, 'attributable_deaths', style)} "
            f"deaths at ages {db.age_span}, {row.share_of_deaths:.1%} of all at those ages."
            + range_sentence(db, estimates.DEATHS, rows, "attributable_deaths", style, "the count")
        )


def _gaps(db: Results, rows: pd.DataFrame) -> Iterator[str]:
    for row in rows.itertuples():
        others = counted(row.populations, "longer-lived population")
        yield (
            f"{row.reference_survey_id}{_symbols(db, row)}, {row.year}, {SEXES[row.sex]} at "
            f"{row.age}: {row.gap_years:.2f} years behind {others}; high BMI explains "
            f"{_with_limits(row, 'share_explained', '.0%')}."
            + range_sentence(db, gaps.SUMMARY, rows.loc[[row.Index]], "share_explained", ".0%")
        )


def _risks(db: Results, risk_set: str) -> Iterator[str]:
    yield f"Risks: {risk_set} ({db.risk_sets['citation'][risk_set]})."
    yield f"High BMI is any BMI above the optimum of these risks, which is {optimum(db, risk_set)}."


def _allison(db: Results) -> Iterator[str]:
    """Yield the second count of deaths, which gives every age one hazard of death."""
    query = """select *, study_id as survey_id, 'all' as subgroup from annual_deaths_attributable
        where study_id in (select survey_id from surveys)"""
    for row in quoted(db, query).dropna(subset="age_specific_deaths").itertuples():
        yield (
            f"{row.survey_id}{_symbols(db, row)}, {row.year}: Allison's method (1999) gives "
            f"{_with_limits(row, 'attributable_deaths', ',.0f')} deaths, against "
            f"{row.age_specific_deaths:,.0f} by age from the same inputs. It gives every age one "
            "hazard of death, so quote the count by age."
        )


def _basis(db: Results, rows: pd.DataFrame) -> Iterator[str]:
    for risk_set in filter(set(rows["risk_set"]).__contains__, db.quoted_risk_sets):
        yield from _risks(db, risk_set)
    if fallback := fallback_sentence(db):
        yield fallback
    if errors := errors_included(rows["interval_includes"]):
        yield f"In brackets: 95% intervals, for {errors}. {ONLY_IF_RIGHT}"
    query = """select distinct risk_set from estimates
        where factor = 'bmi' and list_contains(?, survey_id)"""
    used = db.risk_sets.loc[db.rows(query, rows["survey_id"].unique().tolist())["risk_set"]]
    if (rows["risk_sets_in_range"] > 1).any():
        yield f"Ranges are over the risk sets {joined(sorted(used.index[used['is_in_range']]))}."


def _few_of(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the latest year of the reference, and of the most and least affected populations."""
    rows = rows[rows["year"] == rows.groupby("place")["year"].transform("max")]
    kept = {db.info.reference_survey_id}
    for _, ranked in rows.sort_values("years_lost", kind="stable").groupby("risk_set")["survey_id"]:
        kept |= {*ranked.unique()[:3], *ranked.tail(12)}
    return rows[rows["survey_id"].isin(kept)]


def _write_main_results(db: Results, stream: TextIO, rows: pd.DataFrame) -> list[str]:
    """Write the table of years lost and the sentences on it, and return their footnotes."""
    quoted_sets = rows[["survey_id", "year", "risk_set"]].drop_duplicates()
    if len(rows) > _MOST_ROWS:
        rows = _few_of(db, rows)
        stream.write("These are only some of the rows of the table `life_expectancy_lost`.\n\n")
    positions = rows["risk_set"].map(db.quoted_risk_sets.index)
    for (_, age), alike in rows.groupby([positions, "age"]):
        _write_table(db, stream, age, alike)
    sentences, marks = [], marks_in(rows, db.marks)
    if not db.whole_area:
        summary = gaps.summary(db)
        summary = summary.merge(quoted_sets.rename(columns={"survey_id": "reference_survey_id"}))
        sentences = [*_years(db), *_deaths(db), *_gaps(db, summary), *_allison(db)]
        marks += marks_in(summary, db.marks)
    for text in [*as_footnotes(sentences, db.marks)[0], "", *_basis(db, rows)]:
        _paragraph(stream, text)
    return [
        f"{mark.symbol} {mark.meaning}"
        for mark in db.marks
        if mark in marks or mark.meaning in " ".join(sentences)
    ]


def write_details(connection: duckdb.DuckDBPyConnection, stream: TextIO) -> None:
    db = Results(connection)
    rows = db.rows(
        f"""from ({estimates.YEARS_LOST}) where list_contains($1, risk_set) and subgroup = 'all'
            qualify rank() over (
                partition by survey_id, year order by list_position($1, risk_set)
            ) = 1
            order by survey_id, year, list_position($2, bmi_measure), sex""",
        db.quoted_risk_sets,
        list(BMI_MEASURES),
    )
    footnotes = _write_main_results(db, stream, rows) if len(rows) else []
    findings, more_footnotes = opening(db)
    footnotes += [text.replace("\u00a0", " ") for text in more_footnotes]
    stream.write("\n" * bool(len(rows) and findings))
    for text in [*findings, *[""] * bool(footnotes), *dict.fromkeys(footnotes)]:
        _paragraph(stream, text)
    if rows.empty and db.has("surveys"):
        _paragraph(stream, "There are no years lost to show; the table `notes` says why.")
