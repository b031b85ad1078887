"""Spark against DuckDB, on a standalone master with two workers and through Spark Connect."""

import json
import shutil

import pytest

import lifegap
from cluster import HOST, daemon, free_port, standalone_cluster
from lifegap.load.scans import spark
from support import MORTALITY, assert_same_rows, build, query, reduced, refusal, run, write

JAVA = "-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xss4m"
TOKEN = "s3cr3t-t0ken"


def entry(place, cluster, keys=""):
    return f"[[survey]]\nid = 's'\n{place}\n{cluster}\n{keys}"


@pytest.fixture
def java():
    pytest.importorskip("pyspark", reason="needs the extra `spark`")
    if not shutil.which("java"):
        pytest.skip("Spark needs Java 17 or later")


def test_a_cluster_gives_duckdbs_results(java, messy_folder, messy_people, monkeypatch):
    top = f"draws = 50\nrisk_sets = ['gbmc_2016']\n{MORTALITY}"
    top += "[[scenario]]\nid = 'less'\nshift_bmi = -0.37\n"
    place, keys = f"path = '{messy_folder}/parts'\npopulation = 'USA'", messy_people[1]
    events = messy_folder / "events"
    events.mkdir()
    settings = {"eventLog.enabled": "true", "eventLog.dir": events, "eventLog.compress": "false"}
    settings["hadoop.fs.s3a.secret.key"] = TOKEN
    with standalone_cluster(messy_folder / "cluster", java=JAVA) as cluster:
        cluster += "".join(f"\nspark_config.'spark.{k}' = '{v}'" for k, v in settings.items())
        # As in a notebook that has a Spark Connect session of its own.
        monkeypatch.setenv("SPARK_CONNECT_MODE_ENABLED", "1")
        monkeypatch.setenv("SPARK_REMOTE", f"sc://{HOST}:{free_port()}")
        monkeypatch.setenv("SPARK_API_MODE", "connect")
        theirs = build(messy_folder / "spark", top + entry(place, cluster, keys))
    ours = build(messy_folder / "duckdb", top + entry(place, "", keys))

    notes = "notes where message not like '%Parquet files%'"  # only the cluster sees its files
    for table in ("exclusions", "prevalence", "life_expectancy_draws", "scenario_impacts", notes):
        assert_same_rows(*(query(one, f"from {table}") for one in (theirs, ours)))
    lines = [line for log in events.rglob("events_*") for line in log.read_text().splitlines()]
    tasks = [
        json.loads(line) for line in lines if line.startswith('{"Event":"SparkListenerTaskEnd')
    ]
    assert {task["Task Info"]["Executor ID"] for task in tasks} == {"0", "1"}
    assert TOKEN not in query(theirs, "from build_inputs").to_csv()
    assert "cannot be seen" in run(theirs.parent, "status").stdout


def test_a_catalogue_table_through_spark_connect(java, messy_folder, messy_people, monkeypatch):
    from pyspark.sql import SparkSession

    monkeypatch.setenv("SPARK_CONNECT_MODE_ENABLED", "1")  # pyspark would set it, and leave it set
    monkeypatch.setattr("lifegap.load.surveys.own_psus.LEAST_ROWS", 1000)
    port, keys = free_port(), messy_people[1]
    server = ["org.apache.spark.deploy.SparkSubmit", "--master", "local[1]"]
    settings = {"connect.grpc.binding.port": port, "connect.grpc.binding.address": HOST}
    settings |= {"ui.enabled": "false", "sql.shuffle.partitions": 1}
    server += [part for k, v in settings.items() for part in ("--conf", f"spark.{k}={v}")]
    server += ["--driver-java-options", JAVA, "--driver-memory", "1g"]
    server += ["--class", "org.apache.spark.sql.connect.service.SparkConnectServer"]
    cluster = f"spark = 'sc://{HOST}:{port}'"
    with daemon(messy_folder / "connect/log", "Spark Connect server started", *server):
        session = SparkSession.builder.remote(f"sc://{HOST}:{port}").create()
        session.sql(f"create table people using parquet location '{messy_folder}/parts'")
        session.stop()
        theirs = reduced(messy_folder, entry("spark_table = 'default.people'", cluster, keys))
        absent = refusal(reduced, messy_folder, entry("spark_table = 'nobody'", cluster))
    ours = reduced(messy_folder, entry("path = 'people.parquet'", "", keys), can_scan=False)
    assert_same_rows(theirs.tallies, ours.tallies)
    assert "nobody: Spark cannot open it" in absent


@pytest.mark.parametrize("address", ["spark://{}:{}", f"sc://{{}}:{{}}/;token={TOKEN}"])
def test_an_unreachable_cluster_is_named_without_its_token(java, tmp_path, address):
    port = free_port()
    with pytest.raises(lifegap.BuildError, match=f"cannot be reached at .*:{port} ") as caught:
        build(tmp_path, entry("path = 'a'", f"spark = '{address.format(HOST, port)}'"))
    assert TOKEN not in str(caught.value)


def test_what_cannot_work_is_refused(tmp_path, monkeypatch):
    study = entry("path = 'a'", "spark = 'local[2]'")
    assert "without --load-only" in refusal(build, tmp_path, study, load_only=True)
    monkeypatch.setattr(spark, "find_spec", lambda name: None)
    assert 'pip install ".[spark]"' in refusal(build, tmp_path, study)
    assert "needs a cluster" in refusal(build, tmp_path, entry("spark_table = 'a'", ""))
    assert "Keep one" in refusal(build, tmp_path, f"{study}spark_table = 'a'")
    for address in (f"'http://a/;token={TOKEN}'", f"sc://a/;token={TOKEN}"):
        write(tmp_path / "lifegap.toml", entry("path = 'a'", f"spark = {address}"))
        assert TOKEN not in refusal(lifegap.build, tmp_path / "lifegap.toml", out=tmp_path / "o")
