"""What the report and a build's headline say, against the warehouse's own rows."""

import io
import re
import shutil

import duckdb
import pytest

from fixtures.report import AWKWARD_ID
from lifegap.report.blocks import Chart, TableBlock
from lifegap.report.opening import opening, sections_of
from lifegap.report.page import render
from lifegap.report.results import Results
from lifegap.results.database import open_warehouse
from lifegap.results.findings import write_headline
from support import REFERENCE, build, query, run, value

MAIN_JOB = {"years_lost", "deaths", "fractions", "gaps", "prevalence", "distribution"}
FIRST_TABLES = (
    "attributable_.*|bmi_distribution|exclusions|life_expectancy_(draws|gap_summary|gaps|lost)|"
    "life_tables|notes|prevalence|relative_risks|risk_sets|samples|source_files|surveys|"
    "warehouse_info"
)


def read(warehouse):
    """The opening's text, and each section's blocks."""
    with open_warehouse(warehouse) as connection:
        db = Results(connection)
        modules = sections_of(db)
        blocks = {own.__name__.rpartition(".")[2]: list(own.blocks(db)) for own in modules}
        return opening(db, modules)[0], blocks


def headline(warehouse):
    stream = io.StringIO()
    with open_warehouse(warehouse) as connection:
        write_headline(connection, stream)
    return " ".join(stream.getvalue().split())


def titled(blocks, words):
    return next(
        block for block in blocks if isinstance(block, Chart | TableBlock) and words in block.title
    )


@pytest.fixture(scope="module")
def of_built_in(built_in):
    return read(built_in)


@pytest.fixture(scope="module")
def of_tangled(tangled):
    return read(tangled)


def test_the_report_opens_with_the_references_loss(built_in, of_built_in):
    own = "survey_id = 'us' and risk_set = 'gbmc_2016' and bmi_measure = 'measured'"
    rows = query(built_in, f"from life_expectancy_lost where {own} order by sex")
    women, men = (
        f"{row.years_lost:.2f} years (95% interval {row.lower_95:.2f} to {row.upper_95:.2f})"
        for row in rows.itertuples()
    )
    findings, blocks = of_built_in
    assert findings[0].startswith(
        "In the United States in 2006, obesity shortened life expectancy at age 50 by "
        f"{women} for women and {men} for men.* Over 10 sets of risks, that runs from "
    )
    assert "overweight included" in findings[1]
    assert "BMI 22.5 to 25" in findings[1]
    assert set(blocks) >= MAIN_JOB
    assert "age_varying" not in blocks


def test_every_chart_and_table_of_results_says_that_detail_is_borrowed(of_built_in):
    shown = [
        block
        for name, blocks in of_built_in[1].items()
        for block in blocks
        if isinstance(block, Chart | TableBlock) and name in MAIN_JOB
    ]
    assert len(shown) > 15
    assert [one.title for one in shown if "borrowed" not in " ".join(one.notes)] == []


def test_the_gap_is_explained_under_every_risk_set(built_in, of_built_in):
    chart = titled(of_built_in[1]["gaps"], "under each set of risks")
    women = chart.drawing["panels"][0]["traces"][0]
    rows = query(built_in, "from life_expectancy_gap_summary where sex = 'female'")
    assert sorted(women["values"]) == pytest.approx(sorted(rows["share_explained"]))
    drawn = dict(zip(women["places"], women["values"], strict=True))
    assert drawn["Mehta and Chang 2010"] == pytest.approx(0.22, abs=0.04)


def test_the_prevalence_table_gives_back_the_papers(of_built_in):
    made = titled(of_built_in[1]["prevalence"], "The share of women")
    cells = next(cells for names, cells in made.rows if names == ["Canada", "Measured"])
    assert [cell.text for cell in cells] == ["65.9%", "29.8%", "12.5%", "3.5%"]


def test_the_standardised_distribution_holds_the_papers_shares(of_built_in):
    chart = titled(of_built_in[1]["distribution"], "at ages 50 to 89: United States")
    measured = chart.drawing["panels"][0]["traces"][0]
    points = zip(measured["places"], measured["values"], strict=True)
    assert sum(2.5 * own for bmi, own in points if 30 < bmi < 40) == pytest.approx(0.386 - 0.085)


