"""The warehouse as the terminal's findings, the methods and the report read it."""

import ast
from collections import defaultdict
from collections.abc import Hashable
from contextlib import suppress
from functools import cached_property
from typing import Any

import duckdb
import pandas as pd

from lifegap.report.estimates import OF_ILLNESS, TOTALS
from lifegap.report.marking import marks_in
from lifegap.report.surveys import SURVEYS, described
from lifegap.report.views import Value
from lifegap.report.wording import ages
from lifegap.results.database import hold_estimates, quote_name
from lifegap.results.labels import SUBGROUP_POSITION, in_words
from lifegap.results.marks import read_marks

_SAMPLE = ["survey_id", "subgroup", "bmi_measure"]
# The other tables hold deaths and years, and so do not inherit the marks of illness.
_RESULT_MARKS = f"""select {{}}, year, risk_set, string_agg(distinct marks, ',') as marks
    from estimates where {TOTALS} and measure not in {OF_ILLNESS} group by all"""
# Each query gives keys and their marks. A row inherits those marks if it has one of the lists of
# columns that go with the query. A comparison rests on both of its samples.
_INHERITED = {
    "select survey_id, subgroup, bmi_measure, marks from samples": [
        _SAMPLE,
        ["baseline_survey_id", "baseline_subgroup", "bmi_measure"],
        ["reference_survey_id", "subgroup", "reference_bmi_measure"],
    ],
    "select risk_set, marks from risk_sets": [["risk_set"]],
    _RESULT_MARKS.format(", ".join(_SAMPLE)): [[*_SAMPLE, "year", "risk_set"]],
    _RESULT_MARKS.format("place"): [["region", "year", "risk_set"]],
}


