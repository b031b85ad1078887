"""The report's first screen, and the findings in sentences that a build prints."""

from collections.abc import Iterator
from types import ModuleType

import pandas as pd

from lifegap.discovery import modules_in_order
from lifegap.ingest.errors import joined
from lifegap.report import controls, phrases, ranges, sections
from lifegap.report.marking import as_footnotes
from lifegap.report.results import Results
from lifegap.report.views import Block, View, text

_INTERVAL = "(95% interval "


def sections_of(db: Results) -> list[ModuleType]:
    modules = modules_in_order(sections)
    return [module for module in modules if any(db.has(table) for table in module.TABLES)]


def opening(db: Results) -> tuple[list[str], list[str]]:
    """Return the sections' findings and footnotes. Only the first says what its brackets hold."""
    modules = [module for module in sections_of(db) if hasattr(module, "finding")]
    said = [text for module in modules for text in module.finding(db)]
    findings, footnotes = as_footnotes(said, db.marks)
    if any(_INTERVAL in text for text in findings[1:]):
        findings[1:] = [text.replace(_INTERVAL, "(") for text in findings[1:]]
        footnotes.insert(0, "Ranges in brackets are 95% intervals.")
    return findings, footnotes


def _explained_once(finding: str) -> str:
    before, words, after = finding.partition(_INTERVAL)
    return before + words + after.replace(_INTERVAL, "(")


def where(db: Results) -> View:
    rows = controls.years_lost(db)
    rows = rows[[*rows.filter(regex="^at_"), "place", "year", "risk_set"]].drop_duplicates()
    counts = "select region as place, year, risk_set, populations as countries from regional_burden"
    template = f"In {phrases.WHERE}, in {{year}}[ ({{countries:,.0f}} countries)]"
    return text(rows.merge(db.rows(counts), how="left"), template, name="where")


def _deaths(db: Results, rows: pd.DataFrame) -> View:
    return text(
        ranges.with_words(db, rows, "attributable_deaths"),
        f"{{attributable_deaths:3}} deaths|at ages {db.age_span} were due to high BMI"
        "[ (95% interval {lower_95:3} to {upper_95:3})][, or {share_of_deaths:.1%} of all].|"
        + ranges.template("3"),
        "answer",
        values=[db.measures["attributable_deaths"]],
    )


def _years(db: Results, deaths: pd.DataFrame) -> View:
    """Return the years that each sex loses. Only a choice's first figure names the studies."""
    rows = controls.years_lost(db)
    choices = list(rows.filter(regex="^at_"))
    is_repeat = rows.duplicated(choices)
    if len(deaths):
        shared = deaths.columns.intersection(choices)
        counted = deaths[shared].drop_duplicates().assign(has_deaths=True)
        is_repeat |= rows[shared].merge(counted, how="left")["has_deaths"].notna()
    return text(
        ranges.with_words(db, rows, "years_lost", is_repeat),
        "{years_lost:.2f} years|of life expectancy at {age} were lost by {who}"
        "[ ({lower_95:.2f} to {upper_95:.2f})].|" + ranges.template(".2f"),
        "answer",
        values=[db.measures["years_lost"]],
    )


def _how_to_read(db: Results) -> View:
    """Return the sentences on what high BMI is under the chosen risks, and on the bars."""
    rows = controls.years_lost(db)
    has_rivals = bool((rows["lowest"] < rows["highest"]).any())
    has_controlled = bool((rows["controlled_lowest"] < rows["controlled_highest"]).any())
    rows = rows[[*rows.filter(regex="^at_")]].drop_duplicates()
    bars = [
        *["the interval (navy)"] * bool(db.info.draws),
        *["such studies (blue)"] * has_controlled,
        *["all studies (grey)"] * has_rivals,
    ]
    return text(
        rows,
        "The optimal body mass index is {optimum}, so high BMI is {high_bmi}."
        + f" Bars span {joined(bars)}." * bool(bars),
        name="how_to_read",
    )


def first_screen(db: Results) -> Iterator[Block]:
    """Yield the deaths and years with their ranges or, if there are none, the first findings."""
    if "years_lost" not in db.measures:
        findings, footnotes = opening(db)
        findings[:1] = map(_explained_once, findings[:1])
        yield from [*findings[:3], *footnotes] or ["This study has no result. Its caveats say why."]
        return
    yield where(db)
    if len(deaths := controls.deaths(db)):
        yield _deaths(db, deaths)
    yield from [_years(db, deaths), _how_to_read(db)]
