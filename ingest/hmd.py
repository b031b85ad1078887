"""Human Mortality Database files: by country, by statistic, or in bulk with a PopName column."""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.files import FileRead, SourceFile
from lifegap.ingest.hmd_populations import KNOWN_CODES, code_of
from lifegap.ingest.mortality_series import COLUMNS, Series
from lifegap.ingest.text import decode, open_text, read_lines

OPEN_AGE = 110
DOWNLOAD_AGAIN = "Log in at mortality.org and download it again."

_KINDS = {"deaths": "deaths", "exposure to risk": "exposures", "life tables": "life_table"}
_STATISTICS = {"deaths": "deaths", "exposures": "exposure", "life_table": "death_rate"}
_TITLE = re.compile(
    r"(?P<subject>Deaths|Exposure to risk|Life tables|Death rates|Population size|Births"
    r"|Life expectancy at birth)\s*\((?P<detail>[^)]*)\)[\s,]*(?P<sex>Females|Males|Total)?",
    re.IGNORECASE,
)
_RELEASE = re.compile(r"Last modified:\s*([^;,]+)")
_FILE_NAME = re.compile(r"(?:\w+\.)?(?:Deaths|Exposures|[fm]ltper)_1x1\.", re.IGNORECASE)
_AGES = [*map(str, range(OPEN_AGE)), f"{OPEN_AGE}+"]


@dataclass(frozen=True)
class HmdFile:
    """A file as its first lines describe it."""

    source: SourceFile
    description: str
    kind: str | None  # deaths, exposures or life_table; None for one that no life table needs
    sex: str | None  # of a life table
    population: str | None  # None in a bulk file
    release: str | None
    header_line: int
    columns: list[str]

    @property
    def is_bulk(self) -> bool:
        return self.columns[0] == "PopName"


def _population_in_path(source: SourceFile) -> str | None:
    """The code in a path like USA.Deaths_1x1.txt or USA/STATS/Deaths_1x1.txt."""
    path = source.location
    if prefix := re.match(r"([A-Za-z_]{3,7})\.\w+_?\d*.*\.", path.name):
        return prefix[1].upper()
    return path.parent.parent.name.upper() if path.parent.name.upper() == "STATS" else None


def is_named_like(source: SourceFile, population: str) -> bool:
    """Whether a file's name promises what this population's life table is made from."""
    named = _FILE_NAME.match(source.location.name)
    return bool(named) and _population_in_path(source) in (population.upper(), None)


def _population(source: SourceFile, name: str) -> str | None:
    in_title, in_path = code_of(name), _population_in_path(source)
    if in_title and in_path in KNOWN_CODES and in_path != in_title:
        raise InputError(
            source,
            f"its path says {in_path}, but its title says {name} ({in_title})",
            "Rename or move the file, or download it again.",
            "line 1",
        )
    return in_title or in_path or name or None


def recognise(source: SourceFile) -> HmdFile | None:
    """The file's description, or None if it has no HMD title and header."""
    title = None
    for number, line in enumerate(decode(source.head(4096)).split("\n")[:12], start=1):
        columns = line.split()
        if title and columns[:1] in (["Year"], ["PopName"]):
            subject, detail = title["subject"].lower(), title["detail"].lower()
            sex = {"females": "female", "males": "male"}.get((title["sex"] or "").lower())
            kind = _KINDS.get(subject) if re.fullmatch(r"period,? 1x1", detail) else None
            name = title.string[: title.start()].strip(' ,"\t')
            release = _RELEASE.search(title.string)
            return HmdFile(
                source,
                title[0].strip(" ,\t"),
                None if kind == "life_table" and not sex else kind,
                sex,
                None if columns[0] == "PopName" else _population(source, name),
                release[1].strip() if release else None,
                number,
                columns,
            )
        title = title or _TITLE.search(" ".join(columns))
    return None


def _lines(file: HmdFile) -> Iterator[tuple[int, str]]:
    number = 0
    with open_text(file.source) as text:
        while chunk := read_lines(file.source, text, number):
            for line in chunk.removesuffix("\n").split("\n"):
                number += 1
                if number > file.header_line and line.strip(" \t\x1a"):
                    yield number, line


def _number(text: str) -> float:
    value = math.nan if text == "." else float(text)
    if text != "." and not 0 <= value < math.inf:
        raise ValueError(text)
    return value


def _series_rows(kind: str, sexes: Collection[str], rows: list[list[float]]) -> pd.DataFrame:
    """Rows of [year, a value per sex], in whole years of ages, as the rows of a Series."""
    table = np.array(rows)
    ages = np.arange(len(table)) % len(_AGES)
    shared = {
        "year": table[:, 0].astype(int),
        "statistic": _STATISTICS[kind],
        "age_start": ages,
        "age_end": np.where(ages < OPEN_AGE, ages + 1, np.nan),
    }
    parts = [
        pd.DataFrame({**shared, "sex": sex, "value": table[:, place]})
        for place, sex in enumerate(sexes, start=1)
    ]
    return pd.concat(parts, ignore_index=True)[COLUMNS]


def read(file: HmdFile, wanted: Collection[str]) -> tuple[list[Series], set[str]]:
    """The series of the `wanted` populations, and the codes of all that the file holds."""
    assert file.kind

    def damaged(cause: str, line: int) -> InputError:
        return InputError(file.source, cause, DOWNLOAD_AGAIN, f"line {line}")

    labels = {file.sex: "mx"} if file.sex else {"female": "Female", "male": "Male"}
    for label in ("Year", "Age", *labels.values()):
        if label not in file.columns:
            raise damaged(f"there is no column {label}", file.header_line)
    year_at, age_at, *value_at = map(file.columns.index, ("Year", "Age", *labels.values()))

    kept: dict[str, list[list[float]]] = defaultdict(list)
    held, count, number = set(), 0, file.header_line
    for number, line in _lines(file):
        count += 1
        fields = line.split()
        if len(fields) != len(file.columns):
            cause = f"it has {len(fields)} fields, not {len(file.columns)}, so it may be cut off"
            raise damaged(f"{cause}: {quoted(' '.join(fields))}", number)
        population = file.population or fields[0]
        held.add(population)
        if population not in wanted:
            continue
        rows = kept[population]
        try:
            row = [int(fields[year_at]), *(_number(fields[place]) for place in value_at)]
        except ValueError as error:
            cause = f"a value is not a number of 0 or more: {quoted(' '.join(fields))}"
            raise damaged(cause, number) from error
        age = len(rows) % len(_AGES)
        is_in_order = not rows or (row[0] == rows[-1][0] if age else row[0] > rows[-1][0])
        if fields[age_at] != _AGES[age] or not is_in_order:
            found = f"age {quoted(fields[age_at])} of {row[0]}"
            cause = f"rows are missing or repeated: {found} stands where age {_AGES[age]} is due"
            raise damaged(cause, number)
        rows.append(row)

    if not count:
        raise damaged("it has a header but no rows", number)
    for population, rows in kept.items():
        if ages := len(rows) % len(_AGES):
            raise damaged(
                f"it is cut off: {population} {rows[-1][0]} ends at age {ages - 1}", number
            )
    record = FileRead(file.source, f"hmd_{file.kind}", count)
    return [
        Series(population, record, _series_rows(file.kind, labels, rows), file.release)
        for population, rows in kept.items()
    ], held
