"""Running dbt itself, in a separate process."""

import json
import os
import subprocess
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from lifegap.messages import BuildError

_VARIABLES = "variables.json"


def check_dbt_can_start(python: tuple[int, ...] = sys.version_info[:2]) -> None:
    """pip gives dbt-core 1.11 a version of mashumaro that fails on import from Python 3.14 on."""
    mashumaro = tuple(map(int, version("mashumaro").split(".")[:2]))
    if python >= (3, 14) and mashumaro < (3, 17):
        raise BuildError(
            "on Python 3.14 and later, dbt needs a newer mashumaro than it installs. Run: "
            f'{sys.executable} -m pip install "mashumaro==3.17"'
        )


def call_dbt(arguments: Sequence[str], project: Path, scratch: Path) -> tuple[int, str]:
    """Return dbt's exit status and the end of its output. dbt writes only in `scratch`."""
    check_dbt_can_start()
    kept = {name: text for name, text in os.environ.items() if name != "LIFEGAP_DEV_DB"}
    if paths := kept.get("PYTHONPATH"):  # dbt starts in another folder
        absolute = (str(Path(path).absolute()) for path in paths.split(os.pathsep))
        kept["PYTHONPATH"] = os.pathsep.join(absolute)
    program = Path(__file__).with_name("dbt_process.py")
    command = [
        *(sys.executable, "-P", str(program), str(scratch.absolute() / _VARIABLES)),
        *(*arguments, "--quiet", "--no-use-colors"),
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        *("--target-path", str(scratch / "target"), "--log-path", str(scratch / "logs")),
        *("--log-level-file", "none", "--no-send-anonymous-usage-stats", "--no-version-check"),
    ]
    scratch.mkdir(parents=True, exist_ok=True)
    environment = kept | {"DO_NOT_TRACK": "1", "PYTHONUTF8": "1"}
    # Nothing is written to this pipe. dbt ends when it closes, even if this process is killed.
    theirs, ours = os.pipe()
    try:
        done = subprocess.run(
            command, cwd=scratch, env=environment, stdin=theirs, capture_output=True, check=False
        )
    finally:
        os.close(theirs)
        os.close(ours)
    return done.returncode, (done.stdout + done.stderr).decode("utf-8", "replace")[-3000:].strip()


def variables_read(scratch: Path) -> list[str]:
    """Return the names of the environment variables that models read in the last `call_dbt`."""
    return list(json.loads((scratch / _VARIABLES).read_bytes()))
