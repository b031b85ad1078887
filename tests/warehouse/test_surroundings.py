"""Old drivers, odd paths, held files, broken output and too little memory."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import pytest

import lifegap
from lifegap import engine, shipped
from lifegap.building import memory
from lifegap.building.graph import compiled_graph
from lifegap.building.publishing import finished_path, work_folder
from lifegap.building.runner import DATABASE_NAME, Plan
from lifegap.export import export
from lifegap.messages import no_progress
from support import (
    CHECKOUT,
    LIFEGAP,
    REFERENCE,
    assert_same_rows,
    build,
    query,
    refusal,
    run,
    write,
)

LATIN_1 = os.fsdecode(b"caf\xe9")
STUDY = "draws = 0\nrisk_sets = 'gbmc_2016'\n[[survey]]\nid = 's'\npath = '*.csv'\n"
READ_ALL = """
import sys, duckdb
db = duckdb.connect(sys.argv[1], read_only=True)
tables = [name for (name,) in db.sql("show tables").fetchall()]
print(duckdb.__version__, sum(len(db.sql(f"from {name}").fetchall()) for name in tables))
"""


@pytest.mark.parametrize("version", ["1.0.0", "1.3.2"])
def test_an_old_duckdb_reads_every_row(every_mart, version):
    library = CHECKOUT / f".venv/duckdb-{version}"
    if not library.is_dir():
        pytest.skip(f"needs DuckDB {version}, which `make test` installs")
    command = [sys.executable, "-c", READ_ALL, every_mart]
    printed = subprocess.check_output(command, env={"PYTHONPATH": str(library)}, text=True)
    tables = query(every_mart, "show tables")["name"]
    rows = sum(len(query(every_mart, f"from {name}")) for name in tables)
    assert printed.split() == [version, str(rows)]


def test_respondents_are_private_and_the_warehouse_is_made_with_its_folders_rights(tmp_path):
    (tmp_path / "usual").mkdir()
    with work_folder(tmp_path / "a.duckdb") as work:
        assert work.stat().st_mode & 0o077 == 0
        for folder in finished_path(work).parents[:2]:
            assert folder.stat().st_mode == (tmp_path / "usual").stat().st_mode
    assert [path.name for path in tmp_path.iterdir()] == ["usual"]


def test_a_warehouse_that_windows_locks_gets_a_message(small, monkeypatch):
    opened = Path.open

    def locked(path, *arguments, **options):
        if path.name == "lifegap.duckdb":
            raise PermissionError(13, "Permission denied", str(path))
        return opened(path, *arguments, **options)

    monkeypatch.setattr(Path, "open", locked)
    assert "Close any program that has it open" in refusal(lifegap.connect)
    with pytest.raises(lifegap.BuildError, match=r"lifegap.duckdb cannot be opened.*Close"):
        lifegap.build()


def test_an_export_that_meets_an_open_file_changes_nothing(small, monkeypatch):
    export("out", small / "lifegap.duckdb", "csv")
    before, move = {file: file.read_bytes() for file in (small / "out").iterdir()}, Path.replace

    def as_with_excel(source, target):
        if source.name == "surveys.csv":
            raise PermissionError(13, "Permission denied")
        move(source, target)

    monkeypatch.setattr(Path, "replace", as_with_excel)
    with pytest.raises(lifegap.BuildError, match=r"surveys.csv cannot be replaced.*Excel"):
        export("out", small / "lifegap.duckdb", "csv", labels=True)
    assert {file: file.read_bytes() for file in (small / "out").iterdir()} == before


def test_an_export_clears_what_killed_ones_left(small):
    write(small / "out/.lifegap-staging/new/surveys.parquet", "half")
    export("out", small / "lifegap.duckdb", tables=["surveys"])
    assert sorted(file.stem for file in (small / "out").iterdir()) == ["data_dictionary", "surveys"]


@pytest.mark.parametrize("name", [LATIN_1, "wh?t"])
def test_a_study_and_its_data_may_have_any_path(tmp_path, name):
    study = write(tmp_path / name / f"{name}.toml", STUDY).path
    shutil.copy(REFERENCE / "simulated_respondents.csv", study.with_suffix(".csv"))
    lifegap.build(study, out=tmp_path / "lifegap.duckdb")
    assert run(tmp_path, "status", "--check").returncode == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["build", "--out", "wh?t/a.duckdb"], "a question mark"),
        (["build", "--out", f"{LATIN_1}/a.duckdb"], "not in UTF-8"),
        (["status", "--db", f"{LATIN_1}.duckdb"], "not in UTF-8"),
        (["export", LATIN_1], "not in UTF-8"),
        (["export", f"sqlite:///{LATIN_1}.db"], "not in UTF-8"),
        (["export", "sqlite:///wh?t.db"], "a question mark"),
    ],
)
def test_a_path_that_cannot_be_written_is_refused(small, command, arguments, words):
    before = set(small.iterdir())
    assert words in refusal(command, *arguments)
    assert set(small.iterdir()) == before


@pytest.mark.parametrize(
    ("redirection", "status", "said"),
    [
        ("> /dev/full", 1, "error: the output could not be written: No space left on device.\n"),
        (">&-", 1, "error: the output could not be written: Bad file descriptor.\n"),
        ("2>&-", 0, ""),
        ("| true", 0, ""),
    ],
)
def test_output_that_cannot_be_written(built_in, redirection, status, said):
    command = ["sh", "-c", f'"$@" {redirection}', "sh", *LIFEGAP, "sql", "from surveys"]
    result = subprocess.run(command, cwd=built_in.parent, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (status, said)


def test_a_build_goes_on_when_nobody_reads_its_messages(tmp_path):
    command = ["sh", "-c", '"$@" 2>&1 | true', "sh", *LIFEGAP, "build", "--draws", "0"]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert (tmp_path / "lifegap.duckdb").exists()


def test_a_study_that_cannot_fit_is_refused_before_any_model(tmp_path, monkeypatch):
    monkeypatch.setattr(memory, "machine_bytes", lambda: 10**9)
    monkeypatch.setattr("lifegap.building.run.run_nodes", None)
    shutil.copy(REFERENCE / "simulated_respondents.csv", tmp_path)
    message = refusal(build, tmp_path, STUDY + "by = 'stratum'", draws=100_000)
    assert "and this machine has 1.0 GB" in message and "Lower draws to" in message
    assert "72 groups" in message  # 8 subgroups and the whole, by 2 sexes and 4 ages


def test_a_study_that_might_fit_is_built_with_a_warning(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(memory, "machine_bytes", lambda: 3 * 10**8)
    shutil.copy(REFERENCE / "simulated_respondents.csv", tmp_path)
    assert len(query(build(tmp_path, STUDY + "by = 'stratum'", draws=2000), "from prevalence"))
    assert "this machine has 0.3 GB, so the system may stop the build" in caplog.text


def test_a_low_memory_limit_of_ours_never_fails_a_build(built_in, tmp_path, monkeypatch):
    """Hardly any model can run in 2 MB."""
    monkeypatch.setattr(engine, "_LEAST_BYTES", 0)
    monkeypatch.setattr(memory, "plan_for", lambda *_: Plan(low_memory_bytes=2e6))
    built = lifegap.build(shipped.BUILT_IN_STUDY, out=tmp_path / "a.duckdb")
    for table in ("life_expectancy_lost", "attributable_deaths"):
        assert_same_rows(query(built, f"from {table}"), query(built_in, f"from {table}"))


def test_the_users_memory_limit_still_holds(tmp_path):
    with engine.working_database(tmp_path / "a.duckdb", None) as db:
        db.execute("set memory_limit = '20MB'")
        with pytest.raises(duckdb.OutOfMemoryException):
            engine.with_little_memory(
                db, lambda: db.execute("select list(range) from range(1e7::int)")
            )


def test_many_wide_age_groups_are_summed_in_little_memory(tmp_path):
    """With `order by` inside the sum, each group of 30 ages took a buffer of its own."""
    nodes = {node.name: node for node in compiled_graph(tmp_path, no_progress)}
    with engine.working_database(tmp_path / DATABASE_NAME, None) as db:
        db.execute(
            """set threads = 1; set memory_limit = '200MB'; create schema intermediate;
            use intermediate;
            create table int_age_groups as select 80 as age_start, 110 as age_end;
            create table int_life_tables as
            select *, 'male' as sex, 2.0::double as deaths, 5.0::double as exposure,
                true as is_mortality_approximated
            from range(12000) as periods (period_id), range(80, 110) as ages (age);
            create table int_pooled_mortality as
            select *, age as age_start, age + 1 as age_end, 1 as years_pooled
            from int_life_tables"""
        )
        sums = db.sql(nodes["int_age_group_deaths"].code).aggregate("deaths, exposure, count(*)")
        assert sums.fetchall() == [(60, 150, 12000)]


def test_the_machines_memory_is_known():
    assert (
        10**8
        < memory.machine_bytes()
        <= os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") * 1.01
    )
