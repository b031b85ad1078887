"""Life tables and years lost for all the populations and draws of a study."""

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, stacked
from lifegap.analysis.life_tables import life_table, years_lost
from lifegap.analysis.old_age import smoothed_rates

_COLUMNS = ("death_rate", "death_probability", "survivors", "person_years", "life_expectancy")
_LIFE_TABLES = pa.schema(
    [("period_id", pa.int32()), ("sex", pa.string()), ("age", pa.int32())]
    + [(name, pa.float64()) for name in _COLUMNS]
)
_YEARS_LOST = pa.schema(
    [(name, pa.int32()) for name in ("result_id", "draw")] + [("years_lost", pa.float64())]
)


def life_tables(mortality: pd.DataFrame) -> pa.Table:
    """A life table per `period_id` and `sex`.

    `mortality` has a row per single `age`, with a ready `death_rate` or, where that is empty,
    `deaths` and `exposure`.
    """
    tables = []
    for period_id, period in mortality.groupby("period_id"):
        rates, deaths, exposures = (
            period.pivot(index="sex", columns="age", values=name)
            for name in ("death_rate", "deaths", "exposure")
        )
        ages = rates.columns.to_numpy()
        values = rates.to_numpy(float)
        if np.isnan(values).all():
            values = smoothed_rates(ages, deaths.to_numpy(float), exposures.to_numpy(float))
        for sex, own in zip(rates.index, values, strict=True):
            table = life_table(own, sex, ages[0]).assign(period_id=period_id, sex=sex)
            tables.append(dict(table.items()))
    return stacked(tables, _LIFE_TABLES)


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
