"""Any table of BMI shares, by class or cumulative."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd
import pyarrow as pa

from lifegap.ingest.countries import iso_code
from lifegap.ingest.errors import Advice, InputError, LayoutError, listed, quoted, suggestion
from lifegap.ingest.mistakes import Mistake
from lifegap.ingest.populations import same_population
from lifegap.ingest.published.shares import (
    BAND,
    ROUNDING,
    Shares,
    checked_shares,
    chosen_year,
    read_shares,
)
from lifegap.ingest.tables.age_ranges import BOUNDS, read_ages
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.bmi_classes import read_bmi_classes
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.ranges import refuse_rows, subtotals
from lifegap.ingest.tables.reshaping.finding import required_layouts
from lifegap.ingest.tables.reshaping.rows import Tidy, flag_notes, reshaped
from lifegap.ingest.tables.reshaping.shape import NO_HINTS, Hints, Naming, Shape
from lifegap.ingest.tables.values import Floats, as_code, parse_numbers
from lifegap.ingest.tables.vocabulary import BMI_MEASURES, read_sexes

_PLAIN = ("sex", *BOUNDS, "bmi_from", "bmi_below", "share")
_CLASS = ["bmi_from", "bmi_below"]
SHAPE = Shape(
    keys=(
        *_PLAIN[:-1],
        "age",
        "bmi",
        "population",
        "region",
        "year",
        "bmi_measure",
        "is_age_standardized",
    ),
    statistics=("share", "lower_95", "upper_95", "respondents"),
    anchors=("bmi", "bmi_from"),
    aliases={"gender": "sex", "age_group": "age", "country": "region"},
    pick=lambda held: set(held) if "share" in held else set(),
)


def _loosely(batch: Batch) -> Floats:
    """Return the shares, with NaN for whatever is not a number."""
    return parse_numbers(batch.texts("share"), None, False).values


def _ages(batch: Batch) -> pd.DataFrame:
    """Return the age bounds. Refuse lone ages such as 50 and 60, whose groups have no end."""
    ages = read_ages(batch)
    lone = ages["age_start"][ages["is_bare"]]
    is_single = lone.isin(lone + 1) | lone.isin(lone - 1)
    remedy = "Write it like 50-59, or give age_start and age_end."
    refuse_rows(batch, ~is_single, "it does not say where this age group ends", remedy)
    return ages[BOUNDS]


class _Table:
    """One file or sheet. Only the rows that a survey takes are read."""

    def __init__(self, tidy: Tidy) -> None:
        self.tidy, self.source, batch = tidy, tidy.batch.source, tidy.batch
        if "sex" not in batch.columns:
            remedy = 'If it is of one sex, say so in the survey: sex = "female". Or add the column.'
            raise LayoutError(self.source, "there is no column 'sex'", remedy)
        if batch.columns.keys().isdisjoint({"age", "age_start"}):
            raise LayoutError(self.source, "there is no column 'age_start'", "Add or name it.")
        self._is_by_country = "population" not in batch.columns
        names = pd.Series(batch.names("region" if self._is_by_country else "population"))
        self.populations = names.groupby(names).indices
        # Under its plain name a share is a fraction, and a slip of 25 for 0.25 is refused.
        may_be_percent = tidy.headings["share"].naming > Naming.ALIAS
        self._whole = 100 if may_be_percent and (_loosely(batch) > 1).any() else 1

    def of_population(self, population: str | None) -> tuple[Batch, list[str]]:
        held = sorted(self.populations)
        if not held or (len(held) == 1 and population is None):
            return self.tidy.batch, []
        # Eurostat gives a code and a name together, as in "SE:Sweden".
        for part in (slice(None), slice(-1, None), slice(1)):
            labels = {":".join(name.split(":")[part]): name for name in reversed(held)}
            if found := same_population(population or "", labels):
                return self.tidy.batch.take(pa.array(self.populations[labels[found]])), []
        if len(held) == 1 and self._is_by_country:
            problem = f"its table is of {quoted(held[0])}, and is taken for {population}"
            remedy = f'If that is right, set country = "{held[0]}".'
            if iso_code(held[0]) and iso_code(population or ""):
                return self.tidy.batch, [Mistake("other_country", problem, remedy)]
            return self.tidy.batch, [Advice(problem, remedy)]
        problem = (
            f"it has no rows for the survey's population ({population}); it has {listed(held, 40)}"
        )
        raise InputError(
            self.source,
            problem if population else f"it holds several populations: {listed(held, 40)}",
            f"{suggestion(population or '', held)}Set the survey's population, or its country, to "
            f'one of them, as in country = "{held[0]}".',
        )

    def _keys(self, batch: Batch, measure: str | None) -> pd.DataFrame:
        """Return the keys of the rows that are not totals, and are of the survey's `measure`."""
        batch.filled("sex", "a sex")
        rows = _ages(batch).assign(
            bmi_measure=batch.keywords("bmi_measure", BMI_MEASURES),
            sex=read_sexes(batch, can_be_all=True),
            **read_bmi_classes(batch),
            is_age_standardized=batch.flags("is_age_standardized"),
            share=_loosely(batch) / self._whole,
            year=as_code(batch.texts("year")).to_pandas(),
        )
        is_total = (rows["sex"] == "all") | rows["age_start"].isna()
        if is_total.all():
            read_sexes(batch)
            read_ages(batch, "Give the shares by age.")
        rows, is_unsaid = rows[~is_total], rows["bmi_measure"][~is_total].isna()
        if not measure:
            remedy = (
                'Set bmi_measure = "measured" or "self_reported" in the study, or add that column.'
            )
            refuse_rows(batch, is_unsaid, "it does not say how BMI was obtained", remedy)
            return rows
        of_measure = rows[is_unsaid | (rows["bmi_measure"] == measure)]
        if of_measure.empty:
            held = listed(rows["bmi_measure"].unique())
            problem = f"the survey's bmi_measure is {measure}, but the table has only {held}"
            raise InputError(self.source, problem, "Change or remove bmi_measure in the study.")
        return of_measure.assign(bmi_measure=measure)

    def _of_year(
        self, batch: Batch, rows: pd.DataFrame, year: int | None
    ) -> tuple[pd.DataFrame, list[str]]:
        has_years = rows["year"].nunique() > 1
        if year is None and not (has_years and rows.duplicated([*BAND, "bmi_from"]).any()):
            return rows, []
        remedy = "Give every row its year, or remove the survey's year."
        refuse_rows(batch, rows["year"].isna(), "stands where a year is needed", remedy, "year")
        chosen, warnings = chosen_year(self.source, rows["year"].unique(), year)
        return rows[rows["year"] == chosen], warnings

    def shares(
        self, population: str | None, measure: str | None, year: int | None, ages: range
    ) -> Shares:
        batch, warnings = self.of_population(population)
        rows = _with_shares(batch, self._keys(batch, measure), ages)
        if rows.empty:
            raise InputError(self.source, "it has no shares for the survey", "Choose other rows.")
        rows, of_year = self._of_year(batch, rows, year)
        rows = _finest(rows.drop(columns="year"))
        batch = batch.take(pa.array(rows.index.to_numpy()))
        batch.filled("share", "a number", "Fill it in, or leave its ages out of age_groups.")
        respondents = batch.numbers("respondents", can_be_thousands=True)
        batch.refuse(respondents < 0, "respondents", "is negative", "Mend or empty the cell.")
        shares = read_shares(batch, self._whole)
        rows, more = checked_shares(
            batch, rows.reset_index(drop=True).assign(**shares, respondents=respondents)
        )
        notes = [*self.tidy.notes, *flag_notes(batch)]
        return Shares(rows, [self.tidy.record("bmi_table")], notes, warnings + of_year + more)


