"""Life expectancy at 40 from rates in five-year groups (Preston et al. 2012, Appendix C)."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Rows, table_of
from lifegap.analysis.projection.layout import LIFE_TABLE_AGES, draw_array, draw_rows, where


def life_expectancy_at_40(rates: Floats) -> Floats:
    """Return life expectancy from the death rates m of five-year groups, which are the last axis.

    A closed group has q = 5m / (1 + 2.5m), and the open group lives 1 / m years.
    """
    closed = rates[..., :-1]
    dying = np.minimum(5 * closed / (1 + 2.5 * closed), 1)
    alive = np.cumprod(1 - dying, axis=-1)
    years = 2.5 + 5 * alive[..., :-1].sum(axis=-1) + alive[..., -1] * (2.5 + 1 / rates[..., -1])
    return np.asarray(years)


@table_of(
    "projection_id text, variant text, effect text, sex text, year int, baseline double, "
    "draws double[]"
)
def change_draws(ratios: pd.DataFrame, rates: pd.DataFrame) -> Iterator[Rows]:
    """Yield the change in life expectancy when the baseline `rates` are multiplied by `ratios`."""
    keys = ["projection_id", "sex", "variant", "effect"]
    for (id_, sex, variant, effect), effect_ratios in ratios.groupby(keys):
        groups = where(rates, projection_id=id_, sex=sex).query("age_span != 1")
        baseline = groups.set_index("age_start")["death_rate"][LIFE_TABLE_AGES].to_numpy()
        years = sorted(set(effect_ratios["year"]))
        projected = baseline * draw_array(effect_ratios, year=years, age_start=LIFE_TABLE_AGES)
        before = life_expectancy_at_40(baseline)
        yield draw_rows(
            life_expectancy_at_40(projected) - before,
            {"year": years},
            baseline=float(before),
            **dict(zip(keys, (id_, sex, variant, effect), strict=True)),
        )
