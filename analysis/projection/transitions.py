"""Ten-year moves between classes of BMI (Preston et al. 2012, Appendix A)."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.projection.layout import CLASSES, SEXES, draw_rows
from lifegap.analysis.projection.ordered_logit import class_probabilities, fit_ordered_logit
from lifegap.analysis.projection.resampling import Bootstrap

STARTING_AGES = range(27, 77, 5)

_TERMS = [
    *(f"{name} x {term}" for name in CLASSES for term in ("1", "age", "age squared", "female")),
    *(f"the cut above {name}" for name in CLASSES[:-1]),
][1:]


def _design(rows: pd.DataFrame) -> Floats:
    """Return the terms: for each past class, a level, a quadratic in age and an effect of sex."""
    decades = (rows["age"].to_numpy(float) - 45) / 10
    terms = np.column_stack([np.ones(len(rows)), decades, decades**2, rows["sex"] == "female"])
    is_class = rows[["from_class"]].to_numpy() == np.array(CLASSES)
    by_class = is_class[:, :, np.newaxis] * terms[:, np.newaxis]
    return np.asarray(by_class.reshape(len(rows), -1)[:, 1:])


def _parameter_draws(moves: pd.DataFrame, bootstrap: Bootstrap) -> Floats:
    """Return the parameters by draw, each one Newton step from the estimate b: b + I^-1 U.

    U is the total of the scores under the draw's weights, and I the information. So the draws have
    the design's sandwich covariance, and move together with the draws of the other stages.
    """
    classes = pd.Index(CLASSES).get_indexer(moves["to_class"])
    weights = (moves["weight"] / moves["weight"].mean()).to_numpy()
    fit, scores = fit_ordered_logit(_design(moves), classes, weights, _TERMS)
    return fit.estimates + bootstrap.totals(moves, scores) @ fit.inverse_information


@table_of(
    "projection_id text, fit text, is_at_mean_age bool, sex text, age double, from_class text, "
    "to_class text, draws double[]"
)
def transition_draws(
    moves: pd.DataFrame, mean_ages: dict[str, float], bootstrap: Bootstrap
) -> Iterator[Rows]:
    """Yield each fit's probabilities at its projection's mean age, and at the starting ages."""
    for (id_, fit), fit_moves in moves.groupby(["projection_id", "fit"]):
        ages = [mean_ages[id_], *([] if fit.startswith("period") else STARTING_AGES)]
        axes = {"sex": SEXES, "age": ages, "from_class": CLASSES}
        x = _design(pd.DataFrame(product(*axes.values()), columns=list(axes)))
        draws = class_probabilities(_parameter_draws(fit_moves, bootstrap), x)
        probabilities = draw_rows(draws, {**axes, "to_class": CLASSES}, projection_id=id_, fit=fit)
        yield probabilities | {"is_at_mean_age": [age == ages[0] for age in probabilities["age"]]}
