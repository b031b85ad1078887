"""Checking a table of respondents where it lies, so that its rows need never be copied."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.files.description import Description
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.respondents.codebook import FLAGS
from lifegap.ingest.respondents.keys import Options
from lifegap.ingest.respondents.pooling import SurveyRows
from lifegap.ingest.respondents.scan_sql import NotScannable, ScanSql
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source

MAX_COMBINATIONS = 200_000
_DECODED = ("sex", "age", "subgroup", "is_filtered_out", *FLAGS)


@dataclass(frozen=True)
class Scanned:
    """A checked table. `sql` selects its respondents from the tables `scanned` and `decoded`."""

    rows: SurveyRows
    count: int
    sql: str
    decoded: pa.Table


def _refuse_faults(name: object, sql: ScanSql, profile: pa.Table) -> None:
    if len(profile) > MAX_COMBINATIONS:
        raise NotScannable(
            f"its columns of codes have over {MAX_COMBINATIONS:,} combinations of values",
            "Filter on a column with fewer values, such as a flag.",
        )
    if not len(profile):
        raise InputError(name, "it has no rows", "Check the path in the study.")
    for position, (key, fault) in enumerate(sql.faults()):
        if people := pc.sum(profile[f"fault_{position}"]).as_py():
            remedy = (
                f"Mend them or, if it is a code, declare it, as in missing = {{ {key} = [-9] }}."
            )
            column = f"column {quoted(sql.column_name(key))}"
            raise InputError(name, f"{people:,} of its rows have {fault}", remedy, column)


def _decoded(rows: SurveyRows, sql: ScanSql, profile: pa.Table) -> pa.Table:
    """Return what each combination of codes means, as the ordinary reader reads and checks it."""
    totals = {name: pc.sum(profile[name]).as_py() for name in sql.counts(rows.first.people.body)}
    rows.first.people.body.add_counts(totals)
    columns = {key: profile[column].combine_chunks() for key, column in sql.coded.items()}
    column_names = {key: sql.column_name(key) for key in sql.positions}
    row_numbers = np.arange(1, len(profile) + 1)
    batch = Batch(
        rows.first.source, columns, column_names, row_numbers, "combination of codes", None
    )
    ((_, plain),) = rows.first.people.read([batch])
    present = "present_bmi" if "bmi" in sql.positions else "present_weight_kg"
    has_bmi = profile[present].to_numpy() > 0
    rows.first.people.add_years(batch, plain["is_filtered_out"].combine_chunks(), has_bmi)
    is_kept = ~plain["is_filtered_out"].to_numpy()
    for grouping in rows.codebook.by:
        is_null = rows.domains.subgroups_of(batch, rows.codebook, grouping, is_kept).is_null()
        people = profile["people"].to_numpy()[is_kept & is_null.to_numpy(False)]
        rows.domains.ungrouped[grouping] = int(people.sum())
    codes = {column: profile[column] for column in sql.coded.values()}
    decoded = [*_DECODED, *["factor_levels"] * bool(rows.codebook.risk_factors)]
    return pa.table(codes | {name: plain[name] for name in decoded})


def scan(
    finder: FileFinder,
    options: Options,
    source: Source,
    schema: pa.Schema,
    query: Callable[[str], pa.Table],
) -> Scanned:
    """Check `source` in place. `query` runs SQL on an engine that knows it as `scanned`."""
    if options.join or options.pool_with:
        raise NotScannable("it has join or pool_with", "Join or pool the files beforehand.")
    if options.described(source).description != Description() or options.bmi_codes:
        problem = "it has header, translate or bmi_codes, or names a value such as NA"
        raise NotScannable(problem, "Rename and recode its columns beforehand.")
    rows = SurveyRows(finder, options, source)
    if rows.is_held:
        problem = "it has years, a country, a respondent_id or allow_design_gaps"
        raise NotScannable(problem, "Do without those.")
    sql = ScanSql(rows.codebook, schema)
    profile = query(sql.profile(rows.first.people.body, MAX_COMBINATIONS + 1))
    _refuse_faults(source, sql, profile)
    decoded = _decoded(rows, sql, profile)
    return Scanned(rows, pc.sum(profile["people"]).as_py(), sql.respondents(), decoded)
