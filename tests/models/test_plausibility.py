"""Each mistake fails its own check, which stops the build unless it is accepted."""

import re
import shutil
import tomllib
from html import unescape

import numpy as np
import pandas as pd
import pytest

from lifegap.ingest.mistakes import CHECKS
from lifegap.ingest.respondents.replicates import default_scale, misfit
from lifegap.output import toml_value
from made_up_offices import AGES, SEXES, ex, qx, text
from support import CHECKOUT, query, run, write

# Each subject has one mistake, and these words in a warning.
SURVEYS = {
    "half_lack_weights": "46% of those with a BMI have no survey weight",
    "some_in_pounds": "some weights seem to be in pounds",
    "survey_sexes_swapped": "its women average 177 cm and its men 164 cm",
    "jackknife_as_bootstrap": 'be 0.16 times what they should be. They would fit "jk1"',
    "scanned_pounds": "some weights seem to be in pounds",
    "zero_weights": "50% of those with a BMI have no survey weight, or one of 0",
    "few_pounds": "some weights seem to be in pounds",
    "some_kilograms": "such as kilograms among pounds",
    "some_metres": "left out as impossible_height_or_weight",
    "no_heights": "left out as missing_bmi",
    "no_ages": "left out as missing_age",
    "no_sexes": "left out as missing_sex",
    "pregnant_men": "10 of its men and 0 of its women are pregnant",
    "height_999": "12 of its adults have a height of 999 cm",
    "pounds_999": "12 of its adults have a weight of 453.14 kg (999 lb)",
    "bmi_99": "12 of its adults have a BMI of 99.99",
    "age_99": "12 of its adults have an age of 99",
    "weight_of_nines": "12 of its adults have a survey weight of 99999",
    "of_1985": "its deaths of 2016 lie 31 years from the survey",
    "scanned_1985": "its deaths of 2016 lie 31 years from the survey",
    "said_1990": "its deaths of 2016 lie 26 years from the survey",
    "undated_1985": "its deaths of 2016 lie 31 years from the survey",
    "lost_year": "nobody surveyed in 2016 has a BMI",
    "scanned_lost_year": "nobody surveyed in 2016 has a BMI",
}
OTHERS = {
    "risk set risks_as_percent": "it has a relative risk of 99, far above",
    "risk set excesses": "it has a relative risk of 0.11, far below",
    "risk set inverted": "its ratios seem to be upside down",
    "cohort follow_up_in_years": "its follow-up seems to be in years",
    "cohort in_weeks": "or its follow-up to be in weeks or days",
    "cohort alive_as_dead": "died and alive seem to be swapped",
    "cohort months_dropped": "ends within drop_first_years",
    "cohort survivors_unfollowed": "left out as missing_follow_up",
    "cohort swapped": "the sexes seem to be swapped",
    "population qx_as_mx": "but its table says",
}
EXPECTED = {f"survey {name}": words for name, words in SURVEYS.items()} | OTHERS
# The check that each subject fails. The other subjects are only warned.
FAILING = {
    "missing_weights": ["half_lack_weights", "zero_weights"],
    "mixed_units": ["some_in_pounds", "scanned_pounds", "few_pounds", "some_kilograms"],
    "sexes_swapped": ["survey_sexes_swapped", "pregnant_men", "swapped"],
    "wrong_replicate_method": ["jackknife_as_bootstrap"],
    "impossible_values": ["some_metres"],
    "code_for_no_answer": ["height_999", "pounds_999", "bmi_99", "age_99", "weight_of_nines"],
    "years_apart": ["undated_1985"],
    "risks_too_high": ["risks_as_percent"],
    "risks_too_low": ["excesses"],
    "risks_inverted": ["inverted"],
    "too_many_deaths": ["follow_up_in_years"],
    "too_few_deaths": ["in_weeks"],
    "died_swapped": ["alive_as_dead"],
    "life_expectancy_differs": ["qx_as_mx"],
}
CHECK_OF = {name: check for check, names in FAILING.items() for name in names}


def entry(kind, **keys):
    if (keys.get("id") or keys["population"]) in CHECK_OF:
        keys["accept"] = list(CHECKS)
    return f"[[{kind}]]\n" + "".join(f"{key} = {toml_value(own)}\n" for key, own in keys.items())


def every(rows, step, column, value):
    return rows.assign(**{column: rows[column].mask(rows.index % step == 0, value)})


