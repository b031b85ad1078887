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
    """Level across the target, 22.5 to 25. The last slope goes on to BMI 100."""
    logs = np.log(RISKS)
    beyond = logs[-1] + (logs[-1] - logs[-2]) * (100 - MEANS[8]) / (MEANS[8] - MEANS[7])
    knots = [*MEANS[:3], 22.5, 25, *MEANS[4:], 100]
    return np.exp(np.interp(bmi, knots, [*logs[:3], 0, 0, *logs[4:], beyond]))


BY_CATEGORY = {"obesity": risk(BMI.mask(BMI >= 30, 24)), "abroad": risk(BMI - 2)}
# A bin's people are taken to be spread evenly across it.
STEPS = np.arange(0.05, 1, 0.1)
EDGES = np.union1d(CUTS, [*range(14, 50), 50, 52.5, 55, 57.5, 60, 65])
PLACE = np.searchsorted(EDGES, BMI.round(6), side="right")
SPREAD = [EDGES[PLACE - 1] + step * np.diff(EDGES)[PLACE - 1] + 0 * BMI for step in STEPS]
ON_CURVE = {
    "minus_one": (1, lambda bmi: bmi - 1),
    "minus_tenth": (1, lambda bmi: bmi - 0.1),
    "plus": (1, lambda bmi: bmi + 0.7),
    "heavy": (1, lambda bmi: bmi - 2 * (bmi >= 28.3)),
    "drug": (0.2, lambda bmi: bmi.mask(bmi >= 30, bmi * 0.85)),
    "cap_32": (1, lambda bmi: bmi.clip(upper=32)),
    "some": (1, lambda bmi: bmi - PEOPLE.eval("sex == 'female' and 60 <= age < 80")),
}


def risks_after(id_, people, places=SPREAD):
    """The mean risk of `people` by age group, after a scenario."""
    if id_ in BY_CATEGORY:
        return mean_risks(BY_CATEGORY[id_], people)
    uptake, move = ON_CURVE[id_]

    def excess(bmis, is_high):
        by_person = sum((curve(bmi) - 1) * ((bmi >= 25) == is_high) for bmi in bmis) / len(bmis)
        return mean_risks(by_person, people)

    moved = [move(bmi) for bmi in places]
    scale = mean_risks((risk(BMI) - 1) * (BMI >= 25), people) / excess(places, True)
    fall = scale * (excess(places, True) - excess(moved, True))
    fall += excess(places, False) - excess(moved, False)
    return mean_risks(risk(BMI), people) - uptake * fall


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
    for row in rows.itertuples():
        everyone = PEOPLE[PEOPLE["sex"] == row.sex]
        people = everyone if subgroup == "all" else everyone.query("region == @subgroup")
        after = risks_after(id_, everyone if id_ == "abroad" else people)
        ratios = np.append(np.repeat(after / mean_risks(risk(BMI), people), 10), np.ones(21))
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
        (mean_risks(risk(BMI), PEOPLE) - risks_after(id_, PEOPLE, places)).sum()
        for places in (SPREAD, [BMI])
    )
    assert in_bins == pytest.approx(exact, rel=0.03)


SHIFTS = (-0.01, -0.05, -0.1, -0.3, 0.05)
CAPS = (22, 24.5, 25, 26, 28, 30, 31, 35, 41)


@pytest.fixture(scope="module")
def every_set(shared, once):
    """The US in 2021, with the BMI of NHANES 2017-2020, under the shipped sets and a cohort's."""
    names = [*pd.read_csv(shipped.RISK_SETS)["risk_set"], "gbmc_2016_interpolated", "linked_cox"]
    names.remove("preston_stokes_2010_inferred")
    study = f"""draws = 0\nrisk_sets = {names}\n[[mortality]]\npath = 'hmd/USA.*'
        [[causes]]\npath = 'who-mortality'
        [[survey]]\nid = 'us'\nformat = 'nhanes'\npath = 'nhanes'\ncycles = ['2017-2020']
        bmi_measure = 'measured'\nmortality_year = 2021
        [[cohort]]\nid = 'linked'\nformat = 'nhanes'\npath = 'nhanes'\ncycles = [1999, 2001, 2003]
        models = ['cox']\n"""
    changes = [f"shift_bmi = {shift}" for shift in SHIFTS] + [f"cap_bmi = {cap}" for cap in CAPS]
    for number, change in enumerate(changes):
        study += f"[[scenario]]\nid = 's{number}'\ndescription = '{change}'\n{change}\n"
    return once("scenarios_averted", lambda folder: build(folder, study, data=shared / "data"))


@pytest.fixture(scope="module")
def averted(every_set):
    """Deaths by risk set and sex: those that each change averts, and the `attributable`."""
    sql = """select risk_set, sex, coalesce(description, 'attributable') as change, estimate
             from estimates
             left join (select scenario_id, description from scenarios) using (scenario_id)
             where measure = 'attributable_deaths' and cause = 'all causes' and level = 'all'
             and age_start is null"""
    rows = query(every_set, sql)
    return rows.pivot(index=["risk_set", "sex"], columns="change", values="estimate")


def test_no_cap_averts_more_than_the_attributable_deaths(averted):
    assert {"flegal_2013", "linked_cox", "bhaskaran_2018_by_cause"} < {*averted.index.unique(0)}
    shares = averted.filter(like="cap_bmi").div(averted["attributable"], axis=0)
    assert (shares <= 1 + 1e-12).all(axis=None)
    assert (shares.loc[:, "cap_bmi = 30":].diff(axis=1).iloc[:, 1:] <= 0).all(axis=None)


@pytest.mark.parametrize(
    ("risk_set", "cap"),
    [("gbmc_2016", 25), ("flegal_2013", 30), ("linked_cox", 25), ("bhaskaran_2018_by_cause", 25)],
)
def test_a_cap_at_the_top_of_the_target_averts_the_attributable_deaths(averted, risk_set, cap):
    rows = averted.loc[risk_set]
    assert rows[f"cap_bmi = {cap}"].tolist() == pytest.approx(rows["attributable"].tolist())


def test_small_shifts_gain_in_proportion_and_a_rise_costs_as_much(averted):
    per_unit = np.array([averted[f"shift_bmi = {shift}"] / shift for shift in SHIFTS])
    # A shift's gain is that of the heavy less the loss of the thin, so it may be near 0.
    assert (np.ptp(per_unit, axis=0) < 0.02 * averted["attributable"]).all()
    assert per_unit[:, averted.index.get_loc(("gbmc_2016", "both"))] == pytest.approx(
        [-100_000] * len(SHIFTS), rel=0.05
    )


def test_caps_give_what_moving_each_respondent_along_the_curve_gives(averted):
    """The figures are from the curve through the categories' means, which needs little scaling."""
    caps = [averted[f"cap_bmi = {cap}"]["gbmc_2016", "both"] for cap in (31, 35, 41)]
    assert caps == pytest.approx([293_000, 141_000, 46_000], rel=0.05)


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
