"""Attributable fractions by sex and age group, with bootstrap errors, by lifegap.

python with_lifegap.py STUDY.toml

This is the build's own code, held to the models that the fractions need, and their data tests.
As for the peers, the clock starts once the libraries are imported.
"""

import gc
import json
import sys
import tempfile
import time
from importlib import import_module
from importlib.metadata import version
from pathlib import Path
from pkgutil import walk_packages

from lifegap import analysis
from lifegap.building.graph import compiled_graph, leading_to
from lifegap.building.memory import plan_for
from lifegap.building.runner import DATABASE_NAME, PUBLISHED, run_nodes
from lifegap.cli import GC_THRESHOLD
from lifegap.engine import working_database
from lifegap.ingest.files.finder import FileFinder
from lifegap.load import load
from lifegap.messages import no_progress
from lifegap.study.file import read_study

_FRACTIONS = """
select sex || ' ' || age_start, max(attributable_fraction) filter (where draw = 0),
    stddev_samp(attributable_fraction) filter (where draw > 0)
from intermediate.int_fraction_draws inner join intermediate.int_fractions using (fraction_id)
group by all
"""


def main(study: Path, folder: Path) -> None:
    gc.set_threshold(GC_THRESHOLD)  # as the command does
    nodes = leading_to("attributable_fractions", compiled_graph(folder, no_progress))
    for module in walk_packages(analysis.__path__, "lifegap.analysis."):
        import_module(module.name)
    for library in ("duckdb_sqlalchemy", "pyarrow.dataset", "threadpoolctl"):
        import_module(library)

    start = time.perf_counter()
    file = read_study(study, {})
    with (
        FileFinder(study.parent) as finder,
        working_database(folder / DATABASE_NAME, file.study) as connection,
    ):
        scans = load(file, finder, connection, folder, no_progress, can_scan=True)
        connection.execute(f"attach ':memory:' as {PUBLISHED}")
        run_nodes(connection, nodes, no_progress, scans, plan_for(connection, file, bool(scans)))
        fractions = {key: rest for key, *rest in connection.sql(_FRACTIONS).fetchall()}
        seconds = time.perf_counter() - start
    print(json.dumps({"version": version("lifegap"), "seconds": seconds, "fractions": fractions}))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(sys.argv[1]), Path(scratch))