def mistaken_surveys(people):
    pounds = people.assign(weight_lb=people["weight_kg"] / 0.45359237).drop(columns="weight_kg")
    bmi = people.eval("bmi = weight_kg / (height_cm / 100) ** 2")
    enlarged = bmi.eval("survey_weight = 2.5 * survey_weight")
    men = people.index[people["sex"] == "male"]
    return {
        "zero_weights": every(people, 2, "survey_weight", 0),
        "few_pounds": every(people, 25, "weight_kg", pounds["weight_lb"]),
        "some_kilograms": every(pounds, 5, "weight_lb", people["weight_kg"]),
        "some_metres": every(people, 10, "height_cm", people["height_cm"] / 100),
        "no_heights": every(people, 3, "height_cm", None),
        "no_ages": every(people, 3, "age", None),
        "no_sexes": every(people, 3, "sex", None),
        "pregnant_men": people.assign(is_pregnant=people.index.isin(men[:10])),
        "height_999": every(people, 100, "height_cm", 999),
        "pounds_999": every(pounds, 100, "weight_lb", 999),
        "bmi_99": every(bmi, 100, "bmi", 99.99),
        "age_99": every(people, 100, "age", 99),
        "weight_of_nines": every(people, 100, "survey_weight", 99999),
        "of_1985": people.assign(Year=1985),
        "lost_year": every(every(bmi.assign(year=2015), 10, "year", 2016), 10, "bmi", None),
        # These are no mistakes.
        "subsample": every(every(enlarged, 2, "survey_weight", 0), 2, "bmi", None),
        "of_2010": people.assign(year=2010),
    }


def mistaken_cohorts(in_years):
    cohort = in_years.eval("follow_up_months = 12 * follow_up_months")
    months = cohort["follow_up_months"]
    return {
        "follow_up_in_years": in_years,
        "in_weeks": cohort.assign(follow_up_months=months * 4.35),
        "alive_as_dead": cohort.eval("died = 1 - died"),
        "months_dropped": cohort.assign(follow_up_months=months.mask(cohort.index % 2 == 0, 100)),
        "survivors_unfollowed": cohort.assign(follow_up_months=months.where(cohort["died"] == 1)),
        "swapped": cohort.replace({"sex": {"male": "female", "female": "male"}}),
        "clean": cohort,
    }


def survey_entries(cases, folder):
    (base,) = tomllib.loads((cases / "base/lifegap.toml").read_text())["survey"]
    for name in ("base", *list(SURVEYS)[:4]):
        (keys,) = tomllib.loads((cases / name / "lifegap.toml").read_text())["survey"]
        yield keys | {"id": name, "path": str(cases / name / "people.csv")}
    tables = mistaken_surveys(pd.read_csv(cases / "base/people.csv"))
    for name, rows in tables.items():
        rows.to_csv(folder / f"{name}.csv", index=False)
        yield base | {"id": name, "path": f"{name}.csv"}
    scanned = {"pounds": "few_pounds", "1985": "of_1985", "lost_year": "lost_year"}
    for name, source in scanned.items():
        tables[source][:600].to_parquet(folder / f"{name}_a.parquet")
        tables[source][600:].to_parquet(folder / f"{name}_b.parquet")
        yield base | {"id": f"scanned_{name}", "path": f"{name}_*.parquet"}
    yield base | {"id": "said_1990", "path": "of_2010.csv", "year": 1990}
    undated = {key: value for key, value in base.items() if key != "mortality_year"}
    yield undated | {"id": "undated_1985", "path": "of_1985.csv"}
    for population in ("qx_as_mx", "qx", "ons"):
        yield base | {
            "id": f"of_{population}",
            "path": "of_2010.csv",
            "population": population,
            "mortality_year": 2019,
        }


def life_table_entries(cases, folder):
    """Tables that give their own life expectancy. One calls its probabilities rates."""
    rows = [[2019, sex, age, qx(sex, age), ex(sex, age)] for sex in SEXES for age in AGES]
    write(folder / "qx.csv", text([["year", "sex", "age", "qx", "ex"], *rows]))
    # Over five years of age, a probability is nearly five times the rate.
    fives = [
        [2019, sex, age, 1 - np.prod([1 - qx(sex, age + n) for n in range(5)]), ex(sex, age)]
        for sex in SEXES
        for age in range(50, 100, 5)
    ]
    write(folder / "qx_as_mx.csv", text([["year", "sex", "age", "mx", "ex"], *fives]))
    for name in ("qx", "qx_as_mx"):
        yield {"path": f"{name}.csv", "population": name}
    yield {"path": str(cases / "ons/nationallifetables3yruk.xlsx"), "population": "ons"}


