"""Policies over time, on a level baseline, against identities."""

import pandas as pd
import pytest

from fixtures.three_weights import us_survey, write_risks, write_survey
from support import MORTALITY, build, query, refusal, value

NOW = "start_year = 2019\nuntil = 2050"
HEAVY = "to_optimum = true\nbmi_at_least = 30"
POLICIES = {
    "at_once": f"{HEAVY}\nstart_year = 2019\nuntil = 2260",
    "stops": f"{HEAVY}\nstart_year = 2020\nstop_year = 2030\nlag_years = 3\nuntil = 2140",
    "nothing": f"shift_bmi = 0\n{NOW}",
    "tax": f"shift_bmi = -1\n{NOW}\ncost_per_year = 1e6",
    "drug": f"weight_loss_pct = 15\nbmi_at_least = 34.5\nuptake = 0.5\n{NOW}\n"
    "cost_per_person_year = 100",
    "both": "combine = ['drug', 'tax']",
    "tax_first": "combine = ['tax', 'drug']",
    "unsure": f"shift_bmi = -1\neffect_95 = [-3, 1]\n{NOW}\ncost_per_year = 2e6",
    "lopsided": f"shift_bmi = -0.2\neffect_95 = [-0.6, -0.02]\n{NOW}\ncost_per_year = 2e6",
    "brief": "cap_bmi = 32\nstart_year = 2019\nuntil = 2025\ncost_per_person_year = 100",
    "later": "shift_bmi = -1\nstart_year = 2026\nuntil = 2050\ncost_per_year = 1e6",
    "in_turn": "combine = ['brief', 'later']",
    "one": "shift_bmi = -1",
    "one_more": "shift_bmi = -1",
    "one_and_one": "combine = ['one', 'one_more']",
    "two": "shift_bmi = -2",
    "north": f"{HEAVY}\nsubgroups = ['north']\n{NOW}",
    "south": "shift_bmi = -1\nsubgroups = ['south']",
    "north_by_one": "shift_bmi = -1\nsubgroups = ['north']",
    "each_town": "combine = ['south', 'north_by_one']",
}


def study_of(folder, mortality, scenarios, settings=""):
    write_survey(folder)
    entries = "".join(f"[[scenario]]\nid = '{id_}'\n{keys}\n" for id_, keys in scenarios.items())
    return f"risk_sets = ['ours']\n{settings}\n{write_risks(folder, 'ours')}{mortality}{entries}"


@pytest.fixture(scope="module")
def built(shared, once):
    def make(folder):
        settings = "draws = 200\nlife_expectancy_at = [0]"
        survey = us_survey(shared, 2019, "by = 'town'")
        return build(folder, study_of(folder, survey, POLICIES, settings))

    return once("policies", make)


def rows(database, table, id_=None):
    found = query(database, f"from {table} where subgroup = 'all' order by all")
    return found[found["scenario_id"] == id_] if id_ else found.set_index("scenario_id")


def test_the_first_year_is_the_one_year_figure(built):
    first = rows(built, "scenario_years", "at_once").iloc[0]
    static = rows(built, "scenario_death_totals").loc["at_once"]
    assert first["deaths_averted"] == pytest.approx(static["deaths_averted"], rel=0.03)
    assert first["deaths_averted_lower_95"] == pytest.approx(static["lower_95"], rel=0.03)


def test_a_settled_population_gains_its_births_times_the_gain_at_birth(built, shared):
    last = rows(built, "scenario_years", "at_once").iloc[-1]
    gains = rows(built, "scenario_impacts", "at_once").set_index("sex")["years_gained"]
    people = pd.read_csv(shared / "data/hmd/USA.Exposures_1x1.txt", sep=r"\s+", skiprows=2)
    infants = people[(people["Year"] == 2019) & (people["Age"] == "0")].iloc[0]
    lived = query(built, "select sex, person_years / survivors from life_tables where age = 0")
    expected = sum(infants[sex.title()] / own * gains[sex] for sex, own in lived.to_numpy())
    assert last["life_years_gained"] == pytest.approx(expected, rel=1e-6)
    assert last["deaths_averted"] == pytest.approx(0, abs=1e-3)


def test_a_policy_that_stops_gives_back_its_deaths_and_keeps_its_years(built):
    sums, years = (
        rows(built, "scenario_appraisals").loc["stops"],
        rows(built, "scenario_years", "stops"),
    )
    assert years["deaths_averted"].max() > 100_000
    assert sums.filter(like="deaths_averted").tolist() == pytest.approx([0] * 3, abs=1e-2)
    assert sums["life_years_gained"] == pytest.approx(years["cumulative_life_years"].max())
    assert (years.loc[years["calendar_year"] >= 2030, "people_reached"] == 0).all()
    assert pd.isna(sums["cost"])


def test_a_change_of_nothing_gains_exactly_nothing(built):
    gains = rows(built, "scenario_years", "nothing").filter(regex="deaths_averted|life_years")
    assert gains.shape == (32, 9)
    assert (gains == 0).all(axis=None)


def test_changes_combine_in_order(built):
    deaths = rows(built, "scenario_death_totals")[["deaths_averted", "lower_95"]].T
    assert deaths["one_and_one"].tolist() == pytest.approx(deaths["two"].tolist(), rel=1e-9)
    sums = rows(built, "scenario_appraisals")
    # The tax takes BMI 35 to 36 down to 34 to 35, so that half are no longer eligible.
    for id_, share in (("both", 1), ("tax_first", 0.5)):
        first = rows(built, "scenario_years", id_).iloc[0]
        alone = rows(built, "scenario_years", "drug").iloc[0]
        assert first["cost"] - 1e6 == pytest.approx(share * alone["cost"], rel=0.002)
    gained = sums["life_years_gained"]
    assert max(gained["tax"], gained["drug"]) < gained["both"] < gained["tax"] + gained["drug"]


