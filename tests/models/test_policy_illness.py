"""Illness and money in a policy: Brazil by the multistate model, and India directly, in QALYs."""

import pandas as pd
import pytest

from fixtures import by_disease as study
from report_support import Brief, Report, rounded
from support import build, query, refusal, value

LOSS, UTILITY = 0.07, 0.85
DIABETES = "Diabetes mellitus"


def write_india(folder, counts, **changes):
    """Deaths and prevalence of diabetes, with no incidence, and utilities in place of YLD."""
    rows = counts[(counts["location"] == "India") & counts["cause"].isin([DIABETES, "All causes"])]
    is_disease = rows["cause"] == DIABETES
    table = rows[["cause", "sex", "year"]].assign(
        age=[f"{age}-{age + 4}" if age < 95 else "95+" for age in rows["age"]],
        deaths=rows["Deaths"].fillna(0),
        prevalence_rate=(rows["Prevalence"] / rows["people"]).where(is_disease),
        utility=pd.Series(UTILITY, rows.index).mask(is_disease),
        utility_loss=pd.Series(LOSS, rows.index).where(is_disease),
    )
    table.assign(**changes).to_csv(folder / "india.csv", index=False)


def study_of(shared, folder, **changes):
    export = shared / "data" / study.BRAZIL_AND_INDIA
    study.write_mortality(folder, counts := study.exported(export))
    write_india(folder, counts, **changes)
    surveys = (study.survey_of(folder, name, study.bmis(26.5)) for name in study.MEDIAN_BMI)
    return f"""{study.SETTINGS}\ndraws = 30\nrisk_sets = ['gbd_2019']\ncurrency = 'USD'
        thresholds = [0, 20000, 1e9]\ndisease_costs."type 2 diabetes" = [4500, 3000, 6000]
        {study.MORTALITY}
        [[causes]]\npath = '{export}'\npopulation = 'Brazil'
        [[causes]]\npath = 'india.csv'\npopulation = 'India'
        {"".join(surveys)}
        [[scenario]]\nid = 'optimum'\nto_optimum = true\nstart_year = 2016\nuntil = 2130
        cost_per_person_year = 5000\ncost_95 = [0.8, 1.3]
        [[scenario]]\nid = 'tax'\nshift_bmi = -0.5\nstart_year = 2020\nuntil = 2030
        cost_per_year = -1e8
        [[scenario]]\nid = 'nothing'\nshift_bmi = 0\nstart_year = 2020\nuntil = 2030"""


@pytest.fixture(scope="module")
def built(shared, once):
    return once("policy_illness", lambda folder: build(folder, study_of(shared, folder)))


def years(built, place):
    return query(
        built, f"from scenario_years where population = '{place}' and scenario_id = 'optimum'"
    )


def burden(built, place):
    rows = query(built, f"from estimates where is_headline and place = '{place}'")
    return rows[rows["sex"] == "both"].set_index("measure")["estimate"]


def test_results_name_their_model_and_their_unit(built):
    rows = query(
        built, "select distinct population, illness_model, health_unit from scenario_appraisals"
    )
    assert sorted(map(tuple, rows.to_numpy())) == [
        ("Brazil", "multistate", "healthy year"),
        ("India", "direct", "QALY"),
    ]


def test_without_incidence_the_first_year_takes_the_whole_burden_away(built):
    first, whole = years(built, "India").iloc[0], burden(built, "India")
    assert first["deaths_averted"] == pytest.approx(whole["attributable_deaths"], rel=0.03)
    assert first["costs_saved"] == pytest.approx(whole["attributable_cost"], rel=0.01)
    qalys = LOSS * whole["attributable_prevalent_cases"] + UTILITY * first["life_years_gained"]
    assert first["healthy_years_gained"] == pytest.approx(qalys, rel=0.01)
    assert pd.isna(first["cases_averted"])


def test_with_incidence_new_cases_fall_at_once_and_the_ill_only_slowly(built):
    course, whole = years(built, "Brazil"), burden(built, "Brazil")
    assert course["cases_averted"][0] == pytest.approx(whole["attributable_cases"], rel=0.02)
    assert 0 < course["costs_saved"][0] < 0.05 * whole["attributable_cost"]
    assert course["costs_saved"][40] > whole["attributable_cost"]


