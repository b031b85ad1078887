import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import expit

from lifegap.analysis import life_table, years_lost
from lifegap.analysis.life_tables.old_age import kannisto_rates, smoothed_rates

RATES = st.lists(st.floats(1e-5, 1.5), min_size=2, max_size=40)


def test_everyone_in_the_open_age_dies_in_it():
    table = life_table([2 / 3, 0.5], "female", first_age=99)
    assert table["death_probability"].tolist() == pytest.approx([0.5, 1])
    assert table["survivors"].tolist() == pytest.approx([100_000, 50_000])
    assert table["life_expectancy"].tolist() == pytest.approx([0.75 + 0.5 * 2, 2])


@pytest.mark.parametrize(
    ("sex", "rate", "years_lived"),
    [
        ("male", 0.01, 0.1293355),
        ("male", 0.05, 0.1913305),
        ("male", 0.1, 0.29915),
        ("female", 0.01, 0.1284773),
        ("female", 0.05, 0.2407145),
        ("female", 0.1, 0.31411),
    ],
)
def test_infants_die_early_in_their_year(sex, rate, years_lived):
    probability = life_table([rate, 0.5], sex)["death_probability"][0]
    assert probability == pytest.approx(rate / (1 + (1 - years_lived) * rate), rel=1e-9)


def test_no_probability_exceeds_one():
    table = life_table([3.0, 0.5], "male", first_age=108)
    assert table["death_probability"].tolist() == [1, 1]
    assert np.isfinite(table.to_numpy()).all()


@given(RATES)
def test_deaths_over_person_years_give_the_rates_back(rates):
    table = life_table(rates, "male")
    deaths = table["survivors"] * table["death_probability"]
    assert deaths.sum() == pytest.approx(100_000)
    assert (deaths / table["person_years"]).tolist() == pytest.approx(rates)


@given(RATES, st.floats(0.01, 0.9))
def test_years_lost_are_the_difference_of_two_tables(rates, fraction):
    fractions = np.outer([0, fraction], np.ones(len(rates)))
    lost = years_lost(rates, fractions, "female", 50)
    without, actual = (life_table(np.multiply(rates, k), "female", 50) for k in (1 - fraction, 1))
    assert not lost[0].any()
    assert lost[1] == pytest.approx(without["life_expectancy"] - actual["life_expectancy"])
    assert (lost[1] > 0).all()


@pytest.mark.parametrize("rates", [[], [0.1, 0], [-0.1, 0.5], [np.nan, 0.5], [[0.1, 0.5]]])
def test_impossible_rates_are_refused(rates):
    with pytest.raises(ValueError, match="rate"):
        life_table(rates, "male")


def test_kannisto_recovers_its_own_curve():
    ages = np.arange(80, 111)
    truth = expit(-3 + 0.13 * (ages + 0.5 - 80))
    exposures = np.append(1e5 * 0.75 ** np.arange(29), [0, 0])
    assert kannisto_rates(ages, truth * exposures, exposures) == pytest.approx(truth, rel=1e-6)


@pytest.mark.parametrize(("first_sparse", "first_replaced"), [(88, 88), (100, 95), (70, 80)])
def test_both_sexes_are_smoothed_from_where_either_has_few_deaths(first_sparse, first_replaced):
    ages = np.arange(111)
    rates = expit(-3 + 0.12 * (ages - 80)) * (1 + 0.05 * (-1) ** ages)
    deaths = np.array([np.full(111, 5000.0), np.where(ages < first_sparse, 101.0, 100.0)])
    is_observed = np.isclose(smoothed_rates(ages, deaths, deaths / rates), rates)
    assert (is_observed == (ages < first_replaced)).all()
