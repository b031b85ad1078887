"""The shape of the BMI distribution within the classes of a published table.

We model the normal score Phi^-1(F) of the share F below each BMI. Plotted against -1 / BMI, this
curve is nearly a straight line, and we take it to be linear between neighbouring KNOTS and cuts of
the table. Its height at BMI 25 and the logs of its slopes vary between countries, with a known mean
and covariance. A table reveals some linear combinations of these terms, and linear regression
predicts the rest, with a residual error. The slopes within each class are then scaled so that the
curve passes exactly through the published share at every cut.
"""

from dataclasses import dataclass

import numpy as np

from lifegap.analysis.arrays import Floats

KNOTS = np.array([18.5, 20, 22.5, 25, 27.5, 30, 32.5, 35, 37.5, 40])
HEIGHT_AT = 25
# The terms of a shape are the height, and the log slope in each class between these cuts.
SHAPE_CUTS = np.array([18.5, 20, 25, 30, 35, 40])

# Each slope also varies independently of its neighbours, which NCD-RisC's wide classes cannot show.
# With this standard deviation, the two halves of BMI 25 to 30 differ about as much as they do in
# North American surveys.
_ROUGHNESS = 0.05
# A share printed as 0.0% may be up to 0.05%, whose normal score is this. A cut with a more extreme
# score therefore gives only a lower bound on the curve's rise towards that cut.
_FARTHEST_SCORE = 3.3
_MOST_DEVIATIONS = 3
# The number of standard normal variates in one draw: one for each term, and one for each stretch
# between KNOTS.
SHAPE_NORMALS = len(SHAPE_CUTS) + len(KNOTS) + 1


def axis(bmi: Floats) -> Floats:
    """Return the scale on which BMI is close to normal."""
    return -HEIGHT_AT / np.maximum(bmi, 1)


@dataclass(frozen=True)
class Shape:
    """The mean of the terms over countries, and the root of their covariance."""

    means: Floats
    root: Floats


def _terms_by_stretch(starts: Floats) -> tuple[Floats, Floats]:
    """Return what each term, and each roughness, adds to the log slope from each of `starts`."""
    stretches = np.searchsorted(KNOTS, starts, side="right")
    middles = np.convolve(np.pad(KNOTS, 1, "edge"), [0.5, 0.5], "valid")[stretches]
    of_classes = np.convolve(SHAPE_CUTS, [0.5, 0.5], "valid")
    slopes = [np.interp(middles, of_classes, one) for one in np.eye(len(of_classes))]
    terms = np.column_stack([np.zeros(len(starts)), *slopes])
    return terms, _ROUGHNESS * np.eye(len(KNOTS) + 1)[stretches]


class Curve:
    """The curves through one set of `cuts`, read at `edges`.

    The cuts and KNOTS divide BMI into pieces, of which the first and the last are open.
    """

    def __init__(self, shape: Shape, cuts: Floats, edges: Floats) -> None:
        nodes = np.union1d(KNOTS, cuts)
        starts = np.append(-np.inf, nodes)

        def lengths(bmi: Floats) -> Floats:
            """Return how far each piece runs on the way from the first cut to each `bmi`."""
            bounds = np.append(-np.inf, axis(nodes)), np.append(axis(nodes), np.inf)
            reached = np.clip(axis(bmi)[:, np.newaxis], *bounds)
            return np.asarray(reached - np.clip(axis(cuts[:1]), *bounds))

        terms, roughness = _terms_by_stretch(starts)
        self._usual_slopes = np.exp(terms @ shape.means)[:, np.newaxis]
        self._to_edges, self._across = lengths(edges), np.diff(lengths(cuts), axis=0)
        self._usual_rises = self._across @ self._usual_slopes
        self._in_class = (self._across > 0).T.astype(float)
        self._central = int(np.abs(cuts - HEIGHT_AT).argmin())
        self._cut_below = np.searchsorted(cuts, edges, side="right")
        self._cut_above = np.searchsorted(cuts, edges, side="left") + 1

        # `moves` is the effect of a draw's normal variates on the log slopes. `shown` is their
        # effect on what a table reveals: the score at its central cut, and the log of the rise
        # across each closed class.
        moves = np.hstack([terms @ shape.root.T, roughness])
        to_central = np.diff(lengths(np.array([HEIGHT_AT, cuts[self._central]])), axis=0)
        self._usual_score = shape.means[0] + to_central @ self._usual_slopes
        sums = np.vstack([to_central, self._across / self._usual_rises]) * self._usual_slopes.T
        shown = sums @ moves
        shown[0, : len(shape.root)] += shape.root[:, 0]
        # Cuts that are closer together than the knots reveal the same slope twice, which would make
        # the covariance singular. Each is therefore given an independent error.
        covariance = shown @ shown.T + _ROUGHNESS**2 * np.eye(len(shown))
        self._regression = np.linalg.solve(covariance, shown @ moves.T).T
        self._unexplained = moves - self._regression @ shown
        self._limits = _MOST_DEVIATIONS * np.sqrt(np.diag(covariance))[:, np.newaxis]

    def _departures(self, scores: Floats) -> Floats:
        """Return how far the table's central score and log rises lie from the usual ones."""
        is_told = np.abs(scores) < _FARTHEST_SCORE
        ratios = np.maximum(np.diff(scores, axis=0) / self._usual_rises, np.finfo(float).tiny)
        rises = np.log(np.where(is_told[1:] & is_told[:-1], ratios, np.maximum(ratios, 1)))
        departures = np.vstack([scores[self._central] - self._usual_score, rises])
        return np.asarray(np.clip(departures, -self._limits, self._limits))

    def through(self, scores: Floats, normals: Floats) -> Floats:
        """Return the scores at the edges (edges x draws), given those at the cuts (cuts x draws).

        `normals` (SHAPE_NORMALS x draws) draw the error of the shape. Zeros give the estimate.
        """
        near = np.clip(scores, -_FARTHEST_SCORE, _FARTHEST_SCORE)
        moves = self._regression @ self._departures(near) + self._unexplained @ normals
        slopes = self._usual_slopes * np.exp(moves)
        scales = np.diff(near, axis=0) / (self._across @ slopes)
        curve = near[0] + self._to_edges @ (slopes * (1 + self._in_class @ (scales - 1)))
        bounds = np.pad(scores, [(1, 1), (0, 0)], constant_values=(-np.inf, np.inf))
        return np.asarray(np.clip(curve, bounds[self._cut_below], bounds[self._cut_above]))
