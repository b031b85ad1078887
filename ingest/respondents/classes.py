"""Respondents who have only a class of BMI, such as Overweight or 25-29.9."""

from collections.abc import Collection, Mapping
from itertools import pairwise
from math import inf

import numpy as np
import pyarrow as pa

from lifegap.ingest.errors import InputError, quoted
from lifegap.ingest.respondents.codebook import Codebook
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.bmi_classes import Bounds, adjoining, bounds_of, is_bmi_class
from lifegap.ingest.tables.values import Floats, keywords, looks_numeric, spelled
from lifegap.ingest.tables.words import is_word

_LOWEST_BMI = 15  # a class that starts here or lower holds everyone below its end
_SAY_WHICH = 'Say which BMIs each value means, as in bmi_codes = { 1 = "<25", Obese = "30-35" }'


def has_classes(batch: Batch, codebook: Codebook) -> bool:
    """Return whether the column bmi holds classes, as text or as codes, and not numbers."""
    cells = list(batch.value_labels.get("bmi", {}).values())
    if "bmi" in batch.columns and batch.columns["bmi"].type == pa.string():
        cells = cells or batch.texts("bmi").drop_null()[:200].to_pylist()
    words = [cell for cell in cells if not looks_numeric(cell)]
    return bool(codebook.bmi_codes) or 2 * sum(map(is_bmi_class, words)) > max(len(cells), 2)


def read_classes(
    batch: Batch, codebook: Codebook, unanswered: Collection[str]
) -> tuple[Floats, dict[str, Bounds]]:
    """Return a BMI within each respondent's class, and the bounds of the classes by label."""
    labels = dict(batch.value_labels.get("bmi", {}))
    labels |= zip(spelled(codebook.bmi_codes), codebook.bmi_codes.values(), strict=True)
    encoded = batch.texts(
        "bmi", [*codebook.missing.get("bmi", ()), *unanswered]
    ).dictionary_encode()
    cells = zip(keywords(encoded.dictionary), encoded.dictionary.to_pylist(), strict=True)
    names = [labels.get(code, cell) for code, cell in cells]
    indices, classes = encoded.indices.fill_null(len(names)).to_numpy(), {}
    for index, name in enumerate(names):
        if looks_numeric(name) or not (bounds := bounds_of(name)):
            remedy = f'{_SAY_WHICH}, or declare it, as in missing = {{ bmi = ["Refused"] }}.'
            raise batch.error(int(np.argmax(indices == index)), "bmi", "is no class of BMI", remedy)
        classes[name] = (bounds[0] if bounds[0] > _LOWEST_BMI else -inf, bounds[1])
    within = [low if low > -inf else high - 1 for low, high in map(classes.__getitem__, names)]
    return np.array([*within, np.nan])[indices], classes


def cuts_of(file: object, classes: Mapping[str, Bounds]) -> list[float]:
    """Return the BMIs that separate the classes.

    A class named overweight includes BMI 30 and over, unless there is a higher class.
    """
    lows = {low for low, _ in classes.values()}
    spans = {
        (
            low,
            inf if is_word(name, "overweight") and low == max(lows) else adjoining(high, lows),
        ): name
        for name, (low, high) in classes.items()
    }
    for lower, upper in pairwise(sorted(spans)):
        if lower[1] > upper[0]:
            problem = (
                f"its classes of BMI {quoted(spans[lower])} and {quoted(spans[upper])} overlap"
            )
            raise InputError(file, problem, f"{_SAY_WHICH}.")
    return sorted({bound for span in spans for bound in span} - {-inf, inf})
