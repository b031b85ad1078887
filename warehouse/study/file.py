"""Reading a study from TOML, with messages that point at the key at fault."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from lifegap import shipped
from lifegap.ingest.errors import (
    InputError,
    OptionError,
    listed,
    quoted,
    suggestion,
    without_passwords,
)
from lifegap.ingest.files.toml import read_toml
from lifegap.ingest.options import Section
from lifegap.study import SECTIONS, Study
from lifegap.study.database import with_rows_told_apart

DEFAULT_NAME = "lifegap.toml"

_SEE_DOCS = "See docs/reference/study-file.md."


@dataclass(frozen=True)
class StudyFile:
    path: Path
    study: Study

    @property
    def is_built_in(self) -> bool:
        return self.path == shipped.BUILT_IN_STUDY

    def error(self, location: str, problem: str, remedy: str) -> InputError:
        return InputError(self.path, problem, remedy, location)

    @contextmanager
    def entry(self, location: str) -> Iterator[None]:
        """Report a reader's error in its options as an error of the entry at `location`."""
        try:
            yield
        except OptionError as error:
            key, problem, remedy = error.args
            raise self.error(
                f"{location}, key '{key}'" if key else location, problem, remedy
            ) from error


def _unknown_key_remedy(key: str, section: type[Section]) -> str:
    if section is not Study and key in Study.model_fields:
        return "It belongs at the top of the file, above the first [[...]] heading."
    for heading, entry in SECTIONS.items():
        if section is Study and key in entry.model_fields and key.removesuffix("s") not in SECTIONS:
            return f"It belongs under a [[{heading}]] heading."
    return f"{suggestion(key, section.model_fields)}Known keys: {listed(section.model_fields)}."


def _shown(value: object) -> str:
    """Return a single value as text. Anything larger may hold respondents, so name its type."""
    if isinstance(value, str):
        return quoted(value)
    if value is None or isinstance(value, int | float | date):
        return str(value)
    if isinstance(value, list):
        return f"a list of {len(value):,}"
    return "a table" if isinstance(value, Mapping) else f"a {type(value).__name__}"


def _explain(path: Path, keys: dict[str, Any], error: ValidationError) -> InputError:
    # A mistyped key also leaves the right one missing; the mistyped one is the problem.
    first = min(error.errors(), key=lambda one: one["type"] != "extra_forbidden")
    steps, parts = list(first["loc"]), []
    section: type[Section] = Study
    if len(steps) > 1 and steps[0] in SECTIONS:
        name, number = str(steps.pop(0)), int(steps.pop(0))
        section = SECTIONS[name]
        entry = keys[name][number] if isinstance(keys[name], list) else keys[name]
        id_ = entry.get("id") if isinstance(entry, dict) else None
        parts.append(f"[[{name}]] {quoted(id_) if id_ else number + 1}")
    key = str(steps[0]) if steps else ""
    location = ", ".join([*parts, *([f"key {quoted(key)}"] if key else [])]) or None

    value = _shown(first["input"])
    match first["type"]:
        case "extra_forbidden":
            problem, remedy = "this key is unknown", _unknown_key_remedy(key, section)
        case "missing":
            problem, remedy = "it is required but missing", f"Add it. {_SEE_DOCS}"
        case "value_error":
            problem, _, remedy = f"{first['ctx']['error']}.".partition(". ")
        case "string_pattern_mismatch":
            problem = f"{value} has a control character, such as a backslash makes of \\n or \\t"
            remedy = "Write paths with / and not \\, or put them in 'single quotes'."
        case "model_type":
            problem, remedy = f"{value} is not a table of keys", _SEE_DOCS
        case kind:
            choices = re.findall("'([^']*)'", first["msg"]) if kind == "literal_error" else []
            problem = f"{value} is not allowed"
            remedy = suggestion(str(first["input"]), choices) + first["msg"] + "."
            remedy = remedy.replace("Input should", "It should")
    return InputError(path, without_passwords(problem), remedy, location)


def read_study(
    path: Path, overrides: Mapping[str, object], keys: Mapping[str, Any] | None = None
) -> StudyFile:
    """Return the checked study, with each of `overrides` that is not None as a top-level key.

    A study that is given as `keys` has no file, and `path` only names it in messages.
    """
    if keys is None and not path.is_file():
        remedy = f"Name a study's TOML file, or name none to use {DEFAULT_NAME} in this folder."
        raise InputError(path, "there is no such study file", remedy)
    given = {key: value for key, value in overrides.items() if value is not None}
    keys = {**(read_toml(path, _SEE_DOCS) if keys is None else keys), **given}
    try:
        return StudyFile(path, with_rows_told_apart(Study.model_validate(keys)))
    except ValidationError as error:
        explained = _explain(path, keys, error)
        for key in given:
            if explained.place == f"key {quoted(key)}":
                raise InputError(
                    f"--{key.replace('_', '-')}", explained.cause, explained.remedy
                ) from None
        raise explained from None  # pydantic's own message quotes the entry, url and all