@pytest.fixture(scope="module")
def built(shared, once):
    """The warnings of one study with every mistake, and what its build and its report say."""

    def make(folder):
        cases = shared / "cases"
        sets = ["gbmc_2016", "risks_as_percent", "excesses", "inverted"]
        study = f"draws = 0\nrisk_sets = {sets}\n"
        study += entry("mortality", path=str(cases / "base/deaths.csv"), population="land")
        study += "".join(entry("mortality", **keys) for keys in life_table_entries(cases, folder))
        study += "".join(entry("survey", **keys) for keys in survey_entries(cases, folder))
        percent = str(cases / "risks_as_percent/rr.csv")
        study += entry("risk_set", id="risks_as_percent", path=percent)
        for name, (low, high) in {"excesses": (0.11, 0.99), "inverted": (0.9, 0.5)}.items():
            rows = f"bmi_from,bmi_below,relative_risk\n,25,1\n25,30,{low}\n30,,{high}\n"
            study += entry("risk_set", id=name, path=write(folder / f"{name}.csv", rows).name)
        for name, rows in mistaken_cohorts(pd.read_csv(cases / "follow_up_in_years/c.csv")).items():
            rows.to_csv(folder / f"cohort_{name}.csv", index=False)
            keys = {"models": ["cox"], "drop_first_years": 12 if name == "months_dropped" else 1}
            study += entry("cohort", id=name, path=f"cohort_{name}.csv", **keys)
        write(folder / "lifegap.toml", study)
        result = run(folder, "build")
        assert result.returncode == 0, result.stderr
        assert run(folder, "report").returncode == 0
        notes = query(folder / "lifegap.duckdb", "from notes where level = 'warning'")
        return notes, result.stderr, unescape((folder / "lifegap.html").read_text("utf-8"))

    return once("mistakes", make)


@pytest.mark.parametrize("subject", EXPECTED)
def test_a_mistake_is_named_in_the_notes_on_the_terminal_and_in_the_report(built, subject):
    notes, terminal, report = built
    own = notes["message"][notes["subject"] == subject].tolist()
    (message,) = [one for one in own if EXPECTED[subject] in one] or [None]
    assert message, own
    assert message in terminal and message in report
    found = notes.query("subject == @subject and message == @message")["check_name"]
    assert found.fillna("").tolist() == [CHECK_OF.get(subject.split()[-1], "")]


def test_a_mistake_stops_the_build_unless_its_own_entry_accepts_it(shared, tmp_path):
    shutil.copytree(shared / "cases/survey_sexes_swapped", tmp_path / "case")
    study = (tmp_path / "case/lifegap.toml").read_text()
    elsewhere = study.replace("[[mortality]]", '[[mortality]]\naccept = ["sexes_swapped"]')
    write(tmp_path / "lifegap.toml", elsewhere + 'accept = ["mixed_units"]')
    result = run(tmp_path, "build", "--data", "case", "--draws", 0)
    assert result.returncode == 2
    said = " ".join(result.stderr.split())
    assert "its women average 177 cm and its men 164 cm" in said
    assert """accept = ["mixed_units", "sexes_swapped"] in [[survey]] 's'""" in said
    assert not list(tmp_path.glob("*.duckdb"))


def test_the_models_and_the_guide_name_the_known_checks():
    models = "".join(file.read_text("utf-8") for file in CHECKOUT.glob("models/**/*.sql"))
    in_models = set(re.findall(r"'(\w+)'(?: end)?\s+as check_name", models))
    assert len(in_models) > 10 and in_models <= set(CHECKS)
    guide = (CHECKOUT / "docs/reference/checks.md").read_text("utf-8")
    assert set(re.findall(r"^\| `(\w+)` \|", guide, re.MULTILINE)) == set(CHECKS)


@pytest.mark.parametrize(
    "subject",
    [
        *("survey base", "survey subsample", "survey of_2010", "cohort clean"),
        *("population qx", "population ons"),
    ],
)
def test_clean_input_is_not_doubted(built, subject):
    notes = built[0]
    assert notes["remedy"][notes["subject"] == subject].isna().all()


@pytest.mark.parametrize("name", ["us", "every_mart"])
def test_real_files_are_not_doubted(request, name):
    doubts = "seem|left out as|no survey weight|code for no|far (above|below)"
    sql = f"from notes where check_name is not null or regexp_matches(message, '{doubts}')"
    assert query(request.getfixturevalue(name), sql).empty


def spreads(method, count=40):
    """Each replicate's mean of (factor - 1)^2, from the textbook factors of one person per PSU."""
    factors = {
        "jk1": (1 - np.eye(count)) * count / (count - 1),
        "brr": np.resize([0.0, 2.0], (count, count)),
        "fay": np.resize([0.5, 1.5], (count, count)),
        "bootstrap": np.random.default_rng(1).poisson(1, (count, count)),
    }
    return ((factors[method] - 1) ** 2).mean(axis=0)


@pytest.mark.parametrize("made", ["jk1", "brr", "fay", "bootstrap"])
@pytest.mark.parametrize("declared", ["jk1", "brr", "fay", "bootstrap"])
def test_replicates_fit_only_the_scale_of_their_own_method(made, declared):
    scales = [default_scale(declared, 40, 0.5 * (declared == "fay"))] * 40
    is_right = made == declared or {made, declared} == {"brr", "bootstrap"}
    assert len(list(misfit(spreads(made), scales))) == (not is_right)
