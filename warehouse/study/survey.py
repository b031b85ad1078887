"""The keys of a [[survey]] entry."""

from typing import Annotated, Any, NamedTuple, Self

from pydantic import AfterValidator, Field, PrivateAttr, model_validator

from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.nhanes.cycles import cycles_named, poolable
from lifegap.ingest.options import Name, OneOrMore, Text
from lifegap.ingest.respondents.keys import Options, TableKeys
from lifegap.ingest.respondents.presets import PRESETS
from lifegap.study.cluster import ClusterKeys
from lifegap.study.database import DatabaseKeys
from lifegap.study.fields import Period, Sampled, SurveyYear, Years

PUBLISHED_FORMATS = ("bmi_table", "ncd_risc")

_RESPONDENT_KEYS = {
    *("keep_proxies", "bmi_range", "bmi_decimals", "exclude_pregnant", "single_psu"),
    *("by", "subgroup_names", "subgroup_labels", "subgroup_populations"),
    *("filter", "missing", "scale_deaths"),
}
_DESCRIBING = ("header", "translate")
_KEYS_BY_KIND = {
    "nhanes": {"cycles", "each_cycle", "years", *_RESPONDENT_KEYS},
    "published": {"age_pattern", "country", "countries", "year", "years", "sheet", *_DESCRIBING},
    "table": {
        *("sex", "sheet", "layout", "join", "pool_with", "era", "countries", "year", "years"),
        *_DESCRIBING,
        *TableKeys.model_fields,
        *ClusterKeys.model_fields,
        *_RESPONDENT_KEYS,
    },
}


def _format(name: str) -> str:
    known = ["nhanes", *PUBLISHED_FORMATS, *PRESETS]
    if name not in known and not name.lower().endswith(".toml"):
        raise ValueError(
            f"'{name}' is not a known format. {suggestion(name, known)}Use {listed(known)}, or "
            "the path of a preset of your own. A plain table, in any kind of file, needs no format"
        )
    return name


class History(NamedTuple):
    """The years of one population's BMI that give its trend. `id` is the last one's survey."""

    id: str
    earliest_year: int
    first_year: int  # of those that give the slope
    last_year: int
    unlisted: tuple["Survey", ...]  # the surveys that it needs and the study does not list


