"""Files of fixed width: IPUMS's, NHIS's own, and NHANES III's."""

import gzip

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.nhanes.cycles import CYCLES, THIRD
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.measures import read_nhanes
from lifegap.ingest.tables.fixed_width import Field
from lifegap.ingest.tables.layouts import read_layout
from lifegap.ingest.tables.table import Table
from made_up_surveys import filled, fixed_width, read
from support import refusal, write

IPUMS = {
    "STRATA": (1, 4, 0, ["6001", "6001", "6002", "6002"]),
    "PSU": (5, 7, 0, ["001", "002", "001", "002"]),
    "SAMPWEIGHT": (8, 19, 3, ["000001234500", "000000000000", "000000900000", "000000800000"]),
    "AGE": (20, 22, 0, ["055", "066", "085", "999"]),
    "SEX": (23, 23, 0, ["2", "1", "9", "2"]),
    "BMICALC": (24, 27, 1, ["9960"] * 4),
    "BMI": (28, 31, 2, ["4250", "0000", "9999", "2500"]),
    "PREGNANTNOW": (32, 32, 0, ["1", "0", "0", "2"]),
}


def write_ipums(folder):
    variables = "".join(
        f'<var ID="{name}" dcml="{decimals}" name="{name}">'
        f'<location EndPos="{last}" StartPos="{first}" width="{last - first + 1}"/></var>'
        for name, (first, last, decimals, _) in IPUMS.items()
    )
    write(
        folder / "nhis_00001.xml",
        '<?xml version="1.0" encoding="UTF-8"?>\n<codeBook xmlns="ddi:codebook:2_5"><fileDscr>'
        f'<fileTxt><fileStrc type="rectangular"/></fileTxt></fileDscr><dataDscr>{variables}'
        "</dataDscr></codeBook>",
    )
    frame = pd.DataFrame({name: own[3] for name, own in IPUMS.items()})
    content = fixed_width(frame, {name: own[:2] for name, own in IPUMS.items()}, line_end="\n")
    write(folder / "nhis_00001.dat.gz", gzip.compress(content))
    return content


@pytest.mark.parametrize("path", ["nhis_00001.dat.gz", ".", "scaled.csv", "unscaled.csv"])
def test_an_ipums_extract(tmp_path, path):
    write_ipums(tmp_path)
    frame = pd.DataFrame(
        {name: np.array(own[3], float) / 10 ** own[2] for name, own in IPUMS.items()}
    )
    if path.endswith(".csv"):
        frame["BMI"] = (frame["BMI"] * (100 if path == "unscaled.csv" else 1)).round(2)
        write(tmp_path / path, frame.to_csv(index=False))
    people = read(tmp_path, path, "format = 'ipums_nhis'")
    assert filled(people["bmi"]) == [42.5, None, None, 25]
    assert people["survey_weight"].tolist() == [1234.5, 0, 900, 800]
    assert filled(people["age"]) == [55, 66, 85, None]
    assert filled(people["sex"]) == ["female", "male", None, "female"]
    assert people["is_pregnant"].tolist() == [False, False, False, True]
    assert (people["stratum"] + "/" + people["psu"]).tolist()[1:3] == ["6001/2", "6002/1"]


def test_faults_of_an_ipums_extract(tmp_path):
    content, keys = write_ipums(tmp_path), "format = 'ipums_nhis'"
    write(tmp_path / "nhis_00001.dat", content[:-4])
    assert "line 4 stops short" in refusal(read, tmp_path, "nhis_00001.dat", keys)
    write(tmp_path / "nhis_00001.dat", b"".join(line[:20] + b"\n" for line in content.split()))
    assert "the layout has BMI at 28" in refusal(read, tmp_path, "nhis_00001.dat", keys)
    write(tmp_path / "other.dat", content)
    assert 'layout = "' in refusal(read, tmp_path, "other.dat", keys)
    assert len(read(tmp_path, "other.dat", f"{keys}\nlayout = 'nhis_00001.xml'")) == 4
    ddi = (tmp_path / "nhis_00001.xml").read_text()
    for damaged, words in (
        (ddi[:-9], "cut off"),
        (ddi.replace("rectangular", "hierarchical"), "rect"),
    ):
        write(tmp_path / "nhis_00001.xml", damaged)
        assert words in refusal(read, tmp_path, "nhis_00001.dat.gz", keys)


