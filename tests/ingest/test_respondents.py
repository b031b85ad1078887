import gzip
import io
import zipfile

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifegap.ingest.files import text
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.respondents.reader import RespondentTable
from lifegap.ingest.tables.values import parse_numbers
from support import refusal, write

CLEAN = """sex,age,bmi,survey_weight,stratum,psu,is_proxy
female,55,27.5,1200.5,1,1,false
male,66,,900,1,2,true
male,76,21.25,19000,2,1,false
"""


def read(folder, content, name="people.csv", columns=None, codes=None, missing=None):
    write(folder / name, content)
    with FileFinder(folder) as finder:
        table = RespondentTable(finder.find_one(name), columns or {}, codes or {}, missing or {})
        return pa.concat_tables(people for _, people in table.read()).to_pandas()


def zipped(content):
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as writer:
        writer.writestr("export/people.csv", content)
        writer.writestr("__MACOSX/export/._people.csv", "litter")
    return archive.getvalue()


def every_line(change):
    return "".join(change(line) + "\n" for line in CLEAN.splitlines())


SAVED_AS = {
    "windows line ends": CLEAN.replace("\n", "\r\n"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-le"),
    "windows-1252": every_line(lambda line: line + ",Malmö").encode("cp1252"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ",").replace("19000", "19.000"),
    "thousands commas": CLEAN.replace("19000", '"19,000"').replace("1200.5", '"1,200.5"'),
    "title rows": "sep=,\nSurvey of age, sex and health\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\nmale,66", "\n\n  \n,,,,,,\nmale,66") + "\n\n",
    "names in words": CLEAN.replace("sex,age", " Sex , AGE").replace("y_w", "y W"),
    "spaces and quotes": every_line(lambda line: ", ".join(f'"{c}"' for c in line.split(","))),
    "a note over two lines": every_line(lambda line: line + ',"a\nb"').replace('"a\nb"', "n", 1),
    "row numbers": pd.read_csv(io.StringIO(CLEAN)).to_csv(),
    "trailing separators": CLEAN.replace("e\n", "e,\n"),
    "labelled codes": CLEAN.replace("female", "2. Female").replace("\nmale", "\nM"),
    "NA": CLEAN.replace(",,", ",NA,"),
    "stata's missing": CLEAN.replace(",,", ",.a,"),
    "codes with decimals": CLEAN.replace(",1,2,", ",1.0,02,"),
    "gzip": gzip.compress(CLEAN.encode()),
    "zip": zipped(CLEAN),
    "parquet": pd.read_csv(io.StringIO(CLEAN)).astype({"sex": "category", "bmi": "f"}).to_parquet(),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_one_table_however_it_is_saved(tmp_path, form):
    people = read(tmp_path, SAVED_AS[form])
    assert people["sex"].tolist() == ["female", "male", "male"]
    assert people["age"].tolist() == [55, 66, 76]
    assert people["bmi"].tolist() == pytest.approx([27.5, np.nan, 21.25], nan_ok=True)
    assert people["survey_weight"].tolist() == [1200.5, 900, 19000]
    assert (people["stratum"] + "/" + people["psu"]).tolist() == ["1/1", "1/2", "2/1"]
    assert people["is_proxy"].tolist() == [False, True, False]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (CLEAN.replace("female", "2"), ["line 2", "'sex'", "never guessed", "codes"]),
        (CLEAN.replace("900,", "-900,"), ["line 3", "negative weight"]),
        (CLEAN.replace("27.5", "2750").replace("21.25", "2125"), ["'bmi'", "hundredths"]),
        (CLEAN.replace("21.25", "about 21"), ["line 4", "'about 21' is not a number"]),
        (CLEAN.replace("21.25", "inf"), ["line 4", "finite"]),
        (CLEAN.replace("age", "agee"), ["no column 'age'", "Did you mean 'agee'"]),
        (CLEAN.replace("bmi", "height_cm"), ["no column 'bmi'", "weight_kg"]),
        (CLEAN.replace("stratum", "AGE"), ["two columns are named 'age'"]),
        (CLEAN.replace("900,1,2", "900,1,"), ["line 3", "without a psu"]),
        (CLEAN.replace("true", "2"), ["line 3", "proxy = [1]"]),
        (CLEAN[:-12], ["line 4", "cut off"]),
        (CLEAN.replace("27.5", "27,5"), ["line 2", "7 fields, and this line 8"]),
        (CLEAN.replace("male,66", '"male,66'), ["line 3", "quotation mark"]),
        ('sex,age,bmi,survey_weight\nf,50,25,"1,234"\n', ["line 2", "ambiguous"]),
        ("sex;age;bmi;survey_weight\nf;50;25;1.234\n", ["line 2", "ambiguous"]),
        ("sex,age,height_cm,weight_kg\nf,50,1.65,70\n", ["'height_cm'", "metres"]),
        ("sex,age,height_cm,weight_kg\nf,50,165,170\n", ["'weight_kg'", "pounds"]),
        (CLEAN.splitlines()[0], ["no rows"]),
        ("", ["empty file"]),
        ("<!DOCTYPE html><html>Log in</html>", ["web page"]),
        (gzip.compress(CLEAN.encode())[:-20], ["cut off"]),
        (SAVED_AS["parquet"][:-20], ["cut off"]),
        (SAVED_AS["zip"][:-20], ["cut off"]),
        pytest.param(CLEAN + "x" * 1_000_001, ["line 5", "limit of 1,000,000"], id="long line"),
    ],
)
def test_bad_tables_are_refused_by_name(tmp_path, content, words):
    message = refusal(read, tmp_path, content)
    for word in ["people.csv", *words]:
        assert word in message


