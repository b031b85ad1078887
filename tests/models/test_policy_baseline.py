"""A baseline that moves, and a lifetime horizon: against R, and against the UN's own people."""

import numpy as np
import pandas as pd
import pytest

from fixtures.three_weights import TENTHS, write_risks
from lifegap.analysis.scenarios.baseline import arrivals
from report_support import Report
from support import CHECKOUT, REFERENCE, beside, build, query, refusal, value

TIMING = "start_year = 2026\nuntil = 2060\nlag_years = 4"
LESS_OBESE = {2009: 16, 2014: 10, 2019: 0}  # of 200 people


def write_series(folder):
    rows = [
        (year, sex, age, bmi)
        for year, less in LESS_OBESE.items()
        for sex in ("female", "male")
        for age, tenths in TENTHS.items()
        for bmi in np.repeat([22, 27, 35], 20 * np.array(tenths) + [less, 0, -less])
    ]
    people = pd.DataFrame(rows, columns=["year", "sex", "age", "bmi"])
    people.assign(town=np.where(people.index % 2, "north", "south")).to_csv(folder / "people.csv")


def write_projection(folder, shared):
    def hmd(kind):
        rows = pd.read_csv(shared / f"data/hmd/USA.{kind}_1x1.txt", sep=r"\s+", skiprows=2)
        return rows[rows["Year"] == 2019]

    deaths, people, ages = hmd("Deaths"), hmd("Exposures"), np.arange(111)
    factors = {2030: (0.9, 1.05 + ages / 1000), 2050: (0.75, 1.1 + ages / 200)}
    tables = [
        pd.DataFrame(
            {
                "year": year,
                "sex": sex.lower(),
                "age": people["Age"],
                "deaths": deaths[sex].to_numpy() * of_rates * of_people,
                "population": people[sex] * of_people,
            }
        )
        for year, (of_rates, of_people) in factors.items()
        for sex in ("Female", "Male")
    ]
    pd.concat(tables).to_csv(folder / "projection.csv", index=False)


@pytest.fixture(scope="module")
def as_in_r(shared, once):
    def make(folder):
        write_series(folder)
        write_projection(folder, shared)
        study = f"""draws = 0\nrisk_sets = ['ours']\nhealth_discount_rate = 0.015
            {write_risks(folder, "ours")}
            [[mortality]]\npath = '{shared}/data/hmd/USA.*'
            [[mortality]]\npath = 'projection.csv'\npopulation = 'USA'\nprojected_from = 2025
            [[survey]]\nid = 'us'\npath = 'people.csv'\npopulation = 'USA'
            bmi_measure = 'measured'\nyears = [2019, 2030]\nby = 'town'
            [[scenario]]\nid = 'north'\nto_optimum = true\nsubgroups = ['north']
            [[scenario]]\nid = 'move'\nto_optimum = true\nbmi_at_least = 30\nuptake = 0.3\n{TIMING}
            stop_year = 2045\nphase_in_years = 8\ncost_per_person_year = 3000\ncost_per_year = 5e6
            [[scenario]]\nid = 'hold'\nhold_bmi_at = 2025\n{TIMING}\ncost_per_year = 1e9"""
        return build(folder, study)

    return once("policies_as_in_r", make)


@pytest.mark.parametrize("id_", ["move", "hold"])
def test_a_policy_matches_r(as_in_r, id_):
    whole = pd.read_csv(REFERENCE / "policy.csv").query("scenario_id == @id_")
    running = whole[whole["calendar_year"] <= 2060]
    both = beside(as_in_r, "from scenario_years", running, ["scenario_id", "calendar_year"])
    for name in ("people_reached", "cost", "baseline_people"):
        assert both[name].tolist() == pytest.approx(both[f"{name}_expected"].tolist(), rel=0.01)
    # Deaths averted pass through 0 once a policy has stopped, and both start from nearly 0.
    for name in ("deaths_averted", "life_years_gained"):
        expected = both[f"{name}_expected"]
        assert (both[name] - expected).abs().max() < 0.01 * expected.abs().median()
    years = whole["calendar_year"] - 2026.0
    cost, gain = 1.03**-years @ whole["cost"], 1.015**-years @ whole["life_years_gained"]
    expected = {
        "life_years_gained": running["life_years_gained"].sum(),
        "lifetime_life_years": whole["life_years_gained"].sum(),
        "discounted_cost": cost,
        "discounted_life_years": gain,
        "cost_per_life_year": cost / gain,
    }
    sums = value(as_in_r, f"from scenario_appraisals where scenario_id = '{id_}'")
    assert sums[list(expected)].to_dict() == pytest.approx(expected, rel=0.01)
    assert {"forecast", "mortality_projected"} <= set(sums["marks"].split(","))


