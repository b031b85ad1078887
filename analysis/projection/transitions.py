"""Ten-year moves between classes of BMI (Appendix A)."""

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
    """Each past class has its own level, quadratic in age and effect of sex."""
    decades = (rows["age"].to_numpy(float) - 45) / 10
    terms = np.column_stack([np.ones(len(rows)), decades, decades**2, rows["sex"] == "female"])
    is_class = rows[["from_class"]].to_numpy() == np.array(CLASSES)
    by_class = is_class[:, :, np.newaxis] * terms[:, np.newaxis]
    return np.asarray(by_class.reshape(len(rows), -1)[:, 1:])


def _parameter_draws(moves: pd.DataFrame, bootstrap: Bootstrap) -> Floats:
    """Each draw is one Newton step from the estimate under the draw's weights.

    So the draws have the design's sandwich covariance, and move with the other stages' draws.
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
    """The probabilities of each fit at its projection's mean age, and at the starting ages."""
    for (id_, fit), own in moves.groupby(["projection_id", "fit"]):
        ages = [mean_ages[id_], *([] if fit.startswith("period") else STARTING_AGES)]
        axes = {"sex": SEXES, "age": ages, "from_class": CLASSES}
        x = _design(pd.DataFrame(product(*axes.values()), columns=list(axes)))
        draws = class_probabilities(_parameter_draws(own, bootstrap), x)
        rows = draw_rows(draws, {**axes, "to_class": CLASSES}, projection_id=id_, fit=fit)
        yield rows | {"is_at_mean_age": [age == ages[0] for age in rows["age"]]}
