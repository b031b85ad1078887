"""Which NHANES cycles each stage of a projection uses, and loading their respondents."""

from collections import defaultdict
from functools import partial

from lifegap.ingest.errors import listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.nhanes.cycles import CYCLES
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.histories import (
    CYCLE_YEARS,
    WITH_RECALL,
    WITH_SMOKING_HISTORY,
    midpoint,
    read_histories,
)
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.projection import Projection

PROJECTION_CYCLES = raw_table(
    "projection_cycles",
    "projection_id text, sample text, cycle text, cycle_year int, midpoint double",
    "period text",
)
PROJECTION_RESPONDENTS = raw_table(
    "projection_respondents",
    "projection_id text, cycle text, seqn int, stratum int, psu int, sex text, age int, "
    "is_top_coded bool, is_pregnant bool, examination_weight double, interview_weight double",
    "bmi double, height_cm double, reported_height_cm double, reported_weight_kg double, "
    "weight_10_years_ago_kg double, weight_at_25_kg double, height_at_25_cm double, "
    "has_smoked bool, has_quit bool, age_began_smoking double, years_since_quitting double",
)

Samples = dict[str, list[str]]

FEWEST_TREND_CYCLES = 3
_RECALL = ("BMX", "WHQ")
_TOPICS = {
    **dict.fromkeys(("base", "trend", "back_test_start", "observed"), ("BMX",)),
    "smoking": ("SMQ",),
}


def _held(files: NhanesFiles, keys: list[str], *topics: str) -> list[str]:
    return [key for key in keys if all(files.holds(one, CYCLES[key]) for one in ("DEMO", *topics))]


def _periods(files: NhanesFiles, projection: Projection) -> list[list[str]]:
    """As in Table 1, the first two cycles and the last; and then the latest that there is."""
    if projection.periods is not None:
        return projection.periods
    *earlier, last = projection.cycles
    later = [key for key in WITH_RECALL[WITH_RECALL.index(last) + 1 :] if not key.startswith(last)]
    return [own for own in (earlier[:2], [last], _held(files, later, *_RECALL)[-1:]) if own]


def _earlier(base: str) -> list[str]:
    """The cycles before `base`, without one whose people are in it."""
    return [key for key in WITH_RECALL[: WITH_RECALL.index(base)] if not base.startswith(key)]


def choose_samples(files: NhanesFiles, projection: Projection) -> Samples:
    """The study's own cycles, and those around the base cycle that the folder has."""
    base, earlier = projection.base_cycle, _earlier(projection.base_cycle)
    with_recall = _held(files, earlier, *_RECALL)

    def before(*years: int) -> list[str]:
        return [str(CYCLE_YEARS[base] - own) for own in years]

    has_lead = set(before(6, 4)) <= set(with_recall)
    samples = {
        "transitions": projection.cycles,
        "measured_height": projection.cycles,
        "base": [base],
        "trend": [*_held(files, earlier, "BMX"), base],
        "age_25_start": before(6, 4) if has_lead else [base],
        "age_25_trend": with_recall if has_lead else [*with_recall, base],
        "observed": _held(files, list(CYCLE_YEARS), "BMX"),
    }
    if len(samples["trend"]) < FEWEST_TREND_CYCLES:
        samples["trend"] = [base]
    if set(before(10, 8)) <= set(samples["trend"]) and earlier[-1] in with_recall:
        samples |= {"back_test_start": before(10, 8), "back_test_fit": earlier[-1:]}
    for number, period in enumerate(_periods(files, projection), start=1):
        samples[f"period_{number}"] = period
    if projection.lung_cancer:
        held = _held(files, WITH_SMOKING_HISTORY, "SMQ")
        # With no series at all, reading the first cycle says which file is missing.
        samples["smoking"] = held or ([] if projection.cohort_smoking else WITH_SMOKING_HISTORY)
    return samples


def sample_warnings(files: NhanesFiles, projection: Projection, samples: Samples) -> list[str]:
    def lacking(keys: list[str], *topics: str) -> str:
        absent = [key for key in keys if key not in _held(files, keys, *topics)]
        return listed(CYCLES[key].label for key in absent) if absent else ""

    warnings = []
    if absent := lacking(_earlier(projection.base_cycle), *_RECALL):
        warnings.append(
            f"its path lacks DEMO, BMX or WHQ of NHANES {absent}, so the trend among the young and "
            "BMI at 25 rest on fewer cycles. Add them for the full method."
        )
    if len(samples["trend"]) == 1:
        warnings.append(
            f"a trend needs {FEWEST_TREND_CYCLES} cycles up to base_cycle, so those who enter at "
            "25-34 keep the base year's BMI."
        )
    if samples.get("smoking") and (absent := lacking(WITH_SMOKING_HISTORY, "SMQ")):
        warnings.append(
            f"NHANES's smoking series lacks {absent}: its path has no such SMQ or DEMO."
        )
    return warnings


def load_samples(
    raw: RawWriter, finder: FileFinder, files: NhanesFiles, projection: Projection, samples: Samples
) -> None:
    topics: dict[str, set[str]] = defaultdict(set)
    for sample, keys in samples.items():
        period = None
        if sample.startswith("period"):
            period = f"{CYCLES[keys[0]].label[:4]}-{CYCLES[keys[-1]].label[-4:]}"
        rows = [
            {"cycle": key, "cycle_year": CYCLE_YEARS[key], "midpoint": midpoint(key)}
            for key in keys
        ]
        raw.insert(
            PROJECTION_CYCLES, rows, projection_id=projection.id, sample=sample, period=period
        )
        for key in keys:
            topics[key].update(_TOPICS.get(sample, _RECALL))
    for key, own in topics.items():
        people = finder.remembered(
            (read_histories, projection.path, key, *sorted(own)),
            partial(read_histories, files, key, own),
        )
        raw.insert(PROJECTION_RESPONDENTS, people, projection_id=projection.id)
    for read in files.read_files:
        raw.record(read)
