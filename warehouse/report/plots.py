"""The report's charts as plotly figures, for a notebook."""

import textwrap
from collections.abc import Mapping
from html import escape

import duckdb
import plotly.express as px
from plotly.graph_objects import Figure

from lifegap.ingest.errors import InputError, listed, suggestion
from lifegap.report import wording
from lifegap.report.controls import Controls
from lifegap.report.page import sections, views_in
from lifegap.report.results import Results
from lifegap.report.sections.measures import RELEASED_NAMES
from lifegap.report.showing import Shown
from lifegap.report.views import Options

_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#000000", "#cc79a7", "#e69f00", "#56b4e9"]


def _lines(text: str, width: int) -> str:
    return "<br>".join(escape(line, False) for line in textwrap.wrap(text, width))


def _drawn(shown: Shown) -> Figure:
    view, rows, (value,) = shown.view, shown.rows.copy(), shown.view.values
    first_key = next(iter(view.keys))
    for key in list(view.keys)[view.kind == "lines" :]:
        labels = {
            code: f"{wording.shown(key, code)} {shown.symbols(*group.to_dict('records'))}".strip()
            for code, group in rows.groupby(key)
        }
        rows[key] = rows[key].map({code: escape(label, False) for code, label in labels.items()})
    options: Options = {
        "labels": {**view.keys, value.column: value.heading},
        "template": "simple_white",
    }
    if view.kind == "map":
        options |= {"locations": "iso_code", "hover_name": first_key}
        return px.choropleth(rows, color=value.column, **options)
    along, up = ("x", "y") if view.kind == "lines" else ("y", "x")
    options |= {along: first_key, up: value.column, f"log_{up}": view.is_log}
    if limits := value.limits_in(rows):
        rows["below"], rows["above"] = (
            rows[value.column] - rows[limits[0]],
            rows[limits[1]] - rows[value.column],
        )
        options |= {f"error_{up}": "above", f"error_{up}_minus": "below"}
    draw = {"lines": px.line, "dots": px.scatter, "bars": px.bar}[view.kind]
    draw = px.scatter if view.is_plane else draw
    figure = draw(
        rows,
        color=view.series,
        facet_col=view.panel,
        facet_col_wrap=4,
        color_discrete_sequence=_COLOURS,
        **options,
    )
    figure.update_layout(barmode="group", scattermode="group", legend_title_text="")
    figure.for_each_annotation(lambda title: title.update(text=title.text.partition("=")[2]))
    percent = {"tickformat": "~%"} if value.style.endswith("%") else {}
    getattr(figure, f"update_{up}axes")(
        **percent, **({} if view.shares_scale else {"matches": None})
    )
    if along == "y":
        figure.update_traces(orientation="h")
        figure.update_yaxes(autorange="reversed", type="category", title="")
    return figure


def plot(connection: duckdb.DuckDBPyConnection, name: str, asked: Mapping[str, object]) -> Figure:
    """Return the report's chart of this name, under the values of the controls that are `asked`."""
    db, name = Results(connection), RELEASED_NAMES.get(name, name)
    choice = Controls(db).choice(asked)
    charts: dict[str, Shown] = {}
    for view in views_in(sections(db)):
        if view.is_chart and len((shown := Shown(view, choice)).rows):
            charts.setdefault(view.name or wording.slug(view.title), shown)
    if name not in charts:
        remedy = f"{suggestion(name, charts)}Use one of: {listed(charts, 100)}."
        raise InputError("plot", f"there is no chart '{name}' for this choice", remedy)
    shown = charts[name]
    notes = shown.notes.replace("Bands", "Lines").replace("Such points are hollow.", "")
    notes = _lines(f"{shown.caveats} {notes}".strip(), 130)
    title: Options = {
        "text": _lines(shown.words(shown.view.title), 80),
        "subtitle": {"text": notes, "font": {"size": 10}},
    }
    top = 70 + 22 * title["text"].count("<br>") + 15 * (notes.count("<br>") + 2)
    height = top + max(320, 14 * len(shown.rows) * (shown.view.kind in ("dots", "bars")))
    return _drawn(shown).update_layout(
        title=title | {"y": 1 - 30 / height, "yanchor": "top"}, margin_t=top, height=height
    )
