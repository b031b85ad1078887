"""What a build does with its notes: it stops for an error or a failed check, and logs warnings."""

import json
from collections import defaultdict
from pathlib import Path
from typing import Any

import duckdb

from lifegap.ingest.errors import InputError
from lifegap.messages import log, subjects_in_words
from lifegap.results.database import records

Row = dict[str, Any]


class Notes:
    """The notes of one build. Make it once the schema `raw` is filled."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, study: Path) -> None:
        self._connection, self._study = connection, study
        self._entries: dict[str, list[Row]] = defaultdict(list)
        for entry in records(connection, "from raw.entries"):
            self._entries[entry["subject"]].append(entry)

    def _rows(self, schema: str) -> list[Row]:
        query = f"select distinct * from {schema}.notes order by subject, check_name, message"
        return records(self._connection, query)

    def _has_failed(self, note: Row) -> bool:
        """Return whether the note is of a failed check that the study has not accepted.

        Built-in data have no entry in the study, so their checks never stop a build.
        """
        entries = self._entries.get(note["subject"])
        if not (note["check_name"] and entries):
            return False
        return not any(note["check_name"] in entry["accept"] for entry in entries)

    def _refusal(self, subject: str, failed: list[Row]) -> InputError:
        """Return one error that gives the first finding of each check that `subject` failed."""
        by_check: dict[str, Row] = {}
        for note in failed:
            by_check.setdefault(note["check_name"], note)
        first, *others = by_check.values()
        entry = self._entries[subject][0]
        accept = json.dumps([*entry["accept"], *by_check])
        sentences = [
            first["remedy"],
            *(f"Also, {note['message']}" for note in others),
            f"To build all the same, set accept = {accept} in {entry['location']}.",
        ]
        return InputError(self._study, first["cause"], " ".join(sentences), subject)

    def stop_if_wrong(self, schema: str) -> None:
        """Raise the first error in the input, or else the failed checks of the first subject."""
        notes = self._rows(schema)
        for note in notes:
            if note["level"] == "error":
                raise InputError(self._study, note["cause"], note["remedy"] or "", note["subject"])
        if failed := list(filter(self._has_failed, notes)):
            subject = failed[0]["subject"]
            raise self._refusal(subject, [note for note in failed if note["subject"] == subject])

    def log_warnings(self, schema: str) -> None:
        """Log each warning once, headed by all the subjects that it applies to."""
        warned: dict[str, list[str]] = defaultdict(list)
        for note in self._rows(schema):
            if note["level"] == "warning":
                warned[note["message"]].append(note["subject"])
        for message, subjects in warned.items():
            log.warning("%s: %s", subjects_in_words(subjects), message)
