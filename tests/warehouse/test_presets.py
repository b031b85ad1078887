"""Presets: on real files where there are some, and else on made-up ones in the true layout."""

import re
import tomllib

import pandas as pd
import pyreadstat
import pytest

import lifegap
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.respondents.keys import Preset
from lifegap.ingest.respondents.presets import recognise, recognise_modules
from made_up_surveys import filled, load, read, read_text, write_elsa, write_share, write_stata
from support import CHECKOUT, MORTALITY, build, query, refusal, value, write

CCHS = "data/surveys/cchs/cchs2005_full.parquet"
NHIS = "data/surveys/nhis/nhis2017_samadult.parquet"
BRFSS = "data/surveys/brfss/brfss2017_smart_ohio.csv.gz"
REPORTED = "bmi_measure = 'self_reported'"


@pytest.fixture(scope="module")
def adults(shared, once):
    study = f"""
        draws = 0
        risk_sets = "gbmc_2016"
        age_groups = [18, 110]
        [[survey]]
        id = "nhis"
        format = "nhis"
        path = "{NHIS}"
        bmi_range = [0, inf]
        keep_proxies = true
        [[survey]]
        id = "brfss"
        format = "brfss"
        path = "{BRFSS}"
    """
    return once("adult_surveys", lambda folder: build(folder, study, data=shared))


@pytest.fixture(scope="module")
def paper(shared, once):
    """The example of the paper's design, with made-up SHARE and ELSA."""

    def make(folder):
        for name, real in (("hmd", "hmd"), ("nhanes", "nhanes"), ("cchs", "surveys/cchs")):
            (folder / name).symlink_to(shared / "data" / real)
        write_share(folder / "share", 1, [11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 23, 25])
        write_share(folder / "share", 2)
        write_elsa(folder / "elsa")
        study = CHECKOUT / "examples/preston_stokes_2010_microdata.toml"
        return lifegap.build(study, data=folder, out=folder / "paper.duckdb", draws=0)

    return once("paper_design", make)


def test_nhanes_by_race_within_a_filter(shared, tmp_path):
    keys = """format = 'nhanes'\npath = 'data/nhanes/*_J.xpt'\ncycles = 2017
        bmi_measure = 'measured'
        by = 'race'\nsubgroup_names = { other = 'rest' }\nfilter = { education = 'college' }"""
    ours = query(load(tmp_path, keys, data=shared), "from raw.respondents")
    demo, _ = pyreadstat.read_xport(shared / "data/nhanes/DEMO_J.xpt")
    races = {1: "hispanic", 2: "hispanic", 3: "white", 4: "black", 5: "rest"}
    assert filled(ours["subgroup"]) == filled(
        demo["RIDRETH1"].map(races).where(demo["DMDEDUC2"] == 5)
    )
    assert ours["is_filtered_out"].tolist() == (demo["DMDEDUC2"] != 5).tolist()
    message = refusal(load, tmp_path, keys.replace("'race'", "'rase'"), data=shared)
    assert "no numeric column RASE" in message
    message = refusal(
        load, tmp_path, keys + "\nsubgroup_populations = { White = 'USA' }", data=shared
    )
    assert "Did you mean 'white'" in message


def test_brfss_builds_despite_its_single_row_strata(adults, shared):
    notes = query(adults, "from notes where subject = 'survey brfss'")["message"].sum()
    assert "in 13 of its strata" in notes
    people = pd.read_csv(shared / BRFSS).query("1000 <= _BMI5 <= 6000")
    obese = people["_MMSAWT"][people["_BMI5"] >= 3000].sum() / people["_MMSAWT"].sum()
    own = f"survey_id = 'brfss' and {REPORTED} and bmi_at_least = 30 and not is_age_standardized"
    row = query(adults, f"from prevalence_totals where {own}").iloc[0]
    assert row["prevalence"] == pytest.approx(obese)
    assert 0.005 < row["standard_error"] < 0.02


def test_cchs_2005(paper):
    own = f"survey_id = 'canada' and {REPORTED} and bmi_at_least = 30"
    rows = query(paper, f"from crude_prevalence where {own} order by sex")
    assert rows["respondents"].sum() == 56_909
    assert (100 * rows["prevalence"]).round(1).tolist() == [17.9, 18.9]


def test_the_papers_design_has_16_countries_and_their_gaps(paper):
    surveys = query(paper, "from surveys").set_index("survey_id")["population"]
    assert len(surveys) == surveys.nunique() == 16
    assert (surveys["england"], surveys["share_fratnp"]) == ("GBRTENW", "FRATNP")
    assert value(paper, "select count(distinct survey_id) from life_expectancy_gaps") == 15


