"""Tables that a study describes by range, header and translate, and the refusals that lead there.

Wherever a refusal drafts keys, the tests paste that very text into the study.
"""

import re
import shutil
import textwrap
import tomllib

import pandas as pd
import pytest

import lifegap
from lifegap.analysis.life_tables.populations import life_tables
from lifegap.commands.init import init
from lifegap.drafting import study as drafting
from lifegap.ingest.causes.files import CauseFiles
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.mortality.years import read_periods
from lifegap.ingest.tables.vocabulary import SEXES
from lifegap.load.mortality import read_files
from lifegap.load.risks import RiskSets
from lifegap.load.surveys.published import share_file_of
from lifegap.load.surveys.rows import survey_rows
from lifegap.study.file import read_study
from made_up_offices import AGES, ex, qx, save, text
from support import build, query, refusal, write

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

SURVEY = {"id": "s", "path": "people.csv", "population": "P"}


def study_of(folder, keys):
    return read_study(folder / "lifegap.toml", {}, {"survey": SURVEY} | keys)


def keys_of(folder):
    return tomllib.loads((folder / "lifegap.toml").read_text("utf-8"))


def drafted(message, *answers):
    """The entries that a refusal drafts, with each ? answered in turn."""
    left = list(answers)
    paragraphs = message.partition("these keys.")[2].split("\n\n")[1:]
    texts = (re.sub(r"\?", lambda _: left.pop(0), textwrap.dedent(one)) for one in paragraphs)
    entries = list(map(tomllib.loads, texts))
    assert entries and not left, message
    return entries


def series_of(folder, *entries, population="P"):
    entries = [{"population": "P"} | entry if population == "P" else entry for entry in entries]
    file = study_of(folder, {"mortality": entries, "survey": SURVEY | {"population": population}})
    with FileFinder(folder) as finder:
        return read_files(finder, file, [population]).series[population]


def expectancies(rows, age=50):
    wide = rows.pivot(index=["sex", "age_start", "age_end"], columns="statistic", values="value")
    table = life_tables(wide.reset_index().assign(period_id=1), 90).to_pandas()
    return table[table["age"] == age].sort_values("sex")["life_expectancy"].tolist()


def at_50(folder, *entries, year=2019, **options):
    series = series_of(folder, *entries, **options)
    return expectancies(read_periods(series, [range(year, year + 1)], range(50, 90)).rows)


RIGHT = pytest.approx([ex(sex, 50) for sex in SEXES], abs=0.02)


@pytest.fixture
def case(shared):
    def opened(name):
        folder = shared / "cases" / name
        return folder, keys_of(folder)["mortality"][0]

    return opened


@pytest.mark.parametrize(
    ("name", "keys", "year", "published", "within"),
    [
        ("insee_strict_xlsx", {}, 2017, [36.56, 31.44], 0.03),
        ("who_gho_life_table", {}, 2019, [21.75, 22.33], 0.03),
        ("ine_rates_per_1000", {"rate_per": 1000}, 2019, [37.13, 32.25], 0.07),
    ],
)
def test_a_publishers_life_expectancy(case, name, keys, year, published, within):
    folder, entry = case(name)
    assert at_50(folder, entry | keys, year=year) == pytest.approx(published, abs=within)
    if keys:
        assert "rate_per = 1000" in refusal(at_50, folder, entry, year=year)


def test_namibia_is_not_missing(case):
    (folder, entry), (base, clean) = case("namibia"), case("base")
    found = at_50(folder, entry, year=2016, population="NA")
    assert found == at_50(base, clean | {"population": "P"}, year=2016)
    assert 'translate = { NA = "Namibia" }' in refusal(series_of, folder, entry, population="ZA")
    assert series_of(folder, entry | {"translate": {"NA": "Namibia"}}, population="ZA")


