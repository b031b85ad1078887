import csv
import io
import json
import shutil

import duckdb
import pandas as pd
import pytest
import sqlalchemy

import lifegap
from support import refusal, run, value, write


def test_build_prints_a_short_answer_and_leaves_only_the_warehouse(built_in_run, built_in):
    folder, result = built_in_run
    assert result.stdout.startswith("The United States") and "add --details" in result.stderr
    detailed = run(folder, "build", "--details")
    assert "is up to date" in detailed.stderr and detailed.stdout.startswith(result.stdout)
    row = value(
        built_in,
        """from life_expectancy_lost where survey_id = 'us' and risk_set = 'gbmc_2016'
           and sex = 'female' and bmi_measure = 'measured'""",
    )
    assert "{years_lost:.2f} ({lower_95:.2f} to {upper_95:.2f})".format(**row) in detailed.stdout
    for words in ("switzerland‖*", "which is 22.5 to 25", "Allison's method (1999) gives"):
        assert words in " ".join(detailed.stdout.split())
    assert "\x1b" not in result.stdout + result.stderr
    assert [path.name for path in folder.iterdir()] == ["lifegap.duckdb"]


def test_sql_formats(built_in):
    sql = """select '=1+1' as t, '[red]Türkiye' as u, -1.5 as n, 1 / 3 as third, null as z,
             count(*) as n from surveys"""

    def output(format_):
        result = run(built_in.parent, "sql", sql, "--format", format_)
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout

    assert json.loads(output("json")) == [
        {"t": "=1+1", "u": "[red]Türkiye", "n": -1.5, "third": 1 / 3, "z": None, "n_": 16}
    ]
    rows = list(csv.reader(io.StringIO(output("csv"))))
    assert rows[1] == ["'=1+1", "[red]Türkiye", "-1.5", repr(1 / 3), "", "16"]
    assert output("table").splitlines()[2].split() == [
        "=1+1",
        "[red]Türkiye",
        "-1.5",
        "0.333333",
        "16",
    ]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["sql", "from survey"], "surveys"),
        (["sql", "drop table surveys"], "read-only"),
        (["sql", " "], "empty"),
        (["sql", "select 1", "--db", "other.duckdb"], "no such warehouse"),
        (["build", "other.toml"], "no such study"),
        (["build", "--draws", "-1"], "--draws: -1"),
        (["build", "--data", "."], "no study is named"),
        (["build", "--out", "."], "is a folder"),
        (["build", "--load-only", "--out", "lifegap.duckdb"], "not a development database"),
        (["build", "--drws", "1"], "--draws"),
    ],
)
def test_bad_usage_exits_2_with_a_message(built_in, arguments, words):
    result = run(built_in.parent, *arguments)
    assert (result.returncode, result.stdout) == (2, "")
    assert words in result.stderr
    assert "Traceback" not in result.stderr


@pytest.mark.parametrize("name", ["main.duckdb", "it's a ?copy#1.db"])
def test_a_renamed_copy_opens_read_only(built_in, tmp_path, name):
    engine = lifegap.connect(shutil.copy(built_in, tmp_path / name))
    assert len(pd.read_sql("select * from surveys", engine)) == 16
    assert "life_expectancy_lost" in sqlalchemy.inspect(engine).get_table_names()
    table = sqlalchemy.Table("surveys", sqlalchemy.MetaData(), autoload_with=engine)
    with (
        engine.connect() as connection,
        pytest.raises(sqlalchemy.exc.DBAPIError, match="read-only"),
    ):
        connection.execute(table.delete())


def test_only_a_warehouse_of_a_known_format_opens(built_in, tmp_path):
    newer = shutil.copy(built_in, tmp_path / "newer.duckdb")
    with duckdb.connect(newer) as connection:
        connection.execute("update warehouse_info set format_version = format_version + 1")
    duckdb.connect(tmp_path / "other.duckdb").close()
    assert "Upgrade lifegap" in refusal(lifegap.connect, newer)
    assert "not a lifegap warehouse" in refusal(lifegap.connect, tmp_path / "other.duckdb")
    assert "not a DuckDB file" in refusal(lifegap.connect, write(tmp_path / "a", "text").path)
