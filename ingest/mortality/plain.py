"""A plain table of deaths and population, of death rates or of death probabilities."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from lifegap.ingest.errors import InputError
from lifegap.ingest.mortality.plain_ages import LIFE_TABLE, POPULATION, with_common_end, with_ends
from lifegap.ingest.mortality.series import READY, Series, TableOptions, series_rows
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.age_ranges import read_ages
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.ranges import check_ranges, refuse_rows
from lifegap.ingest.tables.table import Table, is_table
from lifegap.ingest.tables.values import Floats, Mask, parse_numbers, plain_name
from lifegap.ingest.tables.vocabulary import SEXES, read_sexes

_KEYS = ("population", "region", "race", "year", "sex", "age", "age_start", "age_end")
COLUMNS = (*_KEYS, "deaths", "exposure", *READY, "life_expectancy")
# The column that each other name stands for. Of two for one column, the later is taken.
_OTHER_NAMES = {"state": "region", "country": "region", "gender": "sex", "age_group": "age"}
_OTHER_NAMES |= {"person_years": "exposure", "nmx": "death_rate", "mx": "death_rate"}
_OTHER_NAMES |= {"nqx": "death_probability", "qx": "death_probability", "ex": "life_expectancy"}
_HIGHEST_RATE = 2.0  # at which everyone dies within the year
_EVERYONE = ("all", "total", "all_races")
_NO_OPTIONS = TableOptions()


def recognise(source: Source, options: TableOptions = _NO_OPTIONS) -> Table | None:
    if not is_table(source):
        return None
    table = Table(source, [*COLUMNS, *_OTHER_NAMES], options.columns)
    taken = {plain_name(own) for own in options.columns.values()}
    renames = {
        name: other
        for other, name in _OTHER_NAMES.items()
        if name not in table and other in table and other not in taken
    }
    table = table.select({name: name for name in COLUMNS} | renames | dict(options.columns))
    has_counts = "deaths" in table and ("exposure" in table or "population" in table)
    if has_counts or any(name in table for name in READY):
        table.require(list(options.columns), "Mend columns in the [[mortality]] entry.")
        return table
    return None


def _counts_people(batch: Batch) -> bool:
    """Whether `population` holds numbers of people, and not the names or codes of populations."""
    if "population" not in batch.columns or "exposure" in batch.columns:
        return False
    if not any(name in batch.columns for name in READY):
        return True
    values = batch.texts("population").drop_null().unique()
    is_text = parse_numbers(values, None, False, False).is_malformed
    return 4 * len(values) > len(batch) and not is_text.all()


def _sexes(batch: Batch, options: TableOptions) -> NDArray[np.object_]:
    """Each row's sex; `all` in a row for both together."""
    if not options.codes:
        remedy = "Say which is which in [[mortality]]: codes = { female = [2], male = [1] }."
        is_code = batch.is_among("sex", ["0", "1", "2"]) & ("sex" not in batch.value_labels)
        batch.refuse(is_code, "sex", "is a code, and codes for sex are never guessed", remedy)
        batch.filled("sex", "a sex")
        return read_sexes(batch, can_be_all=True)
    sexes = np.full(len(batch), None, object)
    for sex in (*SEXES, "all"):
        sexes[batch.is_among("sex", options.codes.get(sex, []))] = sex
    remedy = "Add it to codes in the [[mortality]] entry, under female, male or all."
    batch.refuse(~sexes.astype(bool), "sex", "is not among the codes", remedy)
    return sexes


