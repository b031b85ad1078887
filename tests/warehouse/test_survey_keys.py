"""The keys that say how to read a table of respondents."""

from math import inf

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fixtures.ministry import REPLICATED  # noqa: F401 (a query names it)
from lifegap.ingest.respondents.age_labels import age_range
from made_up_surveys import filled, load, read, read_text
from support import REFERENCE, beside, query, refusal, write

REGIONS = "sex,age,bmi,region,wave\nf,55,25,01,1\nm,66,26,2.0,2\nf,77,27,9,2\nm,58,28,,3\n"
REPLICATES = (
    "sex,age,bmi,survey_weight,psu,r10,r2,r1\nf,55,25,10,,10,20,0\nm,66,26,30,,30,0,60\nf,7,,,,,,\n"
)
BOOTSTRAP = "replicate_weights = 'r*'\nreplicate_method = 'bootstrap'\n"


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        ("height_in,weight_lb\n70,200", ""),
        ("Height ft,Height in,Weight st,Weight lb\n5,10,14,4", ""),
        ("height_m,weight_kg\n1.778,90.718474", ""),
        ("h,w,height_cm\n70,200,1", "columns = { height_in = 'h', weight_lb = 'w' }"),
        (
            "height_cm,weight_kg\n1778,90718474",
            "implied_decimals = { height_cm = 1, weight_kg = 6 }",
        ),
        ("height_cm,weight_kg\n1.778,90.718474", "metres_among_centimetres = true"),
        ("height_in,weight_lb\n27,200", "recode = { height_in = { 27 = 70 } }"),
    ],
)
def test_units(tmp_path, content, keys):
    header, row = content.split("\n")
    people = read_text(tmp_path, f"sex,age,{header}\nf,55,{row}\n", keys)
    assert people["height_cm"][0] == pytest.approx(177.8)
    assert people["weight_kg"][0] == pytest.approx(90.718474)


def test_a_code_in_the_inches_is_not_taken_off_the_feet(tmp_path):
    content = "sex,age,height_ft,height_in,weight_lb\nf,55,6,0,200\nf,55,6,-1,200\nf,55,-1,9,200\n"
    assert filled(read_text(tmp_path, content)["height_cm"]) == [pytest.approx(182.88), None, None]


def test_missing_codes_may_be_comparisons(tmp_path):
    content = "sex;age;bmi\nf;55;999,6\n-1;97;25,5\nf;100;refused\n"
    keys = "missing = { bmi = ['>=996', 'Refused'], sex = '<0', age = '>=97 <=99' }"
    people = read_text(tmp_path, content, keys)
    assert filled(people["bmi"]) == [None, 25.5, None]
    assert filled(people["age"]) == [55, None, 100]
    assert filled(people["sex"]) == ["female", None, "female"]


@given(
    st.integers(0, 100),
    st.integers(1, 20),
    st.sampled_from(["{}-{}", "{} – {} years", "Aged {} to {}", "{} TO {} YEARS", "3. {}-{}"]),
)
def test_a_closed_age_group_includes_both_ends(start, width, form):
    assert age_range(form.format(start, start + width - 1)) == (start, start + width)


def test_other_age_groups():
    for label in ("80+", "80 and over", "80 YEARS OR MORE", ">=80", "[80,Inf)"):
        assert age_range(label) == (80, inf)
    assert [age_range(label) for label in ("[50,55)", "under 18")] == [(50, 55), (0, 18)]
    assert {age_range(label) for label in ("50", "54-50", "(55,50]", "Oct-14", ">80")} == {None}


@pytest.mark.parametrize(
    ("column", "cells", "keys"),
    [
        ("age_group", ["50-54", "80+", ""], ""),
        ("age", ["52", "80+", "NA"], ""),
        ("age_group", [7, 13, 14], "age_codes = {7='50-54', 13='80+'}\nmissing = {age_group=14}"),
    ],
)
def test_ages_in_groups(tmp_path, column, cells, keys):
    content = f"sex,bmi,{column}\n" + "".join(f"f,25,{cell}\n" for cell in cells)
    assert filled(read_text(tmp_path, content, keys)["age"]) == [52, 80, None]


@pytest.mark.parametrize(
    ("groups", "keys", "words"),
    [
        (["45-54", "55-59"], "", "the bound 50 cuts through the group 45-54"),
        (["80-84", "85-94"], "", "the bound 90 cuts through the group 85-94"),
        (["70-74", "75+"], "", "every age from 75 as one"),
        (["50-55", "55-60"], "", "50-55 and 55-60 overlap"),
        (["60", "65"], "top_coded_age = 65", "every age from 65 as one"),
    ],
)
def test_nobody_is_moved_across_the_bound_of_an_age_group(tmp_path, groups, keys, words):
    write(tmp_path / "a.csv", "sex,bmi,age\n" + "".join(f"f,25,{group}\n" for group in groups))
    assert words in refusal(load, tmp_path, f"path = 'a.csv'\n{keys}")


