"""One table in every kind of file, and what each kind can get wrong."""

import gzip
import io
import zipfile
from datetime import datetime

import numpy as np
import openpyxl
import pandas as pd
import pyreadstat
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.tables import excel, statistical
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.xpt import ibm_floats
from made_up_surveys import filled, read, read_text, write_stata
from support import REFERENCE, refusal, write

PEOPLE = pd.DataFrame(
    {
        "sex": ["female", "male", "male"],
        "age": [55, 66, 76],
        "bmi": [27.5, np.nan, 21.25],
        "survey_weight": [1200.5, 900, 19000],
        "stratum": [1, 1, 2],
        "psu": [1, 2, 1],
        "is_proxy": [0, 1, 0],
    }
)
CODED = PEOPLE.assign(sex=[2, 1, 1], is_proxy=[2, 1, 2])
LABELS = {"sex": {1: "Male", 2: "Female"}, "is_proxy": {1: "Yes", 2: "No"}}


def workbook(path, **sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append([None if pd.isna(cell) else cell for cell in row])
    book.save(path)


def rows_of(frame):
    return [list(frame), *frame.to_numpy().tolist()]


def packed(write_file, pack):
    def write_packed(path):
        write_file(path)
        path.write_bytes(pack(path.read_bytes()))

    return write_packed


def zipped(content, name="LLCP.XPT "):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as writer:
        writer.writestr(name, content)
        writer.writestr("readme.txt", "These are the people, by sex and age.\n")
        writer.writestr("codebook.pdf", "%PDF-1.4")
    return archive.getvalue()


WRITERS = {
    "excel": lambda path: PEOPLE.to_excel(path, engine="openpyxl"),
    "excel, header on row 3": lambda path: workbook(
        path, notes=[["sex", "1 or 2"], ["age"]], people=[["Extract"], [], *rows_of(PEOPLE)]
    ),
    "excel, numbers as text": lambda path: workbook(
        path, people=rows_of(PEOPLE.assign(bmi=["27,5", "NA", 21.25], age=["55", 66, " 76"]))
    ),
    "stata": lambda path: pyreadstat.write_dta(PEOPLE, path),
    "stata 12, labelled": lambda path: pyreadstat.write_dta(
        CODED, path, version=12, variable_value_labels=LABELS
    ),
    "stata, .a for missing": lambda path: pyreadstat.write_dta(
        PEOPLE.assign(bmi=[27.5, "a", 21.25]), path, missing_user_values={"bmi": ["a"]}
    ),
    "spss, labelled": lambda path: pyreadstat.write_sav(CODED, path, variable_value_labels=LABELS),
    "spss, compressed": lambda path: pyreadstat.write_sav(PEOPLE, path, compress=True),
    "spss, declared missing": lambda path: pyreadstat.write_sav(
        PEOPLE.fillna(99), path, missing_ranges={"bmi": [99]}
    ),
    "sas": lambda path: path.write_bytes((REFERENCE / "three_people.sas7bdat.gz").read_bytes()),
    "xpt": lambda path: pyreadstat.write_xport(PEOPLE, path, column_labels={"bmi": "Long " * 20}),
    "parquet": lambda path: PEOPLE.to_parquet(path),
}
WRITERS |= {
    f"{kind}, {how}": packed(WRITERS[kind], pack)
    for kind in ("excel", "stata", "xpt", "parquet")
    for how, pack in (("gzipped", gzip.compress), ("zipped with a readme", zipped))
}


@pytest.mark.parametrize("kind", WRITERS)
def test_one_table_in_any_container(tmp_path, kind):
    WRITERS[kind](tmp_path / "people.xlsx")
    (tmp_path / "people.xlsx").rename(tmp_path / "download")
    people = read(tmp_path, "download").drop(columns="source_row")
    clean = read_text(tmp_path, PEOPLE.to_csv(index=False)).drop(columns="source_row")
    pd.testing.assert_frame_equal(people, clean)
    assert filled(people["bmi"]) == [27.5, None, 21.25]


@pytest.mark.parametrize("kind", ["excel", "stata", "spss, labelled", "sas", "xpt", "parquet"])
@pytest.mark.parametrize("kept", [0.3, 0.93])
def test_a_cut_off_file_is_refused(tmp_path, kind, kept):
    path = tmp_path / "people.xlsx"
    WRITERS[kind](path)
    content = gzip.decompress(path.read_bytes()) if kind == "sas" else path.read_bytes()
    end = content.index(b"</data>") if kind == "stata" else len(content)
    path.write_bytes(content[: int(end * kept) if kind != "stata" or kept < 0.5 else end - 9])
    assert "cut off" in refusal(read, tmp_path, "people.xlsx")


def test_two_codes_with_one_label_stay_apart(tmp_path):
    labels = {"region": {1: "North", 2: "Other", 3: "Other"}}
    write_stata(tmp_path / "a.dta", PEOPLE.assign(region=[1, 2, 3]), variable_value_labels=labels)
    people = read(tmp_path, "a.dta", "by = 'region'")
    assert people["subgroup"].tolist() == ["North", "Other (2)", "Other (3)"]


def test_codes_that_contradict_the_labels_are_refused(tmp_path):
    write_stata(tmp_path / "a.dta", CODED, variable_value_labels=LABELS)
    message = refusal(read, tmp_path, "a.dta", "codes = { female = 1, male = 2 }")
    assert "the code 1 is declared female, but labelled male" in message


def test_single_precision_keeps_its_decimals_and_its_codes(tmp_path):
    PEOPLE.assign(bmi=np.float32([27.3, 999.99, 29.95])).to_stata(tmp_path / "a.dta")
    people = read(tmp_path, "a.dta", "missing = { bmi = 999.99 }")
    assert filled(people["bmi"]) == [27.3, None, 29.95]


@pytest.mark.parametrize("kind", ["stata", "spss, compressed", "sas", "excel, numbers as text"])
def test_rows_do_not_depend_on_where_chunks_end(tmp_path, monkeypatch, kind):
    monkeypatch.setattr(statistical, "batch_rows", lambda columns: 1)
    monkeypatch.setattr(statistical, "_BATCHES_PER_CHUNK", 1)
    monkeypatch.setattr(excel, "_BATCH_ROWS", 1)
    WRITERS[kind](tmp_path / "a.xlsx")
    batch = Table(SourceFile(tmp_path / "a.xlsx"), ["age"]).whole()
    assert batch.numbers("age").tolist() == [55, 66, 76]
    assert np.diff(batch.row_numbers).tolist() == [1, 1]


def test_a_sheet_is_never_guessed(tmp_path):
    workbook(tmp_path / "a.xlsx", north=rows_of(PEOPLE), South=rows_of(PEOPLE.assign(age=60)))
    assert "'north', 'South' could each be" in refusal(read, tmp_path, "a.xlsx")
    assert read(tmp_path, "a.xlsx#south")["age"].tolist() == [60] * 3
    assert read(tmp_path, "a.xlsx", "sheet = 'north'")["age"].tolist() == [55, 66, 76]
    assert "Did you mean 'South'" in refusal(read, tmp_path, "a.xlsx#Suoth")


def test_a_number_that_excel_turned_into_a_date_is_refused(tmp_path):
    workbook(tmp_path / "a.xlsx", a=rows_of(PEOPLE.assign(bmi=[27.5, datetime(2024, 5, 21), 21])))
    assert "sheet 'a', row 3, column 'bmi': '2024-05-21" in refusal(read, tmp_path, "a.xlsx")


def test_a_weight_with_three_decimals_among_text_is_not_thousands(tmp_path):
    weights = [1.234, "2,5", "1.000,5"]
    workbook(tmp_path / "a.xlsx", a=rows_of(PEOPLE.assign(survey_weight=weights)))
    assert read(tmp_path, "a.xlsx")["survey_weight"].tolist() == [1.234, 2.5, 1000.5]


def test_an_old_workbook(shared):
    source = SourceFile(shared / "format-samples/nchs/2005Table02.xls")
    (rows,) = (list(read()) for read in excel.row_readers(source, False).values())
    assert rows[7][0] == "0-1"
    assert rows[7][2] == 100_000


def test_one_member_of_a_zip(tmp_path):
    with zipfile.ZipFile(tmp_path / "all.zip", "w") as archive:
        archive.writestr("2005/people.csv", PEOPLE.to_csv())
        archive.writestr("2006/people.csv", PEOPLE.assign(age=60).to_csv())
    assert "one table is expected" in refusal(read, tmp_path, "all.zip")
    assert read(tmp_path, "all.zip/2006/people.csv")["age"].tolist() == [60] * 3


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"**COMPRESSED** " * 9, "CPORT"),
        (gzip.compress(b"RDX3\nX\n\0\0\0\3"), "an R data file"),
        (b"7z\xbc\xaf'\x1c", "7-Zip"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "locked with a password"),
    ],
)
def test_other_files_are_named(tmp_path, content, words):
    assert words in refusal(read_text, tmp_path, content)


