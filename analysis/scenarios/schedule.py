"""The share of one group's deaths that a move of BMI averts, under one schedule of risks.

A shift, a loss of weight or a cap may leave people in their category, so it is read from a smooth
curve. The curve is level across the target category and rises on either side. Above the target, it
is scaled to the excess risk that the categories give the same people. So moving everyone down to
the target averts exactly the attributable fraction, and moving them part of the way averts a part.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.risk_curve import mean_bmi, segments
from lifegap.analysis.scenarios.moves import Move, closed

# A function from a value by draw and BMI bin to its mean in each of some groups of people. The draw
# is the last axis of the result.
Mean = Callable[[Floats], Floats]


@dataclass(frozen=True)
class _Side:
    """The curve on one side of the target category, by the distance in BMI from its bound."""

    bound: float
    direction: int  # 1 above the target, and -1 below it
    knots: Floats  # the distances at which the categories' risks lie, after a first of 0
    logs: Floats  # the log of the risk at each knot, over the target's (draws x knots)
    level_from: float  # the distance beyond which the risk rises no further
    target_risks: Floats  # draws x 1
    points: Floats

    def distances(self, bmi: Floats) -> Floats:
        return np.asarray(np.clip(self.direction * (bmi - self.bound), 0, self.level_from))

    def _placed(self, distances: Floats) -> tuple[Integers, Floats]:
        """Return each point's segment of the curve, and its position along that segment.

        The segment is an index into the flattened `logs`, or into one row if the move is not drawn.
        """
        starts, along = segments(self.knots, distances.reshape(len(distances), -1))
        return starts + len(self.knots) * np.arange(len(starts))[:, np.newaxis], along

    def _excess(self, starts: Integers, along: Floats) -> Floats:
        """Return each bin's mean risk less the target's (draws x bins)."""
        rises = np.diff(self.logs, append=0)
        if len(starts) == 1:
            logs, bases = rises.take(starts[0], axis=1), self.logs.take(starts[0], axis=1)
        else:
            logs, bases = rises.take(starts), self.logs.take(starts)
        logs *= along
        logs += bases
        count = self.points.shape[1]
        sums = np.expm1(logs, out=logs).reshape(-1, count) @ np.ones(count)
        return np.asarray(sums.reshape(len(logs), -1) * self.target_risks / count)

    @cached_property
    def excess_now(self) -> Floats:
        return self._excess(*self._placed(self.distances(self.points[np.newaxis])))

    def fall(self, move: Move) -> Floats:
        """Return the fall in each bin's mean risk on this side of the curve (draws x bins)."""

        def placed() -> tuple[np.ndarray, Integers, Floats]:
            after = self.distances(move.bmi)
            is_moved = (after != self.distances(self.points)).any(axis=(0, 2))
            return is_moved, *self._placed(after[:, is_moved])

        key = self.bound, self.level_from, self.knots.tobytes()
        is_moved, starts, along = move.kept(f"side {self.direction}", key, placed)
        fall = np.zeros_like(self.excess_now)
        fall[:, is_moved] = self.excess_now[:, is_moved] - self._excess(starts, along)
        return fall

    def beyond(self, optimum: float, move: Move) -> list[Floats]:
        """Return each bin's mean BMI beyond `optimum`, before the move and after (draws x bins)."""

        def means() -> list[Floats]:
            both = (self.distances(bmi) for bmi in (self.points[np.newaxis], move.bmi))
            return [np.maximum(one - (optimum - self.bound), 0).mean(axis=2) for one in both]

        return move.kept("beyond", (self.bound, self.level_from, optimum), means)


def _is_from_slope(categories: pd.DataFrame) -> bool:
    """Return whether the categories are even steps that were read from a risk per 5 units."""
    widths = np.diff(categories["bmi_from"].to_numpy(float)[1:])
    is_even = len(widths) > 1 and np.isclose(widths[-1], widths[-2])
    return bool(is_even and categories["is_risk_approximated"].all())


