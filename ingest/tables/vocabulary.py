"""The words that input tables use for sex and for the way BMI was obtained."""

import re

import numpy as np
from numpy.typing import NDArray

from lifegap.ingest.tables.batch import Batch

SEXES = ("female", "male")
BMI_MEASURES = ("measured", "self_reported", "corrected")

_SEX_WORDS = {
    **dict.fromkeys(("female", "females", "f", "woman", "women", "w"), "female"),
    **dict.fromkeys(("male", "males", "m", "man", "men"), "male"),
}
_ALL_WORDS = ("all", "both", "both_sexes", "total")
_CODE_BEFORE_LABEL = re.compile(r"^[(\[]?\d+[)\].:=_]+")


def sex_from_word(word: str) -> str | None:
    """The sex that a plain spelling names, also behind a code, as in "2. Female"."""
    return _SEX_WORDS.get(_CODE_BEFORE_LABEL.sub("", word))


def read_sexes(batch: Batch, can_be_all: bool = False) -> NDArray[np.object_]:
    """The `sex` column of a table of figures. Where `all` is allowed, an empty cell means it."""

    def meaning(word: str) -> str | None:
        return "all" if can_be_all and word in _ALL_WORDS else sex_from_word(word)

    remedy = "Use female, male or all." if can_be_all else "Use female or male, on separate rows."
    sexes = batch.mapped("sex", meaning, "is not a sex that this table can have", remedy)
    is_empty = ~sexes.astype(bool)
    if not can_be_all:
        batch.refuse(is_empty, "sex", "stands where a sex is needed", remedy)
    return np.where(is_empty, "all", sexes)
