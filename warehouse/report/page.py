"""Putting the sections into one HTML file that needs nothing else."""

from dataclasses import dataclass, replace
from importlib.resources import files
from pathlib import Path
from typing import TypeGuard

import duckdb
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from lifegap import shipped
from lifegap.report import opening, wording
from lifegap.report.controls import HEADINGS, Controls
from lifegap.report.payload import packed
from lifegap.report.results import Results
from lifegap.report.sections import caveats, sources
from lifegap.report.sections._main_job import BASIS
from lifegap.report.showing import Choice, Shown, filled
from lifegap.report.views import Block, View
from lifegap.results.marks import LABELS

TITLE = "What obesity costs in deaths and years of life"
_ASSETS = Path(__file__).parent / "assets"
_SCRIPTS = ("views.js", "traces.js", "layout.js", "map.js", "saving.js", "page.js")
# The brief takes the first two of these that there are, and then any other charts.
_BRIEF = ("deaths", "risk_sets", "years_by_age", "fractions", "prevalence_by_age")
_MOST_IN_BRIEF = 16


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    blocks: list[Block]


def _follows(block: Block) -> TypeGuard[View]:
    return isinstance(block, View) and block.is_template and bool(block.keys)


def sections(db: Results) -> list[Section]:
    """Those that have something to show."""
    found = []
    for module in opening.sections_of(db):
        blocks = [
            replace(own, source=own.source or sources.in_brief(db, own)) if _follows(own) else own
            for own in module.blocks(db)
            if not isinstance(own, View) or len(own.rows)
        ]
        found.append(Section(module.__name__.rpartition(".")[2], module.TITLE, blocks))
    return [section for section in found if section.blocks]


def views_in(found: list[Section]) -> list[View]:
    return [own for section in found for own in section.blocks if isinstance(own, View)]


def _brief(db: Results, found: list[Section], choice: Choice) -> list[Section]:
    """The figures and caveats on one page, and on the next two charts that are short enough."""
    shown = {own: len(Shown(own, choice).rows) for own in views_in(found)}
    charts = [own for own, rows in shown.items() if own.is_chart and rows]
    charts = [own for own in charts if own.kind == "lines" or shown[own] <= _MOST_IN_BRIEF]
    charts.sort(key=lambda own: (*_BRIEF, own.name).index(own.name))
    figures = [own for own in shown if own.name in ("total", "life_expectancy")]
    parts = [
        Section("figures", "The figures", [*figures]),
        Section("caveats", "Before you quote this", [*caveats.in_brief(db)]),
        Section("charts", "In more detail", [*charts[:2]]),
    ]
    return [part for part in parts if part.blocks]


def _rests_on(first: Section, choice: Choice) -> str:
    """The answers' risks and labels, said once for them all."""
    answers = [Shown(own, choice) for own in views_in([first]) if own.kind == "answer"]
    marks = "".join(mark for own in answers for mark in own.rows["marks"])
    said = [filled(BASIS, choice.words), *(own.text for own in LABELS if own.mark in marks)]
    return " ".join(said) if answers else ""


def _built_on(db: Results) -> str | None:
    if not db.has("build_info"):
        return None
    time = db.rows("select built_at from build_info")["built_at"][0]
    return f"{time.day} {time:%B %Y}"


def render(
    connection: duckdb.DuckDBPyConnection, title: str | None = None, is_brief: bool = False
) -> str:
    db = Results(connection)
    controls, found = Controls(db), sections(db)
    choice = controls.choice()
    found = _brief(db, found, choice) if is_brief else found
    first = Section("finding", "", list(opening.first_screen(db)))
    views = views_in([first, *found])
    has_map = any(view.kind == "map" for view in views)
    environment = Environment(
        loader=FileSystemLoader(_ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.globals |= {"filled": filled, "shown": wording.shown}
    plotly = files("plotly") / "package_data" / "plotly.min.js"
    return environment.get_template("report.html").render(
        title=title or TITLE,
        is_brief=is_brief,
        first=first,
        sections=found,
        views=views,
        basis=BASIS,
        rests_on=_rests_on(first, choice),
        show=lambda view: Shown(view, choice),
        controls={name: own for name, own in HEADINGS.items() if len(controls.options[name]) > 1},
        info=db.info,
        built_on=_built_on(db),
        payload=packed(views, controls, shipped.COUNTRIES.read_text() if has_map else "{}"),
        style=(_ASSETS / "report.css").read_text("utf-8"),
        scripts=[own.read_text("utf-8") for own in (plotly, *map(_ASSETS.joinpath, _SCRIPTS))],
    )
