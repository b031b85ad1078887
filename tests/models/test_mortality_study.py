"""The example of NCD-RisC's countries, beside the same US shares with other mortality."""

import numpy as np
import pandas as pd
import pytest

from support import CHECKOUT, build, query

OTHERS = {"grouped": "latest", "NCHS": 2021}


@pytest.fixture(scope="module")
def deaths(shared):
    rows = pd.read_csv(shared / "data/hmd/USA.Deaths_1x1.txt", sep=r"\s+", skiprows=2)
    return rows[rows["Year"] == 2023].set_index(pd.RangeIndex(111))[["Female", "Male"]]


@pytest.fixture(scope="module")
def warehouse(shared, once, deaths):
    def make(folder):
        people = pd.read_csv(shared / "data/hmd/USA.Exposures_1x1.txt", sep=r"\s+", skiprows=2)
        people = people[people["Year"] == 2023].set_index(deaths.index)[deaths.columns]
        starts = np.minimum(deaths.index // 5 * 5, 85)
        counts = {"deaths": deaths, "population": people}
        table = pd.DataFrame({n: own.groupby(starts).sum().stack() for n, own in counts.items()})
        table.rename_axis(["age", "sex"]).to_csv(folder / "grouped.csv")
        study = "random_deaths = true\nrisk_sets = 'gbmc_2016'\n"
        study += (CHECKOUT / "examples/ncd_risc_2024.toml").read_text("utf-8")
        study += (
            f"[[mortality]]\npath = '{folder}/grouped.csv'\npopulation = 'grouped'\nyear = 2023\n"
        )
        study += "[[mortality]]\npath = 'nchs/2021/Table0*'\npopulation = 'NCHS'\n"
        for name, year in OTHERS.items():
            study += f"[[survey]]\nid = '{name}'\nformat = 'ncd_risc'\npath = 'bmi-tables'\n"
            study += f"country = 'USA'\npopulation = '{name}'\nmortality_year = {year!r}\n"
        for year, pooled in ((2023, 2), (2019, 3)):
            study += f"[[survey]]\nid = 'to_{year}'\nformat = 'ncd_risc'\npath = 'bmi-tables'\n"
            study += f"population = 'USA'\nmortality_year = {year}\npool_years = {pooled}\n"
        return build(folder, study, data=shared / "data", draws=10)

    return once("ncd_risc", make)


def test_every_country_has_results_for_its_latest_year(warehouse):
    lost = query(warehouse, "from life_expectancy_lost").groupby("population")
    assert len(lost) == 16 + len(OTHERS)
    assert lost["year"].max()[["DEUTNP", "GBRTENW", "SWE"]].tolist() == [2017, 2016, 2024]


def test_an_age_groups_shares_are_the_mean_of_ncd_riscs_over_its_people(warehouse, shared):
    """80 to 89 is made of NCD-RisC's 80-84 and its open 85+."""
    shares = pd.read_csv(shared / "data/bmi-tables/ncdrisc_2024_age50plus.csv")
    shares = shares.query("iso3 == 'USA' and sex == 'female' and bmi_lo >= 30 and age_lo >= 80")
    people = pd.read_csv(shared / "data/hmd/USA.Exposures_1x1.txt", sep=r"\s+", skiprows=2)
    women = people.query("Year == 2023")["Female"].to_numpy()[80:90].reshape(2, 5).sum(axis=1)
    expected = np.average(shares.groupby("age_lo")["prevalence"].sum(), weights=women)
    own = "sex = 'female' and age_start = 80 and bmi_from >= 30"
    found = (
        query(warehouse, f"from bmi_distribution where {own}").groupby("survey_id")["share"].sum()
    )
    # NCD-RisC's 85+ is spread over ages to 110, of which 85 to 89 are a part.
    assert found["us"] == pytest.approx(expected, abs=1e-4)
    assert found["grouped"] == pytest.approx(expected, abs=2e-3)


def test_grouped_mortality_is_labelled_and_comes_close(warehouse):
    lost = query(warehouse, "from life_expectancy_lost order by sex").set_index("survey_id")
    assert set(lost.index[lost["is_mortality_approximated"]]) == {"grouped"}
    for column in ("years_lost", "life_expectancy"):
        assert lost[column]["grouped"].tolist() == pytest.approx(lost[column]["us"], rel=0.01)
    tables = query(warehouse, "from life_tables where is_mortality_approximated")
    assert set(tables["population"]) == {"grouped"}


def test_the_pandemics_years_are_marked_alone_or_pooled(warehouse):
    rows = query(warehouse, "from estimates where survey_id is not null")
    is_marked = rows["marks"].str.contains("pandemic_year").groupby(rows["survey_id"]).mean()
    assert is_marked[["NCHS", "to_2023", "us", "to_2019"]].tolist() == [1, 1, 0, 0]


def test_deaths_are_the_sources_own(warehouse, deaths):
    rows = query(warehouse, "from attributable_deaths where sex = 'male' order by age_start")
    found = rows.groupby("survey_id")["deaths"].agg(list)
    expected = deaths["Male"][50:90].to_numpy().reshape(4, 10).sum(axis=1)
    assert found["us"] == pytest.approx(expected)
    assert found["grouped"][:3] == pytest.approx(expected[:3])
    assert found["grouped"][3] == pytest.approx(expected[3], rel=0.05)
    assert "NCHS" not in found
