"""`lifegap fetch`."""

import os
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from lifegap.commands.terminal import say, shown_progress
from lifegap.ingest.errors import InputError
from lifegap.messages import BuildError, log

if TYPE_CHECKING:
    from lifegap.ingest.download.session import Download

Source = Literal["nhanes", "hmd", "wpp", "ncd-risc", "who-mortality"]


def download(
    sets: Sequence[Sequence["Download"]],
    base_url: str | None = None,
    timeout: float = 60,
    retries: int = 4,
    needs_hmd_login: bool = False,
) -> Iterator[Path]:
    """Download the files, and yield the path of each once it is whole."""
    from lifegap.ingest.download import hmd, session

    with (
        shown_progress("the download was interrupted. Finished files are kept.") as progress,
        session.open_client(base_url, timeout) as client,
    ):
        report = partial(progress, "Downloading")
        opened = session.Session(client, timeout, retries, report, log.warning)
        try:
            if sets and needs_hmd_login:
                hmd.log_in(opened, os.environ, base_url)
            yield from opened.fetch(sets)
        except session.DownloadError as error:
            raise BuildError(str(error)) from error


def fetch(
    source: Annotated[Source, typer.Argument(help="The publisher.", case_sensitive=False)],
    names: Annotated[
        list[str] | None,
        typer.Argument(help="NHANES cycles by first year (1988 is NHANES III), HMD codes, or all."),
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
    """Download NHANES, the UN's mortality (wpp), NCD-RisC's BMI, WHO's causes, or HMD.

    HMD needs a login, in HMD_EMAIL and HMD_PASSWORD.
    """
    from lifegap.ingest.download import hmd, nhanes, session, world

    folder, base_url = data / source, base_url and session.checked_address(base_url)
    if source == "hmd":
        sets = hmd.downloads(names or [], folder, base_url)
    elif source == "nhanes":
        sets = nhanes.downloads(names or [], folder, base_url, linked_mortality)
    elif names:
        problem = "its files hold every country and year, so it takes no names"
        raise InputError(f"fetch {source}", problem, "Leave them out.")
    else:
        sets = world.downloads(source, folder, base_url)
    needed = [files for files in sets if force or not all(one.is_present() for one in files)]
    for path in download(needed, base_url, timeout, retries, source == "hmd"):
        print(path)
    if present := sum(map(len, sets)) - sum(map(len, needed)):
        say(f"{present} of the files were there already; --force downloads them again.")
    say(f"The files are in {folder}. `lifegap init {data}` writes a study for them.")
