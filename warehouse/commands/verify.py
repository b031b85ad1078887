"""`lifegap verify`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from lifegap.commands.sql import WRITERS, Format
from lifegap.commands.terminal import say, shown_progress
from lifegap.ingest.errors import InputError, listed


def verify(
    data: Annotated[
        Path | None,
        typer.Option(help="A folder with nhanes/ and hmd/, for the figures that need real files."),
    ] = None,
    format_: Annotated[Format, typer.Option("--format", help="How to print rows.")] = "table",
) -> None:
    """Compute each paper's figures afresh, and print them beside the published ones.

    Exits 1 if a figure that should match does not.
    """
    from lifegap.verify.scorecard import COLUMNS, records, score, write_scorecard

    if data is not None and not data.is_dir():
        raise InputError(data, "there is no such folder", "Check --data.")
    with shown_progress() as progress:
        scorecard = score(data, progress)
    if format_ == "table":
        write_scorecard(sys.stdout, scorecard)
    else:
        WRITERS[format_](sys.stdout, COLUMNS, records(scorecard))
    sys.stdout.flush()
    failed = [
        f"{paper}, {row.source} ({row.figure})"
        for paper, rows in scorecard.items()
        for row in rows
        if row.status == "fails"
    ]
    if failed:
        say(f"error: these should match the paper, and do not: {listed(failed, 5)}.")
        raise typer.Exit(1)
