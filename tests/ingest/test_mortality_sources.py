"""Mortality beyond HMD's single ages: NCHS, CDC WONDER, plain tables and HMD's other files."""

import io
from unittest.mock import Mock

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lifegap.analysis.life_tables.populations import life_tables
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality import checks
from lifegap.ingest.mortality import years as mortality
from lifegap.ingest.mortality.files import MortalityFiles
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.tables.excel import row_readers
from lifegap.ingest.tables.frames import Frame
from lifegap.ingest.tables.table import Table
from lifegap.load.mortality import read_files, read_life_tables
from lifegap.study.file import read_study
from support import build, query, refusal, write

STARTS = [0, 1, *range(5, 86, 5)]
SURVEY = '[[survey]]\nid = "s"\npath = "people.csv"\nbmi_measure = "measured"\n'
COHORTS = """
mortality = { path = "t.csv" }
cohort = [
    { id = "a", path = "unread.csv", population = "X" },
    { id = "b", path = "unread.csv", life_tables = "t.csv" },
    { id = "c", path = "unread.csv", life_tables = "t.csv" },
]
"""


def read(paths, name=None, wanted=("USA",), **options):
    files = MortalityFiles(wanted)
    files.add([SourceFile(path) for path in paths], name, TableOptions(**options))
    files.read()
    return files


def table_of(files, population, year):
    rows = checks.rows_of(mortality.sources_of(files.series[population], year), year)
    wide = rows.pivot(index=["sex", "age_start", "age_end"], columns="statistic", values="value")
    table = life_tables(wide.reset_index().assign(period_id=1), 90).to_pandas()
    return table.set_index(["sex", "age"])


def load(folder, path, population, keys="mortality_year = 2006", entry="", top=""):
    write(folder / "people.csv", "sex,age,bmi,region\nf,50,25,n\n")
    study = f"{top}\n[[mortality]]\npath = '{path}'\n{entry}\n{SURVEY}population = '{population}'\n"
    return build(folder, study + keys, load_only=True)


def plain(label=None, starts=STARTS, header="region,year,sex,age,deaths,population"):
    """Counts for the region X, with each range of ages written by `label`."""
    label = label or (lambda a, b: f"{a}+" if b is None else f"{a}-{b - 1}" if b > a + 1 else a)
    lines = [header]
    for sex in ("female", "male"):
        for start, end in zip(starts, [*starts[1:], None], strict=True):
            people = 1000 * ((end or start + 3) - start)
            deaths = round(people * 4e-5 * np.exp(0.095 * (start + (end is None) * 5))) + 1
            lines.append(f"X,2006,{sex},{label(start, end)},{deaths},{people}")
    return "\n".join(lines) + "\n"


def rows_of(folder, text, **options):
    series = read([write(folder / "table.csv", text).path], **options).series["X"]
    checks.rows_of(series, 2006)
    return series[0].rows


LABELS = {
    "words": lambda a, b: f"{a} and over" if b is None else f"{a} to {b - 1} years" if a else "<1",
    "shared ends": lambda a, b: f"{a} and older" if b is None else f"{a}\u2013{b}",
    "starts": lambda a, b: a,
    "eurostat": lambda a, b: f"Y_GE{a}" if b is None else f"Y{a}-{b - 1}" if a else "Y_LT1",
    "who": lambda a, b: f"Age{a}_over" if b is None else f"Age{a:02}_{b - 1:02}" if a else "Age00",
    "intervals": lambda a, b: f'"[{a},{b or "Inf"})"',
}


@pytest.mark.parametrize("style", LABELS)
def test_every_way_to_label_ages(tmp_path, style):
    rows = rows_of(tmp_path, plain(LABELS[style]))
    assert rows.equals(rows_of(tmp_path, plain()))
    assert rows["age_end"][:19].fillna(0).tolist() == [*STARTS[1:], 0]


