"""The report's first screen, and the findings in sentences that a build prints."""

from collections.abc import Iterator
from types import ModuleType

import pandas as pd

from lifegap.discovery import modules_in_order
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


def _answer(db: Results, rows: pd.DataFrame, column: str, style: str, figure: str) -> View:
    """Return a large figure with its interval and its ranges. `figure` has a bar after its unit."""
    limits = f"[ (95% interval {{lower_95:{style}}} to {{upper_95:{style}}})]"
    template = f"{figure}{limits}.|{ranges.template(style)}[ {{why_outside}}]"
    rows = ranges.with_words(db, rows, column)
    return text(rows, template, "answer", values=[db.measures[column]])


def answers(db: Results) -> Iterator[View]:
    """Yield the deaths and the years of life expectancy that high BMI costs."""
    if len(deaths := controls.deaths(db)):
        figure = (
            f"{{attributable_deaths:3}} deaths|at ages {db.age_span}"
            "[, or {share_of_deaths:.1%} of all,] were due to high BMI"
        )
        yield _answer(db, deaths, "attributable_deaths", "3", figure)
    figure = "{years_lost:.2f} years|of life expectancy at {age} were lost by {who}"
    yield _answer(db, controls.years_lost(db), "years_lost", ".2f", figure)


def how_to_read(db: Results) -> View:
    """Return the sentences on what high BMI is under the chosen risks, and on the bars."""
    rows = controls.years_lost(db)
    rows = rows[[*rows.filter(regex="^at_")]].drop_duplicates()
    return text(
        rows,
        "High BMI is a body mass index {high_bmi}, as the optimum of these risks is {optimum}. "
        "Overweight begins at 25, and obesity at 30. "
        + "The dark bar is the 95% interval, which holds only if these risks are right. "
        * bool(db.info.draws)
        + "The paler bars span the studies. Smoking and prior illness make people thin, so a study "
        "that ignores them finds too little risk." * (len(db.risk_sets) > 1),
        name="how_to_read",
    )


def first_screen(db: Results) -> Iterator[Block]:
    """Yield the deaths and years with their ranges or, if there are none, the first findings."""
    if "years_lost" not in db.measures:
        findings, footnotes = opening(db)
        findings[:1] = map(_explained_once, findings[:1])
        yield from [*findings[:3], *footnotes] or ["This study has no result. Its caveats say why."]
        return
    yield from [where(db), *answers(db), how_to_read(db)]
