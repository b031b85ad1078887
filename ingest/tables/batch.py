"""Some rows of a table, with typed access to their columns and errors that point at a cell."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.tables.frames import Source
from lifegap.ingest.tables.values import (
    Floats,
    Mask,
    as_name,
    is_among,
    is_comparison,
    is_spelled,
    keywords,
    numbers_among,
    parse_numbers,
    plain_name,
    plain_numbers,
    spelled,
    trimmed,
)

T = TypeVar("T")

AMBIGUOUS = "is ambiguous: its mark may be decimal or may separate thousands"
SAVE_PLAINLY = "Save the file without thousands separators, and with more or fewer than 3 decimals."

_TRUTH = {"true": True, "t": True, "yes": True, "y": True, "1": True}
_TRUTH |= {"false": False, "f": False, "no": False, "n": False, "0": False}


@dataclass(frozen=True)
class Batch:
    """Columns by plain name. One that the file lacks reads as missing in every row."""

    source: Source
    columns: dict[str, pa.Array]
    labels: dict[str, str]  # each column's name in the file
    places: NDArray[np.int64]
    place_word: str  # "line" in text, "row" elsewhere
    decimal_mark: str | None
    # What Stata and SPSS call each code of a column, by the code's plain spelling.
    value_labels: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # For a column that was joined on, the matching rows of its own file; place 0 if none match.
    joined: Mapping[str, "Batch"] = field(default_factory=dict)
    # For a column that was stacked from several, the name of the one that each row comes from.
    headings: Mapping[str, pa.Array] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.places)

    def place(self, row: int) -> str:
        return f"{self.place_word} {self.places[row]}"

    def take(self, rows: pa.Array) -> "Batch":
        """The rows at those positions. A null position gives a row of missing cells."""
        owners = {id(owner): owner for owner in self.joined.values()}
        taken = {key: owner.take(rows) for key, owner in owners.items()}
        return replace(
            self,
            columns={name: column.take(rows) for name, column in self.columns.items()},
            places=pa.array(self.places).take(rows).fill_null(0).to_numpy(),
            joined={name: taken[id(owner)] for name, owner in self.joined.items()},
            headings={name: own.take(rows) for name, own in self.headings.items()},
        )

    def where(self, is_kept: Mask) -> "Batch":
        return self.take(pa.array(np.flatnonzero(is_kept)))

    def refuse(self, bad: Mask, name: str, cause: str, remedy: str) -> None:
        """Raise for the first `bad` row, if there is one."""
        if bad.any():
            raise self.error(int(np.argmax(bad)), name, cause, remedy)

    def error(self, row: int, name: str, cause: str, remedy: str) -> InputError:
        """The error for one cell. `cause` follows its value."""
        owner = self.joined.get(name, self)
        value = self.columns[name][row].as_py() if name in self.columns else None
        shown = "an empty cell" if value in (None, "") else quoted(value)
        if not owner.places[row]:
            shown, owner = f"the lack of a matching row in {owner.source.name}", self
        heading = self.headings[name][row].as_py() if name in self.headings else None
        label = heading or self.labels.get(name, name)
        place = f"{owner.place(row)}, column {quoted(label)}"
        return InputError(owner.source, f"{shown} {cause}", remedy, place)

    def texts(self, name: str, missing: Sequence[str] = ()) -> pa.Array:
        if name not in self.columns:
            return pa.nulls(len(self), pa.string())
        try:
            texts = trimmed(self.columns[name])
        except pa.ArrowException as error:
            cause = f"it holds {self.columns[name].type}, not numbers or text"
            place = f"column {quoted(self.labels[name])}"
            raise InputError(self.source, cause, "Save it as plain values.", place) from error
        return pc.if_else(is_among(texts, missing), None, texts) if missing else texts

    def filled(self, name: str, what: str, remedy: str = "Fill it in.") -> pa.Array:
        """The texts of a column in which every cell must hold `what`, such as "a code"."""
        texts = self.texts(name)
        self.refuse(texts.is_null().to_numpy(False), name, f"stands where {what} is needed", remedy)
        return texts

    def is_among(self, name: str, codes: Sequence[str]) -> Mask:
        """Which cells are one of `codes`, or have one of them for their label."""
        labels = self.value_labels.get(name, {})
        is_named = is_spelled(pa.array(list(labels.values()), pa.string()), codes)
        named = [code for code, is_one in zip(labels, is_named, strict=True) if is_one]
        return is_among(self.texts(name), [*codes, *named])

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
        if column is None:
            return np.full(len(self), np.nan)
        if pa.types.is_integer(column.type) or column.type == pa.float64():
            values = column.cast(pa.float64(), safe=False).to_numpy(False)
        else:
            values = self._parsed(name, missing, can_be_thousands)
        if not can_be_open:
            self.refuse(np.isinf(values), name, "is not a finite number", "Mend or empty the cell.")
        return np.where(numbers_among(values, missing) | np.isinf(values), np.nan, values)

    def matrix(self, names: Sequence[str], missing: Sequence[str] = ()) -> Floats:
        """Many columns of weights, side by side. Read as one they are quick, but name no cell."""
        columns, owner = [self.columns[name] for name in names], self.joined.get(names[0], self)
        if all(self.joined.get(name, self) is owner for name in names):
            with suppress(InputError, pa.ArrowException):
                stacked = {names[0]: pa.concat_arrays(columns)}
                one = replace(owner, columns=stacked, places=np.tile(self.places, len(names)))
                values = one.numbers(names[0], missing, can_be_thousands=True)
                return values.reshape(len(names), -1).T.copy()
        return np.column_stack([self.numbers(n, missing, can_be_thousands=True) for n in names])

    def _parsed(self, name: str, missing: Sequence[str], can_be_thousands: bool) -> Floats:
        owner, texts = self.joined.get(name, self), self.texts(name)
        if (values := plain_numbers(texts, owner.decimal_mark, can_be_thousands)) is not None:
            return values
        codes = [code for code in missing if not is_comparison(code)]
        parsed = parse_numbers(self.texts(name, codes), owner.decimal_mark, can_be_thousands)
        self.refuse(
            parsed.is_malformed,
            name,
            "is not a number",
            "Mend or empty the cell, or remove the row if it is a note, units or a total.",
        )
        self.refuse(parsed.is_ambiguous, name, AMBIGUOUS, SAVE_PLAINLY)
        return parsed.values

    def required(self, name: str, *, can_be_thousands: bool = False) -> Floats:
        values = self.numbers(name, can_be_thousands=can_be_thousands)
        self.refuse(np.isnan(values), name, "stands where a number is needed", "Fill it in.")
        return values

    def years(self, name: str, *, is_required: bool = True) -> Floats:
        """Calendar years. One that is not required is NaN where it is empty or 0."""
        values = self.required(name) if is_required else self.numbers(name, ["0"])
        is_bad = (values < 1000) | (values > 9999) | (values % 1 > 0)
        self.refuse(is_bad, name, "is not a year", "Write it as four digits, such as 2004.")
        return values

    def years_from(self, name: str, first: int) -> NDArray[np.int64]:
        """Years whose bounds leave no doubt of what 2,004 means."""
        values = self.required(name, can_be_thousands=True)
        is_bad = (values < first) | (values > 2200) | (values % 1 > 0)
        self.refuse(is_bad, name, "is not a year", f"Use one from {first}, such as 1950.")
        return values.astype(np.int64)

    def ages(self, name: str) -> Floats:
        """Bounds of age ranges: whole years, or NaN where open."""
        values = self.numbers(name, can_be_open=True)
        is_bad = (values < 0) | (values > 130) | (values % 1 > 0)
        self.refuse(is_bad, name, "is not an age in whole years", "Use a number from 0 to 130.")
        return values

    def meanings(
        self,
        name: str,
        meaning: Callable[[str], T | None],
        cause: str,
        remedy: str,
        missing: Sequence[str] = (),
    ) -> tuple[list[T | None], NDArray[np.int64]]:
        """The `meaning` of each distinct cell, given its plain spelling, and each row's place.

        A missing cell means None. One that is present and means None, as does its label, is
        refused.
        """
        encoded = self.texts(name, missing).dictionary_encode()
        labels = self.value_labels.get(name, {})
        meanings = []
        for word in keywords(encoded.dictionary):
            labelled = meaning(spelled([labels[word]])[0]) if word in labels else None
            meanings.append(meaning(word) if labelled is None else labelled)
        places = encoded.indices.fill_null(len(meanings)).to_numpy()
        is_unknown = np.array([value is None for value in meanings] + [False])
        self.refuse(is_unknown[places], name, cause, remedy)
        return [*meanings, None], places

    def mapped(
        self,
        name: str,
        meaning: Callable[[str], object],
        cause: str,
        remedy: str,
        missing: Sequence[str] = (),
    ) -> NDArray[np.object_]:
        """Each cell's meaning, as `meanings` finds it."""
        meanings, places = self.meanings(name, meaning, cause, remedy, missing)
        return np.asarray(np.fromiter(meanings, object)[places])

    def names(self, name: str) -> NDArray[np.object_]:
        """Free text that groups rows, such as a population: in every row, or None in all.

        Two spellings of one name are refused, since they would split a group without a trace.
        """
        encoded = self.texts(name).dictionary_encode()
        texts = as_name(encoded.dictionary).take(encoded.indices)
        names = np.asarray(texts.to_numpy(False), dtype=object)
        if texts.null_count < len(self):
            self.refuse(texts.is_null().to_numpy(False), name, "is no name", "Fill it in.")
        spellings: dict[str, str] = {}
        for spelling in texts.drop_null().unique().to_pylist():
            first = spellings.setdefault(plain_name(spelling).rstrip("."), spelling)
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
