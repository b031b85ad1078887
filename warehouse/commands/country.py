"""The study behind `lifegap build --country`, and its files."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from lifegap.commands.fetch import downloading
from lifegap.commands.terminal import say
from lifegap.ingest.errors import InputError

_SOURCES = ("wpp", "ncd-risc")


def study_of(countries: Sequence[str], years: str | None) -> dict[str, Any]:
    """Return the study's keys. docs/guides/world.md shows the same study as a file."""
    names = list(dict.fromkeys(name.strip() for name in countries))
    listed = [int(y) if y.strip().isdecimal() else y for y in (years or "").split(",")]
    return {
        "age_groups": [*range(20, 100, 10), 110],
        "life_expectancy_at": [20],
        "extend_risks": True,
        "standard_population": "who_2000",
        "mortality": [{"path": "wpp"}],
        "survey": [
            {
                "id": "world",
                "format": "ncd_risc",
                "path": "ncd-risc",
                "countries": ["all"] if "all" in map(str.lower, names) else names,
                "years": listed if len(listed) > 1 else years or "latest",
            }
        ],
    }


def data_of(data: Path | None) -> Path:
    """Return the folder of the sources: `data`, or else the user's cache, filled if need be."""
    if data:
        for source in (name for name in _SOURCES if data.is_dir() and not (data / name).exists()):
            remedy = f"Run `lifegap fetch {source} --data {data}`, or leave --data out."
            raise InputError(data / source, "there is no such folder", remedy)
        return data
    from lifegap.ingest.download import world

    folder = user_cache_path("lifegap") / "data"
    sets = [
        files for source in _SOURCES for files in world.downloads(source, folder / source, None)
    ]
    if lacking := [files for files in sets if not files[0].path.exists()]:
        say(f"Downloading the UN's mortality and NCD-RisC's BMI, once, into {folder}.")
        with downloading() as session:
            list(session.fetch(lacking))
    return folder
