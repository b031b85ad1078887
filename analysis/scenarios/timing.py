"""How far a policy is phased in each year, and the years for which its fractions are computed."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.scenarios.baseline import weights_between
from lifegap.analysis.scenarios.fractions import products

_YEARS_APART = 5
_EVENLY_FOR = 50


def bmi_years(policy: Any, steps: Sequence[Any]) -> Integers:
    """Return the years for which a policy's fractions are computed from that year's BMI.

    Fractions change so slowly that the years between can be interpolated linearly. The years are
    five apart, and further apart after fifty years, when the forecast has nearly levelled off.
    """
    last = policy.until + max(step.lag_years for step in steps)
    after = [*range(0, _EVENLY_FOR, _YEARS_APART), *(_EVENLY_FOR * 1.5 ** np.arange(7)).astype(int)]
    held = [step.hold_bmi_at for step in steps if pd.notna(step.hold_bmi_at)]
    years = np.array([*(policy.start_year + np.array(after)), *held, policy.until, last], int)
    # After a policy of holding BMI ends, its effect fades from its size in the last year, so no
    # later year is needed.
    return np.unique(np.clip(years, policy.start_year, policy.until if held else last))


class Timing(NamedTuple):
    """A policy's strength by year. There is a weight for each set of steps and `bmi_years` year."""

    uptakes: Floats  # steps x years: how much of each step's full uptake is reached
    between: Floats  # years x `bmi_years`: the weights of linear interpolation
    of_people: Floats  # years x weights, for the people who have changed
    of_risks: Floats  # years x weights, for their risks


def _lagged(values: Floats, lag_years: int) -> Floats:
    """Return the mean of each year's values (axis 0) and those of the `lag_years` before it."""
    years_back = np.subtract.outer(*[np.arange(len(values))] * 2)
    return np.asarray(((years_back >= 0) & (years_back <= lag_years)) @ values / (lag_years + 1))


def timing(steps: Sequence[Any], years: Integers, known_years: Integers) -> Timing:
    """Return the timing of the steps in `years`, for fractions that are taken in `known_years`.

    Uptake rises in a straight line over `phase_in_years`. The effect on risks is the mean uptake of
    the year itself and the `lag_years` before it. A step ends with its own `until`, even if it is
    combined with one that goes on. Holding BMI makes a change that grows from year to year, so
    there the size of the change is lagged too.
    """
    uptakes = np.zeros((len(steps), len(years)))
    for uptake, step in zip(uptakes, steps, strict=True):
        is_on = years < (step.stop_year if pd.notna(step.stop_year) else step.until + 1)
        uptake += np.clip((years - step.start_year + 1) / step.phase_in_years, 0, 1) * is_on
    between = weights_between(known_years, years)

    def weights(levels: Floats) -> Floats:
        return np.asarray(
            np.einsum("ty,yk->ytk", products(levels), between).reshape(len(years), -1)
        )

    of_people = weights(uptakes)
    if pd.notna(steps[0].hold_bmi_at):
        return Timing(uptakes, between, of_people, _lagged(of_people, int(steps[0].lag_years)))
    effects = [_lagged(one, int(step.lag_years)) for one, step in zip(uptakes, steps, strict=True)]
    return Timing(uptakes, between, of_people, weights(np.array(effects)))
