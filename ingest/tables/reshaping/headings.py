"""What a heading, a title or a label says: of a figure, a sex, a year, an age or a BMI."""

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
# Of two in one text the first is meant: a "mortality rate (qx)" is a probability.
_FIRST = ("death_probability", "death_rate", "life_expectancy")
_DATED = {"population_at_start", "population_at_end"}
_PER = re.compile(r"@ (?:(1000|10000|100000)|(1|10|100) 000|mil|mille)\b|\u2030|promille")


@dataclass(frozen=True)
class Heading:
    """`rest` is what it says besides its figure and its facets, unless that is "Total"."""

    text: str
    figure: str | None = None
    naming: Naming = Naming.WORD
    facets: Mapping[str, str] = field(default_factory=dict)
    rest: str = ""


def per_how_many(text: str) -> int | None:
    """The 1,000 of "per 1,000"."""
    found = _PER.search(replaced(folded(text), {"per": "@"}))
    return found and int(found[1] or int(found[2] or 1) * 1000)


def figure_in(text: str, shape: Shape) -> str | None:
    """The one figure that a text names."""
    found = kinds_in(text, *shape.figures, "other_figure")
    if "other_figure" in found:
        return None
    if first := next((name for name in _FIRST if name in found), None):
        return first
    if "deaths" in found and per_how_many(text):
        return "death_rate"
    dated, found = found & _DATED, found - _DATED
    found = dated if dated and found <= {"population"} else found
    return found.pop() if len(found) == 1 else None


def sex_in(text: str) -> str | None:
    """The one sex that a text names, or `all`."""
    found = kinds_in(text, *SEXES, "both_sexes")
    sexes = found.intersection(SEXES)
    return sexes.pop() if len(sexes) == 1 else "all" if found else None


def is_label(key: str, cell: str, hints: Hints) -> bool:
    """Whether a cell is a value of that key. Those of most keys are free text."""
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
    return next((sex for sex, own in hints.codes.items() if word in map(plain_name, own)), None)


def naming_of(cell: str, shape: Shape, hints: Hints) -> tuple[str, Naming] | None:
    """The column that a heading is by its very name."""
    plain = plain_name(cell)
    for name, own in hints.columns.items():
        if plain_name(own) == plain:
            return name, Naming.STUDY
    if plain in (*shape.keys, *shape.figures):
        return plain, Naming.OWN_NAME
    return (shape.aliases[plain], Naming.ALIAS) if plain in shape.aliases else None


def heading_of(cell: str, free: Collection[str], shape: Shape, hints: Hints) -> Heading:
    """What one cell says. Only the `free` keys, which have no column, are sought in it."""
    named = naming_of(cell, shape, hints)
    is_named = named and named[0] in shape.figures
    figure, naming = named if named and is_named else (figure_in(cell, shape), Naming.WORD)
    if is_named and naming != Naming.STUDY:
        return Heading(cell, figure, naming)
    facets, text = {}, replaced(cell, dict.fromkeys((*shape.figures, "other_figure"), "\0"))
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
    rest = "" if is_plain and not kinds_in(cell, "other_figure") else cell
    return Heading(cell, figure, naming, facets, rest)


def stacked(headings: Sequence[Heading]) -> Heading:
    """What a column's headings say together, from the top one down. The lowest has the say."""
    named = next((own for own in reversed(headings) if own.figure), Heading(""))
    return replace(
        named,
        text=" / ".join(own.text for own in headings),
        facets={key: value for own in headings for key, value in own.facets.items()},
        rest=" ".join(filter(None, (own.rest for own in headings))),
    )


def chosen(headings: Mapping[int, Heading], shape: Shape) -> tuple[dict[int, Heading], list[str]]:
    """For each figure that is wanted, and each sex and so on, the surest heading; and the ties."""
    namings: dict[str, Naming] = {}
    for own in sorted(headings.values(), key=lambda own: own.naming):
        namings.setdefault(own.figure or "", own.naming)
    wanted = {"", *shape.pick(namings)}
    rivals: dict[object, list[tuple[tuple[Naming, bool], int]]] = {}
    for place, own in headings.items():
        figure = own.figure or ""
        if figure in wanted and (own.naming == Naming.STUDY or namings[figure] != Naming.STUDY):
            ranked = (own.naming, bool(own.rest)), place
            rivals.setdefault((figure, *sorted(own.facets.items())), []).append(ranked)
    best, ties = {}, []
    for ranks in rivals.values():
        places = [place for rank, place in ranks if rank == min(ranks)[0]]
        best[places[0]] = headings[places[0]]
        if len(places) > 1:
            names = listed((quoted(headings[place].text) for place in places), 6)
            ties.append(f"{names} could each be its {best[places[0]].figure or 'figure'}")
    return best, ties
