"""Tables of mortality, shares and risks in the shapes and the words of their publishers."""

from math import inf

import numpy as np
import pytest

import made_up_offices as offices
from lifegap.analysis.life_tables.populations import life_tables
from lifegap.ingest.errors import OptionError
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality.files import MortalityFiles
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.mortality.years import read_periods
from lifegap.ingest.published.risks import read_risks
from lifegap.ingest.published.share_tables import ShareFile
from lifegap.ingest.published.standards import read_standard_population
from lifegap.ingest.tables.age_ranges import label_range
from lifegap.ingest.tables.reshaping.shape import Hints
from lifegap.ingest.tables.vocabulary import sex_or_all
from made_up_offices import AGES, SEXES, deaths, ex, people, qx, save, text
from support import refusal, write


def read(folder, files, ages=range(50, 90), at=2019, **keys):
    """One year of ZZ, or of the only population."""
    held = MortalityFiles([])
    is_named = "estat_demo_pjan.tsv" in files
    held.add(
        list(map(SourceFile, save(folder, files))), None if is_named else "ZZ", TableOptions(**keys)
    )
    assert at in held.years("ZZ")
    return read_periods(held.series["ZZ"], [range(at, at + 1)], ages)


def at_50(reading):
    wide = reading.rows.pivot(
        index=["sex", "age_start", "age_end"], columns="statistic", values="value"
    )
    table = life_tables(wide.reset_index().assign(period_id=1), 90).to_pandas()
    return table[table["age"] == 50].set_index("sex")["life_expectancy"].to_dict()


RIGHT = pytest.approx({sex: ex(sex, 50) for sex in SEXES}, abs=0.02)


def tidy(header="year,sex,age,deaths,population", more=""):
    rows = [
        f"2019,{sex},{age},{deaths(sex, age)},{people(age)}{more}" for sex in SEXES for age in AGES
    ]
    return "\n".join([header, *rows, ""])


def of_one(sex):
    return text([["age", "qx", "ex"], *([age, qx(sex, age), ex(sex, age)] for age in AGES)])


@pytest.mark.parametrize("office", offices.OFFICES, ids=lambda office: office.__name__)
def test_an_offices_files_give_the_life_expectancy_by_hand(tmp_path, office):
    files, keys = office()
    reading = read(tmp_path, files, **keys)
    assert at_50(reading) == RIGHT
    assert not reading.warnings
    counted = reading.rows.query("statistic == 'deaths'")["value"].sum()
    assert counted in (0, sum(deaths(sex, age) for sex in SEXES for age in AGES))


@pytest.mark.parametrize(
    ("ages", "labels"),
    [
        (
            (0, 1),
            "Y_LT1|Y0|In 1st year|unter 1 Jahr|Moins d'un an|Menos de 1 año|Á 1. ári|000 0 år",
        ),
        ((1, 5), "Y1T4|De 1 à 4 ans|De 1 a 4 años|1 bis unter 5 Jahre|1 tot 5 jaar|1 - 4|1-4 ára"),
        (
            (1, 5),
            "da 1 a 4 anni|1 tot en met 4 jaar|Age at time of death, 1 to 4 years|1\u20134 år",
        ),
        ((0, 15), "-14|fino a 14 anni|Y_LT15|jonger dan 15 jaar|alle 15|até 14 anos"),
        ((85, inf), "Y_GE85|85 ans ou plus|85 und älter|85 y más años|85 e mais anos|85 -|85+ år"),
        (
            (85, inf),
            "85 anni e più|85 jaar of ouder|85 år eller eldre|85 ára og eldri|Y85:85 or over",
        ),
        (None, "0.5|0,5 jaar|-9|10 to 5|3 months|04-Jan|2019|toddlers"),
    ],
)
def test_labels_of_age(ages, labels):
    assert {own: label_range(own) for own in labels.split("|")} == dict.fromkeys(
        labels.split("|"), ages
    )


def test_words_for_sex():
    for sex, words in {
        "female": "Femmes WEIBLICH Mujeres Mulheres femmine Vrouwen kvinnor Kvinder Naiset Konur",
        "male": "Hommes Männer Varones Homens maschi Mannen män Mænd Menn Miehet Karlar M:Males",
        "all": "T _T Persons Ensemble Insgesamt Totale Yhteensä Alls HM UNK",
        None: "H V 1 other m/f",
    }.items():
        assert {sex_or_all(word) for word in words.split()} == {sex}


def test_a_key_says_what_a_file_cannot_and_the_message_names_it(tmp_path):
    held = MortalityFiles([])
    for sex in SEXES:
        source = write(tmp_path / f"{len(sex)}.csv", of_one(sex))
        assert 'sex = "female"' in refusal(held.add, [source], "ZZ", TableOptions(2019))
        held.add([source], "ZZ", TableOptions(2019, sex=sex))
    assert at_50(read_periods(held.series["ZZ"], [range(2019, 2020)], range(50, 90))) == RIGHT
    assert "Remove sex" in refusal(read, tmp_path, {"t.csv": tidy()}, sex="male")


