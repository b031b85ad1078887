"""What a heading, a title or a label says of a statistic, a sex, a year, an age or a BMI."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from lifegap.ingest.errors import listed, quoted
from lifegap.ingest.tables.age_ranges import is_no_age, label_range
from lifegap.ingest.tables.bmi_classes import is_bmi_class
from lifegap.ingest.tables.periods import PERIOD, period_of
from lifegap.ingest.tables.reshaping.shape import Hints, Naming, Shape
from lifegap.ingest.tables.values import plain_name
from lifegap.ingest.tables.vocabulary import SEXES, sex_or_all
from lifegap.ingest.tables.words import folded, is_total, is_word, kinds_in, replaced

# The keys whose values may stand in a heading, a title or a row of their own.
FACETS = ("sex", "year", "age", "bmi")
# If a text names two of these, the first is meant: a "mortality rate (qx)" is a probability.
_FIRST = ("death_probability", "death_rate", "life_expectancy")
_DATED = {"population_at_start", "population_at_end"}
_YEARS_LIVED = re.compile(r"\bL[ (]*[xX]\b")  # only its capital tells Lx from the survivors, lx
_PER = re.compile(r"@ (?:(1000|10000|100000)|(1|10|100) 000|mil|mille)\b|\u2030|promille")


@dataclass(frozen=True)
class Heading:
    """What a heading says. `rest` is its text if that has more than a statistic and facets."""

    text: str
    statistic: str | None = None
    naming: Naming = Naming.WORD
    facets: Mapping[str, str] = field(default_factory=dict)
    rest: str = ""


def per_how_many(text: str) -> int | None:
    """Return the denominator that a text names, such as 1000 for "per 1,000"."""
    found = _PER.search(replaced(folded(text), {"per": "@"}))
    return found and int(found[1] or int(found[2] or 1) * 1000)


def statistic_in(text: str, shape: Shape) -> str | None:
    """Return the statistic that a text names, if it names exactly one."""
    found = kinds_in(_YEARS_LIVED.sub("lived", text), *shape.statistics, "other_statistic")
    if "other_statistic" in found:
        return None
    if first := next((name for name in _FIRST if name in found), None):
        return first
    if "deaths" in found and per_how_many(text):
        return "death_rate"
    dated, found = found & _DATED, found - _DATED
    found = dated if dated and found <= {"population"} else found
    return found.pop() if len(found) == 1 else None


def sex_in(text: str) -> str | None:
    """Return the one sex that a text names, or `all`."""
    found = kinds_in(text, *SEXES, "both_sexes")
    sexes = found.intersection(SEXES)
    return sexes.pop() if len(sexes) == 1 else "all" if found else None


def is_label(key: str, cell: str, hints: Hints) -> bool:
    """Return whether a cell can be a value of that key. Most keys take any text."""
    match key:
        case "sex":
            return bool(_coded_sex(cell, hints) or sex_or_all(cell))
        case "age":
            return bool(label_range(cell)) or is_no_age(cell)
        case "year":
            return bool(period_of(cell))
        case "bmi":
            return is_bmi_class(cell) or is_total(cell)
    return True


def _coded_sex(cell: str, hints: Hints) -> str | None:
    word = plain_name(cell)
    return next((sex for sex, codes in hints.codes.items() if word in map(plain_name, codes)), None)


def naming_of(cell: str, shape: Shape, hints: Hints) -> tuple[str, Naming] | None:
    """Return the key or statistic whose exact name a heading has, and where that name is from."""
    plain = plain_name(cell)
    for name, column in hints.columns.items():
        if plain_name(column) == plain:
            return name, Naming.STUDY
    if plain in (*shape.keys, *shape.statistics):
        return plain, Naming.PLAIN_NAME
    return (shape.aliases[plain], Naming.ALIAS) if plain in shape.aliases else None


def heading_of(cell: str, free: Collection[str], shape: Shape, hints: Hints) -> Heading:
    """Return what one cell of a header says. Only the `free` keys, with no column, are sought."""
    named = naming_of(cell, shape, hints)
    is_named = named and named[0] in shape.statistics
    statistic, naming = named if named and is_named else (statistic_in(cell, shape), Naming.WORD)
    if is_named and naming != Naming.STUDY:
        return Heading(cell, statistic, naming)
    facets, text = {}, replaced(cell, dict.fromkeys((*shape.statistics, "other_statistic"), "\0"))
    if "year" in free and (period := period_of(text)):
        facets["year"], text = "-".join(map(str, dict.fromkeys(period))), PERIOD.sub("", text)
    if "sex" in free and (sex := _coded_sex(cell, hints) or sex_in(text)):
        facets["sex"], text = sex, replaced(text, dict.fromkeys((*SEXES, "both_sexes"), ""))
        text = "" if _coded_sex(cell, hints) else text
    text = text.replace("\0", "").strip(" ,:;_")
    if "age" in free and label_range(text):
        facets["age"], text = text, ""
    elif "bmi" in free and is_bmi_class(text):
        facets["bmi"], text = text, ""
    is_plain = is_total(text) or is_word(text, "value") or not folded(text)
    rest = "" if is_plain and not kinds_in(cell, "other_statistic") else cell
    return Heading(cell, statistic, naming, facets, rest)


def stacked(headings: Sequence[Heading]) -> Heading:
    """Return a column's headings, given from the top down, as one. A lower heading overrules."""
    named = next((heading for heading in reversed(headings) if heading.statistic), Heading(""))
    return replace(
        named,
        text=" / ".join(heading.text for heading in headings),
        facets={key: value for heading in headings for key, value in heading.facets.items()},
        rest=" ".join(filter(None, (heading.rest for heading in headings))),
    )


def chosen(headings: Mapping[int, Heading], shape: Shape) -> tuple[dict[int, Heading], list[str]]:
    """Return the best heading for each wanted statistic and set of facets, and any ties."""
    namings: dict[str, Naming] = {}
    for heading in sorted(headings.values(), key=lambda heading: heading.naming):
        namings.setdefault(heading.statistic or "", heading.naming)
    wanted = {"", *shape.pick(namings)}
    rivals: dict[object, list[tuple[tuple[Naming, bool], int]]] = {}
    for position, heading in headings.items():
        statistic = heading.statistic or ""
        if statistic in wanted and (
            heading.naming == Naming.STUDY or namings[statistic] != Naming.STUDY
        ):
            ranked = (heading.naming, bool(heading.rest)), position
            rivals.setdefault((statistic, *sorted(heading.facets.items())), []).append(ranked)
    best, ties = {}, []
    for ranks in rivals.values():
        positions = [position for rank, position in ranks if rank == min(ranks)[0]]
        best[positions[0]] = headings[positions[0]]
        if len(positions) > 1:
            names = listed((quoted(headings[position].text) for position in positions), 6)
            ties.append(f"{names} could each be its {best[positions[0]].statistic or 'figure'}")
    return best, ties
