"""Grouped ages brought to single ones: what is kept, and the error against HMD's own ages."""

import re
from itertools import pairwise

import numpy as np
import pandas as pd
import pytest

from lifegap.analysis.life_tables.period import life_table, years_lost
from lifegap.analysis.life_tables.populations import life_tables
from support import CHECKOUT

KEYS = ["period_id", "sex"]
AGES = np.arange(111)
FRACTIONS = np.interp(AGES, [50, 90], [0.25, 0.1]) * ((AGES >= 50) & (AGES < 90))


def fives(last):
    return [0, 1, *range(5, last + 1, 5)]


def grouped(counts, starts):
    starts = np.array(starts)
    own = counts.assign(age_start=starts[np.searchsorted(starts, counts["age"], "right") - 1])
    sums = own.groupby([*KEYS, "age_start"], as_index=False)[["deaths", "exposure"]].sum()
    return sums.assign(age_end=sums["age_start"].map(dict(pairwise(starts))))


def tables(mortality, reach=90):
    if "age_start" not in mortality:
        last = mortality.groupby(["period_id", "sex"])["age"].transform("max")
        ends = (mortality["age"] + 1).where(mortality["age"] < last)
        mortality = mortality.assign(age_start=mortality["age"], age_end=ends)
    return life_tables(mortality, reach).to_pandas()


def gompertz(people, seed):
    """Random deaths in a stationary population with about `people` at each young age."""
    rates = np.minimum(3e-4 + 1.5e-5 * np.exp(0.105 * AGES), 0.8)
    exposure = life_table(rates, "male")["person_years"] / 1e5 * people
    deaths = np.random.default_rng(seed).poisson(exposure * rates)
    return pd.DataFrame(
        {"age": AGES, "deaths": deaths, "exposure": exposure, "sex": "male"}
    ).assign(period_id=1)


# The seeds are fixed: chance alone puts about one sample in a thousand outside the last limit.
@pytest.mark.parametrize("people", [150, 2_000, 1e6])
@pytest.mark.parametrize(
    "starts", [fives(80), fives(110), [0, *range(15, 86, 10)], range(86), range(0, 91, 5)]
)
def test_each_group_keeps_its_deaths_and_its_exposure(people, starts):
    counts = grouped(gompertz(people, seed=len(starts)), starts)
    table = tables(counts)
    assert table["age"].tolist() == list(range(111))
    assert table["is_mortality_approximated"].all()
    pd.testing.assert_frame_equal(
        grouped(table, starts), counts.astype({"deaths": float}), check_dtype=False
    )
    young = table[table["age"] < 85]
    assert np.allclose(young["death_rate"] * young["exposure"], young["deaths"])
    truth = tables(grouped(gompertz(1e9, 0), fives(110)))["life_expectancy"][50]
    assert table["life_expectancy"][50] == pytest.approx(truth, abs=0.1 + 40 / np.sqrt(people))


@pytest.mark.parametrize("starts", [fives(85), range(111), [0, 1, *range(5, 96, 10)]])
def test_a_life_table_keeps_each_groups_rate_or_probability(starts):
    truth = life_table(np.minimum(0.02 * (AGES == 0) + 4e-5 * np.exp(0.095 * AGES), 0.7), "male")
    deaths = truth["survivors"] * truth["death_probability"]
    truth = truth.assign(deaths=deaths, exposure=truth["person_years"], period_id=1, sex="male")
    sums = grouped(truth, starts)
    rates = sums[[*KEYS, "age_start", "age_end"]].assign(
        death_rate=sums["deaths"] / sums["exposure"]
    )
    is_open = rates["age_end"].isna()
    dying = sums["deaths"] / truth["survivors"][list(starts)].to_numpy()
    probabilities = rates.assign(
        death_rate=rates["death_rate"].where(is_open), death_probability=dying.mask(is_open)
    )
    table = tables(rates)
    own = table.assign(
        deaths=table["survivors"] * table["death_probability"], exposure=table["person_years"]
    )
    again = grouped(own, starts)
    assert np.allclose(again["deaths"] / again["exposure"], rates["death_rate"], rtol=1e-6)
    assert table["deaths"].isna().all()
    assert table["life_expectancy"][0] == pytest.approx(truth["life_expectancy"][0], abs=0.02)
    survivors = tables(probabilities)["survivors"][list(starts)]
    assert np.allclose(survivors, truth["survivors"][list(starts)])


