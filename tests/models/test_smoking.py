"""Smoking on the real files: from NHANES, from lung cancer, and together with BMI."""

import io

import numpy as np
import pandas as pd
import pytest
from scipy.stats import t as student

from lifegap import shipped
from lifegap.methods import methods_of
from lifegap.report.page import render
from lifegap.report.terminal.details import write_details
from lifegap.results.database import attach
from support import REFERENCE, beside, build, query, run, value, write

AGES = [35, 45, 55, 65, 75, 110]
WHOLE = "age_start is null and cause = 'all causes' and scenario_id is null"
DEATHS = f"{WHOLE} and measure = 'attributable_deaths' and coalesce(subgroup, 'all') = 'all'"
US = f"""age_groups = {AGES}\nlife_expectancy_at = [35]
    [[mortality]]\npath = "hmd"
    [[survey]]\nid = "us"\nformat = "nhanes"\npath = "nhanes"\ncycles = [2015, 2017]
    mortality_year = 2021\n"""
SMOKING = '[[factor]]\nid = "smoking"\n'
OBESE = {"I": 1.5, "C": 1.2}  # made-up risks from BMI 30, for two chapters of ICD-10


def by_cause(folder, shared, factor):
    rows = [
        f"{codes},{bounds},{risk}"
        for codes, high in (("I00-I99", OBESE["I"]), ("C00-C97", OBESE["C"]))
        for bounds, risk in ((",30", 1), ("30,", high))
    ]
    own = write(folder / "mine.csv", "\n".join(["icd10,bmi_from,bmi_below,relative_risk", *rows]))
    study = f"""draws = 10\nrandom_deaths = true\nrisk_sets = ["mine", "gbmc_2016"]
        {US}by = "smoking"
        [[survey]]\nid = "peers"\nformat = "ncd_risc"\npath = "ncd-risc"
        countries = ["POL", "JPN"]\nyears = [2021]
        [[causes]]\npath = "who-mortality"
        [[risk_set]]\npath = '{own.path}'
        [[scenario]]\nid = "cap"\ncap_bmi = 30\n"""
    return build(folder, study + factor, data=shared / "data")


@pytest.fixture(scope="module")
def us(shared, once):
    return once("smoking_by_cause", lambda folder: by_cause(folder, shared, SMOKING))


@pytest.fixture(scope="module")
def drawn(shared, once):
    """NHANES with many draws, and with measured BMI as a factor under Flegal's risks."""

    def make(folder):
        flegal = pd.read_csv(shared / "figures/relative_risks.csv")
        flegal = flegal[flegal["risk_set"] == "flegal_2013"]
        risks = flegal.set_axis(["normal", "over", "obese", "severe"]).rename_axis("level")
        risks[["relative_risk", "lower_95", "upper_95"]].to_csv(folder / "classes.csv")
        study = f"""draws = 2000\nrisk_sets = ["flegal_2013"]\ntarget = "reference"\n{US}{SMOKING}
            [[factor]]\nid = "classes"\ncolumn = "BMXBMI"\nrisks = '{folder / "classes.csv"}'
            missing = [">60"]\n[factor.levels]
            normal = "<25"\nover = ">=25 <30"\nobese = ">=30 <35"\nsevere = ">=35 <=60"\n"""
        return build(folder, study, data=shared / "data")

    return once("smoking_drawn", make)


def test_shares_of_smokers_and_their_errors_are_those_of_r(drawn):
    sql = "from estimates where factor = 'smoking' and measure = 'share_of_people'"
    rows = beside(drawn, sql, REFERENCE / "smoking.csv", ["level", "sex", "age_start"])
    assert rows["estimate"].to_numpy() == pytest.approx(rows["share"].to_numpy(), rel=1e-8)
    widths = 2 * student.ppf(0.975, rows["degrees_of_freedom"]) * rows["standard_error"]
    ratios = (rows["upper_95"] - rows["lower_95"]) / widths
    # A width from 2,000 draws errs by 2%, and a ratio's bootstrap is not quite its linearisation.
    assert ratios.between(0.9, 1.1).all() and ratios.mean() == pytest.approx(1, abs=0.03)
    assert set(rows["interval_includes"]) == {"sampling"}


