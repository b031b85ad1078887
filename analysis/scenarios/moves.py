"""The risk of each BMI bin's people, before and after a scenario."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from lifegap.analysis.arrays import Floats
from lifegap.analysis.risk_curve import interpolation_weights

# A bin's people stand at so many even steps across it: a tenth of a unit apart, in most bins.
_POINTS = 10


def bin_points(edges: Floats) -> Floats:
    """The BMIs of each bin's people (bins x points). An open bin is as wide as its neighbour."""
    bounds = np.concatenate([[2 * edges[0] - edges[1]], edges, [2 * edges[-1] - edges[-2]]])
    steps = (np.arange(_POINTS) + 0.5) / _POINTS
    return np.asarray(bounds[:-1, np.newaxis] + np.outer(np.diff(bounds), steps))


def _is_eligible(bmi: Floats, scenario: Any) -> np.ndarray:
    return np.asarray(bmi >= np.nan_to_num(scenario.bmi_at_least, nan=-np.inf))


def moved(bmi: Floats, scenario: Any) -> Floats:
    """The BMI that `scenario` leaves people with. The keys that it does not use are NaN."""
    shift, loss = np.nan_to_num([scenario.shift_bmi, scenario.weight_loss_pct])
    after = np.fmin(bmi * (1 - loss / 100) + shift, scenario.cap_bmi)
    return np.where(_is_eligible(bmi, scenario), after, bmi)


@dataclass(frozen=True)
class Schedule:
    """The risks of one set, sex and range of ages. The first axis of its risks is the draw."""

    category_risks: Floats
    category_means: Floats
    bin_risks: Floats
    bin_risks_at_target: Floats
    points: Floats

    def _on_curve(self, points: Floats) -> Floats:
        weights = interpolation_weights(self.category_means, points.ravel())
        risks = np.exp(np.log(self.category_risks) @ weights.T)
        return np.asarray(risks.reshape(-1, *points.shape).mean(axis=2))

    @cached_property
    def _now_on_curve(self) -> Floats:
        return self._on_curve(self.points)

    def before_and_after(self, scenario: Any) -> tuple[Floats, Floats]:
        """Each bin's risk now, and if all who are eligible by their BMI change (draws x bins)."""
        if scenario.is_on_curve:
            return self._now_on_curve, self._on_curve(moved(self.points, scenario))
        moves = scenario.to_optimum & _is_eligible(self.points[:, 0], scenario)
        return self.bin_risks, np.where(moves, self.bin_risks_at_target, self.bin_risks)
