"""Ratios, the frontier and the best choice, on numbers small enough to check by hand."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from lifegap.analysis.scenarios.costs import prices
from lifegap.analysis.scenarios.value import choices, comparisons, ratio_columns

STUDY = SimpleNamespace(discount_rate=0.03, health_discount_rate=0.01, draws=4)


def policies(offers, start_years=2026):
    """`offers` has each policy's net cost and life-years, by draw or the same in all."""
    rows = [(id_, *np.broadcast_arrays(*pair, np.full(5, np.nan))) for id_, pair in offers.items()]
    names = ["scenario_id", "net_cost_draws", "life_year_draws", "healthy_year_draws"]
    return pd.DataFrame(rows, columns=names).assign(result_id=1, start_year=start_years)


def compared(*given):
    return comparisons(policies(*given), STUDY).to_pandas().set_index("scenario_id")


def ratio(costs, gains):
    return [
        column[0].as_py() for column in ratio_columns("r", *np.atleast_2d(costs, gains)).values()
    ]


@pytest.mark.parametrize(("without_gain", "upper"), [(24, 10), (26, None)])
def test_a_ratio_has_an_upper_limit_unless_over_1_draw_in_40_gains_nothing(without_gain, upper):
    gains = np.append(np.ones(1001 - without_gain), -np.ones(without_gain))
    assert ratio(np.full_like(gains, 10), gains)[2] == upper


def test_no_ratio_or_limit_is_negative():
    assert ratio([-5.0, -4, 6], np.ones(3)) == [None] * 3
    assert ratio([5.0, -4, -4, 6, 6], np.ones(5)) == [5, 0, 6]


def test_policies_are_compared_along_the_frontier():
    found = compared({"a": (1, 1.0), "b": (6, 2.0), "c": (8, 4.0), "d": (9, 3.0), "e": (20, 5.0)})
    assert found["dominance"].dropna().to_dict() == {"b": "extended", "d": "strong"}
    assert found["compared_with"].dropna().to_dict() == {"c": "a", "e": "c"}
    expected = {"a": 1, "c": 7 / 3, "e": 12}
    assert found["incremental_cost_per_life_year"].dropna().to_dict() == pytest.approx(expected)


def test_a_policy_that_saves_money_is_the_next_ones_comparator_and_has_no_ratio():
    found = compared({"tax": (-10, 2.0), "drug": (np.array([20, 14, 14, 26, 26]), 5.0)})
    assert found.loc["tax"].drop("result_id").isna().all()
    assert found.loc["drug", "compared_with"] == "tax"
    assert found.loc["drug"].filter(like="per_life_year").tolist() == pytest.approx([10, 8, 12])


def test_a_later_policy_is_discounted_to_the_first_ones_start_at_each_rate():
    found = compared({"now": (1, 1.0), "later": (30, 4.0)}, [2026, 2036])
    expected = (30 / 1.03**10 - 1) / (4 / 1.01**10 - 1)
    assert found.loc["later", "incremental_cost_per_life_year"] == pytest.approx(expected)


def test_the_best_choice_is_counted_draw_by_draw():
    offers = {"a": (10, np.array([2.0, 0, 2, 2, 2])), "b": (30, np.array([3.0, 1, 3, 5, 4]))}
    found = choices(policies(offers), STUDY, [10]).to_pandas()
    stated = found[found["is_stated"]]
    assert stated["net_benefit"].tolist() == [0, 10, 0]
    assert stated["is_best"].tolist() == [False, True, False]
    assert stated["probability_best"].tolist() == [0.25, 0.375, 0.375]
    assert found.groupby("threshold")["probability_best"].sum().tolist() == pytest.approx([1] * 41)
    assert found["threshold"].agg(["min", "max"]).tolist() == [0, 40]


def test_costs_are_drawn_to_their_limits_and_revenue_stays_revenue():
    keys = {"cost_per_person_year": np.nan, "cost_per_year": -100}
    step = SimpleNamespace(
        scenario_id="a", step_id="a", cost_lower_95=0.8, cost_upper_95=1.3, **keys
    )
    _, (fixed,) = prices(step, [step], np.ones((1, 1)), 20_000, 1)
    assert [fixed[0], *np.quantile(fixed, [0.025, 0.975])] == pytest.approx([-100, -130, -80], 0.01)
