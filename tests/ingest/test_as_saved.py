"""Notes below a table, merged cells, other programs' habits, and mortality that is implausible."""

import numpy as np
import openpyxl
import pandas as pd
import pyreadstat
import pytest

from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality import checks
from lifegap.ingest.mortality.files import MortalityFiles
from lifegap.ingest.mortality.plausibility import doubts
from lifegap.ingest.mortality.years import read_periods, sources_of
from lifegap.ingest.tables.fixed_width import Field
from lifegap.ingest.tables.layouts import read_layout
from lifegap.ingest.tables.table import Table
from made_up_offices import AGES, SEXES, rate
from support import refusal, write

PEOPLE = "sex,age,bmi\nf,50,25\nm,60,30\n"


def whole(source):
    return Table(source, ["sex", "age", "bmi"]).whole()


@pytest.mark.parametrize(
    "notes",
    [
        "Source: Statistics Sweden, 2017\n",
        "\nFuente:,,\nINE,,\n",
        '______\n"a = one\nb = two"\n© Destatis, 2025\nStand: 09.12.2025\n',
        '\nFootnotes:\n1,"Ages are in years, at the interview."\n',
        "* provisional\n",
    ],
)
def test_closing_notes_are_no_rows(tmp_path, notes):
    assert whole(write(tmp_path / "t.csv", PEOPLE + notes)).numbers("age").tolist() == [50, 60]


@pytest.mark.parametrize("end", ["f", "f,7", "Source: a\nf,70,20\n"])
def test_a_cut_row_or_a_note_among_the_rows_is_refused(tmp_path, end):
    assert "line 4" in refusal(whole, write(tmp_path / "t.csv", PEOPLE + end))


def test_a_workbooks_merged_cells_and_notes(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["sex", "age", "bmi"],
        [],
        ["f", 50, 25],
        [None, 60, 30],
        [None, 70, 35],
        ["Source: us"],
    ):
        book.active.append(row)
    for cells in ("A1:A2", "A3:A4", "C4:C5", "A6:C6"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "t.xlsx")
    batch = whole(SourceFile(tmp_path / "t.xlsx"))
    assert batch.texts("sex").to_pylist() == ["f", "f", None]
    assert batch.numbers("bmi").tolist() == [25, 30, 30]


@pytest.mark.parametrize("separator", ",;\t|")
def test_a_point_is_ambiguous_with_any_separator(tmp_path, separator):
    def weights(text):
        source = write(tmp_path / "t.csv", text.replace(",", separator))
        return Table(source, ["weight", "bmi"]).whole().numbers("weight", can_be_thousands=True)

    assert "is ambiguous" in refusal(weights, "weight,bmi\n558,25\n1.519,30\n")
    assert weights("weight,bmi\n558,25.5\n1.519,30\n").tolist() == [558, 1.519]


def test_nchs_programs_for_spss(tmp_path):
    program = "DATA LIST FILE=ADULT FIXED /\n HHX 7 - 13 (A) WTFA_A 14 - 23 (F,3)\n"
    program += " SEX_A 24 - 24 (F)\n .\n"
    fields = [Field("HHX", 7, 13, 0), Field("WTFA_A", 14, 23, 3), Field("SEX_A", 24, 24, 0)]
    assert read_layout(write(tmp_path / "adult.sps", program)) == fields


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_labels_in_a_file_of_stata_13(tmp_path, encoding):
    label, path = "Šibenik, Genève".encode(encoding), tmp_path / "t.dta"
    stand_in = "x" * len(label)
    frame = pd.DataFrame({"region": [1], "name": [stand_in]})
    pyreadstat.write_dta(frame, path, version=13, variable_value_labels={"region": {1: stand_in}})
    source = write(path, path.read_bytes().replace(stand_in.encode(), label))
    batch = Table(source, ["region", "name"]).whole()
    assert [batch.value_labels["region"]["1"], *batch.names("name")] == ["Šibenik, Genève"] * 2


def test_wonders_provisional_and_partial_years(tmp_path):
    lines = ["Notes\tYear\tYear Code\tSex\tSex Code\tAges\tAges Code\tDeaths\tPopulation"]
    for year in ("2023", "2024 (provisional)", "2025 (provisional and partial)"):
        lines += [
            f"\t{year}\t1\t{sex}\tx\t{age}\t1\t{rate(sex, age) * 1e5:.0f}\t100000"
            for sex in SEXES
            for age in AGES
        ]
    files = MortalityFiles([])
    files.add(
        [write(tmp_path / "w.txt", "\n".join([*lines, "---", "Dataset: Provisional", "---"]))], None
    )
    assert files.years("USA") == [2023, 2024]
    final, provisional = (
        read_periods(files.series["USA"], [range(year, year + 1)], range(50, 90))
        for year in (2023, 2024)
    )
    assert not final.warnings
    assert "2025 is not yet whole" in final.notes[0]
    assert "deaths of 2024 are provisional" in provisional.warnings[0]


