"""The keys of a [[scenario]] entry."""

from lifegap.study.fields import Name, Section


class Scenario(Section):
    id: Name
