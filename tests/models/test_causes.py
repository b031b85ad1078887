"""Deaths and years lost by cause, against WHO's own counts, sums by hand and R."""

import numpy as np
import pandas as pd
import pytest

from fixtures.three_weights import us_survey, write_risks, write_survey
from fixtures.world import WPP, ncd_risc
from support import REFERENCE, assert_same_rows, beside, build, query, refusal, value

BHASKARAN = "risk_set = 'bhaskaran_2018_by_cause'"


@pytest.fixture(scope="module")
def built(shared, once):
    def make(folder):
        write_survey(folder)
        risks = write_risks(folder, "whole") + write_risks(folder, "heart", ["I20-I25"])
        risks += write_risks(folder, "alike", ["Cardiovascular", "Cancer", "other"])
        series = ncd_risc("countries = ['USA']\nyears = [2016, 2018, 2021]", "series")
        study = f"""draws = 30\n{risks}{us_survey(shared, [2012, 2019, 2021])}
            [[causes]]\npath = '{shared}/data/who-mortality'
            [[scenario]]\nid = 'less'\nshift_bmi = -1\nstart_year = 2025\nuntil = 2030
            cost_per_person_year = 1\n"""
        series = series.replace('"ncd-risc"', f"'{shared}/data/ncd-risc'")
        return build(folder, study + series)

    return once("causes", make)


@pytest.mark.parametrize(
    "columns",
    [
        "attributable_deaths, attributable_yll from burden",
        "years_lost from life_expectancy_lost",
        "years_gained from scenario_impacts",
        "life_years_gained, cost from scenario_appraisals",
        "change_due_to_bmi_years from life_expectancy_trends",
    ],
)
def test_the_same_risks_for_every_cause_give_the_result_for_all_causes(built, columns):
    sql = f"select survey_id, year, {columns} where year > 2012 and risk_set = "
    assert_same_rows(query(built, f"{sql} 'alike'"), query(built, f"{sql} 'whole'"))


def test_us_men_have_whos_cardiovascular_deaths(built):
    sql = (
        f"from attributable_deaths_by_cause where {BHASKARAN} and survey_id = 'us' and sex = 'male'"
    )
    rows = query(built, sql).set_index(["year", "cause"])
    assert rows["deaths"][2021, "cardiovascular"] == pytest.approx(395_253, rel=0.01)
    assert rows["deaths"][2021, "covid-19"] > 150_000
    assert rows["deaths"][2019, "covid-19"] == 0
    assert rows["is_mortality_approximated"].groupby("year").all().to_dict() == {
        2019: True,
        2021: False,
    }
    assert (rows.loc[~rows["has_risks"], "attributable_deaths"] == 0).all()
    assert set(rows[~rows["has_risks"]].index.unique("cause")) == {"other"}


def test_infections_and_covid_have_bhaskarans_risks_for_communicable_diseases(built):
    """The risk falls by 0.73 per 5 units up to BMI 26, and then rises by 1.28."""
    risks = np.array([0.73**-0.75, 0.73**0.2 * 1.28**0.05, 0.73**0.2 * 1.28**2.05])
    most, least = (
        1 - np.dot(own, [risks[0], 1, 1]) / np.dot(own, risks) for own in [(3, 3, 4), (5, 4, 1)]
    )
    sql = f"""select share_of_deaths from attributable_deaths_by_cause where {BHASKARAN}
        and survey_id = 'us' and year = 2021 and cause in ('communicable', 'covid-19')"""
    assert query(built, sql)["share_of_deaths"].between(least, most).tolist() == [True] * 4


def test_a_causes_fraction_by_hand(built):
    """Respiratory deaths fall by 0.53 per 5 units up to BMI 25, and then rise by 1.25."""
    risks = np.array([0.53 ** (-3.75 / 5), 1.25 ** (1.25 / 5), 1.25 ** (11.25 / 5)])
    sql = f"""select share_of_deaths from attributable_deaths_by_cause
        where {BHASKARAN} and survey_id = 'us' and year = 2021 and cause = 'respiratory'"""
    fractions = [
        1 - np.dot(own, [risks[0], 1, 1]) / np.dot(own, risks) for own in [(3, 3, 4), (5, 4, 1)]
    ]
    assert query(built, sql)["share_of_deaths"].between(fractions[1], fractions[0]).all()
    sql = f"""select relative_risk from relative_risks_by_cause where {BHASKARAN} and sex = 'male'
        and age_start = 50 and cause = 'respiratory' and bmi_below in (22.5, 27.5, 37.5)
        order by bmi_from"""
    assert value(built, sql).tolist() == pytest.approx(risks)


def test_the_causes_add_up(built):
    keys = "survey_id, year, risk_set, sex"
    for parts, whole, columns in [
        (
            "attributable_deaths_by_cause",
            "burden",
            ["deaths", "attributable_deaths", "attributable_yll"],
        ),
        ("life_expectancy_lost_by_cause", "life_expectancy_lost", ["years_lost"]),
    ]:
        sums = ", ".join(f"sum({name}) as {name}" for name in columns)
        wholes = (
            f"select {keys}, {', '.join(columns)} from {whole} semi join causes using (risk_set)"
        )
        assert_same_rows(
            query(built, f"select {keys}, {sums} from {parts} group by all"), query(built, wholes)
        )


