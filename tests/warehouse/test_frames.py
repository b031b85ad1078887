"""Each library's frames as every kind of entry, and the types that frames and databases hold."""

import uuid
from decimal import Decimal

import duckdb
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import lifegap
from lifegap.ingest.databases.reader import Query
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality.files import MortalityFiles
from lifegap.ingest.tables.age_ranges import label_range
from lifegap.ingest.tables.frames import Frame
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.vocabulary import SEXES
from made_up_offices import AGES, deaths, people
from support import REFERENCE, assert_same_rows, query, refusal

COUNTS = pd.DataFrame(
    [[2016, sex, age, deaths(sex, age), people(age)] for sex in SEXES for age in AGES],
    columns=["year", "sex", "age", "deaths", "population"],
)
CAUSES = {"all causes": 100, "I00-I99": 40, "C00-C97": 25}
PEOPLE = pd.read_csv(REFERENCE / "simulated_respondents.csv")
TABLES = {
    "people": PEOPLE,
    "cohort": PEOPLE.assign(follow_up_months=60.5, died=PEOPLE.index % 5 == 0),
    "counts": COUNTS.astype({"age": str}),
    "causes": pd.DataFrame(
        [[2016, s, a, *c] for s in SEXES for a in ("0-69", "70+") for c in CAUSES.items()],
        columns=["year", "sex", "age", "cause", "deaths"],
    ),
    "shares": pd.DataFrame({"sex": SEXES, "age": "50+", "bmi": "30+", "share": [0.225, 0.3]}),
    "risks": pd.DataFrame({"bmi": ["<25", "25+"], "relative_risk": [1, 1.234]}),
    "standard": pd.DataFrame({"age": ["0-79", "80+"], "population": [90, 10]}),
}
LOADED = {
    "respondents": "* exclude (source_row, replicate_weights)",
    "cohort_members": "* exclude (source_row)",
    "mortality": "*",
    "cause_deaths": "sex, cause, age_start, deaths",
    "published_shares": "*",
    "risk_categories": "risk_set, bmi_from, relative_risk",
    "standard_population": "*",
}


def as_pandas(rows):
    texts = rows.select_dtypes(exclude=["number", "bool"])
    odd = {"odd": [{"a": 1}, 1j, *[None] * (len(rows) - 2)]}
    return rows.astype(dict.fromkeys(texts, "category")).assign(**odd)


def as_polars(rows):
    rows = pl.from_pandas(rows).with_columns(pl.col(pl.String).cast(pl.Categorical))
    odd = pl.Series("odd", [object()] * len(rows), pl.Object)
    return rows.with_columns(odd, pl.lit(1, pl.Int128).alias("big"), pl.lit([1]).alias("listed"))


def as_arrow(rows):
    table = pa.Table.from_pandas(rows)
    table = pa.concat_tables([table[:1], table[1:]])
    return table.append_column("odd", pa.array([b"\xff"] * len(rows)))


def loaded(folder, path_of):
    path = {name: path_of(name, rows) for name, rows in TABLES.items()}
    survey = {"population": "P", "bmi_measure": "measured", "mortality_year": 2016}
    study = {
        "risk_sets": ["own", "psc_2009_by_cause"],
        "standard_population": path["standard"],
        "mortality": {"path": path["counts"], "population": "P"},
        "causes": {"path": path["causes"], "population": "P"},
        "survey": [
            survey | {"id": "people", "path": path["people"]},
            survey | {"id": "shares", "path": path["shares"], "format": "bmi_table"},
        ],
        "risk_set": {"path": path["risks"], "id": "own"},
        "cohort": {"id": "c", "path": path["cohort"]},
    }
    database = lifegap.build(study, out=folder / "w.duckdb", load_only=True)
    return {name: query(database, f"select {own} from raw.{name}") for name, own in LOADED.items()}


@pytest.fixture(scope="module")
def from_files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("files")

    def saved(name, rows):
        rows.to_csv(folder / f"{name}.csv", index=False)
        return folder / f"{name}.csv"

    return loaded(folder, saved)


