"""The rows that follow the report's controls, and the choices that those offer."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from lifegap.ingest.errors import InputError, listed
from lifegap.report import wording
from lifegap.report.results import Results
from lifegap.report.showing import Choice
from lifegap.report.views import CONTROLS
from lifegap.results.database import quote_name

WORLD = "World"
HEADINGS = {
    "population": "Population",
    "subgroup": "Subgroup",
    "bmi_measure": "BMI",
    "year": "Year",
    "risk_set": "Risks",
    "age": "Life expectancy at",
}
# Where else a sample that has no years lost may have results.
_OFFERED = {
    "attributable_deaths": ", risk_set, year",
    "attributable_fractions": ", risk_set",
    "prevalence": "",
}
_LEAST_RESPONDENTS = 30  # NCHS's least sample
# What keeps the page of every country and year small: each in turn, until the rows are few enough.
_NARROWINGS = {
    "true": "",
    "risk_set = $2 or survey_id in (select id from latest)": (
        " To keep this file small, earlier years are given under the first risks alone."
    ),
    "survey_id in (select id from latest)": (
        " To keep this file small, only the latest year is given."
    ),
}


def _narrowed(db: Results, table: str, where: str, most: int) -> tuple[pd.DataFrame, str]:
    latest = db.surveys.sort_values("own_year").drop_duplicates("place", keep="last")["survey_id"]
    has_risks = "risk_set" in db.rows(f"from {quote_name(table)} limit 0")
    start = "with latest as (select unnest($1::varchar[]) as id, $2 as headline)"
    asked = (latest.tolist(), db.headline_risk_set)
    for condition, note in _NARROWINGS.items():
        if has_risks or "risk_set" not in condition:
            query = f"from {quote_name(table)} where ({where}) and ({condition})"
            said = note
            if db.rows(f"{start} select count(*) {query}", *asked).iloc[0, 0] <= most:
                break
    return db.rows(f"{start} {query} order by rowid", *asked), said


def with_controls(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """With a column at_<control> for each that applies, and names for a reader."""
    if "survey_id" in rows:
        own = db.surveys.loc[rows["survey_id"]].set_axis(rows.index)
        rows = rows.assign(
            at_population=own["place"], place_name=own["name"], at_year=own["own_year"]
        )
        rows["is_modelled"], rows["survey_year"] = own["is_modelled"], own["survey_year"]
        rows["bmi_measure"] = rows["bmi_measure"].mask(own["is_modelled"], "modelled")
    if "is_reliable" not in rows and "fewest_respondents" in rows:  # in version 0.1
        rows["is_reliable"] = rows["fewest_respondents"] >= _LEAST_RESPONDENTS
    for control in rows.columns.intersection(CONTROLS[1:]):
        rows[f"at_{control}"] = rows[control].astype(str)
    for column, name in (("risk_set", "risks"), ("subgroup", "group")):
        if column in rows:
            names = {own: db.name(column, own) for own in rows[column].unique()}
            rows[name] = rows[column].map(names | {"all": "Everyone"})
    order = {"sex": {"female": 0, "male": 1}, "risk_set": risk_order(db)}
    ranks = pd.DataFrame({c: rows[c].map(own) for c, own in order.items() if c in rows}, rows.index)
    return rows.loc[ranks.sort_values(list(ranks)[::-1], kind="stable").index].reset_index(
        drop=True
    )


def explored(db: Results, table: str, where: str = "true", most: int = 110_000) -> pd.DataFrame:
    """A table's rows under every choice. Views that ask for the same share them."""
    if (table, where) not in db.kept:
        rows, note = _narrowed(db, table, where, most)
        rows = with_controls(db, wording.with_ages(rows) if "age_end" in rows else rows)
        rows.attrs["note"] = note
        db.kept[table, where] = rows
    return db.kept[table, where]


