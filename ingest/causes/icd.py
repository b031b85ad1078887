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
_BESIDE_A_NAME = (
    r".*[(\[]([^()\[\]]*\d\d[^()\[\]]*)[)\]]",
    r"((?:[A-Z]\d\d[\d.]*[\s,;\u2013-]*)+)[\s:].*",
)


def _index(code: str, filler: str) -> int:
    digits = re.sub(r"\D", "", code).ljust(3, filler)
    return (ord(code[0]) - ord("A")) * 1000 + int(digits)


def _listed(text: str) -> Codes | None:
    text = re.sub(r"\s*[-\u2010-\u2015]\s*", "-", text.upper().replace("*", ""))
    spans = []
    for part in re.findall(r"[^\s,;_/]+", text):
        if not (found := _RANGE.fullmatch(part)):
            return None
        first, last = found[1], found[2] or found[1]
        last = last if last[0].isalpha() else first[0] + last
        spans.append(np.arange(_index(first, "0"), _index(last, "9") + 1))
    return np.unique(np.concatenate(spans)) if spans and all(map(len, spans)) else None


@lru_cache(maxsize=50_000)
def codes_in(label: str) -> Codes | None:
    """Return the codes in "I219", "D50-89, E", "Stroke (I60-I69)" or "I60-I69 Stroke", or None."""
    beside = (re.fullmatch(pattern, label.strip()) for pattern in _BESIDE_A_NAME)
    texts = [label, *(found[1].rstrip(" -\u2013") for found in beside if found)]
    return next((codes for codes in map(_listed, texts) if codes is not None), None)


def written(index: int) -> str:
    return f"{chr(ord('A') + index // 1000)}{index % 1000 / 10:04.1f}"


def name_key(name: str) -> str:
    """Return what two spellings of a cause's name have in common."""
    return plain_name(name.replace(",", " "))
