"""`lifegap docs`."""

from pathlib import Path
from typing import Annotated

import typer

from lifegap.commands.terminal import say, shown_progress
from lifegap.results.database import DEFAULT_PATH


def docs(
    db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH),
    out: Annotated[Path, typer.Option(help="The folder to write.")] = Path("lifegap_docs"),
) -> None:
    """Write dbt's site of lineage and descriptions, your own models included."""
    from lifegap.lineage import write_site

    with shown_progress("it was interrupted, and nothing is written.") as progress:
        progress("Having dbt describe the models", "", None)
        page = write_site(db, out)
    say(f"Wrote {page}. It opens in a browser, with no server or network.")
