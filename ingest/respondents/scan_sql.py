"""A codebook as SQL, for typed tables that are too large to pass through Python.

The table is `scanned`, and its columns go by their positions, c0, c1 and so on, so no text of a
user's enters the SQL. Columns of codes are not read here: their distinct values go through the
ordinary reader, whose answers come back as the table `decoded`.
"""

from collections.abc import Sequence

import pyarrow as pa

from lifegap.ingest.errors import quoted
from lifegap.ingest.respondents.body_measures import ADULT_AGE, TALLEST_IN_METRES, BodyMeasures
from lifegap.ingest.respondents.codebook import FLAGS, NUMBERS, Codebook
from lifegap.ingest.respondents.reader import MAX_WEIGHT
from lifegap.ingest.tables.values import MISSING_TEXTS, numeric_conditions, plain_name

_DESIGN = ("stratum", "psu")
_NO_NUMBER = "cast(null as double)"


class NotScannable(Exception):
    """A table cannot be scanned in place. The arguments are the problem and the remedy."""


def _literal(number: float) -> str:
    return f"({number:.17e})"  # both engines take other forms for decimals


def _is_among(value: str, codes: Sequence[str]) -> str:
    conditions = [
        " and ".join(f"{value} {sign} {_literal(limit)}" for sign, limit in comparisons)
        for comparisons in numeric_conditions(codes)
    ]
    return " or ".join(f"({condition})" for condition in conditions) or "false"


