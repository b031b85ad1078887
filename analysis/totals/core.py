"""A study's parts, amounts, members and totals, and the counterfactuals that act on them.

A part is the deaths and illness of one sample, year, risk set, sex, band of age and cause. A
counterfactual, such as "nobody is above the optimum BMI" or a scenario, takes a fraction F of each
part away. The SQL models say what the parts, amounts and totals are.
"""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Integers
from lifegap.analysis.bootstrap.deaths import DeathFactors
from lifegap.analysis.bootstrap.source_errors import SourceErrors
from lifegap.analysis.life_tables.years_gained import Fractions, Rates
from lifegap.analysis.totals.members import Membership
from lifegap.analysis.totals.rate_scales import RateScales

PART_COLUMNS = (
    "part_id, coalesce(fraction_id, -1) as fraction_id, domain_id, period_id, band_start, "
    "band_end, share_of_band"
)
AMOUNT_COLUMNS = "part_id, measure, basis, amount"
MEMBER_COLUMNS = "total_id, part_id, rate_weight, life_table_weight, people_weight"
TOTAL_COLUMNS = (
    "total_id, whole_total_id, period_id, risk_set, sex, age, age_start, has_deaths, keeps_draws"
)
DEATHS, PEOPLE, ALL_LEVELS = "deaths", "people", "all"


class Counterfactual(NamedTuple):
    """A change that averts a fraction of each part, and the totals for which figures are wanted.

    `fractions` gives the draws for each `fraction_id`, and `totals` has `total_id` and
    `keeps_draws`. `scenario_id` is None for the attributable burden, or for one `level` of it. If
    `measures` is None, every measure is computed except the shares of people.
    """

    fractions: Fractions
    totals: pd.DataFrame
    scenario_id: str | None = None
    level: str = ALL_LEVELS
    measures: Collection[str] | None = None


class Drawn(NamedTuple):
    """Some parts' fractions, and their factors of the death rate and of size (parts x draws).

    `scale` is the factor of the rates that a subgroup borrows, or None. It is in `rate` already.
    """

    part_ids: Integers
    fraction: Floats
    rate: Floats
    size: Floats
    scale: Floats | None
    errors: SourceErrors

    def removed(self, basis: str) -> Floats:
        """Return the share of each amount that is averted, times the draw's factor on its rate."""
        factor = self.rate if basis == DEATHS else self.scale
        fraction = self.fraction if factor is None else self.fraction * factor
        return self.errors.applied(fraction, basis, self.part_ids)


class Core:
    """The parts, amounts, members and totals, which every counterfactual shares.

    `measures` gives each measure's `method` and the `total_ids` that have it. A measure's amounts
    are kept by basis, such as the deaths and the years with disability that make up DALYs. A part
    that has no row in `amounts` is not counted in that measure. `yld_rates` are those of the parts.

    BMI's parts and totals have the first ids. A core may hold only those, and then ignores the rows
    of other factors' parts in its other tables.
    """

    def __init__(
        self,
        parts: pd.DataFrame,
        amounts: pa.Table,
        members: pd.DataFrame,
        totals: pd.DataFrame,
        measures: pd.DataFrame,
        yld_rates: pd.DataFrame,
        errors: pd.DataFrame,
        death_factors: DeathFactors,
        rate_scales: RateScales,
        rates: Rates,
    ) -> None:
        self.parts = parts.sort_values("part_id", ignore_index=True)
        members, errors = (rows[rows["part_id"] < len(parts)] for rows in (members, errors))
        self.members, self.totals, self.measures = members, totals, measures
        self.death_factors, self.rates = death_factors, rates
        self._rate_scales = rate_scales
        self.membership = Membership(members["total_id"].to_numpy(), members["part_id"].to_numpy())
        self._fraction_ids = self.parts["fraction_id"].to_numpy()
        self.has_risks = self._fraction_ids >= 0
        self._factor_positions = death_factors.positions(self.parts)
        chance = rates.random_deaths
        self._errors = SourceErrors(errors, len(parts), chance.draws, chance.seed)
        self.amounts: dict[str, dict[str, Floats]] = defaultdict(dict)
        self.is_counted: dict[str, np.ndarray] = {}
        by_measure = amounts.to_pandas(strings_to_categorical=True).groupby(["measure", "basis"])
        for (measure, basis), rows in by_measure:
            self.amounts[measure][basis], self.is_counted[measure] = self._by_part(rows, "amount")
        self.yld_rates, self.has_yld = self._by_part(yld_rates, "rate")

    def _by_part(self, rows: pd.DataFrame, column: str) -> tuple[Floats, np.ndarray]:
        """Return each part's value, which is 0 if it has no row, and whether it has one."""
        values, has_row = np.zeros(len(self.parts)), np.zeros(len(self.parts), dtype=bool)
        rows = rows[rows["part_id"] < len(self.parts)]
        values[rows["part_id"]], has_row[rows["part_id"]] = rows[column], True
        return values, has_row

    def draws(self, part_ids: Integers, fractions: Fractions) -> Drawn:
        """Return the parts' draws. The fraction of a cause without risks is 0."""
        drawn = fractions(self._fraction_ids[part_ids])
        drawn[~self.has_risks[part_ids]] = 0
        rate, size = self.death_factors.at(self._factor_positions[part_ids])
        if (scale := self.scales(part_ids)) is not None:
            rate = rate * scale
        return Drawn(part_ids, drawn, rate, size, scale, self._errors)

    def scales(self, part_ids: Integers) -> Floats | None:
        """Return the factors of the parts' borrowed rates, or None if none is borrowed."""
        return self._rate_scales.at(self._fraction_ids[part_ids])
