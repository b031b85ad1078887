"""Single years of age from age groups, by a penalised composite link model.

After Rizzi, Gampe and Eilers (2015), American Journal of Epidemiology 182:138-147: the unknown
curve is the smoothest one whose sums over the groups agree with the data. Unlike the paper, we fit
logs by weighted least squares, and fix the smoothness. Arrays have a row for each life table.
"""

from functools import lru_cache

import numpy as np
from scipy.special import expit, logit

from lifegap.analysis.arrays import Floats, Integers

# How much a curve is expected to bend from one age to the next: the logit of the death rate in
# childhood and later, and the log of the size of the birth cohorts.
_CHILD_BEND, _ADULT_BEND, _COHORT_BEND = 0.05, 0.004, 0.01
_ADULT_FROM = 30
_OLD_FROM, _OLD_SLOPE = 80, 0.03  # keeps the slope near the usual one where the data are thin
_COHORT_SLOPE = 0.03  # keeps a boom or a war from being extrapolated over an open group
_MISFIT = 0.005  # the relative error in a group's total that even large counts leave
_UNCOUNTED_MISFIT = 0.02  # the same for a rate whose counts are unknown
# The prior shape, from the means of HMD's populations: the logit of the death rate is raised at age
# 0 and steepens from 70 to 90, and older cohorts are smaller.
_INFANT_EXCESS = 2.0
_USUAL_SLOPE = ((70, 90), (0.1, 0.135))
_COHORT_DECLINE = ((70, 85), (0.0, -0.03))
_HIGHEST_RATE = 0.9
_MOST_STEPS = 200
_DAMPING = 1e-4


def group_of(ages: Integers, starts: Floats, ends: Floats) -> Floats:
    """Return a matrix with a row per group, and 1 at each of its ages. An open end is NaN."""
    return ((ages >= starts[:, None]) & ~(ages >= ends[:, None])).astype(float)


def keep_totals(shape: Floats, groups: Floats, totals: Floats) -> Floats:
    """Return each group's total shared among its ages in proportion to `shape`; NaN elsewhere."""
    shape = np.maximum(shape, 1e-200)
    shared = shape * (totals / (shape @ groups.T) @ groups)
    return np.where(groups.any(axis=0), shared, np.nan)


def _penalty(order: int, expected: Floats) -> Floats:
    """Return the matrix P for which c'Pc = sum((difference of c of this order / expected)^2)."""
    differences = np.diff(np.eye(len(expected)), order, axis=0) / expected[order:, None]
    return np.asarray(differences.T @ differences)


@lru_cache(maxsize=16)
def _inverted(penalty: bytes, size: int) -> tuple[Floats, Floats]:
    """Return the projection onto the curves that a penalty restrains, and the penalty's inverse."""
    values, vectors = np.linalg.eigh(np.frombuffer(penalty).reshape(size, size))
    is_free = values < 1e-12 * values.max()
    penalised = vectors[:, ~is_free]
    return penalised @ penalised.T, vectors / np.where(is_free, _DAMPING, values) @ vectors.T


class _Smoother:
    """Gauss-Newton steps that minimise sum((miss / error)^2) + c'Pc over a curve c.

    Let J be the derivatives of the groups' fitted values by c. The step is

        P^-1 J' (J P^-1 J' + diag(error^2))^-1 (miss + J h) - h

    where h is the part of c that P restrains. This system has one equation per group, not one per
    age. What P leaves free, such as the level of the curve, is only damped.
    """

    def __init__(self, penalty: Floats, groups: Floats) -> None:
        self._groups = groups
        self._projection, self._inverse = _inverted(penalty.tobytes(), len(penalty))
        self._ages = [slice(ages[0], ages[-1] + 1) for ages in map(np.flatnonzero, groups)]

    def step(self, curve: Floats, slopes: Floats, misses: Floats, errors: Floats) -> Floats:
        """Return a step of at most 1. `slopes` holds J, as each age bears on only one group."""
        groups, penalised = self._groups, curve @ self._projection
        system = np.eye(len(groups)) * errors[..., np.newaxis] ** 2
        for group, ages in enumerate(self._ages):
            system[:, group] += (slopes[:, ages] @ self._inverse[ages] * slopes) @ groups.T
        wanted = misses + (slopes * penalised) @ groups.T
        pulls = np.linalg.solve(system, wanted[..., np.newaxis])[..., 0]
        step = (pulls @ groups * slopes) @ self._inverse - penalised
        return np.asarray(step / np.maximum(1.0, np.abs(step).max(axis=1, keepdims=True)))


