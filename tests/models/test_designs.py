"""Made-up surveys of every design and kind. These tests need no real file."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from support import MORTALITY, REFERENCE, beside, build, query, refusal, value, write

PEOPLE = pd.read_csv(REFERENCE / "simulated_respondents.csv")
DESIGNS = {
    "adjust": [],
    "certainty": [],
    "strata_only": ["psu"],
    "weights_only": ["psu", "stratum"],
    "unweighted": ["psu", "stratum", "survey_weight"],
}
HOSTILE = "=1+1 <b>[red]{{ 7 * 7 }}'; drop table x; -- O'Neil"
# With a risk of 2 from BMI 30, the fraction is p / (1 + p) for a prevalence of p.
RISKS = "bmi_from,bmi_below,relative_risk\n,30,1\n30,,2\n"
GROUPS = [(sex, age) for sex in ("female", "male") for age in (50, 60, 70, 80)]


def survey(folder, id_, table, extra="", population="SWE"):
    name = f"{len(list(folder.iterdir()))}.csv"
    write(folder / name, table if isinstance(table, str) else table.to_csv(index=False))
    measure = "" if "bmi_measure" in extra else "bmi_measure = 'measured'"
    extra += "\nscale_deaths = false" * ("bmi_table" not in extra)
    return f"""[[survey]]\nid = '''{id_}'''\npath = '{name}'\npopulation = '{population}'
        mortality_year = 2006\n{measure}\n{extra}\n"""


def shares(rows):
    return "sex,age_start,age_end,bmi_from,bmi_below,share,respondents\n" + "\n".join(rows)


def start(folder, settings=""):
    write(folder / "double.csv", RISKS)
    settings += "\nsmallest_cell = 0"
    return f"draws = 2000\n{settings}\n{MORTALITY}[[risk_set]]\npath = 'double.csv'\n"


@pytest.fixture(scope="module")
def warehouse(once):
    return once("designs_warehouse", build_warehouse)


def build_warehouse(folder):
    study = start(folder, "risk_sets = ['double', 'gbmc_2016']\nreference = 'adjust'")
    for id_, dropped in DESIGNS.items():
        extra = "simulated = true\n" + "single_psu = 'certainty'" * (id_ == "certainty")
        study += survey(folder, id_, PEOPLE.drop(columns=dropped), extra)
    study += survey(folder, HOSTILE, PEOPLE, population="FRATNP")
    study += survey(folder, "lean", PEOPLE.assign(bmi=PEOPLE["bmi"].clip(upper=24.9)))
    study += survey(folder, "under_80", PEOPLE.query("age < 80"))
    study += survey(folder, "tiny", "sex,age,bmi\nf,50,31\nf,55,22\nf,60,35\nm,30,25\n")
    sizes = ["f,50,180,81", "f,50,-1,-2", "f,50,999,999", "f,50,160,", "f,51,170,60"]
    reported = "sex,age,height_cm,weight_kg\n" + "\n".join(sizes)
    study += survey(folder, "reported", reported, "bmi_measure = 'self_reported'")
    table = "format = 'bmi_table'"
    whole = [f"{sex},50,90,30,,0.2," for sex in ("female", "male")]
    study += survey(folder, "no_error", shares(whole), table)
    cuts = [(None, 18.5), (18.5, 20), (20, 22.5), (22.5, 25), (25, 27.5), (27.5, 30), (30, 35)]
    cuts += [(35, 40), (40, None)]
    fine = [
        f"{sex},{age},{age + 10},{low or ''},{high or ''},{0.2 if low == 30 else 0.1},400"
        for sex, age in GROUPS
        for low, high in cuts
    ]
    study += survey(folder, "fine", shares(fine), table)
    halves = [f"f,{age},{age + 5},30,,{age / 200},{age}" for age in range(45, 65, 5)]
    study += survey(folder, "halves", shares(halves), table, population="ageing")
    ages = [(sex, age, 100 if age < 55 else 300) for sex in "fm" for age in range(50, 111)]
    rows = [f"ageing,2006,{sex},{age},{people},{people / 20},0.05" for sex, age, people in ages]
    header = "population,year,sex,age,exposure,deaths,death_rate"
    write(folder / "ageing.csv", "\n".join([header, *rows]))
    study += "[[mortality]]\npath = 'ageing.csv'\naccept = 'rates_do_not_rise'\n"
    return build(folder, study)


@pytest.fixture(scope="module")
def in_r():
    return pd.read_csv(REFERENCE / "prevalence_by_design.csv").query("survey_id in @DESIGNS")


def test_every_design_matches_r(warehouse, in_r):
    sql = "from prevalence where sex = 'female' and bmi_at_least = 30"
    rows = beside(warehouse, sql, in_r, ["survey_id", "age_start", "is_age_standardized"])
    for column in ("prevalence", "standard_error"):
        assert rows[column].tolist() == pytest.approx(rows[f"{column}_expected"], abs=1e-9)


def replicate_weights(people, lone, replicates=10_000):
    """The Rao-Wu bootstrap as the textbook has it: a weight for each person in each replicate."""
    rng = np.random.default_rng(1)
    defaults = {"stratum": 0, "psu": people.index, "survey_weight": 1.0}
    people = people.assign(**{k: v for k, v in defaults.items() if k not in people})
    factors = np.empty((replicates, len(people)))
    for _, stratum in people.groupby("stratum"):
        unit, units = pd.factorize(stratum["psu"])
        n = len(units)
        if n == 1:
            times = rng.choice(lone, (replicates, 1))
        else:
            times = rng.multinomial(n - 1, [1 / n] * n, replicates) * n / (n - 1)
        factors[:, stratum.index] = times[:, unit]
    return factors * people["survey_weight"].to_numpy()


@pytest.mark.parametrize("id_", DESIGNS)
def test_the_bootstrap_of_cells_agrees_with_one_of_people(warehouse, id_):
    lone = [1] if id_ == "certainty" else [0, 2]
    weights = replicate_weights(PEOPLE.drop(columns=DESIGNS[id_]), lone)
    units = len(PEOPLE) if DESIGNS[id_] else PEOPLE.groupby(["stratum", "psu"]).ngroups
    wider = stats.t.ppf(0.975, units - PEOPLE["stratum"].nunique()) / 1.96
    own = f"survey_id = '{id_}' and risk_set = 'double'"
    rows = query(warehouse, f"from attributable_fractions where {own}")
    assert len(rows) == len(GROUPS)
    for row in rows.itertuples():
        domain = (PEOPLE["sex"] == row.sex) & PEOPLE["age"].between(row.age_start, row.age_end - 1)
        p = weights @ (domain & (PEOPLE["bmi"] >= 30)) / (weights @ domain)
        p = p.mean() + wider * (p - p.mean())
        limits = np.quantile(p / (1 + p), [0.025, 0.975])
        # With 2,000 draws, chance moves a limit by 1.5% to 2.5% of the interval's width.
        assert [row.lower_95, row.upper_95] == pytest.approx(limits, abs=0.08 * np.ptp(limits))


def test_draws_depend_on_the_seed_and_the_survey_alone(warehouse, tmp_path):
    """Not on the order of rows, nor on the other surveys."""
    study = start(tmp_path, "risk_sets = ['gbmc_2016', 'double']")
    shuffled = PEOPLE.sample(frac=1, random_state=1)
    for id_ in ("strata_only", "adjust"):
        study += survey(tmp_path, id_, shuffled.drop(columns=DESIGNS[id_]))
    sql = """select years_lost from life_expectancy_draws
             where survey_id in ('strata_only', 'adjust') order by survey_id, risk_set, sex, draw"""
    assert np.allclose(
        query(build(tmp_path, study), sql), query(warehouse, sql), rtol=0, atol=1e-10
    )
    other_seed = query(build(tmp_path, study, seed=1), sql)
    assert np.isclose(other_seed, query(warehouse, sql), rtol=0, atol=1e-10).mean() < 0.01


def test_nobody_above_the_optimum_loses_exactly_nothing(warehouse):
    own = "where survey_id = 'lean'"
    assert value(warehouse, f"select max(abs(years_lost)) from life_expectancy_draws {own}") == 0


def test_a_missing_age_group_gives_no_result_in_place_of_a_low_one(warehouse):
    own = "where survey_id = 'under_80'"
    assert value(warehouse, f"select count(*) from attributable_fractions {own}") == 2 * 2 * 3
    for table in ("life_expectancy_lost", "attributable_death_totals"):
        assert value(warehouse, f"select count(*) from {table} {own}") == 0
    assert not value(warehouse, f"select bool_or(is_age_standardized) from prevalence {own}")


@pytest.mark.parametrize(
    ("id_", "words"),
    [
        ("adjust", "only a single PSU in 1 of its strata (8)"),
        ("unweighted", "everyone counts equally"),
        ("under_80", "for males in the age groups from 80"),
        ("tiny", "some draws pick nobody"),
        ("tiny", "2 of its groups by measure, sex and age have fewer than 30 respondents"),
        ("no_error", "leave out sampling error"),
        ("reported", "for males in the age groups from 50, 60, 70, 80"),
    ],
)
def test_warnings(warehouse, id_, words):
    sql = f"select message from notes where subject = 'survey {id_}' and level = 'warning'"
    assert words in " ".join(query(warehouse, sql)["message"])


def test_codes_and_edges_in_height_and_weight(warehouse):
    own = "survey_id = 'reported' and bmi_measure = 'self_reported'"
    excluded = query(warehouse, f"select reason, respondents from exclusions where {own}")
    assert dict(excluded.to_numpy()) == {"missing_bmi": 2, "impossible_height_or_weight": 1}
    sql = f"select prevalence from prevalence where {own} and bmi_at_least = 25"
    assert value(warehouse, sql) == 0.5  # 81 kg at 180 cm is 25, not a hair below


def test_corrected_bmi_stands_in_for_measured(warehouse):
    sql = "select bmi_measure from samples where survey_id = 'reported' order by 1"
    assert value(warehouse, sql).tolist() == ["corrected", "self_reported"]
    sql = "select count(*) from notes where subject = 'survey reported' and message like '%common%'"
    assert value(warehouse, sql) == 0


def test_a_table_without_error_has_limits_for_what_it_borrows_and_for_the_risks(warehouse):
    rows = query(warehouse, "from life_expectancy_lost where survey_id = 'no_error'")
    assert set(zip(rows["risk_set"], rows["interval_includes"], strict=True)) == {
        ("double", "borrowed detail"),
        ("gbmc_2016", "borrowed detail and risks"),
    }
    assert (rows["lower_95"] < rows["upper_95"]).all()


def test_a_table_as_fine_as_the_analysis_borrows_nothing(warehouse):
    rows = query(warehouse, "from prevalence where survey_id = 'fine' and bmi_at_least = 30")
    assert not rows["is_borrowed"].any()
    assert rows["prevalence"].tolist() == pytest.approx([0.4] * 10)
    by_age = rows.query("not is_age_standardized")["standard_error"]
    assert by_age.tolist() == pytest.approx([np.sqrt(0.4 * 0.6 / 400)] * 8, rel=0.05)


def test_finer_ages_are_averaged_and_a_group_half_covered_is_left_out(warehouse):
    row = value(warehouse, "from prevalence where survey_id = 'halves' and bmi_at_least = 30")
    # The population has three times as many people at 55-59 as at 50-54.
    assert (row["age_start"], row["prevalence"]) == (50, pytest.approx((0.25 + 3 * 0.275) / 4))


def test_a_users_text_stays_text_and_simulated_data_are_labelled(warehouse):
    gaps = query(warehouse, "from life_expectancy_gaps where population = 'FRATNP'")
    assert set(gaps["survey_id"]) == {HOSTILE}
    assert set(gaps["input_kind"]) == {"simulated"}  # the reference is
    assert gaps["is_in_summary"].any()


def test_the_studys_options(tmp_path):
    study = start(
        tmp_path,
        """risk_sets = ['flegal_2013', 'double', 'gbmc_2016_per_5_by_age']
        target = 'reference'
        resample = 'respondents'
        age_groups = [50, 80, 90]
        standard_population = 'european_2013'""",
    )
    people = PEOPLE.drop(columns="survey_weight").assign(is_proxy=True)
    extra = "bmi_measure = 'self_reported'\nkeep_proxies = true\nbmi_range = [20, 40]"
    warehouse = build(tmp_path, study + survey(tmp_path, "s", people, extra))

    women = people.query("sex == 'female' and 50 <= age < 90 and 20 <= bmi <= 40")
    obese = (women["bmi"] >= 30).groupby(women["age"] >= 80).agg(["mean", "size"])
    own = "bmi_measure = 'self_reported' and sex = 'female'"
    sql = f"select prevalence from prevalence where {own} and bmi_at_least = 30"
    standardised = np.average(obese["mean"], weights=[34_000, 4_000])
    assert value(warehouse, f"{sql} and is_age_standardized") == pytest.approx(standardised)

    own += " and risk_set = 'double' and age_start = 50"
    limits = value(warehouse, f"from attributable_fractions where {own}")[["lower_95", "upper_95"]]
    p, n = obese.iloc[0]
    width = np.diff(limits / (1 - limits))[0]
    assert width == pytest.approx(2 * 1.96 * np.sqrt(p * (1 - p) / n), rel=0.1)

    sql = (
        "select distinct bmi_below from relative_risks where is_target and risk_set = 'flegal_2013'"
    )
    assert value(warehouse, sql) == 25
    # Ages 50-79 straddle two of this set's slopes, which apply band by band.
    sql = "select distinct age_start from attributable_fractions where risk_set like '%by_age'"
    assert sorted(value(warehouse, sql)) == [50, 80]


def test_an_export_of_relative_risks_reads_back_as_the_same_risks(built_in, tmp_path):
    names = ["gbmc_2016", "flegal_2013", "gbmc_2016_per_5_by_age"]
    exported = query(built_in, f"from relative_risks where risk_set in {tuple(names)}")
    exported.assign(risk_set="copy_" + exported["risk_set"]).to_csv(tmp_path / "copies.csv")
    study = start(tmp_path, f"risk_sets = {names + [f'copy_{name}' for name in names]}")
    study += "[[risk_set]]\npath = 'copies.csv'\n"
    whole = shares([f"{sex},50,90,30,,0.2," for sex in ("female", "male")])
    warehouse = build(tmp_path, study + survey(tmp_path, "s", whole, "format = 'bmi_table'"))
    rows = query(warehouse, "from life_expectancy_lost where sex = 'male'").set_index("risk_set")
    rows["width"] = rows["upper_95"] - rows["lower_95"]
    for name in names:
        original, copy = rows.loc[name], rows.loc[f"copy_{name}"]
        assert copy["years_lost"] == pytest.approx(original["years_lost"])
        assert copy["width"] == pytest.approx(original["width"], rel=0.1)
        assert copy["is_risk_approximated"] == original["is_risk_approximated"]


@pytest.mark.parametrize(
    ("table", "extra", "words"),
    [
        (PEOPLE, "single_psu = 'fail'", "only a single PSU in 1 of its strata (8)"),
        (PEOPLE.assign(age=30), "", "excluded as outside_age_groups (900)"),
    ],
    ids=["lone PSU", "nobody left"],
)
def test_faults_that_the_models_find_are_bad_input(tmp_path, table, extra, words):
    study = start(tmp_path, "risk_sets = ['double']") + survey(tmp_path, "s", table, extra)
    assert words in refusal(build, tmp_path, study, draws=2)
    assert not (tmp_path / "lifegap.duckdb").exists()