def _with_shares(batch: Batch, rows: pd.DataFrame, ages: range) -> pd.DataFrame:
    """Return the rows without each sex and age that has no shares, or has gaps outside `ages`."""
    is_empty = batch.texts("share").is_null().to_numpy(False)[rows.index]
    marked = rows.assign(is_empty=is_empty, is_bad=rows["share"].isna())
    bands = marked.groupby([*BAND, "age_end", "year"], dropna=False)
    is_outside = (rows["age_end"] <= ages.start) | (rows["age_start"] >= ages.stop)
    is_spare = bands["is_empty"].transform("all") | (bands["is_bad"].transform("any") & is_outside)
    return rows[~is_spare]


def _finest(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows without subtotals, and without a withheld class that holds hardly anyone."""
    rows = rows[~subtotals(rows, BOUNDS, ["bmi_measure", "sex"])]
    rows = rows[~subtotals(rows, _CLASS, BAND)]
    is_whole = (rows.groupby(BAND)["share"].transform("sum") - 1).abs() <= ROUNDING
    return rows[rows["share"].notna() | ~is_whole]


class ShareFile:
    """A table, or one for each sex. It is reshaped once, for any number of surveys."""

    def __init__(self, sources: Sequence[Source], hints: Hints = NO_HINTS) -> None:
        layouts = required_layouts(sources, SHAPE, replace(hints, statistic="share"), _PLAIN)
        self._tables = [_Table(reshaped(layout)) for layout in layouts]

    @property
    def populations(self) -> list[str]:
        return sorted({name for table in self._tables for name in table.populations})

    def years(self, population: str | None) -> set[int]:
        """Return the years in which the table has rows for `population`."""
        batches = [table.of_population(population)[0] for table in self._tables]
        years = (batch.years("year") for batch in batches if "year" in batch.columns)
        return {int(year) for column in years for year in set(column)}

    @property
    def tells_measure(self) -> bool:
        return "bmi_measure" in self._tables[0].tidy.batch.columns

    def shares(
        self,
        population: str | None,
        measure: str | None,
        year: int | None,
        ages: range = range(130),
    ) -> Shares:
        """Return one survey's rows. `measure` picks by bmi_measure, or fills it in where absent."""
        parts = [table.shares(population, measure, year, ages) for table in self._tables]
        return Shares(
            pd.concat([part.rows for part in parts], ignore_index=True),
            [file for part in parts for file in part.files],
            [note for part in parts for note in part.notes],
            [warning for part in parts for warning in part.warnings],
            listed(dict.fromkeys(table.source.name for table in self._tables)),
        )
