"""Checks of a table's titles and headings for cohort tables, and for ages counted at year's end."""

import re
from collections.abc import Iterator
from dataclasses import replace

from lifegap.ingest.errors import quoted
from lifegap.ingest.files.description import Description
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.mistakes import Mistake
from lifegap.ingest.tables.reshaping.layout import Layout
from lifegap.ingest.tables.sheets import sheets_of
from lifegap.ingest.tables.words import is_word, kinds_in

_BASE_YEAR = re.compile(r"\b(\d{4})[- ]based\b", re.IGNORECASE)


def _titles(layout: Layout) -> list[str]:
    return [*layout.titles, *layout.captions, layout.sheet or ""]


def _headings(layout: Layout, key: str) -> list[str]:
    """Return the headings above a key's column or, if it has none, those above the values."""
    positions = [at for name, at in layout.keys.items() if name.startswith(key)]
    return [cell for at in positions or layout.value_columns for cell in layout.top.cells(at)]


def _of_cohorts(layout: Layout) -> Iterator[str]:
    """Yield each text which says that the table follows people born in one year."""
    for title in _titles(layout):
        if kinds_in(title, "cohort", "period_table") == {"cohort"}:
            yield title
    for heading in _headings(layout, "year"):
        if kinds_in(heading, "cohort", "year_of_birth"):
            yield heading
    for position in layout.others:
        heading, labels = layout.top.column_names[position], set(layout.top.values(position))
        # In a period table, the year of birth changes with age.
        if is_word(heading, "cohort", "year_of_birth") and len(labels) == 1:
            yield heading


def _of_ages_reached(layout: Layout) -> Iterator[str]:
    """Yield each text which says that ages are those at the end of the year, and not at death."""
    for text in (*_titles(layout), *_headings(layout, "age")):
        if kinds_in(text, "age_reached"):
            yield text
    for heading in _headings(layout, "age") if "age" in layout.keys else ():
        if kinds_in(heading, "population_at_end"):
            yield heading


def mistakes_in(layout: Layout) -> Iterator[Mistake]:
    """Yield what the captions of a table of deaths or rates show to be unfit for a period table."""
    name = layout.source.name
    if text := next(_of_cohorts(layout), None):
        yield Mistake(
            "cohort_table",
            f"{name} is a cohort table, of people born in one year, since it says {quoted(text)}",
            "Use a period table, which gives the death rates of one calendar year.",
        )
    if text := next(_of_ages_reached(layout), None):
        yield Mistake(
            "age_reached",
            f"{name} says {quoted(text)}, so its people are half a year younger than its ages, "
            "and life expectancy would be nearly half a year too high",
            "Use the publisher's table by exact age, or by age at the last birthday.",
        )


def is_projection(layout: Layout) -> bool:
    return any(kinds_in(title, "projection") for title in _titles(layout))


def base_year(layout: Layout) -> int | None:
    """Return the year in words such as "2022-based", if the file's titles or cover give one."""
    texts = _titles(layout)
    if layout.sheet and isinstance(layout.source, SourceFile):
        cover, *_ = sheets_of(replace(layout.source, sheet=None, description=Description()))
        texts += [cell for row in cover.head for cell in row]
    years = {int(year) for text in texts for year in _BASE_YEAR.findall(text)}
    return years.pop() if len(years) == 1 else None
