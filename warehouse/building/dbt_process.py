"""The program that `call_dbt` starts. It runs dbt, and imports nothing of lifegap's.

Its first argument is a file, in which it lists the environment variables that models have read.
The others are dbt's arguments.
"""

import gc
import json
import os
import sys
import threading
from pathlib import Path
from types import FrameType

_GC_THRESHOLD = 100_000
_READ: set[str] = set()


def _end_with_parent() -> None:
    """End this process once its standard input closes, as it does when lifegap is killed."""
    pipe = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)

    def wait() -> None:
        os.read(pipe, 1)
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


class _ForJinja(dict[str, str]):
    """The variables that `env_var` sees. It asks whether one is set before it reads it."""

    def __contains__(self, name: object) -> bool:
        _READ.add(str(name))
        return super().__contains__(name)


def _is_python_model(frame: FrameType | None) -> bool:
    """Return whether the code that asks for a variable is a model's, and not a library's."""
    while frame and frame.f_globals.get("__name__") in ("os", "collections.abc"):
        frame = frame.f_back
    return bool(frame and "dbtObj" in frame.f_globals)  # dbt adds this class to each model


def _show_variables_to_models() -> None:
    """Let models read every variable, and keep DBT_* from dbt, which would take them as options."""
    every = dict(os.environ)
    for name in every:
        if name.startswith("DBT_") and not name.startswith("DBT_ENV_"):
            del os.environ[name]

    class ForPython(os._Environ[str]):
        def __getitem__(self, name: str) -> str:
            if _is_python_model(sys._getframe(1)):
                _READ.add(name)
                if name.startswith("DBT_") and name in every:
                    return every[name]
            return super().__getitem__(name)

    from dbt_common.context import InvocationContext

    os.environ.__class__ = ForPython
    InvocationContext.env = _ForJinja(every)


def main() -> None:
    _end_with_parent()
    gc.set_threshold(_GC_THRESHOLD)
    _show_variables_to_models()
    from dbt.cli.main import cli

    listing = Path(sys.argv.pop(1))
    try:
        cli()
    finally:
        listing.write_text(json.dumps(sorted(_READ)), "ascii")


if __name__ == "__main__":
    main()
