"""What other studies of the risks give for a figure, in columns and in words.

Smoking and prior illness make people thin and shorten their lives, so a study that ignores them
understates the risk of high BMI. The range over the studies that allow for both is therefore given
first, and then how far the other studies reach.
"""

import pandas as pd

from lifegap.report import estimates
from lifegap.report.results import Results

CONTROLLED = "that allow for smoking and prior illness"

# A set by cause may lack some countries or years. Its figure is then of something else, and so is
# left out of a range: Japan's deaths alone are no estimate of Asia's.
_COVERAGE = [
    "populations",
    "baseline_year",
    "first_year",
    "last_year",
    "years_in_period",
    "previous_first_year",
    "previous_last_year",
]
_ONE_STUDY = "This figure uses one study of the risks, and others would differ"
_A_STUDY = "A study that allows for smoking and prior illness"
_ONLY_CONTROLLED = "The risks used here allow for smoking and prior illness"
# `template` puts the subject before these words, as in "The figure of 137,000".
_BY_CAUSE = "is low, as it counts only certain diseases."
_VARIANT = "These risks are a study's variant by region or sex, which that range leaves out."
_NOT_CONTROLLED = "The risks used here do not allow for both."
_NOT_STATED = "The risks used here are not known to allow for both."


def keys_of(db: Results, query: str) -> list[str]:
    """Return the columns in which two of the query's rows must agree to be rival estimates."""
    columns = db.rows(f"from ({query}) limit 0").columns
    return list(columns.intersection([*estimates.KEYS, *_COVERAGE]))


def ranged(db: Results, query: str, column: str) -> str:
    """Return the query with the ranges of `column` over risk sets, named as in `estimates`."""
    if "lowest" in db.rows(f"from ({query}) limit 0"):
        return query
    keys = ", ".join(keys_of(db, query))
    return f"""
        select figures.*,
            min({column}) filter (is_in_range) over rivals as lowest,
            max({column}) filter (is_in_range) over rivals as highest,
            min({column}) filter (is_in_range and is_controlled) over rivals as controlled_lowest,
            max({column}) filter (is_in_range and is_controlled) over rivals as controlled_highest,
            count({column}) filter (is_in_range) over rivals as risk_sets_in_range
        from ({query}) as figures
        inner join (
            select risk_set, is_headline or not is_variant as is_in_range,
                is_bias_controlled as is_controlled
            from risk_sets
        ) using (risk_set)
        window rivals as (partition by {keys})
        order by {keys}, risk_set"""


def _why_outside(db: Results, rows: pd.DataFrame, column: str) -> pd.Series:
    """Return why each figure lies outside the first range that is given for it, if it does."""
    risk_sets = db.risk_sets.reindex(rows["risk_set"]).set_axis(rows.index)
    lowest = rows["controlled_lowest"].fillna(rows["lowest"])
    highest = rows["controlled_highest"].fillna(rows["highest"])
    is_lower = (rows[column] < lowest) & (rows[column] >= 0)
    is_by_cause = risk_sets["is_by_cause"].isin([True])
    reasons = pd.Series(_NOT_STATED, rows.index, object).case_when(
        [
            (is_by_cause & is_lower, _BY_CAUSE),
            (risk_sets["is_in_range"].isin([False]) & ~is_by_cause, _VARIANT),
            (risk_sets["is_bias_controlled"].isin([False]), _NOT_CONTROLLED),
            (rows["controlled_lowest"].isna() | risk_sets["is_bias_controlled"].isin([True]), None),
        ]
    )
    return reasons.where((rows[column] < lowest) | (rows[column] > highest))


def with_words(
    db: Results, rows: pd.DataFrame, column: str, is_repeat: pd.Series | None = None
) -> pd.DataFrame:
    """Return ranged rows with the fields of `template`. Each is NULL unless its words are due.

    A row that `is_repeat` follows another figure's range, and so refers back to those studies.
    """
    own, lowest, highest = rows[column], rows["lowest"], rows["highest"]
    low, high = rows["controlled_lowest"], rows["controlled_highest"]
    is_repeat = pd.Series(False, rows.index) if is_repeat is None else is_repeat
    is_alone = ((lowest == own) & (highest == own)) | lowest.isna()
    is_below, is_above = (lowest < low) & (lowest != own), (highest > high) & (highest != own)
    is_only_controlled = (low == own) & (high == own) & (is_below | is_above)

    def words(first_time: str | None, again: str | None) -> pd.Series:
        return is_repeat.map({False: first_time, True: again}).astype(object)

    why_outside = _why_outside(db, rows, column).mask(is_repeat)
    return rows.assign(
        studies=words(f"Studies {CONTROLLED}", "Such studies").where(low < high),
        a_study=words(_A_STUDY, "Such a study").where((low == high) & (low != own)),
        only_study=words(_ONE_STUDY, None).where(is_alone),
        only_controlled=words(_ONLY_CONTROLLED, None).where(is_only_controlled),
        others=words("; others", "; others").mask(
            is_only_controlled, words("; other studies", "Other studies")
        ),
        unsorted_from=lowest.where(low.isna() & ~is_alone),
        others_from=lowest.where(is_below & is_above),
        others_down_to=lowest.where(is_below & ~is_above),
        others_up_to=highest.where(is_above & ~is_below),
        unit_at_end=words("", "").where(is_only_controlled),
        full_stop=words(".", ".").mask(is_alone & is_repeat),
        low_figure=own.where(why_outside == _BY_CAUSE),
        why_outside=why_outside,
    )


def template(style: str, unit: str = "") -> str:
    """Return the sentence on a figure's range, for rows `with_words`. `unit` follows a number.

    For example: "Studies that allow for smoking and prior illness give 182,000 to 261,000 deaths;
    others reach down to 41,000."
    """

    def field(name: str) -> str:
        return f"{{{name}:{style}}}"

    low, high = field("controlled_lowest"), field("controlled_highest")
    return (
        f"[{{studies}} give {low} to {high}{unit}]"
        f"[{{a_study}} gives {low}{unit}]"
        f"[Studies of the risks give {field('unsorted_from')} to {field('highest')}{unit}]"
        "[{only_study}][{only_controlled}]"
        f"[{{others}} reach from {field('others_from')} to {field('highest')}]"
        f"[{{others}} reach down to {field('others_down_to')}]"
        f"[{{others}} reach up to {field('others_up_to')}]"
        f"[{{unit_at_end}}{unit}][{{full_stop}}]"
        f"[ The figure of {field('low_figure')}][ {{why_outside}}]"
    )
