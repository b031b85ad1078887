"""The code of each Human Mortality Database population, by the name in its files' titles."""

import tomllib
from pathlib import Path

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
    code = code_of(name) or name
    iso = code[:3] if is_whole_country(code) else code
    hmd_codes = [other for other in _NAMES if is_whole_country(other) and other[:3] == iso]
    return list(dict.fromkeys([name, code, iso, *hmd_codes]))
