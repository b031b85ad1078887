"""Putting the sections into one HTML file that needs nothing else."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from importlib.resources import files
from pathlib import Path

import duckdb
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from lifegap import shipped
from lifegap.ingest.errors import joined
from lifegap.report import brief, opening, wording
from lifegap.report.controls import HEADINGS, Controls
from lifegap.report.payload import packed
from lifegap.report.phrases import BASIS
from lifegap.report.results import Results
from lifegap.report.sections import sources
from lifegap.report.showing import Choice, Shown, filled
from lifegap.report.views import Block, Fold, View, in_context

TITLE = "What high BMI costs in deaths and years of life"
_ASSETS = Path(__file__).parent / "assets"
_SCRIPTS = (
    *("words.js", "choice.js", "views.js", "notes.js", "absence.js", "reasons.js"),
    *("drawing.js", "traces.js", "layout.js", "map.js", "csv.js", "saving.js"),
    *("elements.js", "tables.js", "figures.js", "notices.js", "charts.js"),
    *("address.js", "position.js", "panel.js", "page.js"),
)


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


def _brief(db: Results) -> list[Section]:
    """Return the brief's opening, and those of its sections that have something to show."""
    parts = brief.parts(db)
    found = (Section(name, title, list(_finished(db, held))) for name, title, held in parts)
    return [section for section in found if section.blocks]


def _rests_on(first: Section, choice: Choice, is_short: bool) -> str:
    """Return the risks and marks of the opening's answers, said once for them all."""
    answers = [Shown(view, choice) for view in views_in([first])]
    marks = [mark for mark in choice.marks if any(mark in answer.marks for answer in answers)]
    said = [mark.meaning for mark in marks]
    if is_short and marks:
        said = [f"Rests on {joined(mark.label for mark in marks)}."]
    return " ".join([filled(BASIS, choice.words), *said]) if answers else ""


def _built_on(db: Results) -> str | None:
    if not db.has("build_info"):
        return None
    time = db.rows("select built_at from build_info")["built_at"][0]
    return f"{time.day} {time:%B %Y}"


def render(
    connection: duckdb.DuckDBPyConnection, title: str | None = None, is_brief: bool = False
) -> str:
    db = Results(connection)
    controls = Controls(db)
    choice = controls.choice()
    if is_brief:
        first, *found = _brief(db)
    else:
        first, found = Section("finding", "", list(opening.first_screen(db))), sections(db)
    views = views_in([first, *found])
    shown = {view: Shown(view, choice) for view in views}
    held = {mark for one in shown.values() for mark in one.marks}
    has_map = any(view.kind == "map" for view in views)
    environment = Environment(
        loader=FileSystemLoader(_ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    environment.globals |= {
        "filled": filled,
        "as_label": wording.shown,
        "capitalised": wording.capitalised,
    }
    styles = [_ASSETS / name for name in ("report.css", *["brief.css"] * is_brief)]
    # The brief draws its bars in its tables, and so does without the 4 MB of Plotly.
    library = [] if is_brief else [files("plotly") / "package_data" / "plotly.min.js"]
    scripts = [*library, *(_ASSETS / name for name in (*_SCRIPTS, *["brief.js"] * is_brief))]
    return environment.get_template("report.html").render(
        title=title or TITLE,
        is_brief=is_brief,
        first=first,
        sections=found,
        views=views,
        basis=BASIS,
        rests_on=_rests_on(first, choice, is_short=is_brief),
        common=sources.in_common(db),
        words=choice.words,
        marks=[mark for mark in db.marks if mark in held],
        show=shown.get,
        controls={name: HEADINGS[name] for name in HEADINGS if len(controls.options[name]) > 1},
        info=db.info,
        built_on=_built_on(db),
        payload=packed(db, views, controls, shipped.COUNTRIES.read_text() if has_map else "{}"),
        style="".join(file.read_text("utf-8") for file in styles),
        scripts=[file.read_text("utf-8") for file in scripts],
    )
