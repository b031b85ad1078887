"""Summing a scanned survey's respondents into cells, with the dbt models' compiled SQL."""

from collections.abc import Iterator, Mapping

import pyarrow as pa

from lifegap.building.graph import Node
from lifegap.load.scans.source import Connection, Scan

_RESPONDENTS = "stg_respondents"


def _inputs(
    work: Connection, node: Node, nodes: Mapping[str, Node]
) -> Iterator[tuple[str, pa.Table | str]]:
    """Yield what another engine needs to run `node`: small tables, and views of respondents."""
    for source in node.sources:
        yield source, work.execute(f"from {source}").to_arrow_table()
    for parent in (nodes[name] for name in node.parents if name != _RESPONDENTS):
        if "respondents" in parent.tags:
            yield from _inputs(work, parent, nodes)
            yield parent.relation, parent.code
        else:
            yield parent.relation, work.execute(f"from {parent.relation}").to_arrow_table()


def add_scanned(work: Connection, node: Node, nodes: Mapping[str, Node], scan: Scan) -> None:
    """Add the survey's sums to the table that `node` has made.

    The scan stands in for stg_respondents on the scan's engine, and only the sums come back.
    """
    query = f"from {nodes['stg_sample_options'].relation} where survey_id = $1"
    respondents = f"select * from ({scan.sql}) as scanned_rows cross join survey_options"
    tables = {
        **scan.tables,
        "survey_options": work.execute(query, [scan.survey_id]).to_arrow_table(),
        nodes[_RESPONDENTS].relation: respondents,
    }
    if scan.source.is_remote:
        tables.update(_inputs(work, node, nodes))
    work.register("tallies", scan.source.query(work, node.code, tables))
    work.execute(f"insert into {node.relation} by name from tallies")
    work.unregister("tallies")
