"""High BMI beside the study's other risk factors, such as smoking."""

from collections.abc import Iterator

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import comparing, wording
from lifegap.report.controls import with_controls
from lifegap.report.results import Results
from lifegap.report.views import SHARE, Block, Options, Value, bars, dots, table
from lifegap.results.labels import in_words

ORDER = 35
TITLE = "Beside other risk factors"
TABLES = ("factor_risks",)
CAVEAT = (
    "Each factor's figure is what would be gained if that factor alone were removed. Some deaths "
    "are due to both, so the factors' figures must not be added."
)
ABSENT = dict.fromkeys(
    ("population", "year"),
    "The study has data on another risk factor for only some populations and years.",
)

_FACTOR = ("factor_name", "Risk factor")
_SOURCE = "Source: lifegap, with the main set of risks for each factor."
_WHOLE = "scenario_id is null and age_start is null and cause = 'all causes'"
# Each factor's figures to quote. They take the survey of BMI's figure, and so follow its controls,
# unless one of the two is of a part of the population and the other of the whole.
_QUOTED = """
    with quoted as (
        select *, 'mortality_borrowed' in string_split(marks, ',') as is_of_a_part
        from estimates where is_headline and measure = ?
    )
    select quoted.* replace (bmi.survey_id as survey_id, bmi.bmi_measure as bmi_measure),
        quoted.survey_id as own_survey_id
    from quoted
    join (from quoted where factor = 'bmi') as bmi using (place, year, sex, is_of_a_part)
    qualify count(*) over (partition by place, year) > count(*) filter (quoted.factor = 'bmi')
        over (partition by place, year)
    order by place, year, quoted.factor <> 'bmi', quoted.factor like 'bmi+%', quoted.factor, sex"""
_PIVOTED = ", ".join(
    f"any_value({column}) filter (measure = '{measure}') as {measure}{ending}"
    for measure in ("share_of_people", "attributable_deaths")
    for column, ending in (("estimate", ""), ("lower_95", "_lower_95"), ("upper_95", "_upper_95"))
)
_BY_LEVEL = f"""
    select place, year, factor, risk_set, survey_id as own_survey_id, level,
        any_value(marks) filter (measure = 'share_of_people') as marks,
        {_PIVOTED}
    from estimates
    where {_WHOLE} and sex = 'both' and level <> 'all' and factor <> 'bmi'
        and coalesce(subgroup, 'all') = 'all'
    group by all order by attributable_deaths nulls first"""
_NO_LEVELS = (
    "The study has no shares of people by exposure to the other factor here. Smoking that is "
    "inferred from lung cancer has no such shares."
)
_OVERLAP = (
    "Some deaths are due to both high BMI and another factor, so the two together account for "
    "fewer deaths than their sum."
)
_GAPS = "from life_expectancy_gaps_by_factor where is_in_summary"


def _name(db: Results, factor: str) -> str:
    """Return the name of a factor, or of BMI and a factor together."""
    if factor.startswith("bmi+"):
        return f"{db.label('factor', factor.removeprefix('bmi+'))} and high BMI together"
    return {"bmi": "High BMI", "unexplained": "Other reasons"}.get(factor) or db.label(
        "factor", factor
    )


