"""Sorting a study's mortality files, and reading those that its populations need."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from lifegap.ingest import hmd, mortality_table
from lifegap.ingest.errors import InputError
from lifegap.ingest.files import SourceFile
from lifegap.ingest.mortality_series import Series
from lifegap.ingest.text import wrong_content

_EXPECTED = "a Human Mortality Database (HMD) file"


class MortalityFiles:
    """Only what `wanted` populations need is parsed, so a whole HMD download is cheap to name."""

    def __init__(self, wanted: Collection[str]) -> None:
        self.series: dict[str, list[Series]] = defaultdict(list)
        self.populations: set[str] = set()  # of every file, wanted or not
        self.unusable: dict[str | None, list[hmd.HmdFile]] = defaultdict(list)
        self._wanted = set(wanted)
        self._hmd: list[hmd.HmdFile] = []

    def add(self, sources: Sequence[SourceFile], name: str | None) -> bool:
        """Take in one entry's files, under the population `name` if it gives one.

        Returns whether any was a mortality file.
        """
        recognised = [self._add(source, name, len(sources) == 1) for source in sources]
        return any(recognised)

    def _add(self, source: SourceFile, name: str | None, is_alone: bool) -> bool:
        is_needed = is_alone or any(hmd.is_named_like(source, own) for own in self._wanted)
        try:
            file = hmd.recognise(source)
            table = None if file else mortality_table.recognise(source)
        except InputError:
            if is_needed:
                raise
            return False
        if file:
            if name and file.is_bulk:
                cause = "it holds many populations, so the study cannot give it one name"
                raise InputError(source, cause, "Remove population from the [[mortality]] entry.")
            if not (name or file.population or file.is_bulk):
                cause = "neither its title nor its path names a population"
                raise InputError(source, cause, "Set population in the [[mortality]] entry.")
            file = replace(file, population=name or file.population)
            self.populations.update([file.population] if file.population else [])
            (self._hmd if file.kind else self.unusable[file.population]).append(file)
        elif table:
            self._keep(mortality_table.read(table, name))
        elif is_needed:
            expected = f"{_EXPECTED} or a table with death_rate" if is_alone else _EXPECTED
            raise wrong_content(source, expected, f"If it is HMD's: {hmd.DOWNLOAD_AGAIN}")
        return bool(file or table)

    def read(self) -> None:
        """Parse the HMD files. Life tables stand in only where deaths or exposures are lacking."""
        for file in self._hmd:
            if file.kind != "life_table":
                self._read(file, self._wanted)
        counted = {"hmd_deaths", "hmd_exposures"}
        lacking = {
            own for own in self._wanted if not counted <= {s.file.format for s in self.series[own]}
        }
        for file in self._hmd:
            if file.kind == "life_table":
                self._read(file, lacking)
        for own in lacking:  # without deaths, exposures say nothing that the life tables do not
            self.series[own] = [s for s in self.series[own] if s.file.format != "hmd_exposures"]

    def _read(self, file: hmd.HmdFile, wanted: set[str]) -> None:
        if file.population in wanted or (file.is_bulk and wanted):
            series, held = hmd.read(file, wanted)
            self.populations |= held
            self._keep(series)

    def _keep(self, series: list[Series]) -> None:
        for one in series:
            self.populations.add(one.population)
            kept = self.series[one.population]
            # A copy, such as a zip's member beside its unpacked twin, is not a second source.
            if all(one.file.source.sha256 != other.file.source.sha256 for other in kept):
                kept.append(one)
