"""The measures that come from life tables: years in all, by age group and by cause."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats, Integers, Rows, weighted_sums
from lifegap.analysis.life_tables.years_gained import Gains, years_gained
from lifegap.analysis.totals.core import DEATHS, Core, Counterfactual
from lifegap.analysis.totals.members import Membership


class LifeExpectancies:
    """The years that a counterfactual gains: of life or, if `is_healthy`, of healthy life.

    The fraction of a band of age is the weighted mean of its parts', sum(F w r) / sum(w r), where w
    is the `life_table_weight`. Its years go to those parts in proportion to their terms F w r. The
    years of an age group or a cause are the sum of its parts' years.

    Healthy years follow Sullivan (1971): a year at each age counts for 1 minus the rate of years
    lived with disability (YLD). A part gains healthy years in two ways. First, fewer people die, as
    above. Second, the rate of YLD in its band falls by F times the part's own rate. Only the
    diseases whose YLD is known are counted, in either way.
    """

    def __init__(self, core: Core, counterfactual: Counterfactual, is_healthy: bool) -> None:
        self._core, self._fractions = core, counterfactual.fractions
        self._is_healthy = is_healthy
        totals = core.totals[core.totals["total_id"].isin(counterfactual.totals["total_id"])]
        totals = totals[totals["age"].notna() & (totals["has_deaths"] | is_healthy)]
        if is_healthy:
            totals = totals[core.rates.has_health(totals)]
        members = core.members.merge(totals[["total_id", "whole_total_id"]].astype(int))
        members = members.merge(core.parts[["part_id", "band_start", "band_end", "share_of_band"]])
        members["band_id"] = members.groupby(["whole_total_id", "band_start"]).ngroup()
        members["is_counted"] = core.has_yld[members["part_id"]] | (not is_healthy)
        members["death_weight"] = members["life_table_weight"] * members["is_counted"]
        if is_healthy:
            people = members["people_weight"] * members["share_of_band"]
            is_of_whole = members["total_id"] == members["whole_total_id"]
            in_band = people.where(is_of_whole).groupby(members["band_id"]).transform("sum")
            rates = core.yld_rates[members["part_id"]]
            members["yld_weight"] = rates * members["people_weight"] / in_band
        self._members = members = members.sort_values(["total_id", "part_id"], ignore_index=True)
        wholes = members["whole_total_id"].to_numpy()
        self._rows_by_whole = Membership(wholes, np.arange(len(wholes)))
        of_wholes = members[members["total_id"] == wholes]
        self._band_parts = Membership(*of_wholes[["band_id", "part_id"]].to_numpy().T)
        self._weights = of_wholes[["death_weight", "life_table_weight"]].to_numpy(float).T
        bands = of_wholes.drop_duplicates("band_id").merge(totals)
        self._bands = bands.assign(
            group_id=bands["band_id"],
            age_start=np.maximum(bands["band_start"], bands["age"]),
            age_end=bands["band_end"],
        )

    def _lost_and_all(self, band_ids: Integers) -> tuple[Floats, Floats]:
        members = self._band_parts.of(band_ids)
        drawn = self._core.draws(members.distinct_parts, self._fractions)
        counted, every = self._weights[:, members.rows]
        return members.sum(counted, drawn.removed(DEATHS)), members.sum(every, drawn.rate)

    def _band_fractions(self, band_ids: Integers) -> Floats:
        lost, whole = self._lost_and_all(band_ids)
        return np.asarray(np.divide(lost, whole, out=np.zeros_like(lost), where=whole > 0))

    def _band_scales(self, band_ids: Integers) -> Floats | None:
        """Return the factors of borrowed death rates. A band has the mean of its parts'."""
        members = self._band_parts.of(band_ids)
        if (scales := self._core.scales(members.distinct_parts)) is None:
            return None
        weights = self._weights[1, members.rows]
        whole = members.sum(weights, np.ones((len(scales), 1)))
        return 1 + members.sum(weights, scales - 1) / np.where(whole > 0, whole, 1)

    def _summed_over_parts(self, gains: Gains) -> Iterator[Rows]:
        """Yield the years of the age groups and causes and, if they are healthy, of the whole."""
        members = self._members.iloc[np.sort(self._rows_by_whole.of(gains.total_ids).parts)]
        if not self._is_healthy:
            members = members[members["total_id"] != members["whole_total_id"]]
        if members.empty:
            return
        band_ids, part_ids = gains.group_ids.ravel(), members["part_id"].to_numpy()
        lost, _ = self._lost_and_all(band_ids)
        years = gains.years_by_group.reshape(lost.shape)
        years_per_unit = np.divide(years, lost, out=np.zeros_like(years), where=lost != 0)
        drawn = self._core.draws(part_ids, self._fractions)
        bands = pd.Index(band_ids).get_indexer(members["band_id"])
        totals, total_ids = pd.factorize(members["total_id"].to_numpy())
        terms = years_per_unit[bands] * drawn.removed(DEATHS)
        draws = weighted_sums(terms, totals, members["death_weight"])
        if gains.lived_by_group is None:
            yield {"total_id": total_ids, "measure": "years_lost", "draws": draws}
            return
        spared = gains.lived_by_group.reshape(lost.shape)[bands] * drawn.removed("yld")
        draws += weighted_sums(spared, totals, members["yld_weight"])
        is_counted = members["is_counted"].to_numpy()
        draws[np.bincount(totals, is_counted) == 0] = np.nan
        yield {
            "total_id": total_ids,
            "measure": "healthy_years_lost",
            "draws": draws,
            "is_partial": np.bincount(totals, self._core.has_risks[part_ids] & ~is_counted) > 0,
        }

    def __iter__(self) -> Iterator[Rows]:
        for gains in years_gained(
            self._bands, self._core.rates, self._band_fractions, self._is_healthy, self._band_scales
        ):
            if not self._is_healthy:
                whole = {"total_id": gains.total_ids}
                yield whole | {"measure": "life_expectancy", "draws": gains.life_expectancy}
                yield whole | {"measure": "years_lost", "draws": gains.years}
            yield from self._summed_over_parts(gains)
