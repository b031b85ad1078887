"""NHANES saved with its codebook's labels in place of codes, as R's nhanesA gives it."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace

import pyarrow as pa

from lifegap.ingest.tables.batch import Batch

_YES_NO = {"yes": 1, "no$": 2}
# Codes by how their label starts, as its wording changes between cycles. None means no answer.
_CODES: dict[str, Mapping[str, int | None]] = {
    "RIAGENDR": {"male": 1, "female": 2},
    "RIDAGEYR": {r"\W*80 years": 80, r"\W*85 years": 85},
    "RIDEXPRG": {"yes": 1, ".*not pregnant": 2, "cannot ascertain": 3},
    "SIAPROXY": _YES_NO,
    "RIDRETH1": {
        "mexican": 1,
        "other hispanic": 2,
        "non.hispanic white": 3,
        "non.hispanic black": 4,
        "other race": 5,
    },
    "DMDEDUC2": {"less than 9": 1, "9.11": 2, "high school": 3, "some college": 4, "college": 5},
    "DMDMARTL": {
        "married": 1,
        "widowed": 2,
        "divorced": 3,
        "separated": 4,
        "never married": 5,
        "living with": 6,
    },
    "INDFMPIR": {".*greater than or equal to 5": 5},
    "SMQ020": _YES_NO,
    "SMQ040": {"every day": 1, "some days": 2, "not at all": 3},
    "SMD030": {"never smoked": 0, "6 years or less": 6, "7 years or less": 7, "80 years": 80},
    "SMQ050Q": {"50 or more": 66666},
    "SMQ050U": {"days": 1, "weeks": 2, "months": 3, "years": 4},
}
_ANYWHERE = {"refused": None, "don.?t know": None, "not mec examined": 0}


def _code(name: str, cell: str) -> str | None:
    words = unicodedata.normalize("NFKC", cell)  # a no-break space is a space
    for start, code in {**_CODES.get(name, {}), **_ANYWHERE}.items():
        if re.match(start, words, re.IGNORECASE):
            return None if code is None else str(code)
    return cell


def with_codes(batch: Batch) -> Batch:
    """Return the batch with labels as codes. Other cells stay, to be read as numbers or refused."""
    columns = dict(batch.columns)
    for name, column in batch.columns.items():
        if not (pa.types.is_integer(column.type) or pa.types.is_floating(column.type)):
            cells = batch.texts(name).dictionary_encode()
            decoded = [_code(name, cell) for cell in cells.dictionary.to_pylist()]
            columns[name] = pa.array(decoded, pa.string()).take(cells.indices)
    return replace(batch, columns=columns)
