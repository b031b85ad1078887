import pytest

from lifegap.study.file import read_study
from support import MORTALITY, build, refusal, write

STUDY = f"""draws = 10
{MORTALITY}
[[survey]]
id = "us"
format = "nhanes"
path = "nhanes"
cycles = [2003, 2005]
mortality_year = 2006
"""


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("draws", "drawz", ["key 'drawz'", "unknown", "Did you mean 'draws'"]),
        ('path = "nh', 'pth = "nh', ["[[survey]] 'us', key 'pth'", "Did you mean 'path'"]),
        ("[[survey]]", "[[surveys]]", ["Did you mean 'survey'"]),
        ("2006\n", "2006\nseed = 1", ["key 'seed'", "top of the file"]),
        ('"nhanes"\npath', '"NHANES"\npath', ["key 'format'", "Did you mean 'nhanes'"]),
        ('id = "us"', "", ["[[survey]] 1, key 'id'", "missing"]),
        ("10", "100001", ["key 'draws'", "100000"]),
        ("10", "true", ["key 'draws'", "integer"]),
        ("2005]", "2004]", ["2004 is not an NHANES cycle", '"2017-2020"']),
        ("2005]", "2003]", ["given twice"]),
        ("2003, 2005", '2017, "2017-2020"', ["same people"]),
        ("cycles = [2003, 2005]", "", ["no NHANES cycles"]),
        ("= 2006", '= "newest"', ["key 'mortality_year'", "not a year"]),
        ("2006\n", "2006\ncodes = { female = [2] }", ["'codes' does not apply"]),
        ("2006\n", "2006\nbmi_range = [60, 10]", ["does not rise"]),
        ("draws = 10", 'reference = "usa"', ["Did you mean 'us'"]),
        ("draws = 10", "life_expectancy_at = [90]", ["no death is attributed from age 90"]),
        ("draws = 10", "life_expectancy_at = [0]", ["starts at age 50"]),
        ("draws = 10", "age_groups = [50, 85, 90]\nlife_expectancy_at = 50", ["DEMO_C.xpt"]),
        ("draws = 10", 'risk_sets = ["gbmc2016"]', ["Did you mean 'gbmc_2016'"]),
        ("draws = 10", 'risk_sets = ["stokes_2014"]', ["greatest BMI"]),
        ("draws = 10", 'standard_population = "who2000"', ["Did you mean 'who_2000'"]),
        (MORTALITY, "", ["has no [[mortality]]"]),
        ('path = "nhanes"', 'path = "C:\\data"', ["line 8", "Write paths with /"]),
        ('path = "nhanes"', 'path = "data\\nhanes"', ["key 'path'", "Write paths with /"]),
        ('"us"', "\u201cus\u201d", ["line 6", "curly"]),
    ],
)
def test_a_faulty_study_is_refused_by_name(tmp_path, old, new, words):
    write(tmp_path / "nhanes/readme.txt", "Nothing here yet.")
    message = refusal(build, tmp_path, STUDY.replace(old, new, 1))
    for word in words:
        assert word in message


def test_age_groups_cannot_split_the_top_coded_age(tmp_path):
    study = STUDY.replace("draws = 10", "age_groups = [50, 85, 90]").replace("2005]", "2007]")
    assert "every age from 80 as one" in refusal(build, tmp_path, study)


def test_one_code_in_two_spellings_cannot_mean_both_sexes(tmp_path):
    study = "[[survey]]\nid = 's'\npath = 'a.csv'\ncodes = { female = ['02'], male = [2] }"
    assert "both female and male" in refusal(build, tmp_path, study)


def test_bmi_may_have_no_upper_limit(tmp_path):
    path = write(tmp_path / "s.toml", STUDY + "bmi_range = [10, inf]").path
    assert read_study(path, {}).study.survey[0].bmi_range == [10, float("inf")]
    assert "nan" in refusal(build, tmp_path, STUDY + "bmi_range = [10, nan]")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_study_saved_on_windows(tmp_path, encoding):
    text = STUDY.replace('"us"', '"Zürich"').replace("\n", "\r\n")
    study = read_study(write(tmp_path / "s.toml", text, encoding).path, {"seed": 7}).study
    assert (study.survey[0].id, study.draws, study.seed) == ("Zürich", 10, 7)
