"""Subgroups, filters, replicate weights and totals, against R (tests/reference/subgroups.R)."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from scipy.linalg import hadamard

from fixtures.ministry import REPLICATED, ministry_study, ministry_survey
from support import REFERENCE, beside, build, query, value

IN_R = pd.read_csv(REFERENCE / "prevalence_by_subgroup.csv")
DESIGNS = ["clustered", "strata_only", *REPLICATED]
FIGURES = """from (
    select *, case when is_age_standardized then 'women standardised' else 'women 60-69' end
        as figure
    from prevalence where sex = 'female' and (is_age_standardized or age_start = 60)
    union all by name select *, 'women crude' as figure from crude_prevalence where sex = 'female'
    union all by name
    select *, case when is_age_standardized then 'both standardised' else 'both crude' end as figure
    from prevalence_totals
) where bmi_at_least = 30"""
KEYS = ["survey_id", "subgroup", "figure"]
LIMITS = ["korn_graubard_lower_95", "korn_graubard_upper_95"]


def assert_as_in_r(rows, columns):
    assert len(rows)
    for column in columns:
        assert rows[column].tolist() == pytest.approx(rows[f"{column}_expected"], abs=1e-8), column


def in_r(id_, subgroup, figure):
    return IN_R.set_index(KEYS).loc[id_, subgroup, figure]


def width_by_student(id_, subgroup):
    """Of a 95% interval, in standard errors, with R's degrees of freedom for the subgroup."""
    return 2 * stats.t.ppf(0.975, in_r(id_, subgroup, "women 60-69").degrees_of_freedom)


@pytest.mark.parametrize("id_", DESIGNS)
def test_every_figure_and_its_error(subgroup_designs, id_):
    expected = IN_R.query("survey_id == @id_ and respondents > 0")
    rows = beside(subgroup_designs, FIGURES, expected, KEYS)
    assert_as_in_r(rows, ["prevalence", "standard_error", "respondents"])


def test_korn_graubard_limits_and_degrees_of_freedom(subgroup_designs):
    rows = beside(subgroup_designs, FIGURES, IN_R.query("survey_id in @DESIGNS[:2]").dropna(), KEYS)
    assert_as_in_r(rows, ["degrees_of_freedom", *LIMITS])


def test_a_filter_is_a_domain_of_the_whole_design(subgroup_designs):
    north = IN_R.query("survey_id == 'clustered' and subgroup == 'north' and respondents > 0")
    rows = beside(
        subgroup_designs, FIGURES, north.assign(survey_id="filtered", subgroup="all"), KEYS
    )
    assert_as_in_r(rows, ["prevalence", "standard_error", "respondents"])
    assert value(subgroup_designs, "select count(*) from notes where message like '%its filter%'")


@pytest.mark.parametrize("subgroup", ["all", "south"])
@pytest.mark.parametrize("id_", ["strata_only", *REPLICATED])
def test_draws_downstream_are_as_wide_as_rs_error(subgroup_designs, id_, subgroup):
    own = f"survey_id = '{id_}' and subgroup = '{subgroup}' and sex = 'female' and age_start = 60"
    row = value(subgroup_designs, f"from attributable_fractions where {own}")
    fractions = row[["lower_95", "upper_95"]].to_numpy(float)
    width = np.ptp(fractions / (1 - fractions))
    error = in_r(id_, subgroup, "women 60-69").standard_error
    assert width == pytest.approx(width_by_student(id_, subgroup) * error, rel=0.08)


@pytest.mark.parametrize("id_", DESIGNS)
def test_a_subgroup_shares_its_surveys_draws(subgroup_designs, id_):
    """Independent draws would make these intervals half as wide again."""
    row = value(
        subgroup_designs,
        f"""from prevalence_differences where survey_id = '{id_}' and subgroup = 'north'
            and baseline_subgroup = 'all' and sex = 'female' and age_start = 60
            and bmi_at_least = 30""",
    )
    expected = in_r(id_, "north", "women 60-69 less all")
    assert row["prevalence_difference"] == pytest.approx(expected.prevalence)
    # R linearises, and the cell has 27 women.
    width = row["upper_95"] - row["lower_95"]
    assert width == pytest.approx(width_by_student(id_, "all") * expected.standard_error, rel=0.15)


def test_no_figure_is_nan_and_a_tiny_cell_is_flagged(subgroup_designs):
    rows = query(subgroup_designs, "from prevalence")
    assert value(subgroup_designs, "select count(*) from prevalence where isnan(upper_95)") == 0
    assert rows[LIMITS].stack().dropna().between(0, 1).all()
    tiny = rows.query("respondents < 30 or prevalence in (0, 1)")
    assert len(tiny) and not tiny["is_reliable"].any()


