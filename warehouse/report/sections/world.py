"""The world: a map, ranks and regions."""

from collections.abc import Iterator
from dataclasses import replace

import pandas as pd

from lifegap.ingest.errors import joined
from lifegap.report import estimates, phrases
from lifegap.report.comparing import ACROSS_PLACES
from lifegap.report.controls import explored, with_controls
from lifegap.report.quoting import counted_causes, range_sentence
from lifegap.report.results import Results
from lifegap.report.sections.measures import burden
from lifegap.report.views import SHARE, Block, Caution, Options, Value, table, text, world_map
from lifegap.report.wording import SEXES, about, number, ordinal, with_article

ORDER = 51
TITLE = "Countries and regions"
TABLES = ("regional_burden", "populations", "population_ranks")
ABSENT = dict.fromkeys(
    ("population", "subgroup", "bmi_measure"),
    "Each place is ranked once: as a whole, by one survey, and on its best measure of BMI.",
)

_DEATHS = "attributable_deaths"
_FEWEST_MAPPED = 10
_MOST_RANKED = 20
_LEADERS = 3
_RANK = "rank, where 1 is the highest"
# Self-reported BMI is too low, so it is ranked apart. This names the group, if there are both.
_RANKED_AMONG = """case when count(distinct is_self_reported) over (partition by year, risk_set) > 1
    then if(is_self_reported, 'self-reported', 'measured or estimated') end as ranked_among"""
# The samples are those that `population_ranks` ranks by their years lost.
_RANKED_BY_DEATHS = f"""
    select *, {_RANKED_AMONG}, count(*) over ranking as populations,
        rank() over (ranking order by attributable_deaths desc) as deaths_rank,
        rank() over (ranking order by share_of_deaths desc) as share_rank
    from (select *, bmi_measure = 'self_reported' as is_self_reported from ({estimates.DEATHS}))
    semi join population_ranks using (survey_id, subgroup, bmi_measure, year, risk_set)
    window ranking as (partition by year, risk_set, is_self_reported)
    qualify populations > 1 order by place, year, risk_set"""
_OF_ALL_CAUSES = (
    "The relative risks of death from all causes come mostly from rich countries. They "
    "overstate the burden of high BMI where many people die of infections and injuries."
)
_MODELLED = "The UN's death rates are modelled for countries that do not register all deaths."


def _weakness(db: Results) -> str:
    of_all_causes = "risk_set in (select risk_set from risk_sets where not is_by_cause)"
    is_quoted = db.has("estimates", f"is_headline and {of_all_causes}")
    return f"{_OF_ALL_CAUSES} {_MODELLED}" if is_quoted else _MODELLED


def _ranking(db: Results, year: int, risk_set: str) -> Iterator[str]:
    """Yield a region's countries in the order of their share of deaths. Of many, only the ends."""
    rows = db.rows(
        f"""from ({estimates.DEATHS}) where is_headline and survey_id is not null and year = ?
            and risk_set = ? order by share_of_deaths desc, place""",
        year,
        risk_set,
    )
    names = [
        f"{rank}. {db.place_name(row.place)} ({number(row.share_of_deaths, '.1%')})"
        for rank, row in enumerate(rows.itertuples(), 1)
    ]
    if len(names) > _MOST_RANKED:
        names = [*names[:10], "\u2026", *names[-3:]]
    yield (f"Ranked by the share of deaths due to high BMI, the countries are: {', '.join(names)}.")


def finding(db: Results) -> Iterator[str]:
    area = db.whole_area or db.world
    world = db.rows(
        f"""select deaths.*, populations, share_of_people_covered
            from ({estimates.DEATHS}) as deaths join regional_burden using (year, risk_set)
            where is_headline and survey_id is null and place = region and region = ?
            order by year desc limit 1""",
        area,
    )
    for row in world.itertuples():
        people = "the world's people" if area == db.world else f"the people of {area}"
        accounted = "would account" if "forecast" in row.marks else "accounted"
        yield (
            f"High BMI {accounted} for {about(row, _DEATHS, 'deaths')} in {row.year} in "
            f"{row.populations} countries, which hold {number(row.share_of_people_covered, '.0%')} "
            f"of {people}. That is {number(row.share_of_deaths, '.1%')} of their deaths at ages "
            f"{db.age_span}."
            + db.caveat(world)
            + counted_causes(db, row, _DEATHS)
            + range_sentence(db, estimates.DEATHS, world, _DEATHS, "3", "the count")
        )
        if area != db.world:
            yield from _ranking(db, row.year, row.risk_set)
    if db.has("populations", "region is not null"):
        yield _weakness(db)


def _map(db: Results) -> Iterator[Block]:
    """Yield a map of the sample that stands for each country and year in the world's sum."""
    sample = "(survey_id, subgroup, bmi_measure, year)"
    is_best = f"{sample} in (select {sample} from estimates where is_headline and factor = 'bmi')"
    condition = f"{estimates.TOTALS} and sex = 'both' and survey_id is not null and {is_best}"
    rows = explored(db, estimates.of(["share_of_deaths"], condition))
    if rows["place"].nunique() >= _FEWEST_MAPPED:
        rows = rows.assign(iso_code=rows["place"].map(db.places["iso_code"]))
        yield world_map(
            rows.drop(columns=["lower_95", "upper_95"]),  # which would make the page larger
            f"The share of deaths at ages {db.age_span} due to high BMI, by country, {{year}}",
            ("place_name", "Country"),
            burden(db, "share_of_deaths"),
            across=ACROSS_PLACES,
            is_ranked=True,
            name="map",
            note="Grey countries have no estimate. Small states are only in the table. Outlines "
            "are from "
            f"Natural Earth (public domain), and take no side on any border. {phrases.RISKS}",
        )


