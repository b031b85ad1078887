"""Where NCHS keeps NHANES's files, and how to tell that a download is complete."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from lifegap.ingest.download.session import Download
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import XPT_MAGIC, wrong_content
from lifegap.ingest.linked_deaths.finding import file_name, find_deaths
from lifegap.ingest.nhanes import third
from lifegap.ingest.nhanes.cycles import ALL_CYCLES, NOT_LINKED, THIRD, TOPICS, Cycle, cycle_key
from lifegap.ingest.nhanes.files import NhanesFiles

SURVEY_HOST = "https://wwwn.cdc.gov"
LINKAGE_HOST = "https://ftp.cdc.gov"
_LINKAGE_PATH = "/pub/Health_Statistics/NCHS/datalinkage/linked_mortality"
_RELEASE = 2019
_THIRD_PEOPLE = 33_994
_THIRD_FILES = {"adult.dat": third.ADULTS, "exam.dat": 17_030}  # the least rows that each has
_AGAIN = "Download it again."


def _check_topic(topic: str, cycle: Cycle, source: SourceFile) -> None:
    if source.head(len(XPT_MAGIC)) != XPT_MAGIC:
        raise wrong_content(source, "an XPT file", _AGAIN)
    NhanesFiles(source.path, [source]).read(topic, cycle, [])


def _check_rows(source: SourceFile, rows: int, least: int) -> None:
    if rows < least:
        raise InputError(source, f"it is cut off: it has {rows:,} rows of {least:,}", _AGAIN)


def _check_third(name: str, source: SourceFile) -> None:
    width = max(field.last for field in third.layout_of(name.removesuffix(".dat")))
    if not source.head(5).strip().isdigit():
        raise wrong_content(source, f"NHANES III's {name}", _AGAIN)
    with source.open() as stream:
        lengths = [len(line.rstrip(b"\r\n")) for line in stream if line.strip(b"\r\n\x1a")]
        stream.seek(-1, 2)
        is_ended = stream.read(1) in b"\r\n\x1a" or lengths[-1] == max(lengths)
    _check_rows(source, len(lengths), _THIRD_FILES[name])
    if max(lengths) < width or not is_ended:
        raise InputError(source, "its lines are cut off", _AGAIN)


def _check_linked(first_year: int, people: int, source: SourceFile) -> None:
    deaths = find_deaths(source.path, [source], [first_year], _RELEASE)[first_year]
    _check_rows(source, len(deaths.rows), people)


def _cycles(names: Sequence[str]) -> list[Cycle]:
    """Return the cycles that first years, labels such as 2003-2004, or `all` stand for."""
    remedy = f"Name first years from {listed(ALL_CYCLES)}; or all."
    if not names:
        raise InputError("fetch nhanes", "no cycle is named", remedy)
    keys: list[str] = []
    for name in names:
        try:
            keys += ALL_CYCLES if name.casefold() == "all" else [cycle_key(name)]
        except ValueError as error:
            raise InputError("fetch nhanes", f"{quoted(name)} is not a cycle", remedy) from error
    return [ALL_CYCLES[key] for key in dict.fromkeys(keys)]


def _files(cycle: Cycle, folder: Path, with_deaths: bool, base_url: str | None) -> list[Download]:
    host, year = base_url or SURVEY_HOST, int(cycle.key[:4])
    if cycle == THIRD:
        address, people = f"{host}/nchs/data/nhanes3/1a", _THIRD_PEOPLE
        checks = {name: partial(_check_third, name) for name in _THIRD_FILES}
    else:
        address = f"{host}/Nchs/Data/Nhanes/Public/{year}/DataFiles"
        people = cycle.published_rows("DEMO")
        checks = {f"{cycle.file_name(t)}.xpt": partial(_check_topic, t, cycle) for t in TOPICS}
    files = [Download(f"{address}/{name}", folder / name, check) for name, check in checks.items()]
    if with_deaths and cycle.key not in NOT_LINKED:
        name, check = file_name("NHANES", year, _RELEASE), partial(_check_linked, year, people)
        url = f"{base_url or LINKAGE_HOST}{_LINKAGE_PATH}/{name}"
        files.append(Download(url, folder / "mortality" / name, check))
    return files


def downloads(
    names: Sequence[str], folder: Path, base_url: str | None, with_deaths: bool
) -> list[list[Download]]:
    """Return the files of the cycles named, each of which can stand alone."""
    return [
        [one] for cycle in _cycles(names) for one in _files(cycle, folder, with_deaths, base_url)
    ]
