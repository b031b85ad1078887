"""Parquet, CSV and Excel exports, read back by other libraries than wrote them."""

import csv
import json
import re
import resource
from datetime import datetime
from decimal import Decimal

import duckdb
import openpyxl
import pytest
from pyarrow import parquet

from fixtures.operations import AWKWARD, HOSTILE, comparable, contents
from lifegap import shipped
from lifegap.export import export, workbook
from lifegap.results.catalog import describe
from lifegap.results.labels import labels
from support import CHECKOUT, query, refusal, run, write


def test_parquet_keeps_every_value_type_and_description(awkward_whole, tmp_path):
    export(str(tmp_path), awkward_whole)
    tables = contents(awkward_whole)
    assert {file.stem for file in tmp_path.iterdir()} == {*tables, "data_dictionary"}
    for name, (columns, rows) in tables.items():
        table = parquet.read_table(tmp_path / f"{name}.parquet")
        assert table.column_names == columns
        assert repr([tuple(row.values()) for row in table.to_pylist()]) == repr(rows), name
    texts = parquet.read_metadata(tmp_path / f"{AWKWARD}.parquet").metadata
    assert texts[b"description.ratio"] == b"=It's 95% :odd"
    dictionary = parquet.read_table(tmp_path / "data_dictionary.parquet").to_pandas()
    assert len(dictionary) == len(query(awkward_whole, "from duckdb_columns() where not internal"))


def parsed(text, like):
    """A CSV cell as the type of the value `like`."""
    if like is None:
        return text or None
    if isinstance(like, str):
        assert not text.startswith(("=", "+", "-", "@", "\t"))
        return re.sub(r"^'('*[=+\-@\t\r\n])", r"\1", text)
    readers = {bool: json.loads, list: json.loads, datetime: datetime.fromisoformat}
    return readers.get(type(like), type(like))(text)


def test_csv_keeps_every_value_and_holds_no_formula(awkward_whole, tmp_path):
    export(str(tmp_path), awkward_whole, "csv")
    for name, (columns, rows) in contents(awkward_whole).items():
        with (tmp_path / f"{name}.csv").open(encoding="utf-8", newline="") as file:
            header, *lines = csv.reader(file)
        assert header == columns
        back = [tuple(map(parsed, *pair)) for pair in zip(lines, rows, strict=True)]
        assert repr(back) == repr(rows), name
    assert f"'{HOSTILE}" in (tmp_path / "risk_sets.csv").read_text("utf-8")
    assert '\n18,,"",' in (tmp_path / f"{AWKWARD}.csv").read_text("utf-8")  # NULL, then empty text


def test_csv_for_excel_says_that_it_is_utf_8(awkward, tmp_path):
    for _ in range(2):
        export(str(tmp_path), awkward, "csv", tables=["surveys"], bom=True)
    assert sorted(file.name for file in tmp_path.iterdir()) == [
        "data_dictionary.csv",
        "surveys.csv",
    ]
    text = (tmp_path / "surveys.csv").read_text("utf-8")
    assert text.startswith("\ufeffsurvey_id,") and "Türkiye" in text


def from_excel(value, like):
    if isinstance(value, str) and isinstance(like, list):
        return json.loads(value)
    return type(like)(str(value)) if type(like) in (int, float, Decimal) else value


