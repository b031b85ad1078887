"""Every paper's rows, and how they are printed."""

import textwrap
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TextIO

from lifegap.discovery import modules_in_order
from lifegap.messages import Progress
from lifegap.output import counted, printable, write_table
from lifegap.verify import papers
from lifegap.verify.built import build_all
from lifegap.verify.rows import Row

Scorecard = dict[str, list[Row]]

COLUMNS = (
    *("paper", "source", "figure", "printed", "ours"),
    *("difference", "tolerance", "status", "reason", "is_independent"),
)
_COUNTED = {
    "matches": "match",
    "differs": "differ for a stated reason",
    "skipped": "skipped",
    "fails": "fail",
}


def score(data: Path | None, progress: Progress) -> Scorecard:
    modules = modules_in_order(papers)
    with TemporaryDirectory(prefix="lifegap-verify-") as folder:
        needs = [need for module in modules for need in module.NEEDS]
        built = build_all(needs, data, Path(folder), progress)
        return {module.PAPER: list(module.rows(built)) for module in modules}


def records(scorecard: Scorecard) -> Iterator[tuple[Any, ...]]:
    for paper, rows in scorecard.items():
        for row in rows:
            numbers = (row.printed, row.value, row.difference, row.tolerance)
            verdict = (row.status, row.explanation or None, row.is_independent)
            yield (paper, row.source, row.figure, *numbers, *verdict)


def _line(row: Row, footnote: str) -> list[str]:
    def shown(value: float | None, digits: int, sign: str = "") -> str:
        return "" if value is None else f"{value:{sign}z,.{digits}f}"

    digits = row.digits + (row.digits > 0)
    result = "not independent" if row.status == "differs" and not row.is_independent else row.status
    return [
        row.figure,
        shown(row.printed, row.digits),
        shown(row.value, digits),
        shown(row.difference, digits, "+"),
        ""
        if row.tolerance is None
        else f"{round(row.tolerance) if row.tolerance > 100 else row.tolerance:,g}",
        f"{'FAILS' if row.status == 'fails' else result}{footnote}",
    ]


def _write_source(stream: TextIO, source: str, rows: list[Row]) -> None:
    reasons = list(dict.fromkeys(row.explanation for row in rows if row.explanation))
    footnotes = {reason: f" [{number}]" for number, reason in enumerate(reasons, 1)}
    stream.write(f"{source}\n\n")
    if len(reasons) == 1 and all(row.status == "skipped" for row in rows):
        text = printable(f"Skipped: {counted(len(rows), 'figure')}. {reasons[0]}")
        stream.write(textwrap.fill(text, 100) + "\n\n")
        return
    names = ["figure", "paper", "lifegap", "difference", "allowed", "result"]
    lines = [_line(row, footnotes.get(row.explanation, "")) for row in rows]
    write_table(stream, names, lines, text_columns=1)
    for reason, footnote in footnotes.items():
        text = printable(f"{footnote.strip()} {reason}")
        stream.write(textwrap.fill(text, 100, subsequent_indent="    ") + "\n")
    stream.write("\n")


def _by_source(rows: list[Row]) -> dict[str, list[Row]]:
    sources = defaultdict(list)
    for row in rows:
        sources[row.source].append(row)
    return sources


def write_scorecard(stream: TextIO, scorecard: Scorecard) -> None:
    """Write each source's figures and reasons, and last the counts, which stay on the screen."""
    for paper, rows in scorecard.items():
        for source, source_rows in _by_source(rows).items():
            _write_source(stream, f"{paper}: {source}", source_rows)
    counts = [
        [paper, *(sum(row.status == status for row in rows) for status in _COUNTED)]
        for paper, rows in scorecard.items()
    ]
    write_table(stream, ["paper", *_COUNTED.values()], counts)
