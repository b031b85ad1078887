"""Placing registered deaths in a risk set's causes, by their codes of ICD-10."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from lifegap.ingest.causes.diseases import DISEASES
from lifegap.ingest.causes.icd import COUNT, Codes, codes_in, mask_of, name_key
from lifegap.ingest.causes.names import (
    COVID,
    ILL_DEFINED,
    KNOWN,
    NATURAL,
    OTHER,
    Cause,
    cause_named,
    is_disease,
    stand_ins,
)
from lifegap.ingest.causes.placed import Figure, Placed
from lifegap.ingest.causes.tables import CauseTable

_MOST_CODES = 0.95  # a label with so many of its codes in one cause is taken as wholly that
_LEAST_UNLISTED = 0.02  # a smaller share of deaths with no codes cannot hide much of a cause
_IS_INJURY, _IS_USUAL_INJURY = mask_of("S00-T99, U01-U03, V00-Y99"), mask_of("V01-Y09")
_IS_ILL_DEFINED, _IS_COVID = (mask_of(str(KNOWN[name].icd10)) for name in (ILL_DEFINED, COVID))


class _Assigned(NamedTuple):
    cause: int  # its index, or -1 for a natural cause that the set does not name
    is_mixed: bool = False
    is_broader: bool = False
    is_injury: bool = False
    is_ill_defined: bool = False
    is_covid: bool = False
    stand_in: int = -1


class ByCode:
    """Assigns a label to the narrowest cause that has its codes, or else that has its name."""

    def __init__(self, causes: Sequence[Cause]) -> None:
        self._causes, self._stand_ins = causes, stand_ins(causes)
        self._named = {name_key(cause.name): at for at, cause in enumerate(causes)}
        self._named |= {name_key(name): at for at, one in enumerate(causes) for name in one.also}
        # The broader labels that stand in for a cause, by their codes or else by their names.
        self._within = {
            name_key(label) if (codes := codes_in(label)) is None else codes.tobytes(): at
            for at, cause in enumerate(causes)
            for label in cause.within
        }
        self._other = self._named[OTHER]
        self._natural = self._named.get(name_key(NATURAL), self._other)
        broader = {one.name for one in self._stand_ins}
        # Each target is a set of codes, the cause that it goes to, and the stand-in that it is.
        targets = [
            (mask_of(cause.icd10), at, -1)
            for at, cause in enumerate(causes)
            if cause.icd10 and cause.name not in broader and not self._is_illness_only(cause)
        ]
        for at, one in enumerate(self._stand_ins):
            name = one.name if len(one.parts) > 1 else one.stands_for[0]
            if not one.is_illness_only:
                targets.append((mask_of(str(one.icd10)), self._named[name_key(name)], at))
        self._targets = sorted(targets, key=lambda target: target[0].sum())
        is_free = ~np.any([np.zeros(COUNT, bool), *(mask for mask, *_ in targets)], axis=0)
        self._targets += [(is_free & ~_IS_INJURY, -1, -1), (is_free, self._other, -1)]
        self._masks = np.array([mask for mask, *_ in self._targets]).T
        self._assigned: dict[tuple[str, bytes], _Assigned] = {}

    @staticmethod
    def _is_illness_only(cause: Cause) -> bool:
        return is_disease(cause) and DISEASES[cause.name].is_illness_only

    def _by_codes(self, codes: Codes) -> _Assigned:
        shares = self._masks[codes].mean(axis=0)
        is_within = shares >= _MOST_CODES
        best = int(is_within.argmax() if is_within.any() else shares.argmax())
        is_injury = bool(_IS_INJURY[codes].mean() > 0.5)
        _, cause, stand_in = self._targets[best]
        if shares[best] <= 0.5:
            cause, stand_in = self._other if is_injury else -1, -1
        is_broader = stand_in >= 0 and not self._stand_ins[stand_in].is_alike
        return _Assigned(
            cause,
            not (is_within.any() or is_broader),
            is_broader,
            is_injury,
            cause == -1 and bool(_IS_ILL_DEFINED[codes].mean() > 0.5),
            bool(_IS_COVID[codes].all()),
            stand_in,
        )

    def _assign(self, label: str, codes: Codes) -> _Assigned:
        if (key := (label, codes.tobytes())) not in self._assigned:
            holder = self._within.get(codes.tobytes() if len(codes) else name_key(label))
            if holder is not None:
                self._assigned[key] = _Assigned(holder, is_broader=True)
            elif len(codes):
                self._assigned[key] = self._by_codes(codes)
            else:
                at = self._named.get(name_key(cause_named(label).name))
                is_rest = at is None or at == self._other
                self._assigned[key] = _Assigned(-1 if is_rest else at or 0, is_mixed=at is None)
        return self._assigned[key]

    def _told_by_a_full_list(self, codes: Sequence[Codes]) -> set[int]:
        """Return the causes that a list of single codes tells apart, even those with no deaths."""
        has_fourth_characters = any(len(one) == 1 for one in codes)
        return {
            cause
            for mask, cause, stand_in in self._targets[:-2]
            if stand_in < 0 and (has_fourth_characters or mask.reshape(-1, 10).all(axis=1).any())
        }

    def _partial(self, codes: Sequence[Codes], causes: np.ndarray, deaths: np.ndarray) -> list[str]:
        """Return the causes with risks that are given under half of their listed codes."""
        unlisted = sum(sum_ for sum_, own in zip(deaths, codes, strict=True) if not len(own))
        owners = np.full(COUNT, self._other if unlisted > _LEAST_UNLISTED * deaths.sum() else -1)
        for own, cause in zip(codes, causes, strict=True):
            owners[own] = cause
        return [
            self._causes[cause].name
            for mask, cause, stand_in in self._targets[:-2]
            if stand_in < 0
            and self._causes[cause].risks_of
            and 0 < 2 * (owners[mask] == cause).sum() < (owners[mask] >= 0).sum()
        ]

    def placed(self, table: CauseTable, without_pandemic: bool) -> Placed:
        """Return the deaths of each cause, with the ill-defined shared among the natural ones."""
        labels, codes = table.counted.deaths.index, table.counted.codes
        deaths = table.counted.deaths.to_numpy()
        assigned = list(map(self._assign, labels, codes))
        rows = pd.DataFrame(assigned).to_records(index=False)
        is_coded = np.array([len(own) > 0 for own in codes])
        is_full_list = table.is_flat and np.median([len(own) for own in codes]) <= 10
        is_listed = np.zeros(COUNT, bool)
        is_listed[np.concatenate(codes)] = True
        # Deaths with no codes are natural only if the table has the injuries apart.
        tells_injuries = table.is_flat or is_listed[_IS_USUAL_INJURY].mean() >= _MOST_CODES
        rest = np.where(is_coded | tells_injuries, self._natural, self._other)
        causes = np.where(rows.cause < 0, rest, rows.cause)

        is_kept = ~(rows.is_covid & without_pandemic)
        is_natural = is_kept & ~(rows.is_injury | rows.is_ill_defined)
        natural, ill_defined = (
            deaths[is_natural].sum(axis=0),
            deaths[rows.is_ill_defined].sum(axis=0),
        )
        shared = deaths * is_natural[:, None] * ill_defined / np.where(natural > 0, natural, 1)
        is_shared_out = np.outer(rows.is_ill_defined, natural > 0)
        deaths = deaths * (is_kept[:, None] & ~is_shared_out) + shared
        mixed = deaths * rows.is_mixed[:, None]

        told = {self._other, *causes[is_kept].tolist()}
        told |= self._told_by_a_full_list(codes) if is_full_list else set()
        figures = {}
        for at in sorted(told):
            is_own = causes == at
            is_broader = bool(deaths[is_own & rows.is_broader].any())
            sums = (part[is_own].sum(axis=0) for part in (deaths, mixed, shared))
            figures[self._causes[at].name] = Figure(next(sums), None, is_broader, *sums)
        used = [self._stand_ins[at] for at in np.unique(rows.stand_in) if at >= 0]
        if is_full_list:
            used = self._stand_ins
        partial = [] if is_full_list else self._partial(codes, causes, deaths.sum(axis=1))
        is_unsorted = (
            deaths[~is_coded].sum() > _LEAST_UNLISTED * deaths.sum() and not tells_injuries
        )
        partial += [NATURAL] * bool(NATURAL in figures and is_unsorted)
        return Placed(
            figures,
            tells_pandemic=bool(np.any(rows.is_covid) or is_full_list),
            partial=partial,
            covered=[name for broader in used for name in broader.stands_for],
            largest_mixed=labels[mixed.sum(axis=1).argmax()],
        )
