"""A build with nothing to do does nothing, and any change is noticed."""

import json
import logging
import os
import shutil
import subprocess
import sys
import time
import zipfile
from datetime import UTC, datetime

import duckdb
import pytest

import lifegap
from fixtures.operations import contents
from lifegap import shipped
from lifegap.building.provenance import checksums, inputs
from lifegap.ingest.errors import without_passwords
from lifegap.ingest.files.source import SourceFile
from lifegap.results.database import attach
from support import query, refusal, run, value, write


@pytest.fixture
def reasons(command):
    def ask(*arguments):
        code, text = command("status", "--json", "--check", *arguments)
        report = json.loads(text)
        assert (code, report["status"]) == ((1, "stale") if report["reasons"] else (0, "fresh"))
        return [reason["message"] for reason in report["reasons"]]

    return ask


@pytest.fixture
def builds(monkeypatch):
    """Stands in for the models, which are not under test here, and lists each build's seed."""
    seeds = []

    def few_models(db, *_):
        seeds.extend(db.execute("select seed from raw.study").fetchone())
        tables = {"warehouse_info": "study", "notes": "notes", "source_files": "source_files"}
        tables |= {name: name for name in ("surveys", "risk_sets", "populations", "cohorts")}
        for mart, raw in tables.items():
            db.execute(f"create table published.{mart} as from raw.{raw}")
        db.execute("alter table published.risk_sets alter marks type varchar")
        return []

    monkeypatch.setattr("lifegap.building.run.run_nodes", few_models)
    return seeds


def test_an_unchanged_build_says_so_and_imports_nothing_slow(small):
    before = (small / "lifegap.duckdb").stat()
    python = [sys.executable, "-P", "-X", "importtime", "-m", "lifegap"]
    result = subprocess.run([*python, "build", "--threads", "1"], capture_output=True, text=True)
    assert result.returncode == 0 and "lifegap.duckdb is up to date" in result.stderr
    imported = {line.split("|")[-1].strip().split(".")[0] for line in result.stderr.splitlines()}
    assert "duckdb" in imported
    assert not imported & {"dbt", "pandas", "numpy", "pyarrow", "scipy", "sqlalchemy", "plotly"}
    assert (small / "lifegap.duckdb").stat().st_mtime_ns == before.st_mtime_ns
    assert not (small / "lifegap.previous.duckdb").exists()


def edit_in_secret(folder):
    path = folder / "people.csv"
    before, text = path.stat(), path.read_bytes()
    path.write_bytes(text.replace(b"5", b"6", 1))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert path.stat().st_size == before.st_size


def add_to_zip(folder):
    with zipfile.ZipFile(folder / "risks.zip", "a") as archive:
        archive.writestr("more.csv", "a")


def drop_table(folder):
    with duckdb.connect(folder / "lifegap.duckdb") as db:
        db.execute("drop table prevalence")


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (edit_in_secret, "file people.csv: changed"),
        (add_to_zip, "file risks.zip: changed"),
        (lambda folder: write(folder / "hmd/2025/new.txt", "a"), "file hmd/2025/new.txt: added"),
        (lambda folder: write(folder / "counts/new.csv", "a"), "file counts/new.csv: added"),
        (lambda folder: (folder / "people.csv").unlink(), "file people.csv: removed"),
        (lambda folder: shutil.rmtree(folder / "hmd"), "file hmd/mortality_rates.csv: removed"),
        (lambda folder: write(folder / "lifegap.toml", "draws = 6"), "study lifegap.toml: changed"),
        (drop_table, "table prevalence: removed"),
    ],
)
def test_a_change_is_named(small, reasons, change, expected):
    time.sleep(0.06)  # so that the first look trusts, and remembers, the files' times
    assert not reasons()
    change(small)
    time.sleep(0.06)
    assert reasons()[-1] == expected


def test_what_is_no_change(small, reasons):
    (small / "people.csv").touch()
    write(small / "counts/readme.txt", "not behind the glob")
    write(small / "hmd/.DS_Store", "litter")
    assert not reasons()


