"""The factors by which subgroups scale the death rates that they borrow."""

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Integers


class RateScales:
    """Each such subgroup's mean risk over that of the people whose rates it borrows.

    `scales` has a `rate_scale` for each `fraction_id` and `draw` of those subgroups.
    """

    def __init__(self, scales: pa.Table, draws: int) -> None:
        positions, fraction_ids = pd.factorize(scales["fraction_id"].to_numpy())
        self._fraction_ids = pd.Index(fraction_ids)
        # The last row is all ones. An id that is not listed gets the index -1, and so that row.
        self._scales = np.ones((len(fraction_ids) + 1, draws + 1))
        self._scales[positions, scales["draw"].to_numpy()] = scales["rate_scale"].to_numpy()

    def at(self, fraction_ids: Integers) -> Floats | None:
        """Return the factors (ids x draws), or None if none of these rates is borrowed."""
        positions = self._fraction_ids.get_indexer(fraction_ids)
        return self._scales[positions] if (positions >= 0).any() else None