def test_one_year_age_measure_and_whole_survey_is_quoted(tangled, of_tangled):
    own = """population = 'USA' and subgroup = 'all' and risk_set = 'gbmc_2016' and year = 2006
             and bmi_measure = 'corrected'"""
    lost = value(tangled, f"from life_expectancy_lost where {own} and age = 50 and sex = 'male'")
    total = value(tangled, f"from attributable_death_totals where {own}")
    assert value(tangled, "select count(distinct subgroup) from life_expectancy_lost") == 3
    findings = of_tangled[0]
    assert f"the United States (with BMI from the survey “{AWKWARD_ID}”) in 2006" in findings[0]
    assert f"and {lost.years_lost:.2f} years" in findings[0]
    assert "simulated" in findings[0]
    assert f"about {round(total.attributable_deaths, -2):,.0f} deaths" in " ".join(findings)
    printed = headline(tangled)
    assert f"2006, corrected BMI: obesity accounts for {total.attributable_deaths:,.0f}" in printed
    assert printed.count(f"{AWKWARD_ID}! USA corrected 2006") == 2  # once for each age


def test_surveys_of_different_years_carry_their_year(tangled, of_tangled):
    made = titled(of_tangled[1]["years_lost"], "at 65 with and without")
    cells = next(cells for names, cells in made.rows if names[0] == "Japan, 2004")
    own = "survey_id = 'japan' and risk_set = 'gbmc_2016' and age = 65"
    lost = value(tangled, f"select years_lost from life_expectancy_lost where {own} order by sex")
    assert [cells[2].text, cells[5].text] == [f"{years:.2f}" for years in lost]


def test_the_exclusions_add_up(of_tangled):
    made = titled(of_tangled[1]["sources"], "Who was left out")
    counts = [
        int(cells[0].text.replace(",", "").replace("−", "-"))
        for names, cells in made.rows
        if names[0] == "Japan"
    ]
    assert (counts[0], len(counts)) == (3000, 4)
    assert sum(counts[:-1]) == counts[-1]


def test_a_survey_that_lacks_an_age_group_is_shown_by_age(of_tangled):
    made = titled(of_tangled[1]["prevalence"], "women of each age")
    assert {names[0] for names, _ in made.rows} == {"under_70"}


def test_a_study_with_no_mortality_no_draws_and_risks_for_women_only(tmp_path):
    study = f"""
        draws = 0
        risk_sets = ["berrington_2010"]
        [[survey]]
        id = "ours"
        path = '{REFERENCE / "simulated_respondents.csv"}'
        bmi_measure = "measured"
    """
    warehouse = build(tmp_path, study)
    findings, blocks = read(warehouse)
    highest = value(warehouse, "select max(attributable_fraction) from attributable_fractions")
    assert f": {highest:.1%}. That is under one set of risks" in findings[0]
    assert not {"years_lost", "deaths", "gaps"} & set(blocks)
    assert "no intervals" in blocks["sources"][0]
    assert findings[0] in headline(warehouse)


def test_two_surveys_of_one_population_have_no_gap_to_explain(subgroup_designs):
    assert query(subgroup_designs, "from life_expectancy_gaps").empty
    said, blocks = read(subgroup_designs)
    assert "gaps" not in blocks
    assert "no lower than" not in " ".join(said)


def test_a_warehouse_without_the_later_tables_still_gets_a_report(built_in, tmp_path):
    with duckdb.connect(shutil.copy(built_in, tmp_path / "old.duckdb")) as db:
        for (table,) in db.execute("show tables").fetchall():
            if not re.fullmatch(FIRST_TABLES, table):
                db.execute(f"drop table {table}")
        db.execute("alter table bmi_distribution drop column standard_share")
        assert "obesity shortened life expectancy" in render(db)


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (["--db", "absent.duckdb"], 2, "no such warehouse"),
        (["--out", "lifegap.duckdb"], 2, "ends in .html"),
        (["--out", "."], 2, "it is a folder"),
        (["--out", "lifegap.duckdb/report.html"], 1, "could not be written"),
    ],
)
def test_a_bad_place_for_the_report_is_named(tangled, tmp_path, arguments, code, words):
    shutil.copy(tangled, tmp_path / "lifegap.duckdb")
    result = run(tmp_path, "report", *arguments)
    assert (result.returncode, "Traceback" in result.stderr) == (code, False)
    assert words in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["lifegap.duckdb"]
