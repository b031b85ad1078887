"""Risks that change within an age group, against a calculation by single year of age."""

import numpy as np
import pandas as pd
import pytest

from support import build, query, value, write

AGES = np.arange(111)
# Logistic rates are what the smoothing of the oldest ages assumes, so it leaves them as they are.
RATES = 1 / (1 + np.exp(9.5 - 0.09 * AGES))
PEOPLE = 1e6 * np.exp(-np.cumsum(RATES))
DEATHS = RATES * PEOPLE
SURVEY = """
age_groups = [20, 30, 60, 90]
draws = 20
extend_risks = true
risk_sets = ["gbmc_2016", "gbmc_2016_per_5_by_age", "own"]
[[risk_set]]
path = "own.csv"
[[survey]]
id = "made_up"
path = "people.csv"
population = "Land"
"""
REST = """
[[mortality]]
path = "deaths.csv"
population = "Land"
[[scenario]]
id = "optimum"
to_optimum = true
[[scenario]]
id = "cap"
cap_bmi = 25
"""


def _fractions(risk_at_31):
    """Three in ten have a BMI of 31, and the others one of 23."""
    fractions = 1 - 1 / (0.7 + 0.3 * risk_at_31)
    return np.where((AGES >= 20) & (AGES < 90), fractions, 0)


FRACTIONS = {
    "gbmc_2016": _fractions(np.where(AGES < 35, 1, 1.45)),
    "gbmc_2016_per_5_by_age": _fractions(
        np.select([AGES < 35, AGES < 50, AGES < 70], [1, 1.52, 1.37], 1.21) ** (6.25 / 5)
    ),
    "own": _fractions(np.where(AGES < 47, 3, 1.5)),
}


def _life_expectancy(rates):
    years = [1 / rates[-1]]
    for rate in rates[-2::-1]:
        dying = rate / (1 + rate / 2)
        years.append(1 - dying / 2 + (1 - dying) * years[-1])
    return np.array(years[::-1])


def _write_inputs(folder):
    rows = [
        (sex, age, 31 if person < 3 else 23)
        for sex in ("female", "male")
        for age in range(20, 90)
        for person in range(10)
    ]
    pd.DataFrame(rows, columns=["sex", "age", "bmi"]).to_csv(folder / "people.csv", index=False)
    table = pd.DataFrame({"year": 2015, "age": AGES, "deaths": DEATHS, "population": PEOPLE})
    by_sex = [
        table.assign(sex="female"),
        table.assign(sex="male", deaths=DEATHS * np.where(AGES < 100, 1.4, 1)),
    ]
    pd.concat(by_sex).to_csv(folder / "deaths.csv", index=False)
    write(
        folder / "own.csv",
        "age_start,age_end,bmi_from,bmi_below,relative_risk\n"
        "18,47,18.5,30,1\n18,47,30,,3\n47,,18.5,30,1\n47,,30,,1.5\n",
    )


@pytest.fixture(scope="module")
def banded(once):
    def make(folder):
        _write_inputs(folder)
        return build(folder, "life_expectancy_at = [20, 40]" + SURVEY + REST)

    return once("age_bands", make)


def _estimates(database, risk_set, where):
    sql = f"""
        select * from estimates
        where sex = 'female' and level = 'all' and risk_set = '{risk_set}' and {where}
        order by age, age_start
    """
    return query(database, sql)


@pytest.mark.parametrize("risk_set", FRACTIONS)
def test_each_measure_takes_each_ages_own_risks(banded, risk_set):
    fractions, expectancy = FRACTIONS[risk_set], _life_expectancy(RATES)
    years_left = np.append((expectancy[:-1] + expectancy[1:]) / 2, 0)
    gained = _life_expectancy(RATES * (1 - fractions)) - expectancy
    rows = _estimates(banded, risk_set, "scenario_id is null and age_start is null")
    found = rows.groupby("measure")["estimate"].agg(list)
    assert found["attributable_deaths"] == pytest.approx([fractions @ DEATHS])
    assert found["premature_deaths"] == pytest.approx([fractions[:75] @ DEATHS[:75]])
    assert found["attributable_yll"] == pytest.approx([fractions @ (DEATHS * years_left)])
    assert found["years_lost"] == pytest.approx(gained[[20, 40]])


@pytest.mark.parametrize("risk_set", FRACTIONS)
def test_a_groups_fraction_is_the_mean_of_its_bands_by_deaths(banded, risk_set):
    sql = f"""
        select attributable_fraction from attributable_fractions
        where sex = 'female' and risk_set = '{risk_set}' order by age_start
    """
    groups = [slice(20, 30), slice(30, 60), slice(60, 90)]
    expected = [np.average(FRACTIONS[risk_set][ages], weights=DEATHS[ages]) for ages in groups]
    assert value(banded, sql).tolist() == pytest.approx(expected)


def test_only_a_users_own_set_has_excess_risk_under_35(banded):
    sql = """
        select risk_set, max(abs(estimate) + abs(upper_95)) as largest from estimates
        where age_start = 20 group by risk_set
    """
    largest = query(banded, sql).set_index("risk_set")["largest"]
    assert largest["own"] > 100
    assert (largest.drop("own") == 0).all()
    sql = "select distinct age_start, age_end from relative_risks where risk_set = 'gbmc_2016'"
    assert sorted(map(tuple, query(banded, sql).to_numpy())) == [
        (20, 30),
        (30, 35),
        (35, 60),
        (60, 90),
    ]


@pytest.mark.parametrize("risk_set", FRACTIONS)
def test_scenarios_go_band_by_band_too(banded, risk_set):
    rows = _estimates(banded, risk_set, "measure = 'attributable_deaths' and age_start is null")
    averted = rows.dropna(subset="scenario_id")["estimate"]
    assert averted.tolist() == pytest.approx([FRACTIONS[risk_set] @ DEATHS] * 2)


def test_allisons_count_leaves_out_the_ages_without_risks(banded):
    sql = """
        select adults from annual_deaths_attributable
        where study_id = 'made_up' and risk_set = 'gbmc_2016'
    """
    assert value(banded, sql) == pytest.approx(2 * PEOPLE[35:90].sum())


def test_without_mortality_the_bands_are_weighted_as_usual_and_marked(tmp_path):
    _write_inputs(tmp_path)
    database = build(tmp_path, SURVEY)
    sql = """
        select attributable_fraction from attributable_fractions
        where sex = 'female' and risk_set = 'gbmc_2016' and age_start = 30
    """
    expected = np.average(FRACTIONS["gbmc_2016"][30:60], weights=DEATHS[30:60])
    assert value(database, sql) == pytest.approx(expected, rel=0.02)
    sql = "select count(*) from notes where message like '%double every eight years%'"
    assert value(database, sql) == 1
