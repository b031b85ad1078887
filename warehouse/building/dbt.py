"""Running dbt itself, in a separate process."""

import os
import subprocess
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from lifegap.messages import BuildError


def check_dbt_can_start(python: tuple[int, ...] = sys.version_info[:2]) -> None:
    """pip gives dbt-core 1.11 a version of mashumaro that fails on import from Python 3.14 on."""
    mashumaro = tuple(map(int, version("mashumaro").split(".")[:2]))
    if python >= (3, 14) and mashumaro < (3, 17):
        raise BuildError(
            "on Python 3.14 and later, dbt needs a newer mashumaro than it installs. Run: "
            f'{sys.executable} -m pip install "mashumaro==3.17"'
        )


def _is_for_other_projects(variable: str) -> bool:
    return variable.startswith(("DBT_", "LIFEGAP_DEV_DB")) and not variable.startswith("DBT_ENV_")


def call_dbt(arguments: Sequence[str], project: Path, scratch: Path) -> tuple[int, str]:
    """Return dbt's exit status and the end of its output. dbt writes only in `scratch`."""
    check_dbt_can_start()
    kept = {name: text for name, text in os.environ.items() if not _is_for_other_projects(name)}
    if paths := kept.get("PYTHONPATH"):  # dbt starts in another folder
        absolute = (str(Path(path).absolute()) for path in paths.split(os.pathsep))
        kept["PYTHONPATH"] = os.pathsep.join(absolute)
    start = "import gc; gc.set_threshold(100_000); from dbt.cli.main import cli; cli()"
    command = [
        *(sys.executable, "-P", "-c", start, *arguments, "--quiet", "--no-use-colors"),
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        *("--target-path", str(scratch / "target"), "--log-path", str(scratch / "logs")),
        *("--log-level-file", "none", "--no-send-anonymous-usage-stats", "--no-version-check"),
    ]
    scratch.mkdir(parents=True, exist_ok=True)
    environment = kept | {"DO_NOT_TRACK": "1", "PYTHONUTF8": "1"}
    done = subprocess.run(command, cwd=scratch, env=environment, capture_output=True, check=False)
    return done.returncode, (done.stdout + done.stderr).decode("utf-8", "replace")[-3000:].strip()
