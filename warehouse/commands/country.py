"""The study behind `lifegap build --country`, and its files."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from platformdirs import user_cache_path

from lifegap.commands.fetch import DownloadFailed, downloading, in_megabytes
from lifegap.commands.terminal import say
from lifegap.ingest.countries import iso_code, suggested_country
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.output import printable
from lifegap.whole_files import write_whole

if TYPE_CHECKING:
    from lifegap.ingest.download.who_ghe import Key

_SOURCES = ("wpp", "ncd-risc")
_CAUSES, _REGISTERED = "who-ghe", "who-mortality"
# The countries and years that WHO offered when it was last asked. With this list, a build whose
# files are all in the cache asks WHO nothing, even for a country that WHO lacks.
_OFFERED = "who-ghe.json"
_RETRIES = 2  # few, since a build can go on without WHO
_OF_ALL_CAUSES = "so the estimate is from all causes, and not by disease"


def country_study(
    countries: Sequence[str], years: str | None, data: Path | None
) -> tuple[dict[str, Any], Path]:
    """Return the study's keys and its folder: `data`, or else the user's cache, filled first."""
    names = list(dict.fromkeys(name.strip() for name in countries))
    names = ["all"] if {"all", "world"} & set(map(str.lower, names)) else names
    if data:
        return _study_of(names, years, _causes_in(data)), data
    _check_request(names, years)
    folder = _filled_cache(years or "latest")
    return _study_of(names, years, _fetched_causes(folder, names, years)), folder


def with_smoking(keys: dict[str, Any], folder: Path) -> dict[str, Any]:
    """Return the study with smoking. Any registered deaths in its folder serve smoking alone."""
    has_registered = any((folder / _REGISTERED).glob("[!.]*"))
    registered = [{"path": _REGISTERED, "factor": "smoking"}] * has_registered
    return keys | {"causes": [*keys["causes"], *registered], "factor": [{"id": "smoking"}]}


def _study_of(names: list[str], years: str | None, causes: Sequence[str]) -> dict[str, Any]:
    """Return the study's keys. docs/guides/getting-started.md shows such a study as a file."""
    some_years = [int(y) if y.strip().isdecimal() else y for y in (years or "").split(",")]
    return {
        "age_groups": [*range(20, 100, 10), 110],
        "life_expectancy_at": [20],
        "extend_risks": True,
        "standard_population": "who_2000",
        "mortality": [{"path": "wpp"}],
        "causes": [{"path": path} for path in causes],
        "survey": [
            {
                "id": "world",
                "format": "ncd_risc",
                "path": "ncd-risc",
                "countries": names,
                "years": some_years if len(some_years) > 1 else years or "latest",
            }
        ],
    }


def _causes_in(data: Path) -> list[str]:
    """Return the path of the causes in the user's own folder, if it has any. Nothing is fetched."""
    if not data.is_dir():
        return []  # the build says that it is not there
    for source in (name for name in _SOURCES if not (data / name).exists()):
        remedy = f"Run `lifegap fetch {source} --data {data}`, or leave --data out."
        raise InputError(data / source, "there is no such folder", remedy)
    if any((data / _CAUSES).glob("[!.]*")):
        return [_CAUSES]
    remedy = f"`lifegap fetch {_CAUSES} COUNTRY --data {data}` adds them."
    say(f"warning: {data / _CAUSES} holds no causes of death, {_OF_ALL_CAUSES}. {remedy}")
    return []


def _check_request(names: Sequence[str], years: str | None) -> None:
    """Refuse a mistyped country or year before hundreds of megabytes are downloaded."""
    from lifegap.ingest.download import who_ghe, world
    from lifegap.ingest.populations import is_whole_country
    from lifegap.load.surveys.borrowed import countries_in, suggested_region

    for name in names:
        is_country = iso_code(name) or is_whole_country(name.upper())
        if not (name == "all" or is_country or countries_in(name)):
            meant = suggested_region(name) or suggested_country(name)
            remedy = f"{meant}Give a country's name or its ISO code, such as BRA, or a region."
            raise InputError("--country", f"{quoted(name)} is no country that is known", remedy)
    who_ghe.asked_years(years, [world.LAST_OBSERVED_YEAR])