def test_the_years_of_a_history_that_are_not_listed_are_in_no_table(as_in_r):
    tables = value(
        as_in_r, "select table_name from duckdb_columns() where column_name = 'survey_id'"
    )
    ids = " union ".join(f"select survey_id from {table}" for table in tables)
    assert set(query(as_in_r, ids)["survey_id"].dropna()) == {"us_usa_2019", "us_usa_2030"}
    assert not query(as_in_r, "from notes where subject like '%history%'").size


def test_a_forecast_keeps_its_subgroups_and_their_sizes(as_in_r):
    """The two towns are alike, so that one has half of the attributable deaths."""
    own = "survey_id = 'us_usa_2030' and subgroup = 'all'"
    whole = value(as_in_r, f"select attributable_deaths from attributable_death_totals where {own}")
    sql = f"select deaths_averted from scenario_death_totals where {own} and scenario_id = 'north'"
    assert value(as_in_r, sql) == pytest.approx(whole / 2)


def test_migrants_are_the_counted_people_less_the_survivors():
    """Nobody dies before the open age, and a cohort of 100 is 140 two years later."""
    rates = np.tile([0, 0, 0, 0, 1.0], (4, 1))
    counted = {0: np.full(5, 100.0), 2: np.array([90, 80, 140, 100, np.nan])}
    joining = arrivals(rates, counted, "male", 20)
    assert joining[:, 0].tolist() == [100, 80, 90, 90]
    assert joining[1:, 1:].tolist() == [[20, 0, 0, 0], [0, 20, 0, 0], [0, 0, 0, 0]]


@pytest.fixture(scope="module")
def mexico(shared, once):
    """The example of halting the rise, with its years ahead, Canada, and two more policies."""

    def make(folder):
        study = (CHECKOUT / "examples/halt_the_rise.toml").read_text("utf-8")
        study = study.replace('["Mexico"]', '["Mexico", "Canada"]').replace(', "flegal_2013"', "")
        study = study.replace('"latest"', '"2020-2050"')
        study += """[[scenario]]\nid = 'nothing'\nshift_bmi = 0\nstart_year = 2020\nuntil = 2050"""
        return build(folder, study, data=shared / "data", draws=40)

    return once("policies_in_mexico", make)


def uns(shared, name, country):
    (path,) = shared.glob(f"data/wpp/*{name}*")
    return pd.read_csv(path, low_memory=False).query("ISO3_code == @country and AgeGrpStart >= 20")


@pytest.mark.parametrize("country", ["MEX", "CAN"])
def test_the_baselines_adults_and_deaths_are_the_uns(mexico, shared, country):
    own = f"population = '{country}' and risk_set = 'gbmc_2016'"
    years = query(mexico, f"from scenario_years where scenario_id = 'nothing' and {own}")
    assert set(years["year"]) == {2020}
    years = years.set_index("calendar_year")
    people = uns(shared, "Population", country).groupby("Time")[["PopFemale", "PopMale"]].sum()
    deaths = query(mexico, f"from attributable_death_totals where {own}").set_index("year")[
        "deaths"
    ]
    for year in (2030, 2040, 2050):
        assert years["baseline_people"][year] == pytest.approx(1000 * people.loc[year].sum(), 0.01)
        assert years["baseline_deaths"][year] == pytest.approx(deaths[year], rel=0.01)
    assert (years.filter(regex="deaths_averted|life_years") == 0).all(axis=None)


def test_the_pandemics_death_rates_are_not_carried_forward(mexico):
    """Mexico had over a third more deaths in 2020 than usual."""
    own = "population = 'MEX' and year = 2020 and risk_set = 'gbmc_2016'"
    observed = value(mexico, f"select deaths from attributable_death_totals where {own}")
    years = query(mexico, f"from scenario_years where {own} and calendar_year = 2021")
    assert years["baseline_deaths"].item() < observed / 1.3
    assert "pandemic_year" not in years["marks"].item()
    # WHO's causes here are of 2020 alone, and do not tell COVID-19 apart.
    marks = query(mexico, "select marks from scenario_appraisals where risk_set = 'gbd_2019'")
    assert marks["marks"].str.contains("pandemic_year").all()