def test_nhis_as_text_with_its_sas_program_is_the_same_survey(shared, tmp_path):
    real = shared / "data/surveys/nhis/nhis2017_samadult.parquet"
    positions = {"WTFA_SA": (3, 8), "PSTRAT": (9, 11), "PPSU": (12, 14), "SEX": (15, 15)}
    positions |= {"AGE_P": (16, 17), "PROX1": (18, 18), "BMI": (19, 22), "PREGNOW": (23, 23)}
    positions |= {"AHEIGHT": (24, 25), "AWEIGHTP": (26, 28)}
    frame = pd.read_parquet(real, columns=list(positions)).astype("Int64").astype("string")
    write(tmp_path / "samadult.dat", fixed_width(frame.fillna(""), positions))
    fields = "\n".join(f"{n} {a} - {b}{' .2' * (n == 'BMI')}" for n, (a, b) in positions.items())
    program = f"* Read it;\n  INPUT\n /* IDN */ HHX $ 1 - 2 {fields}\n;\nLABEL SEX = 'Input 1';"
    write(tmp_path / "SAMADULT.sas", program)
    keys = "format = 'nhis'"
    pd.testing.assert_frame_equal(read(tmp_path, ".", keys), read(tmp_path, str(real), keys))


PROGRAMS = [
    ("data a; input {};", "{name} {first}-{last} .{decimals}"),
    ("INPUT\n{}\n;", "@{first} {name} {width}.{decimals}"),
    ("DATA LIST FILE = 'a/b.txt' FIXED /\n{}\n.\nEXECUTE.", "{name} {first} - {last} ({decimals})"),
]


@given(
    st.lists(st.tuples(st.integers(-9999, 99999), st.integers(0, 3)), min_size=1, max_size=6),
    st.sampled_from(PROGRAMS),
)
def test_a_program_and_its_data_read_back(tmp_path_factory, cells, program):
    folder = tmp_path_factory.getbasetemp()
    fields = [Field(f"V{n}", 5 * n + 1, 5 * n + 5, cell[1]) for n, cell in enumerate(cells)]
    listing = "\n".join(program[1].format(width=5, **vars(field)) for field in fields)
    assert read_layout(write(folder / "layout", program[0].format(listing))) == fields
    source = write(folder / "data", "".join(f"{value:5}" for value, _ in cells) + "\n")
    batch = Table(source, [field.name for field in fields], layout=fields).whole()
    assert [batch.numbers(field.name)[0] for field in fields] == [v / 10**d for v, d in cells]


def test_a_program_that_is_not_understood_is_refused(tmp_path):
    assert "'#'" in refusal(read_layout, write(tmp_path / "a.sas", "input A 1-2 # B 1-3;"))
    assert "expected a layout" in refusal(read_layout, write(tmp_path / "a.sas", "proc print;"))


