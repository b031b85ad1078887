"""Any table of deaths and population, of death rates or of death probabilities."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from math import inf

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from lifegap.ingest.errors import Advice, InputError, LayoutError, listed, quoted
from lifegap.ingest.mistakes import Mistake
from lifegap.ingest.mortality import captions, plain_values, survivors
from lifegap.ingest.mortality.plain_ages import POPULATION, finest, with_common_end, with_ends
from lifegap.ingest.mortality.plain_values import DATED, PEOPLE
from lifegap.ingest.mortality.series import READY, Series, TableOptions, series_rows
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.age_ranges import read_ages
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.periods import period_of
from lifegap.ingest.tables.reshaping.body import read_cells
from lifegap.ingest.tables.reshaping.finding import layouts_of
from lifegap.ingest.tables.reshaping.layout import Layout
from lifegap.ingest.tables.reshaping.rows import Tidy, flag_notes, reshaped
from lifegap.ingest.tables.reshaping.shape import Naming, Shape
from lifegap.ingest.tables.values import parse_numbers, plain_name
from lifegap.ingest.tables.vocabulary import SEXES, read_sexes
from lifegap.ingest.tables.words import is_word

STATISTICS = ("deaths", *PEOPLE, *READY, "survivors")
ALIASES = {"state": "region", "country": "region", "gender": "sex", "age_group": "age"}
ALIASES |= {"person_years": "exposure", "nmx": "death_rate", "mx": "death_rate"}
ALIASES |= {"nqx": "death_probability", "qx": "death_probability", "ex": "life_expectancy"}
BOTH_SEXES = "it is of both sexes together, and does not tell them apart"
_EVERYONE = ("all", "total", "all_races")


def _pick(held: Mapping[str, Naming]) -> set[str]:
    """Return which of the `held` statistics to read.

    A column that is recognised only by words in its heading gives way to counts, or else to a life
    table. Beside counts a rate may be rounded or standardised, and a life table's "deaths" are its
    dx. A table's own life expectancy is read to check ours against it.
    """
    named = {name for name, naming in held.items() if naming <= Naming.ALIAS}
    people = [name for name in PEOPLE if name in held]
    people = people if set(people) == set(DATED) else people[:1]
    counts = {"deaths", *people}.intersection(held)
    has_counts = "deaths" in counts and bool(people)
    ready = [name for name in READY if name in named]
    ready += ["survivors"] * (held.get("survivors") == Naming.STUDY)
    if not has_counts:
        ready += [name for name in (*reversed(READY), "survivors") if name in held]
        counts &= named if ready else counts
    ready.sort(key=lambda name: held[name] != Naming.STUDY)
    stated = ["life_expectancy"] if ready or has_counts else []
    return {*counts, *ready[:1], *stated}


SHAPE = Shape(
    keys=("region", "race", "year", "sex", "age", "age_start", "age_end"),
    statistics=(*STATISTICS, "life_expectancy"),
    anchors=("age", "age_start"),
    aliases=ALIASES,
    pick=_pick,
)


def _with_named_populations(layout: Layout, cells: Batch) -> Layout:
    """Return the layout with `population` as the region, if that column holds names or codes."""
    name = plain_name(layout.hints.columns.get("population", "population"))
    positions = [at for at, text in enumerate(layout.top.column_names) if plain_name(text) == name]
    if len(positions) != 1 or (position := positions[0]) in layout.keys.values():
        return layout
    values = cells.texts(str(position)).drop_null().unique()
    rest = {at: heading for at, heading in layout.value_columns.items() if at != position}
    statistics = {heading.statistic for heading in rest.values()}
    are_codes = 4 * len(values) <= len(cells) and not statistics.isdisjoint({"exposure", *READY})
    if not (rest and (are_codes or parse_numbers(values, None, False).is_malformed.all())):
        return layout
    others = [at for at in (*layout.others, layout.keys.get("region", position)) if at != position]
    return replace(
        layout, keys={**layout.keys, "region": position}, value_columns=rest, others=others
    )


def _sexes(batch: Batch, options: TableOptions) -> NDArray[np.object_]:
    """Return each row's sex, which is `all` for both sexes together or for an unknown sex."""
    if "sex" not in batch.columns:
        problem = "neither a column, its headings nor its title tells the sexes apart"
        remedy = 'In the study, give its one sex, sex = "female", or columns = { sex = "..." }.'
        raise LayoutError(batch.source, problem, remedy)
    if not options.codes:
        remedy = "Say which is which in the study: codes = { female = [2], male = [1] }."
        is_code = batch.is_among("sex", ["0", "1", "2", "H", "V"]) & (
            "sex" not in batch.value_labels
        )
        batch.refuse(is_code, "sex", "is a code, and codes for sex are never guessed", remedy)
        batch.filled("sex", "a sex", 'Fill it in or, if it means both, set codes = { all = "" }.')
        return read_sexes(batch, can_be_all=True)
    sexes = np.full(len(batch), None, object)
    if not options.codes.keys() & set(SEXES):  # the study names only what stands for both
        is_worded = ~batch.is_among("sex", options.codes["all"])
        sexes[is_worded] = _sexes(batch.where(is_worded), replace(options, codes={}))
    for sex in (*SEXES, "all"):
        sexes[batch.is_among("sex", [sex, *options.codes.get(sex, [])])] = sex
    remedy = "Add it to codes in the study, under female, male or all."
    batch.refuse(~sexes.astype(bool), "sex", "is not among the codes", remedy)
    return sexes


