"""How a disease's prevalence follows a fall in its incidence: a proportional multistate life table.

After Barendregt and others (1998). People are well or ill. With the incidence i, the prevalence p
and the death rate u all per person alive, the hazard of onset is i / (1 - p) and case fatality is
u / p. Remission is whatever keeps the baseline at the observed prevalence, and may be negative.

A policy multiplies the hazard of onset by 1 - F, and leaves case fatality and remission alone. If
this averts the share g of the prevalence, remission drops out of the equation for g:

    dg/dt = (i / p) (F - g - (1 - F) g o) + u g (1 - g),    where o = p / (1 - p)

So g moves towards F at about the rate at which the ill are replaced, i / p. The disease's deaths,
disability and costs are multiplied by 1 - g, and its new cases by (1 - F) (1 + g o).
"""

from dataclasses import dataclass

import numpy as np
from scipy.special import exprel

from lifegap.analysis.arrays import Floats

_AT_ONCE = 1e12  # i / p for a disease that nobody has, so that g is F at once
_MOST_PREVALENT = 0.99


def odds_of(prevalence: Floats) -> Floats:
    return np.asarray(prevalence / (1 - np.minimum(prevalence, _MOST_PREVALENT)))


@dataclass(frozen=True)
class Diseases:
    """The baseline's rates in one year, for each person alive. Any axes broadcast."""

    incidence: Floats
    prevalence: Floats
    death_rate: Floats

    def a_year_on(self, averted: Floats, fraction: Floats | None) -> tuple[Floats, Floats]:
        """Return g at the end of a year, and its mean over that year, from g at the start.

        `fraction` is F, or None once the policy's effect has ended. The equation is written as
        dg/dt = -k g + c, with k = (i / p) (1 + o) - u and c = (i / p) F (1 + g o) - u g^2. It is
        solved exactly with c held constant over the year, so even a disease of short duration needs
        no shorter time step.
        """
        odds, is_present = odds_of(self.prevalence), self.prevalence > 0
        pace = np.where(
            is_present, self.incidence / np.where(is_present, self.prevalence, 1), _AT_ONCE
        )
        decay = pace * (1 + odds) - self.death_rate
        mean_left = exprel(-decay)
        is_slow = np.abs(decay) < 1e-6
        mean_added = np.where(is_slow, 0.5, (1 - mean_left) / np.where(is_slow, 1, decay))
        # The arrays by draw are changed in place, and keep the precision that they came with.
        factors = -self.death_rate, pace * odds, pace, np.exp(-decay), mean_left, mean_added
        of_square, of_odds, pace, left, mean_left, mean_added = (
            factor.astype(averted.dtype) for factor in factors
        )
        push = averted * averted
        push *= of_square
        if fraction is not None:
            spared = averted * of_odds
            spared += pace
            spared *= fraction
            push += spared
        at_end, mean = averted * left, averted * mean_left
        at_end += push * mean_left
        push *= mean_added
        mean += push
        return at_end, mean