def test_figures_that_nothing_names(tmp_path):
    held = MortalityFiles([])
    for name, count in (("deaths", deaths), ("population", lambda _, age: people(age))):
        rows = [[age, *(count(sex, age) for sex in SEXES)] for age in AGES]
        source = write(tmp_path / f"{len(name)}.csv", text([["Age", "Men", "Women"], *rows]))
        assert "Set statistic" in refusal(held.add, [source], "ZZ", TableOptions(2019))
        held.add([source], "ZZ", TableOptions(2019, statistic=name))
        if name == "deaths":
            with pytest.raises(OptionError, match=r'no population.*statistic = "population"'):
                held.years("ZZ")
    assert at_50(read_periods(held.series["ZZ"], [range(2019, 2020)], range(50, 90))) == RIGHT


def test_a_further_split_with_no_total_needs_a_filter(tmp_path):
    header = "year,sex,age,deaths,population,origin"
    files = {"t.csv": tidy(header, ",native") + tidy("", "0,foreign")}
    assert 'filter = { "origin" = "native" }' in refusal(read, tmp_path, files)
    assert at_50(read(tmp_path, files, filter={"origin": ["native"]})) == RIGHT
    assert "which holds 'native'" in refusal(read, tmp_path, files, filter={"origin": ["x"]})
    assert "Did you mean 'origin'" in refusal(read, tmp_path, files, filter={"orign": ["x"]})


def test_what_could_be_read_in_two_ways_is_refused(tmp_path):
    twice = tidy("year,sex,age,deaths,population,Deaths", ",1")
    assert "could each be its deaths" in refusal(read, tmp_path, {"t.csv": twice})
    rows = [line.split(",") for line in tidy().splitlines()]
    assert "t.xlsx#North" in refusal(read, tmp_path, {"t.xlsx": {"North": rows, "South": rows}})
    spanish = tidy().replace(",male", ",H").replace(",female", ",M")
    assert "never guessed" in refusal(read, tmp_path, {"t.csv": spanish})
    assert (
        at_50(read(tmp_path, {"t.csv": spanish}, codes={"male": ["H"], "female": ["M"]})) == RIGHT
    )


def test_a_row_is_not_taken_for_a_header_for_its_regions_name(tmp_path):
    table = "region," + tidy().replace("\n2019", "\nLand,2019")
    assert len(read(tmp_path, {"t.csv": table}, ages=range(90)).rows) == 404


@pytest.mark.parametrize("cell", ["<5", "", "..", "-3", "Suppressed"])
def test_a_bad_cell_stops_only_the_study_that_needs_it(tmp_path, cell):
    spoiled = tidy().replace(f",male,7,{deaths('male', 7)},", f",male,7,{cell},")
    other_year = (
        tidy("").replace("2019,", "2018,").replace(f",60,{deaths('male', 60)},", f",60,{cell},")
    )
    files = {"t.csv": spoiled + other_year}
    reading = read(tmp_path, files)
    assert at_50(reading) == RIGHT
    assert reading.rows["age_start"].min() == 8
    assert "does without age 7" in reading.notes[-1]
    assert "line 9, column 'deaths'" in refusal(read, tmp_path, files, ages=range(90))
    assert "line 265, column 'deaths'" in refusal(read, tmp_path, files, at=2018)


def test_a_bad_cell_past_100_is_done_without(tmp_path):
    table = tidy() + "".join(f"2019,{sex},101,x,3\n2019,{sex},102+,1,2\n" for sex in SEXES)
    assert at_50(read(tmp_path, {"t.csv": table})) == RIGHT


def test_mens_figures_may_run_out_before_womens(tmp_path):
    table = tidy() + "2019,female,101,9,20\n2019,female,102+,5,9\n2019,male,101,..,..\n"
    rates = text(
        [
            ["year", "sex", "age", "qx"],
            *([2019, s, a, qx(s, min(a, 99))] for s in SEXES for a in range(103)),
        ]
    )
    for own in (table, rates + "2019,female,103,0.5\n2019,male,103,..\n"):
        assert at_50(read(tmp_path, {"t.csv": own})) == RIGHT


def test_a_bad_cell_is_named_where_it_stands_before_reshaping(tmp_path):
    files, _ = offices.three_header_rows()
    files["t.csv"] = files["t.csv"].replace(f";{deaths('female', 70)};", ";?;")
    assert "line 74, column '2019 / Gestorbene / weiblich': '?'" in refusal(read, tmp_path, files)


