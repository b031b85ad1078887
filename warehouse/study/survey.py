"""The keys of a [[survey]] entry."""

from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, PrivateAttr, model_validator

from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.nhanes.cycles import poolable
from lifegap.ingest.options import Name, OneOrMore, Text
from lifegap.ingest.respondents.keys import Options, TableKeys
from lifegap.ingest.respondents.presets import PRESETS
from lifegap.study.cluster import ClusterKeys
from lifegap.study.fields import Sampled, Year

PUBLISHED_FORMATS = ("bmi_table", "ncd_risc")

_RESPONDENT_KEYS = {
    *("keep_proxies", "bmi_range", "bmi_decimals", "exclude_pregnant", "single_psu"),
    *("by", "subgroup_names", "subgroup_populations", "filter", "missing", "scale_deaths"),
}
_KEYS_BY_KIND = {
    "nhanes": {"cycles", *_RESPONDENT_KEYS},
    "published": {"country", "year", "sheet"},
    "table": {
        *("sex", "sheet", "layout", "join", "pool_with", "era", "countries", "year"),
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


class Survey(Options, ClusterKeys, Sampled):
    format: Annotated[Text, AfterValidator(_format)] | None = None
    mortality_year: OneOrMore[Year] = Field(default=["latest"], min_length=1)
    pool_years: int = Field(default=1, ge=1, le=50)
    scale_deaths: bool = False
    country: Text | None = None
    year: int | None = None
    bmi_decimals: int | None = Field(default=None, ge=0, le=6)
    subgroup_populations: dict[Name, Name] = {}
    countries: OneOrMore[Name] = []

    _is_resolved: bool = PrivateAttr(default=False)

    @property
    def kind(self) -> str:
        """One of nhanes, published and table."""
        if self.format in PUBLISHED_FORMATS:
            return "published"
        return "nhanes" if self.format == "nhanes" else "table"

    @property
    def stands_for_several(self) -> bool:
        """Whether its file may give a survey per country, whose ids are known once it is read."""
        is_open = not (self._is_resolved or self.population)
        has_countries = self.populations or self.columns.get("country")
        return is_open and self.kind == "table" and bool(self.format or has_countries)

    @property
    def population_name(self) -> str | None:
        return self.population or ("USA" if self.format == "nhanes" else None)

    def resolved(self, **changes: object) -> Self:
        """This as one survey of one population, with what its preset or its file has told."""
        survey = self.model_copy(update=changes)
        survey._is_resolved = True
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
        for key in ("subgroup_names", "subgroup_populations"):
            if getattr(self, key) and not self.by:
                raise ValueError(f'{key} needs subgroups. Name their column, as in by = "region"')
        if self.path in self.pool_with:
            raise ValueError("pool_with repeats its path. Name each file once")
        return self
