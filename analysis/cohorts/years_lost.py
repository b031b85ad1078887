"""A person's years of life lost against BMI 24 (Fontaine et al. 2003), with intervals."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Integers, Rows, table_of
from lifegap.analysis.bootstrap.limits import with_limits
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.cohorts.calibration import reference_hazard
from lifegap.analysis.cohorts.distribution import AGES, CATEGORIES, Distribution, bmi_distribution
from lifegap.analysis.cohorts.fits import people_in
from lifegap.analysis.cohorts.models import inverse_bmi_terms
from lifegap.analysis.fitting.newton import covariance_of, normal_draws

REFERENCE_BMI = 24
MAX_DRAWS = 10_000
_LAST_BIRTHDAY = 120
_LIVED_AGES = np.arange(AGES[0], _LAST_BIRTHDAY)
_REFERENCE = REFERENCE_BMI - CATEGORIES[0]
_DRAWS_AT_ONCE = 100
# An extreme draw of a poorly determined curve must not overflow. At this log ratio, death is
# certain anyway.
_MAX_LOG_RATIO = 40

# The risk curve is smooth, so its interval stays narrow even at a BMI where few people died and the
# curve is extrapolated from other BMIs. Reliability is therefore judged by the number of deaths
# near each BMI.
_NEAR = 2
_LEAST_DEATHS_NEAR = 30
_VALUE_COLUMNS = (
    *("share", "hazard_ratio", "mean_age_at_death", "median_age_at_death"),
    *("years_lost_mean", "mean_lower_95", "mean_upper_95"),
    *("years_lost_median", "lower_95", "upper_95"),
)


def ages_at_death(hazards: Floats) -> tuple[Floats, Floats]:
    """Return the mean and the median age at death of those alive at each of AGES.

    `hazards` has a row for each age from 18 to 119. Survival is linear between birthdays, and ends
    at 120.
    """
    surviving = np.exp(-hazards)
    remaining = np.zeros((len(hazards) + 1, *hazards.shape[1:]))
    for row in reversed(range(len(hazards))):
        remaining[row] = 0.5 + surviving[row] * (0.5 + remaining[row + 1])
    # Past a hazard of 50 nobody is left, and larger sums would swamp those of later ages.
    total = np.cumsum(np.insert(np.minimum(hazards, 50), 0, 0, axis=0), axis=0)
    starts = total[: len(AGES)]
    last = np.stack([(total[:-1] < start + np.log(2)).sum(axis=0) - 1 for start in starts])
    before, after = (np.exp(starts - np.take_along_axis(total, last + k, 0)) for k in (0, 1))
    with np.errstate(divide="ignore"):
        within = np.minimum((before - 0.5) / (before - after), 1)
    ages = AGES.reshape(-1, *[1] * (hazards.ndim - 1))
    return np.asarray(ages + remaining[: len(AGES)]), AGES[0] + last + within


def _ratios(coefficients: pd.DataFrame, mean_bmi: Floats) -> Floats:
    """Return hazard ratios against BMI 24 (ages x draws x categories), at mid-year and mean BMI."""
    terms = inverse_bmi_terms(mean_bmi, AGES[:, None, None].astype(np.float64) + 0.5)
    logs = sum(coefficients[[name]].to_numpy() * values for name, values in terms.items())
    logs = np.asarray(logs) - np.asarray(logs)[..., [_REFERENCE]]
    return np.asarray(np.exp(np.clip(logs, -_MAX_LOG_RATIO, _MAX_LOG_RATIO)))


def _lifetimes(
    coefficients: pd.DataFrame, distribution: Distribution, probabilities: Floats
) -> tuple[Floats, Floats]:
    """Return the mean and median ages at death. Ages past 85 take the ratios and shares of 85."""
    age_positions = np.minimum(_LIVED_AGES, AGES[-1]) - AGES[0]
    ratios = _ratios(coefficients, distribution.mean_bmi)[age_positions]
    hazards = reference_hazard(
        distribution.shares[age_positions, None], ratios, probabilities[:, None]
    )
    return ages_at_death(hazards[..., None] * ratios)


def _summary(ages: Floats) -> list[Floats]:
    """Return the estimated age at death, and the years lost against BMI 24 with their limits."""
    return [ages[:, 0], *with_limits(np.moveaxis(ages[..., [_REFERENCE]] - ages, 1, 0))]


def deaths_near(people: pd.DataFrame) -> Integers:
    """Return the deaths within two units of each category, or within it alone if it is open."""
    died = people["bmi"][people["died"].astype(bool)]
    category_of_death = (
        np.clip(np.floor(died).astype(int), CATEGORIES[0], CATEGORIES[-1]) - CATEGORIES[0]
    )
    deaths = np.bincount(category_of_death, minlength=len(CATEGORIES))
    near = np.convolve(deaths, np.ones(2 * _NEAR + 1, int), mode="same")
    return np.concatenate([deaths[:1], near[1:-1], deaths[-1:]])


def group_years_lost(
    people: pd.DataFrame, coefficients: pd.DataFrame, life_table: pd.DataFrame
) -> dict[str, Any]:
    """Return the columns of one race and sex, by age and category of BMI.

    `coefficients` has a row per draw and a column per term. Ages past the end of `life_table`
    repeat its last probability of death. See docs/methods/years-of-life-lost-method.md.
    """
    distribution = bmi_distribution(people)
    by_age = life_table.set_index("age")["death_probability"]
    probabilities = by_age[np.minimum(_LIVED_AGES, by_age.index.max())].to_numpy(np.float64)
    parts = [
        _lifetimes(coefficients[first : first + _DRAWS_AT_ONCE], distribution, probabilities)
        for first in range(0, len(coefficients), _DRAWS_AT_ONCE)
    ]
    means, medians = (_summary(np.concatenate(part, axis=1)) for part in zip(*parts, strict=True))
    ratios = _ratios(coefficients[:1], distribution.mean_bmi)[:, 0]
    columns = [distribution.shares, ratios, means[0], medians[0], *means[1:], *medians[1:]]
    ages, bmi = (grid.ravel() for grid in np.meshgrid(AGES, CATEGORIES, indexing="ij"))
    return {
        "age": ages,
        "bmi": bmi,
        "is_covered": np.tile(
            distribution.is_covered & distribution.is_covered[_REFERENCE], len(AGES)
        ),
        "is_extrapolated": (ages < np.floor(people["age"].min())) | (ages > people["age"].max()),
        "sparse_windows": ", ".join(distribution.sparse_windows) or None,
        **{
            name: pa.array(values.ravel(), from_pandas=True)
            for name, values in zip(_VALUE_COLUMNS, columns, strict=True)
        },
    }


@table_of(
    "cohort_id text, race text, sex text, age int, bmi int, is_covered bool, is_extrapolated bool, "
    "is_reliable bool, deaths_near_bmi int, sparse_windows text, "
    + ", ".join(f"{name} double" for name in _VALUE_COLUMNS)
)
def years_lost(
    fits: pd.DataFrame,
    people: pd.DataFrame,
    sample_members: pd.DataFrame,
    life_tables: pd.DataFrame,
    study: tuple[int, int],
) -> Iterator[Rows]:
    """Yield a row per cohort, race, sex, age and category. `study` holds the draws and the seed."""
    draws, seed = study
    fitted = fits[(fits["model"] == "years_of_life_lost") & fits["failure"].isna()]
    by_sample = {(fit.cohort_id, fit.sample): fit for fit in fitted.itertuples()}
    for (cohort_id, race, sex), life_table in life_tables.groupby(["cohort_id", "race", "sex"]):
        fit: Any = by_sample.get((cohort_id, f"{race}_{sex}"))
        if fit is None:
            continue
        rng = stream(seed, "years_of_life_lost", cohort_id, race, sex)
        covariance = covariance_of(fit, "interval_covariance")
        drawn = normal_draws(rng, fit.estimates, covariance, min(draws, MAX_DRAWS))
        sampled = people_in(fit, people, sample_members)
        columns = group_years_lost(sampled, pd.DataFrame(drawn, columns=fit.terms), life_table)
        keys = {"cohort_id": cohort_id, "race": race, "sex": sex}
        near = np.tile(deaths_near(sampled), len(AGES))
        has_deaths = np.minimum(near, near[_REFERENCE]) >= _LEAST_DEATHS_NEAR
        support = {"deaths_near_bmi": near, "is_reliable": has_deaths & bool(fit.is_reliable)}
        yield columns | keys | support
