"""The tables and queries that a study reads from databases."""

from pathlib import Path
from tempfile import mkdtemp
from typing import TYPE_CHECKING

from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.tables.frames import checksum
from lifegap.results.build_inputs import Input
from lifegap.study import Study
from lifegap.study.cohort import Cohort
from lifegap.study.mortality import Causes, Mortality
from lifegap.study.survey import Survey

if TYPE_CHECKING:
    from lifegap.ingest.databases.reader import Query


def _queries(study: Study, base: Path) -> list["Query"]:
    every: tuple[Survey | Mortality | Causes | Cohort, ...]
    every = (*study.survey, *study.mortality, *study.causes, *study.cohort)
    if not (entries := {entry.path: entry for entry in every if entry.url}):
        return []
    from lifegap.ingest.databases.reader import Query

    return [
        Query(name, str(own.url), own.table, own.query, own.password_env, base)
        for name, own in entries.items()
    ]


def fetch_databases(study: Study, finder: FileFinder, work: Path) -> list[Input]:
    """Copy their rows into the folder `work`, for `finder` to find."""
    frames = [query.copied(Path(mkdtemp(dir=work))) for query in _queries(study, finder.base)]
    finder.frames |= {frame.location: frame for frame in frames}
    return [Input("database", frame.location, frame.sha256) for frame in frames]


def database_inputs(study: Study, base: Path) -> list[Input]:
    """As they are now. Only reading every row can tell."""
    return [Input("database", own.name, checksum(own.batches())) for own in _queries(study, base)]
