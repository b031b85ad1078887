"""Codes of ICD-10, as sets of the 26,000 that have four characters: A00.0 is 0, Z99.9 is 25,999."""

import re
from functools import lru_cache
from typing import TypeAlias

import numpy as np

from lifegap.ingest.tables.values import plain_name

Codes: TypeAlias = np.ndarray  # in rising order
COUNT = 26_000

_CODE = r"(?:[A-Z](?:\d\d(?:\.?[\dX])?)?)"
_RANGE = re.compile(rf"({_CODE})(?:-({_CODE}|\d\d(?:\.\d)?))?")
_LIST = r"[A-Z]\d\d[\d.]*(?:(?:[\s,;\u2010-\u2015-]+|\s+to\s+)[A-Z]?\d\d[\d.]*)*"
# Codes stand in the last brackets that have any, or else before the name, or else after it.
_BESIDE_A_NAME = (
    r".*[(\[](?:ICD[ -]?10:? )?([^()\[\]]*\d\d[^()\[\]]*)(?:[)\]][^()\[\]]*)?",
    rf"({_LIST})[\s:].*",
    rf".*?(?<![Vv]itamin)[\s:,]({_LIST})",
)
_EXCLUDING = re.compile(
    r"[\s,;(]+(?:excluding|excludes|excl\.?|exc\.|except|without|minus|sauf|hors|ohne|excepto)[\s:]",
    re.IGNORECASE,
)
_LIKE_A_RANGE = re.compile(r"\b[A-Z]\d\d(?:\.\d)?\s*[\u2010-\u2015-]\s*[A-Z]?\d\d")


def _index(code: str, filler: str) -> int:
    digits = re.sub(r"\D", "", code).ljust(3, filler)
    return (ord(code[0]) - ord("A")) * 1000 + int(digits)


def _listed(text: str) -> Codes | None:
    text = re.sub(r"\s*[-\u2010-\u2015]\s*", "-", text.upper().replace("*", ""))
    text = re.sub(r"\s+TO\s+", "-", text)
    spans = []
    for part in re.findall(r"[^\s,;_/]+", text):
        if not (found := _RANGE.fullmatch(part)):
            return None
        first, last = found[1], found[2] or found[1]
        last = last if last[0].isalpha() else first[0] + last
        spans.append(np.arange(_index(first, "0"), _index(last, "9") + 1))
    return np.unique(np.concatenate(spans)) if spans and all(map(len, spans)) else None


def _beside_a_name(label: str) -> Codes | None:
    beside = (re.fullmatch(pattern, label.strip()) for pattern in _BESIDE_A_NAME)
    texts = [label, *(found[1] for found in beside if found)]
    return next((codes for codes in map(_listed, texts) if codes is not None), None)


@lru_cache(maxsize=50_000)
def codes_in(label: str) -> Codes | None:
    """Return the codes in "I219", "D50-89, E", "Stroke (I60-I69)" or "Cancer C00-C97", or None.

    "I00-I99, excluding I60-I69" has the codes that are left. In "Cancer, except skin (C00-C43)"
    the codes are those of the whole label, and "Cancer, except C44" does not give its own.
    """
    if not (excluding := _EXCLUDING.search(label)):
        return _beside_a_name(label)
    before, after = label[: excluding.start()], label[excluding.end() :].strip()
    if after.count(")") > after.count("("):
        after = after.removesuffix(")")
    kept, excluded = _beside_a_name(before), _beside_a_name(after)
    if kept is None:
        return excluded if after.endswith(")") else None
    return kept if excluded is None or len(excluded) >= len(kept) else np.setdiff1d(kept, excluded)


def has_unread_codes(label: str) -> bool:
    """Return whether a label seems to have codes, though `codes_in` finds none."""
    excludes = _EXCLUDING.search(label) and re.search(r"\b[A-Z]\d\d\b", label)
    return codes_in(label) is None and bool(excludes or _LIKE_A_RANGE.search(label))


def mask_of(icd10: str) -> np.ndarray:
    """Return which of all the codes are in a list of codes."""
    is_listed = np.zeros(COUNT, bool)
    is_listed[codes_in(icd10)] = True
    return is_listed


def written(index: int) -> str:
    return f"{chr(ord('A') + index // 1000)}{index % 1000 / 10:04.1f}"


def name_key(name: str) -> str:
    """Return what two spellings of a cause's name have in common."""
    return plain_name(name.replace(",", " ").replace("\u2019", "'"))