def test_a_workbook_keeps_every_value_even_past_the_row_limit(awkward, tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_ROWS", 100)
    export(str(tmp_path / "a.xlsx"), awkward)
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    listed = list(book["contents"].values)[1:]
    assert [row[0] for row in listed] == book.sheetnames[1:]
    assert {"life_tables", "life_tables_2", AWKWARD[:31], "data_dictionary"} <= set(book.sheetnames)
    for name, (columns, rows) in contents(awkward).items():
        sheets = [list(book[sheet].values) for sheet, table, *_ in listed if table == name]
        assert all(list(sheet[0]) == columns and len(sheet) <= 101 for sheet in sheets)
        lines = [line for sheet in sheets for line in sheet[1:]]
        back = [tuple(map(from_excel, *pair)) for pair in zip(lines, rows, strict=True)]
        assert comparable(back) == comparable(rows), name
    assert "cohort_attribut~s_by_survey_age" in book.sheetnames
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    assert {sheet.freeze_panes for sheet in book} == {"A2"}
    lost = {head.value: cell for head, cell in zip(*book["life_expectancy_lost"][1:2], strict=True)}
    assert (lost["survey_id"].value, lost["survey_id"].data_type) == (HOSTILE, "s")
    assert (lost["year"].number_format, lost["life_expectancy"].number_format) == ("0", "#,##0.00")


def test_no_label_of_ours_can_pass_for_a_date(small_original):
    for name, (columns, rows) in contents(small_original / "lifegap.duckdb").items():
        texts = {cell for row in rows for cell in row if isinstance(cell, str)}
        assert not [text for text in texts if re.fullmatch(r"\d\d?[-/]\d\d?", text)], name
        if "age_start" in columns:
            assert not any(isinstance(row[columns.index("age_start")], str) for row in rows)


def test_labels_stand_beside_the_codes(awkward, tmp_path):
    export(str(tmp_path), awkward, labels=True)

    def read(name):
        return parquet.read_table(tmp_path / f"{name}.parquet").to_pandas()

    lost = read("life_expectancy_lost")
    original = query(awkward, "from life_expectancy_lost")
    assert lost[["survey_id", "years_lost"]].equals(original[["survey_id", "years_lost"]])
    assert dict(zip(lost["risk_set"], lost["risk_set_label"], strict=True)) == {
        "gbmc_2016": "Global BMI Mortality Collaboration 2016",
        "ours": "ours",
    }
    for table in (lost, read("prevalence")):
        pairs = set(zip(table["survey_id"], table["population_label"], strict=True))
        assert pairs == {(HOSTILE, "United States"), ("Türkiye", "Sweden")}
    assert set(read("life_expectancy_gaps")["reference_population_label"]) == {"United States"}
    described = read("data_dictionary").query("table_name == 'life_expectancy_lost'")
    assert list(described["column_name"]) == list(lost.columns)


def test_every_built_in_code_has_a_label_of_its_own(built_in):
    rows = query(built_in, "from labels")
    assert len(rows) >= 16 + len(shipped.RISK_SETS.read_text("utf-8").splitlines()) - 1
    assert rows["label"].is_unique and (rows["label"] != rows["value"]).all()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["mine", "--format", "csv"], "surveys.csv, which no lifegap export wrote"),
        (["mine/own.xlsx"], "not replaced"),
        (["people.csv"], "--format csv"),
        (["lifegap.duckdb"], "duckdb:///lifegap.duckdb"),
        (["duckdb:///lifegap.duckdb"], "the warehouse itself"),
        (["lifegap.toml"], "it is a file"),
        (["a.xlsx", "--format", "csv"], "writes a folder"),
        (["out", "--table", "survey"], "Did you mean 'surveys'"),
        (["out", "--exclude", "survey"], "Did you mean 'surveys'"),
        (["out", "--schema", "a"], "only to a database"),
        (["out", "--bom"], "only to CSV"),
        (["sqlite://"], "names no file"),
        ([""], "empty"),
        (["my", "results"], "more than one"),
    ],
)
def test_a_refusal_changes_nothing(small, command, arguments, words):
    write(small / "mine/surveys.csv", "mine")
    openpyxl.Workbook().save(small / "mine/own.xlsx")
    before = {file: file.stat().st_mtime_ns for file in small.rglob("*")}
    assert words in refusal(command, "export", *arguments)
    assert {file: file.stat().st_mtime_ns for file in small.rglob("*")} == before


def test_a_workbook_is_replaced_until_a_script_edits_it(small, command):
    arguments = "export", "mine.xlsx", "--table", "surveys"
    assert [command(*arguments)[0] for _ in range(2)] == [0, 0]
    book = openpyxl.load_workbook(small / "mine.xlsx")
    book.create_sheet("my_notes")
    book.save(small / "mine.xlsx")
    assert "not replaced" in refusal(command, *arguments)
    assert "my_notes" in openpyxl.load_workbook(small / "mine.xlsx").sheetnames


@pytest.mark.parametrize("arguments", [["out", "--format", "csv"], ["out/a.xlsx"]])
def test_a_disk_that_fills_leaves_the_last_export_whole(small, command, arguments):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    command("export", *arguments, "--table", "surveys")
    before = {file: file.read_bytes() for file in (small / "out").iterdir()}
    result = run(small, "export", *arguments, "--labels", preexec_fn=limit_files)
    assert result.returncode == 1 and "could not be written" in result.stderr
    assert "Traceback" not in result.stderr
    assert {file: file.read_bytes() for file in (small / "out").iterdir()} == before


def test_the_manuals_pandas_recipe_gives_the_same_table_three_ways(small, command):
    for format_ in ("parquet", "csv"):
        command("export", "results", "--format", format_, "--table", "life_expectancy_lost")
    names = {}
    for page in ("docs/guides/exports.md", "docs/reference/exports.md"):
        manual = (CHECKOUT / page).read_text("utf-8")
        exec(re.search(r"```python\n(.*?)```", manual, re.DOTALL)[1], names)
    assert HOSTILE in set(names["lost"]["survey_id"])
    for other in ("exported", "from_csv"):
        found, expected = (names[own].to_numpy(object, na_value=None) for own in (other, "lost"))
        assert found.tolist() == expected.tolist()


def test_a_fitted_risk_set_is_labelled_by_its_cohort_and_as_simulated():
    with duckdb.connect() as db:
        db.execute(
            """create table cohorts as select 'ours' as cohort_id, 'ours.csv' as source;
               create table populations (population text, name text);
               create table risk_sets as
                   from (values ('ours_cox', true, 'simulated'), ('by_cox', false, ''))
                   as t (risk_set, is_simulated, marks)"""
        )
        names = [row[2] for row in labels(db, describe(db), {})]
        assert names == ["by_cox", "Cox model of Ours (simulated)"]
