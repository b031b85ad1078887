"""NHANES as respondents under the plain column names, with pooled weights."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.nhanes.cycles import THIRD, Cycle, pooled_weight
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.groupings import groupings
from lifegap.ingest.respondents.codebook import CM_PER_INCH as CM_PER_INCH
from lifegap.ingest.respondents.codebook import KG_PER_POUND as KG_PER_POUND
from lifegap.ingest.respondents.codebook import Codebook, Variable, key_of
from lifegap.ingest.respondents.domains import Domains
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import plain_name

# Refused and don't know are 7777 and 9999, or in 1999-2000 also 77777 and 99999.
_LOWEST_MISSING_CODE = 7777
# NHANES III numbers its people and its strata from 1, as later cycles do again.
_THIRD_OFFSET = 1_000_000

# Measured values take the examination weight, and reported ones the interview weight.
_WEIGHT_PREFIXES = {"measured": "WTMEC", "self_reported": "WTINT"}
_THIRD_WEIGHTS = {"measured": "WTPFHX6", "self_reported": "WTPFQX6"}
_THIRD_PEOPLE = {"HSSEX": "sex", "HSAGEIR": "age", "SDPSTRA6": "stratum", "SDPPSU6": "psu"}
_THIRD_BODY = {"measured": ["BMPBMI", "BMPHT", "BMPWT"], "self_reported": ["HAM5S", "HAM6S"]}
_PEOPLE = {"RIAGENDR": "sex", "RIDAGEYR": "age", "SDMVSTRA": "stratum", "SDMVPSU": "psu"}


def _body(values: pd.DataFrame, measure: str) -> pd.DataFrame:
    """From BMI, centimetres and kilograms as measured, or inches and pounds as reported."""
    if measure == "measured":
        return values.set_axis(["bmi", "height_cm", "weight_kg"], axis="columns")
    reported = values.where(values < _LOWEST_MISSING_CODE) * [CM_PER_INCH, KG_PER_POUND]
    return reported.set_axis(["height_cm", "weight_kg"], axis="columns")


def _people(rows: pd.DataFrame, offset: int = 0) -> pd.DataFrame:
    return pd.DataFrame(
        {
            "source_row": rows.index.astype(int) + offset,
            "sex": np.where(rows["sex"] == 2, "female", "male"),
            "age": rows["age"],
            "stratum": (rows["stratum"].astype(int) + offset).astype(str),
            "psu": rows["psu"].astype(int).astype(str),
        }
    )


def _continuous(
    files: NhanesFiles, cycle: Cycle, pooled: Sequence[Cycle], measures: Sequence[str]
) -> dict[str, pd.DataFrame]:
    suffix, factor = pooled_weight(cycle, pooled)
    weights = {measure: _WEIGHT_PREFIXES[measure] + suffix for measure in measures}
    columns = [*_PEOPLE, "RIDEXPRG", *weights.values()] + ["SIAPROXY"] * cycle.has_proxy_flag
    demo = files.read("DEMO", cycle, columns)
    people = _people(demo.rename(columns=_PEOPLE)).assign(
        is_proxy=demo["SIAPROXY"] == 1 if cycle.has_proxy_flag else False,
        is_pregnant=demo["RIDEXPRG"] == 1,
    )
    parts = {}
    for measure, weight in weights.items():
        topic, names, other = {
            "measured": ("BMX", ["BMXBMI", "BMXHT", "BMXWT"], "self_reported"),
            "self_reported": ("WHQ", ["WHD010", "WHD020"], "measured"),
        }[measure]
        advice = f', or do without it by setting bmi_measure = "{other}"'
        body = _body(files.read(topic, cycle, names, advice)[names], measure)
        parts[measure] = people.assign(survey_weight=demo[weight] * factor).join(body)
    return parts


def _third(
    files: NhanesFiles, pooled: Sequence[Cycle], measures: Sequence[str]
) -> dict[str, pd.DataFrame]:
    needed = [*_THIRD_PEOPLE]
    needed += [name for m in measures for name in (_THIRD_WEIGHTS[m], *_THIRD_BODY[m])]
    flags = ["MAPF12R", "pregnant"] if "measured" in measures or files.has_third_exam else []
    rows = files.read_third([*needed, *flags])
    if lacking := [name for name in needed if name not in rows]:
        cause = f"its NHANES III table has no {listed(lacking)}"
        remedy = 'Use NCHS\'s adult.dat and exam.dat, or set bmi_measure = "measured".'
        raise InputError(files.location, cause, remedy)
    people = _people(rows.rename(columns=_THIRD_PEOPLE), _THIRD_OFFSET * (len(pooled) > 1)).assign(
        is_proxy=False, is_pregnant=(rows.filter(flags) == 1).any(axis="columns")
    )
    _, factor = pooled_weight(THIRD, pooled)
    return {
        measure: people.assign(survey_weight=rows[_THIRD_WEIGHTS[measure]] * factor).join(
            _body(rows[_THIRD_BODY[measure]], measure)
        )
        for measure in measures
    }


def has_reports(files: NhanesFiles, cycle: Cycle) -> bool:
    """Whether self-reports can be expected: an extract of NHANES III may well lack them."""
    needed = [_THIRD_WEIGHTS["self_reported"], *_THIRD_BODY["self_reported"]]
    return cycle != THIRD or set(needed) <= set(files.read_third(needed))


def _domain_columns(
    files: NhanesFiles, cycle: Cycle, asked: Codebook, domains: Domains
) -> dict[str, np.ndarray]:
    """The subgroup and the filter of each person, in the order of the cycle's first file."""
    known = groupings(cycle)

    def variable(own: Variable) -> Variable:
        found = known.get(plain_name(own.column), Variable(own.column.upper()))
        return found.overridden(own.names, own.missing)

    codebook = replace(
        asked,
        by=variable(asked.by) if asked.by else None,
        filter=[(variable(own), values) for own, values in asked.filter],
    )
    columns = list(codebook.wanted.values())
    rows = files.read_third(columns) if cycle == THIRD else files.read_any("DEMO", cycle, columns)
    source = files.read_files[-1].source
    for column in columns:
        if column not in rows:
            cause = f"there is no numeric column {column}, which `by` or `filter` asks for"
            remedy = f"{suggestion(column, known)}Use one of its variables, or {listed(known)}."
            raise InputError(source, cause, remedy)
    values = {key_of(column): pa.array(rows[column], from_pandas=True) for column in columns}
    labels = {key_of(column): column for column in columns}
    batch = Batch(source, values, labels, rows.index.to_numpy(int), "SEQN", None)
    return {name: own.to_numpy(False) for name, own in domains.columns(batch, codebook).items()}


def read_nhanes(
    files: NhanesFiles,
    cycles: Sequence[Cycle],
    measures: Sequence[str],
    asked: Codebook | None = None,
    domains: Domains | None = None,
) -> pd.DataFrame:
    """One row per person and BMI measure, for everyone in a cycle: no unit leaves the design.

    Of `asked`, only `by` and `filter` count.
    """
    parts = []
    for cycle in cycles:
        if cycle == THIRD:
            people = _third(files, cycles, measures)
        else:
            people = _continuous(files, cycle, cycles, measures)
        own = {}
        if asked and asked.wanted:
            own = _domain_columns(files, cycle, asked, domains or Domains())
        parts += [rows.assign(bmi_measure=measure, **own) for measure, rows in people.items()]
    return pd.concat(parts, ignore_index=True)