def _named(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the rows with their factor's name. They follow only the population and the year."""
    rows = with_controls(db, rows.assign(position=range(len(rows)))).sort_values("position")
    fixed = [f"at_{name}" for name in ("subgroup", "bmi_measure", "risk_set", "age", "area")]
    names = {factor: _name(db, factor) for factor in rows["factor"].unique()}
    return rows.drop(columns=fixed, errors="ignore").assign(factor_name=rows["factor"].map(names))


def to_quote(db: Results, measure: str) -> pd.DataFrame:
    rows = db.rows(_QUOTED, measure)
    return _named(db, rows.rename(columns={"estimate": measure}))


def _of_reference(db: Results, rows: pd.DataFrame) -> pd.DataFrame:
    """Return the latest rows of the world or the reference's population, or else of the first."""
    reference = db.surveys["population"].get(db.info.reference_survey_id)
    places = [db.whole_area, reference, *rows["place"][:1]]
    rows = rows[rows["place"] == next(p for p in places if p in set(rows["place"]))]
    return rows[rows["year"] == rows["year"].max()]


def finding(db: Results) -> Iterator[str]:
    deaths = to_quote(db, "attributable_deaths")
    if len(deaths := deaths[deaths["sex"] == "both"]) and deaths["factor"].nunique() > 1:
        deaths = deaths[deaths.groupby(["place", "year"])["factor"].transform("count") > 1]
        rows = _of_reference(db, deaths)
        first = next(rows.itertuples())
        counts = (
            f"{row.factor_name}: {wording.about(row, 'attributable_deaths', 'deaths')}."
            for row in rows.itertuples()
        )
        yield (
            f"These are the deaths at ages {db.age_span} due to each risk factor in "
            f"{wording.with_article(first.place_name)} in {first.year}. {' '.join(counts)}"
            f"{db.caveat(rows)} {_OVERLAP}"
        )
        for row in rows[(rows["factor"] != "bmi") & (rows["risk_sets_in_range"] > 1)].itertuples():
            span = wording.span([row.lowest, row.highest], "3")
            yield f"{row.factor_name} would account for {span} deaths, depending on the risks used."
    if len(years := to_quote(db, "years_lost")):
        rows = _of_reference(db, years)
        for name, own in rows[rows["factor"] != "bmi"].groupby("factor_name", sort=False):
            first = next(own.itertuples())
            place = wording.with_article(first.place_name)
            shorten = "shorten" if "+" in first.factor else "shortens"
            yield (
                f"{name} {shorten} life expectancy at {first.age} in {place} by "
                f"{wording.by_sex(own, 'years_lost')}.{db.caveat(own)}"
            )
    yield from _without_limits(db)


def _without_limits(db: Results) -> Iterator[str]:
    query = """select risk_set from factor_risks semi join estimates using (risk_set)
        group by risk_set having count(lower_95) = 0 order by risk_set"""
    if names := [
        f"\u201c{db.label('risk_set', name)}\u201d" for name in db.rows(query)["risk_set"]
    ]:
        yield (
            f"The relative risks of {joined(names)} come without confidence intervals, so the "
            "intervals that rest on them are too narrow."
        )


def _with_ranges(rows: pd.DataFrame, deaths: Value) -> Block:
    """Return a table of each factor's deaths, with their ranges over the factor's sets of risks."""

    def spans(prefix: str) -> list[str]:
        ends = rows[[f"{prefix}lowest", f"{prefix}highest"]].where(rows["risk_sets_in_range"] > 1)
        return [
            wording.number(low, "3") if low == high else wording.span([low, high], "3")
            for low, high in ends.to_numpy(float)
        ]

    return table(
        rows.assign(controlled=spans("controlled_"), span=spans("")),
        "Deaths by risk factor, and how they depend on the risks: {place_in_words}, {year}",
        dict([_FACTOR]),
        [
            deaths,
            Value("risks", "Risks used"),
            Value("controlled", "Deaths under studies of BMI that allow for smoking and illness"),
            Value("span", "Deaths under all the studies"),
        ],
        name="factor_ranges",
        source=_SOURCE,
        fewest=2,
    )


def _side_by_side(db: Results) -> Iterator[Block]:
    options: Options = {"source": _SOURCE, "fewest": 2}
    deaths = to_quote(db, "attributable_deaths")
    if len(both := deaths[deaths["sex"] == "both"]):
        title = f"Deaths at ages {db.age_span}, by risk factor: {{place_in_words}}, {{year}}"
        value = Value(
            "attributable_deaths", "Deaths due to the factor", ",.0f", "deaths", has_limits=True
        )
        yield bars(both, title, _FACTOR, value, name="deaths_by_factor", **options)
        yield _with_ranges(both, value)
    if len(years := to_quote(db, "years_lost")):
        title = "Years of life expectancy at {age} lost, by risk factor: {place_in_words}, {year}"
        value = Value("years_lost", "Years of life expectancy lost to the factor", ".2f", "years")
        yield dots(years, title, _FACTOR, value, series="sex", name="years_by_factor", **options)
    keys = ["place", "year", "factor", "risk_set", "own_survey_id"]
    followed = both[[*keys, "factor_name", *both.filter(regex="^at_")]].astype(
        dict.fromkeys(keys, object)
    )
    levels = db.rows(_BY_LEVEL).astype(dict.fromkeys(keys, object)).merge(followed, on=keys)
    yield table(
        levels.sort_values("factor", kind="stable").assign(level=levels["level"].map(in_words)),
        f"People and deaths at ages {db.age_span}, by exposure: {{place_in_words}}, {{year}}",
        dict([_FACTOR]) | {"level": "Exposure"},
        [
            Value("share_of_people", "Share of people with this exposure", ".1%", SHARE),
            Value("attributable_deaths", "Deaths due to the factor", ",.0f", "deaths"),
        ],
        absent={"population": _NO_LEVELS},
        source=_SOURCE,
    )


def _gaps(db: Results) -> Iterator[Block]:
    gaps = db.rows(_GAPS)
    is_other = ~gaps["factor"].isin(["bmi", "unexplained"])
    pairs = gaps[is_other].drop_duplicates("risk_set").set_index("risk_set")["factor"]
    for factor, rows in gaps.groupby(gaps["risk_set"].map(pairs)):
        rows = _named(db, rows)
        rows = rows.assign(reference=rows["reference_survey_id"].map(db.surveys["place_in_words"]))
        rows = rows[rows["age"] == rows["age"].min()]
        rows = rows.assign(at_year=rows["year"].astype(str) if rows["year"].nunique() > 1 else None)
        options: Options = {"across": ["population"], "source": _SOURCE}
        title = "The gap in life expectancy at {age}, by risk factor: {reference}, {year}"
        note = "The parts add up to the gap. A part is negative if it costs the other place more."
        value = Value("years_explained", "Years of the gap due to the factor", ".2f", "years")
        axis = ("place_name", "Compared with")
        if rows["at_population"].nunique() <= comparing.MOST_RANKED:
            parts: Options = {"series": "factor_name", "panel": "sex", "note": note}
            yield bars(rows, title, axis, value, name=f"gaps_by_{factor}", **parts, **options)
        values = [value, Value("share_explained", "Share of the gap", ".0%", SHARE, ceiling=1)]
        keys = dict([axis, ("sex", "Sex"), _FACTOR])
        yield table(rows, title, keys, values, note=note, is_folded=True, **options)


def blocks(db: Results) -> Iterator[Block]:
    yield (
        f"Each factor's figure is what would be gained if that factor alone were removed. "
        f"{_OVERLAP} Their joint figure assumes that the two are unrelated within each sex and age "
        f"group. This section always shows the whole population under each factor's main risks, "
        f"whatever subgroup or risks you choose."
    )
    yield from _without_limits(db)
    yield from _side_by_side(db)
    yield from _gaps(db)
