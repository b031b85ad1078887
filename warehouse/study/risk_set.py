"""The keys of a [[risk_set]] entry."""

from lifegap.study.fields import Name, Section, Text


class RiskSet(Section):
    path: Text
    id: Name | None = None
