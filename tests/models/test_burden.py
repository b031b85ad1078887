"""Premature deaths and years of life lost, against a plain calculation from HMD's single ages."""

import numpy as np
import pandas as pd
import pytest

from support import build, query


def hmd(shared, kind, year):
    (file,) = (shared / "data/hmd").glob(f"USA.{kind}*")
    rows = pd.read_csv(file, sep=r"\s+", skiprows=2)
    return rows[rows["Year"] == year].reset_index()


@pytest.fixture(scope="module")
def built(shared, once):
    study = """draws = 30\npremature_age = 73\nrisk_sets = ['gbmc_2016']
        [[mortality]]\npath = 'hmd/USA.*'
        [[survey]]\nid = 'us'\nformat = 'nhanes'\npath = 'nhanes'\ncycles = [2015]
        mortality_year = 2016\nbmi_measure = 'measured'
        [[scenario]]\nid = 'optimum'\nto_optimum = true"""
    return once("burden_built", lambda folder: build(folder, study, data=shared / "data"))


@pytest.mark.parametrize("sex", ["female", "male"])
def test_the_measures_are_those_of_hmds_single_ages(built, shared, sex):
    deaths, people = (hmd(shared, kind, 2016)[sex.title()] for kind in ("Deaths", "Exposures"))
    rates = (deaths / people).to_numpy()
    left = [1 / rates[-1]]
    for rate in rates[-2::-1]:
        dying = rate / (1 + rate / 2)
        left.insert(0, 1 - dying / 2 + (1 - dying) * left[0])
    fractions = query(built, f"from attributable_fractions where sex = '{sex}' order by age_start")
    ages = np.arange(50, 90)
    attributable = deaths[ages] * np.repeat(fractions["attributable_fraction"].to_numpy(), 10)
    (row,) = query(built, f"from burden where sex = '{sex}'").itertuples()
    assert row.attributable_deaths == pytest.approx(attributable.sum())
    assert row.premature_deaths == pytest.approx(attributable[ages < 73].sum())
    assert row.share_of_deaths == pytest.approx(attributable.sum() / deaths[ages].sum())
    # Our life table smooths the rates from 95, as HMD's does.
    years = attributable @ np.interp(ages + 0.5, range(111), left)
    assert row.attributable_yll == pytest.approx(years, rel=1e-3)
    standard = query(built, "select distinct age_start, standard_share from bmi_distribution")
    by_group = attributable.groupby(ages // 10).sum() / people[ages].groupby(ages // 10).sum()
    rate = 1e5 * by_group.to_numpy() @ standard.sort_values("age_start")["standard_share"]
    assert row.standardized_rate == pytest.approx(rate)


def test_the_sexes_add_up_and_a_scenario_has_the_same_measures(built):
    sexes = query(built, "from burden")
    total, averted = (
        query(built, f"from {t}_death_totals").iloc[0] for t in ("attributable", "scenario")
    )
    for name in ("attributable_deaths", "premature_deaths", "attributable_yll"):
        assert total[name] == pytest.approx(sexes[name].sum())
    same = {"premature_deaths": "premature_deaths_averted", "attributable_yll": "yll_averted"}
    same |= {"standardized_rate": "standardized_rate_averted", "share_of_deaths": "share_of_deaths"}
    for name, own in same.items():
        assert total[f"{name}_lower_95"] < total[name] < total[f"{name}_upper_95"]
        for ending in ("", "_lower_95", "_upper_95"):
            assert averted[own + ending] == pytest.approx(total[name + ending])
