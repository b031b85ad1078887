"""The estimate and limits of each measure of each total, under any counterfactual.

A part is the deaths of one sample, year, risk set, sex, band of age and cause. A counterfactual,
such as "nobody is above the optimum BMI" or a scenario, takes a fraction F of each part away. Every
figure is then either a sum of F times an amount over a total's parts, or a gain in a life table.
The SQL models say what the parts, amounts and totals are. This module knows no measure by name but
those of the life table.
"""

from collections.abc import Iterable, Iterator

import numpy as np
import pandas as pd
import pyarrow as pa

from lifegap.analysis.arrays import Floats, Integers, Rows, list_column, stream_of, weighted_sums
from lifegap.analysis.bootstrap.deaths import DeathFactors
from lifegap.analysis.bootstrap.limits import figure_columns
from lifegap.analysis.life_tables.years_gained import Fractions, Gains, Rates, years_gained
from lifegap.analysis.totals.members import Members, Membership

PART_COLUMNS = (
    "part_id, coalesce(fraction_id, -1) as fraction_id, domain_id, period_id, band_start, band_end"
)
MEMBER_COLUMNS = "total_id, part_id, rate_weight, life_table_weight"
TOTAL_COLUMNS = "total_id, whole_total_id, period_id, sex, age, keeps_draws"
_VALUES_AT_ONCE = 1_000_000  # members times draws

# A scenario's id (None for the attributable burden), its fractions by `fraction_id`, and the
# `total_id` and `keeps_draws` of the totals to work out.
Counterfactual = tuple[str | None, Fractions, pd.DataFrame]


class Core:
    """A study's parts, amounts, members and totals, which are the same under every counterfactual.

    `measures` gives each measure's `method` and the `total_ids` that have it.
    """

    def __init__(
        self,
        parts: pd.DataFrame,
        amounts: pa.Table,
        members: pd.DataFrame,
        totals: pd.DataFrame,
        measures: pd.DataFrame,
        death_factors: DeathFactors,
        rates: Rates,
    ) -> None:
        self.parts, self.members, self.totals = parts.sort_values("part_id"), members, totals
        self.measures, self.death_factors, self.rates = measures, death_factors, rates
        self.membership = Membership(members["total_id"].to_numpy(), members["part_id"].to_numpy())
        self._fraction_ids = self.parts["fraction_id"].to_numpy()
        self._factor_positions = death_factors.positions(self.parts)
        self.amounts: dict[str, Floats] = {}
        for measure, rows in amounts.to_pandas(strings_to_categorical=True).groupby("measure"):
            self.amounts[measure] = np.full(len(parts), np.nan)
            self.amounts[measure][rows["part_id"]] = rows["amount"]

    def draws(self, part_ids: Integers, fractions: Fractions) -> tuple[Floats, Floats, Floats]:
        """Return each part's fraction, and its factors of death rate and size (parts x draws).

        A cause that the risk set has no risks for has no `fraction_id`, and its fraction is 0.
        """
        fraction_ids = self._fraction_ids[part_ids]
        drawn = fractions(fraction_ids)
        drawn[fraction_ids < 0] = 0
        return drawn, *self.death_factors.at(self._factor_positions[part_ids])


def _sums(core: Core, total_ids: Integers, fractions: Fractions) -> Iterator[Rows]:
    """Yield the measures that are sums over a total's parts.

    With F the fraction, A the amount, and r and n the draw's factors of the death rate and of the
    number of people, the methods are:

        count     sum(F A r n)
        share     sum(F A r n) / sum(A r n)
        rate      sum(F A r w), where w is the member's `rate_weight`
        fraction  sum(F A)
    """
    summed = core.measures[core.measures["measure"].isin(list(core.amounts))]
    has_measure = {row.measure: np.isin(total_ids, row.total_ids) for row in summed.itertuples()}
    wanted = pd.DataFrame(has_measure, total_ids)
    rate_weights = core.members["rate_weight"].to_numpy(float)
    members_at_once = 1 + _VALUES_AT_ONCE // (core.death_factors.draws + 20)
    for _, alike in wanted[wanted.any(axis=1)].groupby(list(wanted)) if len(summed) else ():
        for batch in core.membership.batches(alike.index.to_numpy(), members_at_once):
            members = core.membership.of(batch)
            fraction, rate, size = core.draws(members.distinct_parts, fractions)
            of_rates = fraction * rate
            of_counts = of_rates * size
            for measure, method in summed[["measure", "method"]].to_numpy()[alike.iloc[0]]:
                amounts = core.amounts[measure][members.parts]
                if method == "rate":
                    sums = members.sum(amounts * rate_weights[members.rows], of_rates)
                else:
                    sums = members.sum(amounts, fraction if method == "fraction" else of_counts)
                if method == "share":
                    whole = members.sum(amounts, rate * size)
                    sums /= np.where(whole > 0, whole, np.nan)
                yield {"total_id": batch, "measure": measure, "draws": sums}