@settings(max_examples=25)
@given(
    st.sets(st.integers(1, 99), min_size=2, max_size=8),
    st.sampled_from(["words", "eurostat", "intervals", "shared ends"]),
    st.randoms(),
)
def test_any_groups_in_any_order_read_back(tmp_path_factory, cuts, style, random):
    starts = [0, 1, *sorted(cuts - {1})]
    header, *lines = plain(LABELS[style], starts).splitlines()
    random.shuffle(lines)
    rows = rows_of(tmp_path_factory.mktemp("groups"), "\n".join([header, *lines]))
    assert rows["age_start"].tolist() == starts * 4
    assert rows["age_end"].fillna(0).tolist() == [*starts[1:], 0] * 4


def test_a_ministrys_own_names_codes_and_totals(tmp_path):
    text = (
        plain(header="län,_,kön,ålder,döda,folkmängd").replace("female", "2").replace("male", "1")
    )
    text += "X,2006,9,50-54,1,1\nX,2006,1,Total,1,\nX,2006,1,unknown,3,\n"
    columns = {"region": "län", "sex": "kön", "age": "ålder", "deaths": "döda"}
    options = {"year": 2006, "columns": columns | {"exposure": "folkmängd"}}
    assert "never guessed" in refusal(rows_of, tmp_path, text, **options)
    codes = {"female": ["2"], "male": ["1"], "all": ["9"]}
    (series,) = read([tmp_path / "table.csv"], codes=codes, **options).series["X"]
    assert series.rows.equals(rows_of(tmp_path, plain()))
    assert "3 rows of totals or of unknown age" in series.notes[0]


def test_a_workbook_with_its_header_on_row_3(tmp_path):
    pd.read_csv(io.StringIO(plain())).to_excel(tmp_path / "table.xlsx", startrow=2)
    assert read([tmp_path / "table.xlsx"]).series["X"][0].rows.equals(rows_of(tmp_path, plain()))


def test_a_frame_is_read_as_a_file_is(tmp_path):
    table, files = pd.read_csv(io.StringIO(plain())), MortalityFiles(["X"])
    assert files.add([Frame.of("ours", table)], None)
    assert files.series["X"][0].rows.equals(rows_of(tmp_path, plain()))
    message = refusal(files.add, [Frame.of("ours", table[["sex", "age"]])], None)
    assert "ours: it is not a file of HMD, NCHS or CDC WONDER, and has no column" in message


def test_each_population_of_a_table_keeps_its_own_ages(tmp_path):
    ages = {"A": range(103), "B": range(85), "C": STARTS}
    texts = {name: plain(LABELS["starts"], own) for name, own in ages.items()}
    texts["A"] += "X,2006,female,105,1,2\n"
    lines = [text.replace("X,", f"{name},").split("\n", 1)[1] for name, text in texts.items()]
    header = "region,year,sex,age,deaths,population\n"
    together = read([write(tmp_path / "all.csv", header + "".join(lines)).path]).series
    for name, text in texts.items():
        assert together[name][0].rows.equals(rows_of(tmp_path, text))
    assert [len(together[name][0].warnings) for name in ages] == [0, 1, 0]


def test_a_table_is_parsed_once_for_all_who_use_it(tmp_path, monkeypatch):
    parsed, whole = [], Table.whole
    monkeypatch.setattr(Table, "whole", lambda own: parsed.append(own.source.name) or whole(own))
    write(tmp_path / "t.csv", plain())
    file = read_study(write(tmp_path / "s.toml", COHORTS).path, {})
    with FileFinder(tmp_path) as finder:
        read_files(finder, file, ["X"])
        tables = [read_life_tables(Mock(), finder, file, cohort) for cohort in file.study.cohort]
    assert len(tables) == 3
    assert parsed == ["t.csv"]


def test_a_warning_with_a_remedy_keeps_the_two_apart(tmp_path):
    write(tmp_path / "t.csv", plain().replace("000\n", "00000\n"))
    loaded = load(tmp_path, "t.csv", "X", entry="accept = 'too_few_deaths'")
    notes = query(loaded, "from raw.notes where subject = 'population X'")
    assert notes["cause"].str.startswith("its death rate at 80 in 2006 is only").all()
    assert notes["remedy"].tolist() == [
        "Check that the deaths are those of all causes, in one whole year."
    ]


