"""NCHS's public linked mortality files, for NHANES and NHIS, in the layouts of three releases."""

import re

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import head_text, not_data, whole_text

RELEASES = (2011, 2015, 2019)
DOWNLOAD_AGAIN = "Download it again from NCHS, and do not edit it."
# The causes that every public file tells apart, by their codes from 1. The last is all the rest.
LEADING_CAUSES = ("heart disease", "cancers", "other")

# First and last positions, from 1, in the releases of 2015 and 2019. The release of 2011 has one
# more field at 17, so each later field lies one position further on.
_LAYOUT = {
    "ELIGSTAT": (15, 15),
    "MORTSTAT": (16, 16),
    "UCOD_LEADING": (17, 19),
    "DODQTR": (22, 22),
    "DODYEAR": (23, 26),
    "WGT_NEW": (27, 34),
    "SA_WGT_NEW": (35, 42),
    "PERMTH_INT": (43, 45),
    "PERMTH_EXM": (46, 48),
}
_ID_WIDTH = 14
_WIDTH = 64
_RECORD = re.compile(r"\d[\dA-Za-z ]{13}[123][01. ]?[\d. ]*")
# Deaths have a cause, 001 to 010, from position 17; in 2011 a flag stands before it.
_CAUSE = r"0(?:0[1-9]|10)"


def _lines(text: str) -> list[str]:
    return [line.rstrip() for line in text.rstrip("\x1a").splitlines()]


def leading_causes(codes: pd.Series) -> pd.Series:
    """Return the names of the leading causes of death, which NCHS and IPUMS number alike."""
    heart, cancers, other = LEADING_CAUSES
    return codes.map(dict.fromkeys(range(3, 11), other) | {1: heart, 2: cancers}).astype("string")


def first_id(source: SourceFile) -> str | None:
    """Return the first respondent's id, or None if this is not a linked mortality file."""
    lines = [] if not_data(source) else [line for line in _lines(head_text(source)) if line][:3]
    is_linked = bool(lines) and all(_RECORD.fullmatch(line) for line in lines)
    return lines[0][:_ID_WIDTH].strip() if is_linked else None


def read_linked(source: SourceFile) -> tuple[pd.DataFrame, bool]:
    """Return `id` and the numeric fields, indexed by line, and whether the layout is 2011's."""
    lines = pd.Series(_lines(whole_text(source)), dtype=object)
    lines.index += 1
    lines = lines[lines != ""]
    _refuse(source, ~lines.str.fullmatch(_RECORD), "is not a linked mortality record")
    lines = lines.str.ljust(_WIDTH)
    is_shifted = _has_2011_layout(lines)
    fields = pd.DataFrame({"id": lines.str[:_ID_WIDTH].str.strip()})
    for name, (first, last) in _LAYOUT.items():
        shift = is_shifted and first > 16
        texts = lines.str[first - 1 + shift : last + shift].str.strip()
        fields[name] = pd.to_numeric(texts, errors="coerce").astype(np.float64)
        is_malformed = fields[name].isna() & ~texts.isin(("", "."))
        _refuse(source, is_malformed, f"has no number in the place of {name}")
    is_eligible = fields["ELIGSTAT"] == 1
    _refuse(source, is_eligible & fields["MORTSTAT"].isna(), "has no vital status")
    _refuse(source, fields["id"].duplicated(), "repeats a respondent")
    return fields, is_shifted


def _has_2011_layout(lines: pd.Series) -> bool:
    """Return whether the causes stand where 2011 has them. The wrong layout would parse too."""
    dead = lines[lines.str[15] == "1"]
    early, late = (int(dead.str[at : at + 3].str.fullmatch(_CAUSE).sum()) for at in (17, 16))
    if early == late:
        return bool((lines.str[48] != " ").any())
    return early > late


def _refuse(source: SourceFile, is_bad: pd.Series, problem: str) -> None:
    if is_bad.any():
        raise InputError(source, f"it {problem}", DOWNLOAD_AGAIN, f"line {is_bad.idxmax()}")
