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


def _alike(mortality: pd.DataFrame) -> Iterator[tuple[Integers, dict[str, Given]]]:
    """Some periods at a time that have the same figures for the same ages."""
    rows = mortality.reindex(columns=["period_id", "sex", *_GIVEN])
    rows = rows.astype(dict.fromkeys(_GIVEN, float)).sort_values(["sex", *_GIVEN[:2]])
    kinds: dict[tuple[tuple[str, ...], bytes, bytes], list[tuple[int, Floats]]] = defaultdict(list)
    for ids, sexes, *columns in blocks(rows, ["period_id"], rows.columns):
        figures = np.array(columns)
        kind = (tuple(sexes), np.nan_to_num(figures[:2]).tobytes(), np.isnan(figures).tobytes())
        kinds[kind].append((ids[0], figures))
    for (sexes, *_), periods in kinds.items():
        for first in range(0, len(periods), _AT_ONCE):
            ids, figures = map(np.array, zip(*periods[first : first + _AT_ONCE], strict=True))
            every = Given(*figures[0, :2], *figures[:, 2:].transpose(1, 0, 2))
            yield ids, {sex: every.at(np.equal(sexes, sex)) for sex in sorted(set(sexes))}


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
    for period_ids, of_sex in _alike(mortality):
        ages, tables, is_approximated = single_ages(of_sex, reach)
        for sex, own in tables.items():
            columns = own._asdict() | life_table_columns(own.death_rate, sex, ages[0])
            yield {
                "period_id": np.repeat(period_ids, len(ages)),
                "sex": sex,
                "age": np.tile(ages, len(period_ids)),
                "is_mortality_approximated": is_approximated,
                **{name: pa.array(own.ravel(), from_pandas=True) for name, own in columns.items()},
            }
