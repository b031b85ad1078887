"""The error of published tables: what they borrow, and what their ages share."""

import numpy as np
import pandas as pd
import pytest
from scipy.interpolate import PchipInterpolator
from scipy.special import ndtr, ndtri

import measure_borrowing
import summarise_bmi_patterns
from fixtures.ministry import ministry_study, ministry_survey
from interval_coverage import abroad
from lifegap import shipped
from lifegap.load.surveys.borrowed import borrower_of, subregions
from lifegap.study.survey import Survey
from support import build, query, refusal, value

# The median BMI at 50, its change by 90, and the spread of its log. None of them is American.
POPULATIONS = {"lean": (23, -1, 0.14), "rising": (26, 2, 0.16), "heavy": (31, -4, 0.2)}
FORMS = {"obese": [30], "two": [25, 30], "four": [25, 30, 35, 40]}


def simulated(median, change, spread, size=40_000):
    rng = np.random.default_rng(1)
    age = rng.integers(50, 90, size)
    bmi = (median + change * (age - 50) / 40) * rng.lognormal(0, spread, size)
    sex = rng.choice(["female", "male"], size)
    return pd.DataFrame({"sex": sex, "age": age, "bmi": bmi.clip(12, 59)})


def table(folder, id_, rows):
    rows.assign(bmi_below=None).to_csv(folder / f"{id_}.csv", index=False)
    return f"""[[survey]]\nid = '{id_}'\nformat = 'bmi_table'\npath = '{id_}.csv'
        bmi_measure = 'measured'\npopulation = 'land'\nmortality_year = 2020\n"""


def collapsed(people, cuts):
    shares = {cut: (people["bmi"] >= cut).groupby(people["sex"]).mean() for cut in cuts}
    rows = pd.concat(shares, names=["bmi_from"]).reset_index(name="share")
    return rows.assign(age_start=50, age_end=90)


@pytest.fixture(scope="module")
def tables(once):
    return once("borrowing_tables", build_tables)


def build_tables(folder):
    study = ministry_study(folder, "draws = 500\nrisk_sets = ['mehta_chang_2010', 'double']")
    for name, shape in POPULATIONS.items():
        people = simulated(*shape)
        study += ministry_survey(folder, name, people)
        for form, cuts in FORMS.items():
            study += table(folder, f"{name}_{form}", collapsed(people, cuts))
    bands = [(sex, age, age + 10) for sex in ("female", "male") for age in range(50, 90, 10)]
    by_age = pd.DataFrame(bands, columns=["sex", "age_start", "age_end"])
    by_age = by_age.assign(bmi_from=30, share=0.3, lower_95=0.272, upper_95=0.329)
    study += table(folder, "modelled", by_age)
    study += table(folder, "counted", by_age.assign(respondents=1000))
    return build(folder, study)


def test_collapsed_tables_hold_the_respondents_result_in_made_up_populations(tables):
    rows = query(tables, "from life_expectancy_lost where risk_set = 'mehta_chang_2010'")
    truth = rows.set_index(["survey_id", "sex"])["years_lost"]
    coarse = rows[rows["survey_id"].str.contains("_")]
    true = truth[zip(coarse["survey_id"].str.split("_").str[0], coarse["sex"], strict=True)]
    held = true.reset_index(drop=True).between(*coarse[["lower_95", "upper_95"]].to_numpy().T)
    assert len(held) == 18
    # Intervals that hold 9 times in 10 would miss more often than this in 3 tries of 100.
    assert held.sum() >= 14
    assert set(coarse["interval_includes"]) == {"borrowed detail"}


def test_what_a_table_tells_has_no_error_of_borrowing(tables):
    """Under a risk that steps at 30 alone, a table by decade leaves only its own error."""
    own = "survey_id = 'counted' and risk_set = 'double'"
    rows = query(tables, f"from attributable_fractions where {own}")
    width = 0.329 / 1.329 - 0.272 / 1.272
    assert (rows["upper_95"] - rows["lower_95"]).mean() == pytest.approx(width, rel=0.05)


def test_intervals_without_counts_err_together_at_every_age(tables):
    own = "is_age_standardized and bmi_at_least = 30 and sex = 'male'"
    errors = query(tables, f"from prevalence where {own}").set_index("survey_id")["standard_error"]
    standard = query(tables, "select distinct standard_share from bmi_distribution")
    of_one_age = np.sqrt(0.3 * 0.7 / 1000)
    assert errors["modelled"] == pytest.approx(of_one_age, rel=0.1)
    assert errors["counted"] == pytest.approx(of_one_age * np.linalg.norm(standard), rel=0.1)


def test_a_table_of_no_known_country_says_that_it_takes_the_worlds_pattern(tables):
    patterns = query(tables, "select distinct input_kind, age_pattern from surveys order by all")
    assert patterns.fillna("").to_numpy().tolist() == [
        ["published_table", "World"],
        ["simulated", ""],
    ]
    own = "subject = 'survey lean_two' and contains(message, 'borrowed')"
    note = value(tables, f"from notes where {own}")
    assert "pattern by age is that of the world" in note["cause"]
    assert "age_pattern" in note["remedy"]


