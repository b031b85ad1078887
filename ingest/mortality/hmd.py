"""Human Mortality Database files: by country, by statistic, or in bulk with a PopName column."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.files.text import line_chunks
from lifegap.ingest.mortality.hmd_titles import HmdFile
from lifegap.ingest.mortality.series import COLUMNS, Series
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.vocabulary import SEXES

DOWNLOAD_AGAIN = "Log in at mortality.org and download it again."

_STATISTICS = {
    "deaths": "deaths",
    "exposures": "exposure",
    "population": "exposure",
    "life_table": "death_rate",
    "death_rates": "death_rate",
}
# For each width of age group, the label and the first age of every group.
_AGES = {
    1: {str(age): age for age in range(110)} | {"110+": 110},
    5: {"0": 0, "1-4": 1} | {f"{age}-{age + 4}": age for age in range(5, 110, 5)} | {"110+": 110},
}
# A year in which the territory changed is counted in the old borders, and then in the new.
_BORDERS = {"-": -0.25, "+": 0.25}
# From best to worst: the width of the age groups, and the kinds of file that are needed.
_CHOICES = (
    (1, ("deaths", "exposures")),
    (1, ("life_table",)),
    (1, ("deaths", "population")),
    (5, ("deaths", "exposures")),
    (5, ("life_table",)),
    (5, ("deaths", "population")),
    (1, ("death_rates",)),
    (5, ("death_rates",)),
)
# HMD's rates are unsmoothed, and often 0 or missing from about these ages.
_RATES_BELOW = {1: 95, 5: 100}
_NOTES = {
    "life_table": "its death rates are those of HMD's life tables.",
    "population": "its exposure is the mean of the population on 1 January and a year later.",
    "death_rates": "its death rates are HMD's unsmoothed ones, extrapolated at the oldest ages.",
}


def _lines(file: HmdFile) -> Iterator[tuple[int, str]]:
    for before, _, lines in line_chunks(file.source):
        for number, line in enumerate(lines, start=before + 1):
            if number > file.header_line and line.strip(" \t\x1a"):
                yield number, line


def _number(text: str) -> float:
    value = math.nan if text == "." else float(text)
    if text != "." and not 0 <= value < math.inf:
        raise ValueError(text)
    return value


def _year(text: str, kind: str | None) -> float:
    if kind == "population" and text[-1] in _BORDERS:
        return int(text[:-1]) + _BORDERS[text[-1]]
    return int(text)


def _mid_year(counts: np.ndarray) -> np.ndarray:
    """Return the mean of the counts on 1 January of each year and the next, in the same borders."""
    first, second = counts[:-1], counts[1:]
    is_pair = np.round(second[:, 0, 0]) - np.round(first[:, 0, 0]) == 1
    means = (first[is_pair] + second[is_pair]) / 2
    means[..., 0] = np.round(first[is_pair][..., 0])
    return np.asarray(means)


def _series_rows(file: HmdFile, sexes: Collection[str], rows: list[list[float]]) -> pd.DataFrame:
    """Return the rows of a Series, from rows of [year, a value per sex] for whole years."""
    starts = list(_AGES[file.age_width].values())
    years = np.array(rows).reshape(-1, len(starts), len(sexes) + 1)
    years = _mid_year(years) if file.kind == "population" else years
    table = years.reshape(-1, len(sexes) + 1)
    shared = {
        "year": table[:, 0].astype(int),
        "statistic": _STATISTICS[str(file.kind)],
        "age_start": np.tile(starts, len(years)),
        "age_end": np.tile([*starts[1:], np.nan], len(years)),
    }
    parts = [
        pd.DataFrame({**shared, "sex": sex, "value": table[:, position]})
        for position, sex in enumerate(sexes, start=1)
    ]
    long = pd.concat(parts, ignore_index=True)[COLUMNS]
    is_unsmoothed = file.kind == "death_rates"
    return long[long["age_start"] < _RATES_BELOW[file.age_width]] if is_unsmoothed else long


def read(file: HmdFile, wanted: Collection[str]) -> tuple[list[Series], set[str]]:
    """Return the series of the `wanted` populations, and the codes of all that the file holds."""
    due = list(_AGES[file.age_width])

    def damaged(problem: str, line: int) -> InputError:
        return InputError(file.source, problem, DOWNLOAD_AGAIN, f"line {line}")

    column_of_sex = {file.sex: "mx"} if file.sex else {"female": "Female", "male": "Male"}
    for column in ("Year", "Age", *column_of_sex.values()):
        if column not in file.columns:
            raise damaged(f"there is no column {column}", file.header_line)
    year_at, age_at, *value_at = map(file.columns.index, ("Year", "Age", *column_of_sex.values()))

    kept: dict[str, list[list[float]]] = defaultdict(list)
    held, count, number = set(), 0, file.header_line
    for number, line in _lines(file):
        count += 1
        fields = line.split()
        if len(fields) != len(file.columns):
            problem = f"it has {len(fields)} fields, not {len(file.columns)}, so it may be cut off"
            raise damaged(f"{problem}: {quoted(' '.join(fields))}", number)
        population = file.population or fields[0]
        held.add(population)
        if population not in wanted:
            continue
        rows = kept[population]
        try:
            row = [_year(fields[year_at], file.kind), *(_number(fields[at]) for at in value_at)]
        except ValueError as error:
            problem = f"a value is not a number of 0 or more: {quoted(' '.join(fields))}"
            raise damaged(problem, number) from error
        age = len(rows) % len(due)
        is_in_order = not rows or (row[0] == rows[-1][0] if age else row[0] > rows[-1][0])
        if fields[age_at] != due[age] or not is_in_order:
            found = f"age {quoted(fields[age_at])} of {fields[year_at]}"
            problem = f"rows are missing or repeated: {found} stands where age {due[age]} is due"
            raise damaged(problem, number)
        rows.append(row)

    if not count:
        raise damaged("it has a header but no rows", number)
    for population, rows in kept.items():
        if ages := len(rows) % len(due):
            problem = f"it is cut off: {population} {rows[-1][0]:.0f} ends at age {due[ages - 1]}"
            raise damaged(problem, number)
    record = FileRead(file.source, f"hmd_{file.kind}", count)
    notes = (_NOTES[file.kind],) if file.kind in _NOTES else ()
    return [
        Series(
            name, record, _series_rows(file, column_of_sex, rows), notes=notes, release=file.release
        )
        for name, rows in kept.items()
    ], held


class HmdReader:
    """Chooses the files that make a population's best life table, and parses only those.

    So a whole HMD download is cheap to name. Of a bulk file, only the `expected` are kept.
    """

    def __init__(self, expected: Iterable[str]) -> None:
        self.files: list[HmdFile] = []
        self.held: set[str] = set()  # the populations of the files that were parsed
        self._expected = set(expected)
        self._parsed: dict[HmdFile, dict[str, list[Series]]] = defaultdict(dict)

    def _series(self, file: HmdFile, population: str) -> list[Series]:
        parsed = self._parsed[file]
        if population not in parsed:
            wanted = self._expected - parsed.keys() if file.is_bulk else {population}
            series, held = read(file, wanted)
            self.held |= held
            parsed |= {code: [one for one in series if one.population == code] for code in wanted}
        return parsed[population]

    def _best(self, population: str) -> list[Series]:
        files = defaultdict(list)
        for file in self.files:
            if file.is_bulk or file.population == population:
                files[file.kind, file.age_width].append(file)

        def series(kind: str, width: int) -> list[Series]:
            return [one for file in files[kind, width] for one in self._series(file, population)]

        for width, kinds in _CHOICES:
            if all(files[kind, width] for kind in kinds) and all(
                _has_both_sexes(series(kind, width)) for kind in kinds
            ):
                # Where rates make the life table, deaths are still there to be attributed.
                return [one for k in dict.fromkeys((*kinds, "deaths")) for one in series(k, width)]
        return []

    def read(self, wanted: Collection[str]) -> list[Series]:
        self._expected.update(wanted)
        return [one for population in sorted(wanted) for one in self._best(population)]


def _has_both_sexes(series: Sequence[Series]) -> bool:
    return {sex for one in series for sex in one.rows["sex"].unique()} == set(SEXES)
