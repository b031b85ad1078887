"""Scenarios, against moving each respondent's BMI by hand."""

import numpy as np
import pandas as pd
import pytest

from fixtures.ministry import ministry_mortality, ministry_people
from lifegap import shipped
from support import build, query, value

# The Global BMI Mortality Collaboration's categories.
CUTS = [18.5, 20, 22.5, 25, 27.5, 30, 35, 40]
RISKS = np.array([1.51, 1.13, 1.00, 1.00, 1.07, 1.20, 1.45, 1.94, 2.76])
PEOPLE = ministry_people().query("50 <= age < 90")
BMI = PEOPLE["bmi"]
OWN = "survey_id = 'now' and year = 2020 and risk_set = 'gbmc_2016'"
RESULT = "survey_id, subgroup, bmi_measure, year, risk_set, sex, age"


NHANES_III = pd.read_csv(shipped.MEAN_BMI, comment="#")
MEANS = NHANES_III.groupby(np.searchsorted(CUTS, NHANES_III["mean_bmi"], side="right")).apply(
    lambda own: np.average(own["mean_bmi"], weights=own["share"])
)


def risk(bmi):
    return pd.Series(RISKS[np.searchsorted(CUTS, bmi.round(6), side="right")], index=bmi.index)


def curve(bmi):
    """The last slope goes on to BMI 100."""
    logs = np.log(RISKS)
    beyond = logs[-1] + (logs[-1] - logs[-2]) * (100 - MEANS[8]) / (MEANS[8] - MEANS[7])
    return pd.Series(np.exp(np.interp(bmi, [*MEANS, 100], [*logs, beyond])), index=bmi.index)


BY_CATEGORY = {"obesity": risk(BMI.mask(BMI >= 30, 24)), "abroad": risk(BMI - 2)}
# A bin's people are taken to be spread evenly across it.
STEPS = np.arange(0.05, 1, 0.1)
EDGES = np.union1d(CUTS, [*range(14, 50), 50, 52.5, 55, 57.5, 60, 65])
PLACE = np.searchsorted(EDGES, BMI.round(6), side="right")
SPREAD = [EDGES[PLACE - 1] + step * np.diff(EDGES)[PLACE - 1] + 0 * BMI for step in STEPS]
ON_CURVE = {
    "minus_one": lambda bmi: curve(bmi - 1),
    "minus_tenth": lambda bmi: curve(bmi - 0.1),
    "plus": lambda bmi: curve(bmi + 0.7),
    "heavy": lambda bmi: curve(bmi - 2 * (bmi >= 28.3)),
    "drug": lambda bmi: 0.8 * curve(bmi) + 0.2 * curve(bmi.mask(bmi >= 30, bmi * 0.85)),
    "cap_32": lambda bmi: curve(bmi.clip(upper=32)),
    "some": lambda bmi: curve(bmi - PEOPLE.eval("sex == 'female' and 60 <= age < 80")),
}


def before_and_after(id_, places=SPREAD):
    if id_ in BY_CATEGORY:
        return risk(BMI), BY_CATEGORY[id_]
    return sum(map(curve, places)), sum(map(ON_CURVE[id_], places))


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
@pytest.mark.parametrize("id_", [*BY_CATEGORY, *ON_CURVE])
def test_gains_follow_from_the_same_respondents_mean_risk(ministry, id_, subgroup, population):
    sql = f"from scenario_impacts where {OWN} and scenario_id = '{id_}' and subgroup = '{subgroup}'"
    rows = query(ministry, sql)
    assert len(rows) == 4
    risks, risks_after = before_and_after(id_)
    for row in rows.itertuples():
        everyone = PEOPLE[PEOPLE["sex"] == row.sex]
        people = everyone if subgroup == "all" else everyone.query("region == @subgroup")
        after = mean_risks(risks_after, everyone if id_ == "abroad" else people)
        ratios = np.append(np.repeat(after / mean_risks(risks, people), 10), np.ones(21))
        own = f"population == '{population}' and year == 2020 and sex == '{row.sex}'"
        rates = value(ministry, f"select death_rate from life_tables where {own} order by age")
        changed, observed = (m.to_numpy()[row.age - 50 :] for m in (rates * ratios, rates))
        assert row.years_gained == pytest.approx(
            expectancy(changed) - expectancy(observed), abs=1e-9
        )
        deaths = ministry_mortality().query(own)["deaths"]
        assert row.deaths_averted == pytest.approx(deaths @ (1 - ratios), abs=1e-6)