def test_survivors_under_korean_headings(case):
    folder, entry = case("kosis_survivors")
    message = refusal(series_of, folder, entry)
    assert re.search(r"\n +3 +\| 0 +\| 100000", message)
    survivors = [f"{who} survivors" for who in ("total", "male", "female")]
    (keys,) = drafted(message, "85+", "95+", "100+", "age", *survivors)
    found = at_50(folder, entry | keys, year=2013)
    assert found == pytest.approx([36.3, 30.6], abs=0.06)
    words = {"연령별": "age", "생존자": "survivors", "남자": "male", "여자": "female", "이상": "+"}
    assert at_50(folder, entry | {"translate": words}, year=2013) == found


def test_survivors_of_both_sexes_are_not_called_deaths(case):
    message = refusal(series_of, *case("statcan_survivors"))
    assert "of both sexes together" in message and "deaths" not in message


def test_two_pages_under_split_headings(case):
    folder, entry = case("ibge_split_headings")
    (keys,) = drafted(refusal(series_of, folder, entry))
    assert keys["path"] == "tabua2019.xls#TVC AS 2019!A7:G46,A63:G103"
    (series,) = series_of(folder, entry | keys)
    assert expectancies(series.rows, 0) == pytest.approx([76.55], abs=0.03)
    del entry["sex"]
    assert "of both sexes together" in refusal(series_of, folder, entry | keys)


def test_a_folded_table_stacks_and_is_then_refused_as_a_cohorts(case, tmp_path):
    folder, entry = case("nz_folded_table")
    message = refusal(series_of, folder, entry)
    assert re.search(r"\n +10 +\| x +\| lx .*\n +role +\| age ", message, re.DOTALL)
    (keys,) = drafted(message)
    halves = [{"path": f"cohorts_female.xlsx#1900!{cells}"} for cells in ("A3:I62", "K12:S61")]
    for entries in ([entry | keys], [entry | keys | half for half in halves]):
        (series,) = series_of(folder, *entries)
        assert series.rows["age_start"].tolist() == list(range(101))
        assert expectancies(series.rows) == pytest.approx([28.4], abs=0.06)
    study = keys_of(folder) | {"mortality": entry | keys}
    options = {"data": folder, "out": tmp_path / "w.duckdb", "load_only": True}
    assert "is a cohort table" in refusal(lifegap.build, study, **options)


def test_causes_side_by_side(shared, tmp_path):
    folder = shared / "cases/nisra_side_by_side"
    study, options = keys_of(folder), {"data": folder, "out": tmp_path / "w", "load_only": True}
    (keys,) = drafted(refusal(lifegap.build, study, **options))
    study["causes"][0] |= keys
    (entry,), files = study_of(folder, study).study.causes, CauseFiles({"land": []}, ())
    with FileFinder(folder) as finder:
        files.add(folder, finder.sources(entry.path), entry.population, entry.options)
    found = {
        table.sex: [deaths[deaths.index.str.match(r"I\d")].sum(), deaths["all causes"]]
        for table in files.tables()
        for deaths in [table.figures.sum(axis=1)]
    }
    assert found == {"female": [1849, 8683], "male": [2053, 8571]}


def of_one(sex):
    return [[age, qx(sex, age), ex(sex, age)] for age in AGES]


HEADINGS = ["age", "qx", "ex"]
BESIDE = list(zip(*map(of_one, SEXES), strict=True))
HALVES = {
    "one column of ages": [[*HEADINGS, "qx", "ex"], *([*a, *b[1:]] for a, b in BESIDE)],
    "side by side": [[*HEADINGS, "", *HEADINGS], *([*a, "", *b] for a, b in BESIDE)],
    "one below the other": [HEADINGS, *of_one("female"), HEADINGS, *of_one("male")],
    "with no break": [HEADINGS, *of_one("female"), *of_one("male")],
}


