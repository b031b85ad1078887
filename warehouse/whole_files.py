"""Writing a file whole, or not at all."""

import os
from pathlib import Path


def write_whole(target: Path, text: str) -> None:
    real = target.resolve()  # a link stays a link
    partial = real.with_name(f".{real.name}.{os.getpid()}.part")
    real.parent.mkdir(parents=True, exist_ok=True)
    try:
        partial.write_text(text, "utf-8", errors="replace", newline="\n")
        partial.replace(real)
    finally:
        partial.unlink(missing_ok=True)