@dataclass(frozen=True)
class Schedule:
    """The risks of one set, sex and range of ages. The first axis of its risks is the draw.

    It has no curve `below` its target if that is its first category, and none `above` if its last.
    """

    bin_risks: Floats
    bin_risks_at_target: Floats
    below: _Side | None
    above: _Side | None
    is_from_slope: bool
    optimum: float  # the BMI above which risk rises: the target's bound, unless the set gives one
    is_above_optimum: np.ndarray  # by bin

    @classmethod
    def of(
        cls,
        categories: pd.DataFrame,
        population: pd.DataFrame,
        points: Floats,
        category_risks: Floats,
        bin_risks: Floats,
        bin_risks_at_target: Floats,
    ) -> Self:
        """Return the schedule of `categories`, which are in the order of BMI.

        From each bound of the target, log risk runs straight through the further categories, at
        their mean BMIs in `population`. It takes the running maximum of their risks, so it never
        falls on the way out from the target. The last slope goes on above the last category.

        Categories that were derived from a risk per 5 units are placed at their midpoints instead,
        so that above the target the curve is the set's own function. It is level beyond the last
        step.
        """
        target = int(categories["is_target"].to_numpy().argmax())
        starts = categories["bmi_from"].to_numpy(float)
        if is_from_slope := _is_from_slope(categories):
            bounds = closed(starts[1:])
            bmis, highest_bmi = (bounds[:-1] + bounds[1:]) / 2, bounds[-1]
        else:
            bmis, highest_bmi = mean_bmi(categories, population), np.inf

        def side(direction: int, bound: float) -> _Side:
            outwards = slice(target, None, direction)
            distances = direction * (bmis[outwards][1:] - bound)
            # An open category that holds nobody in `population` would lie on its only bound.
            knots = np.append(0, np.where(distances > 0, distances, 1))
            risks = category_risks[:, outwards]
            if direction < 0 or not is_from_slope:
                risks = np.maximum.accumulate(risks, axis=1)
            level_from = highest_bmi - bound if direction > 0 else knots[-1]
            logs = np.log(risks / risks[:, :1])
            return _Side(bound, direction, knots, logs, level_from, risks[:, :1].copy(), points)

        below = side(-1, starts[target]) if target > 0 else None
        above = side(1, starts[target + 1]) if target + 1 < len(starts) else None
        optimum = np.fmax(above.bound if above else np.inf, float(categories["optimum"].max()))
        is_above_optimum = points[:, 0] >= optimum
        return cls(
            bin_risks, bin_risks_at_target, below, above, is_from_slope, optimum, is_above_optimum
        )

    def _fall_above_target(self, above: _Side, move: Move, changed: Mean, whole: Mean) -> Floats:
        """Return the fall in the mean risk of the `changed` that comes from BMI above the target.

        The curve is first calibrated so that its mean excess risk over the `whole` equals that of
        the categories. Most curves are scaled to do so. A curve with no excess cannot be scaled,
        and a curve made from a slope should not be, as it is already close and may cross the
        target's risk. For those two kinds, the missing excess is added in proportion to BMI above
        the optimum.
        """
        in_categories = whole(self.bin_risks - self.bin_risks_at_target)
        fall, on_curve = changed(above.fall(move)), whole(above.excess_now)
        is_scaled = (on_curve > 0) & (not self.is_from_slope)
        fall *= np.divide(in_categories, on_curve, out=np.ones_like(fall), where=is_scaled)
        if is_scaled.all():
            return fall
        now, after = above.beyond(self.optimum, move)
        over_optimum = whole(now)
        is_shared = ~is_scaled & (over_optimum > 0)
        lacking = in_categories - on_curve
        per_unit = np.divide(lacking, over_optimum, out=np.zeros_like(fall), where=is_shared)
        return np.asarray(fall + per_unit * changed(now - after))

    def averted(self, move: Move, changed: Mean, whole: Mean, afterwards: Mean) -> Floats:
        """Return the fall in the mean risk of the `changed`, over the mean risk of the `whole`.

        This is equation 1 of Preston and Stokes (2010), with the BMI after the move as its target.
        A move to the optimum uses the categories' risks. So does a move to another survey's
        distribution of BMI, over which `afterwards` then takes the mean.
        """
        step, mean_risk = move.steps[0], whole(self.bin_risks)
        if step.to_optimum or isinstance(step.distribution_of, str):
            moves = step.to_optimum & move.is_reached[0][0, :, 0]
            risks_after = np.where(moves, self.bin_risks_at_target, self.bin_risks)
            return np.asarray((changed(self.bin_risks) - afterwards(risks_after)) / mean_risk)
        fall = np.zeros_like(mean_risk)
        if self.below:
            fall += changed(self.below.fall(move))
        if self.above:
            fall += self._fall_above_target(self.above, move, changed, whole)
        return fall / mean_risk

    def averted_by_holding(self, changed: Mean, whole: Mean, held: Mean) -> Floats:
        """Return the share of the `whole`'s deaths that is averted if the `changed` had `held` BMI.

        Their death rate is multiplied by (1 - F) / (1 - F held), where F is the attributable
        fraction. Only high BMI therefore counts. Holding BMI also stops a fall in underweight, but
        that is not counted as a loss.
        """
        now, then = (
            mean(self.bin_risks_at_target) / mean(self.bin_risks) for mean in (changed, held)
        )
        return np.asarray((1 - now / then) * changed(self.bin_risks) / whole(self.bin_risks))

    def reached(self, move: Move) -> list[Floats]:
        """Return the share of each bin reached by any step, and then the share reached by each."""
        stays = move.steps[0].to_optimum & ~self.is_above_optimum
        by_step = np.broadcast_arrays(*move.is_reached)
        return [
            is_reached.mean(axis=2) * ~stays for is_reached in (np.any(by_step, axis=0), *by_step)
        ]
