"""Cohorts through a whole build: against R, the papers and sums by hand."""

import re
import tomllib

import numpy as np
import pandas as pd
import pytest
from scipy.optimize import brentq

from fixtures.cohorts import TRUE_RATIOS, simulated_cohort
from fixtures.three_weights import write_risks
from lifegap.analysis.cohorts.distribution import CATEGORIES
from lifegap.analysis.cohorts.years_lost import deaths_near
from lifegap.commands.yll import yll
from lifegap.study import Study
from lifegap.verify.built import Built
from lifegap.verify.needs import BUILT_IN
from lifegap.verify.papers import allison_1999, fontaine_2003
from report_support import Report
from support import CHECKOUT, REFERENCE, beside, build, query, refusal, run, value

LINKED = "from model_coefficients where cohort_id = 'linked'"


def assert_as_in_r(rows):
    assert rows["estimate"].to_numpy() == pytest.approx(rows["estimate_expected"], abs=1e-5)
    assert (rows["respondents"] == rows["n"]).all()
    assert (rows["deaths"] == rows["deaths_expected"]).all()
    if "se" in rows:
        assert rows["standard_error"].to_numpy() == pytest.approx(rows["se"], rel=1e-4)


def test_cox_matches_r(linked, shared):
    expected = pd.read_csv(shared / "reference/cox_categories.csv").query("ties == 'efron'")
    assert_as_in_r(beside(linked, f"{LINKED} and model = 'cox'", expected, ["sample", "term"]))


def test_discrete_hazards_match_r(linked, shared):
    expected = shared / "reference/discrete_hazard.csv"
    rows = beside(linked, LINKED, expected, ["model", "sample", "term"])
    assert_as_in_r(rows)
    assert (rows["person_months"] == rows["person_months_expected"]).all()


def test_years_of_life_lost_match_r(linked, shared):
    expected = pd.read_csv(shared / "reference/fontaine_yll.csv").query("weighting == 'weighted'")
    expected = expected.rename(columns={"group": "sample"})
    sql = f"{LINKED} and model = 'years_of_life_lost'"
    assert_as_in_r(beside(linked, sql, expected.dropna(subset="term"), ["sample", "term"]))
    rows = beside(
        linked,
        """unpivot (
               select race || '_' || sex as sample, age, bmi, years_lost_mean as yll_mean,
                   years_lost_median as yll_median, mean_age_at_death, median_age_at_death
               from years_of_life_lost where cohort_id = 'linked'
           ) on columns('mean|median') into name quantity value ours""",
        expected.dropna(subset="age"),
        ["sample", "age", "bmi", "quantity"],
    )
    assert rows["ours"].to_numpy() == pytest.approx(rows["estimate"], abs=1e-4)
    count = "select count(*) from years_of_life_lost where cohort_id = 'linked'"
    assert value(linked, count) == 6 * 68 * 30


def test_other_cycles_options_and_nhanes_iii_match_r(many_cohorts):
    expected = pd.read_csv(REFERENCE / "cohort_cycles.csv").rename(columns={"cohort": "cohort_id"})
    keys, is_years = ["cohort_id", "model", "sample", "term"], expected["model"] == "years_lost"
    assert_as_in_r(beside(many_cohorts, "from model_coefficients", expected[~is_years], keys))
    sql = """select cohort_id, race || '_' || sex as sample, age || ' ' || bmi as term,
             years_lost_median from years_of_life_lost"""
    rows = beside(many_cohorts, sql, expected[is_years], ["cohort_id", "sample", "term"])
    assert rows["years_lost_median"].to_numpy() == pytest.approx(rows["estimate"], abs=1e-4)


def test_everyone_is_in_a_fit_or_counted_out(many_cohorts):
    rows = query(
        many_cohorts,
        """with fits as (
               select distinct cohort_id, sample, respondents,
                   case when model like 'B_' then 'discrete_hazard' else model end as model
               from model_coefficients where person_months is not null
               union all by name
               select cohort_id, 'all' as sample, respondents, 'cohort' as model from cohorts
           )
           select fits.respondents + coalesce(sum(left_out.respondents), 0) as counted, rows_read
           from fits left join cohort_exclusions as left_out using (cohort_id, model, sample)
           inner join cohorts using (cohort_id)
           group by cohort_id, model, sample, fits.respondents, rows_read""",
    )
    assert len(rows) > 20
    assert (rows["counted"] == rows["rows_read"]).all()


