"""Loading a study's projections."""

from lifegap.ingest.files import FileFinder
from lifegap.raw_writer import RawWriter
from lifegap.study_file import StudyFile


def load_projections(raw: RawWriter, finder: FileFinder, file: StudyFile) -> None:
    """Load every [[projection]]."""
