"""The keys of a [[projection]] entry."""

from lifegap.study.fields import Name, Section


class Projection(Section):
    id: Name
