"""The form in which every mortality reader hands over its numbers."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from pathlib import PurePath

import pandas as pd

from lifegap.ingest.errors import InputError
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.reshaping.shape import Hints

COLUMNS = ["year", "sex", "statistic", "age_start", "age_end", "value"]
READY = ("death_rate", "death_probability")  # statistics that make a life table by themselves
# A life table can do without the ages from here: too few reach them to move it by 0.02 years.
OLDEST_NEEDED = 100


@dataclass(frozen=True)
class Fault:
    """What is wrong at one age of one year. It is raised only if a study needs that age."""

    year: int
    age: float
    error: InputError

    @property
    def note(self) -> str:
        """Return the note for a study that does not need the faulty age."""
        where = f"{PurePath(self.error.file).name}, {self.error.place}"
        lack = f"its life table of {self.year} does without age {self.age:g}"
        return f"{lack} ({where}: {self.error.cause})."


def _parts(rows: pd.DataFrame) -> Iterator[tuple[int, str, str]]:
    years, sexes, statistics = (rows[name].tolist() for name in COLUMNS[:3])
    kinds = (READY[0] if statistic in READY else statistic for statistic in statistics)
    return zip(years, sexes, kinds, strict=True)


@dataclass(frozen=True)
class Geography:
    """Where a source's populations lie."""

    populations: pd.DataFrame  # population, name, region and subregion
    people: pd.DataFrame  # region, year and people, for the world too
    country_people: pd.DataFrame  # iso_code, year and people


@dataclass(frozen=True)
class Series:
    """What one file says of one population.

    `rows` has `COLUMNS`. Its statistic is deaths, exposure, death_rate or death_probability; an
    open `age_end` is NaN.
    """

    population: str
    file: FileRead
    rows: pd.DataFrame
    group: str = ""  # a race or the like, within the place that `population` names
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()
    release: str | None = None
    caveats: Mapping[int, str] = field(default_factory=dict)  # warnings, each of one year
    faults: Sequence[Fault] = ()
    is_checked: bool = False  # whether its reader has seen that every year has every age
    projected_from: float = inf
    may_be_projected: bool = False  # whether even the years before `projected_from` may be
    life_expectancies: pd.DataFrame | None = None  # the source's own, by year, sex and age
    accept: Sequence[str] = ()  # the checks that its entry of the study accepts
    geography: Geography | None = None

    @property
    def publisher(self) -> str:
        return self.file.format.split("_")[0]

    @cached_property
    def years(self) -> set[int]:
        return set(self.rows["year"].unique().tolist())

    def of_year(self, year: int) -> pd.DataFrame:
        return self.rows[self.rows["year"].to_numpy() == year]

    @cached_property
    def parts(self) -> dict[tuple[int, str, str], int]:
        """Return the number of values by year, sex and statistic. Probabilities count as rates."""
        counted = self.rows[self.rows["value"].notna().to_numpy()]
        counts = Counter(
            dict.fromkeys(_parts(self.rows), 0) if len(counted) < len(self.rows) else {}
        )
        counts.update(_parts(counted))
        return counts


Reader = Callable[[], list[Series]]  # parses a file whose header has been recognised


@dataclass(frozen=True)
class TableOptions(Hints):
    """What a study says of a plain table that the table does not say itself."""

    year: int | None = None
    rate_per: float | None = None
    projected_from: int | None = None
    accept: tuple[str, ...] = ()


def series_rows(wide: pd.DataFrame, keys: Sequence[str] = ()) -> pd.DataFrame:
    """Return the rows of a Series with `keys`, from a column per statistic that may have gaps."""
    statistics = [name for name in ("deaths", "exposure", *READY) if name in wide]
    long = wide.melt([*keys, "year", "sex", "age_start", "age_end"], statistics, "statistic")
    return (
        long[[*keys, *COLUMNS]].dropna(subset="value").sort_values(COLUMNS[:4], ignore_index=True)
    )