def test_nhis_2017(shared, adults):
    assert read(shared, NHIS, "format = 'nhis'")["survey_weight"].sum() == 246_657_271
    own = f"survey_id = 'nhis' and {REPORTED} and bmi_at_least = 40 and not is_age_standardized"
    severe = value(adults, f"select prevalence from prevalence_totals where {own}")
    assert round(100 * severe, 1) == 5.0


def test_a_grouping_in_another_of_the_surveys_files_asks_for_a_join(shared):
    said = refusal(read, shared, NHIS, "format = 'nhis'\nby = 'education'")
    assert "holds education, name that file under join" in said


def test_a_copy_of_nhis_that_is_already_divided(shared, tmp_path):
    columns = ["SEX", "AGE_P", "BMI", "WTFA_SA", "PSTRAT", "PPSU"]
    copy = pd.read_parquet(shared / NHIS, columns=columns).eval("BMI = BMI / 100")
    people = read_text(tmp_path, copy.to_csv(), "format = 'nhis'")
    pd.testing.assert_series_equal(people["bmi"], read(shared, NHIS, "format = 'nhis'")["bmi"])


def test_nhis_from_2019_and_pooled_designs(tmp_path):
    header = "SEX_A,AGEP_A,HEIGHTTC_A,WEIGHTLBTC_A,WTFA_A,PSTRAT,PPSU,PROXY_A\n"
    write(tmp_path / "adult19.csv", header + "2,55,70,200,10,100,1,\n7,97,96,996,10,100,2,1\n")
    people = read(tmp_path, "adult19.csv", "format = 'nhis'")
    assert filled(people["height_cm"]) == [177.8, None]
    assert people.loc[1, ["sex", "age", "weight_kg"]].isna().all()
    assert people["is_proxy"].tolist() == [False, True]
    notes = query(load(tmp_path, "format = 'nhis'\npath = 'adult19.csv'"), "from raw.notes")
    assert "severe obesity is too low" in notes["message"].sum()
    for year, design in ((15, "STRAT_P,PSU_P"), (16, "PSTRAT,PPSU"), (17, "PSTRAT,PPSU")):
        write(
            tmp_path / f"{year}.csv",
            f"SEX,AGE_P,BMI,WTFA_SA,{design}\n1,5{year % 10},2500,9,100,1\n",
        )
    people = read(tmp_path, "15.csv", "format = 'nhis'\npool_with = ['16.csv', '17.csv']")
    assert people["stratum"].tolist() == ["1:100", "2:100", "2:100"]
    assert people["survey_weight"].sum() == 9


@pytest.mark.parametrize(
    ("cycle", "age", "first_at_50"),
    [
        ("2001", "DHHAGAGE", 9),
        ("2005", "DHHEGAGE", 10),
        ("2013_2014", "DHHGAGE", 10),
        ("2015_2016", "DHHGAGE", 10),
    ],
)
def test_each_era_of_cchs(shared, cycle, age, first_at_50):
    path = shared / f"format-samples/cchs/cchs{cycle}_sample200.parquet"
    people = read(shared, str(path), "format = 'cchs'\nby = 'province'")
    codes = pd.read_parquet(path, columns=[age])[age]
    assert set(people["age"][codes == first_at_50]) == {52}
    assert set(people["age"][codes == first_at_50 + 6]) == {80}
    rebuilt = people["weight_kg"] / (people["height_cm"] / 100) ** 2
    assert (rebuilt - people["bmi"]).abs().median() < 0.1
    assert people["bmi"].max() < 60
    assert "Newfoundland and Labrador" in set(people["subgroup"])


def test_cchs_is_never_corrected_twice_or_relabelled(shared, tmp_path):
    path = shared / "format-samples/cchs/cchs2015_2016_sample200.parquet"
    keys = f"format = 'cchs'\npath = '{path}'\n"
    warehouse = load(tmp_path, keys + "bmi_measure = 'corrected'")
    sample = query(warehouse, "from raw.samples").iloc[0]
    assert (sample["bmi_measure"], sample["is_correctable"]) == ("corrected", False)
    own = pd.read_parquet(path, columns=["HWTDGCOR"]).query("HWTDGCOR < 996")["HWTDGCOR"]
    assert value(warehouse, "select avg(bmi) from raw.respondents") == pytest.approx(own.mean())
    assert "already corrected" in refusal(load, tmp_path, keys + "columns = { bmi = 'HWTDGCOR' }")
    assert "cannot give measured" in refusal(load, tmp_path, keys + "bmi_measure = 'measured'")