def test_a_count_of_one_day_with_no_neighbour_gets_a_warning(tmp_path):
    files, _ = offices.eurostat_tsv()
    reading = read(tmp_path, files, at=2020)
    assert "Add the count of 2021" in reading.warnings[0]
    assert "flags (p)" in " ".join(reading.notes)


def test_a_life_tables_own_deaths_are_not_attributed(tmp_path):
    rows = []
    for sex in SEXES:
        alive = 1e5 * np.cumprod([1, *(1 - qx(sex, age) for age in AGES)])
        rows += [[2019, sex, age, qx(sex, age), alive[age] * qx(sex, age)] for age in AGES]
    reading = read(tmp_path, {"t.csv": text([["year", "sex", "age", "qx", "deaths"], *rows])})
    assert "deaths" not in set(reading.rows["statistic"])
    assert "as a life table's dx do" in reading.warnings[0]


def test_a_heading_may_say_that_its_counts_are_thousands(tmp_path):
    rows = [[2019, s, a, deaths(s, a), people(a) / 1000] for s in SEXES for a in AGES]
    header = ["Year", "Sex", "Age", "Deaths", "Population (thousands)"]
    assert at_50(read(tmp_path, {"t.csv": text([header, *rows])})) == RIGHT


def test_counts_of_several_years_fail_a_check(tmp_path):
    (warning,) = read(tmp_path, {"t.csv": tidy().replace("2019,", "2017-2021,")}).warnings
    assert "are those of 2017-2021" in warning
    assert warning.check == "several_years"


@pytest.mark.parametrize(
    ("title", "header", "checks"),
    [
        ("", "year,sex,Leeftijd (op 31 december)", ["age_reached"]),
        ("Deaths by age reached during the year", "year,sex,age", ["age_reached"]),
        ("Kohortensterbetafel", "year,sex,age", ["cohort_table"]),
        ("Table de mortalité par génération", "year,sex,age", ["cohort_table"]),
        ("", "Year (of birth cohort),sex,age", ["cohort_table"]),
        ("From the period and cohort life tables", "year,sex,age", []),
    ],
)
def test_ages_or_years_of_another_kind(tmp_path, title, header, checks):
    table = f"{title}\n" + tidy(f"{header},deaths,population")
    assert [warning.check for warning in read(tmp_path, {"t.csv": table}).warnings] == checks


@pytest.mark.parametrize(
    "names", [("population_at_start", "population_at_end"), ("1 January", "31 December")]
)
def test_the_counts_at_both_ends_of_a_year_are_averaged(tmp_path, names):
    def exposure_and_warnings(ends):
        rows = [[2019, s, a, deaths(s, a), people(a) - 300, ends(a)] for s in SEXES for a in AGES]
        header = ["year", "sex", "age", "deaths", *names]
        reading = read(tmp_path, {"t.csv": text([header, *rows])})
        rows = reading.rows.query("statistic == 'exposure' and sex == 'male'")
        return rows["value"].tolist(), reading.warnings

    assert exposure_and_warnings(lambda age: people(age) + 300) == (list(map(people, AGES)), [])
    found, (warning,) = exposure_and_warnings(lambda age: "" if age == 60 else people(age) + 300)
    assert found[59:62] == [people(59), people(60) - 300, people(61)]
    assert "is that of one day" in warning


def test_a_standard_population_in_the_folder_is_no_source(tmp_path):
    files = {"t.csv": tidy(), "standard.csv": "age,population\n50-69,3\n70+,1\n"}
    assert at_50(read(tmp_path, files)) == RIGHT


CLASSES = {"<18.5": 2, "18.5-24.9": 38, "25-29.9": 40, "30+": 20}
EUROSTAT = {"BMI_LT18P5": 2, "BMI18P5-24": 38, "BMI_GE25": 60, "BMI25-29": 40, "BMI_GE30": 20}
WORDS = {
    "Underweight": 2,
    "Normal": 38,
    "Overweight": 60,
    "Pre-obese": 40,
    "Obese": 20,
    "Total": 100,
}
DANISH = {"Undervægt": "2,0", "Normalvægt": "38,0", "Overvægt": "40,0", "Fedme": "20,0"}


BY_CLASS = [["Age", "BMI", "%"], *(["50+", *row] for row in CLASSES.items())]


