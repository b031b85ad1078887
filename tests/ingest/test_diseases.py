"""Deaths and illness by disease, from WHO's and IHME's estimates, ICD-10 and plain tables."""

import gzip
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from fixtures.causes import EVERY_DISEASE, placed_causes
from lifegap.ingest.causes.diseases import BY_GHE_CODE, DISEASES, SOURCES
from lifegap.ingest.causes.files import has_causes
from lifegap.ingest.causes.icd import codes_in
from lifegap.ingest.causes.names import cause_named
from lifegap.ingest.causes.years import Period
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from support import refusal, write

AGES = ["Y0T1", "Y1T4", *(f"Y{age}T{age + 4}" for age in range(5, 85, 5)), "Y_GE85"]
GHE_HEADER = (
    "DIM_COUNTRY_CODE,DIM_YEAR_CODE,DIM_SEX_CODE,DIM_AGEGROUP_CODE,DIM_GHECAUSE_CODE,"
    "DIM_GHECAUSE_TITLE,ATTR_POPULATION_NUMERIC,VAL_DTHS_COUNT_NUMERIC,VAL_DTHS_COUNT_LOW,"
    "VAL_DTHS_COUNT_HIGH,VAL_YLD_COUNT_NUMERIC,VAL_YLD_COUNT_LOW,VAL_YLD_COUNT_HIGH"
)


def men_at_60(rows, column="deaths"):
    rows = rows[(rows["sex"] == "male") & (rows["age_start"] <= 60) & (rows["age_end"] > 60)]
    return rows.set_index("cause")[column]


def marked(rows, mark):
    return {cause for cause, marks in men_at_60(rows, "marks").items() if mark in marks}


def ghe(folder, deaths, year=2019, yld=None, is_null=lambda code, age: False):
    """Return a file as `lifegap fetch` saves it, with the same counts at every age."""
    lines = [GHE_HEADER]
    for code, count in deaths.items():
        for age in (*AGES, "TOTAL"):
            counts = ",," if is_null(code, age) else f"{count},{count / 2},{count * 2}"
            illness = (yld or {}).get(code, "")
            lines += [
                f"NGA,{year},{sex},{age},{code},Title,1000,{counts},{illness},,"
                for sex in ("FEMALE", "MALE", "TOTAL")
            ]
    path = folder / f"ghe_NGA_{year}.csv.gz"
    path.write_bytes(gzip.compress("\n".join(lines).encode()))
    return SourceFile(path)


def plain(folder, causes, columns="deaths"):
    rows = [f'{sex},50+,2019,"{cause}",{n}' for sex in "FM" for cause, n in causes.items()]
    return [write(folder / "causes.csv", "\n".join([f"sex,age,year,cause,{columns}", *rows]))]


def test_every_disease_of_the_table_of_risks_is_known_and_no_code_is_in_two(shared):
    risks = pd.read_csv(shared / "figures/gbd_2019_bmi_relative_risks.csv")
    causes = {name: cause_named(name) for name in risks["cause"].unique()}
    assert sorted(cause.name for cause in causes.values()) == sorted(EVERY_DISEASE)
    for one, other in combinations(causes.values(), 2):
        assert not len(np.intersect1d(one.codes, other.codes)), (one, other)
    risks["disease"] = risks["cause"].map(lambda name: causes[name].name)
    illness_only = set(risks["disease"][risks["morbidity_mortality"] == "Morbidity"])
    assert illness_only == {name for name in EVERY_DISEASE if DISEASES[name].is_illness_only}
    for broader in filter(lambda one: one.is_alike, DISEASES.values()):
        parts = risks[risks["disease"].isin(broader.stands_for)]
        assert (parts.groupby(["sex", "age_start"])["rr"].nunique() == 1).all()


def test_the_codes_credited_to_who_are_whos(shared):
    whos = pd.read_csv(shared / "figures/ghe2021_causes.csv", index_col="code")
    assert set(BY_GHE_CODE) <= set(whos.index) and "WHO" in SOURCES["ghe"]
    for code, disease in BY_GHE_CODE.items():
        if disease.source == "ghe":
            assert list(codes_in(disease.icd10)) == list(codes_in(whos["icd10"][code]))


