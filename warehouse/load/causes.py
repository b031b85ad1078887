"""Loading deaths by cause, for the populations and years whose mortality a study uses."""

from collections.abc import Mapping, Sequence

import pandas as pd

from lifegap.ingest.causes.files import MOST_YEARS_APART, read_causes
from lifegap.ingest.causes.names import Cause, partition
from lifegap.ingest.causes.placing import Placer, deaths_by_cause
from lifegap.ingest.errors import Advice, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.load.mortality import MORTALITY_PERIODS
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile

SET_CAUSES = raw_table(
    "set_causes", "risk_set text, cause text", "icd10 text, icd10_source text, risks_of text"
)
CAUSE_DEATHS = raw_table(
    "cause_deaths",
    "population text, year int, risk_set text, sex text, cause text, age_start int, age_end int, "
    "deaths double, mixed_deaths double, largest_mixed text, first_year int, last_year int, "
    "has_total bool",
)


def _note_lacking(raw: RawWriter, years: Mapping[str, Sequence[int]], found: set[object]) -> None:
    for population, needed in years.items():
        if lacking := [year for year in needed if (population, year) not in found]:
            problem = (
                f"it has no causes of death by sex and age within {MOST_YEARS_APART} years of "
                f"{listed(lacking, 6)}, so risks by cause give no results for that"
            )
            raw.note(f"population {population}", f"{problem}.")
    if not found:
        problem = "no population has causes by sex and age near its year of mortality"
        remedy = "Check the years, and that [[causes]] names populations as [[mortality]] does."
        raw.note("causes", Advice(problem, remedy), "warning")


def load_causes(
    raw: RawWriter, finder: FileFinder, file: StudyFile, sets: Mapping[str, Sequence[Cause]]
) -> None:
    """Load deaths by cause. `sets` gives the causes that each risk set by cause has risks for."""
    if not sets:
        if file.study.causes:
            problem = "none of its risk_sets is by cause, so its [[causes]] are not used"
            raw.note("study", Advice(problem, "Add bhaskaran_2018_by_cause, say."), "warning")
        return
    placers = [Placer(name, partition(causes)) for name, causes in sets.items()]
    for placer in placers:
        rows = [
            {"cause": o.name, "icd10": o.icd10, "icd10_source": o.source, "risks_of": o.risks_of}
            for o in placer.causes
        ]
        raw.insert(SET_CAUSES, rows, risk_set=placer.risk_set)
    sql = (
        f"select population, list(distinct year order by year) from {MORTALITY_PERIODS} group by 1"
    )
    years = dict(sorted(raw.connection.execute(sql).fetchall()))
    tables = []
    for entry in file.study.causes:
        found = finder.locate(entry.path), finder.sources(entry.path, entry.encoding)
        tables += read_causes(*found, entry.population, entry.options, years)
    readings = deaths_by_cause(tables, years, placers)
    parts = [raw.report(f"population {name}", reading) for name, reading in readings]
    deaths = [part for part in parts if part is not None]
    raw.insert(CAUSE_DEATHS, pd.concat(deaths) if deaths else [])
    _note_lacking(raw, years, {(part["population"][0], part["year"][0]) for part in deaths})
