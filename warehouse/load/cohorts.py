"""Loading a study's cohorts."""

from lifegap.ingest.files import FileFinder
from lifegap.raw_writer import RawWriter
from lifegap.study_file import StudyFile


def load_cohorts(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    """Load every [[cohort]]."""
