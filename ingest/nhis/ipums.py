"""An IPUMS NHIS extract that includes the mortality variables."""

from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from lifegap.ingest.errors import Advice, InputError, listed
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.nhis import codes, files
from lifegap.ingest.nhis.codes import IPUMS_PRESET, between, first_of
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.table import Table

_REQUIRED = ("year", "sex", "age", "strata", "psu", "mortelig", "mortstat", "mortdody")
_OPTIONAL = (
    *("bmi", "bmicalc", "height", "weight", "mortwt", "mortwtsa", "perweight"),
    *("mortdodq", "mortucodld", "quarter", "intervwmo", "intervwyr", "nhispid"),
)
_ADD = "Add it to the extract at IPUMS."
_UNADJUSTED_YEAR = 1986


def _only_extract(location: Path, sources: Sequence[SourceFile]) -> tuple[Table, list[FileRead]]:
    columns = [*_REQUIRED, *_OPTIONAL, *codes.columns_of(codes.IPUMS)]
    found = list(files.tables(sources, columns))
    extracts = found if len(found) == 1 else [one for one in found if "mortstat" in one[0]]
    if len(extracts) != 1:
        names = listed(table.source.name for table, _ in extracts or found)
        problem = f"one IPUMS extract with MORTSTAT is expected, but its tables are: {names}"
        raise InputError(location, problem, "Name the extract's data file in the study.")
    table, layout = extracts[0]
    table.require(_REQUIRED, _ADD)
    if "bmicalc" not in table and not ("height" in table and "weight" in table):
        table.require(["bmi"], _ADD)
    return table, layout


def _body(batch: Batch) -> dict[str, np.ndarray]:
    size = codes.body_size(between(batch, "height", 1, 94), between(batch, "weight", 1, 994))
    # Only NCHS's own BMI covers people whose extreme height or weight is withheld.
    bmi = first_of(
        codes.body_mass(batch, "bmi", IPUMS_PRESET.implied_decimals["bmi"]),
        codes.body_mass(batch, "bmicalc", IPUMS_PRESET.implied_decimals["fallback_bmi"]),
        size["weight_kg"] / (size["height_cm"] / 100) ** 2,
    )
    return {"bmi": bmi, **size}


def _interview(batch: Batch, years: np.ndarray) -> dict[str, np.ndarray]:
    quarters = between(batch, "quarter", 1, 4)
    by_month = np.ceil(between(batch, "intervwmo", 1, 12) / 3)
    # The last interviews of a survey year fall in the next January.
    is_next_year = batch.years("intervwyr", is_required=False) == years + 1
    is_late = np.isnan(quarters) & ~np.isnan(by_month) & is_next_year
    return {"interview_year": years + is_late, "interview_quarter": first_of(quarters, by_month)}


def _weights(batch: Batch, column: str) -> np.ndarray:
    weights = batch.numbers(column, can_be_thousands=True)
    batch.refuse(weights < 0, column, "is a negative weight", "Mend the cell.")
    return weights


def _has_id_of_1991(batch: Batch) -> np.ndarray:
    digits = pc.replace_substring_regex(batch.texts("nhispid"), r"\D", "")
    is_one = pc.match_substring_regex(digits, "^0*1991")
    return np.asarray(is_one.fill_null(False).to_numpy(False))


def _rows(batch: Batch) -> pd.DataFrame:
    years, status = batch.years("year"), batch.numbers("mortstat")
    batch.refuse(
        ~np.isin(status, (1, 2, 9)) & ~np.isnan(status),
        "mortstat",
        "is not IPUMS's code for dead (1), alive (2) or not linked (9)",
        "Use the extract without recoding it.",
    )
    # Until 1996 every adult was asked their weight; since then, one in each family.
    is_early = years < codes.FIRST_SAMPLE_ADULT_YEAR
    weights = np.where(is_early, _weights(batch, "mortwt"), _weights(batch, "mortwtsa"))
    is_unadjusted = (years == _UNADJUSTED_YEAR) & ~(weights > 0) & (status < 9)
    weights = np.where(is_unadjusted, _weights(batch, "perweight"), weights)
    death_years = batch.years("mortdody", is_required=False)  # 9999 for the living
    has_death_year = (death_years >= 1900) & (death_years <= 2100)
    design = {"strata": batch.numbers("strata"), "psu": batch.numbers("psu")}
    codes.refuse_design_gaps(batch, weights, design)
    return codes.decoded(batch, codes.IPUMS).assign(
        source_row=batch.row_numbers,
        survey_year=years.astype(int),
        stratum=design["strata"],
        psu=design["psu"],
        survey_weight=weights,
        is_unadjusted=is_unadjusted,
        is_repeated=(years == 1992) & _has_id_of_1991(batch),
        age=between(batch, "age", 0, 120),
        is_linked=batch.numbers("mortelig") == 1,
        is_dead=np.select([status == 1, status == 2], [1, 0], np.nan),
        death_year=np.where(has_death_year, death_years, np.nan),
        cause_code=batch.numbers("mortucodld"),
        death_quarter=between(batch, "mortdodq", 1, 4),
        **_body(batch),
        **_interview(batch, years),
    )


