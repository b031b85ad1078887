"""NCD-RisC's estimates, on made-up files in the layout of its downloads."""

import io
import shutil

import pandas as pd
import pytest

from lifegap.ingest.published.ncd_risc import NcdRisc
from lifegap.ingest.tables.frames import Frame
from lifegap.ingest.tables.table import Table
from support import build, query, refusal, write

UNIT = "kg/m\u00b2"
CLASSES = {
    f"Prevalence of BMI<18.5 {UNIT} (underweight)": 0.02,
    f"Prevalence of BMI>=30 {UNIT} (obesity)": 0.25,
    "Combined prevalence of underweight and obesity": 0.27,
    f"Prevalence of BMI 18.5 {UNIT} to <20 {UNIT}": 0.03,
    f"Prevalence of BMI 20 {UNIT} to <25 {UNIT}": 0.3,
    f"Prevalence of BMI 25 {UNIT} to <30 {UNIT}": 0.4,
    f"Prevalence of BMI 30 {UNIT} to <35 {UNIT}": 0.15,
    f"Prevalence of BMI 35 {UNIT} to <40 {UNIT}": 0.06,
    f"Prevalence of BMI >=40 {UNIT} (morbid obesity)": 0.04,
}
LIMITS = {"": 1, " lower 95% uncertainty interval": 0.8, " upper 95% uncertainty interval": 1.2}


def download(sex):
    header = ["Year,Sex,Country/Region/World,ISO,Age group"]
    header += [name + limit for name in CLASSES for limit in LIMITS]
    shares = ",".join(
        f"{share * times:.4f}" for share in CLASSES.values() for times in LIMITS.values()
    )
    rows = [
        f"{year},{sex},{country},{age},{shares}"
        for country in ("United Kingdom,GBR", "Sweden,SWE")
        for year in (2021, 2022)
        for age in ("50-84", "85plus")
    ]
    return "\n".join(["\ufeff" + ",".join(header), *rows]) + "\n"


@pytest.fixture
def folder(tmp_path):
    for sex in ("Women", "Men"):
        write(tmp_path / f"bmi/{sex}.csv", download(sex))
    return tmp_path


def load(folder, *surveys, path="bmi", format="ncd_risc"):
    study = "".join(
        f"[[survey]]\nid = 's{number}'\nformat = '{format}'\npath = '{path}'\n{keys}\n"
        for number, keys in enumerate(surveys)
    )
    return build(folder, study, load_only=True)


def test_the_download_gives_seven_classes_with_their_limits(folder, caplog):
    shutil.make_archive(folder / "bmi", "zip", folder, "bmi")
    database = load(folder, "population = 'GBRTENW'", path="bmi.zip")
    rows = query(database, "from raw.published_shares order by sex, age_start, bmi_below")
    assert rows["share"].tolist() == [0.02, 0.03, 0.3, 0.4, 0.15, 0.06, 0.04] * 4
    assert rows["bmi_below"].fillna(0).tolist() == [18.5, 20, 25, 30, 35, 40, 0] * 4
    assert rows["upper_95"].tolist() == pytest.approx(1.2 * rows["share"])
    assert rows["age_end"].astype(float).fillna(0).tolist() == ([85] * 7 + [0] * 7) * 2
    assert "the latest in its table, 2022" in caplog.text
    assert "those of GBR as a whole, but its mortality is that of England" in caplog.text


def test_a_country_by_name_and_a_year(folder, caplog):
    database = load(folder, "country = 'sweden'\nyear = 2021", "population = 'SWE'\nyear = 2022")
    sources = query(database, "from raw.surveys order by survey_id")["source"]
    assert [source[-9:] for source in sources] == ["SWE, 2021", "SWE, 2022"]
    assert "survey" not in caplog.text


def test_frames_give_the_same_shares_as_files(tmp_path):
    texts = {sex: download(sex) for sex in ("Women", "Men")}
    files = [write(tmp_path / sex, text) for sex, text in texts.items()]
    frames = [Frame.of(sex, pd.read_csv(io.StringIO(text))) for sex, text in texts.items()]
    ours, theirs = (
        pd.concat(one.rows for one in NcdRisc("x", own).shares([("SWE", 2021)]))
        for own in (frames, files)
    )
    assert len(ours) == 2 * 2 * 7
    pd.testing.assert_frame_equal(ours, theirs)


def test_a_table_is_parsed_once_for_all_its_surveys(folder, monkeypatch):
    parsed, whole = [], Table.whole
    monkeypatch.setattr(
        Table, "whole", lambda own: parsed.append(own.source.path.name) or whole(own)
    )
    load(folder, "population = 'SWE'", "population = 'GBR_NP'", "country = 'SWE'")
    assert parsed.count("Women.csv") == 1


@pytest.mark.parametrize(
    ("old", "new", "keys", "words"),
    [
        ("", "", "population = 'NOR'", "no country 'NOR'; it has GBR, SWE"),
        ("", "", "", "does not say which country"),
        ("", "", "country = 'SWE'\nyear = 1900", "no shares for 1900"),
        ("", "", "country = 'SWE'\nbmi_measure = 'self_reported'", "of measured BMI"),
        (",0.3000,0.2400,0.3600", ",0.2000,0.1400,0.3600", "country = 'SWE'", "sum to 0.9"),
        ("Age group", "x", "country = 'SWE'", "overlaps"),
        ("Prevalence", "Mean", "country = 'SWE'", "no columns such as"),
        ("Women", "Men", "country = 'SWE'", "both have shares for SWE"),
    ],
)
def test_what_cannot_be_used_is_refused(tmp_path, old, new, keys, words):
    write(tmp_path / "bmi/a.csv", download("Women").replace(old, new))
    write(tmp_path / "bmi/b.csv", download("Men").replace(old, new) + "\n")
    assert words in refusal(load, tmp_path, keys)


def test_a_plain_table_of_several_years_and_countries(tmp_path, caplog):
    rows = [f"{p},{y},f,50,,30,,0.{y % 10}{n}" for n, p in enumerate("AB") for y in (2001, 2002)]
    header = "population,year,sex,age_start,age_end,bmi_from,bmi_below,share"
    write(tmp_path / "t.csv", "\n".join([header, *rows]))
    surveys = [
        f"bmi_measure = 'measured'\n{own}"
        for own in ("population = 'A'", "country = 'B'\nyear = 2001")
    ]
    database = load(tmp_path, *surveys, path="t.csv", format="bmi_table")
    assert query(database, "from raw.published_shares order by 1")["share"].tolist() == [0.2, 0.11]
    assert "the latest in its table, 2002" in caplog.text
