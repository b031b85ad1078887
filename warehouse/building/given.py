"""A study that has no file: a dict of its keys, in which any path may be a frame."""

import hashlib
import json
import os
from collections.abc import Mapping
from typing import Any

from lifegap.ingest.errors import InputError
from lifegap.ingest.tables.frames import Frame
from lifegap.results.build_inputs import Input


class GivenStudy:
    """Holds the study's `keys` as TOML would give them, where a name stands for each frame."""

    def __init__(self, keys: Mapping[str, Any], name: str) -> None:
        self.name = name
        self.frames: dict[str, Frame] = {}
        self._names: dict[int, str] = {}
        self.keys: dict[str, Any] = self._plain(keys, "")

    def _plain(self, value: Any, location: str) -> Any:
        is_array = getattr(value, "ndim", 0) and hasattr(value, "tolist")
        if location.endswith(" path") and (is_array or isinstance(value, Mapping)):
            problem = f"it is a {type(value).__name__}, and not a table with named columns"
            remedy = "Give a whole frame, such as pandas.DataFrame makes."
            raise InputError(location.removesuffix(" path").strip(), problem, remedy)
        if hasattr(value, "tolist"):  # NumPy's numbers, and a series of pandas
            return value.tolist()
        if hasattr(value, "collect_schema") and not hasattr(value, "get_columns"):
            problem = "it is a lazy frame, whose rows are not yet there"
            raise InputError(location.removesuffix(" path").strip(), problem, "Call its collect().")
        if hasattr(value, "__arrow_c_stream__"):
            name = self._names.setdefault(
                id(value), f"the frame of{location.removesuffix(' path')}"
            )
            self.frames[name] = self.frames.get(name) or Frame.of(name, value)
            return name
        if isinstance(value, Mapping):
            given = {str(key): item for key, item in value.items() if item is not None}
            return {key: self._plain(item, f"{location} {key}") for key, item in given.items()}
        if isinstance(value, list | tuple | range):
            return [self._plain(item, f"{location} {n}") for n, item in enumerate(value, start=1)]
        return os.fspath(value) if isinstance(value, os.PathLike) else value

    @property
    def input(self) -> Input:
        checksums = [(frame.sha256, frame.orders) for frame in self.frames.values()]
        text = json.dumps([self.keys, *checksums], sort_keys=True, default=str)
        return Input("study", "as given", hashlib.sha256(text.encode()).hexdigest())
