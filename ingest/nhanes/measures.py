"""NHANES's people with their BMI as measured and as reported, in pooled cycles."""

from collections.abc import Collection, Iterator, Mapping, Sequence

import pandas as pd

from lifegap.ingest.errors import listed
from lifegap.ingest.nhanes.cycles import CYCLES, THIRD, Cycle, pooled_weight
from lifegap.ingest.nhanes.domains import read_domains
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.people import read_people
from lifegap.ingest.nhanes.variables import IN_THIRD
from lifegap.ingest.reading import Reading
from lifegap.ingest.respondents.codebook import Codebook, Levels, Variable
from lifegap.ingest.respondents.domains import Domains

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
    factors: Sequence[Levels] = (),
) -> Reading[pd.DataFrame]:
    """Return the rows of `bmi_measure`, or of both measures, each with its subgroup and levels.

    Those who do not meet the `conditions` are marked as filtered out.
    """
    asked = Codebook(
        {}, by=by or {}, filter=[(Variable(n), v) for n, v in (conditions or {}).items()]
    )
    domains = domains or Domains()
    # These come first, so that a file is parsed with the variables that they add.
    groups = [
        read_domains(files, cycle, asked, factors, domains)
        for cycle in cycles
        if asked.wanted or factors
    ]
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
