"""The keys of a [[cohort]] entry that set its age-varying models."""

from lifegap.study.fields import Section, Text


class AgeVaryingOptions(Section):
    standard_deaths: Text | None = None