class Survey(Options, ClusterKeys, DatabaseKeys, Sampled):
    format: Annotated[Text, AfterValidator(_format)] | None = None
    mortality_year: OneOrMore[SurveyYear] = Field(default=["latest"], min_length=1)
    pool_years: int = Field(default=1, ge=1, le=50)
    scale_deaths: bool | None = None
    country: Text | None = None
    age_pattern: Text | None = None
    year: int | None = None
    bmi_decimals: int | None = Field(default=None, ge=0, le=6)
    subgroup_labels: dict[Name, Name] = {}
    subgroup_populations: dict[Name, Name] = {}
    countries: OneOrMore[Name] = []
    years: Years | None = None
    each_cycle: bool = False
    periods: OneOrMore[Period] = []

    _is_resolved: bool = PrivateAttr(default=False)
    _entry_id: str | None = PrivateAttr(default=None)
    _history: History | None = PrivateAttr(default=None)
    _forecast_year: int | None = PrivateAttr(default=None)

    @property
    def kind(self) -> str:
        """Return nhanes, published or table."""
        if self.format in PUBLISHED_FORMATS:
            return "published"
        return "nhanes" if self.format == "nhanes" else "table"

    @property
    def is_series(self) -> bool:
        """Return whether the entry is a series, or one survey of a series."""
        return bool(self.years or self.each_cycle or (self.countries and self.kind == "published"))

    @property
    def is_by_year(self) -> bool:
        return bool(self.years)

    @property
    def entry_id(self) -> str:
        """Return the id of the study's entry from which this survey comes."""
        return self._entry_id or self.id

    @property
    def line(self) -> tuple[str, str | None]:
        """Return the entry's id and the population, which the years of one series share."""
        return self.entry_id, self.population_name

    @property
    def named_countries(self) -> list[str]:
        return [] if self.countries == ["all"] else self.countries

    @property
    def own_year(self) -> int | None:
        years = (cycle.nominal_year for cycle in cycles_named(self.cycles))
        return self._forecast_year or max(years, default=self.year)

    @property
    def history(self) -> History | None:
        return self._history

    @property
    def is_forecast(self) -> bool:
        return self._forecast_year is not None

    @property
    def asked_years(self) -> list[SurveyYear]:
        """Return the years of mortality that the study asks for. A series takes each survey's."""
        given = "mortality_year" in self.model_fields_set
        return list(self.mortality_year) if given else ["own"] if self.is_series else []

    @property
    def stands_for_several(self) -> bool:
        """Return whether the entry may give many surveys, once its files are read."""
        has_countries = self.format or self.populations or self.columns.get("country")
        is_by_country = self.kind == "table" and has_countries and not self.population
        return not self._is_resolved and bool(self.is_series or is_by_country)

    @property
    def population_name(self) -> str | None:
        return self.population or ("USA" if self.format == "nhanes" else None)

    def resolved(self, **changes: object) -> Self:
        """Return the entry as one survey of one population, with `changes` read from its files."""
        survey = self.model_copy(update=changes)
        survey._is_resolved, survey._entry_id = True, self.entry_id
        return survey

    def forecast_to(self, year: int) -> Self:
        """Return this survey of a series, whose id ends in its year, as forecast to a later one."""
        survey = self.resolved(id=f"{self.id.rpartition('_')[0]}_{year}")
        survey._forecast_year = year
        return survey

    def having(self, history: History) -> Self:
        survey = self.model_copy()
        survey._history = history
        return survey

    @model_validator(mode="before")
    @classmethod
    def _preset_is_a_format(cls, keys: Any) -> Any:
        if isinstance(keys, dict) and "preset" in keys:
            raise ValueError("it has no key 'preset'. Name a preset as in format = \"cchs\"")
        return keys

    @model_validator(mode="after")
    def _check(self) -> Self:
        foreign = set().union(*_KEYS_BY_KIND.values()) - _KEYS_BY_KIND[self.kind]
        if self.format == "bmi_table":
            foreign -= {"columns", "filter", "sex"}
        self.check_format(self.format, foreign)
        if self.format == "nhanes" and self.missing.keys() - {"subgroup"}:
            raise ValueError("NHANES's missing codes are known. Keep only subgroup under missing")
        poolable(self.cycles)
        for key in ("subgroup_names", "subgroup_labels", "subgroup_populations"):
            if getattr(self, key) and not self.by:
                raise ValueError(f'{key} needs subgroups. Name their column, as in by = "region"')
        for code in self.subgroup_names if len(self.by) > 1 else ():
            if not code.startswith(tuple(f"{name}: " for name in self.by)):
                raise ValueError(
                    f"subgroup_names does not say which grouping has the code {code}. Write it "
                    f'as in "{self.by[0]}: {code}"'
                )
        if not self._is_resolved:
            self._check_series()
        if self.path in self.pool_with:
            raise ValueError("pool_with repeats its path. Name each file once")
        return self

    def _check_series(self) -> None:
        for one, many in (("year", "years"), ("country", "countries"), ("population", "countries")):
            if getattr(self, one) and getattr(self, many):
                raise ValueError(f"{one} and {many} both pick its {many}. Keep one")
        if "all" in self.countries and len(self.countries) > 1:
            raise ValueError('countries has "all" among others. Give countries = "all", or a list')
        if self.kind == "nhanes" and self.years and not self.each_cycle:
            raise ValueError(
                "years needs a series of cycles. Add each_cycle = true, or remove years"
            )
        if self.periods and not (self.years or self.each_cycle):
            key = "each_cycle = true" if self.kind == "nhanes" else 'years = "all"'
            raise ValueError(f"periods needs a series of years. Add {key}, or remove periods")
        if self.periods and self.asked_years != ["own"]:
            raise ValueError(
                "periods needs each year's own deaths. Remove mortality_year, or remove periods"
            )
        if "own" in self.mortality_year and not (self.is_series or self.own_year):
            raise ValueError(
                'mortality_year is "own", but it has no year. Add one, as in year = 2016'
            )
