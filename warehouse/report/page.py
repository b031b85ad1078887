"""Putting the sections into one HTML file that needs nothing else."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

import duckdb
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from lifegap.discovery import modules_in_order
from lifegap.report import sections
from lifegap.report.blocks import Block
from lifegap.report.labels import as_footnotes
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


def _opening(written: list[Section]) -> tuple[list[str], list[str]]:
    """The sections' findings and their footnotes. Only the first says what its brackets hold."""
    findings, footnotes = as_footnotes([text for own in written for text in own.findings])
    words = "(95% interval "
    if any(words in text for text in findings[1:]):
        findings[1:] = [text.replace(words, "(") for text in findings[1:]]
        footnotes.insert(0, "Ranges in brackets are 95% intervals.")
    return findings, footnotes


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
    findings, footnotes = _opening(written)
    built_at = db.rows("from build_info")["built_at"][0] if db.has("build_info") else None
    return environment.get_template("report.html").render(
        sections=written,
        findings=findings,
        footnotes=footnotes,
        info=db.info,
        built_on=built_at and f"{built_at.day} {built_at:%B %Y}",
        style=(_ASSETS / "report.css").read_text("utf-8"),
        scripts=[script.read_text("utf-8") for script in scripts],
    )


def render(connection: duckdb.DuckDBPyConnection) -> str:
    db = Results(connection)
    return render_sections(db, write_sections(db))