def test_a_fitted_set_has_its_reference_as_target_and_its_own_cuts(many_cohorts):
    own = "where risk_set = 'simulated_cox' and sex = 'male' and age_start = 60 order by bmi_from"
    risks = query(many_cohorts, f"from relative_risks {own} nulls first")
    assert risks.loc[risks["is_target"], "bmi_from"].tolist() == [23]
    assert not ((risks["lower_95"] > TRUE_RATIOS) | (risks["upper_95"] < TRUE_RATIOS)).any()
    bins = query(many_cohorts, "from bmi_distribution where sex = 'male' and age_start = 60")
    edges = risks["bmi_from"][1:]
    assert set(edges) <= set(bins["bmi_from"])
    places = np.searchsorted(edges, bins["bmi_from"].fillna(0), side="right")
    now, moved = (risks["relative_risk"].to_numpy()[own] for own in (places, np.minimum(places, 1)))
    found = "select attributable_fraction from attributable_fractions " + own.split(" order")[0]
    assert value(many_cohorts, found) == pytest.approx(
        1 - (moved @ bins["share"]) / (now @ bins["share"])
    )


def test_the_order_of_rows_does_not_matter(many_cohorts):
    sql = "select estimate, standard_error from model_coefficients where cohort_id = '{}'"
    sql += " and model = 'cox'"
    first, second = (query(many_cohorts, sql.format(id_)) for id_ in ("simulated", "shuffled"))
    pd.testing.assert_frame_equal(first, second, rtol=1e-8)


def test_failures_are_named_and_never_published(many_cohorts):
    notes = query(many_cohorts, "from notes where level = 'warning'")
    said = "\n".join(notes["subject"] + ": " + notes["message"])
    assert "no_deaths: in the model cox for the sample all, bmi_35_plus has no deaths" in said
    assert re.search("runaway: the model cox for the sample all is not published: .*age", said)
    assert "risk set no_deaths_cox: no Cox model" in said
    assert re.search("thin: .* deaths for 13 terms.* only 2 degrees of freedom", said)
    fitted = query(many_cohorts, "from model_coefficients").groupby("cohort_id")["term"].agg(set)
    assert "runaway" not in fitted
    assert "bmi_35_plus" not in fitted["no_deaths"]
    ratio = "from cohort_hazard_ratios where cohort_id = 'no_deaths' and bmi_from = 35"
    assert query(many_cohorts, ratio)[["hazard_ratio", "lower_95"]].isna().all(axis=None)
    used = query(many_cohorts, "from risk_sets").set_index("risk_set")["is_headline"]
    assert not {"no_deaths_cox", "runaway_cox"} & set(used.index)
    assert used.idxmax() == "simulated_cox"


@pytest.mark.parametrize("table", ["life_expectancy_lost", "annual_deaths_by_bmi"])
def test_a_simulated_cohort_labels_what_its_risks_reach(many_cohorts, table):
    kinds = query(many_cohorts, f"from {table}").groupby("risk_set")["input_kind"].agg(set)
    assert (kinds["simulated_cox"], kinds["gbmc_2016"]) == ({"simulated"}, {"microdata"})


