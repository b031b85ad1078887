"""The keys of a [[mortality]] entry."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from lifegap.ingest.mortality.plain import COLUMNS
from lifegap.ingest.options import Codes, Entry, Name, Text, keys_among


class Mortality(Entry):
    path: Text
    population: Name | None = None
    year: int | None = Field(default=None, gt=0, lt=10_000)
    rate_per: float = Field(default=1, ge=1)
    columns: Annotated[dict[str, Text], keys_among(COLUMNS)] = {}
    codes: Annotated[dict[str, Codes], keys_among(("female", "male", "all"))] = {}

    @model_validator(mode="after")
    def _check(self) -> Self:
        codes = [code.casefold() for own in self.codes.values() for code in set(own)]
        for code in codes:
            if codes.count(code) > 1:
                raise ValueError(f"the code {code} stands for two sexes. Mend codes")
        return self
