"""NHANES's people with their linked deaths, and the covariates of the survival models."""

from collections.abc import Sequence
from functools import cache

import numpy as np
import pandas as pd

from lifegap.ingest.errors import listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.linked_deaths.finding import find_deaths, read_deaths
from lifegap.ingest.linked_deaths.reader import leading_causes
from lifegap.ingest.nhanes.cycles import THIRD, Cycle, pooled_weight
from lifegap.ingest.nhanes.files import NhanesFiles
from lifegap.ingest.nhanes.people import read_people, smoking_status
from lifegap.ingest.reading import Reading
from lifegap.ingest.respondents.follow_up import Followed

_BODY = ("examination_weight", "bmi", "height_cm")
_COVARIATES = ("race", "education", "marital_status", "poverty_ratio", "has_smoked", "has_quit")
_RECALL = ("reported_height_cm", "reported_weight_kg", "weight_at_25_kg")


def _bmi_at_25(people: pd.DataFrame) -> pd.Series:
    """Return BMI at 25: recalled weight over measured height squared, corrected for misreporting.

    The correction is the ratio of the person's measured BMI to their reported BMI at the survey.
    Preston, Stokes, Mehta and Cao (2012) fit risks with measured height at every age, since NHANES
    III has no height at 25. For the distribution of BMI at 25 they use recalled height for people
    aged 50 or more, and so does `histories`.
    """
    recalled = people["weight_at_25_kg"] / (people["height_cm"] / 100) ** 2
    reported = people["reported_weight_kg"] / (people["reported_height_cm"] / 100) ** 2
    return recalled * people["bmi"] / reported


def _members(
    files: NhanesFiles, cycle: Cycle, pooled: Sequence[Cycle], with_recall: bool
) -> pd.DataFrame:
    selection = [*_BODY, *_COVARIATES, *_RECALL * with_recall]
    people = read_people(files, cycle, selection, pooled_weight(cycle, pooled), _RECALL)
    if "weight_at_25_kg" in people:
        people["bmi_at_25"] = _bmi_at_25(people)
    if "poverty_ratio" in people:
        ratio = people["poverty_ratio"]
        classes = {"below_1": ratio < 1, "1_to_3": ratio < 3, "3_plus": ratio >= 3}
        people["income"] = np.select(list(classes.values()), list(classes), "missing")
    return people.assign(
        source_row=people["seqn"],
        # Later cycles number their strata from 1 again.
        stratum="III-" * (cycle == THIRD) + people["stratum"].astype(str),
        psu=people["psu"].astype(str),
        survey_weight=people["examination_weight"],
        survey_year=int(cycle.key),
        # A model has one term for each race, whichever cycles it pools.
        race=people["race"].replace("mexican_american", "hispanic"),
        smoking=smoking_status(people),
    )


def _spans(cycles: Sequence[Cycle]) -> str:
    """Return the cycles' labels as text, with each run of cycles as one span."""
    spans: list[str] = []
    for cycle in cycles:
        if spans and spans[-1].endswith(str(int(cycle.key) - 1)):
            spans[-1] = spans[-1][:-4] + cycle.label[-4:]
        else:
            spans.append(cycle.label)
    return listed(spans)


def read_follow_up(
    finder: FileFinder,
    path: str,
    cycles: Sequence[Cycle],
    linked_path: str,
    release: int | None = None,
    with_recall: bool | None = None,
    encoding: str | None = None,
) -> Reading[Followed]:
    """Return everyone in `cycles`. By default, BMI at 25 is read if every cycle has its WHQ."""
    files, years = NhanesFiles.at(finder, path, encoding), [int(cycle.key) for cycle in cycles]
    linked = finder.locate(linked_path), finder.find(linked_path, encoding)
    read = finder.remembered(read_deaths, lambda: cache(read_deaths))
    deaths = find_deaths(*linked, years, release, read=read)
    if with_recall is None:
        with_recall = all(files.holds("WHQ", cycle) for cycle in cycles if cycle != THIRD)
    parts = []
    for cycle, linked_file in zip(cycles, deaths.values(), strict=True):
        people = _members(files, cycle, cycles, with_recall)
        parts.append(people.join(linked_file.of(people.index)))
    rows = pd.concat(parts, ignore_index=True).rename(columns={"PERMTH_EXM": "follow_up_months"})
    rows["died"] = rows["MORTSTAT"].map({0: False, 1: True}).astype("boolean")
    rows["cause"] = leading_causes(rows["UCOD_LEADING"])
    release = deaths[years[0]].release
    source = f"NHANES {_spans(cycles)}, with deaths to {release} (NCHS)"
    sources = [*files.read_files, *(linked_file.file_read for linked_file in deaths.values())]
    return Reading(Followed(rows, source, "measured", release), sources)
