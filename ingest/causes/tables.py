"""The form in which every reader hands over deaths or illness, and how each death counts once."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from lifegap.ingest.causes.icd import COUNT, Codes, mask_of, written
from lifegap.ingest.causes.names import COVID, KNOWN, OTHER, cause_named
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.reading import FileRead

TOTAL = "all causes"
DEATHS, ILLNESS = "deaths", ("incidence", "prevalence", "yld")
# A plain table may give the first two. The third is made of them, and is a rate as YLD is.
UTILITY, UTILITY_LOSS, DISUTILITY = "utility", "utility_loss", "disutility"
PLAIN, GHE, GBD = "cause_table", "who_ghe", "gbd_results"  # formats of files
ROUNDING = 0.001

_IS_SPECIAL = mask_of("U00-U99")
# A list that has a cause in each of these chapters, and an injury, is taken for a list of all.
_CHAPTERS = set("ACDEFGIJKMNR")


def _codes_of(label: str) -> Codes:
    """Return a label's codes. Nearly all deaths in the chapter U00-U99 are of COVID-19."""
    codes, covid = cause_named(label).codes, KNOWN[COVID].codes
    return (
        covid
        if len(codes) > len(covid) and _IS_SPECIAL[codes].all() and covid[0] in codes
        else codes
    )


@dataclass(frozen=True)
class Counted:
    """Deaths by label and age, each counted once. A label's `codes` omit its narrower labels'."""

    deaths: pd.DataFrame
    codes: Sequence[Codes]


@dataclass(frozen=True, eq=False)
class CauseTable:
    """One sex's `figures`: a row for each label, and a column for each age_start and age_end.

    Deaths are counts, and the other measures are rates per person. `log_errors` are the standard
    errors of the figures' logs, in the same shape. If the table `is_flat`, I21 does not include
    I21.9, but is the deaths with no fourth character.
    """

    population: str
    first_year: int
    last_year: int
    sex: str
    files: Sequence[FileRead]
    figures: pd.DataFrame
    is_flat: bool = False
    measure: str = DEATHS
    log_errors: np.ndarray | None = None

    @property
    def years(self) -> str:
        return "-".join(map(str, sorted({self.first_year, self.last_year})))

    @property
    def name(self) -> str:
        return listed((file.source.name for file in self.files), 3)

    @property
    def is_plain(self) -> bool:
        return self.files[0].format == PLAIN

    @property
    def is_estimate(self) -> bool:
        """Whether its causes are modelled, go by their names, and include no ill-defined deaths."""
        return self.files[0].format in (GHE, GBD)

    @cached_property
    def is_selection(self) -> bool:
        """Whether it lists some causes of death, and does not say how many died of the others."""
        if not self.is_plain or self.measure != DEATHS or TOTAL in self.figures.index:
            return False
        causes = list(map(cause_named, self.figures.index))
        letters = {written(code)[0] for cause in causes for code in cause.codes[::100]}
        has_every_chapter = letters >= _CHAPTERS and not letters.isdisjoint("VWXY")
        return not has_every_chapter and all(cause.name != OTHER for cause in causes)

    def error(self, problem: str, remedy: str) -> InputError:
        location = ", ".join(filter(None, (self.population, self.years, self.sex)))
        return InputError(
            listed((file.source for file in self.files), 3), problem, remedy, location
        )

    def _nested(self, labels: pd.Index, codes: list[Codes]) -> tuple[dict[int, int], list[Codes]]:
        """Return each label's parent, from the widest label down, and the codes left to each."""
        owners, parents = np.zeros(COUNT, int), {}
        for at in sorted(range(1, len(labels)), key=lambda at: -len(codes[at])):
            held = owners[codes[at]]
            other = max(held, key=lambda owner: -len(codes[owner])) if len(held) else 0
            if (held != other).any() or (other and len(codes[other]) == len(held)):
                shared = written(codes[at][held == other][0])
                raise self.error(
                    f"the causes {quoted(labels[other])} and {quoted(labels[at])} overlap, at "
                    f"{shared}, and neither is a part of the other",
                    "Remove one, or give causes that lie apart or wholly within one another.",
                )
            parents[at], owners[codes[at]] = other, at
        left = [whole[owners[whole] == at] for at, whole in enumerate(codes)]
        return parents, [one if len(one) else whole for one, whole in zip(left, codes, strict=True)]

    @cached_property
    def counted(self) -> Counted:
        """Return the deaths with each counted once, by subtracting each group's subgroups from it.

        The first row is what is left of the total.
        """
        table = self.figures.reindex([TOTAL, *self.figures.index.drop(TOTAL, errors="ignore")])
        labels, whole = table.index, table.to_numpy(float, copy=True)
        codes = [np.arange(COUNT), *map(_codes_of, labels[1:])]
        parents = dict.fromkeys(range(1, len(labels)), 0)
        if not self.is_flat:
            parents, codes = self._nested(labels, codes)
        parts = np.zeros_like(whole)
        for at, parent in reversed(parents.items()):
            parts[parent] += np.fmax(whole[at], parts[at])
        for at, age in np.argwhere(parts > whole * (1 + ROUNDING) + 0.5):
            within = [quoted(labels[child]) for child, parent in parents.items() if parent == at]
            raise self.error(
                f"its causes exceed their total: from age {table.columns[age][0]:g}, "
                f"{quoted(labels[at])} has {whole[at, age]:,.0f} deaths, but those within it have "
                f"{parts[at, age]:,.0f} ({listed(within, 5)})",
                "Mend the figures. If one cause is a part of another, give their ICD-10 codes.",
            )
        lacks_total = np.isnan(whole[0]) & (parts[0] > 0)
        if lacks_total.any() and not np.isnan(whole[0]).all():
            raise self.error(
                f"it has no total from age {table.columns[lacks_total][0][0]:g}, but has at others",
                "Add a row for all causes at that age.",
            )
        for at in np.flatnonzero((2 * whole >= parts[0]).all(axis=1) & lacks_total.any()).tolist():
            if not len(codes[at]) and cause_named(labels[at]).name != OTHER and len(labels) > 2:
                raise self.error(
                    f"{quoted(labels[at])} has no codes, and at every age as many deaths as all "
                    "other causes, so it may be their total",
                    "If it is, call it all causes. If not, add a row of that name.",
                )
        remainders = pd.DataFrame(np.fmax(whole - parts, 0), [OTHER, *labels[1:]], table.columns)
        return Counted(remainders, [np.empty(0, int), *codes[1:]])
