"""WHO's export, smoking series and coefficients. All the numbers here are made up."""

import pandas as pd
import pytest

from lifegap.ingest.mortality.who import read_who_deaths
from lifegap.ingest.published.smoking import (
    read_smoking_prevalence,
    read_translation,
    whole_cohorts,
)
from lifegap.ingest.tables.frames import Frame
from support import refusal, write

HEADER = (
    "Region Name,Country Code,Country Name,Year,Sex,Age group code,Age Group,Number,"
    "Percentage of cause-specific deaths out of total deaths,"
    "Age-standardized death rate per 100 000 standard population,Death rate per 100 000 population"
)
ROWS = [
    "Europe,GBR,United Kingdom,1990,Male,Age50_54,[50-54],1200,8.125,,80.5",
    'Asia,KOR,"Korea, Republic of",1991,Female,Age85_over,[85+],30,1.5,,',
    "Europe,GBR,United Kingdom,1990,All,Age50_54,[50-54],2000,7.5,,60.25",
    "Europe,GBR,United Kingdom,1990,Unknown,Age50_54,[50-54],1,,,",
    "Europe,GBR,United Kingdom,1990,Male,Age_all,[All],9000,7.5,55.5,60.25",
    "Europe,GBR,United Kingdom,1990,Male,Age_unknown,[Unknown],0,,,",
    "Europe,GBR,United Kingdom,1990,Male,Age01_04,[1-4],0,0,,0",
    "Europe,GBR,United Kingdom,1990,Male,Age00,[0],0,0,,0",
]
PLAIN = "\n".join([HEADER, *ROWS])
# Six lines, a first column, and a comma after each row but not after the header.
DOWNLOADED = "\r\n".join(
    [
        '\ufeffTerms of use: "as is", see the portal',
        "Export date: 1/2/2024 10:00:00 AM",
        "Source location: the portal",
        "Last updated: 2023",
        "Copyright",
        "",
        f"Region Code,{HEADER}",
        *(f"XX,{row}," for row in ROWS),
    ]
)


@pytest.mark.parametrize("text", [PLAIN, DOWNLOADED], ids=["plain", "downloaded"])
def test_whos_export_gives_the_rows_by_sex_and_age_group(tmp_path, text):
    rows, read = read_who_deaths(write(tmp_path / "who.csv", text))
    assert read.rows == len(ROWS)
    assert rows.fillna(-1).to_numpy().tolist() == [
        ["GBR", 1990, "male", 50, 1200, 8.125, 80.5],
        ["KOR", 1991, "female", 85, 30, 1.5, -1],
    ]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("Number", "Count", "there is no column 'number'"),
        ("Male,Age50_54", "Male,Age50_59", "line 2, column 'Age group code': 'Age50_59' is not"),
        ("Age85_over", "Age75_over", "line 3, column 'Age group code': 'Age75_over' is not"),
        ("1990,All", "1990,Male", "line 4, column 'Age group code': 'Age50_54' stands twice"),
        ("8.125", "812.5", "'812.5' is out of range"),
        (",1200,", ",-1200,", "'-1200' is out of range"),
        ("Asia,KOR", "Asia,", "line 3, column 'Country Code': an empty cell"),
    ],
)
def test_a_faulty_export_is_refused(tmp_path, old, new, said):
    assert said in refusal(read_who_deaths, write(tmp_path / "who.csv", PLAIN.replace(old, new)))


def series(folder, keep=lambda rows: rows):
    index = pd.MultiIndex.from_product(
        [["male", "female"], range(1898, 1932), range(42)], names=["sex", "birth_year", "age"]
    )
    rows = keep(index.to_frame(index=False).assign(current_prevalence=0.25))
    source = write(folder / "smoking.csv", rows.to_csv(index=False))
    return whole_cohorts(source, read_smoking_prevalence(source)[0], 1890, 1985)


def test_only_whole_cohorts_of_a_series_are_used(tmp_path):
    assert series(tmp_path) == range(1900, 1930, 5)


@pytest.mark.parametrize(
    ("keep", "said"),
    [
        (lambda r: r.query("birth_year != 1912 or age != 20"), "female, born in 1912, at age 20"),
        (lambda r: r.query("sex == 'male'"), "it has 0 whole five-year cohorts"),
        (lambda r: r.assign(current_prevalence=25), "not percentages"),
        (lambda r: r.assign(current_prevalence=0), "nobody female born in 1900-1904 ever smokes"),
        (lambda r: pd.concat([r, r[:1]]), "stands twice"),
    ],
)
def test_a_faulty_series_is_refused(tmp_path, keep, said):
    assert said in refusal(series, tmp_path, keep)


@pytest.mark.parametrize(
    ("ages", "value", "said"),
    [
        (range(50, 80, 5), 0.3, "no female coefficient with age_start 80"),
        (range(52, 85, 5), 0.3, "'52' starts no age group"),
        (range(50, 85, 5), 300, "is too large"),
        (range(50, 85, 5), 0.003, "as if they are per 100,000"),
    ],
)
def test_faulty_coefficients_are_refused(tmp_path, ages, value, said):
    rows = "".join(f"{sex},{age},{value}\n" for sex in "fm" for age in ages)
    source = write(tmp_path / "beta.csv", f"sex,age_start,coefficient\n{rows}")
    assert said in refusal(read_translation, source)


@pytest.mark.parametrize(
    ("read", "text"),
    [
        (lambda source: read_who_deaths(source)[0], PLAIN),
        (
            lambda source: read_smoking_prevalence(source)[0],
            "sex,birth_year,age,current_prevalence\nf,1950,20,0.25\nm,1950,20,0.5",
        ),
        (
            lambda source: read_translation(source).rows,
            "sex,age_start,coefficient\n"
            + "".join(f"{sex},{age},0.3\n" for sex in "fm" for age in range(50, 85, 5)),
        ),
    ],
    ids=["who", "prevalence", "coefficients"],
)
def test_a_frame_gives_what_its_file_does(tmp_path, read, text):
    source = write(tmp_path / "table.csv", text)
    pd.testing.assert_frame_equal(read(Frame.of("table", pd.read_csv(source.path))), read(source))
