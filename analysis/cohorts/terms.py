"""The columns of a model, with classes that have no deaths set aside and named."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from lifegap.analysis.arrays import Floats
from lifegap.analysis.fitting.newton import FitError

# Each covariate's usual levels, with the reference first.
_LEVELS = {
    "sex": ("male", "female"),
    "race": ("white", "black", "hispanic", "other"),
    "education": ("below_high_school", "high_school", "some_college", "college"),
    "smoking": ("never", "former", "current"),
}


class Terms:
    """Builds a model's matrix on `rows`, which has the column `died`.

    The coefficient of a class without deaths is minus infinity, and at that value its people have
    no effect on the other coefficients. So those people leave the fit, the class gets no term, and
    `caveats` says so.
    """

    def __init__(self, rows: pd.DataFrame) -> None:
        if rows.empty:
            raise FitError("nobody is in its sample")
        if not rows["died"].any():
            raise FitError("its sample has no deaths")
        self.caveats: list[str] = []
        self.is_kept = np.ones(len(rows), bool)
        self._rows, self._died = rows, rows["died"].to_numpy(bool)
        self._columns: dict[str, Floats] = {}

    @property
    def names(self) -> list[str]:
        return list(self._columns)

    def matrix(self) -> Floats:
        return np.column_stack([column[self.is_kept] for column in self._columns.values()])

    def add(self, columns: Mapping[str, object]) -> None:
        for name, values in columns.items():
            self._columns[name] = np.broadcast_to(np.asarray(values, np.float64), len(self._rows))

    def add_product(self, name: str, first: str, second: str) -> None:
        if first in self._columns and second in self._columns:
            self._columns[name] = self._columns[first] * self._columns[second]

    def add_classes(
        self, values: pd.Series, cuts: Sequence[float], names: Sequence[str], reference: str
    ) -> None:
        """Add a term for each class of BMI but the reference. A class includes its lower bound."""
        classes = np.searchsorted(cuts, values.to_numpy(), side="right")
        for number, name in enumerate(names):
            is_in = classes == number
            if name == reference and not self._died[is_in].any():
                raise FitError(f"its reference category, {name}, has no deaths")
            if name != reference and self._has_deaths(name, is_in):
                self.add({name: is_in})

    def add_covariate(self, name: str) -> None:
        """Add a term for each level but the first. A missing or constant covariate adds none."""
        codes, found = pd.factorize(self._rows[name])
        usual = _LEVELS[name]
        levels = [level for level in usual if level in found] + sorted(set(found) - set(usual))
        terms = {
            level if name == "sex" else f"{name}_{level}": codes == found.get_loc(level)
            for level in levels
        }
        kept = [term for term, is_in in terms.items() if self._has_deaths(term, is_in)]
        if len(kept) > 1 and kept[0] != f"{name}_{usual[0]}" and name != "sex":
            self.caveats.append(f"the reference of {name} is {kept[0]}")
        self.add({term: terms[term] for term in kept[1:]})

    def _has_deaths(self, term: str, is_in: np.ndarray) -> bool:
        if self._died[is_in].any():
            return True
        self.is_kept &= ~is_in
        lacking = "no deaths" if is_in.any() else "nobody in it"
        self.caveats.append(f"{term} has {lacking}, so it has no estimate")
        return False
