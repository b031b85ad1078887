"""The causes into which a risk set divides all deaths."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from lifegap.ingest.causes.icd import COUNT, Codes, codes_in, name_key
from lifegap.ingest.tables.unread import stands_for_all

OTHER, COVID, ILL_DEFINED = "other", "covid-19", "ill-defined"

_FILE = tomllib.loads(Path(__file__).with_name("causes.toml").read_text("utf-8"))
_OTHERS = ("other", "others", "other_causes", "all_other", "all_other_causes", "rest", "the_rest")


@dataclass(frozen=True)
class Cause:
    """A cause of death. One without codes is `OTHER`, or is found in a table by its name."""

    name: str
    icd10: str | None = None
    source: str | None = None
    risks_of: str | None = None  # the set's cause whose risks it takes

    @property
    def codes(self) -> Codes:
        codes = codes_in(self.icd10 or "")
        return np.empty(0, int) if codes is None else codes


KNOWN = {
    name: Cause(name, entry["icd10"], _FILE["sources"][entry["source"]])
    for name, entry in _FILE["causes"].items()
}
_BY_KEY = dict.fromkeys(_OTHERS, Cause(OTHER)) | {
    name_key(spelling): KNOWN[name]
    for name, entry in _FILE["causes"].items()
    for spelling in (name, *entry.get("also", ()))
}


def is_all_causes(label: str) -> bool:
    return stands_for_all(label, "cause")


def cause_named(name: str, icd10: str | None = None, source: str | None = None) -> Cause:
    """Return a cause with the codes that are given, or else are in its name or known for it."""
    known = _BY_KEY.get(name_key(name))
    if icd10 := icd10 or (name if codes_in(name) is not None else None):
        return Cause(name.lower(), icd10, source)
    return known or Cause(name.lower())


def partition(with_risks: Iterable[Cause]) -> list[Cause]:
    """Return the causes of a risk set, the usual causes that they do not overlap, and `OTHER`.

    If the set has risks for `OTHER`, those risks serve all the rest, and only ill-defined causes
    and COVID-19 are shown apart.
    """
    causes = {cause.name: replace(cause, risks_of=cause.name) for cause in with_risks}
    rest = OTHER if OTHER in causes else None
    is_taken = np.zeros(COUNT, bool)
    for cause in causes.values():
        is_taken[cause.codes] = True
    shown = [name for name, keys in _FILE["causes"].items() if keys.get("is_shown")]
    for name in (ILL_DEFINED, COVID) if rest else shown:
        if not is_taken[KNOWN[name].codes].any():
            causes.setdefault(name, replace(KNOWN[name], risks_of=rest))
    causes.setdefault(OTHER, Cause(OTHER))
    return list(causes.values())