def _groups(batch: Batch) -> pd.Series:
    races = pd.Series(batch.names("race")).fillna("")
    everyone = [race for race in races.unique() if plain_name(race) in _EVERYONE]
    return races.mask(races.isin(everyone), "")


def _periods(
    layout: Layout, batch: Batch, options: TableOptions
) -> tuple[NDArray[np.int64], list[str]]:
    """Return each row's first and last year, and a note if they come from the table's title."""
    year, title = options.year, layout.titled("year") or ""
    if "year" not in batch.columns and year is not None:
        return np.full((len(batch), 2), year), []
    if "year" not in batch.columns and not title:
        columns = listed(map(quoted, layout.top.column_names))
        problem = f"it has no column 'year'; the columns are {columns}"
        raise InputError(layout.source, problem, "Add it, or set year in its entry of the study.")
    if "year" not in batch.columns:
        note = f"the year of {layout.source.name} is taken from its title or its sheet's name."
        return np.tile(period_of(title) or (), (len(batch), 1)), [note]
    stated = batch.filled("year", "a year") if "year" in layout.keys else batch.texts("year")
    label_indices, labels = pd.factorize(stated.fill_null(title or str(year)).to_numpy(False))
    periods = np.array([period_of(label) or (0, 0) for label in labels])[label_indices]
    batch.refuse(
        periods[:, 0] == 0, "year", "is not a year", "Write it as four digits, such as 2004."
    )
    if options.year is None:
        return periods, []
    if len(labels) > 1 or not periods[0, 0] <= options.year <= periods[0, 1]:
        problem = "it has its own years, so the study cannot give it a year"
        raise InputError(layout.source, problem, "Remove year here; a survey has mortality_year.")
    return np.full_like(periods, options.year), []


