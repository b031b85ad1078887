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
from lifegap.report.opening import first_screen, opening
from lifegap.report.page import views_in
from lifegap.report.results import Results
from lifegap.report.sections.measures import RELEASED_NAMES
from lifegap.report.showing import Shown
from lifegap.report.terminal.details import write_details
from lifegap.report.views import Fold, Value
from lifegap.report.wording import ages, cause, number, ordinal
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
        write_details(connection, stream)
    return " ".join(stream.getvalue().split())


@pytest.fixture(scope="module")
def of_built_in(built_in):
    return Report(built_in)


@pytest.fixture(scope="module")
def of_every_mart(every_mart):
    return Report(every_mart)


@pytest.fixture(scope="module")
def of_tangled(tangled):
    return Report(tangled)


def test_every_chart_and_table_of_results_says_that_detail_is_borrowed(of_built_in):
    shown = of_built_in.views(*MAIN_RESULTS)
    assert len(shown) > 15
    assert [one.view.name for one in shown if "borrowed" not in one.notes] == ["optimum"]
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


def test_no_id_or_key_is_in_the_prose(of_every_mart):
    report = of_every_mart
    said = report.prose(*report.blocks.keys() - {"caveats", "sources"})
    said = re.sub(r"For the analyst: .*?\]\)", "", said)  # such a fold gives the keys to set
    assert set(re.findall(r"\w+_\w+|\w+\.(?:csv|xpt|dat)", said)) == set()
    in_view = repr([block for block in report.blocks["caveats"] if not isinstance(block, Fold)])
    assert not re.search(r"\w+_\w+|PSU|risk set", in_view)
    assert "could not be counted from these data for United States (Black), " in in_view


def test_the_later_sections_quote_the_warehouse_under_the_chosen_risks(every_mart, of_every_mart):
    report, said = of_every_mart, headline(every_mart)
    us = "survey_id = 'us' and subgroup = 'all' and bmi_measure = 'measured'"
    gains = query(every_mart, f"from scenario_appraisals where {us}").set_index("risk_set")
    for risk_set, gained in gains["life_years_gained"].items():
        shown = report.view("policies", risk_set=risk_set)
        assert shown.rows["life_years_gained"].tolist() == [gained]
        assert shown.words(shown.view.title).endswith("the United States, 2010 to 2015")
    assert f"would gain about {number(gains['lifetime_life_years']['gbmc_2016'], '3')} life" in said
    most = f"select max(attributable_deaths) from attributable_death_totals_by_cause where {us}"
    assert f"are from vascular ({number(value(every_mart, most), '3')})," in said
    assert "NHANES 2001-2006" in set(query(every_mart, "from labels")["label"])


def test_obesity_is_said_only_of_a_bmi_of_30_or_more(of_every_mart, of_built_in):
    wrong = r"(?i)(due to|lost to|burden of) obesity|obesity('s| accounts| explains| costs)|to 109"
    for report in (of_every_mart, of_built_in):
        assert re.findall(wrong, report.prose(*report.blocks)) == []


def test_every_heading_says_what_its_figures_are(of_every_mart):
    """A CSV file has a figure's heading and unit, but not its title."""
    views = views_in(
        of_every_mart.sections[name] for name in of_every_mart.blocks.keys() - {"sources"}
    )
    for view in views:
        assert len(set(view.keys.values())) == len(view.keys), view.title
        assert "Less" not in view.keys.values()
        for one in (one for one in view.values if one.style):
            assert " " in one.heading, view.title
            assert one.heading not in ("Share of people", "Share of deaths", "Years lost")
            assert not (one.style.startswith("+") and one.style.endswith("%")), view.title
            if "difference" in one.column:
                assert re.search("(?i)difference|minus", one.heading), view.title
            if "life_years" in one.column:
                assert ("undiscounted" in one.heading) != one.column.startswith("discounted")


@pytest.mark.parametrize(
    ("risk_set", "optimum", "high"),
    [("gbmc_2016", "22.5 to 25", "above 25"), ("flegal_2013", "25 to 30", "above 30")],
)
def test_the_optimum_is_that_of_the_chosen_risks(of_built_in, risk_set, optimum, high):
    shown = of_built_in.view("optimum", risk_set=risk_set)
    assert re.search(f"optimal BMI is {optimum}, .* a BMI {high}", shown.words(shown.view.title))


def test_studies_that_allow_for_smoking_and_illness_are_told_apart(of_built_in):
    for name in ("risk_sets", "gap_by_risk_set"):
        rows = of_built_in.view(name).rows.drop_duplicates("risk_set").set_index("risk_set")
        is_open = rows["study"].str.endswith("(more open to bias)")
        assert set(rows.index[is_open]) == {
            "flegal_2013",
            "mehta_chang_2010",
            "stokes_2014_at_survey",
        }
        assert is_open.is_monotonic_increasing


def test_the_counts_by_cause_and_from_all_causes_are_told_apart(of_every_mart):
    rows = of_every_mart.view("two_ways").rows
    assert dict(zip(rows["method"], rows["risk_set"], strict=True)) == {
        "By cause": "psc_2009_by_cause",
        "From all causes": "gbmc_2016",
    }
    assert "do not add up to the totals" in of_every_mart.view("causes").notes
    assert "do not add up" not in of_every_mart.view("causes", risk_set="psc_2009_by_cause").notes


