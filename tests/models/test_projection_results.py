"""What a projection adds to the paper: intervals, checks, other inputs, and its pages."""

import re

import numpy as np
import pandas as pd
import pytest

from lifegap.load.projections import PAPER_RISKS
from lifegap.report.page import render
from lifegap.report.results import Results
from lifegap.report.sections import projection
from lifegap.results.database import attach, open_warehouse
from lifegap.verify.built import Built
from lifegap.verify.papers import preston_2012
from report_support import Report
from support import CHECKOUT, build, query, value

US = "projection_id = 'us_2040'"
METHOD = (CHECKOUT / "docs/methods/projection-method.md").read_text("utf-8")


@pytest.mark.parametrize(
    ("table", "column"),
    [
        ("bmi_transitions", "probability"),
        ("bmi_back_test", "predicted_share"),
        ("bmi_projection", "share"),
        ("bmi_at_25_projection", "share"),
        ("obesity_projection", "prevalence"),
        ("lung_cancer_projection", "death_rate"),
        ("death_rate_projection", "death_rate_ratio"),
        ("life_expectancy_projection", "change_years"),
    ],
)
def test_every_projected_figure_lies_in_its_interval(projected, table, column):
    rows = query(projected, f"from {table} where {US}")
    assert rows[column].between(rows["lower_95"] - 1e-12, rows["upper_95"] + 1e-12).all()
    assert (rows["upper_95"] > rows["lower_95"]).mean() > 0.9
    assert "nothing" not in set(rows["interval_includes"])


def test_an_interval_says_what_it_includes(projected):
    sql = """select distinct projection_id, effect, interval_includes
             from life_expectancy_projection
             where variant = 'main' and projection_id <> 'early' order by all"""
    assert list(value(projected, sql)["interval_includes"]) == [
        "sampling, risks and lung cancer model",
        "sampling and risks",
        "sampling and lung cancer model",
        "sampling, risks, lung cancer model and smoking coefficients",
        "sampling and risks",
        "lung cancer model and smoking coefficients",
    ]


def test_smokings_errors_are_clustered_and_its_miss_is_told(projected):
    row = value(
        projected,
        """from life_expectancy_projection where projection_id = 'us_2040' and variant = 'main'
           and effect = 'smoking' and sex = 'male' and year = 2040""",
    )
    # A clustered sandwich gives 1.2 to 2.4, and the jackknife adds each cluster's leverage.
    assert 0.9 < row["lower_95"] < 1.15 and 2.45 < row["upper_95"] < 2.8
    with attach(projected) as db:
        assert "the projected interval in none of 20 groups" in render(db)


@pytest.mark.parametrize(("draws", "seed"), [(50, 2010), (2, 7)])
def test_the_example_builds_with_few_draws(shared, tmp_path, draws, seed):
    """The draws of a rate that is anchored to its observed value differ only by rounding."""
    study = (CHECKOUT / "examples" / "us_2040.toml").read_text("utf-8")
    built = build(tmp_path, study, data=shared / "data", draws=draws, seed=seed)
    rows = query(built, "from lung_cancer_projection where variant like 'observed%'")
    assert len(rows) and (rows["lower_95"] <= rows["upper_95"]).all()


def test_the_bootstrap_has_the_designs_sampling_error(projected):
    ratio = "(upper_95 - lower_95) / 3.92 / standard_error"
    sql = f"select avg({ratio}) from bmi_projection_checks where {US}"
    assert value(projected, sql) == pytest.approx(1, abs=0.04)


def test_shares_add_up_and_every_respondent_is_counted(projected):
    for table in ("bmi_projection", "bmi_at_25_projection"):
        sums = (
            f"select sum(share) from {table} group by projection_id, sex, year, age_start, age_end"
        )
        assert np.allclose(value(projected, sums), 1)
    counts = query(projected, "from projection_samples").set_index("rows_read")
    assert list(counts.select_dtypes("number").sum(axis=1)) == list(counts.index)


def test_a_later_cycle_is_held_against_the_line_between_two_decades(projected):
    own = f"{US} and sex = 'male'"
    sql = f"select year, prevalence from obesity_projection where {own} and variant = 'main'"
    line = query(projected, sql).sort_values("year")
    checks = query(projected, f"from bmi_projection_checks where {own} and bmi_class = 'obese'")
    expected = np.interp(checks["midpoint"], line["year"], line["prevalence"])
    expected[checks["midpoint"] <= 2010] = np.nan
    assert np.allclose(checks["projected_share"], expected, equal_nan=True)
    assert np.allclose(checks["difference"], expected - checks["observed_share"], equal_nan=True)


def test_fixed_entrants_give_rs_prevalence(projected):
    own = f"{US} and variant = 'no_entrant_growth' and year = 2040"
    ours = value(projected, f"select prevalence from obesity_projection where {own} order by sex")
    assert list(ours) == pytest.approx([0.496, 0.450], abs=6e-4)


def test_as_in_the_papers_table_1_one_transition_changes(projected):
    own = f"{US} and period = '2007-2008' and is_significant"
    changed = value(projected, f"from bmi_transition_changes where {own}")
    assert list(changed[["previous_period", "from_class", "to_class"]]) == [
        "1999-2002",
        "normal",
        "obese1",
    ]
    assert abs(changed["change"] - -0.009) < 0.005  # the paper's, and its standard error