@pytest.mark.parametrize("layout", HALVES)
def test_unlabelled_halves_are_asked_their_sex(tmp_path, layout):
    write(tmp_path / "t.csv", text(HALVES[layout]))
    entry = {"path": "t.csv", "year": 2019}
    message = refusal(series_of, tmp_path, entry)
    assert "does not say which sex each is" in message
    answers = ["female"] * 2 + ["male"] * 2 if layout == "one column of ages" else SEXES
    assert at_50(tmp_path, *(entry | keys for keys in drafted(message, *answers))) == RIGHT


POLISH = [["Płeć", "Wiek", "Umieralność"]]
POLISH += [[who, age, qx(sex, age)] for sex, who in zip(SEXES, "KM", strict=True) for age in AGES]
POLISH = [[{"K": "Kobiety", "M": "Mężczyźni"}.get(cell, cell) for cell in row] for row in POLISH]


@pytest.mark.parametrize("kind", ["csv", "xlsx", "parquet"])
def test_an_unknown_language(tmp_path, kind):
    if kind == "parquet":
        pd.DataFrame(POLISH[1:], columns=POLISH[0]).to_parquet(tmp_path / "t.parquet")
    else:
        save(tmp_path, {f"t.{kind}": text(POLISH, ";") if kind == "csv" else {"A": POLISH}})
    entry = {"path": f"t.{kind}", "year": 2019}
    message = refusal(series_of, tmp_path, entry)
    assert "still has a ?" in refusal(series_of, tmp_path, entry | drafted(message, *"????")[0])
    (keys,) = drafted(message, "sex", "death_probability", "female", "male")
    assert at_50(tmp_path, entry | keys) == RIGHT


def test_only_what_is_lacking_is_drafted(tmp_path):
    entries = []
    for sex in SEXES:
        rows = of_one(sex)
        rows[0][0] = "Niemowlęta"
        write(tmp_path / f"{len(sex)}.csv", text([HEADINGS, *rows]))
        entry = {"path": f"{len(sex)}.csv", "year": 2019}
        (keys,) = drafted(refusal(series_of, tmp_path, entry), sex, "0")
        assert keys == {"sex": sex, "translate": {"Niemowlęta": "0"}}
        entries.append(entry | keys)
    assert at_50(tmp_path, *entries) == RIGHT


def alive(sex):
    return (1e5 * (1 - pd.Series([0, *(qx(sex, age) for age in AGES)])).cumprod()).round(2)


def test_survivors_by_hand_and_their_faults(tmp_path):
    def read(rows, headings=("age", "lx female", "lx male")):
        write(tmp_path / "t.csv", text([headings, *rows]))
        return at_50(tmp_path, {"path": "t.csv", "year": 2019})

    rows = [[age, alive("female")[age], alive("male")[age]] for age in AGES]
    assert read(rows) == RIGHT
    assert read([rows[0], rows[1], *rows[5::5]]) == RIGHT
    rows[60][2] = 99_999
    assert "line 62, column 'lx male': '99999' is more than at the age" in refusal(read, rows)
    rows[60][2] = ""
    assert "line 62, column 'lx male': an empty cell" in refusal(read, rows)
    assert "Set statistic" in refusal(read, rows, ("age", "Lx female", "Lx male"))


def test_an_empty_label_that_the_study_names(tmp_path):
    rows = [[sex, age, qx(sex, age)] for sex in SEXES for age in AGES]
    write(tmp_path / "t.csv", text([["sex", "age", "qx"], *rows, *(["", a, 0.5] for a in AGES)]))
    entry = {"path": "t.csv", "year": 2019}
    assert 'codes = { all = "" }' in refusal(series_of, tmp_path, entry)
    for keys in ({"codes": {"all": ""}}, {"translate": {"": "total"}}):
        assert at_50(tmp_path, entry | keys) == RIGHT
    rows = [[*row, ""] for row in rows] + [[*row[:2], 0.5, "high"] for row in rows]
    write(tmp_path / "t.csv", text([["sex", "age", "qx", "education"], *rows]))
    assert at_50(tmp_path, entry | {"filter": {"education": ""}}) == RIGHT


