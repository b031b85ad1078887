"""The study as its methods section reads it, with the references cited so far."""

import tomllib
from pathlib import Path

from lifegap.ingest.errors import joined
from lifegap.report.results import Results

_REFERENCES = tomllib.loads(Path(__file__).with_name("references.toml").read_text("utf-8"))
_MOST_NAMED = 20


class ListItem(str):
    """A sentence that is printed as an item of a list, and not run into a paragraph."""


class Study:
    def __init__(self, db: Results) -> None:
        self.db = db
        self.cited: list[str] = []

    def cite(self, key: str) -> str:
        """Return the number in brackets of a reference, given by its key or as its whole text."""
        text = str(_REFERENCES.get(key, key)).removesuffix(".")
        self.cited += [text] * (text not in self.cited)
        return f"[{self.cited.index(text) + 1}]"

    def publishers(self, kind: str) -> list[str]:
        """Return the name and citation of each known publisher whose files the study read."""
        formats = self.db.files["format"]
        known = _REFERENCES[kind].items()
        return [
            f"{name} {self.cite(reference)}"
            for prefix, (name, reference) in known
            if formats.str.startswith(prefix).any()
        ]

    def rests_on(self, mark: str) -> bool:
        """Return whether any of the study's estimates for BMI has this mark."""
        has_mark = f"list_contains(string_split(marks, ','), '{mark}')"
        return self.db.has("estimates", f"factor = 'bmi' and {has_mark}")


def named(places: list[str]) -> str:
    return joined(places) if len(places) <= _MOST_NAMED else f"{len(places)} populations"
