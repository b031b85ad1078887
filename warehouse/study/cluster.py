"""The keys of a [[survey]] whose respondents stay on a Spark cluster."""

import re
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from lifegap.ingest.options import Section, Text, as_code


def _address(text: str) -> str:
    if not re.fullmatch(r"(spark|sc|k8s)://.+|yarn|local(\[[^]]+\])?", text):
        raise ValueError(
            'this is not an address of Spark. Give a master such as "spark://host:7077", "yarn" '
            'or "local[4]", or a Spark Connect address such as "sc://host:15002"'
        )
    return text


class ClusterKeys(Section):
    # An address or a setting can hold a token, so neither is ever written out.
    spark: Annotated[str, AfterValidator(_address)] | None = Field(None, exclude=True, repr=False)
    spark_config: dict[str, Annotated[str, BeforeValidator(as_code)]] = Field(
        {}, exclude=True, repr=False
    )
    spark_table: Text | None = None
    spark_wait_seconds: int = Field(default=300, ge=1)

    @model_validator(mode="before")
    @classmethod
    def _table_is_its_path(cls, keys: Any) -> Any:
        if not isinstance(keys, dict) or "spark_table" not in keys:
            return keys
        if "path" in keys:
            raise ValueError("it has both a path and a spark_table. Keep one")
        return keys | {"path": keys["spark_table"]}

    @model_validator(mode="after")
    def _needs_an_address(self) -> Self:
        for key in sorted(self.model_fields_set & ClusterKeys.model_fields.keys()):
            if not self.spark:
                raise ValueError(f'{key} needs a cluster. Add spark = "spark://host:7077"')
        return self
