"""Running the dbt graph, data tests included, on a loaded database."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path

from platformdirs import user_cache_path

import lifegap
from lifegap.models import PROJECT_DIR
from lifegap.reporting import BuildError, Progress

# The name in profiles.yml. dbt parses afresh whenever its profile changes, so every build works
# on a file of this name, in a folder of its own.
DATABASE_NAME = "lifegap_dev.duckdb"

_STAGE = "Running models and data tests"
_PARSED = ("models", "macros", "tests/dbt")
_PARSE_CACHE = "partial_parse.msgpack"


def _cached_parse() -> Path:
    """One cache for each place and content of the project, so dbt never patches an old one."""
    files = [file for part in _PARSED for file in (PROJECT_DIR / part).rglob("*.*")]
    digest = hashlib.sha256(os.fsencode(PROJECT_DIR))
    for file in sorted(files):
        if file.suffix in (".sql", ".py", ".yml", ".md"):
            digest.update(os.fsencode(file) + file.read_bytes())
    return user_cache_path("lifegap") / f"{digest.hexdigest()[:16]}_{_PARSE_CACHE}"


def _copy_if_possible(source: Path, target: Path) -> None:
    """The cache only saves time, so a home folder that cannot be written is no error."""
    partial = target.with_name(f"{target.name}.{os.getpid()}")
    with suppress(OSError):
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, partial)
        partial.replace(target)


def _command(folder: Path) -> list[str]:
    options = {
        "--project-dir": PROJECT_DIR,
        "--profiles-dir": PROJECT_DIR,
        "--target-path": folder / "target",
        "--log-path": folder / "logs",
        "--log-level": "none",
        "--log-level-file": "none",
        "--exclude-resource-type": "unit_test",
    }
    flags = ["--no-write-json", "--no-send-anonymous-usage-stats", "--no-version-check"]
    worker = Path(lifegap.__file__).with_name("dbt_worker.py")
    # -P keeps the worker's own folder, and the user's, off the import path.
    return [
        *(sys.executable, "-P", str(worker), "build", *flags),
        *(str(part) for option in options.items() for part in option),
    ]


def _environment() -> dict[str, str]:
    """The caller's, less what is meant for their own dbt projects."""
    kept = {k: v for k, v in os.environ.items() if not k.startswith(("DBT_", "LIFEGAP_DEV_DB"))}
    if paths := kept.get("PYTHONPATH"):  # the worker starts in another folder
        kept["PYTHONPATH"] = os.pathsep.join(
            str(Path(p).absolute()) for p in paths.split(os.pathsep)
        )
    return kept | {"DO_NOT_TRACK": "1", "PYTHONUTF8": "1"}


def check_dbt_can_start(python: tuple[int, ...] = sys.version_info[:2]) -> None:
    """pip gives dbt-core 1.11 a version of mashumaro that fails on import from Python 3.14 on."""
    mashumaro = tuple(map(int, version("mashumaro").split(".")[:2]))
    if python >= (3, 14) and mashumaro < (3, 17):
        raise BuildError(
            "on Python 3.14 and later, dbt needs a newer mashumaro than it installs. Run: "
            f'{sys.executable} -m pip install "mashumaro==3.17"'
        )


def run_dbt(folder: Path, progress: Progress) -> None:
    """Build every model in `folder`'s database, or raise BuildError."""
    check_dbt_can_start()
    progress(_STAGE, "starting dbt", 0.0)
    parse, log_path = folder / "target" / _PARSE_CACHE, folder / "worker.log"
    cached = _cached_parse()
    _copy_if_possible(cached, parse)
    message = {}
    with (
        log_path.open("wb") as log,
        subprocess.Popen(
            _command(folder),
            cwd=folder,
            env=_environment(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
        ) as worker,
    ):
        assert worker.stdout
        try:
            for line in worker.stdout:
                message = json.loads(line)
                if "node" in message:
                    progress(_STAGE, message["node"], message["done"])
            worker.wait()
        finally:
            worker.kill()
    if "success" not in message:
        output = log_path.read_text("utf-8", "replace")[-2000:].strip()
        raise BuildError(
            f"dbt stopped with status {worker.returncode}, perhaps for lack of memory.\n{output}"
        )
    if not message["success"]:
        raise BuildError("a model or data test failed.\n" + "\n".join(message["failures"]))
    _copy_if_possible(parse, cached)
