"""The inferred risks, and the evidence for the reasons that the scorecard gives."""

import numpy as np
import pandas as pd
import pytest

import infer_preston_stokes_risks
from lifegap import shipped
from lifegap.results.labels import INFERRED_RISKS
from lifegap.verify.built import Built
from lifegap.verify.needs import BUILT_IN
from lifegap.verify.papers import preston_stokes_2010 as paper
from support import query, value


def test_the_script_remakes_the_inferred_risks():
    paths = (shipped.INFERRED_RISKS, shipped.LEFT_OUT_FRACTIONS)
    for fresh, path in zip(infer_preston_stokes_risks.infer(), paths, strict=True):
        kept = pd.read_csv(path, comment="#").select_dtypes("float")
        assert fresh[kept.columns].to_numpy(float) == pytest.approx(kept, abs=1e-4, nan_ok=True)


def test_the_inferred_curves_never_fall_and_have_the_papers_optima(built_in):
    rows = query(built_in, f"from relative_risks where risk_set = '{INFERRED_RISKS}'")
    assert (rows.groupby(["sex", "age_start"])["relative_risk"].diff().dropna() >= 0).all()
    assert rows.query("is_target")["bmi_from"].tolist() == [22.5, 22.5, 25, *[22.5] * 4, 20]


def test_only_the_built_in_study_has_them_unasked_and_they_are_labelled(built_in, us):
    sql = f"from risk_sets where risk_set = '{INFERRED_RISKS}'"
    assert query(us, sql).empty
    row = value(built_in, sql)
    assert (row["is_inferred"], row["is_headline"]) == (True, False)
    assert "inferred" in row["marks"].split(",")


def test_rows_that_rest_on_the_fit_are_not_counted_as_matches(built_in):
    rows = [row for row in paper.rows(Built({BUILT_IN: built_in})) if "inferred" in row.source]
    assert len(rows) == 36 + 36 + 1
    assert {(row.status, row.is_independent) for row in rows} == {("differs", False)}
    assert rows[-1].figure == "mean absolute error"
    assert rows[-1].value < 0.04


def test_table_1s_us_rows_fit_a_younger_standard(us):
    keys = ["bmi_measure", "sex", "bmi_from"]
    printed = pd.read_csv(paper.TABLE_1, comment="#").query("population == 'USA'").set_index(keys)
    rows = query(
        us, "select *, bmi_at_least as bmi_from from prevalence where not is_age_standardized"
    )
    by_age = rows.pivot(index=keys, columns="age_start", values="prevalence").loc[printed.index]
    # Millions in the US of 2000, and per cent of WHO's standard.
    stated, younger = (
        np.abs(np.average(by_age, axis=1, weights=weights) - printed["share"]).mean()
        for weights in ([30.5, 20.1, 16.1, 7.7], [9.92, 6.68, 3.73, 1.35])
    )
    assert younger < 0.6 * stated


def test_one_slope_is_too_steep_for_women_in_their_fifties_as_well_as_in_their_eighties(built_in):
    rows = pd.DataFrame(map(vars, paper.rows(Built({BUILT_IN: built_in}))))
    women = rows[rows["source"].str.startswith("Table 2") & rows["figure"].str.endswith("women")]
    sums = women.groupby("source")[["ours", "printed"]].sum()
    fifties, sixties, _, eighties = sums["ours"] / sums["printed"]
    assert sixties == pytest.approx(1, abs=0.1)
    assert min(fifties, eighties) > 1.25