def test_one_cause_has_the_whole_interval_so_parts_add_up_in_every_draw(built):
    sql = "select survey_id, year, sex, years_lost, lower_95, upper_95 from life_expectancy_lost"
    part = query(built, f"{sql}_by_cause where risk_set = 'heart' and cause = 'i20-i25'")
    assert_same_rows(part, query(built, f"{sql} where risk_set = 'heart'"))


def test_what_is_said_of_years_and_covid(built):
    notes = " ".join(query(built, "select level || ': ' || message as m from notes")["m"])
    assert (
        "note: its deaths of 2016, 2018, 2019 are split by cause as in 2021, without COVID-19"
        in notes
    )
    assert "within 5 years of 2012" in notes
    assert query(built, f"from burden where year = 2012 and {BHASKARAN}").empty
    assert value(built, "select count(*) from risk_sets where is_by_cause") == 5


def test_causes_add_up_in_every_country_that_has_ages(shared, tmp_path):
    study = """draws = 0\nrisk_sets = ['gbmc_2016', 'psc_2009_by_cause']
        [[causes]]\npath = 'who-mortality'\n"""
    database = build(
        tmp_path, study + WPP + ncd_risc("countries = 'all'\nyears = [2030]"), data=shared / "data"
    )
    parts = query(
        database,
        "select population, sum(deaths) as deaths from attributable_deaths_by_cause group by 1",
    )
    wholes = query(
        database,
        "select population, deaths from attributable_death_totals where risk_set = 'gbmc_2016'",
    )
    assert_same_rows(parts, wholes[wholes["population"].isin(parts["population"])])
    raw = pd.read_csv(
        shared / "data/who-mortality/morticd10_part6.zip",
        usecols=["Country", "Frmat", "SubDiv"],
        dtype=str,
    )
    codes = pd.read_csv(REFERENCE.parent.parent / "ingest/causes/who_countries.csv", dtype=str)
    with_ages = codes["country"].isin(raw["Country"][(raw["Frmat"] != "09") & raw["SubDiv"].isna()])
    assert set(parts["population"]) == set(codes["population"][with_ages]) & set(
        wholes["population"]
    )
    assert len(parts) > 65
    assert "no causes" in value(
        database, "select string_agg(message) from notes where subject = 'population NGA'"
    )


def test_a_cohorts_risks_by_cause_are_rs(shared, tmp_path):
    write_survey(tmp_path)
    study = f"""draws = 20\nrisk_sets = ['linked_cox_by_cause']\n{us_survey(shared, 2010)}
        [[causes]]\npath = '{shared}/data/wonder-causes'
        [[cohort]]\nid = 'linked'\nformat = 'nhanes'\npath = '{shared}/data/nhanes'
        cycles = [2001, 2005, 2007]\nmodels = ['cox_by_cause']"""
    database = build(tmp_path, study)
    both = beside(
        database, "from model_coefficients", REFERENCE / "cohort_causes.csv", ["sample", "term"]
    )
    assert both["deaths"].tolist() == both["deaths_expected"].tolist()
    np.testing.assert_allclose(both["estimate"], both["estimate_expected"], atol=1e-6)
    np.testing.assert_allclose(both["standard_error"], both["se"], rtol=1e-5)
    causes = query(database, "from attributable_death_totals_by_cause").set_index("cause")
    assert causes["has_risks"].all()
    assert causes["share_of_deaths"]["heart disease"] > causes["share_of_deaths"]["cancers"]
    assert set(causes["causes_years"]) == {"1999-2020"}


@pytest.mark.parametrize(
    ("case", "shares"),
    [
        ("selected_causes", {"vascular": 0.36, "neoplastic": 0.28, "other": 0.2}),
        ("causes_file_per_cause", {"vascular": 0.3, "neoplastic": 0.28, "diabetic": 0.04}),
    ],
)
def test_a_table_of_some_causes(shared, tmp_path, case, shares):
    folder = shared / "cases" / case
    database = build(tmp_path, (folder / "lifegap.toml").read_text(), data=folder)
    deaths = query(database, "from attributable_death_totals_by_cause").set_index("cause")["deaths"]
    assert (deaths / deaths.sum())[list(shares)].to_dict() == pytest.approx(shares, abs=0.001)
    assert np.isnan(deaths["other natural causes"])  # the table cannot tell them from injuries
    sql = "select years_lost from life_expectancy_lost_by_cause where cause like '%natural%'"
    assert query(database, sql)["years_lost"].isna().tolist() == [True, True]
    warnings = value(database, "select string_agg(message) from notes where level = 'warning'")
    assert "a row for external causes" in warnings


def test_some_causes_need_a_total_if_the_mortality_has_no_counts(shared, tmp_path):
    folder = shared / "cases/causes_beside_rates"
    message = refusal(build, tmp_path, (folder / "lifegap.toml").read_text(), data=folder)
    assert 'Add a row for "all causes"' in message


def test_risks_by_cause_need_causes(shared, tmp_path):
    study = f"risk_sets = 'psc_2009_by_cause'\n{us_survey(shared, 2019)}"
    assert "the study has no [[causes]]" in refusal(build, tmp_path, study)