def test_the_national_brfss_file_and_rs_copy(tmp_path):
    frame = pd.DataFrame(
        {"SEXVAR": [2, 1], "_AGEG5YR": [7, 14], "_BMI5": [2583, None], "_LLCPWT": [0.0, 9.5]}
    ).assign(_STSTR=11011, HTM4=170, WTKG3=7465)
    pyreadstat.write_xport(frame, tmp_path / "LLCP2022.XPT ", file_format_version=5)
    people = read(tmp_path, "LLCP2022.XPT ", "format = 'brfss'")
    assert filled(people["bmi"]) == [25.83, None]
    assert filled(people["age"]) == [52, None]
    assert (people["weight_kg"][0], people["survey_weight"][0]) == (74.65, 0)
    copy = frame.rename(columns=lambda name: "X" * name.startswith("_") + name).to_csv()
    assert read_text(tmp_path, copy, "format = 'brfss'")["bmi"][0] == 25.83


def test_share_gives_a_survey_per_country(tmp_path):
    made = write_share(tmp_path / "share", 2, [11, 12], each=40)
    warehouse = load(tmp_path, "format = 'share'\npath = 'share'", top="reference = 'own_deutnp'")
    surveys = query(warehouse, "select survey_id, population, has_psus from raw.surveys order by 1")
    assert surveys.to_numpy().tolist() == [
        ["own_aut", "AUT", True],
        ["own_deutnp", "DEUTNP", False],
    ]
    ours = query(
        warehouse, "from raw.respondents where survey_id = 'own_aut' order by survey_weight"
    )
    expected = made.query("country == 11").sort_values("cciw_w2")
    assert ours["survey_weight"].tolist() == expected["cciw_w2"].tolist()
    assert filled(ours["bmi"]) == filled(expected["bmi"].where(expected["bmi"] > 0))
    assert ours["age"].tolist() == expected["age_int"].tolist()
    assert ours["is_proxy"].tolist() == (expected["ph054_"] == 3).tolist()
    assert ours["height_cm"].min() > 100
    message = refusal(load, tmp_path, "format = 'share'\npath = 'share'\ncountries = 'SWE'")
    assert "nobody from 'SWE'. They have: AUT, DEUTNP" in message
    message = refusal(load, tmp_path, "format = 'share'\npath = 'share'", top="reference = 'own'")
    assert "Use one of: own_aut, own_deutnp" in message


def test_a_country_without_mortality_is_left_out_by_name(tmp_path):
    write_share(tmp_path / "share", 2, [11, 53], each=8)
    keys = "format = 'share'\npath = 'share'\nmortality_year = 2006\n"
    warehouse = load(tmp_path, keys, top=MORTALITY)
    assert value(warehouse, "select survey_id from raw.surveys") == "own_aut"
    assert "no mortality for CYP" in query(warehouse, "from raw.notes")["message"].sum()
    assert "no population 'CYP'" in refusal(load, tmp_path, keys + "countries = 'CYP'", MORTALITY)


def test_someone_in_two_pooled_waves_is_one_cluster(tmp_path):
    waves = [write_share(tmp_path, 1, [12], each=40), write_share(tmp_path, 2, [12, 28], each=40)]
    assert "Narrow the path" in refusal(read, tmp_path, ".", "format = 'share'")
    keys = "format = 'share'\npool_with = 'sharew2_*'"
    germany, czechia = (read(tmp_path, "sharew1_*", keys, name) for name in ("DEUTNP", "CZE"))
    assert (len(germany), germany["psu"].nunique()) == (80, 60)
    second = waves[1].groupby("country")["cciw_w2"].sum()
    total = (waves[0]["cciw_w1"].sum() + second[12]) / 2
    assert germany["survey_weight"].sum() == pytest.approx(total)
    assert czechia["survey_weight"].sum() == pytest.approx(second[28])


def test_easyshare_needs_a_wave(tmp_path):
    rows = {
        "mergeid": ["a", "a", "b", "c"],
        "wave": [1, 2, 2, 2],
        "country": 13,
        "female": [1, 1, 0, 0],
    }
    frame = pd.DataFrame(rows).assign(age=[55.5, 57.5, -15, 70.1], bmi=[25, 26, 27, -3])
    pyreadstat.write_sav(frame, tmp_path / "easy.sav")
    write_stata(tmp_path / "w.dta", pd.DataFrame({"mergeid": list("cba"), "cciw_w2": [3.0, 2, 1]}))
    keys = "format = 'easyshare'\njoin = 'w.dta'\n"
    assert "filter = { wave = 2 }" in refusal(read, tmp_path, "easy.sav", keys, "SWE")
    people = read(tmp_path, "easy.sav", keys + "filter = { wave = 2 }", "SWE")
    people = people[~people["is_filtered_out"]]
    assert people["sex"].tolist() == ["female", "male", "male"]
    assert people["survey_weight"].tolist() == [1, 2, 3]
    assert (filled(people["age"]), filled(people["bmi"])) == ([57.5, None, 70.1], [26, 27, None])


