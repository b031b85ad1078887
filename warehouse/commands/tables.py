"""`lifegap tables`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from lifegap.output import counted, printable
from lifegap.results import catalog, roles
from lifegap.results.database import DEFAULT_PATH, open_warehouse, quote_name

_OWN = "Your own models"
_START = "Start with these"
_MOST_NEEDED = ("headline", "estimates", "prevalence", "notes", "data_dictionary")


def tables(db: Annotated[Path, typer.Option(help="The warehouse.")] = Path(DEFAULT_PATH)) -> None:
    """List the tables that have rows: the few that most people need, and then by subject."""
    lines: dict[str, list[str]] = {subject: [] for subject in (_START, *roles.SUBJECTS, _OWN)}
    with open_warehouse(db) as connection:
        found = sorted(
            catalog.describe(connection),
            key=lambda table: (*_MOST_NEEDED, table.name).index(table.name),
        )
        own_models = catalog.own_models(connection)
        for table in found:
            ((rows,),) = connection.sql(f"select count(*) from {quote_name(table.name)}").fetchall()
            about = re.split(r"(?<=[\w`)]\.) (?=[A-Z`])", " ".join(table.description.split()))[0]
            if rows:
                line = f"  {table.name} ({counted(rows, 'row')}): {about}".removesuffix(": ")
                subject = _START if table.name in _MOST_NEEDED else roles.subject_of(table.name)
                lines[_OWN if table.name in own_models else subject].append(line)
    for subject, listed in lines.items():
        if listed:
            print("\n".join(map(printable, [subject, *listed, ""])))
    empty = len(found) - sum(map(len, lines.values()))
    print(f"{empty} more are empty. `data_dictionary` describes every column.")