def test_the_burden_ahead_is_marked_and_its_intervals_widen(mexico):
    rows = query(mexico, "from headline where population = 'MEX' and sex = 'male' order by year")
    assert rows["year"].tolist() == [2020, 2030, 2040, 2050]
    assert rows["marks"].str.contains("forecast").tolist() == [False, True, True, True]
    assert rows["obesity_prevalence"].is_monotonic_increasing
    obesity = query(
        mexico,
        """select upper_95 - lower_95 as width from prevalence where population = 'MEX'
           and sex = 'male' and is_age_standardized and bmi_at_least = 30 order by survey_year""",
    )
    assert obesity["width"].is_monotonic_increasing


def test_holding_bmi_averts_the_rise_in_the_attributable_fraction(mexico):
    """The deaths of a later year are multiplied by (1 - F forecast) / (1 - F held)."""
    own = "population = 'MEX' and risk_set = 'gbmc_2016'"
    averted = query(mexico, f"from scenario_death_totals where scenario_id = 'no_rise' and {own}")
    assert averted["year"].tolist() == [2030, 2040, 2050]
    shares = query(mexico, f"from attributable_death_totals where {own}").set_index("year")
    rise = (shares["attributable_deaths"] / shares["deaths"]).loc[[2020, 2030, 2050]].to_numpy()
    low, high = (1 - (1 - rise[2]) / (1 - held) for held in rise[1::-1])
    assert low < averted["share_of_deaths"].iloc[-1] < high + 0.01
    years = query(mexico, f"from scenario_years where scenario_id = 'no_rise' and {own}")
    assert np.ptp(years["obesity_prevalence"]) < 0.01 < np.ptp(years["baseline_obesity_prevalence"])


def test_the_report_shows_a_policy_and_its_baseline_whichever_year_is_chosen(mexico):
    report = Report(mexico)
    assert report.controls.choice().values["year"] == "2050"
    views = {shown.view.name: shown for shown in report.views("policies")}
    lines = views["baseline_obesity"].rows
    in_2050 = lines[lines["calendar_year"] == 2050].set_index("description")["obesity_prevalence"]
    assert in_2050["BMI stops rising in 2025"] < in_2050["Doing nothing"] - 0.1
    assert "Without a policy, from 2020 to 2050" in report.prose("policies")
    assert views["policies_by_risks"].rows["risk_set"].nunique() == 2


def test_the_examples_drug_costs_alike_whether_it_runs_to_2035_or_2050(shared, tmp_path):
    study = (CHECKOUT / "examples/policies.toml").read_text("utf-8")
    drug = next(entry for entry in study.split("[[scenario]]") if 'id = "drug"' in entry)
    study += "\n[[scenario]]" + drug.replace('"drug"', '"brief"').replace("2050", "2035")
    built = build(tmp_path, study, data=shared / "data", draws=0)
    ratios = query(built, "from scenario_appraisals").pivot(
        index="risk_set", columns="scenario_id", values="cost_per_life_year"
    )
    assert ratios["brief"].tolist() == pytest.approx(ratios["drug"].tolist(), rel=0.15)


@pytest.mark.parametrize(
    ("settings", "years", "keys", "words"),
    [
        ("bmi_trend = 'level'", "'all'", f"hold_bmi_at = 2025\n{TIMING}", "no rise to halt"),
        ("", "'all'", f"hold_bmi_at = 2000\n{TIMING}", "BMI is not known before 2009"),
        ("", "'all'", "hold_bmi_at = 2025", "no year after 2025"),
        ("", "[2019, 2150]", "shift_bmi = -1", "to 2100 at most"),
        ("follow_until = 2040", "'all'", f"shift_bmi = -1\n{TIMING}", "2040 is before the last"),
    ],
)
def test_a_future_that_cannot_be_followed_is_refused(
    shared, tmp_path, settings, years, keys, words
):
    write_series(tmp_path)
    study = f"""{settings}\n[[mortality]]\npath = '{shared}/data/hmd/USA.*'
        [[survey]]\nid = 'us'\npath = 'people.csv'\npopulation = 'USA'\nyears = {years}
        [[scenario]]\nid = 'ours'\n{keys}"""
    assert words in refusal(build, tmp_path, study)
