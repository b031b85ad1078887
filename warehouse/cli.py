"""The command line. Exit 0 is success, 2 is bad input or usage, and 1 is anything else."""

import gc
import io
import os
import signal
import sys
from importlib import import_module
from importlib.metadata import version
from typing import Annotated

import typer

from lifegap.commands.terminal import say, silence
from lifegap.ingest.errors import InputError
from lifegap.messages import BuildError

GC_THRESHOLD = 50_000
_COMMANDS = (
    "init",
    "fetch",
    "build",
    "status",
    "diff",
    "tables",
    "sql",
    "export",
    "report",
    "methods",
    "docs",
    "yll",
    "verify",
)

app = typer.Typer(
    help="How many deaths, and how many years of life, does high BMI cost, and how sure are we?",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"lifegap {version('lifegap')}")
        raise typer.Exit


@app.callback()
def options(
    _version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Options that come before a command."""


# A command imports what is slow only when it runs, so that the others start quickly.
for _name in _COMMANDS:
    app.command()(getattr(import_module(f"lifegap.commands.{_name}"), _name))


def _prepare_streams() -> None:
    """Make a closed standard output fail as a full disk does, and a closed stderr drop messages."""
    if sys.stdout is None:
        sys.stdout = os.fdopen(os.open(os.devnull, os.O_RDONLY), "w")
    if sys.stderr is None:
        sys.stderr = os.fdopen(os.open(os.devnull, os.O_WRONLY), "w", errors="replace")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="replace")


def main() -> None:
    # The libraries create many objects, which the default threshold would search for cycles again
    # and again.
    gc.set_threshold(GC_THRESHOLD)
    # With the default interval, a thread that runs queries would wait for Python's lock after each
    # of them.
    sys.setswitchinterval(0.0005)
    # Our matrices are small, and OpenBLAS's idle threads would spin while NumPy and SciPy load.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A scheduler's SIGTERM clears up as Ctrl-C does.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    _prepare_streams()
    try:
        try:
            app(prog_name="lifegap")
        finally:
            gc.freeze()  # or Python would search them all once more as it ends
            sys.stdout.flush()
    except (InputError, BuildError) as error:
        say(f"error: {error}")
        sys.exit(2 if isinstance(error, InputError) else 1)
    except OSError as error:
        if not isinstance(error, BrokenPipeError):  # as when `head` has read enough
            what = error.filename or "the output could not be written"
            say(f"error: {what}: {error.strerror or error}.")
        silence(sys.stdout)  # Python flushes it again
        sys.exit(1)
