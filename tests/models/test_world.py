"""Countries, regions and the world, against the UN's and GBD's published figures."""

import tomllib

import numpy as np
import pandas as pd
import pytest

from fixtures.world import SETTINGS, WPP, ncd_risc
from lifegap.verify.papers import gbd_2019
from support import assert_same_rows, build, query, refusal, run, value


@pytest.fixture(scope="module")
def published(shared):
    rows = pd.read_csv(shared / "figures/un_wpp2024_published.csv")
    return rows.rename(columns={"iso3": "population"})


def test_life_expectancy_at_birth_is_the_uns(world, published):
    rows = query(world, "from life_tables where age = 0").merge(published)
    theirs = rows["e0_female"].where(rows["sex"] == "female", rows["e0_male"])
    errors = (rows["life_expectancy"] - theirs).abs().groupby([rows["population"], rows["year"]])
    assert errors.ngroups == 2 * 184
    assert (errors.max() < 0.1).mean() >= 0.95


def test_deaths_are_the_uns(shared, tmp_path, published):
    study = WPP + ncd_risc('countries = "all"\nyears = [2010]')
    loaded = build(tmp_path, study, data=shared / "data", load_only=True)
    sql = """select population, year, sum(deaths) as ours from (
                 select population, year, product(value) as deaths from raw.mortality
                 group by population, year, sex, age_start
             ) group by all"""
    rows = query(loaded, sql).merge(published)
    assert len(rows) == 184
    assert ((rows["ours"] / rows["deaths"] - 1).abs() < 0.04).mean() >= 0.95


def test_a_country_is_the_same_alone_and_as_a_single_survey(world, shared, tmp_path):
    study = SETTINGS + "keep_draws = true\n" + WPP
    study += ncd_risc('countries = ["brazil"]\nyears = [2000, 2010]')
    study += ncd_risc('population = "BRA"\nyear = 2010\nmortality_year = "own"', "single")
    alone = build(tmp_path, study, data=shared / "data")
    for table in ("life_expectancy_lost", "burden", "prevalence", "life_expectancy_trends"):
        sql = f"from {table} where survey_id = 'world_bra_2010'"
        assert_same_rows(query(alone, sql), query(world, sql))
    sql = "select * exclude (survey_id) from burden where survey_id = '{}'"
    assert_same_rows(query(alone, sql.format("single")), query(world, sql.format("world_bra_2010")))
    assert value(alone, "select count(*) from life_expectancy_draws") == 3 * 2 * 41
    assert value(world, "select count(*) from life_expectancy_draws") == 0
    assert query(alone, "from life_expectancy_gaps").empty
    assert query(alone, "from regional_burden").empty


def test_the_standardised_shares_are_kept_under_whos_standard(world, shared):
    """The study's own standard is that of the US. WHO's weights are from Ahmad et al. (2001)."""
    weights = [
        8.22 + 7.93,
        7.61 + 7.15,
        6.59 + 6.04,
        5.37 + 4.55,
        3.72 + 2.96,
        2.21 + 1.52,
        1.35,
        0.195,
    ]
    theirs = pd.read_csv(next((shared / "data/ncd-risc").iterdir()))
    theirs = theirs.query("ISO == 'EGY' and Year == 2010 and Sex == 'Women'").iloc[0, 7]
    ours = value(
        world,
        """select prevalence from prevalence where survey_id = 'world_egy_2010' and sex = 'female'
           and bmi_at_least = 30 and not is_age_standardized order by age_start""",
    )
    assert np.average(ours, weights=weights) == pytest.approx(theirs, abs=3e-4)


def test_regions_add_up_and_say_what_they_cover(world):
    regions = query(world, "from regional_burden where year = 2010")
    countries = query(world, "from attributable_death_totals where year = 2010")
    whole = regions.set_index("region").loc["World"]
    for column in ("deaths", "attributable_deaths", "attributable_yll", "premature_deaths"):
        assert whole[column] == pytest.approx(countries[column].sum())
        assert whole[column] == pytest.approx(
            regions.query("region_level == 'region'")[column].sum()
        )
    assert whole["populations"] == 184
    assert 0.99 < whole["share_of_people_covered"] < 1  # Hong Kong is among those left out
    # The risks are shared, so the error does not shrink as that of independent countries would.
    widths = countries["upper_95"] - countries["lower_95"]
    width = whole["attributable_deaths_upper_95"] - whole["attributable_deaths_lower_95"]
    assert np.linalg.norm(widths) < width < widths.sum()


def test_a_regions_years_lost_lie_between_those_of_its_countries(world):
    own = "year = 2010 and region = 'Australia/New Zealand'"
    region = value(world, f"select years_lost_male from regional_burden where {own}")
    own = "year = 2010 and sex = 'male' and population in ('AUS', 'NZL')"
    australia, zealand = value(world, f"select years_lost from life_expectancy_lost where {own}")
    assert region == pytest.approx(0.835 * australia + 0.165 * zealand, abs=0.005)


def test_rising_obesity_is_a_loss_even_where_underweight_falls_faster(world):
    sql = """select change_due_to_bmi_years from life_expectancy_trends
             where year = 2010 and population in ('IND', 'BGD', 'NPL', 'ETH', 'VNM')"""
    changes = value(world, sql)
    assert len(changes) == 10 and changes.max() < 0


def test_ranks_follow_years_lost_and_have_limits(world):
    sql = """from population_ranks inner join life_expectancy_lost using (survey_id, sex)
             where population_ranks.year = 2010 and sex = 'female' order by years_lost desc"""
    rows = query(world, sql)
    assert rows["rank"].tolist() == list(range(1, 185))
    assert (rows["rank_upper_95"] - rows["rank_lower_95"]).median() > 5


