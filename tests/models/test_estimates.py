"""The one table of results, and its catalogues of measures, marks and places."""

import pandas as pd
import pytest

from fixtures.three_weights import TENTHS, write_risks, write_survey
from support import MORTALITY, assert_same_rows, build, query, value, write

SAMPLE = "survey_id, subgroup, bmi_measure, year, risk_set"
WHOLE = "age_start is null and cause = 'all causes'"
SURVEY = f"""{MORTALITY}[[survey]]\nid = 'us'\npath = 'people.csv'\npopulation = 'USA'
    bmi_measure = 'measured'\nmortality_year = 2006\n"""


@pytest.mark.parametrize(
    ("table", "keys", "column", "rows"),
    [
        ("burden", "sex", "attributable_yll", f"{WHOLE} and sex <> 'both'"),
        ("attributable_death_totals", "1", "standardized_rate", f"{WHOLE} and sex = 'both'"),
        (
            "attributable_deaths_by_cause",
            "sex, cause",
            "premature_deaths",
            "cause <> 'all causes' and sex <> 'both'",
        ),
    ],
)
def test_it_holds_the_figures_of_the_released_tables(every_mart, table, keys, column, rows):
    released = f"{column} as estimate, {column}_lower_95 as lower_95, {column}_upper_95 as upper_95"
    found = f"""select {SAMPLE}, {keys}, estimate, lower_95, upper_95 from estimates
        where factor = 'bmi' and measure = '{column}' and scenario_id is null
            and survey_id is not null and {rows}"""
    expected = f"select {SAMPLE}, {keys}, {released} from {table} where deaths is not null"
    assert_same_rows(query(every_mart, found), query(every_mart, expected))


def test_a_scenarios_row_holds_what_it_gains(every_mart):
    keys = f"scenario_id, {SAMPLE}, sex, age, lower_95, upper_95"
    found = f"""select {keys}, estimate from estimates
        where scenario_id is not null and measure = 'years_lost' and cause = 'all causes'"""
    expected = f"select {keys}, years_gained as estimate from scenario_impacts"
    assert_same_rows(query(every_mart, found), query(every_mart, expected))


def test_one_row_is_to_be_quoted_for_each_place_year_sex_and_measure(every_mart):
    quoted = query(every_mart, "from estimates where is_headline")
    keys = ["place", "year", "factor", "sex", "measure"]
    every = query(every_mart, f"select distinct {', '.join(keys)} from estimates")
    every = every[every["measure"] != "share_of_people"]  # only a level has that
    assert len(quoted) == len(every) == len(quoted.drop_duplicates(keys))
    assert set(quoted["factor"]) == {"bmi", "smoking", "bmi+smoking"}
    quoted = quoted[quoted["factor"] == "bmi"]
    assert set(quoted["risk_set"]) == {"gbmc_2016"} and set(quoted["cause"]) == {"all causes"}
    assert quoted[["scenario_id", "age_start"]].isna().all(axis=None)
    assert set(quoted["subgroup"].dropna()) == {"all"}
    assert set(quoted["bmi_measure"].dropna()) == {"measured"}


def test_the_range_leaves_out_variants_but_every_row_has_it(built_in):
    rows = query(
        built_in,
        f"""from estimates inner join risk_sets using (risk_set)
            where survey_id = 'us' and bmi_measure = 'self_reported' and sex = 'male'
                and measure = 'years_lost' and {WHOLE}""",
    )
    counted = rows.loc[~rows["is_variant"], "estimate"]
    assert rows["estimate"].max() > counted.max()
    assert set(rows["lowest"]) == {counted.min()} and set(rows["highest"]) == {counted.max()}
    assert set(rows["risk_sets_in_range"]) == {len(counted)}


def test_the_controlled_range_leaves_out_studies_that_ignore_prior_illness(built_in):
    rows = query(
        built_in,
        f"""from estimates where survey_id = 'us' and bmi_measure = 'self_reported'
                and sex = 'male' and measure = 'years_lost' and {WHOLE}""",
    ).set_index("risk_set")
    # Each of these adjusts for smoking or keeps to never-smokers, and skips five years of deaths.
    controlled = ["gbmc_2016", "gbmc_2016_per_5", "gbmc_2016_per_5_by_age", "psc_2009_per_5"]
    controlled += ["bhaskaran_2018_per_5", "preston_stokes_2010_inferred"]
    assert set(rows["controlled_lowest"]) == {rows.loc[controlled, "estimate"].min()}
    assert set(rows["controlled_highest"]) == {rows.loc[controlled, "estimate"].max()}
    assert rows.loc["flegal_2013", "estimate"] < rows["controlled_lowest"].min()


def test_a_regions_sexes_and_ages_are_sums_of_its_countries(world):
    women = "measure = 'attributable_deaths' and sex = 'female' and year = 2010 and age_start = 60"
    countries = f"""select sum(estimate) from estimates inner join places using (place)
        where {women} and parent = 'South America'"""
    region = f"select estimate from estimates where {women} and place = 'South America'"
    assert value(world, region) == pytest.approx(value(world, countries))
    assert value(world, "select count(*) from estimates where year = 2000 and age_start > 0") == 0


