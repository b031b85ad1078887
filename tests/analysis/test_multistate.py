"""The multistate model, against its authors' worked example and a plain integration."""

import numpy as np
import pandas as pd
import pytest
from scipy.integrate import solve_ivp

from lifegap.analysis.scenarios.multistate import Diseases
from lifegap.analysis.scenarios.two_populations import Causes, Population, follow


def gains(cohort, sex, first_year=0):
    """The years and healthy years that one person gains if incidence is 5% lower for life."""
    ages = len(cohort)
    # One more age closes the table. Their prevalence is that at the end of each year: a row's
    # incidence and case fatality lead to it from the row before.
    rates, health = np.append(cohort["bau_acmr"], 1e6), np.append(cohort["bau_yld_rate"], 0)
    prevalence = (cohort["bau_prevalence"] + cohort["bau_prevalence"].shift().bfill()) / 2
    fatality = cohort["f"] * np.exp(-0.02 * np.minimum(cohort["year"] - 2011, 15))
    amounts = (
        fatality * prevalence / cohort["bau_acmr"],
        cohort["DR"] * prevalence,
        0 * prevalence,
        cohort["bau_incidence"] * (1 - prevalence),
        prevalence,
    )
    arrivals = np.zeros((ages, ages + 1))
    arrivals[0, 0] = 1
    fixed = np.zeros((ages + 1, 1)), np.zeros(ages)
    tables = np.tile(rates, (ages, 1)), arrivals
    population = Population(sex, 20, np.arange(ages + 1), *tables, *fixed, 1 - health)
    causes = Causes(*(amount.to_numpy()[:, np.newaxis, np.newaxis] for amount in amounts))
    course = follow(
        population,
        causes,
        np.full((1, ages, 1, 1), 0.05),
        1.0 * (np.arange(ages) >= first_year)[:, None],
    )
    return course.life_years_gained.sum(), course.healthy_years_gained.sum()


@pytest.fixture(scope="module")
def ratios(shared):
    """Our gains over the authors', for each sex and age in 2011."""
    folder = shared / "reference/multistate"
    rows = pd.read_csv(folder / "mslt_reduce_chd_mm.csv.gz")
    rows = rows.merge(
        pd.read_csv(folder / "mslt_reduce_chd_chd.csv.gz"),
        on=["year_of_birth", "sex", "age", "year"],
    )
    rows = rows.merge(pd.read_csv(folder / "CHD_rates.csv")).sort_values("year")
    found = {}
    for (sex, born), cohort in rows[rows["year_of_birth"] > 1920].groupby(["sex", "year_of_birth"]):
        first = cohort.iloc[0]
        theirs = first["LE"] - first["bau_LE"], first["HALE"] - first["bau_HALE"]
        found[sex, 2011 - born] = np.ravel(
            [np.divide(gains(cohort, sex, year), theirs) for year in (0, 1)]
        )
    names = ["years", "healthy_years", "years_if_later", "healthy_years_if_later"]
    return pd.DataFrame(found, names).T.rename_axis(["sex", "age"])


def test_cohorts_under_65_gain_what_the_authors_found(ratios):
    younger = ratios.query("age < 65")
    assert len(younger) == 26
    assert (younger[["years", "healthy_years"]] - 1).abs().max(axis=None) < 0.05


def test_older_cohorts_differ_because_the_authors_first_year_changes_nothing(ratios):
    older = ratios.query("age > 80")
    assert older["years"].min() > 1.05
    assert (ratios.filter(like="if_later") - 1).abs().max(axis=None) < 0.005


@pytest.mark.parametrize(
    ("incidence", "prevalence", "deaths"),
    [(0.01, 0.15, 0.004), (0.002, 0.003, 0.0015), (0.4, 0.02, 0), (0.001, 0.3, 0.03)],
)
def test_a_year_follows_the_three_states_with_remission_as_the_balance(
    incidence, prevalence, deaths
):
    onset, fatality = incidence / (1 - prevalence), deaths / prevalence
    remission = (incidence - deaths * (1 - prevalence)) / prevalence

    def flows(_, states):
        well, ill = states
        return np.array([-1, 1]) * (0.7 * onset * well - remission * ill) - [0, fatality * ill]

    well, ill = solve_ivp(flows, (0, 20), [1 - prevalence, prevalence], rtol=1e-9, atol=1e-12).y[
        :, -1
    ]
    disease, averted = Diseases(*np.array([[incidence], [prevalence], [deaths]])), np.zeros(1)
    for _ in range(20):
        averted, _ = disease.a_year_on(averted, np.array([0.3]))
    assert averted.item() == pytest.approx(1 - ill / (well + ill) / prevalence, rel=0.005)


def test_a_disease_that_nobody_has_follows_the_fraction_at_once():
    found = Diseases(*np.zeros((3, 1))).a_year_on(np.array([0.1]), np.array([0.3]))
    assert np.ravel(found) == pytest.approx([0.3, 0.3])
