"""Measure how far real populations depart from the template that published tables borrow from.

    python scripts/measure_borrowing.py SHARED

SHARED holds the files that SURVEYS and NCD_RISC name.
The model is in analysis/bootstrap/borrowing.py.
"""

import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri
from scipy.stats import norm

import lifegap
from lifegap import shipped
from lifegap.analysis.bootstrap.borrowing import DEPARTURES
from lifegap.analysis.bootstrap.published import template_below
from lifegap.output import toml_value

_NHANES = {"format": "nhanes", "path": "data/nhanes"}
_NHEFS = {
    "path": "data/surveys/nhefs/nhefs.parquet",
    "bmi_measure": "measured",
    "columns": {"height_cm": "ht", "weight_kg": "wt71"},
    "codes": {"male": "0", "female": "1"},
}
# An id starts with its source. The template's own cycles, 2003 to 2008, are left out.
SURVEYS: dict[str, dict[str, Any]] = {
    "nhanes_1988": {"format": "nhanes_iii", "path": "data/nhanes/NHANES3*"},
    "nhanes_1999": _NHANES | {"cycles": [1999, 2001]},
    "nhanes_2009": _NHANES | {"cycles": [2009, 2011]},
    "nhanes_2013": _NHANES | {"cycles": [2013, 2015]},
    "nhanes_2017": _NHANES | {"cycles": ["2017-2020"]},
    "nhanes_2021": _NHANES | {"cycles": [2021]},
    "nhis_2017": {"format": "nhis", "path": "data/surveys/nhis/*samadult*"},
    "brfss_2017": {"format": "brfss", "path": "data/surveys/brfss"},
    "cchs_2005": {"format": "cchs", "path": "data/surveys/cchs"},
    "nhefs_1971": _NHEFS,
}
NCD_RISC = ("data/bmi-tables/*age50plus.csv", "format-samples/ncd-risc/by_age*.csv")
AGES = list(range(20, 90, 10))
CUTS = np.array([20, 25, 30, 35, 40])

_GROUP = ["survey_id", "bmi_measure", "sex"]
_LEAST_RESPONDENTS = 100
_TITLE = (
    "Computed from NHANES, NHIS and NHEFS (NCHS), BRFSS (CDC), CCHS (Statistics Canada) and "
    "NCD-RisC: the mean products of departures from nhanes_bmi_distribution.csv"
)


def build_surveys(shared: Path, out: Path, **settings: object) -> Path:
    surveys = [{"id": id_, "population": "USA", **keys} for id_, keys in SURVEYS.items()]
    study = {"draws": 0, "age_groups": [*AGES, 90], "survey": surveys} | settings
    text = "".join(f"{key} = {toml_value(value)}\n" for key, value in study.items())
    out.with_suffix(".toml").write_text(text, "utf-8")
    return lifegap.build(out.with_suffix(".toml"), data=shared, out=out)


def _classes(shared: Path, warehouse: Path) -> pd.DataFrame:
    """Each group's share of each class of BMI, by decade of age."""
    sql = f"""select * from bmi_distribution semi join (
                  from prevalence
                  where respondents >= {_LEAST_RESPONDENTS} and not is_age_standardized
              ) using (survey_id, bmi_measure, sex, age_start)
              where bmi_measure <> 'corrected'"""
    with lifegap.connect(warehouse).connect() as connection:
        surveyed = pd.read_sql(sql, connection)
    rows = pd.concat(pd.read_csv(next(shared.glob(pattern))) for pattern in NCD_RISC)
    modelled = rows.rename(columns={"bmi_hi": "bmi_below", "prevalence": "share"}).assign(
        survey_id="ncd_" + rows["iso3"], bmi_measure="measured", age_start=rows["age_lo"] // 10 * 10
    )
    return pd.concat([surveyed, modelled[modelled["age_start"].isin(AGES)]])


def _fitted(classes: pd.DataFrame, template: pd.Series) -> np.ndarray:
    """The three departures of one age group, by least squares on normal scores."""
    below = np.array([classes["share"][classes["bmi_below"] <= cut].sum() for cut in CUTS])
    below = np.clip(below / classes["share"].sum(), 1e-3, 1 - 1e-3)
    scores, own = ndtri(template.to_numpy()), ndtri(below)
    x = np.column_stack([np.ones(len(CUTS)), np.minimum(scores, 0), np.maximum(scores, 0)])
    precision = norm.pdf(own) / np.sqrt(below * (1 - below))
    level, *slopes = np.linalg.lstsq(x * precision[:, np.newaxis], own * precision)[0]
    return np.append(level, np.log(slopes))


def departures(shared: Path, warehouse: Path) -> pd.DataFrame:
    """A row for each survey, measure and sex, and a column for each age and way of departing.

    A table always tells its overall level, so that is taken out.
    """
    wide = pd.read_csv(shipped.BMI_TEMPLATE, comment="#")
    long = wide.melt(["bmi_measure", "sex", "age_start"], None, "bmi_at_least", "share")
    templates = long.astype({"bmi_at_least": float}).groupby(["bmi_measure", "sex"])
    found = {}
    for (id_, measure, sex), own in _classes(shared, warehouse).groupby(_GROUP):
        below = template_below(templates.get_group((measure, sex)), CUTS)
        fits = {age: _fitted(rows, below.loc[age]) for age, rows in own.groupby("age_start")}
        by_age = pd.DataFrame(fits, DEPARTURES).T.reindex(AGES)
        by_age["level"] -= by_age["level"].mean()
        found[id_, measure, sex] = by_age.to_numpy().ravel()
    names = [f"{way}_{age}" for age in AGES for way in DEPARTURES]
    return pd.DataFrame(found, names).T


def source_of(survey_id: str) -> str:
    return survey_id.partition("_")[0]


def write_errors(rows: pd.DataFrame, path: Path) -> None:
    """The mean products of the departures. Each source counts alike, whatever its surveys."""
    sources = pd.Series([source_of(id_) for id_, *_ in rows.index])
    weights = 1 / sources.map(sources.value_counts()).to_numpy()
    known, filled = rows.notna().astype(float), rows.fillna(0)
    products = (filled.T * weights) @ filled / ((known.T * weights) @ known)
    table = products.to_csv(index_label="departure", float_format="%.5f", lineterminator="\n")
    path.write_text(f"# {_TITLE}\n{table}", "utf-8")


def main(shared: Path, out: Path = shipped.BMI_TEMPLATE_ERRORS) -> None:
    with tempfile.TemporaryDirectory() as folder:
        warehouse = build_surveys(shared, Path(folder, "surveys.duckdb"), risk_sets=["gbmc_2016"])
        write_errors(departures(shared, warehouse), out)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
