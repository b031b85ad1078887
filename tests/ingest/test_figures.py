"""Tables of shares, risks, standard populations and death rates."""

import io

import pandas as pd
import pytest

from lifegap.ingest.mortality import plain as mortality_table
from lifegap.ingest.mortality.checks import rows_of
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.published.risks import read_risks
from lifegap.ingest.published.share_tables import ShareFile
from lifegap.ingest.published.standards import read_standard_population
from lifegap.ingest.tables.frames import Frame
from support import refusal, write

SHARES = """sex,age_start,age_end,bmi_from,bmi_below,share,respondents
female,50,90,,25,0.4,400
female,50,90,25,30,0.35,350
female,50,90,30,,0.25,250
"""
CUMULATIVE = "sex,age_start,age_end,bmi_from,bmi_below,share\nf,50,,25,,0.6\nf,50,,30,,0.2\n"
RISKS = """risk_set,sex,age_start,age_end,bmi_from,bmi_below,relative_risk,lower_95,upper_95
ours,all,,,18.5,25,1,,
ours,all,,,25,30,1.125,1.05,1.2
ours,all,,,30,Inf,1.5,1.3,1.7
"""
RATES = "population,year,sex,age,death_rate\nX,2006,f,50,0.1\nX,2006,f,51,0.2\nX,2006,f,52,0.5\n"
STANDARD = "age_start,age_end,population\n50,70,3\n70,,1\n"


def read_bmi_table(source, population, measure):
    return ShareFile([source]).shares(population, measure, None)


READERS = {
    SHARES: lambda source: read_bmi_table(source, None, "measured").rows,
    CUMULATIVE: lambda source: read_bmi_table(source, None, "measured").rows,
    RISKS: lambda source: read_risks(source, "default").rows,
    RATES: lambda source: rows_of(mortality_table.recognise(source, TableOptions())(), 2006, 50),
    STANDARD: lambda source: read_standard_population(source).rows,
}


@pytest.mark.parametrize("table", READERS)
def test_a_european_spreadsheet_gives_the_same_table(tmp_path, table):
    european = "A title\r\n" + table.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
    clean = READERS[table](write(tmp_path / "a" / "table.csv", table))
    assert READERS[table](write(tmp_path / "b" / "table.csv", european, "utf-16")).equals(clean)


def frame(table):
    return Frame.of("table.csv", pd.read_csv(io.StringIO(table)))


@pytest.mark.parametrize("table", READERS)
def test_a_frame_gives_the_same_table_as_a_file(tmp_path, table):
    from_file = READERS[table](write(tmp_path / "table.csv", table))
    pd.testing.assert_frame_equal(READERS[table](frame(table)), from_file)


def test_a_fault_in_a_frame_is_named_by_its_row():
    message = refusal(READERS[RISKS], frame(RISKS.replace("25,30", "24,30")))
    assert "table.csv, row 2: the BMI category 24 to 30 overlaps 18.5 to 25 (row 1)" in message


def test_a_risk_set_is_named_by_the_study_its_column_or_its_source(tmp_path):
    unnamed = write(tmp_path / "theirs.v2.csv", RISKS.replace("risk_set", "x"))
    assert set(read_risks(unnamed).rows["risk_set"]) == {"theirs"}
    assert set(read_risks(frame(RISKS)).rows["risk_set"]) == {"ours"}
    assert set(read_risks(frame(RISKS), "mine").rows["risk_set"]) == {"mine"}
    message = refusal(read_risks, frame(RISKS), None, ["ours"])
    assert "already a risk set named 'ours'" in message


def test_a_standard_must_tell_the_age_groups_apart():
    assert len(read_standard_population(frame(STANDARD), [50, 70, 90]).rows) == 2
    for groups in ([40, 70, 90], [50, 80, 90]):
        assert "does not tell" in refusal(read_standard_population, frame(STANDARD), groups)


@pytest.mark.parametrize(
    ("table", "old", "new", "words"),
    [
        (SHARES, "female,50,90,,25,0.4,400\n", "", "sum to 0.6, not 1"),
        (SHARES, "0.4,", "40,", "divide percentages"),
        (SHARES, "25,30", "24,30", "overlaps"),
        (SHARES, "25,30", "25,29.9", "leaves a gap"),
        (SHARES, "female,50,90,30", "female,60,90,30", "age range 60 to 90 overlaps"),
        (SHARES, "female,50,90,30", "other,50,90,30", "is not a sex"),
        (CUMULATIVE, "0.2", "0.7", "cannot rise"),
        (CUMULATIVE, ",30,", ",25,", "twice"),
        (RISKS, "25,30", "24,30", "overlaps"),
        (RISKS, "ours,all,,,18.5,25,1,,\n", "", "reference category"),
        (RISKS, "1.3,1.7", "1.7,1.3", "swapped"),
        (RISKS, "1.3,1.7", "1.3,", "half an interval"),
        (RISKS, "1.125,1.05", "-0.1,-0.2", "not its log"),
        (RISKS, "ours,all,,,30", "Ours,all,,,30", "another spelling of 'ours'"),
        (RISKS, "1.7\n", "1.7\nours,m,50,,,25,1,,\nours,m,50,,25,,2,,\n", "male age range"),
        (RATES, "X,2006,f,51,0.2\n", "", "leaves a gap"),
        (RATES, "0.5", "500", "per 1,000"),
        (RATES, "0.5", "0", "cannot close"),
        (RATES, "X,2006,f,52", "x.,2006,f,52", "another spelling"),
        (STANDARD, "50,70", "50,69", "excludes its upper"),
    ],
)
def test_impossible_figures_are_refused(tmp_path, table, old, new, words):
    message = refusal(READERS[table], write(tmp_path / "table.csv", table.replace(old, new)))
    assert "table.csv, line" in message
    assert words in message


def test_counts_by_class_add_up_to_the_sample(tmp_path):
    table = read_bmi_table(write(tmp_path / "t.csv", SHARES), None, "measured")
    assert table.rows["respondents"].tolist() == [1000] * 3
    assert not table.warnings


def test_rounded_shares_are_not_rescaled_silently(tmp_path):
    table = read_bmi_table(
        write(tmp_path / "t.csv", SHARES.replace("0.4,", "0.39,")), None, "measured"
    )
    assert "sum to 0.99" in table.warnings[0]


def test_a_share_table_must_say_how_bmi_was_obtained(tmp_path):
    assert "bmi_measure" in refusal(read_bmi_table, write(tmp_path / "t.csv", SHARES), None, None)


@pytest.mark.parametrize(
    "text", ["age,population\n50-69,3\n70+,1\n", "age_lo,age_hi,population\n50,69,3\n70,,1\n"]
)
def test_other_ways_to_give_a_standards_ages(tmp_path, text):
    clean = READERS[STANDARD](write(tmp_path / "a.csv", STANDARD))
    assert READERS[STANDARD](write(tmp_path / "b.csv", text)).equals(clean)