def settled_over_years_lost(built, place):
    """A settled population gains, each year, what those who turn 20 gain in their lives."""
    own, last = f"population = '{place}'", years(built, place).iloc[-1]
    lost = query(built, f"from life_expectancy_lost where {own}").set_index("sex")["years_lost"]
    table = query(built, f"from life_tables where {own}").pivot(index="age", columns="sex")
    children = pd.read_csv(built.parent / "deaths.csv").query("region == @place and age == '0-4'")
    births = children.set_index("sex")["population"] / table["person_years"].loc[:4].sum()
    births *= last["baseline_people"] / (births * table["person_years"].loc[20:89].sum()).sum()
    return last["life_years_gained"] / (births * table["survivors"].loc[20] * lost).sum()


def test_a_settled_move_gains_years_lost_unless_prevalence_lags(built):
    assert settled_over_years_lost(built, "India") == pytest.approx(1, abs=0.01)
    assert 1.02 < settled_over_years_lost(built, "Brazil") < 1.4


def test_a_change_of_nothing_gains_and_saves_exactly_nothing(built):
    sql = "from scenario_appraisals where scenario_id = 'nothing' and population = 'Brazil'"
    gains = value(built, sql).filter(
        regex="^(lifetime|healthy|cases|costs_saved|disc.*(years|saved))"
    )
    assert len(gains) == 24 and (gains == 0).all()


def test_a_policy_that_saves_money_and_gains_health_is_dominant(built):
    rows = query(built, "from scenario_appraisals where population = 'Brazil'").set_index(
        "scenario_id"
    )
    tax, optimum = rows.loc["tax"], rows.loc["optimum"]
    assert tax["is_dominant"] and not tax["is_dominated"] and not optimum["is_dominant"]
    assert tax.filter(like="cost_per").isna().all()
    assert tax["discounted_cost"] == pytest.approx(-1e8 * sum(1.03**-year for year in range(11)))
    assert tax["net_cost"] == pytest.approx(tax["discounted_cost"] - tax["discounted_costs_saved"])
    assert optimum["compared_with"] == "tax"
    assert optimum["interval_includes"].endswith("disease rates and costs")
    step = optimum[["net_cost", "discounted_healthy_years"]]
    cost, gain = step - tax[step.index] / 1.03**4
    assert optimum["incremental_cost_per_healthy_year"] == pytest.approx(cost / gain)
    best = query(built, "from scenario_choices where population = 'Brazil' and is_best")
    assert best["scenario_id"].tolist() == ["tax", "tax", "optimum"]
    assert best["probability_best"].tolist() == [1, 1, 1]


def test_the_brief_gives_the_ratio_by_which_the_best_value_is_chosen(built):
    own = "population = 'Brazil' and scenario_id = 'optimum'"
    icer = value(built, f"from scenario_appraisals where {own}").incremental_cost_per_healthy_year
    said = Brief(built).words("finding", population="Brazil")
    assert f"Against the next cheaper policy, it would cost about {rounded(icer)} USD" in said


def test_the_report_names_the_best_value_and_draws_the_plane_and_the_curves(built):
    report = Report(built)
    said = report.blocks["value_for_money"][0]
    assert (
        "If a healthy year is worth 20,000 USD, the best choice is \u201cBMI falls by 0.5\u201d"
        in said
    )
    assert "is dominant: it gains health, and saves about" in said
    views = {shown.view.name: shown for shown in report.views("value_for_money")}
    assert views["value_for_money"].rows["verdict"].tolist() == ["Dominant", "Not dominated"]
    assert views["cost_and_gain"].rows["draw"].max() == 30
    assert "Doing nothing" in set(views["acceptability"].rows["description"])
    in_india = report.view("costs_and_gains", population="India")
    assert "Health is measured here in QALYs." in in_india.notes
    assert "QALYs" in in_india.view.values[-1].heading


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"utility": 0.85}, "is in the wrong row"),
        ({"utility": None}, "not the utility of the whole population"),
        ({"prevalence_rate": None}, "but no prevalence of it"),
    ],
)
def test_utilities_that_cannot_be_used_are_refused(shared, tmp_path, changes, words):
    given = study_of(shared, tmp_path, **changes)
    start, end = given.index("[[causes]]"), given.rindex("[[causes]]")
    assert words in refusal(build, tmp_path, given[:start] + given[end:])
