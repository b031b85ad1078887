"""Answers pickled requests on standard input with a Spark session, until that input closes.

It is a separate program so that Java's logging, and any session of the caller's, stay apart.
"""

import os
import pickle
import sys
import threading
from queue import SimpleQueue
from typing import Any

Source = tuple[str, bool]  # a location, and whether it is a table's name


class Session:
    def start(self, address: str, config: dict[str, str], defaults: dict[str, str]) -> None:
        from pyspark.sql import SparkSession

        builder = SparkSession.builder.appName("lifegap")
        if address.startswith("sc://"):
            builder = builder.remote(address)
        else:
            builder = builder.master(address)
            config = {"spark.ui.enabled": "false", **defaults, **config}
        for key, value in config.items():
            builder = builder.config(key, value)
        self.spark = builder.getOrCreate()
        self.spark.range(1, numPartitions=1).collect()  # waits until a worker takes it

    def _frame(self, source: Source) -> Any:
        location, is_table = source
        if is_table:
            return self.spark.table(location)
        # Otherwise one part, which Spark picks, would say what columns there are.
        return self.spark.read.parquet(location, mergeSchema=True)

    def schema(self, source: Source) -> Any:
        from pyspark.sql.pandas.types import to_arrow_schema

        return to_arrow_schema(self._frame(source).schema)

    def query(self, source: Source, sql: str, tables: dict[str, Any]) -> Any:
        from pyspark.sql.pandas.types import from_arrow_schema

        frame = self._frame(source)
        columns = (f"c{number}" for number in range(len(frame.columns)))
        frame.toDF(*columns).createOrReplaceTempView("scanned")
        for name, table in tables.items():
            if isinstance(table, str):
                self.spark.sql(table).createOrReplaceTempView(name)
            else:
                small = self.spark.createDataFrame(table, from_arrow_schema(table.schema))
                small.hint("broadcast").createOrReplaceTempView(name)
        return self.spark.sql(sql).toArrow()


def _answer(session: Session, action: str, arguments: tuple[Any, ...]) -> tuple[str, Any]:
    try:
        return "done", getattr(session, action)(*arguments)
    except Exception as error:
        lines = [line for line in str(error).splitlines() if line.strip()] or [repr(error)]
        is_java = lines[0].startswith("An error occurred while calling")
        return "not found" if action == "schema" else "failed", " ".join(lines[: 1 + is_java])[:500]


def _listen(requests: SimpleQueue[Any]) -> None:
    """Java ends its application when this process ends."""
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def main() -> None:
    answers = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    requests: SimpleQueue[Any] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    session = Session()
    while True:
        pickle.dump(_answer(session, *requests.get()), answers)
        answers.flush()


if __name__ == "__main__":
    main()
