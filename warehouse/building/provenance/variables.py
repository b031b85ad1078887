"""The environment variables that a user's own models have read, recorded without their values.

A value may be a secret, and a plain checksum would let whoever has the warehouse test guesses at
it. So the checksum is an HMAC, whose key stays in the user's cache folder.
"""

import hashlib
import hmac
import os
import secrets
import tempfile
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path

from lifegap.results.build_inputs import Input

_KEY_BYTES = 32


def _key() -> bytes:
    """Return the user's key. If it cannot be kept, each build has a new one, and none is fresh."""
    path = user_cache_path("lifegap") / "variables.key"
    with suppress(OSError):
        if len(key := path.read_bytes()) == _KEY_BYTES:
            return key
    key = secrets.token_bytes(_KEY_BYTES)
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        # Only its owner can read a temporary file.
        with tempfile.NamedTemporaryFile(dir=path.parent, delete=False) as file:
            file.write(key)
        Path(file.name).replace(path)
    return key


def variable_inputs(names: Iterable[str]) -> list[Input]:
    """Return each variable's keyed checksum, which is None if the variable is not set.

    The stamp is a checksum of the key, and shows whether two builds used the same key.
    """
    values = {name: os.environ.get(name) for name in names}
    key = _key() if any(value is not None for value in values.values()) else b""
    inputs = []
    for name, value in values.items():
        if value is None:
            inputs.append(Input("variable", name))
        else:
            checksum = hmac.digest(key, os.fsencode(f"{name}={value}"), "sha256").hex()
            inputs.append(Input("variable", name, checksum, hashlib.sha256(key).hexdigest()[:16]))
    return inputs
