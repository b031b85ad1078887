"""A study's `translate`, and HTML's entities, in the cells of a table."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.files.description import Description
from lifegap.ingest.tables.unread import kind_of
from lifegap.ingest.tables.values import MISSING_TEXTS, looks_numeric, trimmed


def _translated(column: pa.Array, is_of_labels: bool, description: Description) -> pa.Array:
    """Return a column's cells, translated as the study says.

    In a column of figures, numbers are left alone, and a missing cell is translated only if its
    translation is a number.
    """
    encoded = column.fill_null("").dictionary_encode()
    cells = [cell.strip() for cell in encoded.dictionary.to_pylist()]
    stated = [cell for cell in cells if cell.lower() not in MISSING_TEXTS]
    is_of_labels = is_of_labels or 2 * sum(map(looks_numeric, stated)) < len(stated)

    def meaning(cell: str) -> str:
        if not is_of_labels and looks_numeric(cell) and any(map(str.isdigit, cell)):
            return cell
        text = description.translated(cell) if cell else description.meanings.get("", "")
        is_gap = cell.lower() in MISSING_TEXTS and not (is_of_labels or looks_numeric(text))
        return cell if is_gap else text

    return pa.array(map(meaning, cells), pa.string()).take(encoded.indices)


def translated_columns(
    columns: Sequence[pa.Array], names: Sequence[str], description: Description
) -> list[pa.Array]:
    found, is_lone = list(columns), None
    if "" in description.meanings and len(columns) > 2:  # a title's row has no empty labels
        is_lone = np.sum([trimmed(one).is_valid().to_numpy(False) for one in columns], axis=0) < 2
    for position, (column, name) in enumerate(zip(columns, names, strict=True)):
        if column.type != pa.string():
            if not (description.translate and kind_of(name)):
                continue
            column = trimmed(column)
        elif not (description.translate or b"&" in bytes(column.buffers()[2] or b"")):
            continue
        found[position] = _translated(column, bool(kind_of(name)), description)
        if is_lone is not None:
            is_kept = is_lone & trimmed(column).is_null().to_numpy(False)
            found[position] = pc.if_else(is_kept, column, found[position])
    return found
