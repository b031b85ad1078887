"""The warehouse as sections read it."""

from collections import Counter
from functools import cached_property
from typing import Any

import duckdb
import pandas as pd

from lifegap.report.names import country_name, with_article
from lifegap.results.database import quote_name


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

    @cached_property
    def _labels(self) -> dict[tuple[str, str], str]:
        if not self.has("labels"):
            return {}
        return {
            (row.column_name, row.value): row.label for row in self.rows("from labels").itertuples()
        }

    @cached_property
    def _countries(self) -> dict[str, str]:
        """The surveys that go by a country's name, which no two may share."""
        surveys = self.rows("from surveys")
        if "series_id" in surveys:
            surveys = surveys[surveys["series_id"].isna()]
        found = {
            row.survey_id: country_name(
                row.survey_id, row.population, self.population_name(row.population)
            )
            for row in surveys.dropna(subset="population").itertuples()
        }
        names = Counter(found.get(id_) or id_ for id_ in surveys["survey_id"])
        own = {id_: name for id_, name in found.items() if name and names[name] == 1}
        members = self.series.dropna(subset="population").itertuples()
        return own | {row.survey_id: self.population_name(row.population) for row in members}

    @cached_property
    def series(self) -> pd.DataFrame:
        """The surveys that belong to one."""
        surveys = self.rows("from surveys")
        surveys = surveys.reindex(columns=["survey_id", "population", "series_id", "survey_year"])
        return surveys.dropna(subset="series_id")

    @cached_property
    def is_of_the_world(self) -> bool:
        """Whether it has most of the world's people, and no one country to set against the rest."""
        if self.has("life_expectancy_gaps") or not self.has("regional_burden"):
            return False
        query = "from regional_burden where region = 'World' and share_of_people_covered > 0.5"
        return len(self.rows(query)) > 0

    @cached_property
    def _scaled(self) -> set[str]:
        """The surveys with `scale_deaths`, a column that version 0.1 lacks."""
        surveys = self.rows("from surveys").to_dict("records")
        return {row["survey_id"] for row in surveys if row.get("scale_deaths")}

    def population_name(self, population: str) -> str:
        return self._labels.get(("population", population), population)

    def survey_name(self, survey_id: str) -> str:
        return self._countries.get(survey_id, survey_id)

    @cached_property
    def _dated(self) -> dict[str, str]:
        ids, years = self.series["survey_id"], self.series["survey_year"]
        names = [
            f"{self.survey_name(id_)}, {year:.0f}" for id_, year in zip(ids, years, strict=True)
        ]
        counts = Counter(names)
        return {
            id_: name if counts[name] == 1 else id_ for id_, name in zip(ids, names, strict=True)
        }

    def dated_name(self, survey_id: str) -> str:
        """A name that tells the years of a series apart."""
        return self._dated.get(survey_id) or self.survey_name(survey_id)

    def survey_place(self, survey_id: str) -> str:
        """Words to follow "in": "the United States", or else the survey's id in a phrase."""
        if survey_id in self._countries:
            return with_article(self._countries[survey_id])
        return f"the survey \u201c{survey_id}\u201d"

    def mortality_place(self, survey_id: str, population: str) -> str:
        """As `survey_place`, for a result that rests on the deaths of `population`."""
        name = self.population_name(population)
        if survey_id in self._scaled:
            return f"{self.survey_place(survey_id)} (at the death rates of {with_article(name)})"
        if self.survey_name(survey_id) == name:
            return with_article(name)
        return f"{with_article(name)} (with BMI from the survey \u201c{survey_id}\u201d)"

    def risk_set_name(self, risk_set: str) -> str:
        return self._labels.get(("risk_set", risk_set), risk_set)
