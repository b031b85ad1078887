"""The entry of the study that each note's subject belongs to, and the checks that it accepts."""

from collections.abc import Sequence

from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.fields import Named
from lifegap.study.file import StudyFile

ENTRIES = raw_table("entries", "subject text, location text, accept text[]")


def add_entry(raw: RawWriter, subject: str, location: str, accept: Sequence[str]) -> None:
    """Let the checks of `subject` stop the build, except those in `accept`."""
    raw.insert(ENTRIES, [{"subject": subject, "location": location, "accept": list(accept)}])


def load_entries(raw: RawWriter, file: StudyFile) -> None:
    """Add the entries that have an id. The loaders of mortality and risks add their own."""
    for survey in file.study.survey:
        for subject in {survey.subject, f"survey {survey.entry_id}"}:
            add_entry(raw, subject, f"[[survey]] '{survey.entry_id}'", survey.accept)
    others: list[Named] = [*file.study.cohort, *file.study.projection]
    for entry in others:
        add_entry(raw, entry.subject, entry.location, entry.accept)
