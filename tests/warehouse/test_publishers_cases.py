"""The small studies of ../shared/cases: real files as they are saved, and mistakes in tables."""

import html

import pytest

from lifegap.analysis.life_tables.populations import life_tables
from support import build, query, refusal, run, value, write


@pytest.fixture
def case(shared, tmp_path):
    """Loads or builds a case. `keys` go at the end of its study, and `entry` in its mortality."""

    def built(name, keys="", entry="", load_only=True):
        folder = shared / "cases" / name
        study = (folder / "lifegap.toml").read_text("utf-8")
        study = study.replace("[[mortality]]", f"[[mortality]]\n{entry}") + f"\n{keys}"
        return build(tmp_path, study, data=folder, load_only=load_only, draws=0)

    return built


def warnings_of(database):
    return query(database, "select message from raw.notes where level = 'warning'")[
        "message"
    ].tolist()


def at_50(database, year=None):
    rows = query(database, "from raw.mortality").astype({"age_end": float})
    rows = rows[rows["year"] == year] if year else rows
    wide = rows.pivot(index=["sex", "age_start", "age_end"], columns="statistic", values="value")
    table = life_tables(wide.reset_index().assign(period_id=1), 90).to_pandas()
    return table.query("age == 50").sort_values("sex")["life_expectancy"].tolist()


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("ons", [34.28, 31.20]),
        ("ssa", [33.23, 29.67]),
        ("destatis", [34.34, 30.22]),
        ("iceland", [35.42, 33.00]),
        ("hmd_2016", [33.84, 30.59]),
        ("ages_eurostat", [34.10, 30.45]),
    ],
)
def test_a_real_file_gives_its_publishers_life_expectancy(case, name, published):
    loaded = case(name)
    assert at_50(loaded) == pytest.approx(published, abs=0.03)
    assert not warnings_of(loaded)


@pytest.mark.parametrize(
    "name",
    [
        "ages_oecd",
        "ages_spanish",
        "sexes_german",
        "persons_rows",
        "suppressed_count",
        "source_line",
    ],
)
def test_another_spelling_gives_the_clean_result(case, name):
    sql = "from raw.mortality where age_start >= 10 order by all"
    clean, loaded = query(case("base"), sql), case(name)
    assert query(loaded, sql).equals(clean)
    assert not warnings_of(loaded)


@pytest.mark.parametrize(
    ("name", "checks", "words"),
    [
        ("counts_in_thousands", '"counts_in_thousands"', "may be in thousands"),
        ("deaths_sexes_swapped", '"sexes_swapped"', "its men outlive its women by 2.9 years"),
        ("five_years_of_deaths", '"too_many_deaths"', "the deaths are those of one year"),
        ("one_cause_only", '"one_cause", "too_few_deaths"', "holds 'Circulatory diseases'"),
        ("lost_digit", '"rate_leaps"', "at 60. Check the figures at both ages for a lost or an"),
        ("insee_age_reached", '"age_reached"', "Âge atteint dans l'année"),
        ("ons_cohort_sheets", '"cohort_table"', "is a cohort table"),
    ],
)
def test_a_mistake_in_mortality_stops_the_build_until_it_is_accepted(case, name, checks, words):
    message, key = refusal(case, name), f"accept = [{checks}]"
    assert words in message and f"{key} in the [[mortality]] entry" in message
    assert any(words in warning for warning in warnings_of(case(name, entry=key)))


def test_pooled_countries_stop_the_build_until_they_are_accepted(case):
    assert "'USA', 'land', which are pooled" in refusal(case, "two_countries")
    assert warnings_of(case("two_countries", 'accept = ["several_countries"]'))


def test_an_unknown_check_is_refused(case):
    message = refusal(case, "base", 'accept = ["sex_swapped"]')
    assert "key 'accept': 'sex_swapped' is not the name of a check" in message
    assert "Did you mean 'sexes_swapped'?" in message


def test_a_projections_latest_year_is_its_last_observed_one(shared, tmp_path):
    folder = shared / "cases/ons_cohort_sheets"
    study = (
        (folder / "latest.toml").read_text("utf-8").replace('"latest"', '["latest", 2019, 2030]')
    )

    def periods(study):
        loaded = build(tmp_path, study, data=folder, load_only=True)
        rows = query(loaded, "select year, is_mortality_projected from raw.mortality_periods")
        return dict(rows.to_numpy().tolist())

    # The workbook's cover says that it is 2022-based.
    assert periods(study) == {2019: False, 2022: False, 2030: True}
    assert at_50(tmp_path / "lifegap.duckdb", 2019)[0] == pytest.approx(34.33, abs=0.03)
    stated = study.replace("[[mortality]]", "[[mortality]]\nprojected_from = 2024")
    assert periods(stated) == {2019: False, 2023: False, 2030: True}


