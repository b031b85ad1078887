"""A row of the table build_inputs, and how a file's name is stored in a warehouse."""

import os
import re
from pathlib import Path
from typing import NamedTuple


class Input(NamedTuple):
    """A row of build_inputs."""

    kind: str
    name: str
    value: str | None = None
    stamp: str | None = None


def storable(text: object) -> str:
    """Return a file's name as text, with escapes for any bytes that are not UTF-8."""
    return os.fsencode(str(text)).decode("utf-8", "backslashreplace")


def stored_path(text: str) -> Path:
    """Return the path that `storable` turned into `text`. On Windows a backslash is no escape."""
    if os.name == "nt":
        return Path(text)
    return Path(re.sub(r"\\x([89a-f][0-9a-f])", lambda x: os.fsdecode(bytes.fromhex(x[1])), text))
