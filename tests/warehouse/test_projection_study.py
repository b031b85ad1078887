"""What a projection refuses, and what it says of inputs that it lacks."""

import gzip

import pytest

from support import build, query, refusal, write

PROJECTION = "[[projection]]\nid = 'p'\npath = 'nhanes'\n"
MORTALITY = "[[mortality]]\npath = 'hmd/USA.*'\n"
WHO = "smoking/who_portal_lung_all_countries.csv.gz"


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ("cycles = [2015, 2021]", "key 'cycles': NHANES 2021-2023 has no recalled weight"),
        ("base_cycle = '2021-2023'", "key 'base_cycle': NHANES 2021-2023 has no recalled weight"),
        ("periods = [[1999], [2021]]", "key 'periods': NHANES 2021-2023 has no recalled weight"),
        ("cycles = [1988]", "key 'cycles': 1988 is not"),
        ("until = 2005", "until = 2005, is before the base year, 2010"),
        ("until = 2019", "until = 2019, is less than ten years after the base year, 2010"),
        ("until = 20400", "Set until from 2020 to 2110"),
        ("cycles = [2017, '2017-2020']", "hold the same people"),
        ("periods = [[2007], [1999, 2001]]", "overlap or are out of order"),
        ("cohort_smoking = 'a.csv'", "it has cohort_smoking but no lung_cancer"),
        ("risks = 'linked'", "key 'risks': 'linked' is not a cohort's id"),
        ("", "a projection needs deaths"),
    ],
)
def test_a_faulty_entry_is_refused_by_name(tmp_path, keys, said):
    message = refusal(build, tmp_path, PROJECTION + keys, load_only=True)
    assert "[[projection]] 'p'" in message
    assert said in message


def test_more_draws_than_memory_allows_are_refused(tmp_path):
    assert "limit of 10,000" in refusal(build, tmp_path, PROJECTION, draws=10_001, load_only=True)


def linked_files(shared, folder, *patterns):
    for file in (file for pattern in patterns for file in (shared / "data").glob(pattern)):
        link = folder / file.relative_to(shared / "data")
        link.parent.mkdir(exist_ok=True)
        link.symlink_to(file)


def test_a_folder_with_few_cycles_is_enough_and_says_what_it_lacks(shared, tmp_path):
    linked_files(shared, tmp_path, "hmd/USA.*", "nhanes/*_[HI].xpt")
    study = f"{MORTALITY}{PROJECTION}cycles = [2013]\nbase_cycle = 2015\nuntil = 2046"
    database = build(tmp_path, study, load_only=True)
    said = " ".join(query(database, "from raw.notes where level = 'warning'")["message"])
    assert "lacks DEMO, BMX or WHQ of NHANES 1999-2000, 2001-2002" in said
    assert "keep the base year's BMI" in said
    assert "only BMI is projected" in said
    assert query(database, "select age_25_year from raw.projections").squeeze() == 2016

    lacking = refusal(build, tmp_path, study.replace("2013", "2011"), load_only=True)
    assert "there is no DEMO file for NHANES 2011-2012" in lacking
    too_late = refusal(build, tmp_path, f"{study}\nmortality_year = 2099", load_only=True)
    assert "key 'mortality_year': the mortality files for USA lack 2099" in too_late


@pytest.fixture
def one_year(shared, tmp_path):
    """Loads a projection with a change to WHO's rows of the USA in 2009."""
    linked_files(shared, tmp_path, "nhanes/*_F.xpt")
    for file in (shared / "data/hmd").glob("[US][SW][AE].*"):
        lines = file.read_text("utf-8").splitlines(keepends=True)
        kept = [line for line in lines if line.lstrip().startswith("2009")]
        write(tmp_path / "hmd" / file.name, "".join(lines[:3] + kept))
    header, *rows = gzip.decompress((shared / "data" / WHO).read_bytes()).decode().splitlines()
    rows = [row.split(",") for row in rows if ",USA," in row and ",2009," in row]

    def load(keys="", change=lambda row: row):
        write(tmp_path / "who.csv", "\n".join([header, *(",".join(change(row)) for row in rows)]))
        study = f"[[mortality]]\npath = 'hmd'\n{PROJECTION}cycles = 2009\nlung_cancer = 'who.csv'\n"
        return build(tmp_path, study + keys, load_only=True)

    return load


def test_an_export_that_cannot_serve_is_refused(one_year):
    assert "Or give smoking_coefficients" in refusal(one_year)
    assert "the exposures of the population SWE are 3%" in refusal(one_year, "population = 'SWE'")
    all_cancers = refusal(one_year, change=lambda row: [*row[:8], "25", *row[9:]])
    assert "25% of US deaths from age 40, which is too many for lung cancer" in all_cancers
    elsewhere = refusal(one_year, change=lambda row: [row[0], "CAN", *row[2:]])
    assert "it lacks the USA's deaths" in elsewhere
