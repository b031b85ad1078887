"""Finding the linked mortality file of each year of NHANES or NHIS, all of one release."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import wrong_content
from lifegap.ingest.linked_deaths.reader import DOWNLOAD_AGAIN, RELEASES, first_id, read_linked
from lifegap.ingest.nhanes.cycles import THIRD, cycle_of
from lifegap.ingest.reading import FileRead

_NHANES_III = int(THIRD.key)
# NHANES III numbers its people from 3 to 53,623, across the numbers of the next five cycles.
_ABOVE_FIRST_CYCLE = 9965
_SEQN, _PUBLICID = r"\d{1,6}", r"\d{14}"


@dataclass(frozen=True)
class Deaths:
    """One linked file. `rows` is indexed by SEQN or PUBLICID, as a number."""

    source: SourceFile
    survey: str
    year: int | None  # the first of a cycle
    release: int
    rows: pd.DataFrame

    @property
    def file_read(self) -> FileRead:
        return FileRead(self.source, f"nchs_linked_mortality_{self.release}", len(self.rows))

    def of(self, ids: pd.Index | pd.Series) -> pd.DataFrame:
        """Return the rows of these people. Refuse a file that lacks any, as it must be cut off."""
        if len(lacking := pd.Index(ids).difference(self.rows.index)):
            who = "sample adults, from PUBLICID" if self.survey == "NHIS" else "people, from SEQN"
            problem = f"it is cut off: it lacks {len(lacking):,} {who} {lacking[0]:.0f}"
            raise InputError(self.source, problem, DOWNLOAD_AGAIN)
        return self.rows.loc[ids].assign(is_linked=lambda rows: rows["ELIGSTAT"] == 1)


def file_name(survey: str, year: int, release: int) -> str:
    cycle = "III" if year == _NHANES_III else f"{year}_{year + 1}"
    return f"{survey}_{year if survey == 'NHIS' else cycle}_MORT_{release}_PUBLIC.dat"


def _first_year(seqn: float) -> int | None:
    cycle = cycle_of(seqn)
    return int(cycle.key) if cycle and cycle.key.isdigit() else None


def _possible_years(source: SourceFile, survey: str) -> set[int | None]:
    """Return the survey years that a file may be of, going by its first respondent."""
    with suppress(InputError):
        id_ = first_id(source) or ""
        if survey == "NHIS" and re.fullmatch(_PUBLICID, id_):
            return {int(id_[:4])}
        if survey == "NHANES" and re.fullmatch(_SEQN, id_):
            return {_first_year(int(id_)), _NHANES_III if int(id_) <= _ABOVE_FIRST_CYCLE else None}
    return set()


def _refuse(source: SourceFile, is_bad: pd.Series, problem: str) -> None:
    if is_bad.any():
        raise InputError(source, problem, DOWNLOAD_AGAIN, f"line {is_bad.idxmax()}")


def _of_nhanes(source: SourceFile, fields: pd.DataFrame, is_2011: bool) -> tuple[int | None, int]:
    seqns = pd.to_numeric(fields["id"], errors="coerce")
    is_third = seqns.min() <= _ABOVE_FIRST_CYCLE and (
        seqns.max() > _ABOVE_FIRST_CYCLE or seqns.min() > 1
    )
    year = _NHANES_III if is_third else _first_year(seqns.min())
    is_cut = (fields["ELIGSTAT"] == 1) & fields["PERMTH_INT"].isna()
    _refuse(source, is_cut, "this eligible person has no months of follow-up")
    # Follow-up ends with the release's year, so its longest length tells 2015 from 2019.
    last_year = (year or 0) + fields["PERMTH_INT"].max() / 12 - 1
    return year, RELEASES[0] if is_2011 else min(RELEASES[1:], key=lambda r: abs(r - last_year))


def _of_nhis(source: SourceFile, fields: pd.DataFrame, is_2011: bool) -> tuple[int, int]:
    """Return a file's survey year and release: that in its name, or the first to fit its deaths."""
    _refuse(source, ~fields["id"].str.fullmatch(_PUBLICID), "this PUBLICID is not 14 digits")
    last_death = int(fields["DODYEAR"].fillna(0).max())
    fitting = [year for year in RELEASES if year >= last_death and (year > 2011) != is_2011]
    named = re.search(r"MORT_(\d{4})", source.name.upper())
    release = int(named[1]) if named else min(fitting, default=last_death)
    if release < last_death:
        problem = f"it is named as the release of {release}, but has deaths in {last_death}"
        raise InputError(source, problem, DOWNLOAD_AGAIN)
    return int(fields["id"].iloc[0][:4]), release


def read_deaths(source: SourceFile, survey: str) -> Deaths:
    fields, is_2011 = read_linked(source)
    year, release = (_of_nhis if survey == "NHIS" else _of_nhanes)(source, fields, is_2011)
    ids = pd.to_numeric(fields.pop("id"), errors="coerce")
    return Deaths(source, survey, year, release, fields.set_index(ids))


def find_deaths(
    location: Path,
    sources: Sequence[SourceFile],
    years: Sequence[int],
    release: int | None,
    survey: str = "NHANES",
    read: Callable[[SourceFile, str], Deaths] = read_deaths,
) -> dict[int, Deaths]:
    """Return each year's file of `release`, or else of the latest release that every year has."""
    found: dict[int | None, dict[int, list[Deaths]]] = defaultdict(lambda: defaultdict(list))
    for source in sources:
        if _possible_years(source, survey) & set(years):
            deaths = read(source, survey)
            found[deaths.year][deaths.release].append(deaths)
    for year in years:
        if not found[year] or (release and release not in found[year]):
            raise _missing(location, sources, survey, year, release, sorted(found[year]))
    if not (common := set.intersection(*(set(found[year]) for year in years))):
        held = "; ".join(f"{year}: {listed(sorted(found[year]))}" for year in years)
        raise InputError(
            location,
            f"its linked mortality files are of different releases, by year {held}",
            "Releases end in different years and revise deaths, so they are never mixed. "
            f"Download the {RELEASES[-1]} file of every year.",
        )
    for year in years:
        first, *others = found[year][release or max(common)]
        for other in (other for other in others if not other.rows.equals(first.rows)):
            name = file_name(survey, year, first.release)
            problem = f"it and {other.source} both hold {name}, and they differ"
            raise InputError(first.source, problem, "Keep one of them.")
    return {year: found[year][release or max(common)][0] for year in years}


def _missing(
    location: Path,
    sources: Sequence[SourceFile],
    survey: str,
    year: int,
    release: int | None,
    held: list[int],
) -> InputError:
    name = file_name(survey, year, release or RELEASES[-1])
    for source in sources:
        if source.name.upper().startswith(name.upper()) and not first_id(source):
            return wrong_content(source, "NCHS's linked mortality file", DOWNLOAD_AGAIN)
    beside = f" of the release {release}, only of {listed(held)}" if held else ""
    return InputError(
        location,
        f"there is no linked mortality file for {survey} {year}{beside}",
        f"Download {name} from NCHS into this folder, give its folder as linked_mortality, or "
        "leave the year out.",
    )
