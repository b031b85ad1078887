"""The risks that ship with lifegap, as the rows that a user's own table would give."""

from collections.abc import Collection, Iterator
from pathlib import Path

import pandas as pd

from lifegap import shipped
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.reading import FileRead, Reading

BY_DISEASE = "gbd_2019"
_BY_DISEASE_CITATION = (
    "GBD 2019 Risk Factors Collaborators 2020, Lancet 396:1223-1249, appendix table 7a"
)


def read_shipped(path: Path, format_: str = "risk_set") -> Reading[pd.DataFrame]:
    """Return a table of built-in risks. A test, and not every build, puts it through the checks."""
    rows = pd.read_csv(path, comment="#")
    defaults = dict.fromkeys(("cause", "icd10", "icd10_source"))
    defaults |= {"is_target": False, "is_risk_approximated": False}
    rows = rows.assign(**{name: value for name, value in defaults.items() if name not in rows})
    return Reading(rows, [FileRead(SourceFile(path), format_, len(rows))])


class ShippedRisks:
    """The shipped tables: of categories, of slopes above BMI 25, of two slopes, and by disease."""

    def __init__(self) -> None:
        self.categories = [
            read_shipped(path) for path in (shipped.RISK_CATEGORIES, shipped.INFERRED_RISKS)
        ]
        self.slopes, self._two_slopes, self._by_disease = (
            read_shipped(path, "risk_set_per_5")
            for path in (shipped.RISK_SLOPES, shipped.RISK_TWO_SLOPES, shipped.RISKS_BY_DISEASE)
        )
        self._by_disease.rows[["risk_set", "citation"]] = BY_DISEASE, _BY_DISEASE_CITATION

    @property
    def tables(self) -> list[Reading[pd.DataFrame]]:
        return [*self.categories, self.slopes, self._two_slopes, self._by_disease]

    def curves_as_categories(self, chosen: Collection[str]) -> Iterator[Reading[pd.DataFrame]]:
        """Yield the categories of the `chosen` sets whose curves SQL does not cut into steps."""
        if self._two_slopes.rows["risk_set"].isin(chosen).any():
            from lifegap.analysis.two_slopes import two_slope_categories

            rows = pd.concat(
                two_slope_categories(curve).assign(
                    risk_set=curve.risk_set, cause=curve.cause, citation=curve.citation
                )
                for curve in self._two_slopes.rows.itertuples()
            )
            yield Reading(rows.assign(sex="all", is_risk_approximated=True), self._two_slopes.files)
        if BY_DISEASE in chosen:
            from lifegap.analysis.drawn_optimum import step_categories

            rows = step_categories(self._by_disease.rows)
            yield Reading(rows.assign(is_risk_approximated=True), self._by_disease.files)
