"""A user's own risk factors, on made-up surveys whose answers can be worked out by hand."""

import re

import numpy as np
import pandas as pd
import pytest

import lifegap
from fixtures.by_disease import BRAZIL_AND_INDIA, exported, write_mortality
from lifegap.ingest.causes.names import partition
from lifegap.ingest.causes.placing import Placer
from lifegap.ingest.causes.tables import GHE, TOTAL, CauseTable
from lifegap.ingest.causes.years import Period
from lifegap.ingest.reading import FileRead
from lifegap.load.factors.risks import smoking_causes
from support import CHECKOUT, MORTALITY, build, query, refusal, run, value, write

WHOLE = "age_start is null and cause = 'all causes' and level = 'all'"
INACTIVE = {"Brazil": 0.5, "India": 0.25}


def people(inactive):
    """In each sex and age, 80 answer and 4 do not. Half of the inactive have no BMI."""
    answers = [2] * int(80 * inactive) + [1] * int(80 * (1 - inactive)) + [9] * 4
    rows = [
        {
            "sex": sex,
            "age": age,
            "bmi": None if answer == 2 and n % 2 else (22.0, 33.0)[n % 4 < 2],
            "moves": answer,
            "smoker": 1 + n % 4,
            # The village has four people who answer, and so is withheld, and the city with it.
            "home": "village" if n >= 76 else "town" if n % 3 else "city",
        }
        for sex in ("female", "male")
        for age in (55, 65, 75, 85)
        for n, answer in enumerate(answers)
    ]
    return pd.DataFrame(rows)


def cohort():
    rng, size = np.random.default_rng(1), 2000
    smoking = rng.integers(0, 3, size)
    months = rng.exponential(300 / np.array([1, 1.4, 2.5])[smoking])
    return pd.DataFrame(
        {
            "sex": rng.choice(["female", "male"], size),
            "age": rng.integers(50, 70, size),
            "bmi": rng.uniform(20, 40, size),
            "smoking": np.array(["never", "former", "current"])[smoking],
            "follow_up_months": np.ceil(np.minimum(months, 120)),
            "died": (months < 120) * 1,
        }
    )


@pytest.fixture(scope="module")
def own(shared, once):
    """Brazil from Parquet that is scanned and India from text, with illness by disease."""

    def make(folder):
        export = shared / "data" / BRAZIL_AND_INDIA
        write_mortality(folder, exported(export))
        (folder / "brazil").mkdir()
        for sex, part in people(INACTIVE["Brazil"]).groupby("sex"):
            part.to_parquet(folder / f"brazil/{sex}.parquet")
        people(INACTIVE["India"]).to_csv(folder / "india.csv", index=False)
        write(
            folder / "inactivity.csv",
            """risk_set,cause,level,relative_risk,lower_95,upper_95
            all,,inactive,1.5,1.3,1.73\nheart,Ischemic heart disease,inactive,2,,""",
        )
        cohort().to_csv(folder / "cohort.csv", index=False)
        write(folder / "salt.csv", "level,relative_risk\nlow,1\nhigh,1.2")
        shares = [
            f"Brazil,{sex},{ages},high,{share},{share - 0.05:.2f},{share + 0.05:.2f}"
            for sex in ("female", "male")
            for ages, share in (("50-59", 0.5), ("60+", 0.4))
        ]
        header = "population,sex,age,level,share,lower_95,upper_95"
        write(folder / "salty.csv", "\n".join([header, *shares]))
        survey = """bmi_measure = "measured"\ncolumns = { smoking = "smoker" }
            codes = { never = [1, 2], former = [3], current = [4] }"""
        study = f"""draws = 200\nrisk_sets = ["gbmc_2016"]\nreference = "india"
            [[mortality]]\npath = "deaths.csv"
            [[causes]]\npath = '{export}'
            [[survey]]\nid = "brazil"\npath = "brazil"\npopulation = "Brazil"\n{survey}
            [[survey]]\nid = "india"\npath = "india.csv"\npopulation = "India"\nby = "home"
            {survey}
            [[cohort]]\nid = "ours"\npath = "cohort.csv"\nsimulated = true
            [[factor]]\nid = "inactivity"\ncolumn = "moves"\nrisks = "inactivity.csv"
            levels = {{ active = [1], inactive = [2] }}
            [[factor]]\nid = "salt"\nshares = "salty.csv"\nrisks = "salt.csv"
            [[factor]]\nid = "smoking"\nrisk_sets = ["ours_smoking"]"""
        return build(folder, study)

    return once("own_factors", make)


