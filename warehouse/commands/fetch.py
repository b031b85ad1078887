"""`lifegap fetch`."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from lifegap.commands.terminal import say, shown_progress
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.messages import BuildError, log

if TYPE_CHECKING:
    from lifegap.ingest.download.session import Download, Session
    from lifegap.ingest.download.who_ghe import Key

Source = Literal["nhanes", "hmd", "wpp", "ncd-risc", "who-mortality", "who-ghe"]


class DownloadFailed(BuildError):
    """The server or the connection failed. An interruption by the user is not this."""


@contextmanager
def downloading(
    base_url: str | None = None,
    timeout: float = 60,
    retries: int = 4,
    warn: Callable[[str], None] = log.warning,
) -> Iterator["Session"]:
    """Yield a session that shows its progress. `warn` is told of each try that fails."""
    from lifegap.ingest.download import session

    with (
        shown_progress("the download was interrupted. What has arrived is kept.") as progress,
        session.open_client(base_url, timeout) as client,
    ):
        try:
            yield session.Session(client, timeout, retries, partial(progress, "Downloading"), warn)
        except session.DownloadError as error:
            raise DownloadFailed(str(error)) from error


def in_megabytes(session: "Session", sets: Sequence[Sequence["Download"]]) -> str:
    """Return how many files are to be downloaded and, if it is known, their size."""
    files = [file for downloads in sets for file in downloads]
    count, size = f"{len(files)} file{'s' * (len(files) > 1)}", session.size_of(files)
    return f"{count}, about {max(size / 10**6, 1):,.0f} MB" if size else count


def _downloads(
    source: Source,
    names: Sequence[str],
    folder: Path,
    base_url: str | None,
    with_deaths: bool,
    years: str | None,
) -> list[list["Download"]]:
    """Return the sets of files of a source that offers whole files."""
    from lifegap.ingest.download import hmd, nhanes, world

    if source == "hmd":
        return hmd.downloads(names, folder, base_url)
    if source == "nhanes":
        return nhanes.downloads(names, folder, base_url, with_deaths)
    if names:
        problem = "its files hold every country and year, so it takes no names"
        raise InputError(f"fetch {source}", problem, "Leave them out.")
    return world.downloads(source, folder, base_url, years)


def _who_ghe_keys(
    names: Sequence[str], years: str | None, offered: Mapping[str, Sequence[int]]
) -> list["Key"]:
    """Return the countries and years that are asked for, and refuse any that WHO lacks."""
    from lifegap.ingest.countries import suggested_country
    from lifegap.ingest.download.who_ghe import Key, asked_years
    from lifegap.ingest.mortality.years import spans
    from lifegap.ingest.populations import same_population

    countries = []
    for name in offered if not names or "all" in map(str.lower, names) else names:
        if not (country := same_population(name, offered)):
            remedy = f"{suggested_country(name)}It has {listed(offered, 200)}."
            raise InputError("fetch who-ghe", f"WHO has no estimates for {quoted(name)}", remedy)
        countries.append(country)
    held = {year for country in countries for year in offered[country]}
    asked = asked_years(years, held)
    if lacking := sorted(set(asked) - held):
        problem = f"WHO has no estimates for {spans(lacking)}"
        raise InputError("--years", problem, f"Choose from {spans(sorted(held))}.")
    return [
        Key(country, year)
        for country in dict.fromkeys(countries)
        for year in asked
        if year in offered[country]
    ]


def fetch(
    source: Annotated[Source, typer.Argument(help="The publisher.", case_sensitive=False)],
    names: Annotated[
        list[str] | None,
        typer.Argument(
            help="NHANES cycles by first year (1988 is NHANES III), HMD's populations, countries "
            "for who-ghe, or all."
        ),
    ] = None,
    years: Annotated[
        str | None,
        typer.Option(
            help="2010, 2000-2023, 2000,2010, latest or all. The default is the latest for "
            "who-ghe, and all for wpp."
        ),
    ] = None,
    data: Annotated[
        Path, typer.Option(help="The data folder; files go in a folder named for the source.")
    ] = Path(),
    linked_mortality: Annotated[
        bool, typer.Option(help="Also NHANES's files of linked deaths.")
    ] = True,
    force: Annotated[
        bool, typer.Option("--force", help="Download files that are there already.")
    ] = False,
    timeout: Annotated[
        float, typer.Option(min=0.1, max=3600, help="Seconds to wait for the server.")
    ] = 60,
    retries: Annotated[int, typer.Option(min=0, max=20, help="Further tries for each file.")] = 4,
    base_url: Annotated[
        str | None, typer.Option(help="A mirror, in place of the publisher's host.")
    ] = None,
) -> None:
    """Download NHANES, HMD, the UN's mortality (wpp), NCD-RisC's BMI, or WHO's causes.

    who-mortality is WHO's registered deaths, and who-ghe its estimates of deaths and illness for
    nearly every country. HMD needs a login, in HMD_EMAIL and HMD_PASSWORD.
    """
    from lifegap.ingest.download import hmd, session, who_ghe, world

    folder, base_url = data / source, base_url and session.checked_address(base_url)
    if years and source not in ("who-ghe", "wpp"):
        raise InputError("--years", "it goes only with who-ghe and wpp", "Leave it out.")
    with downloading(base_url, timeout, retries) as opened:
        if source == "who-ghe":
            service = who_ghe.Service(opened, base_url)
            keys = _who_ghe_keys(names or [], years, service.offered())
            lacking = [k for k in keys if force or not who_ghe.is_present(folder / k.file_name)]
            paths, present = service.fetch(lacking, folder), len(keys) - len(lacking)
        else:
            sets = _downloads(source, names or [], folder, base_url, linked_mortality, years)
            needed = [one for one in sets if force or not all(file.is_present() for file in one)]
            if needed and source == "hmd":
                hmd.log_in(opened, os.environ, base_url)
            if needed and source in world.HOSTS:
                say(f"Downloading {in_megabytes(opened, needed)}.")
            paths, present = opened.fetch(needed), sum(map(len, sets)) - sum(map(len, needed))
        for path in paths:
            print(path)
    if present:
        say(f"{present} of the files were there already; --force downloads them again.")
    say(f"The files are in {folder}. `lifegap init {data}` writes a study for them.")
