"""Deaths by cause in an export of CDC WONDER's: by code, by chapter or by its 113 causes."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.causes.assembling import checked, grids_of
from lifegap.ingest.causes.icd import codes_in
from lifegap.ingest.causes.tables import DEATHS, TOTAL, CauseTable
from lifegap.ingest.errors import Advice, quoted
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.sheets import Sheet
from lifegap.ingest.tables.values import plain_name
from lifegap.ingest.wonder import Export, subject_of

_RIGHT_QUERY = (
    "Export every underlying cause, grouped by Sex, an age group and one of: Cause of death, ICD "
    "Sub-Chapter, ICD-10 113 Cause List."
)
# The last six months' injuries and sudden deaths are withheld, and have the code 999-999.
_WITHHELD = "Injuries that WONDER withholds (S00-T98)"
_LAG = "6 month lag"


def _finest_list(export: Export) -> tuple[str, list[str]]:
    """Return the column of causes, and the broader ones beside it, as chapters beside codes."""
    names = [plain_name(name) for name in export.groupings if subject_of(name) == "cause"]
    if not names or (names[1:] and any("113" in name for name in names)):
        raise export.error("it is not grouped by one list of causes")
    finest, *broader = sorted(names, key=lambda name: ("chapter" in name, "sub" not in name))
    return finest, broader


def _labels(export: Export, name: str) -> pd.Series:
    """Return each row's label with its codes, which the 113 causes have in their names."""
    names = export.batch.texts(name).to_pandas()
    labels = names if "113" in name else export.batch.texts(f"{name}_code").to_pandas()
    labels = labels.mask(names.str.contains(_LAG, na=False), _WITHHELD)
    if "113" not in name:
        unknown = [label for label in labels.dropna().unique() if codes_in(label) is None]
        is_unknown = labels.isin(unknown).to_numpy()
        export.batch.refuse(is_unknown, f"{name}_code", "is no code of ICD-10", _RIGHT_QUERY)
    return labels.fillna(TOTAL)


def read(sheet: Sheet, header: int) -> Iterator[CauseTable]:
    export = Export.of(sheet, header, _RIGHT_QUERY)
    for name in (*export.groupings, *export.filters):
        if not subject_of(name) or (subject_of(name) == "cause" and name in export.filters):
            problem = f"it is split or narrowed by {quoted(name)}, and shares need each death once"
            raise export.error(problem)
    column, broader = _finest_list(export)
    rows = export.rows(can_pool=True).dropna(subset=["place", "group"])
    labels = _labels(export, column)
    for name in broader:
        is_subtotal = (labels == TOTAL) & export.batch.texts(name).is_valid().to_numpy(False)
        rows = rows.drop(labels.index[is_subtotal], errors="ignore")
    rows = rows.assign(
        population=(rows["place"].replace("", "USA") + " " + rows["group"]).str.strip(),
        last_year=rows["year"],
        label=labels,
        measure=DEATHS,
        value=rows[DEATHS],
    )
    problem = "WONDER's causes of {} are provisional, and many deaths still await theirs"
    warnings = [
        Advice(problem.format(year), "Export them again once they are final.")
        for year in export.provisional_years
    ]
    file = FileRead(sheet.source, "cdc_wonder", len(export.batch), tuple(warnings))
    for grid in grids_of(checked(export.batch, rows, file)):
        yield from grid.tables(is_flat="113" not in column)
