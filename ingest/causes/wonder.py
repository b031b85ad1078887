"""Deaths by cause in an export of CDC WONDER's: by code, by chapter or by its 113 causes."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.causes.icd import codes_in
from lifegap.ingest.causes.tables import TOTAL, CauseTable, tables_of
from lifegap.ingest.errors import Advice, quoted
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.sheets import Sheet
from lifegap.ingest.wonder import Export, subject_of

_RIGHT_QUERY = (
    "Export every underlying cause, grouped by Sex, an age group and one of: Cause of death, ICD "
    "Sub-Chapter, ICD-10 113 Cause List."
)


def _labels(export: Export, name: str) -> pd.Series:
    """Return each row's label with its codes, which the 113 causes have in their names."""
    if "113" in name:
        return export.batch.texts(name).to_pandas().fillna(TOTAL)
    labels = export.batch.texts(f"{name}_code").to_pandas()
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
    column = export.column("cause")
    if not column or [subject_of(name) for name in export.groupings].count("cause") > 1:
        raise export.error("it is not grouped by one list of causes")
    rows = export.rows(can_pool=True).dropna(subset=["place", "group"])
    rows = rows.assign(
        population=(rows["place"].replace("", "USA") + " " + rows["group"]).str.strip(),
        last_year=rows["year"],
        label=_labels(export, column),
    )
    problem = "WONDER's causes of {} are provisional, and many deaths still await theirs"
    warnings = [
        Advice(problem.format(year), "Export them again once they are final.")
        for year in export.provisional_years
    ]
    file = FileRead(sheet.source, "cdc_wonder", len(export.batch), tuple(warnings))
    return tables_of(export.batch, rows, file, is_flat="113" not in column)
