"""`fetch who-ghe`, against an imitation of WHO's service."""

from datetime import date

import pandas as pd
import pytest
from typer.testing import CliRunner

from lifegap import InputError
from lifegap.cli import app
from lifegap.commands.fetch import DownloadFailed
from lifegap.ingest.download import session
from who_service import AGE, DEATHS, who_service


@pytest.fixture(scope="module")
def estimates(shared):
    """Three countries' rows of 2020, which also stand for 2010."""
    rows = pd.read_csv(shared / "data/who-ghe/ghe_2020_seven_causes.csv.gz")
    rows = rows[rows["DIM_COUNTRY_CODE"].isin(["BRA", "GBR", "NGA"])]
    return pd.concat([rows, rows.assign(DIM_YEAR_CODE=2010)], ignore_index=True)


@pytest.fixture
def service(estimates, monkeypatch):
    monkeypatch.setattr(session, "FIRST_WAIT_SECONDS", 0)
    with who_service(estimates) as server:
        yield server


@pytest.fixture
def fetch(service, tmp_path):
    """Runs the command in this process, and gives its exit code and its messages."""

    def invoke(*arguments):
        options = ("--data", str(tmp_path), "--base-url", service.url, "--retries", "1")
        done = CliRunner().invoke(app, ["fetch", "who-ghe", *arguments, *options])
        code = {InputError: 2, DownloadFailed: 1, type(None): 0}[type(done.exception)]
        return code, f"{done.stderr}{done.exception}"

    return invoke


def saved(folder):
    return sorted(file.name for file in folder.glob("who-ghe/*"))


@pytest.mark.parametrize("oldest", ["YGE_85", "Y_GE85"])
def test_short_pages_nulls_and_unknown_causes_are_saved_as_served(
    fetch, service, estimates, tmp_path, oldest
):
    rows = service.rows.replace({AGE: {"YGE_85": oldest}})
    unknown = rows.query("DIM_GHECAUSE_CODE == 800").assign(
        DIM_GHECAUSE_CODE=9999, **{DEATHS: None}
    )
    service.rows, service.page_rows = pd.concat([rows, unknown]), 200
    assert fetch("UK")[0] == 0
    assert saved(tmp_path) == ["ghe_GBR_2020.csv.gz"]
    ours = pd.read_csv(tmp_path / "who-ghe/ghe_GBR_2020.csv.gz")
    theirs = estimates.query("DIM_COUNTRY_CODE == 'GBR' and DIM_YEAR_CODE == 2020")
    theirs = theirs.replace({AGE: {"YGE_85": "Y_GE85"}}).reset_index(drop=True)
    pd.testing.assert_frame_equal(ours[theirs.columns][: len(theirs)], theirs, check_dtype=False)
    assert ours[len(theirs) :][DEATHS].isna().tolist() == [True] * 2 * 19
    assert set(ours["DOWNLOADED"]) == {str(date.today())}


def test_only_what_is_lacking_or_damaged_is_asked_for(fetch, service, tmp_path):
    assert fetch("Brazil", "--years", "all")[0] == 0
    damaged = tmp_path / "who-ghe/ghe_BRA_2010.csv.gz"
    damaged.write_bytes(damaged.read_bytes()[:-20])
    service.asked.clear()
    assert "1 of the files were there already" in fetch("--years", "2010,2020")[1]
    assert (len(saved(tmp_path)), len(service.asked)) == (6, 1 + 5)


def changed(answer, age, sex="MALE", **fields):
    for row in answer["value"]:
        if (row[AGE], row["DIM_SEX_CODE"]) == (age, sex):
            row.update(fields)
    return answer


@pytest.mark.parametrize(
    ("spoil", "words"),
    [
        (lambda answer: 503, "answered 503"),
        (lambda answer: 400, "answered 400"),
        (lambda answer: b"<html>Sorry</html>", "not a list of rows"),
        (lambda answer: {"error": {"message": "Busy"}}, "not a list of rows"),
        (lambda answer: answer | {"@odata.count": 9000}, "but counts 9,000"),
        (lambda answer: {"value": [], "@odata.count": 0}, "not of this country and year"),
        (lambda answer: changed(answer, "Y5T9", DIM_YEAR_CODE=2019), "not of this country"),
        (lambda answer: changed(answer, "Y5T9", **{AGE: "Y1T4"}), "repeats a row"),
        (lambda answer: changed(answer, "YGE_85", **{AGE: "Y85PLUS"}), "for MALE Y_GE85"),
        (lambda answer: changed(answer, "Y5T9", **{DEATHS: None}), "for MALE Y5T9"),
        (lambda answer: changed(answer, "Y5T9", **{DEATHS: "many"}), "is not a number"),
        (lambda answer: changed(answer, "Y70T74", **{DEATHS: 1}), "add up over the ages"),
        (lambda answer: changed(answer, "Y70T74", "TOTAL", **{DEATHS: 1}), "over the sexes"),
    ],
)
def test_a_faulty_answer_is_not_kept(fetch, service, tmp_path, spoil, words):
    service.spoil = spoil
    code, output = fetch("BRA")
    assert (code, saved(tmp_path)) == (1, [])
    assert words in output


def test_a_passing_fault_is_tried_again(fetch, service, tmp_path):
    faults = [503]
    service.spoil = lambda answer: faults.pop() if faults else answer
    assert fetch("BRA")[0] == 0
    assert saved(tmp_path) == ["ghe_BRA_2020.csv.gz"]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["Brazl"], "Did you mean 'Brazil'?"),
        (["Taiwan"], "WHO has no estimates for 'Taiwan'. It has BRA, GBR, NGA"),
        (["--years", "2019-2020"], "no estimates for 2019. Choose from 2010, 2020"),
        (["--years", "2020-2010"], "names no years"),
    ],
)
def test_what_who_lacks_is_refused(fetch, arguments, words):
    code, output = fetch(*arguments)
    assert code == 2 and words in output