def test_without_lung_cancer_obesity_alone_is_projected(projected):
    own = "projection_id = 'early'"
    sql = f"select distinct effect, year from life_expectancy_projection where {own}"
    assert list(value(projected, sql)) == ["obesity", 2012]
    said = value(projected, "select message from notes where subject = 'projection early'")
    assert said.str.contains("only BMI is projected").any()


def test_supplied_coefficients_and_nhaness_series_are_the_main_ones(projected):
    rows = query(
        projected,
        """select ratios.sex, baseline_death_rate as m, death_rate_ratio,
               later.death_rate as later, before.death_rate as before
           from death_rate_projection as ratios
           join lung_cancer_projection as later using (projection_id, variant, sex, year, age_start)
           join (from lung_cancer_projection where year = 2018) as before
               using (projection_id, variant, sex, age_start)
           where projection_id = 'later' and variant = 'main' and effect = 'smoking'""",
    )
    assert len(rows) == 2 * 6 * 10
    others = np.exp(np.where(rows["sex"] == "female", 200, 0) * (rows["later"] - rows["before"]))
    expected = (rows["later"] + (rows["m"] - rows["before"]) * others) / rows["m"]
    assert np.allclose(rows["death_rate_ratio"], expected)
    sql = """select variant, max(abs(difference_from_main)) from life_expectancy_projection
             where projection_id = 'later' and effect = 'smoking' group by all"""
    gaps = dict(query(projected, sql).to_numpy())
    assert gaps.keys() == {"main", "nhanes_smoking", "estimated_coefficients", "observed_2018_lung"}
    assert gaps["nhanes_smoking"] < 1e-9 < 0.1 < gaps["estimated_coefficients"]


def test_a_cohorts_fit_gives_the_risks(linked):
    """The death rates at 60-64 by hand, from the published shares and coefficients."""
    sql = """select term, estimate from model_coefficients
             where cohort_id = 'linked' and model = 'B1' and sample = '1999_2018_to_2019'"""
    b = dict(query(linked, sql).to_numpy())
    now = {name: b[name] + 27.5 * b[f"age35:{name}"] for name in ("obese1", "obese2")}
    at_25 = {name: b[f"bmi25_{name}"] for name in ("overweight", "obese")}
    own, level = "projection_id = 'fitted_risks' and sex = 'male' and age_start = 60", 1
    for table, risks in (("bmi_projection", now), ("bmi_at_25_projection", at_25)):
        rows = query(linked, f"from {table} where {own}")
        risk = np.exp(rows["bmi_class"].map(risks).fillna(0))
        level = level * (rows["share"] * risk).groupby(rows["year"]).sum()
    ours = value(linked, f"from death_rate_projection where {own} and variant = 'main'")
    assert ours["death_rate_ratio"] == pytest.approx(level[2020] / level[2010])
    assert ours["lower_95"] < ours["death_rate_ratio"] < ours["upper_95"]


def test_the_shipped_risks_are_the_papers(shared):
    printed = pd.read_csv(shared / "reference/discrete_hazard.csv")
    printed = printed.drop_duplicates(["model", "term"]).set_index(["model", "term"])["paper"]
    for model, rows in pd.read_csv(PAPER_RISKS).groupby("model"):
        assert list(rows["estimate"]) == list(printed[model][rows["term"]])
        correlations = rows[list(rows["term"])].to_numpy()
        assert np.array_equal(correlations, correlations.T)
        assert np.linalg.eigvalsh(correlations).min() > 0


def test_the_scorecard_has_the_paper_beside_ours(projected, monkeypatch):
    monkeypatch.setattr(preston_2012, "_id", lambda need: "us_2040")
    rows = list(preston_2012.rows(Built(dict.fromkeys(preston_2012.NEEDS, projected))))
    assert "fails" not in {row.status for row in rows}
    assert sum(row.status == "skipped" for row in rows) == 4
    last = [row for row in rows if row.source.startswith("Table 3") and "2040" in row.figure]
    for men, women in zip(last[::2], last[1::2], strict=True):
        figures = " | ".join(f"{own:+.3f}" for r in (men, women) for own in (r.printed, r.value))
        assert f"| `{men.source.split()[-1]}` | {figures} |" in METHOD


def test_the_manual_has_the_later_surveys(projected):
    own = f"{US} and bmi_class = 'obese' and difference is not null"
    rows = query(projected, f"from bmi_projection_checks where {own} order by sex desc")
    assert len(rows) == 12
    assert (rows["difference_lower_95"] * rows["difference_upper_95"] < 0).all()
    for cycle in ("2017-2020", "2021"):
        shares = rows[rows["cycle"] == cycle][["projected_share", "observed_share"]].to_numpy()
        assert f"| `{cycle}` | {' | '.join(f'{100 * s:.1f}' for s in shares.ravel())} |" in METHOD


def test_the_report_has_every_projection_and_its_caveats(projected):
    with open_warehouse(projected) as connection:
        findings = list(projection.finding(Results(connection)))
    report = Report(projected)
    text = report.prose("projection", "projection_bmi", "projection_smoking")
    for words in (
        "Projected change in life expectancy at 40 since 2018",
        "Projected obesity, checked against later surveys",
        "only BMI is projected",
        "misses most of their gain",
        "not the ones that those authors published",
        "2007-2008 (not an independent check)",
        "Bands are 95% intervals",
        "Falling smoking",
        "The projected effect of falling smoking on death rates",
    ):
        assert words in text
    for observed in ("Observed death rates from lung cancer", "Past smoking"):
        assert not re.search("projection from|rojected", report.view(observed).view.title)
    assert "shorten life expectancy at 40 between 2010 and 2040 by 0.72 years" in findings[0]
