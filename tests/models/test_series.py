"""Series of made-up respondents and shares: their years, gaps, differences and trends."""

from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from lifegap.report.results import Results
from lifegap.report.sections import trends
from lifegap.report.wording import number
from lifegap.results.database import open_warehouse
from report_support import Report
from support import assert_same_rows, build, query, refusal, value, write

YEARS = [2000, 2005, 2010, 2015]
OBESE = {"land": [0.1, 0.2, 0.25, 0.4], "abroad": [0.1] * 4}
THIN = {"land": [0.3, 0.2, 0.1, 0.05], "abroad": [0.1] * 4}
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


def fraction(country, year):
    """The risks are 3 for the thin and 2 for the obese, and only the obese are moved."""
    obese, thin = (shares[country][YEARS.index(year)] for shares in (OBESE, THIN))
    return obese / (1 + obese + 2 * thin)


def steps_due_to_bmi():
    steps = [0.0]
    for first, last in pairwise(YEARS):
        ratio = (1 - fraction("land", first)) / (1 - fraction("land", last))
        ratio = np.where(AGES < 90, ratio, 1)
        before, after = rates("land", first), rates("land", last)
        forward = expectancy(before * ratio) - expectancy(before)
        steps.append((forward + expectancy(after) - expectancy(after / ratio)) / 2)
    return steps


def per_decade(values, first, last):
    inside = slice(YEARS.index(first), YEARS.index(last) + 1)
    return 10 * np.polyfit(YEARS[inside], values[inside], 1)[0]


def bmis(country, year):
    obese, thin = (round(40 * shares[country][YEARS.index(year)]) for shares in (OBESE, THIN))
    return [33] * obese + [17] * thin + [24] * (40 - obese - thin)


def files(folder):
    write(folder / "double.csv", "bmi_from,bmi_below,relative_risk\n,20,3\n20,30,1\n30,,2\n")
    keys = [(own, year, sex) for own in OBESE for year in YEARS for sex in ("female", "male")]
    deaths = [
        (own, year, sex, age, rate, 1e4, rate * 1e4)
        for own, year, sex in keys
        for age, rate in zip(AGES, rates(own, year), strict=True)
    ]
    names = ["population", "year", "sex", "age", "death_rate", "exposure", "deaths"]
    pd.DataFrame(deaths, columns=names).to_csv(folder / "deaths.csv", index=False)
    people = [
        (own, year, sex, age, bmi)
        for own, year, sex in keys
        for age in range(55, 90, 10)
        for bmi in bmis(own, year)
    ]
    people = pd.DataFrame(people, columns=["place", "wave", "sex", "age", "bmi"])
    people.to_csv(folder / "people.csv", index=False)
    shares = pd.concat(people.assign(share=people["bmi"] > cut, bmi_from=cut) for cut in (20, 30))
    shares = shares.assign(age_start=shares["age"] - 5)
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
        assert (row.survey_id, row.series_id) == (
            f"poll_{row.population}_{row.survey_year}",
            "Poll",
        )
        assert row.attributable_fraction == pytest.approx(fraction(row.population, row.survey_year))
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
    """Underweight falls so fast that the mean risk falls too, but more obesity is still a loss."""
    steps = steps_due_to_bmi()
    assert max(steps[1:]) < 0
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


def test_the_change_since_each_year_has_its_own_interval(series):
    own = "sex = 'male' and population = 'land'"
    since = query(series, f"from life_expectancy_trends_since where {own} order by first_year")
    assert since["first_year"].tolist() == [2000, 2005, 2010] and set(since["last_year"]) == {2015}
    steps, last = steps_due_to_bmi(), expectancy(rates("land", 2015))
    assert since["change_due_to_bmi_years"].tolist() == pytest.approx(
        [sum(steps[1:]), sum(steps[2:]), steps[3]]
    )
    assert since["change_years"].tolist() == pytest.approx(
        [last - expectancy(rates("land", year)) for year in (2000, 2005, 2010)]
    )
    # Since 2000 is the whole series, and since 2010 is its last step.
    (trend,) = query(series, f"from life_expectancy_trends where {own} and year = 2015").iloc
    for limit in ("_lower_95", "_upper_95"):
        whole, _, last_step = since[f"change_due_to_bmi_years{limit}"]
        assert whole == pytest.approx(trend[f"change_due_to_bmi_years{limit}"])
        assert last_step == pytest.approx(trend[f"step_due_to_bmi_years{limit}"])


