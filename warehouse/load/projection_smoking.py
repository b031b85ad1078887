"""Loading the lung cancer deaths, smoking series and coefficients of a projection."""

import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mortality.who import EXPORT_AGAIN, read_who_deaths
from lifegap.ingest.published.smoking import (
    read_smoking_prevalence,
    read_translation,
    whole_cohorts,
)
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.projection import Projection

PROJECTION_LUNG_CANCER = raw_table(
    "projection_lung_cancer",
    "projection_id text, country text, year int, sex text, age_start int, deaths double",
    "percent_of_deaths double, deaths_per_100000 double",
)
PROJECTION_SMOKING = raw_table(
    "projection_smoking", "projection_id text, sex text, birth_year int, age int, prevalence double"
)
PROJECTION_TRANSLATION = raw_table(
    "projection_translation", "projection_id text, sex text, age_start int, coefficient double"
)

FIRST_YEAR = 1950
# The countries, years and ages from which the effect on other causes of death is estimated.
COUNTRIES = (
    *("AUS", "AUT", "BEL", "CAN", "CHE", "DNK", "ESP", "FIN", "FRA", "GBR", "HUN"),
    *("IRL", "ISL", "ITA", "JPN", "NLD", "NOR", "NZL", "PRT", "SWE", "USA"),
)
_FEWEST_COUNTRIES = 10
# Lung cancer has caused at most a tenth of US deaths from age 40, and all cancers a quarter.
_MOST_OF_DEATHS = 0.13


def _warn(raw: RawWriter, projection: Projection, message: str) -> None:
    raw.note(f"projection {projection.id}", message, "warning")


def _check_cause(source: SourceFile, us: pd.DataFrame) -> None:
    """No column names the cause of death, so only its size can give a wrong export away."""
    if set(us["age_start"]) != set(range(40, 90, 5)) or us["sex"].nunique() < 2:
        cause = "it lacks the USA's deaths of women and of men in each age group from 40"
        raise InputError(source, cause, EXPORT_AGAIN)
    known = us[us["percent_of_deaths"] > 0]
    all_deaths = (100 * known["deaths"] / known["percent_of_deaths"]).sum()
    if known["deaths"].sum() > _MOST_OF_DEATHS * all_deaths:
        cause = (
            f"its cause makes {known['deaths'].sum() / all_deaths:.0%} of US deaths from age 40, "
            "which is too many for lung cancer"
        )
        raise InputError(source, cause, EXPORT_AGAIN)


def _check_population(
    source: SourceFile, us: pd.DataFrame, projection: Projection, exposures: pd.Series
) -> None:
    """The deaths are the USA's, so a part of it or another country would give wrong rates."""
    people = (1e5 * us["deaths"] / us["deaths_per_100000"]).groupby(us["year"]).sum(min_count=20)
    ratios = (exposures / people).dropna()
    if len(ratios) and abs(ratios.median() - 1) > 0.05:
        cause = (
            f"the projection takes the USA's deaths from it, but the exposures of the population "
            f"{projection.population} are {ratios.median():.0%} of the people behind its rates"
        )
        raise InputError(source, cause, "Set population to the whole USA, or remove lung_cancer.")


def _load_deaths(
    raw: RawWriter, finder: FileFinder, projection: Projection, exposures: pd.Series
) -> bool:
    """Returns whether the export has the countries from which to estimate coefficients."""
    source = finder.find_one(str(projection.lung_cancer))
    rows, read = finder.remembered((read_who_deaths, source), lambda: read_who_deaths(source))
    rows = rows[rows["country"].isin(COUNTRIES) & (rows["year"] >= FIRST_YEAR)]
    lacks_rates = (rows["deaths"] > 0) & ~(rows.filter(regex="percent|100000") > 0).all(axis=1)
    if gaps := int((rows["deaths"].isna() | lacks_rates).sum()):
        message = (
            f"{gaps:,} of WHO's rows lack a number or a rate, and fits that need it omit them."
        )
        raw.note(f"projection {projection.id}", message)
    rows = rows[rows["deaths"].notna()]
    us = rows[rows["country"] == "USA"]
    _check_cause(source, us)
    _check_population(source, us, projection, exposures)
    cells = us.groupby("year").size()
    whole = exposures.index.intersection(cells.index[cells == 20])
    if absent := sorted(set(range(FIRST_YEAR, projection.base_year)) - set(whole)):
        message = f"the model of lung cancer lacks US deaths or exposures of {listed(absent, 6)}."
        _warn(raw, projection, message)

    held = set(rows["country"][~lacks_rates & (rows["year"] <= 2006)])
    can_estimate = len(held) >= _FEWEST_COUNTRIES
    if not (can_estimate or projection.smoking_coefficients):
        cause = (
            f"it has deaths and rates for {len(held)} of the {len(COUNTRIES)} countries from which "
            f"the effect of smoking on other causes is estimated ({listed(sorted(held))})"
        )
        raise InputError(source, cause, f"{EXPORT_AGAIN} Or give smoking_coefficients.")
    if can_estimate and (others := sorted(set(COUNTRIES) - held)):
        message = f"WHO's export lacks {listed(others)}, so our coefficients rest on the others."
        _warn(raw, projection, message)
    raw.insert(PROJECTION_LUNG_CANCER, rows if can_estimate else us, projection_id=projection.id)
    raw.record(read)
    return can_estimate


def _load_series(raw: RawWriter, source: SourceFile, projection: Projection) -> range:
    rows, read = read_smoking_prevalence(source)
    # The last cohort is the one in its early twenties, whose smoking can be foreseen.
    first, last = projection.first_cohort, (projection.base_year - 25) // 5 * 5
    cohorts = whole_cohorts(source, rows, first, last)
    if (cohorts[0], cohorts[-1]) != (first, last):
        message = (
            f"cohort_smoking is whole only for those born in {cohorts[0]}-{cohorts[-1] + 4}, not "
            f"{first}-{last + 4}. Other cohorts take the nearest one's smoking."
        )
        _warn(raw, projection, message)
    raw.insert(PROJECTION_SMOKING, rows, projection_id=projection.id)
    raw.record(read)
    return cohorts


def load_smoking(
    raw: RawWriter, finder: FileFinder, projection: Projection, exposures: pd.Series
) -> dict[str, object]:
    """Returns the projection's settings on smoking. `exposures` are by year, from age 40."""
    if not projection.lung_cancer:
        _warn(raw, projection, "it has no lung_cancer, so obesity alone is projected, not smoking.")
        return {}
    can_estimate = _load_deaths(raw, finder, projection, exposures)
    settings: dict[str, object] = {
        "smoking_series": "supplied" if projection.cohort_smoking else "nhanes",
        "smoking_coefficients": "supplied" if projection.smoking_coefficients else "estimated",
        "can_estimate_coefficients": can_estimate,
        "first_cohort": projection.first_cohort,
    }
    if projection.cohort_smoking:
        cohorts = _load_series(raw, finder.find_one(projection.cohort_smoking), projection)
        settings |= {"first_cohort": cohorts[0], "last_cohort": cohorts[-1]}
    else:
        message = (
            "it has no cohort_smoking, so smoking is as NHANES's survivors recall it. That series "
            "is nearly flat for women, and misses most of their gain."
        )
        _warn(raw, projection, message)
    if projection.smoking_coefficients:
        rows, read = read_translation(finder.find_one(projection.smoking_coefficients))
        raw.insert(PROJECTION_TRANSLATION, rows, projection_id=projection.id)
        raw.record(read)
    return settings
