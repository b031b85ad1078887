"""NHANES 2003-2008 and 2006 mortality, against R's survey package and the paper."""

import hashlib

import numpy as np
import pandas as pd
import pytest
from scipy import special, stats

from support import beside, query, value


def test_prevalence_matches_r(us, shared):
    keys = ["bmi_measure", "sex", "age_start", "age_end", "is_age_standardized", "bmi_at_least"]
    rows = beside(us, "from prevalence", shared / "reference/prevalence.csv", keys)
    assert rows["respondents"].tolist() == rows["respondents_expected"].tolist()
    for column in ("prevalence", "standard_error"):
        assert rows[column].tolist() == pytest.approx(rows[f"{column}_expected"], abs=1e-6)


def test_limits_are_logit_with_the_designs_degrees_of_freedom(us):
    row = value(
        us,
        """from prevalence where bmi_measure = 'measured' and sex = 'female'
           and is_age_standardized and bmi_at_least = 30""",
    )
    p, error = 0.3630963094, 0.01083016878  # R's
    reach = stats.t.ppf(0.975, 92 - 46) * error / (p * (1 - p))
    assert row["degrees_of_freedom"] == 46
    expected = special.expit(special.logit(p) + np.array([-reach, reach]))
    assert [row["lower_95"], row["upper_95"]] == pytest.approx(expected, abs=1e-8)


def test_a_prevalence_of_zero_has_a_reason_in_place_of_limits(us):
    rows = query(us, "from prevalence where prevalence = 0")
    assert len(rows)
    assert rows["lower_95"].isna().all()
    assert set(rows["no_interval_reason"]) == {"prevalence is 0 or 1"}


@pytest.fixture
def fractions(us, shared):
    keys = ["bmi_measure", "risk_set", "sex", "age_start"]
    expected = shared / "reference/attributable_fractions.csv"
    return beside(us, "from attributable_fractions", expected, keys)


def test_fractions_match_r(fractions):
    expected = fractions["attributable_fraction_expected"]
    assert fractions["attributable_fraction"].tolist() == pytest.approx(expected, abs=1e-6)


def test_the_bootstrap_is_as_wide_as_linearisation_says(fractions):
    width = fractions["upper_95"] - fractions["lower_95"]
    ratio = (width / (2 * 1.96 * fractions["sampling_standard_error"])).groupby(
        fractions["risk_set"]
    )
    assert ratio.get_group("mehta_chang_2010").tolist() == pytest.approx([1] * 16, abs=0.12)
    assert ratio.mean()["gbmc_2016"] > ratio.mean()["mehta_chang_2010"] + 0.05  # risks add error


def test_years_lost_match_r(us, shared):
    keys = ["bmi_measure", "risk_set", "sex"]
    rows = beside(us, "from life_expectancy_lost", shared / "reference/life_expectancy.csv", keys)
    assert rows["years_lost"].tolist() == pytest.approx(rows["years_lost_expected"], abs=0.006)
    expected = rows["life_expectancy_expected"]
    assert rows["life_expectancy"].tolist() == pytest.approx(expected, abs=0.03)


def test_limits_are_percentiles_of_the_published_draws(us):
    own = "where risk_set = 'gbmc_2016' and sex = 'male' and bmi_measure = 'measured'"
    draws = query(us, f"from life_expectancy_draws {own} order by draw")["years_lost"]
    row = value(us, f"from life_expectancy_lost {own}")
    assert (len(draws), draws[0]) == (2001, row["years_lost"])
    assert [row["lower_95"], row["upper_95"]] == pytest.approx(
        np.quantile(draws[1:], [0.025, 0.975])
    )


def test_attributable_deaths_are_hmds_deaths_times_rs_fractions(us, shared):
    def by_decade(name):
        table = pd.read_csv(shared / f"data/hmd/USA.{name}_1x1.txt", sep=r"\s+", skiprows=2)
        ages = table[table["Year"] == 2006][["Female", "Male"]].to_numpy()[50:90]
        return ages.reshape(4, 10, 2).sum(axis=1).T

    own = "bmi_measure == 'measured' and risk_set == 'gbmc_2016'"
    in_r = pd.read_csv(shared / "reference/attributable_fractions.csv").query(own)
    deaths = by_decade("Deaths")
    expected = deaths * in_r["attributable_fraction"].to_numpy().reshape(2, 4)
    standard = pd.read_csv(shared / "data/standard-populations/us2000_single_age.csv")
    weights = standard["population"].to_numpy()[50:90].reshape(4, 10).sum(axis=1)
    rates = expected.sum(axis=0) / by_decade("Exposures").sum(axis=0)

    by_age = query(us, f"from attributable_deaths where {own} order by sex, age_start")
    total = value(us, f"from attributable_death_totals where {own}")
    assert by_age["attributable_deaths"].tolist() == pytest.approx(expected.ravel())
    assert total["attributable_deaths"] == pytest.approx(expected.sum())
    assert total["share_of_deaths"] == pytest.approx(expected.sum() / deaths.sum())
    assert total["standardized_rate"] == pytest.approx(1e5 * np.average(rates, weights=weights))
    assert (
        by_age["lower_95"].sum() < total["lower_95"] < total["upper_95"] < by_age["upper_95"].sum()
    )