@pytest.mark.parametrize("convert", [as_pandas, as_polars, as_arrow])
def test_a_frame_as_every_kind_of_entry_gives_what_a_file_does(from_files, tmp_path, convert):
    for name, rows in loaded(tmp_path, lambda _, rows: convert(rows)).items():
        assert_same_rows(rows, from_files[name])


def mortality_of(source):
    files = MortalityFiles([])
    files.add([source if isinstance(source, SourceFile) else Frame.of("frame", source)], "P")
    return files.series["P"][0].rows


def test_periods_intervals_and_two_levels_of_headings(tmp_path):
    plain, years = mortality_of(COUNTS), pd.PeriodIndex(COUNTS["year"].astype(str), freq="Y")
    typed = COUNTS.assign(year=years, age=pd.cut(COUNTS["age"], [*range(-1, 100), float("inf")]))
    typed.astype({"age": str}).to_parquet(tmp_path / "t.parquet")
    wide = typed.pivot(index="age", columns=["year", "sex"], values=["deaths", "population"])
    for source in (typed, pa.table(typed), wide, SourceFile(tmp_path / "t.parquet")):
        assert_same_rows(mortality_of(source), plain)
    months = COUNTS.assign(year=pd.Period("2001-03"))
    assert "'2001M03' is not a year" in refusal(mortality_of, months)


def test_the_ages_of_an_interval():
    ages = {"[50, 60)": (50, 60), "(49, 59]": (50, 60), "(49.999, 60.0]": (50, 61)}
    ages |= {"(-0.001, 4.0]": (0, 5), "[80.0, inf)": (80, float("inf")), "[60, 50)": None}
    assert {label: label_range(label) for label in ages} == ages


def test_uuids_and_decimals_of_three_places(tmp_path):
    ids, weights = [uuid.UUID(int=1), uuid.UUID(int=2)], [Decimal("1.234"), Decimal("2.500")]
    with duckdb.connect(tmp_path / "health.duckdb") as db:
        db.execute(
            """create schema "My.s"; create table "My.s"."a ""b" (id uuid, w decimal(9, 3))"""
        )
        db.executemany(
            """insert into "My.s"."a ""b" values (?, ?)""", list(zip(ids, weights, strict=True))
        )
    rows = pd.DataFrame({"id": ids, "w": weights})
    frames = [rows, rows.astype({"w": "float32"}), rows.assign(w=[1.234, "2.5"])]
    frames += [pa.table({"id": ids, "w": weights}), pl.DataFrame({"id": ids, "w": weights})]
    table = Query("t", "duckdb:///health.duckdb", 'health."My.s"."a ""b"', None, None, tmp_path)
    for frame in (*(Frame.of("frame", one) for one in frames), table.copied(tmp_path)):
        batch = Table(frame, ["id", "w"]).whole()
        assert batch.texts("id").to_pylist() == list(map(str, ids))
        assert batch.numbers("w", can_be_thousands=True).tolist() == [1.234, 2.5]


def test_an_ordered_categorical_keeps_its_order():
    levels, rows = ["low", "middle", "high"], TABLES["people"]
    rows = rows.assign(
        income=pd.cut(rows.index % 3, 3, labels=levels),
        age=pd.cut(rows["age"], range(0, 120, 10), right=False),
    )
    for frame in (
        pa.table(rows[["income"]]),
        pl.DataFrame({"income": pl.Series(levels, dtype=pl.Enum(levels))}),
    ):
        assert Frame.of("frame", frame).orders == {"income": levels}
    results = lifegap.estimate(
        rows, by="income", bmi_measure="measured", draws=0, risk_sets="gbmc_2016"
    )
    samples = results["samples"].sort_values("subgroup")
    assert samples["subgroup"].tolist() == ["all", *levels]
    assert samples["respondents"].iloc[0] > 0
    chart = results.plot("prevalence_by_subgroup")
    names = [name.split()[0] for name in chart.data[0].y]
    assert names == ["Everyone", "Low", "Middle", "High"]
    assert "collect()" in refusal(lifegap.estimate, pl.LazyFrame({"age": [1]}))