def test_a_policy_states_its_assumptions_and_its_ratio_can_be_worked_out(of_every_mart):
    (policy,) = of_every_mart.view("assumed_policies").records
    assert (policy["effect"], policy["timing"], policy["price"]) == (
        "BMI falls by 1",
        "2010 to 2015; full effect at once",
        "1,000,000 currency units a year for the whole programme",
    )
    sums, ratios = (of_every_mart.view(name) for name in ("costs_and_gains", "value_for_money"))
    cost, years = (sums.records[0][one.column] for one in sums.view.values)
    assert cost == pytest.approx(sum(1e6 / 1.03**year for year in range(6)))
    assert ratios.records[0]["icer"] == pytest.approx(cost / years)
    assert "discounted at 3.0% a year" in ratios.notes


def test_countries_are_ranked_by_deaths_and_regions_stand_apart(world):
    report = Report(world)
    ranked = report.view("ranks_by_deaths").rows
    sql = f"""select population from headline where year = {ranked["year"].iloc[0]}
        group by population order by sum(attributable_deaths) desc"""
    assert ranked["place"].tolist() == query(world, sql)["population"].tolist()
    assert ranked["deaths_rank"].tolist() == list(range(1, len(ranked) + 1))
    rank = ranked["place"].tolist().index("BRA") + 1
    said = report.prose("world", population="Brazil")
    assert f"Brazil ranks {ordinal(rank)} in the number" in said
    assert set(report.view("regions").rows["region_level"]) == {"world", "region"}
    assert set(report.view("subregions").rows["region_level"]) == {"subregion"}
    for row in report.view("attributable_deaths_by_place").records:
        assert bool(re.search(r"\d+ countr(y|ies)\)$", row["sample"])) == pd.isna(row["survey_id"])


def test_causes_and_ages_are_written_as_a_reader_would():
    assert cause("alzheimer's disease") == "Alzheimer's disease"
    assert cause("liver cancer due to hepatitis b") == "liver cancer due to hepatitis B"
    assert cause("accident, excluding transport") == "accident (excluding transport)"
    assert [ordinal(rank) for rank in (1, 12, 23, 111)] == ["1st", "12th", "23rd", "111th"]
    assert (ages(20, 110), ages(50, 90)) == ("20 and over", "50 to 89")


def test_allisons_count_follows_the_risks(built_in, of_built_in):
    own = "study_id = 'us' and risk_set = 'flegal_2013'"
    total = value(
        built_in, f"select attributable_deaths from annual_deaths_attributable where {own}"
    )
    parts = of_built_in.view("deaths_by_bmi", risk_set="flegal_2013")
    assert parts.rows["attributable_deaths"].sum() == pytest.approx(total)
    assert "Risks: Flegal" in parts.notes
    words, figures = of_built_in.blocks["annual_deaths"]
    assert "Do not quote its figures" in words and isinstance(figures, Fold)


def test_the_opening_gives_its_interval_and_what_other_studies_give(built_in, every_mart):
    def first(warehouse, **asked):
        with open_warehouse(warehouse) as connection:
            db = Results(connection)
            answer = next(own for own in first_screen(db) if own.kind == "answer")
            return Shown(answer, Controls(db).choice(asked)).words(answer.title)

    assert "95% interval" in first(built_in)
    assert "Studies that allow for smoking and prior illness give" in first(built_in)
    assert "uses one study of the risks" in first(every_mart, population="Brazil")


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
    assert f"(with BMI from {AWKWARD_ID}) in 2006, high BMI accounts for" in said
    assert f"for {total.attributable_deaths:,.0f} deaths (" in said
    printed = headline(tangled)
    assert f"2006, corrected BMI: high BMI accounts for {total.attributable_deaths:,.0f}" in printed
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
    assert f", at {highest:.1%}. That is under one set of risks" in first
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
        assert cost.words(cost.view.title).startswith("Cost due to high BMI")
        assert cost.view.values == [
            Value("cost", "Cost due to high BMI (USD)", ",.1f", "USD", True)
        ]


def test_a_new_mark_reaches_every_view_of_its_sample(editable):
    warehouse = editable(
        """insert into marks values ('guessed', 'BMI is a guess.', '??', '', 'guessed BMI');
           update samples set marks = marks || ',guessed' where survey_id = 'us';
           update scenario_years set marks = marks || ',guessed' where survey_id = 'us';
           update scenario_appraisals set marks = marks || ',guessed' where survey_id = 'us';
           update estimates set marks = marks || ',guessed' where survey_id = 'us'"""
    )
    report = Report(warehouse)
    views = report.views(*MAIN_RESULTS, "causes", "scenarios", "policies", "subgroups")
    assert len(views) > 30
    unmarked = [
        one.view.title
        for one in views
        if "BMI is a guess." not in one.notes and "survey_id" in one.rows
    ]
    assert unmarked == []
    assert "guess" not in report.prose("deaths", "years_lost", population="Brazil")
    assert "us?? USA measured" in headline(warehouse)
    assert "?? BMI is a guess." in headline(warehouse)


def test_the_range_that_is_printed_is_the_warehouses(editable):
    warehouse = editable(
        "update estimates set lowest = 0.12, highest = 9.87 where measure = 'years_lost'"
    )
    assert "0.12 to 9.87 " in headline(warehouse)
    assert ") to 9.87 (" in headline(warehouse)


def test_every_number_has_a_unit(of_every_mart):
    views = views_in(of_every_mart.sections.values())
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
