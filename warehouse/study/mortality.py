"""The keys of a [[mortality]] entry."""

from lifegap.study.fields import Name, Section, Text


class Mortality(Section):
    path: Text
    population: Name | None = None