def risk_order(db: Results) -> dict[str, int]:
    names = db.rows("select risk_set from risk_sets order by not is_headline, rowid")["risk_set"]
    return {name: place for place, name in enumerate(names)}


def _with_range(db: Results, rows: pd.DataFrame, column: str) -> pd.DataFrame:
    counted = rows[column].mask(rows["risk_set"].isin(db.out_of_range))
    keys = [
        c for c in (*(f"at_{own}" for own in CONTROLS), "sex") if c in rows and c != "at_risk_set"
    ]
    # A region's sum of fewer countries, as under risks by cause, is no rival to the whole.
    peers = counted.groupby([rows[key] for key in (*keys, "countries")], dropna=False)
    sets = peers.transform("count").where(lambda own: own > 1)
    ends = {
        end: peers.transform(how).where(sets > 1)
        for end, how in (("lowest", "min"), ("highest", "max"))
    }
    # The opening gives the interval in words too, unless the range is the wider.
    is_wider = ~(rows["upper_95"] - rows["lower_95"] <= ends["highest"] - ends["lowest"])
    wide = {f"wide_{end}": rows[f"{end}_95"].where(is_wider) for end in ("lower", "upper")}
    return rows.assign(**ends, **wide, sets=sets)


def _regions(db: Results, column: str) -> pd.DataFrame:
    rows = with_controls(db, db.rows("from regional_burden"))
    parents = dict(db.rows("select subregion, region from populations").to_numpy())
    rows = rows.assign(
        at_population=rows["region"], place_name=rows["region"], countries=rows["populations"]
    )
    rows["is_modelled"] = db.surveys["is_modelled"].all()
    rows["at_area"] = rows["region"].map(parents).where(rows["region_level"] == "subregion", WORLD)
    if column != "years_lost":
        return wording.limits_of(rows, column).drop(columns=["age", "at_age"])
    return pd.concat(
        wording.limits_of(rows, f"{column}_{sex}").assign(
            sex=sex,
            years_lost=rows[f"{column}_{sex}"],
            life_expectancy=rows[f"life_expectancy_{sex}"],
        )
        for sex in wording.SEXES
    )


def _with_regions(db: Results, table: str, column: str) -> pd.DataFrame:
    """Surveys and regions, each with its `at_area` and the range of `column` over the risks."""
    if table not in db.kept:
        rows = explored(db, table, most=250_000).assign(countries=float("nan"))
        note, parts = rows.attrs["note"], [rows]
        if db.has("populations"):
            areas = db.rows("select population, coalesce(subregion, region) from populations")
            rows["at_area"] = rows["population"].map(dict(areas.to_numpy())).fillna("none")
        if db.has("regional_burden"):
            regions = _regions(db, column)
            parts.append(regions[regions.columns.intersection([*rows, "share_of_people_covered"])])
        rows = _with_range(db, pd.concat(parts, ignore_index=True), column)
        rows["who"] = rows["sex"].map(wording.SEXES) if "sex" in rows else None
        rows.attrs["note"] = note
        db.kept[table] = rows
    return db.kept[table]


def deaths(db: Results) -> pd.DataFrame:
    return _with_regions(db, "attributable_death_totals", "attributable_deaths")


def years(db: Results) -> pd.DataFrame:
    return _with_regions(db, "life_expectancy_lost", "years_lost")