def _values(batch: Batch, is_used: Mask, options: TableOptions) -> dict[str, Floats]:
    """The statistics that the table has. Of a rate and a probability, the rate is taken."""
    columns = {name: name for name in ("deaths", "exposure") if name in batch.columns}
    if _counts_people(batch):
        columns["exposure"] = "population"
    columns |= next(({name: name} for name in READY if name in batch.columns), {})
    values = {}
    for name, column in columns.items():
        own = np.where(is_used, batch.numbers(column, can_be_thousands=name not in READY), 0)
        batch.refuse(np.isnan(own), column, "stands where a number is needed", "Fill it in.")
        batch.refuse(own < 0, column, "is negative", "Mend the cell.")
        values[name] = own / options.rate_per if name in READY else own
    remedy = "If it is per 1,000 or 100,000, say so in the [[mortality]] entry: rate_per = 1000."
    if "death_rate" in values:
        is_high = values["death_rate"] >= _HIGHEST_RATE
        batch.refuse(is_high, "death_rate", "is too high for a rate", remedy)
    elif "death_probability" in values:
        is_high = values["death_probability"] > 1
        batch.refuse(is_high, "death_probability", "is not a probability", remedy)
    else:
        # Among a handful of the very old, deaths can outnumber the person-years.
        is_high = values["deaths"] > np.maximum(_HIGHEST_RATE * values["exposure"], 30)
        remedy = "Give the population in people, not in thousands; or check the columns' order."
        batch.refuse(is_high, "deaths", "is more than twice its population", remedy)
    return values


def _closed(batch: Batch, rows: pd.DataFrame) -> pd.DataFrame:
    """The rows with a rate, or else nothing, in the place of an open group's probability of 1."""
    is_open = rows["age_end"].isna()
    if "death_rate" in rows:
        is_bad = is_open & (rows["death_rate"] == 0)
        remedy = "Pool the oldest ages, so that the last has some deaths."
        refuse_rows(batch, is_bad.sort_index(), "cannot close a life table", remedy, "death_rate")
    if "death_probability" not in rows:
        return rows
    dying, years_left = rows["death_probability"], rows["life_expectancy"]
    is_last = rows["age_start"] == rows.groupby(LIFE_TABLE)["age_start"].transform("max")
    is_open |= (dying == 1) & is_last
    is_bad = is_open != (dying == 1)
    remedy = "Only the last, open age has a probability of 1. If these are rates, name them so."
    refuse_rows(batch, is_bad.sort_index(), "does not fit its ages", remedy, "death_probability")
    return rows.assign(
        age_end=rows["age_end"].mask(is_open),
        death_probability=dying.mask(is_open),
        death_rate=1 / years_left.where(is_open & (years_left > 0)),
    )


def read(table: Table, options: TableOptions = _NO_OPTIONS) -> list[Series]:
    """A series for each population and race. That of a table that names none is named ""."""
    table.require(["sex", *([] if "age_start" in table else ["age"])])
    if options.year is None:
        table.require(["year"], "Add it, or set year in the [[mortality]] entry.")
    elif "year" in table:
        cause = "it has a column of years, so the study cannot give it a year"
        raise InputError(table.source, cause, "Remove year here; a survey has mortality_year.")
    batch = table.whole()
    rows = read_ages(batch).assign(sex=_sexes(batch, options))
    rows["year"] = batch.years("year").astype(int) if "year" in table else options.year
    is_used = ((rows["sex"] != "all") & rows["age_start"].notna()).to_numpy()
    if not is_used.any():
        cause = "it has no rows for one sex and one range of ages"
        raise InputError(table.source, cause, "Give women and men on separate rows, by age.")
    values = _values(batch, is_used, options)
    is_named = "population" in table and not _counts_people(batch)
    rows = rows.assign(
        **values,
        place=pd.Series(batch.names("population" if is_named else "region")).fillna(""),
        group=pd.Series(batch.names("race")).fillna(""),
        life_expectancy=batch.numbers("life_expectancy") if READY[1] in values else np.nan,
    )
    everyone = [group for group in rows["group"].unique() if plain_name(group) in _EVERYONE]
    rows = rows.assign(group=rows["group"].mask(rows["group"].isin(everyone), ""))[is_used]
    rows, warnings = with_ends(rows if set(READY) & set(values) else with_common_end(rows))
    check_ranges(batch, rows, "age range", LIFE_TABLE)
    long = series_rows(_closed(batch, rows), POPULATION).set_index(POPULATION)
    record = FileRead(table.source, "mortality_table", len(batch))
    passed = f"{(~is_used).sum():,} rows of totals or of unknown age are passed over."
    notes = [] if is_used.all() else [passed]
    return [
        Series(place, record, own.reset_index(drop=True), group, notes, warnings[place, group])
        for (place, group), own in long.groupby(POPULATION)
    ]
