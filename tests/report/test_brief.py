"""What the brief says. test_browser.py prints it."""

import re

import pytest

from report_support import Brief, rounded
from support import query, value

BOTH = "scenario_id is null and level = 'all' and age_start is null and sex = 'both'"


@pytest.fixture(scope="module")
def everything(every_mart):
    return Brief(every_mart)


def test_it_has_early_deaths_healthy_years_and_the_leading_causes(by_disease):
    found, own = Brief(by_disease), f"{BOTH} and place = 'Brazil' and risk_set = 'gbd_2019'"
    rows = query(by_disease, f"select measure, cause, estimate from estimates where {own}")
    totals = rows[rows["cause"] == "all causes"].set_index("measure")["estimate"]
    said = found.words("health")
    assert f"about {rounded(totals['premature_deaths'])} (" in said and "before age 75" in said
    assert f"{rounded(totals['attributable_daly'])} disability-adjusted life years" in said
    assert f"{totals['attributable_cost'] / 1e9:.1f} billion USD" in said
    assert re.search(r"healthy life expectancy at 20 by .* for women and .* for men\.", said)
    causes = rows.query(
        "measure == 'attributable_deaths' and cause != 'all causes' and estimate > 0"
    )
    shown = found.rows("causes")["attributable_deaths"]
    assert shown.tolist() == sorted(causes["estimate"], reverse=True)[:5]


def test_a_policy_opens_it_and_every_other_question_has_its_section(every_mart, everything):
    own = "survey_id = 'us' and subgroup = 'all' and bmi_measure = 'measured'"
    policy = value(every_mart, f"from scenario_appraisals where {own} and risk_set = 'gbmc_2016'")
    opening = everything.words("finding")
    gain = f"would gain about {rounded(policy.lifetime_life_years)} life-years"
    assert opening.index(gain) < opening.index("were due to high BMI")
    assert f"about {rounded(policy.cost_per_life_year)} per discounted life-year" in opening
    assert "Smoking accounted for about" in everything.words("factors")
    assert "Source of the risks of smoking: " in everything.words("factors")
    assert {"Everyone", "Black", "White"} <= set(everything.rows("subgroups")["group"])
    assert "NHANES" in everything.words("models")


def test_a_trend_is_told_as_a_loss_with_its_limits_in_order(every_mart, everything):
    own = "population = 'MEX' and year = 2010 and risk_set = 'gbmc_2016' and sex = 'female'"
    row = value(every_mart, f"from life_expectancy_trends where {own}")
    lower, upper = row.change_due_to_bmi_years_lower_95, row.change_due_to_bmi_years_upper_95
    assert row.change_due_to_bmi_years < 0
    assert (
        f"From 2000 to 2010, changes in BMI cost women {-row.change_due_to_bmi_years:.2f} years "
        f"({-upper:.2f} to {-lower:.2f}) of life expectancy at 50"
    ) in everything.words("trend", population="MEX")
    assert "a decade" not in everything.words("trend", population="MEX")  # its only period
    assert everything.rows("trend", population="MEX")["year"].tolist() == [2000, 2010]


def test_its_cautions_are_those_of_the_chosen_risks_and_have_no_keys(everything):
    of_all, by_cause = (
        everything.words("cautions", risk_set=name) for name in ("gbmc_2016", "psc_2009_by_cause")
    )
    assert "every kind of death alike" in of_all and "certain diseases are" not in of_all
    assert "certain diseases are" in by_cause and "every kind of death alike" not in by_cause
    assert not re.search(r"\w_\w|no attributable deaths", of_all + by_cause)


def test_a_scenario_has_the_deaths_that_it_averts(ministry):
    own = "level = 'all' and age_start is null and sex = 'both' and measure = 'attributable_deaths'"
    sample = "survey_id = 'now' and subgroup = 'all' and year = 2020 and risk_set = 'gbmc_2016'"
    sql = f"select estimate from estimates where {own} and {sample} and scenario_id = 'optimum'"
    said = Brief(ministry).words("finding", population="now")
    assert f"would avert about {rounded(value(ministry, sql))} deaths a year" in said


def test_other_studies_say_which_bmi_they_count_and_the_gap_which_it_compares(built_in):
    found = Brief(built_in)
    thresholds = found.rows("studies").set_index("risk_set")["threshold"]
    assert thresholds[["gbmc_2016", "flegal_2013"]].tolist() == ["25", "30"]
    assert "explained in part from self-reported BMI" in found.words("cautions")
    assert "computed by lifegap" not in found.words("cautions")
