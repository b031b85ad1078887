"""The life tables of all the populations and years of a study."""

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import stacked
from lifegap.analysis.life_tables import life_table
from lifegap.analysis.old_age import smoothed_rates

_COLUMNS = ("death_rate", "death_probability", "survivors", "person_years", "life_expectancy")
_LIFE_TABLES = pa.schema(
    [("period_id", pa.int32()), ("sex", pa.string()), ("age", pa.int32())]
    + [(name, pa.float64()) for name in _COLUMNS]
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
