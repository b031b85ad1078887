"""Building simulated studies, and counting the intervals that hold the truth."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

import lifegap
from lifegap.output import toml_value
from lifegap.results.database import attach


@dataclass(frozen=True)
class Kind:
    """A kind of interval: where its rows are, and which columns tell them apart in one sample."""

    rows: str
    value: str
    keys: str
    limits: str = "lower_95, upper_95"

    def read(self, warehouse: Path) -> pd.DataFrame:
        with attach(warehouse) as db:
            sql = f"select {self.keys}, {self.value}, {self.limits} from {self.rows}"
            rows = db.sql(sql).df()
        return rows.set_axis([*rows.columns[:-3], "value", "lower", "upper"], axis=1)

    def holds(self, warehouse: Path, truth: Path) -> pd.Series:
        """For each row that has an interval, whether the value in `truth` lies within it."""
        true = self.read(truth).drop(columns=["lower", "upper"]).drop_duplicates()
        rows = self.read(warehouse).drop(columns="value").dropna(subset="lower").merge(true)
        return rows["value"].between(rows["lower"], rows["upper"])


def built(path: Path, study: Mapping[str, object], data: Path | None = None) -> Path:
    text = "".join(f"{key} = {toml_value(value)}\n" for key, value in study.items())
    path.with_suffix(".toml").write_text(text, "utf-8")
    return lifegap.build(path.with_suffix(".toml"), data=data, out=path.with_suffix(".duckdb"))


def per_cent(held: list[pd.Series]) -> str:
    every = pd.concat(held)
    return f"{100 * every.mean():.1f}" if len(every) else ""