class Controls:
    """`offered` has a row for each choice that has results, the most usual first."""

    def __init__(self, db: Results) -> None:
        self._db, columns = db, [f"at_{own}" for own in CONTROLS]
        parts = [years(db)] if db.has("life_expectancy_lost") else []
        for table, more in _OFFERED.items():
            own = db.rows(f"select distinct survey_id, subgroup, bmi_measure{more} from {table}")
            own = with_controls(db, own)
            keys = list(own.columns.intersection(columns).drop("at_year"))
            if parts:
                known = pd.MultiIndex.from_frame(pd.concat(parts)[keys].drop_duplicates())
                own = own[~pd.MultiIndex.from_frame(own[keys]).isin(known)]
            parts.append(own)
        rows = pd.concat(
            own.reindex(columns=columns).astype(object) for own in parts
        ).drop_duplicates()
        self.options = {
            name: self._options(name, set(rows[f"at_{name}"].dropna())) for name in HEADINGS
        }
        ranks = {
            name: rows[f"at_{name}"].map({value: at for at, value in enumerate(options)}).to_numpy()
            for name, options in self.options.items()
        }
        self.offered = rows.iloc[pd.DataFrame(ranks).sort_values(list(ranks)).index]

    def _places(self, held: set[str]) -> dict[str, dict[str, str]]:
        db, found = self._db, {}
        for own in db.surveys.drop_duplicates("place").itertuples():
            found[own.place] = {"label": own.name, "place": own.words, "source": own.source}
        bmi = {} if db.surveys["is_modelled"].all() else {"bmi": "each country's best measure"}
        for region in held - found.keys():
            words = "the world" if region == WORLD else region
            found[region] = {"label": region, "place": words, "source": db.source, **bmi}
        reference = db.surveys["place"].get(db.info.reference_survey_id)
        first = WORLD if db.is_of_the_world else reference
        regions = held - set(db.surveys["place"])
        return {
            place: found[place]
            for place in sorted(
                held, key=lambda p: (p != first, p in regions, found[p]["label"].casefold())
            )
        }

    def _options(self, name: str, held: set[str]) -> dict[str, dict[str, str]]:
        """Each value's `label`, and the words that it gives to templates."""
        db = self._db
        if name == "population":
            return {key: own | {"sources": db.source} for key, own in self._places(held).items()}
        if name == "subgroup":
            names = {own: db.name(name, own) for own in sorted(held - {"all"})}
            others = {own: {"label": text, "among": f": {text}"} for own, text in names.items()}
            return {"all": {"label": "Everyone", "among": ""}} | others
        if name == "bmi_measure":
            return {
                own: {"label": wording.shown(name, own)}
                | ({} if own == "modelled" else {"bmi": words})
                for own, words in wording.MEASURES.items()
                if own in held
            }
        if name == "risk_set":
            names = {own: db.risk_set_name(own) for own in risk_order(db) if own in held}
            return {own: {"label": text, "chosen_risks": text} for own, text in names.items()}
        in_order = sorted(held, key=int, reverse=name == "year")
        return {own: {"label": own, f"chosen_{name}": own} for own in in_order}

    def _value(self, name: str, asked: object, held: pd.Series) -> str:
        """A value, or its label. A population may also go by its code or its survey's id."""
        values = {own["label"]: value for value, own in self.options[name].items()}
        if name == "population":
            surveys = self._db.surveys[::-1]
            values |= dict(
                zip([*surveys["population"], *surveys.index], [*surveys["place"]] * 2, strict=True)
            )
        if (value := values.get(str(asked), str(asked))) not in set(held):
            remedy = f"Use one of: {listed(held.dropna().unique())}."
            raise InputError(name, f"there are no results for {asked}", remedy)
        return value

    def choice(self, asked: Mapping[str, Any] | None = None) -> Choice:
        """What is `asked`, and otherwise the most usual that has results."""
        rows, values, words = self.offered, {}, {"among": ""}
        for name in (asked or {}).keys() - HEADINGS.keys():
            raise InputError(
                name, "it is no control of the report", f"Use any of: {listed(HEADINGS)}."
            )
        for name in CONTROLS:
            held = rows[f"at_{name}"]
            value = (
                self._value(name, asked[name], held)
                if asked and name in asked
                else next(iter(held), None)
            )
            values[name] = value = None if pd.isna(value) else value
            rows = rows[held.isna() if value is None else held == value]
            words |= self.options.get(name, {}).get(value or "", {})
        return Choice(values, words)
