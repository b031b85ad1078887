"""The keys of an entry whose rows are in a database."""

import hashlib
import re
from collections import defaultdict
from typing import Any, TypeVar

from pydantic import Field, model_validator

from lifegap.ingest.errors import InputError
from lifegap.ingest.options import Section, Text

S = TypeVar("S", bound=Section)

_URL = re.compile(r"[a-z][\w+]+:(//|/.*@)", re.IGNORECASE)


def _name(keys: dict[str, Any]) -> str:
    from lifegap.ingest.databases import address

    try:
        database = address.shown(address.parse(keys["url"]))
    except InputError as error:
        raise ValueError(f"in its url, {error.cause}. {error.remedy.removesuffix('.')}") from None
    if "table" in keys:
        return f"the table {keys['table']} of {database}"
    return f"the query {hashlib.sha256(str(keys['query']).encode()).hexdigest()[:6]} of {database}"


class DatabaseKeys(Section):
    """The keys that name rows in a database. `path` becomes a name for them, with no password."""

    url: str | None = Field(None, exclude=True, repr=False)
    password_env: Text | None = Field(None, exclude=True, repr=False)
    table: Text | None = None
    query: str | None = Field(None, min_length=1)

    @model_validator(mode="before")
    @classmethod
    def _rows_are_its_path(cls, keys: Any) -> Any:
        if not isinstance(keys, dict):
            return keys
        if _URL.match(str(keys.get("path"))) and "spark" not in keys:
            raise ValueError(
                "its path is a URL. For a database, give it as url, with table or query. Download "
                "a file first"
            )
        if not keys.keys() & DatabaseKeys.model_fields.keys():
            return keys
        if not isinstance(keys.get("url"), str):
            raise ValueError('it names no database. Add url = "postgresql://user@host/database"')
        if "path" in keys or "spark" in keys:
            raise ValueError("it has a url, and also a path or a cluster. Keep one")
        if ("table" in keys) == ("query" in keys):
            raise ValueError("it does not say which rows to read. Give one of table and query")
        return keys | {"path": _name(keys)}


def with_rows_told_apart(study: S) -> S:
    """Return the study with a distinct name for each table or query that it reads.

    A name leaves out what follows the ? of a URL, which may hold a password but may also choose
    the host or the schema. So where the addresses behind one name differ, they are numbered.
    """
    addresses: dict[str, list[object]] = defaultdict(list)

    def renamed(entry: Any) -> Any:
        if not (isinstance(entry, DatabaseKeys) and entry.url):
            return entry
        name, address = vars(entry)["path"], (entry.url, entry.password_env, entry.query)
        if address not in addresses[name]:
            addresses[name].append(address)
        if position := addresses[name].index(address):
            return entry.model_copy(update={"path": f"{name} (address {position + 1})"})
        return entry

    sections = {key: value for key, value in study if isinstance(value, list)}
    changed = {key: list(map(renamed, entries)) for key, entries in sections.items()}
    return study.model_copy(update={k: new for k, new in changed.items() if new != sections[k]})