def estimates(database, condition, index):
    sql = f"from estimates where subgroup = 'all' and {condition}"
    return query(database, sql).set_index(index)["estimate"]


def test_someone_with_no_bmi_counts_and_someone_with_no_answer_does_not(own):
    rows = f"{WHOLE} and risk_set = 'all' and measure = 'share_of_deaths' and sex = 'both'"
    expected = {place: 1 - 1 / (1 + 0.5 * share) for place, share in INACTIVE.items()}
    assert estimates(own, rows, "place").to_dict() == pytest.approx(expected)
    note = value(own, "select distinct cause from notes where cause like '%none of the levels%'")
    assert note.startswith("4.8% of its answers for inactivity")


def test_risks_by_disease_give_illness_too_and_by_level(own, shared):
    counts = exported(shared / "data" / BRAZIL_AND_INDIA)
    heart = counts.query("location == 'Brazil' and cause == 'Ischemic heart disease'")
    cases = heart["Prevalence"][heart["age"].between(50, 85)].sum()
    rows = "risk_set = 'heart' and place = 'Brazil' and sex = 'both' and level = 'inactive'"
    found = estimates(own, f"{rows} and age_start is null and cause = 'all causes'", "measure")
    assert found["attributable_prevalent_cases"] == pytest.approx(cases / 3, rel=1e-4)
    assert found["share_of_people"] == pytest.approx(0.5)
    assert {"attributable_daly", "attributable_yll", "standardized_rate"} < set(found.index)


def test_a_table_of_shares_has_its_limits_and_says_where_its_ages_are_coarse(own):
    sql = """from estimates where factor = 'salt' and level = 'high' and sex = 'male'
        and measure = 'share_of_people' and age_start is not null order by age_start"""
    rows = query(own, sql)
    assert set(rows["place"]) == {"Brazil"}
    assert rows["estimate"].tolist() == pytest.approx([0.5, 0.4, 0.4, 0.4])
    assert (rows["upper_95"] - rows["lower_95"]).tolist() == pytest.approx([0.1] * 4, rel=0.2)
    assert rows["marks"].tolist() == ["published_table", *["coarse_ages,published_table"] * 3]


def test_a_cohorts_fit_serves_as_the_risks_of_smoking(own):
    terms = """select term, exp(estimate) as risk from model_coefficients
        where model = 'cox' and sample = 'all'"""
    risks = query(own, terms).set_index("term")["risk"]
    mean_risk = 0.5 + 0.25 * risks["smoking_former"] + 0.25 * risks["smoking_current"]
    sql = f"from estimates where {WHOLE} and factor = 'smoking' and subgroup = 'all'"
    rows = query(own, f"{sql} and measure = 'share_of_deaths'")
    assert rows["estimate"].tolist() == pytest.approx([1 - 1 / mean_risk] * 6)
    assert all("simulated" in marks for marks in rows["marks"])


def test_a_group_in_which_too_few_answer_is_withheld(own):
    sql = "select distinct subgroup from estimates where place = 'India' and factor = '{}'"
    assert set(query(own, sql.format("smoking"))["subgroup"]) == {"all", "city", "town", "village"}
    assert set(query(own, sql.format("inactivity"))["subgroup"]) == {"all", "town"}


def test_a_factors_years_in_a_gap_are_its_mean_gain_alone_and_after_the_other(own):
    sets = "risk_set in ('gbmc_2016', 'all', 'gbmc_2016+all')"
    rows = f"{WHOLE} and {sets} and measure = 'years_lost' and sex = 'male'"
    gains = estimates(own, rows, ["factor", "place"])
    of_bmi, of_other, of_both = (gains[name] for name in ("bmi", "inactivity", "bmi+inactivity"))
    means = {"bmi": of_bmi + (of_both - of_other), "inactivity": of_other + (of_both - of_bmi)}
    expected = {name: (years["India"] - years["Brazil"]) / 2 for name, years in means.items()}
    gap = value(own, "select gap_years from life_expectancy_gaps where sex = 'male'")
    expected["unexplained"] = gap - (of_both["India"] - of_both["Brazil"])
    sql = "from life_expectancy_gaps_by_factor where sex = 'male' and risk_set = 'gbmc_2016+all'"
    assert query(own, sql).set_index("factor")["years_explained"].to_dict() == pytest.approx(
        expected
    )


