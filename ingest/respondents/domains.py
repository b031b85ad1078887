"""Which subgroup each respondent is in, and who passes a survey's filter."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from lifegap.ingest.errors import InputError, listed, quoted
from lifegap.ingest.mistakes import Mistake
from lifegap.ingest.respondents.codebook import Codebook, Variable, key_of
from lifegap.ingest.tables.batch import Batch
from lifegap.ingest.tables.values import (
    Mask,
    as_identifier,
    as_name,
    is_comparison,
    is_spelled,
    keywords,
    numbers_among,
    plain_name,
    spelled,
)

MAX_SUBGROUPS = 500
_ALL = "all"
# Stands between the subgroups of one respondent, who has one in each grouping.
SEPARATOR = "\x1f"


def _names_of_codes(variable: Variable, value_labels: Mapping[str, str]) -> dict[str, str]:
    """Return each code's name, from the study or the file. Codes that share a label stay apart."""
    uses = Counter(plain_name(label) for label in value_labels.values())
    names = {
        code: label.strip() if uses[plain_name(label)] == 1 else f"{label.strip()} ({code})"
        for code, label in value_labels.items()
        if label.strip()
    }
    return names | dict(zip(spelled(variable.names), variable.names.values(), strict=True))


def read_codes(batch: Batch, variable: Variable) -> tuple[pa.Array, pa.Array, pa.Array]:
    """Return the distinct codes in a column, their names, and each row's index among them."""
    key = key_of(variable.column)
    encoded = batch.texts(key, variable.missing).dictionary_encode()
    codes = as_name(as_identifier(encoded.dictionary))
    known = _names_of_codes(variable, batch.value_labels.get(key, {}))
    pairs = zip(keywords(codes), codes.to_pylist(), strict=True)
    names = [known.get(word, code) for word, code in pairs]
    for ending in variable.endings:  # a study may rename them with or without it
        names = [variable.names.get(stem := name.removesuffix(ending), stem) for name in names]
    return codes, as_name(pa.array(names, pa.string())), encoded.indices


class Domains:
    """Reads the `by` and `filter` of a survey from batch after batch."""

    def __init__(self) -> None:
        self.subgroups: dict[str, str] = {}  # the grouping of each
        self.kept = 0
        self.factors: set[str] = set()  # those whose column any file has
        self.ungrouped: Counter[str] = Counter()
        self._spellings: dict[tuple[str, str], str] = {}
        self._unmet: dict[str, list[str]] = {}
        self._examples: dict[str, list[str]] = {}
        self._countries: dict[str, set[str]] = {}  # those of the rows kept, by undeclared column

    def columns(self, batch: Batch, codebook: Codebook) -> dict[str, pa.Array]:
        is_kept = np.ones(len(batch), bool)
        for variable, values in codebook.filter:
            is_kept &= self._passes(batch, variable, values)
        self.kept += int(is_kept.sum())
        self.factors |= {levels.factor for levels, variable in codebook.risk_factors if variable}
        if column := codebook.unnamed_countries:
            _, names, indices = read_codes(batch, Variable(column))
            kept = names.take(indices.filter(is_kept).drop_null().unique())
            self._countries.setdefault(column, set()).update(kept.to_pylist())
        subgroups = pa.nulls(len(batch), pa.string())
        for grouping in codebook.by:
            in_grouping = self.subgroups_of(batch, codebook, grouping, is_kept)
            self.ungrouped[grouping] += in_grouping.filter(is_kept).null_count
            both = pc.binary_join_element_wise(subgroups, in_grouping, SEPARATOR)
            subgroups = (
                pc.coalesce(both, subgroups, in_grouping) if len(codebook.by) > 1 else in_grouping
            )
        return {"is_filtered_out": pa.array(~is_kept), "subgroup": subgroups}

    def _passes(self, batch: Batch, variable: Variable, values: Sequence[str]) -> Mask:
        codes, names, indices = read_codes(batch, variable)
        if variable.column not in self._unmet:
            self._unmet[variable.column] = list(values)
            self._examples[variable.column] = sorted(set(names.to_pylist()))
        rows = indices.fill_null(len(codes)).to_numpy()
        passes = np.zeros(len(batch), bool)
        for value in values:
            # A group may be labelled "<18", and is then asked for by that name.
            if is_comparison(value) and not pc.any(pc.equal(names, value)).as_py():
                numbers = batch.numbers(
                    key_of(variable.column), variable.missing, can_be_thousands=True
                )
                is_met = numbers_among(numbers, [value])
            else:
                is_named = is_spelled(codes, [value]) | is_spelled(names, [value])
                is_met = np.append(is_named, False)[rows]
            passes |= is_met
            if is_met.any() and value in self._unmet[variable.column]:
                self._unmet[variable.column].remove(value)
        return passes

    def subgroups_of(self, batch: Batch, book: Codebook, grouping: str, is_kept: Mask) -> pa.Array:
        by, prefix = book.by[grouping], f"{grouping}: " * (len(book.by) > 1)
        _, names, indices = read_codes(batch, by)
        names = pc.binary_join_element_wise(prefix, pc.replace_substring(names, SEPARATOR, " "), "")
        subgroups = names.take(indices).take(pa.array(np.arange(len(batch)), mask=~is_kept))
        for name in subgroups.drop_null().unique().to_pylist():
            word = plain_name(name).rstrip(".")
            first = self._spellings.setdefault((grouping, word), name)
            self.subgroups[first] = grouping
            if word == _ALL:
                problem = "cannot name a subgroup, since it stands for the whole survey"
                remedy = 'Rename it, as in subgroup_names = { all = "other" }.'
            elif first != name:
                problem, remedy = f"is another spelling of {quoted(first)}", "Spell it one way."
            elif len(self.subgroups) > MAX_SUBGROUPS:
                problem = f"makes more than the limit of {MAX_SUBGROUPS} subgroups"
                remedy = "Give `by` a column with fewer values."
            else:
                continue
            batch.refuse(subgroups.to_numpy(False) == name, key_of(by.column), problem, remedy)
        return subgroups

    def finish(self, file: object) -> list[str]:
        """Return warnings about all the rows read. Refuse a filter or a `by` that leaves nobody."""
        unmet = [
            f"no row has {listed(map(quoted, values))} in {quoted(column)}, which holds "
            + listed(map(quoted, self._examples[column]), 8)
            for column, values in self._unmet.items()
            if values
        ]
        if not self.kept:
            problem = "; ".join(["no row passes the filter", *unmet])
            raise InputError(file, problem, "Mend filter in the study.")
        for by in (
            grouping for grouping in self.ungrouped if grouping not in self.subgroups.values()
        ):
            problem = f"the column {quoted(by)} is empty, so it gives no subgroups"
            raise InputError(file, problem, "Give `by` another column.")
        warnings = [f"in its filter, {fault}." for fault in unmet]
        for column, held in self._countries.items():
            if len(held) > 1:
                names = listed(map(quoted, sorted(held)), 4)
                problem = f"its column {quoted(column)} holds {names}, which are pooled as one"
                remedy = (
                    f'To keep them apart, set columns = {{ country = "{column}" }}. To pool them, '
                    "set columns = { country = false }."
                )
                warnings.append(Mistake("several_countries", problem, remedy))
        rest = "in 'all'" if len(self.ungrouped) == 1 else "in 'all' and in its other groupings"
        for by, rows in (+self.ungrouped).items():
            warnings.append(f"{rows:,} of its rows have no {by}, so they count only {rest}.")
        return warnings
