"""Recognising and reading NHANES's files, as XPT or converted to CSV or Parquet."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Self

import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import XPT_MAGIC, wrong_content
from lifegap.ingest.nhanes import third, variables
from lifegap.ingest.nhanes.cycles import CYCLES, THIRD, Cycle, cycle_of
from lifegap.ingest.nhanes.labels import with_codes
from lifegap.ingest.reading import FileRead
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.table import Table, is_table

# A file belongs to the topic whose column it has.
_TOPIC_COLUMNS = {"DEMO": "SDDSRVYR", "BMX": "BMXWT", "WHQ": "WHD020", "SMQ": "SMQ020"}
_DOWNLOAD_AGAIN = "Download it again from NCHS."


def _is_xpt(source: SourceFile) -> bool:
    return source.head(len(XPT_MAGIC)) == XPT_MAGIC


def identify(source: SourceFile) -> tuple[str, Cycle] | None:
    """Return a file's topic and cycle. The topics of NHANES III are adult, exam and extract."""
    if not is_table(source):
        return None
    if not _is_xpt(source) and (kind := third.fixed_width_kind(source)):
        return kind, THIRD
    table = Table(source, ["SEQN", third.IDENTIFYING_COLUMN, *_TOPIC_COLUMNS.values()])
    if "SEQN" in table and third.IDENTIFYING_COLUMN in table:
        return "extract", THIRD
    topics = [topic for topic, column in _TOPIC_COLUMNS.items() if column in table]
    if "SEQN" not in table or len(topics) != 1:
        return None
    cycle = cycle_of(next(table.batches()).numbers("SEQN", can_be_thousands=True)[0])
    return (topics[0], cycle) if cycle else None


def _parse(source: SourceFile, topic: str, cycle: Cycle, columns: Collection[str]) -> Batch:
    """Return a whole file, or refuse one that is cut off or repeats a respondent."""
    batch = Table(source, ["SEQN", *sorted(columns)], layout=third.layout_of(topic)).whole()
    seqn = pd.Index(batch.required("SEQN", can_be_thousands=True))
    if cycle == THIRD:
        least = 0 if topic == "exam" else third.ADULTS
        whole = f"NHANES III has {least:,} adults"
    else:
        least = cycle.published_rows(topic)
        whole = f"{cycle.file_name(topic)} of NHANES {cycle.label} has {least:,}"
    if len(batch) < least:
        remedy = f"{_DOWNLOAD_AGAIN} A part can be read as a plain table of respondents."
        raise InputError(source, f"it is cut off: it has {len(batch):,} rows, and {whole}", remedy)
    batch.refuse(seqn.duplicated(), "SEQN", "is repeated", _DOWNLOAD_AGAIN)
    if cycle != THIRD:
        is_foreign = (seqn < cycle.first_seqn) | (seqn > cycle.last_seqn)
        batch.refuse(is_foreign, "SEQN", f"is not from {cycle.label}", _DOWNLOAD_AGAIN)
    return batch if cycle == THIRD else with_codes(batch)


def _numbers(batch: Batch, cycle: Cycle, columns: Collection[str]) -> pd.DataFrame:
    frame = pd.DataFrame(index=pd.Index(batch.numbers("SEQN", can_be_thousands=True), name="SEQN"))
    for name in (name for name in columns if name in batch.columns):
        is_large = cycle != THIRD or name.startswith("WT")
        frame[name] = batch.numbers(name, third.MISSING.get(name, ()), can_be_thousands=is_large)
    design = frame.filter(regex="^(WT(MEC|INT|PF)|SDMV|SDP|RIDAGEYR|HSAGEIR)")
    sexes = frame.filter(["RIAGENDR", "HSSEX"])
    is_valid = (design >= 0).all(axis=1) & sexes.isin((1, 2)).all(axis=1)
    fault = "lacks a valid sex, age, weight, stratum or PSU"
    batch.refuse(~is_valid.to_numpy(bool), "SEQN", fault, _DOWNLOAD_AGAIN)
    return frame


