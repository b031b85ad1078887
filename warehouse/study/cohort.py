"""The keys of a [[cohort]] entry."""

from lifegap.study.age_varying import AgeVaryingOptions
from lifegap.study.fields import Name


class Cohort(AgeVaryingOptions):
    id: Name