def _leaders(rows: pd.DataFrame) -> Block:
    """Return the sentences that name the countries with the most deaths and the largest shares."""
    keys = ["at_year", "at_risk_set", "year"]

    def first_by(column: str, style: str) -> pd.Series:
        most = rows.sort_values(column, ascending=False, kind="stable").groupby(keys).head(_LEADERS)
        figures = most[column].map(lambda value: f" ({number(value, style)})")
        names = most["place_name"].map(with_article) + figures
        return names.groupby([most[key] for key in keys]).agg(joined)

    leaders = {
        "by_deaths": first_by(_DEATHS, "3"),
        "by_share": first_by("share_of_deaths", ".1%"),
        "marks": rows.groupby(keys)["marks"].agg(lambda marks: ",".join(set(marks))),
    }
    return text(
        pd.DataFrame(leaders).reset_index(),
        "In {year}, high BMI accounts for the most deaths in {by_deaths}. It accounts for the "
        "largest share of deaths in {by_share}.",
        name="leaders",
        subject="The countries with the most deaths",
    )


def _ranks_by_deaths(db: Results) -> Iterator[Block]:
    rows = explored(db, _RANKED_BY_DEATHS, most=30_000)
    if rows.empty:
        return
    rows = rows.assign(
        by_deaths=rows["deaths_rank"].map(ordinal),
        by_share=rows["share_rank"].map(ordinal),
        tier=rows["is_self_reported"] * 1,
    )
    if rows["ranked_among"].isna().all() and rows["populations"].min() > _LEADERS:
        yield _leaders(rows)
    yield text(
        rows,
        "Of {populations} populations[ with {ranked_among} BMI], {place_in_words} ranks "
        "{by_deaths} in the number of deaths due to high BMI in {year}, and {by_share} in the "
        "share of deaths, counting from the highest.",
        name="rank_by_deaths",
        subject="The rank by deaths",
    )
    yield table(
        rows,
        f"Populations ranked by deaths at ages {db.age_span} due to high BMI, {{year}}",
        {"place_name": "Population"},
        [
            burden(db, _DEATHS),
            Value("deaths_rank", "Rank by number of deaths", ".0f", _RANK),
            burden(db, "share_of_deaths"),
            Value("share_rank", "Rank by share of deaths", ".0f", _RANK),
        ],
        name="ranks_by_deaths",
        is_ranked=True,
        **_ranks_options(rows),
    )


def _ranks_options(rows: pd.DataFrame) -> Options:
    is_mixed = bool(rows["ranked_among"].notna().any())
    apart = "Populations with self-reported BMI are ranked apart, after the others. " * is_mixed
    note = f"Rank 1 is the highest. {apart}{phrases.RISKS}"
    return {"across": ACROSS_PLACES, "is_folded": True, "note": note}


def _ranks_by_years(db: Results) -> Iterator[Block]:
    query = f"""select *, bmi_measure = 'self_reported' as is_self_reported, {_RANKED_AMONG}
        from population_ranks order by sex, is_self_reported, rank, population"""
    rows = explored(db, query, most=60_000)
    rows = rows.assign(by_years=rows["rank"].map(ordinal))
    yield text(
        rows,
        "In years of life expectancy that {who} lose, {place_in_words} ranks {by_years} of "
        "{populations}[ with {ranked_among} BMI] in {year}"
        "[ (95% interval of the rank: {rank_lower_95} to {rank_upper_95})].",
        name="rank_by_years",
        subject="The rank by years of life expectancy lost",
    )
    yield table(
        rows,
        "Populations ranked by years of life expectancy at {age} lost to high BMI, {year}",
        {"sex": "Sex", "place_name": "Population"},
        [Value("rank", "Rank by years of life expectancy lost", ".0f", _RANK)],
        **_ranks_options(rows),
    )


def _regions(db: Results) -> Iterator[Block]:
    """Yield a table of the regions, and another of their subregions."""
    query = """select regional_burden.*, parent from regional_burden join places on region = place
        order by region_level = 'world' desc, parent, attributable_deaths desc"""
    rows = with_controls(db, db.rows(query))
    years = db.measures["years_lost"]
    values = [
        Value(
            "share_of_people_covered", "Share of its people in the countries counted", ".0%", SHARE
        ),
        burden(db, _DEATHS),
        *(
            replace(
                years, column=f"years_lost_{sex}", heading=f"Years of life expectancy lost by {who}"
            )
            for sex, who in SEXES.items()
        ),
    ]
    is_subregion = rows["region_level"] == "subregion"
    for level, of_level, keys in (
        ("region", rows[~is_subregion], {"region": "Region"}),
        ("subregion", rows[is_subregion], {"parent": "Region", "region": "Subregion"}),
    ):
        yield table(
            of_level,
            f"Deaths, and years of life expectancy at {{age}}, lost to high BMI by {level}, "
            f"{{year}}",
            keys,
            values,
            across=["age"],
            name=f"{level}s",
            note=f"Only the study's countries are counted. {phrases.RISKS}",
            is_folded=True,
        )


def blocks(db: Results) -> Iterator[Block]:
    if db.has("regional_burden"):
        yield Caution(_weakness(db))
        yield from _map(db)
    if db.has("population_ranks"):
        yield from _ranks_by_deaths(db)
        yield from _ranks_by_years(db)
    if db.has("regional_burden"):
        yield from _regions(db)
