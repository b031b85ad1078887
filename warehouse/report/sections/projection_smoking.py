"""Smoking and lung cancer: Figures 4 to 6 of Preston and others (2012)."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import pandas as pd

from lifegap.report import projection_words as words
from lifegap.report.results import Results
from lifegap.report.views import Block, Value, lines, table
from lifegap.report.wording import with_ages

ORDER = 84
TITLE = "Smoking and lung cancer"
TABLES = ("lung_cancer_projection",)
CAVEAT = "The deaths are from the WHO Mortality Database, which is for non-commercial use."

_SERIES = {"supplied": "The study's series", "nhanes": "Recalled in NHANES"}
_COHORT = ("cohort", "Year of birth, at the start of each five-year cohort")
_rates = partial(
    lines,
    y=Value("rate", "Deaths from lung cancer per 100,000", ".0f", "deaths per 100,000 a year"),
    panel="sex",
)
_SOURCES = {
    "estimated": "The coefficients are estimated from WHO's data by the method of Preston, Glei "
    "and Wilmoth, and are not the ones that those authors published.",
    "supplied": "The study supplies the coefficients.",
}


def _smoking(db: Results, id_: str) -> Block:
    rows = db.rows("from cohort_smoking where projection_id = ? order by series desc, sex", id_)
    return lines(
        rows.assign(series=rows["series"].map(_SERIES)),
        "Past smoking, by year of birth",
        _COHORT,
        Value("years_smoked", "Mean years spent smoking before age 40", ".1f", "years"),
        series="series",
        panel="sex",
    )


def _by_cohort(db: Results, id_: str) -> Block:
    rows = db.rows(
        """select cohort, 'Born ' || cohort || ' to ' || (cohort + 4) as born, sex, age_start,
               1e5 * sum(deaths) / sum(exposure) as rate
           from lung_cancer_rates where projection_id = ? and age_start < 85 and cohort >= 1890
           group by cohort, sex, age_start
           qualify count(*) over (partition by cohort, sex) >= least(5, (
               select count(distinct year) // 5 from lung_cancer_rates where projection_id = ?))
           order by all""",
        id_,
        id_,
    )
    title = "Observed death rates from lung cancer, by age and year of birth"
    note = "The model assumes that the lines of different birth cohorts are parallel."
    return _rates(
        words.a_few(rows, "cohort"), title, words.AGE, series="born", is_log=True, note=note
    )


def _by_period(db: Results, id_: str) -> Block:
    rows = db.rows(
        """select year, sex, age_start, 1e5 * death_rate as rate from lung_cancer_rates
           where projection_id = ? and age_start < 85 order by all""",
        id_,
    )
    title = "Observed death rates from lung cancer, by age and calendar year"
    return _rates(words.a_few(rows, "year"), title, words.AGE, series="year", is_log=True)


def _cohort_effects(db: Results, id_: str) -> Iterator[Block]:
    rows = db.rows("from lung_cancer_cohorts where projection_id = ? order by sex", id_)
    if len(rows):
        yield lines(
            rows,
            "Lung cancer by year of birth, fitted to observed deaths",
            _COHORT,
            Value(
                "death_rate_ratio",
                f"Death rate as a multiple of the {rows['reference_cohort'][0]} cohort's",
                ".2f",
                "ratio",
            ),
            panel="sex",
            reference=1,
            shares_scale=False,
            note="Cohorts are compared at the same age. This fit uses no data on smoking, so its "
            "likeness to the chart of past smoking is a check.",
        )


def _projected(db: Results, id_: str) -> Block:
    condition = "projection_id = ? and age_start = 65"
    fitted = db.rows(
        f"""select sex, year, 1e5 * death_rate as rate, 1e5 * lower_95 as lower_95,
                1e5 * upper_95 as upper_95, interval_includes, 'Projected' as kind
            from lung_cancer_projection where {condition} and variant = 'main' order by sex""",
        id_,
    )
    seen = db.rows(
        f"select sex, year, 1e5 * death_rate as rate, 'Observed' as kind from lung_cancer_rates "
        f"where {condition}",
        id_,
    )
    title = "Death rates from lung cancer at ages 65 to 69, observed and projected"
    note = "The model uses only years smoked, so it misses gains from treatment or screening."
    return _rates(
        pd.concat([fitted, seen], ignore_index=True), title, words.YEAR, series="kind", note=note
    )


def _coefficients(db: Results, projection: Any) -> Block:
    rows = db.rows(
        "from smoking_translation where projection_id = ? order by age_start, sex",
        projection.projection_id,
    )
    return table(
        with_ages(rows),
        "How lung cancer is converted into smoking's effect on other causes of death",
        {"ages": "Ages"},
        [
            Value(
                "coefficient",
                "Rise in the log death rate from other causes",
                ".3f",
                "per lung cancer death per 1,000",
                has_limits=True,
            )
        ],
        by="sex",
        note="Each coefficient is for one more death from lung cancer per 1,000 people. "
        + _SOURCES[projection.smoking_coefficients],
        is_folded=True,
    )


def _blocks(db: Results, projection: Any) -> Iterator[Block]:
    if pd.isna(projection.smoking_series):
        return
    yield _smoking(db, projection.projection_id)
    yield from _cohort_effects(db, projection.projection_id)
    for chart in (_by_cohort, _by_period, _projected):
        yield chart(db, projection.projection_id)
    yield _coefficients(db, projection)


def blocks(db: Results) -> Iterator[Block]:
    yield (
        "The model predicts each birth cohort's death rates from lung cancer from how long its "
        "members smoked before age 40. It then uses lung cancer as a marker of the harm that "
        "smoking does through other causes. The deaths are from the WHO Mortality Database, which "
        "is for non-commercial use."
    )
    yield from words.each(db, _blocks)
