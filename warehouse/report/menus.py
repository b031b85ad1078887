"""How the page lists the options of its controls."""

from collections import Counter
from typing import Any

from lifegap.report.controls import HEADINGS, Controls
from lifegap.report.results import Results

_AREAS = {"world": "The world", "region": "Regions", "subregion": "Subregions"}
_COUNTRIES = "Countries"
_BY_CAUSE, _ALL_CAUSES = "Risks by cause of death", "Risks for all causes together"
_VARIANTS = "Variants of one study"

Entry = dict[str, str]  # an option's `value`, its `text` in the menu, and its `group` there


def distinct_first(labels: list[str]) -> list[str]:
    """Return the labels so that each begins with what sets it apart, as a menu cuts off their ends.

    "Study, per 5 units, Europe" becomes "Europe, per 5 units, Study" if another label is of Study.
    """
    parts = [label.split(", ") for label in labels]
    studies = Counter(study for study, *_ in parts)
    texts = (", ".join(own[::-1] if studies[own[0]] > 1 else own) for own in parts)
    return [text[:1].upper() + text[1:] for text in texts]


def _populations(db: Results, labels: dict[str, str]) -> list[Entry]:
    """Return the world, the regions, the subregions and the countries, each as a group."""
    areas = labels.keys() - set(db.surveys["option"])
    groups = dict.fromkeys(labels, _COUNTRIES if areas else "")
    groups |= {area: _AREAS[db.places["place_level"][area]] for area in areas}
    order = [*_AREAS.values(), _COUNTRIES, ""]
    in_order = sorted(labels, key=lambda key: (order.index(groups[key]), labels[key].casefold()))
    return [{"value": key, "text": labels[key], "group": groups[key]} for key in in_order]


def _risk_sets(db: Results, labels: dict[str, str]) -> list[Entry]:
    groups = {}
    for name in labels:
        risks = db.risk_sets.loc[name]
        kind = _BY_CAUSE if risks["is_by_cause"] else _ALL_CAUSES
        groups[name] = kind if risks["is_in_range"] else _VARIANTS
    texts = distinct_first(list(labels.values()))
    return [
        {"value": name, "text": text, "group": groups[name]}
        for name, text in zip(labels, texts, strict=True)
    ]


def menus(db: Results, controls: Controls) -> dict[str, dict[str, Any]]:
    """Return each control's `heading`, its `entries`, and the `names` that a link may use."""
    found = {}
    for name, heading in HEADINGS.items():
        labels = {value: words["label"] for value, words in controls.options[name].items()}
        if name == "population":
            entries = _populations(db, labels)
        elif name == "risk_set":
            entries = _risk_sets(db, labels)
        else:
            entries = [{"value": key, "text": text, "group": ""} for key, text in labels.items()]
        names = list(controls.names(name).items())
        found[name] = {"heading": heading, "entries": entries, "names": names}
    return found
