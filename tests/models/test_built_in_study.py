"""The study that needs no download, against the paper's tables."""

import runpy

import numpy as np
import pandas as pd
import pytest

from lifegap import shipped
from lifegap.analysis import years_lost
from support import CHECKOUT, beside, query, value

ROW = ["population", "bmi_measure", "sex"]


def test_the_distributions_by_age_give_back_table_1(built_in, shared):
    sql = """select *, bmi_at_least as bmi_from from prevalence join surveys using (survey_id)
             where is_age_standardized"""
    rows = beside(built_in, sql, shared / "figures/preston_stokes_table1.csv", [*ROW, "bmi_from"])
    assert (100 * rows["prevalence"]).tolist() == pytest.approx(
        rows["prevalence_percent"], abs=1e-6
    )
    rows = rows[rows["bmi_from"] <= 35]  # above that, the printed limits have one digit
    printed = rows["upper_95_percent"] - rows["lower_95_percent"]
    assert (100 * (rows["upper_95"] - rows["lower_95"])).tolist() == pytest.approx(printed, rel=0.1)


def test_table_2s_fractions_give_table_3s_gains(built_in, shared):
    fractions = pd.read_csv(shared / "figures/preston_stokes_table2.csv").groupby(ROW)
    gains = pd.read_csv(shared / "figures/preston_stokes_table3.csv").set_index(ROW)["gain_years"]
    tables = query(built_in, "from life_tables order by age").groupby(["population", "sex"])
    assert len(fractions) == 36
    for (population, measure, sex), own in fractions:
        rates = tables.get_group((population, sex))["death_rate"]
        by_age = np.append(np.repeat(own["attributable_fraction"], 10), np.zeros(21))
        gain = years_lost(rates, by_age, sex, first_age=50)[0]
        assert gain == pytest.approx(gains[population, measure, sex], abs=0.08)


def test_table_6_under_mehta_and_changs_risks(built_in, shared):
    printed = pd.read_csv(shared / "figures/preston_stokes_table6.csv").dropna()
    printed = printed.query("risk_set == 'mehta_chang_2010'")
    rows = beside(built_in, "from life_expectancy_lost", printed, [*ROW, "risk_set"])
    assert len(rows) == 36
    assert rows["gain_years"].between(rows["lower_95"], rows["upper_95"]).mean() > 0.9
    # The scorecard gives the reason why Spanish women lie further off.
    rows = rows.query("not (population == 'ESP' and sex == 'female')")
    assert rows["years_lost"].tolist() == pytest.approx(rows["gain_years"], abs=0.1)


def test_the_share_of_the_us_shortfall(built_in):
    sql = "from life_expectancy_gap_summary where risk_set = 'mehta_chang_2010' order by sex"
    assert query(built_in, sql)["share_explained"].tolist() == pytest.approx([0.22, 0.29], abs=0.04)


def test_the_average_takes_table_4s_rows(built_in, shared):
    printed = pd.read_csv(shared / "figures/preston_stokes_table4.csv").dropna(subset="population")
    sql = "from life_expectancy_gaps where risk_set = 'gbmc_2016' and is_in_summary"
    ours = query(built_in, sql).query("sex == 'female'")
    assert set(map(tuple, ours[ROW].values)) == set(
        map(tuple, printed.query("sex == 'female'")[ROW].values)
    )
    assert (ours["bmi_measure"] == ours["reference_bmi_measure"]).all()


def test_a_gap_is_formed_within_each_draw_of_shared_risks(built_in):
    own = "risk_set = 'flegal_2013' and sex = 'male' and bmi_measure = 'self_reported'"
    draws = query(built_in, f"from life_expectancy_draws where {own} and draw > 0")
    draws = draws.pivot(index="draw", columns="survey_id", values="years_lost")
    gap = value(built_in, f"from life_expectancy_gaps where {own} and survey_id = 'canada'")
    expected = np.quantile(draws["us"] - draws["canada"], [0.025, 0.975])
    assert [gap["lower_95"], gap["upper_95"]] == pytest.approx(expected)
    assert draws["us"].corr(draws["canada"]) > 0.8


def test_without_error_in_the_risks_surveys_of_two_regions_are_independent(built_in):
    own = "risk_set = 'mehta_chang_2010' and sex = 'male' and bmi_measure = 'self_reported'"
    draws = query(built_in, f"from life_expectancy_draws where {own} and draw > 0")
    draws = draws.pivot(index="draw", columns="survey_id", values="years_lost")
    assert abs(draws["us"].corr(draws["france"])) < 0.1


def test_every_table_of_results_says_that_detail_is_borrowed(built_in):
    tables = query(
        built_in,
        """select distinct table_name from duckdb_columns() where column_name in
           ('share', 'prevalence', 'attributable_fraction', 'years_lost', 'years_explained',
            'attributable_deaths')""",
    )["table_name"]
    filled = [table for table in tables if value(built_in, f"select count(*) from {table}")]
    assert len(filled) >= 11
    for table in filled:
        # Allison's own printed inputs borrow nothing.
        own = "where study_id <> 'allison_1999'" * table.startswith("annual_deaths")
        labels = value(built_in, f"select distinct input_kind, is_borrowed from {table} {own}")
        assert labels.tolist() == ["published_table", True]


def test_the_shipped_summaries_are_small():
    files = [shipped.MISREPORTING, *shipped.BUILT_IN_STUDY.parent.iterdir()]
    assert sum(file.stat().st_size for file in files) < 85_000
    assert sum(file.stat().st_size for file in shipped.AGE_PATTERNS.parent.iterdir()) < 60_000


def test_the_script_remakes_the_shipped_summaries(shared, tmp_path):
    runpy.run_path(CHECKOUT / "scripts/summarise_real_files.py")["main"](shared / "data", tmp_path)
    made = list(tmp_path.rglob("*.csv"))
    assert len(made) == 3
    for path in made:
        fresh, kept = (
            pd.read_csv(file, comment="#")
            for file in (path, shipped.DATA / path.relative_to(tmp_path))
        )
        pd.testing.assert_frame_equal(fresh, kept, rtol=1e-4, atol=1e-9)
