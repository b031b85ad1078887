"""HMD's layouts and faults, on made-up files in the true layout."""

import shutil

import pytest

from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality import hmd
from lifegap.load.mortality import read_files
from lifegap.study.file import read_study
from support import build, query, refusal, write

STUDY = """
[[mortality]]
path = "{path}"
[[survey]]
id = "s"
path = "people.csv"
bmi_measure = "measured"
population = "{population}"
mortality_year = {year}
"""
SUBJECTS = {"Deaths": ("Deaths", 20), "Exposures": ("Exposure to risk", 4000)}


def hmd_text(statistic, country="Sweden", bulk=(), release="29 May 2025"):
    """Two years in which a value is the subject's base, plus the age, plus 0.5 for men."""
    subject, base = SUBJECTS[statistic]
    title = f"{subject} (period 1x1), \tLast modified: {release};  Methods Protocol: v6 (2017)"
    lines = [title if bulk else f"{country}, {title}", ""]
    lines.append("PopName" * bool(bulk) + "  Year   Age   Female   Male   Total")
    for code in bulk or [""]:
        for year in (2005, 2006):
            for age in range(111):
                label = "110+" if age == 110 else age
                lines.append(f"{code}  {year}  {label}  {base + age}.00  {base + age}.50  0.00")
    return "\n".join(lines) + "\n"


def load(folder, path="hmd", population="SWE", year=2006):
    write(folder / "people.csv", "sex,age,bmi\nf,50,25\n")
    study = STUDY.format(path=path, population=population, year=year)
    return build(folder, study, load_only=True)


@pytest.fixture
def folder(tmp_path):
    for statistic in SUBJECTS:
        write(tmp_path / f"hmd/SWE.{statistic}_1x1.txt", hmd_text(statistic))
    return tmp_path


LAYOUTS = {
    "by country": ("SWE/STATS/{}_1x1.txt", hmd_text),
    "by statistic": ("x/{0}_1x1/SWE.{0}_1x1.txt", hmd_text),
    "bulk": ("{0}_1x1/{0}_1x1.txt", lambda s: hmd_text(s, bulk=["NOR", "SWE", "USA"])),
    "renamed": ("my {} (1).dat", hmd_text),
    "saved on windows": ("{}.txt", lambda s: hmd_text(s).replace("\n", "\r\n").encode("utf-16")),
    "copied from a page": ("{}.txt", lambda s: hmd_text(s).replace(" ", "\u00a0")),
}


@pytest.mark.parametrize("is_zipped", [False, True])
@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout(tmp_path, layout, is_zipped):
    pattern, content = LAYOUTS[layout]
    for statistic in SUBJECTS:
        write(tmp_path / "hmd" / pattern.format(statistic), content(statistic))
    write(tmp_path / "hmd/__MACOSX/._SWE.Deaths_1x1.txt", b"\0\5\26\7")
    write(tmp_path / "hmd/readme.txt", "Downloaded on a Monday.")
    if is_zipped:
        shutil.make_archive(tmp_path / "hmd", "zip", tmp_path, "hmd")
    rows = query(load(tmp_path, "hmd.zip" if is_zipped else "hmd"), "from raw.mortality")
    expected = rows["statistic"].map({"deaths": 20, "exposure": 4000}) + rows["age_start"]
    assert len(rows) == 2 * 2 * 111
    assert (rows["value"] == expected + 0.5 * (rows["sex"] == "male")).all()
    assert set(zip(rows["population"], rows["year"], strict=True)) == {("SWE", 2006)}


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda text: text[:-15], "line 225: it has 3 fields"),
        (lambda text: text[: text.index("  2006  90")], "cut off: SWE 2006 ends at age 89"),
        (lambda text: text.replace("  2006  7  27.00  27.50  0.00\n", ""), "age 7 is due"),
        (lambda text: text.replace("77.50", "7x.50"), "not a number"),
        (lambda text: text.replace("77.50", "-7.50"), "not a number of 0 or more"),
        (lambda text: text.replace("77.50", "."), "SWE 2006, male, age 57: the value is missing"),
        (lambda text: text.replace("Sweden", "Norway"), "its title says Norway"),
        (lambda text: text.replace("period", "cohort"), "Deaths (cohort 1x1)"),
        (lambda text: text.replace("1x1", "1x5"), "single years"),
        (lambda text: "<html><body>Log in</body></html>", "web page"),
    ],
)
def test_a_damaged_file_is_named(folder, damage, words):
    write(folder / "hmd/SWE.Deaths_1x1.txt", damage(hmd_text("Deaths")))
    message = refusal(load, folder)
    assert "SWE.Deaths_1x1.txt" in message
    assert words in message


