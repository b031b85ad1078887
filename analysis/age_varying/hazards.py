"""The part of a Royston-Parmar model that involves attained age or BMI, and its hazard ratios."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from lifegap.analysis.age_varying.classes import CLASSES
from lifegap.analysis.arrays import Floats, Integers

MODELS = ("no_interaction", "interaction")
CENTRE_AGE = 60


def centred(survey_ages: Floats) -> Floats:
    return (survey_ages - CENTRE_AGE) / 10


def restricted_cubic(x: Floats, knots: Floats, *, is_slope: bool = False) -> Floats:
    """Return the basis of a cubic spline that is linear beyond its outer knots, or its derivative.

    The basis is x and, for each inner knot k, (x - k)+^3 - s (x - first)+^3 - (1 - s) (x -
    last)+^3, with s = (last - k) / (last - first). See Royston and Parmar (2002).
    """
    past = np.maximum(x[:, None] - knots, 0)
    cubes = 3 * past**2 if is_slope else past**3
    shares = (knots[-1] - knots[1:-1]) / (knots[-1] - knots[0])
    curves = cubes[:, 1:-1] - shares * cubes[:, :1] - (1 - shares) * cubes[:, -1:]
    return np.column_stack([np.ones_like(x) if is_slope else x, curves])


@dataclass(frozen=True)
class AgeEffects:
    """Equation 3 of Masters and others (2013), without its covariates.

        log H = s(log t) + sum(z (s_z(log t) + b_z + c_z age at survey))

    Here H is the cumulative hazard, z indicates a class of BMI, and each s is a spline. Only the
    model with the interaction has c. Time t is attained age less `origin`, and the knots are ages.
    """

    origin: float
    knots: Sequence[float]
    bmi_knots: Sequence[float]
    has_interaction: bool

    @classmethod
    def of(cls, options: Any, model: str) -> Self:
        return cls(options.time_origin, options.knots, options.bmi_knots, model == "interaction")

    @property
    def terms(self) -> list[str]:
        return [
            *(f"s{n}" for n in range(1, len(self.knots))),
            *(f"{name}:s{n}" for name in CLASSES for n in range(1, len(self.bmi_knots))),
            *CLASSES,
            *(f"{name}:survey_age" for name in CLASSES if self.has_interaction),
        ]

    def _log_time(self, ages: Floats | Sequence[float]) -> Floats:
        return np.log((np.asarray(ages) - self.origin) / (CENTRE_AGE - self.origin))

    def columns(
        self, ages: Floats, classes: Integers, survey_ages: Floats, *, is_slope: bool = False
    ) -> Floats:
        """Return the terms of the log cumulative hazard, or of its derivative in log time.

        Class 0 is the reference.
        """
        x = self._log_time(ages)
        z = np.eye(len(CLASSES) + 1)[classes, 1:]
        baseline = restricted_cubic(x, self._log_time(self.knots), is_slope=is_slope)
        varying = restricted_cubic(x, self._log_time(self.bmi_knots), is_slope=is_slope)
        constant = [z, z * centred(survey_ages)[:, None]] if self.has_interaction else [z]
        return np.hstack(
            [
                baseline,
                *(varying * in_class[:, None] for in_class in z.T),
                *(part * (not is_slope) for part in constant),
            ]
        )

    def by_class(
        self, betas: Floats, ages: Floats, survey_ages: Floats, *, is_slope: bool = False
    ) -> Floats:
        """Return `columns` times the coefficients, by row of `betas`, age and class."""
        coefficients = betas[:, : len(self.terms)]
        sums = [
            coefficients
            @ self.columns(ages, np.full(len(ages), n), survey_ages, is_slope=is_slope).T
            for n in range(len(CLASSES) + 1)
        ]
        return np.stack(sums, axis=-1)

    def hazard_ratios(self, betas: Floats, ages: Floats, survey_ages: Floats) -> Floats:
        """Return ratios of hazards, not of cumulative hazards, by h = H (d log H / d log t) / t."""
        hazards = np.exp(self.by_class(betas, ages, survey_ages))
        hazards *= self.by_class(betas, ages, survey_ages, is_slope=True)
        return hazards[..., 1:] / hazards[..., :1]