def test_whos_estimates_serve_smoking_by_their_names_but_only_with_lung_cancer():
    deaths = {
        TOTAL: 100,
        "Trachea, bronchus, lung cancers": 8,
        "Chronic obstructive pulmonary disease": 5,
        "ischaemic heart disease": 20,
        "stroke": 10,
    }

    def placed(labels):
        figures = pd.DataFrame({(35, 999): {label: float(deaths[label]) for label in labels}})
        files = [FileRead(None, GHE, 0)]
        tables = [CauseTable("POL", 2019, 2019, sex, files, figures) for sex in ("female", "male")]
        return Placer("smoking", partition(smoking_causes())).choose(tables, Period(2019, 2019))

    found = placed(deaths).figures[0]
    assert {name: figure.values[0] for name, figure in found.items() if figure.values[0]} == {
        "lung cancer": 8,
        "chronic airway obstruction": 5,
        "ischaemic heart disease": 20,
        "stroke": 10,
        "other": 57,
    }
    assert found["chronic airway obstruction"].is_broader
    assert placed([label for label in deaths if "lung" not in label]) is None


SURVEY = f"""{MORTALITY}[[survey]]\nid = "us"\npath = "people.csv"\npopulation = "USA"
    bmi_measure = "measured"\nmortality_year = 2006\n[[factor]]\n"""
MOVES = 'id = "inactivity"\nrisks = "risks.csv"\ncolumn = "moves"\n'
LEVELS = "levels = { active = [1], inactive = [2] }"


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            MOVES + "levels = { active = [1], inactive = [2], idle = [9] }",
            "risks.csv: it has no risk for the level 'idle'",
        ),
        (
            MOVES + "levels = { active = [1], lazy = [2] }",
            "'inactive' is not a level of the factor",
        ),
        (MOVES + "levels = { inactive = [2], active = [1] }", "'inactive' is the factor's first"),
        (MOVES + "levels = { active = [1, 2], inactive = [2] }", "2 stands for both active and in"),
        (
            MOVES + 'levels = { active = "<3", inactive = ">1" }',
            "'2' is in two levels of inactivity",
        ),
        (MOVES.replace("moves", "mvoes") + LEVELS, "no survey has its column, 'mvoes'"),
        (MOVES.partition("column")[0] + LEVELS, "[[factor]] 'inactivity': it has no column"),
        ('id = "smoking"', "no survey has its column, 'smoking', and the study has no causes"),
        ('id = "smoking"\nrisk_sets = ["smoking_nhans"]', "Did you mean"),
        ('id = "bmi"', "its id is taken"),
    ],
)
def test_a_mistake_is_refused_with_its_cause(tmp_path, keys, message):
    people(0.5).to_csv(tmp_path / "people.csv", index=False)
    write(tmp_path / "risks.csv", "level,relative_risk\nactive,1\ninactive,1.5")
    assert message in refusal(build, tmp_path, SURVEY + keys, load_only=True)


def test_a_level_that_was_forgotten_stops_the_build_with_exit_2(tmp_path):
    people(0.5).to_csv(tmp_path / "people.csv", index=False)
    write(tmp_path / "risks.csv", "level,relative_risk\ninactive,1.5")
    levels = "levels = { active = [1], inactive = [9] }"
    write(tmp_path / "lifegap.toml", 'risk_sets = ["gbmc_2016"]\n' + SURVEY + MOVES + levels)
    result = run(tmp_path, "build", "--draws", 0)
    assert result.returncode == 2
    assert "47.6% of its answers for inactivity are codes that are in none of" in result.stderr


def test_the_guides_example_gives_the_figures_that_it_quotes(shared, tmp_path):
    guide = (CHECKOUT / "docs/guides/factors.md").read_text("utf-8")
    example = guide.partition("## A factor of your own")[2]
    study, risks, sql = (
        re.search(rf"```{kind}\n(.*?)```", example, re.DOTALL)[1] for kind in ("toml", "csv", "sql")
    )
    path = write(tmp_path / "inactivity.csv", risks).path
    file = write(tmp_path / "ohio.toml", study.replace('"inactivity.csv"', f"'{path}'")).path
    built = lifegap.build(file, data=shared / "data", out=tmp_path / "ohio.duckdb", draws=0)
    rows = query(built, sql)
    assert len(rows) == 3
    for row in rows.itertuples():
        assert f"| `{row.factor}` | {round(row.estimate, -2):,.0f} |" in example