@pytest.mark.parametrize("is_bulk", [False, True])
def test_a_file_is_parsed_once_and_only_for_populations_of_the_study(
    tmp_path, monkeypatch, is_bulk
):
    countries = {"NOR": "Norway", "SWE": "Sweden", "DNK": "Denmark"}
    for statistic in SUBJECTS:
        for code, name in {"all": ""}.items() if is_bulk else countries.items():
            text = hmd_text(statistic, name, countries if is_bulk else ())
            write(tmp_path / f"hmd/{code}.{statistic}_1x1.txt", text)
    study = STUDY.format(path="hmd", population="SWE", year=2006)
    study += "[[cohort]]\nid = 'c'\npath = 'unread.csv'\npopulation = 'NOR'"
    file = read_study(write(tmp_path / "lifegap.toml", study).path, {})
    parses, read = [], hmd.read
    monkeypatch.setattr(hmd, "read", lambda *given: parses.append(read(*given)) or parses[-1])
    with FileFinder(tmp_path) as finder:
        for code in ("SWE", "NOR", "SWE", "NOR"):
            assert len(read_files(finder, file, [code]).series[code]) == 2
    assert len(parses) == (2 if is_bulk else 4)
    assert {one.population for series, _ in parses for one in series} == {"SWE", "NOR"}


def test_a_damaged_file_is_named_when_its_population_comes_to_be_wanted(folder):
    write(folder / "hmd/NOR.Deaths_1x1.txt", "<html><body>Log in</body></html>")
    study = STUDY.format(path="hmd", population="SWE", year=2006)
    file = read_study(write(folder / "lifegap.toml", study).path, {})
    with FileFinder(folder) as finder:
        read_files(finder, file, ["SWE"])
        assert "NOR.Deaths_1x1.txt: expected" in refusal(read_files, finder, file, ["NOR"])


def test_what_the_files_lack_is_named(folder):
    assert "lack 2030; they have 2005-2006" in refusal(load, folder, year=2030)
    assert "no population 'SWD'" in refusal(load, folder, population="SWD")
    assert "Did you mean 'SWE'" in refusal(load, folder, population="SWD")
    assert "no such file or folder. Did you mean 'hmd'" in refusal(load, folder, path="hdm")
    (folder / "hmd/SWE.Exposures_1x1.txt").unlink()
    assert "Exposures_1x1" in refusal(load, folder)


def test_a_copy_is_one_source_and_another_release_is_a_second(folder):
    write(folder / "hmd/copy.txt", hmd_text("Deaths"))
    assert len(query(load(folder), "from raw.mortality")) == 2 * 2 * 111
    write(folder / "hmd/copy.txt", hmd_text("Deaths", release="01 Jan 2020"))
    assert "two sources for SWE in 2006" in refusal(load, folder)


def test_deaths_and_exposures_of_different_releases_get_a_warning(folder, caplog):
    write(folder / "hmd/SWE.Deaths_1x1.txt", hmd_text("Deaths", release="01 Jan 2020"))
    load(folder)
    assert "different releases (01 Jan 2020, 29 May 2025)" in caplog.text


def test_latest_is_the_last_year_of_both_files(folder):
    text = hmd_text("Exposures")
    assert query(load(folder, year='"latest"'), "from raw.mortality_periods")["year"][0] == 2006
    write(folder / "hmd/SWE.Exposures_1x1.txt", text[: text.index("  2006  0 ")])
    assert query(load(folder, year='"latest"'), "from raw.mortality_periods")["year"][0] == 2005


@pytest.mark.parametrize(
    ("path", "population", "words"),
    [
        ("ITA.fltcoh_1x1.txt", "ITA", "cohort 1x1"),
        ("SWE.Mx_5x5.txt", "SWE", "period 5x5"),
        ("old-v5", "USA", "Life expectancy at birth"),
        ("by-statistic", "ISR", "Total"),
        ("by-statistic", "POL", "Population size"),
    ],
)
def test_real_files_that_make_no_life_table(shared, tmp_path, path, population, words):
    message = refusal(load, tmp_path, shared / "format-samples/hmd" / path, population)
    assert words in message
    assert "Deaths_1x1 and Exposures_1x1" in message
