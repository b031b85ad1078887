"""Whether a survey's respondents can fill the age groups and subgroups that its study names."""

from collections.abc import Collection
from math import inf

from lifegap.ingest.errors import listed, quoted, suggestion
from lifegap.ingest.respondents.age_labels import AgeRange, written
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey


def check_ages(file: StudyFile, survey: Survey, ranges: Collection[AgeRange]) -> list[str]:
    """Refuse age groups that cut through the survey's, and return a note if ages are top-coded."""
    groups = file.study.age_groups
    for start, end in sorted(ranges):
        bounds = [bound for bound in groups[: -1 if end == inf else None] if start < bound < end]
        if bounds and end == inf:
            raise file.error(
                "key 'age_groups'",
                f"the survey '{survey.id}' records every age from {start:g} as one, so it cannot "
                f"fill a group that starts at {bounds[-1]}",
                f"Start the last age group at {start:g} or below.",
            )
        if bounds:
            raise file.error(
                "key 'age_groups'",
                f"the bound {bounds[0]} cuts through the group {written((start, end))} of the "
                f"survey '{survey.id}'",
                f"Use bounds among {listed(sorted({int(one[0]) for one in ranges}))}.",
            )
    is_top_coded = any(end == inf and start < groups[-1] for start, end in ranges)
    return ["ages are top-coded, so the last age group also holds older people."] * is_top_coded


def check_subgroups(file: StudyFile, survey: Survey, subgroups: Collection[str]) -> None:
    for key in ("subgroup_populations", "subgroup_labels"):
        for name in (name for name in getattr(survey, key) if name not in subgroups):
            raise file.error(
                f"{survey.location}, key '{key}'",
                f"{quoted(name)} is not one of its subgroups",
                f"{suggestion(name, subgroups)}They are {listed(map(quoted, subgroups))}.",
            )