class ScanSql:
    def __init__(self, codebook: Codebook, schema: pa.Schema) -> None:
        if codebook.replicate_columns:
            raise NotScannable("it has replicate weights", "Give its strata and PSUs instead.")
        self._codebook, self._schema = codebook, schema
        names = [plain_name(name) for name in schema.names]
        wanted = {key: plain_name(column) for key, column in codebook.wanted.items()}
        for column in wanted.values():
            if names.count(column) > 1:
                raise NotScannable(f"two columns are named {quoted(column)}", "Rename one of them.")
        self.positions = {key: names.index(column) for key, column in wanted.items()}
        self.coded = {
            key: f"c{position}"
            for key, position in self.positions.items()
            if key not in NUMBERS + _DESIGN
        }
        self._numbers = {
            "age": self._number("age"),
            "bmi": self._bmi(),
            "stated_bmi": self._number("bmi"),
            "height_cm": self._height(),
            "weight_kg": self._sum("weight_kg"),
            "survey_weight": self._number("survey_weight", absent=_literal(1)),
            "fpc": self._number("fpc"),
            "stratum": self._design_code("stratum", absent="''"),
            "psu": self._design_code("psu", absent="cast(null as varchar)"),
        }

    def column_name(self, key: str) -> str:
        return str(self._schema.names[self.positions[key]])

    def _as_double(self, key: str) -> str:
        column, kind = f"c{self.positions[key]}", self._schema.types[self.positions[key]]
        if pa.types.is_integer(kind):
            return f"cast({column} as double)"
        if not (pa.types.is_floating(kind) or pa.types.is_decimal(kind)):
            problem = f"the column {quoted(self.column_name(key))} holds {kind}, and not numbers"
            raise NotScannable(problem, "Cast it to a numeric type.")
        if kind != pa.float64():  # by way of text, 24.9 in single precision stays 24.9
            column = f"cast(cast({column} as varchar) as double)"
        return f"nullif({column}, cast('NaN' as double))"

    def _number(self, name: str, absent: str = _NO_NUMBER) -> str:
        """Return SQL that reads a number as `body_measures.read_numbers` does."""
        if name not in self.positions:
            return absent
        book, value = self._codebook, self._as_double(name)
        branches = [
            f"when {_is_among(value, [code])} then {_literal(number)}"
            for code, number in reversed(list(book.recode.get(name, {}).items()))
        ]
        if missing := book.missing.get(name):
            branches.append(f"when {_is_among(value, missing)} then null")
        if decimals := book.implied_decimals.get(name):
            value = f"{value} / {_literal(10**decimals)}"
        return f"case {' '.join(branches)} else {value} end" if branches else f"({value})"

    def _bmi(self) -> str:
        bmi, fallback = self._number("bmi"), self._number("fallback_bmi")
        if "fallback_bmi" not in self.positions:
            return bmi
        return (
            f"case when ({bmi} > 0) is not true and {fallback} > 0 then {fallback} else {bmi} end"
        )

    def _sum(self, quantity: str) -> str:
        factors = self._codebook.factors(quantity).items()
        parts = [f"({self._number(name)} * {_literal(factor)})" for name, factor in factors]
        if len(parts) == 2:
            return f"case when {parts[0]} > 0 and {parts[1]} >= 0 then {' + '.join(parts)} end"
        return parts[0] if parts else _NO_NUMBER

    def _height(self) -> str:
        height = self._sum("height_cm")
        if not self._codebook.metres_among_centimetres:
            return height
        is_metres = f"{height} between 1 and {_literal(TALLEST_IN_METRES)}"
        return f"{height} * case when {is_metres} then 100 else 1 end"

    def _design_code(self, name: str, absent: str) -> str:
        """Return SQL for a stratum or PSU that, cast to text, is what `as_identifier` gives."""
        if name not in self.positions:
            return absent
        column, kind = f"c{self.positions[name]}", self._schema.types[self.positions[name]]
        missing = self._codebook.missing.get(name, ())
        if pa.types.is_string(kind) or pa.types.is_large_string(kind):
            if missing:
                problem = f"the column {quoted(self.column_name(name))} is text with missing codes"
                raise NotScannable(problem, "Make those cells NULL.")
            text, words = f"trim({column})", ", ".join(f"'{word}'" for word in MISSING_TEXTS)
            whole = f"regexp_extract({text}, '^0*([0-9]+)([.,]0?0?)?$', 1)"
            code = f"coalesce(nullif({whole}, ''), {text})"
            return f"case when lower({text}) not in ({words}) then {code} end"
        value = self._as_double(name)
        if pa.types.is_decimal(kind):  # as doubles, codes of over 15 digits would merge
            whole = f"case when {column} = floor({column}) then {column} end"
            column = f"cast({whole} as decimal(38, 0))"
        elif not pa.types.is_integer(kind):
            column = f"try_cast(case when {value} = floor({value}) then {value} end as bigint)"
        return (
            f"case when not ({_is_among(value, missing)}) then {column} end" if missing else column
        )

    def _plain(self) -> str:
        columns = [f"{sql} as {name}" for name, sql in self._numbers.items()]
        return f"(select {', '.join([*columns, *set(self.coded.values())])} from scanned) as plain"

    def faults(self) -> dict[tuple[str, str], str]:
        """Return the SQL conditions of rows that must be refused, by column and problem."""
        measures = {name: name for name in ("age", "bmi") if name in self.positions}
        for quantity in ("height_cm", "weight_kg"):
            measures |= dict.fromkeys(self._codebook.factors(quantity), quantity)
        faults = {
            (key, "a number that is not finite"): f"abs({name}) > 1e308"
            for key, name in measures.items()
        }
        if "survey_weight" in self.positions:
            faults["survey_weight", "a negative weight"] = "survey_weight < 0"
            faults["survey_weight", "too large a weight"] = (
                f"survey_weight > {_literal(MAX_WEIGHT)}"
            )
        if "fpc" in self.positions:
            fault = "a missing or negative fpc, though they have a weight"
            faults["fpc", fault] = "coalesce(fpc < 0, true) and survey_weight > 0"
        for name in _DESIGN:
            if name in self.positions:
                fault = "a missing or fractional code, though they have a weight"
                faults[name, fault] = f"{name} is null and survey_weight > 0"
        return faults

    def counts(self, body: BodyMeasures) -> dict[str, str]:
        """Return the condition of each count that BodyMeasures keeps to judge the units."""
        counts = {}
        for name in ("age", "bmi", "height_cm", "weight_kg"):
            low, high = map(_literal, body.bounds(name))
            adult = "" if name == "age" else f" and coalesce(age >= {ADULT_AGE}, true)"
            if self._numbers[name] != _NO_NUMBER:
                counts[f"present_{name}"] = f"{name} > 0{adult}"
                counts[f"usual_{name}"] = f"{name} > {low} and {name} <= {high}{adult}"
        if "fallback_bmi" in self.positions:
            counts["with_fallback"] = "bmi > 0 and (stated_bmi > 0) is not true"
        return counts

    def profile(self, body: BodyMeasures, most_rows: int) -> str:
        """Return SQL that counts people, faults and usual values for each combination of codes."""
        faults = {f"fault_{position}": one for position, one in enumerate(self.faults().values())}
        counts = faults | self.counts(body)
        keys = ", ".join(sorted(set(self.coded.values())))
        sums = ", ".join(
            f"count(case when {sql} then 1 end) as {name}" for name, sql in counts.items()
        )
        return (
            f"select {keys}, count(*) as people, {sums} from {self._plain()} "
            f"group by {keys} limit {most_rows}"
        )

    def respondents(self) -> str:
        """Return SQL for the columns of raw.respondents. Absent ones are constants, for speed."""
        book = self._codebook
        decoded = {
            "sex": (True, ""),
            "age": ("age" not in self.positions, "plain.age"),
            "subgroup": (bool(book.by), "cast(null as varchar)"),
            "factor_levels": (bool(book.risk_factors), "cast(null as varchar)"),
            "is_filtered_out": (bool(book.filter), "false"),
            **{name: (name in self.positions, "false") for name in FLAGS},
        }
        columns = [f"plain.{name}" for name in self._numbers if name not in decoded]
        columns += [
            f"decoded.{name}" if is_coded else f"{other} as {name}"
            for name, (is_coded, other) in decoded.items()
        ]
        columns.append("cast(null as double[]) as replicate_weights")
        same = (
            f"plain.{c} is not distinct from decoded.{c}" for c in sorted(set(self.coded.values()))
        )
        return (
            f"select {', '.join(columns)} from {self._plain()} "
            f"inner join decoded on {' and '.join(same)}"
        )