def test_an_unsure_effect_widens_the_interval_and_leaves_the_ratio_unbounded(built):
    sums = rows(built, "scenario_appraisals")
    unsure, tax = sums.loc["unsure"], sums.loc["tax"]
    assert unsure["life_years_gained"] == pytest.approx(tax["life_years_gained"])
    assert unsure["share_without_gain"] == pytest.approx(0.16, abs=0.06)
    assert unsure["interval_includes"] == "sampling, risks and effect"
    assert 0 < unsure["cost_per_life_year_lower_95"] < unsure["cost_per_life_year"]
    assert pd.isna(unsure["cost_per_life_year_upper_95"])
    assert tax["cost_per_life_year"] < tax["cost_per_life_year_upper_95"]
    assert "no upper limit" in value(
        built, "select message from notes where subject = 'scenario unsure'"
    )


def test_a_lopsided_effect_gains_at_both_limits_and_has_a_bounded_ratio(built):
    sums = rows(built, "scenario_appraisals").loc["lopsided"]
    assert 0 < sums["life_years_gained_lower_95"] < sums["life_years_gained"] / 3
    assert sums["life_years_gained_upper_95"] > 2 * sums["life_years_gained"]
    assert sums["cost_per_life_year_upper_95"] > 3 * sums["cost_per_life_year"]


def test_each_part_of_a_combination_keeps_its_own_years(built):
    costs = rows(built, "scenario_appraisals")["cost"]
    assert costs["later"] == 25e6
    assert costs["in_turn"] == pytest.approx(costs["brief"] + costs["later"])


def test_the_years_after_until_count_and_policies_of_any_length_are_compared(built):
    sums = rows(built, "scenario_appraisals")
    brief, stops = sums.loc["brief"], sums.loc["stops"]
    assert brief["lifetime_life_years"] > 3 * brief["life_years_gained"]
    assert brief["dominance"] == "strong"
    # Everyone whom this one reached had died by its `until`.
    assert stops["lifetime_life_years"] == pytest.approx(stops["life_years_gained"])


def test_follow_until_cuts_the_horizon_and_a_pandemics_rates_give_way(shared, tmp_path):
    """The people are those of 2021. Their rates are those of 2023, which HMD has too."""
    settings = "draws = 0\nfollow_until = 2050\nmortality_decline_pct = 1"
    scenarios = {"p": f"{HEAVY}\nstart_year = 2023\nuntil = 2050\ncost_per_year = 1e9"}
    built = build(
        tmp_path, study_of(tmp_path, us_survey(shared, [2021, 2023]), scenarios, settings)
    )
    years = query(built, "from scenario_years").pivot(index="calendar_year", columns="year")
    gained = years["life_years_gained"]
    assert gained[2021].tolist() == pytest.approx(gained[2023].tolist(), rel=0.02)
    sums = query(built, "from scenario_appraisals order by year")
    discounted = 1.03 ** (2023.0 - gained.index) @ gained.to_numpy()
    assert sums["discounted_life_years"].tolist() == pytest.approx(discounted)
    assert not sums["marks"].str.contains("pandemic").any()


def test_subgroups_are_aimed_at(built):
    deaths = rows(built, "scenario_death_totals")["deaths_averted"]
    assert deaths["north"] == pytest.approx(deaths["at_once"])
    assert deaths["south"] + deaths["north_by_one"] == pytest.approx(deaths["one"])
    assert deaths["each_town"] == pytest.approx(deaths["one"])
    reached = [
        rows(built, "scenario_years", id_)["people_reached"].iloc[0] for id_ in ("north", "at_once")
    ]
    assert reached[0] == pytest.approx(reached[1])
    gaps = query(built, "from scenario_gaps where sex = 'male'").set_index("scenario_id")
    assert set(gaps["subgroup"] + gaps["best_subgroup"] + gaps["gap_in"]) == {
        "northsouthyears lost"
    }
    assert gaps.loc[["north_by_one", "south", "nothing"], "direction"].tolist() == [
        "narrows", "widens", "unchanged"
    ]  # fmt: skip


def test_a_population_without_counts_gets_a_warning(shared, tmp_path):
    survey = us_survey(shared, 2006).replace("USA", "ISR").replace("ISR.*", "ISR.?ltper*")
    scenarios = {"p": f"shift_bmi = -1\n{NOW}"}
    database = build(tmp_path, study_of(tmp_path, survey, scenarios, "draws = 0"))
    assert query(database, "from scenario_years").empty
    assert (
        value(database, "select level from notes where message like '%needs BMI and counts%'")
        == "warning"
    )


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("start_year = 2000\nuntil = 2030", "before the year of mortality, 2006"),
        ("subgroups = ['east']", "no subgroup east. Use any of: north, south"),
    ],
)
def test_what_does_not_fit_the_data_is_refused(tmp_path, keys, words):
    survey = (
        f"{MORTALITY}[[survey]]\nid = 's'\npath = 'people.csv'\npopulation = 'USA'\nby = 'town'\n"
    )
    study = study_of(tmp_path, survey, {"p": f"shift_bmi = -1\n{keys}"}, "draws = 0")
    assert words in refusal(build, tmp_path, study)
