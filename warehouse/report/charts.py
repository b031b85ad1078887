"""Charts, from tidy rows.

`series` names the column whose values get a colour and a second cue each, and `panel` the one whose
values get a small chart each. Both follow the order of the rows. `lower_95` and `upper_95` are
drawn if the rows have them, so drop them if they belong to another column.
"""

from functools import partial
from typing import Any, TypedDict, Unpack

import pandas as pd

from lifegap.report import labels, wording
from lifegap.report.blocks import Chart
from lifegap.report.tables import Value, parts, require_unique, table

_LIMITS = ("lower_95", "upper_95")
_LOOKS: dict[object, int] = {
    "female": 0,
    "male": 1,
    "measured": 0,
    "self_reported": 1,
    "corrected": 2,
}


class Options(TypedDict, total=False):
    series: str | None
    panel: str | None
    style: str  # the values' format, such as ".2f" (the default), ",.0f" or ".1%"
    is_log: bool  # for ratios
    reference: float | None  # a line across the chart at this value
    note: str
    has_numbers: bool  # whether a folded table of the values follows; it does by default
    shares_scale: bool  # whether panels have one scale of values; they do by default


Axis = tuple[str, str]  # a column, and its title


def _floats(values: pd.Series) -> list[float | None]:
    return [None if pd.isna(value) else float(f"{value:.7g}") for value in values]


def _trace(rows: pd.DataFrame, kind: str, place: str, value: str, style: str) -> dict[str, Any]:
    if kind == "lines":
        rows = rows.sort_values(place)
    hints = []
    for row in rows.itertuples():
        limits = wording.limits(row, style)
        text = wording.number(getattr(row, value), style) + f" ({limits})" * bool(limits)
        hints.append(f"{wording.shown(place, getattr(row, place))}: {text}")
    places = rows[place]
    trace = {
        "places": _floats(places) if kind == "lines" else rows["place_label"].tolist(),
        "values": _floats(rows[value]),
        "hints": hints,
    }
    return trace | {name: _floats(rows[name]) for name in _LIMITS if labels.has_limits(rows)}


def _labelled(rows: pd.DataFrame, columns: dict[str, str | None]) -> pd.DataFrame:
    """Adds a column of labels for each of `columns`. Marks go on those that tell the rows apart."""
    rows = rows.copy()
    present = [column for column in columns.values() if column]
    marks = {column: labels.row_marks(rows, [column]) for column in present}
    exact = labels.row_marks(rows, present)
    telling = [column for column in present if marks[column] == exact][:1]
    telling = telling or [column for column in present if len(set(marks[column])) > 1] or present
    for name, column in columns.items():
        texts = [wording.shown(column, value) for value in rows[column]] if column else ""
        if column in telling:
            texts = [labels.marked(*pair) for pair in zip(texts, marks[column], strict=True)]
        rows[name] = texts
    return rows


def _looks(series: list[object]) -> list[int]:
    """Each series' colour and symbol, by number. A sex or a measure has the same in every chart."""
    if all(value in _LOOKS for value in series):
        return [_LOOKS[value] for value in series]
    return list(range(len(series)))


def _chart(
    kind: str, rows: pd.DataFrame, title: str, x: Axis, y: Axis, **options: Unpack[Options]
) -> Chart:
    (place, place_title), (value, value_title) = x, y
    series, panel = options.get("series"), options.get("panel")
    style = options.get("style", ".2f")
    require_unique(rows, [key for key in (panel, series, place) if key], title)
    rows = rows.reset_index(drop=True)
    named = {"panel_label": panel, "series_label": series}
    drawn = _labelled(rows, named | ({} if kind == "lines" else {"place_label": place}))
    by_series = [own.iloc[0] for own in parts(drawn, series).values()]
    names = [row["series_label"] for row in by_series]
    panels = [
        {
            "title": in_panel["panel_label"].iloc[0],
            "traces": [
                {"series": names.index(name)} | _trace(own, kind, place, value, style)
                for name, own in parts(in_panel, "series_label").items()
            ],
        }
        for in_panel in parts(drawn, panel).values()
    ]
    drawing = {
        "kind": kind,
        "series": names,
        "looks": _looks([row[series] for row in by_series] if series else [""]),
        "panels": panels,
        "categories": [] if kind == "lines" else list(parts(drawn, "place_label")),
        "placeTitle": place_title,
        "valueTitle": value_title,
        "isPercent": style.endswith("%"),
        "isLog": options.get("is_log", False),
        "reference": options.get("reference"),
        "sharesScale": options.get("shares_scale", True),
    }
    note = options.get("note", "")
    notes = [note] if note else []
    notes += labels.interval_note(rows, "Bands" if kind == "lines" else "Lines")
    numbers = None
    if options.get("has_numbers", True):
        keys = ({panel: ""} if panel else {}) | {place: place_title}
        values = [Value(value, value_title, style, has_limits=True)]
        numbers = table(rows, title, keys, values, across=series, is_folded=True)
    return Chart(title, drawing, notes + labels.notes(rows), numbers)


# Lines with a fan for each interval. Their places are numbers.
lines = partial(_chart, "lines")
# A dot and its interval for each category, from the top down in the order of the rows.
dots = partial(_chart, "dots")
bars = partial(_chart, "bars")
