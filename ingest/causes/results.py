"""The deaths and illness that are used for each population, year of mortality and risk set."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from lifegap.ingest.causes.pandemic import CountedDeaths, with_own_excess
from lifegap.ingest.causes.placing import Chosen, Placer
from lifegap.ingest.causes.tables import DEATHS, DISUTILITY, ILLNESS, CauseTable
from lifegap.ingest.causes.years import Period


@dataclass(frozen=True)
class Result:
    """The tables for one population, year and risk set. Its `measures` always include deaths."""

    population: str
    period: Period
    risk_set: str
    measures: Mapping[str, Chosen]


def results_of(
    tables: Sequence[CauseTable],
    periods: Mapping[str, Sequence[Period]],
    placers: Sequence[Placer],
    counted: CountedDeaths,
) -> Iterator[Result]:
    """Yield a result wherever there are deaths by cause for both sexes.

    Without its own causes, a year of the pandemic would have its deaths of COVID-19 assigned to the
    other causes. Such a year therefore has a result only if its excess deaths can be worked out
    from `counted`, which gives the study's own deaths.
    """
    held = defaultdict(list)
    for table in tables:
        held[table.population, table.measure].append(table)
    for population, own_periods in periods.items():
        for period in own_periods:
            for placer in placers:
                if not (deaths := placer.choose(held[population, DEATHS], period)):
                    continue
                is_lent = not all(map(period.is_of, deaths.tables))
                if is_lent and period.has_pandemic:
                    deaths = with_own_excess(deaths, period, counted, placer.covid_risks_of)
                if not deaths:
                    continue
                illness = {
                    name: placer.choose(held[population, name], period)
                    for name in (*ILLNESS, DISUTILITY)
                }
                measures = {name: chosen for name, chosen in illness.items() if chosen}
                yield Result(population, period, placer.risk_set, {DEATHS: deaths} | measures)
