"""The query below a CDC WONDER export, which says whose deaths they are."""

import re

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.tables.sheets import Row, Sheet
from lifegap.ingest.tables.values import plain_name

# What a grouping or a filter is about, by its name. Anything else picks out some of the deaths.
_SUBJECTS = {
    "age": r"(.*_)?(ages|age_groups?)",
    "sex": r"gender|sex",
    "year": r"year(/month)?",
    "place": r"(residence_)?(states?|county|(census|hhs)_(regions?|divisions?))",
    "group": r".*(race|hispanic|ethnicity|urbanization).*",
    "setting": r"group_by|show_.*|calculate_.*|rate_options|title|standard_population",
}
_PARAMETER = re.compile(r"([\w /().,-]{2,50}): *(.*)")
RIGHT_QUERY = "Export all causes of death, grouped by Year, Sex and an age group."


def subject_of(name: str) -> str | None:
    plain = plain_name(name)
    return next((own for own, pattern in _SUBJECTS.items() if re.fullmatch(pattern, plain)), None)


def parameters(footer: list[Row]) -> tuple[str, dict[str, str]]:
    """The data set's name, and the filters of the query."""
    column = footer[0][1].index("---")
    lines = [cells[column] for _, cells in footer[1:]]
    found: dict[str, str] = {}
    for line in lines[: lines.index("---") if "---" in lines else None]:
        if pair := _PARAMETER.fullmatch(line):
            found[pair[1]] = pair[2]
        elif found:
            found[next(reversed(found))] += f" {line}"
    dataset = found.pop("Dataset", "")
    return dataset, {name: own for name, own in found.items() if own and own.casefold() != "all"}


def one_year(sheet: Sheet, text: str) -> int:
    years = set(re.findall(r"\b\d{4}\b", text))
    if len(years) != 1 or re.search(r"[A-Za-z]{3}\.?, \d{4}|partial", text):
        cause = f"its deaths are not those of one whole year: {quoted(text)}"
        raise InputError(sheet.source, cause, f"{RIGHT_QUERY} A survey can then set pool_years.")
    return int(years.pop())
