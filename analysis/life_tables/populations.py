"""The life tables of all the populations and years of a study."""

from collections.abc import Iterator

import pandas as pd

from lifegap.analysis.arrays import Rows, table_of
from lifegap.analysis.life_tables.period import life_table
from lifegap.analysis.life_tables.single_ages import single_ages

_GIVEN = ["age_end", "deaths", "exposure", "death_rate", "death_probability"]


@table_of(
    "period_id int, sex text, age int, death_rate double, death_probability double, "
    "survivors double, person_years double, life_expectancy double, deaths double, "
    "exposure double, is_mortality_approximated bool"
)
def life_tables(mortality: pd.DataFrame, reach: int = 0) -> Iterator[Rows]:
    """A life table per `period_id` and `sex`, with single ages below `reach` at least.

    `mortality` has a row per `age_start` and `age_end`, with a `death_rate` or a
    `death_probability` or, where a period has neither, `deaths` and `exposure`.
    """
    given = mortality.reindex(columns=["period_id", "sex", "age_start", *_GIVEN])
    given = given.astype({"age_start": int, **dict.fromkeys(_GIVEN, float)})
    for period_id, period in given.groupby("period_id"):
        of_sex, is_approximated = single_ages(period, reach)
        for sex, own in of_sex.items():
            table = life_table(own["death_rate"], sex, own["age"].iloc[0])
            keys = {"period_id": period_id, "sex": sex}
            yield {**own, **table, **keys, "is_mortality_approximated": is_approximated}
