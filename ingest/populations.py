"""The Human Mortality Database's populations, and which names stand for one population."""

import tomllib
from collections import defaultdict
from collections.abc import Collection
from pathlib import Path

from lifegap.ingest.countries import iso_code, iso_codes
from lifegap.ingest.tables.values import plain_name

_NAMES: dict[str, list[str]] = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
_CODES = {name.casefold(): code for code, names in _NAMES.items() for name in names}

KNOWN_CODES = frozenset(_NAMES)


def code_of(name: str) -> str | None:
    """Return the code of a name such as "France, Total Population" or "Sweden"."""
    return _CODES.get(name.casefold().removesuffix(", total population").strip())


def name_of(code: str) -> str | None:
    return _NAMES[code][0] if code in _NAMES else None


def country_of(code: str) -> str | None:
    """Return the ISO 3166 code of the country that a population is, or is a part of."""
    return code[:3] if code in _NAMES else None


def is_whole_country(code: str) -> bool:
    return code in _NAMES and (len(code) == 3 or code.endswith(("TNP", "_NP")))


def codes_for(name: str) -> list[str]:
    """Return what mortality files may call a country: this name, or its ISO or HMD codes."""
    place = _hmd_place(name) or iso_code(name) or name
    of_hmd = [code for code in _NAMES if _hmd_place(code) == place]
    return list(dict.fromkeys([name, code_of(name) or name, place, *of_hmd]))


def _hmd_place(name: str) -> str | None:
    """Return the ISO code of a whole country of HMD's, or HMD's own code for a part of one."""
    code = name.upper() if name.upper() in _NAMES else code_of(name)
    return code[:3] if code and is_whole_country(code) else code


def _places(names: Collection[str]) -> dict[str, str]:
    """Return a key for each name, which the other names of that population share."""
    countries = iso_codes(names)
    return {name: _hmd_place(name) or countries.get(name) or plain_name(name) for name in names}


def same_populations(names: Collection[str], known: Collection[str]) -> dict[str, str]:
    """Return what each of one source's `names` is called among another's, the `known`.

    "UK", "GBR" and HMD's "GBR_NP" are one population. A part of a country, such as Scotland, is
    never taken for the whole. A name with no match, or with several that tie, is left out.
    """
    found = {name: name for name in names if name in known}
    if len(found) == len(set(names)):
        return found
    candidates = defaultdict(list)
    for label, place in _places(known).items():
        candidates[place].append(label)
    for name, place in _places(names).items():
        if name not in found and (labels := candidates[place]):
            # Files of both HMD and the UN may be at hand, with DEUTNP and DEU.
            chosen = [code for code in codes_for(name) if code in labels][:1] or labels
            found |= {name: chosen[0]} if len(chosen) == 1 else {}
    return found


def same_population(name: str, known: Collection[str]) -> str | None:
    """Return what the population `name` is called among the `known`, as `same_populations` does."""
    return same_populations([name], known).get(name)