def test_subgroups_and_a_filter(tmp_path):
    keys = "by = 'Region'\nsubgroup_names = { 1 = 'North' }\nmissing = { subgroup = 9 }\n"
    assert filled(read_text(tmp_path, REGIONS, keys)["subgroup"]) == ["North", "2", None, None]
    people = read_text(tmp_path, REGIONS, keys + "filter = { wave = [2, 3], age = '<70' }")
    assert people["is_filtered_out"].tolist() == [True, False, True, False]
    assert filled(people["subgroup"]) == [None, "2", None, None]


def test_a_subgroup_is_one_however_its_spaces_and_accents_are_stored(tmp_path):
    content = "sex,age,bmi,r\nf,55,25,Västra län\nf,55,25,Va\u0308stra\u00a0 län\n"
    assert set(read_text(tmp_path, content, "by = 'r'")["subgroup"]) == {"Västra län"}


def test_a_join(tmp_path):
    write(
        tmp_path / "body.csv", "hh;person;BMI\n0012345678901;2;26,5\n12345678901;1;25,5\n7;1;40\n"
    )
    content = "hh,person,sex,age\n12345678901,1,f,55\n12345678901,3,m,60\n12345678901,2,m,66\n"
    keys = "join = 'body.csv'\njoin_on = ['hh', 'person']"
    assert filled(read_text(tmp_path, content, keys)["bmi"]) == [25.5, None, 26.5]
    warehouse = load(tmp_path, f"path = 'people.csv'\n{keys}")
    notes = " ".join(query(warehouse, "from raw.notes")["message"])
    assert "1 of the 3 rows of people.csv have no match in body.csv" in notes
    assert "1 rows of body.csv have no match" in notes
    assert {"people.csv", "body.csv"} <= set(query(warehouse, "from raw.source_files")["path"])


@pytest.mark.parametrize(
    ("other", "words"),
    [
        ("id,bmi\n1,25\n1.0,26\n", "body.csv, line 3, column 'id': '1.0' is a repeated id"),
        ("id,bmi\n5,25\n", "none of its values of id is in people.csv"),
        ("key,bmi\n1,25\n", "body.csv, line 1: there is no column 'id'"),
        ("id,bmi\n2,25\n1,high\n", "body.csv, line 3, column 'bmi': 'high' is not a number"),
        ("id,bmi,psu\n2,25,1\n", "line 2, column 'psu': the lack of a matching row in body.csv"),
    ],
)
def test_a_bad_join(tmp_path, other, words):
    write(tmp_path / "body.csv", other)
    keys = "join = 'body.csv'\njoin_on = 'id'"
    assert words in refusal(read_text, tmp_path, "id,sex,age\n1,f,55\n2,m,66\n", keys)


def test_replicate_weights_are_in_the_order_of_their_numbers(tmp_path):
    expected = [[0, 20, 10], [60, 0, 30], [0, 0, 0]]
    people = read_text(tmp_path, REPLICATES, BOOTSTRAP)
    assert people["replicate_weights"].map(list).tolist() == expected
    factors = REPLICATES.replace("10,20,0", "1,2,0").replace(",30,0,60", ",1,0,2")
    assert "replicate_multipliers" in refusal(read_text, tmp_path, factors, BOOTSTRAP)
    people = read_text(tmp_path, factors, BOOTSTRAP + "replicate_multipliers = true")
    assert people["replicate_weights"].map(list).tolist() == expected


@pytest.mark.parametrize(
    ("keys", "scales"),
    [
        ("'bootstrap'", [1 / 3] * 3),
        ("'brr'\nreplicate_fay = 0.5", [4 / 3] * 3),
        ("'jk1'", [2 / 3] * 3),
        ("'jkn'\nreplicate_scales = [0.5, 1, 0.5]", [0.5, 1, 0.5]),
    ],
)
def test_replicate_scales(tmp_path, keys, scales):
    keys += "\naccept = 'wrong_replicate_method'"  # the same weights serve for every method
    write(tmp_path / "a.csv", REPLICATES)
    warehouse = load(
        tmp_path, f"path = 'a.csv'\nreplicate_weights = 'r*'\nreplicate_method = {keys}"
    )
    survey = query(warehouse, "from raw.surveys").iloc[0]
    assert list(survey["replicate_scales"]) == pytest.approx(scales)
    assert not survey["has_psus"]


def test_replicates_have_rs_degrees_of_freedom(subgroup_designs):
    expected = pd.read_csv(REFERENCE / "prevalence_by_subgroup.csv").query(
        "survey_id in @REPLICATED and subgroup == 'all' and figure == 'both crude'"
    )
    sql = "from prevalence_totals where bmi_at_least = 30 and not is_age_standardized"
    rows = beside(subgroup_designs, sql, expected, ["survey_id", "subgroup"])
    assert rows["degrees_of_freedom"].tolist() == rows["degrees_of_freedom_expected"].tolist()


