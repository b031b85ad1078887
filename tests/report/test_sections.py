"""What the report and a build's headline say, against the warehouse's own rows."""

import io
import re
import shutil
from pathlib import Path

import duckdb
import pandas as pd
import pytest

import lifegap
from fixtures.report import AWKWARD_ID
from lifegap.report.controls import Controls
from lifegap.report.findings import write_headline
from lifegap.report.opening import first_screen, opening
from lifegap.report.page import views_in
from lifegap.report.results import Results
from lifegap.report.sections.measures import RELEASED_NAMES
from lifegap.report.showing import Shown
from lifegap.report.views import Value
from lifegap.report.wording import number
from lifegap.results.database import open_warehouse
from report_support import Report
from support import CHECKOUT, REFERENCE, build, query, run, value

MAIN_RESULTS = {"years_lost", "deaths", "measures", "gaps", "prevalence"}


def findings(warehouse):
    with open_warehouse(warehouse) as connection:
        return opening(Results(connection))[0]


def headline(warehouse):
    stream = io.StringIO()
    with open_warehouse(warehouse) as connection:
        write_headline(connection, stream)
    return " ".join(stream.getvalue().split())


@pytest.fixture(scope="module")
def of_built_in(built_in):
    return Report(built_in)


@pytest.fixture(scope="module")
def of_tangled(tangled):
    return Report(tangled)


def test_every_chart_and_table_of_results_says_that_detail_is_borrowed(of_built_in):
    shown = of_built_in.views(*MAIN_RESULTS)
    assert len(shown) > 15
    assert [one.view.title for one in shown if "borrowed" not in one.notes] == []
    assert "age_varying" not in of_built_in.blocks


def test_every_chart_stands_alone(of_built_in):
    charts = [
        own for own in of_built_in.views(*MAIN_RESULTS, population="Canada") if own.view.is_chart
    ]
    assert len(charts) > 10
    for chart in charts:
        title = chart.words(chart.view.title)
        assert re.search("Canada|United States|each population", title), title
        assert "Source: lifegap" in chart.notes
        assert "lower_95" not in chart.rows or "95% intervals" in chart.notes
        assert "risk_set" not in chart.rows or chart.view.name == "fractions" or "2006" in title


def test_no_id_or_key_is_in_the_prose(every_mart):
    report = Report(every_mart)
    said = report.prose(*report.blocks.keys() - {"caveats", "sources"})
    assert set(re.findall(r"\w+_\w+|\w+\.(?:csv|xpt|dat)", said)) == set()
    assert ": Black, Hispanic, Other, White." in report.prose("caveats")


def test_the_later_sections_quote_the_warehouse_under_the_chosen_risks(every_mart):
    report, said = Report(every_mart), headline(every_mart)
    us = "survey_id = 'us' and subgroup = 'all' and bmi_measure = 'measured'"
    gains = query(every_mart, f"from scenario_appraisals where {us}").set_index("risk_set")
    for risk_set, gained in gains["life_years_gained"].items():
        shown = report.view("policies", risk_set=risk_set)
        assert shown.rows["life_years_gained"].tolist() == [gained]
        assert shown.words(shown.view.title).endswith("the United States, 2010 to 2015")
    assert f"would gain about {number(gains['lifetime_life_years']['gbmc_2016'], '3')} life" in said
    most = f"select max(attributable_deaths) from attributable_death_totals_by_cause where {us}"
    assert f"are vascular ({number(value(every_mart, most), '3')})," in said
    assert "NHANES 2001-2006" in set(query(every_mart, "from labels")["label"])


def test_allisons_count_follows_the_risks(built_in, of_built_in):
    own = "study_id = 'us' and risk_set = 'flegal_2013'"
    total = value(
        built_in, f"select attributable_deaths from annual_deaths_attributable where {own}"
    )
    parts = of_built_in.view("deaths_by_bmi", risk_set="flegal_2013")
    assert parts.rows["attributable_deaths"].sum() == pytest.approx(total)
    assert parts.notes.startswith("BMI is measured. Risks: Flegal")


def test_the_opening_gives_an_interval_that_no_wider_range_holds(built_in, every_mart):
    def first(warehouse, **asked):
        with open_warehouse(warehouse) as connection:
            db = Results(connection)
            answer = next(own for own in first_screen(db) if own.kind == "answer")
            return Shown(answer, Controls(db).choice(asked)).words(answer.title)

    assert "Studies of the risks give" in first(built_in) and "Chance" not in first(built_in)
    assert "Chance allows" in first(every_mart, population="Brazil")  # it has one risk set


