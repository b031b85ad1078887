"""`lifegap report`."""

from pathlib import Path
from typing import Annotated

import typer

from lifegap.commands.terminal import say
from lifegap.results.database import DEFAULT_PATH, open_warehouse


def report(
    db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH),
    out: Annotated[
        Path | None, typer.Option(help="The file to write. Default: the warehouse's, as .html.")
    ] = None,
) -> None:
    """Write a warehouse's findings, charts and tables as one HTML file that works offline."""
    from lifegap.report.page import render
    from lifegap.report.saving import check_target, save

    with open_warehouse(db) as connection:
        target = out or db.with_suffix(".html")
        check_target(target)
        save(render(connection), target)
    say(f"Wrote {target}. Open it in a browser.")
