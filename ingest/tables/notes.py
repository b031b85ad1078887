"""The notes below a table: its source, its footnotes and the like."""

import re
from collections.abc import Iterable, Sequence

from lifegap.ingest.tables.values import looks_numeric
from lifegap.ingest.tables.words import is_word

MOST_NOTE_ROWS = 500
_FOOTNOTE_SIGN = re.compile(r"[\u00a9*#\u2020]|[_=-]{3}|\(?\w\)")
_SENTENCE_WORDS = 4


def _opens_notes(cells: Sequence[str], width: int, is_after_gap: bool) -> bool:
    first, is_short = cells[0], len(cells) < width
    word, colon, _ = first.partition(":")
    if is_word(word, "note") and (colon or is_short):
        return True
    is_sentence = len(first.split()) >= _SENTENCE_WORDS
    is_footnote = bool(_FOOTNOTE_SIGN.match(first))
    if len(cells) == 1:
        return not looks_numeric(first) and (is_after_gap or is_sentence or is_footnote)
    return 2 * len(cells) <= width + 1 and (is_footnote or (is_after_gap and is_sentence))


def closing_notes(last_rows: Iterable[Sequence[str]], width: int) -> int:
    """Return how many of a table's `last_rows` are notes.

    The notes run from a row that looks like the start of a note to the end of the table. A row of
    data never looks so, even if it is cut off.
    """
    rows = [[cell.strip() for cell in row if cell.strip()] for row in last_rows]
    start = len(rows)
    for at, cells in reversed(list(enumerate(rows))):
        if cells and _opens_notes(cells, width, is_after_gap=at > 0 and not rows[at - 1]):
            start = at
        elif len(cells) >= width > 2 or any(map(looks_numeric, cells[1:])):
            break
    return len(rows) - start
