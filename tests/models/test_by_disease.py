"""Deaths, illness and healthy years by disease, against a calculation from each person's BMI."""

import numpy as np
import pandas as pd
import pytest

from fixtures.by_disease import (
    BRAZIL_AND_INDIA,
    COSTS,
    MEDIAN_BMI,
    MORTALITY,
    SETTINGS,
    YLD,
    bmis,
    exported,
    survey_of,
    write_mortality,
)
from support import build, query, refusal, value, write

# The export's names, with those in the table of risks and our own.
DISEASES = {
    "Diabetes mellitus": ("Diabetes mellitus type 2", "type 2 diabetes"),
    "Ischemic heart disease": ("Ischaemic heart disease", "ischaemic heart disease"),
    "Ischemic stroke": ("Ischaemic stroke", "ischaemic stroke"),
}
WHOLE = "risk_set = 'gbd_2019' and scenario_id is null and level = 'all' and age_start is null"
CASES = [(place, sex) for place in MEDIAN_BMI for sex in ("female", "male")]


def plain(shared, place, sex, cap=22.5):
    """The export's rows, with the fraction that goes if nobody's BMI is above `cap`."""
    rows = exported(shared / "data" / BRAZIL_AND_INDIA).query("location == @place and sex == @sex")
    risks = pd.read_csv(shared / "figures/gbd_2019_bmi_relative_risks.csv")
    ratios = risks.set_index(["cause", "age_start"])["rr"].sort_index()
    above = np.clip(bmis(MEDIAN_BMI[place]), 22.5, 50) - 22.5

    def fraction(row):
        if row.cause not in DISEASES or not 20 <= row.age < 90:
            return 0
        ratio = ratios[DISEASES[row.cause][0], row.age].item()
        return 1 - np.mean(ratio ** (np.minimum(above, cap - 22.5) / 5)) / np.mean(
            ratio ** (above / 5)
        )

    reference = pd.read_csv(shared / "figures/gbd_2019_reference_life_table.csv")
    years = np.interp(rows["age"] + 2.5, reference["age"], reference["life_expectancy"])
    ours = rows["cause"].map({name: names[1] for name, names in DISEASES.items()})
    return rows.assign(
        fraction=list(map(fraction, rows.itertuples())),
        disease=ours,
        daly=rows[YLD] + rows["Deaths"] * years,
        cost=rows["Prevalence"] * ours.map(COSTS),
    )


def healthy_life_expectancy(death_rates, yld_rates):
    """Sullivan's method at age 20, with constant rates in each five years and from 95."""
    alive, years = 1, 0
    for age in range(20, 100, 5):
        surviving = np.exp(-5 * death_rates[age]) if age < 95 else 0
        years += alive * (1 - surviving) / death_rates[age] * (1 - yld_rates[age])
        alive *= surviving
    return years


def estimates(database, place, sex, where=WHOLE):
    sql = f"from estimates where survey_id = '{place[:5]}' and sex = '{sex}' and {where}"
    return query(database, sql).set_index(["measure", "cause"]).sort_index()


@pytest.mark.parametrize(("place", "sex"), CASES)
def test_each_count_matches_a_plain_calculation(shared, by_disease, place, sex):
    rows, found = plain(shared, place, sex), estimates(by_disease, place, sex)["estimate"]
    for measure, column in {
        "attributable_deaths": "Deaths",
        "attributable_cases": "Incidence",
        "attributable_prevalent_cases": "Prevalence",
        "attributable_yld": YLD,
        "attributable_daly": "daly",
        "attributable_cost": "cost",
    }.items():
        expected = (rows["fraction"] * rows[column]).groupby(rows["disease"]).sum(min_count=1)
        expected = {"all causes": expected.sum(), **expected.dropna()}
        assert found[measure].drop("other", errors="ignore").to_dict() == pytest.approx(
            expected, rel=0.01
        ), measure


@pytest.mark.parametrize(("place", "sex"), CASES)
def test_healthy_years_match_sullivans_method(shared, by_disease, place, sex):
    rows = plain(shared, place, sex)
    whole = rows[rows["cause"] == "All causes"].set_index("age")
    before = [whole[column] / whole["people"] for column in ("Deaths", YLD)]
    after = [
        (whole[column] - (rows["fraction"] * rows[column]).groupby(rows["age"]).sum())
        / whole["people"]
        for column in ("Deaths", YLD)
    ]
    expected = healthy_life_expectancy(*after) - healthy_life_expectancy(*before)
    found = estimates(by_disease, place, sex)["estimate"]
    assert found["healthy_years_lost", "all causes"] == pytest.approx(expected, rel=0.01)
    by_disease = found["healthy_years_lost"].drop("all causes")
    assert set(by_disease.index) == {names[1] for names in DISEASES.values()}


