"""Parquet that is reduced where it lies gives what the same rows give when they are read."""

import numpy as np
import pyarrow as pa
import pyarrow.csv
import pyarrow.parquet as pq
import pytest

from lifegap.engine import with_little_memory, working_database
from lifegap.load.scans import spool
from lifegap.load.surveys import in_place as survey_scan
from lifegap.load.surveys import own_psus
from lifegap.study.file import read_study
from simulated import OWN_PSUS, UNCLUSTERED, survey, write_respondents
from support import REFERENCE, assert_same_rows, reduced, refusal, write


@pytest.fixture(autouse=True)
def scan_small_files(monkeypatch):
    monkeypatch.setattr(survey_scan, "LEAST_ROWS", 0)
    monkeypatch.setattr(own_psus, "LEAST_ROWS", 1000)


def entry(path, keys=""):
    return f"[[survey]]\nid = 's'\npath = '{path}'\n{keys}"


@pytest.mark.parametrize("path", ["people.parquet", "parts"])
def test_a_scan_gives_the_cells_and_warnings_of_the_reader(messy_folder, messy_people, path):
    read = reduced(messy_folder, entry("people.parquet", messy_people[1]), can_scan=False)
    scan = reduced(messy_folder, entry(path, messy_people[1]))
    assert (read.copied, scan.copied) == (6000, 0)
    assert read.tallies["exclusion_reason"].nunique() == 11
    assert set(read.tallies["stratum"]) == {"7", "8", "A1", "1.000"}
    assert_same_rows(scan.tallies, read.tallies)
    assert any("count only in 'all'" in note for note in read.notes)
    of_parts = {"its 4 Parquet files are read as one table."} if path == "parts" else set()
    assert scan.notes == read.notes | of_parts


def test_decimal_codes_of_over_15_digits_stay_apart_in_a_scan(tmp_path):
    people = pyarrow.csv.read_csv(REFERENCE / "simulated_respondents.csv")
    codes = [10**20 + stratum for stratum in people["stratum"].to_pylist()]
    people = people.drop_columns("stratum")
    people = people.append_column("stratum", pa.array(codes, pa.decimal128(30, 2)))
    pq.write_table(people, tmp_path / "people.parquet")
    read, scan = (reduced(tmp_path, entry("people.parquet"), way) for way in (False, True))
    assert scan.copied == 0
    assert set(scan.tallies["stratum"]) == set(read.tallies["stratum"]) == set(map(str, codes))


@pytest.mark.parametrize("replicates", [0, 3])
def test_rows_that_wait_in_parquet_give_the_same_cells(
    messy_folder, messy_people, monkeypatch, replicates
):
    table, keys = messy_people
    table = table.drop_columns("unused")
    for number in range(replicates):
        factors = np.random.default_rng(number).choice([0.0, 2.0], len(table))
        table = table.append_column(f"r{number}", [factors])
    if replicates:
        own = "replicate_weights = 'r?'\nreplicate_method = 'brr'\nreplicate_multipliers = true"
        keys = own + keys
    pyarrow.csv.write_csv(table, messy_folder / "people.csv")
    monkeypatch.setattr(spool, "LEAST_ROWS", 1)
    read, spooled = (reduced(messy_folder, entry("people.csv", keys), way) for way in (False, True))
    assert (read.copied, spooled.copied) == (6000, 0)
    assert read.tallies["replicate"].max() == replicates
    assert_same_rows(spooled.tallies, read.tallies)


def test_age_groups_feet_and_single_precision(tmp_path):
    rng = np.random.default_rng(3)
    table = {
        "sex": rng.choice(["F", "m "], 500),
        "age_group": rng.choice(["50-59", "60 to 69", "70-79", "80+"], 500),
        "bmi": rng.choice([18.5, 24.9, 29.95, 999.99], 500).astype(np.float32),
        "height_ft": rng.choice([5, 6, -1], 500),
        "height_in": rng.choice([0, 4, -1], 500),
        "weight_kg": rng.uniform(50, 120, 500),
    }
    pq.write_table(pa.table(table), tmp_path / "a [1].parquet")
    keys = "bmi_measure = 'self_reported'\nbmi_decimals = 1\nmissing = { bmi = [999.99] }"
    read, scan = (reduced(tmp_path, entry("a [1].parquet", keys), way) for way in (False, True))
    assert not scan.copied
    assert_same_rows(scan.tallies, read.tallies)
    assert scan.notes == read.notes


