"""Every measure of the table `measures`, by age, year, place, risk set, cause and level of BMI."""

import re
from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from lifegap.report import comparing, controls, estimates, phrases, wording
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.views import (
    Block,
    Fold,
    Heading,
    Options,
    Value,
    View,
    bars,
    dots,
    lines,
    table,
)
from lifegap.results.database import quote_literal

ORDER = 22
TITLE = "In detail"
TABLES = ("estimates",)

# A chart is named <measure>_by_<axis>. These had a name before that rule, and keep it.
RELEASED_NAMES = {
    "attributable_deaths_by_age": "deaths",
    "attributable_deaths_by_year": "deaths_over_time",
    "attributable_deaths_by_cause": "causes",
    "years_lost_by_age": "years_by_age",
    "years_lost_by_year": "years_over_time",
    "years_lost_by_place": "years_lost",
    "years_lost_by_risk_set": "risk_sets",
    "years_lost_by_cause": "years_by_cause",
}
# The measures of the opening are always open to view. Each has a table with more rows by age than
# `estimates` has: every year of a series, and the parts of a life expectancy.
_IN_OPENING = {
    "attributable_deaths": "attributable_deaths",
    "years_lost": "life_expectancy_lost_by_age",
}
_MOST_IN_FOLD, _MOST_BY_CAUSE = 30_000, 20_000
_NOT_THE_CHOSEN = (
    "The chosen risks give no figures by cause, so this uses other risks. Its "
    "figures do not add up to the totals elsewhere in this report."
)
_LEVELS = {
    "bmi_under_25": "Above the optimum, but under 25",
    "bmi_25_to_30": "Overweight (25 to 30)",
    "bmi_30_and_over": "Obesity (30 and over)",
}


def _subject(db: Results, name: str) -> str:
    """Return a measure's label without "attributable", as a phrase that follows will say that."""
    return wording.capitalised(re.sub("(?i)attributable ", "", db.measures[name].heading))


def _of_high_bmi(db: Results, name: str) -> str:
    subject = _subject(db, name)
    return f"{subject} {'to' if subject.endswith(' lost') else 'due to'} high BMI"


def _headed(db: Results, name: str, heading: str) -> Value:
    """Return a measure under this heading, with its unit unless the heading or a % sign has it."""
    value = db.measures[name]
    if value.style.endswith("%") or value.unit in heading.casefold():
        return replace(value, heading=heading)
    return replace(value, heading=f"{heading} ({value.unit})")


def burden(db: Results, name: str) -> Value:
    """Return a measure under a heading that stands alone, such as "Deaths due to high BMI"."""
    return _headed(db, name, _of_high_bmi(db, name))


def averted(db: Results, name: str) -> Value:
    """Return what a scenario averts of a measure, under a heading such as "Deaths averted"."""
    subject = _subject(db, name)
    if subject.endswith(" lost"):
        return _headed(db, name, f"{subject.removesuffix(' lost')} gained")
    if name == "standardized_rate":
        return _headed(db, name, f"Fall in the {subject.lower()}")
    return _headed(db, name, f"{subject} averted")


def of_both_sexes(db: Results) -> list[str]:
    """Return the measures that are given for both sexes together, which no life expectancy is."""
    query = "select distinct measure from estimates where factor = 'bmi' and sex = 'both'"
    held = set(db.rows(query)["measure"])
    return [name for name in db.measures if name in held]


def definitions(db: Results, *names: str) -> str:
    """Return the notes on the study's settings that these measures depend on."""
    notes = {
        "premature_deaths": f"Premature deaths are those before age {db.setting('premature_age')}.",
        "attributable_yll": "Years of life count how long each person who dies could still have "
        "expected to live.",
        "standardized_rate": phrases.standardised(db),
        "attributable_prevalent_cases": "A person with two diseases is two cases.",
        "attributable_daly": "Disability-adjusted life years (DALYs) add the years lived with "
        "disability to the years of life lost, which are counted here on the Global Burden of "
        "Disease study's ideal life table.",
        "healthy_years_lost": "Healthy life expectancy counts a year with disability as part of "
        "a year.",
        "attributable_cost": "Spending covers only the diseases for which the study gives a cost.",
    }
    return " ".join(notes[name] for name in names if name in notes)


