"""Input past a limit is refused by name, in a process that has little memory and little time."""

import gzip
import subprocess
import sys
import zipfile

import pandas as pd
import pytest

from lifegap.ingest.files import unpacking
from lifegap.ingest.tables import table as tables
from made_up_surveys import read_text
from support import refusal, write

HEADER, ROW = b"sex,age,bmi\n", b"f,55,27.5\n"
READER = """
import resource, sys
from pathlib import Path
from lifegap.ingest.errors import InputError
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.tables.table import Table
resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9, 2 * 10**9))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
with FileFinder(Path()) as finder:
    for name in sys.argv[1:]:
        try:
            print(sum(map(len, Table(finder.find_one(name), ["sex", "age", "bmi"]).batches())))
        except InputError as error:
            print(error)
"""


def inflated_workbook(path):
    pd.DataFrame({"sex": ["f"]}).to_excel(path, engine="xlsxwriter")
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/more/sharedStrings.xml", bytes(101 * 10**6))


def test_oversized_input_is_refused_under_a_cap_on_memory(tmp_path):
    megabytes = gzip.compress(ROW * 10**6)
    write(tmp_path / "rows.csv.gz", gzip.compress(HEADER) + megabytes * 1000)
    write(tmp_path / "line.csv.gz", gzip.compress(b"x" * 10**7) * 1000)
    write(tmp_path / "late_line.csv", HEADER + ROW * 100 + b"x" * 10**7)
    write(tmp_path / "blank.csv", HEADER[:-1] + b",x" * 3000 + b"\n" * 10**7)
    with (tmp_path / "huge.csv").open("wb") as sparse:
        sparse.truncate(unpacking.MAX_FILE_BYTES + 1)
    with zipfile.ZipFile(tmp_path / "rows.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("rows.csv", HEADER + ROW * 10**6)
        archive.getinfo("rows.csv").file_size = 10**10  # only what it states is looked at
    inflated_workbook(tmp_path / "book.xlsx")
    expected = {
        "rows.csv.gz": "unpacks to more than the limit of 200 times",
        "rows.zip": "unpacks to more than the limit of 200 times",
        "line.csv.gz": "line 1: the line is longer than the limit",
        "late_line.csv": "line 102: the line is longer than the limit",
        "blank.csv": "no rows",
        "huge.csv": "more than the limit of 200,000 MB",
        "book.xlsx": "more than the limit of 100 MB",
    }
    command = [sys.executable, "-P", "-c", READER, *expected]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    (tmp_path / "huge.csv").unlink()
    assert result.returncode == 0, result.stderr
    for (name, words), message in zip(expected.items(), result.stdout.splitlines(), strict=True):
        assert name in message
        assert words in message


def test_a_file_that_packs_well_but_is_small_is_read(tmp_path):
    assert len(read_text(tmp_path, gzip.compress(HEADER + ROW * 500_000))) == 500_000


@pytest.mark.parametrize("rows", [3, 4])
def test_a_table_that_is_held_whole_has_a_limit(tmp_path, rows):
    table = tables.Table(write(tmp_path / "a.csv", HEADER + ROW * rows), ["age"])
    if rows > 3:
        assert "limit of 3 rows" in refusal(table.whole, 3)
    else:
        assert len(table.whole(3)) == 3
