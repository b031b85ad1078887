"""The report's first screen, and the findings in sentences that a build prints."""

from collections.abc import Iterator
from types import ModuleType

import pandas as pd

from lifegap.discovery import modules_in_order
from lifegap.report import controls, phrases, sections
from lifegap.report.marking import as_footnotes
from lifegap.report.results import Results
from lifegap.report.views import Block, text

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


def _where(db: Results) -> Block:
    rows = controls.years_lost(db)
    rows = rows[[*rows.filter(regex="^at_"), "place", "year", "risk_set"]].drop_duplicates()
    counts = "select region as place, year, risk_set, populations as countries from regional_burden"
    template = f"In {phrases.WHERE}, in {{year}}[ ({{countries:,.0f}} countries)]"
    return text(rows.merge(db.rows(counts), how="left"), template, name="where")


def _with_doubts(rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with the doubts to put in words: any range, and an interval that is wider."""
    has_range = rows["risk_sets_in_range"] > 1
    lowest, highest = rows["lowest"].where(has_range), rows["highest"].where(has_range)
    is_wider = ~(rows["upper_95"] - rows["lower_95"] <= highest - lowest)
    lower, upper = rows["lower_95"].where(is_wider), rows["upper_95"].where(is_wider)
    return rows.assign(lowest=lowest, highest=highest, wide_lower=lower, wide_upper=upper)


def first_screen(db: Results) -> Iterator[Block]:
    """Yield the deaths and years with their ranges or, if there are none, the first findings."""
    if "years_lost" not in db.measures:
        findings, footnotes = opening(db)
        findings[:1] = map(_explained_once, findings[:1])
        yield from [*findings[:3], *footnotes] or ["This study has no result. Its caveats say why."]
        return
    yield _where(db)
    if len(deaths := controls.deaths(db)):
        yield text(
            _with_doubts(deaths),
            f"{{attributable_deaths:3}} deaths|at ages {db.age_span} were due to obesity "
            "({share_of_deaths:.0%} of all).|[Studies of the risks give {lowest:3} to "
            "{highest:3}.][ Chance allows {wide_lower:3} to {wide_upper:3}.]",
            "answer",
            values=[db.measures["attributable_deaths"]],
        )
    years = _with_doubts(controls.years_lost(db))
    yield text(
        years,
        "{years_lost:.2f} years|of life expectancy at {age} were lost by {who}.|[Studies give "
        "{lowest:.2f} to {highest:.2f}.][ Chance allows {wide_lower:.2f} to {wide_upper:.2f}.]",
        "answer",
        values=[db.measures["years_lost"]],
    )
    has_range = years["lowest"].notna().any()
    yield (
        (
            "How sure? Each pale bar spans the studies of the risks, often the greater doubt. "
            if has_range
            else "How sure? This rests on one study of the risks, and others would differ. "
        )
        + "The dark bar is a 95% interval: the play of chance, if these risks are right. "
        * bool(db.info.draws)
        + "\u201cObesity\u201d is any body mass index (BMI) above the optimum, overweight included."
    )
