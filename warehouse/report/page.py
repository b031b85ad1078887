"""Putting the sections into one HTML file that needs nothing else."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

import duckdb
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from lifegap.report.blocks import Block
from lifegap.report.opening import opening, sections_of
from lifegap.report.results import Results

_ASSETS = Path(__file__).parent / "assets"
_SCRIPTS = ("traces.js", "layout.js", "page.js")


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    blocks: list[Block]


def _built_on(db: Results) -> str | None:
    if not db.has("build_info"):
        return None
    time = db.rows("select built_at from build_info")["built_at"][0]
    return f"{time.day} {time:%B %Y}"


def render(connection: duckdb.DuckDBPyConnection) -> str:
    db = Results(connection)
    modules = sections_of(db)
    findings, footnotes = opening(db, modules)
    written = [
        Section(module.__name__.rpartition(".")[2], module.TITLE, list(module.blocks(db)))
        for module in modules
    ]
    environment = Environment(
        loader=FileSystemLoader(_ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    plotly = files("plotly") / "package_data" / "plotly.min.js"
    return environment.get_template("report.html").render(
        sections=[section for section in written if section.blocks],
        findings=findings,
        footnotes=footnotes,
        info=db.info,
        built_on=_built_on(db),
        style=(_ASSETS / "report.css").read_text("utf-8"),
        scripts=[own.read_text("utf-8") for own in (plotly, *map(_ASSETS.joinpath, _SCRIPTS))],
    )
