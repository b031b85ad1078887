"""The estimate and limits of each measure of each total, under any counterfactual.

Every figure is either a sum of fraction times amount over a total's parts, or a gain in a life
table.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, list_column, stream_of
from lifegap.analysis.bootstrap.limits import figure_columns
from lifegap.analysis.totals.core import ALL_LEVELS, Core, Counterfactual
from lifegap.analysis.totals.life_expectancy import LifeExpectancies
from lifegap.analysis.totals.sums import sums


def _of_level(fractions: Floats, shares: Sequence[Floats], level: int, ids: Integers) -> Floats:
    from_level = shares[level - 1][ids] if level else 1
    above = shares[level][ids] if level < len(shares) else 0
    return np.asarray(fractions[ids] * (from_level - above))


def attributable(
    core: Core,
    totals: pd.DataFrame,
    fractions: Floats,
    levels: Sequence[str],
    shares: Sequence[Floats],
) -> Iterator[Counterfactual]:
    """Yield the burden of BMI in its `totals`, and then the part of it in each level.

    For each of the `levels` but the first, `shares` has the share of the `fractions` (ids x draws)
    that is due to that level and those above it. A level has figures at all ages only.
    """
    yield Counterfactual(fractions.__getitem__, totals)
    totals = totals[totals["age"].isna() & totals["age_start"].isna()]
    measures = list(core.measures["measure"][core.measures["is_by_level"]])
    for number, level in enumerate(levels):
        of_level = partial(_of_level, fractions, shares, number)
        yield Counterfactual(of_level, totals, level=level, measures=measures)


def _drawn(core: Core, counterfactual: Counterfactual) -> Iterator[Rows]:
    yield from sums(core, counterfactual)
    if counterfactual.level == ALL_LEVELS:
        yield from LifeExpectancies(core, counterfactual, is_healthy=False)
        if core.has_yld.any():
            yield from LifeExpectancies(core, counterfactual, is_healthy=True)


@stream_of(
    "scenario_id text, total_id int, level text, measure text, estimate figure, is_partial bool, "
    "draws double[]"
)
def figures(core: Core, counterfactuals: Iterable[Counterfactual]) -> Iterator[Rows]:
    """Yield every figure. There is none where a part's fraction or amount is unknown.

    `draws` is NULL except for the totals that have `keeps_draws`, from whose years lost the gaps,
    differences and ranks are later made.
    """
    for counterfactual in counterfactuals:
        keeps_draws = np.zeros(len(core.totals), dtype=bool)
        keeps_draws[counterfactual.totals["total_id"]] = counterfactual.totals["keeps_draws"]
        for rows in _drawn(core, counterfactual):
            exists = ~np.isnan(rows["draws"][:, 0])
            is_kept = keeps_draws[rows["total_id"]] & (rows["measure"] != "healthy_years_lost")
            for chosen, with_draws in ((exists & is_kept, True), (exists & ~is_kept, False)):
                if chosen.any():
                    draws = rows["draws"][chosen]
                    yield figure_columns("estimate", draws) | {
                        "scenario_id": counterfactual.scenario_id,
                        "total_id": rows["total_id"][chosen],
                        "level": counterfactual.level,
                        "measure": rows["measure"],
                        "is_partial": rows["is_partial"][chosen] if "is_partial" in rows else False,
                        "draws": list_column(draws) if with_draws else None,
                    }
