"""The sentences that open the report, which a build also prints."""

from types import ModuleType

from lifegap.discovery import modules_in_order
from lifegap.report import sections
from lifegap.report.labels import as_footnotes
from lifegap.report.results import Results

_INTERVAL = "(95% interval "


def sections_of(db: Results) -> list[ModuleType]:
    modules = modules_in_order(sections)
    return [module for module in modules if any(db.has(table) for table in module.TABLES)]


def opening(db: Results, modules: list[ModuleType]) -> tuple[list[str], list[str]]:
    """The sections' findings and their footnotes. Only the first says what its brackets hold."""
    said = [text for module in modules if hasattr(module, "finding") for text in module.finding(db)]
    findings, footnotes = as_footnotes(said)
    if any(_INTERVAL in text for text in findings[1:]):
        findings[1:] = [text.replace(_INTERVAL, "(") for text in findings[1:]]
        footnotes.insert(0, "Ranges in brackets are 95% intervals.")
    return findings, footnotes