def _filled_cache(years: str) -> Path:
    from lifegap.ingest.download import world

    folder = user_cache_path("lifegap") / "data"
    sets = [
        files
        for source in _SOURCES
        for files in world.downloads(source, folder / source, None, years)
    ]
    if lacking := [files for files in sets if not files[0].path.exists()]:
        with downloading() as session:
            what = f"the UN's mortality and NCD-RisC's BMI ({in_megabytes(session, lacking)})"
            say(f"Downloading {what}, once, into {folder}. If it breaks off, it is resumed.")
            list(session.fetch(lacking))
    return folder


def _needed(
    names: Sequence[str], years: str | None, offered: Mapping[str, Sequence[int]]
) -> list["Key"]:
    """Return WHO's year that is nearest to each year of the study, for each country that it has."""
    from lifegap.ingest.causes.years import MOST_YEARS_APART
    from lifegap.ingest.download import who_ghe, world
    from lifegap.ingest.populations import same_population
    from lifegap.load.surveys.borrowed import countries_in

    named = [country for name in names for country in countries_in(name) or [name]]
    countries = offered if names == ["all"] else [same_population(n, offered) for n in named]
    keys = set()
    for country in filter(None, countries):
        held = offered[country]
        for year in who_ghe.asked_years(
            years, held if years == "all" else [world.LAST_OBSERVED_YEAR]
        ):
            apart, nearest = min((abs(own - year), own) for own in held)
            if apart <= MOST_YEARS_APART or year > world.LAST_OBSERVED_YEAR:
                keys.add(who_ghe.Key(country, nearest))
    return sorted(keys)


def _fetch_needed(folder: Path, names: Sequence[str], years: str | None) -> list["Key"]:
    """Return the countries and years that the study needs of WHO, once all are in `folder`."""
    from lifegap.ingest.download import who_ghe

    def lacking(keys: Sequence["Key"]) -> list["Key"]:
        return [key for key in keys if not (folder / _CAUSES / key.file_name).exists()]

    with suppress(OSError, ValueError):
        keys = _needed(names, years, json.loads((folder / _OFFERED).read_bytes()))
        if not lacking(keys):
            return keys
    with downloading(retries=_RETRIES, warn=lambda _: None) as session:
        service = who_ghe.Service(session, None)
        offered = service.offered()
        write_whole(folder / _OFFERED, json.dumps(offered))
        keys = _needed(names, years, offered)
        if missing := lacking(keys):
            count = f"{len(missing):,} file{'s' * (len(missing) > 1)}"
            say(f"Downloading WHO's estimates by disease ({count}), once, into {folder}.")
            list(service.fetch(missing, folder / _CAUSES))
    return keys


def _fetched_causes(folder: Path, names: Sequence[str], years: str | None) -> list[str]:
    """Return the paths of WHO's files for this study, or none if any could not be fetched.

    Only these are named, so that what else the cache holds changes neither a result nor its time.
    """
    from lifegap.ingest.download import who_ghe

    try:
        keys = _fetch_needed(folder, names, years)
    except DownloadFailed as error:
        problem = f"WHO's estimates could not be fetched, {_OF_ALL_CAUSES}"
        say(f"warning: {problem}. The next build tries again. ({printable(str(error))})")
        return []
    if not keys:
        what = listed(names) + f" in {years}" * bool(years)
        say(f"warning: WHO has no estimates for {what}, {_OF_ALL_CAUSES}.")
    files = {who_ghe.pattern_of_year(k.year) if names == ["all"] else k.file_name for k in keys}
    return [f"{_CAUSES}/{name}" for name in sorted(files)]
