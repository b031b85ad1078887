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

from lifegap.report import labels, wording
from lifegap.report.controls import Controls
from lifegap.report.showing import FIELD, fixed_note, interval_note
from lifegap.report.views import CONTROLS, View
from lifegap.results.marks import LABELS

_MOST_ROWS_IN_FULL = 20_000
_EXTRAS = ("at_population", "iso", "tier", "lowest", "highest")


def _decimals(style: str | None) -> int:
    """One more than are shown."""
    found = re.search(r"\.(\d)([f%])", style or "")
    return 1 + (int(found[1]) + 2 * (found[2] == "%") if found else 0)


def _columns(view: View) -> Iterable[tuple[str, int]]:
    """Those that it may read, each with the decimals that it needs."""
    for name in (*view.keys, *(f"at_{own}" for own in view.follows), *_EXTRAS):
        yield name, 3
    for value in view.values:
        for name in (value.column, *value.limits_in(view.rows)):
            yield name, _decimals(value.style)
    for found in FIELD.finditer(f"{view.title} {view.note} {view.source}"):
        yield found[1], _decimals(found[2])


def _column(values: pd.Series, decimals: int) -> str:
    """Numbers, or each row's place among the `levels`. Cut digits round as the whole ones do."""
    if pd.api.types.is_numeric_dtype(values):
        numbers = values.astype(float)
        if len(values) > _MOST_ROWS_IN_FULL:
            numbers = np.trunc(numbers * 10**decimals) / 10**decimals
        return f'{{"values":{numbers.to_json(orient="values")}}}'
    codes, levels = pd.factorize(values)
    shown = [wording.shown(str(values.name), level) for level in levels]
    return json.dumps({"levels": shown, "codes": codes.tolist()}, separators=(",", ":"))


def _table(rows: pd.DataFrame, columns: dict[str, int]) -> str:
    own = (
        f"{json.dumps(name)}:{_column(rows[name], n)}"
        for name, n in columns.items()
        if name in rows
    )
    return f'{{"length":{len(rows)},"columns":{{{",".join(own)}}}}}'


def _declared(view: View, table: int) -> dict[str, Any]:
    values = [
        vars(own) | {"limits": own.limits_in(view.rows), "unit": own.unit} for own in view.values
    ]
    return {own.name: getattr(view, own.name) for own in fields(view)} | {
        "rows": table,
        "keys": list(view.keys.items()),
        "values": values,
        "note": fixed_note(view),
        "interval_note": interval_note(view),
        **{name: getattr(view, name) for name in ("follows", "is_template", "is_chart")},
    }


def packed(views: Sequence[View], controls: Controls, countries: str) -> str:
    """JSON, gzipped and in base64. `countries` is the JSON of their outlines."""
    frames = {id(view.rows): view.rows for view in views}
    needed: dict[int, dict[str, int]] = defaultdict(lambda: {"marks": 0})
    for view in views:
        for name, decimals in _columns(view):
            needed[id(view.rows)][name] = max(decimals, needed[id(view.rows)].get(name, 0))
    tables = (
        _table(rows.assign(marks=labels.marks(rows)), needed[key]) for key, rows in frames.items()
    )
    about = {
        "views": [_declared(view, list(frames).index(id(view.rows))) for view in views],
        "controls": CONTROLS,
        "options": {name: list(own.items()) for name, own in controls.options.items()},
        "labels": [(label.mark, label.text) for label in LABELS],
    }
    offered = _table(controls.offered, dict.fromkeys(controls.offered, 0))
    text = (
        f'{json.dumps(about)[:-1]},"offered":{offered},"countries":{countries},'
        f'"tables":[{",".join(tables)}]}}'
    )
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()