def _middle(periods: NDArray[np.int64]) -> NDArray[np.int64]:
    """Return the middle year of each period, or the later of its two middle years."""
    return np.asarray((periods.sum(axis=1) + 1) // 2)


def _of_periods(rows: pd.DataFrame, periods: NDArray[np.int64]) -> dict[int, str]:
    """Return a mistake for each year whose deaths are those of a period of several years.

    Such deaths are usually a sum over the period, and would be taken for one year's.
    """
    problem = "its deaths of {} are those of {}-{}, and would be taken as one year's"
    remedy = "If they are sums, divide the deaths and the population by the number of years."
    long = np.unique(periods[periods[:, 0] < periods[:, 1]], axis=0)
    years = zip(_middle(long).tolist(), long.tolist(), strict=True) if "deaths" in rows else []
    return {
        year: Mistake("several_years", problem.format(year, *period), remedy)
        for year, period in years
    }


def _record(tidy: Tidy) -> FileRead:
    """Return the table's record. Of the columns that matter, only that of causes can be unread."""
    record = tidy.record("mortality_table")
    mistakes = [
        Mistake("one_cause", warning.cause, warning.remedy)
        for warning in record.warnings
        if isinstance(warning, Advice)
    ]
    return replace(record, warnings=tuple(mistakes))


def _projection(layout: Layout, rows: pd.DataFrame) -> tuple[float, bool, list[str]]:
    """Return the first year that is known to be projected, whether earlier ones may be, and notes.

    No year that is not yet over can have been observed.
    """
    this_year = date.today().year
    if not (captions.is_projection(layout) or rows["year"].max() >= this_year):
        return inf, False, []
    if base := captions.base_year(layout):
        note = f"{layout.source.name} is {base}-based, so its later years are taken as projected."
        return min(base + 1, this_year), False, [note]
    return this_year, True, []


def _stated(rows: pd.DataFrame) -> dict[tuple[str, str], pd.DataFrame]:
    """Return each population's life expectancies, as its table gives them."""
    if "life_expectancy" not in rows:
        return {}
    given = rows[np.isfinite(rows["life_expectancy"])].rename(columns={"age_start": "age"})
    columns = ["year", "sex", "age", "life_expectancy"]
    return {key: of_one[columns] for key, of_one in given.groupby(POPULATION)}


def keyed_rows(
    layout: Layout, options: TableOptions
) -> tuple[Tidy, pd.DataFrame, NDArray[np.int64], list[str]]:
    """Return the tidy table, each row's keys, each row's first and last year, and notes."""
    cells = read_cells(layout)
    tidy = reshaped(_with_named_populations(layout, cells), cells)
    batch = tidy.batch
    periods, notes = _periods(layout, batch, options)
    rows = read_ages(batch).assign(
        sex=_sexes(batch, options),
        year=_middle(periods),
        place=pd.Series(batch.names("region")).fillna(""),
        group=_groups(batch),
    )
    return tidy, rows, periods, notes


def _read(layout: Layout, options: TableOptions) -> list[Series]:
    """Return a series for each population and race. An unnamed population has the name ""."""
    tidy, rows, periods, notes = keyed_rows(layout, options)
    batch, rows = tidy.batch, rows.assign(**plain_values.numbers(tidy, options))
    is_used = (rows["sex"] != "all") & rows["age_start"].notna()
    if not is_used.any() and "sex" not in layout.keys:
        return []  # the sheet or the file of both sexes, beside those of each
    if (rows["sex"] == "all").all():
        raise InputError(layout.source, BOTH_SEXES, "Get the table with women and men apart.")
    is_by_survivors = "survivors" in rows
    rows = survivors.with_ends(rows[is_used]) if is_by_survivors else rows[is_used]
    rows = finest(rows, list(tidy.headings))
    if rows.empty:
        problem = "it has no figures for one sex and one range of ages"
        raise InputError(layout.source, problem, "Give women and men apart, by age.")
    if passed := (~is_used).sum():
        notes.append(f"{passed:,} rows of totals or of unknown age are passed over.")
    rows, faults = plain_values.judged(rows)
    rows = survivors.with_probabilities(rows) if is_by_survivors else rows
    rows, warnings = with_ends(rows if set(READY) & set(rows) else with_common_end(rows))
    rows, faults = plain_values.closed(batch, rows, faults)
    dated = layout.hints.statistic or layout.titled("statistic")
    rows, caveats = plain_values.with_exposure(rows, dated)
    rows, of_table = plain_values.without_table_deaths(rows, tidy)
    record, notes = _record(tidy), [*tidy.notes, *notes, *flag_notes(batch)]
    of_periods, stated = _of_periods(rows, periods), _stated(rows)
    projected_from, may_be_projected = inf, False
    # People are counted by their age on one day, and may be projected past the last deaths.
    if {"deaths", *READY}.intersection(rows):
        of_table += captions.mistakes_in(layout)
        if options.projected_from is None:
            projected_from, may_be_projected, of_projection = _projection(layout, rows)
            notes += of_projection
    by_population = plain_values.by_population(batch, faults)
    return [
        Series(
            place,
            record,
            group_rows.drop(columns=POPULATION).reset_index(drop=True),
            group,
            notes,
            [*warnings[place, group], *of_table],
            caveats=caveats[place, group] | of_periods,
            faults=by_population[place, group],
            projected_from=projected_from,
            may_be_projected=may_be_projected,
            life_expectancies=stated.get((place, group)),
        )
        for (place, group), group_rows in series_rows(rows, POPULATION).groupby(POPULATION)
    ]


@dataclass(frozen=True)
class PlainTable:
    """A file's table, or one on each of its sheets. It is read when it is first called."""

    layouts: Sequence[Layout]
    options: TableOptions

    @cached_property
    def _series(self) -> list[Series]:
        return [one for layout in self.layouts for one in _read(layout, self.options)]

    def __call__(self) -> list[Series]:
        return self._series

    @property
    def has_sexes(self) -> bool:
        return any("sex" in layout.stated_keys or layout.titled("sex") for layout in self.layouts)

    @cached_property
    def counts(self) -> set[str]:
        """Return which of "deaths" and "people" its first rows show. Death rates count as both."""
        held = {name for layout in self.layouts for name in layout.statistics}
        is_long = any(
            is_word(layout.top.column_names[position], "statistic")
            for layout in self.layouts
            for position in layout.others
        )
        if not held.isdisjoint({*READY, "survivors", "life_expectancy"}) or (held and is_long):
            return {"deaths", "people"}
        return {"people" if name in PEOPLE else name for name in held}


def recognise(source: Source, options: TableOptions) -> PlainTable | None:
    layouts = layouts_of(source, SHAPE, options)
    return PlainTable(layouts, options) if layouts else None
