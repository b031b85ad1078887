"""Bytes become the text that was saved, or a message that names the key `encoding`."""

import pandas as pd
import pyreadstat
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifegap.ingest.files.source import HEAD_BYTES
from lifegap.ingest.files.text import head_text, whole_text
from made_up_surveys import read, read_text
from support import refusal, write

DOCUMENTED = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
NAMES = ["Malmö", "Île-de-France", "Côte d’Ivoire", "€", "Œ", "50–54", "kg/m²", "ÖÄÜ", "±", "x"]
POLISH = "sex,age,bmi,miasto\nf,55,25,Łódź\n"


@given(st.lists(st.sampled_from(NAMES), min_size=1, max_size=40), st.sampled_from(DOCUMENTED))
def test_a_documented_encoding_reads_back(tmp_path_factory, names, encoding):
    text = "sex,age,region\n" + "".join(f"f,55,{name}\n" for name in names)
    source = write(tmp_path_factory.getbasetemp() / "text.csv", text, encoding)
    assert whole_text(source) == head_text(source) == text


@pytest.mark.parametrize("encoding", DOCUMENTED)
@pytest.mark.parametrize("before", [HEAD_BYTES - 2, HEAD_BYTES - 1, 80 * HEAD_BYTES - 1])
def test_the_first_accent_may_come_late_or_straddle_a_block(tmp_path, encoding, before):
    text = ("f,55,Lund\n" * (before // 10 + 1))[:before] + "€,Malmö\n"
    assert whole_text(write(tmp_path / "a.csv", text, encoding)) == text


@pytest.mark.parametrize(
    ("encoding", "city"),
    [("windows-1250", "Łódź"), ("koi8-r", "Москва"), ("shift_jis", "東京"), ("UTF8", "Łódź")],
)
def test_a_study_names_any_other(tmp_path, encoding, city):
    content = POLISH.replace("Łódź", city).encode(encoding)
    people = read_text(tmp_path, content, f"encoding = '{encoding}'\nby = 'miasto'")
    assert people["subgroup"].tolist() == [city]


def test_a_named_utf_8_may_have_a_byte_order_mark(tmp_path):
    content = POLISH.replace("sex", '"sex"').encode("utf-8-sig")
    assert read_text(tmp_path, content, "encoding = 'utf-8'")["sex"].tolist() == ["female"]


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (POLISH.replace("Łódź", "Źródła").encode("cp1250"), ""),  # Windows-1252 has no byte 8F
        (POLISH.encode("cp1250"), "encoding = 'utf-8'"),
        (POLISH.encode(), "encoding = 'utf-16'"),
        (POLISH.encode("utf-16")[:-1], "encoding = 'utf-16'"),
    ],
)
def test_bytes_that_are_not_such_text_are_refused(tmp_path, content, keys):
    message = refusal(read_text, tmp_path, content, keys)
    assert "people.csv" in message and "is not text in" in message and "encoding =" in message


@pytest.mark.parametrize("write_file", [pyreadstat.write_xport, pyreadstat.write_sav])
def test_the_key_also_holds_for_the_texts_of_a_binary_file(tmp_path, write_file):
    path = tmp_path / "people.data"
    write_file(pd.DataFrame({"sex": ["f"], "age": [55], "bmi": [25], "miasto": ["LODZ"]}), path)
    write(path, path.read_bytes().replace(b"LODZ", "Łódź".encode("cp1250")))
    people = read(tmp_path, path.name, "encoding = 'windows-1250'\nby = 'miasto'")
    assert people["subgroup"].tolist() == ["Łódź"]
