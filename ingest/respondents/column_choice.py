"""Finding the columns that a study or a preset names among those that a file has."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from lifegap.ingest.respondents.codebook import FAMILIES, PLAIN_COLUMNS, WAYS
from lifegap.ingest.tables.values import plain_name

_PAIRS = (("height_ft", "height_in"), ("weight_st", "weight_lb"))
_NAME_THE_COLUMNS = (
    'Name the survey\'s own columns in the study, as in columns = { age = "alder" }.'
)


def spellings(name: str) -> list[str]:
    """Return the spellings under which a name is sought. R puts an X before one such as _BMI5."""
    plain = plain_name(name)
    return [plain, f"x{plain}"] if plain.startswith("_") else [plain]


def _in_natural_order(column_name: str) -> list[object]:
    return [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", column_name)]


class ColumnFinder:
    """Finds columns among a file's column names, by name or by pattern."""

    def __init__(self, column_names: Sequence[str]) -> None:
        self._by_plain = {
            plain_name(column_name): column_name for column_name in reversed(column_names)
        }

    def matching(self, pattern: str) -> list[str]:
        """Return the column of that name, or else all that fit it as a pattern with * or ?."""
        for spelling in spellings(pattern):
            if spelling in self._by_plain:
                return [self._by_plain[spelling]]
        if not set(pattern) & set("*?["):
            return []
        wanted = re.sub(r"(?<=\d)_(?=\d\])", "-", plain_name(pattern))  # [0-9] keeps its dash
        found = [plain for plain in self._by_plain if fnmatchcase(plain, wanted)]
        return [self._by_plain[plain] for plain in sorted(found, key=_in_natural_order)]

    def first(self, names: Sequence[str]) -> list[str]:
        """Return the columns that match the first of `names` that has any match."""
        return next(filter(None, map(self.matching, names)), [])


@dataclass(frozen=True)
class Choice:
    columns: dict[str, str]  # the file's name for each plain one
    lacking: list[tuple[str, str]]  # a column that is needed, and the remedy
    ambiguous: dict[str, list[str]]


def _unused_ways(columns: Mapping[str, str]) -> set[str]:
    unused = set()
    for quantity, ways in WAYS.items():
        way = next((way for way in ways if way.keys() <= columns.keys()), {})
        unused |= set(FAMILIES[quantity]) - way.keys()
    return unused


def choose_columns(
    finder: ColumnFinder,
    named: Mapping[str, Sequence[str]],
    optional: Collection[str] = (),
    *,
    takes_plain_names: bool,
    needs_sex: bool = True,
) -> Choice:
    """Return the `named` columns and, if it `takes_plain_names`, the others with plain names."""
    found = {name: matches for name, names in named.items() if (matches := finder.first(names))}
    lacking = [
        (names[0], f'Give its name in the study, as in columns = {{ {name} = "..." }}.')
        for name, names in named.items()
        if names and name not in found and name not in optional
    ]
    if takes_plain_names:
        taken = {matches[0] for matches in found.values()}
        settled = {name for family in FAMILIES.values() if found.keys() & family for name in family}
        settled -= {small for large, small in _PAIRS if large in found}
        for name in PLAIN_COLUMNS:
            matches = [] if name in named or name in settled else finder.matching(name)
            if matches and matches[0] not in taken:
                found[name] = matches
    for large, small in _PAIRS:
        if named.get(large) and small not in found:
            lacking.append((small, f"{large} counts whole units, and {small} the rest."))
    unused = _unused_ways({name: matches[0] for name, matches in found.items()})
    columns = {name: matches[0] for name, matches in found.items() if name not in unused}
    has = {quantity: bool(columns.keys() & family) for quantity, family in FAMILIES.items()}
    if needs_sex and "sex" not in columns:
        lacking.append(
            ("sex", f'{_NAME_THE_COLUMNS} If all are of one sex, a survey may say sex = "female".')
        )
    if not has["age"]:
        lacking.append(((named.get("age") or ["age"])[0], _NAME_THE_COLUMNS))
    if "bmi" not in columns and not (has["height_cm"] and has["weight_kg"]):
        remedy = "Give bmi, or both height_cm and weight_kg (or height_m, height_in, weight_lb). "
        lacking.append(((named.get("bmi") or ["bmi"])[0], remedy + _NAME_THE_COLUMNS))
    return Choice(
        columns, lacking, {name: matches for name, matches in found.items() if len(matches) > 1}
    )


def assumptions(columns: Collection[str]) -> list[str]:
    """Return warnings of what is assumed where a design column is absent, or only misnamed."""
    weights = "it has no survey_weight, so everyone counts equally."
    design = {
        (False, False): "it has no stratum or psu, so it is taken as unstratified and unclustered.",
        (False, True): "it has no stratum, so it is taken as one stratum.",
        (True, False): "it has no psu, so it is taken as unclustered.",
    }.get(("stratum" in columns, "psu" in columns))
    return [weights] * ("survey_weight" not in columns) + ([design] if design else [])
