"""A table of respondents, read in batches that are ready for the raw schema."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import pyarrow as pa

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.respondents import age_labels
from lifegap.ingest.respondents.body_measures import BodyMeasures, read_numbers
from lifegap.ingest.respondents.codebook import FLAGS, PLAIN_COLUMNS, Codebook
from lifegap.ingest.respondents.column_choice import ColumnFinder, choose_columns
from lifegap.ingest.respondents.domains import Domains
from lifegap.ingest.respondents.levels import read_levels
from lifegap.ingest.respondents.replicates import Replicates
from lifegap.ingest.respondents.years import years_among
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.table import Table
from lifegap.ingest.tables.values import Floats, Mask, as_identifier, plain_name, spelled
from lifegap.ingest.tables.vocabulary import SEXES, sex_from_word

MAX_WEIGHT = 1e15


class Respondents:
    """Turns the batches of one file into columns under the plain names, in metric units."""

    def __init__(self, file: object, codebook: Codebook, domains: Domains | None = None) -> None:
        self.file, self.codebook = file, codebook
        self.domains = domains or Domains()
        self.rows = 0
        self.age_ranges: set[age_labels.AgeRange] = set()
        self.years: set[int] = set()
        self.years_with_bmi: set[int] = set()
        self.body = BodyMeasures(codebook)
        self.replicates = Replicates(codebook) if codebook.replicate_columns else None

    def read(self, batches: Iterable[Batch]) -> Iterator[tuple[Batch, pa.Table]]:
        """Yield each batch with its plain columns, and then check the file as a whole."""
        for batch in batches:
            yield batch, self._plain(batch)
            self.rows += len(batch)
        self.body.finish(self.file)
        if self.replicates:
            self.replicates.finish(self.file)

    def _plain(self, batch: Batch) -> pa.Table:
        weights = self._survey_weights(batch)
        ages = self._ages(batch)
        numbers = {"age": ages, **self.body.read(batch, ages), "survey_weight": weights}
        columns = {
            "source_row": batch.row_numbers,
            "sex": self._sexes(batch),
            **{name: pa.array(values, from_pandas=True) for name, values in numbers.items()},
            "stratum": self._design(batch, "stratum", weights, absent=""),
            "psu": self._design(batch, "psu", weights, absent=None),
            **{name: self._flags(batch, name) for name in FLAGS},
            **self.domains.columns(batch, self.codebook),
        }
        for name in ("country", "respondent_id"):
            if name in self.codebook.columns:
                columns[name] = self._design(batch, name, weights, absent=None)
        if self.codebook.is_by_year:
            columns["year"] = batch.years("survey_year")
        if "fpc" in batch.columns:
            columns["fpc"] = pa.array(self._fpc(batch, weights), from_pandas=True)
        if self.codebook.risk_factors:
            columns["factor_levels"] = read_levels(batch, self.codebook)
        if self.replicates:
            columns["replicate_weights"] = self.replicates.read(batch, weights)
        has_size = (numbers["height_cm"] > 0) & (numbers["weight_kg"] > 0)
        has_bmi = numbers["bmi"] > 0 if "bmi" in self.codebook.columns else has_size
        self.add_years(batch, columns["is_filtered_out"], has_bmi)
        return pa.table(columns)

    def add_years(self, batch: Batch, is_filtered_out: pa.Array, has_bmi: Mask) -> None:
        is_kept = ~is_filtered_out.to_numpy(False)
        self.years |= years_among(batch, is_kept)
        self.years_with_bmi |= years_among(batch, is_kept & has_bmi)

    def _missing(self, name: str) -> Sequence[str]:
        return self.codebook.missing.get(name, ())

    def _survey_weights(self, batch: Batch) -> Floats:
        if "survey_weight" not in self.codebook.columns:
            return np.ones(len(batch))
        weights = read_numbers(batch, self.codebook, "survey_weight")
        remedy = "If it is a code, declare it, as in missing = { survey_weight = [-9] }."
        batch.refuse(weights < 0, "survey_weight", "is a negative weight", remedy)
        batch.refuse(weights > MAX_WEIGHT, "survey_weight", "is too large for a weight", remedy)
        return weights

    def _fpc(self, batch: Batch, weights: Floats) -> Floats:
        values = read_numbers(batch, self.codebook, "fpc")
        remedy = "Give the number of PSUs in the stratum's population, or the fraction sampled."
        batch.refuse(~(values >= 0) & (weights > 0), "fpc", "is no fpc", remedy)
        return values

    def _sexes(self, batch: Batch) -> pa.Array:
        if self.codebook.sex:
            return pa.repeat(self.codebook.sex, len(batch))
        codes = self.codebook.codes
        declared = {word: sex for sex in SEXES for word in spelled(codes.get(sex, ()))}
        for code, label in batch.value_labels.get("sex", {}).items():
            labelled = sex_from_word(plain_name(label))
            if labelled and declared.get(code, labelled) != labelled:
                problem = f"the code {code} is declared {declared[code]}, but labelled {labelled}"
                location = f"column {quoted(batch.column_names['sex'])}"
                raise InputError(self.file, problem, "Mend codes in the study.", location)
        meanings, indices = batch.meanings(
            "sex",
            lambda word: declared.get(word) or sex_from_word(word),
            "is not known as female or male",
            "Numbers for sex are never guessed: say which is which in the study, as in "
            "codes = { female = [2], male = [1] }. Values that are neither go under "
            "missing = { sex = [9] }.",
            self._missing("sex"),
        )
        return pa.array(meanings, pa.string()).take(indices)

    def _ages(self, batch: Batch) -> Floats:
        if "age" not in self.codebook.columns:
            return self._grouped_ages(batch)
        try:
            return read_numbers(batch, self.codebook, "age")
        except InputError:  # there may be groups among the years, such as a last one of 85+
            texts = batch.texts("age", self._missing("age")).drop_null().unique().to_pylist()
            groups = {text: ages for text in texts[:500] if (ages := age_labels.age_range(text))}
            if not groups:
                raise
        self._add_ranges(groups.values(), batch.column_names["age"])
        recode = {text: age_labels.typical_age(ages) for text, ages in groups.items()}
        recodes = {"age": {**recode, **self.codebook.recode.get("age", {})}}
        return read_numbers(batch, replace(self.codebook, recode=recodes), "age")

    def _grouped_ages(self, batch: Batch) -> Floats:
        codes = self.codebook.age_codes
        labels = dict(zip(spelled(codes), codes.values(), strict=True))
        ranges, indices = batch.meanings(
            "age_group",
            lambda word: age_labels.age_range(labels.get(word, word)),
            "is not an age group such as 50-54 or 80+",
            'Say what each code means, as in age_codes = { 10 = "50-54", 16 = "80+" }, or '
            "declare it, as in missing = { age_group = [99] }.",
            self._missing("age_group"),
        )
        self._add_ranges(filter(None, ranges), batch.column_names["age_group"])
        return np.array([age_labels.typical_age(one) if one else np.nan for one in ranges])[indices]

    def _add_ranges(self, ranges: Iterable[age_labels.AgeRange], column: str) -> None:
        self.age_ranges.update(ranges)
        if pair := age_labels.overlap(self.age_ranges):
            raise InputError(
                self.file,
                f"the age groups {' and '.join(map(age_labels.written, pair))} overlap",
                "A group includes both its ends. Name the column as age_group and restate them, "
                'as in age_codes = { "50-55" = "50-54" }.',
                f"column {quoted(column)}",
            )

    def _design(self, batch: Batch, name: str, weights: Floats, absent: str | None) -> pa.Array:
        if name not in self.codebook.columns:
            return pa.repeat(pa.scalar(absent, pa.string()), len(batch))
        encoded = batch.texts(name, self._missing(name)).dictionary_encode()
        codes = as_identifier(encoded.dictionary).take(encoded.indices)
        if not (self.codebook.allow_design_gaps and name in ("stratum", "psu")):
            remedy = f"Fill it in, or set columns = {{ {name} = false }} if the survey has none."
            is_gap = codes.is_null().to_numpy(False) & (weights > 0)
            batch.refuse(is_gap, name, f"leaves a respondent without a {name}", remedy)
        return codes

    def _flags(self, batch: Batch, name: str) -> Mask:
        key = FLAGS[name]
        if name not in self.codebook.columns:
            return np.zeros(len(batch), bool)
        if key in self.codebook.codes:
            return batch.is_among(name, self.codebook.codes[key])
        remedy = f"Say which codes mean yes in the study, as in codes = {{ {key} = [1] }}."
        return batch.flags(name, remedy, self._missing(name))


class RespondentTable:
    """A simple reader for one table that has ages in years and needs no preset.

    Its batches also hold the `others` that the table has, found by their names in `columns`.
    """

    def __init__(
        self,
        source: Source,
        columns: Mapping[str, str],
        codes: Mapping[str, Sequence[str]],
        missing: Mapping[str, Sequence[str]],
        others: Sequence[str] = (),
    ) -> None:
        table = Table(source, [*PLAIN_COLUMNS, *others], columns)
        named = {name: [column] for name, column in columns.items() if name not in others}
        choice = choose_columns(
            ColumnFinder(table.column_names), named | {"age_group": []}, takes_plain_names=True
        )
        if choice.lacking:
            raise table.lacks(*choice.lacking[0])
        self.table = table.select(
            choice.columns | {name: columns.get(name, name) for name in others}
        )
        self.people = Respondents(source, Codebook(choice.columns, codes, missing))

    def read(self) -> Iterator[tuple[Batch, pa.Table]]:
        for batch, people in self.people.read(self.table.batches()):
            if self.people.age_ranges:
                problem = f"it has the age group {age_labels.written(min(self.people.age_ranges))}"
                raise InputError(self.table.source, problem, "Give ages in years here.")
            if self.people.body.classes:
                problem = "it has only classes of BMI, and a cohort's models need each person's BMI"
                raise InputError(self.table.source, problem, "Give BMI, or height and weight.")
            yield batch, people
