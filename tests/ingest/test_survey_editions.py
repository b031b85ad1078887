"""Known surveys in other years, and as other programs save them."""

import pandas as pd
import pytest

from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.nhanes.cycles import CYCLES
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.people import read_people
from lifegap.ingest.nhanes.variables import CONTINUOUS
from lifegap.ingest.nhis.follow_up import read_follow_up
from made_up_surveys import filled, read, read_text, write_stata
from support import assert_same_rows, reduced, refusal, write

IPUMS = pd.DataFrame(
    {
        "YEAR": [2018, 2018, 2019, 2019],
        "SEX": [1, 2, 1, 2],
        "AGE": 60,
        "BMI": [27.12, 99.99, None, None],
        "BMICALC": [27.1, 996, 31.4, 0],
        **{"SAMPWEIGHT": 10, "STRATA": 1, "PSU": [1, 2, 1, 2]},
    }
)
IPUMS_STUDY = "[[survey]]\nid = 's'\nformat = 'ipums_nhis'\npath = '{}'"


def ipums_notes(folder, rows):
    write(folder / "a.csv", rows.to_csv(index=False))
    return " ".join(reduced(folder, IPUMS_STUDY.format("a.csv")).notes)


def test_ipums_keeps_the_years_that_have_only_bmicalc(tmp_path):
    assert "its BMIs are from BMICALC" in ipums_notes(tmp_path, IPUMS)
    assert filled(read(tmp_path, "a.csv", "format = 'ipums_nhis'")["bmi"]) == [
        27.12,
        None,
        31.4,
        None,
    ]
    IPUMS[:2].to_parquet(tmp_path / "a.parquet")
    IPUMS[2:].to_parquet(tmp_path / "b.parquet")
    rows, scan = (reduced(tmp_path, IPUMS_STUDY.format(path)) for path in ("a.csv", "*.parquet"))
    assert_same_rows(scan.tallies, rows.tallies)
    assert scan.notes > rows.notes


def test_ipums_says_what_an_extract_lacks_or_repeats(tmp_path):
    assert "nobody surveyed in 2019 has a BMI" in ipums_notes(
        tmp_path, IPUMS.drop(columns="BMICALC")
    )
    assert "its BMIs are from BMICALC" in ipums_notes(tmp_path, IPUMS.drop(columns="BMI"))
    assert "of 1991 were interviewed again" in ipums_notes(tmp_path, IPUMS.eval("YEAR = YEAR - 27"))
    assert "BMICALC" not in ipums_notes(tmp_path, IPUMS[:2])


def linked(folder, rows, **options):
    write(folder / "a.csv", rows.to_csv(index=False))
    with FileFinder(folder) as finder:
        return read_follow_up(finder, "a.csv", None, is_corrected=False, **options)


REPEATED = pd.DataFrame(
    {
        "YEAR": [1991, 1992, 1992, 1992, 2019],
        "NHISPID": ["0019910001", "19 910 001", "0019920001", "0019920002", "0020190001"],
        "HISPETH": [20, 20, 20, 10, 10],
        "MORTWT": [10, 6, 4, 30, 0],
        **{"SEX": 1, "AGE": 60, "BMI": 25.5, "STRATA": 1, "PSU": 1},
        **{"MORTELIG": 1, "MORTSTAT": 1, "MORTDODY": 2019},
    }
)


def test_a_cohort_has_the_people_of_1991_once_and_1992_keeps_its_hispanic_weight(tmp_path):
    reading = linked(tmp_path, REPEATED)
    assert (2 * reading.rows.people["survey_weight"]).tolist() == [10, 10, 30]
    assert "its years after 2018 are left out" in " ".join(reading.warnings)
    assert linked(tmp_path, REPEATED, years=[1992]).rows.people["survey_weight"].tolist() == [
        6,
        4,
        30,
    ]
    assert "count twice" in " ".join(linked(tmp_path, REPEATED.drop(columns="NHISPID")).warnings)


@pytest.mark.parametrize("code", ["9999", "99.99"])
def test_a_code_that_a_ddi_calls_unknown_is_no_bmi(tmp_path, code):
    write(tmp_path / "a.dat", "1602712\n2619999\n")
    write(
        tmp_path / "a.xml",
        f"""<codeBook><var name="SEX"><location StartPos="1" EndPos="1"/></var>
        <var name="AGE"><location StartPos="2" EndPos="3"/></var>
        <var name="BMI" dcml="2"><location StartPos="4" EndPos="7"/>
        <catgry><catValu>{code}</catValu><labl>Unknown</labl></catgry></var></codeBook>""",
    )
    people = read(tmp_path, "a.dat", "codes = { male = [1], female = [2] }")
    assert filled(people["bmi"]) == [27.12, None]