def test_rates_per_100000(tmp_path):
    text = "region,year,sex,age,mx\nX,2006,f,50-84,1250\nX,2006,f,85+,15000\n"
    assert "rate_per = 1000" in refusal(rows_of, tmp_path, text)
    assert rows_of(tmp_path, text, rate_per=1e5)["value"].tolist() == [0.0125, 0.15]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (",male,50-54,", ",male,50-53,", "leaves a gap"),
        (",male,50-54,", ",male,50-59,", "overlaps"),
        (",1-4,", ",04-Jan,", "as a spreadsheet makes of an age group"),
        (",1-4,", ",toddlers,", "not an age"),
        (",85+,", ",85+,-", "is negative"),
        (",3000\n", ",3\n", "not in thousands"),
        (",3000\n", ",\n", "a number is needed"),
        ("deaths,population", "dead,alive", "has no column death_rate"),
        ("year", "when", "set year"),
        ("region", "x", "does not name its population"),
    ],
)
def test_an_impossible_table_is_refused(tmp_path, old, new, words):
    assert words in refusal(rows_of, tmp_path, plain().replace(old, new))


def test_a_gap_in_single_ages_is_not_a_group(tmp_path):
    ages = [age for age in range(101) if age != 57]
    assert "leaves a gap" in refusal(rows_of, tmp_path, plain(LABELS["starts"], ages))
    ages = [age for age in STARTS if age != 55]
    assert "leaves a gap" in refusal(rows_of, tmp_path, plain(LABELS["starts"], ages))


def test_a_study_is_told_which_ages_it_lacks(tmp_path):
    write(tmp_path / "t.csv", plain(starts=[50, 55, 60, 65, 75]))
    assert "no ages apart from 75" in refusal(load, tmp_path, "t.csv", "X")
    assert "starts at age 50" in refusal(load, tmp_path, "t.csv", "X", top="life_expectancy_at = 0")


def test_counts_that_stop_at_each_sexs_oldest_person(tmp_path):
    text = plain(LABELS["starts"], range(103)) + "X,2006,female,105,1,2\n"
    rows = rows_of(tmp_path, text).query("statistic == 'exposure' and age_start >= 100")
    assert rows["value"].tolist() == [5002, 5000]
    assert rows["age_end"].isna().all()


def test_thin_ages_get_a_warning(tmp_path, caplog):
    write(tmp_path / "t.csv", plain(starts=[0, 45, 65, 85]).replace("85+", "85-89"))
    load(tmp_path, "t.csv", "X")
    assert "wider than 10 years" in caplog.text
    assert "from age 90 are extrapolated" in caplog.text


def test_deaths_of_one_cause_stop_the_build_but_not_in_wonders_own_export(tmp_path, caplog):
    write(tmp_path / "t.csv", plain().replace("000\n", "00000\n"))
    assert "those of all causes" in refusal(load, tmp_path, "t.csv", "X")
    write(tmp_path / "w.txt", wonder().replace("000\t", "00000\t"))
    load(tmp_path, "w.txt", "Ohio")
    assert "those of all causes" in caplog.text


def test_a_projection_must_say_where_it_starts(tmp_path):
    header, rows = plain().split("\n", 1)
    years = [rows.replace("2006,", f"{year},") for year in (2006, 2010, 2090)]
    write(tmp_path / "t.csv", "".join([header, "\n", *years]))

    def period(year, entry=""):
        loaded = load(tmp_path, "t.csv", "X", f"mortality_year = {year!r}", entry)
        rows = query(loaded, "select year, is_mortality_projected from raw.mortality_periods")
        return rows.iloc[0].tolist()

    assert "as in projected_from = " in refusal(period, "latest")
    assert period(2090) == [2090, True]
    assert period("latest", "projected_from = 2010") == [2006, False]
    assert period("latest", "projected_from = 2000") == [2010, True]
    assert period("latest", "projected_from = 2095") == [2010, False]
    write(tmp_path / "t.csv", f"{header}\n{years[-1]}")
    assert "all lie ahead: 2090" in refusal(period, "latest")


