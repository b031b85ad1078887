"""The world: a map, ranks and regions."""

from collections.abc import Iterator
from dataclasses import replace

from lifegap.report import estimates, phrases
from lifegap.report.comparing import ACROSS_PLACES
from lifegap.report.controls import explored, with_controls
from lifegap.report.quoting import counted_causes, range_sentence
from lifegap.report.results import Results
from lifegap.report.views import SHARE, Block, Caution, Value, table, text, world_map
from lifegap.report.wording import SEXES, about, number

ORDER = 51
TITLE = "The world"
TABLES = ("regional_burden", "populations")

_DEATHS = "attributable_deaths"
_FEWEST_MAPPED = 10
_MOST_RANKED = 20
_OF_ALL_CAUSES = (
    "Risks of death from all causes come mostly from rich countries, and overstate the burden "
    "where many die of infections and injuries."
)
_MODELLED = "For many countries the UN's death rates are modelled."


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
    yield (
        f"By that share, its countries rank: {', '.join(names)}. The table `population_ranks` "
        "ranks them by years lost, with intervals."
    )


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
            f"In {row.populations} countries, with {number(row.share_of_people_covered, '.0%')} of "
            f"{people}, obesity {accounted} for {about(row, _DEATHS, 'deaths')} in "
            f"{row.year}, or {number(row.share_of_deaths, '.1%')} of those at the study's ages."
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
            f"The share of deaths at ages {db.age_span} due to obesity, by country, {{year}}",
            ("place_name", "Country"),
            db.measures["share_of_deaths"],
            across=ACROSS_PLACES,
            is_ranked=True,
            name="map",
            note="Grey has no result. Small states are only in the table. Outlines are from "
            f"Natural Earth (public domain), and take no side on any border. {phrases.RISKS}",
        )


def _ranks(db: Results) -> Iterator[Block]:
    rows = explored(db, "from population_ranks order by sex, rank, population", most=60_000)
    yield text(
        rows,
        "In years lost by {who}, {place_in_words} ranks {rank} of {populations} in {year}"
        "[ ({rank_lower_95} to {rank_upper_95})].",
    )
    yield table(
        rows,
        "Each population's rank in years of life expectancy at {age} lost to obesity, {year}",
        {"sex": "Sex", "place_name": "Population"},
        [Value("rank", "Rank, from the most", ".0f", "rank")],
        across=ACROSS_PLACES,
        is_folded=True,
        note=phrases.RISKS,
    )


def _regions(db: Results) -> Block:
    order = "region_level = 'world' desc, region_level, attributable_deaths desc"
    years = db.measures["years_lost"]
    return table(
        with_controls(db, db.rows(f"from regional_burden order by {order}")),
        "Deaths, and years of life expectancy at {age}, lost to obesity by region, {year}",
        {"region": "Region"},
        [
            Value("share_of_people_covered", "People covered", ".0%", SHARE),
            db.measures[_DEATHS],
            *(
                replace(years, column=f"years_lost_{sex}", heading=f"Years that {people} lose")
                for sex, people in SEXES.items()
            ),
        ],
        across=["age"],
        note=phrases.RISKS,
        is_folded=True,
    )


def blocks(db: Results) -> Iterator[Block]:
    if db.has("regional_burden"):
        yield Caution(_weakness(db))
        yield from _map(db)
        yield from _ranks(db)
        yield _regions(db)