class Results:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        hold_estimates(connection)
        self._connection = connection
        self.marks = read_marks(connection)
        self.cache: dict[Hashable, pd.DataFrame] = {}  # rows that are asked for several times

    def rows(self, sql: str, *parameters: object) -> pd.DataFrame:
        """Return a query's rows. A user's text goes in as a parameter (?), and never as SQL."""
        plain = [one.item() if hasattr(one, "item") else one for one in parameters]
        return self._connection.execute(sql, plain).df()

    def has(self, table: str, condition: str = "true") -> bool:
        """Return whether the table has a row that meets the condition."""
        query = f"select 1 from {quote_name(table)} where {condition} limit 1"
        return bool(self._connection.execute(query).fetchall())

    def with_marks(self, rows: pd.DataFrame) -> pd.DataFrame:
        """Return the rows of a table that has only flags, with `marks` for what the flags omit.

        Those are the marks of each row's sample, of its risk set and of its rows in `estimates`.
        """
        if "marks" in rows:
            return rows
        unflagged = {mark.name for mark in self.marks if mark.flag not in rows}
        names = pd.Series("", rows.index, object)
        for query, key_lists in _INHERITED.items():
            for keys in filter(set(rows).issuperset, key_lists):
                if query not in self.cache:
                    self.cache[query] = self.rows(query)
                source = self.cache[query].set_axis([*keys, "marks"], axis=1)
                found = rows[keys].merge(source, how="left")["marks"].astype(object).fillna("")
                names += "," + found.to_numpy()
        kept = {text: ",".join(sorted(unflagged & {*text.split(",")})) for text in names.unique()}
        return rows.assign(marks=names.map(kept))

    def caveat(self, rows: pd.DataFrame) -> str:
        """Return the meanings of the rows' marks, as sentences to put after prose about them."""
        return "".join(f" {mark.meaning}" for mark in marks_in(rows, self.marks))

    @cached_property
    def info(self) -> Any:
        """The one row of `warehouse_info`."""
        return next(self.rows("from warehouse_info").itertuples())

    @cached_property
    def measures(self) -> dict[str, Value]:
        """The measures that have estimates in this study, as values for a chart or a table."""
        query = "select distinct measure from estimates where factor = 'bmi'"
        held = set(self.rows(query)["measure"])
        rows = self.rows("select measure, label, number_format, unit from measures").to_numpy()
        return {
            name: Value(name, label, style, unit, has_limits=True)
            for name, label, style, unit in rows
            if name in held
        }

    @cached_property
    def places(self) -> pd.DataFrame:
        return self.rows("from places").set_index("place")

    @cached_property
    def world(self) -> str | None:
        """The place that is the whole world, if the study has estimates for it."""
        return next(iter(self.places.index[self.places["place_level"] == "world"]), None)

    @cached_property
    def risk_sets(self) -> pd.DataFrame:
        """The study's sets, the headline first. A range leaves out those not `is_in_range`."""
        rows = self.rows("select *, is_headline or not is_variant as is_in_range from risk_sets")
        return rows.set_index("risk_set", drop=False).rename_axis(None)

    @cached_property
    def headline_risk_set(self) -> str | None:
        return next(iter(self.risk_sets.index[self.risk_sets["is_headline"]]), None)

    @cached_property
    def quoted_risk_sets(self) -> list[str]:
        """The headline set, and then any set that stands in for it where it gives no result."""
        query = "select distinct risk_set from estimates where is_headline and factor = 'bmi'"
        held = set(self.rows(query)["risk_set"])
        held.add(self.headline_risk_set)
        return [name for name in self.risk_sets.index if name in held]

    @cached_property
    def surveys(self) -> pd.DataFrame:
        """The surveys by `survey_id`, with the words that describe them."""
        query = "select name from build_inputs where kind = 'setting' and name like '%.filter.%'"
        filters = {name: self.setting(name) for name in self.rows(f"{query} order by all")["name"]}
        return described(self.rows(SURVEYS), self.place_names, self._labels["survey_id"], filters)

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
    def bmi_source(self) -> str:
        """The source of all the surveys' BMI, in words."""
        sources = self.surveys["source"].unique()
        return str(sources[0]) if len(sources) == 1 else "each population's own source"

    @cached_property
    def whole_area(self) -> str | None:
        """The world or the region that the study is of, if it sets no country against others.

        That area holds all of the study's countries, and they hold most of its people.
        """
        areas = self.rows(
            """select region from regional_burden
               qualify populations = max(populations) over () and share_of_people_covered > 0.5
               order by share_of_people_covered desc, region"""
        )
        return None if self.has("life_expectancy_gaps") else next(iter(areas["region"]), None)

    def setting(self, name: str) -> Any:
        """Return a key of the study, as in `survey.us.cycles`, or None if it is not recorded."""
        query = "select value from build_inputs where kind = 'setting' and name = ?"
        text = next(iter(self.rows(query, name)["value"]), "None")
        with suppress(ValueError, SyntaxError):
            return ast.literal_eval(text)
        return text

    @cached_property
    def _labels(self) -> dict[str, dict[str, str]]:
        """The label of each code, by the column that the code is a value of."""
        labels: dict[str, dict[str, str]] = defaultdict(dict)
        query = "select column_name, value, label from labels"
        for column, code, label in self._connection.execute(query).fetchall():
            labels[column][code] = label
        return labels

    def label(self, column: str, code: str) -> str:
        """Return the readable name of a risk set, a subgroup, a cohort or a projection."""
        return self._labels[column].get(code) or in_words(code)

    def subgroup_position(self, subgroup: str) -> int:
        """Return a subgroup's place in its ordered categorical, from 1, or 0 if it has none."""
        return int(self._labels[SUBGROUP_POSITION].get(subgroup, 0))

    @cached_property
    def place_names(self) -> dict[str, str]:
        """The name of each place. A population that only a projection has is only in `labels`."""
        return self._labels["population"] | dict(self.places["name"].items())

    def place_name(self, place: str) -> str:
        return self.place_names.get(place, place)

    def survey_name(self, survey_id: str) -> str:
        """Return the survey's name, with its year if it is one of a series."""
        return str(self.surveys["dated_name"].get(survey_id, survey_id))

    def place_in_words(self, survey_id: str) -> str:
        """Return words to follow "in", which say whose deaths the survey uses if need be."""
        return str(self.surveys["place_in_words"][survey_id])
