"""Any table of deaths that has a column of causes: their codes, their names, or both."""

from collections.abc import Iterator

import numpy as np

from lifegap.ingest.causes.names import is_all_causes
from lifegap.ingest.causes.tables import CauseTable, tables_of
from lifegap.ingest.errors import InputError
from lifegap.ingest.mortality import plain
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.tables.reshaping.layout import Layout
from lifegap.ingest.tables.reshaping.shape import Shape

SHAPE = Shape(
    keys=(*plain.SHAPE.keys, "cause", "icd10"),
    statistics=("deaths",),
    anchors=("cause", "icd10"),
    aliases={name: key for name, key in plain.ALIASES.items() if key in plain.SHAPE.keys},
)


def read(layout: Layout, options: TableOptions) -> Iterator[CauseTable]:
    """Return the tables of each population, period and sex. An unnamed population is named ""."""
    if layout.stated_keys.isdisjoint(plain.SHAPE.anchors):
        raise InputError(layout.source, "its deaths are not by age", "Add a column age.")
    tidy, rows, periods, _ = plain.keyed_rows(layout, options)
    batch = tidy.batch
    names, codes = (batch.texts(name).to_pandas().astype(object) for name in ("cause", "icd10"))
    totals = [name for name in names.dropna().unique() if is_all_causes(name)]
    labels = (names + " (" + codes.mask(names.isin(totals)) + ")").fillna(names).fillna(codes)
    batch.refuse(labels.isna().to_numpy(), "cause", "is no cause", "Fill it in.")
    deaths = batch.numbers("deaths", can_be_thousands=True)
    batch.refuse(deaths < 0, "deaths", "is not a count", "Mend the cell.")
    is_used = (rows["sex"] != "all") & rows["age_start"].notna()
    remedy = "Give 0 if nobody died. If it is not known, remove the row: it then counts as other."
    batch.refuse(np.isnan(deaths) & is_used.to_numpy(), "deaths", "is no count", remedy)
    # A bare age runs to the next, and the last is open.
    starts = np.unique(rows["age_start"].dropna())
    following = rows["age_start"].map(dict(zip(starts, [*starts[1:], np.nan], strict=False)))
    rows = rows.assign(
        age_end=rows["age_end"].mask(rows["is_bare"], following),
        population=(rows["place"] + " " + rows["group"]).str.strip(),
        first_year=periods[:, 0],
        last_year=periods[:, 1],
        label=labels,
        deaths=deaths,
    )
    return tables_of(batch, rows[rows["sex"] != "all"], tidy.record("cause_table"))