def test_a_level_has_its_peoples_excess_risk_over_everyones_mean_risk(by_disease):
    people = bmis(MEDIAN_BMI["Brazil"])
    risks = np.array([1.51, 1.13, 1, 1.07, 1.2, 1.45, 1.94, 2.76])
    risks = risks[np.searchsorted([18.5, 20, 25, 27.5, 30, 35, 40], people, "right")]
    excess = np.where(people >= 25, risks - 1, 0)
    where = "risk_set = 'gbmc_2016' and scenario_id is null and age_start is null"
    rows = estimates(by_disease, "Brazil", "both", where).loc["attributable_deaths"]
    found = rows.set_index("level")["estimate"]
    assert (found / found["all"]).to_dict() == pytest.approx(
        {
            "all": 1,
            "bmi_under_25": 0,
            "bmi_25_to_30": excess[people < 30].sum() / excess.sum(),
            "bmi_30_and_over": excess[people >= 30].sum() / excess.sum(),
        }
    )


def test_every_set_has_deaths_by_level_and_only_the_set_by_disease_has_dalys(by_disease):
    sql = """
        select measure, list(distinct risk_set) as sets from estimates
        where level = 'bmi_25_to_30' and estimate > 0 group by measure
    """
    sets = query(by_disease, sql).set_index("measure")["sets"].map(set)
    assert sets["attributable_daly"] == {"gbd_2019"} and len(sets) == 2
    assert {"gbd_2019", "gbmc_2016", "psc_2009_per_5"} <= sets["attributable_deaths"]


def test_the_estimate_by_disease_leads_and_says_what_it_lacks(by_disease):
    headline = query(by_disease, "from headline")
    assert len(headline) == 4 and set(headline["risk_set"]) == {"gbd_2019"}
    assert headline["marks"].str.contains("broader_cause.*some_diseases").all()
    assert query(by_disease, "from risk_sets where is_by_cause")["risk_set"].tolist() == [
        "gbd_2019"
    ]
    assert value(by_disease, "select count(*) from notes where message like '%kidney%'") >= 1
    unit = value(by_disease, "select unit from measures where measure = 'attributable_cost'")
    assert unit == "USD a year"


def test_every_measure_has_an_interval_and_a_costs_limits_widen_its_own(by_disease):
    rows = estimates(by_disease, "Brazil", "female").drop("other", level="cause")
    assert (rows["lower_95"] < rows["estimate"]).all() and (
        rows["estimate"] < rows["upper_95"]
    ).all()
    assert rows["interval_includes"].str.contains("disease rates").all()
    low = (rows["lower_95"] / rows["estimate"]).unstack("measure")
    costs, cases = low["attributable_cost"], low["attributable_prevalent_cases"]
    assert costs["type 2 diabetes"] == pytest.approx(cases["type 2 diabetes"])
    assert costs["ischaemic heart disease"] < 0.85 * cases["ischaemic heart disease"]


def test_a_scenario_averts_illness_too(shared, by_disease):
    whole = estimates(by_disease, "Brazil", "male")
    of = "risk_set = 'gbd_2019' and scenario_id = '{}'".format
    columns = ["estimate", "lower_95", "upper_95"]
    optimum = estimates(by_disease, "Brazil", "male", of("optimum"))
    pd.testing.assert_frame_equal(optimum[columns], whole[columns], rtol=1e-9)
    rows = plain(shared, "Brazil", "male", cap=27.5)
    capped = estimates(by_disease, "Brazil", "male", of("cap"))["estimate"]
    expected = (rows["fraction"] * rows["daly"]).sum()
    assert capped["attributable_daly", "all causes"] == pytest.approx(expected, rel=0.02)


