"""What the tests share: places, small writers, and ways to run lifegap."""

import subprocess
import sys
import tempfile
from functools import lru_cache
from pathlib import Path
from types import SimpleNamespace

import pandas as pd
import pytest

import lifegap
from lifegap import shipped
from lifegap.building.graph import compiled_graph, leading_to
from lifegap.building.runner import DATABASE_NAME, Plan, run_nodes
from lifegap.engine import working_database
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.load import load
from lifegap.messages import no_progress
from lifegap.results.database import attach
from lifegap.study.file import read_study

CHECKOUT = Path(__file__).parent.parent
REFERENCE = CHECKOUT / "tests" / "reference"
US_STUDY = CHECKOUT / "examples" / "us_2006.toml"
# The built-in study's mortality serves any test that needs some and no real file.
MORTALITY = f"[[mortality]]\npath = '{shipped.BUILT_IN_STUDY.parent}/mortality_*.csv'\n"
LIFEGAP = [sys.executable, "-P", "-m", "lifegap"]


def write(path, content, encoding="utf-8"):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
    return SourceFile(path)


@lru_cache(maxsize=4)
def _kept_open(database):
    return attach(database)


def query(database, sql):
    """Opening takes longer than most queries. Shared warehouses never change, so they stay open."""
    if database.parent.name.startswith("once_"):
        return _kept_open(database).execute(sql).df()
    with attach(database) as connection:
        return connection.execute(sql).df()


def value(database, sql):
    return query(database, sql).squeeze()


def beside(database, sql, expected, keys):
    """The query's rows joined to every row of `expected`, whose own columns end in _expected."""
    expected = pd.read_csv(expected) if isinstance(expected, Path) else expected
    joined = query(database, sql).merge(expected, on=keys, suffixes=("", "_expected"))
    assert len(joined) == len(expected) > 0
    return joined


def build(folder, study, **options):
    write(folder / "lifegap.toml", study)
    return lifegap.build(folder / "lifegap.toml", out=folder / "lifegap.duckdb", **options)


def reduced(folder, study, can_scan=True):
    """A build up to its cells: those, its notes, and how many respondents it copied."""
    file = read_study(write(folder / "lifegap.toml", study).path, {})
    with tempfile.TemporaryDirectory() as work, FileFinder(folder) as finder:
        nodes = leading_to("int_tallies", compiled_graph(Path(work), no_progress))
        with working_database(Path(work, DATABASE_NAME), file.study) as db:
            scans = load(file, finder, db, Path(work), no_progress, can_scan)
            run_nodes(db, nodes, no_progress, scans, Plan())
            return SimpleNamespace(
                tallies=db.sql("from intermediate.int_tallies").df(),
                notes={note for (note,) in db.sql("select message from raw.notes").fetchall()},
                copied=len(db.sql("from raw.respondents")),
            )


def assert_same_rows(found, expected):
    """The same rows in any order, with numbers within 1e-9."""
    keys = [*expected.select_dtypes(exclude="float"), *expected.select_dtypes("float")]
    found, expected = (rows.sort_values(keys, ignore_index=True) for rows in (found, expected))
    assert len(expected)
    pd.testing.assert_frame_equal(found, expected, rtol=1e-9, atol=1e-9)


def refusal(function, *arguments, **options):
    """The message of the InputError that the call must raise."""
    with pytest.raises(lifegap.InputError) as caught:
        function(*arguments, **options)
    return str(caught.value)


def run(folder, *arguments, **options):
    command = [*LIFEGAP, *map(str, arguments)]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", **options)
