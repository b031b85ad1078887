"""Choosing the tables to use for a risk set in one year, and mapping them to its causes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from lifegap.ingest.causes.by_code import ByCode
from lifegap.ingest.causes.by_name import ByName, common_name
from lifegap.ingest.causes.diseases import DISEASES, PANDEMIC
from lifegap.ingest.causes.icd import codes_in
from lifegap.ingest.causes.names import COVID, KNOWN, NATURAL, OTHER, Cause, is_disease
from lifegap.ingest.causes.placed import Figure, Placed
from lifegap.ingest.causes.tables import DEATHS, TOTAL, CauseTable
from lifegap.ingest.causes.years import PANDEMIC_YEARS, Period, has_pandemic, nearest
from lifegap.ingest.errors import quoted
from lifegap.ingest.tables.vocabulary import SEXES

# Modelled estimates have no ill-defined causes, such as heart failure, so they are preferred to
# registered deaths unless they lack too many of the set's causes.
_MOST_LACKING = 5


@dataclass(frozen=True, eq=False)
class Chosen:
    """One measure of a population under a risk set: a table for each sex, and its `figures`."""

    tables: Sequence[CauseTable]
    figures: Sequence[dict[str, Figure]]
    largest_mixed: Sequence[str]
    lacking: Sequence[str]  # the causes with risks that the tables lack, or have only a part of
    is_without_pandemic: bool  # whether the deaths of the pandemic have been taken out
    hides_pandemic: bool  # whether they should have been, but the tables do not tell them apart
    rivals: Sequence[str] = ()


class Placer:
    """Places tables in the causes of a risk set. `causes` is the set's whole partition."""

    def __init__(self, risk_set: str, causes: Sequence[Cause]) -> None:
        self.risk_set, self.causes = risk_set, causes
        self._with_risks = [cause for cause in causes if cause.risks_of == cause.name]
        self._by_code, self._by_name = ByCode(causes), ByName(causes)
        self._chosen: dict[object, Chosen | None] = {}
        self.is_by_disease = all(map(is_disease, self._with_risks))
        self.has_optional_causes = any(cause.is_optional for cause in causes)
        self.covid_risks_of = next((one.risks_of for one in causes if one.name == COVID), None)

    def can_place(self, table: CauseTable) -> bool:
        """Return whether a table can serve. Estimates and illness go by names alone."""
        has_codes = table.measure == DEATHS and not table.is_estimate
        return has_codes or self._by_name.can_place(table)

    def _goes_by_name(self, table: CauseTable) -> bool:
        if table.is_estimate or table.measure != DEATHS:
            return True
        # In a table that has only names, kidney disease includes that due to diabetes, although
        # their ICD-10 codes do not overlap.
        labels = table.figures.index
        return (
            self.is_by_disease
            and TOTAL in labels
            and all(codes_in(label) is None for label in labels)
            and {*map(common_name, labels)} <= {*DISEASES, *PANDEMIC, TOTAL, OTHER}
        )

    def _lacking(self, table: CauseTable, told: set[str]) -> list[str]:
        lacking = []
        for cause in self._with_risks:
            disease = DISEASES[cause.name] if is_disease(cause) else None
            kills = not (disease and (disease.is_nonfatal or disease.is_illness_only))
            if cause.name in told or (table.measure == DEATHS and not kills):
                continue
            if table.measure == DEATHS and not (cause.icd10 or disease or cause.name == NATURAL):
                raise table.error(
                    f"it has no cause {quoted(cause.name)}, and the risk set {self.risk_set} "
                    "gives that no codes",
                    f"Add a column icd10 to the risks, or use one of: {'; '.join(KNOWN)}.",
                )
            lacking += [cause.name] * (cause.name != OTHER)
        return lacking

    def _check_sexes(self, tables: Sequence[CauseTable], placed: Sequence[Placed]) -> None:
        """Refuse a plain table that has a cause for one sex only, though both can have it."""
        for table, own, other in zip(tables, placed, reversed(placed), strict=True):
            for cause in self._with_risks if table.is_plain else ():
                is_of_both = cause.name in KNOWN or (
                    is_disease(cause) and not DISEASES[cause.name].is_of_women
                )
                if is_of_both and cause.name in other.figures.keys() - {*own.figures, *own.covered}:
                    problem = f"it has the {table.measure} of {cause.name} only for the other sex"
                    raise table.error(problem, "Add those rows, with 0 if there are none.")

    def _placed(
        self, tables: Sequence[CauseTable], removes_pandemic: bool, year: int
    ) -> Chosen | None:
        """Return both sexes' figures, or None if the tables have none of the causes with risks."""
        placed = [
            (self._by_name if self._goes_by_name(table) else self._by_code).placed(
                table, removes_pandemic
            )
            for table in tables
        ]
        self._check_sexes(tables, placed)
        names = {name for one in placed for name in one.figures}
        told = names.union(*(one.covered for one in placed))
        lacking = self._lacking(tables[0], told)
        lacking += sorted({f"most of {name}" for one in placed for name in one.partial})
        if TOTAL not in told and told.isdisjoint(cause.name for cause in self._with_risks):
            return None
        needed = {cause.name for cause in self._with_risks if not cause.is_optional}
        if self.has_optional_causes and tables[0].measure == DEATHS and not needed <= told:
            return None
        # Nobody died of COVID-19 before 2020. In a later year, another year's table cannot say.
        if tables[0].measure == DEATHS and year < PANDEMIC_YEARS[0]:
            names.add(COVID)
        elif removes_pandemic:
            names.discard(COVID)
        order = [name for name in (*(cause.name for cause in self.causes), TOTAL) if name in names]
        figures = [
            {
                name: one.figures.get(name) or Figure(np.zeros(table.figures.shape[1]))
                for name in order
            }
            for table, one in zip(tables, placed, strict=True)
        ]
        has_covid = removes_pandemic and tables[0].last_year >= PANDEMIC_YEARS[0]
        tells_pandemic = any(one.tells_pandemic for one in placed)
        return Chosen(
            tables,
            figures,
            [one.largest_mixed for one in placed],
            lacking,
            is_without_pandemic=has_covid and tells_pandemic,
            hides_pandemic=has_covid and has_pandemic(tables[0]) and not tells_pandemic,
        )

    def choose(self, tables: Sequence[CauseTable], period: Period) -> Chosen | None:
        """Return the best of one population's tables of one measure, placed in the set's causes."""
        by_sex = [
            sorted(
                nearest([one for one in tables if one.sex == sex and self.can_place(one)], period),
                key=lambda table: (table.files[0].format, -len(table.figures)),
            )
            for sex in SEXES
        ]
        # Each source's tables go together, or else the sexes come from different sources.
        pairs = list(zip(*by_sex, strict=False))
        if len(by_sex[0]) != len(by_sex[1]):
            pairs = [(women, men) for women in by_sex[0] for men in by_sex[1]]
        offered: list[Chosen] = []
        for pair in pairs:
            is_own = all(map(period.is_of, pair))
            if (key := (pair, is_own, period.year < PANDEMIC_YEARS[0])) not in self._chosen:
                self._chosen[key] = self._placed(pair, not is_own, period.year)
            offered += filter(None, [self._chosen[key]])
        if len(offered) < 2:
            return next(iter(offered), None)
        best, *others = sorted(offered, key=_rank)
        rivals = {table.name for one in others for table in one.tables}
        return replace(best, rivals=sorted(rivals - {table.name for table in best.tables}))


def _rank(chosen: Chosen) -> tuple[int, int, int]:
    leads = chosen.tables[0].is_estimate and len(chosen.lacking) <= _MOST_LACKING
    return not leads, len(chosen.lacking), -sum(len(table.figures) for table in chosen.tables)