@pytest.fixture(scope="module")
def third(shared, tmp_path_factory):
    """The real extract, written again at NCHS's positions with its fields of 8s."""
    folder = tmp_path_factory.mktemp("third")
    people = pd.read_csv(shared / "data/nhanes/NHANES3_EXTRACT.csv.gz")
    texts = people.filter(regex="^(SEQN|DMP|DMARE|HSS|HSAG|SDP)").assign(
        SEQN=people["SEQN"].map("{:05}".format),
        WTPFHX6=people["WTPFHX6"].map("{:09.2f}".format),
        WTPFQX6="001000.00",
        HAM5S=np.where(people.index == 0, "999", "070"),
        HAM6S=np.where(people.index == 1, "888", "200"),
        MAPF12R=np.where(people["pregnant"] == 1, "1", "2"),
    )
    for name, width, decimals in (("BMPWT", 6, 2), ("BMPBMI", 4, 1), ("BMPHT", 5, 1)):
        written = people[name].map(f"{{:0{width}.{decimals}f}}".format)
        texts[name] = written.where(people[name].notna(), "8" * width)
    front = {"SEQN": (1, 5), "DMPSTAT": (11, 11), "DMARETHN": (12, 12), "HSSEX": (15, 15)}
    adult = {"HSAGEIR": (18, 19), "SDPPSU6": (43, 43), "SDPSTRA6": (44, 45), "WTPFQX6": (52, 60)}
    adult |= {"WTPFHX6": (70, 78), "HAM5S": (1948, 1950), "HAM6S": (1951, 1953)}
    exam = {"BMPWT": (1508, 1513), "BMPBMI": (1524, 1527), "BMPHT": (1528, 1532)}
    write(folder / "download", fixed_width(texts, front | adult, width=2300))
    examined = texts[people["DMPSTAT"] > 1]
    write(folder / "exam.dat", fixed_width(examined, front | exam | {"MAPF12R": (5151, 5151)}))
    yield folder
    for path in folder.iterdir():
        path.unlink()


def nhanes(folder, pattern, cycles, measures):
    with FileFinder(folder) as finder:
        return read_nhanes(NhanesFiles.at(finder, pattern), cycles, measures)


def test_nhanes_iii_from_its_own_files_and_from_the_extract(shared, third):
    extract = nhanes(shared / "data/nhanes", "NHANES3*", [THIRD], ["measured"])
    assert extract["survey_weight"].sum() == pytest.approx(187_513_910.68)
    assert (extract["age"] == 88).any()
    own = nhanes(third, ".", [THIRD], ["measured", "self_reported"])
    pd.testing.assert_frame_equal(own[:20_050], extract)
    reported = own[20_050:20_053]
    assert filled(reported["height_cm"]) == [None, 177.8, 177.8]
    assert reported["weight_kg"].isna().tolist() == [False, True, False]


def test_nhanes_iii_as_a_preset(shared, third):
    (third / "adult.dat").symlink_to(third / "download")
    own = read(third, ".", "format = 'nhanes_iii'")
    (third / "adult.dat").unlink()
    extract = read(shared / "data/nhanes", "NHANES3*", "format = 'nhanes_iii'")
    cycle = nhanes(shared / "data/nhanes", "NHANES3*", [THIRD], ["measured"])
    for column in ("sex", "age", "bmi", "survey_weight", "stratum", "psu", "is_pregnant"):
        assert filled(own[column]) == filled(extract[column]) == filled(cycle[column])


def test_nhanes_iii_cut_off_or_incomplete(shared, third, tmp_path):
    with (third / "exam.dat").open("rb") as exam, (third / "download").open("rb") as adult:
        write(tmp_path / "exam.dat", exam.read(5153 * 100))
        write(tmp_path / "short/adult.dat", adult.read(2302 * 100))
    assert "it has 100 rows" in refusal(nhanes, tmp_path, "short", [THIRD], ["measured"])
    (tmp_path / "short/adult.dat").unlink()
    (tmp_path / "adult.dat").symlink_to(third / "download")
    assert "adults who were examined" in refusal(nhanes, tmp_path, ".", [THIRD], ["measured"])
    message = refusal(nhanes, shared / "data/nhanes", "NHANES3*", [THIRD], ["self_reported"])
    assert "has no WTPFQX6, HAM5S, HAM6S" in message


def test_nhanes_iii_pooled_keeps_its_strata_and_people_apart(shared):
    people = nhanes(shared / "data/nhanes", ".", [THIRD, CYCLES["2003"]], ["measured"])
    assert people["stratum"].nunique() == 49 + 15
    assert people["source_row"].is_unique
    assert people["survey_weight"][:20_050].sum() == pytest.approx(187_513_910.68 * 6 / 8)
