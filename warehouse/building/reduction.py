"""Respondents to cells for a scanned survey, by the dbt models' own compiled SQL."""

import re
from collections.abc import Mapping

from lifegap.building.graph import Node
from lifegap.load.scans.source import Connection, Scan

_FIRST, _OPTIONS = "stg_respondents", "stg_sample_options"
_RELATION = re.compile(r'"\w+"\."(\w+)"\."(\w+)"')


def add_scanned(work: Connection, node: Node, nodes: Mapping[str, Node], scan: Scan) -> None:
    """Add the survey's rows to the table that `node` has made.

    The views over respondents are laid over the scan, on its own engine. The small tables that
    they read go with them, and only the sums come back.
    """
    options = work.execute(f"from staging.{_OPTIONS} where survey_id = $1", [scan.survey_id])
    tables = {
        **scan.tables,
        _OPTIONS: options.to_arrow_table(),
        _FIRST: f"select * from ({scan.sql}) as own_rows cross join {_OPTIONS}",
    }

    def sent(relation: re.Match[str]) -> str:
        schema, name = relation.groups()
        if name not in tables and name in nodes and "respondents" in nodes[name].tags:
            tables[name] = _RELATION.sub(sent, nodes[name].code)
        elif name not in tables:
            tables[name] = work.execute(f"from {schema}.{name}").to_arrow_table()
        return str(name)

    work.register("tallies", scan.source.query(work, _RELATION.sub(sent, node.code), tables))
    work.execute(f"insert into {node.schema}.{node.name} by name from tallies")
    work.unregister("tallies")
