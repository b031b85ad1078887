"""Recognising and reading NHANES's files, as XPT or converted to CSV or Parquet."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.ingest.files import FileRead, SourceFile
from lifegap.ingest.nhanes_cycles import CYCLES, Cycle, cycle_of
from lifegap.ingest.tables import Table, is_table
from lifegap.ingest.text import XPT_MAGIC, wrong_content
from lifegap.ingest.xpt import read_xpt

# A file belongs to the topic whose mark is among its columns.
_TOPIC_MARKS = {"DEMO": "SDDSRVYR", "BMX": "BMXWT", "WHQ": "WHD020", "SMQ": "SMQ020"}
_DOWNLOAD_AGAIN = "Download it again from NCHS."


def _is_xpt(source: SourceFile) -> bool:
    return source.head(len(XPT_MAGIC)) == XPT_MAGIC


def _read(source: SourceFile, columns: Sequence[str], first_only: bool = False) -> pd.DataFrame:
    """Those of `columns` that the file has."""
    if _is_xpt(source):
        return read_xpt(source, columns, row_limit=int(first_only))
    if not is_table(source):
        return pd.DataFrame()
    table = Table(source, [name.lower() for name in columns])
    present = [name for name in columns if name.lower() in table]
    if "SEQN" not in present:
        return pd.DataFrame()
    batch = next(table.batches()) if first_only else table.whole()
    return pd.DataFrame(
        {name: batch.numbers(name.lower(), can_be_thousands=True) for name in present}
    )


def _identify(source: SourceFile) -> tuple[str, Cycle] | None:
    first = _read(source, ["SEQN", *_TOPIC_MARKS.values()], first_only=True)
    topics = [topic for topic, mark in _TOPIC_MARKS.items() if mark in first]
    if "SEQN" not in first or first.empty or len(topics) != 1:
        return None
    cycle = cycle_of(first["SEQN"].iloc[0])
    return (topics[0], cycle) if cycle else None


class NhanesFiles:
    """The NHANES files among `sources`, known by their columns and their respondents' numbers."""

    def __init__(self, location: Path, sources: Sequence[SourceFile]) -> None:
        self.read_files: list[FileRead] = []
        self._location, self._sources = location, sources
        self._found: dict[tuple[str, Cycle], list[SourceFile]] = defaultdict(list)
        for source in sources:
            # A damaged file matters only if it is needed, and then _missing reports it.
            with suppress(InputError):
                if identity := _identify(source):
                    self._found[identity].append(source)

    def read(self, topic: str, cycle: Cycle, columns: Sequence[str]) -> pd.DataFrame:
        """One topic of one cycle, whole, indexed by SEQN."""
        if (topic, cycle) not in self._found:
            raise self._missing(topic, cycle)
        # The publisher's own format is preferred to a conversion that lies beside it.
        found = self._found[topic, cycle]
        source, *others = [source for source in found if _is_xpt(source)] or found
        for other in others:
            if other.sha256 != source.sha256:
                cause = (
                    f"it and {other} both hold {topic} for NHANES {cycle.label}, and they differ"
                )
                raise InputError(source, cause, "Keep one of them, or narrow the survey's path.")
        frame = _read(source, ["SEQN", *columns])
        self._check(source, frame, topic, cycle, columns)
        self.read_files.append(FileRead(source, f"nhanes_{topic.lower()}", len(frame)))
        return frame.set_index("SEQN")

    def _check(
        self,
        source: SourceFile,
        frame: pd.DataFrame,
        topic: str,
        cycle: Cycle,
        columns: Sequence[str],
    ) -> None:
        name = f"{cycle.file_name(topic)} of NHANES {cycle.label}"
        for column in columns:
            if column not in frame or not pd.api.types.is_numeric_dtype(frame[column]):
                cause = f"there is no numeric column {column}, which {name} has"
                raise InputError(source, cause, _DOWNLOAD_AGAIN)
        if len(frame) < cycle.published_rows(topic):
            raise InputError(
                source,
                f"it is cut off: it has {len(frame):,} rows, and {name} has "
                f"{cycle.published_rows(topic):,}",
                f"{_DOWNLOAD_AGAIN} An extract can be read as a plain table of respondents.",
            )
        seqn = frame["SEQN"]
        faults = {
            "is repeated": seqn.duplicated(),
            f"is not from {cycle.label}": ~seqn.between(cycle.first_seqn, cycle.last_seqn),
        }
        if topic == "DEMO":
            design = frame.filter(regex="^(WT|SDMV|RIAGENDR|RIDAGEYR)")
            is_valid = (design >= 0).all(axis=1) & frame["RIAGENDR"].isin((1, 2))
            faults["lacks a valid sex, age, weight, stratum or PSU"] = ~is_valid
        for fault, is_bad in faults.items():
            if is_bad.any():
                row = int(is_bad.argmax())
                cause = f"SEQN {seqn.iloc[row]:.0f} {fault}"
                raise InputError(source, cause, _DOWNLOAD_AGAIN, f"row {row + 1}")

    def _missing(self, topic: str, cycle: Cycle) -> InputError:
        name = cycle.file_name(topic)
        for source in self._sources:
            if source.location.name.upper().split(".")[0] != name:
                continue
            if identity := _identify(source):
                cause = f"it holds {identity[0]} for NHANES {identity[1].label}, not {name}"
                return InputError(source, cause, _DOWNLOAD_AGAIN)
            if _is_xpt(source):
                cause = (
                    f"it lacks the rows, or the columns SEQN and {_TOPIC_MARKS[topic]}, of {name}"
                )
                return InputError(source, cause, _DOWNLOAD_AGAIN)
            return wrong_content(source, f"NHANES's {name} as an XPT file", _DOWNLOAD_AGAIN)
        remedy = f"Download {name}.xpt from NCHS into this folder"
        if topic != "DEMO":
            other = "measured" if topic == "WHQ" else "self_reported"
            remedy += f', or do without it by setting bmi_measure = "{other}"'
        present = listed(key for key, other in CYCLES.items() if (topic, other) in self._found)
        cause = f"there is no {topic} file for NHANES {cycle.label} (cycles with one: {present})"
        return InputError(self._location, cause, f"{remedy}.")