def test_self_reports_are_ranked_apart(of_built_in):
    women = of_built_in.view("years_lost").rows.query("sex == 'female'")
    assert women["bmi_measure"].tolist() == ["measured"] * 3 + ["self_reported"] * 15


def test_the_gap_is_explained_under_every_risk_set_of_the_range(built_in, of_built_in):
    women = of_built_in.view("gap_by_risk_set").rows.query("sex == 'female'")
    drawn = women.set_index("risks")["share_explained"]
    rows = query(
        built_in,
        """from life_expectancy_gap_summary join risk_sets using (risk_set)
           where sex = 'female' and not is_variant""",
    )
    assert sorted(drawn) == pytest.approx(sorted(rows["share_explained"]))
    assert drawn["Mehta and Chang 2010"] == pytest.approx(0.22, abs=0.04)
    parts = of_built_in.view("gap_by_age", population="Canada").rows
    whole = of_built_in.view("gaps").rows.query("sample == 'Canada, measured'")
    assert parts["years_explained"].sum() == pytest.approx(whole["years_explained"].sum())


def test_the_prevalence_chart_gives_back_the_papers(of_built_in):
    women = of_built_in.view("prevalence", population="Canada").rows.query("sex == 'female'")
    assert women["prevalence"].tolist() == pytest.approx([0.659, 0.298, 0.125, 0.035], abs=5e-4)


def test_the_standardised_distribution_holds_the_papers_shares(of_built_in):
    rows = of_built_in.view("distribution").rows.query("sex == 'female' and 30 < bmi_value < 40")
    assert 2.5 * rows["density"].sum() == pytest.approx(0.386 - 0.085)


def test_modelled_shares_are_not_called_measured_or_surveyed(world):
    said = Report(world).prose(*MAIN_RESULTS - {"gaps"}, "world", population="Brazil")
    assert "BMI is NCD-RisC's modelled estimate" in said
    assert not re.search("measured|surveyed", said)


def test_one_year_age_measure_and_whole_survey_is_quoted(tangled, of_tangled):
    own = """population = 'USA' and subgroup = 'all' and risk_set = 'gbmc_2016' and year = 2006
             and bmi_measure = 'corrected'"""
    total = value(tangled, f"from attributable_death_totals where {own}")
    assert value(tangled, "select count(distinct subgroup) from life_expectancy_lost") == 3
    said = of_tangled.prose("deaths")
    assert f"(with BMI from {AWKWARD_ID}) in 2006, obesity accounts for" in said
    assert f"for {total.attributable_deaths:,.0f} deaths (" in said
    printed = headline(tangled)
    assert f"2006, corrected BMI: obesity accounts for {total.attributable_deaths:,.0f}" in printed
    assert printed.count(f"{AWKWARD_ID}! USA corrected 2006") == 2  # once for each age


def test_surveys_of_different_years_carry_their_year(tangled, of_tangled):
    rows = of_tangled.view("years_lost", age=65).rows.query("sample == 'Japan, measured, 2004'")
    own = "survey_id = 'japan' and risk_set = 'gbmc_2016' and age = 65"
    lost = value(tangled, f"select years_lost from life_expectancy_lost where {own} order by sex")
    assert rows["years_lost"].tolist() == list(lost)


def test_the_exclusions_add_up(of_tangled):
    counts = of_tangled.view("Who was left out").rows.query("survey == 'Japan'")["rows"].tolist()
    assert (counts[0], len(counts)) == (3000, 4)
    assert sum(counts[:-1]) == counts[-1]


def test_a_survey_that_lacks_an_age_group_is_shown_by_age(of_tangled):
    rows = of_tangled.view("prevalence_by_age", population="under_70").rows
    assert set(rows["ages"]) == {"50 to 59", "60 to 69"}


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
    first, blocks = findings(warehouse)[0], Report(warehouse).blocks
    highest = value(warehouse, "select max(attributable_fraction) from attributable_fractions")
    assert f": {highest:.1%}. That is under one set of risks" in first
    assert not {"years_lost", "gaps"} & set(blocks)
    assert "no intervals" in blocks["sources"][0]
    assert first in headline(warehouse)


def test_two_surveys_of_one_population_have_no_gap_to_explain(subgroup_designs):
    assert query(subgroup_designs, "from life_expectancy_gaps").empty
    assert "gaps" not in Report(subgroup_designs).blocks


