"""A published table of BMI shares, by class or cumulative."""

import pandas as pd

from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.published.shares import BmiTable, checked_shares, chosen_year, read_shares
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.ranges import read_bmi_bounds
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.values import as_code
from lifegap.ingest.tables.vocabulary import BMI_MEASURES, read_sexes

_REQUIRED = ("sex", "age_start", "age_end", "bmi_from", "bmi_below", "share")
_OPTIONAL = (
    "respondents",
    "lower_95",
    "upper_95",
    "bmi_measure",
    "is_age_standardized",
    "population",
    "year",
)


def _read_rows(batch: Batch) -> pd.DataFrame:
    batch.required("age_start")
    respondents = batch.numbers("respondents", can_be_thousands=True)
    batch.refuse(respondents < 0, "respondents", "is negative", "Mend or empty the cell.")
    return pd.DataFrame(
        {
            "bmi_measure": batch.keywords("bmi_measure", BMI_MEASURES),
            "sex": read_sexes(batch),
            "age_start": batch.ages("age_start"),
            "age_end": batch.ages("age_end"),
            **read_bmi_bounds(batch),
            **read_shares(batch),
            "respondents": respondents,
            "is_age_standardized": batch.flags("is_age_standardized"),
        }
    )


class ShareFile:
    """A table that is read once, however many surveys take their rows from it."""

    def __init__(self, source: SourceFile) -> None:
        table = Table(source, _REQUIRED + _OPTIONAL)
        table.require(_REQUIRED)
        self._batch = batch = table.whole()
        self.file = FileRead(source, "bmi_table", len(batch))
        self._rows = _read_rows(batch).assign(
            population=batch.names("population"), year=as_code(batch.texts("year")).to_pandas()
        )

    def shares(self, population: str | None, measure: str | None, year: int | None) -> BmiTable:
        """The rows of one survey. `measure` fills in for, or picks from, their bmi_measure."""
        rows = self._of_measure(self._of_population(population), measure)
        notes: list[str] = []
        keys = ["bmi_measure", "sex", "age_start", "bmi_from"]
        if year is not None or (rows["year"].nunique() > 1 and rows.duplicated(keys).any()):
            is_empty = rows["year"].isna().reindex(self._rows.index, fill_value=False).to_numpy()
            remedy = "Give every row its year, or remove the survey's year."
            self._batch.refuse(is_empty, "year", "stands where a year is needed", remedy)
            chosen, notes = chosen_year(self.file.source, set(rows["year"]), year)
            rows = rows[rows["year"] == chosen]
        table = checked_shares(self._batch, rows.drop(columns=["population", "year"]))
        return BmiTable(table.rows, notes + table.notes)

    def _of_population(self, population: str | None) -> pd.DataFrame:
        held = sorted(self._rows["population"].dropna().unique())
        if not held or (len(held) == 1 and population is None):
            return self._rows
        if population not in held:
            raise InputError(
                self.file.source,
                f"it has no rows for the survey's population ({population}); it has {listed(held)}",
                f"{suggestion(population or '', held)}Set the survey's population, or its country, "
                "to one of them.",
            )
        return self._rows[self._rows["population"] == population]

    def _of_measure(self, rows: pd.DataFrame, measure: str | None) -> pd.DataFrame:
        is_unsaid = rows["bmi_measure"].isna()
        if not measure and is_unsaid.any():
            raise InputError(
                self.file.source,
                "it does not say how BMI was obtained",
                'Set bmi_measure = "measured" or "self_reported" in the study, or add that column.',
                self._batch.place(is_unsaid.idxmax()),
            )
        own = rows[is_unsaid | (rows["bmi_measure"] == measure)]
        if measure and own.empty:
            held = listed(rows["bmi_measure"].unique())
            cause = f"the survey's bmi_measure is {measure}, but the table has only {held}"
            raise InputError(self.file.source, cause, "Change or remove bmi_measure in the study.")
        return own.assign(bmi_measure=measure) if measure else rows
