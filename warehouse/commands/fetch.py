"""`lifegap fetch`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from lifegap.commands.terminal import say, shown_progress


class Source(StrEnum):
    NHANES = "nhanes"
    HMD = "hmd"


def fetch(
    source: Annotated[Source, typer.Argument(help="The publisher.", case_sensitive=False)],
    names: Annotated[
        list[str] | None,
        typer.Argument(help="NHANES cycles by first year (1988 is NHANES III), HMD codes, or all."),
    ] = None,
    data: Annotated[
        Path, typer.Option(help="The data folder; files go in its nhanes/ or hmd/.")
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
    """Download NHANES, or HMD with the login in HMD_EMAIL and HMD_PASSWORD."""
    from lifegap.commands.fetching import Options, fetch_files

    options = Options(data, linked_mortality, force, base_url, timeout, retries)
    with shown_progress("the download was interrupted. Finished files are kept.") as progress:
        present = fetch_files(source.value, names or [], options, progress, print)
    if present:
        say(f"{present} of the files were there already; --force downloads them again.")
    say(f"The files are in {data / source.value}. `lifegap init {data}` writes a study for them.")
