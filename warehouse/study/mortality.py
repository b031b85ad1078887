"""The keys of a [[mortality]] entry, and the populations whose mortality a study names."""

from typing import TYPE_CHECKING, Annotated, Self

from pydantic import Field, model_validator

from lifegap.ingest.mortality.plain import COLUMNS
from lifegap.ingest.options import Codes, Entry, Name, Text, keys_among
from lifegap.ingest.tables.values import code_with_two_meanings
from lifegap.study.survey import Survey

if TYPE_CHECKING:
    from lifegap.study.file import StudyFile


class Mortality(Entry):
    path: Text
    population: Name | None = None
    year: int | None = Field(default=None, gt=0, lt=10_000)
    rate_per: float = Field(default=1, ge=1)
    columns: Annotated[dict[str, Text], keys_among(COLUMNS)] = {}
    codes: Annotated[dict[str, Codes], keys_among(("female", "male", "all"))] = {}

    @model_validator(mode="after")
    def _check(self) -> Self:
        if clash := code_with_two_meanings(self.codes, self.codes):
            raise ValueError(f"the code {clash}. Mend codes")
        return self


def populations_of(file: "StudyFile", survey: Survey) -> dict[str, str]:
    """The population of each subgroup that has its own, and of the whole survey."""
    if "all" in survey.subgroup_populations:
        cause = "'all' stands for the whole survey, and not for a subgroup"
        remedy = "Remove it, and give the whole survey's mortality as population."
        raise file.error(f"{survey.place}, key 'subgroup_populations'", cause, remedy)
    return {**survey.subgroup_populations, "all": str(survey.population_name)}


def named_populations(file: "StudyFile") -> set[str]:
    """All that the study may come to ask for."""
    names = {projection.population for projection in file.study.projection}
    for survey in file.study.survey:
        names |= {*populations_of(file, survey).values(), *survey.countries}
    for cohort in file.study.cohort:
        names |= {cohort.population or "USA", cohort.standard_deaths_population or "USA"}
    return names
