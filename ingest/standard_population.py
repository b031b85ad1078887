"""A standard population: people by single age or by age group."""

import pandas as pd

from lifegap.ingest.files import FileRead, SourceFile
from lifegap.ingest.ranges import check_ranges
from lifegap.ingest.tables import Table

_COLUMNS = ("age_start", "age_end", "population")


def read_standard_population(source: SourceFile) -> tuple[pd.DataFrame, FileRead]:
    table = Table(source, _COLUMNS)
    table.require(_COLUMNS)
    batch = table.whole()
    batch.required("age_start")
    people = batch.required("population", can_be_thousands=True)
    batch.refuse(people <= 0, "population", "is not a number of people", "Use a number above 0.")
    rows = pd.DataFrame(
        {"age_start": batch.ages("age_start"), "age_end": batch.ages("age_end"), "people": people}
    )
    check_ranges(batch, rows, "age_start", "age_end", "age range")
    return rows, FileRead(source, "standard_population", len(batch))
