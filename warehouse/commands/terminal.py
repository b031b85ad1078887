"""Progress and warnings on standard error: a bar on a terminal, and plain lines elsewhere."""

import logging
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from lifegap.ingest.errors import without_passwords
from lifegap.messages import BuildError, Progress, is_interruption, log
from lifegap.output import printable


def silence(stream: TextIO) -> None:
    """Discard all that is written to `stream` from now on, so that no write to it can fail."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def say(message: str) -> None:
    try:
        print(without_passwords(message), file=sys.stderr, flush=True)
    except BrokenPipeError:  # a build goes on when `head` has read enough of its messages
        silence(sys.stderr)


class _Messages(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        say("warning: " * (record.levelno >= logging.WARNING) + printable(record.getMessage()))


@contextmanager
def _plain_lines() -> Iterator[Progress]:
    stages = set()

    def report(stage: str, detail: str, done: float | None) -> None:
        if stage not in stages:
            stages.add(stage)
            say(f"{stage}...")

    yield report


@contextmanager
def _bar() -> Iterator[Progress]:
    from rich import progress as bars
    from rich.console import Console

    with bars.Progress(
        bars.SpinnerColumn(),
        bars.TextColumn("{task.description}", markup=False),
        bars.BarColumn(20),
        bars.TimeElapsedColumn(),
        bars.TextColumn("{task.fields[detail]:.36}", style="dim", markup=False),
        console=Console(stderr=True),
        transient=True,
    ) as bar:
        task = bar.add_task("Starting", total=1, detail="")

        def report(stage: str, detail: str, done: float | None) -> None:
            bar.update(task, description=stage, detail=printable(detail), completed=done)

        yield report


@contextmanager
def shown_progress(
    if_interrupted: str = "the build was interrupted. The last warehouse is whole.",
) -> Iterator[Progress]:
    handler, level = _Messages(), log.level
    log.setLevel(logging.INFO)
    log.addHandler(handler)
    try:
        with _bar() if sys.stderr.isatty() else _plain_lines() as report:
            yield report
    except (KeyboardInterrupt, Exception) as error:
        if not is_interruption(error):
            raise
        raise BuildError(if_interrupted) from None
    finally:
        log.removeHandler(handler)
        log.setLevel(level)
