"""The short answer that a build prints, and the words for a figure's range."""

import io
import re
from types import SimpleNamespace

import pandas as pd
import pytest

from fixtures.ministry import ministry_people, ministry_study, ministry_survey
from lifegap.report import ranges
from lifegap.report.results import Results
from lifegap.report.showing import filled
from lifegap.report.terminal.answer import write_answer
from lifegap.results.database import open_warehouse
from report_support import rounded
from support import build, query, value

WHOLE = "scenario_id is null and level = 'all' and age_start is null and cause = 'all causes'"
STUDIES = ("us", "built_in", "world", "by_disease", "ministry", "tangled", "every_mart")


def answer(warehouse):
    with open_warehouse(warehouse) as connection:
        write_answer(connection, stream := io.StringIO())
    return stream.getvalue()


def prose(warehouse):
    return " ".join(answer(warehouse).partition("\n\n")[0].split())


@pytest.mark.parametrize("study", [*STUDIES, "linked", "projected", "simulated_cohorts"])
def test_the_answer_is_short_and_has_no_id_or_symbol(study, request):
    warehouse = request.getfixturevalue(study)
    said = answer(warehouse)
    sentences, _, table = said.partition("\n\n")
    assert 2 <= len(sentences.splitlines()) <= 10
    assert max(map(len, said.splitlines())) <= 80
    assert len(table.splitlines()) <= 24
    symbols = set(query(warehouse, "from marks")["symbol"]) - {"+"}
    assert not symbols & set(said)
    assert not re.search(r"[a-z0-9]_[a-z0-9]|Allison|\bnan\b|None", said)


def test_one_population_has_its_figures_their_intervals_and_both_ranges(us):
    said = prose(us)
    own = "is_headline and measure = 'attributable_deaths' and sex = 'both'"
    deaths = value(us, f"from estimates where {own}")
    limits = f"{rounded(deaths.lower_95)} to {rounded(deaths.upper_95)}"
    assert said.startswith("The United States. Brackets hold 95% intervals. In 2006, high BMI")
    assert f"(above 25) accounted for about {rounded(deaths.estimate)} deaths ({limits})" in said
    by_set = query(
        us,
        f"""select risk_set, estimate from estimates where {WHOLE} and bmi_measure = 'measured'
            and measure = 'attributable_deaths' and sex = 'both'""",
    ).set_index("risk_set")["estimate"]
    assert (
        f"smoking and prior illness give {rounded(by_set['bhaskaran_2018_per_5'])} to "
        f"{rounded(by_set['gbmc_2016_per_5'])} deaths; others reach down to "
        f"{rounded(by_set['flegal_2013'])}."
    ) in said
    assert "by 1.9 years (1.8 to 2.0) for women" in said
    assert said.endswith("measured BMI and the risks of Global BMI Mortality Collaboration 2016.")
    assert "\n\n" not in answer(us)


def test_self_reports_are_listed_apart_from_measurements(built_in):
    measured, reported = answer(built_in).partition("\n\n")[2].split("From self-reported BMI:")
    assert re.findall(r"^(\D+?) +\d+,", measured, re.MULTILINE)[-2:] == ["England", "Canada"]
    own = "is_headline and measure = 'attributable_deaths' and sex = 'both' and place = 'SWE'"
    deaths = value(built_in, f"select estimate from estimates where {own}")
    assert re.search(rf"^Sweden +{rounded(deaths)} ", reported, re.MULTILINE)


def test_the_world_has_its_trend_and_only_the_largest_countries(world):
    said = answer(world)
    assert re.search(r"goes from \d\.\d% in 2000 to", prose(world))
    assert "in the 10 of 1" in " ".join(said.split())
    assert "\nUnited States " in said and "Iceland" not in said


def test_a_scenario_comes_before_the_burden(by_disease, ministry):
    assert re.search(r"most of 2, would give women .* would avert about", prose(by_disease))
    said = prose(ministry)
    assert said.index("would give women") < said.index("high BMI (above 25)")


def test_a_filtered_survey_does_not_pass_for_its_country(tmp_path):
    people = ministry_people().assign(year=lambda rows: 2019 + rows.index % 2)
    study = ministry_study(tmp_path, "draws = 0\nrisk_sets = ['double']")
    north = "filter = { region = 'north' }"
    for id_, keys in {
        "land": north,
        "health_survey": north,
        "labelled": f"{north}\nlabel = 'The north'",
        "town": "years = 'all'\nscale_deaths = true",
    }.items():
        study += ministry_survey(tmp_path, id_, people, keys)
    with open_warehouse(build(tmp_path, study)) as connection:
        assert set(Results(connection).surveys["place_in_words"]) == {
            "land (only region = north)",
            "land (with BMI from Health survey, only region = north)",
            "The north",
            "Town (survey of 2019) (at the death rates of land)",
            "Town (survey of 2020) (at the death rates of land)",
        }


def test_simulated_data_are_said_to_be(ministry):
    assert "rests on simulated data" in prose(ministry)


RISK_SETS = pd.DataFrame(
    {
        "is_by_cause": [False, False, True, False, False],
        "is_in_range": [True, True, True, False, True],
        "is_bias_controlled": [True, False, False, True, None],
    },
    index=["careful", "crude", "by_cause", "variant", "own"],
)
BOTH = "Studies that allow for smoking and prior illness give 4 to 6 deaths"
DOWN = f"{BOTH}; others reach down to 1."


@pytest.mark.parametrize(
    ("risk_set", "figures", "words"),
    [
        ("careful", (5, 1, 6, 4, 6), DOWN),
        ("careful", (5, 1, 9, 4, 6), f"{BOTH}; others reach from 1 to 9."),
        ("crude", (1, 1, 6, 4, 6), f"{BOTH}. The risks used here do not allow for both."),
        ("own", (2, 1, 6, 4, 6), f"{DOWN} The risks used here are not known to allow for both."),
        (
            "by_cause",
            (3, 1, 6, 4, 6),
            f"{DOWN} The figure of 3 is low, as it counts only certain diseases.",
        ),
        (
            "variant",
            (8, 1, 6, 4, 6),
            f"{DOWN} These risks are a study's variant by region or sex, which that range leaves "
            "out.",
        ),
        (
            "careful",
            (5, 1, 5, 5, 5),
            "The risks used here allow for smoking and prior illness; other studies reach down to "
            "1 deaths.",
        ),
        ("crude", (1, 1, 2, None, None), "Studies of the risks give 1 to 2 deaths."),
        (
            "careful",
            (5, 5, 5, 5, 5),
            "This figure uses one study of the risks, and others would differ.",
        ),
        (
            "careful",
            (5, 5, 5.5, 5, 5),
            "The risks used here allow for smoking and prior illness; other studies reach up to 6 "
            "deaths.",
        ),
    ],
)
def test_a_range_in_words(risk_set, figures, words):
    columns = ["count", "lowest", "highest", "controlled_lowest", "controlled_highest"]
    rows = pd.DataFrame([figures], columns=columns, dtype=float).assign(risk_set=risk_set)
    worded = ranges.with_words(SimpleNamespace(risk_sets=RISK_SETS), rows, "count")
    assert filled(ranges.template("3", " deaths"), worded.iloc[0].to_dict()) == words
