"""A standalone Spark master with two workers on loopback, from the jars that pyspark brings."""

import os
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path

HOST = "127.0.0.1"
# A collector without threads of its own, since every process here has one core.
JAVA = "-XX:+UseSerialGC -Xss4m"


def free_port() -> int:
    with socket.create_server((HOST, 0)) as server:
        return int(server.getsockname()[1])


@contextmanager
def daemon(log: Path, ready: str, *arguments: object) -> Iterator[None]:
    """Run one of Spark's classes, from when its log says `ready` to the end of the block."""
    spec = find_spec("pyspark")
    assert spec and spec.origin, "Spark needs the extra `spark`"
    home = Path(spec.origin).parent
    environment = os.environ | {
        "SPARK_HOME": str(home),
        "SPARK_LOCAL_IP": HOST,
        "SPARK_DAEMON_JAVA_OPTS": "-XX:+UseSerialGC -XX:TieredStopAtLevel=1",
        "SPARK_MASTER_OPTS": "-Dspark.master.rest.enabled=false",
        "SPARK_SCALA_VERSION": "2.13",
        "PYSPARK_PYTHON": sys.executable,
    }
    log.parent.mkdir(parents=True, exist_ok=True)
    command = ["bash", str(home / "bin/spark-class"), *map(str, arguments)]
    with log.open("wb") as output:
        process = subprocess.Popen(
            command,
            cwd=log.parent,
            env=environment,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        deadline = time.monotonic() + 180
        while ready not in log.read_text("utf-8", "replace"):
            if process.poll() is not None or time.monotonic() > deadline:
                raise RuntimeError(f"Spark did not start:\n{log.read_text('utf-8', 'replace')}")
            time.sleep(0.2)
        yield
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)  # with its executors
        process.wait()


@contextmanager
def standalone_cluster(folder: Path, workers: int = 2, java: str = JAVA) -> Iterator[str]:
    """The keys that put a [[survey]] on the cluster. Each worker's executors log in `folder`."""
    port = free_port()
    address, place = f"spark://{HOST}:{port}", ("--host", HOST, "--webui-port", 0)
    with ExitStack() as running:
        master = ("org.apache.spark.deploy.master.Master", *place, "--port", port)
        running.enter_context(daemon(folder / "master.log", "ALIVE", *master))
        for number in range(workers):
            worker = ["org.apache.spark.deploy.worker.Worker", *place, "--cores", 1]
            worker += ["--memory", "1g", "--work-dir", folder / f"worker_{number}", address]
            log = folder / f"worker_{number}.log"
            running.enter_context(daemon(log, "Successfully registered", *worker))
        settings = {
            "driver.host": HOST,
            "driver.bindAddress": HOST,
            "driver.extraJavaOptions": java,
            "executor.extraJavaOptions": java,
            "scheduler.minRegisteredResourcesRatio": 1,
            "cores.max": max(workers, 1),
            "sql.shuffle.partitions": 4,
        }
        lines = (f"spark_config.'spark.{key}' = '{value}'" for key, value in settings.items())
        yield "\n".join([f"spark = '{address}'", *lines])
