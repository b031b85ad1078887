"""Scenarios, against moving each respondent's BMI by hand."""

import numpy as np
import pandas as pd
import pytest

from fixtures.ministry import ministry_mortality, ministry_people
from support import query, value

# The Global BMI Mortality Collaboration's categories.
CUTS = [18.5, 20, 22.5, 25, 27.5, 30, 35, 40]
RISKS = np.array([1.51, 1.13, 1.00, 1.00, 1.07, 1.20, 1.45, 1.94, 2.76])
PEOPLE = ministry_people().query("50 <= age < 90")
BMI = PEOPLE["bmi"]
OWN = "survey_id = 'now' and year = 2020 and risk_set = 'gbmc_2016'"
RESULT = "survey_id, subgroup, bmi_measure, year, risk_set, sex, age"


def risk(bmi):
    return pd.Series(RISKS[np.searchsorted(CUTS, bmi.round(6), side="right")], index=bmi.index)


RISKS_AFTER = {
    "minus_one": risk(BMI - 1),
    "minus_tenth": risk(BMI - 0.1),
    "plus": risk(BMI + 0.7),
    "heavy": risk(BMI - 2 * (BMI >= 28.3)),
    "drug": 0.8 * risk(BMI) + 0.2 * risk(BMI.mask(BMI >= 30, BMI * 0.85)),
    "cap_32": risk(BMI.clip(upper=31.99)),
    "obesity": risk(BMI.mask(BMI >= 30, 24)),
    "some": risk(BMI - PEOPLE.eval("sex == 'female' and 60 <= age < 80")),
    "abroad": risk(BMI - 2),
}


def expectancy(rates):
    alive, years = 1, 0
    for rate in rates[:-1]:
        dying = alive * rate / (1 + rate / 2)
        alive, years = alive - dying, years + alive - dying / 2
    return years + alive / rates[-1]


def mean_risks(risks, people):
    weights, groups = people["survey_weight"], people["age"] // 10
    return (
        (risks[people.index] * weights).groupby(groups).sum() / weights.groupby(groups).sum()
    ).to_numpy()


@pytest.mark.parametrize(("subgroup", "population"), [("all", "land"), ("north", "north")])
@pytest.mark.parametrize("id_", RISKS_AFTER)
def test_gains_follow_from_the_same_respondents_mean_risk(ministry, id_, subgroup, population):
    sql = f"from scenario_impacts where {OWN} and scenario_id = '{id_}' and subgroup = '{subgroup}'"
    rows = query(ministry, sql)
    assert len(rows) == 4
    for row in rows.itertuples():
        everyone = PEOPLE[PEOPLE["sex"] == row.sex]
        people = everyone if subgroup == "all" else everyone.query("region == @subgroup")
        after = mean_risks(RISKS_AFTER[id_], everyone if id_ == "abroad" else people)
        ratios = np.append(np.repeat(after / mean_risks(risk(BMI), people), 10), np.ones(21))
        own = f"population == '{population}' and year == 2020 and sex == '{row.sex}'"
        rates = value(ministry, f"select death_rate from life_tables where {own} order by age")
        changed, observed = (m.to_numpy()[row.age - 50 :] for m in (rates * ratios, rates))
        assert row.years_gained == pytest.approx(
            expectancy(changed) - expectancy(observed), abs=1e-9
        )
        deaths = ministry_mortality().query(own)["deaths"]
        assert row.deaths_averted == pytest.approx(deaths @ (1 - ratios), abs=1e-6)


@pytest.mark.parametrize("id_", ["no_shift", "no_uptake", "no_cap"])
def test_changing_nothing_gains_exactly_nothing(ministry, id_):
    rows = query(ministry, f"from scenario_impacts where scenario_id = '{id_}'")
    assert set(rows["survey_id"]) == {"now", "table"}
    figures = rows.filter(regex="years_gained|deaths_averted|_95").stack().dropna()
    assert (figures == 0).all()
    assert not np.signbit(figures).any()


@pytest.mark.parametrize("id_", ["optimum", "cap_25"])
def test_moving_everyone_to_the_optimum_gains_exactly_the_years_lost(ministry, id_):
    own = "where survey_id in ('now', 'table')"
    lost = f"select {RESULT}, years_lost, lower_95, upper_95 from life_expectancy_lost {own}"
    gained = f"""select {RESULT}, years_gained, lower_95, upper_95 from scenario_impacts
                 {own} and scenario_id = '{id_}'"""
    first, second = (query(ministry, f"{sql} order by all").to_numpy() for sql in (lost, gained))
    assert first.tolist() == second.tolist()


def test_a_total_of_deaths_is_formed_within_each_draw(ministry):
    own = f"where {OWN} and subgroup = 'all'"
    columns = "lower_95, upper_95 from"
    averted = (
        f"select deaths_averted, {columns} scenario_death_totals {own} and scenario_id = 'optimum'"
    )
    attributed = f"select attributable_deaths, {columns} attributable_death_totals {own}"
    assert value(ministry, averted).tolist() == pytest.approx(value(ministry, attributed).tolist())


def test_a_subgroup_without_its_own_deaths_gains_years_alone(ministry):
    rows = query(ministry, "from scenario_impacts where subgroup = 'south'")
    assert rows["is_mortality_borrowed"].all()
    assert rows["deaths_averted"].isna().all()
    assert rows["years_gained"].max() > 0


def test_a_survey_with_no_like_measure_gets_a_warning_and_no_result(ministry):
    sql = "select distinct survey_id from scenario_impacts where scenario_id = 'abroad'"
    assert value(ministry, sql) == "now"
    assert "table" in value(ministry, "select message from notes where subject = 'scenario abroad'")


def test_the_scenarios_cuts_stay_out_of_the_distribution(ministry):
    cuts = value(ministry, "select distinct bmi_from from bmi_distribution order by 1")
    assert cuts.dropna().tolist() == CUTS


def test_a_scenario_is_put_in_words(ministry):
    words = dict(query(ministry, "select scenario_id, description from scenarios").to_numpy())
    assert words["drug"] == "Weight falls by 15% in 20% of people with a BMI of 30 or more"
    assert words["some"] == "BMI falls by 1 in women aged 60 to 79"
