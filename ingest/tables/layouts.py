"""The layout of a fixed-width file: from IPUMS's DDI, or a program that reads it in SAS or SPSS."""

import re
from pathlib import Path
from xml.etree import ElementTree

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import whole_text, wrong_content
from lifegap.ingest.tables.fixed_width import Field

MAX_LAYOUT_BYTES = 20_000_000
SUFFIXES = (".xml", ".sas", ".sps")

_COMMENT = re.compile(r"/\*.*?\*/|^[ \t]*\*[^;\n]*;?", re.DOTALL | re.MULTILINE)
_STATEMENT = re.compile(
    r"(?:^|(?<=;))[ \t]*input\s([^;]*);|^[ \t]*data\s+list\b.*?/\s+(.*?)\.\s*$",
    re.IGNORECASE | re.DOTALL | re.MULTILINE,
)
_BY_POINTER = r"@\s*(?P<at>\d+)\s+(?P<variable>[A-Z_]\w*)\s+\$?\s*[A-Z]*(?P<width>\d+)\.(?P<d>\d*)"
_BY_RANGE = (
    r"(?P<name>[A-Z_]\w*)\s+\$?\s*(?P<first>\d+)(?:\s*-\s*(?P<last>\d+))?"
    r"(?:\s+\.(?P<sas>\d+)|\s*\(\s*(?:[AFN]\s*,?\s*)?(?P<spss>\d+)?\s*\))?"
)
_FIELD = re.compile(f"{_BY_POINTER}|{_BY_RANGE}", re.IGNORECASE)


def _from_ddi(source: SourceFile, content: bytes) -> list[Field]:
    try:
        root = ElementTree.fromstring(content)
        if root.find(".//{*}fileStrc[@type='hierarchical']") is not None:
            remedy = "Ask IPUMS for a rectangular extract of persons."
            raise InputError(source, "it describes a hierarchical extract", remedy)
        return [
            Field(
                variable.attrib["name"],
                int(location.attrib["StartPos"]),
                int(location.attrib["EndPos"]),
                int(variable.get("dcml") or 0),
                {
                    one.findtext("{*}catValu", ""): one.findtext("{*}labl", "")
                    for one in variable.findall("{*}catgry")
                },
            )
            for variable in root.findall(".//{*}var")
            for location in variable.findall("{*}location")
        ]
    except (ElementTree.ParseError, KeyError, ValueError, LookupError) as error:
        problem = f"this DDI codebook is damaged or cut off ({error})"
        raise InputError(source, problem, "Download it again.") from error


def _field(found: re.Match[str]) -> Field:
    if found["at"]:
        first = int(found["at"])
        return Field(
            found["variable"], first, first + int(found["width"]) - 1, int(found["d"] or 0)
        )
    decimals = int(found["sas"] or found["spss"] or 0)
    return Field(found["name"], int(found["first"]), int(found["last"] or found["first"]), decimals)


def _from_program(source: SourceFile, text: str) -> list[Field]:
    """Return the fields of the longest list in a program, as a comment may also say "input"."""
    bodies = [found[1] or found[2] or "" for found in _STATEMENT.finditer(_COMMENT.sub(" ", text))]
    body = max(bodies, key=lambda body: len(_FIELD.findall(body)), default="")
    if rest := _FIELD.sub("", body).split():
        problem = f"its list of variables has {quoted(rest[0])}, which is no name with positions"
        raise InputError(source, problem, "Read the data with it in SAS or SPSS, and save them.")
    return [_field(found) for found in _FIELD.finditer(body)]


def read_layout(source: SourceFile) -> list[Field]:
    content = source.whole(MAX_LAYOUT_BYTES).getvalue()
    if b"codeBook" in content[:4096]:
        fields = _from_ddi(source, content)
    else:
        fields = _from_program(source, whole_text(source))
    if not fields or not all(0 < column.first <= column.last < 10**9 for column in fields):
        expected = "a layout: a DDI codebook, a SAS INPUT statement or an SPSS DATA LIST"
        raise wrong_content(source, expected, "Use the layout that came with the data.")
    return fields


def layout_beside(finder: FileFinder, source: SourceFile) -> SourceFile | None:
    """Return the layout that shares its name with a .dat file, as IPUMS and NCHS deliver them."""
    name = source.name.lower().removesuffix(".gz")
    if not name.endswith(".dat") or re.match(rb"[^\n]*[\t,;]", source.head(1000)):
        return None

    def found(path: Path) -> list[SourceFile]:
        is_inside = finder.base in path.parents
        return finder.find(
            str(path.relative_to(finder.base) if is_inside else path), source.encoding
        )

    wanted = [name.removesuffix(".dat") + suffix for suffix in SUFFIXES]
    paths = [path for path in sorted(source.path.parent.iterdir()) if path.name.lower() in wanted]
    near = [one for path in [source.path] * bool(source.member) + paths for one in found(path)]
    return next(
        (one for layout_name in wanted for one in near if one.name.lower() == layout_name), None
    )
