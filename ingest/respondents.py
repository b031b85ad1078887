"""A table of respondents, read in batches that are ready for the raw schema."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pyarrow as pa

from lifegap.ingest import cells
from lifegap.ingest.batch import Batch
from lifegap.ingest.cells import Floats, Mask
from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.files import FileRead, SourceFile
from lifegap.ingest.tables import Table
from lifegap.ingest.vocabulary import SEXES, sex_from_word

COLUMNS = (
    "sex",
    "age",
    "bmi",
    "height_cm",
    "weight_kg",
    "survey_weight",
    "stratum",
    "psu",
    "is_proxy",
    "is_pregnant",
)
_FLAG_CODES = {"is_proxy": "proxy", "is_pregnant": "pregnant"}
CODES = (*SEXES, *_FLAG_CODES.values())

# In the right unit, most of any population lies within these; in the usual wrong one, hardly any.
_USUAL = {
    "bmi": (10, 60, "kg/m2", "If it is in hundredths, divide it by 100."),
    "height_cm": (100, 230, "centimetres", "Convert it from metres or inches."),
    "weight_kg": (20, 125, "kilograms", "Convert it from pounds, or from tenths or hundredths."),
}
_ENOUGH_TO_JUDGE = 20


def sex_codes(codes: Mapping[str, Sequence[str]], sex: str) -> set[str]:
    """A study's codes for one sex, spelled as cells are when they are looked up."""
    return set(cells.keywords(pa.array(codes.get(sex, ()), pa.string())))


class RespondentTable:
    """`columns`, `codes` and `missing` are the survey's keys of those names in the study."""

    def __init__(
        self,
        source: SourceFile,
        columns: Mapping[str, str],
        codes: Mapping[str, Sequence[str]],
        missing: Mapping[str, Sequence[str]],
    ) -> None:
        self.table = Table(source, COLUMNS, columns)
        self.rows = 0
        self._codes, self._missing = codes, missing
        self._present: Counter[str] = Counter()
        self._usual: Counter[str] = Counter()
        remedy = 'Name the survey\'s own columns in the study, as in columns = { age = "alder" }.'
        self.table.require([*columns, "sex", "age"], remedy)
        if not self.has_height_and_weight:
            self.table.require(["bmi"], f"Give bmi, or both height_cm and weight_kg. {remedy}")

    @property
    def has_height_and_weight(self) -> bool:
        return "height_cm" in self.table and "weight_kg" in self.table

    def warnings(self) -> list[str]:
        """What is assumed for want of a column. A design column may only be misnamed."""
        assumed = {
            "survey_weight": "everyone counts equally",
            "stratum": "it is taken as one stratum",
            "psu": "it is taken as unclustered",
        }
        lacking = [name for name in assumed if name not in self.table]
        if not lacking:
            return []
        return [
            f"it has no column {' or '.join(lacking)}, so "
            f"{' and '.join(assumed[name] for name in lacking)}."
        ]

    def file_read(self) -> FileRead:
        return FileRead(self.table.source, f"respondents_{self.table.format}", self.rows)

    def batches(self) -> Iterator[pa.Table]:
        for batch in self.table.batches():
            weights = self._survey_weights(batch)
            yield pa.table(
                {
                    "source_row": batch.places,
                    "sex": pa.array(self._sexes(batch), pa.string()),
                    "age": pa.array(self._numbers(batch, "age"), from_pandas=True),
                    **{name: self._body_measure(batch, name) for name in _USUAL},
                    "survey_weight": pa.array(weights, from_pandas=True),
                    "stratum": self._design(batch, "stratum", weights, absent=""),
                    "psu": self._design(batch, "psu", weights, absent=None),
                    **{name: self._flags(batch, name) for name in _FLAG_CODES},
                }
            )
            self.rows += len(batch)
        self._check_units()

    def _numbers(self, batch: Batch, name: str, can_be_thousands: bool = False) -> Floats:
        return batch.numbers(name, self._missing.get(name, ()), can_be_thousands=can_be_thousands)

    def _survey_weights(self, batch: Batch) -> Floats:
        if "survey_weight" not in self.table:
            return np.ones(len(batch))
        weights = self._numbers(batch, "survey_weight", can_be_thousands=True)
        remedy = "If it is a code, declare it, as in missing = { survey_weight = [-9] }."
        batch.refuse(weights < 0, "survey_weight", "is a negative weight", remedy)
        batch.refuse(weights > 1e15, "survey_weight", "is too large for a weight", remedy)
        return weights

    def _sexes(self, batch: Batch) -> np.ndarray:
        declared = {word: sex for sex in SEXES for word in sex_codes(self._codes, sex)}
        return batch.mapped(
            "sex",
            lambda word: declared.get(word) or sex_from_word(word),
            "is not known as female or male",
            "Numbers for sex are never guessed: say which is which in the study, as in "
            "codes = { female = [2], male = [1] }. Values that are neither go under "
            "missing = { sex = [9] }.",
            self._missing.get("sex", ()),
        )

    def _body_measure(self, batch: Batch, name: str) -> pa.Array:
        values = self._numbers(batch, name)
        low, high, _, _ = _USUAL[name]
        self._present[name] += int((values > 0).sum())
        self._usual[name] += int(((values >= low) & (values <= high)).sum())
        return pa.array(values, from_pandas=True)

    def _design(self, batch: Batch, name: str, weights: Floats, absent: str | None) -> pa.Array:
        if name not in self.table:
            return pa.repeat(pa.scalar(absent, pa.string()), len(batch))
        labels = cells.as_label(batch.texts(name, self._missing.get(name, ())))
        batch.refuse(
            labels.is_null().to_numpy(False) & (weights > 0),
            name,
            f"leaves a respondent without a {name}",
            "Fill it in, or remove the column if the survey has none.",
        )
        return labels

    def _flags(self, batch: Batch, name: str) -> Mask:
        key = _FLAG_CODES[name]
        if key in self._codes:
            return cells.is_among(batch.texts(name), list(self._codes[key]))
        remedy = f"Say which codes mean yes in the study, as in codes = {{ {key} = [1] }}."
        return batch.flags(name, remedy, self._missing.get(name, ()))

    def _check_units(self) -> None:
        for name, (low, high, unit, remedy) in _USUAL.items():
            present, usual = self._present[name], self._usual[name]
            if usual < present / 2 and (present >= _ENOUGH_TO_JUDGE or not usual):
                raise InputError(
                    self.table.source,
                    f"{present - usual:,} of its {present:,} values lie outside {low} to {high}, "
                    f"so they do not seem to be in {unit}",
                    f"{remedy} If they are codes, declare them, as in "
                    f"missing = {{ {name} = [999] }}.",
                    f"column {quoted(name)}",
                )
