"""Regressions of lung cancer on cohorts' smoking, and of other causes of death on lung cancer.

Equation numbers are those of Preston et al. (2012).
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.fitting import sandwich
from lifegap.analysis.fitting.newton import FitError, normal_draws
from lifegap.analysis.projection.layout import LIFE_TABLE_AGES, draw_rows
from lifegap.analysis.projection.negative_binomial import CountFit, fit_negative_binomial

# A model's matrix, and the name and age of each term to report. Those terms are its first columns.
Design = tuple[Floats, list[tuple[str, int | None]]]


def _dummies(values: pd.Series) -> Floats:
    return np.asarray(pd.get_dummies(values).to_numpy(np.float64))


def _lung_design(cells: pd.DataFrame) -> Design:
    """Return equation 1: log rate = the age group's effect + b log(years smoked before 40)."""
    ages = LIFE_TABLE_AGES[:-1]
    x = np.column_stack([cells[["age_start"]].to_numpy() == ages, np.log(cells["years_smoked"])])
    return x, [*(("age", age) for age in ages), ("log_years_smoked", None)]


def _cohort_design(cells: pd.DataFrame) -> Design:
    """Return equation 2, which has an effect for each cohort after the first, and no smoking."""
    x = np.hstack([_dummies(cells["cohort"])[:, 1:], _dummies(cells["age_start"])])
    return x, [(str(cohort), None) for cohort in sorted(set(cells["cohort"]))[1:]]


def _translation_design(cells: pd.DataFrame) -> Design:
    """Return Preston, Glei and Wilmoth's model of deaths from causes other than lung cancer.

    The log rate is (b[age] + c (year - 2003)) times the lung cancer rate, plus effects of age, year
    and country, and linear trends by country and by age.
    """
    ages = range(50, 85, 5)
    age = (cells[["age_start"]].to_numpy() == ages).astype(np.float64)
    year, country = _dummies(cells["year"])[:, 1:], _dummies(cells["country"])[:, 1:]
    rate, time = cells[["lung_deaths_per_1000"]].to_numpy(), cells[["year"]].to_numpy() - 2003
    x = np.hstack([age * rate, rate * time, age, year, country, country * time, age[:, 1:] * time])
    return x, [*(("lung_cancer", start) for start in ages), ("lung_cancer_by_year", None)]


def _clustered(fit: CountFit, clusters: pd.Series, terms: int) -> Floats:
    """Return the covariance of the first `terms`, allowing for correlation within clusters.

    A country's cells share its way of certifying deaths, and a cohort's cells share its history of
    smoking. So this is the jackknife that leaves out one cluster at a time, each by one Newton step
    from the estimate, with Student's t on one degree of freedom fewer than there are clusters. A
    handful of clusters can show less error than independent cells would have, and then the model's
    covariance is used.
    """
    units = pd.factorize(clusters)[0]
    count = clusters.nunique()
    design = sandwich.Design(np.zeros_like(units), units, np.full_like(units, count))
    robust = sandwich.interval_covariance(fit.scores, fit.covariance, fit.row_information, design)
    # The design multiplies the sum of squares by n / (n - 1), and a jackknife by (n - 1) / n.
    robust *= ((count - 1) / count) ** 2
    ratios = np.diag(robust)[:terms] / np.diag(fit.covariance)[:terms]
    return (robust if ratios.mean() > 1 else fit.covariance)[:terms, :terms]


@table_of(
    "projection_id text, variant text, sex text, term text, failure text, age_start int, "
    "standard_error double, clustered_standard_error double, theta double, draws double[]"
)
def _fit_draws(
    design: Callable[[pd.DataFrame], Design],
    name: str,
    cluster: str,
    cells: pd.DataFrame,
    draws: int,
    seed: int,
) -> Iterator[Rows]:
    """Yield draws of a fit for each projection, variant and sex, or one row with its `failure`."""
    for (id_, variant, sex), fit_cells in cells.groupby(["projection_id", "variant", "sex"]):
        keys = {"projection_id": id_, "variant": variant, "sex": sex}
        x, terms = design(fit_cells)
        names = [f"{term} {age or ''}".strip() for term, age in terms]
        names += [f"control {number + 1}" for number in range(x.shape[1] - len(terms))]
        counts, exposures = (
            fit_cells["deaths"].to_numpy(float),
            fit_cells["exposure"].to_numpy(float),
        )
        try:
            fit = fit_negative_binomial(x, counts, exposures, names)
        except FitError as error:
            errors = ("standard_error", "clustered_standard_error")
            nulls = dict.fromkeys(("term", "age_start", *errors, "theta", "draws"))
            yield keys | nulls | {"failure": str(error)}
            continue
        covariance = _clustered(fit, fit_cells[cluster], len(terms))
        rng = stream(seed, "projection", name, sex)
        drawn = normal_draws(rng, fit.estimates[: len(terms)], covariance, draws)
        reported, ages = zip(*terms, strict=True)
        drawn_rows = draw_rows(drawn, {"term": reported}, theta=fit.theta, failure=None, **keys)
        yield drawn_rows | {
            "age_start": ages,
            "standard_error": np.sqrt(np.diag(fit.covariance)[: len(terms)]),
            "clustered_standard_error": np.sqrt(np.diag(covariance)),
        }


lung_cancer_fits = partial(_fit_draws, _lung_design, "lung cancer", "cohort")
# This model has a term for each cohort, so its remaining errors are clustered by age group.
cohort_effect_fits = partial(_fit_draws, _cohort_design, "cohort effects", "age_start")
translation_fits = partial(_fit_draws, _translation_design, "translation", "country")
