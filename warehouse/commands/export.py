"""`lifegap export`."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from lifegap.commands.terminal import say, shown_progress
from lifegap.ingest.errors import InputError
from lifegap.results.database import DEFAULT_PATH

Format = Literal["parquet", "csv", "xlsx"]


def _take_extra_arguments(context: typer.Context, target: str) -> str:
    """Allow extra arguments, since Typer would print them, and one may hold a password."""
    context.allow_extra_args = True
    return target


def export(
    context: typer.Context,
    target: Annotated[
        str,
        typer.Argument(
            help="A folder, a workbook (.xlsx) or a SQLAlchemy database URL.",
            callback=_take_extra_arguments,
        ),
    ],
    db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH),
    format_: Annotated[
        Format | None, typer.Option("--format", help="Default: xlsx for a workbook, else parquet.")
    ] = None,
    table: Annotated[
        list[str] | None, typer.Option(help="Only this table. Can be repeated.")
    ] = None,
    exclude: Annotated[
        list[str] | None, typer.Option(help="Leave this table out. Can be repeated.")
    ] = None,
    labels: Annotated[
        bool, typer.Option("--labels", help="Add readable names of populations and risk sets.")
    ] = False,
    schema: Annotated[str | None, typer.Option(help="The database's schema to write in.")] = None,
    bom: Annotated[
        bool, typer.Option("--bom", help="Mark CSV files as UTF-8, so that Excel shows accents.")
    ] = False,
    skip_empty: Annotated[
        bool, typer.Option("--skip-empty", help="Leave out the tables that have no rows.")
    ] = False,
) -> None:
    """Export a warehouse's tables, with their data dictionary."""
    from lifegap.export import export

    if context.args:
        raise InputError("TARGET", "there is more than one", "Name one; quote it if it has spaces.")
    with shown_progress("the export was interrupted. The last one is whole.") as progress:
        summary = export(
            target,
            db,
            format_,
            tables=table or [],
            exclude=exclude or [],
            labels=labels,
            schema=schema,
            bom=bom,
            skip_empty=skip_empty,
            progress=progress,
        )
    say(summary)
