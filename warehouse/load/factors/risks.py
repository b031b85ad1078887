"""A factor's risk sets: the user's own, those that ship for smoking, and a cohort's fit."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import pandas as pd

from lifegap import shipped
from lifegap.ingest.causes.names import Cause, cause_named
from lifegap.ingest.errors import listed, quoted, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.published.factors import Codes, read_factor_risks
from lifegap.ingest.reading import Reading
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.factor import Factor
from lifegap.study.file import StudyFile

FACTOR_SETS = raw_table(
    "factor_sets",
    "factor text, risk_set text, position int, has_indirect bool",
    "first_age int, cohort_id text",
)
FACTOR_RISKS = raw_table(
    "factor_risks",
    "risk_set text, sex text, level text, relative_risk double, citation text",
    "cause text, age_start int, age_end int, lower_95 double, upper_95 double, correlation double",
)

BY_CAUSE = "smoking_by_cause"
# Younger people have hardly smoked for long enough to die of it.
_FIRST_AGE = 35


@dataclass(frozen=True)
class FactorSet:
    """A set has its `risks`, or else the id of the cohort whose Cox model will give them."""

    name: str
    risks: Reading[pd.DataFrame] | None = None
    causes: Sequence[Cause] = ()
    is_shipped: bool = False
    cohort_id: str | None = None


def _own_sets(finder: FileFinder, factor: Factor, codes: Codes) -> Iterator[FactorSet]:
    if not factor.risks:
        return
    read = read_factor_risks(finder.source(factor.risks, factor.encoding), codes)
    for name, rows in read.rows.groupby("risk_set"):
        named = rows.dropna(subset="cause").drop_duplicates("cause")
        named = named[["cause", "icd10", "icd10_source"]].astype(object)
        causes = [cause_named(*row) for row in named.where(named.notna(), None).to_numpy()]
        yield FactorSet(str(name), replace(read, rows=rows), causes)


def smoking_causes() -> list[Cause]:
    entries = tomllib.loads(shipped.SMOKING_CAUSES.read_text("utf-8"))
    return [
        Cause(
            name,
            keys["icd10"],
            entries["source"],
            also=tuple(keys.get("also", ())),
            within=tuple(keys.get("within", ())),
            is_optional=not keys.get("is_needed"),
        )
        for name, keys in entries["causes"].items()
    ]


def _shipped_sets(codes: Codes) -> Iterator[FactorSet]:
    for name, citation in pd.read_csv(shipped.SMOKING_SETS)[["risk_set", "citation"]].to_numpy():
        read = read_factor_risks(SourceFile(shipped.SMOKING_SETS.with_stem(name)), codes)
        read = replace(read, rows=read.rows.assign(citation=citation))
        yield FactorSet(name, read, smoking_causes() if name == BY_CAUSE else (), is_shipped=True)


def chosen_sets(
    finder: FileFinder, file: StudyFile, factor: Factor, codes: Codes
) -> list[FactorSet]:
    """Return the factor's sets, with the headline first."""
    own = list(_own_sets(finder, factor, codes))
    built_in = list(_shipped_sets(codes)) if factor.is_ready_made else []
    if not factor.risk_sets:
        return own or built_in
    fitted = [
        FactorSet(f"{cohort.id}_smoking", cohort_id=cohort.id)
        for cohort in file.study.cohort
        if factor.is_ready_made and cohort.wants("cox") and not cohort.never_smokers_only
    ]
    known = {one.name: one for one in (*fitted, *built_in, *own)}
    location = f"{factor.location}, key 'risk_sets'"
    for name in (name for name in factor.risk_sets if name not in known):
        remedy = f"{suggestion(name, known)}Use any of: {listed(known)}."
        raise file.error(location, f"the factor has no risk set {quoted(name)}", remedy)
    if own and not any(one.name in factor.risk_sets for one in own):
        remedy = f"Add {quoted(own[0].name)} to it, or remove risks."
        raise file.error(location, "it leaves out the factor's own risks", remedy)
    return [known[name] for name in factor.risk_sets]


def load_set(raw: RawWriter, factor: Factor, one: FactorSet, position: int) -> None:
    row = {
        "position": position,
        "has_indirect": one.is_shipped and one.name == BY_CAUSE,
        "first_age": _FIRST_AGE if one.is_shipped or one.cohort_id else None,
        "cohort_id": one.cohort_id,
    }
    raw.insert(FACTOR_SETS, [row], factor=factor.id, risk_set=one.name)
    if one.risks:
        raw.insert(FACTOR_RISKS, raw.report(factor.subject, one.risks))
