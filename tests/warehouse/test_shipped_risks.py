"""A build takes the built-in risks as they stand, so the reader checks them here."""

import pandas as pd
import pytest

from lifegap import shipped
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.published.risks import read_risks
from lifegap.load.shipped_risks import read_shipped


@pytest.mark.parametrize("path", [shipped.RISK_CATEGORIES, shipped.INFERRED_RISKS])
def test_the_reader_accepts_them_and_changes_nothing(path):
    checked, taken = read_risks(SourceFile(path)), read_shipped(path)
    rows = taken.rows.reindex(columns=checked.rows.columns)
    pd.testing.assert_frame_equal(rows, checked.rows, check_dtype=False, check_exact=True)
    assert taken.files == checked.files
