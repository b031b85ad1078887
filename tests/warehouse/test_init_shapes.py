"""`lifegap init` sees in a folder what a person would."""

import shutil
import tomllib

import pytest

import lifegap
import made_up_offices as offices
from lifegap.commands.init import init
from lifegap.drafting import study
from support import build, query, refusal, write

PEOPLE = "sex,age,bmi,psu,strata,finalwgt\n" + "".join(
    f"{sex},{age},{22 + 5 * psu},{psu},1,2\n"
    for sex in "FM"
    for age in (55, 65, 75, 85)
    for psu in (1, 2)
)


@pytest.fixture
def drafted(tmp_path, monkeypatch):
    monkeypatch.setattr(
        study, "build", lambda path, **options: lifegap.build(path, **options | {"load_only": True})
    )
    monkeypatch.setattr(study, "_ask_about_sizes", lambda *_: None)

    def draft():
        write(tmp_path / "people.csv", PEOPLE)
        init(tmp_path)
        text = (tmp_path / "lifegap.toml").read_text("utf-8")
        return tomllib.loads(text), " ".join(text.replace("\n# ", " ").split())

    return draft


def test_a_design_by_its_usual_names(drafted):
    keys, text = drafted()
    assert keys["survey"][0]["columns"] == {"survey_weight": "finalwgt", "stratum": "strata"}
    assert "Is finalwgt its survey_weight and strata its stratum?" in text


@pytest.mark.parametrize("office", [offices.insee, offices.dst, offices.statistics_canada])
def test_an_offices_tables_are_mortality(drafted, tmp_path, office):
    offices.save(tmp_path, office()[0])
    keys, text = drafted()
    assert {entry.get("population", "Canada") for entry in keys["mortality"]} == {
        keys["survey"][0]["population"]
    }
    assert "not used" not in text


@pytest.mark.parametrize("name", ["ons", "ssa", "destatis", "iceland"])
def test_a_real_life_table_is_mortality(drafted, tmp_path, shared, name):
    shutil.copytree(
        shared / "cases" / name,
        tmp_path,
        dirs_exist_ok=True,
        ignore=shutil.ignore_patterns("*.toml", "survey.csv"),
    )
    keys, text = drafted()
    assert keys["survey"][0]["population"] == keys["mortality"][0]["population"]
    assert "not used" not in text


def test_a_life_table_that_lacks_its_sex_is_told_so(drafted, tmp_path):
    write(tmp_path / "table.csv", "year,age,qx\n2019,50,0.01\n2019,51,0.02\n")
    assert 'sex = "female"' in drafted()[1]


def test_an_empty_folder(tmp_path):
    assert "could use. Put a survey in it" in refusal(init, tmp_path)


def test_mortality_may_name_its_column_of_countries(tmp_path):
    files, _ = offices.oecd()
    write(tmp_path / "t.csv", files["OECD.CFE.csv"].replace("Reference area", "nation"))
    write(tmp_path / "people.csv", PEOPLE)
    keys = """mortality = { path = "t.csv", columns = { country = "nation" } }
              survey = { id = "s", path = "people.csv", population = "Zedland" }"""
    loaded = build(tmp_path, keys, load_only=True)
    assert set(query(loaded, "from raw.mortality")["population"]) == {"Zedland"}
