import shutil
from collections import Counter

import pandas as pd
import pytest

from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.nhanes import files as nhanes_files
from lifegap.ingest.nhanes.cycles import CYCLES, cycle_key, pooled_weight
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.measures import read_nhanes
from lifegap.ingest.nhanes.variables import decoded
from support import build, refusal


def read(folder, *keys):
    with FileFinder(folder) as finder:
        files = NhanesFiles(folder, finder.find("."))
        return read_nhanes(files, [CYCLES[key] for key in keys], ["measured", "self_reported"])


@pytest.fixture
def folder(shared, tmp_path):
    for topic in ("DEMO", "BMX", "WHQ"):
        shutil.copyfile(shared / f"data/nhanes/{topic}_C.xpt", tmp_path / f"{topic}_C.xpt")
    return tmp_path


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        (["1999"], [("2YR", 1)]),
        (["1999", "2001"], [("4YR", 1), ("4YR", 1)]),
        (["1999", "2001", "2003"], [("4YR", 4 / 6), ("4YR", 4 / 6), ("2YR", 2 / 6)]),
        (["2001", "2003"], [("2YR", 0.5), ("2YR", 0.5)]),
        (["2015", "2017-2020"], [("2YR", 2 / 5.2), ("PRP", 3.2 / 5.2)]),
    ],
)
def test_pooled_weights(keys, expected):
    cycles = [CYCLES[key] for key in keys]
    assert [pooled_weight(cycle, cycles) for cycle in cycles] == expected


def test_every_cycle_pooled_stands_for_one_us_population(shared):
    people = read(shared / "data/nhanes", *(key for key in CYCLES if key != "2017"))
    assert people.groupby("bmi_measure")["survey_weight"].sum().between(295e6, 310e6).all()
    assert people["weight_kg"].max() < 400  # no refusal code is read as pounds


def test_the_unexamined_weigh_exactly_nothing(folder):
    measured = read(folder, "2003").query("bmi_measure == 'measured'")
    assert (measured["survey_weight"] == 0).sum() == 10122 - 9643


def test_files_are_known_by_content(folder):
    expected = read(folder, "2003")
    for path, name in zip(
        sorted(folder.iterdir()), ["DEMO_J.XPT", "download", "a.dat"], strict=True
    ):
        path.rename(folder / name)
    pd.testing.assert_frame_equal(read(folder, "2003"), expected)


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda content: content[:-1000], "cut off"),
        (lambda content: content[: 80 * 20_000], "in the middle of a row"),
        (lambda content: content[: content.index(b"OBS     HEADER") + 60 + 264 * 80], "has 9,643"),
        (lambda content: content[:400], "cut off"),
        (lambda content: b"", "an empty file"),
        (lambda content: b"<!DOCTYPE html><title>Page Not Found</title>", "a web page"),
        (lambda content: b"**COMPRESSED** " * 10, "CPORT"),
        (lambda content: content.replace(b"BMXBMI ", b"BMXBMX "), "column BMXBMI"),
    ],
)
def test_a_damaged_file_is_named(folder, damage, words):
    path = folder / "BMX_C.xpt"
    path.write_bytes(damage(path.read_bytes()))
    message = refusal(read, folder, "2003")
    assert message.startswith(str(path))
    assert words in message


def test_a_missing_file_is_named(folder):
    assert "DEMO_D.xpt" in refusal(read, folder, "2003", "2005")
    (folder / "WHQ_C.xpt").unlink()
    assert "WHQ_C.xpt" in refusal(read, folder, "2003")


def test_another_cycles_file_under_this_ones_name(shared, folder):
    shutil.copyfile(shared / "data/nhanes/BMX_D.xpt", folder / "BMX_C.xpt")
    assert "holds BMX for NHANES 2005-2006" in refusal(read, folder, "2003")


@pytest.mark.parametrize(
    ("name", "key"),
    [(2003, "2003"), ("2003-2004", "2003"), ("III", "1988"), ("2017-March 2020", "2017-2020")],
)
def test_a_cycle_goes_by_its_first_year_or_its_label(name, key):
    assert cycle_key(name) == key


def test_codes_are_read_as_nchs_documents_them():
    pounds = decoded(pd.Series([717, 0, 7777, 99999], name="WHD020"))
    assert pounds.fillna(-1).tolist() == pytest.approx([325.2257, -1, -1, -1], abs=1e-4)
    schooling = decoded(pd.Series([0.0, 11, 12, 13, 15, 16, 17], name="HFA8R")).tolist()
    levels = ["below_high_school", "high_school", "some_college", "college"]
    assert schooling == [levels[place] for place in (0, 0, 1, 2, 2, 3, 3)]


def test_a_file_is_parsed_once_however_many_entries_name_it(shared, tmp_path, monkeypatch):
    parsed, parse = Counter(), nhanes_files._parse

    def counted(source, *rest):
        parsed[source.name] += 1
        return parse(source, *rest)

    monkeypatch.setattr(nhanes_files, "_parse", counted)
    entry = f"format = 'nhanes'\npath = '{shared}/data/nhanes'\ncycles = [2009]\n"
    study = f"""[[mortality]]\npath = '{shared}/data/hmd/USA.*'
        [[survey]]\nid = 'a'\n{entry}by = 'DMDCITZN'
        [[survey]]\nid = 'b'\n{entry}by = 'race'
        [[cohort]]\nid = 'c'\n{entry}
        [[projection]]\nid = 'p'\npath = '{shared}/data/nhanes/*_F.xpt'\ncycles = [2009]"""
    build(tmp_path, study, load_only=True)
    assert parsed == {f"{topic}_F.xpt": 1 for topic in ("DEMO", "BMX", "WHQ", "SMQ")}
