"""Series of made-up respondents and shares: their years, gaps, differences and trends."""

import numpy as np
import pandas as pd
import pytest

from support import assert_same_rows, build, query, refusal, value, write

YEARS = [2000, 2005, 2010, 2015]
OBESE = {"land": [0.1, 0.2, 0.25, 0.4], "abroad": [0.1] * 4}
AGES = np.arange(50, 111)
SETTINGS = """draws = 50\nrisk_sets = ['double']
[[mortality]]\npath = 'deaths.csv'\n[[risk_set]]\npath = 'double.csv'\n"""


def rates(country, year):
    return (0.9 if country == "abroad" else 1) * 0.99 ** (year - 2000) * np.exp(0.09 * (AGES - 115))


def expectancy(death_rates):
    """A plain life table, by survivors."""
    alive, years = 1.0, 0.0
    for rate in death_rates[:-1]:
        dying = alive * rate / (1 + rate / 2)
        alive, years = alive - dying, years + alive - dying / 2
    return years + alive / death_rates[-1]


def files(folder):
    write(folder / "double.csv", "bmi_from,bmi_below,relative_risk\n,30,1\n30,,2\n")
    keys = [(own, year, sex) for own in OBESE for year in YEARS for sex in ("female", "male")]
    deaths = [
        (own, year, sex, age, rate, 1e4, rate * 1e4)
        for own, year, sex in keys
        for age, rate in zip(AGES, rates(own, year), strict=True)
    ]
    names = ["population", "year", "sex", "age", "death_rate", "exposure", "deaths"]
    pd.DataFrame(deaths, columns=names).to_csv(folder / "deaths.csv", index=False)
    people = [
        (own, year, sex, age, 33 if person < 40 * OBESE[own][YEARS.index(year)] else 24)
        for own, year, sex in keys
        for age in range(55, 90, 10)
        for person in range(40)
    ]
    people = pd.DataFrame(people, columns=["place", "wave", "sex", "age", "bmi"])
    people.to_csv(folder / "people.csv", index=False)
    shares = people.assign(share=people["bmi"] > 30, age_start=people["age"] - 5, bmi_from=30)
    shares = shares.rename(columns={"place": "population", "wave": "year"})
    shares = shares.groupby(["population", "year", "sex", "age_start", "bmi_from"])["share"].mean()
    shares = shares.reset_index().assign(age_end=lambda own: own["age_start"] + 10, bmi_below=None)
    shares.to_csv(folder / "shares.csv", index=False)


PEOPLE = """[[survey]]\nid = 'Poll'\npath = 'people.csv'\nbmi_measure = 'measured'
columns = { country = 'place', year = 'wave' }\nyears = 'all'\n"""


@pytest.fixture(scope="module")
def series(once):
    return once("series", build_series)


def build_series(folder):
    files(folder)
    return build(folder, f"reference = 'land'\n{SETTINGS}{PEOPLE}")


def test_each_country_and_year_is_a_survey_with_its_own_deaths(series):
    rows = query(series, "from surveys inner join attributable_fractions using (survey_id)")
    for row in rows.itertuples():
        share = OBESE[row.population][YEARS.index(row.survey_year)]
        assert (row.survey_id, row.series_id) == (
            f"poll_{row.population}_{row.survey_year}",
            "Poll",
        )
        assert row.attributable_fraction == pytest.approx(share / (1 + share))
    assert value(series, "select count(*) from burden where year = survey_year") == 16


def test_gaps_are_year_by_year_and_between_populations(series):
    gaps = query(series, "select distinct reference_survey_id, survey_id from life_expectancy_gaps")
    assert set(map(tuple, gaps.to_numpy())) == {
        (f"poll_land_{y}", f"poll_abroad_{y}") for y in YEARS
    }
    assert value(series, "select count(*) from life_expectancy_gap_summary") == 2 * len(YEARS)


@pytest.mark.parametrize("table", ["prevalence_differences", "life_expectancy_differences"])
def test_differences_are_against_the_year_before_and_the_first(series, table):
    sql = f"select distinct survey_year, baseline_survey_id[-4:]::int from {table}"
    assert set(map(tuple, query(series, sql).to_numpy())) == {
        *((2005, 2000), (2010, 2005), (2010, 2000), (2015, 2010), (2015, 2000))
    }


def test_the_change_due_to_bmi_is_the_one_worked_out_by_hand(series):
    steps = [0.0]
    for step in range(3):
        ratio = np.where(AGES < 90, (1 + OBESE["land"][step + 1]) / (1 + OBESE["land"][step]), 1)
        before, after = rates("land", YEARS[step]), rates("land", YEARS[step + 1])
        forward = expectancy(before * ratio) - expectancy(before)
        steps.append((forward + expectancy(after) - expectancy(after / ratio)) / 2)
    rows = query(series, "from life_expectancy_trends where sex = 'male' order by year")
    land, abroad = (rows[rows["population"] == own] for own in OBESE)
    assert land["change_due_to_bmi_years"].tolist() == pytest.approx(np.cumsum(steps), abs=1e-9)
    assert land["step_due_to_bmi_years"].tolist() == pytest.approx(steps, abs=1e-9)
    changes = [expectancy(rates("land", year)) - expectancy(rates("land", 2000)) for year in YEARS]
    assert land["change_years"].tolist() == pytest.approx(changes, abs=1e-9)
    assert set(rows["baseline_year"]) == {2000}
    last = abroad.iloc[-1]
    assert last["change_due_to_bmi_years"] == pytest.approx(0, abs=1e-12)
    assert last["change_due_to_bmi_years_lower_95"] < 0 < last["change_due_to_bmi_years_upper_95"]


def test_a_table_of_shares_is_a_series_too(series, tmp_path):
    files(tmp_path)
    table = """[[survey]]\nid = 'poll'\nformat = 'bmi_table'\npath = 'shares.csv'
        bmi_measure = 'measured'\ncountries = ['land']\nyears = '2004-2012'\n"""
    sql = "select survey_id, sex, years_lost from life_expectancy_lost"
    expected = query(series, f"{sql} where population = 'land' and year in (2005, 2010)")
    assert_same_rows(query(build(tmp_path, SETTINGS + table), sql), expected)


def test_respondents_need_a_column_of_years(tmp_path):
    files(tmp_path)
    study = SETTINGS + PEOPLE.replace(", year = 'wave'", "")
    assert "it has no column of years" in refusal(build, tmp_path, study)


def test_each_cycle_of_nhanes_takes_its_last_years_deaths(shared, tmp_path):
    entry = "[[survey]]\nformat = 'nhanes'\npath = 'nhanes'\nbmi_measure = 'measured'\n"
    study = f"""draws = 0\nrisk_sets = ['gbmc_2016']\n[[mortality]]\npath = 'hmd/USA.*'
        {entry}id = 'us'\ncycles = [2005, '2017-2020']\neach_cycle = true
        {entry}id = 'one'\ncycles = [2005]\nmortality_year = 2006"""
    built = build(tmp_path, study, data=shared / "data")
    lost = query(built, "from life_expectancy_lost where sex = 'male'").set_index("survey_id")
    assert lost["year"].to_dict() == {"one": 2006, "us_usa_2006": 2006, "us_usa_2019": 2019}
    assert lost.loc["one", "years_lost"] == pytest.approx(lost.loc["us_usa_2006", "years_lost"])
    assert query(built, "from life_expectancy_gaps").empty
