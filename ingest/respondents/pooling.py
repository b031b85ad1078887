"""The rows of a table of respondents: its files pooled, and its countries apart."""

from collections.abc import Iterator
from functools import cached_property

import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.populations import code_of, same_population
from lifegap.ingest.respondents.design import (
    counted_rows,
    shared_weights,
    with_columns,
    with_whole_design,
)
from lifegap.ingest.respondents.domains import Domains
from lifegap.ingest.respondents.keys import Options
from lifegap.ingest.respondents.waves import Wave, open_wave
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.values import keywords, plain_name, spelled

MAX_HELD_ROWS = 5_000_000
_ROWS_PER_FILE = 10**12


def _shape(file: Wave) -> dict[str, object]:
    """Return the properties that files must share to be pooled."""
    codebook = file.codebook
    return {
        **{name: name in codebook.columns for name in ("bmi", "survey_weight", "respondent_id")},
        "psu": "psu" in codebook.columns or codebook.allow_design_gaps,
        "replicate weights": len(codebook.replicate_columns),
    }


def _content(source: Source) -> object:
    return source.sha256, getattr(source, "sheet", None), source.description.cells


class SurveyRows:
    """A survey's rows, from `source` or else from the path in its options.

    The rows are streamed, unless countries, years, ids or gaps in the design need them all at once.
    A file that several surveys name is parsed once if each passes `is_shared`.
    """

    def __init__(
        self,
        finder: FileFinder,
        options: Options,
        source: Source | None = None,
        is_shared: bool = False,
    ) -> None:
        self.options, self.domains = options, Domains()
        origins: list[str | Source] = [source or options.path, *options.pool_with]
        self.files = [
            open_wave(finder, options, origin, self.domains, is_shared) for origin in origins
        ]
        self.first = self.files[0]
        self.keys, self.codebook = self.first.keys, self.first.codebook
        self.is_held = bool(
            self.keys.allow_design_gaps
            or options.is_by_year
            or self.codebook.columns.keys() & {"country", "respondent_id"}
        )
        self.has_countries = "country" in self.codebook.columns
        if self.keys.populations and not self.has_countries:
            raise InputError(
                self.first.source,
                "it has populations, but no country under columns",
                'Give both, as in columns = { country = "cntry" }, populations = { 11 = "AUT" }.',
            )
        for file in self.files[1:]:
            self._check_poolable(file)

    def _check_poolable(self, file: Wave) -> None:
        other, first = _shape(file), _shape(self.first)
        problem, remedy = "", "Make each a survey of its own."
        if differing := [name for name in other if other[name] != first[name]]:
            problem = f"they differ in having {listed(differing)}"
        elif self.codebook.replicate_columns and self.keys.replicate_method != "bootstrap":
            problem = "only bootstrap replicates can be pooled"
        elif any(_content(file.source) == _content(f.source) for f in self.files if f is not file):
            problem = "two of the pooled files are the same"
        if problem:
            name = self.first.source.name
            raise InputError(file.source, f"it cannot be pooled with {name}: {problem}", remedy)

    def _tables(self, file: Wave) -> Iterator[pa.Table]:
        """Yield a file's rows, with row numbers and strata that cannot clash with other files'."""
        designs = [(f.keys.name, f.codebook.columns.get("stratum", "").lower()) for f in self.files]
        position = next(position for position, other in enumerate(self.files) if other is file)
        prefix = f"{designs.index(designs[position]) + 1}:" if len(set(designs)) > 1 else ""
        for table in file.read():
            if len(self.files) > 1:
                table = with_columns(
                    table,
                    source_row=pc.add(table["source_row"], position * _ROWS_PER_FILE),
                    stratum=pc.binary_join_element_wise(prefix, table["stratum"], ""),
                )
            yield table

    @cached_property
    def _held(self) -> list[pa.Table]:
        held, rows = [], 0
        for file in self.files:
            parts = []
            for table in self._tables(file):
                parts.append(table)
                rows += len(table)
                if rows > MAX_HELD_ROWS:
                    raise InputError(
                        file.source,
                        f"it has more than the limit of {MAX_HELD_ROWS:,} rows for a survey with "
                        "years, a country, a respondent_id or allow_design_gaps",
                        "Do without those, or split the file.",
                    )
            held.append(self._with_populations(file, pa.concat_tables(parts)))
            self._check_ids(file, held[-1])
        return held

    def _with_populations(self, file: Wave, table: pa.Table) -> pa.Table:
        if not self.has_countries:
            return table
        populations = self.keys.populations
        known = dict(zip(spelled(populations), populations.values(), strict=True))
        known |= {plain_name(name): name for name in populations.values()}
        encoded = table["country"].combine_chunks().dictionary_encode()
        words = keywords(encoded.dictionary)
        names = [known.get(word) or code_of(word.replace("_", " ")) for word in words]
        if not populations:  # each country goes by the name that the file gives it
            names = [
                name or in_file
                for name, in_file in zip(names, encoded.dictionary.to_pylist(), strict=True)
            ]
        if None in names:
            code = encoded.dictionary[names.index(None)].as_py()
            remedy = f'Name its population, as in populations = {{ "{code}" = "SWE" }}.'
            raise InputError(file.source, f"the country {quoted(code)} is not known", remedy)
        return with_columns(table, country=pa.array(names, pa.string()).take(encoded.indices))

    def _check_ids(self, file: Wave, table: pa.Table) -> None:
        if "respondent_id" not in table.column_names:
            return
        keys = [name for name in ("respondent_id", "year") if name in table.column_names]
        counts = (
            counted_rows(table).group_by(keys, use_threads=False).aggregate([([], "count_all")])
        )
        if len(repeated := counts.filter(pc.field("count_all") > 1)):
            raise InputError(
                file.source,
                f"{len(repeated):,} people have more than one row",
                "If it stacks waves, choose one, as in filter = { wave = 2 }.",
            )

    def countries(self) -> list[str]:
        """Return the populations with any respondent who has a weight and passes the filter."""
        return sorted(
            {one for t in self._held for one in counted_rows(t)["country"].unique().tolist()}
        )

    def _of(self, population: str | None) -> list[pa.Table]:
        if not self.has_countries:
            return list(self._held)
        held = {one for table in self._held for one in table["country"].unique().tolist()}
        country = same_population(population or "", held - {None})
        return [table.filter(pc.field("country") == (country or "")) for table in self._held]

    def years(self, population: str | None) -> set[int]:
        """Return the years in which the population has respondents and the survey has any BMI."""
        with_respondents = {
            int(y) for t in self._of(population) for y in counted_rows(t)["year"].unique().tolist()
        }
        return with_respondents & {
            year for file in self.files for year in file.people.years_with_bmi
        }

    def read(
        self, population: str | None, year: int | None = None
    ) -> tuple[Iterator[pa.Table], bool, list[str]]:
        """Return a survey's rows, whether they have PSUs, and warnings about its design.

        Each of several pooled files counts equally, so that weights still sum to one population.
        """
        if not self.is_held:
            tables = (
                shared_weights(t, len(self.files)) for f in self.files for t in self._tables(f)
            )
            return tables, "psu" in self.codebook.columns, []
        held = self._of(population)
        if self.options.is_by_year:
            held = [table.filter(pc.field("year") == year) for table in held]
        parts = sum(bool(len(counted_rows(table))) for table in held)
        table = shared_weights(pa.concat_tables(held), parts)
        table, warnings = with_whole_design(table, self.codebook.columns)
        table = table.drop_columns(
            [n for n in ("country", "respondent_id", "year") if n in table.schema.names]
        )
        return iter([table]), table["psu"].null_count < len(table), warnings
