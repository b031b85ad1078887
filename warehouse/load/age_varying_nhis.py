"""Loading a cohort of NHIS respondents linked to deaths."""

import pandas as pd

from lifegap.ingest.files import FileFinder
from lifegap.raw_writer import RawWriter
from lifegap.study.cohort import Cohort
from lifegap.study_file import StudyFile


def nhis_members(
    raw: RawWriter, finder: FileFinder, file: StudyFile, cohort: Cohort
) -> pd.DataFrame:
    raise file.error(f"[[cohort]] '{cohort.id}'", "NHIS is not read yet", "Use another format.")
