"""How a build speaks to its caller: steps, warnings and failures."""

import logging
import re
from collections import defaultdict
from collections.abc import Callable, Iterable

from lifegap.ingest.errors import joined, listed

log = logging.getLogger("lifegap")
_SUBJECT = re.compile(r"(risk set|\S+) ?(.*)", re.DOTALL)  # its kind, and then its name if any

# Called with the stage, what it is working on, and the share of it that is done, if known.
Progress = Callable[[str, str, float | None], None]


def no_progress(stage: str, detail: str, done: float | None) -> None:
    """Ignore the progress, for callers that do not show it."""


def subjects_in_words(subjects: Iterable[str]) -> str:
    """Return the subjects that share a warning, as in "each of 2 surveys (england, israel)".

    The word "each" lets the warning go on in the singular, as it does for one subject.
    """
    names_by_kind = defaultdict(list)
    for subject in subjects:
        kind, name = _SUBJECT.findall(subject)[0]
        names_by_kind[kind].append(name)
    return joined(
        f"each of {len(names)} {kind}s ({listed(names, 6)})"
        if len(names) > 1
        else f"{kind} {names[0]}".strip()
        for kind, names in names_by_kind.items()
    )


def is_interruption(error: BaseException) -> bool:
    """Return whether the error is a Ctrl-C, which DuckDB wraps in an error of its own."""
    return any(
        isinstance(one, KeyboardInterrupt) for one in (error, error.__cause__, error.__context__)
    )


class BuildError(Exception):
    """A build or export failed for a reason other than its input. The last warehouse is whole."""
