"""Why did my number change?"""

import csv
import io
import json
import shutil

import duckdb
import pytest

import lifegap
from fixtures.operations import AWKWARD
from support import query, refusal, write


@pytest.fixture
def diff(command):
    def ask(*arguments):
        code, text = command("diff", "--format", "json", "--check", *arguments)
        report = json.loads(text)
        assert code == bool(report["tables"])
        return report["inputs"], {table["table"]: table for table in report["tables"]}

    return ask


def edit(folder, sql):
    """Keep the warehouse as the previous one, and change it."""
    shutil.copy(folder / "lifegap.duckdb", folder / "lifegap.previous.duckdb")
    with duckdb.connect(folder / "lifegap.duckdb") as db:
        db.execute(sql)


def test_a_revised_death_rate_is_traced_to_its_file_and_its_results(small, diff, command):
    rates = small / "hmd/mortality_rates.csv"
    write(
        rates, rates.read_text().replace("USA,2006,female,60,0.0072149", "USA,2006,female,60,0.01")
    )
    study = (small / "lifegap.toml").read_text("utf-8")
    write(small / "lifegap.toml", "life_expectancy_at = [50, 65]\n" + study)
    lifegap.build()

    inputs, tables = diff()
    assert [(one["kind"], one["name"]) for one in inputs] == [
        ("file", "hmd/mortality_rates.csv"),
        ("setting", "life_expectancy_at"),
        ("study", "lifegap.toml"),
    ]
    assert not {"prevalence", "attributable_fractions", "relative_risks"} & set(tables)
    (rate,) = (one for one in tables["life_tables"]["values"] if one["column"] == "death_rate")
    assert rate["key"].items() >= {"population": "USA", "sex": "female", "age": 60}.items()
    assert (rate["old"], rate["new"], rate["difference"]) == (0.0072149, 0.01, 0.01 - 0.0072149)

    lost = tables["life_expectancy_lost"]
    assert (lost["changed"], lost["added"], lost["removed"]) == (2, 8, 0)
    sql = """select years_lost from life_expectancy_lost
             where (population, sex, age, risk_set) = ('USA', 'female', 50, 'gbmc_2016')"""
    old, new = (query(small / f"lifegap{n}.duckdb", sql).squeeze() for n in (".previous", ""))
    assert lost["values"][0]["difference"] == new - old > 0
    assert tables["life_expectancy_draws"]["changed"] == 12
    assert not tables["life_expectancy_draws"]["values"]

    only = ("--table", "life_expectancy_lost")
    text = command("diff", *only)[1]
    assert "setting life_expectancy_at: was [50], is [50, 65]" in text
    assert f"+{new - old:.6g}" in text and "2 rows changed; 8 rows added" in text
    rows = list(csv.DictReader(io.StringIO(command("diff", *only, "--format", "csv")[1])))
    assert repr(float(new - old)) in [row["difference"] for row in rows]
    backwards = diff("lifegap.duckdb", "lifegap.previous.duckdb", *only)[1]["life_expectancy_lost"]
    assert (backwards["removed"], backwards["values"][0]["difference"]) == (8, old - new)


def test_a_warehouse_equals_itself_and_its_copy_null_keys_and_nan_included(awkward, tmp_path, diff):
    for other in (awkward, shutil.copy(awkward, tmp_path / "it's.db")):
        assert diff(awkward, other, "--table", AWKWARD) == ([], {})


@pytest.mark.parametrize(
    ("change", "moved"),
    [
        ("years_lost = years_lost + 1e-13", None),
        ("years_lost = years_lost + 1e-7", "years_lost"),
        ("years_lost = 'nan'", "years_lost"),
        ("years_lost = 'inf'", "years_lost"),
        ("lower_95 = null", "lower_95"),
        ("input_kind = 'other'", "input_kind"),
    ],
)
def test_what_counts_as_a_move(small, diff, change, moved):
    edit(small, f"update life_expectancy_lost set {change} where rowid = 1")
    tables = diff("--table", "life_expectancy_lost")[1].values()
    found = [(one["column"], one["rows"]) for table in tables for one in table["columns"]]
    assert found == ([(moved, 1)] if moved else [])
    assert diff("--table", "life_expectancy_lost", "--tolerance", 0)[1]


def test_tables_and_columns_that_come_go_or_change_type(small, diff, command):
    edit(
        small,
        """create table mine as select 1 as a; drop table samples;
           alter table surveys drop source; alter table surveys add extra integer;
           alter table life_tables alter year type varchar;
           drop table build_inputs; drop table data_dictionary;
           update warehouse_info set seed = 1""",
    )
    inputs, tables = diff()
    assert [(one["name"], one["old"], one["new"]) for one in inputs] == [("seed", "2010", "1")]
    assert {
        name: (one["change"], one["added"], one["removed"]) for name, one in tables.items()
    } == {
        "mine": ("added", 1, 0),
        "samples": ("removed", 0, 2),
        "surveys": ("changed", 0, 0),
    }
    assert "column extra added; column source removed" in command("diff")[1]
    assert "does not say what it was built from" in command("status")[1]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "no earlier build"),
        (["--db", "absent.duckdb"], "no such warehouse"),
        (["people.csv", "lifegap.duckdb"], "not a DuckDB file"),
        (["lifegap.duckdb", "--table", "survey"], "Did you mean 'surveys'"),
        (["lifegap.duckdb", "--tolerance", "nan"], "--tolerance"),
    ],
)
def test_bad_usage(small, command, arguments, words):
    assert words in refusal(command, "diff", *arguments)


def test_estimates_are_matched_on_nulls_and_the_rows_to_quote_come_first(small, diff, command):
    moved = "measure = 'years_lost' and sex = 'male'"
    rows = query(small / "lifegap.duckdb", f"from estimates where {moved}")
    edit(small, f"update estimates set estimate = estimate + if(is_headline, 1, 2) where {moved}")
    found = diff()[1]["estimates"]
    assert (found["changed"], found["added"], found["removed"]) == (len(rows), 0, 0)
    assert found["values"][0]["difference"] == pytest.approx(1)
    assert "scenario_id" not in command("diff")[1]


def test_the_estimate_is_shown_before_its_limits_and_ranges(small, diff):
    moved = ["years_lost", "years_lost_upper_95", "obesity_prevalence", "years_lost_highest"]
    edit(small, f"update headline set {', '.join(f'{name} = {name} + 1' for name in moved)}")
    columns = [one["column"] for one in diff()[1]["headline"]["columns"]]
    assert columns[:2] == ["years_lost", "obesity_prevalence"]