def test_a_cohorts_life_tables_are_checked_too(tmp_path):
    write(tmp_path / "t.csv", plain().replace("000\n", "00000\n"))
    file, raw = read_study(write(tmp_path / "s.toml", COHORTS).path, {}), Mock()
    with FileFinder(tmp_path) as finder:
        read_life_tables(raw, finder, file, file.study.cohort[1])
    _, reading = raw.report.call_args.args
    assert [warning.check for warning in reading.warnings] == ["too_few_deaths"]


def test_subgroups_share_the_latest_year_that_all_have(tmp_path):
    rows = plain().split("\n", 1)[1]
    write(tmp_path / "t.csv", plain() + rows.replace("2006,", "2007,") + rows.replace("X,", "N,"))
    keys = 'by = "region"\nsubgroup_populations = { n = "N" }\nmortality_year = '
    periods = query(load(tmp_path, "t.csv", "X", keys + '"latest"'), "from raw.mortality_periods")
    found = periods[["subgroup", "population", "year"]].to_numpy().tolist()
    assert sorted(found) == [["all", "X", 2006], ["n", "N", 2006]]
    assert "for N lack 2007" in refusal(load, tmp_path, "t.csv", "X", keys + "2007")
    message = refusal(load, tmp_path, "t.csv", "X", keys.replace('"N"', '"M"') + "2006")
    assert "key 'subgroup_populations': the mortality files have no population 'M'" in message


@pytest.mark.parametrize(
    ("pattern", "year", "population", "tables"),
    [
        ("data/nchs/2021/*", 2021, "USA", ("03", "02")),
        ("data/nchs/2021/*", 2021, "USA non-Hispanic black", ("15", "14")),
        ("format-samples/nchs/*", 2005, "USA", ("03", "02")),
    ],
)
def test_nchs_life_tables_keep_their_life_expectancy(shared, pattern, year, population, tables):
    table = table_of(read(sorted(shared.glob(pattern))), population, year)
    for sex, number in zip(("female", "male"), tables, strict=True):
        (workbook,) = shared.glob(f"{pattern}{number}.xls*")
        (cells,) = (list(read()) for read in row_readers(SourceFile(workbook), False).values())
        printed = pd.to_numeric(pd.DataFrame(cells)[6], errors="coerce").dropna()
        assert table["life_expectancy"][sex].tolist() == pytest.approx(printed.tolist(), abs=1e-3)
    assert not table["is_mortality_approximated"].any()


def test_an_nchs_table_saved_as_csv_and_cut_off(shared, tmp_path):
    workbook = shared / "data/nchs/2021/Table14.xlsx"
    text = pd.read_excel(workbook, header=None).to_csv(sep=";", header=False, index=False)
    saved = write(tmp_path / "t.csv", text.replace("0.", "0,"), "cp1252").path
    (ours,), (theirs,) = (read([path], "b").series["b"] for path in (saved, workbook))
    pd.testing.assert_frame_equal(ours.rows, theirs.rows)
    write(saved, text[: text.index("90\u201391")])
    assert "cut off" in refusal(read, [saved])


def test_the_tables_by_race(shared):
    files = read(sorted(shared.glob("data/nchs/*.csv")), "US")
    assert files.populations == {"US", "US white", "US black"}
    # NCHS, United States Life Tables 1999: 79.4 and 73.9 years.
    at_birth = table_of(files, "US", 1999)["life_expectancy"][:, 0]
    assert at_birth.tolist() == pytest.approx([79.4, 73.9], abs=0.06)
    # Its counts stop at 84, which must not pass for 84 and over.
    table = table_of(files, "US white", 2000)
    assert 6 < table["life_expectancy"]["female", 84] < 8
    assert table["is_mortality_approximated"].all()
    assert "84, is read as that age alone" in files.series["US white"][1].warnings[0]


