"""Linked mortality files and tables of cohort members, and the studies that name them."""

import gzip

import pandas as pd
import pytest

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.linked_deaths.finding import find_deaths
from lifegap.ingest.linked_deaths.reader import read_linked
from lifegap.ingest.mortality.death_counts import read_standard_deaths
from lifegap.ingest.respondents.follow_up import CohortTable, read_follow_up
from lifegap.ingest.tables.frames import Frame
from support import build, query, refusal, write


@pytest.fixture(scope="module")
def releases(shared):
    paths = [*shared.glob("format-samples/nhanes-mortality/*"), *shared.glob("data/**/*2003_2004*")]
    return {int(path.name.split("_")[4]): path for path in paths}


@pytest.mark.parametrize(("release", "deaths"), [(2011, 732), (2015, 1094), (2019, 1420)])
def test_a_release_is_known_by_its_content_however_it_was_saved(
    releases, tmp_path, release, deaths
):
    lines = [line.rstrip() for line in releases[release].read_bytes().splitlines()]
    source = write(tmp_path / "deaths.gz", gzip.compress(b"\xef\xbb\xbf" + b"\n".join(lines)))
    found = find_deaths(tmp_path, [source], [2003], None)[2003]
    assert (found.release, found.rows["MORTSTAT"].sum()) == (release, deaths)
    if release == 2011:  # which the later layout would make 8.6
        assert found.rows["PERMTH_INT"].mean() == pytest.approx(89.9, abs=0.05)


def test_releases_are_never_mixed(shared, releases, tmp_path):
    every = [SourceFile(path) for path in releases.values()]
    assert find_deaths(tmp_path, every, [2003], None)[2003].release == 2019
    assert find_deaths(tmp_path, every, [2003], 2015)[2003].release == 2015
    mixed = [SourceFile(path) for path in (releases[2015], *shared.glob("data/**/*2005_2006*"))]
    assert "2003: 2015; 2005: 2019" in refusal(find_deaths, tmp_path, mixed, [2003, 2005], None)
    assert "release 2011, only of 2015" in refusal(find_deaths, tmp_path, mixed, [2003], 2011)


def test_nhanes_iii_is_not_taken_for_1999_whose_numbers_it_shares(shared, tmp_path):
    third = [SourceFile(path) for path in shared.glob("data/**/NHANES_III_MORT*")]
    assert find_deaths(tmp_path, third, [1988], None)[1988].rows["MORTSTAT"].sum() == 8623
    assert "NHANES_1999_2000_MORT_2019" in refusal(find_deaths, tmp_path, third, [1999], None)


def test_a_damaged_linked_file_is_refused(releases, tmp_path):
    lines = releases[2019].read_bytes().splitlines(keepends=True)

    def follow_up(content):
        source = write(tmp_path / releases[2019].name, content)
        return find_deaths(tmp_path, [source], [2003], None)[2003].of(pd.Index([21005.0, 31126]))

    assert "cut off" in refusal(follow_up, b"".join(lines[:5000]))
    assert "line 10123: it repeats" in refusal(follow_up, b"".join([*lines, lines[0]]))
    assert "line 5: this eligible" in refusal(follow_up, b"".join([*lines[:4], lines[4][:30]]))
    assert "web page" in refusal(follow_up, b"<!DOCTYPE html><html>Not found</html>")


@pytest.mark.parametrize("flag", ["", "1"])
def test_nhis_fields_in_both_layouts(tmp_path, flag):
    line = f"2004000001010111{flag}0020032009    1234   56789"
    fields, is_2011 = read_linked(write(tmp_path / "nhis.dat", line))
    assert is_2011 == bool(flag)
    found = fields.loc[1, ["id", "DODQTR", "DODYEAR", "WGT_NEW", "SA_WGT_NEW"]]
    assert found.tolist() == ["20040000010101", 3, 2009, 1234, 56789]


HEADER = "sex,age,bmi,follow_up_months,died,smoking,race\n"


def members(folder, rows, codes=None, missing=None):
    source = write(folder / "cohort.csv", HEADER + rows)
    return CohortTable(source, {}, codes or {}, missing or {}).members()


def test_words_and_declared_codes_are_read(tmp_path):
    rows = (
        "F,50,25,12,Dead,Ex-smoker,Non-Hispanic White\nM,60,30,-9,0,4,2\nM,60,30,1,,unknown,Asian"
    )
    found = members(tmp_path, rows, {"never": ["4"], "black": ["2"]}, {"follow_up_months": ["-9"]})
    assert found["died"].tolist() == [True, False, pd.NA]
    assert found["follow_up_months"].isna().tolist() == [False, True, False]
    assert found["smoking"].fillna("").tolist() == ["former", "never", ""]
    assert found["race"].tolist() == ["white", "black", "asian"]


