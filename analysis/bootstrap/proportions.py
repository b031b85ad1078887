"""The precision of a proportion from a complex survey.

Parker et al. (2017), National Center for Health Statistics Data Presentation Standards for
Proportions; Korn and Graubard (1998), Survey Methodology 24:193-201.
"""

import numpy as np
import pandas as pd
import pyarrow as pa
from scipy.special import betaincinv, stdtrit

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.correction import prevalence_error


def _t_quantile(degrees_of_freedom: Floats) -> Floats:
    return np.asarray(stdtrit(np.where(degrees_of_freedom > 0, degrees_of_freedom, np.nan), 0.975))


def effective_sample_size(respondents: Floats, errors: Floats, simple_errors: Floats) -> Floats:
    """Return n / deff, where the design effect deff = (error / simple error)^2 may be under 1.

    `simple_errors` are the standard errors of a simple random sample. Where either error is 0, as
    at a prevalence of 0 or 1, the design effect is taken as 1.
    """
    is_defined = (errors > 0) & (simple_errors > 0)
    ratios = np.divide(simple_errors, errors, out=np.ones_like(errors), where=is_defined)
    return np.asarray(respondents * ratios**2)


def korn_graubard_limits(
    shares: Floats, sizes: Floats, respondents: Floats, degrees_of_freedom: Floats
) -> tuple[Floats, Floats]:
    """Return Clopper and Pearson's 95% limits for a sample of `sizes` * (t[n - 1] / t[df])^2.

    Here t is Student's 97.5% quantile, and n the respondents. As in NCHS's programs, it is that
    product, and not the effective size, that is capped at n. At p = 0 or 1 no variance was
    estimated, so the size is not reduced. Without degrees of freedom the limits are NaN.
    """
    factor = (_t_quantile(respondents - 1) / _t_quantile(degrees_of_freedom)) ** 2
    trials = np.minimum(sizes * np.where((shares > 0) & (shares < 1), factor, 1), respondents)
    events = shares * trials
    lower = np.where(shares > 0, betaincinv(events, trials - events + 1, 0.025), 0)
    upper = np.where(shares < 1, betaincinv(events + 1, trials - events, 0.975), 1)
    return np.where(np.isnan(factor), np.nan, lower), np.where(np.isnan(factor), np.nan, upper)


def proportion_quantiles(estimates: pd.DataFrame) -> pa.Table:
    """Return each prevalence's t quantile, effective sample size and Korn-Graubard limits.

    `error_of_correction` is the standard error that the correction of self-reports adds.
    """
    shares, errors, respondents, degrees = (
        estimates[name].to_numpy(float)
        for name in ("prevalence", "standard_error", "respondents", "degrees_of_freedom")
    )
    sizes = effective_sample_size(respondents, errors, estimates["simple_error"].to_numpy(float))
    lower, upper = korn_graubard_limits(shares, sizes, respondents, degrees)
    quantiles = estimates[["estimate_id", "bmi_at_least"]].assign(
        t_quantile=_t_quantile(degrees),
        error_of_correction=prevalence_error(shares, estimates["correction_error"].to_numpy(float)),
        effective_sample_size=np.minimum(sizes, respondents),
        korn_graubard_lower_95=lower,
        korn_graubard_upper_95=upper,
    )
    return pa.Table.from_pandas(quantiles, preserve_index=False)
