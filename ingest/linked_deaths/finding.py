"""Finding the linked mortality file of each NHANES cycle, all of one release."""

from collections import defaultdict
from collections.abc import Sequence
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

NHANES_III = int(THIRD.key)
# NHANES III numbers its people from 3 to 53,623, across the numbers of the next five cycles.
_ABOVE_FIRST_CYCLE = 9965
_LONGEST_SEQN = 6


@dataclass(frozen=True)
class Deaths:
    """One linked file. `rows` is indexed by SEQN."""

    source: SourceFile
    first_year: int
    release: int
    rows: pd.DataFrame

    @property
    def file_read(self) -> FileRead:
        return FileRead(self.source, f"nchs_linked_mortality_{self.release}", len(self.rows))

    def of(self, seqns: pd.Index) -> pd.DataFrame:
        """The follow-up of these people, every one of whom a whole file lists."""
        lacking = seqns.difference(self.rows.index)
        if len(lacking):
            cause = f"it is cut off: it lacks {len(lacking):,} people, from SEQN {lacking[0]:.0f}"
            raise InputError(self.source, cause, DOWNLOAD_AGAIN)
        rows = self.rows.loc[seqns]
        return pd.DataFrame(
            {
                "is_linked": rows["ELIGSTAT"] == 1,
                "died": rows["MORTSTAT"].map({0: False, 1: True}).astype("boolean"),
                "follow_up_months": rows["PERMTH_EXM"],
            }
        )


def _file_name(first_year: int, release: int) -> str:
    years = "III" if first_year == NHANES_III else f"{first_year}_{first_year + 1}"
    return f"NHANES_{years}_MORT_{release}_PUBLIC.dat"


def _first_year(seqn: int) -> int | None:
    cycle = cycle_of(seqn)
    return int(cycle.key) if cycle and cycle.key.isdigit() else None


def _read(source: SourceFile) -> Deaths | None:
    fields, has_2011_layout = read_linked(source)
    seqns = pd.to_numeric(fields["id"], errors="coerce")
    is_third = seqns.min() <= _ABOVE_FIRST_CYCLE and (
        seqns.max() > _ABOVE_FIRST_CYCLE or seqns.min() > 1
    )
    first_year = NHANES_III if is_third else _first_year(seqns.min())
    if first_year is None:
        return None
    is_cut = (fields["ELIGSTAT"] == 1) & fields["PERMTH_INT"].isna()
    if is_cut.any():
        cause = "this eligible person has no months of follow-up"
        raise InputError(source, cause, DOWNLOAD_AGAIN, f"line {is_cut.idxmax()}")
    # Follow-up ends with the release's year, so its longest length tells 2015 from 2019.
    last_year = first_year + fields["PERMTH_INT"].max() / 12 - 1
    release = min(RELEASES[1:], key=lambda year: abs(year - last_year))
    rows = fields.set_index(seqns.to_numpy(float))
    return Deaths(source, first_year, RELEASES[0] if has_2011_layout else release, rows)


def _may_hold(source: SourceFile, first_years: Sequence[int]) -> bool:
    with suppress(InputError):
        seqn = first_id(source) or ""
        if seqn.isdigit() and len(seqn) <= _LONGEST_SEQN:
            is_early = int(seqn) <= _ABOVE_FIRST_CYCLE
            return _first_year(int(seqn)) in first_years or (is_early and NHANES_III in first_years)
    return False


def find_deaths(
    location: Path, sources: Sequence[SourceFile], first_years: Sequence[int], release: int | None
) -> dict[int, Deaths]:
    """Each cycle's file of `release`, or else of the latest release that every cycle has."""
    found: dict[int, dict[int, list[Deaths]]] = defaultdict(lambda: defaultdict(list))
    for source in sources:
        if _may_hold(source, first_years) and (deaths := _read(source)):
            found[deaths.first_year][deaths.release].append(deaths)
    for year in first_years:
        if not found[year] or (release and release not in found[year]):
            raise _missing(location, sources, year, release, list(found[year]))
    common = set.intersection(*(set(found[year]) for year in first_years))
    if not common:
        held = "; ".join(f"{year}: {listed(sorted(found[year]))}" for year in first_years)
        raise InputError(
            location,
            f"its linked mortality files are of different releases, by cycle {held}",
            "Releases end in different years and revise deaths, so they are never mixed. "
            f"Download the {RELEASES[-1]} file of every cycle.",
        )
    return {year: _only(found[year][release or max(common)]) for year in first_years}


def _only(copies: list[Deaths]) -> Deaths:
    first, *others = copies
    for other in others:
        if not other.rows.equals(first.rows):
            name = _file_name(first.first_year, first.release)
            cause = f"it and {other.source} both hold {name}, and they differ"
            raise InputError(first.source, cause, "Keep one of them.")
    return first


def _missing(
    location: Path, sources: Sequence[SourceFile], year: int, release: int | None, held: list[int]
) -> InputError:
    name = _file_name(year, release or RELEASES[-1])
    for source in sources:
        if source.name.upper().startswith(name.upper()) and not first_id(source):
            return wrong_content(source, "NCHS's linked mortality file", DOWNLOAD_AGAIN)
    beside = f" of the release {release}, only of {listed(sorted(held))}" if held else ""
    return InputError(
        location,
        f"there is no linked mortality file for the NHANES cycle {year}{beside}",
        f"Download {name} from NCHS into this folder, or give its folder as linked_mortality.",
    )
