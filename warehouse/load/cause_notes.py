"""The notes on a study's causes: which files and years were used, and what they lacked."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from lifegap.ingest.causes.names import NATURAL
from lifegap.ingest.causes.placing import Placer
from lifegap.ingest.causes.results import Result
from lifegap.ingest.causes.tables import DEATHS, CauseTable
from lifegap.ingest.causes.years import MOST_YEARS_APART, Period, nearest
from lifegap.ingest.errors import Advice, joined, listed
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.tables.vocabulary import SEXES
from lifegap.load.raw import RawWriter

_WORDS = {"yld": "YLD", "disutility": "loss of utility"}


def _borrowing_note(measure: str, period: Period) -> str:
    """Return the template of a note. Its fields are the study's years and the years used."""
    if measure != DEATHS:
        return "its rates of illness of {} are borrowed from {}."
    if not period.has_pandemic:
        return "its deaths of {} are split by cause as in {}."
    return (
        "its deaths of {} take their counts by cause from {}. Its remaining deaths are put down to "
        "the pandemic. They are counted under the cause that would include COVID-19, such as "
        "communicable diseases, or under `other` if the risk set has no such cause."
    )


def _note_sources(raw: RawWriter, results: Sequence[Result]) -> None:
    """List the files that were used, and note where another year's causes are used."""
    files: dict[tuple[str, int], FileRead] = {}
    lent = defaultdict(set)
    for result in results:
        subject = f"population {result.population}"
        for measure, chosen in result.measures.items():
            files |= {(subject, id(file)): file for one in chosen.tables for file in one.files}
            used = chosen.tables[0]
            if chosen.rivals:
                note = (
                    f"{result.risk_set} takes its causes from {used.name}, and not from "
                    f"{listed(chosen.rivals)}."
                )
                raw.note(subject, note)
            if used.years != str(result.period.year) and not result.period.is_of(used):
                without = ", without COVID-19" * (chosen.is_without_pandemic and measure == DEATHS)
                note = _borrowing_note(measure, result.period)
                lent[subject, note, used.years + without].add(result.period.year)
    for (subject, _), file in files.items():
        raw.report(subject, Reading(None, [file]))
    for (subject, note, source_years), years in lent.items():
        raw.note(subject, note.format(listed(sorted(years), 6), source_years))


def _note_lacking(raw: RawWriter, placers: Sequence[Placer], results: Sequence[Result]) -> None:
    """Say which of each set's causes the sources lack, once for all the places that lack them."""
    places = defaultdict(set)
    for result in results:
        measures = defaultdict(list)
        for measure, chosen in result.measures.items():
            measures[tuple(chosen.lacking)].append(_WORDS.get(measure, measure))
        for lacking, names in measures.items():
            places[result.risk_set, joined(names), lacking].add(result.population)
    # Hardly any source has all the causes of these sets.
    by_disease = {one.risk_set for one in placers if one.is_by_disease or one.has_optional_causes}
    for (risk_set, what, lacking), populations in places.items():
        if not lacking:
            continue
        problem = (
            f"the causes of {listed(sorted(populations), 4)} do not list the {what} of these "
            f"diseases separately, so the set attributes none of them: {'; '.join(lacking)}"
        )
        if risk_set in by_disease:
            raw.note(f"risk set {risk_set}", f"{problem}.")
        else:
            injuries = ", and a row for external causes (V01-Y89)" * (NATURAL in lacking)
            advice = Advice(problem, f"Give finer causes, with their codes{injuries}.")
            raw.note(f"risk set {risk_set}", advice, "warning")


def _note_unserved(
    raw: RawWriter,
    tables: Sequence[CauseTable],
    periods: Mapping[str, Sequence[Period]],
    placers: Sequence[Placer],
    results: Sequence[Result],
) -> None:
    """Say why a population's year has no results under a set."""
    served = {(result.population, result.period, result.risk_set) for result in results}
    held = defaultdict(list)
    for table in tables:
        held[table.population, table.sex, table.measure].append(table)
    without_causes, without_own, unfit = defaultdict(list), defaultdict(set), defaultdict(set)
    for name, own_periods in periods.items():
        for period in own_periods:
            near = [nearest(held[name, sex, DEATHS], period) for sex in SEXES]
            if not all(near):
                without_causes[name].append(period.year)
                continue
            for placer in placers:
                if (name, period, placer.risk_set) in served:
                    continue
                if placer.choose([*near[0], *near[1]], period):
                    without_own[name, placer.risk_set].add(period.year)
                else:
                    unfit[placer.risk_set].add(name)
    for name, years in without_causes.items():
        problem = (
            f"it has no causes of death by sex and age within {MOST_YEARS_APART} years of "
            f"{listed(years, 6)}, so risks by cause give no results there"
        )
        raw.note(f"population {name}", f"{problem}.")
    for (name, risk_set), pandemic_years in without_own.items():
        problem = (
            f"it has no causes of death for {listed(sorted(pandemic_years))}, and no other "
            f"year's causes can stand for that year of the pandemic, so {risk_set} gives no "
            "results there"
        )
        raw.note(f"population {name}", Advice(problem, "Add that year's own causes."))
    for risk_set, names in unfit.items():
        problem = f"it gives no results for {listed(sorted(names), 4)}, whose causes do not fit it"
        remedy = "It needs deaths by their codes of ICD-10, or by the names of its causes."
        raw.note(f"risk set {risk_set}", Advice(problem, remedy))


def note_causes(
    raw: RawWriter,
    tables: Sequence[CauseTable],
    periods: Mapping[str, Sequence[Period]],
    placers: Sequence[Placer],
    results: Sequence[Result],
) -> None:
    _note_sources(raw, results)
    _note_lacking(raw, placers, results)
    _note_unserved(raw, tables, periods, placers, results)
