"""The life tables of all the populations and years of a study."""

import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import stacked
from lifegap.analysis.life_tables.period import life_table
from lifegap.analysis.life_tables.single_ages import single_ages

_GIVEN = ["age_end", "deaths", "exposure", "death_rate", "death_probability"]
_COLUMNS = ("death_rate", "death_probability", "survivors", "person_years", "life_expectancy")
_LIFE_TABLES = pa.schema(
    [("period_id", pa.int32()), ("sex", pa.string()), ("age", pa.int32())]
    + [(name, pa.float64()) for name in (*_COLUMNS, "deaths", "exposure")]
    + [("is_mortality_approximated", pa.bool_())]
)


def life_tables(mortality: pd.DataFrame, reach: int = 0) -> pa.Table:
    """A life table per `period_id` and `sex`, with single ages below `reach` at least.

    `mortality` has a row per `age_start` and `age_end`, with a `death_rate` or a
    `death_probability` or, where a period has neither, `deaths` and `exposure`.
    """
    given = mortality.reindex(columns=["period_id", "sex", "age_start", *_GIVEN])
    given = given.astype({"age_start": int, **dict.fromkeys(_GIVEN, float)})
    tables = []
    for period_id, period in given.groupby("period_id"):
        of_sex, is_approximated = single_ages(period, reach)
        for sex, own in of_sex.items():
            table = life_table(own["death_rate"], sex, own["age"].iloc[0])
            keys = {
                "period_id": period_id,
                "sex": sex,
                "is_mortality_approximated": is_approximated,
            }
            repeated = {name: [value] * len(table) for name, value in keys.items()}
            tables.append({**own, **table, **repeated})
    return stacked(tables, _LIFE_TABLES)
