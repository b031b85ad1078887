"""The survival models of Allison (1999), Fontaine (2003) and Preston (2012) and colleagues."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.special import expit

from lifegap.analysis.arrays import Floats
from lifegap.analysis.cohorts.categories import ALLISON_CUTS, ALLISON_REFERENCE, ALLISON_TERMS
from lifegap.analysis.cohorts.cox import Survival, fit_cox
from lifegap.analysis.cohorts.terms import Terms
from lifegap.analysis.fitting.logit import fit_logit
from lifegap.analysis.fitting.sandwich import Design, interval_covariance, outer_products, sandwich


@dataclass(frozen=True)
class Fit:
    """`covariance` gives the standard errors, and `interval_covariance` the limits and draws."""

    terms: list[str]
    estimates: Floats
    covariance: Floats
    interval_covariance: Floats
    caveats: list[str]
    time_correlations: Floats = field(default_factory=lambda: np.empty(0))
    time_p_values: Floats = field(default_factory=lambda: np.empty(0))


def _cox(people: pd.DataFrame, terms: Terms, ties: str) -> Fit:
    kept = people[terms.is_kept]
    survival = Survival(
        kept["follow_up_months"].to_numpy(np.float64),
        kept["died"].to_numpy(bool),
        kept["survey_weight"].to_numpy(np.float64),
        ties,
    )
    fit = fit_cox(terms.matrix(), survival, Design.of(kept), terms.names)
    return Fit(
        terms.names,
        fit.estimates,
        fit.covariance,
        fit.interval_covariance,
        terms.caveats,
        fit.correlations,
        fit.p_values,
    )


def allison_cox(people: pd.DataFrame, ties: str) -> Fit:
    """Fit the Cox model of Allison et al. (1999): BMI categories, age, age^2, sex and smoking."""
    terms = Terms(people)
    terms.add_classes(people["bmi"], ALLISON_CUTS, ALLISON_TERMS, ALLISON_REFERENCE)
    # Age needs at least two distinct ages to be estimated, and its square needs three.
    powers = {"age": people["age"], "age_squared": people["age"] ** 2}
    terms.add(dict(list(powers.items())[: people["age"].nunique() - 1]))
    terms.add_covariate("sex")
    terms.add_covariate("smoking")
    return _cox(people, terms, ties)


def decades_past_50(age: Floats) -> Floats:
    return (age - 50) / 10


def inverse_bmi_terms(bmi: Floats, age: Floats) -> dict[str, Floats]:
    """Return the BMI terms of Fontaine's model, with u = 25 / BMI and a = (age - 50) / 10."""
    u, a = 25 / bmi, decades_past_50(age)
    return {"u": u + 0 * a, "u2": u**2 + 0 * a, "u:a": u * a, "u2:a": u**2 * a}


def fontaine_cox(people: pd.DataFrame) -> Fit:
    """Fit the Cox model of Fontaine et al. (2003): u, u^2, a, a^2, a u, a u^2 and smoking."""
    terms, age = Terms(people), people["age"].to_numpy(np.float64)
    terms.add(inverse_bmi_terms(people["bmi"].to_numpy(np.float64), age))
    terms.add({"a": decades_past_50(age), "a2": decades_past_50(age) ** 2})
    terms.add_covariate("smoking")
    return _cox(people, terms, "breslow")


def discrete_hazard(years: pd.DataFrame, model: str) -> Fit:
    """Fit a logit of death per person-month, as in Tables B1 to B3 of Preston et al. (2012).

    `years` has a row per person and attained age. B2 leaves out race, education and smoking, and
    B3 leaves out BMI at 25.
    """
    terms = Terms(years)
    terms.add({"(Intercept)": 1, "age35": years["attained_age"] - 35})
    terms.add_covariate("sex")
    if model != "B3":
        names = ("bmi25_below_25", "bmi25_overweight", "bmi25_obese")
        terms.add_classes(years["bmi_at_25"], (25, 30), names, names[0])
    terms.add_classes(years["bmi"], (30, 35), ("not_obese", "obese1", "obese2"), "not_obese")
    for name in ("race", "education", "smoking") if model != "B2" else ():
        terms.add_covariate(name)
    for name in ("obese1", "obese2"):
        terms.add_product(f"age35:{name}", "age35", name)
    kept = years[terms.is_kept]
    died, months, weights = kept[["died", "months_at_risk", "survey_weight"]].to_numpy(float).T
    start = np.zeros(len(terms.names))
    start[0] = np.log((weights @ died) / (weights @ months))
    x, design = terms.matrix(), Design.of(kept)
    best, scores = fit_logit(x, died, months, weights, terms.names, start)
    chances = expit(x @ best.estimates)
    by_row = outer_products(x, weights * months * chances * (1 - chances))
    return Fit(
        terms.names,
        best.estimates,
        sandwich(scores, best.inverse_information, design),
        interval_covariance(scores, best.inverse_information, by_row, design),
        terms.caveats,
    )
