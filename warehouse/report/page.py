"""Putting the sections into one HTML file that needs nothing else."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from importlib.resources import files
from pathlib import Path

import duckdb
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from lifegap import shipped
from lifegap.report import opening, wording
from lifegap.report.controls import HEADINGS, Controls
from lifegap.report.payload import packed
from lifegap.report.phrases import BASIS
from lifegap.report.results import Results
from lifegap.report.sections import caveats, sources
from lifegap.report.showing import Choice, Shown, filled
from lifegap.report.views import Block, Fold, View, in_context
from lifegap.results.database import hold_estimates

TITLE = "What high BMI costs in deaths and years of life"
_ASSETS = Path(__file__).parent / "assets"
_SCRIPTS = (
    *("words.js", "choice.js", "views.js", "notes.js", "absence.js", "reasons.js"),
    *("drawing.js", "traces.js", "layout.js", "map.js", "csv.js", "saving.js"),
    *("elements.js", "tables.js", "figures.js", "notices.js", "charts.js"),
    *("address.js", "position.js", "panel.js", "page.js"),
)
# The brief takes the first two of these that there are, and then any other charts.
_BRIEF = ("deaths", "risk_sets", "years_by_age", "fractions", "prevalence_by_age")
_MOST_IN_BRIEF = 16


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    blocks: list[Block]


def _finished(db: Results, blocks: Iterable[Block]) -> Iterator[Block]:
    """Yield the blocks that have something to show, with a source for each chart and table."""
    for block in blocks:
        if isinstance(block, Fold):
            yield replace(block, blocks=list(_finished(db, block.blocks)))
        elif not isinstance(block, View):
            yield block
        elif len(block.rows):
            needs_source = block.is_template and block.keys and not block.source
            yield sources.with_source(db, block) if needs_source else block


def sections(db: Results) -> list[Section]:
    """Return the sections that have something to show."""
    found = []
    for module in opening.sections_of(db):
        caveat, absent = getattr(module, "CAVEAT", ""), getattr(module, "ABSENT", {})
        if blocks := list(_finished(db, in_context(module.blocks(db), [caveat], absent))):
            found.append(Section(module.__name__.rpartition(".")[2], module.TITLE, blocks))
    return found


def views_in(groups: Iterable[Section | Fold]) -> list[View]:
    views = []
    for block in (block for group in groups for block in group.blocks):
        if isinstance(block, Fold):
            views += views_in([block])
        elif isinstance(block, View):
            views.append(block)
    return views


def _brief(db: Results, found: list[Section], choice: Choice) -> list[Section]:
    """Return the figures and caveats for one page, and two short charts for the next."""
    lengths = {view: len(Shown(view, choice).rows) for view in views_in(found)}
    charts = [view for view, length in lengths.items() if view.is_chart and length]
    charts = [view for view in charts if view.kind == "lines" or lengths[view] <= _MOST_IN_BRIEF]
    charts.sort(key=lambda view: (*_BRIEF, view.name).index(view.name))
    figures = [view for view in lengths if view.name in ("total", "life_expectancy")]
    parts = [
        Section("figures", "The figures", [*figures]),
        Section("caveats", "Before you quote this", [*caveats.in_brief(db)]),
        Section("charts", "In more detail", [*charts[:2]]),
    ]
    return [part for part in parts if part.blocks]


def _rests_on(first: Section, choice: Choice) -> str:
    """Return the risks and marks of the opening's answers, said once for them all."""
    answers = [Shown(view, choice) for view in views_in([first]) if view.kind == "answer"]
    marks = {mark for answer in answers for mark in answer.marks}
    said = [filled(BASIS, choice.words), *(mark.meaning for mark in choice.marks if mark in marks)]
    return " ".join(said) if answers else ""


def _built_on(db: Results) -> str | None:
    if not db.has("build_info"):
        return None
    time = db.rows("select built_at from build_info")["built_at"][0]
    return f"{time.day} {time:%B %Y}"


def render(
    connection: duckdb.DuckDBPyConnection, title: str | None = None, is_brief: bool = False
) -> str:
    hold_estimates(connection)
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
    environment.globals |= {"filled": filled, "as_label": wording.shown}
    plotly = files("plotly") / "package_data" / "plotly.min.js"
    return environment.get_template("report.html").render(
        title=title or TITLE,
        is_brief=is_brief,
        first=first,
        sections=found,
        views=views,
        basis=BASIS,
        rests_on=_rests_on(first, choice),
        common=sources.in_common(db),
        words=choice.words,
        show=lambda view: Shown(view, choice),
        controls={name: HEADINGS[name] for name in HEADINGS if len(controls.options[name]) > 1},
        info=db.info,
        built_on=_built_on(db),
        payload=packed(db, views, controls, shipped.COUNTRIES.read_text() if has_map else "{}"),
        style=(_ASSETS / "report.css").read_text("utf-8"),
        scripts=[file.read_text("utf-8") for file in (plotly, *map(_ASSETS.joinpath, _SCRIPTS))],
    )