@pytest.mark.parametrize(("reach", "last_age"), [(85, 85), (90, 110)])
def test_an_open_group_with_a_rate_of_a_half_lives_two_years(reach, last_age):
    ages = np.arange(50, 86)
    rates = np.append(0.005 * np.exp(0.11 * (ages[:-1] - 50)), 0.5)
    given = pd.DataFrame({"period_id": 1, "sex": "female", "age": ages, "death_rate": rates})
    table = tables(given, reach).set_index("age")
    assert table["life_expectancy"][85] == pytest.approx(2)
    assert np.allclose(table["death_rate"][:35], rates[:35])
    assert table["death_probability"].max() == table["death_probability"][last_age] == 1
    assert set(table["is_mortality_approximated"]) == {last_age > 85}


def test_a_chance_dip_in_the_last_group_is_not_extrapolated():
    starts = np.arange(50, 80, 5)
    dying = [0.02, 0.03, 0.05, 0.08, 0.14, 0.12]
    given = pd.DataFrame({"age_start": starts, "age_end": starts + 5, "death_probability": dying})
    table = tables(given.assign(period_id=1, sex="female")).set_index("age")
    assert table["death_rate"][80:].is_monotonic_increasing
    assert table["life_expectancy"][80] < 15


def figures(table):
    return np.array(
        [
            (
                own["life_expectancy"].iloc[50],
                years_lost(own["death_rate"], FRACTIONS, sex)[50],
                own["deaths"].iloc[80:90].sum(),
            )
            for (_, sex), own in table.groupby(KEYS)
        ]
    )


@pytest.fixture(scope="module")
def hmd_counts(shared):
    """Every country with exposures, in 2006 and in its latest year."""

    def read(path, name):
        rows = pd.read_csv(path, sep=r"\s+", skiprows=2, na_values=".")
        rows = rows[rows["Year"].isin([2006, rows["Year"].max()])].rename(columns=str.lower)
        rows = rows.assign(age=rows["age"].str.rstrip("+").astype(int), code=path.name[:3])
        return rows.melt(["code", "year", "age"], ["female", "male"], "sex", name)

    counts = pd.concat(
        read(path, "exposure").merge(
            read(path.with_name(path.name.replace("Exposures", "Deaths")), "deaths")
        )
        for path in sorted(shared.glob("data/hmd/*.Exposures_1x1.txt"))
    )
    counts["period_id"] = counts.groupby(["code", "year"]).ngroup()
    exact = tables(counts)
    assert not exact["is_mortality_approximated"].any()
    return counts, figures(exact)


@pytest.mark.parametrize(
    ("name", "starts"),
    [
        ("Counts, 5-year groups to 100+", fives(100)),
        ("Counts, 5-year groups to 90+", fives(90)),
        ("Counts, 5-year groups to 85+", fives(85)),
        ("Counts, 10-year groups to 85+", [0, 1, *range(5, 86, 10)]),
        ("Counts, 5-year groups to 80+", fives(80)),
        ("Rates, 5-year groups to 85+", fives(85)),
    ],
)
def test_the_errors_are_those_in_the_manual(hmd_counts, name, starts):
    counts, exact = hmd_counts
    given = grouped(counts, starts)
    if name.startswith("Rates"):
        given = given.assign(death_rate=given.pop("deaths") / given.pop("exposure"))
    errors = np.abs(figures(tables(given)) - exact)
    errors[:, 1:] *= 100 / exact[:, 1:]
    measured = np.column_stack([errors.mean(axis=0), errors.max(axis=0)]).ravel()
    row = re.search(
        rf"^\| {re.escape(name)} \|(.*)$",
        (CHECKOUT / "docs/methods/single-ages.md").read_text("utf-8"),
        re.M,
    )
    printed = [float(figure) for figure in re.findall(r"\d+\.\d+", row[1])]
    last_digits = np.array([0.01, 0.01, 0.1, 0.1, 0.1, 0.1])[: len(printed)]
    assert len(printed) >= 4
    assert (np.abs(measured[: len(printed)] - printed) <= 0.6 * last_digits).all(), measured
