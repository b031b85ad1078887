"""Loading NHANES cycles with their linked deaths."""

import pandas as pd

from lifegap.ingest.cohort_nhanes import cycle_members
from lifegap.ingest.cohort_nhanes_deaths import find_deaths
from lifegap.ingest.errors import listed
from lifegap.ingest.files import FileFinder
from lifegap.ingest.nhanes_cycles import CYCLES
from lifegap.ingest.nhanes_files import NhanesFiles
from lifegap.raw_writer import RawWriter
from lifegap.study.cohort import Cohort


def nhanes_members(
    raw: RawWriter, finder: FileFinder, cohort: Cohort
) -> tuple[pd.DataFrame, str, int]:
    """Everyone in the cohort's cycles, a description of the source, and the release of deaths."""
    cycles = [cycle for key, cycle in CYCLES.items() if key in cohort.cycles]
    files = NhanesFiles(finder.locate(cohort.path), finder.find(cohort.path))
    linked = cohort.linked_mortality or cohort.path
    years = [int(cycle.key) for cycle in cycles]
    deaths = find_deaths(finder.locate(linked), finder.find(linked), years, cohort.release)
    with_weight_history = "discrete_hazard" in (cohort.models or ["discrete_hazard"])
    parts = []
    for cycle in cycles:
        people = cycle_members(files, cycle, cycles, with_weight_history)
        follow_up = deaths[int(cycle.key)].of(people.index)
        parts.append(people.join(follow_up).assign(source_row=people.index.astype(int)))
    for read in (*files.read_files, *(one.file_read for one in deaths.values())):
        raw.record(read)
    release = deaths[years[0]].release
    source = f"NHANES {listed(cycle.label for cycle in cycles)}, with deaths to {release} (NCHS)"
    return pd.concat(parts, ignore_index=True), source, release