@pytest.mark.parametrize(
    ("labels", "neighbours", "asked", "name", "place"),
    [
        (["DEUTNP"], [], None, "DEU", "DEU"),
        (["GBRTENW"], [], None, "GBRTENW", "GBR"),
        (["Scotland"], [], None, "GBR_SCO", "GBR"),
        (["Viet Nam"], [], None, "VNM", "VNM"),
        (["EL"], ["EL", "ES", "EU27_2020"], None, "GRC", "GRC"),
        (["SE:Sweden"], ["SE:Sweden", "ES:Spain"], None, "SWE", "SWE"),
        (["Guam"], [], None, "GUM", "Micronesia"),
        (["Western Europe"], [], None, "Western Europe", "Western Europe"),
        (["Georgia"], ["Georgia", "Armenia"], None, "GEO", "GEO"),
        (["Georgia"], ["Georgia", "Texas"], None, "Georgia", "World"),
        (["CA", "USA"], ["CA", "TX"], None, "USA", "USA"),
        (["Ohio"], [], "United States", "Ohio", "USA"),
        (["EU27"], [], "europe", "EU27", "Europe"),
        ([], [], None, "mine", "World"),
    ],
)
def test_whose_pattern_a_table_takes(labels, neighbours, asked, name, place):
    survey = Survey(id="mine", path="t.csv", format="bmi_table", age_pattern=asked)
    borrower = borrower_of(survey, labels, neighbours)
    assert (borrower.name, borrower.place) == (name, place)


def test_a_pattern_of_no_known_place_is_refused(tmp_path):
    study = ministry_study(tmp_path, "")
    study += table(tmp_path, "mine", collapsed(simulated(25, 0, 0.2, 100), [30]))
    message = refusal(build, tmp_path, f"{study}age_pattern = 'Swedn'")
    for words in ("lifegap.toml", "age_pattern", "'Swedn'", "Sweden", "Western Europe"):
        assert words in message


@pytest.fixture(scope="module")
def collapsed_abroad(shared, once):
    return once("collapsed_abroad", lambda folder: abroad.deaths(folder, shared))


def test_eurostats_tables_for_all_adults_give_the_deaths_of_its_tables_by_age(collapsed_abroad):
    rows = collapsed_abroad.loc["eurostat"]
    assert len(rows) == 34
    assert rows["error"].abs().groupby("sex").median().max() < 0.15
    assert rows["holds"].sum() >= 30


def test_chinas_and_mexicos_tables_for_all_adults_do_too(collapsed_abroad):
    """With the US pattern by age, Chinese men's deaths would be over 40% too high."""
    rows = collapsed_abroad.loc["ncd"]
    assert len(rows) == 4
    assert rows["error"].abs().max() < 0.1
    assert rows["holds"].all()


@pytest.fixture(scope="module")
def modelled(shared, once):
    study = """
        age_groups = [20, 30, 40, 50, 60, 70, 80, 90]
        life_expectancy_at = [20]
        risk_sets = ["gbmc_2016"]
        standard_population = "who_2000"
        mortality = [{ path = "wpp" }]
        [[survey]]
        id = "ncd"
        format = "ncd_risc"
        path = "ncd-risc"
        countries = ["USA", "VNM"]
        years = [2010, 2020]
    """
    return once("modelled", lambda folder: build(folder, study, data=shared / "data"))


@pytest.mark.parametrize(("sex", "label"), [("female", "Women"), ("male", "Men")])
def test_vietnams_overweight_lie_as_low_in_their_class_as_its_cuts_imply(
    modelled, shared, sex, label
):
    """The reference is SciPy's monotone curve through the published scores, against log BMI.

    It puts about a quarter of them above 27.5, where the US has nearly half.
    """
    rows = pd.read_csv(next(shared.glob("data/ncd-risc/*")), index_col=["ISO", "Year", "Sex"])
    classes = rows.loc["VNM", 2020, label].iloc[[1, 13, 16, 19, 22, 25, 28]].to_numpy(float)
    below = classes.cumsum()[:-1] / classes.sum()
    curve = PchipInterpolator(np.log([18.5, 20, 25, 30, 35, 40]), ndtri(below))
    expected = (below[3] - ndtr(curve(np.log(27.5)))) / (below[3] - below[2])
    own = f"population = 'VNM' and survey_year = 2020 and sex = '{sex}'"
    sql = f"""select sum(share * standard_share) from bmi_distribution
              where {own} and bmi_from in (25, 27.5) group by bmi_from order by bmi_from"""
    lower, upper = value(modelled, sql)
    assert upper / (lower + upper) == pytest.approx(expected, abs=0.025)


def test_the_errors_of_a_countrys_years_largely_cancel_in_its_change(modelled):
    """An independent calculation gave US women -0.62 to -0.26, with only the borrowed error shared.

    With no error shared, the interval is three times as wide, and includes zero.
    """
    own = "population = 'USA' and sex = 'female' and year = 2020"
    sql = f"select columns('step_due_to_bmi_years_.*_95') from life_expectancy_trends where {own}"
    assert value(modelled, sql).tolist() == pytest.approx([-0.62, -0.26], abs=0.1)


def test_the_scripts_remake_what_tables_borrow(shared, tmp_path):
    summarise_bmi_patterns.main(shared / "data", tmp_path)
    measure_borrowing.main(shared, tmp_path)
    made = list(tmp_path.iterdir())
    assert len(made) == 4
    for path in made:
        fresh, kept = (
            pd.read_csv(file, comment="#") for file in (path, shipped.SUBREGIONS.parent / path.name)
        )
        pd.testing.assert_frame_equal(fresh, kept, atol=2e-5)


def test_the_subregions_are_the_uns(shared):
    places = pd.read_csv(next(shared.glob("data/wpp/*Population*"))).drop_duplicates("LocID")
    countries = places.dropna(subset="ISO3_code")
    parents = countries["ParentID"].map(places.set_index("LocID")["Location"])
    assert subregions().index.is_unique
    assert subregions()["subregion"][countries["ISO3_code"]].tolist() == list(
        parents.fillna("Northern America")
    )