def test_allisons_method_on_a_survey_by_hand(many_cohorts):
    cells = query(
        many_cohorts,
        """select share, sex, age_start, bmi_from,
               (select relative_risk from relative_risks as own
                where risk_set = 'gbmc_2016_per_5_by_sex' and own.sex = bins.sex and age_start = 50
                    and coalesce(own.bmi_from, 0) <= coalesce(bins.bmi_from, 0)
                order by own.bmi_from desc nulls last limit 1) as ratio
           from bmi_distribution as bins""",
    )
    hmd = CHECKOUT.parent / "shared/data/hmd/USA.Exposures_1x1.txt"
    people = pd.read_csv(hmd, sep=r"\s+", skiprows=2).query("Year == 2006")[50:90]
    people = people.groupby(people["Age"].astype(int) // 10 * 10)[["Female", "Male"]].sum()
    counts = cells["share"] * [people.loc[c.age_start, c.sex.title()] for c in cells.itertuples()]
    own = "where study_id = 'us' and risk_set = 'gbmc_2016_per_5_by_sex'"
    found = value(many_cohorts, f"from annual_deaths_attributable {own}")
    total = found["total_deaths"]
    hazard = brentq(lambda h: counts @ (1 - np.exp(-h * cells["ratio"])) - total, 0, 1, xtol=1e-15)
    assert found["attributable_deaths"] == pytest.approx(
        total - counts.sum() * (1 - np.exp(-hazard))
    )
    assert found["lower_95"] < found["attributable_deaths"] < found["upper_95"]
    parts = value(many_cohorts, f"select sum(attributable_deaths) from annual_deaths_by_bmi {own}")
    assert parts == pytest.approx(found["attributable_deaths"])


def test_an_interpolated_set_is_labelled_and_stays_near_its_source(many_cohorts):
    rows = query(many_cohorts, "from annual_deaths_attributable").set_index("risk_set")
    source, new = rows.loc["gbmc_2016"], rows.loc["gbmc_2016_interpolated"]
    assert new["is_risk_approximated"]
    assert new["attributable_deaths"] == pytest.approx(source["attributable_deaths"], rel=0.1)


def test_allisons_table_4_is_in_every_warehouse(built_in):
    rows = list(allison_1999.rows(Built({BUILT_IN: built_in})))
    assert [row.status for row in rows] == ["matches"] * 14 + ["skipped"] * 3
    manual = (CHECKOUT / "docs/methods/annual-deaths.md").read_text("utf-8")
    assert all(f"{row.printed:,} | {row.value:,.0f}" in manual for row in rows[:14])


@pytest.mark.parametrize("risk_set", ["gbmc_2016", "gbmc_2016_per_5_by_age"])
def test_the_manual_shows_the_two_methods_side_by_side(linked, risk_set):
    own = f"from annual_deaths_attributable where study_id = 'us' and risk_set = '{risk_set}'"
    ours, by_age = value(linked, f"select attributable_deaths, age_specific_deaths {own}")
    assert f"| {ours:,.0f} | {by_age:,.0f} |" in (
        CHECKOUT / "docs/methods/annual-deaths.md"
    ).read_text("utf-8")


def test_fontaines_maxima_stand_beside_ours(linked):
    rows = list(fontaine_2003.rows(Built({fontaine_2003.NHANES: linked})))
    pairs = [(row.printed, round(row.value, 1)) for row in rows]
    assert pairs == [(13, 14.2), (8, 8.1), (20, 3.0), (5, 5.0)]
    manual = (CHECKOUT / "docs/methods/years-of-life-lost-method.md").read_text("utf-8")
    assert all(f"| {printed} | {ours}" in manual for printed, ours in pairs)


def test_the_report_shows_the_difference_for_black_men_and_the_failures(linked, many_cohorts):
    real, simulated = Report(linked), Report(many_cohorts)
    assert "For black men, Fontaine and others found 20 years" in real.prose("cohort_years_lost")
    chart = real.view("Years of life that a person aged 40 loses")
    assert set(chart.rows["age"]) == {40} and set(chart.rows["bmi"]) == set(range(24, 45))
    assert chart.rows["lower_95"].notna().all()
    assert "does not show that weight lengthens life" in chart.notes
    assert "1.66 times" in real.prose("cohort_risks")
    assert "bmi_35_plus has no deaths" in simulated.prose("cohort_risks")
    for section in ("cohort_risks", "cohort_years_lost", "annual_deaths"):
        assert "Based on simulated data" in simulated.prose(section)


def test_years_of_life_lost_are_reliable_only_with_deaths_near_their_bmi(linked):
    own = "cohort_id = 'linked' and race = 'black' and sex = 'male' and age = 20"
    rows = query(linked, f"from years_of_life_lost where {own}").set_index("bmi")
    assert rows["deaths_near_bmi"][45] < 30 < rows["deaths_near_bmi"][35]
    assert rows["is_reliable"][[35, 45]].tolist() == [True, False]


def test_deaths_near_a_bmi_by_hand():
    people = pd.DataFrame({"bmi": [14, 17.5, 30, 32.9, 33, 60, 30], "died": [True] * 6 + [False]})
    near = dict(zip(CATEGORIES, deaths_near(people), strict=True))
    assert [near[bmi] for bmi in (16, 17, 24, 30, 31, 44, 45)] == [1, 2, 0, 2, 3, 1, 1]


def test_yll_answers_in_a_sentence(linked, tmp_path):
    person = ["--age", 20, "--sex", "M", "--bmi", 47.5, "--race", "White", "--cohort", "linked"]
    result = run(tmp_path, "yll", *person, "--db", linked)
    assert result.returncode == 0, result.stderr
    found = re.search(r"white man aged 20 .* loses 14.2 years .*l (\S+) to (\S+)\)", result.stdout)
    assert 10 < float(found[1]) < 13 < 16 < float(found[2]) < 19
    assert "not a forecast" in " ".join(result.stdout.split())


def test_yll_says_what_limits_an_answer(many_cohorts, capsys):
    yll(20, "female", 30.9, None, "simulated", many_cohorts)
    said = capsys.readouterr().out
    assert "A woman aged 20 with a BMI of 30.9 (taken as 30 to under 31)" in said
    assert "extrapolated" in said
    assert "Based on simulated data" in said


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((17, "male", 30, None, None), "from 18 to 85"),
        ((40, "1", 30, None, None), "Use female or male"),
        ((40, "male", float("nan"), None, None), "not a BMI"),
        ((40, "male", 30, None, None), "Name one of: simulated, unweighted"),
        ((40, "male", 30, "blak", "unweighted"), "Did you mean 'black'"),
    ],
)
def test_yll_refuses_what_it_cannot_answer(many_cohorts, arguments, message):
    assert message in refusal(yll, *arguments, many_cohorts)


