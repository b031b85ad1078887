"""Loading NHANES cycles with their linked deaths."""

import pandas as pd

from lifegap.ingest.errors import listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.linked_deaths.finding import find_deaths
from lifegap.ingest.nhanes.covariates import cycle_members, third_members
from lifegap.ingest.nhanes.cycles import ALL_CYCLES, THIRD, Cycle
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.load.cohort_samples import wants
from lifegap.load.raw import RawWriter
from lifegap.study.cohort import Cohort


def _years(cycles: list[Cycle]) -> str:
    """Their labels, with each run of cycles as one span."""
    spans: list[str] = []
    for cycle in cycles:
        if spans and spans[-1].endswith(str(int(cycle.key) - 1)):
            spans[-1] = spans[-1][:-4] + cycle.label[-4:]
        else:
            spans.append(cycle.label)
    return listed(spans)


def nhanes_members(
    raw: RawWriter, finder: FileFinder, cohort: Cohort
) -> tuple[pd.DataFrame, str, int]:
    """Everyone in the cohort's cycles, a description of the source, and the release of deaths."""
    cycles = [cycle for key, cycle in ALL_CYCLES.items() if key in cohort.cycles]
    files = NhanesFiles.at(finder, cohort.path)
    linked = cohort.linked_mortality or cohort.path
    years = [int(cycle.key) for cycle in cycles]
    deaths = find_deaths(finder.locate(linked), finder.find(linked), years, cohort.release)
    has_files = all(files.holds("WHQ", cycle) for cycle in cycles if cycle != THIRD)
    with_history = wants(cohort, "discrete_hazard", has_files)
    parts = []
    for cycle in cycles:
        if cycle == THIRD:
            people = third_members(files, cycles)
        else:
            people = cycle_members(files, cycle, cycles, with_history)
        follow_up = deaths[int(cycle.key)].of(people.index)
        parts.append(people.join(follow_up).assign(source_row=people.index.astype(int)))
    for read in (*files.read_files, *(one.file_read for one in deaths.values())):
        raw.record(read)
    release = deaths[years[0]].release
    source = f"NHANES {_years(cycles)}, with deaths to {release} (NCHS)"
    return pd.concat(parts, ignore_index=True), source, release
