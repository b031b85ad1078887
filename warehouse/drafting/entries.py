"""The entries of a study that is being drafted, and their text in TOML."""

import textwrap
from dataclasses import dataclass, field

from lifegap.ingest.errors import InputError
from lifegap.load.describing import DraftedError, instructions
from lifegap.output import printable, toml_value


def comment(text: str) -> list[str]:
    lines = textwrap.wrap(printable(text), 98, break_long_words=False, break_on_hyphens=False)
    return [f"# {line}" for line in lines]


@dataclass(eq=False)
class Entry:
    """One [[section]] of a drafted study.

    `doubts` say what the files could not tell, and `options` are keys offered in comments.
    """

    section: str
    about: str
    keys: dict[str, object]
    doubts: list[str] = field(default_factory=list)
    options: dict[str, object] = field(default_factory=dict)
    is_used: bool = True
    other_half: dict[str, object] = field(default_factory=dict)  # the keys of a second entry

    @property
    def name(self) -> str:
        return f"{self.section} {self.keys.get('id', self.keys['path'])}"

    def set_aside(self, why: str) -> None:
        self.is_used = False
        self.doubts.insert(0, f"Left out: {why}")

    def refuse(self, error: InputError, why: str = "") -> None:
        """Set the entry aside, with any keys that the refusal drafts."""
        why = why or f"{error.cause}. {error.remedy}"
        if isinstance(error, DraftedError) and error.draft.entries:
            first, *others = error.draft.entries
            self.keys |= first
            self.other_half = self.keys | others[0] if others else {}
            why = f"{error.cause}. Check the keys drafted below. {instructions(error.draft)}"
        self.set_aside(why.strip())

    def text(self) -> str:
        body = [f"[[{self.section}]]", *(f"{k} = {toml_value(v)}" for k, v in self.keys.items())]
        if self.other_half:
            body += [body[0], *(f"{k} = {toml_value(v)}" for k, v in self.other_half.items())]
        lines = comment(self.about)
        lines += [line for doubt in self.doubts for line in comment(f"TODO: {doubt}")]
        lines += body if self.is_used else [f"# {line}" for line in body]
        lines += [f"# {key} = {toml_value(value)}" for key, value in self.options.items()]
        return "\n".join(lines) + "\n"
