"""`lifegap init` on folders as people have them."""

import shutil
import tomllib

import pytest

import lifegap
from lifegap.commands.init import init
from lifegap.drafting import study
from support import refusal, write

PEOPLE = "sex,age,bmi,vikt\n" + "".join(
    f"{sex},{age},{bmi},1\n" for sex in "FM" for age in (55, 65, 75, 85) for bmi in (22, 27, 33)
)
DEATHS = "year,sex,age,deaths,population\n" + "".join(
    f"2019,{sex},{age},{2 ** ((age - 40) // 5) * 9},20000\n"
    for sex in "FM"
    for age in range(50, 91, 5)
)
RISKS = "bmi_from,bmi_below,relative_risk\n,25,1\n25,,1.3\n"


def drafted(folder, **options):
    init(folder, **options)
    text = (folder / "lifegap.toml").read_text("utf-8")
    return tomllib.loads(text), " ".join(text.replace("\n# ", " ").split())


@pytest.fixture
def quick(monkeypatch):
    """Trials only load, which finds every fault that these folders have."""
    monkeypatch.setattr(
        study, "build", lambda path, **options: lifegap.build(path, **options | {"load_only": True})
    )
    monkeypatch.setattr(study, "_ask_about_sizes", lambda *_: None)


def test_it_asks_whether_a_survey_covers_only_a_part(tmp_path):
    people = PEOPLE.replace(",1\n", ",25\n").splitlines(keepends=True)[1:]
    write(tmp_path / "town.csv", "".join(["sex,age,bmi,survey_weight\n", *people * 2]))
    write(tmp_path / "deaths.csv", DEATHS)
    _, text = drafted(tmp_path)
    assert "TODO: Does this survey cover only a part of its population" in text
    assert "its weights count 1,200 people" in text


def test_a_ministrys_folder_builds(tmp_path, capsys):
    enough = PEOPLE + PEOPLE.partition("\n")[2]  # groups of under five would be withheld
    write(tmp_path / 'hälsa "2019".csv', enough.replace("sex", "Gender"))
    write(tmp_path / "deaths.csv", DEATHS)
    write(tmp_path / "risks.csv", RISKS)
    write(tmp_path / "DEMO_J.xpt", "<html><body>Not found</body></html>")
    keys, text = drafted(tmp_path)
    assert keys == {
        "mortality": [{"path": "deaths.csv", "population": "deaths"}],
        "survey": [
            {
                "id": "hälsa_2019",
                "path": 'hälsa "2019".csv',
                "columns": {"sex": "Gender"},
                "population": "deaths",
                "mortality_year": 2019,
            }
        ],
        "risk_set": [{"path": "risks.csv"}],
    }
    assert "DEMO_J.xpt: a web page" in text
    output = capsys.readouterr()
    for doubt in ("Was BMI measured?", "Is one of vikt a survey weight", "Is its population"):
        assert f"TODO: {doubt}" in text
        assert doubt in output.out
    assert "which builds" in output.err
    assert "--force" in refusal(init, tmp_path)


def test_what_cannot_be_told_is_left_out_and_asked(tmp_path, quick):
    write(tmp_path / "good.csv", PEOPLE)
    write(tmp_path / "coded.csv", PEOPLE.replace("F,", "2,").replace("M,", "1,"))
    write(tmp_path / "swedish.csv", PEOPLE.replace("age", "q17"))
    write(tmp_path / "risks.csv", RISKS.replace("25,,", "24,,"))
    keys, text = drafted(tmp_path)
    assert keys == {"survey": [{"id": "good", "path": "good.csv"}]}
    assert "Left out: which of the codes of sex, 1 and 2, is female" in text
    assert "codes = {" in text
    assert "which of q17, vikt holds age?" in text
    assert "overlaps" in text
    assert "No mortality was found" in text


def test_a_survey_of_no_known_population_is_not_given_one(tmp_path, quick):
    header, *rows = DEATHS.splitlines(keepends=True)
    write(tmp_path / "d.csv", f"region,{header}" + "".join(f"{n},{r}" for n in "AB" for r in rows))
    write(tmp_path / "people.csv", PEOPLE)
    keys, text = drafted(tmp_path)
    assert keys == {"survey": [{"id": "people", "path": "people.csv"}]}
    assert "Set population to one of those in the mortality files: A, B" in text


def test_publishers_files(shared, tmp_path, quick):
    data = shared / "data"
    for pattern in (
        "nhanes/[DB]*_J.xpt",
        "hmd/DEUTNP.*",
        "hmd/USA.*",
        "nchs/2021/Table0*",
        "bmi-*/*",
    ):
        for file in data.glob(pattern):
            write(tmp_path / "all" / file.relative_to(data), file.read_bytes())
    shutil.make_archive(tmp_path / "all/hmd", "zip", tmp_path / "all/hmd")
    shutil.rmtree(tmp_path / "all/hmd")
    keys, _ = drafted(tmp_path / "all")
    assert keys["mortality"] == [{"path": "hmd.zip"}, {"path": "nchs/2021", "population": "NCHS"}]
    assert [
        (own["format"], own["population"], own["mortality_year"]) for own in keys["survey"]
    ] == [
        ("nhanes", "USA", 2017),
        ("ncd_risc", "DEUTNP", "latest"),
        ("ncd_risc", "USA", "latest"),
    ]
    assert keys["survey"][0]["bmi_measure"] == "measured"


def test_a_folder_with_nothing_to_use_gets_no_study(tmp_path):
    assert "no such folder" in refusal(init, tmp_path / "none")
    assert "no files" in refusal(init, tmp_path)
    write(tmp_path / "notes.txt", "Ask for the data.")
    assert "notes.txt" in refusal(init, tmp_path)
    assert not (tmp_path / "lifegap.toml").exists()