def test_a_ranges_title_is_its_own_and_not_another_tables(tmp_path):
    rows = [["Males 2018"], HEADINGS, *([a, 0.5, 2] for a in AGES), [], ["Males 2019"], HEADINGS]
    rows += [*of_one("male"), ["Females 2019"], HEADINGS, *of_one("female")]
    save(tmp_path, {"t.xlsx": {"It's": rows}})
    for ranges in ("A106:C207,A209:C310", "$A$105:$C$207, a208:c"):
        assert at_50(tmp_path, {"path": f"t.xlsx#It's!{ranges}"}) == RIGHT
        assert at_50(tmp_path, {"path": f"t.xlsx#{ranges}", "header": HEADINGS}) == RIGHT


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"path": "t.csv#C9:A1"}, "runs backwards"),
        ({"path": "t.csv#A1-C9"}, "as in t.csv#A4:K110"),
        ({"path": "t.csv#F1:H9"}, "no row of figures in the cells"),
        ({"path": "t.csv#A1:B9", "header": HEADINGS}, "has 3 names, but it has 2 columns"),
        ({"path": "t.csv", "header": ["-"]}, "skips every column"),
        ({"path": "t.csv#A1:B9,B1:C9"}, "headings of this range differ"),
        ({"path": "t.parquet#A1:B9"}, "only a workbook or a text has ranges"),
        ({"path": "t.csv", "header": ["age", "qx", "deahts"]}, "Did you mean 'deaths'?"),
        ({"path": "cut.csv", "header": HEADINGS}, "line 2: the rows above have 3 fields"),
        ({"path": "bare.csv"}, "it has a header but no rows"),
        ({"path": "people.csv"}, "role"),
    ],
)
def test_a_description_that_cannot_be_followed(tmp_path, keys, words):
    write(tmp_path / "t.csv", text([HEADINGS, *of_one("male")]))
    write(tmp_path / "cut.csv", "0,0.01,80\n1,0.0")
    write(tmp_path / "bare.csv", "age,qx,ex\n")
    write(tmp_path / "people.csv", "name,age,bmi\nAstrid,57,31.5\nBertil,61,24.5\n")
    pd.DataFrame(of_one("male"), columns=HEADINGS).to_parquet(tmp_path / "t.parquet")
    message = refusal(series_of, tmp_path, {"year": 2019, "sex": "male"} | keys)
    assert words in message and "Astrid" not in message


def test_the_uns_older_layout_and_togo(tmp_path, shared):
    names = "LocID,Location,VarID,Variant,Time,MidPeriod,SexID,Sex,AgeGrp,AgeGrpStart,AgeGrpSpan,mx"
    write(
        tmp_path / "un/old.csv", f"{names}\n4,Afghanistan,2,Medium,1950-1955,1953,1,Male,0,0,1,0.3"
    )
    write(tmp_path / "un/readme.txt", "From the UN.")
    assert "older layout" in refusal(series_of, tmp_path, {"path": "un"})
    rows = pd.read_csv(next(shared.glob("data/wpp/*1950-2023*")), nrows=44, keep_default_na=False)
    rows = pd.concat([rows.assign(ISO3_code="BEN"), rows.assign(ISO3_code="TGO", LocID=768)])
    rows.to_csv(tmp_path / "WPP2024.csv", index=False)
    for code in ("BEN", "TGO"):
        (series,) = series_of(tmp_path, {"path": "WPP2024.csv"}, population=code)
        assert ("revised Togo" in " ".join(series.notes)) == (code == "TGO")


