"""Tables of a risk factor's levels: their relative risks, and the shares of people in them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
import pandas as pd

from lifegap.ingest.errors import InputError, listed, quoted, suggestion
from lifegap.ingest.published.risks import read_level_rows
from lifegap.ingest.published.shares import ROUNDING, read_shares
from lifegap.ingest.reading import Reading
from lifegap.ingest.tables.age_ranges import BOUNDS, read_ages
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.ranges import check_ranges, refuse_rows, subtotals
from lifegap.ingest.tables.table import read_table
from lifegap.ingest.tables.values import spelled
from lifegap.ingest.tables.vocabulary import SEXES, read_sexes

Codes = Mapping[str, Sequence[str]]  # of each level, with the reference first
_TABLE = ["population", "year"]
_BAND = [*_TABLE, "sex", "age_start"]
_SHARE_COLUMNS = (*_TABLE, *BOUNDS, "age", "country", "lower_95", "upper_95", "respondents")


def _levels(batch: Batch, codes: Codes) -> np.ndarray:
    """Return each row's level, which the table gives by its name or by one of its codes."""
    known = {word: level for level in codes for word in spelled(codes[level])}
    known |= dict(zip(spelled(codes), codes, strict=True))
    batch.filled("level", "a level")
    remedy = f"Its levels are {listed(map(quoted, codes))}. Mend the cell, or levels in the study."
    return batch.mapped("level", known.get, "is not a level of the factor", remedy)


def levels_in(source: Source) -> list[str]:
    """Return the levels that a table of risks names. The reference, whose risks are 1, is first."""
    batch, risks = read_level_rows(source)
    batch.filled("level", "a level")
    is_one = (risks.rows["relative_risk"] == 1).groupby(batch.names("level"), sort=False).all()
    if not is_one.any():
        problem = "no level has a relative risk of 1, and the [[factor]] does not list its levels"
        raise InputError(source, problem, "Add the reference level as a row, or give levels.")
    return list(is_one.sort_values(ascending=False, kind="stable").index)


def _schedules(batch: Batch, rows: pd.DataFrame, levels: Sequence[str]) -> Iterator[pd.DataFrame]:
    """Yield all the levels of one cause and sex, for each span of ages in which no risk changes."""
    starts, ends = rows["age_start"].fillna(-np.inf), rows["age_end"].fillna(np.inf)
    for start, end in pairwise(sorted({*starts, *ends})):
        held = rows[(starts <= start) & (ends >= end)]
        if held.empty:
            continue
        for level in (level for level in levels[1:] if level not in set(held["level"])):
            first = held.iloc[0]
            which = f" of {first['cause']}" * pd.notna(first["cause"])
            which += f" for {first['sex']}s" + f" from age {start:g}" * bool(start > 0)
            problem = f"it has no risk{which} in the level {quoted(level)}"
            remedy = "Add that row, with 1 if there is no excess risk."
            raise InputError(batch.source, problem, remedy, batch.location(held.index[0]))
        if levels[0] not in set(held["level"]):
            reference = {"relative_risk": 1.0, "lower_95": np.nan, "upper_95": np.nan}
            held = pd.concat([held[:1].assign(level=levels[0], **reference), held])
        bounds = np.where(np.isinf([start, end]), np.nan, [start, end])
        yield held.assign(age_start=bounds[0], age_end=bounds[1])


def read_factor_risks(source: Source, codes: Codes) -> Reading[pd.DataFrame]:
    """Return a row per risk set, cause, sex, range of ages and level, the reference level too."""
    batch, risks = read_level_rows(source)
    levels, correlations = list(codes), batch.numbers("correlation")
    is_bad = (correlations < 0) | (correlations > 1)
    batch.refuse(is_bad, "correlation", "is not from 0 to 1", "Mend or empty the cell.")
    rows = risks.rows.assign(level=_levels(batch, codes), correlation=correlations)
    for level in (level for level in levels[1:] if level not in set(rows["level"])):
        remedy = f"{suggestion(level, set(rows['level']))}Add its row, with 1 for no excess risk."
        raise InputError(source, f"it has no risk for the level {quoted(level)}", remedy)
    refuse_rows(
        batch,
        (rows["level"] == levels[0]) & ~np.isclose(rows["relative_risk"], 1),
        f"is not 1, but {quoted(levels[0])} is the factor's first level, and so its reference",
        "Put the reference first in levels, or divide the risks by this one.",
        "relative_risk",
    )
    schedules: list[pd.DataFrame] = []
    for sex in SEXES:
        of_sex = rows[rows["sex"].isin((sex, "all"))].assign(sex=sex)
        by = ["risk_set", "cause", "level"]
        check_ranges(batch, of_sex, f"{sex} age range", by, allow_gaps=True)
        for _, of_cause in of_sex.groupby(by[:2], dropna=False):
            schedules += _schedules(batch, of_cause, levels)
    return Reading(pd.concat(schedules, ignore_index=True), risks.files)