def test_with_every_death_attributed_dalys_are_ihmes_own(shared, tmp_path):
    """The fraction is 0.99, from a risk of 100 for all. One place has no YLD for all causes."""
    folder = shared / "data/gbd/saudi-arabia-2019"
    counts = exported(*folder.glob("*.csv*")).query("year == 2019")
    write_mortality(tmp_path, counts)
    risks = "cause,bmi_from,bmi_below,relative_risk\n"
    write(
        tmp_path / "own.csv",
        risks + "Ischemic heart disease,,25,1\nIschemic heart disease,25,,100\n",
    )
    study = f"""{SETTINGS}
        draws = 0
        risk_sets = ["own"]
        {MORTALITY}
        [[causes]]
        path = '{folder}'
        [[risk_set]]
        path = "own.csv"
        accept = ["risks_too_high"]
        {survey_of(tmp_path, "Saudi Arabia", np.linspace(26, 34, 10))}
    """
    database = build(tmp_path, study)
    found = estimates(database, "Saudi", "both", "level = 'all' and age_start is null")["estimate"]
    theirs = counts.query("cause == 'Ischemic heart disease' and 20 <= age < 90")
    expected = theirs["DALYs (Disability-Adjusted Life Years)"].sum()
    assert found["attributable_daly", "all causes"] / 0.99 == pytest.approx(expected, rel=0.02)
    assert query(database, "from estimates where measure = 'healthy_years_lost'").empty


def test_without_disability_healthy_years_are_years_and_a_place_without_causes_stays(
    shared, tmp_path
):
    export = pd.read_csv(shared / "data" / BRAZIL_AND_INDIA).query("location != 'Colombia'")
    export = export[export["measure"].isin(["Deaths", YLD])]
    export.loc[export["measure"] == YLD, ["val", "lower", "upper"]] = 0
    export.to_csv(tmp_path / "export.csv", index=False)
    write_mortality(tmp_path, exported(shared / "data" / BRAZIL_AND_INDIA))
    surveys = "".join(
        survey_of(tmp_path, name, bmis(26)[::8]) for name in (*MEDIAN_BMI, "Colombia")
    )
    study = f'{SETTINGS}draws = 20\n{MORTALITY}[[causes]]\npath = "export.csv"\n{surveys}'
    database = build(tmp_path, study)
    rows = estimates(database, "India", "male")[["estimate", "lower_95", "upper_95"]]
    pd.testing.assert_frame_equal(
        rows.loc["healthy_years_lost"], rows.loc["years_lost"].drop("other"), rtol=1e-9
    )
    assert not {"attributable_cases", "attributable_cost"} & set(rows.index.levels[0])
    headline = query(database, "select distinct survey_id, risk_set from headline")
    assert dict(headline.to_numpy()) == {
        "Brazi": "gbd_2019",
        "India": "gbd_2019",
        "Colom": "gbmc_2016",
    }
    sql = "select distinct survey_id from population_ranks where risk_set = 'gbd_2019'"
    assert set(value(database, sql)) == {"Brazi", "India"}


def test_the_build_warns_if_too_few_places_have_causes_to_count_by_disease(shared, tmp_path):
    export = exported(shared / "data" / BRAZIL_AND_INDIA)
    write_mortality(tmp_path, export)
    rows = pd.read_csv(shared / "data" / BRAZIL_AND_INDIA)
    rows.query("location == 'Brazil'").to_csv(tmp_path / "export.csv", index=False)
    surveys = "".join(survey_of(tmp_path, name, bmis(26)[::8]) for name in MEDIAN_BMI)
    study = f'{SETTINGS}draws = 0\n{MORTALITY}[[causes]]\npath = "export.csv"\n{surveys}'
    database = build(tmp_path, study)
    assert value(database, "select distinct risk_set from headline") == "gbmc_2016"
    warning = value(database, "select message from notes where subject = 'causes'")
    assert "only 50% of the study's places and years have deaths by disease" in warning


@pytest.mark.parametrize(
    ("costs", "words"),
    [
        ('{ "type 2 diabetis" = 4500 }', "Did you mean 'type 2 diabetes'?"),
        ('{ "type 2 diabetes" = [4500, 5000, 6000] }', "as in [3000, 2200, 4100]"),
        ('{ "Ischemic stroke" = 1, "ischaemic stroke" = 2 }', "has a cost already"),
    ],
)
def test_a_cost_that_cannot_be_used_is_refused(shared, tmp_path, costs, words):
    export = shared / "data" / BRAZIL_AND_INDIA
    write_mortality(tmp_path, exported(export))
    survey = survey_of(tmp_path, "India", [24])
    study = f"disease_costs = {costs}\n{MORTALITY}[[causes]]\npath = '{export}'\n{survey}"
    assert words in refusal(build, tmp_path, study)
