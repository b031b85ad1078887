"""Measure how far real populations depart from the patterns by age that published tables borrow.

    python scripts/measure_borrowing.py SHARED

SHARED holds the files that SURVEYS name. Run summarise_bmi_patterns.py first.
"""

import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import lifegap
from lifegap import shipped
from lifegap.analysis.bootstrap.age_pattern import PATTERN_AGES, PATTERN_TERMS
from lifegap.output import toml_value
from summarise_bmi_patterns import PATTERN_CUTS, fitted_pattern, wider_places, write

_NHANES = {"format": "nhanes", "path": "data/nhanes"}
_NHEFS = {
    "path": "data/surveys/nhefs/nhefs.parquet",
    "bmi_measure": "measured",
    "columns": {"height_cm": "ht", "weight_kg": "wt71"},
    "codes": {"male": "0", "female": "1"},
}
# An id starts with its source.
SURVEYS: dict[str, dict[str, Any]] = {
    "nhanes_1988": {"format": "nhanes_iii", "path": "data/nhanes/NHANES3*"},
    "nhanes_1999": _NHANES | {"cycles": [1999, 2001]},
    "nhanes_2003": _NHANES | {"cycles": [2003, 2005, 2007]},
    "nhanes_2009": _NHANES | {"cycles": [2009, 2011]},
    "nhanes_2013": _NHANES | {"cycles": [2013, 2015]},
    "nhanes_2017": _NHANES | {"cycles": ["2017-2020"]},
    "nhanes_2021": _NHANES | {"cycles": [2021]},
    "nhis_2017": {"format": "nhis", "path": "data/surveys/nhis/*samadult*"},
    "brfss_2017": {"format": "brfss", "path": "data/surveys/brfss"},
    "cchs_2005": {"format": "cchs", "path": "data/surveys/cchs", "population": "CAN"},
    "nhefs_1971": _NHEFS,
}

_GROUP = ["survey_id", "bmi_measure", "sex"]
_LEAST_RESPONDENTS = 100
_SOURCES = "Computed from NHANES, NHIS and NHEFS (NCHS), BRFSS (CDC) and CCHS (Statistics Canada)"


def build_surveys(shared: Path, out: Path, **settings: object) -> Path:
    # The benchmark of coverage sets every survey against one year's deaths, as a yardstick.
    alike = {"population": "USA", "accept": ["years_apart"]}
    surveys = [{"id": id_, **alike, **keys} for id_, keys in SURVEYS.items()]
    study = {"draws": 0, "age_groups": [*PATTERN_AGES, 90], "survey": surveys} | settings
    text = "".join(f"{key} = {toml_value(value)}\n" for key, value in study.items())
    out.with_suffix(".toml").write_text(text, "utf-8")
    return lifegap.build(out.with_suffix(".toml"), data=shared, out=out)


def _country_patterns() -> pd.DataFrame:
    patterns = pd.read_csv(shipped.AGE_PATTERNS, comment="#", index_col=["place", "sex"])
    return patterns[patterns.index.get_level_values("place").str.isupper()]


def departures(warehouse: Path) -> pd.DataFrame:
    """How far each survey, measure and sex departs from its country's pattern, in each term.

    A table tells its overall level and the shape of its curve has an error of its own, so the
    means over the ages are taken out.
    """
    sql = f"""select * from bmi_distribution semi join (
                  from prevalence
                  where respondents >= {_LEAST_RESPONDENTS} and not is_age_standardized
              ) using (survey_id, bmi_measure, sex, age_start)
              where bmi_measure <> 'corrected'"""
    with lifegap.connect(warehouse).connect() as connection:
        classes = pd.read_sql(sql, connection)
    patterns, found = _country_patterns(), {}
    for (id_, measure, sex), own in classes.groupby(_GROUP):
        parts = {cut: own["share"] * (own["bmi_below"] <= cut) for cut in PATTERN_CUTS}
        pattern = fitted_pattern(pd.DataFrame(parts).groupby(own["age_start"]).sum())
        borrowed = patterns.loc[own["population"].iloc[0], sex].to_numpy()
        terms = (pattern - borrowed).reshape(2, -1)
        found[id_, measure, sex] = (terms - np.nanmean(terms, axis=1, keepdims=True)).ravel()
    return pd.DataFrame(found, PATTERN_TERMS).T.rename_axis(_GROUP)


def self_reports(rows: pd.DataFrame) -> pd.DataFrame:
    """What self-reporting adds to each sex's pattern, in the surveys that have both measures."""
    reported, measured = (
        rows.xs(one, level="bmi_measure") for one in ("self_reported", "measured")
    )
    return (reported - measured).groupby("sex").mean()


def source_of(survey_id: str) -> str:
    return survey_id.partition("_")[0]


def _mean_products(rows: pd.DataFrame) -> pd.DataFrame:
    """Each source counts alike, whatever its surveys."""
    sources = pd.Series([source_of(id_) for id_, *_ in rows.index])
    weights = 1 / sources.map(sources.value_counts()).to_numpy()
    known, filled = rows.notna().astype(float), rows.fillna(0)
    return (filled.T * weights) @ filled / ((known.T * weights) @ known)


def _as_measured(rows: pd.DataFrame, reporting: pd.DataFrame) -> pd.DataFrame:
    is_reported = rows.index.get_level_values("bmi_measure") == "self_reported"
    added = reporting.loc[rows.index.get_level_values("sex")].to_numpy()
    return rows - added * is_reported[:, np.newaxis]


def write_corrections(rows: pd.DataFrame, reporting: pd.DataFrame, path: Path) -> None:
    """Write the mean departure of each measure and sex.

    The patterns are a model's, and are too smooth: in surveys, old men are leaner than in the
    patterns, and fewer old women are very heavy.
    """
    means = _as_measured(rows, reporting).groupby("sex").mean()
    table = pd.concat(
        {"measured": means, "self_reported": means + reporting}, names=["bmi_measure"]
    )
    write(table, path, f"{_SOURCES}: the mean departures from age_patterns.csv", digits=3)


def write_errors(rows: pd.DataFrame, reporting: pd.DataFrame, path: Path) -> None:
    """Write the covariance of the error in the pattern of a country, and of each wider place.

    It is the sum of two parts. One is the surveys' departure from their country's pattern. Their
    mean departure stays in, as it may not hold outside North America. The other is how far a
    country lies from the mean of the place's other countries.

    NCD-RisC's model had most of these very surveys, but leans on its neighbours for a country with
    few. So we trust a country's own pattern no more than its subregion's.
    """
    of_surveys, errors = _mean_products(_as_measured(rows, reporting)), {}
    countries = _country_patterns()
    for level, keys in wider_places(countries).items():
        groups = countries.groupby(keys)
        others = (groups.transform("sum") - countries) / (groups.transform("count") - 1)
        errors[level] = of_surveys + (countries - others).cov()
    errors["country"] = errors["subregion"]
    title = f"{_SOURCES}: the mean products of departures from age_patterns.csv"
    write(pd.concat(errors, names=["place_level", "term"]), path, title, digits=5)


def main(shared: Path, out: Path = shipped.AGE_PATTERNS.parent) -> None:
    with tempfile.TemporaryDirectory() as folder:
        warehouse = build_surveys(shared, Path(folder, "surveys.duckdb"), risk_sets=["gbmc_2016"])
        rows = departures(warehouse)
    reporting = self_reports(rows)
    write_corrections(rows, reporting, out / shipped.AGE_PATTERN_CORRECTIONS.name)
    write_errors(rows, reporting, out / shipped.AGE_PATTERN_ERRORS.name)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
