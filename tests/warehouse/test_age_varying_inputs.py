"""Loading NHIS with its linked deaths, standard deaths and the options; and what is refused."""

import gzip
import shutil

import duckdb
import pandas as pd
import pytest

import lifegap
import simulated_nhis
from support import refusal, write

NCHS = 'format = "nhis"\npath = "nchs"\nfollow_up_until = 2006\n'
IPUMS = 'format = "ipums_nhis"\npath = "ipums"\n'
CSV = 'format = "ipums_nhis"\npath = "extract.csv"\n'
COMPARED = """select * exclude (cohort_id, source_row, cause) replace (round(bmi, 9) as bmi)
    from raw.cohort_members order by survey_year, source_row"""


@pytest.fixture(scope="module")
def people():
    return simulated_nhis.simulate(600, [2002, 2004], seed=2)


@pytest.fixture
def folder(tmp_path, people):
    simulated_nhis.write_nchs(tmp_path / "nchs", people)
    simulated_nhis.write_ipums(tmp_path / "ipums", people)
    simulated_nhis.write_standard_deaths(tmp_path / "deaths.csv")
    people.to_csv(tmp_path / "extract.csv", index=False)
    return tmp_path


def load(folder, keys, sql=COMPARED):
    write(folder / "lifegap.toml", f'[[cohort]]\nid = "nhis"\n{keys}')
    path = lifegap.build(folder / "lifegap.toml", out=folder / "dev.duckdb", load_only=True)
    with duckdb.connect(path) as connection:
        return connection.execute(sql).df()


def notes(folder, keys):
    return " ".join(load(folder, keys, "select message from raw.notes")["message"])


def test_nchs_files_and_ipums_extracts_give_the_same_people(folder, people):
    expected = load(folder, IPUMS)
    assert len(expected) == 600 and expected["died"].sum() == (people["MORTSTAT"] == 1).sum() > 20
    assert expected["survey_weight"].tolist() == (people["MORTWTSA"] / 2).tolist()
    assert expected["bmi"].tolist() == pytest.approx((people["BMI"] / 100).tolist())
    assert expected[["race", "education", "marital_status", "income", "region"]].notna().all().all()
    from_nchs = load(folder, NCHS).fillna({"survey_weight": 0})
    pd.testing.assert_frame_equal(from_nchs, expected)

    people.assign(BMI=people["BMI"] / 100).rename(columns=str.lower).to_stata(folder / "e.dta")
    grouped = people.assign(BMI=people["BMI"] / 100, MORTWTSA=people["MORTWTSA"].map("{:,}".format))
    grouped.to_csv(folder / "grouped.csv", index=False)
    data = folder / "ipums/nhis_00001.dat"
    write(data.with_suffix(".dat.gz"), gzip.compress(data.read_bytes()))
    for path in ("extract.csv", "grouped.csv", "e.dta", "ipums/nhis_00001.dat.gz"):
        found = load(folder, f'format = "ipums_nhis"\npath = "{path}"')
        pd.testing.assert_frame_equal(found, expected)


def test_a_zip_as_nchs_delivers_it_finds_the_program_beside_it(folder):
    expected, year = load(folder, NCHS), folder / "nchs/2004"
    shutil.make_archive(year / "samadult", "zip", year, "samadult.dat")
    (year / "samadult.dat").unlink()
    pd.testing.assert_frame_equal(load(folder, NCHS), expected)


def test_a_design_that_only_the_households_have_is_taken_from_them(folder, people):
    expected = load(folder, NCHS)
    simulated_nhis.write_nchs(folder / "nchs", people.query("YEAR == 2004"), has_households=True)
    pd.testing.assert_frame_equal(load(folder, NCHS), expected)
    cut_short(folder / "nchs/2004/househld.dat")
    assert "5 of its sample adults of 2004 have no stratum" in refusal(load, folder, NCHS)
    (folder / "nchs/2004/househld.dat").unlink()
    assert "Add that year's file of households" in refusal(load, folder, NCHS)


@pytest.mark.parametrize("codes", [(400, 501, 503, 504, 996), (400, 510, 522, 530, 996)])
def test_degrees_in_older_and_newer_extracts(folder, people, codes):
    people.drop(columns="EDUCREC2").assign(EDUC=codes * 120).to_csv(folder / "extract.csv")
    assert load(folder, CSV)["education"].fillna("").tolist() == [*["college"] * 3, "", ""] * 120


def test_follow_up_runs_between_the_middles_of_quarters(tmp_path):
    write(
        tmp_path / "extract.csv",
        """YEAR,QUARTER,STRATA,PSU,SEX,AGE,BMI,BMICALC,MORTELIG,MORTSTAT,MORTDODY,MORTDODQ,MORTWT,MORTWTSA
        2000,1,1,1,2,50,25.5,0,1,1,2003,3,10,30
        2000,4,1,1,2,50,99.99,996,1,1,2000,4,10,30
        2000,2,1,2,1,85,25.5,0,1,2,9999,9,10,30
        2000,2,1,2,1,50,25.5,0,1,1,2007,1,10,30
        2000,2,1,2,1,50,25.5,0,3,9,9999,9,0,0
        2000,2,1,2,1,50,25.5,0,1,1,9999,9,10,30
        1990,1,1,1,2,85,0,31.2,1,1,1991,9,10,0
        2019,1,1,1,2,50,25.5,0,9,9,9999,9,0,0
        """.replace(" ", ""),
    )
    rows = load(tmp_path, CSV + "follow_up_until = 2006", "from raw.cohort_members")
    assert rows["follow_up_months"].fillna(-1).tolist() == [42, 1, 79.5, 79.5, -1, -1, 16.5]
    assert rows["died"].dropna().tolist() == [True, True, False, False, True, True]
    assert rows["survey_weight"].tolist() == [15, 15, 15, 15, 0, 15, 5]
    assert rows["bmi"].fillna(0).tolist() == [25.5, 0, 25.5, 25.5, 25.5, 25.5, 31.2]
    assert rows["is_top_coded"].tolist() == [False, False, True, *[False] * 4]
    assert rows["stratum"].nunique() == 2
    assert "1 rows of its extract are of other years" in notes(tmp_path, CSV)


