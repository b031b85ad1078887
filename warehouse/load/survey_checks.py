"""What every survey of respondents is checked for, once its rows are known."""

from collections.abc import Collection
from dataclasses import dataclass, field
from math import inf

from lifegap.ingest.errors import listed, quoted, suggestion
from lifegap.ingest.respondents.age_labels import AgeRange, written
from lifegap.load.raw import RawWriter, raw_table
from lifegap.study.file import StudyFile
from lifegap.study.survey import Survey

SAMPLES = raw_table(
    "samples",
    "survey_id text, bmi_measure text, has_bmi_column bool, is_correctable bool",
    "rows_read bigint",
)


@dataclass(frozen=True)
class Loaded:
    source: str
    # Further columns of the survey's row in the raw schema.
    design: dict[str, object] = field(default_factory=lambda: {"has_psus": False})


@dataclass(frozen=True)
class Loading:
    """One survey on its way into the raw schema."""

    raw: RawWriter
    file: StudyFile
    survey: Survey

    @property
    def place(self) -> str:
        return f"[[survey]] '{self.survey.id}'"

    def note(self, message: str) -> None:
        self.raw.note(f"survey {self.survey.id}", message)

    def warn(self, *messages: str) -> None:
        for message in dict.fromkeys(messages):
            self.raw.note(f"survey {self.survey.id}", message, "warning")

    def add_sample(self, measure: str, rows: int, has_bmi: bool, has_size: bool) -> None:
        row = {
            "bmi_measure": measure,
            "has_bmi_column": has_bmi,
            "is_correctable": has_size and measure == "self_reported",
            "rows_read": rows,
        }
        self.raw.insert(SAMPLES, [row], survey_id=self.survey.id)

    def check_ages(self, ranges: Collection[AgeRange]) -> None:
        """Nobody is moved across a bound, but for the oldest, who stay in the last group."""
        groups, id_ = self.file.study.age_groups, self.survey.id
        for start, end in sorted(ranges):
            bounds = [
                bound for bound in groups[: -1 if end == inf else None] if start < bound < end
            ]
            if bounds and end == inf:
                raise self.file.error(
                    "key 'age_groups'",
                    f"the survey '{id_}' records every age from {start:g} as one, so it cannot "
                    f"fill a group that starts at {bounds[-1]}",
                    f"Start the last age group at {start:g} or below.",
                )
            if bounds:
                raise self.file.error(
                    "key 'age_groups'",
                    f"the bound {bounds[0]} cuts through the group {written((start, end))} of the "
                    f"survey '{id_}'",
                    f"Use bounds among {listed(sorted({int(one[0]) for one in ranges}))}.",
                )
        if any(end == inf and start < groups[-1] for start, end in ranges):
            self.note("ages are top-coded, so the last age group also holds older people.")

    def check_subgroups(self, subgroups: Collection[str]) -> None:
        for name in self.survey.subgroup_populations:
            if name not in subgroups:
                raise self.file.error(
                    f"{self.place}, key 'subgroup_populations'",
                    f"{quoted(name)} is not one of its subgroups",
                    f"{suggestion(name, subgroups)}They are {listed(map(quoted, subgroups))}.",
                )
