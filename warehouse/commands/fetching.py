"""Filling a data folder with NHANES's or HMD's files."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from lifegap.ingest.download import hmd, nhanes
from lifegap.ingest.download.session import DownloadError, Session, checked_address, open_client
from lifegap.messages import BuildError, Progress, log


@dataclass(frozen=True)
class Options:
    data: Path
    with_deaths: bool = True
    force: bool = False
    base_url: str | None = None
    timeout: float = 60.0
    retries: int = 4


def fetch_files(
    source: str,
    names: Sequence[str],
    options: Options,
    progress: Progress,
    done: Callable[[Path], None],
) -> int:
    """Download what is not there whole already, and return how many files were."""
    folder, base_url = options.data / source, options.base_url and checked_address(options.base_url)
    if source == "hmd":
        sets = [hmd.downloads(code, folder, base_url) for code in hmd.population_codes(names)]
    else:
        sets = [
            [one]
            for key in nhanes.cycle_keys(names)
            for one in nhanes.downloads(key, folder, options.with_deaths, base_url)
        ]
    needed = [own for own in sets if options.force or not all(one.is_present() for one in own)]
    total, finished = sum(map(len, needed)), 0

    def report(name: str, part: float | None) -> None:
        progress("Downloading", name, (finished + (part or 0)) / total)

    with open_client(base_url, options.timeout) as client:
        session = Session(client, options.timeout, options.retries, report, log.warning)
        try:
            if needed and source == "hmd":
                hmd.log_in(session, os.environ, base_url)
            for own in needed:
                session.fetch(own)
                finished += len(own)
                for one in own:
                    done(one.path)
        except DownloadError as error:
            raise BuildError(str(error)) from error
    return sum(map(len, sets)) - total
