"""Forecasts of BMI, against what then happened. These tests make the table in the method's page."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import norm

from lifegap.analysis.forecasts.trend import Observed, modelled_trend, surveyed_trends
from lifegap.report.opening import opening
from lifegap.report.results import Results
from lifegap.results.database import open_warehouse
from support import CHECKOUT, build, query, refusal, value

METHOD = (CHECKOUT / "docs/methods/trends.md").read_text("utf-8")
CYCLES = {year: year - 1 for year in range(2000, 2017, 2)} | {2019: "2017-2020", 2023: 2021}


def test_a_slope_goes_on_and_is_damped_and_its_error_grows():
    above = norm.cdf([[0.0, -1.0], [0.2, -0.7]])
    shares = -np.diff(above, prepend=1, append=0)[:, np.newaxis].repeat(2, axis=1)
    trend = modelled_trend(Observed(np.array([2010.0, 2020.0]), shares), 2010, np.array([0, 2.0]))
    obese = norm.ppf(trend.shares(2022)[:, 2])
    assert obese == pytest.approx(-0.7 + 0.03 * (0.98 + 0.98**2) + np.array([0, 2 * 2 * 0.007]))
    assert norm.ppf(trend.shares(2015)[0, 2]) == pytest.approx(-0.85)
    assert trend.shares(2500).min() >= 0


def test_a_surveys_empty_tail_neither_bends_its_slope_nor_gains_people():
    years = np.array([2010.0, 2015, 2020])
    above = np.column_stack([norm.cdf([-0.6, -0.5, -0.4]), [0, 0.003, 0], [0, 0, 0]])
    group = Observed(years, -np.diff(above, prepend=1, append=0)[:, np.newaxis])
    (trend,) = surveyed_trends([group], 2010, np.array([True, False, True]), np.zeros(1))
    assert trend.slopes.item() == pytest.approx(0.02)
    _, _, rare, nobody = trend.shares(2020)[0]
    assert 0.0005 < rare < 0.002 and nobody < 1e-8


def back_test(name, forecast, lower, upper, level, truth):
    """The mean misses of the forecast and of level BMI, the intervals that hold, and their row."""
    misses = [100 * np.abs(guess - truth).mean() for guess in (forecast, level)]
    holds = ((lower <= truth) & (truth <= upper)).mean()
    return (
        *misses,
        holds,
        f"| {name} | {len(truth)} | {misses[0]:.1f} | {misses[1]:.1f} | {holds:.0%} |",
    )


@pytest.fixture(scope="module")
def ncd_risc(shared):
    """Shares by year, country and sex, and class, with obesity in the last three classes."""
    rows = pd.read_csv(next(shared.glob("data/ncd-risc/*"))).sort_values(["Year", "ISO", "Sex"])
    classes = rows.filter(regex=r"^Prevalence of BMI(<| [\d>]).*(²|\))$")
    assert classes.shape[1] == 7
    return {year: own.to_numpy() for year, own in classes.groupby(rows["Year"])}


@pytest.mark.parametrize("origin", [2002, 2012])
def test_on_ncd_risc_it_halves_the_miss_and_its_intervals_hold(ncd_risc, origin):
    """Each country and sex stands in the place of a draw. The intervals have no sampling error."""
    years = [origin - 10, origin]
    history = Observed(np.array(years, float), np.array([ncd_risc[year] for year in years]))
    trends = (modelled_trend(history, years[0], np.full(400, score)) for score in (0, -1.96, 1.96))
    shares = *(trend.shares(2022) for trend in trends), ncd_risc[origin], ncd_risc[2022]
    obesity = (own[:, 4:].sum(axis=1) for own in shares)
    miss, of_level, holds, row = back_test(f"NCD-RisC | {origin}", *obesity)
    assert miss < of_level / 2 and holds >= 0.9
    assert row in METHOD


@pytest.fixture(scope="module")
def nhanes(shared, once):
    """Age-standardised obesity in every cycle, and as forecast from the cycles to three years."""

    def make(folder):
        study = (
            "draws = 100\nrisk_sets = ['flegal_2013']\nage_groups = [20, 30, 40, 50, 60, 70, 80]\n"
        )
        for origin in (2008, 2010, 2012, 2023):
            cycles = [cycle for year, cycle in CYCLES.items() if origin - 10 <= year <= origin]
            ahead = [year for year in CYCLES if year > origin]
            study += f"""[[survey]]\nid = 'to{origin}'\nformat = 'nhanes'\npath = 'nhanes'
                bmi_measure = 'measured'\neach_cycle = true\ncycles = {cycles}\n"""
            study += f"years = {ahead}\n" * bool(ahead)
        sql = """from prevalence inner join surveys using (survey_id, survey_year)
            where is_age_standardized and bmi_at_least = 30"""
        return query(build(folder, study, data=shared / "data"), sql)

    return once("nhanes_back_test", make)


@pytest.mark.parametrize("origin", [2008, 2010, 2012])
def test_on_nhanes_it_beats_level_bmi(nhanes, origin):
    observed = nhanes[~nhanes["is_forecast"]].groupby(["survey_year", "sex"])["prevalence"].first()
    ahead = nhanes[nhanes["is_forecast"] & (nhanes["series_id"] == f"to{origin}")]
    truth = observed[pd.MultiIndex.from_frame(ahead[["survey_year", "sex"]])].to_numpy()
    figures = ahead[["prevalence", "lower_95", "upper_95"]].to_numpy().T
    level = observed[origin][ahead["sex"]].to_numpy()
    miss, of_level, _, row = back_test(f"NHANES | {origin}", *figures, level, truth)
    assert miss < of_level
    assert row in METHOD


def test_a_series_too_short_for_a_slope_is_not_forecast(tmp_path):
    study = """[[survey]]\nid = 'us'\nformat = 'nhanes'\npath = '.'\neach_cycle = true
        cycles = [2013, 2015]\nyears = [2030]"""
    assert "a forecast needs years that lie at least 5 apart" in refusal(build, tmp_path, study)


def test_a_region_stands_for_its_countries_and_level_bmi_stays_level(shared, tmp_path):
    study = """draws = 0\nbmi_trend = 'level'\nrisk_sets = ['gbmc_2016']
        [[mortality]]\npath = 'wpp'
        [[survey]]\nid = 'world'\nformat = 'ncd_risc'\npath = 'ncd-risc'
        countries = ['central america']\nyears = [2040]"""
    built = build(tmp_path, study, data=shared / "data")
    ranked = query(built, "from population_ranks where sex = 'male'")
    assert sorted(ranked["population"]) == ["BLZ", "CRI", "GTM", "HND", "MEX", "NIC", "PAN", "SLV"]
    assert query(built, "from life_expectancy_gaps").empty
    with open_warehouse(built) as connection:
        said = " ".join(opening(Results(connection))[0])
    assert "High BMI would account for" in said and "100% of the people of Central America" in said
    assert "the countries are: 1. " in said
    assert value(built, "select bool_and(contains(marks, 'forecast')) from estimates")