def test_yll_needs_a_cohort(built_in):
    assert "Add a [[cohort]]" in refusal(yll, 40, "male", 30, None, None, built_in)


def test_the_example_and_the_manuals_studies_are_valid():
    manual = (CHECKOUT / "docs/guides/cohorts.md").read_text("utf-8")
    example = (CHECKOUT / "examples/linked_cohort.toml").read_text("utf-8")
    for text in [example, *re.findall(r"```toml\n(.*?)```", manual, re.DOTALL)]:
        assert Study.model_validate(tomllib.loads(text)).cohort


def test_a_fit_is_controlled_only_with_smoking_and_five_years_left_out(tmp_path):
    people = simulated_cohort(np.random.default_rng(1), 4000)
    people.to_csv(tmp_path / "whole.csv", index=False)
    people.drop(columns="smoking").to_csv(tmp_path / "bare.csv", index=False)
    study = "risk_sets = ['careful_cox', 'short_cox', 'bare_cox', 'stated', 'unstated']\n"
    for id_, file, years in (("careful", "whole", 5), ("short", "whole", 2), ("bare", "bare", 5)):
        study += f"""[[cohort]]\nid = '{id_}'\npath = '{file}.csv'\nmodels = ['cox']
            drop_first_years = {years}\n"""
    study += write_risks(tmp_path, "stated") + "is_bias_controlled = true\n"
    built = build(tmp_path, study + write_risks(tmp_path, "unstated"), draws=0)
    flags = query(built, "select risk_set, is_bias_controlled::varchar as flag from risk_sets")
    assert dict(flags.fillna("unknown").to_numpy()) == {
        "careful_cox": "true",
        "short_cox": "false",
        "bare_cox": "false",
        "stated": "true",
        "unstated": "unknown",
    }
