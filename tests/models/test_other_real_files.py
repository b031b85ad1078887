"""Other NHANES cycles against R (tests/reference/designs.R), and life tables against HMD's."""

import pandas as pd
import pytest

from support import REFERENCE, beside, build, query

CYCLES = {
    "from_1999": [1999, 2001, 2003],
    "from_2001": [2001, 2003],
    "to_2020": [2015, "2017-2020"],
    "from_2021": [2021],
}
USA = "format-samples/hmd/by-country/USA/STATS"


@pytest.fixture(scope="module")
def warehouse(shared, once):
    mortality = {
        "from_1999": f"mortality_year = {list(range(1933, 2020))}",
        "from_2001": "mortality_year = 2019\npool_years = 5",
        "to_2020": 'population = "ISR"\nmortality_year = [1983, 2006, "latest"]',
        "from_2021": 'population = "USA, 2025 release"\nmortality_year = 2023',
    }
    study = f"""
        draws = 0
        risk_sets = ["gbmc_2016"]
        life_expectancy_at = [0, 50, 65]
        mortality = [
            {{ path = "{USA}" }},
            {{ path = "data/hmd/ISR.*" }},
            {{ path = "data/hmd/USA.*", population = "USA, 2025 release" }},
        ]
    """
    for id_, cycles in CYCLES.items():
        study += f"[[survey]]\nid = '{id_}'\nformat = 'nhanes'\npath = 'data/nhanes'\n"
        study += f"cycles = {cycles}\n{mortality[id_]}\n"
    return once("other_real_files_warehouse", lambda folder: build(folder, study, data=shared))


def published(pattern):
    tables = [
        pd.read_csv(str(pattern).format(sex[0]), sep=r"\s+", skiprows=2).assign(sex=sex)
        for sex in ("female", "male")
    ]
    rows = pd.concat(tables)
    return rows.assign(year=rows["Year"], age=rows["Age"].str.rstrip("+").astype(int))


def test_pooled_cycles_match_r(warehouse):
    expected = pd.read_csv(REFERENCE / "prevalence_by_design.csv").query("survey_id in @CYCLES")
    keys = ["survey_id", "bmi_measure", "age_start", "is_age_standardized"]
    rows = beside(
        warehouse, "from prevalence where sex = 'female' and bmi_at_least = 30", expected, keys
    )
    for column in ("prevalence", "standard_error"):
        assert rows[column].tolist() == pytest.approx(rows[f"{column}_expected"], abs=1e-6)


def test_life_tables_match_hmds_at_every_year_and_age(warehouse, shared):
    sql = "from life_tables where population = 'USA' and years_pooled = 1"
    rows = beside(
        warehouse, sql, published(shared / USA / "{}ltper_1x1.txt"), ["year", "sex", "age"]
    )
    assert (rows["life_expectancy"] - rows["ex"]).abs().max() < 0.01


def test_pooled_years_match_hmds_five_year_table(warehouse, shared):
    table = pd.read_csv(shared / USA / "fltper_1x5.txt", sep=r"\s+", skiprows=2)
    ours = query(
        warehouse, "from life_tables where years_pooled = 5 and sex = 'female' order by age"
    )
    expected = table[table["Year"] == "2015-2019"]["ex"]
    assert ours["life_expectancy"].tolist() == pytest.approx(expected.tolist(), abs=0.01)


def test_israel_has_life_tables_and_deaths_without_exposures(warehouse, shared):
    expected = published(shared / "data/hmd/ISR.{}ltper_1x1.txt").query(
        "year in (1983, 2006, 2016)"
    )
    sql = "from life_tables where population = 'ISR'"
    rows = beside(warehouse, sql, expected, ["year", "sex", "age"])
    assert (rows["life_expectancy"] - rows["ex"]).abs().max() < 0.01
    totals = query(warehouse, "from attributable_death_totals where population = 'ISR'")
    assert len(totals) == 3 * 3
    assert totals["standardized_rate"].notna().all()


def test_years_lost_at_birth_are_those_at_50_times_the_chance_of_reaching_it(warehouse):
    own = "population = 'USA' and year = 2006 and sex = 'male'"
    sql = f"from life_expectancy_lost where {own} and bmi_measure = 'measured'"
    lost = query(warehouse, sql).set_index("age")["years_lost"]
    survivors = query(warehouse, f"from life_tables where {own}").set_index("age")["survivors"]
    assert lost[0] == pytest.approx(lost[50] * survivors[50] / survivors[0])
    assert 0 < lost[65] < lost[50]


def test_without_draws_there_are_no_limits(warehouse):
    rows = query(warehouse, "from life_expectancy_lost")
    assert rows["lower_95"].isna().all()
    assert set(rows["interval_includes"]) == {"nothing"}


def test_warnings(warehouse):
    notes = (
        query(warehouse, "from notes where level = 'warning'").groupby("subject")["message"].sum()
    )
    assert "SIAPROXY" in notes["survey from_1999"]
    assert "in 2023 with the reference's in 2019" in notes["survey from_2021"]
