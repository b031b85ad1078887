"""Utilities as rates of lost health, which take the place of years lived with disability."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from lifegap.ingest.causes.by_name import common_name
from lifegap.ingest.causes.tables import (
    DEATHS,
    DISUTILITY,
    TOTAL,
    UTILITY,
    UTILITY_LOSS,
    CauseTable,
)
from lifegap.ingest.errors import quoted


def _at(table: CauseTable, ages: np.ndarray) -> pd.DataFrame:
    """Return the table's figures at `ages`. Ages beyond its own take those of the nearest."""
    starts = table.figures.columns.get_level_values(0).to_numpy()
    columns = np.maximum(np.searchsorted(starts, ages, "right") - 1, 0)
    return table.figures.iloc[:, columns].set_axis(range(len(ages)), axis=1).fillna(0)


def _nearest(tables: Sequence[CauseTable], measure: str, year: int) -> CauseTable | None:
    own = [table for table in tables if table.measure == measure]
    return min(own, key=lambda table: abs(table.last_year - year), default=None)


def _rates(tables: Sequence[CauseTable], dated: CauseTable) -> CauseTable:
    """Return the disutility per person in the years of `dated`, a table of prevalence or deaths.

    That of all causes is 1 - utility, and that of a disease is its loss times its prevalence.
    """
    utility, losses = (_nearest(tables, name, dated.last_year) for name in (UTILITY, UTILITY_LOSS))
    if not utility:
        problem = "it has losses of utility, but not the utility of the whole population"
        remedy = "Add a column utility, and fill it in the rows of all causes."
        raise (losses or dated).error(problem, remedy)
    used = [utility, *([losses, dated] if losses else [])]
    starts = np.unique([start for table in used for start, _ in table.figures.columns])
    rates = 1 - _at(utility, starts).loc[[TOTAL]]
    if losses:
        prevalence = _at(dated, starts).rename(index=common_name)
        for label, loss in _at(losses, starts).iterrows():
            if dated.measure == DEATHS or common_name(label) not in prevalence.index:
                problem = f"it has a loss of utility for {quoted(label)}, but no prevalence of it"
                raise losses.error(problem, "Add its prevalence to [[causes]], under that name.")
            rates.loc[label] = loss * prevalence.loc[[common_name(label)]].iloc[0]
    columns = pd.MultiIndex.from_arrays([starts, [*starts[1:], np.inf]])
    return replace(
        utility,
        first_year=dated.first_year,
        last_year=dated.last_year,
        files=[file for table in used for file in table.files],
        figures=rates.set_axis(columns, axis=1),
        measure=DISUTILITY,
        log_errors=None,
    )


def with_disutility(tables: Sequence[CauseTable]) -> Iterator[CauseTable]:
    """Yield the tables, with rates of disutility in place of any utilities.

    Utilities change little over time, so they serve every year of a population's prevalence.
    """
    given = [table for table in tables if table.measure in (UTILITY, UTILITY_LOSS)]
    yield from (table for table in tables if table not in given)
    for key in dict.fromkeys((table.population, table.sex) for table in given):
        own = [table for table in tables if (table.population, table.sex) == key]
        measure = "prevalence" if any(table.measure == "prevalence" for table in own) else DEATHS
        yield from (_rates(own, dated) for dated in own if dated.measure == measure)
