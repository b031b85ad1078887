"""Telling what each file in a folder is."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from lifegap.ingest.causes import plain as causes
from lifegap.ingest.causes.files import has_causes
from lifegap.ingest.errors import InputError
from lifegap.ingest.files.finder import FileFinder, walk
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import not_data
from lifegap.ingest.linked_deaths.reader import first_id
from lifegap.ingest.mortality import files, plain
from lifegap.ingest.mortality.plain import PlainTable
from lifegap.ingest.mortality.series import TableOptions
from lifegap.ingest.nhanes.files import identify
from lifegap.ingest.published import ncd_risc, risks, share_tables
from lifegap.ingest.respondents.codebook import FAMILIES
from lifegap.ingest.tables.age_ranges import label_range
from lifegap.ingest.tables.layouts import SUFFIXES
from lifegap.ingest.tables.reshaping.columns import holds
from lifegap.ingest.tables.reshaping.finding import layouts_of
from lifegap.ingest.tables.reshaping.shape import NO_HINTS
from lifegap.ingest.tables.table import Table, is_table
from lifegap.ingest.tables.values import looks_numeric
from lifegap.load.describing import drafted
from lifegap.messages import Progress

ADD_A_SURVEY = "Put a survey in it, or download one with `lifegap fetch nhanes`."
_NOT_DATA = (".toml", ".duckdb", ".wal", ".md", ".pdf", ".r", ".py", ".do", *SUFFIXES)
_SIZES = (*FAMILIES["height_cm"], *FAMILIES["weight_kg"])


@dataclass
class Folder:
    finder: FileFinder
    kinds: dict[str, list[SourceFile]] = field(default_factory=lambda: defaultdict(list))
    passed_over: dict[str, str] = field(default_factory=dict)  # why, by path

    def path(self, source: SourceFile) -> str:
        return source.location.relative_to(self.finder.base).as_posix()

    def common_path(self, sources: Sequence[SourceFile]) -> str:
        """Return the deepest folder or archive that holds all of `sources`."""
        first, *others = (PurePosixPath(self.path(source)) for source in sources)
        return next(str(up) for up in first.parents if all(up in path.parents for path in others))


def _kind_by_bmi_class(source: SourceFile) -> str | None:
    """Return risk_set or bmi_table for a table by class of BMI, and None for any other."""
    for kind, shape in (("risk_set", risks.SHAPE), ("bmi_table", share_tables.SHAPE)):
        for layout in layouts_of(source, shape, NO_HINTS):
            classes = layout.top.values(layout.keys["bmi"]) if "bmi" in layout.keys else []
            has_classes = "bmi" not in layout.keys or holds("bmi", classes, NO_HINTS)
            if has_classes and (layout.statistics or kind == "bmi_table"):
                return kind
    return None


def _has_bmi_of_people(table: Table) -> bool:
    """Return whether the column bmi holds numbers. In a table of figures, it holds classes."""
    if "bmi" not in table or table.format not in ("csv", "excel"):
        return False
    cells = next(table.select({"bmi": "bmi"}).batches()).texts("bmi").drop_null()[:50].to_pylist()
    return 2 * sum(map(looks_numeric, cells)) > len(cells)


def _has_deaths_by_cause(source: SourceFile) -> bool:
    layouts = layouts_of(source, causes.SHAPE, NO_HINTS)
    return any(layout.statistics and "age" in layout.stated_keys for layout in layouts)


def _may_be_life_table(finder: FileFinder, source: SourceFile) -> bool:
    """Return whether a table that we cannot read has a column of ages that rise from birth."""
    draft = drafted(finder, source, plain.SHAPE, NO_HINTS)
    if not (draft and "age" in draft.roles) or draft.block.may_be_people:
        return False
    ranges = filter(None, map(label_range, draft.block.table.values(draft.roles.index("age"))))
    starts = list(dict.fromkeys(start for start, _ in ranges))
    return bool(starts) and starts == sorted(starts) and starts[0] == 0 and 50 <= starts[-1] <= 120


def _kind(finder: FileFinder, source: SourceFile) -> str | None:
    if first_id(source):
        return "linked"
    if identify(source):
        return "nhanes"
    if has_causes(source):
        return "causes"
    found = files.recognised(finder, source, TableOptions())
    if not isinstance(found, PlainTable | None) or (found and len(found.counts) == 2):
        return "mortality"
    if not is_table(source):
        return None
    if ncd_risc.recognise(source):
        return "ncd_risc"
    table = Table(source, ["sex", "population", "bmi", *_SIZES])
    if any(name in table for name in _SIZES) or _has_bmi_of_people(table):
        return "respondents"
    if kind := _kind_by_bmi_class(source):
        return kind
    if "bmi" not in table and _has_deaths_by_cause(source):
        return "causes"
    if "population" in table and "sex" not in table and not (found and found.has_sexes):
        return "standard"
    if "bmi" in table:
        return "respondents"
    if found and found.counts:
        return "counts"
    return "mortality" if _may_be_life_table(finder, source) else "respondents"


def _settle_counts(folder: Folder) -> None:
    """Treat tables of deaths and tables of population as mortality, if the folder has both."""
    sources = folder.kinds["counts"]
    found = [files.recognised(folder.finder, source, TableOptions()) for source in sources]
    if files.without_strays(found):
        folder.kinds["mortality"] += sources
        return
    why = "it has deaths or people by age, but death rates need a table of each"
    folder.passed_over |= {folder.path(source): why for source in sources}


def sort_files(finder: FileFinder, progress: Progress) -> Folder:
    if not any(walk(finder.base)):
        raise InputError(
            finder.base, "it is empty, so it has no files that a study could use", ADD_A_SURVEY
        )
    folder, sources = Folder(finder), finder.find(".")
    for done, source in enumerate(sources):
        progress("Looking at the files", source.name, done / len(sources))
        if source.location.suffix.lower() in _NOT_DATA:
            continue
        try:
            if kind := _kind(finder, source):
                folder.kinds[kind].append(source)
            else:
                folder.passed_over[folder.path(source)] = not_data(source) or "not needed"
        except InputError as error:
            folder.passed_over[folder.path(source)] = error.cause
    _settle_counts(folder)
    return folder