def test_declared_codes_of_death_replace_the_usual_ones(tmp_path):
    rows = "F,50,25,12,1,,\nF,50,25,12,2,,\n"
    assert members(tmp_path, rows, {"died": ["2"], "alive": ["1"]})["died"].tolist() == [
        False,
        True,
    ]
    assert "line 2, column 'died'" in refusal(members, tmp_path, rows, {"died": ["2"]})


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("F,50,25,12,2,,", "'2' is not known as died or alive"),
        ("F,50,25,12,1,3,", "'3' is not known as never or former or current"),
        ("F,50,25,-9,1,,", "'-9' is not a follow-up in months"),
        ("F,50,25,3650,1,,", "'3650' is not a follow-up in months"),
    ],
)
def test_a_code_is_never_guessed(tmp_path, row, message):
    assert message in refusal(members, tmp_path, row)


COHORT = "[[cohort]]\nid = 'c'\npath = 'cohort.csv'\n"


@pytest.mark.parametrize(
    ("study", "message"),
    [
        (COHORT + "format = 'nhanes'", "names no NHANES cycles"),
        (COHORT + "format = 'nhanes'\ncycles = [2021]", "has not linked the cycle 2021"),
        (COHORT + "release = 2015", "'release' does not apply to a table"),
        (COHORT + "models = ['years_of_life_lost']", "needs life tables"),
        (COHORT + "codes = { died = [1], alive = [1] }", "stands for both died and alive"),
        (COHORT + "never_smokers_only = true", "has no smoking status"),
        (COHORT + "life_tables = 'short.csv'", "at the ages 18, 19"),
        (COHORT + "life_tables = 'short.csv'\nmortality_year = 1990", "life tables lack 1990"),
        ("risk_sets = ['c_cox']\n" + COHORT + "models = ['age_varying']", "no risk set 'c_cox'"),
        ("risk_sets = ['c_cox_interpolated']\n" + COHORT, "only a published set of categories"),
    ],
)
def test_a_study_that_cannot_be_built_says_why(tmp_path, study, message):
    write(tmp_path / "cohort.csv", HEADER + "F,50,25,12,1,,")
    ages = [f"2000,{sex},{age},0.01" for sex in ("female", "male") for age in range(20, 100)]
    write(tmp_path / "short.csv", "\n".join(["year,sex,age,death_probability", *ages]))
    assert message in refusal(build, tmp_path, study, load_only=True)


def test_nchs_workbooks_give_life_tables_by_race(shared, tmp_path):
    write(tmp_path / "cohort.csv", HEADER + "F,50,25,12,1,,black")
    study = COHORT + f"life_tables = '{shared}/data/nchs/2021'"
    loaded = build(tmp_path, study, load_only=True)
    samples = query(loaded, "from raw.cohort_samples where model = 'years_of_life_lost'")
    assert set(samples["sample"]) == {"all_female", "black_female"}
    tables = query(loaded, "from raw.cohort_life_tables where race = 'all' and sex = 'male'")
    surviving = (1 - tables.sort_values("age")["death_probability"]).cumprod()
    assert surviving.sum() + 0.5 == pytest.approx(73.55, abs=0.03)  # NCHS's life expectancy


def test_a_frame_of_members_gives_what_its_file_does(tmp_path):
    source = write(tmp_path / "cohort.csv", HEADER + "F,50,25,12,1,never,black\nM,60,30.5,7,0,,")
    frame = Frame.of("members", pd.read_csv(source.path))
    found, expected = (read_follow_up(one, {}, {}, {}).rows.people for one in (frame, source))
    assert found["follow_up_months"].tolist() == [12, 7]
    pd.testing.assert_frame_equal(*(rows.drop(columns="source_row") for rows in (found, expected)))


def test_a_frame_of_standard_deaths_gives_what_its_file_does(tmp_path):
    source = write(tmp_path / "deaths.csv", "sex,age,deaths\nf,39,1\nf,40,5\nm,40,7")
    for one in (source, Frame.of("deaths", pd.read_csv(source.path))):
        found = read_standard_deaths(one, [40], 2000, is_asked=False)
        assert found.rows.to_numpy().tolist() == [
            [2000, "all", "female", 40, 5],
            [2000, "all", "male", 40, 7],
        ]
        assert found.warnings[0].remedy == "Set standard_year if they are of another."


def test_cohorts_of_one_file_each_keep_their_own_codes(tmp_path):
    write(tmp_path / "cohort.csv", HEADER + "F,50,25,12,1,,")
    keys = ["", "codes = { died = [2], alive = [1] }", ""]
    study = "".join(
        f"[[cohort]]\nid = 'c{n}'\npath = 'cohort.csv'\n{own}\n" for n, own in enumerate(keys)
    )
    found = query(build(tmp_path, study, load_only=True), "from raw.cohort_members order by 1")
    assert found["died"].tolist() == [True, False, True]
