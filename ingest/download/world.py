"""Where the UN, NCD-RisC and WHO keep their files, and how to tell that a download is complete."""

import re
from collections.abc import Callable
from pathlib import Path

from lifegap.ingest.causes import who
from lifegap.ingest.download.session import Download
from lifegap.ingest.download.who_ghe import asked_years
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import wrong_content
from lifegap.ingest.mortality import wpp
from lifegap.ingest.published.ncd_risc import NcdRisc

HOSTS = {
    "wpp": "https://population.un.org",
    "ncd-risc": "https://www.ncdrisc.org",
    "who-mortality": "https://cdn.who.int",
}
LAST_OBSERVED_YEAR = 2023  # of the UN's files below
_OF_WPP = "/wpp/assets/Excel%20Files/1_Indicator%20(Standard)/CSV_FILES/WPP2024_"
_OF_NCD_RISC = "/downloads/bmi-2026/adult/NCD_RisC_Nature_2026_BMI_"
_OF_WHO = "/media/docs/default-source/world-health-data-platform/mortality-raw-data/"
_YEARS = re.compile(r"_(\d{4})-(\d{4})\.")
# Each file with its rough size in megabytes, or 0 if we do not know it.
_PATHS = {
    "wpp": {
        f"{_OF_WPP}Life_Table_Abridged_Medium_1950-2023.csv.gz": 140,
        f"{_OF_WPP}Life_Table_Abridged_Medium_2024-2100.csv.gz": 140,
        f"{_OF_WPP}PopulationByAge5GroupSex_Medium.csv.gz": 45,
    },
    "ncd-risc": {
        f"{_OF_NCD_RISC}female_age_specific_country.zip": 10,
        f"{_OF_NCD_RISC}male_age_specific_country.zip": 10,
        f"{_OF_NCD_RISC}age_standardised_country.csv": 5,
    },
    "who-mortality": {f"{_OF_WHO}morticd10_part{part}.zip": 0 for part in range(1, 7)},
}


def _check_wpp(source: SourceFile) -> object:
    if not (file := wpp.recognise(source)):
        raise wrong_content(source, "a table of the UN's", "Download it again.")
    return file.content


def _check_ncd_risc(source: SourceFile) -> object:
    with FileFinder(source.path.parent) as finder:
        return NcdRisc(source.path, finder.find(source.path.name))


def _check_who(source: SourceFile) -> object:
    with FileFinder(source.path.parent) as finder:
        if not (table := who.recognise(finder.find_one(source.path.name))):
            raise wrong_content(source, "a table of WHO's deaths by cause", "Download it again.")
        return list(who.read(table, []))


_CHECKS: dict[str, Callable[[SourceFile], object]] = {
    "wpp": _check_wpp,
    "ncd-risc": _check_ncd_risc,
    "who-mortality": _check_who,
}


def _is_needed(path: str, years: str | None) -> bool:
    """Return whether a file has any of the years asked for. Only some files' names give theirs."""
    if years is None or years.strip() == "all" or not (span := _YEARS.search(path)):
        return True
    return any(
        int(span[1]) <= year <= int(span[2]) for year in asked_years(years, [LAST_OBSERVED_YEAR])
    )


def downloads(
    source: str, folder: Path, base_url: str | None, years: str | None = None
) -> list[list[Download]]:
    """Return the files of one of `HOSTS` that `years` need, each of which can stand alone."""
    host, check = base_url or HOSTS[source], _CHECKS[source]
    return [
        [Download(host + path, folder / path.rpartition("/")[2], check, megabytes * 10**6)]
        for path, megabytes in _PATHS[source].items()
        if _is_needed(path, years)
    ]