class _LifeTables:
    """The figures that come from life tables: years in all, by age group and by cause.

    The fraction of a band of age is the weighted mean of its parts', sum(F w r) / sum(w r), where w
    is the `life_table_weight`. Its years go to those parts in proportion to their terms F w r. The
    years of an age group or a cause are the sum of its parts' years.
    """

    def __init__(self, core: Core, total_ids: Integers, fractions: Fractions) -> None:
        self._core, self._fractions = core, fractions
        totals = core.totals[core.totals["total_id"].isin(total_ids) & core.totals["age"].notna()]
        members = core.members.merge(totals[["total_id", "whole_total_id"]].astype(int))
        members = members.merge(core.parts[["part_id", "band_start", "band_end"]])
        members["band_id"] = members.groupby(["whole_total_id", "band_start"]).ngroup()
        is_of_whole = members["total_id"] == members["whole_total_id"]
        self._of_wholes, self._of_shares = members[is_of_whole], members[~is_of_whole]
        self._band_parts = Membership(*self._of_wholes[["band_id", "part_id"]].to_numpy().T)
        self._weights = self._of_wholes["life_table_weight"].to_numpy(float)
        wholes = self._of_shares["whole_total_id"].to_numpy(int)
        self._share_rows = Membership(wholes, np.arange(len(wholes)), len(core.totals))
        bands = self._of_wholes.drop_duplicates("band_id").merge(totals)
        self._bands = bands.assign(
            group_id=bands["band_id"],
            age_start=np.maximum(bands["band_start"], bands["age"]),
            age_end=bands["band_end"],
        )

    def _lost_and_all(self, band_ids: Integers) -> tuple[Floats, Floats]:
        members = self._band_parts.of(band_ids)
        fraction, rate, _ = self._core.draws(members.distinct_parts, self._fractions)
        weights = self._weights[members.rows]
        return members.sum(weights, fraction * rate), members.sum(weights, rate)

    def _band_fractions(self, band_ids: Integers) -> Floats:
        lost, whole = self._lost_and_all(band_ids)
        return np.asarray(np.divide(lost, whole, out=np.zeros_like(lost), where=whole > 0))

    def _by_age_and_cause(self, gains: Gains) -> Iterator[Rows]:
        members = self._of_shares.iloc[self._share_rows.of(gains.total_ids).parts]
        if members.empty:
            return
        band_ids = gains.group_ids.ravel()
        lost, _ = self._lost_and_all(band_ids)
        years = gains.years_by_group.reshape(lost.shape)
        years_per_unit = np.divide(years, lost, out=np.zeros_like(years), where=lost != 0)
        members = members.sort_values(["total_id", "part_id"])
        fraction, rate, _ = self._core.draws(members["part_id"].to_numpy(), self._fractions)
        bands = pd.Index(band_ids).get_indexer(members["band_id"])
        totals, total_ids = pd.factorize(members["total_id"].to_numpy())
        terms = years_per_unit[bands] * fraction * rate
        draws = weighted_sums(terms, totals, members["life_table_weight"])
        yield {"total_id": total_ids, "measure": "years_lost", "draws": draws}

    def __iter__(self) -> Iterator[Rows]:
        for gains in years_gained(self._bands, self._core.rates, self._band_fractions):
            for measure, draws in (
                ("life_expectancy", gains.life_expectancy),
                ("years_lost", gains.years),
            ):
                yield {"total_id": gains.total_ids, "measure": measure, "draws": draws}
            yield from self._by_age_and_cause(gains)


@stream_of("scenario_id text, total_id int, measure text, estimate figure, draws double[]")
def figures(core: Core, counterfactuals: Iterable[Counterfactual]) -> Iterator[Rows]:
    """Yield every figure. There is none where a part lacks its fraction or its amount.

    `draws` is NULL but for the totals that `keeps_draws`, because other figures are made from them.
    """
    for scenario_id, fractions, totals in counterfactuals:
        total_ids = np.sort(totals["total_id"].to_numpy())
        is_wanted, keeps_draws = np.zeros((2, len(core.totals)), dtype=bool)
        is_wanted[total_ids] = True
        keeps_draws[totals["total_id"]] = totals["keeps_draws"]
        for source in (_sums(core, total_ids, fractions), _LifeTables(core, total_ids, fractions)):
            for rows in source:
                exists = is_wanted[rows["total_id"]] & ~np.isnan(rows["draws"][:, 0])
                is_kept = keeps_draws[rows["total_id"]]
                for chosen, with_draws in ((exists & is_kept, True), (exists & ~is_kept, False)):
                    if chosen.any():
                        draws = rows["draws"][chosen]
                        yield figure_columns("estimate", draws) | {
                            "scenario_id": scenario_id,
                            "total_id": rows["total_id"][chosen],
                            "measure": rows["measure"],
                            "draws": list_column(draws) if with_draws else None,
                        }
