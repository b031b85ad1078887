"""The risk of each BMI bin's people, before and after a scenario's steps."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from lifegap.analysis.arrays import Floats
from lifegap.analysis.bootstrap.randomness import Z_95, stream
from lifegap.analysis.risk_curve import interpolation_weights, segments

# A bin's people are spread over this many evenly spaced BMIs, which in most bins are 0.1 apart.
_POINTS = 10


def bin_points(edges: Floats) -> Floats:
    """Return the BMIs of each bin's people (bins x points).

    An open bin is taken to be as wide as its neighbour.
    """
    bounds = np.concatenate([[2 * edges[0] - edges[1]], edges, [2 * edges[-1] - edges[-2]]])
    steps = (np.arange(_POINTS) + 0.5) / _POINTS
    return np.asarray(bounds[:-1, np.newaxis] + np.outer(np.diff(bounds), steps))


def _is_eligible(bmi: Floats, step: Any) -> np.ndarray:
    return np.asarray(bmi >= np.nan_to_num(step.bmi_at_least, nan=-np.inf))


def _errors(step: Any, draws: int, seed: int) -> Floats:
    """Return the normal error in the size of a step's change, by draw, with 0 in draw 0.

    Its standard error is (upper - lower) / (2 * 1.96). The stream is named by the step, so the step
    has the same errors in every scenario that combines it with others.
    """
    error = np.nan_to_num(step.effect_upper_95 - step.effect_lower_95) / (2 * Z_95)
    drawn = stream(seed, "effect", step.step_id).standard_normal(draws if error else 0)
    return np.append(0, error * drawn).reshape(-1, 1, 1)


@dataclass(frozen=True)
class Move:
    """The BMIs that some steps leave at `bin_points`. Axis 0 is the draw, or has length 1."""

    steps: Sequence[Any]
    bmi: Floats
    is_reached: Sequence[np.ndarray]  # by each step


def moved(points: Floats, steps: Sequence[Any], taken: int, draws: int, seed: int) -> Move:
    """Return the move made, in order, by the steps whose bits are set in `taken`.

    A step takes an eligible BMI to min(BMI (1 - weight_loss_pct / 100) + shift_bmi, cap_bmi). The
    keys that a step does not use are NaN, and have no effect. Eligibility goes by the BMI that the
    earlier steps left, and a cap reaches only the people above it.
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


@dataclass(frozen=True)
class Schedule:
    """The risks of one set, sex and range of ages. The first axis of its risks is the draw."""

    category_risks: Floats
    category_means: Floats
    bin_risks: Floats
    bin_risks_at_target: Floats
    is_above_target: np.ndarray  # by bin
    points: Floats

    def _on_curve(self, bmi: Floats) -> Floats:
        """Return the mean risk of each bin (draws x bins), on the curve of `risk_curve`."""
        logs = np.log(self.category_risks)
        flat = bmi.reshape(len(bmi), -1)
        if len(bmi) == 1:
            risks = logs @ interpolation_weights(self.category_means, flat[0]).T
        else:
            starts, along = segments(self.category_means, flat)
            starts += logs.shape[1] * np.arange(len(logs))[:, np.newaxis]  # in the flattened draws
            risks = np.diff(logs, append=0).take(starts) * along
            risks += logs.take(starts)
        np.exp(risks, out=risks)
        sums = risks.reshape(-1, _POINTS) @ np.ones(_POINTS)
        return np.asarray(sums.reshape(len(logs), -1) / _POINTS)

    @cached_property
    def _now_on_curve(self) -> Floats:
        return self._on_curve(self.points[np.newaxis])

    def before_and_after(self, move: Move) -> tuple[Floats, Floats]:
        """Return each bin's risk before the move and after it (draws x bins).

        A shift, loss or cap is read from the smooth curve, since it may leave people in their
        category. A move to the optimum or to another survey's BMI uses the categories' risks.
        """
        step = move.steps[0]
        if not step.to_optimum and not isinstance(step.distribution_of, str):
            after, is_moved = self._now_on_curve.copy(), (move.bmi != self.points).any(axis=(0, 2))
            after[:, is_moved] = self._on_curve(move.bmi[:, is_moved])
            return self._now_on_curve, after
        moves = step.to_optimum & move.is_reached[0][0, :, 0]
        return self.bin_risks, np.where(moves, self.bin_risks_at_target, self.bin_risks)

    def reached(self, move: Move) -> list[Floats]:
        """Return the share of each bin that any step reaches, and then that each step does."""
        stays = move.steps[0].to_optimum & ~self.is_above_target
        by_step = np.broadcast_arrays(*move.is_reached)
        return [
            is_reached.mean(axis=2) * ~stays for is_reached in (np.any(by_step, axis=0), *by_step)
        ]