class NhanesFiles:
    """The NHANES files among `sources`, known by their columns and their respondents' numbers.

    All who share a `finder` share one parsing of each file.
    """

    def __init__(
        self, location: Path, sources: Sequence[SourceFile], finder: FileFinder | None = None
    ) -> None:
        self.read_files: list[FileRead] = []
        self.location, self._sources = location, sources
        self._remembered = (finder or FileFinder(location)).remembered
        self._found: dict[tuple[str, Cycle], list[SourceFile]] = defaultdict(list)
        for source in sources:
            # A damaged file matters only if it is needed, and then _missing reports it.
            with suppress(InputError):
                if identity := self._remembered((identify, source), partial(identify, source)):
                    self._found[identity].append(source)

    @classmethod
    def at(cls, finder: FileFinder, path: str, encoding: str | None = None) -> Self:
        return cls(finder.locate(path), finder.find(path, encoding), finder)

    def holds(self, topic: str, cycle: Cycle) -> bool:
        """Return whether a file is there, if only by name. `read` reports a damaged one."""
        return (topic, cycle) in self._found or bool(self._named(cycle.file_name(topic)))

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
                problem = (
                    f"it and {other} both hold {topic} for NHANES {cycle.label}, and they differ"
                )
                raise InputError(source, problem, "Keep one of them, or narrow the survey's path.")
        return source

    def read_any(
        self, topic: str, cycle: Cycle, columns: Collection[str], advice: str = ""
    ) -> pd.DataFrame:
        """Return those of `columns` that one topic of one cycle has, indexed by SEQN."""
        source = self._source(topic, cycle, advice)
        # Only the usual variables are kept, and any other from the time that it is asked for.
        kept = self._remembered((variables.of_topic, source), partial(variables.of_topic, topic))
        kept.update(columns)
        parse = partial(_parse, source, topic, cycle, kept)
        batch = self._remembered((_parse, source, frozenset(kept)), parse)
        kind = f"iii_{topic}" if cycle == THIRD else topic.lower()
        self.read_files.append(FileRead(source, f"nhanes_{kind}", len(batch)))
        return _numbers(batch, cycle, columns)

    def read(
        self, topic: str, cycle: Cycle, columns: Collection[str], advice: str = ""
    ) -> pd.DataFrame:
        """Return what `read_any` does, but refuse a lacking column. `advice` ends the remedy."""
        frame = self.read_any(topic, cycle, columns, advice)
        for column in columns:
            if column not in frame:
                name = f"{cycle.file_name(topic)} of NHANES {cycle.label}"
                problem = f"there is no column {column}, which {name} has"
                raise InputError(self.read_files[-1].source, problem, _DOWNLOAD_AGAIN)
        return frame

    def read_third(self, columns: Collection[str]) -> pd.DataFrame:
        """Return those of `columns` that NHANES III has, for every adult, indexed by SEQN."""
        is_official = all((kind, THIRD) in self._found for kind in ("adult", "exam"))
        if ("extract", THIRD) in self._found and not is_official:
            return self.read_any("extract", THIRD, columns)
        adults = self.read_any("adult", THIRD, [*columns, "DMPSTAT"])
        examined = third.EXAMINED & set(columns)
        # Self-reports can do without exam.dat, and so without its flag of pregnancy.
        if examined - {"MAPF12R"} or (examined and is_official):
            exam = self.read_any("exam", THIRD, columns)
            if lost := len(adults.index[adults["DMPSTAT"] > 1].difference(exam.index)):
                problem = f"it is cut off: it lacks {lost:,} adults who were examined"
                raise InputError(self.read_files[-1].source, problem, _DOWNLOAD_AGAIN)
            adults = adults.join(exam)
        return adults.filter(columns)

    def _missing(self, topic: str, cycle: Cycle, advice: str) -> InputError:
        name = cycle.file_name(topic)
        for source in self._named(name):
            if identity := identify(source):
                problem = f"it holds {identity[0]} for NHANES {identity[1].label}, not {name}"
                return InputError(source, problem, _DOWNLOAD_AGAIN)
            if cycle == THIRD:
                return wrong_content(source, f"NHANES III's {name}.dat", _DOWNLOAD_AGAIN)
            if _is_xpt(source):
                problem = (
                    f"it lacks the rows, or the columns SEQN and {_TOPIC_COLUMNS[topic]}, of {name}"
                )
                return InputError(source, problem, _DOWNLOAD_AGAIN)
            return wrong_content(source, f"NHANES's {name} as an XPT file", _DOWNLOAD_AGAIN)
        problem = f"there is no {topic} file for NHANES {cycle.label}"
        if cycle != THIRD:
            present = listed(key for key, other in CYCLES.items() if (topic, other) in self._found)
            problem += f" (cycles with one: {present})"
        file = f"{name}.{'dat' if cycle == THIRD else 'xpt'}"
        remedy = f"Download {file} from NCHS into this folder{advice}."
        return InputError(self.location, problem, remedy)