def test_a_real_xpt_reads_as_readstat_reads_it(shared):
    path = shared / "data/nhanes/DEMO_L.xpt"
    expected, _ = pyreadstat.read_xport(path, encoding="latin1")
    batch = Table(SourceFile(path), list(expected)).whole()
    ours = pd.DataFrame({name: batch.numbers(name) for name in expected})
    pd.testing.assert_frame_equal(ours, expected, check_exact=True)


def test_ibm_floats_by_hand():
    cells = ["4110000000000000", "c276a00000000000", "00" * 8, "2e" + "00" * 7, "41" + "00" * 7]
    values = ibm_floats(np.frombuffer(bytes.fromhex("".join(cells)), np.uint8).reshape(-1, 8))
    assert filled(values) == [1, -118.625, 0, None, None]
    assert ibm_floats(np.uint8([[0x42, 0x64, 0]])).tolist() == [100]


NUMBERS = st.sampled_from([0.0, np.nan]) | st.floats(1e-9, 1e12) | st.floats(-1e12, -1e-9)


@settings(max_examples=30)
@given(
    st.lists(st.tuples(NUMBERS, st.text("abcÖ", min_size=1, max_size=9)), min_size=1, max_size=7),
    st.sampled_from([1, 10, 80, 123]),
    st.sampled_from([5, 8]),
    st.integers(1, 79),
)
def test_an_xpt_reads_back_whole_or_not_at_all(tmp_path_factory, rows, times, version, cut):
    frame = pd.DataFrame(rows * times, columns=["NUMBER", "TEXT"])
    path = tmp_path_factory.getbasetemp() / "property.xpt"
    pyreadstat.write_xport(frame, path, file_format_version=version)
    batch = Table(SourceFile(path), ["number", "text"]).whole()
    np.testing.assert_array_equal(batch.numbers("number"), frame["NUMBER"])
    assert batch.texts("text").to_pylist() == frame["TEXT"].tolist()
    source = write(path, path.read_bytes()[:-cut])
    assert "cut off" in refusal(lambda: Table(source, ["number"]).whole())


