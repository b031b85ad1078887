"""The keys of [[mortality]] and [[causes]], and the populations that a study names."""

from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from lifegap.ingest.causes import plain as causes
from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.mortality.plain import ALIASES, SHAPE, STATISTICS
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.options import Codes, Filter, Name, Sex, TableEntry, Text, keys_among
from lifegap.ingest.tables.values import code_with_two_meanings
from lifegap.study.database import DatabaseKeys
from lifegap.study.survey import Survey

if TYPE_CHECKING:
    from lifegap.study.file import StudyFile


def _statistic(name: str) -> str:
    if name not in STATISTICS:
        remedy = f"{suggestion(name, STATISTICS)}Use: {listed(STATISTICS)}"
        raise ValueError(f"'{name}' is not a known statistic. {remedy}")
    return name


class _Deaths(TableEntry, DatabaseKeys):
    path: Text
    population: Name | None = None
    year: int | None = Field(default=None, gt=0, lt=10_000)
    columns: dict[str, Text] = {}
    codes: Annotated[dict[str, Codes], keys_among(("female", "male", "all"))] = {}
    sex: Sex | None = None
    filter: Filter = {}
    decimal_mark: Literal[".", ","] | None = None
    rate_per: float | None = Field(default=None, ge=1)

    @property
    def options(self) -> TableOptions:
        others = {*TableEntry.model_fields, "path", "population", "columns", "table", "query"}
        keys = self.model_dump(exclude={*others, "factor"})
        columns = {ALIASES.get(name, name): heading for name, heading in self.columns.items()}
        return TableOptions(**keys, columns=columns, accept=tuple(self.accept))

    @model_validator(mode="after")
    def _check(self) -> Self:
        if clash := code_with_two_meanings(self.codes, self.codes):
            raise ValueError(f"the code {clash}. Mend codes")
        return self


class Mortality(_Deaths):
    projected_from: int | None = Field(default=None, ge=1000, lt=10_000)
    columns: Annotated[dict[str, Text], keys_among((*SHAPE.keys, *SHAPE.statistics, *ALIASES))] = {}
    statistic: Annotated[Text, AfterValidator(_statistic)] | None = None


class Causes(_Deaths):
    columns: Annotated[
        dict[str, Text], keys_among((*causes.SHAPE.keys, *causes.STATISTICS, *causes.SHAPE.aliases))
    ] = {}
    statistic: Literal["deaths"] | None = None
    factor: Name | None = None


def populations_of(file: "StudyFile", survey: Survey) -> dict[str, str]:
    """Return the population of each subgroup that names one, and the survey's under "all"."""
    if "all" in survey.subgroup_populations:
        problem = "'all' stands for the whole survey, and not for a subgroup"
        remedy = "Remove it, and give the whole survey's mortality as population."
        raise file.error(f"{survey.location}, key 'subgroup_populations'", problem, remedy)
    return {**survey.subgroup_populations, "all": str(survey.population_name)}


def named_populations(file: "StudyFile") -> set[str]:
    """Return every population whose mortality the study may need."""
    names = {projection.population for projection in file.study.projection}
    for survey in file.study.survey:
        names |= {*populations_of(file, survey).values(), *survey.named_countries}
    for cohort in file.study.cohort:
        names |= {cohort.population or "USA", cohort.standard_deaths_population or "USA"}
    return names
