"""Looking up the words of words.toml in a table's labels and headings."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path

_LETTERS = str.maketrans({"ø": "o", "æ": "ae", "ð": "d", "þ": "th"})
# As in "2. Female", "001 1 year" and "Y50-54:From 50 to 54 years".
_CODE_BEFORE_LABEL = re.compile(r"^\s*([^:]{1,30}:|[(\[]?\d[\d+-]*[)\].=_\s]+)")


def unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_LETTERS)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


@lru_cache(maxsize=10_000)
def folded(text: str) -> str:
    """Return the words of a text in lower case, without accents, joined by single spaces."""
    return " ".join(re.findall(r"[^\W_]+|[%\u2030]", unaccented(text)))


def _read_words() -> dict[str, set[str]]:
    words: dict[str, set[str]] = defaultdict(set)
    for language in tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8")).values():
        for kind, phrases in language.items():
            words[kind].update(map(folded, phrases))
    words["region"] |= words["country"]
    return words


WORDS = _read_words()


def readings(label: str) -> tuple[str, str]:
    """Return two readings of a label: as it stands, and without any code before it."""
    return label, _CODE_BEFORE_LABEL.sub("", label)


def is_word(label: str, *kinds: str) -> bool:
    """Return whether the whole label is a word of one of those kinds."""
    return any(folded(reading) in WORDS[kind] for reading in readings(label) for kind in kinds)


@cache
def _phrases(kinds: tuple[str, ...]) -> tuple[re.Pattern[str], dict[str, str]]:
    """Return a pattern that finds the longest phrase first, and the kind of each phrase."""
    kind_of = {phrase: kind for kind in reversed(kinds) for phrase in WORDS[kind]}
    patterns = [
        r"(?<!\d)" * phrase[0].isdigit() + phrase.replace(" ", r"[\W_]+")
        for phrase in sorted(kind_of, key=len, reverse=True)
    ]
    return re.compile(rf"(?<![a-z])(?:{'|'.join(patterns) or '(?!)'})(?![a-z])"), kind_of


def kinds_in(text: str, *kinds: str) -> set[str]:
    """Return those of `kinds` that have a word in the text."""
    pattern, kind_of = _phrases(kinds)
    return {kind_of[folded(found)] for found in pattern.findall(unaccented(text))}


def replaced(text: str, signs: Mapping[str, str]) -> str:
    """Return the text without accents, with each word of a kind replaced by that kind's sign."""
    pattern, kind_of = _phrases(tuple(signs))
    return pattern.sub(lambda found: signs[kind_of[folded(found[0])]], unaccented(text))


def is_total(label: str) -> bool:
    """Return whether a label is one such as "Total", "All ages" or "Alder i alt"."""
    words = folded(readings(label)[1]).split()
    ends = [" ".join(part) for count in (1, 2) for part in (words[:count], words[-count:])]
    return is_word(label, "total", "both_sexes") or any(
        len(end) > 2 and end in WORDS["total"] for end in ends
    )
