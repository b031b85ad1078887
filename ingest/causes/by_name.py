"""Placing figures in a risk set's causes by their names, where a name may hold narrower ones."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from lifegap.ingest.causes.diseases import BROADER, DISEASES, PANDEMIC, Disease, disease_named
from lifegap.ingest.causes.icd import codes_in
from lifegap.ingest.causes.names import COVID, OTHER, Cause, cause_named, stand_ins
from lifegap.ingest.causes.placed import Figure, Placed
from lifegap.ingest.causes.tables import DEATHS, DISUTILITY, ROUNDING, TOTAL, CauseTable

_WITHIN_ANOTHER = {name for one in BROADER.values() for name in (*one.parts, *one.holds)}
_BY_CODES = {
    Cause("", one.icd10).codes.tobytes(): name for name, one in DISEASES.items() if one.icd10
}
_BY_CODES[cause_named("diabetes").codes.tobytes()] = "diabetes"


@lru_cache(maxsize=50_000)
def common_name(label: str, icd10: str | None = None) -> str:
    """Return the standard name of a cause, by which a table's label is matched to a set's cause."""
    codes = codes_in(icd10 or label)
    if codes is not None and codes.tobytes() in _BY_CODES:
        return _BY_CODES[codes.tobytes()]
    disease = disease_named(label) or disease_named(label.partition(" (")[0])
    return disease.name if disease else cause_named(label).name


class _Placing:
    """One table's figures, as they are taken by a set's causes."""

    def __init__(self, given: dict[str, Figure], own: dict[str, str], usable: set[str]) -> None:
        self._given, self._own, self._usable = given, own, usable
        self.figures: dict[str, Figure] = {}
        self.covered: list[str] = []

    def _known(self, disease: Disease) -> Figure | None:
        """Return a cause's figure as it is given, or else as the sum of all its parts."""
        if disease.name in self._given or not disease.is_whole:
            return self._given.get(disease.name)
        parts = [figure for part in disease.parts if (figure := self._known(DISEASES[part]))]
        if len(parts) < len(disease.parts):
            return None
        largest = max(parts, key=lambda part: part.values.sum())
        return replace(largest, values=np.sum([part.values for part in parts], axis=0))

    def take(self, disease: Disease, figure: Figure | None = None) -> np.ndarray | float:
        """Place a disease's subtypes, and then its remainder. Return the total that was placed."""
        figure = figure or self._known(disease)
        parts = {name: self._known(DISEASES[name]) for name in (*disease.parts, *disease.holds)}
        missing = [name for name, part in parts.items() if part is None]
        if figure and disease.is_whole and len(missing) == 1:
            rest = figure.values - sum(part.values for part in parts.values() if part)
            parts[missing[0]] = replace(figure, values=np.maximum(rest, 0))
        taken = sum(self.take(DISEASES[name], part) for name, part in parts.items())
        if figure is None:
            return taken
        figure = replace(figure, values=np.maximum(figure.values - taken, 0))
        lacking = [
            name for name in disease.stands_for if name not in {*self.figures, *self.covered}
        ]
        if disease.name in self._own:
            self.figures[self._own[disease.name]] = figure
        elif disease.name in self._usable and lacking:
            name = disease.name if len(disease.parts) > 1 else disease.stands_for[0]
            self.figures[name] = replace(figure, is_broader=not disease.is_alike)
            self.covered += [*lacking, *disease.holds]
        else:
            return taken
        return taken + figure.values


class ByName:
    """Gives each cause of a set the figure of that name, or else that of a stand-in."""

    def __init__(self, causes: Sequence[Cause]) -> None:
        self._usable = {broader.name for broader in stand_ins(causes)}
        self._own = {
            common_name(cause.name, cause.icd10): cause.name
            for cause in causes
            if cause.risks_of == cause.name and cause.name != OTHER
        }
        self._needed = {*self._own.values()} - {one.name for one in causes if one.is_optional}
        self._broader = {
            common_name(label)
            for cause in causes
            for label in cause.within
            if codes_in(label) is None
        }
        self._own |= {
            common_name(label): cause.name
            for cause in causes
            for label in (*cause.also, *cause.within)
            if codes_in(label) is None
        }
        self._has_covid = any(cause.name == COVID for cause in causes)

    def can_place(self, table: CauseTable) -> bool:
        """Return whether each cause with risks is in the table, or is a disease it may lack."""
        names = {*DISEASES, *map(common_name, table.figures.index)}
        return self._needed <= {own for name, own in self._own.items() if name in names}

    def placed(self, table: CauseTable, without_pandemic: bool) -> Placed:
        """Return the set's causes. Deaths have `OTHER` too, and YLD their total if it is given."""
        values = np.nan_to_num(table.figures.to_numpy())
        errors = [None] * len(values) if table.log_errors is None else table.log_errors
        given = {
            common_name(label): Figure(*row)
            for label, *row in zip(table.figures.index, values, errors, strict=True)
        }
        is_deaths = table.measure == DEATHS
        total = given.get(TOTAL)
        if is_deaths:
            given = {
                name: figure
                for name, figure in given.items()
                if not (name in DISEASES and DISEASES[name].is_illness_only)
            }
        placing = _Placing(given, self._own, self._usable)
        for name, disease in DISEASES.items():
            if name not in _WITHIN_ANOTHER:
                placing.take(disease)
        figures = placing.figures | {
            own: replace(given[name], is_broader=name in self._broader)
            for name, own in self._own.items()
            if name in given.keys() - DISEASES
        }
        pandemic = sum(given[name].values for name in PANDEMIC if name in given)
        if total and without_pandemic:
            total = replace(total, values=np.maximum(total.values - pandemic, 0))
            figures.pop(COVID, None)
        elif is_deaths and self._has_covid and COVID in given:
            figures[COVID] = given[COVID]
        if total and is_deaths:
            rest = total.values - sum(figure.values for figure in figures.values())
            if table.is_plain and (rest < -ROUNDING * total.values - 0.5).any():
                remedy = "Mend the figures. If one cause is a part of another, give their codes."
                raise table.error("its causes exceed their total", remedy)
            figures[OTHER] = Figure(np.maximum(rest, 0))
        elif total and table.measure in ("yld", DISUTILITY):
            figures[TOTAL] = total
        return Placed(figures, COVID in given, covered=placing.covered)