def test_every_row_read_is_used_or_counted(us):
    excluded = query(us, "from exclusions").groupby("bmi_measure")["respondents"].sum()
    read = 10122 + 10348 + 10149
    assert read - excluded["measured"] == 3612 + 3574
    assert read - excluded["self_reported"] == 3680 + 3694
    assert "measured" not in set(query(us, "from exclusions where reason = 'proxy'")["bmi_measure"])


def test_the_correction_closes_most_of_the_gap_to_measured_obesity(us):
    rows = query(us, "from prevalence where is_age_standardized and bmi_at_least = 30")
    by_measure = rows.pivot(index="sex", columns="bmi_measure", values="prevalence")
    before, after = (by_measure["measured"] - by_measure[m] for m in ("self_reported", "corrected"))
    assert (after.abs() < before / 4).all()


@pytest.mark.parametrize(
    ("sex", "printed"),
    [
        ("female", [1.11823, -0.00063, -0.15169, 0.00089, 1.89556]),
        ("male", [0.98502, 0.00021, -0.08334, 0.00047, 2.76773]),
    ],
)
def test_our_weight_equations_predict_what_the_papers_do(us, sex, printed):
    ours = value(
        us,
        f"""select reported, reported_squared, age, age_squared, constant
            from misreporting_coefficients
            where quantity = 'weight_kg' and sex = '{sex}' and age_start = 50""",
    )
    terms = np.array([[kg, kg**2, age, age**2, 1] for kg in (60, 80, 100) for age in (55, 65, 75)])
    assert terms @ ours.to_numpy() == pytest.approx(terms @ printed, abs=0.5)


def test_shipped_risks_are_the_published_ones(us, shared):
    published = pd.read_csv(shared / "figures/relative_risks.csv").query(
        "risk_set != 'stokes_2014'"
    )
    sql = "from relative_risks where sex = 'female' and age_start = 50"
    rows = beside(us, sql, published, ["risk_set", "bmi_from"])
    for column in ("bmi_below", "relative_risk", "lower_95", "upper_95"):
        assert rows[column].equals(rows[f"{column}_expected"])
    assert value(us, "select count(*) from risk_sets where risk_set = 'stokes_2014'") == 0

    slopes = pd.read_csv(shared / "figures/relative_risks_per_5_units.csv").query("age_end != 50")
    steps = query(
        us,
        """select distinct risk_set, round(relative_risk ^ 4, 2) as ratio from relative_risks
           where is_risk_approximated and bmi_from = 25""",
    )
    assert sorted(steps["ratio"]) == sorted(slopes["hazard_ratio_per_5"])


def test_targets(us):
    targets = query(us, "select distinct risk_set, bmi_below from relative_risks where is_target")
    above_25 = targets[targets["bmi_below"] != 25]
    assert dict(above_25.to_numpy()) == {"flegal_2013": 30, "stokes_2014_at_survey": 30}


def test_a_set_for_women_says_nothing_of_men(us):
    own = "where risk_set = 'berrington_2010'"
    assert value(us, f"select distinct sex from life_expectancy_lost {own}") == "female"
    assert value(us, f"select count(*) from attributable_death_totals {own}") == 0
    assert "males" in value(us, "select message from notes where subject like '%berrington%'")


def test_files_are_checksummed(us, shared):
    files = query(us, "from source_files where path not like 'built-in:%'").set_index("path")
    assert len(files) == 9 + 2
    assert files["rows_read"]["nhanes/DEMO_C.xpt"] == 10122
    for path, checksum in files["sha256"].items():
        assert checksum == hashlib.sha256((shared / "data" / path).read_bytes()).hexdigest()
