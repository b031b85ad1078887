"""Scaled deaths, extended risks, and warnings of results that look surer than they are."""

import io

import numpy as np
import pytest

from fixtures.ministry import ministry_mortality, ministry_people, ministry_study, ministry_survey
from lifegap.report.page import render
from lifegap.report.terminal.details import write_details
from lifegap.results.database import attach
from report_support import Report
from support import build, query, refusal, value, write

PEOPLE = ministry_people().query("50 <= age < 90")
# A tenth of the land, in which one in seven did not give a BMI.
STATE = PEOPLE.assign(
    survey_weight=PEOPLE["survey_weight"] * 8e5 / PEOPLE["survey_weight"].sum(),
    bmi=PEOPLE["bmi"].mask(PEOPLE.index % 7 == 0),
)
SIXTIES = "age_start,age_end,bmi_from,bmi_below,relative_risk\n" + "".join(
    f"{ages},,30,1\n{ages},30,,{risk}\n" for ages, risk in (("55,70", 3), ("70,80", 2))
)


def with_sixties(folder, settings):
    write(folder / "sixties.csv", SIXTIES)
    study = ministry_study(folder, f"{settings}\nrisk_sets = ['double', 'sixties']")
    return study + "[[risk_set]]\npath = 'sixties.csv'\n"


@pytest.fixture(scope="module")
def cautious(once):
    return once("cautions_cautious", build_cautious)


def build_cautious(folder):
    study, scaled = with_sixties(folder, "draws = 300\nextend_risks = true"), "scale_deaths = true"
    rates = ministry_mortality().query("population == 'land'").assign(population="rates")
    rates.drop(columns=["deaths", "exposure"]).to_csv(folder / "rates.csv", index=False)
    study += "[[mortality]]\npath = 'rates.csv'\n"
    study += ministry_survey(
        folder, "scaled", STATE.dropna(subset="region"), f"{scaled}\nby = 'region'"
    )
    study += ministry_survey(folder, "state", STATE)
    unstated = "# scale_deaths is not stated"
    study += ministry_survey(folder, "unstated", STATE, unstated)
    study += ministry_survey(folder, "of_1940", STATE, f"{unstated}\nyear = 1940")
    towns = f"{unstated}\nby = 'region'\nsubgroup_populations = {{ south = 'abroad' }}"
    study += ministry_survey(folder, "towns", STATE, towns, population="north")
    study += ministry_survey(folder, "by_rates", STATE, scaled, population="rates")
    accepted = f"{scaled}\naccept = 'weights_too_large'"
    study += ministry_survey(folder, "too_many", STATE, accepted, population="north")
    aged = STATE.assign(survey_weight=STATE["survey_weight"] * np.where(STATE["age"] < 80, 2, 40))
    study += ministry_survey(folder, "too_old", aged, accepted)
    study += ministry_survey(folder, "balanced", STATE.assign(survey_weight=1.2), unstated)
    whole = STATE.assign(survey_weight=10 * STATE["survey_weight"])
    study += ministry_survey(folder, "whole", whole.drop(columns="psu"), unstated)
    study += "[[scenario]]\nid = 'paid'\nshift_bmi = -1\nstart_year = 2021\nuntil = 2023\n"
    study += "cost_per_person_year = 10\nsurveys = ['state', 'unstated']\n"
    return build(folder, study + "[[scenario]]\nid = 'all'\nto_optimum = true")


@pytest.fixture(scope="module")
def wide(once):
    return once("cautions_wide", build_wide)


def build_wide(folder):
    study = with_sixties(folder, "draws = 0\nage_groups = [50, 55, 70, 90]")
    return build(folder, study + ministry_survey(folder, "s", PEOPLE))


def warned(warehouse, words):
    rows = query(warehouse, "from notes where level = 'warning'")
    return set(rows[rows["message"].str.contains(words, regex=False)]["subject"])


def printed(warehouse):
    stream = io.StringIO()
    with attach(warehouse) as db:
        write_details(db, stream)
    return " ".join(stream.getvalue().split())


