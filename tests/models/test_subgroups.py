"""Subgroups' mortality, differences, the parts by age, and chance in deaths."""

import numpy as np
import pandas as pd
import pytest

from fixtures.ministry import ministry_mortality, ministry_people, ministry_study, ministry_survey
from report_support import Report
from support import build, query, value

NOW = "survey_id = 'now' and year = 2020 and risk_set = 'gbmc_2016'"


def by_subgroup(warehouse, table, where):
    return query(warehouse, f"from {table} where {where}").set_index("subgroup").sort_index()


def test_a_subgroup_has_its_own_mortality_or_is_labelled(ministry):
    rows = by_subgroup(ministry, "life_expectancy_lost", f"{NOW} and sex = 'male' and age = 50")
    assert rows["population"].to_dict() == {"all": "land", "north": "north", "south": "land"}
    assert rows["is_mortality_borrowed"].tolist() == [False, False, True]
    assert rows["life_expectancy"]["north"] < rows["life_expectancy"]["south"]


@pytest.mark.parametrize("table", ["attributable_death_totals", "scenario_death_totals"])
def test_nobody_is_given_another_populations_deaths(ministry, table):
    deaths = ministry_mortality().query("year == 2020 and age < 90").groupby("population")["deaths"]
    rows = query(ministry, f"select distinct subgroup, round(deaths, 6) from {table} where {NOW}")
    expected = {"all": deaths.sum()["land"], "north": deaths.sum()["north"]}
    assert dict(rows.to_numpy()) == pytest.approx(expected)


