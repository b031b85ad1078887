"""Any table of deaths or illness that has a column of causes: their codes, names or both."""

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd

from lifegap.ingest.causes.assembling import checked, grids_of
from lifegap.ingest.causes.icd import has_unread_codes
from lifegap.ingest.causes.names import is_all_causes
from lifegap.ingest.causes.tables import DEATHS, ILLNESS, PLAIN, UTILITY, UTILITY_LOSS, CauseTable
from lifegap.ingest.errors import InputError, LayoutError
from lifegap.ingest.mortality import plain
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.reshaping.layout import Layout
from lifegap.ingest.tables.reshaping.shape import Naming, Shape

_RATES = {f"{measure}_rate": measure for measure in ILLNESS}
_UTILITIES = (UTILITY, UTILITY_LOSS)
STATISTICS = (DEATHS, *ILLNESS, *_RATES, *_UTILITIES)
_PEOPLE = "people"
_HIGHEST_RATE = {"incidence": 5.0, "prevalence": 1.0, "yld": 1.0}  # an illness can strike twice


def _pick(held: Mapping[str, Naming]) -> set[str]:
    """Return the statistics to read. People are needed only beside counts of illness."""
    picked = set(held) - {_RATES[name] for name in held if name in _RATES}
    return picked - {_PEOPLE} if picked.isdisjoint(ILLNESS) else picked


SHAPE = Shape(
    keys=(*plain.SHAPE.keys, "cause", "icd10"),
    statistics=(*STATISTICS, _PEOPLE),
    anchors=("cause", "icd10"),
    aliases={name: key for name, key in plain.ALIASES.items() if key in plain.SHAPE.keys}
    | {"population": _PEOPLE, "ylds": "yld"},
    pick=_pick,
)


def _labels(batch: Batch) -> pd.Series:
    names, codes = (batch.texts(name).to_pandas().astype(object) for name in ("cause", "icd10"))
    totals = [name for name in names.dropna().unique() if is_all_causes(name)]
    labels = (names + " (" + codes.mask(names.isin(totals)) + ")").fillna(names).fillna(codes)
    batch.refuse(labels.isna().to_numpy(), "cause", "is no cause", "Fill it in.")
    unread = [one for one in labels.unique() if has_unread_codes(one) and not is_all_causes(one)]
    batch.refuse(
        labels.isin(unread).to_numpy(),
        "icd10" if "icd10" in batch.columns else "cause",
        "has codes of ICD-10 that cannot be read",
        'Write them like "I00-I99", or "I00-I99, excluding I60-I69", in a column icd10.',
    )
    return labels


def _rates(batch: Batch, name: str, values: np.ndarray, rate_per: float | None) -> np.ndarray:
    """Return a column of illness as rates per person."""
    if name in _RATES:
        rates = values / (rate_per or 1)
        remedy = "Say how many people the rates are for, as in rate_per = 100000."
    elif _PEOPLE in batch.columns:
        people = batch.numbers(_PEOPLE, can_be_thousands=True)
        is_bad = ~np.isnan(values) & ~(people > 0)
        batch.refuse(is_bad, _PEOPLE, "is not a number of people", "Mend the cell.")
        rates = values / np.where(people > 0, people, np.nan)
        remedy = "Give the counts and the population in the same unit."
    else:
        problem = f"it has counts of {name}, but no population"
        remedy = f'Add that column. If they are rates, set columns = {{ {name}_rate = "{name}" }}.'
        raise InputError(batch.source, problem, remedy)
    is_high = rates > _HIGHEST_RATE[_RATES.get(name, name)]
    batch.refuse(is_high, name, "is more than people can have", remedy)
    return rates


def _check_utilities(batch: Batch, name: str, values: np.ndarray, labels: pd.Series) -> None:
    batch.refuse(values > 1, name, "is over 1", "Give utilities from 0 for dead to 1 for well.")
    is_misplaced = ~np.isnan(values) & (labels.map(is_all_causes).to_numpy() != (name == UTILITY))
    remedy = (
        f"Give {UTILITY} in the rows of all causes, and {UTILITY_LOSS}, for each person who has a "
        "disease, in the rows of that disease."
    )
    batch.refuse(is_misplaced, name, "is in the wrong row", remedy)


def _of_measure(
    batch: Batch, rows: pd.DataFrame, name: str, rate_per: float | None
) -> pd.DataFrame:
    """Return the rows of one statistic. A cause may lack it altogether, but not at some ages."""
    values = batch.numbers(name, can_be_thousands=name not in (*_RATES, *_UTILITIES))
    batch.refuse(values < 0, name, "is not a count", "Mend the cell.")
    is_used = (rows["sex"] != "all") & rows["age_start"].notna()
    if len(set(STATISTICS).intersection(batch.columns)) > 1:
        by_cause = [rows[key] for key in ("population", "last_year", "label")]
        is_used &= (is_used & ~np.isnan(values)).groupby(by_cause).transform("any")
    remedy = "Give 0 if there are none. If it is not known, remove that cause at every age."
    batch.refuse(np.isnan(values) & is_used.to_numpy(), name, "is no count", remedy)
    if name in _UTILITIES:
        _check_utilities(batch, name, values, rows["label"])
    elif name != DEATHS:
        values = _rates(batch, name, values, rate_per)
    return rows.assign(measure=_RATES.get(name, name), value=values)[is_used]


def read(layout: Layout, options: TableOptions) -> pd.DataFrame:
    """Return the rows of every measure. An unnamed population is named ""."""
    if layout.stated_keys.isdisjoint(plain.SHAPE.anchors):
        raise LayoutError(layout.source, "its deaths are not by age", "Add or name a column age.")
    tidy, rows, periods, _ = plain.keyed_rows(layout, options)
    batch, file = tidy.batch, tidy.record(PLAIN)
    # A bare age runs to the next, and the last is open.
    starts = np.unique(rows["age_start"].dropna())
    following = rows["age_start"].map(dict(zip(starts, [*starts[1:], np.nan], strict=False)))
    rows = rows.assign(
        age_end=rows["age_end"].mask(rows["is_bare"], following),
        population=(rows["place"] + " " + rows["group"]).str.strip(),
        first_year=periods[:, 0],
        last_year=periods[:, 1],
        label=_labels(batch),
    )
    return pd.concat(
        checked(batch, _of_measure(batch, rows, name, options.rate_per), file)
        for name in STATISTICS
        if name in batch.columns
    )


def tables_of(rows: pd.DataFrame) -> Iterator[CauseTable]:
    """Yield the tables of all files' rows, as a source may give a file for each cause."""
    for grid in grids_of(rows):
        if grid.measure != DEATHS and (problem := grid.first_missing()):
            raise grid.error(problem, "Add that row, with 0 if nobody has the disease.")
        for table in grid.tables():
            ages = table.figures.columns.to_frame().to_numpy()
            for age in ages[1:, 0][ages[1:, 0] < ages[:-1, 1]]:
                problem = f"these files have different age groups, from age {age:g}"
                raise table.error(problem, "Give them the same groups, or keep one file.")
            yield table
