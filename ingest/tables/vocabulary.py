"""The words that input tables use for sex and for the way BMI was obtained."""

import numpy as np
from numpy.typing import NDArray

from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.words import is_total, is_word

SEXES = ("female", "male")
BMI_MEASURES = ("measured", "self_reported", "corrected")


def sex_from_word(word: str) -> str | None:
    """Return the sex that a label names, also behind a code, as in "2. Female"."""
    return next((sex for sex in SEXES if is_word(word, sex)), None)


def sex_or_all(word: str) -> str | None:
    """Return the sex that a label names, or `all` for both sexes together or an unknown sex."""
    return sex_from_word(word) or ("all" if is_total(word) or is_word(word, "unknown") else None)


def read_sexes(batch: Batch, can_be_all: bool = False) -> NDArray[np.object_]:
    """Return the `sex` column of a published table. With `can_be_all`, an empty cell means all."""
    meaning = sex_or_all if can_be_all else sex_from_word
    remedy = "Use female, male or all" if can_be_all else "Use female or male, on separate rows"
    remedy += ', or say which it is in the study, as in translate = { Kobiety = "female" }.'
    sexes = batch.mapped("sex", meaning, "is not a sex that this table can have", remedy)
    is_empty = ~sexes.astype(bool)
    if not can_be_all:
        batch.refuse(is_empty, "sex", "stands where a sex is needed", remedy)
    return np.where(is_empty, "all", sexes)
