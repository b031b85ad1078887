"""A table of respondents that also has their follow-up and vital status."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from lifegap.ingest.errors import InputError
from lifegap.ingest.reading import FileRead, Reading
from lifegap.ingest.respondents.codebook import SMOKING_WORDS
from lifegap.ingest.respondents.column_choice import assumptions
from lifegap.ingest.respondents.reader import RespondentTable
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.values import Floats, code_with_two_meanings, spelled
from lifegap.ingest.tables.words import is_word

MAX_ROWS = 5_000_000
_MAX_MONTHS = 1200
_MAX_LEVELS = 30

_DESIGN = ("survey_weight", "stratum", "psu")
_SURVEY_COLUMNS = ("sex", "age", "bmi", "height_cm", "weight_kg", "is_pregnant", *_DESIGN)
_FREE_TEXT = ("race", "education", "marital_status", "income", "region")
_COHORT_ONLY = ("follow_up_months", "died", "survey_year", "smoking", "bmi_at_25", "is_top_coded")
COLUMNS = (*_SURVEY_COLUMNS, *_COHORT_ONLY, *_FREE_TEXT)

# For each column, its levels and the words that stand for them without being declared.
_LEVELS: dict[str, dict[str, tuple[str, ...]]] = {
    "sex": {"female": (), "male": ()},
    "died": {
        "died": ("1", "true", "t", "yes", "y", "died", "dead", "deceased", "assumed_deceased"),
        "alive": ("0", "false", "f", "no", "n", "alive", "censored", "assumed_alive"),
    },
    "smoking": SMOKING_WORDS,
    "race": {
        "white": ("non_hispanic_white", "white_non_hispanic"),
        "black": ("non_hispanic_black", "black_non_hispanic"),
        "hispanic": (),
        "other": (),
    },
}
CODES = (*(level for levels in _LEVELS.values() for level in levels), "pregnant")
_REMEDIES = {
    "died": "Use 1 and 0, or say which is which, as in codes = { died = [1], alive = [2] }.",
    "smoking": "Use never, former and current, or say which is which, as in "
    "codes = { never = [4], former = [3], current = [1, 2] }.",
}

Declared = Mapping[str, Sequence[str]]


class Followed(NamedTuple):
    """People with their follow-up, from any source."""

    people: pd.DataFrame
    source: str
    bmi_measure: str
    release: int | None = None  # of NHANES's linked deaths


def check_codes(codes: Declared) -> None:
    for levels in _LEVELS.values():
        if clash := code_with_two_meanings(codes, levels):
            raise ValueError(f"the code {clash}. Mend codes")


class CohortTable:
    """A table of a cohort's members, read by the study's `columns`, `codes` and `missing`."""

    def __init__(
        self, source: Source, columns: Mapping[str, str], codes: Declared, missing: Declared
    ) -> None:
        self.respondents = RespondentTable(
            source, columns, codes, missing, _COHORT_ONLY + _FREE_TEXT
        )
        self._table = self.respondents.table
        self._codes, self._missing = codes, missing
        remedy = 'Name its own columns in the study, as in columns = { died = "mortstat" }.'
        named = [name for name in columns if name not in _SURVEY_COLUMNS]
        self._table.require([*named, "follow_up_months", "died"], remedy)

    def members(self) -> pd.DataFrame:
        """Return every row, under the plain names."""
        parts, rows = [], 0
        for batch, people in self.respondents.read():
            parts.append(people.to_pandas().join(self._follow_up(batch)))
            rows += len(batch)
            if rows > MAX_ROWS:
                problem = f"it has more than the limit of {MAX_ROWS:,} rows for a cohort"
                raise InputError(self._table.source, problem, "Split it, or take a sample.")
        members = pd.concat(parts, ignore_index=True)
        self._check_levels(members)
        return members

    def _follow_up(self, batch: Batch) -> pd.DataFrame:
        died = self._levels(batch, "died")
        years = self._within(batch, "survey_year", 1900, 2100, "is not a year")
        batch.refuse(years % 1 > 0, "survey_year", "is not a whole year", "Round it down.")
        at_25 = batch.numbers("bmi_at_25", self._missing.get("bmi_at_25", ()))
        at_25 = np.where(at_25 > 0, at_25, np.nan)
        batch.refuse(at_25 > 200, "bmi_at_25", "is not a BMI", self._declare("bmi_at_25"))
        return pd.DataFrame(
            {
                "follow_up_months": self._within(
                    batch, "follow_up_months", 0, _MAX_MONTHS, "is not a follow-up in months"
                ),
                "died": pd.Series(died).map({"died": True, "alive": False}).astype("boolean"),
                "survey_year": years,
                "bmi_at_25": at_25,
                "is_top_coded": batch.flags("is_top_coded"),
                **{name: self._levels(batch, name) for name in ("smoking", *_FREE_TEXT)},
            }
        )

    def _declare(self, name: str) -> str:
        return f"If it means missing, declare it, as in missing = {{ {name} = [-9] }}."

    def _within(self, batch: Batch, name: str, low: int, high: int, problem: str) -> Floats:
        values = batch.numbers(name, self._missing.get(name, ()))
        remedy = f"Use a number from {low} to {high}. {self._declare(name)}"
        batch.refuse((values < low) | (values > high), name, problem, remedy)
        return values

    def _levels(self, batch: Batch, name: str) -> NDArray[np.object_]:
        levels = _LEVELS.get(name, {})
        meanings = {word: level for level, words in levels.items() for word in words}
        if name == "died" and ("died" in self._codes or "alive" in self._codes):
            # Once one code is declared, 0 and 1 can no longer be taken at their usual meaning.
            meanings = {w: level for w, level in meanings.items() if level not in self._codes}
        meanings |= {
            word: level for level in levels for word in spelled(self._codes.get(level, ()))
        }
        return batch.mapped(
            name,
            lambda word: meanings.get(word, word if name in _FREE_TEXT else None),
            f"is not known as {' or '.join(levels)}",
            f"{_REMEDIES.get(name)} {self._declare(name)}",
            [*self._missing.get(name, ()), "unknown"],
        )

    def _check_levels(self, members: pd.DataFrame) -> None:
        for name in _FREE_TEXT:
            if (count := members[name].nunique()) > _MAX_LEVELS:
                raise InputError(
                    self._table.source,
                    f"it has {count:,} different values, and each would be a term of the models",
                    f"Group them into at most {_MAX_LEVELS} classes, or rename the column.",
                    f"column '{name}'",
                )


def read_follow_up(
    source: Source,
    columns: Mapping[str, str],
    codes: Declared,
    missing: Declared,
    bmi_measure: str | None = None,
) -> Reading[Followed]:
    table = CohortTable(source, columns, codes, missing)
    people = Followed(table.members(), source.name, bmi_measure or "measured")
    notes = [] if bmi_measure else ["it has no bmi_measure, so its BMI is taken as measured."]
    rows = table.respondents.table
    countries = [
        at for at, column_name in enumerate(rows.column_names) if is_word(column_name, "country")
    ]
    pooled = rows.unread(countries, MAX_ROWS)
    file = FileRead(source, f"respondents_{rows.format}", len(people.people), pooled)
    return Reading(people, [file], notes, assumptions(table.respondents.people.codebook.columns))