def test_whos_estimates_with_finer_causes_and_stand_ins(tmp_path):
    deaths = {0: 1000, 800: 50, 1130: 200, 1140: 100, 1141: 60, 1142: 40, 1270: 30, 1272: 10}
    deaths |= {660: 20, 661: 8, 662: 5, 663: 4, 1360: 1, 1100: 400, 9999: 7}
    source = ghe(tmp_path, deaths, yld={0: 150, 800: 12, 1360: 5})
    rows, illness = placed_causes([source], 2019, "Nigeria")
    expected = {
        "type 2 diabetes": 50,
        "ischaemic heart disease": 200,
        "ischaemic stroke": 60,
        "haemorrhagic stroke": 40,
        "chronic kidney disease due to type 2 diabetes": 10,
        "chronic kidney disease": 20,
        "liver cancer due to hepatitis b": 8,
        "liver cancer due to hepatitis c": 5,
        "liver cancer due to alcohol use": 4,
        "osteoarthritis of the knee": np.nan,
        "other": 603,
    }
    assert men_at_60(rows).to_dict() == pytest.approx(expected, nan_ok=True)
    assert marked(rows, "broader_cause") == {
        "type 2 diabetes",
        "chronic kidney disease due to type 2 diabetes",
        "chronic kidney disease",
        "osteoarthritis of the knee",
    }
    assert marked(rows, "some_diseases") == {"other"}
    # The limits are half and twice the count.
    assert men_at_60(rows, "log_error")["type 2 diabetes"] == pytest.approx(0.35365, abs=1e-5)
    rates = {"all causes": 0.15, "type 2 diabetes": 0.012, "osteoarthritis of the knee": 0.005}
    assert men_at_60(illness, "rate").to_dict() == pytest.approx(rates)
    assert sorted(set(rows["age_end"])) == [1, *range(5, 90, 5), 999]


def test_a_null_is_none_before_a_diseases_onset_and_unknown_after(tmp_path):
    def is_null(code, age):
        return (code, age) in {(1130, "Y0T1"), (1130, "Y1T4"), (800, "Y70T74")}

    source = ghe(tmp_path, {0: 100, 800: 5, 1130: 20}, is_null=is_null)
    rows, _ = placed_causes([source], 2019, "NGA")
    assert men_at_60(rows).to_dict() == {"ischaemic heart disease": 20, "other": 80}
    assert set(rows["deaths"][(rows["cause"] == "other") & (rows["age_start"] < 5)]) == {100}


def test_whos_real_file(shared):
    source = SourceFile(shared / "data/who-ghe/ghe_2020_seven_causes.csv.gz")
    whos = pd.read_csv(source.path).query("DIM_COUNTRY_CODE == 'ZAF'")
    whos = whos.groupby("DIM_GHECAUSE_CODE")["VAL_DTHS_COUNT_NUMERIC"].sum()
    deaths = placed_causes([source], 2020, "ZAF")[0].groupby("cause")["deaths"].sum()
    assert deaths.sum() == pytest.approx(whos[0])
    assert deaths.drop("other").sum() == pytest.approx(whos[[650, 800, 1130, 1140, 1270]].sum())
    assert has_causes(source)
    assert placed_causes([source], 2020, "ZAF", ["cardiovascular", "diabetes"])[0].empty


@pytest.mark.parametrize(
    ("years", "pandemic", "share", "marks"),
    [
        ([2019, 2021], {395: 15, 1700: 5}, 0.1, set()),
        ([2021], {395: 15, 1700: 5}, 20 / 80, set()),
        ([2021], {}, 0.2, {"ischaemic heart disease", "other"}),
    ],
)
def test_a_projected_years_causes(tmp_path, years, pandemic, share, marks):
    deaths = {2019: {0: 100, 1130: 10}, 2021: {0: 100, 1130: 20} | pandemic}
    sources = [ghe(tmp_path, deaths[year], year) for year in years]
    rows, _ = placed_causes(sources, Period(2050, 2050, is_projected=True), "NGA")
    assert men_at_60(rows)["ischaemic heart disease"] / men_at_60(rows).sum() == share
    assert marked(rows, "pandemic_year") == marks


def test_an_export_in_two_parts_of_which_one_has_no_rates(shared):
    with FileFinder(shared / "data/gbd") as finder:
        sources = finder.sources("saudi-arabia-2019", None)
        rows, illness = placed_causes(sources, 2019, "SAU")
    ihme = pd.concat(pd.read_csv(source.path) for source in sources)
    ihme = ihme.query("year == 2019 and sex == 'Male' and age == '60-64 years'")
    ihme = ihme.set_index(["cause", "measure", "metric"])["val"]
    diabetes, every = ihme["Diabetes mellitus type 2"], ihme["All causes"]["Deaths"]
    assert men_at_60(rows)["type 2 diabetes"] == pytest.approx(diabetes["Deaths", "Number"])
    assert men_at_60(rows).sum() == pytest.approx(every["Number"])
    people = every["Number"] / every["Rate"] * 1e5
    rates = illness.query("cause == 'type 2 diabetes' and sex == 'male'")
    rates = rates.set_index(["measure", "age_start"])["rate"]
    assert rates["incidence", 60] == pytest.approx(diabetes["Incidence", "Rate"] / 1e5)
    yld = diabetes["YLDs (Years Lived with Disability)", "Number"]
    assert rates["yld", 60] == pytest.approx(yld / people)
    assert rates["yld", 0] == 0