def test_shares_and_risks_are_described_alike(tmp_path):
    rows = [["Otyłość"], ["Wiek", "Kobiety", "Mężczyźni"], ["50 i więcej", 22.5, 30.5], []]
    rows += [["", "Kobiety", "Mężczyźni"], ["&lt;25", 1, 1], ["25 i więcej", 1.2, 1.4]]
    write(tmp_path / "t.csv", text(rows))
    words = {"translate": {"i więcej": "+"}}
    shares = {"path": "t.csv#A2:C3", "header": ["age", "female 30+ %", "male 30+ %"]} | words
    women = {"path": "t.csv#A5:C7", "header": ["bmi", "female relative_risk"], "id": "r"} | words
    men = women | {"header": ["bmi", "-", "male relative_risk"]}
    keys = {"survey": SURVEY | shares | {"format": "bmi_table"}, "risk_set": [women, men]}
    with FileFinder(tmp_path) as finder:
        file = study_of(tmp_path, keys)
        found = share_file_of(finder, file.study.survey[0]).shares(None, "measured", None).rows
        assert found.set_index("sex")["share"].to_dict() == {"female": 0.225, "male": 0.305}
        own = pd.concat(one.rows for one in RiskSets(finder, file)._own).query("bmi_from == 25")
        assert own.set_index("sex")["relative_risk"].to_dict() == {"female": 1.2, "male": 1.4}
        twice = study_of(tmp_path, keys | {"risk_set": [women, women]})
        assert "already a risk set named 'r'" in refusal(RiskSets, finder, twice)


def test_respondents_with_no_headings_or_in_two_ranges(tmp_path):
    def read(**keys):
        file = study_of(tmp_path, {"survey": SURVEY | keys})
        with FileFinder(tmp_path) as finder:
            (rows,) = survey_rows(finder, file, file.study.survey[0]).read(None)[0]
        return rows.select(["sex", "age", "bmi", "subgroup"]).to_pandas().to_numpy().tolist()

    write(tmp_path / "people.csv", "K;57;31,5;NA;K;58;22;EU\nM;61;24,5;EU;M;62;NA;EU\n")
    assert "header = [" in refusal(read)
    keys = {"header": ["sex", "age", "bmi", "area"], "translate": {"K": "female"}, "by": "area"}
    rows = read(path="people.csv#A:D,E:H", subgroup_names={"NA": "America"}, **keys)
    assert rows[:2] == [["female", 57, 31.5, "America"], ["male", 61, 24.5, "EU"]]
    assert [row[1] for row in rows[2:]] == [58, 62] and pd.isna(rows[3][2])


@pytest.fixture
def initialised(tmp_path, monkeypatch):
    load = lambda path, **options: lifegap.build(path, **options | {"load_only": True})  # noqa: E731
    monkeypatch.setattr(drafting, "build", load)
    monkeypatch.setattr(drafting, "_ask_about_sizes", lambda *_: None)

    def written(*files):
        for file in files:
            shutil.copy(file, tmp_path)
        init(tmp_path)
        return (tmp_path / "lifegap.toml").read_text("utf-8")

    return written


def test_init_writes_the_refusals_draft(initialised, case, tmp_path):
    write(tmp_path / "t.csv", text(POLISH, ";"))
    folder, _ = case("nz_folded_table")
    study = initialised(folder / "cohorts_female.xlsx")
    for name in ("cohorts_female.xlsx", "t.csv"):
        message = refusal(series_of, tmp_path, {"path": name})
        lines = message.partition("these keys.")[2].split("\n\n")[1].splitlines()
        assert len(lines) == 2 and all(f"# {line.strip()}\n" in study for line in lines)


def test_init_drafts_a_plain_survey(initialised, shared, tmp_path):
    study = initialised(shared / "cases/init_plain_survey/hse.csv")
    assert "TODO: Left out: which of the codes of sex, 1 and 2, is female" in study
    entry = re.search(r"# \[\[survey]]\n(# \w+ = .*\n)+", study)[0].replace("# ", "")
    loaded = build(tmp_path, entry.replace('"?"', "2", 1).replace('"?"', "1"), load_only=True)
    assert len(query(loaded, "from raw.respondents where bmi > 0")) == 1200
