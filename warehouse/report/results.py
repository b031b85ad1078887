"""The warehouse as sections read it."""

import ast
from collections.abc import Hashable
from contextlib import suppress
from functools import cached_property
from typing import Any

import duckdb
import pandas as pd

from lifegap import shipped
from lifegap.report.places import described
from lifegap.report.wording import ages
from lifegap.results.database import quote_name
from lifegap.results.labels import in_words


class Results:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection
        self.kept: dict[Hashable, pd.DataFrame] = {}  # rows that several views share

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

    @cached_property
    def out_of_range(self) -> list[str]:
        """One study's variants by region or sex would crowd the range, and fit few populations."""
        variants = pd.read_csv(shipped.RISK_SETS).query("is_variant")["risk_set"]
        return [own for own in variants if own != self.headline_risk_set]

    @cached_property
    def age_span(self) -> str:
        return ages(*self.rows("select min(age_start), max(age_end) from prevalence").iloc[0])

    @cached_property
    def files(self) -> pd.DataFrame:
        """Each `path` and its `format`. The built-in study's deaths are computed from HMD's."""
        rows = self.rows("select distinct path, format from source_files order by all")
        is_hmds = rows["path"].str.startswith("built-in:") & (rows["format"] == "mortality_table")
        return rows.assign(format=rows["format"].mask(is_hmds, "hmd"))

    @cached_property
    def _labels(self) -> dict[tuple[str, str], str]:
        if not self.has("labels"):
            return {}
        return {
            (row.column_name, row.value): row.label for row in self.rows("from labels").itertuples()
        }

    @cached_property
    def surveys(self) -> pd.DataFrame:
        """By `survey_id`, with what `places.py` adds."""
        has_years = self.has("life_expectancy_lost")
        years = (
            self.rows("select distinct survey_id, year from life_expectancy_lost")
            if has_years
            else None
        )
        return described(self.rows("from surveys"), years, self._labels, self.population_name)

    @cached_property
    def source(self) -> str:
        """Of the BMI of all the surveys."""
        sources = self.surveys["source"].unique()
        return str(sources[0]) if len(sources) == 1 else "each population's own source"

    @cached_property
    def is_of_the_world(self) -> bool:
        """Whether it has most of the world's people, and no one country to set against the rest."""
        if self.has("life_expectancy_gaps") or not self.has("regional_burden"):
            return False
        query = "from regional_burden where region = 'World' and share_of_people_covered > 0.5"
        return len(self.rows(query)) > 0

    def setting(self, name: str) -> Any:
        """A key of the study, as in `survey.us.cycles`; None if it is not recorded."""
        query = "select value from build_inputs where kind = 'setting' and name = ?"
        text = next(iter(self.rows(query, name)["value"]), "None")
        with suppress(ValueError, SyntaxError):
            return ast.literal_eval(text)
        return text

    def population_name(self, population: str) -> str:
        return self._labels.get(("population", population), population)

    def name(self, column: str, code: str) -> str:
        """Of a risk set, a subgroup or a cohort."""
        return self._labels.get((column, code)) or in_words(code)

    def survey_name(self, survey_id: str) -> str:
        """With its year, if it is one of a series."""
        return str(self.surveys["dated"].get(survey_id, survey_id))

    def place(self, survey_id: str) -> str:
        """Words to follow "in", which say whose deaths they are if that is not plain."""
        return str(self.surveys["words"][survey_id])

    def risk_set_name(self, risk_set: str) -> str:
        return self.name("risk_set", risk_set)
