"""What a reader is shown of results by disease, and of a place that is quoted under other risks."""

import io
import re

import pandas as pd
import pytest

import lifegap
from lifegap.methods import methods_of
from lifegap.report.terminal.details import write_details
from lifegap.report.wording import number
from lifegap.results.database import open_warehouse
from lifegap.verify.built import Built
from lifegap.verify.papers import gbd_2019
from report_support import Brief, Report
from support import CHECKOUT, build, query, value

BRAZIL = "survey_id = 'Brazi' and risk_set = 'gbd_2019' and scenario_id is null"
FALLBACK = "For Albania, the headline risks (Global Burden of Disease study 2019, by disease) give"


def headline(warehouse):
    stream = io.StringIO()
    with open_warehouse(warehouse) as connection:
        write_details(connection, stream)
    return " ".join(stream.getvalue().split())


def methods(warehouse):
    with open_warehouse(warehouse) as connection:
        return " ".join(methods_of(connection).split())


@pytest.fixture(scope="module")
def report(by_disease):
    return Report(by_disease)


@pytest.fixture(scope="module")
def mixed(shared, once):
    """The example, with Albania as its reference. The file of causes lacks that country."""
    study = (CHECKOUT / "examples/by_disease.toml").read_text("utf-8")
    study = study.replace('"BRA", "ARG", "COL"', '"ALB", "BRA"')
    return once("mixed_risks", lambda folder: build(folder, study, data=shared / "data", draws=0))


def test_the_terminal_gives_dalys_healthy_years_and_the_diseases(by_disease):
    said = headline(by_disease)
    rows = query(by_disease, f"from estimates where {BRAZIL} and is_headline")
    rows = rows.set_index(["measure", "sex"])["estimate"]
    assert f"about {number(rows['attributable_daly', 'both'], '3')} disability-adjusted" in said
    assert f"healthy life expectancy at 20 by {rows['healthy_years_lost', 'female']:.2f}" in said
    assert "3 causes: ischaemic heart disease, type 2 diabetes and ischaemic stroke." in said
    assert "optimum of these risks, which is 22.5." in said and "give no result" not in said


@pytest.mark.parametrize("measure", ["attributable_deaths", "attributable_daly"])
@pytest.mark.parametrize("axis", ["level", "cause"])
def test_levels_and_causes_add_up_to_each_sexs_total(by_disease, report, measure, axis):
    name = f"{measure}_by_{axis}".replace("attributable_deaths_by_cause", "causes")
    rows = report.view(name).rows
    totals = query(by_disease, f"from estimates where {BRAZIL} and is_headline and sex <> 'both'")
    totals = totals[totals["measure"] == measure].set_index("sex")["estimate"]
    assert len(rows) == 2 * 3
    assert rows.groupby("sex")[measure].sum().to_dict() == pytest.approx(totals.to_dict())


def test_overweight_is_drawn_apart_under_risks_for_all_causes_too(by_disease):
    figure = lifegap.read(by_disease).plot("attributable_deaths_by_level", risk_set="gbmc_2016")
    sql = """select estimate from estimates
        where survey_id = 'Brazi' and risk_set = 'gbmc_2016' and sex = 'female'
            and level in ('bmi_25_to_30', 'bmi_30_and_over') order by level"""
    assert list(figure.data[0].y) == ["Overweight (25 to 30)", "Obesity (30 and over)"]
    assert list(figure.data[0].x) == pytest.approx(list(value(by_disease, sql)))


def test_spending_has_its_currency_and_illness_goes_with_its_risks(report):
    for title in ("Spending due to high BMI at ages 20 to 89:", "What if: the illness"):
        headings = [one.heading for one in report.view(title).view.values]
        assert re.fullmatch(r"Spending on treatment .* \(USD a year\)", headings[-1])
    assert report.views("illness", risk_set="gbmc_2016") == []


def test_each_cause_is_defined(report):
    rows = report.view("What each cause covers").rows.set_index("cause")
    assert rows["codes"]["Ischaemic heart disease"] == "I20-I25"
    assert rows["codes"].notna().all() and len(rows) > 37


def test_the_methods_describe_the_risks_by_disease_and_the_illness(by_disease):
    said = methods(by_disease)
    for words in ("between 20 and 25", "follows Sullivan", "below age 35", "in USD a year"):
        assert words in said
    assert re.search(r"by disease \[\d+\]\. The optimal BMI is 22\.5\.", said)


def test_the_terminal_keeps_a_place_without_causes_apart(mixed):
    said = headline(mixed)
    tables = re.split(r"lost to high BMI, under (\w+)", said.partition("modelled BMI:")[0])
    places = [set(re.findall(r"\b[A-Z]{3}(?= modelled)", table)) for table in tables[2::2]]
    assert dict(zip(tables[1::2], places, strict=True)) == {
        "gbd_2019": {"BRA", "IND", "NGA", "SAU", "ZAF"},
        "gbmc_2016": {"ALB"},
    }
    deaths = value(mixed, "select sum(attributable_deaths) from headline where population = 'ALB'")
    assert f"accounts for {deaths:,.0f} deaths" in said
    assert "These risks are those of Global BMI Mortality Collaboration 2016." in said
    assert FALLBACK in said and "in 5 countries" in said


def test_the_report_the_brief_and_the_methods_name_that_place(mixed):
    report = Report(mixed)
    assert "Risks: Global BMI Mortality" in report.view("life_expectancy", population="ALB").notes
    ranked = report.view("years_lost", population="BRA").rows
    assert set(ranked["risk_set"]) == {"gbd_2019"} and "ALB" not in set(ranked["place"])
    brief, caution = Brief(mixed), "first risks need causes of death, which it lacks here"
    assert caution in brief.words("cautions", population="ALB")
    assert caution not in brief.words("cautions", population="BRA")
    assert FALLBACK in report.prose("caveats") and FALLBACK in methods(mixed)


def test_the_scorecard_quotes_gbd_truly_beside_our_headline(shared, mixed):
    for quoted, file, column in (
        (gbd_2019.DEATHS_IN_2019, "gbd_2019_high_bmi.csv", "attributable_deaths"),
        (gbd_2019.DALYS_IN_2019, "gbd_2019_dalys.csv", "high_bmi_dalys"),
    ):
        theirs = pd.read_csv(shared / "figures" / file).query("year == 2019").set_index("iso3")
        assert theirs[column][list(quoted)].to_dict() == quoted
    rows = [row for row in gbd_2019.rows(Built({gbd_2019.BY_DISEASE: mixed})) if row.value]
    assert [row.figure for row in rows] == ["BRA", "IND", "NGA", "ZAF", "BRA", "IND"]
    sql = "select sum(attributable_deaths) from headline where population = 'NGA'"
    assert rows[2].value == pytest.approx(value(mixed, sql))
    assert {row.status for row in rows} == {"differs"}
