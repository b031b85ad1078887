"""Exports of IHME's GBD Results tool: deaths, incidence, prevalence and YLD, in any parts."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from lifegap.ingest.causes.assembling import KEYS, grids_of, log_errors
from lifegap.ingest.causes.diseases import disease_named
from lifegap.ingest.causes.names import cause_named, is_all_causes
from lifegap.ingest.causes.tables import DEATHS, GBD, ILLNESS, TOTAL, CauseTable
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.age_ranges import BOUNDS, label_range
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.reshaping.narrowing import filtered
from lifegap.ingest.tables.reshaping.shape import Hints
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.vocabulary import SEXES, read_sexes

_LABELS = ("measure", "location", "sex", "age", "cause", "metric")
_NUMBERS = ("year", "val", "upper", "lower")
COLUMNS = (
    *(f"{name}{ending}" for name in (*_LABELS, "rei") for ending in ("", "_name", "_id")),
    *_NUMBERS,
    "year_start",
)

_MEASURES = {"deaths": DEATHS, "incidence": "incidence", "prevalence": "prevalence", "ylds": "yld"}
_UNUSED_AGE = re.compile(r"all ages|standardi[sz]ed|day|month|neonatal|birth", re.IGNORECASE)
_RATE_PER = 100_000
_PEOPLE = ["population", "last_year", "sex", *BOUNDS]  # what tells one group of people from another
_IN_THE_TOOL = "In the GBD Results tool, "
_ALL_PARTS = (
    "Give every part of the export. If none is missing, export it again with the same sexes and "
    "five-year ages for every cause."
)


def is_gbd(table: Table) -> bool:
    return "val" in table and all(
        any(f"{name}{ending}" in table for ending in ("", "_name", "_id"))
        for name in ("measure", "metric")
    )


def _check_kind(table: Table) -> None:
    if "year_start" in table:
        remedy = "switch off the rate of change, and choose single years."
        raise InputError(table.source, "it holds changes over time", _IN_THE_TOOL + remedy)
    if any(name in table for name in ("rei", "rei_name", "rei_id")):
        problem = "it holds the burden of a risk factor or an impairment, and not that of diseases"
        remedy = 'choose the GBD Estimate "Cause of death or injury".'
        raise InputError(table.source, problem, _IN_THE_TOOL + remedy)


def _ages(batch: Batch) -> np.ndarray:
    """Return each row's bounds, which are NaN for all ages together and for infants' months."""
    indices, labels = pd.factorize(batch.filled("age", "an age").to_numpy(False))
    ages = []
    for at, label in enumerate(labels):
        bounds = (np.nan, np.nan) if _UNUSED_AGE.search(label) else label_range(label)
        if not bounds:
            remedy = _IN_THE_TOOL + "choose English, and five-year ages."
            batch.refuse(indices == at, "age", "is an unknown age group", remedy)
        ages.append(bounds)
    return np.asarray(np.array(ages, float).reshape(-1, 2)[indices])


def _rows(batch: Batch) -> pd.DataFrame:
    values = batch.required("val")
    measures = batch.filled("measure", "a measure").to_pandas()
    remedy = _IN_THE_TOOL + "choose English, and the metrics Number and Rate."
    metrics = {name: name for name in ("number", "rate", "percent")}
    rows = pd.DataFrame(
        {
            "population": batch.filled("location", "a place").to_pandas(),
            "last_year": batch.years("year"),
            "sex": read_sexes(batch, can_be_all=True),
            "label": batch.filled("cause", "a cause").to_pandas(),
            "measure": measures.str.replace(r"\s.*", "", regex=True).str.lower(),
            "metric": batch.mapped("metric", metrics.get, "is an unknown metric", remedy),
            "value": values,
            "log_error": log_errors(values, batch.numbers("lower"), batch.numbers("upper")),
        }
    )
    batch.refuse(values < 0, "val", "is negative", "Export it again, and do not edit it.")
    rows[BOUNDS] = _ages(batch)
    return rows.assign(first_year=rows["last_year"])


def read(table: Table, hints: Hints) -> pd.DataFrame:
    """Return a file's rows as they are. They mean little without those of the other parts."""
    _check_kind(table)
    columns = {name: f"{name}_name" if f"{name}_name" in table else name for name in _LABELS}
    table = table.select(columns | {name: name for name in _NUMBERS})
    table.require(
        [*_LABELS, "year", "val"], _IN_THE_TOOL + "export it with names, or both names and IDs."
    )
    batch = table.whole(most_rows=5_000_000)
    file = FileRead(table.source, GBD, len(batch))
    return _rows(filtered(batch, hints, _LABELS)).assign(file=file)


def _error(rows: pd.DataFrame, problem: str, remedy: str) -> InputError:
    sources = dict.fromkeys(str(file.source) for file in {id(f): f for f in rows["file"]}.values())
    return InputError(listed(sources, 3), problem, _IN_THE_TOOL + remedy)


