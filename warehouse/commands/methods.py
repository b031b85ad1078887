"""`lifegap methods`."""

from pathlib import Path
from typing import Annotated

import typer

from lifegap.results.database import DEFAULT_PATH, open_warehouse


def methods(db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH)) -> None:
    """Print a methods section for this study, with references, in Markdown."""
    from lifegap.methods import methods_of

    with open_warehouse(db) as connection:
        print(methods_of(connection))
