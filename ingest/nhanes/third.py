"""NHANES III (1988-94): NCHS's adult.dat and exam.dat, or a table made from them."""

import re

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import head_text
from lifegap.ingest.respondents.presets import shipped_preset
from lifegap.ingest.tables.fixed_width import Field

PRESET = shipped_preset("nhanes_iii")
ADULTS = 20_050
(IDENTIFYING_COLUMN,) = PRESET.columns["stratum"]

# The first and last position of each variable. A variable that both files have is read from adult.
_POSITIONS = {
    "adult": {
        "SEQN": (1, 5),
        "DMPSTAT": (11, 11),
        "DMARETHN": (12, 12),
        "DMARACER": (13, 13),
        "HSSEX": (15, 15),
        "HSAGEIR": (18, 19),
        "HSAITMOR": (21, 24),
        "SDPPSU6": (43, 43),
        "SDPSTRA6": (44, 45),
        "WTPFQX6": (52, 60),
        "WTPFEX6": (61, 69),
        "WTPFHX6": (70, 78),
        "HFA8R": (1256, 1257),
        "HAM5S": (1948, 1950),
        "HAM6S": (1951, 1953),
        "HAM9S": (1958, 1960),
        "HAM10S": (1961, 1963),
        "HAR1": (2281, 2281),
        "HAR3": (2285, 2285),
    },
    "exam": {
        "SEQN": (1, 5),
        "BMPWT": (1508, 1513),
        "BMPBMI": (1524, 1527),
        "BMPHT": (1528, 1532),
        "MAPF12R": (5151, 5151),
    },
}
EXAMINED = _POSITIONS["exam"].keys() - {"SEQN"}
# A field full of 8s is a blank, and one full of 9s is "don't know". An age of 88 is neither.
MISSING = {
    name: [digit * (last - first + 1) for digit in "89"]
    for positions in _POSITIONS.values()
    for name, (first, last) in positions.items()
    if name.startswith(("BMP", "HA", "HF", "MAP", "HSAIT"))
}
_LINE_START = re.compile(r"[ \d]{4}\d[ \d]{5}[1-3][1-4]..[12]")
# The youth and laboratory files start as these do, but their lines are shorter.
_SHORTEST_LINES = {"exam": 5151, "adult": 2281}


def fixed_width_kind(source: SourceFile) -> str | None:
    """Return "adult" or "exam" for those fixed-width files of NCHS's, and otherwise None."""
    lines = head_text(source).split("\n")
    longest = max(map(len, lines))
    if not _LINE_START.match(lines[0]) or longest < _POSITIONS["exam"]["BMPHT"][1]:
        return None
    named = [kind for kind in _POSITIONS if source.name.lower().startswith(kind)]
    fitting = [kind for kind, shortest in _SHORTEST_LINES.items() if longest >= shortest]
    return next(iter(named or fitting), None)


def layout_of(kind: str | None) -> list[Field]:
    """Return the fields of "adult" or "exam", and no fields for any other kind of file."""
    return [Field(name, *positions) for name, positions in _POSITIONS.get(kind or "", {}).items()]
