"""Respondents to cells for a scanned survey, by the dbt models' own compiled SQL."""

import re
from collections.abc import Mapping

from lifegap.dbt_graph import Node
from lifegap.scans.source import Connection, Scan

_FIRST, _OPTIONS = "stg_respondents", "stg_sample_options"
_RELATION = re.compile(r'"\w+"\."(\w+)"\."(\w+)"')


def add_scanned(work: Connection, node: Node, nodes: Mapping[str, Node], scan: Scan) -> None:
    """Add the survey's rows to the table that `node` has made.

    The views over respondents are written into one query that starts from the scan. The small
    tables that they read go with it, and only the sums come back.
    """
    tables = {"decoded": scan.decoded}

    def inlined(relation: re.Match[str]) -> str:
        schema, name = relation.groups()
        if name == _FIRST:
            return f"(select * from ({scan.sql}) as own_rows cross join {_OPTIONS})"
        if "respondents" in nodes[name].tags:
            return f"(\n{_RELATION.sub(inlined, nodes[name].code)}\n)"
        own = " where survey_id = $1" if name == _OPTIONS else ""
        rows = work.execute(f"from {schema}.{name}{own}", [scan.survey_id] * bool(own))
        tables[name] = rows.to_arrow_table()
        return str(name)

    sql = _RELATION.sub(inlined, node.code)
    work.register("tallies", scan.source.query(work, sql, tables))
    for name in tables:  # or they would hide the models of the same names
        work.execute(f"drop table if exists temp.{name}")
    work.execute(f"insert into {node.schema}.{node.name} by name from tallies")
    work.unregister("tallies")
