"""The keys of a [[factor]] entry."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from lifegap.ingest.errors import listed
from lifegap.ingest.options import Codes, Entry, Name, OneOrMore, Text
from lifegap.ingest.respondents.codebook import SMOKING, SMOKING_WORDS
from lifegap.ingest.respondents.levels import MAX_LEVELS
from lifegap.ingest.tables.values import code_with_two_meanings, spelled
from lifegap.ingest.tables.vocabulary import BMI_MEASURES
from lifegap.study.fields import Named

_TAKEN_IDS = ("bmi", "unexplained", *BMI_MEASURES)


class Factor(Entry, Named):
    label: Name | None = None
    column: Text | None = None
    levels: Annotated[dict[Name, Codes], Field(max_length=MAX_LEVELS)] = {}
    missing: Codes = []
    shares: Text | None = None
    risks: Text | None = None
    risk_sets: Annotated[OneOrMore[Name], Field(min_length=1)] | None = None

    @property
    def is_ready_made(self) -> bool:
        """Return whether it is smoking with the usual levels, so that the shipped risks apply."""
        is_usual = self.levels.keys() == SMOKING_WORDS.keys() and next(iter(self.levels)) == "never"
        return self.id == SMOKING and (is_usual or not self.levels)

    @property
    def codes(self) -> dict[str, list[str]]:
        """Return the codes of each level. A level that lists no codes is matched by its name."""
        if self.is_ready_made:
            return {
                level: [*self.levels.get(level, ()), *words]
                for level, words in SMOKING_WORDS.items()
            }
        return {level: codes or [level] for level, codes in self.levels.items()}

    def _check_levels(self) -> None:
        if len(self.levels) == 1:
            raise ValueError("it has only one level. List them all, with the reference first")
        if "all" in spelled(self.levels):
            raise ValueError("'all' stands for all the levels together. Rename that level")
        if len(set(spelled(self.levels))) < len(self.levels):
            raise ValueError("two of its levels are spellings of one name. Rename one")
        codes = {**self.codes, "no answer (under missing)": self.missing}
        if clash := code_with_two_meanings(codes, codes):
            raise ValueError(f"the code {clash}. Mend levels, so that each code is in one")

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.id in _TAKEN_IDS or "+" in self.id or "/" in self.id:
            raise ValueError(
                f"its id is taken, or has a + or a /. Give it one other than {listed(_TAKEN_IDS)}"
            )
        self._check_levels()
        if self.column and self.shares:
            raise ValueError("it has both a column and shares. Keep one")
        if self.is_ready_made:
            return self
        if not (self.column or self.shares or self.id == SMOKING):
            raise ValueError(
                'it has no column. Name the surveys\' column, as in column = "_TOTINDA", or a '
                'published table, as in shares = "shares.csv". Only smoking is ready made'
            )
        if not self.risks:
            usual = f", as the built-in ones are for {listed(SMOKING_WORDS)}" * (self.id == SMOKING)
            raise ValueError(
                f"it has no risks{usual}. Name a table with the columns level and relative_risk, "
                'as in risks = "risks.csv"'
            )
        return self
