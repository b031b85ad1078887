"""The dbt project that a study's folder of `models` stands for."""

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from lifegap.ingest.errors import InputError
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import whole_text
from lifegap.messages import log

NAME = "own"
_KINDS = ("models", "tests", "macros", "seeds")
_SUFFIXES = (".sql", ".py", ".yml", ".yaml", ".md", ".csv")
_OF_A_WHOLE_PROJECT = ("dbt_project.yml", "profiles.yml", "packages.yml", "dependencies.yml")
_LEFT_BY_DBT = ("target", "logs", "dbt_packages")


@dataclass(frozen=True)
class OwnFiles:
    """The user's `folder`, and each of its files by its path in the project."""

    folder: Path
    files: Mapping[str, Path]

    def as_theirs(self, text: str) -> str:
        """Return dbt's message on one line, with the paths that the user knows the files by."""
        inner = {str(Path(name)): str(path) for name, path in self.files.items()}
        pattern = r"(?<![\w/\\])(" + "|".join(map(re.escape, inner)) + ")"
        text = re.sub(pattern, lambda found: inner[found[0]], text)
        return " ".join(re.sub(r"(?m)^\d\d:\d\d:\d\d", "", text).split())

    def write(self, project: Path, edit: Callable[[str], str] = str) -> None:
        for inner, path in self.files.items():
            (project / inner).parent.mkdir(parents=True, exist_ok=True)
            (project / inner).write_text(edit(whole_text(SourceFile(path))), "utf-8", newline="")


def own_files(finder: FileFinder, path: str | None, study: Path) -> OwnFiles | None:
    """Return the files of the study's folder of models, if it names one.

    Outside the folders tests, macros and seeds, a CSV file is a seed and any other is a model's.
    """
    if path is None:
        return None
    if finder.base != study.parent and (study.parent / path).is_dir():
        path = str(study.parent / path)  # they are code, and lie with the study and not with --data
    folder, files = finder.locate(path), {}
    sources = finder.find(path)
    for source in sources if folder.is_dir() else ():
        inner = PurePosixPath(source.path.relative_to(folder).as_posix())
        if str(inner) in _OF_A_WHOLE_PROJECT:
            log.warning("%s is passed over: lifegap sets up the project itself.", source.path)
        elif inner.suffix in _SUFFIXES and inner.parts[0] not in _LEFT_BY_DBT:
            kind = "seeds" if inner.suffix == ".csv" else "models"
            files[str(inner if inner.parts[0] in _KINDS else kind / inner)] = source.path
    if not any(name.endswith((".sql", ".py", ".csv")) for name in files):
        remedy = "Name the folder of your .sql files, or remove models from the study."
        raise InputError(folder, "it is not a folder of dbt models", remedy)
    return OwnFiles(folder, files)


def write_settings(project: Path, source: Mapping[str, object], **profile: object) -> None:
    """Write the project, its profile and the `source` lifegap, in JSON, which is valid YAML."""
    target = {"type": "duckdb", "path": f"{NAME}.duckdb", "threads": 1, **profile}
    files = {
        "dbt_project": {
            "name": NAME,
            "profile": NAME,
            "models": {NAME: {"+materialized": "table"}},
            "seeds": {NAME: {"+fast": False}},
        },
        "profiles": {NAME: {"target": NAME, "outputs": {NAME: target}}},
        "models/_lifegap": {"sources": [{"name": "lifegap", "schema": "main", **source}]},
    }
    (project / "models").mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (project / f"{name}.yml").write_text(json.dumps(content), "utf-8")