@pytest.mark.parametrize(
    ("column", "value", "in_a_file", "in_parts"),
    [
        ("survey_weight", -2.0, "row 8, column 'survey_weight'", "1 of its rows have a negative"),
        ("bmi", np.inf, "row 8, column 'bmi'", "not finite"),
        ("psu", None, "row 8, column 'psu'", "a missing or fractional code"),
        ("sex", "x", "row 8, column 'sex'", "'x' is not known as female or male"),
    ],
)
def test_a_fault_is_refused_as_closely_as_can_be(tmp_path, column, value, in_a_file, in_parts):
    table = pq.read_table(write_respondents(tmp_path / "good.parquet", 100))
    cells = table[column].to_pylist()
    cells[7] = value
    place = table.schema.get_field_index(column)
    pq.write_table(table.set_column(place, column, [cells]), tmp_path / "bad.parquet")
    assert in_a_file in refusal(reduced, tmp_path, entry("bad.parquet"))
    assert in_parts in refusal(reduced, tmp_path, entry("*.parquet"))


def test_the_wrong_unit_and_numbers_in_text(tmp_path):
    for name in ("a", "b"):
        write_respondents(tmp_path / f"{name}_units.parquet", 100, "sex, age, bmi * 100 as bmi")
        write_respondents(tmp_path / f"{name}_text.parquet", 100, "sex, age, bmi::varchar as bmi")
    assert "200 of 200 values lie outside" in refusal(reduced, tmp_path, entry("*_units.parquet"))
    assert "holds string, and not numbers" in refusal(reduced, tmp_path, entry("*_text.parquet"))
    assert reduced(tmp_path, entry("a_text.parquet")).copied == 100


@pytest.mark.parametrize("can_scan", [False, True])
def test_a_psu_for_each_respondent_makes_no_more_cells(tmp_path, can_scan):
    own, none, shared = (
        reduced(tmp_path, survey(write_respondents(tmp_path / name, 3000, columns, 2)), can_scan)
        for name, columns in (
            ("own.parquet", OWN_PSUS),
            ("none.parquet", UNCLUSTERED),
            ("shared.parquet", f"{UNCLUSTERED}, least(person, 2990) as psu"),
        )
    )
    assert_same_rows(own.tallies, none.tallies)
    assert shared.tallies["psu"].nunique() == 2991


def test_parts_of_different_types_keep_their_decimals(tmp_path):
    for name, bmi in (("a", 20), ("b", 29.6)):
        pq.write_table(pa.table({"sex": ["f"], "age": [55], "bmi": [bmi]}), tmp_path / f"{name}.pq")
    study = "risk_sets = 'mehta_chang_2010'\n" + entry("*.pq")
    assert sorted(reduced(tmp_path, study).tallies["bmi_bin"]) == [0, 1]  # under 25, and 25 to 30


def test_a_damaged_file_is_bad_input(tmp_path):
    content = bytearray(write_respondents(tmp_path / "a.parquet", 5000).read_bytes())
    content[4:3000] = bytes(2996)
    (tmp_path / "a.parquet").write_bytes(content)
    assert "damaged" in refusal(reduced, tmp_path, entry("a.parquet"))


def test_limits_on_threads_and_memory_reach_duckdb(tmp_path):
    file = write(tmp_path / "study.toml", entry("a")).path
    study = read_study(file, {"threads": 1, "memory_limit": "0.25 gib"}).study
    settings = "select current_setting('threads'), current_setting('memory_limit')"
    with working_database(tmp_path / "limited.duckdb", study) as db:
        assert with_little_memory(db, lambda: db.sql(settings).fetchall()) == [(1, "256.0 MiB")]
    study = read_study(file, {"threads": 2, "memory_limit": "4.75GiB"}).study
    with working_database(tmp_path / "ample.duckdb", study) as db:
        for _ in range(5):
            low = with_little_memory(db, lambda: db.sql(settings).fetchall())
        assert low == [(2, "715.2 MiB")]  # 750 MB
        assert db.execute(settings).fetchall() == [(2, "4.7 GiB")]
    assert "--memory-limit: 5MB is too little" in refusal(read_study, file, {"memory_limit": "5MB"})
    assert "not an amount of memory" in refusal(read_study, file, {"memory_limit": "plenty"})