def test_a_code_that_stata_calls_a_refusal_is_no_age(tmp_path):
    rows = pd.DataFrame({"sex": "f", "age": [85, 98, 99], "bmi": 25.0})
    labels = {"age": {85: "85+", 98: "Refused", 99: "Don't know"}}
    write_stata(tmp_path / "a.dta", rows, variable_value_labels=labels)
    assert filled(read(tmp_path, "a.dta")["age"]) == [85, None, None]


@pytest.mark.parametrize(
    ("bmi", "by", "column", "expected"),
    [
        ("_BMI2", "race", "RACE2", "black"),
        ("_BMI3", "smoking", "_SMOKER2", "current"),
        ("_BMI5", "race", "_RACE1", "black"),
        ("_BMI5", "education", "_EDUCAG", "high_school"),
        ("_BMI5", "income", "_INCOMG1", "15k_to_25k"),
    ],
)
def test_brfss_in_other_years(tmp_path, bmi, by, column, expected):
    text = f"SEX,_AGEG5YR,{bmi},_FINALWT,_STSTR,{column}\n1,7,2583,9,1,2\n2,8,9999,9,1,9\n"
    people = read_text(tmp_path, text, f"format = 'brfss'\nby = '{by}'")
    assert (filled(people["bmi"]), filled(people["subgroup"])) == ([25.83, None], [expected, None])


def test_brfss_names_its_metropolitan_areas(shared):
    path = "data/surveys/brfss/brfss2017_smart_ohio.csv.gz"
    areas = read(shared, path, "format = 'brfss'\nby = 'metro'")["subgroup"]
    assert areas.nunique() == 6 and "Toledo, OH" in set(areas)


def numbered(*labels):
    return dict(enumerate(labels, start=1))


NO_ANSWER = {7: "Refused", 9: "Don't Know"}
LABELS = {
    "SDDSRVYR": {4: "NHANES 2005-2006 Public Release"},
    "RIAGENDR": numbered("Male", "Female"),
    "RIDAGEYR": {85: ">= 85 years of age"},
    "RIDRETH1": numbered(
        *("Mexican American", "Other\xa0Hispanic", "Non-Hispanic White", "Non-Hispanic Black"),
        "Other Race - Including Multi-Racial",
    ),
    "RIDEXPRG": numbered(
        "Yes, positive lab pregnancy test or self-reported pregnant at exam",
        "SP not pregnant at exam",
        "Cannot ascertain if SP is pregnant at exam",
    ),
    "DMDEDUC2": NO_ANSWER
    | numbered(
        *("Less Than 9th Grade", "9-11th Grade (Includes 12th grade with no diploma)"),
        *("High School Grad/GED or Equivalent", "Some College or AA degree"),
        "College Graduate or above",
    ),
    "DMDMARTL": {77: "Refused", 99: "Don't know"}
    | numbered(
        "Married", "Widowed", "Divorced", "Separated", "Never married", "Living with partner"
    ),
    "INDFMPIR": {5: "PIR value greater than or equal to 5.00"},
    "SIAPROXY": numbered("Yes", "No"),
    "WHD020": {7777: "Refused", 9999: "Don't know"},
    "SMQ020": NO_ANSWER | numbered("Yes", "No"),
    "SMQ040": NO_ANSWER | numbered("Every day", "Some days", "Not at all"),
    "SMQ050U": NO_ANSWER | numbered("Days", "Weeks", "Months", "Years"),
    "SMD030": {0: "Never smoked cigarettes regularly"},
}


def nhanes_people(folder):
    names = [name for known in CONTINUOUS.values() for name in known]
    with FileFinder(folder) as finder:
        return read_people(NhanesFiles.at(finder, "*_D.*"), CYCLES["2005"], names, ("2YR", 1))


def test_nhanes_with_labels_is_nhanes_with_codes(shared, tmp_path):
    for topic in CONTINUOUS:
        rows = pd.read_sas(shared / f"data/nhanes/{topic}_D.xpt", encoding="latin-1")
        rows = rows.select_dtypes("number").round(9).astype(object)
        rows.replace({name: LABELS[name] for name in rows if name in LABELS}).to_csv(
            tmp_path / f"{topic}_D.csv", na_rep="NA"
        )
    pd.testing.assert_frame_equal(nhanes_people(tmp_path), nhanes_people(shared / "data/nhanes"))
    demo = tmp_path / "DEMO_D.csv"
    demo.write_text(demo.read_text().replace("Female", "Femme"))
    assert "column 'RIAGENDR': 'Femme' is not a number" in refusal(nhanes_people, tmp_path)