def test_a_borrowed_life_table_is_scaled_by_the_mean_risk(ministry):
    """Under a risk of 2 from BMI 30, the mean risk is 1 + p. The life table is made by hand."""
    men = ministry_people().query("sex == 'male' and 50 <= age < 90")
    men = men.assign(decade=men["age"] // 10, obese=men["survey_weight"] * (men["bmi"] >= 30))
    whole, south = (
        1 + rows.groupby("decade")["obese"].sum() / rows.groupby("decade")["survey_weight"].sum()
        for rows in (men, men.query("region == 'south'"))
    )
    land = ministry_mortality().query("population == 'land' and year == 2020 and sex == 'male'")

    def expectancy(factors):
        rates = (land["death_rate"] * (land["age"] // 10).map(factors).fillna(1)).to_numpy()
        dying = np.append(rates[:-1] / (1 + rates[:-1] / 2), 1)
        return np.sum(np.append(1, np.cumprod(1 - dying[:-1])) * dying / rates)

    own = "survey_id = 'now' and year = 2020 and risk_set = 'double' and sex = 'male' and age = 50"
    row = by_subgroup(ministry, "life_expectancy_lost", own).loc["south"]
    assert row["life_expectancy"] == pytest.approx(expectancy(south / whole))
    assert row["years_lost"] == pytest.approx(expectancy(1 / whole) - expectancy(south / whole))


def test_subgroups_on_borrowed_rates_add_up_to_the_whole(tmp_path):
    """The south is heavier by far. Two towns of the north share a population of their own."""
    people = ministry_people().dropna(subset="region")
    people = people.assign(bmi=people["bmi"] + 6 * (people["region"] == "south"))
    people["town"] = people["region"].where(people["region"] == "south", "east")
    people.loc[(people["town"] == "east") & (people["bmi"] > 26), "town"] = "west"
    land = ministry_mortality().query("population == 'land' and year == 2020")
    causes = pd.concat(
        land.assign(cause=cause, deaths=share * land["deaths"])
        for cause, share in {"I00-I99": 0.4, "C00-C97": 0.3, "other": 0.3}.items()
    )
    causes[["year", "sex", "age", "cause", "deaths"]].to_csv(tmp_path / "causes.csv", index=False)
    settings = "draws = 20\nrisk_sets = ['gbmc_2016', 'psc_2009_by_cause']"
    study = ministry_study(tmp_path, settings)
    study += "[[causes]]\npath = 'causes.csv'\npopulation = 'land'\n"
    study += ministry_survey(tmp_path, "s", people, "by = 'region'\nscale_deaths = true")
    towns = "subgroup_populations = { east = 'abroad', west = 'abroad' }"
    study += ministry_survey(tmp_path, "t", people, f"by = 'town'\nscale_deaths = true\n{towns}")
    north = people.query("region == 'north'")
    study += ministry_survey(tmp_path, "north", north, "scale_deaths = true", population="abroad")
    study += "[[scenario]]\nid = 'lean'\nto_optimum = true\nstart_year = 2020\nuntil = 2020"
    warehouse = build(tmp_path, study)

    def assert_adds_up(table, columns, keys, parts, whole, tolerance=1e-9):
        sql = f"select {columns} from {table} where {{}} group by {keys} order by {keys}"
        found, expected = (query(warehouse, sql.format(rows)) for rows in (parts, whole))
        assert len(expected) > 0
        assert found.to_numpy() == pytest.approx(expected.to_numpy(), rel=tolerance)

    regions = "survey_id = 's' and subgroup <> 'all'", "survey_id = 's' and subgroup = 'all'"
    in_north = "subgroup in ('east', 'west')", "survey_id = 'north'"
    deaths = "sum(deaths), sum(attributable_deaths)"
    for pair in (regions, in_north):
        assert_adds_up("attributable_deaths", deaths, "risk_set, sex, age_start", *pair)
    counts = "(from estimates where measure in ('attributable_deaths', 'attributable_yll'))"
    keys = "risk_set, scenario_id, level, sex, age_start, cause, measure"
    assert_adds_up(counts, "sum(estimate)", keys, *regions)
    # Within a year some die whom the policy has saved, so its deaths are not quite linear.
    assert_adds_up("scenario_years", "sum(deaths_averted)", "risk_set", *regions, tolerance=0.005)
    both = query(
        warehouse,
        """select attributable_deaths / deaths as share, attributable_fraction
           from attributable_deaths join attributable_fractions
           using (survey_id, subgroup, risk_set, sex, age_start)""",
    )
    assert both["share"].tolist() == pytest.approx(both["attributable_fraction"].tolist())
    assert len(query(warehouse, "from attributable_death_totals_by_cause")) > 0


def test_gaps_are_between_whole_surveys(ministry):
    for table in ("life_expectancy_gaps", "life_expectancy_gaps_by_age"):
        assert value(ministry, f"select distinct subgroup from {table}") == "all"
    assert value(ministry, "select max(populations) from life_expectancy_gap_summary") == 1


def test_what_is_compared_with_what(ministry):
    rows = query(
        ministry,
        """select distinct subgroup, baseline_survey_id, baseline_subgroup, year, baseline_year
           from life_expectancy_differences where survey_id = 'now'""",
    )
    within = [("north", "all"), ("south", "all"), ("north", "south"), ("south", "north")]
    expected = {(own, "now", other, year, year) for own, other in within for year in (2019, 2020)}
    expected |= {(own, "before", own, 2019, 2019) for own in ("all", "north", "south")}
    assert set(rows.itertuples(index=False, name=None)) == expected


@pytest.mark.parametrize(
    ("survey", "subgroup"), [("now", "north"), ("now", "all"), ("before", "south")]
)
def test_a_difference_is_formed_within_the_published_draws(ministry, survey, subgroup):
    own = "year = 2019 and risk_set = 'gbmc_2016' and sex = 'female' and age = 65"
    draws = query(ministry, f"from life_expectancy_draws where {own}").pivot(
        index="draw", columns=["survey_id", "subgroup"], values="years_lost"
    )
    years = (draws["now", "south"] - draws[survey, subgroup]).to_numpy()
    row = value(
        ministry,
        f"""from life_expectancy_differences where {own} and survey_id = 'now'
            and subgroup = 'south' and baseline_survey_id = '{survey}'
            and baseline_subgroup = '{subgroup}'""",
    )
    expected = [years[0], *np.quantile(years[1:], [0.025, 0.975])]
    assert row[["years_lost_difference", "lower_95", "upper_95"]].tolist() == pytest.approx(
        expected
    )


def test_a_difference_the_other_way_round_is_its_mirror(ministry):
    rows = query(ministry, "from life_expectancy_differences where survey_id = 'now'")
    one, other = (
        rows[(rows["subgroup"] == own) & (rows["baseline_subgroup"] == baseline)]
        for own, baseline in [("north", "south"), ("south", "north")]
    )
    assert one["lower_95"].tolist() == (-other["upper_95"]).tolist() != []


@pytest.mark.parametrize(("age", "starts"), [(50, [50, 60, 70, 80]), (65, [65, 70, 80])])
def test_the_parts_by_age_add_up(ministry, age, starts):
    own = f"{NOW} and subgroup = 'all' and sex = 'male' and age = {age}"
    parts = query(ministry, f"from life_expectancy_lost_by_age where {own}")
    total = value(ministry, f"from life_expectancy_lost where {own}")
    assert parts["age_start"].tolist() == starts
    assert parts["years_lost"].sum() == pytest.approx(total["years_lost"], abs=1e-12)
    assert parts["lower_95"].sum() < total["lower_95"] < total["upper_95"] < parts["upper_95"].sum()


def test_a_gaps_part_is_the_references_less_the_others(ministry):
    own = (
        "year = 2020 and risk_set = 'gbmc_2016' and subgroup = 'all' and sex = 'male' and age = 50"
    )
    lost = query(ministry, f"from life_expectancy_lost_by_age where {own}").pivot(
        index="age_start", columns="survey_id", values="years_lost"
    )
    parts = query(ministry, f"from life_expectancy_gaps_by_age where {own} and survey_id = 'lean'")
    assert parts["years_explained"].tolist() == pytest.approx((lost["now"] - lost["lean"]).tolist())


@pytest.mark.parametrize(
    "words",
    [
        "their deaths due to high BMI cannot be counted: south. "
        "Name theirs in subgroup_populations, or count deaths with scale_deaths.",
        "fewer than 30 respondents in some group by sex and age",
    ],
)
def test_warnings(ministry, words):
    sql = "select message from notes where subject = 'survey now' and level = 'warning'"
    assert words in " ".join(query(ministry, sql)["message"])


def test_random_deaths_have_poissons_error(tmp_path):
    """Everyone is obese and the risks are exact, so every draw attributes half the deaths."""
    settings = (
        "draws = 2000\nrisk_sets = ['double']\nrandom_deaths = true\nresample = 'respondents'"
    )
    study, people = ministry_study(tmp_path, settings), ministry_people().assign(bmi=35)
    study += ministry_survey(tmp_path, "one", people, "by = 'region'", population="north")
    study += ministry_survey(tmp_path, "same", people, population="north")
    study += ministry_survey(tmp_path, "pooled", people, "pool_years = 2", population="north")
    warehouse = build(tmp_path, study + "[[scenario]]\nid = 'all'\nto_optimum = true")

    totals = query(warehouse, "from attributable_death_totals").set_index("survey_id")
    assert set(totals["interval_includes"]) == {"sampling and deaths"}
    for id_, years in {"one": 1, "pooled": 2}.items():
        row = totals.loc[id_]
        error = np.sqrt(row["deaths"] / years) / 2
        assert row["upper_95"] - row["lower_95"] == pytest.approx(3.92 * error, rel=0.06)
    averted = query(warehouse, "from scenario_death_totals").set_index("survey_id")
    assert averted["lower_95"].tolist() == pytest.approx(totals["lower_95"].tolist())
    # Allison's count is nearly half the deaths too, so it has the same relative error.
    allison = value(warehouse, "from annual_deaths_attributable where study_id = 'one'")
    width = (allison["upper_95"] - allison["lower_95"]) / allison["attributable_deaths"]
    assert width == pytest.approx(3.92 / np.sqrt(allison["total_deaths"]), rel=0.06)
    assert allison["interval_includes"] == "sampling and deaths"

    sql = "from life_expectancy_draws where subgroup = 'all' and sex = 'male'"
    draws = query(warehouse, sql).pivot(index="draw", columns="survey_id", values="years_lost")
    assert draws["one"].tolist() == pytest.approx(draws["same"].tolist())
    assert draws["one"].std() > 1.2 * draws["pooled"].std() > 0.01


def test_a_result_tells_its_smallest_age_group(ministry):
    men = ministry_people().query("sex == 'male' and region == 'north' and 60 <= age < 90")
    own = f"{NOW} and subgroup = 'north' and sex = 'male' and age = 65"
    fewest = value(ministry, f"select fewest_respondents from life_expectancy_lost where {own}")
    assert fewest == men.groupby(men["age"] // 10).size().min()


def test_the_report_has_the_sections_and_marks_what_is_borrowed_or_small(ministry):
    report = Report(ministry)
    assert "Weight falls by 15% in 20% of people" in report.prose("scenarios")
    for words in ("compared with other surveys", "are borrowed", "Unreliable", "equally in"):
        assert words in report.prose("subgroups")
    thin = set(query(ministry, "from life_expectancy_lost where not is_reliable")["subgroup"])
    chart = report.view("subgroups")
    assert (
        {row["subgroup"] for row in chart.records if "unreliable" in row["marks"]} == thin != set()
    )
    assert "Unreliable" in chart.notes
    for own in report.views("deaths", "years_lost", "measures", "scenarios", subgroup=min(thin)):
        assert "Unreliable" in own.notes or "subgroup" not in own.view.follows


def test_the_report_gives_differences_in_points_and_says_whose_deaths_are_not_counted(ministry):
    report = Report(ministry)
    shown = report.view("How obesity in each subgroup differs")
    row = shown.records[0]
    shares = query(
        ministry,
        f"""select subgroup, prevalence from prevalence
            where survey_id = '{row["survey_id"]}' and bmi_measure = '{row["bmi_measure"]}'
                and sex = '{row["sex"]}' and bmi_at_least = 30 and is_age_standardized""",
    ).set_index("subgroup")["prevalence"]
    points = 100 * (shares[row["subgroup"]] - shares["all"])
    assert row["prevalence_difference"] == pytest.approx(points)
    assert row["lower_95"] < points < row["upper_95"]
    assert "%" not in "".join(shown.cell(row, *shown.view.values))
    assert shown.view.values[0].unit == "percentage points"
    said = report.prose("caveats")
    assert "could not be counted from these data" in said and "no attributable" not in said