def test_the_default_periods_are_decades_with_the_slope_of_a_straight_line(series):
    sql = "from life_expectancy_periods where sex = 'male' and population = 'land'"
    early, late = query(series, f"{sql} order by first_year").itertuples()
    due = np.cumsum(steps_due_to_bmi())
    expectancies = [expectancy(rates("land", year)) for year in YEARS]
    for row, bounds in ((early, (2000, 2010)), (late, (2010, 2015))):
        assert (row.first_year, row.last_year) == bounds
        assert row.due_to_bmi_per_decade == pytest.approx(per_decade(due, *bounds))
        assert row.change_per_decade == pytest.approx(per_decade(expectancies, *bounds))
    assert np.isnan([early.due_to_bmi_difference, early.change_difference]).all()
    assert late.change_difference == pytest.approx(late.change_per_decade - early.change_per_decade)
    difference = late.due_to_bmi_per_decade - early.due_to_bmi_per_decade
    assert late.due_to_bmi_difference == pytest.approx(difference)
    assert late.due_to_bmi_difference_lower_95 < difference < late.due_to_bmi_difference_upper_95
    # The later period is one step of five years, so each of its draws is twice that step's.
    step = value(series, "from life_expectancy_trends where survey_id = 'poll_land_2015' limit 1")
    limit = value(
        series,
        f"""select due_to_bmi_per_decade_lower_95 from life_expectancy_periods
            where survey_id = 'poll_land_2015' and sex = '{step["sex"]}'""",
    )
    assert limit == pytest.approx(2 * step["step_due_to_bmi_years_lower_95"])


def test_the_terminal_and_the_report_show_the_periods(series):
    due = np.cumsum(steps_due_to_bmi())
    late, early = per_decade(due, 2010, 2015), per_decade(due, 2000, 2010)
    with open_warehouse(series) as connection:
        said = " ".join(trends.finding(Results(connection)))
    assert f"The part due to high BMI was {number(late, '+.2f')} years" in said
    assert "from the pace in 2000-2010" in said
    assert f"difference due to high BMI was {number(late - early, '+.2f')} years" in said
    report = Report(series)
    since = report.view("trend_since").rows.query("first_year == 2005")
    assert since["change_due_to_bmi_years"].tolist() == pytest.approx([due[-1] - due[1]] * 2)
    rows = report.view("periods").rows
    assert rows["period"].tolist() == ["2000-2010", "2010-2015"] * 2
    assert rows["due_to_bmi_per_decade"].tolist() == pytest.approx([early, late] * 2, abs=0.01)


def test_stated_periods_take_the_years_that_lie_within_them(tmp_path):
    files(tmp_path)
    periods = "periods = ['1990-2007', '2000-2015', '2004-2020']"
    built = build(tmp_path, SETTINGS + PEOPLE + periods, draws=0)
    sql = "from life_expectancy_periods where sex = 'male' and population = 'land'"
    rows = query(built, f"{sql} order by first_year, last_year")
    bounds = [[2000, 2005], [2000, 2015], [2005, 2015]]
    assert rows[["first_year", "last_year"]].to_numpy().tolist() == bounds
    slopes = [per_decade(np.cumsum(steps_due_to_bmi()), *pair) for pair in bounds]
    assert rows["due_to_bmi_per_decade"].tolist() == pytest.approx(slopes)
    differences = [np.nan, np.nan, slopes[2] - slopes[0]]
    assert rows["due_to_bmi_difference"].tolist() == pytest.approx(differences, nan_ok=True)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("years = 'all'\nperiods = [2000, 2010]", "2000 is not a period"),
        ("years = 'all'\nperiods = '2010-2000'", "does not end after it starts"),
        ("years = 'all'\nperiods = '2001-2009'", "2001-2009 holds fewer than two"),
        ("years = 'all'\nperiods = '2000-2010'\nmortality_year = 2005", "each year's own deaths"),
        ("periods = '2000-2010'", "needs a series of years"),
    ],
)
def test_periods_that_give_no_slope_are_refused(tmp_path, keys, said):
    files(tmp_path)
    assert said in refusal(build, tmp_path, SETTINGS + PEOPLE.replace("years = 'all'", keys))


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