class _Charts:
    """The charts of one measure. They show both sexes together, if the measure allows that."""

    def __init__(self, db: Results, name: str) -> None:
        self.db, self.name, self.value = db, name, burden(db, name)
        self.is_by_sex = name not in of_both_sexes(db)
        self.sexes = "true" if self.is_by_sex else "sex = 'both'"
        self.definition = definitions(db, name)
        most = controls.MOST_IN_OPENING if name in _IN_OPENING else _MOST_IN_FOLD
        self.totals = self._rows(f"{estimates.TOTALS} and {self.sexes}", most)
        self.subject = _of_high_bmi(db, name)
        self.at_ages = " at age {age}" if "at_age" in self.totals else f" at ages {db.age_span}"

    def _rows(self, condition: str, most: int) -> pd.DataFrame:
        return explored(self.db, estimates.of([self.name], condition), most)

    def _options(self, axis: str, note: str) -> Options:
        name = f"{self.name}_by_{axis}"
        return {
            "name": RELEASED_NAMES.get(name, name),
            "note": f"{self.definition} {note}",
            "series": "sex" if self.is_by_sex or axis in ("age", "cause", "level") else None,
        }

    def by_age(self) -> View:
        condition, note = f"{estimates.BY_AGE} and sex <> 'both'", phrases.BASIS
        if self.name in _IN_OPENING:
            rows = explored(self.db, f"from {_IN_OPENING[self.name]}")
            regions = self._rows(f"{condition} and survey_id is null", _MOST_IN_FOLD)
            if len(regions):
                attributes, rows = rows.attrs, pd.concat([rows, regions], ignore_index=True)
                rows.attrs = attributes
        else:
            rows = self._rows(condition, _MOST_IN_FOLD)
        title, axis = f"{self.subject}, by age: {phrases.WHEN}", ("ages", "Age")
        if "at_age" in rows:
            at = "age at death or illness" if self.name in estimates.OF_ILLNESS else "age at death"
            title = f"{self.subject}{self.at_ages}, by {at}: {phrases.WHEN}"
            note = f"The bars add up to the total, but their intervals do not. {note}"
            axis = ("ages", at.capitalize())
        is_additive = f"measure = {quote_literal(self.name)} and is_additive"
        chart = bars if "at_age" in rows or self.db.has("measures", is_additive) else dots
        absent = {"year": "In a series of surveys, only the latest year has this figure by age."}
        return chart(rows, title, axis, self.value, absent=absent, **self._options("age", note))

    def by_year(self) -> View:
        rows, note = comparing.in_comparable_years(self.db, self.totals)
        if (rows.groupby("survey_id")["year"].nunique() > 1).any():
            note += "Where one survey serves several years, only the death rates change. "
        note += phrases.BASIS
        title = f"{self.subject}{self.at_ages}, by year: {phrases.WHERE}"
        options = self._options("year", note) | {"across": ["year"], "fewest": 2}
        return lines(rows, title, ("year", "Year"), self.value, **options)

    def by_place(self) -> View:
        """Return a chart of all the populations or, if they are many, of those nearby."""
        db, rows = self.db, self.totals
        is_uniform = rows["bmi_measure"].nunique() == rows["subgroup"].nunique() == 1
        has_areas = (rows["at_area"] != controls.NO_AREA).any()
        if is_uniform and has_areas and db.surveys["option"].nunique() > comparing.MOST_RANKED:
            areas = db.place_names | {db.world: "the world", controls.NO_AREA: "no region"}
            rows = rows.assign(area=rows["at_area"].map(areas), sample=rows["place_name"])
            rows = comparing.with_regions_apart(db, rows)
            title = f"{self.subject}{self.at_ages} across {{area}}, {{year}}"
            options = self._options("place", phrases.RISKS)
            options["across"] = ("population", "subgroup", "bmi_measure")
        else:
            rows = comparing.side_by_side(rows)
            places = "{place_name}" if rows["at_population"].nunique() < 2 else "each population"
            title = f"{self.subject}{self.at_ages}: {places}, {comparing.years_in_title(rows)}"
            options = self._options("place", comparing.tier_note(rows) + phrases.RISKS)
            options["across"] = comparing.ACROSS_PLACES
        # One population's two sexes are worth a chart, but a single dot is not.
        options |= {"is_ranked": True, "fewest": 1 if self.is_by_sex else 2}
        return dots(rows, title, comparing.SAMPLE_AXIS, self.value, **options)

    def by_risk_set(self) -> View:
        countries = comparing.countries_summed(self.db, self.totals)
        rows, variants = comparing.under_each_study(self.db, self.totals, countries)
        note = f"No interval includes the disagreement between studies. {variants}"
        if self.db.risk_sets["is_by_cause"][rows["risk_set"].unique()].nunique() > 1:
            note += "Risks by cause or disease count only the causes that they cover. "
        title = f"{self.subject}{self.at_ages}, under each study of the risks: {phrases.WHEN}"
        options = self._options("risk_set", note + phrases.BMI) | {"across": ["risk_set"]}
        return dots(rows, title, comparing.RISK_AXIS, self.value, fewest=2, **options)

    def by_cause(self) -> View:
        condition = f"{estimates.BY_CAUSE} and sex <> 'both' and estimate <> 0"
        rows = by_cause_under_every_set(self.db, self._rows(condition, _MOST_BY_CAUSE))
        title = f"{self.subject}{self.at_ages}, by cause: {phrases.WHEN}"
        options = self._options("cause", f"[{{stand_in}} ]Risks: {{risks}}. {phrases.BMI}")
        return dots(rows, title, ("cause", "Cause"), self.value, is_ranked=True, **options)

    def by_level(self) -> View:
        condition = f"{estimates.BY_LEVEL} and sex <> 'both' and estimate <> 0"
        rows = self._rows(condition, _MOST_IN_FOLD)
        rows = rows.sort_values("level", key=lambda x: x.map(list(_LEVELS).index), kind="stable")
        rows["bmi_level"] = rows["level"].map(_LEVELS)
        title = f"{self.subject}{self.at_ages}, by level of BMI: {phrases.WHEN}"
        note = f"These levels together make up high BMI. {phrases.BASIS}"
        return dots(rows, title, ("bmi_level", "BMI"), self.value, **self._options("level", note))

    def every(self) -> list[View]:
        return [
            self.by_age(),
            self.by_year(),
            self.by_place(),
            self.by_risk_set(),
            self.by_cause(),
            self.by_level(),
        ]


