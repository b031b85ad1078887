"""NHANES's people with their BMI as measured and as reported, in pooled cycles."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

import pandas as pd
import pyarrow as pa

from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.nhanes.cycles import CYCLES, THIRD, Cycle, pooled_weight
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.people import read_people
from lifegap.ingest.nhanes.variables import CONTINUOUS, IN_THIRD, LEVELS
from lifegap.ingest.reading import Reading
from lifegap.ingest.respondents.codebook import Codebook, Variable
from lifegap.ingest.respondents.domains import Domains
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import plain_name

# Measured values take the examination weight, and reported ones the interview weight.
_SELECTIONS = {
    "measured": ("examination_weight", "bmi", "height_cm", "weight_kg"),
    "self_reported": ("interview_weight", "reported_height_cm", "reported_weight_kg"),
}
_RENAMED = dict.fromkeys(("examination_weight", "interview_weight"), "survey_weight")
_RENAMED |= {"reported_height_cm": "height_cm", "reported_weight_kg": "weight_kg"}
# NHANES III numbers its people and its strata from 1, as later cycles do again.
_THIRD_OFFSET = 1_000_000


def _of_measure(
    files: NhanesFiles, cycle: Cycle, pooled: Sequence[Cycle], measure: str
) -> pd.DataFrame:
    selection = [*_SELECTIONS[measure], *["is_proxy"] * cycle.has_proxy_flag]
    (other,) = _SELECTIONS.keys() - {measure}
    advice = f', or do without it by setting bmi_measure = "{other}"'
    people = read_people(files, cycle, selection, pooled_weight(cycle, pooled), advice=advice)
    offset = _THIRD_OFFSET if cycle == THIRD and len(pooled) > 1 else 0
    return people.rename(columns=_RENAMED).assign(
        bmi_measure=measure,
        source_row=people["seqn"] + offset,
        stratum=(people["stratum"] + offset).astype(str),
        psu=people["psu"].astype(str),
    )


def read_nhanes(
    files: NhanesFiles, cycles: Sequence[Cycle], measures: Collection[str]
) -> pd.DataFrame:
    """Return one row per cycle, measure of BMI and person, in that order."""
    parts = [_of_measure(files, cycle, cycles, one) for cycle in cycles for one in measures]
    return pd.concat(parts, ignore_index=True)


def _groupings(cycle: Cycle) -> dict[str, Variable]:
    """Return the plain names by which `by` and `filter` can ask for a variable."""
    names = ["sex", "age", "race"] + ["education"] * (cycle != THIRD)
    known = IN_THIRD if cycle == THIRD else CONTINUOUS["DEMO"]
    return {
        name: Variable(
            known[name],
            {str(code): str(level) for code, level in LEVELS.get(known[name], {}).items()},
            ["7", "9"] if name == "education" else [],
        )
        for name in names
    }


def _domains(files: NhanesFiles, cycle: Cycle, asked: Codebook, domains: Domains) -> pd.DataFrame:
    """Return each person's subgroup and filter flag, in the order of the cycle's first file."""
    known = _groupings(cycle)

    def variable(requested: Variable) -> Variable:
        found = known.get(plain_name(requested.column), Variable(requested.column.upper()))
        return found.overridden(requested.names, requested.missing)

    codebook = replace(
        asked,
        by={name: variable(requested) for name, requested in asked.by.items()},
        filter=[(variable(requested), values) for requested, values in asked.filter],
    )
    wanted = codebook.wanted
    columns = list(wanted.values())
    rows = files.read_third(columns) if cycle == THIRD else files.read_any("DEMO", cycle, columns)
    source = files.read_files[-1].source
    for column in columns:
        if column not in rows:
            problem = f"there is no numeric column {column}, which `by` or `filter` asks for"
            remedy = f"{suggestion(column, known)}Use one of its variables, or {listed(known)}."
            raise InputError(source, problem, remedy)
    values = {key: pa.array(rows[column], from_pandas=True) for key, column in wanted.items()}
    batch = Batch(source, values, wanted, rows.index.to_numpy(int), "SEQN", None)
    return pa.table(domains.columns(batch, codebook)).to_pandas()


def _warnings(cycles: Sequence[Cycle], drops_proxies: bool) -> Iterator[str]:
    if drops_proxies and (unflagged := [one.label for one in cycles if not one.has_proxy_flag]):
        yield f"NHANES {listed(unflagged)} has no proxy flag (SIAPROXY), so proxies stay in."
    if CYCLES["2021"] in cycles and len(cycles) > 1:
        yield "2021-2023 follows a gap and a change of design; pool it with caution."
    if THIRD in cycles and len(cycles) > 1:
        yield "NHANES III has its own design, and a gap follows it; pool it with caution."


def read_measures(
    files: NhanesFiles,
    cycles: Sequence[Cycle],
    bmi_measure: str | None = None,
    keep_proxies: bool = False,
    by: Mapping[str, Variable] | None = None,
    conditions: Mapping[str, Sequence[str]] | None = None,
    domains: Domains | None = None,
) -> Reading[pd.DataFrame]:
    """Return the rows of `bmi_measure`, or of both measures, each with its subgroup.

    Those who do not meet the `conditions` are marked as filtered out.
    """
    asked = Codebook(
        {}, by=by or {}, filter=[(Variable(n), v) for n, v in (conditions or {}).items()]
    )
    domains = domains or Domains()
    # These come first, so that a file is parsed with the variables that they add.
    groups = [_domains(files, cycle, asked, domains) for cycle in cycles if asked.wanted]
    measures, notes = list(_SELECTIONS), []
    reports = [IN_THIRD[name] for name in _SELECTIONS["self_reported"]]
    if bmi_measure:
        measures = ["measured" if bmi_measure == "measured" else "self_reported"]
    elif THIRD in cycles and list(files.read_third(reports)) != reports:
        measures = ["measured"]
        notes.append("its NHANES III table has no self-reports, so it gives measured BMI alone.")
    people = read_nhanes(files, cycles, measures).assign(subgroup=None)
    warnings = list(_warnings(cycles, "self_reported" in measures and not keep_proxies))
    if groups:
        people = people.assign(
            **pd.concat([g for g in groups for _ in measures], ignore_index=True)
        )
        warnings += domains.finish(files.location)
    return Reading(people, files.read_files, notes, warnings)
