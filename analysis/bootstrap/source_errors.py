"""Draws within the stated limits of a source's deaths and illness, and of a study's costs."""

import numpy as np
import pandas as pd
from scipy import sparse

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.bootstrap.randomness import stream


class SourceErrors:
    """How each part's amounts vary from draw to draw, as multiples of draw 0.

    `errors` has a row for each `part_id`, `basis` and `error_name`. Each `error_name` has one
    standard normal Z in each draw, and multiplies the amount by exp(Z se). The standard error se is
    `error_below` if Z is negative and `error_above` otherwise, so that asymmetric limits are kept.
    """

    def __init__(self, errors: pd.DataFrame, parts: int, draws: int, seed: int) -> None:
        columns, names = pd.factorize(errors["error_name"], sort=True)
        scores = np.zeros((len(names), draws + 1))
        for row, name in enumerate(names):
            scores[row, 1:] = stream(seed, "source", name).standard_normal(draws)
        self._scores = np.vstack([np.minimum(scores, 0), np.maximum(scores, 0)])
        self._errors = {}
        for basis, rows in errors.assign(column=columns).groupby("basis"):
            positions = rows["part_id"], rows["column"]
            sides = [
                sparse.csr_array((rows[side], positions), (parts, len(names)))
                for side in ("error_below", "error_above")
            ]
            self._errors[basis] = sparse.hstack(sides, format="csr")

    def applied(self, values: Floats, basis: str, part_ids: Integers) -> Floats:
        """Return `values` (parts x draws) times the parts' factors for one `basis`."""
        if basis not in self._errors or not (errors := self._errors[basis][part_ids]).nnz:
            return values
        return np.asarray(values * np.exp(errors @ self._scores))
