"""Respondents come from a frame or a database as from a file, and a file is parsed once."""

import sqlite3
from contextlib import closing

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.respondents.keys import Options
from lifegap.ingest.respondents.pooling import SurveyRows
from lifegap.ingest.tables.delimited import Delimited
from lifegap.ingest.tables.frames import Frame
from made_up_surveys import load, read
from support import REFERENCE, query, reduced, refusal

PEOPLE = pd.read_csv(REFERENCE / "simulated_respondents.csv")


def from_source(folder, source):
    with FileFinder(folder) as finder:
        rows = SurveyRows(finder, Options(path="nowhere", by="stratum"), source)
        return pa.concat_tables(rows.read(None)[0]).to_pandas().drop(columns="source_row")


def in_a_database(rows):
    def batches():
        with closing(sqlite3.connect(":memory:")) as database:
            rows.to_sql("people", database, index=False)
            for part in pd.read_sql("select * from people", database, chunksize=100):
                yield pa.RecordBatch.from_pandas(part)

    return Frame("the table people", pa.Schema.from_pandas(rows), batches)


@pytest.mark.parametrize("source", [Frame.of("people", PEOPLE), in_a_database(PEOPLE)], ids=str)
def test_rows_that_lie_in_no_file_read_as_the_file_does(tmp_path, source):
    expected = read(REFERENCE, "simulated_respondents.csv", "by = 'stratum'")
    pd.testing.assert_frame_equal(
        from_source(tmp_path, source), expected.drop(columns="source_row")
    )


def test_a_fault_in_a_database_is_named_by_its_row(tmp_path):
    faulty = PEOPLE.assign(survey_weight=PEOPLE["survey_weight"].mask(PEOPLE.index == 249, -1))
    message = refusal(from_source, tmp_path, in_a_database(faulty))
    assert message.startswith("the table people, row 250, column 'survey_weight'")


def test_a_file_that_several_surveys_name_is_parsed_once(tmp_path, monkeypatch):
    PEOPLE.to_csv(tmp_path / "people.csv")
    parses, parts = [], Delimited.parts
    monkeypatch.setattr(
        Delimited, "parts", lambda own, places: parses.append(own.source.name) or parts(own, places)
    )
    entry = "path = 'people.csv'\nfilter = {{ stratum = {} }}\n"
    more = "".join(f"[[survey]]\nid = 's{n}'\n{entry.format(n)}" for n in (2, 3))
    sql = "select count(*) as kept from raw.respondents where not is_filtered_out"
    kept = query(load(tmp_path, entry.format(1) + more), f"{sql} group by stratum order by stratum")
    assert kept["kept"].tolist() == [(PEOPLE["stratum"] == n).sum() for n in (1, 2, 3)]
    assert parses.count("people.csv") == 1


def test_parquet_parts_that_show_their_decimals_are_not_divided_again(tmp_path):
    (tmp_path / "parts").mkdir()
    for name, part in {"a": PEOPLE[:400], "b": PEOPLE[400:]}.items():
        pq.write_table(pa.Table.from_pandas(part), tmp_path / "parts" / f"{name}.parquet")
    study = "[[survey]]\nid = 's'\npath = 'parts'\n"
    plain, declared = (
        reduced(tmp_path, study + keys).tallies for keys in ("", "implied_decimals = { bmi = 2 }")
    )
    assert len(plain) == len(declared) > 100
