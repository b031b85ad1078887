"""Lung cancer from cohorts' smoking (equation 1), and other causes of death from lung cancer."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, stacked
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.fitting.newton import FitError, normal_draws
from lifegap.analysis.projection.layout import LIFE_TABLE_AGES, Rows, draw_rows
from lifegap.analysis.projection.negative_binomial import fit_negative_binomial

_FITS = pa.schema(
    [
        *((name, pa.string()) for name in ("projection_id", "variant", "sex", "term", "failure")),
        ("age_start", pa.int32()),
        ("standard_error", pa.float64()),
        ("theta", pa.float64()),
        ("draws", pa.large_list(pa.float64())),
    ]
)

# The terms to report come first, each as a name and an age.
Design = tuple[Floats, list[tuple[str, int | None]]]


def _dummies(values: pd.Series) -> Floats:
    return np.asarray(pd.get_dummies(values).to_numpy(np.float64))


def _lung_design(cells: pd.DataFrame) -> Design:
    """log rate = the age group's effect + b log(years smoked before 40)."""
    ages = LIFE_TABLE_AGES[:-1]
    x = np.column_stack([cells[["age_start"]].to_numpy() == ages, np.log(cells["years_smoked"])])
    return x, [*(("age", age) for age in ages), ("log_years_smoked", None)]


def _cohort_design(cells: pd.DataFrame) -> Design:
    """Equation 2: an effect for each cohort after the first, with no reference to its smoking."""
    x = np.hstack([_dummies(cells["cohort"])[:, 1:], _dummies(cells["age_start"])])
    return x, [(str(cohort), None) for cohort in sorted(set(cells["cohort"]))[1:]]


def _translation_design(cells: pd.DataFrame) -> Design:
    """Preston, Glei and Wilmoth's method: the lung cancer rate by age, as of 2003, and controls."""
    ages = range(50, 85, 5)
    age = (cells[["age_start"]].to_numpy() == ages).astype(np.float64)
    year, country = _dummies(cells["year"])[:, 1:], _dummies(cells["country"])[:, 1:]
    rate, time = cells[["lung_deaths_per_1000"]].to_numpy(), cells[["year"]].to_numpy() - 2003
    x = np.hstack([age * rate, rate * time, age, year, country, country * time, age[:, 1:] * time])
    return x, [*(("lung_cancer", own) for own in ages), ("lung_cancer_by_year", None)]


def _fit_draws(
    cells: pd.DataFrame, design: Callable[[pd.DataFrame], Design], name: str, draws: int, seed: int
) -> pa.Table:
    """A fit for each projection, variant and sex; one that fails has one row, which says why."""

    def parts() -> Iterator[Rows]:
        for (id_, variant, sex), own in cells.groupby(["projection_id", "variant", "sex"]):
            keys = {"projection_id": id_, "variant": variant, "sex": sex}
            x, terms = design(own)
            names = [f"{term} {age or ''}".strip() for term, age in terms]
            names += [f"control {number + 1}" for number in range(x.shape[1] - len(terms))]
            counts, exposures = own["deaths"].to_numpy(float), own["exposure"].to_numpy(float)
            try:
                fit = fit_negative_binomial(x, counts, exposures, names)
            except FitError as error:
                failed = dict.fromkeys(_FITS.names) | keys | {"failure": str(error)}
                yield {column: [value] for column, value in failed.items()}
                continue
            covariance = fit.covariance[: len(terms), : len(terms)]
            rng = stream(seed, "projection", name, sex)
            drawn = normal_draws(rng, fit.estimates[: len(terms)], covariance, draws)
            yield draw_rows(
                drawn, {"term": [term for term, _ in terms]}, theta=fit.theta, failure=None, **keys
            ) | {
                "age_start": [age for _, age in terms],
                "standard_error": np.sqrt(np.diag(covariance)),
            }

    return stacked(list(parts()), _FITS)


def lung_cancer_fits(cells: pd.DataFrame, draws: int, seed: int) -> pa.Table:
    return _fit_draws(cells, _lung_design, "lung cancer", draws, seed)


def cohort_effect_fits(cells: pd.DataFrame, draws: int, seed: int) -> pa.Table:
    return _fit_draws(cells, _cohort_design, "cohort effects", draws, seed)


def translation_fits(cells: pd.DataFrame, draws: int, seed: int) -> pa.Table:
    return _fit_draws(cells, _translation_design, "translation", draws, seed)
