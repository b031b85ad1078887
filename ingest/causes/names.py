"""The causes into which a risk set divides all deaths."""

import tomllib
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

import numpy as np

from lifegap.ingest.causes.diseases import BROADER, DISEASES, SOURCES, Disease
from lifegap.ingest.causes.icd import COUNT, Codes, codes_in, name_key
from lifegap.ingest.tables.unread import stands_for_all

OTHER, COVID, ILL_DEFINED = "other", "covid-19", "ill-defined"
NATURAL = "other natural causes"  # all that a set does not name, but for injuries

_FILE = tomllib.loads(Path(__file__).with_name("causes.toml").read_text("utf-8"))
_OTHERS = ("other", "others", "other_causes", "all_other", "all_other_causes", "rest", "the_rest")
_COMMUNICABLE, _EXTERNAL = "communicable", "external causes"


@dataclass(frozen=True)
class Cause:
    """A cause of death. One without codes is `OTHER` or `NATURAL`, or is found by its name."""

    name: str
    icd10: str | None = None
    source: str | None = None
    risks_of: str | None = None  # the set's cause whose risks it takes
    also: tuple[str, ...] = ()  # its names in sources that give no codes
    within: tuple[str, ...] = ()  # the names or codes of broader causes that may stand in for it
    is_optional: bool = False  # if a set has such causes, a source must have all its others

    @property
    def codes(self) -> Codes:
        codes = codes_in(self.icd10 or "")
        return np.empty(0, int) if codes is None else codes


def _of_disease(disease: Disease) -> Cause:
    return Cause(disease.name, disease.icd10, SOURCES.get(disease.source or ""))


KNOWN = {
    name: Cause(name, entry["icd10"], _FILE["sources"][entry["source"]])
    for name, entry in _FILE["causes"].items()
}
_BY_KEY = {
    name_key(spelling): _of_disease(disease)
    for disease in DISEASES.values()
    for spelling in disease.spellings
}
_BY_KEY |= dict.fromkeys(_OTHERS, Cause(OTHER)) | {name_key(NATURAL): Cause(NATURAL)}
_BY_KEY |= {
    name_key(spelling): KNOWN[name]
    for name, entry in _FILE["causes"].items()
    for spelling in (name, *entry.get("also", ()))
}


def is_all_causes(label: str) -> bool:
    return stands_for_all(label, "cause")


@lru_cache(maxsize=50_000)
def cause_named(name: str, icd10: str | None = None, source: str | None = None) -> Cause:
    """Return a cause with the codes that are given, or else are in its name or known for it."""
    known = _BY_KEY.get(name_key(name))
    if icd10 := icd10 or (name if codes_in(name) is not None else None):
        return Cause(name.lower(), icd10, source)
    return known or Cause(name.lower())


def is_disease(cause: Cause) -> bool:
    """Return whether a cause is one of diseases.toml, with no other codes than it has there."""
    return cause.name in DISEASES and cause.icd10 == DISEASES[cause.name].icd10


def stand_ins(causes: Iterable[Cause]) -> list[Disease]:
    """Return the broader causes that may stand in, because a set has risks for all their parts."""
    names = {cause.name for cause in causes if cause.risks_of == cause.name and is_disease(cause)}
    return [
        broader
        for broader in BROADER.values()
        if names.issuperset(broader.stands_for) and broader.name not in names
    ]


def _shown(causes: Collection[Cause]) -> list[Cause]:
    """Return the common causes that are shown beside a set's own, each with any risks it takes."""
    names = {cause.name for cause in causes}
    usual = [KNOWN[name] for name, keys in _FILE["causes"].items() if keys.get("is_shown")]
    # COVID-19 is newer than the studies of risks. We give it the risks of the cause under which it
    # would have been counted.
    holder = next((name for name in (_COMMUNICABLE, NATURAL, OTHER) if name in names), None)
    covid = replace(KNOWN[COVID], risks_of=holder)
    if OTHER in names:
        return [covid]
    if NATURAL in names:
        return [covid, KNOWN[_EXTERNAL]]
    if all(map(is_disease, causes)):
        return []
    return [covid if cause.name == COVID else cause for cause in usual]


def partition(with_risks: Iterable[Cause]) -> list[Cause]:
    """Return a risk set's causes, their stand-ins, the usual causes beside them, and `OTHER`.

    A set of diseases alone has no usual causes. If a set has risks for `OTHER`, those risks apply
    to all remaining deaths, and only COVID-19 is shown separately.
    """
    causes = {cause.name: replace(cause, risks_of=cause.name) for cause in with_risks}
    shown = _shown(causes.values())
    for broader in stand_ins(causes.values()):
        if len(broader.parts) > 1:
            causes[broader.name] = replace(_of_disease(broader), risks_of=broader.stands_for[0])
    is_taken = np.zeros(COUNT, bool)
    for cause in causes.values():
        is_taken[cause.codes] = True
    for cause in shown:
        if not is_taken[cause.codes].any():
            causes.setdefault(cause.name, cause)
    causes.setdefault(OTHER, Cause(OTHER))
    return list(causes.values())
