"""Reaching a database by its URL, without ever repeating the password."""

from importlib.util import find_spec
from typing import Any
from urllib.parse import quote

from sqlalchemy import URL, Engine, create_engine, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.pool import NullPool

from lifegap.ingest.errors import InputError, without_passwords

FILES = ("sqlite", "duckdb")
_SECRET_WORDS = ("pass", "pwd", "secret", "token", "key", "connect")
_EXAMPLE = "Write it as postgresql://user@host:5432/database, or sqlite:///file.db."


def parse(text: str) -> URL:
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        raise InputError("the database URL", "it cannot be understood", _EXAMPLE) from None
    # Otherwise the rest of the password would be taken for the host, and looked up.
    if url.get_backend_name() not in FILES and text.count("@") > 1:
        problem = "it has more than one @"
        raise InputError("the database URL", problem, "Write an @ in a name or password as %40.")
    if url.get_backend_name() in FILES and url.database in (None, "", ":memory:"):
        raise InputError("the database URL", "it names no file", _EXAMPLE)
    if url.get_backend_name() in FILES and "?" in text and not url.query:
        problem = "in a URL, a question mark ends the file's path"
        raise InputError("the database URL", problem, "Choose a path without one.")
    if url.drivername in ("postgres", "postgresql"):
        is_older = not find_spec("psycopg") and find_spec("psycopg2")
        url = url.set(drivername="postgresql+psycopg2" if is_older else "postgresql+psycopg")
    return url


def shown(url: URL) -> str:
    """Return the URL without its password, and without its query, which can hold one too."""
    plain = URL.create(url.get_backend_name(), url.username, None, url.host, url.port, url.database)
    return plain.render_as_string()


def without_secrets(text: str, url: URL) -> str:
    secrets = [url.password or ""]
    for key, values in url.normalized_query.items():
        secrets += values if any(word in key.lower() for word in _SECRET_WORDS) else []
    return without_passwords(text, secrets + [quote(secret, safe="") for secret in secrets])


def engine_for(url: URL, **options: Any) -> Engine:
    try:
        return create_engine(url, poolclass=NullPool, hide_parameters=True, **options)
    except (ArgumentError, ImportError, ValueError) as error:
        problem = without_secrets(f"no driver can open it ({error})", url)
        remedy = "Check the URL, and install SQLAlchemy's driver for this kind of database."
        if url.get_backend_name() == "postgresql" and isinstance(error, ImportError):
            remedy = 'Run: pip install "psycopg[binary]"'
        raise InputError(shown(url), problem, remedy) from None