def _check_weights(table: Table, rows: pd.DataFrame) -> None:
    is_weighted = (rows["survey_weight"] > 0).groupby(rows["survey_year"]).any()
    for year in is_weighted.index[~is_weighted]:
        name = "MORTWT" if year < codes.FIRST_SAMPLE_ADULT_YEAR else "MORTWTSA"
        name += " or PERWEIGHT" * (year == _UNADJUSTED_YEAR)
        problem = f"nobody surveyed in {year} has a weight in {name}"
        raise InputError(table.source, problem, f"{_ADD} Or leave that year out of years.")


def _once_each(table: Table, rows: pd.DataFrame) -> Reading[pd.DataFrame]:
    """Return the rows without the people of 1991 who were interviewed again in 1992.

    They were Hispanic respondents, and IPUMS says to drop them. The other Hispanic people of 1992
    take on their weight, so that the year keeps its population.
    """
    if not {1991, 1992} <= set(rows["survey_year"]):
        return Reading(rows)
    if "nhispid" not in table:
        problem = (
            "its extract lacks NHISPID, so those of 1991 who answered again in 1992 count twice"
        )
        return Reading(rows, warnings=[Advice(problem, _ADD)])
    weights, is_repeated = rows["survey_weight"], rows["is_repeated"]
    is_heir = (rows["survey_year"] == 1992) & ~is_repeated & (weights > 0)
    if "hispanic" in rows and (is_heir & (rows["hispanic"] == "yes")).any():
        is_heir &= rows["hispanic"] == "yes"
    factor = 1 + weights[is_repeated].sum() / (weights[is_heir].sum() or np.inf)
    kept = rows.assign(survey_weight=weights.mask(is_heir, weights * factor))[~is_repeated]
    note = f"{is_repeated.sum():,} rows of 1992 repeat people of 1991, and are left out."
    return Reading(kept.reset_index(drop=True), notes=[note] if is_repeated.any() else [])


def read_ipums(
    location: Path, sources: Sequence[SourceFile], years: Collection[int]
) -> tuple[Reading[pd.DataFrame], int]:
    """Return the people surveyed in `years`, and the extract's last year of death, or 0."""
    table, layout = _only_extract(location, sources)
    parts, count, last_death, last_survey = [], 0, 0.0, 0
    for batch in table.batches():
        batch_rows = _rows(batch)
        count, last_death = count + len(batch_rows), max(last_death, batch_rows["death_year"].max())
        last_survey = max(last_survey, batch_rows["survey_year"].max())
        parts.append(batch_rows[batch_rows["survey_year"].isin(years)])
    rows = pd.concat(parts, ignore_index=True)
    _check_weights(table, rows)
    read = [FileRead(table.source, f"ipums_nhis_{table.format}", count), *layout]
    once = _once_each(table, rows)
    notes, warnings = [*once.notes], [*once.warnings]
    if count > len(rows):
        notes.append(f"{count - len(rows):,} rows of its extract are of other years.")
    if last_survey > max(years) == codes.LAST_LINKED_YEAR:
        warnings.append(f"its years after {max(years)} are left out, as not linked to deaths.")
    if (rows["is_unadjusted"] & (rows["survey_weight"] > 0)).any():
        notes.append("people of 1986 with no MORTWT have PERWEIGHT, which is not adjusted.")
    if "bmi" not in table and (rows["survey_year"] >= codes.FIRST_SAMPLE_ADULT_YEAR).any():
        problem = "from 1997 it misses the heaviest people, whose height and weight are withheld"
        warnings.append(Advice(f"its extract lacks BMI, so {problem}", _ADD))
    return Reading(once.rows, read, notes, warnings), int(last_death)
