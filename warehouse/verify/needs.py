"""What papers need built, and how their needs share builds."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

from lifegap.ingest.errors import listed
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.nhanes.cycles import CYCLES


@dataclass(frozen=True, eq=False)
class Need:
    """Part of a study, whose paths start from --data, and the files that it reads there.

    `study` is what TOML would give: {"survey": [{"id": ...}]}. Draws are 0 unless it asks for
    more. Needs share a build unless their other top-level keys differ, so a paper's queries
    must name its own ids. `files` are patterns in any letter case, in which * also matches /.
    """

    what: str  # "NHANES 2003-2008"
    study: Mapping[str, Any] = field(default_factory=dict)
    files: Sequence[str] = ()


BUILT_IN = Need("the built-in study")


def nhanes_files(cycles: Iterable[object], topics: Sequence[str]) -> list[str]:
    """Return patterns for the files of cycles such as 2003, and of topics such as "DEMO"."""
    return [f"nhanes/{CYCLES[str(key)].file_name(topic)}.*" for key in cycles for topic in topics]


def hmd_files(population: str) -> list[str]:
    return [f"hmd/*{population}[./]*{kind}_1x1*" for kind in ("Deaths", "Exposures")]


def linked_nhanes(what: str, id_: str, model: str, **file: str) -> Need:
    """Return the need of NHANES 1999-2018 as a cohort with one model, and one more `file`."""
    cycles = list(range(1999, 2018, 2))
    cohort = {"id": id_, "format": "nhanes", "path": "nhanes", "cycles": cycles, "models": [model]}
    linked = [f"nhanes/*{year}_{year + 1}_MORT*" for year in cycles]
    files = [*nhanes_files(cycles, ["DEMO", "BMX", "SMQ"]), *linked, *file.values()]
    study = {"cohort": [cohort | file]}
    return Need(f"NHANES 1999-2018 with linked deaths, and {what}", study, files)


def _is_present(pattern: str, data: Path) -> bool:
    folder, _, name = pattern.partition("/")
    if not any(path.is_file() for path in (data / folder).rglob("[!.]*")):
        return False
    with FileFinder(data) as finder:
        paths = [source.location.relative_to(data / folder) for source in finder.find(folder)]
    return any(fnmatchcase(f"/{path.as_posix().lower()}", f"*/{name.lower()}") for path in paths)


def why_unmet(need: Need, data: Path | None) -> str | None:
    if not need.files:
        return None
    if data is None:
        return f"It needs {need.what}: name the folder that holds the files with --data."
    absent = [pattern for pattern in need.files if not _is_present(pattern, data)]
    return f"It needs {need.what}, and {data} lacks {listed(absent, 4)}." if absent else None


def _is_entries(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(entry, dict) for entry in value)


def _settings(need: Need) -> dict[str, Any]:
    return {
        key: value for key, value in need.study.items() if key != "draws" and not _is_entries(value)
    }


def shared_builds(needs: Iterable[Need]) -> list[list[Need]]:
    """Return the needs in the fewest groups that can each be built as one study."""
    groups: dict[str, list[Need]] = {}
    for need in dict.fromkeys(needs):
        key = "built-in" if need is BUILT_IN else repr(sorted(_settings(need).items()))
        groups.setdefault(key, []).append(need)
    return list(groups.values())


def merged_study(needs: Sequence[Need]) -> dict[str, Any]:
    study = _settings(needs[0]) | {"draws": max(need.study.get("draws", 0) for need in needs)}
    for need in needs:
        for key, entries in need.study.items():
            if _is_entries(entries):
                kept = study.setdefault(key, [])
                kept += [entry for entry in entries if entry not in kept]
    return study
