"""The warehouse as sections read it."""

from functools import cached_property
from typing import Any

import duckdb
import pandas as pd

from lifegap.database import quote_name


class Results:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection

    def rows(self, sql: str, *parameters: object) -> pd.DataFrame:
        """A query's rows. A user's text goes in as a parameter (?), never as SQL."""
        plain = [one.item() if hasattr(one, "item") else one for one in parameters]
        return self._connection.execute(sql, plain).df()

    def has(self, table: str) -> bool:
        """Whether the table has rows. A warehouse of an earlier version may lack it altogether."""
        return table in self._tables and len(self.rows(f"from {quote_name(table)} limit 1")) > 0

    @cached_property
    def _tables(self) -> set[str]:
        return set(self.rows("show tables")["name"])

    @cached_property
    def info(self) -> Any:
        """The one row of `warehouse_info`."""
        return next(self.rows("from warehouse_info").itertuples())

    @cached_property
    def headline_risk_set(self) -> str | None:
        names = self.rows("select risk_set from risk_sets where is_headline")["risk_set"]
        return next(iter(names), None)

    def survey_name(self, survey_id: str) -> str:
        return survey_id

    def risk_set_name(self, risk_set: str) -> str:
        return risk_set