def test_bmi_as_a_factor_has_bmis_own_results(drawn):
    keys = "sex, age, age_start, measure"
    rows = query(
        drawn,
        f"""select own.estimate, own.lower_95, own.upper_95, bmi.estimate as expected,
                bmi.lower_95 as lower, bmi.upper_95 as upper
            from (from estimates where factor = 'classes' and level = 'all') as own
            full join (from estimates where factor = 'bmi' and level = 'all'
                and bmi_measure = 'measured') as bmi
            on row({", ".join(f"own.{key}" for key in keys.split(", "))})
                is not distinct from row({", ".join(f"bmi.{key}" for key in keys.split(", "))})""",
    )
    assert len(rows) > 80
    assert rows["estimate"].to_numpy() == pytest.approx(rows["expected"].to_numpy(), rel=1e-9)
    # Two limits from 2,000 draws each differ by 2.2% of the interval's width, as a standard error.
    for found, expected in (("lower_95", "lower"), ("upper_95", "upper")):
        assert (
            (rows[found] - rows[expected]).abs() <= 0.08 * (rows["upper"] - rows["lower"])
        ).all()


@pytest.fixture(scope="module")
def plain(shared):
    """US deaths of 2021 by sex, age and code, with the risks and shares that bear on each."""
    data = shared / "data"
    who = pd.read_csv(data / "who-mortality/morticd10_part6.zip", low_memory=False)
    who = who.query("Country == 2450 and Year == 2021 and Cause != 'AAA' and Sex in (1, 2)")
    ranges = {f"Deaths{number}": 5 * (number - 6) for number in range(13, 26)}
    rows = who.rename(columns=ranges).melt(["Sex", "Cause"], list(ranges.values()), "range")
    rows = rows.assign(sex=rows["Sex"].map({1: "male", 2: "female"}), code=rows["Cause"].str[:3])
    rows = rows.groupby(["sex", "range", "code"], as_index=False)["value"].sum()
    is_vague = rows["code"].str.startswith("R")
    is_natural = ~is_vague & (rows["code"] < "V") & ~rows["code"].between("U01", "U03")

    def total(is_kept):
        return (rows["value"] * is_kept).groupby([rows["sex"], rows["range"]]).transform("sum")

    shared_out = rows["value"] * (~is_vague + is_natural * total(is_vague) / total(is_natural))
    rows["share"] = shared_out / total(True)
    counts = {}
    for kind in ("Deaths", "Exposures"):
        hmd = pd.read_csv(data / f"hmd/USA.{kind}_1x1.txt", sep=r"\s+", skiprows=2)
        hmd = hmd.query("Year == 2021").reset_index()[35:110].rename(columns=str.lower)
        counts[kind] = hmd[["female", "male"]].groupby(np.minimum(hmd.index // 5 * 5, 95)).sum()
    for kind, by_range in counts.items():
        rows[kind] = by_range.unstack()[zip(rows["sex"], rows["range"], strict=True)].to_numpy()
    rows["range"] = rows["range"].astype(int)
    rows["deaths"], rows["age_start"] = (
        rows["share"] * rows["Deaths"],
        np.minimum((rows["range"] - 35) // 10 * 10 + 35, 75),
    )
    for level in ("former", "current"):
        rows[level] = 1.0
    for risk in pd.read_csv(shared / "figures/smoking_risks_by_cause.csv").fillna(999).itertuples():
        spans = [span.split("-") for span in risk.icd10.split()]
        is_in = np.any([rows["code"].between(span[0], span[-1]) for span in spans], axis=0)
        is_in &= (rows["sex"] == risk.sex) & rows["range"].between(risk.age_start, risk.age_end - 1)
        rows.loc[is_in, risk.smoking_status] = risk.rr
    shares = pd.read_csv(REFERENCE / "smoking.csv").pivot_table(
        "share", ["sex", "age_start"], "level"
    )
    rows = rows.join(shares.add_suffix("_share"), ["sex", "age_start"])
    excess = sum(rows[f"{level}_share"] * (rows[level] - 1) for level in ("former", "current"))
    return rows.assign(excess=excess, fraction=excess / (1 + excess))


def test_us_deaths_by_cause_match_a_plain_calculation(us, plain):
    own = f"{DEATHS} and factor = 'smoking' and risk_set = 'smoking_by_cause' and survey_id = 'us'"
    found = query(us, f"from estimates where {own} and sex = 'both'").set_index("level")["estimate"]
    expected = (plain["deaths"] * plain["fraction"]).sum()
    of_current = plain["deaths"] * plain["current_share"] * (plain["current"] - 1)
    assert found["all"] == pytest.approx(expected, rel=2e-4)
    assert found["current"] == pytest.approx((of_current / (1 + plain["excess"])).sum(), rel=2e-4)
    assert 389_000 < expected < 1.03 * 389_000  # the trial's figure, before ill-defined deaths


def test_so_do_those_from_lung_cancer(us, plain, shared):
    never = pd.read_csv(shared / "figures/never_smokers_lung_cancer.csv")
    never = never.set_index(["sex", "age_start"])["deaths_per_100000"] / 1e5
    lung = plain[plain["code"] == "C34"].set_index(["sex", "range"])
    observed = (
        plain[plain["code"].isin(["C33", "C34"])].groupby(["sex", "age_start"])["deaths"].sum()
    )
    rates = never[[(sex, min(age, 80)) for sex, age in lung.index]].to_numpy()
    groups = lung.assign(expected=lung["Exposures"] * rates).groupby(["sex", "age_start"])
    smokers = (observed / groups["expected"].sum() - 1) / (groups["current"].first() - 1)
    rows = plain.join(smokers.clip(0, 1).rename("smokers"), ["sex", "age_start"])
    expected = (rows["deaths"] * (1 - 1 / (1 + rows["smokers"] * (rows["current"] - 1)))).sum()
    own = (
        f"{DEATHS} and factor = 'smoking' and place = 'USA' and survey_id is null and sex = 'both'"
    )
    found = value(us, f"from estimates where {own}")
    assert found["estimate"] == pytest.approx(expected, rel=2e-4)
    assert "indirect" in found["marks"] and not found["is_headline"]


def test_both_together_count_each_death_once(us, plain):
    obese = query(
        us,
        """select sex, age_start, sum(share) as obese from bmi_distribution where survey_id = 'us'
           and subgroup = 'all' and bmi_measure = 'measured' and bmi_from >= 30 group by all""",
    )
    rows = plain.merge(obese)
    left = 1 / (1 + rows["obese"] * (rows["code"].str[0].map(OBESE).fillna(1) - 1))
    expected = (rows["deaths"] * (1 - left * (1 - rows["fraction"]))).sum()
    sql = f"from estimates where {DEATHS} and is_headline and place = 'USA' and sex = 'both'"
    found = query(us, sql).set_index("factor")
    assert found["estimate"]["bmi+smoking"] == pytest.approx(expected, rel=2e-4)
    assert found["risk_set"]["bmi+smoking"] == "mine+smoking_by_cause"
    assert expected < 0.97 * found["estimate"][["bmi", "smoking"]].sum()


def test_a_gap_to_a_country_without_a_survey_takes_lung_cancer_on_both_sides(us):
    gaps = query(
        us, "from life_expectancy_gaps_by_factor where population = 'POL' and sex = 'male'"
    )
    years = f"""select place, estimate from estimates where {WHOLE} and factor = 'smoking'
        and survey_id is null and measure = 'years_lost' and sex = 'male'"""
    alone = query(us, years).set_index("place")["estimate"]
    parts = gaps.set_index("factor")
    assert parts["years_explained"]["smoking"] == pytest.approx(
        alone["USA"] - alone["POL"], rel=0.1
    )
    assert parts["years_explained"].sum() == pytest.approx(parts["gap_years"]["bmi"])
    assert parts["years_explained_lower_95"].notna().to_dict() == {
        "bmi": True,
        "smoking": False,
        "unexplained": False,
    }


def test_adding_a_factor_changes_no_row_of_bmis(us, shared, tmp_path):
    without = by_cause(tmp_path, shared, "")
    of_the_build = "build_.*|notes|labels|source_files|factor_risks|.*_by_factor"
    with attach(without) as db, attach(us) as other:
        listed = f"select table_name from duckdb_tables() where table_name !~ '{of_the_build}'"
        tables = [name for (name,) in db.execute(listed).fetchall()]
        for table in tables:
            sql = f"from {table}" + " where factor = 'bmi'" * (table == "estimates")
            pd.testing.assert_frame_equal(
                *(one.sql(f"{sql} order by all").df() for one in (db, other)),
                rtol=1e-12,  # DuckDB may add up the same numbers in another order
                atol=1e-12,
                obj=table,
            )
    assert {"burden", "scenario_impacts", "life_expectancy_gaps", "headline"} < set(tables)


def test_nhanes_has_smoking_as_a_grouping_and_never_smokers_lose_nothing_to_it(us):
    sql = f"""select subgroup, max(estimate) as years from estimates where factor = 'smoking'
        and {WHOLE} and measure = 'years_lost' and survey_id = 'us' group by all order by years"""
    rows = query(us, sql)
    assert rows["subgroup"].tolist()[::3] == ["never", "current"] and rows["years"][0] == 0


def test_the_report_and_the_methods_set_the_factors_side_by_side(us):
    with attach(us) as db:
        write_details(db, terminal := io.StringIO())
        page, methods = render(db), " ".join(methods_of(db).split())
    said = " ".join(terminal.getvalue().split())
    assert "Smoking: about 396,000 deaths" in said and "without confidence intervals" in said
    assert "Beside other risk factors" in page and "The gap in life expectancy at 35" in page
    assert "Peto R" in methods and "1 - (1 - F1)(1 - F2)" in methods
    warned = value(us, "select subject from notes where message like '%East Asian women%'")
    assert warned == "population JPN"


def test_a_country_gets_smoking_from_its_lung_cancer_unless_that_is_too_rare(shared, tmp_path):
    countries = [word for name in ("Poland", "Czechia", "Mexico") for word in ("--country", name)]
    options = ["--factor", "smoking", "--data", shared / "data", "--draws", 0]
    result = run(tmp_path, "build", *countries, *options)
    assert result.returncode == 0, result.stderr
    assert "population MEX: its males have no estimate for smoking" in result.stderr
    sql = f"from estimates where {DEATHS} and factor = 'smoking' and sex = 'both' and is_headline"
    rows = query(tmp_path / "lifegap.duckdb", sql).set_index("place")
    assert "MEX" not in rows.index and rows[["survey_id", "subgroup"]].isna().all(axis=None)
    assert rows["estimate"]["World"] == pytest.approx(rows["estimate"][["POL", "CZE"]].sum())
    assert ["some_countries" in rows["marks"][place] for place in ("World", "Europe")] == [
        True,
        False,
    ]
    # The deaths are those of 2020 and the causes those of 2021, whose own count is 72,000. Putting
    # 2020's deaths from COVID-19 down to the other causes would raise it by over a tenth.
    assert rows["estimate"]["POL"] == pytest.approx(72_000, rel=0.06)
    assert {"indirect", "mortality_approximated"} < set(rows["marks"]["POL"].split(","))


def test_the_shipped_figures_are_the_sources(shared):
    columns = ["sex", "age_start", "age_end"]
    printed = pd.read_csv(shared / "figures/smoking_risks_by_cause.csv")
    ours = pd.read_csv(shipped.SMOKING_SETS.with_stem("smoking_by_cause"))
    assert ours["relative_risk"].tolist() == printed["rr"].tolist()
    assert ours[columns].equals(printed[columns])


def test_the_fitted_risks_of_smokers_lie_near_those_of_larger_studies():
    """Jha et al. (2013) give 3.0 for women and 2.8 for men, at ages 25 to 79."""
    risks = pd.read_csv(shipped.SMOKING_SETS.with_stem("smoking_nhanes"))
    current = risks.query("level == 'current' and age_start < 85")
    printed = current["sex"].map({"female": 3.0, "male": 2.8})
    assert len(current) == 8 and printed.between(current["lower_95"], current["upper_95"]).all()
