"""Reading deaths by cause, so that each counts once."""

import numpy as np
import pandas as pd
import pytest

from fixtures.causes import placed_causes
from lifegap.ingest.causes.icd import codes_in, written
from lifegap.ingest.causes.names import KNOWN, partition
from lifegap.ingest.causes.years import Period
from lifegap.ingest.errors import InputError
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality.wonder import recognise
from lifegap.ingest.published.risks import read_risks
from lifegap.ingest.tables.sheets import sheets_of
from support import refusal, write

POOLED = Period(2020, 1999)
WHO = "Country,Admin1,SubDiv,Year,List,Cause,Sex,Frmat,IM_Frmat," + ",".join(
    f"Deaths{n}" for n in range(1, 27)
)


def placed(
    sources, year=2021, population="USA", causes=("cardiovascular", "cancers"), counted=None
):
    return placed_causes(sources, year, population, causes, counted)[0]


def by_cause(rows):
    sums = rows[rows["sex"] == "male"].groupby("cause")["deaths"].sum()
    return sums[sums > 0].to_dict()


def plain(folder, causes, header="sex,age,year,cause,deaths"):
    rows = [f'{sex},50+,2021,"{cause}",{n}' for sex in "FM" for cause, n in causes.items()]
    return [write(folder / "causes.csv", "\n".join([header, *rows]))]


@pytest.mark.parametrize(
    ("label", "first", "last", "count"),
    [
        ("I219", "I21.9", "I21.9", 1),
        ("i20\u2013i25", "I20.0", "I25.9", 60),
        ("D50-89, E", "D50.0", "E99.9", 1400),
        ("#Assault (homicide) (*U01-*U02,X85-Y09,Y87.1)", "U01.0", "Y87.1", 271),
        ("I60-I69 Stroke", "I60.0", "I69.9", 100),
        ("Cancer C00-C97", "C00.0", "C97.9", 980),
        ("Cancer: C00 to C97", "C00.0", "C97.9", 980),
        ("Circulatory (I00-I99, excluding I60-I69)", "I00.0", "I99.9", 900),
        ("Cancer (C00-C97) excl. skin (C44)", "C00.0", "C97.9", 970),
        ("Cancer, except of the skin (C00-C43, C45-C97)", "C00.0", "C97.9", 970),
        ("Cancer (C00-C97), number", "C00.0", "C97.9", 980),
        ("J40-J44_J47", "J40.0", "J47.9", 60),
    ],
)
def test_codes(label, first, last, count):
    codes = codes_in(label)
    assert (written(codes[0]), written(codes[-1]), len(codes)) == (first, last, count)


@pytest.mark.parametrize(
    "label",
    ["Stroke", "COVID-19", "I25-I20", "All other diseases (Residual)", "Lack of vitamin B12"],
)
def test_names_are_no_codes(label):
    assert codes_in(label) is None


def test_the_usual_causes_do_not_overlap():
    codes = np.concatenate([cause.codes for cause in partition([KNOWN["cancers"]])])
    assert len(codes) == len(set(codes)) > 11_000


@pytest.mark.parametrize(
    "causes",
    [
        {"I21": 20, "I64": 10, "C50": 20, "A41.9": 50},
        {"All causes": 100, "I00-I99": 30, "I20-I25": 20, "I21": 15, "C00-C97": 20},
        {"Cardiovascular": 30, "Cancer": 20, "Other": 50},
        {"Total": 100, "Circulatory (I00-I99)": 30, "Stroke (I60-I69)": 9, "cancers": 20},
    ],
)
def test_every_death_counts_once(tmp_path, causes):
    assert by_cause(placed(plain(tmp_path, causes))) == {
        "cardiovascular": 30,
        "cancers": 20,
        "other": 50,
    }


def test_a_table_in_another_language(tmp_path):
    source = plain(
        tmp_path, {"Insgesamt": 9, "I00-I99": 4}, "Geschlecht,Alter,Jahr,Todesursache,Gestorbene"
    )
    assert by_cause(placed(source)) == {"cardiovascular": 4, "other": 5}


@pytest.mark.parametrize(
    ("causes", "words"),
    [
        ({"I00-I25": 5, "I20-I51": 5}, "'I20-I51' and 'I00-I25' overlap, at I20.0"),
        ({"cancers": 5, "C00-C97": 5}, "overlap, at C00.0"),
        (
            {"all causes": 9, "I00-I99": 6, "cancers": 5},
            "'all causes' has 9 deaths, but those within it have 11",
        ),
        ({"I00-I99": 6, "I21": 7}, "exceed their total"),
        ({"all causes": 9, "Cancer (excluding C44)": 5}, "codes of ICD-10 that cannot be read"),
        ({"I21": -1}, "is not a count"),
    ],
)
def test_causes_that_cannot_be_right(tmp_path, causes, words):
    assert words in refusal(placed, plain(tmp_path, causes))


