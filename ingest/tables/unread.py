"""Columns that would change what a table means, and so are never passed over in silence."""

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


def kind_of(label: str) -> str | None:
    """Which of those a column's heading names. A lone x is an age only beside a life table."""
    return next((kind for kind in _TAKEN_AS if len(label) > 1 and is_word(label, kind)), None)


def stands_for_all(value: str, kind: str | None) -> bool:
    """Whether a value is its column's total. Among causes, "All cancers" is not."""
    if kind == "cause":
        return is_word(value, "total") or bool(kinds_in(value, "all_causes"))
    return is_total(value)


def unread_places(labels: Mapping[int, str], read: Collection[str]) -> list[int]:
    """Those of the unread `labels` that tell what none of the columns `read` does."""
    told = {name.split("_")[0] for name in read}
    return [place for place, label in labels.items() if kind_of(label) not in (None, *told)]


def unread_warnings(batch: Batch) -> tuple[str, ...]:
    """A warning for each such column of `batch` that is not all totals, or all of one place."""
    warnings = []
    for name, label in batch.labels.items():
        kind, held = str(kind_of(label)), batch.texts(name).drop_null().unique().to_pylist()
        parts = [value for value in held if not stands_for_all(value, kind)]
        if len(parts) > (kind == "region"):
            cause = (
                f"the column {quoted(label)} of {batch.source.name} holds "
                f"{listed(map(quoted, parts), 4)}, but its rows are taken as {_TAKEN_AS[kind]}"
            )
            warnings.append(
                Advice(cause, "Keep only rows of which that is true, or remove the column.")
            )
    return tuple(warnings)