def records(rates, people=None):
    """Rates by sex and single age, or the deaths that they give by chance among `people`."""
    rows = []
    for sex, own in rates.items():
        values = {"death_rate": own}
        if people:
            values = {
                "deaths": np.random.default_rng(1).poisson(own * people),
                "exposure": [people] * len(own),
            }
        rows += [
            (sex, name, age, age + 1.0, value)
            for name, by_age in values.items()
            for age, value in enumerate(by_age)
        ]
    rows = pd.DataFrame(rows, columns=["sex", "statistic", "age_start", "age_end", "value"])
    return np.asarray(rows.to_records(index=False))


RATES = {sex: np.array([rate(sex, age) for age in AGES]) for sex in SEXES}


@pytest.mark.parametrize("people", [None, 50_000])
@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda own: own / 4, "higher than any country's"),
        (lambda own: own * 5, "lower than any country's"),
        (lambda own: own * np.where(np.array(AGES) == 63, 10, 1), "at age 62 to"),
        (lambda own: own * np.where(np.array(AGES) == 63, 0.1, 1), "at age 62 to"),
        (lambda own: own * 0 + 0.03, "do not rise with age"),
        (lambda own: own * ~np.isin(AGES, range(70, 75)), "aged 70 dies in 2019"),
    ],
)
def test_implausible_rates(change, words, people):
    assert words in " ".join(
        doubts(records({sex: change(own) for sex, own in RATES.items()}, people), 2019)
    )


@pytest.mark.parametrize("people", [None, 30, 300, 50_000])
def test_chance_in_a_small_place_is_not_implausible(people):
    assert not doubts(records(RATES, people), 2019)
    chance = np.random.default_rng(2)
    for _ in range(20 if people else 0):  # the same place's rates, without its counts
        rates = {sex: chance.poisson(own * people) / people for sex, own in RATES.items()}
        assert not doubts(records(rates), 2019)


@pytest.fixture(scope="module")
def japan(shared):
    """Deaths and exposure since 1950, as records of five-year groups, by year."""
    parts = []
    for statistic, name in (("deaths", "Deaths"), ("exposure", "Exposures")):
        (path,) = shared.glob(f"data/hmd/JPN.{name}_1x1*")
        rows = pd.read_csv(path, sep=r"\s+", skiprows=2).rename(columns=str.lower)
        rows["age_start"] = np.minimum(rows.index % 111 // 5 * 5, 90.0)
        sums = rows.groupby(["year", "age_start"])[list(SEXES)].sum().reset_index()
        parts.append(sums.melt(["year", "age_start"], var_name="sex").assign(statistic=statistic))
    rows = pd.concat(parts).query("year >= 1950")
    rows["age_end"] = (rows["age_start"] + 5).where(rows["age_start"] < 90)
    return {year: np.asarray(one.to_records(index=False)) for year, one in rows.groupby("year")}


def test_a_nations_real_counts_pass_and_its_spoiled_counts_do_not(japan):
    assert not [year for year, rows in japan.items() if doubts(rows, year)]

    def failed(factor, age=None):
        rows = japan[2019].copy()
        is_changed = (rows["statistic"] == "deaths") & ((rows["age_start"] == age) | (not age))
        rows["value"][is_changed] *= factor
        return [mistake.check for mistake in doubts(rows, 2019)]

    assert failed(0, age=70) == ["no_deaths"]
    # Three years' deaths leave Japan a life expectancy that some countries have.
    assert failed(3) == ["too_many_deaths"]


def test_hmds_exemption_spares_swedens_famine(shared, monkeypatch):
    with FileFinder(shared / "data") as finder:
        files = MortalityFiles(["SWE"], finder=finder)
        files.add(finder.find("hmd"), None)
        files.read()

    def warned():
        series = files.series["SWE"]
        years = [*range(1770, 1775), *files.years("SWE")[-40:]]
        return [
            year
            for year in years
            if checks.checked_year(sources_of(series, year), year, range(50, 90))[1]
        ]

    assert warned() == []
    monkeypatch.setattr(checks, "TRUSTED_PUBLISHERS", ())
    assert warned() == [1772, 1773]


def test_no_country_of_the_uns_is_implausible(shared):
    tables = pd.concat(pd.read_csv(file) for file in shared.glob("data/wpp/*Life_Table*"))
    rows = tables.assign(
        sex=tables["Sex"].str.lower(),
        statistic="death_rate",
        age_start=tables["AgeGrpStart"].astype(float),
        age_end=(tables["AgeGrpStart"] + tables["AgeGrpSpan"]).where(tables["AgeGrpSpan"] > 0),
        value=tables["mx"],
    )
    records = np.asarray(rows[["sex", "statistic", "age_start", "age_end", "value"]].to_records())
    by_year = rows.groupby(["Location", "Time"]).indices
    assert len(by_year) > 1000
    assert not [key for key, own in by_year.items() if doubts(records[own], key[1])]