def who(folder, list_, causes, ages):
    rows = [
        f"2450,{part},,2021,{list_},{cause},{sex},07,01,0," + ",".join(str(n) * own for own in ages)
        for part in ("", "A1")
        for sex in (1, 2, 9)
        for cause, n in causes.items()
    ]
    return [write(folder / "Morticd10_part6", "\n".join([WHO, *rows]))]


def test_whos_condensed_list_in_groups_of_ten_years(tmp_path):
    ages = [1, 1, 0, 0, 0, *[1, 0] * 8, 0, 0, 0, 1]
    rows = placed(who(tmp_path, 101, {1000: 9, 1064: 4, 1067: 3, 1903: 2}, ages))
    assert by_cause(rows) == {"cardiovascular": 40, "covid-19": 20, "other": 30}
    assert sorted(set(rows["age_start"])) == [0, 1, *range(5, 76, 10)]


def test_an_unknown_list(tmp_path):
    message = refusal(placed, who(tmp_path, "09B", {"B00": 1}, [1] * 25))
    assert "line 2, column 'List': '09B' is an unknown list" in message


def test_wonders_two_lists_agree(shared):
    folder = shared / "data/wonder-causes"
    coded = by_cause(placed(list(map(SourceFile, folder.glob("cod-*"))), POOLED))
    listed = by_cause(placed(list(map(SourceFile, folder.glob("cod113*"))), POOLED))
    # Suppressed cells are absent, and there are more of them by code.
    for cause in ("cardiovascular", "cancers", "covid-19"):
        assert coded[cause] == pytest.approx(listed[cause], rel=0.002)
    assert sum(coded.values()) == pytest.approx(sum(listed.values()), rel=0.005)


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ("cardiovascular,", "stroke,I60-I69", "'cardiovascular' and 'stroke' overlap, at I60.0"),
        ("cancers,", "all causes,", "this row is for all causes"),
        ("cancers,", "stroke,160-169", "is not a list of ICD-10 codes"),
    ],
)
def test_risks_by_cause_that_cannot_be_right(tmp_path, first, second, words):
    rows = [f"{cause},{risk}" for cause in (first, second) for risk in (",25,1", "25,,1.5")]
    text = "\n".join(["cause,icd10,bmi_from,bmi_below,relative_risk", *rows])
    assert words in refusal(read_risks, write(tmp_path / "risks.csv", text))


@pytest.mark.parametrize(
    ("line", "words"),
    [("male,70+,2021,All causes,", "is no count"), ("", "no total from age 70")],
)
def test_a_total_that_is_missing_at_one_age(tmp_path, line, words):
    rows = ["50-69,2021,All causes,90", "50-69,2021,cancers,30", "70+,2021,cancers,40"]
    both = [f"{sex},{row}" for sex in ("female", "male") for row in rows]
    path = tmp_path / "causes.csv"
    path.write_text("\n".join(["sex,age,year,cause,deaths", *both, line]))
    with pytest.raises(InputError, match=words):
        placed([SourceFile(path)])


def test_a_total_under_an_unknown_name_is_not_counted_as_a_cause(tmp_path):
    causes = {"Kaikki kuolemansyyt": 100, "I00-I99": 40, "C00-C97": 30}
    assert "'Kaikki kuolemansyyt' has no codes" in refusal(placed, plain(tmp_path, causes))
    assert by_cause(placed(plain(tmp_path, causes | {"All causes": 170})))["other"] == 100


def test_codes_within_labels(shared):
    source = SourceFile(shared / "cases/icd_in_labels/causes.csv")
    deaths = by_cause(placed([source], 2016, causes=("vascular", "neoplastic")))
    shares = {cause: sum_ / sum(deaths.values()) for cause, sum_ in deaths.items()}
    assert shares == pytest.approx({"vascular": 0.3, "neoplastic": 0.25, "other": 0.45})


def test_ill_defined_deaths_go_to_natural_causes_and_not_to_injuries(tmp_path):
    causes = {"Total": 130, "I00-I99": 40, "A00-B99": 10, "N18": 30, "R00-R99": 20, "V01-Y89": 30}
    rows = placed(plain(tmp_path, causes), causes=("vascular", "other natural causes"))
    assert by_cause(rows) == {"vascular": 50, "other natural causes": 50, "external causes": 30}


def test_deaths_that_may_be_injuries_are_not_taken_for_natural(tmp_path):
    source = plain(tmp_path, {"Total": 100, "I00-I99": 40, "A00-B99": 10})
    rows = placed(source, causes=("vascular", "other natural causes"))
    assert by_cause(rows) == {"vascular": 40, "other natural causes": 10, "other": 50}
    assert list(rows["marks"][rows["cause"] == "other"].iloc[0]) == ["some_diseases"]


@pytest.mark.parametrize("year", [2019, 2023])
def test_one_years_covid_is_never_lent(tmp_path, year):
    source = plain(tmp_path, {"Total": 100, "I00-I99": 40, "Special purposes (U00-U85)": 20})
    causes = ("cardiovascular", "communicable")
    assert by_cause(placed(source, 2021, causes=causes))["covid-19"] == 20
    rows = placed(source, year, causes=causes)
    assert by_cause(rows) == {"cardiovascular": 40, "other": 40}
    assert ("covid-19" in set(rows["cause"])) == (year == 2019)


