"""Loading a survey from NHANES's own files."""

from math import inf

from lifegap.ingest.errors import listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.nhanes.cycles import ALL_CYCLES, CYCLES, THIRD, Cycle
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.people import has_reports, read_nhanes
from lifegap.ingest.respondents.codebook import Codebook, Variable
from lifegap.ingest.respondents.domains import Domains
from lifegap.load.raw import RESPONDENTS
from lifegap.load.survey_checks import Loaded, Loading


def _measures(loading: Loading, files: NhanesFiles, cycles: list[Cycle]) -> list[str]:
    if loading.survey.bmi_measure:
        return ["measured" if loading.survey.bmi_measure == "measured" else "self_reported"]
    if all(has_reports(files, cycle) for cycle in cycles):
        return ["measured", "self_reported"]
    loading.note("its NHANES III table has no self-reports, so it gives measured BMI alone.")
    return ["measured"]


def _warn_of_cycles(loading: Loading, cycles: list[Cycle], measures: list[str]) -> None:
    unflagged = [cycle.label for cycle in cycles if not cycle.has_proxy_flag]
    if unflagged and not loading.survey.keep_proxies and "self_reported" in measures:
        loading.warn(
            f"NHANES {listed(unflagged)} has no proxy flag (SIAPROXY), so proxies stay in."
        )
    if CYCLES["2021"] in cycles and len(cycles) > 1:
        loading.warn("2021-2023 follows a gap and a change of design; pool it with caution.")
    if THIRD in cycles and len(cycles) > 1:
        loading.warn("NHANES III has its own design, and a gap follows it; pool it with caution.")


def load_nhanes(loading: Loading, finder: FileFinder) -> Loaded:
    survey, domains = loading.survey, Domains()
    cycles = [cycle for key, cycle in ALL_CYCLES.items() if key in survey.cycles]
    loading.check_ages([(min(cycle.top_coded_age for cycle in cycles), inf)])
    files = NhanesFiles.at(finder, survey.path)
    measures = _measures(loading, files, cycles)
    _warn_of_cycles(loading, cycles, measures)
    by = Variable(survey.by or "", survey.subgroup_names, survey.missing.get("subgroup", ()))
    conditions = [(Variable(name), values) for name, values in survey.filter.items()]
    asked = Codebook({}, by=by if survey.by else None, filter=conditions)
    people = read_nhanes(files, cycles, measures, asked, domains)
    if asked.wanted:
        loading.warn(*domains.finish(files.location, survey.by))
    loading.check_subgroups(sorted(domains.subgroups.values()))
    loading.raw.insert(RESPONDENTS, people, survey_id=survey.id)
    for measure, rows in people["bmi_measure"].value_counts().items():
        loading.add_sample(measure, rows, has_bmi=measure == "measured", has_size=True)
    for read in files.read_files:
        loading.raw.record(read)
    return Loaded(f"NHANES {listed(cycle.label for cycle in cycles)} (NCHS)", {"has_psus": True})