@pytest.mark.parametrize("id_", ON_CURVE)
def test_narrow_bins_give_nearly_what_each_respondents_own_bmi_does(id_):
    in_bins, exact = (
        1 - np.dot(after, PEOPLE["survey_weight"]) / np.dot(before, PEOPLE["survey_weight"])
        for before, after in (before_and_after(id_), before_and_after(id_, [BMI]))
    )
    assert in_bins == pytest.approx(exact, rel=0.03)


@pytest.fixture(scope="module")
def averted(shared, once):
    """Deaths averted in 2021 under each change, with the BMI of NHANES 2017-2020."""
    study = """draws = 0\nrisk_sets = ['gbmc_2016']\n[[mortality]]\npath = 'hmd/USA.*'
        [[survey]]\nid = 'us'\nformat = 'nhanes'\npath = 'nhanes'\ncycles = ['2017-2020']
        bmi_measure = 'measured'\nmortality_year = 2021\n"""
    changes = [f"shift_bmi = {shift}" for shift in (-0.01, -0.05, -0.1, -0.3, 0.05)]
    changes += [f"cap_bmi = {cap}" for cap in (23.7, 31, 35, 41)] + ["to_optimum = true"]
    for number, change in enumerate(changes):
        study += f"[[scenario]]\nid = 's{number}'\ndescription = '{change}'\n{change}\n"
    warehouse = once("scenarios_averted", lambda folder: build(folder, study, data=shared / "data"))
    sql = "select description, deaths_averted from scenario_death_totals natural join scenarios"
    return dict(query(warehouse, sql).to_numpy())


def test_small_shifts_gain_in_proportion_and_a_rise_costs_as_much(averted):
    per_unit = [averted[f"shift_bmi = {shift}"] / shift for shift in (-0.05, -0.1, -0.3, 0.05)]
    assert per_unit == pytest.approx([averted["shift_bmi = -0.01"] / -0.01] * 4, rel=0.05)


def test_caps_give_what_moving_each_respondent_along_the_curve_gives(averted):
    caps = [averted[f"cap_bmi = {cap}"] for cap in (31, 35, 41)]
    assert caps == pytest.approx([293_000, 141_000, 46_000], rel=0.05)


def test_the_curve_gives_the_categories_total(averted):
    assert averted["cap_bmi = 23.7"] == pytest.approx(averted["to_optimum = true"], rel=0.03)


@pytest.mark.parametrize("id_", ["no_shift", "no_uptake", "no_cap"])
def test_changing_nothing_gains_exactly_nothing(ministry, id_):
    rows = query(ministry, f"from scenario_impacts where scenario_id = '{id_}'")
    assert set(rows["survey_id"]) == {"now", "table"}
    figures = rows.filter(regex="years_gained|deaths_averted|_95").stack().dropna()
    assert (figures == 0).all()
    assert not np.signbit(figures).any()


def test_moving_everyone_to_the_optimum_gains_the_years_lost(ministry):
    own = "where survey_id in ('now', 'table')"
    lost = f"select {RESULT}, years_lost, lower_95, upper_95 from life_expectancy_lost {own}"
    gained = f"""select {RESULT}, years_gained, lower_95, upper_95 from scenario_impacts
                 {own} and scenario_id = 'optimum'"""
    first, second = (query(ministry, f"{sql} order by all") for sql in (lost, gained))
    pd.testing.assert_frame_equal(first, second.set_axis(first.columns, axis=1), rtol=1e-12)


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
