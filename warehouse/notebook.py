"""lifegap from Python: results as frames and charts."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from lifegap.building.run import PathName, build
from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.results import catalog
from lifegap.results.database import DEFAULT_PATH, open_warehouse, quote_name

if TYPE_CHECKING:
    import pandas as pd
    from plotly.graph_objects import Figure


class Warehouse(Mapping[str, "pd.DataFrame"]):
    """Each table as a pandas frame, by its name. It holds them in memory, and no file open."""

    def __init__(self, path: Path) -> None:
        self._db = open_warehouse(path, in_memory=True)
        self._names = [table.name for table in catalog.describe(self._db)]

    def __getitem__(self, name: str) -> "pd.DataFrame":
        if name not in self._names:
            raise KeyError(f"no table {name}. {suggestion(str(name), self._names)}".strip())
        return self._with_order(self.sql(f"from {quote_name(name)}"))

    def _with_order(self, rows: "pd.DataFrame") -> "pd.DataFrame":
        """Return the rows with `subgroup` as an ordered categorical, if it was given as one."""
        import pandas as pd

        from lifegap.results.labels import SUBGROUP_POSITION

        query = "select value from labels where column_name = ? order by label::int"
        ordered = [name for (name,) in self._db.execute(query, [SUBGROUP_POSITION]).fetchall()]
        if not ordered or "subgroup" not in rows:
            return rows
        levels = dict.fromkeys(["all", *ordered, *rows["subgroup"].dropna()])
        return rows.astype({"subgroup": pd.CategoricalDtype(list(levels), ordered=True)})

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def sql(self, query: str) -> "pd.DataFrame":
        """Return the rows of a query in DuckDB's SQL."""
        return self._db.execute(query).df()

    def plot(self, name: str = "years_lost", **choice: object) -> "Figure":
        """Return a chart of the report. `choice` sets its controls, as in age=65."""
        from lifegap.report.plots import plot

        return plot(self._db, name, choice)

    def _headline(self) -> "pd.DataFrame":
        """Return the headline or, for a study without one, the first other table to look at."""
        for name in ("headline", "life_expectancy_lost", "prevalence"):
            if len(rows := self.sql(f"from {name}")):
                return rows
        return self["notes"]

    def __repr__(self) -> str:
        return f"{self._headline()}\nOne of {len(self)} tables."

    def _repr_html_(self) -> str:
        table = self._headline().to_html(max_rows=20, index=False, float_format="{:,.2f}".format)
        return f"{table}<p>One of {len(self)} tables. <code>notes</code> has the caveats.</p>"


def read(path: PathName = DEFAULT_PATH) -> Warehouse:
    """Return the tables of a warehouse, as they are now."""
    return Warehouse(Path(path))


def _entries(value: object) -> list[object]:
    """Return the entries of a study's section. A path or a frame is an entry with only that."""
    values = value if isinstance(value, list | tuple) else [value]
    return [entry if isinstance(entry, Mapping) else {"path": entry} for entry in values]


def estimate(survey: object = None, /, *, data: PathName | None = None, **keys: Any) -> Warehouse:
    """Return the results of one survey, which is a frame or a path. No file is left behind.

    `keys` are any of a [[survey]]'s or of a study's. `mortality`, `causes` and `risk_set` take
    paths, frames or dicts of keys. Relative paths start from the folder `data`, or the current one.
    """
    from lifegap.study import Study
    from lifegap.study.survey import Survey

    known = sorted({*Survey.model_fields, *Study.model_fields} - {"survey"})
    for key in keys.keys() - known:
        remedy = f"{suggestion(key, known)}Use any of: {listed(known, 200)}."
        raise InputError("lifegap.estimate", f"{key} is not a key of a survey or a study", remedy)
    study = {key: keys.pop(key) for key in list(keys) if key in Study.model_fields}
    for key in ("mortality", "causes", "risk_set"):
        study[key] = [] if study.get(key) is None else _entries(study[key])
    study["survey"] = [{"id": "survey", "path": survey, **keys}]
    with TemporaryDirectory() as scratch:
        return read(build(study, data=data, out=Path(scratch, DEFAULT_PATH)))
