"""The linked mortality file of each year of NHIS, all of one release."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.linked_deaths.reader import DOWNLOAD_AGAIN, RELEASES, first_id, read_linked
from lifegap.ingest.nhis.files import is_survey_file
from lifegap.ingest.reading import FileRead

_ID = r"\d{14}"


@dataclass(frozen=True)
class Linked:
    """`rows` is indexed by PUBLICID, as a number."""

    source: SourceFile
    release: int
    rows: pd.DataFrame

    @property
    def file_read(self) -> FileRead:
        return FileRead(self.source, f"nchs_linked_mortality_{self.release}", len(self.rows))

    def of(self, ids: pd.Series) -> pd.DataFrame:
        """The follow-up of these people, every one of whom a whole file lists."""
        lacking = ids[~ids.isin(self.rows.index)]
        if len(lacking):
            cause = f"it lacks {len(lacking):,} sample adults, such as PUBLICID {lacking.iloc[0]}"
            raise InputError(self.source, cause, DOWNLOAD_AGAIN)
        rows = self.rows.loc[ids].set_axis(ids.index)
        return pd.DataFrame(
            {
                "is_linked": rows["ELIGSTAT"] == 1,
                "is_dead": rows["MORTSTAT"],
                "death_year": rows["DODYEAR"],
                "death_quarter": rows["DODQTR"].where(rows["DODQTR"].between(1, 4)),
                "survey_weight": rows["SA_WGT_NEW"],
            }
        )


def _year_of(source: SourceFile) -> int | None:
    with suppress(InputError):
        if not is_survey_file(source) and re.fullmatch(_ID, id_ := first_id(source) or ""):
            return int(id_[:4])
    return None


def _read(source: SourceFile) -> Linked:
    """The release is the one in the file's name, or else the first that fits its deaths."""
    fields, has_2011_layout = read_linked(source)
    is_odd = ~fields["id"].str.fullmatch(_ID)
    if is_odd.any():
        place = f"line {is_odd.idxmax()}"
        raise InputError(source, "this PUBLICID is not 14 digits", DOWNLOAD_AGAIN, place)
    last_death = int(fields["DODYEAR"].fillna(0).max())
    fitting = [year for year in RELEASES if year >= last_death and (year > 2011) != has_2011_layout]
    named = re.search(r"MORT_(\d{4})", source.name.upper())
    release = int(named[1]) if named else min(fitting, default=last_death)
    if release < last_death:
        cause = f"it is named as the release of {release}, but has deaths in {last_death}"
        raise InputError(source, cause, DOWNLOAD_AGAIN)
    return Linked(source, release, fields.set_index(fields["id"].astype("int64")))


def find_linked(
    location: Path, sources: Sequence[SourceFile], years: Collection[int], release: int | None
) -> dict[int, Linked]:
    """Each year's file of `release`, or else of the latest release that every year has."""
    found: dict[int, dict[int, Linked]] = {year: {} for year in years}
    for source in sources:
        if (year := _year_of(source)) in found:
            linked = _read(source)
            first = found[year].setdefault(linked.release, linked)
            if not first.rows.equals(linked.rows):
                cause = f"it and {source} both hold the deaths of NHIS {year}, and they differ"
                raise InputError(first.source, cause, "Keep one of them.")
    for year, own in found.items():
        if not own or (release and release not in own):
            raise InputError(
                location,
                f"there is no linked mortality file for NHIS {year}"
                + (f" of the release {release}" if own else ""),
                f"Download NHIS_{year}_MORT_{release or RELEASES[-1]}_PUBLIC.dat from NCHS into "
                "this folder, give its folder as linked_mortality, or leave the year out of years.",
            )
    common = set.intersection(*(set(own) for own in found.values()))
    if not common:
        held = "; ".join(f"{year}: {listed(sorted(own))}" for year, own in found.items())
        cause = f"its linked mortality files are of different releases, by year {held}"
        raise InputError(location, cause, f"Download the {RELEASES[-1]} file of every year.")
    return {year: own[release or max(common)] for year, own in found.items()}
