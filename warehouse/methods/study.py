"""The study as its methods section reads it, with the references cited so far."""

import tomllib
from pathlib import Path

from lifegap.ingest.errors import joined
from lifegap.report.results import Results

_REFERENCES = tomllib.loads(Path(__file__).with_name("references.toml").read_text("utf-8"))
_MOST_NAMED = 20


class Study:
    def __init__(self, db: Results) -> None:
        self.db = db
        self.cited: list[str] = []

    def cite(self, key: str) -> str:
        """By its key, or as its whole text."""
        text = str(_REFERENCES.get(key, key)).removesuffix(".")
        self.cited += [text] * (text not in self.cited)
        return f"[{self.cited.index(text) + 1}]"

    def publishers(self, kind: str) -> list[str]:
        formats = self.db.files["format"]
        known = _REFERENCES[kind].items()
        return [
            f"{n} {self.cite(text)}"
            for own, (n, text) in known
            if formats.str.startswith(own).any()
        ]

    def holds(self, table: str, condition: str) -> bool:
        return (
            self.db.has(table) and len(self.db.rows(f"from {table} where {condition} limit 1")) > 0
        )


def named(places: list[str]) -> str:
    return joined(places) if len(places) <= _MOST_NAMED else f"{len(places)} populations"
