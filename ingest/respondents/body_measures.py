"""Height, weight and BMI in metric units, with a check that the unit is the one declared."""

import re
from collections import Counter
from collections.abc import Mapping

import numpy as np

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.respondents.age_labels import age_range
from lifegap.ingest.respondents.classes import has_classes, read_classes
from lifegap.ingest.respondents.codebook import Codebook
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.bmi_classes import Bounds
from lifegap.ingest.tables.values import Floats

# Most people lie within these bounds in the right unit, and hardly any do in the usual wrong unit.
_USUAL = {
    "age": (0, 110, "years", "If it is a year of birth or in months, convert it."),
    "bmi": (
        10,
        60,
        "kg/m2",
        "If it is in hundredths, set implied_decimals = { bmi = 2 }. If it numbers classes, say "
        'which, as in bmi_codes = { 1 = "<25", 2 = "25+" }.',
    ),
    "height_cm": (
        100,
        230,
        "centimetres",
        "Name it by its unit under columns: height_cm, height_m for metres, height_in for inches.",
    ),
    "weight_kg": (
        20,
        125,
        "kilograms",
        "Name it by its unit under columns: weight_kg, or weight_lb for pounds. For tenths, set "
        "implied_decimals.",
    ),
}
# Kilograms that are taken for pounds give adults of about 35 kg.
_LEAST_USUAL_FROM_POUNDS = 45
ADULT_AGE = 18
_ENOUGH_TO_JUDGE = 20
_PLAIN_NUMBER = re.compile(r"[0-9]+([.,][0-9]+)?")
_NO_ANSWER = re.compile(
    r"unknown|refus|don.?t know|do not know|missing|niu\b|no answer"
    r"|not (ascertained|applicable|available|stated|in universe)",
    re.IGNORECASE,
)
TALLEST_IN_METRES = 2.3


def _check_labels(batch: Batch, codebook: Codebook, name: str) -> None:
    """Refuse a column whose numbers are codes, as when Stata's `encode` numbers ages 1, 2, 3."""
    scale = 10 ** codebook.implied_decimals.get(name, 0)
    agreeing, differing = 0, []
    for code, label in batch.value_labels.get(name, {}).items():
        is_number = _PLAIN_NUMBER.fullmatch(label.strip())
        stated = (float(label.replace(",", ".")),) * 2 if is_number else age_range(label)
        if not (stated and code.isdigit()) or code in codebook.recode.get(name, {}):
            continue
        if any(stated[0] <= value <= stated[1] for value in (int(code), int(code) / scale)):
            agreeing += 1
        else:
            differing.append(f"{code} is labelled {quoted(label)}")
    if len(differing) > max(agreeing, 1):
        raise InputError(
            batch.joined.get(name, batch).source,
            f"it holds codes, and not the values themselves: {differing[0]}",
            "Save the values, or give them under recode. Ages in groups go by the name age_group.",
            f"column {quoted(batch.column_names[name])}",
        )


def _unanswered(batch: Batch, name: str) -> list[str]:
    labels = batch.value_labels.get(name, {})
    return [code for code, label in labels.items() if _NO_ANSWER.match(label.strip())]


def read_numbers(batch: Batch, codebook: Codebook, name: str) -> Floats:
    """Return a column with its recodes, its missing codes and its implied decimals applied."""
    _check_labels(batch, codebook, name)
    recode = codebook.recode.get(name, {})
    missing = [*codebook.missing.get(name, ()), *recode, *_unanswered(batch, name)]
    decimals = codebook.implied_decimals.get(name, 0)
    can_be_thousands = name in ("survey_weight", "fpc") or decimals > 0
    values = batch.numbers(name, missing, can_be_thousands=can_be_thousands) / 10**decimals
    for code, value in recode.items():
        values[batch.is_among(name, [code, code.replace(".", ",")])] = value
    return np.asarray(values)


class BodyMeasures:
    def __init__(self, codebook: Codebook) -> None:
        self._codebook = codebook
        self._present: Counter[str] = Counter()
        self._usual: Counter[str] = Counter()
        self._column_names: dict[str, str] = {}
        self.with_fallback = 0
        self.classes: dict[str, Bounds] = {}  # if BMI is given only in classes

    def read(self, batch: Batch, ages: Floats) -> dict[str, Floats]:
        self._column_names = batch.column_names
        measures = {
            "bmi": self._bmi(batch),
            "height_cm": self._sum(batch, "height_cm"),
            "weight_kg": self._sum(batch, "weight_kg"),
        }
        heights = measures["height_cm"]
        if self._codebook.metres_among_centimetres:
            heights[(heights >= 1) & (heights <= TALLEST_IN_METRES)] *= 100
        self._count("age", ages)
        for name, values in measures.items():
            self._count(name, values[~(ages < ADULT_AGE)])
        return measures

    def _bmi(self, batch: Batch) -> Floats:
        if self.classes or (not self._present["bmi"] and has_classes(batch, self._codebook)):
            bmi, classes = read_classes(batch, self._codebook, _unanswered(batch, "bmi"))
            self.classes |= classes
            return bmi
        bmi = read_numbers(batch, self._codebook, "bmi")
        if "fallback_bmi" not in self._codebook.columns:
            return bmi
        fallback = read_numbers(batch, self._codebook, "fallback_bmi")
        is_filled = ~(bmi > 0) & (fallback > 0)
        self.with_fallback += int(is_filled.sum())
        return np.where(is_filled, fallback, bmi)

    def _sum(self, batch: Batch, quantity: str) -> Floats:
        factors = self._codebook.factors(quantity)
        parts = [read_numbers(batch, self._codebook, name) * f for name, f in factors.items()]
        if len(parts) == 2:  # 5 feet and a missing code for inches must not pass for under 5 feet
            return np.where((parts[0] > 0) & (parts[1] >= 0), parts[0] + parts[1], np.nan)
        return parts[0] if parts else np.full(len(batch), np.nan)

    def bounds(self, name: str) -> tuple[float, float]:
        low, high, _, _ = _USUAL[name]
        is_from_pounds = name == "weight_kg" and "weight_lb" in self._codebook.factors(name)
        return _LEAST_USUAL_FROM_POUNDS if is_from_pounds else low, high

    def _count(self, name: str, values: Floats) -> None:
        low, high = self.bounds(name)
        self._present[name] += int((values > 0).sum())
        self._usual[name] += int(((values > low) & (values <= high)).sum())

    def add_counts(self, totals: Mapping[str, int]) -> None:
        """Add the counts of rows that a database engine has scanned."""
        for name in _USUAL:
            self._present[name] += totals.get(f"present_{name}", 0)
            self._usual[name] += totals.get(f"usual_{name}", 0)
        self.with_fallback += totals.get("with_fallback", 0)

    def finish(self, file: object) -> None:
        for name, (_, _, unit, remedy) in _USUAL.items():
            present, usual = self._present[name], self._usual[name]
            if usual < present / 2 and (present >= _ENOUGH_TO_JUDGE or not usual):
                column = name if name == "bmi" else next(iter(self._codebook.factors(name)))
                low, high = self.bounds(name)
                raise InputError(
                    file,
                    f"read as {column}, {present - usual:,} of {present:,} values lie outside "
                    f"{low} to {high} {unit}, so they seem to be in another unit",
                    f"{remedy} If they are codes, declare them, as in "
                    f"missing = {{ {column} = [999] }}.",
                    f"column {quoted(self._column_names[column])}",
                )
