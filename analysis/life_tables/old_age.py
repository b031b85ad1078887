"""Death rates from deaths and exposures, smoothed at old ages as in the HMD methods protocol."""

import numpy as np
from scipy.special import expit

from lifegap.analysis.arrays import Floats, Integers

FIT_FROM = 80
REPLACE_BY = 95
FEW_DEATHS = 100


def kannisto_rates(ages: Integers, deaths: Floats, exposures: Floats) -> Floats:
    """Return the rates m of Kannisto's curve, logit m = a + b (age + 0.5 - 80), fitted to deaths.

    The fit maximises the Poisson likelihood sum(deaths log m - exposure m), with b >= 0, as in
    version 6 of the HMD methods protocol. The curve is from Thatcher, Kannisto and Vaupel (1998).
    """
    from scipy.optimize import minimize  # slow to import, and only counts need it

    decades = np.column_stack([np.ones(len(ages)), (ages + 0.5 - FIT_FROM) / 10])
    total = deaths.sum()

    def deviance(coefficients: Floats) -> tuple[float, Floats]:
        rates = expit(decades @ coefficients)
        value = np.sum(exposures * rates - deaths * np.log(rates))
        return value / total, decades.T @ ((exposures * rates - deaths) * (1 - rates)) / total

    fit = minimize(
        deviance,
        x0=np.array([-2.5, 1.0]),
        jac=True,
        method="L-BFGS-B",
        bounds=[(-20, 20), (0, 20)],
        options={"ftol": 1e-15, "gtol": 1e-10},
    )
    # A line search that stalls at the optimum reports failure, so judge by the gradient.
    free = np.array([True, fit.x[1] > 0])
    if not np.all(np.abs(fit.jac[free]) < 1e-5):
        raise ValueError("the Kannisto curve could not be fitted to the deaths from age 80")
    return np.asarray(expit(decades @ fit.x))


def smoothed_rates(ages: Integers, deaths: Floats, exposures: Floats) -> Floats:
    """Return deaths / exposures (sexes x single ages), with Kannisto's rates at the oldest ages.

    Fitted rates replace observed ones from the first age of 80 or more at which either sex has 100
    deaths or fewer, and from 95 at the latest.
    """
    old = ages >= FIT_FROM
    is_sparse = (old & (deaths.min(axis=0) <= FEW_DEATHS)) | (ages >= REPLACE_BY)
    replaced = np.logical_or.accumulate(is_sparse)
    rates = np.empty_like(deaths)
    rates[:, ~replaced] = deaths[:, ~replaced] / exposures[:, ~replaced]
    for row in range(len(rates)):
        fitted = kannisto_rates(ages[old], deaths[row, old], exposures[row, old])
        rates[row, replaced] = fitted[replaced[old]]
    return rates
