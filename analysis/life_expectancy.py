"""Years lost for all the results and draws of a study."""

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, stacked
from lifegap.analysis.life_tables import years_lost

_YEARS_LOST = pa.schema(
    [(name, pa.int32()) for name in ("result_id", "draw")] + [("years_lost", pa.float64())]
)


def years_lost_draws(
    results: pd.DataFrame, tables: pd.DataFrame, fractions: Floats, draws: int
) -> pa.Table:
    """Years lost in every draw, per `result_id`.

    `results` has a row for each age group that bears on a result's `age`, naming its
    `fraction_id` and the `period_id` and `sex` of its life table in `tables`. `fractions` is in
    the order of `fraction_id`, which counts from 0, and then of the draws from 0 to `draws`.
    """
    by_draw = fractions.reshape(-1, draws + 1)
    rates = {
        key: table.set_index("age")["death_rate"].sort_index()
        for key, table in tables.groupby(["period_id", "sex"])
    }
    parts = []
    for (result_id, age, period_id, sex), groups in results.groupby(
        ["result_id", "age", "period_id", "sex"]
    ):
        from_age = rates[period_id, sex].loc[age:]
        by_age = np.zeros((draws + 1, len(from_age)))
        for group in groups.itertuples():
            span = slice(max(group.age_start - age, 0), group.age_end - age)
            by_age[:, span] = by_draw[group.fraction_id, :, np.newaxis]
        parts.append(
            {
                "result_id": np.full(draws + 1, result_id),
                "draw": np.arange(draws + 1),
                "years_lost": years_lost(from_age, by_age, sex, age)[:, 0],
            }
        )
    return stacked(parts, _YEARS_LOST)
