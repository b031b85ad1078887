"""Placing a table's deaths in the causes of each risk set, for the years that a study has."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

import numpy as np
import pandas as pd

from lifegap.ingest.causes.files import nearest
from lifegap.ingest.causes.icd import COUNT, Codes, name_key
from lifegap.ingest.causes.names import COVID, KNOWN, OTHER, Cause, cause_named
from lifegap.ingest.causes.tables import TOTAL, CauseTable
from lifegap.ingest.errors import Advice, InputError, listed, quoted
from lifegap.ingest.reading import Reading
from lifegap.ingest.tables.vocabulary import SEXES

_FIRST_COVID_YEAR = 2020
_PANDEMIC = range(2020, 2023)
_MOST_CODES = 0.95  # a label with so many of its codes in one cause is taken as wholly that


class Placer:
    """Assigns a label to the cause that has most of its codes, or else that has its name."""

    def __init__(self, risk_set: str, causes: Sequence[Cause]) -> None:
        self.risk_set, self.causes = risk_set, causes
        self._named = {name_key(cause.name): at for at, cause in enumerate(causes)}
        self._owners = np.full(COUNT, self._named[OTHER])
        for at, cause in enumerate(causes):
            self._owners[cause.codes] = at

    def assign(self, label: str, codes: Codes) -> tuple[int, bool]:
        """Return the index of a label's cause, and whether the label covers other causes too."""
        if not len(codes):
            at = self._named.get(name_key(cause_named(label).name))
            return (self._named[OTHER], True) if at is None else (at, False)
        counts = np.bincount(self._owners[codes]) / len(codes)
        at = int(counts.argmax()) if counts.max() > 0.5 else self._named[OTHER]
        return at, bool(counts.max() < _MOST_CODES)


def _lacking(table: CauseTable, placer: Placer, cause_indices: np.ndarray) -> Iterator[str]:
    """Yield the causes with risks that a plain table lacks. A publisher omits only empty ones."""
    for at, cause in enumerate(placer.causes):
        if cause.risks_of == cause.name and at not in cause_indices:
            if not cause.icd10:
                raise InputError(
                    table.file.source,
                    f"it has no cause {quoted(cause.name)}, and the risk set {placer.risk_set} "
                    "gives that no codes",
                    f"Add a column icd10 to the risks, or use one of: {'; '.join(KNOWN)}.",
                )
            if table.file.format == "cause_table":
                yield cause.name


def _placed(table: CauseTable, placer: Placer, year: int) -> Reading[pd.DataFrame]:
    counted = table.counted
    labels, deaths = counted.deaths.index, counted.deaths.to_numpy()
    if year < _FIRST_COVID_YEAR:
        covid = set(KNOWN[COVID].codes)
        deaths = deaths * [
            [not (len(codes) and covid.issuperset(codes))] for codes in counted.codes
        ]
    cause_indices, is_mixed = np.array(list(map(placer.assign, labels, counted.codes))).T
    sums = np.zeros((2, len(placer.causes), deaths.shape[1]))
    np.add.at(sums, (is_mixed, cause_indices), deaths)
    starts, ends = np.tile(counted.deaths.columns.to_frame().to_numpy().T, len(placer.causes))
    rows = {
        "population": table.population,
        "year": year,
        "risk_set": placer.risk_set,
        "sex": table.sex,
        "cause": np.repeat([cause.name for cause in placer.causes], deaths.shape[1]),
        "age_start": starts,
        "age_end": np.minimum(ends, 999),
        "deaths": sums.sum(axis=0).ravel(),
        "mixed_deaths": sums[1].ravel(),
        "largest_mixed": labels[(deaths.sum(axis=1) * is_mixed).argmax()],
        "first_year": table.first_year,
        "last_year": table.last_year,
        "has_total": TOTAL in table.deaths.index,
    }
    lacking = list(_lacking(table, placer, cause_indices))
    problem = (
        f"{table.file.source.name} does not tell apart {listed(lacking)}, "
        f"so {placer.risk_set} attributes no deaths to that"
    )
    warnings = [Advice(problem, "Give finer causes, with their codes.")] if lacking else []
    return Reading(pd.DataFrame(rows), [table.file], [], warnings)


def _remarks(tables: Sequence[CauseTable], year: int) -> Reading[None]:
    used, *others = tables
    notes, warnings = [], []
    if rivals := {table.file.source.name for table in others} - {used.file.source.name}:
        name = used.file.source.name
        notes.append(f"{name} has the most causes, so it is used and not {listed(sorted(rivals))}.")
    if used.years != str(year):
        without = ", without COVID-19" * (year < _FIRST_COVID_YEAR <= used.last_year)
        problem = f"its deaths of {year} take the causes of {used.years}{without}"
        if year in _PANDEMIC and used.first_year < _FIRST_COVID_YEAR:
            remedy = "Add that year's own causes."
            warnings.append(Advice(f"{problem}, which have too little COVID-19", remedy))
        else:
            notes.append(f"{problem}.")
    return Reading(None, [used.file], notes, warnings)


def deaths_by_cause(
    tables: Sequence[CauseTable], years: Mapping[str, Collection[int]], placers: Sequence[Placer]
) -> Iterator[tuple[str, Reading[pd.DataFrame]]]:
    """Yield each population's rows for those of its `years` that have causes for both sexes."""
    held = defaultdict(list)
    for table in tables:
        held[table.population, table.sex].append(table)
    for population, wanted_years in years.items():
        for year in wanted_years:
            chosen = [nearest(held[population, sex], year) for sex in SEXES]
            for rivals in chosen if all(chosen) else ():
                yield population, _remarks(rivals, year)
                yield from ((population, _placed(rivals[0], one, year)) for one in placers)
