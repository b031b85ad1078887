"""How a build speaks to its caller: steps, warnings and failures."""

import logging
from collections.abc import Callable

log = logging.getLogger("lifegap")

# Called with the stage, what it is working on, and the share of it that is done, if known.
Progress = Callable[[str, str, float | None], None]


def no_progress(stage: str, detail: str, done: float | None) -> None:
    """For callers that show none."""


def is_interruption(error: BaseException) -> bool:
    """DuckDB wraps a Ctrl-C in an error of its own."""
    return any(
        isinstance(one, KeyboardInterrupt) for one in (error, error.__cause__, error.__context__)
    )


class BuildError(Exception):
    """A build or export failed for a reason other than its input. The last warehouse is whole."""