def check_usable(rows: pd.DataFrame) -> None:
    """Refuse an export with no rows of a measure that we use, by sex and age."""
    is_usable = rows["measure"].isin(list(_MEASURES))
    if not is_usable.any():
        problem = f"its only measures are {listed(map(quoted, rows['measure'].unique()))}"
        raise _error(rows, problem, "choose English, and Deaths, YLDs, Incidence and Prevalence.")
    lacks = {
        "age groups": not (is_usable & rows["age_start"].notna()).any(),
        "figures for each sex": not set(rows["sex"][is_usable]) >= set(SEXES),
    }
    if lacking := [what for what, is_lacking in lacks.items() if is_lacking]:
        remedy = "choose Female and Male, and the five-year ages from <5 years to 95+ years."
        raise _error(rows, f"it has no {' and no '.join(lacking)}", remedy)


def _with_people(rows: pd.DataFrame) -> pd.DataFrame:
    """Return a row for each figure, with its metrics side by side and the people of its group.

    The people are any figure's number over its rate.
    """
    keys = [*KEYS, "sex", "label", *BOUNDS]
    figures = rows.groupby(keys, sort=False).ngroup().to_numpy()
    wide = rows.iloc[np.unique(figures, return_index=True)[1]].drop(columns=["metric", "value"])
    for metric in ("percent", "rate", "number"):
        is_metric = (rows["metric"] == metric).to_numpy()
        values = np.full(len(wide), np.nan)
        values[figures[is_metric]] = rows["value"][is_metric]
        wide[metric] = values
        if metric != "percent":
            errors = wide["log_error"].to_numpy(copy=True)
            errors[figures[is_metric]] = rows["log_error"][is_metric]
            wide["log_error"] = errors
    people = (wide["number"] / wide["rate"] * _RATE_PER).where(wide["number"] * wide["rate"] > 0)
    return wide.assign(people=people.groupby([wide[key] for key in _PEOPLE]).transform("median"))


def _as_needed(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the figures with deaths as counts and illness as rates, where those can be had."""
    wide = _with_people(rows)
    counts = wide["number"].fillna(wide["rate"] * wide["people"] / _RATE_PER)
    rates = (wide["rate"] / _RATE_PER).fillna(wide["number"] / wide["people"])
    wide = wide.assign(
        measure=wide["measure"].map(_MEASURES), value=counts.where(wide["measure"] == DEATHS, rates)
    ).dropna(subset="measure")
    # Percent is a share of all causes, so it gives their total where the export has none.
    largest = wide[wide["measure"].isin((DEATHS, "yld")) & (wide["percent"] > 0)]
    largest = largest.dropna(subset="value").sort_values("percent", ascending=False)
    totals = largest.assign(
        label=TOTAL, value=largest["value"] / largest["percent"], log_error=np.nan
    )
    wide = pd.concat([wide, totals], ignore_index=True)
    return wide.drop_duplicates([*KEYS, "sex", "label", *BOUNDS])


def _label(name: str) -> str:
    disease = disease_named(name)
    return TOTAL if is_all_causes(name) else disease.name if disease else name


def tables_of(rows: pd.DataFrame, causes: Collection[str]) -> Iterator[CauseTable]:
    """Yield the tables of all parts' rows, for the diseases and the named `causes`."""
    rows = rows[rows["sex"].isin(SEXES)].dropna(subset="age_start").reset_index(drop=True)
    names = rows["label"].unique()
    rows["label"] = rows["label"].map({name: _label(name) for name in names})
    for _, of_metric in rows[
        rows.duplicated([*KEYS, "sex", "label", *BOUNDS, "metric"], keep=False)
    ].groupby("metric"):
        list(grids_of(of_metric))  # two parts may repeat a row, and this refuses any that differ
    kept = [
        _label(name) for name in names if disease_named(name) or cause_named(name).name in causes
    ]
    rows = _as_needed(rows)
    rows = rows[rows["label"].isin([TOTAL, *kept])]
    rows = rows[(rows["label"] != TOTAL) | rows["measure"].isin((DEATHS, "yld"))]
    for measure in (DEATHS, *ILLNESS):
        of_measure = rows[rows["measure"] == measure]
        is_known = of_measure["value"].notna().groupby([of_measure[key] for key in KEYS]).any()
        if not is_known.all():
            problem = f"it has no {'Number' if measure == DEATHS else 'Rate'} for its {measure}"
            raise _error(of_measure, problem, "choose the metrics Number and Rate.")
    for grid in grids_of(rows.dropna(subset="value")):
        if grid.measure == DEATHS and TOTAL not in grid.labels:
            problem = "it has no deaths from all causes, of which a disease's deaths are a share"
            raise grid.error(problem, _IN_THE_TOOL + 'choose the cause "All causes" too.')
        is_whole = np.asarray(~grid.is_missing().any(axis=(0, 1)))
        if not (ages := grid.finest_ages(is_whole)):
            raise grid.error(grid.first_missing() or "its age groups leave a gap", _ALL_PARTS)
        grid = grid.kept(np.arange(len(grid.labels)), np.array(ages))
        yield from replace(grid, values=np.nan_to_num(grid.values)).tables()
