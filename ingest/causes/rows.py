"""Results as rows: one for each population, year, risk set, sex, cause and range of ages."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

import numpy as np
import pyarrow as pa

from lifegap.ingest.causes.names import OTHER
from lifegap.ingest.causes.placed import Figure
from lifegap.ingest.causes.results import Result
from lifegap.ingest.causes.tables import DEATHS, TOTAL, CauseTable
from lifegap.ingest.tables.vocabulary import SEXES

_OPEN_END = 999
# What is the same at every age of one cause, and the columns that go by age.
_Run = tuple[Mapping[str, object], Mapping[str, np.ndarray]]


@lru_cache(maxsize=100)
def _ages(table: CauseTable) -> dict[str, np.ndarray]:
    starts, ends = np.minimum(list(table.figures.columns), _OPEN_END).astype(np.int32).T
    return {"age_start": starts, "age_end": ends}


def _table(runs: Sequence[_Run]) -> pa.Table:
    if not runs:
        return pa.table({})
    keys, by_age = zip(*runs, strict=True)
    repeats = np.repeat(np.arange(len(runs)), [len(run["age_start"]) for run in by_age])
    columns = {
        name: pa.array(
            [run[name] for run in keys], pa.list_(pa.string()) if name == "marks" else None
        )
        for name in keys[0]
    }
    return pa.table(
        {name: column.take(repeats) for name, column in columns.items()}
        | {
            name: pa.array(np.concatenate([run[name] for run in by_age]), from_pandas=True)
            for name in by_age[0]
        }
    )


def _keys(result: Result, table: CauseTable) -> dict[str, object]:
    return {
        "population": result.population,
        "year": result.period.year,
        "risk_set": result.risk_set,
        "sex": table.sex,
    }


def _deaths(result: Result, sex: int) -> Iterator[_Run]:
    """Yield one sex's deaths. A cause of which only the illness is known has NaN for them."""
    deaths, measures = result.measures[DEATHS], result.measures.values()
    table, figures = deaths.tables[sex], deaths.figures[sex]
    keys = _keys(result, table) | {
        "first_year": table.first_year,
        "last_year": table.last_year,
        "largest_mixed": deaths.largest_mixed[sex],
    }
    zeros, unknown = (np.full(table.figures.shape[1], fill) for fill in (0.0, np.nan))
    of_causes = [item for chosen in measures for item in chosen.figures[sex].items()]
    broader = {cause for cause, figure in of_causes if figure.is_broader}
    for cause in dict.fromkeys(cause for cause, _ in of_causes if cause != TOTAL):
        marks = {
            "broader_cause": cause in broader,
            "some_diseases": cause == OTHER and any(chosen.lacking for chosen in measures),
            "pandemic_year": any(chosen.hides_pandemic for chosen in measures),
        }
        figure = figures.get(cause) or Figure(unknown)
        yield (
            keys | {"cause": cause, "marks": [mark for mark, has in marks.items() if has]},
            _ages(table)
            | {
                "deaths": figure.values,
                "log_error": unknown if figure.log_errors is None else figure.log_errors,
                "mixed_deaths": zeros if figure.mixed is None else figure.mixed,
                "ill_defined_deaths": zeros if figure.ill_defined is None else figure.ill_defined,
            },
        )


def _illness(result: Result, sex: int) -> Iterator[_Run]:
    for measure, chosen in result.measures.items():
        table = chosen.tables[sex]
        unknown = np.full(table.figures.shape[1], np.nan)
        for cause, figure in chosen.figures[sex].items() if measure != DEATHS else ():
            errors = unknown if figure.log_errors is None else figure.log_errors
            yield (
                _keys(result, table) | {"cause": cause, "measure": measure},
                _ages(table) | {"rate": figure.values, "log_error": errors},
            )


def death_rows(results: Sequence[Result]) -> pa.Table:
    return _table(
        [run for one in results for sex in range(len(SEXES)) for run in _deaths(one, sex)]
    )


def illness_rows(results: Sequence[Result]) -> pa.Table:
    return _table(
        [run for one in results for sex in range(len(SEXES)) for run in _illness(one, sex)]
    )