@pytest.mark.parametrize(
    ("causes", "expected"),
    [
        (["diabetic", "communicable"], {"diabetic": 40, "communicable": 10 + 25, "other": 30}),
        (["diabetic"], {"diabetic": 40, "other": 40 + 25}),
    ],
)
def test_the_excess_deaths_of_the_pandemic_are_not_spread_over_other_causes(
    tmp_path, causes, expected
):
    """2021 had 80 deaths without COVID-19, and 2020 had 105 in all."""
    source = plain(tmp_path, {"Total": 100, "E10-E14": 40, "A00-B99": 10, "COVID-19": 20})
    rows = placed(source, 2020, causes=causes, counted=pd.Series({60: 105.0}))
    assert by_cause(rows) == expected


@pytest.mark.parametrize(
    "counted", [None, pd.Series({60: 120.0})], ids=["no counts", "incomplete counts"]
)
def test_a_year_of_the_pandemic_otherwise_needs_its_own_causes(tmp_path, counted):
    source = plain(tmp_path, {"Total": 100, "I00-I99": 40, "A00-B99": 10, "COVID-19": 20})
    assert placed(source, 2020, causes=["cardiovascular", "communicable"], counted=counted).empty


def test_pooled_years_of_the_pandemic_pool_their_causes(tmp_path):
    deaths = {2019: (100, 0), 2020: (120, 20), 2021: (130, 30)}
    rows = [
        f"{sex},50+,{year},{cause},{count}"
        for sex in "FM"
        for year, (total, covid) in deaths.items()
        for cause, count in (("Total", total), ("COVID-19", covid), ("cancers", 25))
    ]
    source = write(tmp_path / "causes.csv", "\n".join(["sex,age,year,cause,deaths", *rows]))
    pooled = by_cause(placed([source], Period(2021, 2019)))
    assert pooled == {"cancers": 75, "covid-19": 50, "other": 225}


def test_files_that_disagree_on_their_total(tmp_path):
    (tmp_path / "b").mkdir()
    first = plain(tmp_path, {"Total": 100, "cancers": 20})
    second = plain(tmp_path / "b", {"Total": 120, "cardiovascular": 30})
    assert "another row or file gives 120" in refusal(placed, first + second)


def test_a_cause_that_is_given_for_one_sex_only(tmp_path):
    (source,) = plain(tmp_path, {"Total": 100, "cancers": 20})
    source = write(source.path, source.path.read_text() + "\nF,50+,2021,cardiovascular,30")
    assert "cardiovascular only for the other sex" in refusal(placed, [source])


def test_wonders_provisional_chapters(shared, tmp_path):
    """The real export has no sex, age or year, so each of its rows is given them."""
    real = shared / "format-samples/wonder-recent/wonder_provisional_2025_by_sub_chapter.csv"
    header, *lines = real.read_text().splitlines()
    end = next(at for at, line in enumerate(lines) if line.startswith("---"))
    added = "Notes,Sex,Sex Code,Ten-Year Age Groups,Ten-Year Age Groups Code,Year,Year Code"
    rows = [
        f",{sex},{sex[0]},85+ years,85+,2021,2021{line}"
        for sex in ("Female", "Male")
        for line in lines[:end]
    ]
    text = "\n".join([header.replace("Notes", added), *rows, *lines[end:]])
    causes = ("vascular", "other natural causes")
    deaths = by_cause(placed([write(tmp_path / "wonder.csv", text)], causes=causes))
    assert deaths["other"] == 96_229  # withheld for six months, and nearly all injuries
    assert deaths["covid-19"] == pytest.approx(1_046_652, rel=0.02)  # with its part of chapter R


def test_wonders_provisional_years_must_be_told_apart(shared):
    source = SourceFile(shared / "cases/wonder_no_year/all.csv")
    (read,) = filter(None, map(recognise, sheets_of(source)))
    assert "grouped by Year" in refusal(read)


def test_japans_ill_defined_deaths_by_a_plain_calculation(shared):
    path = shared / "data/who-mortality/morticd10_part6.zip"
    raw = pd.read_csv(path, usecols=["Country", "Year", "Sex", "Cause", "Deaths24"], dtype=str)
    raw = raw.query("Country == '3160' and Year == '2021' and Sex == '2' and Cause != 'AAA'")
    chapters = raw["Deaths24"].astype(float).groupby(raw["Cause"].str[0]).sum()  # women of 90-94
    natural = chapters.drop(list("RSTVWXY"), errors="ignore").sum()
    with FileFinder(path.parent) as finder:
        rows = placed(finder.sources(path.name, None), 2021, "JPN")
    found = rows.query("sex == 'female' and age_start == 90 and cause == 'cardiovascular'")
    assert found["deaths"].item() == pytest.approx(chapters["I"] * (1 + chapters["R"] / natural))
