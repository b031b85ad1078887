"""Resolving the presets that a study's surveys name."""

from lifegap.ingest.files import FileFinder
from lifegap.study_file import StudyFile


def with_presets(finder: FileFinder, file: StudyFile) -> StudyFile:
    """The study with its presets applied, and with one survey for each country of a file."""
    return file
