"""One bootstrap of NHANES's PSUs, shared by every stage of a projection."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.rao_wu import unit_multipliers
from lifegap.analysis.projection.layout import draw_rows

_UNIT = ["cycle", "stratum", "psu"]


class Bootstrap:
    """How many times each of `units`, rows of cycle, stratum and psu, counts in each draw.

    A cycle's draws depend on the seed and on that cycle alone.
    """

    def __init__(self, units: pd.DataFrame, draws: int, seed: int) -> None:
        self._units = pd.MultiIndex.from_frame(units[_UNIT].sort_values(_UNIT))
        self._times = np.ones((draws + 1, len(units)))
        first = 0
        for cycle, cycle_units in units.groupby("cycle"):
            rng = stream(seed, "projection", "cycle", cycle)
            for size in cycle_units.groupby("stratum").size():
                times = unit_multipliers(rng, np.ones(size, np.int64), draws, adjust_single=True)
                self._times[1:, first : first + size] = times
                first += size

    def totals(self, rows: pd.DataFrame, values: Floats) -> Floats:
        """Return the sum of each column of `values` in each draw. `rows` give each row's PSU."""
        by_unit = np.zeros((len(self._units), values.shape[1]))
        np.add.at(by_unit, self._units.get_indexer(pd.MultiIndex.from_frame(rows[_UNIT])), values)
        return self._times @ by_unit


@table_of("projection_id text, sample text, sex text, position int, category text, draws double[]")
def total_draws(cells: pd.DataFrame, bootstrap: Bootstrap) -> Iterator[Rows]:
    """Yield the total weight of each sample, sex, position and category, in each draw."""
    keys = ["projection_id", "sample", "sex", "position"]
    for key, group_cells in cells.groupby(keys):
        category_of_cell, categories = pd.factorize(group_cells["category"], sort=True)
        weights = np.eye(len(categories))[category_of_cell] * group_cells[["weight"]].to_numpy()
        totals = bootstrap.totals(group_cells, weights)
        yield draw_rows(totals, {"category": categories}, **dict(zip(keys, key, strict=True)))