def by_cause_under_every_set(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with readable causes. The first set by cause stands in for all-cause sets."""
    if rows.empty:
        return rows
    names = {name: wording.capitalised(wording.cause(name)) for name in rows["cause"].unique()}
    rows = rows.assign(cause=rows["cause"].map(names), stand_in=None)
    first = rows[rows["risk_set"] == rows["risk_set"].iloc[0]].assign(stand_in=_NOT_THE_CHOSEN)
    others = db.risk_sets.index.difference(rows["risk_set"])

    def standing_in(name: str) -> pd.DataFrame:
        """Return the first set's rows, less those of regions where `name` sums other countries."""
        if "place" not in first:
            return first.assign(at_risk_set=name)
        theirs = comparing.countries_summed(db, first.assign(risk_set=name))
        return first[theirs == comparing.countries_summed(db, first)].assign(at_risk_set=name)

    return pd.concat([rows, *map(standing_in, others)], ignore_index=True)


def burden_table(db: Results, subject: str, names: list[str]) -> View:
    return table(
        explored(db, estimates.of(names, f"{estimates.TOTALS} and sex <> 'both'"), _MOST_IN_FOLD),
        f"{subject} at ages {db.age_span}: {phrases.WHEN}",
        {},
        [burden(db, name) for name in names],
        "sex",
        note=f"{definitions(db, *names)} {phrases.BASIS}",
    )


def blocks(db: Results) -> Iterator[Block]:
    if names := [name for name in of_both_sexes(db) if name not in estimates.OF_ILLNESS]:
        yield burden_table(db, "The burden of high BMI", names)
    for name in filter(db.measures.__contains__, _IN_OPENING):
        yield Heading(_of_high_bmi(db, name))
        yield from _Charts(db, name).every()
    if others := [name for name in db.measures if name not in _IN_OPENING]:
        yield Heading("Other measures")
    for name in others:
        yield Fold(_subject(db, name), _Charts(db, name).every())