def _share_keys(batch: Batch, codes: Codes) -> pd.DataFrame:
    """Return the keys of the rows that are not totals over sexes or ages."""
    if batch.columns.keys().isdisjoint({"age", "age_start"}):
        raise InputError(batch.source, "there is no column 'age'", "Give the shares by age.")
    ages = read_ages(batch)
    lone = ages["age_start"][ages["is_bare"]]
    remedy = "Write it like 50-59, or give age_start and age_end."
    is_group = ~(lone.isin(lone + 1) | lone.isin(lone - 1))
    refuse_rows(batch, is_group, "it does not say where this age group ends", remedy)
    batch.filled("sex", "a sex")
    places = batch.names("population" if "population" in batch.columns else "country")
    rows = ages[BOUNDS].assign(
        population=pd.Series(places).fillna(""),
        year=batch.years("year") if "year" in batch.columns else 0,
        sex=read_sexes(batch, can_be_all=True),
        level=_levels(batch, codes),
    )
    is_total = (rows["sex"] == "all") | rows["age_start"].isna()
    if is_total.all():
        read_sexes(batch)
        read_ages(batch, "Give the shares by age.")
    rows = rows[~is_total]
    return rows[~subtotals(rows, BOUNDS, [*_TABLE, "sex"])]


def _distribution(batch: Batch, band: pd.DataFrame, levels: Sequence[str]) -> pd.DataFrame:
    """Return one sex and age's rows, which sum to 1. The reference may be left to be the rest."""
    first, total = band.iloc[0], band["share"].sum()
    people, location = f"{first['sex']}s from age {first['age_start']:g}", band.index[0]

    def refusal(problem: str, remedy: str) -> InputError:
        return InputError(batch.source, problem, remedy, batch.location(location))

    for level in (level for level in levels[1:] if level not in set(band["level"])):
        raise refusal(f"{people} have no share in the level {quoted(level)}", "Add that row.")
    counts = band["respondents"].dropna()
    has_reference = levels[0] in set(band["level"])
    if counts.nunique() > 1 and len(counts) < len(levels):
        remedy = "Give the number of people of that sex and age, the same on each of its rows."
        raise refusal("respondents differs between the rows of one sex and age", remedy)
    if total > 1 + ROUNDING or (has_reference and total < 1 - ROUNDING):
        remedy = "Give each level's share of all the people of that sex and age."
        raise refusal(f"the shares of {people} sum to {total:.4g}, not 1", remedy)
    if not has_reference:
        rest = {"share": max(1 - total, 0), "lower_95": np.nan, "upper_95": np.nan}
        band = pd.concat([band[:1].assign(level=levels[0], **rest), band])
    scaled = band[["share", "lower_95", "upper_95"]] / band["share"].sum()
    return band.assign(
        **{name: scaled[name].to_numpy() for name in scaled},
        respondents=counts.sum() if counts.nunique() > 1 else counts.max(),
    )


def read_factor_shares(source: Source, codes: Codes) -> Reading[pd.DataFrame]:
    """Return a row per population, year, sex, range of ages and level.

    The population is "" and the year 0 if the table has no such column.
    """
    batch, read = read_table(source, "factor_shares", ["sex", "level", "share"], _SHARE_COLUMNS)
    respondents = batch.numbers("respondents", can_be_thousands=True)
    batch.refuse(respondents < 0, "respondents", "is negative", "Mend or empty the cell.")
    rows = _share_keys(batch, codes).join(
        pd.DataFrame({**read_shares(batch), "respondents": respondents})
    )
    ranges = rows.drop_duplicates([*_BAND, "age_end"])
    check_ranges(batch, ranges, "age range", [*_TABLE, "sex"], allow_gaps=True)
    problem = "this level stands twice for its population, year, sex and age"
    refuse_rows(batch, rows.duplicated([*_BAND, "level"]), problem, "Keep one row.")
    bands = [_distribution(batch, band, list(codes)) for _, band in rows.groupby(_BAND)]
    return Reading(pd.concat(bands, ignore_index=True), [read])