def test_the_real_files_of_2017_are_read(shared, tmp_path):
    real = shared / "data/surveys/nhis"
    adults = pd.read_parquet(real / "nhis2017_samadult.parquet", columns=["HHX", "FMX", "FPX"])
    ends = ["00100" + "42019" if n % 100 == 0 else "     " + "     " for n in range(len(adults))]
    lines = [
        f"2017{''.join(id_)}1{int(n % 100 == 0)}{end}    1000    2000\r\n"
        for n, (id_, end) in enumerate(zip(adults.to_numpy(), ends, strict=True))
    ]
    write(tmp_path / "linked.dat", "".join(lines))
    rows = load(tmp_path, f"format = 'nhis'\npath = '{real}'\nlinked_mortality = 'linked.dat'")
    assert len(rows) == 26_742 and rows["died"].sum() == 268
    assert rows["height_cm"].isna().sum() >= 1570 and 27 < rows["bmi"].mean() < 29
    assert rows["education"].notna().mean() > 0.99 and rows["race"].notna().all()
    assert rows["race"].value_counts()["hispanic"] == 26_742 - 23_498
    assert set(rows.query("not died")["follow_up_months"]) == {34.5, 31.5, 28.5, 25.5}


def cut_short(path):
    path.write_bytes(b"".join(path.read_bytes().splitlines(keepends=True)[:-5]))


LINKED = "nchs/NHIS_2004_MORT_2019_PUBLIC.dat"


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda f: (f / LINKED).unlink(), "no linked mortality file for NHIS 2004"),
        (lambda f: cut_short(f / LINKED), "it lacks 5 sample adults"),
        (lambda f: (f / LINKED).rename(f / LINKED.replace("2019", "2015")), "different releases"),
        (lambda f: (f / "nchs/2004/SAMADULT.sas").unlink(), "Put samadult.sas"),
        (lambda f: shutil.copytree(f / "nchs/2004", f / "nchs/copy"), "both hold the"),
        (lambda f: write(f / "nchs/h.csv", 'SRVY_YR,HHX,WTFA_HH\n"2,004",1,1'), "is not a year"),
        (lambda f: write(f / "nchs/h.csv", "SRVY_YR,HHX,WTFA_HH,PSU\n2004,1,1,1.5"), "outside the"),
    ],
)
def test_damaged_nchs_files_are_refused(folder, damage, message):
    damage(folder)
    assert message in refusal(load, folder, NCHS)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda p: p.drop(columns="MORTDODY"), "no column 'mortdody'"),
        (lambda p: p.drop(columns="MORTWTSA"), "nobody surveyed in 2002 has a weight in MORTWTSA"),
        (lambda p: p.assign(MORTSTAT=(p["MORTSTAT"] == 1) * 1), "is not IPUMS's code for dead"),
        (lambda p: p.assign(PSU=None), "outside the design"),
        (lambda p: p.assign(YEAR="2,000"), "'2,000' is not a year"),
        (lambda p: p.assign(MORTDODY=p["MORTDODY"].map("{:,}".format)), "is not a year"),
        (lambda p: p.assign(YEAR=2020), "nobody surveyed in 1986 to 2018"),
    ],
)
def test_damaged_extracts_are_refused(folder, people, change, message):
    change(people).to_csv(folder / "extract.csv", index=False)
    assert message in refusal(load, folder, CSV)


def test_follow_up_past_the_last_deaths_is_refused(tmp_path):
    simulated_nhis.write_nchs(tmp_path / "nchs", simulated_nhis.simulate(5000, [1997], seed=2))
    message = refusal(load, tmp_path, 'format = "nhis"\npath = "nchs"')
    assert "would run to 2019, but its deaths end in 2006" in message


def test_a_year_without_a_covariate_gets_a_warning(folder):
    (folder / "nchs/2004/personsx.dat").unlink()
    assert "nobody surveyed in 2004 has a value for education" in notes(folder, NCHS)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ("years = [2002, 2003]", "nobody surveyed in 2003"),
        ("years = 2004\nfollow_up_until = 2003", "before the survey of 2004"),
        ('survey_age = "latest"', "is not an age at survey"),
        ("knots = [40, 60, 85]", "Use knots above 40"),
        ("bmi_knots = [70, 50]", "does not rise"),
        ('standard_deaths = "deaths.csv"\nstandard_year = 2010', "no deaths of 2010, only of 2000"),
        ('standard_deaths = "deaths.csv"\nstandard_deaths_population = "USA"', "Keep one"),
        ('standard_deaths_population = "USA"', "no population 'USA'"),
    ],
)
def test_bad_options_are_refused(folder, keys, message):
    assert message in refusal(load, folder, CSV + keys)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: d[d["age"] % 5 == 0], "lack the ages 41, 42"),
        (lambda d: pd.concat([d, d[:1]]), "comes a second time"),
        (lambda d: d.assign(year="2,000"), "'2,000' is not a year"),
        (lambda d: d.assign(deaths=0), "are all 0"),
        (lambda d: d.assign(deaths=-1), "negative number of deaths"),
    ],
)
def test_bad_standard_deaths_are_refused(folder, change, message):
    change(pd.read_csv(folder / "deaths.csv")).to_csv(folder / "deaths.csv", index=False)
    assert message in refusal(load, folder, CSV + 'standard_deaths = "deaths.csv"')
