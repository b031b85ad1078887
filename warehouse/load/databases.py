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
        Query(name, str(entry.url), entry.table, entry.query, entry.password_env, base)
        for name, entry in entries.items()
    ]


def fetch_databases(study: Study, finder: FileFinder, work: Path) -> list[Input]:
    """Copy each query's rows into the folder `work` for `finder`, and return their checksums."""
    frames = [query.copied(Path(mkdtemp(dir=work))) for query in _queries(study, finder.base)]
    finder.frames |= {frame.location: frame for frame in frames}
    return [Input("database", frame.location, frame.sha256) for frame in frames]


def database_inputs(study: Study, base: Path) -> list[Input]:
    """Return the checksums of the study's queries as they are now, by reading every row."""
    return [
        Input("database", query.name, checksum(query.batches())) for query in _queries(study, base)
    ]