SHARES = {
    "classes as columns": {
        "t.csv": text(
            [["sex", "age", *CLASSES], *([s, "50+", *CLASSES.values()] for s in ("F", "M", "T"))]
        )
    },
    "in Danish": {
        "t.csv": text(
            [
                ["Køn", "Alder", *DANISH],
                *([s, "50 år og derover", *DANISH.values()] for s in ("Kvinder", "Mænd")),
            ],
            ";",
        )
    },
    "sexes above classes": {
        "t.csv": text(
            [
                ["", "Women", *[""] * 5, "Men", *[""] * 5],
                ["Age", *WORDS, *WORDS],
                ["50+", *[*WORDS.values()] * 2],
                ["Total", *[1] * 12],
            ]
        )
    },
    "sexes as columns": {
        "t.csv": text(
            [["age", "bmi", "Women", "Men"], *(["50+", c, v, v] for c, v in CLASSES.items())]
        )
    },
    "a file per sex": {"women.csv": text(BY_CLASS), "men.csv": text(BY_CLASS)},
    "a sheet per sex": {"t.xlsx": {"Frauen": BY_CLASS, "Männer": BY_CLASS}},
    "eurostat": {
        "t.tsv": "freq,unit,bmi,isced11,sex,age,geo\\TIME_PERIOD\t2014 \t2019 \n"
        + "".join(
            f"A,PC,{name},{level},{sex},{age},{geo}\t: \t{cell} \n"
            for name, share in EUROSTAT.items()
            for level in ("ED0-2", "TOTAL")
            for sex in "FMT"
            for age in ("TOTAL", "Y15-49", "Y_GE50")
            for geo in ("YY", "ZZ")
            for is_used in [(level, age, geo) == ("TOTAL", "Y_GE50", "ZZ")]
            for cell in [share if is_used else ": u" if share == 2 else 1]
        )
    },
}


@pytest.mark.parametrize("shape", SHARES)
def test_shares_in_any_shape(tmp_path, shape):
    table = ShareFile(list(map(SourceFile, save(tmp_path, SHARES[shape]))))
    shares = table.shares("ZZ", "measured", None, range(50, 90))
    assert not shares.warnings
    for sex in SEXES:
        rows = shares.rows.query(f"sex == '{sex}'")[["age_start", "bmi_from", "bmi_below", "share"]]
        right = [[50, 0, 18.5, 0.02], [50, 18.5, 25, 0.38], [50, 25, 30, 0.4], [50, 30, 0, 0.2]]
        assert rows.fillna(0).to_numpy().tolist() == right


def test_shares_that_need_a_word_from_the_study(tmp_path):
    one = write(tmp_path / "t.csv", text(BY_CLASS))
    assert 'sex = "female"' in refusal(ShareFile, [one])
    assert set(ShareFile([one], Hints(sex="male")).shares(None, "measured", None).rows["sex"]) == {
        "male"
    }
    starts = ShareFile([write(tmp_path / "s.csv", "sex,age,25+,30+\nf,50,45,20\nf,60,45,20\n")])
    assert "where this age group ends" in refusal(starts.shares, None, "measured", None)
    unclear = ShareFile([write(tmp_path / "u.csv", "sex,age,Overweight,Obese\nf,50+,45,20\n")])
    assert "may or may not include the obese" in refusal(unclear.shares, None, "measured", None)
    abroad = ShareFile([write(tmp_path / "v.csv", "country,sex,age,25+,30+\nNorway,f,50+,45,20\n")])
    assert not abroad.shares("NOR", "measured", None).warnings
    (mistake,) = abroad.shares("SWE", "measured", None).warnings
    assert "is of 'Norway', and is taken for SWE" in mistake and mistake.check == "other_country"


def test_risks_by_labels_with_the_sexes_side_by_side(tmp_path):
    table = "Age,BMI,HR women,HR men\n50-69,18.5 to <25,1,1\n,\u226525,1.2,1.4\n"
    table += "70+,18.5 to <25,1,1\n,\u226525,1.1,1.3\n"
    rows = read_risks(write(tmp_path / "r.csv", table)).rows
    heavy = rows.query("bmi_from == 25")[["sex", "age_start", "relative_risk"]]
    assert heavy.to_numpy().tolist() == [
        ["female", 50, 1.2],
        ["female", 70, 1.1],
        ["male", 50, 1.4],
        ["male", 70, 1.3],
    ]


@pytest.mark.parametrize(
    ("column", "value", "cause"),
    [("cause", "Cancer", "cancers"), ("cause", "All causes", None), ("country", "Sweden", None)],
)
def test_a_telling_column_of_risks(tmp_path, column, value, cause):
    table = f"bmi_from,bmi_below,relative_risk,{column}\n,25,1,{value}\n25,,1.3,{value}\n"
    reading = read_risks(write(tmp_path / "r.csv", table))
    assert reading.rows["cause"].tolist() == [cause] * 2
    assert not reading.files[0].warnings


def test_a_telling_column_of_any_other_table(tmp_path):
    standard = write(tmp_path / "s.csv", "age,population,Gender\n50-69,3,male\n70+,1,male\n")
    (warning,) = read_standard_population(standard).files[0].warnings
    assert "'Gender' of s.csv holds 'male', but its rows are taken as those of both" in warning
