"""A build that fails, is killed or meets another leaves the last warehouse whole."""

import resource
import shutil
import signal
import subprocess

import duckdb
import pytest

import lifegap
from lifegap.building import runner as dbt_run
from lifegap.building.notes import Notes
from support import LIFEGAP, REFERENCE, refusal, run, write

STUDY = f"""
draws = 5
risk_sets = ["gbmc_2016"]
[[survey]]
id = "new"
path = '{REFERENCE / "simulated_respondents.csv"}'
bmi_measure = "measured"
"""


@pytest.fixture
def folder(built_in, tmp_path):
    shutil.copy(built_in, tmp_path)
    write(tmp_path / "lifegap.toml", STUDY)
    return tmp_path


def is_untouched(folder, built_in):
    return (folder / "lifegap.duckdb").read_bytes() == built_in.read_bytes()


def is_tidy(folder):
    return sorted(path.name for path in folder.iterdir()) == ["lifegap.duckdb", "lifegap.toml"]


def start_and_wait_for_models(folder):
    process = subprocess.Popen(
        [*LIFEGAP, "build"],
        cwd=folder,
        stderr=subprocess.PIPE,
        text=True,
        # A shell's background jobs ignore Ctrl-C, and hand that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert any("Running models" in line for line in process.stderr)
    return process


def test_a_killed_build_is_cleared_up_by_the_next_which_a_reader_does_not_block(folder, built_in):
    with start_and_wait_for_models(folder) as process:
        with pytest.raises(lifegap.BuildError, match="another build"):
            lifegap.build(folder / "lifegap.toml", out=folder / "lifegap.duckdb")
        process.kill()
    assert is_untouched(folder, built_in)
    assert not is_tidy(folder)

    engine = lifegap.connect(folder / "lifegap.duckdb")
    count = "select count(*) from surveys"
    with engine.connect() as reader:
        result = run(folder, "build")
        assert result.returncode == 0, result.stderr
        assert "no [[mortality]]" in result.stderr
        previous = folder / "lifegap.previous.duckdb"
        assert previous.read_bytes() == built_in.read_bytes()
        previous.unlink()
        assert is_tidy(folder)
        assert reader.exec_driver_sql(count).scalar() == 16
        with engine.connect() as later:
            assert later.exec_driver_sql(count).scalar() == 1


@pytest.mark.parametrize("signal_", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_build_clears_up_after_itself(folder, built_in, signal_):
    with start_and_wait_for_models(folder) as process:
        process.send_signal(signal_)
        assert "interrupted" in process.stderr.read()
    assert process.returncode == 1
    assert is_untouched(folder, built_in) and is_tidy(folder)


def test_bad_input_exits_2_and_loses_nothing(folder, built_in):
    write(folder / "lifegap.toml", STUDY.replace("simulated_", "absent_"))
    result = run(folder, "build")
    assert result.returncode == 2
    assert "absent_respondents.csv: there is no such file" in result.stderr
    assert is_untouched(folder, built_in) and is_tidy(folder)


def test_a_disk_that_fills_loses_nothing(folder, built_in):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    result = run(folder, "build", preexec_fn=limit_files)
    assert result.returncode == 1
    assert "Traceback" not in result.stderr
    assert is_untouched(folder, built_in) and is_tidy(folder)


def test_a_failed_data_test_publishes_nothing(folder, built_in, monkeypatch):
    def after_losing_a_row(connection, *arguments):
        connection.execute("delete from raw.respondents where source_row = 2")
        dbt_run.run_nodes(connection, *arguments)

    monkeypatch.setattr("lifegap.building.run.run_nodes", after_losing_a_row)
    with pytest.raises(lifegap.BuildError, match="every_row_is_counted"):
        lifegap.build(folder / "lifegap.toml", out=folder / "lifegap.duckdb")
    assert is_untouched(folder, built_in) and is_tidy(folder)


def test_only_a_warehouse_is_replaced(folder):
    study, own = folder / "lifegap.toml", folder / "own.duckdb"
    with duckdb.connect(own) as connection:
        connection.execute("create table mine as select 1")
    assert "not a DuckDB file" in refusal(lifegap.build, study, out=study)
    assert "not a lifegap warehouse" in refusal(lifegap.build, study, out=own)
    assert study.read_text() == STUDY
    own.rename(folder / "lifegap.previous.duckdb")
    assert "previous.duckdb: it is not a lifegap warehouse" in refusal(
        lifegap.build, study, out=folder / "lifegap.duckdb"
    )


def test_a_warning_that_subjects_share_is_printed_once(tmp_path, caplog):
    rows = "('warning', 'b', 'X.'), ('warning', 'a', 'X.'), ('warning', 'a', 'Y.')"
    with duckdb.connect(tmp_path / "a.duckdb") as db:
        db.execute(f"create table notes as from (values {rows}) as t (level, subject, message)")
        db.execute("alter table notes add check_name text")
        db.execute("create schema raw; create table raw.entries (subject text)")
        Notes(db, tmp_path).log_warnings("main")
    assert caplog.messages == ["a and b: X.", "a: Y."]
