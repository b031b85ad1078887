"""A released warehouse and its study keep opening. Each was made by its release's own code."""

import gzip
import json
import shutil

import pandas as pd
import pytest

import lifegap
from support import CHECKOUT, assert_same_rows, query, run, value, write

COLUMNS = "select table_name, column_name, data_type from duckdb_columns() where not internal"


@pytest.fixture(
    scope="module", params=sorted(CHECKOUT.glob("tests/released/*")), ids=lambda f: f.name
)
def folder(request, tmp_path_factory):
    folder = shutil.copytree(request.param, tmp_path_factory.mktemp("released") / "study")
    write(folder / "lifegap.duckdb", gzip.decompress((folder / "lifegap.duckdb.gz").read_bytes()))
    return folder


def output(folder, *arguments):
    result = run(folder, *arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout


def test_every_command_reads_it(folder):
    old = folder / "lifegap.duckdb"
    sql = "select years_lost from life_expectancy_lost where sex = 'male'"
    lost = value(old, sql)
    assert json.loads(output(folder, "sql", sql, "--format", "json")) == [{"years_lost": lost}]
    with lifegap.connect(old).connect() as connection:
        assert connection.exec_driver_sql(sql).scalar() == lost
    assert "code lifegap: changed" in output(folder, "status")
    assert "loses 0.6 years" in output(folder, "yll", "--age", 40, "--sex", "male", "--bmi", 35)

    output(folder, "report")
    assert f"{lost:.2f} years" in (folder / "lifegap.html").read_text("utf-8")
    output(folder, "report", "--brief")
    assert "life_expectancy_lost" in output(folder, "tables")
    assert "Preston" in output(folder, "methods")
    assert len(lifegap.read(old).plot("deaths").data) == 2
    output(folder, "export", "tables", "--labels")
    for table in set(query(old, COLUMNS)["table_name"]) - {"data_dictionary"}:
        exported = pd.read_parquet(folder / f"tables/{table}.parquet")
        assert len(exported) == value(old, f"select count(*) from {table}")


def test_its_study_builds_over_it_and_no_table_or_column_is_lost(folder, tmp_path):
    folder = shutil.copytree(folder, tmp_path / "study")
    output(folder, "build")
    old, new = folder / "lifegap.previous.duckdb", folder / "lifegap.duckdb"
    columns = [set(query(file, COLUMNS).itertuples(index=False)) for file in (old, new)]
    assert len(columns[0]) > 500 and not columns[0] - columns[1]
    kept = f"select {', '.join(query(old, 'from prevalence').columns)} from prevalence"
    assert_same_rows(query(new, kept), query(old, kept))
    assert "column survey_year added" in output(folder, "diff", "--table", "prevalence")