def test_a_damaged_zip_is_not_just_called_removed(small, reasons):
    write(small / "risks.zip", b"PK\x03\x04 cut off")
    assert "may be damaged" in reasons()[0]


def test_code_built_in_data_and_libraries_are_inputs(small, reasons, tmp_path, monkeypatch):
    package = shutil.copytree(shipped.DATA.parent, tmp_path / "package")
    monkeypatch.setattr(shipped, "DATA", package / "data")
    assert not reasons()
    write(package / "data/misreporting_coefficients.csv", "other")
    assert reasons() == ["code built-in data: changed"]
    write(package / "load/new.py", "")
    installed = inputs.version
    monkeypatch.setattr(inputs, "version", lambda name: "9" if name == "numpy" else installed(name))
    assert reasons()[1:] == [
        "code lifegap: changed",
        f"library numpy: was {installed('numpy')}, is 9",
    ]


def test_a_model_is_code(tmp_path, monkeypatch):
    for name in ("dbt_project.yml", "profiles.yml"):
        write(tmp_path / name, "")
    monkeypatch.setattr(inputs, "PROJECT_DIR", tmp_path)
    digests = {inputs.software()[0]}
    for name in ("models/marts/a.sql", "macros/a.sql", "analysis/a.py", "tests/dbt/a.sql"):
        write(tmp_path / name, "")
        digests.add(inputs.software()[0])
    assert len(digests) == 5


def test_options_rebuild_and_the_last_warehouse_is_kept(small, builds, reasons, caplog):
    caplog.set_level(logging.INFO, "lifegap")
    lifegap.build(seed=2010, draws=5, memory_limit="1GB")  # as the study has them
    assert not builds
    lifegap.build(seed=1)
    assert "option seed: was 2010, is 1" in caplog.text
    lifegap.build(seed=1)
    assert builds == [1] and not reasons()
    lifegap.build()
    assert builds == [1, 2010]
    assert value(small / "lifegap.previous.duckdb", "select seed from warehouse_info") == 1


def test_a_file_is_read_again_only_when_its_stamp_changes(small, builds, reasons, monkeypatch):
    read = []

    class Counted(SourceFile):
        @property
        def sha256(self):
            read.append(self.path.name)
            return SourceFile(self.path).sha256

    monkeypatch.setattr(checksums, "SourceFile", Counted)
    time.sleep(0.06)
    lifegap.build(force=True)
    assert len(read) == 4
    read.clear()
    assert not reasons() and not read
    (small / "people.csv").touch()
    time.sleep(0.06)
    assert not reasons() and not reasons()
    assert read == ["people.csv"]


def test_a_file_edited_during_a_build_leaves_it_stale(small, builds, reasons):
    def progress(stage, detail, done):
        if stage == "Publishing":
            edit_in_secret(small)

    lifegap.build(force=True, progress=progress)
    assert reasons() == ["file people.csv: changed"]


def test_a_warehouse_among_its_inputs_is_not_one_of_them(small, builds):
    shutil.copy(small / "lifegap.duckdb", small / "hmd/w.duckdb")
    for force in (True, False):
        lifegap.build(out="hmd/w.duckdb", force=force)
    assert len(builds) == 1 and (small / "hmd/w.previous.duckdb").exists()


def test_another_study_is_the_one_reason_given(small, caplog):
    caplog.set_level(logging.INFO, "lifegap")
    assert "an empty file" in refusal(lifegap.build, write(small / "other.toml", "").path)
    assert f"(option study: was {small}/lifegap.toml, is {small}/other.toml)." in caplog.text


def test_a_damaged_warehouse_is_rebuilt_and_does_not_push_out_a_good_one(small, builds):
    good = (small / "lifegap.duckdb").read_bytes()
    write(small / "lifegap.previous.duckdb", good)
    write(small / "lifegap.duckdb", good[:5000])
    lifegap.build()
    assert len(builds) == 1 and (small / "lifegap.previous.duckdb").read_bytes() == good


