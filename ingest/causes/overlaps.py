"""How the causes of two risk sets overlap, by their codes of ICD-10."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lifegap.ingest.causes.diseases import BROADER, DISEASES
from lifegap.ingest.causes.icd import Codes
from lifegap.ingest.causes.names import NATURAL, OTHER, Cause


class Overlap(NamedTuple):
    """Two causes that share min(deaths x `most`, other deaths x `other_most`) of their deaths."""

    cause: str
    other_cause: str
    most: float
    other_most: float


def _codes(cause: Cause) -> Codes:
    """Return a cause's codes. A disease that only a name tells apart takes its broader cause's."""
    holders = (one for one in BROADER.values() if cause.name in one.parts and one.icd10)
    if cause.icd10 or cause.name not in DISEASES or not (holder := next(holders, None)):
        return cause.codes
    return Cause(holder.name, holder.icd10).codes


def overlaps(causes: Sequence[Cause], others: Sequence[Cause]) -> Iterator[Overlap]:
    """Yield the pairs of causes that share deaths, leaving out each set's residual cause.

    We take the share of the narrower cause's deaths that lies within the broader cause to be the
    share of its codes that do. This is exact if it lies wholly within, as nearly all do. Causes
    without codes overlap only if they have the same name.
    """
    named, other_named = (
        [(one.name, _codes(one)) for one in of_set if one.name not in (OTHER, NATURAL)]
        for of_set in (causes, others)
    )
    for name, codes in named:
        for other_name, other_codes in other_named:
            if shared := len(np.intersect1d(codes, other_codes, assume_unique=True)):
                inside = shared / min(len(codes), len(other_codes))
                mosts = (inside, 1.0) if len(codes) <= len(other_codes) else (1.0, inside)
                yield Overlap(name, other_name, *mosts)
            elif name == other_name and not (len(codes) and len(other_codes)):
                yield Overlap(name, other_name, 1.0, 1.0)
