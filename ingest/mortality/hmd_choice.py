"""Choosing, among the HMD files of a population, those that make the best life table."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from lifegap.ingest.mortality import hmd
from lifegap.ingest.mortality.hmd_titles import HmdFile
from lifegap.ingest.mortality.series import Series
from lifegap.ingest.tables.vocabulary import SEXES

# From best to worst: the width of the age groups, and the kinds of file that are needed.
_CHOICES = (
    (1, ("deaths", "exposures")),
    (1, ("life_table",)),
    (1, ("deaths", "population")),
    (5, ("deaths", "exposures")),
    (5, ("life_table",)),
    (5, ("deaths", "population")),
    (1, ("death_rates",)),
    (5, ("death_rates",)),
)
# HMD's rates are unsmoothed, and often 0 or missing from about these ages.
_RATES_BELOW = {1: 95, 5: 100}
_NOTES = {
    "life_table": "its death rates are those of HMD's life tables.",
    "population": "its exposure is the mean of the population on 1 January and a year later.",
    "death_rates": "its death rates are HMD's unsmoothed ones, extrapolated at the oldest ages.",
}


def _finished(series: Series, file: HmdFile) -> Series:
    rows = series.rows
    if file.kind == "death_rates":
        rows = rows[rows["age_start"] < _RATES_BELOW[file.age_width]]
    return replace(series, rows=rows, notes=(_NOTES[file.kind],) if file.kind in _NOTES else ())


class HmdReader:
    """Parses only the files that are chosen, so that a whole HMD download is cheap to name."""

    def __init__(self, files: Sequence[HmdFile]) -> None:
        self.held: set[str] = set()  # the populations of the files that were parsed
        self._files = files

    def _of(self, kind: str, width: int, wanted: Collection[str]) -> list[HmdFile]:
        files = [file for file in self._files if (file.kind, file.age_width) == (kind, width)]
        return [file for file in files if file.population in wanted or (file.is_bulk and wanted)]

    def _read(self, kind: str, width: int, wanted: Collection[str]) -> dict[str, list[Series]]:
        found = defaultdict(list)
        for file in self._of(kind, width, wanted):
            series, held = hmd.read(file, wanted)
            self.held |= held
            for one in series:
                found[one.population].append(_finished(one, file))
        return found

    def read(self, wanted: Collection[str]) -> list[Series]:
        chosen, left = [], set(wanted)
        for width, kinds in _CHOICES:
            having = {own for own in left if all(self._of(kind, width, [own]) for kind in kinds)}
            parts = [self._read(kind, width, having) for kind in kinds]
            done = {own for own in having if all(_has_both_sexes(part[own]) for part in parts)}
            if "deaths" not in kinds:  # rates make the life table, and deaths are attributed
                parts.append(self._read("deaths", width, done))
            chosen += [one for own in sorted(done) for part in parts for one in part[own]]
            left -= done
        return chosen


def _has_both_sexes(series: Sequence[Series]) -> bool:
    return {sex for one in series for sex in one.rows["sex"].unique()} == set(SEXES)
