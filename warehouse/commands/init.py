"""`lifegap init`."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from lifegap.commands.terminal import say, shown_progress
from lifegap.ingest.errors import InputError
from lifegap.output import printable
from lifegap.whole_files import write_whole


def init(
    folder: Annotated[Path, typer.Argument(help="A folder of surveys and mortality.")] = Path(),
    force: Annotated[
        bool, typer.Option("--force", help="Replace the folder's lifegap.toml.")
    ] = False,
) -> None:
    """Write a commented lifegap.toml for the files in a folder, and try that it builds."""
    from lifegap.drafting.study import draft_study
    from lifegap.study.file import DEFAULT_NAME

    study = folder / DEFAULT_NAME
    if not folder.is_dir():
        raise InputError(folder, "there is no such folder", "Name the folder that has your files.")
    if study.exists() and not force:
        raise InputError(study, "there is a study here already", "Use --force to replace it.")
    with shown_progress("it was interrupted, and nothing was written.") as progress:
        draft = draft_study(folder, progress)
    try:
        write_whole(study, draft.text())
    except OSError as error:
        problem = f"it cannot be written ({error.strerror})"
        raise InputError(study, problem, "Make the folder writable, or copy it.") from error

    for entry in draft.entries:
        if entry.is_used or entry.doubts:
            print(printable(entry.name))
        for doubt in entry.doubts:
            print(f"  TODO: {printable(doubt)}")
    for remark in draft.remarks:
        print(f"TODO: {printable(remark)}")
    if count := len(draft.passed_over):
        say(f"The end of the study lists the files that it does not use: {count}.")
    command = f"`lifegap build {shlex.quote(str(study))}`"
    if draft.builds:
        say(f"Wrote {study}, which builds. Check any TODO in it, then run {command}.")
    else:
        say(f"Wrote {study}. It has no survey to build until its TODOs are settled.")
