"""The BMI of each bin's people, before and after a scenario's steps."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

import numpy as np

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.randomness import Z_95, stream

# A bin's people are spread over this many evenly spaced BMIs, which in most bins are 0.1 apart.
_POINTS = 10
T = TypeVar("T")


def closed(cuts: Floats) -> Floats:
    """Return the bounds of the ranges that `cuts` make. An open one is as wide as its neighbour."""
    return np.concatenate([[2 * cuts[0] - cuts[1]], cuts, [2 * cuts[-1] - cuts[-2]]])


def bin_points(edges: Floats) -> Floats:
    """Return the BMIs of each bin's people (bins x points)."""
    bounds = closed(edges)
    steps = (np.arange(_POINTS) + 0.5) / _POINTS
    return np.asarray(bounds[:-1, np.newaxis] + np.outer(np.diff(bounds), steps))


def _is_eligible(bmi: Floats, step: Any) -> np.ndarray:
    return np.asarray(bmi >= np.nan_to_num(step.bmi_at_least, nan=-np.inf))


def _errors(step: Any, draws: int, seed: int) -> Floats:
    """Return the error in the size of a step's change, by draw, with 0 in draw 0.

    Each side is a half-normal with the standard error |limit - size| / 1.96, so the draws have the
    stated limits even if those are asymmetric. The stream is named by the step, so the step has the
    same errors in every scenario that combines it with others.
    """
    if not step.effect_lower_95 < step.effect_upper_95:
        return np.zeros((1, 1, 1))
    size = np.nansum([step.shift_bmi, step.weight_loss_pct, step.cap_bmi])
    scores = stream(seed, "effect", step.step_id).standard_normal(draws)
    widths = np.where(scores < 0, size - step.effect_lower_95, step.effect_upper_95 - size)
    return np.append(0, scores * widths / Z_95).reshape(-1, 1, 1)


@dataclass(frozen=True)
class Move:
    """The BMI at each of `bin_points` after some steps. Axis 0 is the draw, or has length 1."""

    steps: Sequence[Any]
    bmi: Floats
    is_reached: Sequence[np.ndarray]  # by each step
    _kept: dict[str, tuple[object, Any]] = field(default_factory=dict)

    def kept(self, name: str, key: object, make: Callable[[], T]) -> T:
        """Return `make()`, or its cached result if the last call for `name` had the same `key`.

        A set by disease has hundreds of risk curves with the same knots, so a move's position on
        those knots needs to be found only once.
        """
        if name not in self._kept or self._kept[name][0] != key:
            self._kept[name] = key, make()
        return cast("T", self._kept[name][1])


def moved(points: Floats, steps: Sequence[Any], taken: int, draws: int, seed: int) -> Move:
    """Return the move made, in order, by the steps whose bits are set in `taken`.

    A step takes an eligible BMI to min(BMI (1 - weight_loss_pct / 100) + shift_bmi, cap_bmi). The
    keys that a step does not use are NaN, and have no effect. Eligibility depends on the BMI after
    the earlier steps, and a cap reaches only the people above it.
    """
    bmi, reached = points[np.newaxis], []
    for step in steps:
        is_taken = bool(taken >> step.step_index & 1)
        error = _errors(step, draws * is_taken, seed)
        shift, loss = (
            np.nan_to_num(change + error) for change in (step.shift_bmi, step.weight_loss_pct)
        )
        is_capped = ~(bmi <= step.cap_bmi + error)
        reached.append(_is_eligible(bmi, step) & is_capped & is_taken)
        after = np.fmin(bmi * (1 - loss / 100) + shift, step.cap_bmi + error)
        bmi = np.where(reached[-1], after, bmi)
    return Move(steps, bmi, reached)
