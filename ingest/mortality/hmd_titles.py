"""Recognising a Human Mortality Database file by its title and header."""

import re
from dataclasses import dataclass

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import head_text
from lifegap.ingest.populations import KNOWN_CODES, code_of

_KINDS = {
    "deaths": "deaths",
    "exposure to risk": "exposures",
    "life tables": "life_table",
    "death rates": "death_rates",
    "population size": "population",
}
_TITLE = re.compile(
    r"(?P<subject>Deaths|Exposure to risk|Life tables|Death rates|Population size|Births"
    r"|Life expectancy at birth)\s*\((?P<detail>[^)]*)\)[\s,]*(?P<sex>Females|Males|Total)?",
    re.IGNORECASE,
)
_RELEASE = re.compile(r"Last modified:\s*([^;,]+)")
_FILE_NAME = re.compile(r"(?:\w+\.)?(?:Deaths|Exposures|[fm]ltper)_[15]x1\.", re.IGNORECASE)


@dataclass(frozen=True)
class HmdFile:
    """A file as its first lines describe it."""

    source: SourceFile
    description: str
    kind: str | None  # one of _KINDS; None for a file that no life table needs
    age_width: int  # 1, or 5 for the ages 0, 1-4, 5-9 and so on
    sex: str | None  # of a life table
    population: str | None  # None in a bulk file
    release: str | None
    header_line: int
    columns: tuple[str, ...]

    @property
    def is_bulk(self) -> bool:
        return self.columns[0] == "PopName"


def _population_in_path(source: SourceFile) -> str | None:
    """Return the code in a path like USA.Deaths_1x1.txt or USA/STATS/Deaths_1x1.txt."""
    path = source.location
    if prefix := re.match(r"([A-Za-z_]{3,7})\.\w+_?\d*.*\.", path.name):
        return prefix[1].upper()
    return path.parent.parent.name.upper() if path.parent.name.upper() == "STATS" else None


def is_named_like(source: SourceFile, population: str) -> bool:
    """Return whether a file's name is that of an HMD file that this population needs."""
    named = _FILE_NAME.match(source.name)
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
    """Return the file's description, or None if it has no HMD title and header."""
    title = None
    lines = head_text(source).split("\n")
    for number, line in enumerate(lines[:12], start=1):
        columns = line.split()
        if title and columns[:1] in (["Year"], ["PopName"]):
            subject, detail = title["subject"].lower(), title["detail"].lower()
            sex = {"females": "female", "males": "male"}.get((title["sex"] or "").lower())
            is_yearly = subject == "population size" or re.fullmatch(r"(period,? )?[15]x1", detail)
            kind = _KINDS.get(subject) if is_yearly else None
            # The title of a population file does not say which ages it has.
            is_grouped = any("1-4" in row.split() for row in lines[number : number + 9])
            name = title.string[: title.start()].strip(' ,"\t')
            release = _RELEASE.search(title.string)
            return HmdFile(
                source,
                title[0].strip(" ,\t"),
                None if kind == "life_table" and not sex else kind,
                5 if is_grouped else 1,
                sex,
                None if columns[0] == "PopName" else _population(source, name),
                release[1].strip() if release else None,
                number,
                tuple(columns),
            )
        title = title or _TITLE.search(" ".join(columns))
    return None
