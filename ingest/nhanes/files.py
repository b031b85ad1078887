"""Recognising and reading NHANES's files, as XPT or converted to CSV or Parquet."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import XPT_MAGIC, wrong_content
from lifegap.ingest.nhanes import third
from lifegap.ingest.nhanes.cycles import CYCLES, THIRD, Cycle, cycle_of
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.table import Table, is_table

# A file belongs to the topic whose mark is among its columns.
_TOPIC_MARKS = {"DEMO": "SDDSRVYR", "BMX": "BMXWT", "WHQ": "WHD020", "SMQ": "SMQ020"}
_DOWNLOAD_AGAIN = "Download it again from NCHS."


def _is_xpt(source: SourceFile) -> bool:
    return source.head(len(XPT_MAGIC)) == XPT_MAGIC


def identify(source: SourceFile) -> tuple[str, Cycle] | None:
    """A file's topic and cycle, from its first rows. NHANES III's are adult, exam and extract."""
    if not is_table(source):
        return None
    if not _is_xpt(source) and (kind := third.fixed_width_kind(source)):
        return kind, THIRD
    table = Table(source, ["SEQN", third.MARK, *_TOPIC_MARKS.values()])
    if "SEQN" in table and third.MARK in table:
        return "extract", THIRD
    topics = [topic for topic, mark in _TOPIC_MARKS.items() if mark in table]
    if "SEQN" not in table or len(topics) != 1:
        return None
    cycle = cycle_of(next(table.batches()).numbers("SEQN", can_be_thousands=True)[0])
    return (topics[0], cycle) if cycle else None


def _refuse(source: SourceFile, seqn: pd.Series, is_bad: pd.Series, fault: str) -> None:
    if is_bad.any():
        row = int(is_bad.argmax())
        cause = f"SEQN {seqn.iloc[row]:.0f} {fault}"
        raise InputError(source, cause, _DOWNLOAD_AGAIN, f"row {row + 1}")


def _check_design(source: SourceFile, frame: pd.DataFrame) -> None:
    design = frame.filter(regex="^(WT(MEC|INT|PF)|SDMV|SDP|RIDAGEYR|HSAGEIR)")
    sexes = frame.filter(["RIAGENDR", "HSSEX"])
    is_valid = (design >= 0).all(axis=1) & sexes.isin((1, 2)).all(axis=1)
    fault = "lacks a valid sex, age, weight, stratum or PSU"
    _refuse(source, frame.index.to_series(), ~is_valid, fault)


class NhanesFiles:
    """The NHANES files among `sources`, known by their columns and their respondents' numbers."""

    def __init__(self, location: Path, sources: Sequence[SourceFile]) -> None:
        self.read_files: list[FileRead] = []
        self.location, self._sources = location, sources
        self._found: dict[tuple[str, Cycle], list[SourceFile]] = defaultdict(list)
        for source in sources:
            # A damaged file matters only if it is needed, and then _missing reports it.
            with suppress(InputError):
                if identity := identify(source):
                    self._found[identity].append(source)

    @classmethod
    def at(cls, finder: FileFinder, path: str) -> "NhanesFiles":
        """The files behind a study's path, looked through once in a build."""
        return finder.remembered((cls, path), lambda: cls(finder.locate(path), finder.find(path)))

    def holds(self, topic: str, cycle: Cycle) -> bool:
        """Whether that file is there, if only in name: `read` then says what is wrong with it."""
        return (topic, cycle) in self._found or bool(self._named(cycle.file_name(topic)))

    @property
    def has_third_exam(self) -> bool:
        return ("exam", THIRD) in self._found or ("adult", THIRD) not in self._found

    def _named(self, name: str) -> list[SourceFile]:
        return [s for s in self._sources if s.name.upper().split(".")[0] == name.upper()]

    def _source(self, topic: str, cycle: Cycle, advice: str = "") -> SourceFile:
        if (topic, cycle) not in self._found:
            raise self._missing(topic, cycle, advice)
        # The publisher's own format is preferred to a conversion that lies beside it.
        found = self._found[topic, cycle]
        source, *others = [source for source in found if _is_xpt(source)] or found
        for other in others:
            if other.sha256 != source.sha256:
                cause = (
                    f"it and {other} both hold {topic} for NHANES {cycle.label}, and they differ"
                )
                raise InputError(source, cause, "Keep one of them, or narrow the survey's path.")
        return source

    def read_any(
        self, topic: str, cycle: Cycle, columns: Sequence[str], advice: str = ""
    ) -> pd.DataFrame:
        """Those of `columns` that one topic of one cycle has, whole, indexed by SEQN."""
        source, names = self._source(topic, cycle, advice), ["SEQN", *columns]
        table = Table(source, names)
        batch = table.whole()
        frame = pd.DataFrame(
            {name: batch.numbers(name, can_be_thousands=True) for name in names if name in table}
        )
        self._check(source, frame, topic, cycle)
        self.read_files.append(FileRead(source, f"nhanes_{topic.lower()}", len(frame)))
        return frame.set_index("SEQN")

    def read(
        self, topic: str, cycle: Cycle, columns: Sequence[str], advice: str = ""
    ) -> pd.DataFrame:
        """As `read_any`, with every column needed. `advice` ends the remedy for a lacking file."""
        frame = self.read_any(topic, cycle, columns, advice)
        for column in columns:
            if column not in frame:
                name = f"{cycle.file_name(topic)} of NHANES {cycle.label}"
                cause = f"there is no column {column}, which {name} has"
                raise InputError(self.read_files[-1].source, cause, _DOWNLOAD_AGAIN)
        return frame

    def read_third(self, columns: Sequence[str]) -> pd.DataFrame:
        """Those of `columns` that NHANES III's files have, for every adult, indexed by SEQN."""
        has_extract = ("extract", THIRD) in self._found
        is_official = all((kind, THIRD) in self._found for kind in ("adult", "exam"))
        if has_extract and not is_official:
            return self._read_third("extract", columns)
        adults = self._read_third("adult", list(dict.fromkeys([*columns, "DMPSTAT"])))
        if third.needs_examination(columns):
            exam = self._read_third("exam", columns)
            adults = third.with_examination(adults, exam, self.read_files[-1].source)
        return adults.filter(columns)

    def _read_third(self, kind: str, columns: Sequence[str]) -> pd.DataFrame:
        source = self._source(kind, THIRD)
        frame = third.read_variables(source, kind, columns)
        _check_design(source, frame)
        self.read_files.append(FileRead(source, f"nhanes_iii_{kind}", len(frame)))
        return frame

    def _check(self, source: SourceFile, frame: pd.DataFrame, topic: str, cycle: Cycle) -> None:
        if len(frame) < cycle.published_rows(topic):
            raise InputError(
                source,
                f"it is cut off: it has {len(frame):,} rows, and {cycle.file_name(topic)} of "
                f"NHANES {cycle.label} has {cycle.published_rows(topic):,}",
                f"{_DOWNLOAD_AGAIN} An extract can be read as a plain table of respondents.",
            )
        seqn = frame["SEQN"]
        _refuse(source, seqn, seqn.duplicated(), "is repeated")
        is_foreign = ~seqn.between(cycle.first_seqn, cycle.last_seqn)
        _refuse(source, seqn, is_foreign, f"is not from {cycle.label}")
        _check_design(source, frame.set_index("SEQN"))

    def _missing(self, topic: str, cycle: Cycle, advice: str) -> InputError:
        name = cycle.file_name(topic)
        for source in self._named(name):
            if identity := identify(source):
                cause = f"it holds {identity[0]} for NHANES {identity[1].label}, not {name}"
                return InputError(source, cause, _DOWNLOAD_AGAIN)
            if cycle == THIRD:
                return wrong_content(source, f"NHANES III's {name}.dat", _DOWNLOAD_AGAIN)
            if _is_xpt(source):
                cause = (
                    f"it lacks the rows, or the columns SEQN and {_TOPIC_MARKS[topic]}, of {name}"
                )
                return InputError(source, cause, _DOWNLOAD_AGAIN)
            return wrong_content(source, f"NHANES's {name} as an XPT file", _DOWNLOAD_AGAIN)
        cause = f"there is no {topic} file for NHANES {cycle.label}"
        if cycle != THIRD:
            present = listed(key for key, other in CYCLES.items() if (topic, other) in self._found)
            cause += f" (cycles with one: {present})"
        file = f"{name}.{'dat' if cycle == THIRD else 'xpt'}"
        remedy = f"Download {file} from NCHS into this folder{advice}."
        return InputError(self.location, cause, remedy)
