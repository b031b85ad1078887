"""Each respondent's level of every risk factor, as one text with a character for each factor.

The character is a letter for a level (a for the first), `NO_ANSWER` or `UNLISTED`.
"""

from itertools import combinations
from string import ascii_lowercase

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import quoted
from lifegap.ingest.respondents.codebook import Codebook, Levels, Variable, key_of
from lifegap.ingest.respondents.domains import read_codes
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import Mask, is_comparison, keywords, numbers_among, spelled

MAX_LEVELS = len(ascii_lowercase)
NO_ANSWER = "-"  # an empty cell, or a code that is declared missing
UNLISTED = "?"  # any other code that is in no level


def _rows_in_levels(batch: Batch, levels: Levels, variable: Variable) -> tuple[list[Mask], Mask]:
    """Return which rows are in each level, by a code or by its name, and which have any answer."""
    codes, names, indices = read_codes(batch, variable)
    rows = indices.fill_null(len(codes)).to_numpy()
    spellings = np.array([keywords(codes), keywords(names)], object)
    in_levels = []
    for values in levels.codes.values():
        is_named = np.isin(spellings, spelled(values)).any(axis=0)
        is_in = np.append(is_named, False)[rows]
        # A group may be labelled "<18", and is then asked for by that name.
        if comparisons := [v for v in values if is_comparison(v) and v not in names.to_pylist()]:
            numbers = batch.numbers(key_of(variable.column), variable.missing)
            is_in |= numbers_among(numbers, comparisons)
        in_levels.append(is_in)
    is_missing = np.isin(spellings, spelled(variable.missing)).any(axis=0)
    return in_levels, np.append(~is_missing, False)[rows]


def _characters(batch: Batch, levels: Levels, variable: Variable | None) -> pa.Array:
    if variable is None:
        return pa.repeat(NO_ANSWER, len(batch))
    variable = variable.overridden({}, levels.missing)
    in_levels, has_answer = _rows_in_levels(batch, levels, variable)
    for (one, is_one), (other, is_other) in combinations(
        zip(levels.codes, in_levels, strict=True), 2
    ):
        problem = f"is in two levels of {levels.factor}, {quoted(one)} and {quoted(other)}"
        remedy = "Mend levels in the [[factor]], so that each code is in one."
        batch.refuse(is_one & is_other, key_of(variable.column), problem, remedy)
    characters = [NO_ANSWER, *ascii_lowercase[: len(in_levels)], UNLISTED]
    positions = np.argmax([~has_answer, *in_levels, has_answer], axis=0)
    return pa.array(characters).take(positions)


def read_levels(batch: Batch, codebook: Codebook) -> pa.Array:
    """Return the column `factor_levels`, for a codebook that has one or more factors."""
    by_factor = [_characters(batch, *factor) for factor in codebook.risk_factors]
    return pc.binary_join_element_wise(*by_factor, "")
