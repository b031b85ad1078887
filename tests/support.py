"""What the tests share: places, small writers, and ways to run lifegap."""

import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import lifegap
from lifegap import shipped
from lifegap.database import attach
from lifegap.ingest.files import SourceFile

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


def query(database, sql):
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


def refusal(function, *arguments, **options):
    """The message of the InputError that the call must raise."""
    with pytest.raises(lifegap.InputError) as caught:
        function(*arguments, **options)
    return str(caught.value)


def run(folder, *arguments, **options):
    command = [*LIFEGAP, *map(str, arguments)]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8", **options)
