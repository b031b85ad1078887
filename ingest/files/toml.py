"""Reading a study's or a preset's TOML, with messages for the usual mistakes."""

import re
import tomllib
from pathlib import Path
from typing import Any

from lifegap.ingest.errors import InputError, quoted, without_passwords
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import not_data, whole_text, wrong_content

MAX_STUDY_BYTES = 1_000_000


def _syntax_error(path: Path, text: str, error: tomllib.TOMLDecodeError) -> InputError:
    found = re.search(r" \(at line (\d+)[^)]*\)", str(error))
    line = text.split("\n")[int(found[1]) - 1] if found else text.strip().split("\n")[-1]
    if line.lstrip().startswith("```"):
        remedy = "Remove the lines of backticks that came with the pasted text."
    elif "\\" in line:
        remedy = "Write paths with / and not \\, or put them in 'single quotes'."
    elif re.search("[\u201c\u201d\u2018\u2019]", line):
        remedy = 'Replace the curly quotation marks with straight ones (").'
    else:
        remedy = 'Text needs "quotation marks", and each key stands once, as key = value.'
    shown = quoted(without_passwords(line.strip()))
    problem = f"this is not valid TOML ({str(error).split(' (at ')[0]}): {shown}"
    return InputError(path, problem, remedy, f"line {found[1]}" if found else "last line")


def read_toml(path: Path, remedy: str) -> dict[str, Any]:
    source = SourceFile(path)
    if not_data(source):
        raise wrong_content(source, "a study in TOML", remedy)
    if len(source.head(MAX_STUDY_BYTES + 1)) > MAX_STUDY_BYTES:
        problem = f"it is larger than the limit of {MAX_STUDY_BYTES:,} bytes for a study"
        raise InputError(path, problem, "Check that this is the study, and not a data file.")
    text = whole_text(source).replace("\u00a0", " ")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(path, text, error) from error
