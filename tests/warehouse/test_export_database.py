"""Exports into PostgreSQL, SQLite and DuckDB."""

import json
import shutil

import duckdb
import pytest
import sqlalchemy as sa
from sqlalchemy.dialects import mysql

from fixtures.operations import AWKWARD, Database, comparable, contents
from lifegap import BuildError
from lifegap.export import export, server
from lifegap.export.definitions import define, with_possible_key
from lifegap.export.source import Source
from lifegap.messages import no_progress
from lifegap.results.database import open_warehouse
from support import refusal, run

FEW = ["surveys", "life_expectancy_lost", AWKWARD]


@pytest.fixture(params=["postgresql", "sqlite", "duckdb"])
def database(request, tmp_path):
    if request.param == "postgresql":
        return request.getfixturevalue("postgres")
    return Database(f"{request.param}:///{tmp_path}/theirs.db")


def edited(warehouse, folder, sql):
    copy = folder / "edited.duckdb"
    shutil.copy(warehouse, copy)
    with duckdb.connect(copy) as db:
        db.execute(sql)
    return copy


def from_sqlite(value, like):
    if isinstance(like, list):
        return json.loads(value)
    if hasattr(like, "isoformat"):
        return like.fromisoformat(value)
    return value if like is None or isinstance(like, str) else type(like)(value)


def test_every_value_key_and_description_arrives(database, awkward, awkward_whole):
    warehouse = awkward_whole if database.kind == "postgresql" else awkward
    export(database.url, warehouse)
    tables = contents(warehouse)
    assert database.tables() == {*tables, "data_dictionary", "lifegap_exports"}
    for name, (columns, rows) in tables.items():
        back = database(f"""select "{'", "'.join(columns)}" from {name}""")
        if database.kind == "sqlite":
            back = database(f"select * from {name} order by rowid")
            back = [tuple(map(from_sqlite, *pair)) for pair in zip(back, rows, strict=True)]
        assert sorted(comparable(back)) == sorted(comparable(rows)), name
    for name in ("surveys", AWKWARD):
        with pytest.raises(sa.exc.DBAPIError, match=r"(?i)unique|duplicate"):
            database(f"insert into {name} select * from {name} limit 1")
    if database.kind != "sqlite":
        inspector = sa.inspect(database.engine)
        assert all(one["text"] for one in inspector.get_multi_table_comment().values())
        columns = [one for own in inspector.get_multi_columns().values() for one in own]
        assert "=It's 95% :odd" in {one["comment"] for one in columns}
        assert all(one["comment"] for one in columns)


def test_postgresql_gets_types_and_both_kinds_of_key(postgres, awkward):
    schema = "It's 100% :ours"
    for labels in (False, True):
        export(postgres.url, awkward, tables=[*FEW, "relative_risks"], schema=schema, labels=labels)
    inspector = sa.inspect(postgres.engine)
    assert not postgres.tables()
    types = [str(one["type"]) for one in inspector.get_columns(AWKWARD, schema)]
    assert types == [
        *("INTEGER", "INTEGER", "TEXT", *["DOUBLE PRECISION"] * 3, "BIGINT", "BIGINT"),
        *("NUMERIC(9, 3)", "BOOLEAN", "ARRAY", "ARRAY"),
    ]
    assert inspector.get_pk_constraint("surveys", schema)["constrained_columns"] == ["survey_id"]
    (key,) = inspector.get_unique_constraints("relative_risks", schema)
    assert key["column_names"] == ["risk_set", "sex", "age_start", "bmi_from"]


def test_a_repeat_brings_new_rows_columns_and_keys_and_keeps_views(database, awkward, tmp_path):
    database("create table mine (a integer)", "insert into mine values (7)")
    export(database.url, awkward, tables=FEW)
    database("create view years as select survey_id, years_lost from life_expectancy_lost")
    changed = edited(
        awkward,
        tmp_path,
        """delete from life_expectancy_lost where population = 'SWE';
           update life_expectancy_lost set years_lost = 2, sex = nullif(sex, 'male');
           alter table life_expectancy_lost alter years_pooled type double""",
    )
    export(database.url, changed, tables=FEW, labels=True)
    assert database("select count(*), sum(years_lost) from years") == [(4, 8)]
    assert database("select distinct population_label from life_expectancy_lost") == [
        ("United States",)
    ]
    export(database.url, awkward, tables=FEW)
    assert database("select count(*) from years") == [(8,)]
    assert database("select distinct population_label from life_expectancy_lost") == [(None,)]
    assert database("select a from mine") == [(7,)]


