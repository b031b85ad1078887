"""Reading a table that ships with lifegap, and listing it among a build's sources."""

from pathlib import Path

import pandas as pd

from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead
from lifegap.load.raw import RawWriter


def read_shipped(raw: RawWriter, path: Path, format: str) -> pd.DataFrame:
    rows = pd.read_csv(path, comment="#")
    raw.record(FileRead(SourceFile(path), format, len(rows)))
    return rows
