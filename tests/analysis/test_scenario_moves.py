"""Moves of BMI under one schedule of risks, against sums by hand."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from lifegap.analysis.scenarios.moves import bin_points, moved
from lifegap.analysis.scenarios.schedule import Schedule

EDGES = np.arange(15, 70, 0.5)
POINTS = bin_points(EDGES)
POPULATION = pd.DataFrame({"mean_bmi": [22, 27, 32, 40], "share": 0.25})
_UNUSED = ("shift_bmi", "weight_loss_pct", "cap_bmi", "bmi_at_least", "distribution_of")


def move(draws=0, limits=(np.nan, np.nan), **change):
    keys = dict.fromkeys(_UNUSED, np.nan) | change
    keys["effect_lower_95"], keys["effect_upper_95"] = limits
    step = SimpleNamespace(step_index=0, step_id="step", to_optimum=False, **keys)
    return moved(POINTS, [step], 1, draws, 0)


def averted(cuts, risks, bmis, is_from_slope=False, **change):
    """The first category is the target. As many people are in the bin of each of `bmis`."""
    categories = pd.DataFrame({"bmi_from": [np.nan, *cuts], "bmi_below": [*cuts, np.nan]})
    categories["is_target"] = categories.index == 0
    categories["is_risk_approximated"] = is_from_slope
    categories["optimum"] = np.nan
    risks = np.array([risks], float)
    by_bin = risks[:, np.searchsorted(cuts, POINTS[:, 0])]
    schedule = Schedule.of(categories, POPULATION, POINTS, risks, by_bin, np.ones_like(by_bin))

    def mean(of_bins):
        return of_bins[:, np.searchsorted(EDGES, bmis)].mean(axis=1)[np.newaxis]

    return schedule.averted(move(**change), mean, mean, mean).item()


def test_a_dip_in_the_risks_is_bridged_and_the_rest_is_scaled():
    """The curve is 1.2 from BMI 27 on, and the categories' mean excess is 0.15."""
    people = [28.25, 32.25]
    assert averted([25, 30], [1, 1.2, 1.1], people, cap_bmi=27) == pytest.approx(0)
    assert averted([25, 30], [1, 1.2, 1.1], people, cap_bmi=25) == pytest.approx(0.15 / 1.15)
    left = (1.2**0.5 - 1) / 0.2
    expected = (1 - left) * 0.15 / 1.15
    assert averted([25, 30], [1, 1.2, 1.1], people, cap_bmi=26) == pytest.approx(expected)


def test_risks_under_the_targets_go_by_bmi_above_its_bound():
    found = averted([25, 30], [1, 0.9, 0.8], [27.25, 32.75], shift_bmi=-1)
    assert found == pytest.approx(1 / 5 * -0.15 / 0.85)


def test_people_who_rise_out_of_the_target_take_the_curve_as_it_is():
    assert averted([25, 30], [1, 1.2, 1.2], [22.25], shift_bmi=6) == pytest.approx(-0.2)


@pytest.mark.parametrize("slope", [1.3, 2.16, 0.9])
def test_a_set_per_5_units_follows_its_own_function(slope):
    cuts, people = np.arange(25, 58, 2.5), np.array([26.25, 33.75, 58.75])
    risks = [1, *slope ** ((cuts - 23.75) / 5)]
    before, after = (slope ** ((bmi - 25) / 5) for bmi in (people, np.minimum(people, 31)))
    found = averted(cuts, risks, people, is_from_slope=True, cap_bmi=31)
    assert found == pytest.approx(1 - after.sum() / before.sum(), rel=2e-3)


@pytest.mark.parametrize(
    ("change", "limits", "bmis"),
    [
        ({"shift_bmi": -0.2}, (-0.6, -0.05), [39.425, 39.825, 39.975]),
        ({"cap_bmi": 30}, (30, 34), [30, 30, 34]),
        ({"weight_loss_pct": 10}, (8, 20), [32.02, 36.0225, 36.823]),
    ],
)
def test_the_draws_of_a_lopsided_effect_have_its_limits(change, limits, bmis):
    drawn = move(8000, limits, **change).bmi[:, np.searchsorted(EDGES, 40.025), 0]
    found = np.quantile(drawn, [0.025, 0.5, 0.975])
    assert found == pytest.approx(bmis, abs=0.04 * np.ptp(bmis))
