"""The brief's cautions: only those that concern the figures on its pages."""

from collections.abc import Iterator

import pandas as pd

from lifegap.output import counted
from lifegap.report import controls
from lifegap.report.answers.sentences import choice_columns
from lifegap.report.results import Results
from lifegap.report.sections.caveats import TECHNICAL, of_other_version
from lifegap.report.views import Block, text

_OBSERVED = (
    "The risks come from studies that observed people's weight and deaths. They are taken to be "
    "causal, and to hold in this population."
)
_BY_CAUSE = (
    "Only deaths from certain diseases are counted. A disease is left out if the data on causes do "
    "not list it separately."
)
_ALL_CAUSES = (
    "These risks raise every kind of death alike, and so overstate the burden where many people "
    "die of infections and injuries."
)
_IN_PLACE_OF = (
    "The study's first risks need causes of death, which it lacks here. Do not compare these "
    "figures with those of places or years that have them."
)
_ACCEPTED = (
    "Some of the data failed a check that usually means a mistake, and the study's author chose to "
    "use them anyway."
)
_WHAT_IF = (
    "The gains rest on the effects that the study assumes, and on people who lose weight coming to "
    "have the risk of those who weigh that much today. They are not forecasts."
)
_TOGETHER = (
    "A figure for two risk factors together assumes that people have them independently of each "
    "other, and that their risks multiply."
)
_PROJECTED = (
    "The projection assumes that people go on moving between classes of BMI as they did in the "
    "past. It does not allow for new drugs or policies."
)
_SELF_REPORTED_GAPS = (
    "The gap in life expectancy is explained in part from self-reported BMI, because some "
    "populations have no measured BMI. Each pair of populations is compared on the same kind."
)
_PLACE = "substr(subject, length('population ') + 1) as place"
# The first sentence of each note that says which other year lent its causes or rates of illness.
_BORROWED = f"""
    select {_PLACE}, regexp_extract(message, '^[^.]*') as note
    from notes where regexp_matches(message, '^its (deaths|rates of illness) of [0-9]')
    order by all"""
_WARNINGS = f"""
    select {_PLACE}, cause as note
    from notes where level = 'warning' and starts_with(subject, 'population ') order by all"""


def _about_place(rows: pd.DataFrame, notes: pd.DataFrame) -> Block:
    """Return the first two `notes` on the place of each choice in `rows`, as sentences."""
    by_choice = pd.merge(rows, notes, on="place").groupby(choice_columns(rows), dropna=False)
    return text(by_choice.head(2), "For {place_in_words}, {note}.")


def _of_choice(db: Results) -> Iterator[Block]:
    """Yield the cautions that depend on the chosen risks and population."""
    rows = controls.years_lost(db)
    keys = choice_columns(rows)
    rows = rows[[*keys, "place", "risk_set", "is_headline"]].drop_duplicates(keys)
    is_by_cause = rows["risk_set"].map(db.risk_sets["is_by_cause"]).astype(bool)
    is_stand_in = rows["is_headline"] & (rows["risk_set"] != db.headline_risk_set)
    yield text(rows[is_by_cause], _BY_CAUSE)
    yield text(rows[~is_by_cause], _ALL_CAUSES)
    yield text(rows[is_stand_in], _IN_PLACE_OF)
    yield _about_place(rows[is_by_cause], db.rows(_BORROWED).astype(object))
    warnings = db.rows(_WARNINGS).astype(object)
    yield _about_place(rows, warnings[warnings["note"].map(TECHNICAL.search).isna()])


def blocks(db: Results) -> Iterator[Block]:
    yield from of_other_version(db)
    if db.has("attributable_fractions") or db.has("cohorts") or db.has("bmi_projection"):
        yield _OBSERVED
    if "years_lost" in db.measures:
        yield from _of_choice(db)
    if db.setting("reference") and db.has(
        "life_expectancy_gaps", "is_in_summary and bmi_measure = 'self_reported'"
    ):
        yield _SELF_REPORTED_GAPS
    if db.has("estimates", "starts_with(factor, 'bmi+')"):
        yield _TOGETHER
    if db.has("bmi_projection"):
        yield _PROJECTED
    if db.has("scenarios"):
        yield _WHAT_IF
    if db.has("notes", "check_name is not null"):
        yield _ACCEPTED
    if count := len(db.rows("select distinct message from notes where level = 'warning'")):
        yield f"The full report lists {counted(count, 'warning')} about the study's data."
