"""The diseases of diseases.toml, and the broader causes that may stand in for them."""

import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from lifegap.ingest.causes.icd import name_key

_FILE = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
SOURCES: dict[str, str] = _FILE["sources"]


@dataclass(frozen=True, eq=False)
class Disease:
    """A disease, or a broader cause if it has `parts`. diseases.toml explains the fields."""

    name: str
    gbd: Sequence[str] = ()
    also: Sequence[str] = ()
    ghe: int | None = None
    icd10: str | None = None
    source: str | None = None
    parts: Sequence[str] = ()
    holds: Sequence[str] = ()
    is_of_women: bool = False
    is_nonfatal: bool = False
    is_illness_only: bool = False
    is_whole: bool = False
    is_alike: bool = False

    @property
    def spellings(self) -> list[str]:
        return [self.name, *self.gbd, *self.also]

    @property
    def stands_for(self) -> list[str]:
        """Return the diseases among its parts, however deep, with the main one first."""
        return [name for part in self.parts for name in DISEASES[part].stands_for] or [self.name]


def _section(name: str) -> dict[str, Disease]:
    return {disease: Disease(disease, **keys) for disease, keys in _FILE[name].items()}


BROADER, PANDEMIC = _section("broader"), _section("pandemic")
DISEASES = _section("diseases") | BROADER
_EVERY = (*DISEASES.values(), *PANDEMIC.values())
_BY_KEY = {name_key(spelling): one for one in _EVERY for spelling in one.spellings}
BY_GHE_CODE = {one.ghe: one for one in _EVERY if one.ghe}


@lru_cache(maxsize=50_000)
def disease_named(label: str) -> Disease | None:
    return _BY_KEY.get(name_key(label))
