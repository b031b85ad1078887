"""The life tables of all the populations and years of a study."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Integers, Rows, blocks, table_of
from lifegap.analysis.life_tables.period import life_table_columns
from lifegap.analysis.life_tables.single_ages import Given, single_ages

_GIVEN = ["age_start", "age_end", "deaths", "exposure", "death_rate", "death_probability"]
_AT_ONCE = 400


def _batches_of_periods(mortality: pd.DataFrame) -> Iterator[tuple[Integers, dict[str, Given]]]:
    """Yield batches of periods that give the same columns for the same ages, with their ids."""
    table = mortality.reindex(columns=["period_id", "sex", *_GIVEN])
    table = table.astype(dict.fromkeys(_GIVEN, float)).sort_values(["sex", *_GIVEN[:2]])
    kinds: dict[tuple[tuple[str, ...], bytes, bytes], list[tuple[int, Floats]]] = defaultdict(list)
    for ids, sexes, *columns in blocks(table, ["period_id"], table.columns):
        values = np.array(columns)
        kind = (tuple(sexes), np.nan_to_num(values[:2]).tobytes(), np.isnan(values).tobytes())
        kinds[kind].append((ids[0], values))
    for (sexes, *_), periods in kinds.items():
        for first in range(0, len(periods), _AT_ONCE):
            ids, values = map(np.array, zip(*periods[first : first + _AT_ONCE], strict=True))
            every = Given(*values[0, :2], *values[:, 2:].transpose(1, 0, 2))
            yield ids, {sex: every.at(np.equal(sexes, sex)) for sex in sorted(set(sexes))}


@table_of(
    "period_id int, sex text, age int, death_rate double, death_probability double, "
    "survivors double, person_years double, life_expectancy double, deaths double, "
    "exposure double, is_mortality_approximated bool"
)
def life_tables(mortality: pd.DataFrame, reach: int = 0) -> Iterator[Rows]:
    """Yield a life table per `period_id` and `sex`, with single ages up to `reach` at least.

    `mortality` has a row per `age_start` and `age_end`, with a `death_rate` or a
    `death_probability` or, where a period has neither, `deaths` and `exposure`.
    """
    for period_ids, of_sex in _batches_of_periods(mortality):
        ages, tables, is_approximated = single_ages(of_sex, reach)
        for sex, singles in tables.items():
            columns = singles._asdict() | life_table_columns(singles.death_rate, sex, ages[0])
            yield {
                "period_id": np.repeat(period_ids, len(ages)),
                "sex": sex,
                "age": np.tile(ages, len(period_ids)),
                "is_mortality_approximated": is_approximated,
                **{
                    name: pa.array(grid.ravel(), from_pandas=True) for name, grid in columns.items()
                },
            }