def test_an_editor_that_holds_the_warehouse_for_writing_blocks_nothing(small, builds, reasons):
    script = "import duckdb; db = duckdb.connect('lifegap.duckdb'); print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    before = (small / "lifegap.duckdb").read_bytes()
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as editor:
        assert editor.stdout.readline()
        lifegap.build(seed=1)
        assert builds == [1] and not reasons()
        assert (small / "lifegap.previous.duckdb").read_bytes() == before
        editor.communicate(b"\n")
    assert value(small / "lifegap.duckdb", "select seed from warehouse_info") == 1


def test_a_source_whose_changes_cannot_be_seen_is_never_fresh(small, reasons):
    with duckdb.connect(small / "lifegap.duckdb") as db:
        db.execute("insert into source_files (path, format) values ('db.people', 'spark_table')")
    assert "source db.people: its changes cannot be seen" in reasons()[0]


def test_a_copy_on_its_own_answers_and_finds_its_study_or_says_not(
    small, builds, tmp_path, command
):
    lifegap.build(force=True)
    elsewhere = tmp_path / "a" / "b"
    elsewhere.mkdir(parents=True)
    copy = shutil.copy(small / "lifegap.duckdb", elsewhere / "main.db")
    tables = contents(small / "lifegap.duckdb")
    text = command("status", "--db", copy)[1]
    assert "is fresh" in text and str(small) in text
    shutil.rmtree(small)
    result = run(elsewhere, "status", "--db", "main.db")
    assert result.returncode == 0 and "lifegap.toml: it is not there" in result.stdout
    assert contents(copy) == tables


def test_the_built_in_study_is_stale_once_the_folder_has_its_own(built_in, tmp_path, reasons):
    copy = shutil.copy(built_in, tmp_path)
    assert not reasons("--db", copy)
    write(tmp_path / "lifegap.toml", "")
    assert reasons("--db", copy) == ["study lifegap.toml: added"]


def test_the_warehouse_tells_of_its_build(small_original):
    path = small_original / "lifegap.duckdb"
    info = value(path, "from build_info")
    written = datetime.fromtimestamp(path.stat().st_mtime, UTC).replace(tzinfo=None)
    assert abs((info["built_at"] - written).total_seconds()) < 600
    steps, tests = query(path, "from build_steps"), query(path, "from build_tests")
    stages = steps.query("kind == 'stage'")["seconds"]
    assert stages.sum() == pytest.approx(info["seconds"], abs=1)
    assert steps.set_index("name").loc["life_tables", "seconds"] > 0
    assert tests.set_index("name").loc["every_row_is_counted", "status"] == "pass"
    recorded = query(path, "from build_inputs").set_index(["kind", "name"])["value"]
    assert recorded["file", "people.csv"] == SourceFile(small_original / "people.csv").sha256
    assert recorded["setting", "survey.Türkiye.population"] == "SWE"


def test_every_table_has_a_key_that_holds_and_every_column_a_description(built_in):
    dictionary = query(built_in, "from data_dictionary")
    assert set(dictionary["table_name"]) == set(query(built_in, "show tables")["name"])
    assert dictionary[["description", "table_description"]].map(bool).all(axis=None)
    with attach(built_in) as db:
        for table, columns in dictionary.groupby("table_name"):
            key = ", ".join(f'"{name}"' for name in columns["column_name"][columns["is_key"]])
            assert key, table
            repeats = f"select {key} from {table} group by all having count(*) > 1"
            assert not db.execute(repeats).fetchall(), table


def test_a_secret_in_a_setting_is_not_recorded():
    keys = {"a": "sc://h/;token=abc;x=1", "b": {"password": "abc"}, "c": "pg://u:ab@c@h/d"}
    assert [one.value for one in inputs.settings(keys)] == [
        "sc://h/;token=***;x=1",
        "***",
        "pg://u:***@h/d",
    ]
    assert without_passwords("C:/data/a@b.csv, line 3: x") == "C:/data/a@b.csv, line 3: x"
