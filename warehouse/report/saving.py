"""Writing the report's file whole, or not at all."""

import os
from pathlib import Path

from lifegap.ingest.errors import InputError
from lifegap.messages import BuildError


def check_target(target: Path) -> None:
    """A slip in --out must not put HTML over a study, a warehouse or a file of data."""
    if target.is_dir():
        raise InputError(target, "it is a folder", "Give --out a file, such as report.html.")
    if target.suffix.lower() not in (".html", ".htm"):
        remedy = "Give --out a name that ends in .html. For a PDF, print the report in a browser."
        raise InputError(target, "the report is an HTML file", remedy)


def save(html: str, target: Path) -> None:
    real = target.resolve()  # a link to the report stays a link
    partial = real.with_name(f".{real.name}.{os.getpid()}.part")
    try:
        real.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_text(html, "utf-8", newline="\n")
            partial.replace(real)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise BuildError(f"{target} could not be written: {error.strerror}") from error
