"""The keys of a [[risk_set]] entry."""

from lifegap.ingest.options import Entry, Name, Text


class RiskSet(Entry):
    path: Text
    id: Name | None = None