CELLS = st.text('ab ,;"\n\té', min_size=0, max_size=6).map(lambda text: f"x{text}x")


@given(
    st.lists(st.tuples(CELLS, st.integers(0, 99), CELLS), min_size=1, max_size=5),
    st.sampled_from(",;\t|"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["\n", "\r\n"]),
)
def test_delimited_text_reads_back(tmp_path_factory, rows, separator, encoding, line_end):
    frame = pd.DataFrame(rows, columns=["note", "age", "region"])
    text = frame.to_csv(sep=separator, index=False, lineterminator=line_end)
    source = write(tmp_path_factory.getbasetemp() / "property.csv", "Title\n\n" + text, encoding)
    batch = Table(source, ["age", "region"]).whole()
    assert batch.numbers("age").tolist() == frame["age"].tolist()
    assert batch.texts("region").to_pylist() == frame["region"].tolist()


@pytest.mark.parametrize("labels", [["55", "66", "76"], ["50-59", "60-69", "70+"]])
def test_codes_whose_labels_are_the_ages_are_not_taken_for_ages(tmp_path, labels):
    coded = {"age": dict(zip([51, 52, 53], labels, strict=True))}
    write_stata(tmp_path / "a.dta", PEOPLE.assign(age=[51, 52, 53]), variable_value_labels=coded)
    assert "it holds codes, and not the values" in refusal(read, tmp_path, "a.dta")
    true = {"age": dict(zip([55, 66, 76], labels, strict=True))}
    write_stata(tmp_path / "a.dta", PEOPLE, variable_value_labels=true)
    assert read(tmp_path, "a.dta")["age"].tolist() == [55, 66, 76]


def test_a_header_that_would_crash_readstat_is_refused(tmp_path):
    WRITERS["spss, labelled"](tmp_path / "a.sav")
    content = bytearray((tmp_path / "a.sav").read_bytes())
    content[content.index(b"AGE     ") - 19] = 99  # the width of a text, which this is not
    content[content.index(b"SURVEY_W") - 20] = 127
    assert "damaged" in refusal(read_text, tmp_path, bytes(content))
