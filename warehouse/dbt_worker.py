"""Runs dbt in the current folder, and reports on standard output as lines of JSON.

It is a program of its own so that dbt's global state, logging and hold on the database end with
it. It also ends as soon as its standard input closes, so a killed build leaves nothing running.
"""

import json
import os
import sys
import threading
from typing import Any, TextIO


def _exit_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(1)


def _send(channel: TextIO, **message: object) -> None:
    channel.write(json.dumps(message) + "\n")
    channel.flush()


def main(arguments: list[str]) -> None:
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "w")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())

    from dbt.adapters.duckdb.connections import DuckDBConnectionManager
    from dbt.cli.main import dbtRunner

    def report(event: Any) -> None:
        if event.info.name in ("LogStartLine", "LogModelResult", "LogTestResult"):
            data = event.data
            total = getattr(data, "total", 0) or getattr(data, "num_models", 1)
            _send(channel, node=data.node_info.node_name, done=(data.index - 1) / total)

    outcome = dbtRunner(callbacks=[report]).invoke(arguments)
    DuckDBConnectionManager.close_all_connections()
    failures = [str(outcome.exception)] if outcome.exception else []
    for result in getattr(outcome.result, "results", []):
        if result.status in ("error", "fail"):
            failures.append(f"{result.node.name}: {result.message}")
    _send(channel, success=outcome.success, failures=failures)


if __name__ == "__main__":
    main(sys.argv[1:])