def test_a_filter_compares_numbers_as_they_are_written(tmp_path):
    content = 'sex,age,bmi,income,kind\nf,55,25.5,"25,000",<18\nf,55,25.5,900,5\nf,55,25.5,,5\n'
    for condition in ("income = '>=20000'", "income = '!=900'", "kind = '<18'"):
        people = read_text(tmp_path, content, f"filter = {{ {condition} }}")
        assert people["is_filtered_out"].tolist() == [False, True, True]


def test_pooled_files_share_the_weight(tmp_path):
    write(tmp_path / "b.csv", "sex,age,bmi,survey_weight\nm,60,30,300\n")
    content, keys = "sex,age,bmi,survey_weight\nf,55,25,100\n", "pool_with = 'b.csv'"
    people = read_text(tmp_path, content, keys)
    assert people["survey_weight"].tolist() == [50, 150]
    assert people["source_row"].is_unique
    assert "differ in having survey_weight" in refusal(read_text, tmp_path, REGIONS, keys)
    write(tmp_path / "b.csv", content)
    assert "are the same" in refusal(read_text, tmp_path, content, keys)


@pytest.mark.parametrize(
    ("content", "keys", "words"),
    [
        ("sex,age,height_in,weight_lb\nf,55,165,150\n", "", "read as height_in"),
        ("sex,age,height_in,weight_lb\nf,55,65,70\n", "", "read as weight_lb"),
        ("sex,age,f,weight_lb\nf,55,5.1,150\n", "columns = { height_ft = 'f' }", "'height_in'"),
        ("sex,age,bmi\nf,1955,25\n", "", "year of birth"),
        ("sex,age_group,bmi\nf,10,25\n", "", "age_codes"),
        (REGIONS, "by = 'regoin'", "Did you mean 'region'"),
        (REGIONS.replace("01", "ALL"), "by = 'region'", "line 2, column 'region': 'ALL' cannot"),
        (REGIONS.replace("01", "ab").replace(",9,", ",AB,"), "by = 'region'", "another spelling"),
        (REGIONS, "filter = { wave = 4 }", "no row has '4' in 'wave', which holds '1', '2', '3'"),
        (REGIONS, "replicate_method = 'brr'", "no replicates"),
        (REPLICATES, "replicate_weights = 'r*'", "Set replicate_method"),
        (REPLICATES, BOOTSTRAP.replace("bootstrap", "jkn"), "needs replicate_scales"),
        (REPLICATES, BOOTSTRAP + "replicate_scales = [1, 2]", "2 replicate_scales"),
        (REPLICATES, BOOTSTRAP + "replicate_fay = 0.3", "replicate_fay does not apply"),
        (REPLICATES.replace(",60", ","), BOOTSTRAP, "line 3, column 'r1': an empty cell"),
        (REPLICATES.replace(",60", ",-6"), BOOTSTRAP, "line 3, column 'r1': '-6' is a negative"),
        (REPLICATES.replace(",60", ",x"), BOOTSTRAP, "line 3, column 'r1': 'x' is not a number"),
        (REGIONS, "columns = { respondent_id = 'wave' }", "more than one row"),
        (REGIONS, "join = 'people.csv'", "join_on"),
        (
            "sex,age,height_in,weight_lb\nf,55,99,150\n",
            "missing = { height_cm = 99 }",
            "for height_in",
        ),
        ("DHHE_SEX,DHHEGAGE,HWTEGBMI,WTSE_M\n1,10,25,5\n", "", 'set format = "cchs"'),
    ],
)
def test_what_is_ambiguous_or_impossible_is_refused(tmp_path, content, keys, words):
    assert words in refusal(read_text, tmp_path, content, keys)


def test_a_column_can_be_left_unread(tmp_path):
    write(tmp_path / "a.csv", "sex,age,bmi,height_cm,weight_kg\nf,55,99,170,70\n")
    assert filled(read(tmp_path, "a.csv", "columns = { bmi = false }")["bmi"]) == [None]


@pytest.mark.parametrize("code", ["96-99", "=>96", "<>9", ">=96 & <=99"])
def test_a_code_that_could_never_match_is_refused(tmp_path, code):
    keys = f"path = 'a.csv'\nmissing = {{ bmi = '{code}' }}"
    assert "neither a code nor a comparison" in refusal(load, tmp_path, keys)


def test_a_published_table_may_name_its_sheet(tmp_path):
    shares = pd.DataFrame(
        {"sex": ["female", "male"], "age_start": 50, "age_end": 90, "bmi_from": 30}
    )
    with pd.ExcelWriter(tmp_path / "a.xlsx") as book:
        for sheet, share in (("old", 0.1), ("new", 0.3)):
            shares.assign(bmi_below=None, share=share).to_excel(book, sheet_name=sheet)
    keys = "format = 'bmi_table'\npath = 'a.xlsx'\nbmi_measure = 'measured'\nsheet = 'new'"
    assert set(query(load(tmp_path, keys), "from raw.published_shares")["share"]) == {0.3}
