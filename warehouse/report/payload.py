"""The views and their rows, as the page's scripts read them."""

import base64
import gzip
import json
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import fields
from typing import Any

import numpy as np
import pandas as pd

from lifegap.report import wording
from lifegap.report.controls import Controls
from lifegap.report.estimates import RANGES
from lifegap.report.marking import printed_names
from lifegap.report.menus import menus
from lifegap.report.results import Results
from lifegap.report.shortfalls import shortfalls
from lifegap.report.showing import FIELD, fixed_note, interval_note, own_note, size_note
from lifegap.report.views import CONTROLS, View
from lifegap.results.marks import UNRELIABLE

_MOST_ROWS_IN_FULL = 20_000
_DIGITS_IN_FULL = 8
_EXTRAS = ("at_population", "iso_code", "tier", "draw")


def _decimals(style: str | None) -> int:
    """Return the decimals to keep of a number in this style, which is one more than are shown."""
    found = re.search(r"\.(\d)([f%])", style or "")
    return 1 + (int(found[1]) + 2 * (found[2] == "%") if found else 0)


def _columns(view: View) -> Iterable[tuple[str, int]]:
    """Yield the columns that a view may read, each with the decimals that it needs."""
    for name in (*view.keys, *(f"at_{control}" for control in view.follows), *_EXTRAS):
        yield name, 3
    if view.keys:  # a CSV file says which year each figure is of
        yield ("year" if "year" in view.rows else "survey_year"), 0
    for value in view.values:
        for name in (value.column, *value.limits_in(view.rows)):
            yield name, _decimals(value.style)
    if view.kind == "answer":  # its bar shows the ranges
        yield from ((name, _decimals(view.values[0].style)) for name in RANGES)
    for found in FIELD.finditer(f"{view.title} {view.note} {view.caveat} {view.source}"):
        yield found[1], _decimals(found[2])


def _column(values: pd.Series, decimals: int) -> str:
    """Return a column as JSON: its numbers, or each row's index among its distinct `levels`.

    A long column's numbers are cut short. They then still round as the whole numbers would.
    """
    if pd.api.types.is_numeric_dtype(values):
        numbers = values.astype(float)
        if len(values) > _MOST_ROWS_IN_FULL:
            numbers = np.trunc(numbers * 10**decimals) / 10**decimals
        else:
            whole_digits = np.ceil(np.log10(numbers.abs().clip(lower=1e-9)))
            scale = 10 ** np.maximum(_DIGITS_IN_FULL - whole_digits, decimals + 2)
            numbers = np.round(numbers * scale) / scale
        return f'{{"values":{numbers.to_json(orient="values")}}}'
    codes, levels = pd.factorize(values)
    shown = [wording.shown(str(values.name), level) for level in levels]
    return json.dumps({"levels": shown, "codes": codes.tolist()}, separators=(",", ":"))


def _table(rows: pd.DataFrame, needed: dict[str, int], columns: dict[str, int]) -> dict[str, Any]:
    """Return a table as the index of each of its columns in `columns`, adding any that are new.

    The tables of different measures have the same keys, and those are so stored only once.
    """
    texts = {name: _column(rows[name], needed[name]) for name in needed if name in rows}
    indexes = {name: columns.setdefault(text, len(columns)) for name, text in texts.items()}
    return {"length": len(rows), "columns": indexes}


def _is_by_cause(db: Results, view: View) -> bool:
    """Return whether all of the view's figures rest on risks by cause of death."""
    held = view.rows["risk_set"].dropna().unique() if "risk_set" in view.rows else []
    return len(held) > 0 and all(db.risk_sets["is_by_cause"].get(name) for name in held)


def _declared(db: Results, view: View, table: int) -> dict[str, Any]:
    return {field.name: getattr(view, field.name) for field in fields(view)} | {
        "rows": table,
        "keys": list(view.keys.items()),
        "values": [vars(value) | {"limits": value.limits_in(view.rows)} for value in view.values],
        "note": fixed_note(view),
        "own_note": own_note(view),
        "size_note": size_note(view).strip(),
        "is_by_cause": _is_by_cause(db, view),
        "interval_note": interval_note(view),
        **{name: getattr(view, name) for name in ("follows", "is_template", "is_chart")},
    }


def packed(db: Results, views: Sequence[View], controls: Controls, outlines: str) -> str:
    """Return all that the scripts need as gzipped JSON in base64. `outlines` is the map's JSON."""
    marks = db.marks
    frames = {id(view.rows): view.rows for view in views}
    needed: dict[int, dict[str, int]] = defaultdict(lambda: {"marks": 0})
    for view in views:
        for name, decimals in _columns(view):
            needed[id(view.rows)][name] = max(decimals, needed[id(view.rows)].get(name, 0))
    columns: dict[str, int] = {}
    report = {
        "views": [_declared(db, view, list(frames).index(id(view.rows))) for view in views],
        "controls": CONTROLS,
        "options": {name: list(options.items()) for name, options in controls.options.items()},
        "menus": menus(db, controls),
        "shortfalls": shortfalls(db),
        "marks": [vars(mark) | {"is_hollow": mark.name == UNRELIABLE} for mark in marks],
        "offered": _table(controls.offered, dict.fromkeys(controls.offered, 0), columns),
        "tables": [
            _table(rows.assign(marks=printed_names(rows, marks)), needed[key], columns)
            for key, rows in frames.items()
        ],
    }
    text = f'{json.dumps(report)[:-1]},"countries":{outlines},"columns":[{",".join(columns)}]}}'
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()