def test_a_failure_halfway_leaves_everything_as_it_was(database, awkward, tmp_path):
    export(database.url, awkward, tables=FEW)
    tables, rows = database.tables(), database("select * from life_expectancy_lost")
    changed = edited(
        awkward, tmp_path, "delete from life_expectancy_lost; insert into surveys from surveys"
    )
    with pytest.raises(BuildError, match="no row has changed"):
        export(database.url, changed, tables=[*FEW, "samples"], labels=True)
    assert (database.tables(), database("select * from life_expectancy_lost")) == (tables, rows)


def test_a_table_that_is_not_ours_is_never_touched(database, awkward):
    database("create table notes (a integer)", "insert into notes values (7)")
    assert "it has notes, which lifegap did not write" in refusal(export, database.url, awkward)
    assert database.tables() == {"notes"}

    export(database.url, awkward, tables=["surveys", "samples", "notes"], exclude=["notes"])
    database("drop table surveys", "create table surveys as select 7 as a")
    database("alter table samples add remark text")
    assert "it has samples, surveys," in refusal(export, database.url, awkward, exclude=["notes"])
    assert database("select a from notes union all select a from surveys") == [(7,), (7,)]

    database("drop table surveys")
    export(database.url, awkward, tables=["surveys"])
    assert database("select count(*) from surveys") == [(2,)]


def test_a_cascading_foreign_key_of_the_users_is_not_set_off(postgres, awkward):
    export(postgres.url, awkward, tables=FEW)
    postgres(
        "create schema other",
        "create table other.mine (id text references surveys on delete cascade)",
        "insert into other.mine values ('Türkiye')",
    )
    assert "would change your table mine" in refusal(export, postgres.url, awkward, tables=FEW)
    assert postgres("select id from other.mine") == [("Türkiye",)]


def test_a_dashboard_reads_the_old_rows_until_the_export_ends(postgres, awkward, monkeypatch):
    export(postgres.url, awkward, tables=FEW)
    fill, seen = server._fill, []

    def fill_and_look(*arguments):
        fill(*arguments)
        seen.extend(postgres("set lock_timeout = '5s'", "select count(*) from surveys"))

    monkeypatch.setattr(server, "_fill", fill_and_look)
    export(postgres.url, awkward, tables=FEW)
    assert seen == [(2,)] * 4


@pytest.mark.parametrize(
    ("url", "words"),
    [
        ("postgres://owner:hunter2@/postgres?host={}", "password authentication failed"),
        ("postgresql://owner@/postgres?host={}&password=hunter2", "authentication failed"),
        ("postgresql://owner:hunter2@/postgres?host={}/absent", "failed"),
        ("postgresql://owner:hunter2@hunter2@/postgres?host={}", "%40"),
        ("postgresql:/owner:hunter2@/postgres?host={}", "cannot be understood"),
        ("host={} user=owner password=hunter2", "cannot be understood"),
        ("postgresql+absent://owner:hunter2@/postgres?host={}", "no driver"),
    ],
)
def test_no_message_holds_a_password(postgres_server, small, command, url, words):
    with pytest.raises(Exception, match=words) as caught:
        command("export", url.format(postgres_server.query["host"]))
    assert "hunter2" not in str(caught.value) and not caught.value.__cause__
    assert not list(small.glob("*hunter2*"))


def test_the_command_prints_no_password(postgres, awkward, tmp_path):
    for arguments, code in (
        ([postgres.url, "--db", awkward, "--table", "surveys"], 0),
        (["out", postgres.url], 2),
        (["out", "--db", postgres.url], 2),
    ):
        result = run(tmp_path, "export", *arguments)
        assert result.returncode == code, result.stderr
        assert "s3cr" in postgres.url and "s3cr" not in result.stdout + result.stderr


def test_every_key_fits_mysql(built_in):
    dialect = mysql.dialect()
    with open_warehouse(built_in) as db:
        source = Source(db, [], [], False, no_progress)
        tables = {one.name: with_possible_key(source, one, "mysql") for one in source.tables}
    assert tables["life_expectancy_gaps"].key
    for table in tables.values():
        key = define(table, sa.MetaData(), dialect, is_primary=True).primary_key
        lengths = [4 * one.type.length if isinstance(one.type, sa.String) else 8 for one in key]
        assert sum(lengths) <= 3072, table.name
