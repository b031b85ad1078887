"""`lifegap report`."""

from pathlib import Path
from typing import Annotated

import typer

from lifegap.commands.terminal import say
from lifegap.ingest.errors import InputError
from lifegap.messages import BuildError
from lifegap.results.database import DEFAULT_PATH, open_warehouse
from lifegap.whole_files import write_whole


def report(
    db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH),
    out: Annotated[
        Path | None, typer.Option(help="The file to write. Default: the warehouse's, as .html.")
    ] = None,
    brief: Annotated[
        bool, typer.Option("--brief", help="Only two printed pages, for one population.")
    ] = False,
    title: Annotated[str | None, typer.Option(help="The report's title.")] = None,
) -> None:
    """Write a warehouse's findings, charts and tables as one HTML file that works offline."""
    from lifegap.report.page import render

    with open_warehouse(db) as connection:
        target = out or db.with_suffix(".html")
        if target.is_dir():
            raise InputError(target, "it is a folder", "Give --out a file, such as report.html.")
        if target.suffix.lower() not in (".html", ".htm"):  # it may be a study, or a file of data
            remedy = "Give --out a name that ends in .html. For a PDF, print it in a browser."
            raise InputError(target, "the report is an HTML file", remedy)
        html = render(connection, title, brief)
    try:
        write_whole(target, html)
    except OSError as error:
        raise BuildError(f"{target} could not be written: {error.strerror}") from error
    say(f"Wrote {target}. Open it in a browser.")