@pytest.fixture(scope="module")
def usa(shared):
    return shared / "format-samples/hmd/by-country/USA/STATS"


def published_at_50(usa, sex, year):
    table = pd.read_csv(usa / f"{sex[0]}ltper_1x1.txt", sep=r"\s+", skiprows=2)
    return table.set_index(["Year", "Age"])["ex"][year, "50"]


@pytest.mark.parametrize(
    ("names", "tolerance", "is_approximated"),
    [
        ("*", 0.006, False),
        ("Deaths_1x1 Population", 0.03, False),
        ("Deaths_5x1 Exposures_5x1 Mx_1x1", 0.02, True),
        ("fltper_5x1 mltper_5x1", 0.02, True),
        ("Mx_1x1", 0.02, True),
        ("Mx_5x1 Deaths_5x1", 0.05, True),
    ],
)
def test_hmds_other_files_give_its_life_expectancy(usa, names, tolerance, is_approximated):
    files = read([path for name in names.split() for path in usa.glob(f"{name}.txt")])
    table = table_of(files, "USA", 2006)
    expected = [published_at_50(usa, sex, 2006) for sex in ("female", "male")]
    assert table["life_expectancy"][:, 50].tolist() == pytest.approx(expected, abs=tolerance)
    assert set(table["is_mortality_approximated"]) == {is_approximated}


def test_a_year_listed_twice_is_counted_within_each_years_borders(usa):
    counts = pd.read_csv(usa / "Population.txt", sep=r"\s+", skiprows=2, dtype={"Year": str})
    women = counts[counts["Age"] == "0"].set_index("Year")["Female"]
    _, series = read([usa / "Deaths_1x1.txt", usa / "Population.txt"]).series["USA"]
    assert not series.rows.duplicated(["year", "sex", "age_start"]).any()
    exposure = series.rows.query("sex == 'female' and age_start == 0").set_index("year")["value"]
    assert exposure[1958] == (women["1958"] + women["1959-"]) / 2
    assert exposure[1959] == (women["1959+"] + women["1960"]) / 2


def with_men(shared, folder, years):
    """A real export of women, and a copy that says it is of men."""
    text = (shared / f"format-samples/wonder/wonder_allcause_female_{years}.txt").read_text()
    men = text.replace("Gender: Female", "Sex: Male")
    return [write(folder / "w/f.txt", text).path, write(folder / "w/m.txt", men).path]


@pytest.mark.parametrize(
    ("years", "year"), [("1968_1978", 1975), ("1979_1998", 1995), ("1999_2018", 2015)]
)
def test_wonder_agrees_with_hmd(shared, usa, tmp_path, years, year):
    files = read(with_men(shared, tmp_path, years))
    table = table_of(files, "USA", year).loc["female"]
    # The two differ in their populations of the very old.
    assert table["life_expectancy"][50] == pytest.approx(
        published_at_50(usa, "female", year), abs=0.2
    )
    deaths = pd.read_csv(usa / "Deaths_1x1.txt", sep=r"\s+", skiprows=2).query(f"Year == {year}")
    assert table["deaths"].sum() == pytest.approx(deaths["Female"].sum(), rel=1e-3)
    assert "age not stated" in files.series["USA"][0].notes[0]


def test_wonders_population_from_85_comes_from_its_total(shared, tmp_path):
    table = table_of(read(with_men(shared, tmp_path, "1999_2018")), "USA", 2018).loc["female"]
    assert table["exposure"].sum() == pytest.approx(166_038_755)
    assert table["deaths"].sum() == pytest.approx(1_380_736 - 35)
    paths = with_men(shared, tmp_path, "1999_2018")
    for path in paths:
        lines = path.read_text().splitlines(keepends=True)
        write(path, "".join(line for line in lines if not line.startswith('"Total"')))
    without = table_of(read(paths), "USA", 2018).loc["female"]
    assert np.allclose(without["deaths"][:100], table["deaths"][:100])
    assert without["life_expectancy"][50] == pytest.approx(table["life_expectancy"][50], abs=0.4)


