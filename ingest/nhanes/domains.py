"""NHANES's subgroups and filter, and the levels of a study's risk factors."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd
import pyarrow as pa

from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.nhanes.cycles import THIRD, Cycle, pooled_weight
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.people import read_people, smoking_status
from lifegap.ingest.nhanes.third import EXAMINED
from lifegap.ingest.nhanes.variables import CONTINUOUS, IN_THIRD, LEVELS
from lifegap.ingest.respondents.codebook import SMOKING, SMOKING_WORDS, Codebook, Levels, Variable
from lifegap.ingest.respondents.domains import Domains
from lifegap.ingest.respondents.levels import read_levels
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import plain_name


def _groupings(cycle: Cycle) -> dict[str, Variable]:
    """Return the plain names by which a study can ask for a variable."""
    names = ["sex", "age", "race"] + ["education"] * (cycle != THIRD)
    known = IN_THIRD if cycle == THIRD else CONTINUOUS["DEMO"]
    return {
        name: Variable(
            known[name],
            {str(code): str(level) for code, level in LEVELS.get(known[name], {}).items()},
            ["7", "9"] if name == "education" else [],
        )
        for name in names
    } | {SMOKING: Variable(SMOKING)}


def _variable(cycle: Cycle, name: str) -> Variable:
    return _groupings(cycle).get(plain_name(name), Variable(name.upper()))


def is_examined(column: str) -> bool:
    """Return whether a variable is of the examination, and so takes the examination's weights."""
    return column.upper() in EXAMINED or column.upper().startswith("BM")


def _rows(files: NhanesFiles, cycle: Cycle, columns: Sequence[str]) -> pd.DataFrame:
    """Return those of `columns` that a cycle has, in the order of its first file."""
    if cycle == THIRD:
        rows = files.read_third(columns)
    else:
        rows = files.read_any("DEMO", cycle, columns)
        for topic in CONTINUOUS:
            lacking = [column for column in columns if column not in (*rows, SMOKING)]
            if lacking and topic != "DEMO" and files.holds(topic, cycle):
                rows = rows.join(files.read_any(topic, cycle, lacking))
    if SMOKING in columns:
        weighting, advice = pooled_weight(cycle, [cycle]), ", for it holds smoking"
        people = read_people(files, cycle, ["has_smoked", "has_quit"], weighting, advice=advice)
        rows[SMOKING] = smoking_status(people)
    return rows


def _factor(cycle: Cycle, levels: Levels) -> tuple[Levels, Variable | None]:
    if levels.factor == SMOKING and levels.column and levels.codes.keys() == SMOKING_WORDS.keys():
        known = {level: [level] for level in levels.codes}
        return replace(levels, codes=known, missing=()), Variable(SMOKING)
    return levels, _variable(cycle, levels.column) if levels.column else None


def read_domains(
    files: NhanesFiles, cycle: Cycle, asked: Codebook, factors: Sequence[Levels], domains: Domains
) -> pd.DataFrame:
    """Return each person's subgroup, filter flag and levels, in the order of the first file."""

    def variable(requested: Variable) -> Variable:
        return _variable(cycle, requested.column).overridden(requested.names, requested.missing)

    codebook = replace(
        asked,
        by={name: variable(requested) for name, requested in asked.by.items()},
        filter=[(variable(requested), values) for requested, values in asked.filter],
    )
    needed = list(codebook.wanted.values())
    sought = [_factor(cycle, levels) for levels in factors]
    first_read = len(files.read_files)
    rows = _rows(files, cycle, list(replace(codebook, risk_factors=sought).wanted.values()))
    source, known = files.read_files[first_read].source, _groupings(cycle)
    for column in (column for column in needed if column not in rows):
        problem = f"there is no numeric column {column}, which `by` or `filter` asks for"
        remedy = f"{suggestion(column, known)}Use one of its variables, or {listed(known)}."
        raise InputError(source, problem, remedy)
    found = [(levels, one if one and one.column in rows else None) for levels, one in sought]
    codebook = replace(codebook, risk_factors=found)
    wanted = codebook.wanted
    values = {key: pa.array(rows[column], from_pandas=True) for key, column in wanted.items()}
    batch = Batch(source, values, wanted, rows.index.to_numpy(int), "SEQN", None)
    columns = domains.columns(batch, codebook)
    if factors:
        columns["factor_levels"] = read_levels(batch, codebook)
    return pa.table(columns).to_pandas()
