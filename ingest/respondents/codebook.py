"""What a survey's columns mean: one declarative object, from a study's keys and a preset's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

CM_PER_INCH = 2.54
KG_PER_POUND = 0.45359237

# The ways to give one quantity, in order of preference. Each is a sum of columns times factors.
AGES: tuple[dict[str, float], ...] = ({"age": 1}, {"age_group": 1})
HEIGHTS: tuple[dict[str, float], ...] = (
    {"height_cm": 1},
    {"height_m": 100},
    {"height_ft": 12 * CM_PER_INCH, "height_in": CM_PER_INCH},
    {"height_in": CM_PER_INCH},
)
WEIGHTS: tuple[dict[str, float], ...] = (
    {"weight_kg": 1},
    {"weight_st": 14 * KG_PER_POUND, "weight_lb": KG_PER_POUND},
    {"weight_lb": KG_PER_POUND},
)
WAYS = {"age": AGES, "height_cm": HEIGHTS, "weight_kg": WEIGHTS}
FAMILIES = {
    quantity: tuple(dict.fromkeys(name for way in ways for name in way))
    for quantity, ways in WAYS.items()
}

_PLAIN_NUMBERS = ("age", "bmi", *FAMILIES["height_cm"], *FAMILIES["weight_kg"], "survey_weight")
NUMBERS = (*_PLAIN_NUMBERS, "fallback_bmi", "fpc")
FLAGS = {"is_proxy": "proxy", "is_pregnant": "pregnant"}
# A file's column of one of these names is read without being asked for.
PLAIN_COLUMNS = ("sex", "age_group", *_PLAIN_NUMBERS, "stratum", "psu", *FLAGS)
SMOKING = "smoking"
# Its levels, with the reference first, and the words that stand for each without being declared.
SMOKING_WORDS: dict[str, tuple[str, ...]] = {
    "never": ("never", "never_smoker", "never_smoked"),
    "former": ("former", "former_smoker", "ex", "ex_smoker", "past"),
    "current": ("current", "current_smoker"),
}
COLUMNS = (*PLAIN_COLUMNS, "fallback_bmi", "fpc", "country", "respondent_id", "year", SMOKING)
CODES = ("female", "male", *FLAGS.values(), *SMOKING_WORDS)


@dataclass(frozen=True)
class Variable:
    """A column that sorts people into groups, with names for its codes."""

    column: str
    names: Mapping[str, str] = field(default_factory=dict)
    missing: Sequence[str] = ()
    endings: Sequence[str] = ()  # suffixes to cut from the names

    def overridden(self, names: Mapping[str, str], missing: Sequence[str]) -> "Variable":
        """Return the variable with a study's `names`, which may rename codes or their names."""
        renamed = {code: names.get(name, name) for code, name in self.names.items()}
        return replace(self, names={**renamed, **names}, missing=[*self.missing, *missing])


@dataclass(frozen=True)
class Levels:
    """What a study asks of a risk factor's `column`: the `codes` of each level, in their order.

    A factor with no column is not read from respondents.
    """

    factor: str
    column: str | None
    codes: Mapping[str, Sequence[str]]
    missing: Sequence[str] = ()


@dataclass(frozen=True)
class Codebook:
    """The columns of one file, under the names that they have there, and how to read them.

    A number is recoded, else blanked if it is `missing`, else divided by 10 to the power of its
    `implied_decimals`. A code, here and in `filter`, may be a comparison such as ">=996".
    """

    columns: Mapping[str, str]
    codes: Mapping[str, Sequence[str]] = field(default_factory=dict)
    missing: Mapping[str, Sequence[str]] = field(default_factory=dict)
    recode: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    implied_decimals: Mapping[str, int] = field(default_factory=dict)
    age_codes: Mapping[str, str] = field(default_factory=dict)
    metres_among_centimetres: bool = False
    allow_design_gaps: bool = False
    by: Mapping[str, Variable] = field(default_factory=dict)  # by the name of each grouping
    filter: Sequence[tuple[Variable, Sequence[str]]] = ()
    replicate_columns: Sequence[str] = ()
    replicate_multipliers: bool = False
    sex: str | None = None  # of everyone, in a file with no such column
    is_by_year: bool = False  # whether each year is a survey of its own
    unnamed_countries: str | None = None  # a column that is read only to warn of it
    bmi_codes: Mapping[str, str] = field(default_factory=dict)
    # Each of the study's factors, with its variable if the file has that.
    risk_factors: Sequence[tuple[Levels, Variable | None]] = ()

    def factors(self, quantity: str) -> Mapping[str, float]:
        """Return the columns that sum to height_cm or weight_kg, with their factors, if any."""
        return next((way for way in WAYS[quantity] if way.keys() <= self.columns.keys()), {})

    @property
    def wanted(self) -> dict[str, str]:
        """Return every column to read, under the key that it has in a batch."""
        variables = [*self.by.values(), *(variable for variable, _ in self.filter)]
        variables += [variable for _, variable in self.risk_factors if variable]
        others = [*(variable.column for variable in variables), *self.replicate_columns]
        others += [self.unnamed_countries] if self.unnamed_countries else []
        return {**self.columns, **{key_of(column): column for column in others}}


def groupings(
    variables: Mapping[str, Variable], names: Mapping[str, str], missing: Sequence[str]
) -> dict[str, Variable]:
    """Return the groupings with a study's `names` and `missing` codes.

    If there are several groupings, the study writes a code as "race: 9".
    """
    found = {}
    for grouping, variable in variables.items():
        prefix = f"{grouping}: " * (len(variables) > 1)
        renames = {c.removeprefix(prefix): n for c, n in names.items() if c.startswith(prefix)}
        found[grouping] = variable.overridden(
            renames, [code.removeprefix(prefix) for code in missing]
        )
    return found


def key_of(column: str) -> str:
    """Return the key in a batch of a column that has no plain name."""
    return f"column:{column}"