def test_what_a_source_lacks_is_listed_once(world):
    notes = query(world, "from notes where level = 'warning'")
    assert set(notes["subject"]) == {"survey world"}
    lacking = "no BMI for China, Hong Kong SAR (HKG), China, Macao SAR (MAC), Monaco (MCO)"
    assert notes["message"].str.contains(lacking, regex=False).sum() == 1
    assert notes["message"].str.contains(r"no mortality for American Samoa \(ASM.*SOM").sum() == 1
    assert notes["message"].str.contains("no mortality in 2001-2009").sum() == 1
    assert value(world, "select count(*) from notes where message like '%detail is borrowed%'") == 1


def test_deaths_rank_as_gbds_do_and_its_figures_are_quoted_truly(world, shared):
    theirs = pd.read_csv(shared / "figures/gbd_2019_high_bmi.csv").query("year == 2010")
    theirs = theirs.replace("OWID_WRL", "World").set_index("iso3")
    quoted = theirs["attributable_deaths"][list(gbd_2019.DEATHS_IN_2010)]
    assert quoted.to_dict() == gbd_2019.DEATHS_IN_2010
    ours = query(world, "from attributable_death_totals where year = 2010").set_index("population")
    both = ours[["attributable_deaths"]].join(theirs["attributable_deaths"].rename("gbd"))
    assert both.corr("spearman").iloc[0, 1] > 0.9


def test_projected_years_say_so_and_are_not_the_latest(shared, tmp_path):
    study = SETTINGS + WPP + ncd_risc('population = "KEN"\nyear = 2020\nmortality_year = 2030', "a")
    study += ncd_risc('population = "KEN"\nyear = 2020\nmortality_year = "latest"', "b")
    built = build(tmp_path, study, data=shared / "data")
    rows = query(built, "select distinct year, is_mortality_projected from burden order by year")
    assert rows.to_numpy().tolist() == [[2020, False], [2030, True]]
    assert (
        value(built, "select level from notes where message like '%2030%projection%'") == "warning"
    )


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ('countries = ["Brazl"]', "no country 'Brazl'. Did you mean 'Brazil'?"),
        ('countries = ["GBR_SCO"]', "no country 'GBR_SCO'"),
        ('countries = ["Monaco"]', "no BMI for Monaco"),
        ('countries = ["BRA"]\nyears = [1985]', "no BMI for 1985; they have 1990-2022"),
        ('countries = ["BRA"]\nyears = [2015]', "lack BRA in 2015; their years are 1990, 2000"),
        ('countries = ["BRA"]\nyears = "2020-2010"', "runs backwards"),
        ('countries = ["BRA"]\npopulation = "BRA"', "both pick its countries"),
        ('population = "BRA"\nmortality_year = "own"', "it has no year"),
    ],
)
def test_a_series_that_cannot_be_made_is_refused(shared, tmp_path, keys, said):
    assert said in refusal(build, tmp_path, WPP + ncd_risc(keys), data=shared / "data")


def test_the_latest_year_of_a_series_is_not_a_projected_one(shared, tmp_path):
    """The UN's sample has 2020 and a projection for 2030. Here BMI runs to 2030 too."""
    rows = pd.read_csv(next((shared / "data/ncd-risc").iterdir())).query("ISO == 'KEN'")
    (tmp_path / "ncd-risc").mkdir()
    rows.replace({"Year": {2022: 2030}}).to_csv(tmp_path / "ncd-risc/bmi.csv", index=False)
    (tmp_path / "wpp").symlink_to(shared / "data/wpp")
    loaded = build(tmp_path, WPP + ncd_risc('countries = "KEN"\nyears = "latest"'), load_only=True)
    assert value(loaded, "select year from raw.mortality_periods") == 2020


def test_countries_go_by_any_usual_name(shared, tmp_path):
    study = 'reference = "Turkey"\n' + WPP
    study += ncd_risc('countries = ["UK", "Türkiye", "Ivory Coast", "gb"]\nyears = [2010]')
    study += ncd_risc('population = "Viet Nam"\nyear = 2010\nmortality_year = "own"', "single")
    loaded = build(tmp_path, study, data=shared / "data", load_only=True)
    assert dict(
        query(loaded, "select survey_id, population from raw.mortality_periods").values
    ) == {
        "world_gbr_2010": "GBR",
        "world_tur_2010": "TUR",
        "world_civ_2010": "CIV",
        "single": "VNM",
    }


def test_one_command_answers_for_a_country(shared, tmp_path):
    command = ("build", "--country", "Brazil", "--data", shared / "data", "--draws", 20)
    done = run(tmp_path, *command)
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith("Brazil") and "Global Burden of" in done.stdout
    assert "overstate the burden" not in done.stdout
    assert "up to date" in run(tmp_path, *command).stderr
    assert run(tmp_path, "status", "--check").returncode == 0
    assert run(tmp_path, *command, "--years", "2000-2010").returncode == 0
    assert set(value(tmp_path / "lifegap.duckdb", "select year from burden")) == {2000, 2010}
    assert run(tmp_path, "report").returncode == 0
    assert run(tmp_path, "build", "--years", "2010").returncode == 2


def test_init_drafts_a_series_for_the_two_sources(shared, tmp_path):
    for name in ("wpp", "ncd-risc"):
        (tmp_path / name).symlink_to(shared / "data" / name)
    assert run(tmp_path, "init", ".").returncode == 0
    study = tomllib.loads((tmp_path / "lifegap.toml").read_text("utf-8"))
    assert study["mortality"] == [{"path": "wpp"}]
    assert [(own["countries"], own["years"]) for own in study["survey"]] == [("all", "latest")]