@pytest.fixture
def editable(every_mart, tmp_path):
    """A copy of a warehouse, and a function that changes it."""
    path = Path(shutil.copy(every_mart, tmp_path))

    def edit(sql):
        with duckdb.connect(path) as db:
            db.execute(sql)
        return path

    return edit


def test_a_new_measure_is_shown_with_no_change_to_the_report(editable):
    warehouse = editable(
        """insert into measures by name select 'cost' as measure, 'Attributable cost' as label,
               'USD' as unit, true as is_additive, ',.1f' as number_format;
           insert into estimates select * replace ('cost' as measure, 2 * estimate as estimate)
               from estimates where measure = 'attributable_deaths'"""
    )
    report = Report(warehouse)
    for axis, asked in {
        "age": {},
        "year": {"population": "Brazil"},
        "place": {},
        "risk_set": {},
        "cause": {},
    }.items():
        cost = report.view(f"cost_by_{axis}", **asked)
        name = f"attributable_deaths_by_{axis}"
        deaths = report.view(RELEASED_NAMES.get(name, name), **asked).rows["attributable_deaths"]
        assert cost.rows["cost"].tolist() == pytest.approx((2 * deaths).tolist())
        assert cost.words(cost.view.title).startswith("Cost due to obesity")
        assert cost.view.values == [Value("cost", "Attributable cost (USD)", ",.1f", "USD", True)]


def test_a_new_mark_reaches_every_view_of_its_sample(editable):
    warehouse = editable(
        """insert into marks values ('guessed', 'BMI is a guess.', '??', '');
           update samples set marks = marks || ',guessed' where survey_id = 'us';
           update scenario_years set marks = marks || ',guessed' where survey_id = 'us';
           update scenario_appraisals set marks = marks || ',guessed' where survey_id = 'us';
           update estimates set marks = marks || ',guessed' where survey_id = 'us'"""
    )
    report = Report(warehouse)
    views = report.views(*MAIN_RESULTS, "causes", "scenarios", "policies", "subgroups")
    assert len(views) > 30
    unmarked = [one.view.title for one in views if "BMI is a guess." not in one.notes]
    assert unmarked == ["What each cause covers"]  # which is of no sample
    assert "guess" not in report.prose("deaths", "years_lost", population="Brazil")
    assert "us?? USA measured" in headline(warehouse)
    assert "?? BMI is a guess." in headline(warehouse)


def test_the_range_that_is_printed_is_the_warehouses(editable):
    warehouse = editable(
        "update estimates set lowest = 0.12, highest = 9.87 where measure = 'years_lost'"
    )
    assert "0.12 to 9.87 " in headline(warehouse)
    assert ") to 9.87 (" in headline(warehouse)


def test_every_number_has_a_unit(every_mart):
    views = views_in(Report(every_mart).sections.values())
    numbers = [value for view in views for value in view.values if value.style]
    assert len(numbers) > 80
    assert [value.heading for value in numbers if not value.unit] == []


@pytest.mark.parametrize(
    ("name", "is_users"),
    [
        ("mine_interpolated", True),
        ("gbmc_2016_interpolated", True),
        ("gbmc_2016_interpolated", False),
    ],
)
def test_a_set_is_interpolated_only_if_lifegap_interpolated_it(tmp_path, name, is_users):
    folder = CHECKOUT / "tests/released/format_1_f381039"
    risks = pd.DataFrame({"bmi_from": [0, 25], "bmi_below": [25, None], "relative_risk": [1, 2]})
    results = lifegap.build(
        {
            "draws": 0,
            "risk_sets": [name],
            "risk_set": [{"id": name, "path": risks}] * is_users,
            "mortality": [{"path": folder / "deaths.csv", "population": "Simulated"}],
            "survey": [
                {
                    "id": "ours",
                    "path": folder / "people.csv",
                    "bmi_measure": "measured",
                    "mortality_year": 2020,
                    "population": "Simulated",
                }
            ],
        },
        out=tmp_path / "lifegap.duckdb",
    )
    label = value(results, f"select label from labels where value = '{name}'")
    assert label == (name if is_users else "Global BMI Mortality Collaboration 2016, interpolated")
    for said in (headline(results), Report(results).prose("deaths", "measures")):
        assert ("Risks are interpolated" in said) != is_users
        assert "per 5 BMI units" not in said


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