def test_an_export_with_overlapping_ages_and_causes_and_no_total(shared):
    source = SourceFile(shared / "format-samples/gbd/IHME-GBD_2019_DATA.csv.gz")
    rows, _ = placed_causes([source], 2019, "CAN")
    ihme = pd.read_csv(source.path).query("measure == 'Deaths' and sex == 'Both'")
    ihme = ihme.query("age == 'All ages' and cause == 'Diabetes mellitus type 2'")
    number, share = ihme.set_index("metric")["val"][["Number", "Percent"]]
    deaths = rows.groupby("cause")["deaths"].sum()
    assert deaths["type 2 diabetes"] == pytest.approx(number, rel=1e-4)
    assert deaths.sum() == pytest.approx(number / share, rel=0.002)
    assert not marked(rows, "broader_cause")


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("IHME-GBD_2017_DATA-186643b8-1.zip", "changes over time"),
        ("IHME-GBD_2021_DATA-b5c01986-1.csv", 'choose the GBD Estimate "Cause of death or injury"'),
        ("IHME-GBD_2023_DATA-20df3c10-1.csv.gz", "it has no age groups"),
    ],
)
def test_exports_that_are_no_input(shared, name, words):
    with FileFinder(shared / "format-samples/gbd") as finder:
        assert words in refusal(placed_causes, finder.sources(name, None), 2019, "UKR")


@pytest.mark.parametrize(
    ("kept", "words"),
    [
        ("not (cause == 'Ischemic stroke' and age == '70 to 74')", "Give every part"),
        ("not (cause == 'Ischemic stroke' and sex == 'Male')", "'ischaemic stroke' for males"),
        ("cause != 'All causes' and metric != 'Percent'", 'choose the cause "All causes"'),
        ("metric == 'Rate'", "choose the metrics Number and Rate"),
    ],
)
def test_an_export_that_lacks_a_part(shared, tmp_path, kept, words):
    rows = pd.read_csv(shared / "data/gbd/2016/england.csv.gz").query("location == 'England'")
    source = write(tmp_path / "part.csv", rows.query(kept).to_csv(index=False))
    assert words in refusal(placed_causes, [source], 2016, "England")


def test_vague_codes_go_to_stand_ins_and_type_1_diabetes_to_none(tmp_path):
    deaths = {"Total": 100, "I63": 10, "I61": 5, "I64": 20, "E10": 2, "E11": 6, "E14": 9, "M17": 1}
    rows, _ = placed_causes(plain(tmp_path, deaths), 2019, "here")
    assert men_at_60(rows).to_dict() == {
        "ischaemic stroke": 10,
        "intracerebral haemorrhage": 5,
        "stroke": 20,
        "type 2 diabetes": 15,
        "other": 50,
    }
    assert marked(rows, "broader_cause") == {"stroke", "type 2 diabetes"}


def test_a_broader_cause_stands_in_only_for_a_set_that_has_all_its_parts(tmp_path):
    sources = plain(tmp_path, {"Total": 100, "Stroke": 30, "Colorectal cancer": 5})
    rows, _ = placed_causes(sources, 2019, "here", ["ischaemic stroke", "colon and rectum cancer"])
    assert men_at_60(rows).to_dict() == {"colon and rectum cancer": 5, "other": 95}


@pytest.mark.parametrize(
    ("columns", "cells", "options"),
    [
        ("deaths,prevalence,population", ["100,,2000", "10,300,2000", ",500,2000"], {}),
        ("deaths,prevalence_rate", ["100,", "10,0.15", ",0.25"], {}),
        ("deaths,prevalence_rate", ["100,", "10,150", ",250"], {"rate_per": 1000}),
    ],
)
def test_illness_in_a_plain_table(tmp_path, columns, cells, options):
    causes = dict(zip(["All causes", "Type 2 diabetes", "Low back pain"], cells, strict=True))
    rows, illness = placed_causes(plain(tmp_path, causes, columns), 2019, "here", **options)
    assert men_at_60(illness, "rate").to_dict() == {"type 2 diabetes": 0.15, "low back pain": 0.25}
    expected = {"type 2 diabetes": 10, "other": 90, "low back pain": np.nan}
    assert men_at_60(rows).to_dict() == pytest.approx(expected, nan_ok=True)


@pytest.mark.parametrize(
    ("columns", "words"), [("prevalence", "but no population"), ("prevalence_rate", "rate_per")]
)
def test_illness_in_no_known_unit(tmp_path, columns, words):
    sources = plain(tmp_path, {"Type 2 diabetes": 150}, columns)
    assert words in refusal(placed_causes, sources, 2019, "here")
