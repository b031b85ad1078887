"""A build takes the built-in risks as they stand, so the reader checks them here."""

import pandas as pd
import pytest

from lifegap import shipped
from lifegap.ingest.causes.diseases import disease_named
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.published.risks import read_risks
from lifegap.load.shipped_risks import read_shipped
from support import CHECKOUT


@pytest.mark.parametrize("path", [shipped.RISK_CATEGORIES, shipped.INFERRED_RISKS])
def test_the_reader_accepts_them_and_changes_nothing(path):
    checked, taken = read_risks(SourceFile(path)), read_shipped(path)
    rows = taken.rows.reindex(columns=checked.rows.columns)
    pd.testing.assert_frame_equal(rows, checked.rows, check_dtype=False, check_exact=True)
    assert taken.files == checked.files


def test_the_risks_by_disease_are_the_published_tables(shared):
    published = pd.read_csv(shared / "figures/gbd_2019_bmi_relative_risks.csv")
    sexes = {"Males": ["male"], "Females": ["female"], "Both": ["female", "male"]}
    expected = {
        (disease_named(name).name, sex, row.age_start): (row.rr, row.rr_lower, row.rr_upper)
        for row in published.itertuples()
        for name in [row.cause.partition(" (")[0]]
        for sex in sexes[row.sex]
    }
    found = {
        (row.cause, sex, age): (row.per_5_units, row.lower_95, row.upper_95)
        for row in pd.read_csv(shipped.RISKS_BY_DISEASE).fillna({"age_end": 100}).itertuples()
        for sex in (["female", "male"] if row.sex == "all" else [row.sex])
        for age in range(row.age_start, int(row.age_end), 5)
    }
    assert {key: found.get(key) for key in expected} == expected
    assert len({cause for cause, _, _ in found}) == 37
    # Where the table has no risk, as for kidney disease under 35, there is no excess.
    assert {found[key][0] for key in found.keys() - expected.keys()} == {1}


def test_the_reference_life_table_is_the_published_one(shared):
    published = pd.read_csv(shared / "figures/gbd_2019_reference_life_table.csv")
    found = pd.read_csv(shipped.REFERENCE_LIFE_TABLE)
    pd.testing.assert_frame_equal(found, published, rtol=0, atol=5e-5)


def test_the_guide_names_every_disease_as_the_gbd_tool_does():
    guide = (CHECKOUT / "docs/reference/cause-files.md").read_text("utf-8")
    table = guide.partition("| Group | Causes in the tool |\n|---|---|\n")[2].partition("\n\n")[0]
    names = [name for line in table.splitlines() for name in line.split("|")[2].split(";")]
    ours = set(pd.read_csv(shipped.RISKS_BY_DISEASE)["cause"])
    assert sorted(disease_named(name.strip()).name for name in names) == sorted(ours)
