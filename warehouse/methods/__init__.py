"""A methods section for one study, from the settings and sources that its warehouse records."""

import re
import textwrap
from collections.abc import Iterable, Iterator
from itertools import groupby

import duckdb

from lifegap.methods.parts import PARTS
from lifegap.methods.study import ListItem, Study
from lifegap.report.results import Results


def _wrapped(text: str, bullet: str = "") -> str:
    """Return the text as lines of Markdown, with any markup in it escaped."""
    return textwrap.fill(
        re.sub(r"([<>*`\\]|(?<!\w)_|\](?=\())", r"\\\1", text),
        100,
        initial_indent=bullet,
        subsequent_indent=" " * len(bullet),
        break_long_words=False,
        break_on_hyphens=False,
    )


def _blocks(sentences: Iterable[str]) -> Iterator[str]:
    """Yield a list for each run of list items, and a paragraph for each run of other sentences."""
    for is_list, run in groupby(sentences, lambda sentence: isinstance(sentence, ListItem)):
        if is_list:
            yield "\n".join(_wrapped(item, "- ") for item in run)
        else:
            yield _wrapped(" ".join(run))


def methods_of(connection: duckdb.DuckDBPyConnection) -> str:
    study, blocks = Study(Results(connection)), ["# Methods"]
    for heading, part in PARTS.items():
        if text := list(_blocks(part(study))):
            blocks += [f"## {heading}", *text]
    cited = (f"{n}. {text}.".replace("<", r"\<") for n, text in enumerate(study.cited, start=1))
    return "\n\n".join([*blocks, "## References", "\n".join(cited)])
