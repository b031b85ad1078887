"""Projecting one sex's population by age and BMI (Preston et al. 2012, section C).

A population is an array of people: draws x the age groups from 25 to 84 x classes of BMI.
"""

from collections.abc import Callable, Sequence

import numpy as np

from lifegap.analysis.arrays import Floats
from lifegap.analysis.projection.layout import AGE_GROUPS, shares

LogRisks = Callable[[float], Floats]  # of each class, at an exact age
Entrants = Callable[[float], Floats]  # the share of each class, in a year


def survivors(people: Floats, years: int, rates: Floats, log_risks: LogRisks) -> Floats:
    """Return the people alive after `years`, in the age groups that are then still under 85.

    A class with the relative risk R dies at the rate m R / mean(R). Here m, in `rates` by age, is
    the whole population's rate, and the mean is over the group's classes at the start. Each group
    is followed from its middle age.
    """
    alive = []
    for group, start in enumerate(AGE_GROUPS[: -(years // 5)]):
        mix, hazard = shares(people[:, group]), np.zeros_like(people[:, group])
        for age in range(start + 2, start + 2 + years):
            risks = np.exp(log_risks(age + 0.5))
            hazard += rates[age] * risks / (mix * risks).sum(axis=1, keepdims=True)
        alive.append(people[:, group] * np.exp(-hazard))
    return np.stack(alive, axis=1)


def a_decade_on(people: Floats, moves: Floats, rates: Floats, log_risks: LogRisks) -> Floats:
    """Return the groups from 35, ten years on. `moves` has a transition matrix for each group."""
    return np.asarray(np.einsum("dgf,dgft->dgt", survivors(people, 10, rates, log_risks), moves))


def trend(years: Sequence[int], people: Floats) -> Entrants:
    """Return each class's share as a function of the year: a line in log(year - 1970).

    The line is fitted by least squares to `people` (draws x years x classes). A single year gives
    no slope. A share that falls below 0 is held at 0, and the other shares are rescaled.
    """
    times = np.log(np.array(years) - 1970)
    centred, observed = times - times.mean(), shares(people)
    slopes = centred @ observed / (centred @ centred if len(years) > 1 else 1)

    def at(year: float) -> Floats:
        line = observed.mean(axis=1) + slopes * (np.log(year - 1970) - times.mean())
        return shares(np.clip(line, 0, None))

    return at


def project_current(
    start: Floats,
    years: range,
    moves: Floats,
    entrants: Entrants | None,
    rates: Floats,
    log_risks: LogRisks,
) -> Floats:
    """Return the population in each of `years`, ten apart (draws x years x groups x classes).

    The groups under 35 enter at their starting sizes. They take the shares of `entrants` or, if
    that is None, their starting shares.
    """
    populations, young = [start], start[:, :2]
    for year in years[1:]:
        if entrants:
            young = start[:, :2].sum(axis=2, keepdims=True) * entrants(year)[:, np.newaxis]
        older = a_decade_on(populations[-1], moves, rates, log_risks)
        populations.append(np.concatenate([young, older], axis=1))
    return np.stack(populations, axis=1)


def project_at_25(
    start: Floats, years: range, entrants: Entrants, rates: Floats, log_risks: LogRisks
) -> Floats:
    """Return the population by BMI at 25 in `years`, five apart. Deaths alone change it."""
    populations, size = [start], start[:, :1].sum(axis=2, keepdims=True)
    for year in years[1:]:
        young = size * entrants(year)[:, np.newaxis]
        older = survivors(populations[-1], 5, rates, log_risks)
        populations.append(np.concatenate([young, older], axis=1))
    return np.stack(populations, axis=1)