def test_places_lead_up_to_the_world(world):
    places = query(world, "from places").set_index("place").fillna("")
    assert set(places.index) == set(query(world, "select distinct place from estimates")["place"])
    assert places.loc[["BRA", "South America", "USA", "World"]].to_numpy().tolist() == [
        ["Brazil", "BRA", "country", "South America"],
        ["South America", "", "subregion", "Latin America and the Caribbean"],
        ["United States", "USA", "country", "Northern America"],
        ["World", "", "world", ""],
    ]


def test_hmds_codes_are_named_and_only_a_whole_country_has_an_iso_code(built_in):
    places = query(built_in, "from places").set_index("place").fillna("")
    assert places.loc["FRATNP"].tolist() == ["France", "FRA", "country", ""]
    assert places.loc["GBRTENW"].tolist() == ["England and Wales", "", "population", ""]


def test_modelled_bmi_is_marked_in_the_headline_and_in_the_regions(world):
    marks = "borrowed,modelled,mortality_approximated,published_table"
    assert value(world, "select distinct marks from headline") == marks
    assert value(world, "select distinct marks from estimates where place = 'World'") == marks


def test_a_mark_comes_from_what_an_input_is_and_not_from_its_name(tmp_path):
    write_survey(tmp_path)
    sets = "risk_sets = ['mine_interpolated', 'flegal_2013_interpolated']\n"
    built = build(tmp_path, sets + SURVEY + write_risks(tmp_path, "mine_interpolated"), draws=5)
    marks = query(built, "select distinct risk_set, marks from estimates order by all")
    assert marks.to_numpy().tolist() == [
        ["flegal_2013_interpolated", "interpolated,risk_approximated"],
        ["mine_interpolated", ""],
    ]
    # By hand, with risks of 1, 1.2 and 2 for the three weights.
    by_age = """select estimate from estimates where risk_set = 'mine_interpolated'
        and measure = 'share_of_deaths' and sex = 'both' and age_start > 0 order by age_start"""
    expected = [
        1 - 10 / (thin + 1.2 * middle + 2 * heavy) for thin, middle, heavy in TENTHS.values()
    ]
    assert value(built, by_age).tolist() == pytest.approx(expected)


def test_tables_with_no_stated_error_build_although_some_draws_are_all_alike(tmp_path):
    """Only one band of ages borrows detail, so the other age groups' draws are all the same."""
    bands = [(50, 70), (70, 80), (80, 90)]
    shares = pd.DataFrame(
        {"sex": sex, "age_start": start, "age_end": end, "bmi_from": cut, "share": share}
        for sex in ("female", "male")
        for start, end in bands
        for cut, share in [(18.5, 0.98), (25, 0.6), (30, 0.3), (35, 0.1), (40, 0.03)]
    )
    study = f"draws = 10\nrisk_sets = ['mehta_chang_2010']\n{MORTALITY}"
    for number in range(17):
        scaled = shares.assign(bmi_below=None, share=shares["share"] * (1 - number / 100))
        write(tmp_path / f"{number}.csv", scaled.to_csv(index=False))
        study += f"""[[survey]]\nid = 'table_{number}'\nformat = 'bmi_table'\npath = '{number}.csv'
            population = 'USA'\nbmi_measure = 'measured'\nmortality_year = 2006\n"""
    years = query(build(tmp_path, study), "from life_expectancy_lost_by_age where age_start = 80")
    assert len(years) == 34 and (years["lower_95"] <= years["upper_95"]).all()
    assert years["lower_95"].to_numpy() == pytest.approx(years["upper_95"].to_numpy())


def test_a_scenario_that_lacks_an_age_group_gives_only_the_figures_that_do_not_need_it(tmp_path):
    write_survey(tmp_path)
    people = pd.read_csv(tmp_path / "people.csv")
    people.query("age > 60").assign(bmi=22).to_csv(tmp_path / "lean.csv", index=False)
    study = f"""life_expectancy_at = [50, 60]\nrisk_sets = ['mine']\n{SURVEY}
        [[survey]]\nid = 'lean'\npath = 'lean.csv'\nbmi_measure = 'measured'
        population = 'SWE'\nmortality_year = 2006
        [[scenario]]\nid = 'as_lean'\ndistribution_of = 'lean'\nsurveys = ['us']
        {write_risks(tmp_path, "mine")}"""
    built = build(tmp_path, study, draws=5)
    gained = query(built, "from estimates where scenario_id = 'as_lean' order by sex")
    assert gained[["measure", "age"]].to_numpy().tolist() == [["years_lost", 60]] * 2
    lost = "from life_expectancy_lost where survey_id = 'us' and age = 60 order by sex"
    assert gained["estimate"].tolist() == pytest.approx(query(built, lost)["years_lost"].tolist())
