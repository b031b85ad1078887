"""Some rows of a table, with typed access to their columns and errors that point at a cell."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from lifegap.ingest.errors import InputError, LayoutError, listed, quoted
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
    """Columns by their plain names. A column that the file lacks reads as missing in every row."""

    source: Source
    columns: dict[str, pa.Array]
    column_names: dict[str, str]  # each column's name in the file
    row_numbers: NDArray[np.int64]
    row_word: str  # "line" in text, "row" elsewhere
    decimal_mark: str | None
    # What Stata and SPSS call each code of a column, by the code's plain spelling.
    value_labels: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    # For each joined column, the matching rows of its file. The row number is 0 if none matches.
    joined: Mapping[str, "Batch"] = field(default_factory=dict)
    # For a column that was stacked from several, the heading of the column that each row is from.
    headings: Mapping[str, pa.Array] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.row_numbers)

    def location(self, row: int) -> str:
        return f"{self.row_word} {self.row_numbers[row]}"

    def take(self, rows: pa.Array) -> "Batch":
        """Return the rows at those positions. A null position gives a row of missing cells."""
        owners = {id(owner): owner for owner in self.joined.values()}
        taken = {key: owner.take(rows) for key, owner in owners.items()}
        return replace(
            self,
            columns={name: column.take(rows) for name, column in self.columns.items()},
            row_numbers=pa.array(self.row_numbers).take(rows).fill_null(0).to_numpy(),
            joined={name: taken[id(owner)] for name, owner in self.joined.items()},
            headings={name: heading.take(rows) for name, heading in self.headings.items()},
        )

    def where(self, is_kept: Mask) -> "Batch":
        return self.take(pa.array(np.flatnonzero(is_kept)))

    def refuse_label(self, bad: Mask, name: str, problem: str, remedy: str) -> None:
        """Raise a LayoutError for the first `bad` row, whose label a study could translate."""
        if bad.any():
            error = self.error(int(np.argmax(bad)), name, problem, remedy)
            raise LayoutError(self.source, error.cause, error.remedy, error.place)

    def refuse(self, bad: Mask, name: str, problem: str, remedy: str) -> None:
        """Raise an InputError for the first `bad` row, if there is one."""
        if bad.any():
            raise self.error(int(np.argmax(bad)), name, problem, remedy)

    def error(self, row: int, name: str, problem: str, remedy: str) -> InputError:
        """Return the error for one cell. In its message, `problem` follows the cell's value."""
        owner = self.joined.get(name, self)
        value = self.columns[name][row].as_py() if name in self.columns else None
        shown = "an empty cell" if value in (None, "") else quoted(value)
        if not owner.row_numbers[row]:
            shown, owner = f"the lack of a matching row in {owner.source.name}", self
        heading = self.headings[name][row].as_py() if name in self.headings else None
        column_name = heading or self.column_names.get(name, name)
        location = f"{owner.location(row)}, column {quoted(column_name)}"
        return InputError(owner.source, f"{shown} {problem}", remedy, location)

    def texts(self, name: str, missing: Sequence[str] = (), role: str = "") -> pa.Array:
        """Return a column as text. `role` is its plain name, if it is kept under another."""
        if name not in self.columns:
            return pa.nulls(len(self), pa.string())
        own = (f"role:{role or name}", plain_name(self.column_names.get(name, "")))
        named = [value for column, value in self.source.description.named if column in own]
        try:
            texts = trimmed(self.columns[name], named)
        except pa.ArrowException as error:
            problem = f"it holds {self.columns[name].type}, not numbers or text"
            location = f"column {quoted(self.column_names[name])}"
            raise InputError(self.source, problem, "Save it as plain values.", location) from error
        return pc.if_else(is_among(texts, missing), None, texts) if missing else texts

    def filled(self, name: str, what: str, remedy: str = "Fill it in.") -> pa.Array:
        """Return the texts of a column in which every cell must hold `what`, such as "a code"."""
        texts = self.texts(name)
        self.refuse(texts.is_null().to_numpy(False), name, f"stands where {what} is needed", remedy)
        return texts

    def is_among(self, name: str, codes: Sequence[str]) -> Mask:
        """Return which cells are one of `codes`, or have a value label that is one of them."""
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
        """Return a column's numbers, NaN where missing. `can_be_open` reads infinity as NaN."""
        column = self.columns.get(name)
        if column is None:
            return np.full(len(self), np.nan)
        if pa.types.is_integer(column.type) or column.type == pa.float64():
            values = column.cast(pa.float64(), safe=False).to_numpy(False)
        elif column.type == pa.float32():  # by way of text, 27.3 stays 27.3
            values = column.cast(pa.string()).cast(pa.float64()).to_numpy(False)
        else:
            values = self._parsed(name, missing, can_be_thousands)
        if not can_be_open:
            self.refuse(np.isinf(values), name, "is not a finite number", "Mend or empty the cell.")
        return np.where(numbers_among(values, missing) | np.isinf(values), np.nan, values)

    def matrix(self, names: Sequence[str], missing: Sequence[str] = ()) -> Floats:
        """Return many columns of weights side by side.

        Parsing them as one column is quick, but its errors cannot point at a cell. So after an
        error the columns are parsed again one by one.
        """
        columns, owner = [self.columns[name] for name in names], self.joined.get(names[0], self)
        if all(self.joined.get(name, self) is owner for name in names):
            with suppress(InputError, pa.ArrowException):
                stacked = {names[0]: pa.concat_arrays(columns)}
                one = replace(
                    owner, columns=stacked, row_numbers=np.tile(self.row_numbers, len(names))
                )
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
        """Return calendar years. If they are not required, an empty cell or 0 gives NaN."""
        values = self.required(name) if is_required else self.numbers(name, ["0"])
        is_bad = (values < 1000) | (values > 9999) | (values % 1 > 0)
        self.refuse(is_bad, name, "is not a year", "Write it as four digits, such as 2004.")
        return values

    def years_from(self, name: str, first: int) -> NDArray[np.int64]:
        """Return years from `first` on. With that bound, 2,004 can only mean the year 2004."""
        values = self.required(name, can_be_thousands=True)
        is_bad = (values < first) | (values > 2200) | (values % 1 > 0)
        self.refuse(is_bad, name, "is not a year", f"Use one from {first}, such as 1950.")
        return values.astype(np.int64)

    def ages(self, name: str) -> Floats:
        """Return bounds of age ranges in whole years, with NaN for an open end."""
        values = self.numbers(name, can_be_open=True)
        is_bad = (values < 0) | (values > 130) | (values % 1 > 0)
        self.refuse(is_bad, name, "is not an age in whole years", "Use a number from 0 to 130.")
        return values

    def meanings(
        self,
        name: str,
        meaning: Callable[[str], T | None],
        problem: str,
        remedy: str,
        missing: Sequence[str] = (),
    ) -> tuple[list[T | None], NDArray[np.int64]]:
        """Return the meanings of the distinct cells, and each row's index into that list.

        `meaning` is given the plain spelling of a cell's value label, or else of the cell. A
        missing cell means None. Any other cell for which `meaning` returns None is refused.
        """
        encoded = self.texts(name, missing).dictionary_encode()
        labels = self.value_labels.get(name, {})
        meanings = []
        for word in keywords(encoded.dictionary):
            labelled = meaning(spelled([labels[word]])[0]) if word in labels else None
            meanings.append(meaning(word) if labelled is None else labelled)
        indices = encoded.indices.fill_null(len(meanings)).to_numpy()
        is_unknown = np.array([value is None for value in meanings] + [False])
        self.refuse(is_unknown[indices], name, problem, remedy)
        return [*meanings, None], indices

    def mapped(
        self,
        name: str,
        meaning: Callable[[str], object],
        problem: str,
        remedy: str,
        missing: Sequence[str] = (),
    ) -> NDArray[np.object_]:
        """Return each cell's meaning, as `meanings` finds it."""
        meanings, indices = self.meanings(name, meaning, problem, remedy, missing)
        return np.asarray(np.fromiter(meanings, object)[indices])

    def names(self, name: str) -> NDArray[np.object_]:
        """Return free text that groups rows, such as a population. It must fill all rows or none.

        Two spellings of one name are refused, since they would split a group without a trace.
        """
        encoded = self.texts(name).dictionary_encode()
        texts = as_name(encoded.dictionary).take(encoded.indices)
        names = np.asarray(texts.to_numpy(False), dtype=object)
        if texts.null_count < len(self):
            remedy = 'Fill it in, or say what it is, as in translate = { NA = "Namibia" }.'
            self.refuse(texts.is_null().to_numpy(False), name, "is no name", remedy)
        spellings: dict[str, str] = {}
        for spelling in texts.drop_null().unique().to_pylist():
            first = spellings.setdefault(plain_name(spelling).rstrip("."), spelling)
            if first != spelling:
                problem = f"is another spelling of {quoted(first)}"
                self.refuse(names == spelling, name, problem, "Spell it one way in every row.")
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
        """Return a column of yes and no as booleans. A missing cell is false."""
        return self.mapped(name, _TRUTH.get, "is neither yes nor no", remedy, missing).astype(bool)