@pytest.fixture(scope="module")
def as_nchs(shared, once):
    study = """draws = 0\nage_groups = [20, 40, 60, 110]\nrisk_sets = ["gbmc_2016"]"""
    for id_, cycle in (("nhanes", 2017), ("to_2020", "'2017-2020'")):
        study += f"""
        [[survey]]\nid = "{id_}"\nformat = "nhanes"\npath = "nhanes"\ncycles = [{cycle}]
        bmi_measure = "measured"\nexclude_pregnant = true\nbmi_range = [0, inf]\nbmi_decimals = 1"""
    return once("as_nchs", lambda folder: build(folder, study, data=shared / "data"))


def test_nchss_figure_for_2017_18(as_nchs):
    rows = beside(as_nchs, FIGURES, IN_R.query("survey_id == 'nhanes'"), KEYS).set_index("figure")
    assert_as_in_r(rows, ["prevalence", "standard_error", "respondents", "degrees_of_freedom"])
    assert_as_in_r(rows.drop("both standardised"), LIMITS)
    row = rows.loc["both standardised"]
    assert (round(row["prevalence"], 3), round(row["standard_error"], 3)) == (0.424, 0.018)
    assert (row["respondents"], row["is_reliable"]) == (5120, True)


# Stierman et al. (2021), National Health Statistics Reports 158, Tables 5 and 6.
@pytest.mark.parametrize(
    ("cut", "is_standardised", "sex", "printed"),
    [
        (30, True, "both", (8295, 41.9, 39.4, 44.3)),
        (30, True, "male", (4051, 41.8, 37.7, 45.9)),
        (30, True, "female", (4244, 41.8, 39.3, 44.4)),
        (30, False, "both", (8295, 41.9, 39.4, 44.3)),
        (30, False, "male", (4051, 41.6, 37.4, 45.8)),
        (30, False, "female", (4244, 42.1, 39.6, 44.8)),
        (40, True, "both", (8295, 9.2, 8.0, 10.6)),
        (40, True, "male", (4051, 6.6, 5.3, 8.1)),
        (40, True, "female", (4244, 11.7, 10.0, 13.7)),
        (40, False, "both", (8295, 9.0, 7.8, 10.3)),
        (40, False, "male", (4051, 6.4, 5.1, 8.0)),
        (40, False, "female", (4244, 11.4, 9.7, 13.3)),
    ],
)
def test_nchss_printed_limits_for_2017_to_2020(as_nchs, cut, is_standardised, sex, printed):
    row = value(
        as_nchs,
        f"""from (
            from prevalence where is_age_standardized
            union all by name select *, false as is_age_standardized from crude_prevalence
            union all by name select *, 'both' as sex from prevalence_totals
        ) where survey_id = 'to_2020' and sex = '{sex}' and bmi_at_least = {cut}
            and is_age_standardized = {is_standardised}""",
    )
    percents = (round(100 * row[name], 1) for name in ("prevalence", *LIMITS))
    assert (row["respondents"], *percents) == printed


def test_a_subgroup_in_few_strata_has_their_degrees_of_freedom_under_replicates(tmp_path):
    """The north is 3 of 15 strata of two PSUs, and so 6 of 30 PSUs if the strata are ignored."""
    rng, rows = np.random.default_rng(1), np.arange(3000)
    stratum, psu = rows % 15, rows % 30
    people = pd.DataFrame(
        {
            "sex": rng.choice(["female", "male"], 3000),
            "age": rng.integers(50, 90, 3000),
            "bmi": rng.uniform(18, 45, 3000),
            "survey_weight": rng.integers(100, 900, 3000),
            "region": np.where(stratum < 3, "north", "south"),
        }
    )
    signs = np.where(psu < 15, 1, -1)[:, None]
    designs = {
        "jkn": ("replicate_scales = 1", 1 + signs * np.equal.outer(stratum, range(15))),
        "brr": ("", 1 + signs * hadamard(16)[stratum + 1]),
        "jk1": ("", np.not_equal.outer(psu, range(30)) * 30 / 29),
    }
    study = ministry_study(tmp_path, "draws = 0\nrisk_sets = ['gbmc_2016']")
    for method, (keys, factors) in designs.items():
        weights = pd.DataFrame(factors).mul(people["survey_weight"], axis=0).add_prefix("r_")
        keys += f"\nby = 'region'\nreplicate_weights = 'r_*'\nreplicate_method = '{method}'"
        study += ministry_survey(tmp_path, method, people.join(weights), keys)
    warehouse = build(tmp_path, study)
    for table in ("samples", "prevalence", "prevalence_totals"):
        sql = f"select distinct survey_id, degrees_of_freedom from {table} where subgroup = 'north'"
        found = query(warehouse, f"{sql} order by all").to_numpy().tolist()
        assert found == [["brr", 3], ["jk1", 5], ["jkn", 3]]