def test_elsa(tmp_path):
    made = write_elsa(tmp_path, 40)
    people = read(tmp_path, ".", "format = 'elsa'")
    assert filled(people["bmi"]) == filled(made["BMIVAL"].where(made["BMIVAL"] > 0))
    assert people["age"].tolist() == made["confage"].replace(99, 90).tolist()
    assert people["psu"].tolist() == made["hseclst"].astype(str).tolist()
    later = "idauniq\tsex\tindager\tbmival\tw6nurwt\n1\t1\t-7\t25\t1\n2\t2\t-8\t26\t1\n"
    assert filled(read_text(tmp_path, later, "format = 'elsa'", "w6.tab")["age"]) == [90, None]


def test_any_column_or_code_can_be_overridden(tmp_path):
    content = "DHHE_SEX,years,HWTEGBMI,WTSE_M\n1,57,999.99,5\n2,58,30,5\n"
    keys = "format = 'cchs'\n"
    assert "no column 'DHHEGAGE'" in refusal(read_text, tmp_path, content, keys)
    keys += "columns = { age = 'years' }\ncodes = { female = 1, male = 2 }"
    people = read_text(tmp_path, content, keys)
    assert (people["age"].tolist(), filled(people["bmi"])) == ([57, 58], [None, 30])
    assert people["sex"].tolist() == ["female", "male"]
    assert "both female and male" in refusal(
        read_text, tmp_path, content, keys.replace(", male = 2", "")
    )


def test_an_era_is_never_guessed(tmp_path):
    keys = (
        "format = 'cchs'\ncolumns = { sex = 's', age_group = 'a', bmi = 'b', survey_weight = 'w' }"
    )
    assert "alike" in refusal(read_text, tmp_path, "s,a,b,w\n1,9,25,1\n", keys)
    assert read(tmp_path, "people.csv", keys + "\nera = '2003'")["age"][0] == 52
    assert read(tmp_path, "people.csv", keys + "\nera = '2005'")["age"][0] == 47


def test_a_preset_of_ones_own(tmp_path):
    preset = """
        source = "Our survey"
        population = "SWE"
        bmi_measure = "self_reported"
        columns = { sex = "kon", age = ["alder2", "alder"], bmi = "bmi" }
        codes = { female = 2, male = 1 }
        groupings.region = { column = "lan", names = { 1 = "Stockholm" } }
    """
    write(tmp_path / "ours.toml", preset)
    write(tmp_path / "a.csv", "kon,alder,bmi,lan\n2,55,25,1\n")
    keys = "format = 'ours.toml'\npath = 'a.csv'\nby = 'region'"
    warehouse = load(tmp_path, keys)
    row = query(warehouse, "from raw.respondents join raw.surveys using (survey_id)").iloc[0]
    expected = ["female", "Stockholm", "SWE", "self_reported", "Our survey: a.csv"]
    assert row[["sex", "subgroup", "population", "bmi_measure", "source"]].tolist() == expected
    write(tmp_path / "ours.toml", preset.replace("codes", "cods"))
    assert "ours.toml, key 'cods'" in refusal(load, tmp_path, keys)
    assert "Did you mean 'cchs'" in refusal(load, tmp_path, "format = 'CCHS'\npath = 'a.csv'")


def test_files_are_recognised(shared, tmp_path):
    write_share(tmp_path, 2, [11], each=4)
    with FileFinder(tmp_path) as finder:
        found = [
            recognise(finder, SourceFile(shared / path)).format for path in (CCHS, NHIS, BRFSS)
        ]
        fit, modules = recognise_modules(finder, finder.find("."))
        plain = recognise(finder, write(tmp_path / "a.csv", "Sex,years,BMI\nf,55,25\n"))
    assert found == ["cchs", "nhis", "brfss"]
    assert (fit.format, len(modules)) == ("share", 4)
    assert (plain.format, plain.choice.columns) == (None, {"sex": "Sex", "bmi": "BMI"})
    assert [column for column, _ in plain.choice.lacking] == ["age"]


def test_the_manuals_preset_is_valid():
    text = (CHECKOUT / "docs/reference/known-surveys.md").read_text("utf-8")
    (preset,) = re.findall(r"```toml\n(.*?)```", text, re.DOTALL)
    assert Preset.model_validate(tomllib.loads(preset)).era