def test_an_accepted_mistake_reaches_the_terminal_the_notes_and_the_report(shared, tmp_path):
    folder, key = shared / "cases/one_cause_only", 'accept = ["one_cause", "too_few_deaths"]'
    study = (folder / "lifegap.toml").read_text("utf-8")
    write(tmp_path / "lifegap.toml", study.replace("[[mortality]]", f"[[mortality]]\n{key}"))
    terminal = " ".join(run(tmp_path, "build", "--data", folder, "--draws", 0).stderr.split())
    assert run(tmp_path, "report").returncode == 0
    report = html.unescape(next(tmp_path.glob("*.html")).read_text("utf-8"))
    notes = " ".join(
        query(tmp_path / "lifegap.duckdb", "from notes where level = 'warning'")["message"]
    )
    for words in ("holds 'Circulatory diseases'", "higher than any country's"):
        assert words in terminal and words in notes and words in report


def test_a_point_that_may_separate_thousands_is_refused(case):
    assert "line 3, column 'survey_weight': '1.519' is ambiguous" in refusal(case, "weight_points")
    assert 'decimal_mark = ","' in refusal(case, "thousands_points")
    loaded = case("thousands_points", entry='decimal_mark = ","')
    assert value(loaded, "select min(value) from raw.mortality") == 1710


def test_risks_for_men_are_not_applied_to_women(case):
    assert set(query(case("risks_for_men"), "from raw.risk_categories")["sex"]) == {"male"}


def test_countries_are_kept_apart_or_pooled_as_the_study_says(case):
    loaded = case("two_countries", 'columns = { country = "country" }')
    assert value(loaded, "select count(*) from raw.respondents") == 1200
    assert not warnings_of(loaded)
    for keys in (
        "columns = { country = false }",
        'filter = { country = "land" }',
        'by = "country"',
    ):
        assert not warnings_of(case("two_countries", keys))


def test_each_country_of_a_column_is_a_survey(shared, tmp_path):
    study = '[[survey]]\nid = "s"\npath = "people.csv"\ncolumns = { country = "country" }'
    loaded = build(tmp_path, study, data=shared / "cases/two_countries", load_only=True)
    assert set(query(loaded, "from raw.surveys")["survey_id"]) == {"s_land", "s_usa"}


def test_eurostats_shares(case):
    assert 'as in country = "AT"' in refusal(case, "eurostat_bmi")
    loaded = case("eurostat_bmi", 'country = "ES"')
    own = "sex = 'female' and age_start = 55 and age_end = 65 and bmi_from = 30"
    assert value(loaded, f"select share from raw.published_shares where {own}") == pytest.approx(
        0.202
    )
    loaded = case("eurostat_bmi", 'country = "ES"\nfilter = { isced97 = "ED3_4" }')
    assert value(loaded, f"select share from raw.published_shares where {own}") == pytest.approx(
        0.081
    )


def test_merged_cells_stand_in_each_of_their_rows(case):
    sql = """select count(survey_weight), count_if(not is_filtered_out),
                    100 * sum(survey_weight * (bmi >= 30)::int) / sum(survey_weight)
             from raw.respondents group by survey_id order by survey_id"""
    filled, region, weight = (
        query(case("merged_cells", 'filter = { region = "North" }'), sql).to_numpy().tolist()
    )
    assert region == pytest.approx(filled)
    assert weight == pytest.approx([4000, 4000, 40.17], abs=0.005)


def test_a_survey_of_women_alone(case, shared, tmp_path):
    assert 'sex = "female"' in refusal(case, "women_only")
    assert "Remove sex" in refusal(case, "base", 'sex = "female"')
    folder = shared / "cases/women_only"
    study = (folder / "lifegap.toml").read_text("utf-8").replace("30, 40, ", "")
    built = build(tmp_path, study + '\nsex = "female"', data=folder, draws=0)
    sql = """select respondents, 100 * prevalence, 100 * standard_error from prevalence
             where bmi_at_least = 30 and not is_age_standardized"""
    assert value(built, sql).tolist() == pytest.approx([924, 32.36, 3.18], abs=0.005)
