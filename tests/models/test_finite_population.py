"""The finite population correction, against R (tests/reference/finite_population.R)."""

import numpy as np
import pandas as pd
import pytest

import lifegap
from lifegap.analysis.bootstrap.surveys import survey_share_draws
from made_up_surveys import read_text
from support import REFERENCE, beside, build, query, refusal, write

OBESITY = "from prevalence_totals where bmi_at_least = 30 and not is_age_standardized"
TOP = "draws = 0\nrisk_sets = 'gbmc_2016'\n"


def people():
    return pd.read_csv(REFERENCE / "simulated_respondents.csv").assign(
        psus=lambda rows: rows["stratum"] + 2,
        fraction=lambda rows: rows["stratum"] / 10,
        persons=lambda rows: 100 * (rows["stratum"] + 1),
    )


def entry(id_, path, columns):
    return f"[[survey]]\nid = '{id_}'\npath = '{path}'\ncolumns = {{ {columns} }}\n"


def test_errors_match_r_whether_read_or_scanned(tmp_path):
    rows = people()
    rows.to_csv(tmp_path / "people.csv", index=False)
    rows[:400].to_parquet(tmp_path / "a.parquet")
    rows[400:].to_parquet(tmp_path / "b.parquet")
    ways = {"psus": "", "fraction": "", "persons": ", psu = false"}
    study = TOP + "".join(
        entry(name + ending, path, f"fpc = '{name}'{more}")
        for name, more in ways.items()
        for ending, path in (("", "people.csv"), ("_scanned", "*.parquet"))
    )
    expected = pd.read_csv(REFERENCE / "finite_population.csv")
    expected = pd.concat([expected, expected.assign(survey_id=expected["survey_id"] + "_scanned")])
    found = beside(build(tmp_path, study), OBESITY, expected, ["survey_id"])
    for column in ("prevalence", "standard_error"):
        assert found[column].tolist() == pytest.approx(found[f"{column}_expected"], abs=1e-10)


def test_four_psus_of_eight(shared, tmp_path):
    study = shared / "cases/finite_population/lifegap.toml"
    row = query(lifegap.build(study, out=tmp_path / "a.duckdb"), OBESITY).iloc[0]
    assert (round(100 * row["prevalence"], 2), round(100 * row["standard_error"], 2)) == (
        31.65,
        2.12,
    )


@pytest.mark.parametrize("has_psus", [True, False])
@pytest.mark.parametrize("fraction", [0, 0.75, 1])
def test_the_draws_have_the_variance_of_sampling_without_replacement(has_psus, fraction):
    counts = [1] * 400 if has_psus else [100, 300]
    cells = pd.DataFrame(
        {
            "psu": range(400) if has_psus else None,
            "bmi_bin": [0] * 100 + [1] * 300 if has_psus else [0, 1],
            **dict.fromkeys(("respondents", "weight", "squared_weight"), counts),
            **dict.fromkeys(("survey_id", "bmi_measure", "stratum", "by_value"), "a"),
            **dict.fromkeys(("domain_id", "whole_domain_id"), 1),
            "units": 400,
            "degrees_of_freedom": 399,
            "sampled_fraction": fraction,
            "is_single_psu_adjusted": True,
        }
    )
    corrected = pd.DataFrame(columns=["population", "format"])
    drawn = survey_share_draws(cells, {}, corrected, 2, 4000, 1)
    shares = np.array(drawn["shares"].to_pylist())[1:, 0]
    assert shares.std() == pytest.approx(np.sqrt((1 - fraction) * 0.25 * 0.75 / 399), rel=0.04)


@pytest.mark.parametrize(
    ("fpc", "words"),
    [
        ("psu + 5", "its fpc varies within a stratum, in stratum 1"),
        ("stratum * 0 + 2", "its fpc is less than the number sampled"),
        ("(stratum == 2) * 8 + 0.5", "its fpc mixes fractions with counts"),
    ],
)
def test_an_fpc_that_cannot_be_is_refused(tmp_path, fpc, words):
    write(tmp_path / "people.csv", people().eval(f"n = {fpc}").to_csv())
    assert words in refusal(build, tmp_path, TOP + entry("s", "people.csv", "fpc = 'n'"))


def test_an_fpc_is_read_only_if_named_and_then_needed_in_every_row(tmp_path):
    text, keys = "sex,age,bmi,fpc\nf,55,25,8\nm,60,30,\n", "columns = { fpc = 'fpc' }"
    assert "fpc" not in read_text(tmp_path, text)
    assert "line 3, column 'fpc': an empty cell" in refusal(read_text, tmp_path, text, keys)
    write(tmp_path / "more.csv", text + "f,70,22,8\n")
    assert "pool_with" in refusal(read_text, tmp_path, text, keys + "\npool_with = 'more.csv'")
