"""Countries by their usual names and codes: those of ISO 3166, and those in countries.toml."""

import re
import tomllib
import unicodedata
from collections.abc import Collection
from difflib import get_close_matches
from functools import cache
from pathlib import Path

from lifegap.ingest.errors import joined

_ABBREVIATIONS = {"st": "saint", "rep": "republic", "dem": "democratic", "fed": "federated"}
_FILLERS = {"the", "of", "and"}
_UNIONS = ("EU", "EA")  # Eurostat's tables have these beside their countries
_MOST_SUGGESTED = 3
_LEAST_LIKENESS = 0.8  # any less, and England would suggest Greenland


def _words(name: str) -> frozenset[str]:
    """Return a name's words, so that "Iran (Islamic Rep. of)" is "Islamic Republic of Iran"."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    words = re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f.'\u2019]", "", letters))
    # AND is also the code of Andorra.
    return frozenset({_ABBREVIATIONS.get(word, word) for word in words} - _FILLERS or words)


@cache
def _names() -> dict[str, str]:
    """Return the three-letter code of every name and code."""
    import pycountry  # most builds name their populations as their files do, and never get here

    fields = ("alpha_2", "alpha_3", "name", "common_name", "official_name")
    of_iso = {
        name: country.alpha_3
        for country in pycountry.countries
        for field, name in country
        if field in fields
    }
    others = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    return of_iso | {name: code for code, names in others.items() for name in (code, *names)}


@cache
def _codes() -> dict[frozenset[str], str]:
    return {_words(name): code for name, code in _names().items()}


def iso_code(name: str) -> str | None:
    """Return the three-letter code of the country that a name or a code stands for, if any.

    A whole name must match: "New Mexico" and "Korea" are no countries.
    """
    return _codes().get(_words(name))


def iso_codes(labels: Collection[str]) -> dict[str, str]:
    """Return the code of each country among the labels of one file.

    The labels are judged together. Beside TX, CA is not Canada; beside Texas, Georgia is a state.
    """
    codes = {label: code for label in labels if (code := iso_code(label))}
    others = [label for label in labels if label not in codes]
    if any(len(label) == 2 and label.upper() not in _UNIONS for label in others):
        codes = {label: code for label, code in codes.items() if len(label) != 2}
    if any(_words(label) == {"georgia"} for label in codes) and _has_us_state(others):
        codes = {label: code for label, code in codes.items() if _words(label) != {"georgia"}}
    return codes


def _has_us_state(labels: Collection[str]) -> bool:
    import pycountry

    states = (one for one in pycountry.subdivisions if one.country_code == "US")
    return not {_words(state.name) for state in states}.isdisjoint(map(_words, labels))


def suggested_country(name: str) -> str:
    """Return a sentence that offers the countries that an unknown name may mean, or nothing."""
    if iso_code(name):
        return ""
    names = [known for known in _names() if len(known) > 3]
    # Of each country, keep the name with the fewest words that holds all those of `name`.
    longer: dict[str, str] = {}
    for known in sorted(names, key=lambda known: len(known.split())):
        if _words(name) < _words(known):
            longer.setdefault(_names()[known], known)
    meant = sorted(longer.values())
    if not 0 < len(meant) <= _MOST_SUGGESTED:
        meant = get_close_matches(name.title(), names, n=1, cutoff=_LEAST_LIKENESS)
    return f"Did you mean {joined(map(repr, meant), 'or')}? " if meant else ""
