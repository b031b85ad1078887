"""The rows that a finding quotes, and how far the finding depends on whose risks it takes."""

from typing import Any

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.output import counted
from lifegap.report import estimates, ranges
from lifegap.report.marking import records
from lifegap.report.results import Results
from lifegap.report.wording import BMI_MEASURES, SEXES, cause, number
from lifegap.results.marks import SIMULATED, marks_of

ONLY_IF_RIGHT = "Intervals hold only if these risks are right."

_MOST_NAMED = 6

Row = dict[str, Any]


def first_row(rows: pd.DataFrame) -> Any:
    return next(rows.itertuples())


def quoted(db: Results, query: str, risk_set: str | None = None) -> pd.DataFrame:
    """Return the query's rows for one survey, year, measure of BMI and age, under one risk set.

    That is by default the headline set, or else the set that stands in for it. The reference survey
    comes first, then the latest year, and then the sample that `estimates.is_headline` takes. A
    study without mortality has no such sample, and a scenario may leave it out, so the order of the
    control BMI decides the rest.
    """
    has_risks = "risk_set" in db.rows(f"from ({query}) limit 0")
    risk_sets = [risk_set] if risk_set else db.quoted_risk_sets
    rows = db.rows(
        f"""select *, (survey_id, bmi_measure) in (
                select (survey_id, bmi_measure) from estimates
                where is_headline and factor = 'bmi' and survey_id is not null
            ) as is_headline_sample
            from ({query}) where survey_id is not null
                {"and list_contains(?, risk_set)" * has_risks}""",
        *[risk_sets] * has_risks,
    )
    surveys = db.surveys.loc[rows["survey_id"]].set_axis(rows.index)
    order = {
        "is_not_reference": rows["survey_id"] != db.info.reference_survey_id,
        "name": surveys["name"],
        "year": -rows.get("year", surveys["series_year"].astype(float)),
        "is_not_headline": rows["is_headline_sample"].ne(True),
        "bmi_measure": rows["bmi_measure"].map(list(BMI_MEASURES).index),
    }
    if has_risks:
        order["risk_set"] = rows["risk_set"].map(risk_sets.index)
    order |= {key: rows[key] for key in ("age", "sex", "age_start") if key in rows}
    rows = rows.loc[pd.DataFrame(order).sort_values(list(order), kind="stable").index]
    for column in ("survey_id", "year", "bmi_measure", "risk_set", "age"):
        if column in rows and rows[column].notna().any():
            rows = rows[rows[column] == rows[column].iloc[0]]
    return db.with_marks(rows)


def counted_causes(db: Results, row: Any, measure: str) -> str:
    """Return the sentence that names the causes in a row's total, the largest first."""
    names = db.rows(
        f"""select cause from estimates
            semi join (from causes where has_risks) using (risk_set, cause)
            where {estimates.BY_CAUSE} and {estimates.SAME_RESULT} and sex = 'both' and measure = ?
            order by estimate desc, cause""",
        *estimates.result_of(row),
        measure,
    )["cause"]
    words = f": {joined(names.map(cause))}"
    if len(names) > _MOST_NAMED:
        words = f", of which the largest are {joined(names[:3].map(cause))}"
    return f" That counts {counted(len(names), 'cause')}{words}." * bool(len(names))


def _under_each_set(db: Results, query: str, row: Row, column: str) -> list[Row]:
    """Return the query's rows that differ from `row` only in their risk set, with their range."""
    keys = {key: row[key] for key in ranges.keys_of(db, query) if pd.notna(row.get(key))}
    peers = db.rows(
        f"""from ({ranges.ranged(db, query, column)})
            where list_contains(?, risk_set) and {column} is not null
                and {" and ".join(f"{key} = ?" for key in keys)}
            order by risk_set""",
        db.risk_sets.index[db.risk_sets["is_in_range"]].tolist(),
        *keys.values(),
    )
    return records(db.with_marks(peers))


def _end(db: Results, peers: list[Row], column: str, bound: float, style: str) -> str:
    """Return one end of a range, with the risk set that gives it and what sets that one apart."""
    row = min(peers, key=lambda peer: abs(peer[column] - bound))
    shared = set.intersection(*(set(marks_of(peer, db.marks)) for peer in peers))
    of_risks = db.risk_sets["marks"][row["risk_set"]].split(",")
    caveat = "".join(
        f" {mark.meaning}"
        for mark in marks_of(row, db.marks)
        # The label of a simulated set already says that it is.
        if mark.name != SIMULATED and (mark.name in of_risks or mark not in shared)
    )
    return f"{number(bound, style)} ({db.label('risk_set', row['risk_set'])}{caveat})"


def range_sentence(
    db: Results, query: str, rows: pd.DataFrame, column: str, style: str, what: str = "that"
) -> str:
    """Return the sentence on the range over risk sets of `column`, for rows quoted from a query.

    The range over the sets that allow for smoking and prior illness comes first, if it is narrower.
    If the rows are not of the headline set, a sentence before those says which set they are of.
    """
    spans, controlled, counts, whose = [], [], [], ""
    for name in set(rows["risk_set"]) - {db.headline_risk_set}:
        whose = f" These risks are those of {db.label('risk_set', name)}."
    for row in records(rows):
        if len(peers := _under_each_set(db, query, row, column)) < 2:
            continue
        ranged = row if "lowest" in row else peers[0]
        if ranged["risk_sets_in_range"] > 1:
            lowest = _end(db, peers, column, ranged["lowest"], style)
            highest = _end(db, peers, column, ranged["highest"], style)
            whom = f" for {SEXES[row['sex']]}" if len(rows) > 1 else ""
            spans.append(f"from {lowest} to {highest}{whom}")
            counts.append(ranged["risk_sets_in_range"])
            ends = [ranged["controlled_lowest"], ranged["controlled_highest"]]
            if pd.notna(ends[0]) and ends != [ranged["lowest"], ranged["highest"]]:
                figures = dict.fromkeys(number(end, style) for end in ends)
                controlled.append(" to ".join(figures) + whom)
    if not spans:
        return f"{whose} That is under one set of risks, and others would give different figures."
    if controlled:
        whose += f" Under the risks {ranges.CONTROLLED}, {what} is {joined(controlled)}."
    return f"{whose} Over {max(counts)} sets of risks, {what} runs {joined(spans)}."