@pytest.mark.parametrize("subgroup", ["all", "south"])
def test_scaled_deaths_are_the_rates_times_everyone_that_the_weights_count(cautious, subgroup):
    people = STATE[STATE["region"].isin(["north", "south"] if subgroup == "all" else [subgroup])]
    sizes = people.groupby(["sex", people["age"] // 10])["survey_weight"].sum()
    land = ministry_mortality().query("population == 'land' and year == 2020 and age < 90")
    rates = land.groupby(["sex", land["age"] // 10])["death_rate"].mean()
    own = f"survey_id = 'scaled' and subgroup = '{subgroup}' and risk_set = 'double'"
    rows = query(cautious, f"from attributable_deaths where {own} order by sex, age_start")
    assert rows["exposure"].tolist() == pytest.approx(sizes.tolist())

    def mean_risk(some):
        """Under a risk of 2 from BMI 30, it is 1 + the prevalence."""
        weights = some["survey_weight"] * some["bmi"].between(10, 60)
        groups = [some["sex"], some["age"] // 10]
        obese = (weights * (some["bmi"] >= 30)).groupby(groups).sum()
        return 1 + obese / weights.groupby(groups).sum()

    scales = mean_risk(people) / mean_risk(STATE.dropna(subset="region"))
    assert rows["deaths"].tolist() == pytest.approx((sizes * rates * scales).tolist())
    assert rows["is_mortality_borrowed"].all()


def test_scaled_deaths_carry_the_error_of_the_size_into_scenarios_too(cautious):
    own = "survey_id = 'scaled' and subgroup = 'south' and risk_set = 'double'"
    total = value(cautious, f"from attributable_death_totals where {own}")
    averted = value(cautious, f"from scenario_death_totals where {own}")
    assert averted[["lower_95", "upper_95"]].tolist() == pytest.approx(
        total[["lower_95", "upper_95"]].tolist()
    )
    rows = query(cautious, f"from attributable_deaths where {own} order by sex, age_start")
    shares = query(cautious, f"from attributable_fractions where {own} order by sex, age_start")
    widths = [(one["upper_95"] - one["lower_95"]).to_numpy() for one in (rows, shares)]
    assert np.mean(widths[0] / rows["deaths"] / widths[1]) > 1.1


def test_weights_that_count_too_many_of_the_old_are_a_mistake(cautious):
    assert warned(cautious, "too many old people") == {"survey too_old"}


def test_a_life_table_without_counts_gives_scaled_deaths(cautious):
    own = "sex = 'male' and risk_set = 'double' and age_start = 50"
    row = value(cautious, f"from attributable_deaths where survey_id = 'by_rates' and {own}")
    alive = value(
        cautious,
        """select survivors from life_tables
           where population = 'rates' and sex = 'male' and age <= 60 order by age""",
    ).to_numpy()
    years = (alive[:-1] + alive[1:]).sum() / 2
    assert row["deaths"] / row["exposure"] == pytest.approx((alive[0] - alive[-1]) / years)


def test_a_part_of_a_population_has_no_counts_until_the_study_says_whose(cautious):
    """A survey of long ago may be of the whole population, which has grown since."""

    def samples(table, where="true"):
        rows = query(cautious, f"select distinct survey_id, subgroup from {table} where {where}")
        return set(rows.itertuples(index=False, name=None))

    doubted = {("unstated", "all"), ("towns", "south")}
    counted = {(id_, "all") for id_ in ("state", "of_1940", "towns", "balanced", "whole")}
    for table in ("attributable_fractions", "life_expectancy_lost", "scenario_impacts"):
        assert samples(table) >= doubted
    for found in (samples("attributable_deaths"), samples("estimates", "measure like '%deaths'")):
        assert found >= counted
        assert not found & doubted
    assert samples("scenario_appraisals") == {("state", "all")}
    uncounted = warned(cautious, "deaths and costs cannot be counted")
    assert uncounted == {"survey unstated", "survey towns"}
    assert warned(cautious, "800,000 people of the study's ages, 10% of") == {"survey unstated"}


def test_the_case_of_a_third_of_a_population(shared, tmp_path):
    case = shared / "cases/part_of_population"
    warehouse = build(tmp_path, (case / "lifegap.toml").read_text(), data=case)
    assert set(query(warehouse, "from estimates")["measure"]) <= {"years_lost", "life_expectancy"}
    assert len(query(warehouse, "from attributable_fractions")) == 8
    assert warned(warehouse, "35% of the") == {"survey s"}


def test_weights_that_count_too_many_are_warned_of(cautious):
    assert warned(cautious, "would count too many deaths") == {"survey too_many"}
    assert not warned(cautious, "no counts of deaths")


def test_weights_that_count_nobody_cannot_scale_deaths(tmp_path):
    study = ministry_study(tmp_path, "draws = 0\nrisk_sets = ['double']")
    study += ministry_survey(tmp_path, "s", PEOPLE.assign(survey_weight=1), "scale_deaths = true")
    assert "they average 1.00, so they do not count people" in refusal(build, tmp_path, study)


def test_the_report_does_not_give_a_scaled_surveys_deaths_to_the_nation(cautious):
    said = Report(cautious).prose("deaths", population="scaled")
    assert "In Scaled (at the death rates of land)" in said


def test_ages_beyond_a_set_take_its_nearest_risks(cautious):
    own = "risk_set = 'sixties' and sex = 'male'"
    risks = query(cautious, f"from relative_risks where {own} and bmi_from = 30")
    assert risks["age_start"].tolist() == [50, 55, 60, 70, 80]
    assert risks["relative_risk"].tolist() == [3, 3, 3, 2, 2]
    assert risks["is_risk_extended"].tolist() == [True, False, False, False, True]
    for table in ("life_expectancy_lost", "attributable_death_totals", "scenario_impacts"):
        flags = query(cautious, f"select distinct risk_set, is_risk_extended from {table}")
        assert dict(flags.to_numpy()) == {"double": False, "sixties": True}
    assert "(sixties^)" in printed(cautious)


def test_a_set_that_lacks_some_ages_is_warned_of(wide):
    assert warned(wide, "of the age groups from 50, 70. It therefore") == {"risk set sixties"}
    assert warned(wide, "extend_risks") == {"risk set sixties"}
    assert "under one set of risks, and others would give different" in printed(wide)


def test_wide_age_groups_are_warned_of(wide, cautious):
    assert warned(wide, "too wide for deaths and years lost: 70 to 89.") == {"study"}
    assert not warned(cautious, "too wide")


def test_few_degrees_of_freedom_are_flagged(cautious):
    sql = "select survey_id, degrees_of_freedom from samples where subgroup = 'all'"
    degrees = dict(query(cautious, sql).to_numpy())
    strata = STATE["stratum"].nunique()
    assert (degrees["state"], degrees["whole"]) == (strata, STATE["bmi"].count() - strata)
    assert "survey state" in warned(cautious, f"only {strata} degrees of freedom")
    for table in ("life_expectancy_lost", "attributable_death_totals", "attributable_fractions"):
        flags = query(cautious, f"from {table}").groupby("survey_id")["is_reliable"].any()
        assert (flags["state"], flags["whole"]) == (False, True)


def test_the_range_names_its_ends_and_leaves_out_variants(built_in):
    own = "survey_id = 'us' and bmi_measure = 'measured'"
    rows = query(
        built_in, f"from attributable_death_totals join risk_sets using (risk_set) where {own}"
    )
    deaths = rows.query("not is_variant")["attributable_deaths"]
    assert rows["attributable_deaths"].max() > deaths.max()
    text = printed(built_in)
    assert f"from {deaths.min():,.0f} (Flegal et al. 2013) to {deaths.max():,.0f} (Global" in text
    assert "only if these risks are right" in text
    with attach(built_in) as db:
        highest, lowest = round(deaths.max(), -3), round(deaths.min(), -2)
        assert f"to {highest:,.0f}; others reach down to {lowest:,.0f}." in render(db)
