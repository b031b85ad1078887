"""Period life tables by single year of age, after the HMD methods protocol, version 6."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from lifegap.analysis.arrays import Floats

RADIX = 100_000.0

# Andreev and Kingkade's a0: the two limits of m0, then an intercept and slope for each range.
# Published code has both 3.26021 and 3.26201; only the first is continuous at 0.08307.
_INFANT_RULES = {
    "female": ((0.01724, 0.06891), ((0.14903, -2.05527), (0.04667, 3.88089), (0.31411, 0.0))),
    "male": ((0.0230, 0.08307), ((0.14929, -1.99545), (0.02832, 3.26021), (0.29915, 0.0))),
}


def _infant_years_lived(death_rate: Floats, sex: str) -> Floats:
    limits, lines = _INFANT_RULES[sex]
    line = np.array(lines)[np.searchsorted(limits, death_rate, side="right")]
    return np.asarray(line[..., 0] + line[..., 1] * death_rate)


def within_ages(rates: Floats, sex: str, first_age: int) -> tuple[Floats, Floats]:
    """Return the share q who die and the years L lived, per person who reaches each age (axis 0).

    Deaths fall at mid-year, so q = m / (1 + m / 2), up to 1, and L = 1 - q / 2. Age 0 follows
    Andreev and Kingkade (2015). The last age is open, with q = 1 and L = 1 / m.
    """
    # The arrays are changed in place, as a study of the world has a billion rates.
    lived = rates * 0.5
    lived += 1
    np.maximum(np.reciprocal(lived, out=lived), 0.5, out=lived)
    dying = rates * lived
    np.minimum(dying, 1.0, out=dying)
    if first_age == 0:
        unlived = 1 - _infant_years_lived(rates[0], sex)
        dying[0] = np.minimum(rates[0] / (1 + unlived * rates[0]), 1.0)
        lived[0] = 1 - unlived * dying[0]
    dying[-1], lived[-1] = 1.0, 1 / rates[-1]
    return dying, lived


def life_expectancies(
    rates: Floats, sex: str, first_age: int, health: Floats | None = None
) -> Floats:
    """Return life expectancy at each age (axis 0), by e[x] = L[x] + (1 - q[x]) e[x + 1].

    If a year at each age counts only for its `health`, this is Sullivan's healthy life expectancy.
    """
    dying, years = within_ages(rates, sex, first_age)
    if health is not None:
        years *= health
    surviving = np.subtract(1, dying, out=dying)
    for age in reversed(range(len(rates) - 1)):
        years[age] += surviving[age] * years[age + 1]
    return years


def life_table_columns(rates: Floats, sex: str, first_age: int) -> dict[str, Floats]:
    """Return a life table's columns. Age is the last axis; others, such as draws, broadcast."""
    by_age = np.ascontiguousarray(np.moveaxis(rates, -1, 0))
    dying, lived = within_ages(by_age, sex, first_age)
    survivors = np.full_like(by_age, RADIX)
    survivors[1:] *= np.cumprod(1 - dying[:-1], axis=0)
    columns = {
        "death_rate": by_age,
        "death_probability": dying,
        "survivors": survivors,
        "person_years": survivors * lived,
        "life_expectancy": life_expectancies(by_age, sex, first_age),
    }
    return {name: np.moveaxis(values, 0, -1) for name, values in columns.items()}


def rates_of_probabilities(dying: Floats, sex: str, first_age: int) -> Floats:
    """Return the rates m = q / (1 - (1 - a) q) of closed single ages, where q is `dying`."""
    rates = dying / (1 - 0.5 * dying)
    if first_age == 0:
        for _ in range(8):  # a0 depends, weakly, on the rate that is sought
            unlived = 1 - _infant_years_lived(rates[..., 0], sex)
            rates[..., 0] = dying[..., 0] / (1 - unlived * dying[..., 0])
    return rates


def _checked(death_rates: ArrayLike, sex: str) -> Floats:
    rates = np.asarray(death_rates, dtype=np.float64)
    if sex not in _INFANT_RULES:
        raise ValueError(f"sex must be 'female' or 'male', not {sex!r}")
    if not rates.ndim or not rates.size or not np.all(np.isfinite(rates) & (rates >= 0)):
        raise ValueError("death_rates must be one finite rate of 0 or more per year of age")
    if np.any(rates[..., -1] == 0):
        raise ValueError("the death rate of the last, open age must be above 0")
    return rates


def life_table(death_rates: ArrayLike, sex: str, first_age: int = 0) -> pd.DataFrame:
    """Return the life table of `death_rates`, one for each age from `first_age`. The last is open.

    q = m / (1 + (1 - a) m), where a, the years lived by those who die, is 0.5, except at age 0
    (Andreev and Kingkade) and in the open age (1 / m).
    """
    rates = _checked(death_rates, sex)
    if rates.ndim != 1:
        raise ValueError("death_rates must be one finite rate of 0 or more per year of age")
    ages = np.arange(first_age, first_age + len(rates))
    return pd.DataFrame({"age": ages, **life_table_columns(rates, sex, first_age)})


def years_lost(
    death_rates: ArrayLike, attributable_fractions: ArrayLike, sex: str, first_age: int = 0
) -> Floats:
    """Return life expectancy at each age under the rates m (1 - AF), less that under m.

    Preston and Stokes (2010). The last axis of `death_rates` and `attributable_fractions` is the
    single age; leading axes, such as draws, broadcast.
    """
    rates = _checked(death_rates, sex)
    reduced = rates * (1 - np.asarray(attributable_fractions, dtype=np.float64))
    without, actual = (
        life_table_columns(m, sex, first_age)["life_expectancy"] for m in (reduced, rates)
    )
    return without - actual
