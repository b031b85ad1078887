"""Putting the sections into one HTML file that needs nothing else."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

import duckdb
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from lifegap.discovery import modules_in_order
from lifegap.report import sections
from lifegap.report.blocks import Block
from lifegap.report.results import Results

_ASSETS = Path(__file__).parent / "assets"


@dataclass(frozen=True)
class Section:
    name: str
    title: str
    findings: list[str]
    blocks: list[Block]


def write_sections(db: Results) -> list[Section]:
    written = [
        Section(
            module.__name__.rpartition(".")[2],
            module.TITLE,
            list(module.finding(db)) if hasattr(module, "finding") else [],
            list(module.blocks(db)),
        )
        for module in modules_in_order(sections)
        if any(db.has(table) for table in module.TABLES)
    ]
    return [section for section in written if section.blocks]


def render_sections(db: Results, written: list[Section]) -> str:
    environment = Environment(
        loader=FileSystemLoader(_ASSETS),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["kind"] = lambda block: type(block).__name__
    scripts = [files("plotly") / "package_data" / "plotly.min.js"]
    scripts += [_ASSETS / name for name in ("traces.js", "layout.js", "page.js")]
    return environment.get_template("report.html").render(
        sections=written,
        info=db.info,
        style=(_ASSETS / "report.css").read_text("utf-8"),
        scripts=[script.read_text("utf-8") for script in scripts],
    )


def render(connection: duckdb.DuckDBPyConnection) -> str:
    db = Results(connection)
    return render_sections(db, write_sections(db))
