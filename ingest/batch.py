"""Some rows of a table, with typed access to their columns and errors that point at a cell."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from lifegap.ingest import cells
from lifegap.ingest.cells import Floats, Mask
from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.files import SourceFile

_TRUTH = {"true": True, "t": True, "yes": True, "y": True, "1": True}
_TRUTH |= {"false": False, "f": False, "no": False, "n": False, "0": False}


@dataclass(frozen=True)
class Batch:
    """Columns by plain name. One that the file lacks reads as missing in every row."""

    source: SourceFile
    columns: dict[str, pa.Array]
    labels: dict[str, str]  # each column's name in the file
    places: NDArray[np.int64]
    place_word: str  # "line" in text, "row" elsewhere
    decimal_mark: str | None
    points_may_group: bool = False

    def __len__(self) -> int:
        return len(self.places)

    def place(self, row: int) -> str:
        return f"{self.place_word} {self.places[row]}"

    def refuse(self, bad: Mask, name: str, cause: str, remedy: str) -> None:
        """Raise for the first `bad` row, if there is one. `cause` follows the cell's value."""
        if not bad.any():
            return
        row = int(np.argmax(bad))
        value = self.columns[name][row].as_py() if name in self.columns else None
        shown = "an empty cell" if value in (None, "") else quoted(value)
        place = f"{self.place(row)}, column {quoted(self.labels.get(name, name))}"
        raise InputError(self.source, f"{shown} {cause}", remedy, place)

    def texts(self, name: str, missing: Sequence[str] = ()) -> pa.Array:
        if name not in self.columns:
            return pa.nulls(len(self), pa.string())
        try:
            texts = cells.trimmed(self.columns[name])
        except pa.ArrowException as error:
            cause = f"it holds {self.columns[name].type}, not numbers or text"
            place = f"column {quoted(self.labels[name])}"
            raise InputError(self.source, cause, "Save it as plain values.", place) from error
        return pc.if_else(cells.is_among(texts, list(missing)), None, texts) if missing else texts

    def numbers(
        self,
        name: str,
        missing: Sequence[str] = (),
        *,
        can_be_thousands: bool = False,
        can_be_open: bool = False,
    ) -> Floats:
        """NaN where missing. With `can_be_open`, infinity is one more way to write an open end."""
        column = self.columns.get(name)
        if column is not None and (pa.types.is_integer(column.type) or column.type == pa.float64()):
            values = column.cast(pa.float64(), safe=False).to_numpy(False)
        else:
            values = self._parsed(name, missing, can_be_thousands)
        codes = cells.parse_numbers(pa.array(missing, pa.string()), ".", False, False).values
        if not can_be_open:
            self.refuse(np.isinf(values), name, "is not a finite number", "Mend or empty the cell.")
        return np.where(np.isin(values, codes) | np.isinf(values), np.nan, values)

    def _parsed(self, name: str, missing: Sequence[str], can_be_thousands: bool) -> Floats:
        parsed = cells.parse_numbers(
            self.texts(name, missing), self.decimal_mark, can_be_thousands, self.points_may_group
        )
        self.refuse(
            parsed.is_malformed,
            name,
            "is not a number",
            "Mend or empty the cell, or remove the row if it is a note, units or a total.",
        )
        self.refuse(
            parsed.is_ambiguous,
            name,
            "is ambiguous: its mark may be decimal or may separate thousands",
            "Save the file without thousands separators, and with more or fewer than 3 decimals.",
        )
        return parsed.values

    def required(self, name: str, *, can_be_thousands: bool = False) -> Floats:
        values = self.numbers(name, can_be_thousands=can_be_thousands)
        self.refuse(np.isnan(values), name, "stands where a number is needed", "Fill it in.")
        return values

    def ages(self, name: str) -> Floats:
        """Bounds of age ranges: whole years, or NaN where open."""
        values = self.numbers(name, can_be_open=True)
        is_bad = (values < 0) | (values > 130) | (values % 1 > 0)
        self.refuse(is_bad, name, "is not an age in whole years", "Use a number from 0 to 130.")
        return values

    def mapped(
        self,
        name: str,
        meaning: Callable[[str], object],
        cause: str,
        remedy: str,
        missing: Sequence[str] = (),
    ) -> NDArray[np.object_]:
        """Each cell's `meaning`, given its plain spelling; None where the cell is missing.

        A cell that is present and means None is refused.
        """
        encoded = self.texts(name, missing).dictionary_encode()
        meanings = [meaning(word) for word in cells.keywords(encoded.dictionary)]
        codes = encoded.indices.fill_null(len(meanings)).to_numpy()
        is_unknown = np.array([value is None for value in meanings] + [False])
        self.refuse(is_unknown[codes], name, cause, remedy)
        return np.asarray(np.array([*meanings, None], dtype=object)[codes])

    def names(self, name: str) -> NDArray[np.object_]:
        """Free text that groups rows, such as a population: in every row, or None in all.

        Two spellings of one name are refused, since they would split a group without a trace.
        """
        texts = pc.utf8_normalize(self.texts(name), "NFC")
        names = np.asarray(texts.to_numpy(False), dtype=object)
        if texts.null_count < len(self):
            self.refuse(texts.is_null().to_numpy(False), name, "is no name", "Fill it in.")
        spellings: dict[str, str] = {}
        for spelling in texts.drop_null().unique().to_pylist():
            first = spellings.setdefault(cells.plain_name(spelling).rstrip("."), spelling)
            if first != spelling:
                cause = f"is another spelling of {quoted(first)}"
                self.refuse(names == spelling, name, cause, "Spell it one way in every row.")
        return names

    def keywords(self, name: str, known: Sequence[str]) -> NDArray[np.object_]:
        choices = {word: word for word in known}
        return self.mapped(name, choices.get, "is not known", f"Use one of: {listed(known)}.")

    def flags(
        self,
        name: str,
        remedy: str = "Use true and false, or 1 and 0.",
        missing: Sequence[str] = (),
    ) -> Mask:
        """True where the cell says so; a missing cell is false."""
        return self.mapped(name, _TRUTH.get, "is neither yes nor no", remedy, missing).astype(bool)