def wonder(filters='"Year/Month: 2006"', state="Ohio"):
    lines = ['"Notes"\t"State"\t"State Code"\t"Sex"\t"Sex Code"\t"Five-Year Age Groups"']
    lines[0] += '\t"Five-Year Age Groups Code"\tDeaths\tPopulation\tCrude Rate'
    for line in plain(LABELS["words"]).splitlines()[1:]:
        _, _, sex, age, deaths, people = line.split(",")
        lines.append(
            f'\t"{state}"\t"39"\t"{sex}"\t"x"\t"{age}"\t"1"\t{deaths}\t{people}\tUnreliable'
        )
    footer = [
        '"Total"\t\t\t\t\t\t\t9\t99\t1',
        '"---"',
        '"Dataset: Underlying Cause of Death, 1999-2020"',
    ]
    return "\r\n".join([*lines, *footer, '"Query Parameters:"', filters, '"---"', "Caveats:"])


def test_wonder_names_its_places_and_races_and_reads_as_csv(tmp_path):
    text = wonder('"Race: White"\r\n"States: Ohio (39); Utah (49)"\r\n"Year/Month: 2006"')
    for saved in (text, text.replace("\t", ","), text.replace("000\t", ".000\t")):
        (series,) = read([write(tmp_path / "w.txt", saved).path]).series["Ohio White"]
        assert series.rows.equals(rows_of(tmp_path, plain()))


def test_a_suppressed_age_is_never_read_as_no_deaths(tmp_path, caplog):
    write(
        tmp_path / "w.txt",
        wonder().replace(
            '"male"\t"x"\t"5 to 9 years"\t"1"\t1', '"male"\t"x"\t"5 to 9 years"\t"1"\tSuppressed'
        ),
    )
    assert query(load(tmp_path, "w.txt", "Ohio"), "from raw.mortality")["age_start"].min() == 10
    assert "3 rows are left out" in caplog.text
    message = refusal(load, tmp_path, "w.txt", "Ohio", top="life_expectancy_at = 0")
    assert "starts at age 10" in message
    assert "suppressed" in message


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (wonder('"ICD-10 Codes: C00-D48 (Neoplasms)"'), "narrowed by 'ICD-10 Codes'"),
        (wonder('"Year/Month: 2005; 2006"'), "not those of one whole year"),
        (wonder('"Year/Month: Jan., 2006"'), "not those of one whole year"),
        (wonder('"Show Totals: True"'), "1999-2020"),
        (wonder().replace("Ohio", "OHIO", 1), "another spelling"),
        (wonder()[:900], "ends before WONDER's notes"),
    ],
    ids=["cause", "years", "month", "all years", "spelling", "cut off"],
)
def test_an_export_that_makes_no_life_table(tmp_path, text, words):
    assert words in refusal(read, [write(tmp_path / "w.txt", text).path])


def test_an_export_past_the_limit(tmp_path):
    path = write(tmp_path / "w.txt", wonder().replace('"---"', "\n" * 300_000 + '"---"', 1)).path
    assert "limit of 300,000 rows" in refusal(read, [path])


def test_every_sample_file_by_itself_is_used_or_refused_by_name(shared, tmp_path):
    samples = shared / "format-samples"
    paths = [p for name in ("hmd", "nchs", "wonder") for p in samples.glob(f"{name}/**/*.*")]
    assert len(paths) > 30
    used = []
    for path in paths:
        try:
            files = read([path], "P", ["P"])
        except mortality.InputError as error:
            assert "narrowed by 'ICD-10 113 Cause List'" in str(error)
            continue
        used += [path.name] if mortality.complete_years(files.series["P"]) else []
    assert sorted(used) == ["Mx_1x1.txt", "Mx_5x1.txt"]
    message = refusal(load, tmp_path, samples / "wonder/*1968*", "USA")
    assert "have no males" in message
    assert "wonder_allcause_female_1968_1978.txt" in message
