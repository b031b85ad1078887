"""NHANES's people with the weights that they recall and their smoking, in cycles around a base."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import pandas as pd

from lifegap.ingest.errors import Advice, listed
from lifegap.ingest.nhanes.cycles import CYCLES
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.people import read_people
from lifegap.ingest.nhanes.variables import CONTINUOUS
from lifegap.ingest.reading import Reading

# The year from which a cycle's birth years are counted. A projection starts in the year after.
CYCLE_YEARS = {str(year): year for year in range(1999, 2018, 2)} | {"2017-2020": 2019, "2021": 2021}
WITH_RECALL = [key for key in CYCLE_YEARS if key != "2021"]
_WITH_SMOKING = [key for key in WITH_RECALL if key != "2017-2020"]
# The middle of each cycle's fieldwork: 2010.0 for 2009-2010.
_MIDPOINTS = {key: year + 1.0 for key, year in CYCLE_YEARS.items()}
_MIDPOINTS |= {"2017-2020": 2018.6, "2021": 2022.6}

_FEWEST_TREND_CYCLES = 3
_FIFTY_YEARS_OR_MORE = 66666
_BODY = ["bmi", "height_cm"]
# The columns of each sample. Any other sample also reads the recalled weights and height at 25.
# Preston, Stokes, Mehta and Cao (2012) use that height for BMI at 25 of people aged 50 or more.
_SELECTIONS = dict.fromkeys(("base", "trend", "back_test_start", "observed"), _BODY)
_SELECTIONS["smoking"] = list(CONTINUOUS["SMQ"])
_RECALL = ("BMX", "WHQ")

Samples = dict[str, list[str]]  # the keys of each sample's cycles


def _held(files: NhanesFiles, keys: Sequence[str], *topics: str) -> list[str]:
    return [key for key in keys if all(files.holds(one, CYCLES[key]) for one in ("DEMO", *topics))]


def _usual_periods(files: NhanesFiles, cycles: list[str]) -> list[list[str]]:
    """Return the first two cycles and the last, as in the paper's Table 1, and then the latest."""
    *earlier, last = cycles
    later = [key for key in WITH_RECALL[WITH_RECALL.index(last) + 1 :] if not key.startswith(last)]
    return [
        period for period in (earlier[:2], [last], _held(files, later, *_RECALL)[-1:]) if period
    ]


def _earlier(base: str) -> list[str]:
    """Return the cycles before `base`, without one whose people are in it."""
    return [key for key in WITH_RECALL[: WITH_RECALL.index(base)] if not base.startswith(key)]


def _around(files: NhanesFiles, base: str) -> Samples:
    """Return the samples of the cycles around `base` that the files have."""
    earlier = _earlier(base)
    with_recall = _held(files, earlier, *_RECALL)

    def before(*years: int) -> list[str]:
        return [str(CYCLE_YEARS[base] - lag) for lag in years]

    has_lead = set(before(6, 4)) <= set(with_recall)
    trend = [*_held(files, earlier, "BMX"), base]
    samples = {
        "base": [base],
        "trend": trend if len(trend) >= _FEWEST_TREND_CYCLES else [base],
        "age_25_start": before(6, 4) if has_lead else [base],
        "age_25_trend": with_recall if has_lead else [*with_recall, base],
        "observed": _held(files, list(CYCLE_YEARS), "BMX"),
    }
    if set(before(10, 8)) <= set(samples["trend"]) and earlier[-1] in with_recall:
        samples |= {"back_test_start": before(10, 8), "back_test_fit": earlier[-1:]}
    return samples


def _warnings(files: NhanesFiles, samples: Samples) -> Iterator[str]:
    def lacking(keys: list[str], *topics: str) -> list[str]:
        return [CYCLES[key].label for key in keys if not _held(files, [key], *topics)]

    if absent := lacking(_earlier(*samples["base"]), *_RECALL):
        yield Advice(
            f"its path lacks DEMO, BMX or WHQ of NHANES {listed(absent)}, so the trend among the "
            "young and BMI at 25 rest on fewer cycles",
            "Add them for the full method.",
        )
    if len(samples["trend"]) == 1:
        yield (
            f"a trend needs {_FEWEST_TREND_CYCLES} cycles up to base_cycle, so those who enter at "
            "25-34 keep the base year's BMI."
        )
    if samples.get("smoking") and (absent := lacking(_WITH_SMOKING, "SMQ")):
        yield f"NHANES's smoking series lacks {listed(absent)}: its path has no such SMQ or DEMO."


def _people(files: NhanesFiles, key: str, selection: Sequence[str]) -> pd.DataFrame:
    cycle = CYCLES[key]
    # A cycle serves in several samples, so it is not pooled but kept on the scale of two years.
    # Twice a four-year weight is on that scale, and rests on the 2000 census.
    weighting = ("4YR", 2.0) if key in ("1999", "2001") else (cycle.weight_suffix, cycle.years / 2)
    selection = ["examination_weight", "interview_weight", *selection]
    people = read_people(files, cycle, selection, weighting).astype({"age": int})
    if "has_smoked" in people:
        began, since = people["age_began_smoking"], people["time_since_quitting"]
        units = people["time_units_per_year"].astype(float)
        years = since.where(since < _FIFTY_YEARS_OR_MORE) / units
        people["years_since_quitting"] = years.mask(since == _FIFTY_YEARS_OR_MORE, 50)
        people["age_began_smoking"] = began.where(began < 777)
    return people.assign(cycle=key)


def read_histories(
    files: NhanesFiles,
    cycles: list[str],
    base: str,
    periods: list[list[str]] | None = None,
    with_smoking: bool = False,
    needs_smoking: bool = False,
) -> Reading[tuple[pd.DataFrame, pd.DataFrame]]:
    """Return the cycles of each sample, and their people. `cycles` give the transitions of BMI."""
    samples = {"transitions": cycles, "measured_height": cycles, **_around(files, base)}
    periods = _usual_periods(files, cycles) if periods is None else periods
    samples |= {f"period_{number}": of_sample for number, of_sample in enumerate(periods, start=1)}
    if with_smoking:
        # With no series at all, reading the first cycle says which file is missing.
        samples["smoking"] = _held(files, _WITH_SMOKING, "SMQ") or _WITH_SMOKING * needs_smoking
    rows, selections = [], defaultdict[str, list[str]](list)
    for sample, keys in samples.items():
        for key in keys:
            span = f"{CYCLES[keys[0]].label[:4]}-{CYCLES[keys[-1]].label[-4:]}"
            period = span if sample.startswith("period") else None
            rows.append((sample, period, key, CYCLE_YEARS[key], _MIDPOINTS[key]))
            selections[key] += _SELECTIONS.get(sample, [*_BODY, *CONTINUOUS["WHQ"]])
    people = pd.concat(_people(files, key, selection) for key, selection in selections.items())
    used = pd.DataFrame(rows, columns=["sample", "period", "cycle", "cycle_year", "midpoint"])
    return Reading((used, people), files.read_files, warnings=list(_warnings(files, samples)))