def test_own_columns_codes_and_missing_values(tmp_path):
    people = read(
        tmp_path,
        "Kön,alder,bmi,is_proxy\n2,55,999.0,1\n1.0,99,30,2\n9,60,22,\n",
        columns={"sex": "KÖN", "age": "alder"},
        codes={"female": ["2"], "male": ["1"], "proxy": ["1"]},
        missing={"bmi": ["999"], "age": ["99"], "sex": ["9"]},
    )
    assert people["sex"].fillna("?").tolist() == ["female", "male", "?"]
    assert people["age"].fillna(0).tolist() == [55, 0, 60]
    assert people["bmi"].fillna(0).tolist() == [0, 30, 22]
    assert people["is_proxy"].tolist() == [True, False, False]


@pytest.mark.parametrize("chunk", [1, 7, 30, 64])
def test_rows_and_their_lines_do_not_depend_on_where_chunks_end(tmp_path, monkeypatch, chunk):
    monkeypatch.setattr(text, "_CHUNK_LENGTH", chunk)
    rows = "".join(f'f,{50 + n},25,"one\ntwo"\n\n' for n in range(6))
    people = read(tmp_path, "sex,age,bmi,note\n" + rows)
    assert people["age"].tolist() == list(range(50, 56))
    assert people["source_row"].tolist() == list(range(2, 20, 3))


@given(
    st.lists(st.integers(-(10**11), 10**11), min_size=1, max_size=8),
    st.sampled_from([".,", ",.", ". ", ",\u00a0", ".'", ".", ","]),
    st.integers(0, 5),
)
def test_a_number_is_read_rightly_or_called_ambiguous(integers, marks, decimals):
    numbers = np.array(integers) / 10**decimals
    spelling = str.maketrans({".": marks[0], ",": marks[1:]})
    texts = pa.array([f"{number:,.{decimals}f}".translate(spelling) for number in numbers])
    parsed = parse_numbers(texts, None, can_be_thousands=True)
    assert not parsed.is_malformed.any()
    assert (parsed.values == numbers)[~parsed.is_ambiguous].all()
    assert (parse_numbers(texts, marks[0], True).values == numbers).all()


@given(st.text("0123456789.,-+e '\u2212%x", min_size=1, max_size=9))
def test_any_text_is_a_number_or_is_flagged(cell):
    parsed = parse_numbers(pa.array([cell]), None, True)
    assert np.isnan(parsed.values[0]) == (parsed.is_malformed[0] or parsed.is_ambiguous[0])


def test_a_declared_code_is_spelled_as_a_cell_is(tmp_path):
    codes = {"female": ["02"], "male": ["H."]}
    people = read(tmp_path, "sex,age,bmi\n02,50,25\nH.,50,25\n", codes=codes)
    assert people["sex"].tolist() == ["female", "male"]


@pytest.mark.parametrize("thousand", ["1,000", "1.000"])
def test_unit_1000_is_not_unit_1(tmp_path, thousand):
    rows = "".join(f"f;50;25;{unit};{unit}\n" for unit in ("1", "1.0", thousand))
    people = read(tmp_path, "sex;age;bmi;stratum;psu\n" + rows)
    assert people["stratum"].tolist() == people["psu"].tolist() == ["1", "1", thousand]
