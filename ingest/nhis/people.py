"""From either source's respondents to the members of a cohort, with their months of follow-up."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from lifegap.ingest.errors import listed
from lifegap.ingest.reading import FileRead
from lifegap.ingest.respondents.codebook import CM_PER_INCH, KG_PER_POUND
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import Floats

LINKED_YEARS = range(1986, 2019)
FIRST_SAMPLE_ADULT_YEAR = 1997
# The first year of each sample design. Strata of two designs may share a number.
_DESIGNS = np.array([1985, 1995, 1997, 2006, 2016])
# The mean gap between two moments of one quarter, and so from interview to a death within it.
_SHORTEST_MONTHS = 1.0
_LOWEST_BMI_CODE = 99.8
_COVARIATES = ("race", "education", "marital_status", "region", "smoking")


@dataclass
class Respondents:
    """`last_year` is the last year whose deaths are known, where the files say so."""

    rows: pd.DataFrame
    files: list[FileRead]
    last_year: int | None = None
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def body_mass(batch: Batch, column: str, decimals: int) -> Floats:
    """BMI without its codes. Some copies have the implied decimals applied, and some do not."""
    values = batch.numbers(column)
    positive = values[values > 0]
    if len(positive) and np.quantile(positive, 0.1, method="lower") > 100:
        values = values / 10**decimals
    return np.where((values > 0) & (values < _LOWEST_BMI_CODE), values, np.nan)


def body_size(inches: Floats, pounds: Floats) -> dict[str, Floats]:
    return {"height_cm": inches * CM_PER_INCH, "weight_kg": pounds * KG_PER_POUND}


def _middle(years: pd.Series, quarters: pd.Series) -> pd.Series:
    """The middle of the quarter or, where that is unknown, of the year."""
    return years + (quarters.fillna(2.5) - 0.5) / 4


def _follow_up(rows: pd.DataFrame, last_year: int) -> dict[str, pd.Series]:
    interview = _middle(rows["interview_year"], rows["interview_quarter"])
    died = (rows["is_dead"] == 1) & ~(rows["death_year"] > last_year)
    end = _middle(rows["death_year"], rows["death_quarter"]).where(died, last_year + 1)
    is_known = rows["is_dead"].notna() & ~(rows["death_year"] < rows["survey_year"])
    return {
        "died": died.astype("boolean").where(is_known),
        "follow_up_months": (12 * (end - interview)).clip(_SHORTEST_MONTHS).where(is_known),
    }


def _race(rows: pd.DataFrame) -> pd.Series:
    if "hispanic" not in rows:
        return rows["race"]
    return rows["race"].where(rows["hispanic"] == "no").mask(rows["hispanic"] == "yes", "hispanic")


def _labels(codes: pd.Series) -> pd.Series:
    return codes.astype("Int64").astype("str").where(codes.notna())


def members(rows: pd.DataFrame, last_year: int) -> pd.DataFrame:
    """Follow-up ends on 31 December of `last_year`. Weights are pooled over the years."""
    years = rows["survey_year"]
    designs = pd.Series(_DESIGNS[np.searchsorted(_DESIGNS, years, side="right") - 1], rows.index)
    top_code = np.select([years >= FIRST_SAMPLE_ADULT_YEAR, years == 1996], [85, 90], 99)
    result = rows.assign(
        stratum=_labels(designs) + ":" + _labels(rows["stratum"]),
        psu=_labels(rows["psu"]),
        survey_weight=rows["survey_weight"] / years.nunique(),
        is_top_coded=rows["age"] >= top_code,
        is_pregnant=rows["pregnant"] == "yes" if "pregnant" in rows else False,
        **_follow_up(rows, last_year),
    )
    return result.assign(race=_race(rows)) if "race" in rows else result


def warnings(rows: pd.DataFrame) -> list[str]:
    """What the files leave unsaid, for all years or for some."""
    messages = []
    if "race" in rows and "hispanic" not in rows:
        messages.append("it does not say who is Hispanic, so white and black include them.")
    for name in ("bmi", "hispanic", *_COVARIATES):
        if name in rows:
            is_known = rows[name].notna().groupby(rows["survey_year"]).any()
            if is_known.any() and not is_known.all():
                messages.append(
                    f"nobody surveyed in {listed(is_known.index[~is_known])} has a value for "
                    f"{name}, so the models that need it leave those years out."
                )
    if rows["interview_quarter"].isna().all():
        messages.append("it has no quarter of interview, so follow-up starts at mid-year.")
    return messages


def refuse_design_gaps(batch: Batch, weights: Floats, columns: dict[str, Floats]) -> None:
    for column, values in columns.items():
        is_bad = (weights > 0) & (np.isnan(values) | (values % 1 > 0))
        batch.refuse(is_bad, column, "leaves a respondent outside the design", "Mend the cell.")
