"""A methods section for one study, from the settings and sources that its warehouse records."""

import re
import textwrap

import duckdb

from lifegap.methods.parts import PARTS
from lifegap.methods.study import Study
from lifegap.report.results import Results


def methods_of(connection: duckdb.DuckDBPyConnection) -> str:
    study, blocks = Study(Results(connection)), ["# Methods"]
    for heading, part in PARTS.items():
        if sentences := list(part(study)):
            text = re.sub(r"([<>*`\\]|(?<!\w)_|\](?=\())", r"\\\1", " ".join(sentences))
            wrapped = textwrap.fill(text, 100, break_long_words=False, break_on_hyphens=False)
            blocks += [f"## {heading}", wrapped]
    cited = (f"{n}. {text}.".replace("<", r"\<") for n, text in enumerate(study.cited, start=1))
    return "\n\n".join([*blocks, "## References", "\n".join(cited)])
