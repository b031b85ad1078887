"""What the answers are made of."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from lifegap.report import estimates, ranges
from lifegap.report.results import Results
from lifegap.report.views import View, text


@dataclass(frozen=True)
class Answer:
    """A figure, what other studies of the risks give for it, and what else is worth saying."""

    figure: View
    doubt: View | None = None
    more: Sequence[View] = ()

    @property
    def sentences(self) -> list[View]:
        return [self.figure, *filter(None, [self.doubt]), *self.more]


def interval(style: str, column: str = "") -> str:
    """Return the template of a figure's limits in brackets: the plain ones, or a column's own."""
    prefix = f"{column}_" if column else ""
    return f"[ ({{{prefix}lower_95:{style}}} to {{{prefix}upper_95:{style}}})]"


def style_of_years(values: pd.Series) -> str:
    """Return the format that gives a typical one of these numbers of years about two digits."""
    typical = values.abs().median()
    return ".1f" if typical >= 0.5 else ".2f" if typical >= 0.05 else ".4f"


def choice_columns(rows: pd.DataFrame) -> list[str]:
    """Return the columns that tie each row to one choice of the controls."""
    return list(rows.filter(regex="^at_"))


def as_one_sentence(rows: pd.DataFrame) -> pd.DataFrame:
    """Return rows for women and men with the fields that join them, whichever of them there are.

    The template "[{opens}It gains ]{years} for {who}{ending}" then gives "It gains 2 for women and
    3 for men."
    """
    by_choice = rows.groupby(choice_columns(rows), dropna=False, sort=False)
    is_first, is_last = by_choice.cumcount() == 0, by_choice.cumcount(ascending=False) == 0
    return rows.assign(
        opens=pd.Series("", rows.index, object).where(is_first),
        goes_on=pd.Series("", rows.index, object).mask(is_first),
        ending=pd.Series(".", rows.index, object).where(is_last, " and"),
    )


def as_size(rows: pd.DataFrame, column: str, words: tuple[str, str]) -> pd.DataFrame:
    """Return the rows with a figure's sign as a word in `verb`, such as "cost" or "gave".

    `words` are for a negative figure and a positive one. A negative figure's limits and ranges are
    turned round with it.
    """
    is_negative = rows[column] < 0
    turned = {
        column: rows[column].abs(),
        "verb": is_negative.map({True: words[0], False: words[1]}),
    }
    pairs = [
        ("lower_95", "upper_95"),
        (f"{column}_lower_95", f"{column}_upper_95"),
        estimates.RANGES[:2],
        estimates.RANGES[2:],
    ]
    for lower, upper in (pair for pair in pairs if pair[0] in rows):
        turned[lower] = rows[lower].mask(is_negative, -rows[upper])
        turned[upper] = rows[upper].mask(is_negative, -rows[lower])
    return rows.assign(**turned)


def doubt(db: Results, rows: pd.DataFrame, column: str, style: str, unit: str) -> View:
    """Return the sentences on what other studies give, for the first row of each choice."""
    first = rows.drop_duplicates(choice_columns(rows))
    return text(ranges.with_words(db, first, column), ranges.template(style, unit))
