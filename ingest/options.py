"""The kinds of value that readers' options take, in a study or in a preset."""

import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from lifegap.ingest.errors import listed, suggestion
from lifegap.ingest.files.description import SKIPPED
from lifegap.ingest.mistakes import known_check
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.values import MISSING_TEXTS, plain_name

T = TypeVar("T")
S = TypeVar("S", bound=Source)


def as_list(value: object) -> object:
    return value if isinstance(value, list) else [value]


def as_code(value: object) -> object:
    """Return a code as the text that a cell would hold."""
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.15g}" if isinstance(value, int | float) else value


def once_each(values: list[T]) -> list[T]:
    for value in values:
        if values.count(value) > 1:
            raise ValueError(f"{value} is given twice. Give it once")
    return values


def _encoding(name: str) -> str:
    try:
        "".encode(name)
    except (LookupError, ValueError) as error:
        raise ValueError(
            f'\'{name}\' is not a known encoding. Give one such as "windows-1250" or "shift_jis"'
        ) from error
    return name


def _settled(text: str) -> str:
    if "?" in text.split():
        raise ValueError("it still has a ? of the draft. Put the meaning in its place")
    return text


def _header(names: list[str]) -> list[str]:
    if names and set(names) == {SKIPPED}:
        raise ValueError("it skips every column. Name those that are to be read")
    return names


# In TOML, a key at the end of an entry belongs to the last heading, such as [survey.columns].
_MISPLACED = "If you meant it for the whole entry, move it above the heading that it is under. "


def keys_among(known: Sequence[str]) -> AfterValidator:
    def check(mapping: dict[str, Any]) -> dict[str, Any]:
        for key in mapping:
            if key not in known:
                hint = suggestion(key, known) or _MISPLACED
                raise ValueError(f"'{key}' is not a known key. {hint}Use: {listed(known)}")
        return mapping

    return AfterValidator(check)


Text = Annotated[str, Field(min_length=1, pattern=r"^[^\x00-\x1f]*$")]
# Accents are composed, as they are in the names that tables give.
Name = Annotated[Text, AfterValidator(lambda name: unicodedata.normalize("NFC", name))]
OneOrMore = Annotated[list[T], BeforeValidator(as_list), AfterValidator(once_each)]
Codes = Annotated[list[Annotated[str, BeforeValidator(as_code)]], BeforeValidator(as_list)]
Meaning = Annotated[str, BeforeValidator(as_code), AfterValidator(_settled)]
Header = Annotated[list[Meaning], AfterValidator(_header)]
Filter = dict[Text, Annotated[Codes, Field(min_length=1)]]
Sex = Literal["female", "male"]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False)


class Accepting(Section):
    """Any entry of a study. `accept` names the checks that it may fail and still be built."""

    accept: OneOrMore[Annotated[Text, AfterValidator(known_check)]] = []


class Entry(Accepting):
    """An entry that names files."""

    encoding: Annotated[Text, AfterValidator(_encoding)] | None = None
    translate: dict[str, Meaning] = {}

    def _named(self, places: Iterable[str | None]) -> Iterator[tuple[str, str | None]]:
        """Yield each value that the entry names, after its column. Not every entry has each key."""
        keys = vars(self)
        for place in (*places, *keys.get("countries", ()), *keys.get("populations", ())):
            yield from ((f"role:{role}", place) for role in ("region", "country", "population"))
        for column, values in keys.get("filter", {}).items():
            for name in (plain_name(column), f"role:{plain_name(column)}"):
                yield from ((name, value) for value in values)
        for sex in ("female", "male", "all"):
            yield from (("role:sex", code) for code in keys.get("codes", {}).get(sex, ()))
        for column in keys.get("by", ()):
            codes = (code.removeprefix(f"{column}: ") for code in keys["subgroup_names"])
            yield from ((plain_name(column), code) for code in codes)

    def described(self, source: S, places: Iterable[str] = (), has_header: bool = True) -> S:
        """Return a source with what the entry says of it. `places` are the study's populations."""
        own = (vars(self).get(key) for key in ("population", "country"))
        named = self._named([*places, *own])
        description = replace(
            source.description,
            header=tuple(vars(self).get("header", ()) if has_header else ()),
            translate=tuple(self.translate.items()),
            named=frozenset(
                (column, value)
                for column, value in named
                if value is not None and value.lower() in MISSING_TEXTS
            ),
        )
        is_same = description == source.description
        return source if is_same else replace(source, description=description)


class TableEntry(Entry):
    """An entry whose `path` may be any table. `header` replaces the headings of that table."""

    header: Header = []
