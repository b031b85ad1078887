"""The trends of all the groups whose BMI has a history, and the draws of their forecasts."""

from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Rows, matrices, stream_of
from lifegap.analysis.bootstrap.randomness import stream
from lifegap.analysis.bootstrap.surveys import SHARE_DRAWS, share_rows
from lifegap.analysis.forecasts.trend import (
    Observed,
    Trend,
    level_trend,
    modelled_trend,
    surveyed_trends,
)

_LINE = ["history_id", "subgroup", "bmi_measure", "sex"]


class Trends:
    """The trend of each of `domains`, the rows of int_history_domains.

    `shares` has the draws of the observed ones, by `domain_id`. Trends are made as they are needed,
    since those of the world would not fit in memory.
    """

    def __init__(
        self,
        domains: pd.DataFrame,
        shares: Mapping[int, Floats],
        bins: pd.DataFrame,
        draws: int,
        seed: int,
    ) -> None:
        self._domains = domains.assign(line=domains.groupby(_LINE).ngroup())
        self._groups = {
            row.domain_id: (row.line, row.age_start) for row in self._domains.itertuples()
        }
        self._shares, self._draws, self._seed = shares, draws, seed
        self._is_main_cut = bins.sort_values("bmi_bin")["is_prevalence_cut"].to_numpy(bool)[1:]
        self._of_line = lru_cache(maxsize=8)(self._by_age)

    def _by_age(self, line: int) -> dict[int, Trend]:
        rows = self._domains[(self._domains["line"] == line) & ~self._domains["is_forecast"]]
        history, groups = next(rows.itertuples()), {}
        for age, years in rows.sort_values("survey_year").groupby("age_start"):
            shares = np.stack([self._shares[id_] for id_ in years["domain_id"]])
            groups[age] = Observed(years["survey_year"].to_numpy(float), shares)
        # One normal variate per draw is shared by a population's sexes, ages, cuts and years, in
        # all its series, so their forecast errors are fully correlated.
        normals = np.append(
            0, stream(self._seed, "forecast", history.name).standard_normal(self._draws)
        )
        if history.is_level:
            trends = [level_trend(group) for group in groups.values()]
        elif history.is_modelled:
            trends = [modelled_trend(one, history.first_year, normals) for one in groups.values()]
        else:
            observed = list(groups.values())
            trends = surveyed_trends(observed, history.first_year, self._is_main_cut, normals)
        return dict(zip(groups, trends, strict=True))

    def __contains__(self, domain_id: int) -> bool:
        return domain_id in self._groups

    def __getitem__(self, domain_id: int) -> Trend:
        line, age = self._groups[domain_id]
        return self._of_line(line)[age]


@stream_of(SHARE_DRAWS)
def forecast_share_draws(
    domains: pd.DataFrame,
    share_draws: Callable[[list[int]], pa.Table],
    bins: pd.DataFrame,
    draws: int,
    seed: int,
) -> Iterator[Rows]:
    """Yield the draws of each domain that `is_forecast`. `share_draws` reads observed ones."""
    for _, history in domains.groupby("history_id"):
        if not history["is_forecast"].any():
            continue
        observed = share_draws(history.loc[~history["is_forecast"], "domain_id"].tolist())
        trends = Trends(history, matrices(observed, "shares", "domain_id"), bins, draws, seed)
        for _, ahead in history[history["is_forecast"]].groupby(_LINE):
            shares = [trends[row.domain_id].shares(row.survey_year) for row in ahead.itertuples()]
            yield share_rows(ahead["domain_id"].to_numpy(), np.array(shares))
