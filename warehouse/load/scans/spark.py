"""A table of respondents on Spark. Its driver runs in a separate process, spark_driver.py."""

import os
import pickle
import re
import socket
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import pyarrow as pa

from lifegap.ingest.errors import InputError, without_passwords
from lifegap.load.scans.source import Connection, Relations
from lifegap.messages import BuildError

_PORTS = {"spark": 7077, "sc": 15002}
_CONNECT_SECONDS = 10
# The functions of DuckDB that sqlglot does not know.
_FUNCTIONS = {"fsum": "sum", "list_element": "try_element_at"}
_SECRET = re.compile("secret|password|token|key|credential", re.IGNORECASE)


def shown(address: str) -> str:
    """Return an address without its parameters or its user, which may hold a token."""
    return re.sub(r"//[^/]*@", "//", address.split(";")[0]).rstrip("/")


def _check_reachable(address: str) -> None:
    """Raise unless one of the address's masters answers. Spark itself would try for minutes."""
    scheme, _, hosts = shown(address).partition("://")
    if scheme not in _PORTS:
        return
    for host in hosts.split(","):
        found = re.fullmatch(r"\[?(.*?)\]?(?::(\d+))?", host)
        assert found
        try:
            port = int(found[2] or _PORTS[scheme])
            socket.create_connection((found[1], port), _CONNECT_SECONDS).close()
        except (OSError, OverflowError, UnicodeError) as error:
            reason = getattr(error, "strerror", None) or error
        else:
            return
    raise BuildError(
        f"Spark cannot be reached at {shown(address)} ({reason}). Check that the cluster is "
        "running, and the key `spark` in the study."
    )


def _in_spark_sql(sql: str) -> str:
    from sqlglot import exp, parse_one

    def translated(node: Any) -> Any:
        if isinstance(node, exp.CTE):
            node.set("materialized", None)
        if isinstance(node, exp.Table):  # Spark's temporary views are in no database or schema
            node.set("catalog", None)
            node.set("db", None)
        if isinstance(node, exp.Bracket):
            raise BuildError(f"{node.sql()} would count from 0 on Spark. Use list_element.")
        if isinstance(node, exp.Anonymous):
            node.set("this", _FUNCTIONS.get(node.name.lower(), node.name))
        return node

    return str(parse_one(sql, "duckdb").transform(translated).sql("spark", comments=False))


def _driver_environment() -> dict[str, str]:
    """Return the environment without the variables that would pick another Spark session."""
    others = ("SPARK_REMOTE", "SPARK_LOCAL_REMOTE", "SPARK_CONNECT_MODE_ENABLED", "SPARK_API_MODE")
    inherited = {name: value for name, value in os.environ.items() if name not in others}
    return {"PYSPARK_PYTHON": sys.executable, **inherited}


class Driver(ExitStack):
    """A Spark session, which ends with this object or with this process."""

    def __init__(self, address: str, config: Mapping[str, str], wait_seconds: int) -> None:
        super().__init__()
        if not (find_spec("pyspark") and find_spec("sqlglot")):
            raise InputError(
                f"spark = {shown(address)}",
                "lifegap is installed without Spark",
                'Install it with the extra, as in: pip install ".[spark]"',
            )
        _check_reachable(address)
        self._address = shown(address)
        settings = [*re.findall(r";([^=;]*)=([^;]*)", address), *config.items()]
        self._secrets = [value for key, value in settings if value and _SECRET.search(key)]
        folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self._log = self.enter_context((folder / "log").open("w+b"))
        self._reader = self.enter_context(ThreadPoolExecutor(1))
        self._process = subprocess.Popen(
            [sys.executable, "-P", str(Path(__file__).with_name("spark_driver.py"))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
            env=_driver_environment(),
        )
        self.callback(self._stop)
        scratch = {"spark.sql.warehouse.dir": str(folder / "tables")}
        try:
            self.ask("start", address, dict(config), scratch, seconds=wait_seconds)
        except BaseException:
            self.close()
            raise

    def _stop(self) -> None:
        with self._process, suppress(OSError, subprocess.TimeoutExpired):
            try:
                assert self._process.stdin
                self._process.stdin.close()
                self._process.wait(10)
            finally:
                self._process.kill()

    def ask(self, action: str, *arguments: object, seconds: int | None = None) -> Any:
        """Return the answer of a method of the driver. A missing table raises LookupError."""
        assert self._process.stdin and self._process.stdout
        try:
            pickle.dump((action, arguments), self._process.stdin)
            self._process.stdin.flush()
            status, answer = self._reader.submit(pickle.load, self._process.stdout).result(seconds)
        except TimeoutError as error:
            raise BuildError(
                f"Spark at {self._address} ran no task within {seconds} seconds. Check that it has "
                "free workers, or raise spark_wait_seconds."
            ) from error
        except (EOFError, OSError):
            status, answer = "failed", "its driver stopped"
        if status == "done":
            return answer
        if status == "not found":
            raise LookupError(without_passwords(answer, self._secrets))
        self._log.seek(0)
        log = self._log.read().decode("utf-8", "replace")
        # A driver that could not start gives its reason, such as a lack of Java, only in its log.
        reason = without_passwords(log, self._secrets).strip()[-600:] if action == "start" else ""
        problem = without_passwords(answer, self._secrets)
        raise BuildError(f"Spark at {self._address} failed: {problem}\n{reason}".strip())


class SparkSource:
    """Parquet at `location`, or the catalogue table of that name."""

    is_remote = True

    def __init__(self, driver: Driver, location: str, is_table: bool) -> None:
        self._driver, self._source = driver, (location, is_table)
        try:
            self.schema: pa.Schema = driver.ask("schema", self._source)
        except LookupError as error:
            remedy = "Name a table in its catalogue, or Parquet that all its workers can read."
            raise InputError(shown(location), f"Spark cannot open it: {error}", remedy) from error

    def query(self, work: Connection, sql: str, tables: Relations) -> pa.Table:
        from sqlglot import to_table

        sent = {}
        for relation, table in tables.items():
            name = to_table(relation, dialect="duckdb").name
            sent[name] = _in_spark_sql(table) if isinstance(table, str) else table
        return self._driver.ask("query", self._source, _in_spark_sql(sql), sent)
