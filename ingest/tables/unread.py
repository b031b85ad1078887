"""Columns that would change what a table means, and so are never silently ignored."""

from collections.abc import Collection, Mapping

from lifegap.ingest.errors import Advice, listed, quoted
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.words import is_total, is_word, kinds_in

# What each kind of column would tell, and how its rows are taken without it.
_TAKEN_AS = {
    "sex": "those of both sexes",
    "age": "those of every age",
    "region": "those of one population",
    "cause": "those of all causes of death",
}


def kind_of(column_name: str) -> str | None:
    """Return the kind of column that a heading names. A lone x is an age only in a life table."""
    return next(
        (kind for kind in _TAKEN_AS if len(column_name) > 1 and is_word(column_name, kind)), None
    )


def stands_for_all(value: str, kind: str | None) -> bool:
    """Return whether a value is its column's total. Among causes, "All cancers" is not one."""
    if kind == "cause":
        return is_word(value, "total") or bool(kinds_in(value, "all_causes"))
    return is_total(value)


def unread_positions(column_names: Mapping[int, str], read: Collection[str]) -> list[int]:
    """Return the positions of the unread columns whose kind no column in `read` has."""
    read_kinds = {name.split("_")[0] for name in read}
    return [
        position
        for position, column_name in column_names.items()
        if kind_of(column_name) not in (None, *read_kinds)
    ]


def unread_warnings(batch: Batch) -> tuple[str, ...]:
    """Return a warning for each column that holds more than totals, or more than one place."""
    warnings = []
    for name, column_name in batch.column_names.items():
        kind, held = str(kind_of(column_name)), batch.texts(name).drop_null().unique().to_pylist()
        parts = [value for value in held if not stands_for_all(value, kind)]
        if len(parts) > (kind == "region"):
            problem = (
                f"the column {quoted(column_name)} of {batch.source.name} holds "
                f"{listed(map(quoted, parts), 4)}, but its rows are taken as {_TAKEN_AS[kind]}"
            )
            warnings.append(
                Advice(problem, "Keep only rows of which that is true, or remove the column.")
            )
    return tuple(warnings)