def stationary_people(rates: Floats) -> Floats:
    """Return a life table's person-years at each age, from a radix of 1. The last age is open."""
    dying = np.minimum(rates / (1 + rates / 2), 0.999)
    people = 1 - dying / 2
    people[:, 1:] *= np.cumprod(1 - dying[:, :-1], axis=1)
    people[:, -1] *= (1 + rates[:, -1] / 2) / rates[:, -1]
    return np.asarray(people)


def smooth_curves(
    ages: Integers,
    groups: Floats,
    rates: Floats,
    exposures: Floats | None = None,
    *,
    weighs_ages_equally: bool = False,
) -> tuple[Floats, Floats]:
    """Return the death rate and the relative number of people at each age, from groups' rates.

    The rate is logit m = usual + c, where `usual` is the mean shape of HMD's populations. The curve
    c minimises

        sum((log(observed rate / fitted rate) / error)^2) + sum((second difference of c / bend)^2)

    with error^2 = 1 / deaths + misfit^2, and from 80 a penalty on the slope of c too. A group's
    fitted rate is the mean of m over its people. Beyond the data, logit m therefore runs on nearly
    straight, as Kannisto's curve does, and that extends a table to 110.

    The people are the survivors, under m, of birth cohorts. The log of the cohorts' size is a
    second curve, fitted in the same way to the `exposures`; without those, it is constant.
    """
    count = len(ages)
    deaths = rates * exposures if exposures is not None else np.where(rates > 0, np.inf, 0)
    lowest = rates.min(axis=1, keepdims=True, where=rates > 0, initial=np.inf)
    floor = 0.5 / exposures if exposures is not None else lowest / 2
    targets = np.minimum(np.where(rates > 0, rates, floor), _HIGHEST_RATE)
    misfit = _MISFIT if exposures is not None else _UNCOUNTED_MISFIT
    errors = np.sqrt(1 / np.maximum(deaths, 0.5) + misfit**2)
    bends = _penalty(2, np.where(ages < _ADULT_FROM, _CHILD_BEND, _ADULT_BEND))
    bends += _penalty(1, np.where(ages < _OLD_FROM, np.inf, _OLD_SLOPE))
    waves = _penalty(2, np.full(count, _COHORT_BEND)) + _penalty(1, np.full(count, _COHORT_SLOPE))
    usual = np.cumsum(np.interp(ages, *_USUAL_SLOPE)) + np.where(ages == 0, _INFANT_EXCESS, 0.0)
    usual_cohorts = np.cumsum(np.interp(ages, *_COHORT_DECLINE)) * (exposures is not None)

    of_rates, of_cohorts = _Smoother(bends, groups), _Smoother(waves, groups)
    middles = groups @ ages / groups.sum(axis=1)
    curves = np.array([np.interp(ages, middles, row) for row in logit(targets)]) - usual
    cohorts, fitted, people = np.zeros((3, *curves.shape))
    moving = np.arange(len(curves))  # each table stops when it would if it were fitted alone
    for _ in range(_MOST_STEPS):
        fitted[moving] = dying = expit(curves[moving] + usual)
        living = 1.0 if weighs_ages_equally else stationary_people(dying)
        people[moving] = living = living * np.exp(cohorts[moving] + usual_cohorts)
        sizes, dead = living @ groups.T, (living * dying) @ groups.T
        slopes = living * dying * (1 - dying) * (1 / dead @ groups)
        step = of_rates.step(
            curves[moving], slopes, np.log(targets[moving] * sizes / dead), errors[moving]
        )
        curves[moving] += step / 2  # the weights depend on the rates, so a full step can overshoot
        if exposures is not None:
            counted = exposures[moving]
            misses = np.log(counted / counted.sum(axis=1, keepdims=True) / sizes)
            slopes, size_errors = living * (1 / sizes @ groups), np.sqrt(1 / counted + _MISFIT**2)
            cohorts[moving] += of_cohorts.step(cohorts[moving], slopes, misses, size_errors)
        if not len(moving := moving[np.abs(step).max(axis=1) >= 1e-4]):
            break
    return fitted, people


def keep_rates(rates: Floats, people: Floats, groups: Floats, observed: Floats) -> Floats:
    """Return `rates` scaled so that each group's mean over its `people` is the `observed` rate."""
    scaled = keep_totals(rates * people, groups, observed * (people @ groups.T)) / people
    return np.where(np.isnan(scaled), rates, scaled)
