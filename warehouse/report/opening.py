"""The report's first screen, and the findings in sentences that a build prints."""

from collections.abc import Iterator
from types import ModuleType

from lifegap.discovery import modules_in_order
from lifegap.report import controls, sections
from lifegap.report.labels import as_footnotes
from lifegap.report.results import Results
from lifegap.report.views import Block, Value, text

_INTERVAL = "(95% interval "


def sections_of(db: Results) -> list[ModuleType]:
    modules = modules_in_order(sections)
    return [module for module in modules if any(db.has(table) for table in module.TABLES)]


def opening(db: Results) -> tuple[list[str], list[str]]:
    """The sections' findings and their footnotes. Only the first says what its brackets hold."""
    modules = [module for module in sections_of(db) if hasattr(module, "finding")]
    said = [text for module in modules for text in module.finding(db)]
    findings, footnotes = as_footnotes(said)
    if any(_INTERVAL in text for text in findings[1:]):
        findings[1:] = [text.replace(_INTERVAL, "(") for text in findings[1:]]
        footnotes.insert(0, "Ranges in brackets are 95% intervals.")
    return findings, footnotes


def _explained_once(finding: str) -> str:
    before, words, after = finding.partition(_INTERVAL)
    return before + words + after.replace(_INTERVAL, "(")


def _where(db: Results) -> Iterator[Block]:
    rows = controls.years(db)
    once = rows[[*rows.filter(regex="^at_"), "year", "countries"]].drop_duplicates()
    yield text(once, "In {place}{among}, in {year}[ ({countries:,.0f} countries)]", name="where")


def first_screen(db: Results) -> Iterator[Block]:
    """Deaths and years, each with its range over the risks. Any other study opens with findings."""
    if not db.has("life_expectancy_lost"):
        findings, footnotes = opening(db)
        findings[:1] = [_explained_once(own) for own in findings[:1]]
        yield from [*findings[:3], *footnotes] or ["This study has no result. Its caveats say why."]
        return
    yield from _where(db)
    if db.has("attributable_death_totals"):
        yield text(
            controls.deaths(db),
            f"{{attributable_deaths:3}} deaths|at ages {db.age_span} were due to obesity "
            "({share_of_deaths:.0%} of all).|[Studies of the risks give {lowest:3} to "
            "{highest:3}.][ Chance allows {wide_lower:3} to {wide_upper:3}.]",
            "answer",
            values=[Value("attributable_deaths", "Deaths", "3", has_limits=True)],
        )
    yield text(
        controls.years(db),
        "{years_lost:.2f} years|of life expectancy at {age} were lost by {who}.|[Studies give "
        "{lowest:.2f} to {highest:.2f}.][ Chance allows {wide_lower:.2f} to {wide_upper:.2f}.]",
        "answer",
        values=[Value("years_lost", "Years", ".2f", has_limits=True)],
    )
    has_range = controls.years(db)["sets"].notna().any()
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
