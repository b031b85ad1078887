"""Sorting a study's mortality files, and reading those that its populations need."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import date
from functools import cache
from pathlib import Path

from lifegap.ingest.errors import InputError, LayoutError, OptionError, listed, suggestion
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.files.source import SourceFile
from lifegap.ingest.files.text import wrong_content
from lifegap.ingest.mistakes import Mistake
from lifegap.ingest.mortality import hmd, hmd_titles, nchs, plain, wonder, wpp
from lifegap.ingest.mortality.hmd_titles import HmdFile
from lifegap.ingest.mortality.plain import PlainTable
from lifegap.ingest.mortality.series import Geography, Reader, Series, TableOptions
from lifegap.ingest.mortality.years import complete_years
from lifegap.ingest.populations import same_population
from lifegap.ingest.tables.frames import Frame, Source
from lifegap.ingest.tables.reshaping.finding import check_named
from lifegap.ingest.tables.sheets import sheets_of
from lifegap.ingest.tables.table import Table, is_table
from lifegap.ingest.tables.vocabulary import SEXES

NEEDED = (
    "A life table needs period data for single years and each sex: HMD's Deaths_1x1 and "
    "Exposures_1x1, the UN's or NCHS's life tables, a CDC WONDER export, or a table of deaths or "
    "rates."
)
_HMD = "a Human Mortality Database (HMD) file"
_REMOVE_NAME = "Remove population from the [[mortality]] entry."

# Each recognises its publisher's layout from the first rows of a sheet or a text file.
PUBLISHERS = [nchs.recognise, wonder.recognise]

Found = HmdFile | wpp.WppFile | Reader | None


def recognise(source: Source, options: TableOptions) -> Found:
    """Return HMD's or the UN's description of a file, or a reader that parses it once, or None."""
    if isinstance(source, SourceFile) and not source.description.gives_layout:
        if file := hmd_titles.recognise(source) or wpp.recognise(source):
            return file
        sheets = sheets_of(source)
        for publisher in PUBLISHERS:
            if readers := list(filter(None, map(publisher, sheets))):
                return cache(lambda: [one for read in readers for one in read()])
    return plain.recognise(source, options)


def recognised(finder: FileFinder, source: Source, options: TableOptions) -> Found:
    """Return what `recognise` does, remembered by the finder so that a file is parsed once."""
    return finder.remembered((source, options), lambda: recognise(source, options))


def _not_mortality(source: Source, is_alone: bool) -> InputError:
    columns = Table(source, []).column_names if is_alone and is_table(source) else []
    if len(columns) > 1 or isinstance(source, Frame):
        return LayoutError(
            source,
            "it is not a file of HMD, NCHS or CDC WONDER, and has no column death_rate, "
            "death_probability, survivors, deaths or population beside its ages",
            "Say in its [[mortality]] entry what its columns hold.",
        )
    expected = f"{_HMD} or a table of mortality" if is_alone else _HMD
    return wrong_content(source, expected, f"If it is HMD's: {hmd.DOWNLOAD_AGAIN}")


def without_strays(found: Sequence[Found]) -> list[Found]:
    """Return the files without a table of only deaths, or only people, that lacks its other half.

    Such a table may be a standard population, or a cohort's standard deaths.
    """
    halves = [
        file.counts for file in found if isinstance(file, PlainTable) and len(file.counts) == 1
    ]
    least = 1 if len(set().union(*halves)) == 2 else 2
    return [file for file in found if not isinstance(file, PlainTable) or len(file.counts) >= least]


def _named(series: list[Series], name: str | None) -> list[Series]:
    """Return the series under their full names: the place or `name`, and then the group."""
    places = sorted({one.population for one in series} - {""})
    if name and len(places) > 1:
        problem = f"the entry holds {listed(places, 6)}, so the study cannot give it one name"
        raise InputError(series[-1].file.source, problem, _REMOVE_NAME)
    for one in series:
        if not (name or one.population):
            problem = "it does not name its population"
            remedy = "Set population in the [[mortality]] entry, or add a column region."
            raise InputError(one.file.source, problem, remedy)
    if name and len({one.group for one in series}) == 1:
        return [replace(one, population=name) for one in series]
    return [replace(s, population=f"{name or s.population} {s.group}".strip()) for s in series]


def _of_entry(series: list[Series], options: TableOptions) -> list[Series]:
    """Return the series with what their entry says of them, whoever published them."""
    if options.accept:
        series = [replace(one, accept=options.accept) for one in series]
    if options.projected_from:
        first = min(options.projected_from, date.today().year)
        series = [replace(one, projected_from=first) for one in series]
    return series


def _named_hmd(file: HmdFile, name: str | None) -> HmdFile:
    if name and file.is_bulk:
        problem = "it holds many populations, so the study cannot give it one name"
        raise InputError(file.source, problem, _REMOVE_NAME)
    if not (name or file.population or file.is_bulk):
        problem = "neither its title nor its path names a population"
        raise InputError(file.source, problem, "Set population in the [[mortality]] entry.")
    return replace(file, population=name or file.population)


class MortalityFiles:
    """Each population's series. Of HMD's files, only those of `wanted` populations are parsed.

    `expected` populations may be wanted later, and are kept when a bulk file is parsed.
    """

    def __init__(
        self, wanted: Iterable[str], expected: Iterable[str] = (), finder: FileFinder | None = None
    ) -> None:
        self.series: dict[str, list[Series]] = defaultdict(list)
        self.populations: set[str] = set()  # of every file, wanted or not
        self.hmd = hmd.HmdReader(expected)
        self._wanted, self._finder = set(wanted), finder or FileFinder(Path())
        self._wpp: list[wpp.WppFile] = []
        self._passed_over: list[tuple[SourceFile, InputError | None]] = []

    def add(
        self, sources: Sequence[Source], name: str | None, options: TableOptions | None = None
    ) -> bool:
        """Take in one entry's sources, under the population `name` if it gives one.

        Returns whether any held mortality.
        """
        options, is_alone = options or TableOptions(), len(sources) == 1
        found = [self._recognise(source, options, is_alone) for source in sources]
        for source, fault in () if any(found) else self._passed_over:
            if fault and source in sources:
                raise fault
        found = found if is_alone else without_strays(found)
        self._check_passed_over(self._wanted)
        tables = [table for table in found if isinstance(table, PlainTable)]
        check_named([layout for table in tables for layout in table.layouts], options)
        files = [_named_hmd(file, name) for file in found if isinstance(file, HmdFile)]
        if files and options.projected_from:
            problem = "it is HMD's, and HMD's years are all observed"
            raise InputError(files[0].source, problem, "Remove projected_from from its entry.")
        self.hmd.files += files
        self.populations.update(file.population for file in files if file.population)
        of_readers = [one for read in found if callable(read) for one in read()]
        self._keep(_of_entry(_named(of_readers, name), options))
        of_wpp = self._of_wpp([file for file in found if isinstance(file, wpp.WppFile)])
        self._keep(_of_entry(_named(wpp.filtered(of_wpp, options.filter), name), options))
        if is_alone and tables and not tables[0]():
            remedy = 'Give women and men apart or, if it is of one sex, say so: sex = "female".'
            raise InputError(sources[0], plain.BOTH_SEXES, remedy)
        return any(found)

    def _of_wpp(self, files: Sequence[wpp.WppFile]) -> list[Series]:
        """Return the series of the UN's files, pairing rates and people across the entries."""
        series = []
        for file in files:
            series += wpp.rate_series(file) if file.is_rates else []
            for other in (earlier for earlier in self._wpp if earlier.is_rates != file.is_rates):
                series += wpp.people_series(*((other, file) if file.is_rates else (file, other)))
            self._wpp.append(file)
        return series

    @property
    def geography(self) -> Geography | None:
        return next(
            (s.geography for held in self.series.values() for s in held if s.geography), None
        )

    @property
    def names(self) -> dict[str, str]:
        """Return the code of each country that the UN's files name."""
        places = (file.content.places.dropna(subset="iso3_code") for file in self._wpp)
        return dict(
            pair for table in places for pair in table[["location", "iso3_code"]].to_numpy()
        )

    def _recognise(self, source: Source, options: TableOptions, is_alone: bool) -> Found:
        fault = None
        try:
            if found := recognised(self._finder, source, options):
                return found
        except InputError as error:
            fault = error
        if is_alone or isinstance(source, Frame):
            raise fault or _not_mortality(source, True)
        self._passed_over.append((source, fault))
        return None

    def _check_passed_over(self, wanted: Collection[str]) -> None:
        """Refuse an unread file if its name says that a wanted population needs it."""
        for source, fault in self._passed_over:
            if any(hmd_titles.is_named_like(source, population) for population in wanted):
                raise fault or _not_mortality(source, False)

    def read(self, wanted: Collection[str] = ()) -> None:
        """Parse the HMD files of the populations wanted from the start, and of `wanted`."""
        wanted = self._wanted.union(wanted)
        self._check_passed_over(wanted)
        self._keep(self.hmd.read(wanted))
        self.populations |= self.hmd.held

    def years(self, population: str, key: str = "population") -> list[int]:
        """Return the years that make a life table for both sexes. Errors point at option `key`."""
        if population not in self.populations:
            held = sorted(self.populations)
            raise OptionError(
                key,
                f"the mortality files have no population '{population}'; they have "
                + listed((f"'{name}'" if " " in name else name for name in held), 60),
                suggestion(same_population(population, held) or population, held)
                + "Use one of those, or add its files to a [[mortality]] path.",
            )
        series = self.series[population]
        if years := complete_years(series):
            return years
        for one in series:  # more files would not mend a mistake, such as a cohort table
            for sign in one.warnings:
                if isinstance(sign, Mistake) and sign.check not in one.accept:
                    raise InputError(one.file.source, sign.cause, sign.remedy)
        hmd_files = [file for file in self.hmd.files if file.population == population]
        names = [one.file.source for one in series] + [
            f"{f.source} ({f.description})" for f in hmd_files
        ]
        lacking = [sex for sex in SEXES if not complete_years(series, [sex])]
        if len(lacking) == 1:
            problem = f"the files for {population} have no {lacking[0]}s: {listed(names, 6)}"
            remedy = (
                f"Add the same file for {lacking[0]}s to a [[mortality]] path or, if they are "
                "there under a letter or a number, say which is which with codes."
            )
            raise OptionError(key, problem, remedy)
        held = sorted({statistic for one in series for _, _, statistic in one.parts})
        if held in (["deaths"], ["exposure"]) and not hmd_files:
            has, lacks = (
                ("deaths", "population") if held == ["deaths"] else ("population", "deaths")
            )
            problem = f"the files for {population} have {has}, but no {lacks}: {listed(names, 6)}"
            remedy = (
                f'Name their column in [[mortality]] with columns = {{ {lacks} = "..." }}, or add '
                f'an entry for their file, with statistic = "{lacks}".'
            )
            raise OptionError(key, problem, remedy)
        problem = (
            f"the files for {population} make no life table for both sexes: {listed(names, 6)}"
        )
        raise OptionError(key, problem, NEEDED)

    def _keep(self, series: list[Series]) -> None:
        for one in series:
            self.populations.add(one.population)
            kept = self.series[one.population]
            # A copy, such as a zip's member beside its unpacked twin, is not a second source.
            if not any(
                one.file.source.sha256 == other.file.source.sha256 and one.rows.equals(other.rows)
                for other in kept
            ):
                kept.append(one)
