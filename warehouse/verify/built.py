"""The warehouses that a scorecard is read from."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from lifegap.building.run import build
from lifegap.messages import Progress
from lifegap.output import toml_value
from lifegap.results.database import open_warehouse
from lifegap.shipped import BUILT_IN_STUDY
from lifegap.verify.needs import BUILT_IN, Need, merged_study, shared_builds, why_unmet
from lifegap.verify.rows import Ours, Skipped


@dataclass(frozen=True)
class Built:
    warehouses: Mapping[Need, Path]
    unmet: Mapping[Need, str] = field(default_factory=dict)

    def skipped(self, need: Need) -> Skipped | None:
        if need in self.warehouses:
            return None
        return Skipped(self.unmet.get(need, f"It needs {need.what}."))

    def values(self, need: Need, sql: str, *parameters: object) -> Mapping[Any, Ours]:
        """Return the query's last column, keyed by its other columns.

        A key is one value, a tuple of several, or (). Any key gives Skipped if the need was not
        built, and None if the query has no such row.
        """
        skipped = self.skipped(need)
        found: dict[Any, Ours] = defaultdict(lambda: skipped)
        if skipped:
            return found
        with open_warehouse(self.warehouses[need]) as db:
            for *keys, value in db.execute(sql, parameters).fetchall():
                key = keys[0] if len(keys) == 1 else tuple(keys)
                if key in found:
                    raise ValueError(f"several rows have the key {key}: {sql}")
                found[key] = None if value is None else float(value)
        return found


def _in_stage(progress: Progress, stage: str, step: str, _detail: str, done: float | None) -> None:
    progress(stage, step, done)


def build_all(needs: Iterable[Need], data: Path | None, folder: Path, progress: Progress) -> Built:
    """Build afresh, in `folder`, every need whose files are in `data`."""
    reasons = {need: why_unmet(need, data) for need in needs}
    warehouses: dict[Need, Path] = {}
    for number, group in enumerate(shared_builds(n for n, why in reasons.items() if not why)):
        out = folder / f"build_{number}.duckdb"
        what = "the built-in study" if group == [BUILT_IN] else "the papers' studies"
        report = partial(_in_stage, progress, f"Building {what}")
        if group == [BUILT_IN]:
            build(BUILT_IN_STUDY, out=out, draws=0, progress=report)
        else:
            study = out.with_suffix(".toml")
            keys = merged_study(group).items()
            study.write_text(
                "".join(f"{key} = {toml_value(value)}\n" for key, value in keys), "utf-8"
            )
            build(study, data=data, out=out, progress=report)
        warehouses |= dict.fromkeys(group, out)
    return Built(warehouses, {need: why for need, why in reasons.items() if why})
