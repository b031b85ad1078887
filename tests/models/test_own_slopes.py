"""A user's own risks per 5 units of BMI, by cause and not."""

import numpy as np
import pytest

from fixtures.by_disease import (
    BRAZIL_AND_INDIA,
    MORTALITY,
    SETTINGS,
    exported,
    survey_of,
    write_mortality,
)
from lifegap.ingest.published.risks import read_risks
from lifegap.ingest.tables.reshaping.shape import Hints
from support import build, query, refusal, write

# But for the first, each is at the middle of a step, where the risk is the slope's own.
BMIS = np.array([23, 26.25, 31.25, 36.25])
SLOPES = """risk_set,cause,sex,per_5_units,lower_95,upper_95
whole,,all,1.3,1.2,1.4
parts,Ischemic heart disease,all,1.5,1.4,1.6
parts,type 2 diabetes,female,2.5,2.0,3.0
parts,type 2 diabetes,male,2.0,1.5,2.5
"""


def fraction(ratio):
    return 1 - 1 / np.mean(ratio ** (np.maximum(BMIS - 25, 0) / 5))


def test_slopes_give_the_deaths_of_a_plain_calculation(shared, tmp_path):
    export = shared / "data" / BRAZIL_AND_INDIA
    counts = exported(export)
    write_mortality(tmp_path, counts)
    write(tmp_path / "own.csv", SLOPES)
    study = f"""{SETTINGS}
        draws = 40
        risk_sets = ["whole", "parts"]
        {MORTALITY}
        [[causes]]
        path = '{export}'
        [[risk_set]]
        path = "own.csv"
        {survey_of(tmp_path, "Brazil", np.repeat(BMIS, 10))}
    """
    sql = """from estimates where measure = 'attributable_deaths' and level = 'all'
        and age_start is null and sex <> 'both' and cause <> 'other'"""
    rows = query(build(tmp_path, study), sql).set_index(["sex", "risk_set", "cause"]).sort_index()
    adults = counts.query("location == 'Brazil' and 20 <= age < 90")
    for sex, diabetes_ratio in {"female": 2.5, "male": 2.0}.items():
        deaths = adults[adults["sex"] == sex].groupby("cause")["Deaths"].sum()
        heart = fraction(1.5) * deaths["Ischemic heart disease"]
        diabetes = fraction(diabetes_ratio) * deaths["Diabetes mellitus"]
        assert rows.loc[sex]["estimate"].to_dict() == pytest.approx(
            {
                ("whole", "all causes"): fraction(1.3) * deaths["All causes"],
                ("parts", "ischaemic heart disease"): heart,
                ("parts", "type 2 diabetes"): diabetes,
                ("parts", "all causes"): heart + diabetes,
            },
            rel=0.001,
        )
    assert rows["marks"].str.contains("risk_approximated").all()
    assert rows["interval_includes"].str.contains("risks").all()


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ("per_5_units\n29\n", "is no likely ratio for 5 units of BMI"),
        ("per_5_units\n0.25\n", "such as 1.29 for 29% more"),
        ("per_5_units\n-0.1\n", "not its log"),
        ("per_5_units,lower_95,upper_95\n1.3,1.4,1.5\n", "line 2"),
        ("age,per_5_units\n40-59,1.4\n50-69,1.3\n", "overlap"),
        ("cause,per_5_units\nall causes,1.3\nstroke,1.4\n", "Put them in two risk sets"),
        ("cause,icd10,per_5_units\nA,I20-I25,1.3\nB,I25,1.4\n", "overlap, at I25"),
    ],
)
def test_a_slope_that_cannot_be_used_is_refused(tmp_path, table, words):
    assert words in refusal(read_risks, write(tmp_path / "own.csv", table))


def test_an_entry_may_give_the_sex_only_of_a_table_that_has_none(tmp_path):
    women = Hints(sex="female")
    source = write(tmp_path / "own.csv", "per_5_units\n1.3\n")
    assert read_risks(source, hints=women).rows["sex"].tolist() == ["female"]
    source = write(tmp_path / "both.csv", "sex,per_5_units\nfemale,1.3\nmale,1.4\n")
    assert "Remove filter and sex" in refusal(read_risks, source, hints=women)
