"""The world: a map, ranks and regions."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import controls, labels, risk_range
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.views import Block, Caution, Value, table, text, world_map
from lifegap.report.wording import SEXES, about, limits_of, number

ORDER = 51
TITLE = "The world"
TABLES = ("regional_burden", "populations")

_DEATHS = "attributable_deaths"
_FEWEST_MAPPED = 10
_WEAKNESS = (
    "The risks come mostly from rich countries, and overstate the burden where many die of "
    "infections and injuries. For many countries the UN's death rates are modelled."
)


def _latest(db: Results) -> pd.DataFrame:
    rows = db.rows(
        """from regional_burden where risk_set = ? qualify year = max(year) over ()
           order by region_level = 'world' desc, region_level, attributable_deaths desc""",
        db.headline_risk_set,
    )
    return limits_of(rows, _DEATHS)


def finding(db: Results) -> Iterator[str]:
    world = _latest(db).head(1)
    for row in world.itertuples():
        yield (
            f"In {row.populations} countries, with {number(row.share_of_people_covered, '.0%')} of "
            f"the world's people, obesity accounted for {about(row, _DEATHS, 'deaths')} in "
            f"{row.year}, or {number(row.share_of_deaths, '.1%')} of those at the study's ages."
            + labels.caveat(world)
            + risk_range.sentence(db, "regional_burden", world, _DEATHS, None, "the count")
        )
    if len(db.rows("from populations where region is not null limit 1")):
        yield _WEAKNESS


def _map(db: Results) -> Iterator[Block]:
    """Of each country and year, the sample that stands for it in the world's sum."""
    keys = "(survey_id, bmi_measure, year)"
    best = f"subgroup = 'all' and {keys} in (select {keys} from headline)"
    rows = explored(db, "attributable_death_totals", best)
    if rows["population"].nunique() >= _FEWEST_MAPPED:
        names = rows["population"].map(db.population_name)
        yield world_map(
            rows.assign(iso=rows["population"], country=names).drop(
                columns=["lower_95", "upper_95"]
            ),
            f"The share of deaths at ages {db.age_span} due to obesity, by country, {{year}}",
            ("country", "Country"),
            ("share_of_deaths", "Share of deaths"),
            ".1%",
            across=job.PLACES,
            is_ranked=True,
            name="map",
            note="Grey has no result. Small states are only in the table. Outlines are from "
            f"Natural Earth (public domain), and take no side on any border. {job.RISKS}",
        )


def _ranks(db: Results) -> Iterator[Block]:
    rows = explored(db, "population_ranks", most=60_000)
    rows = rows.assign(who=rows["sex"].map(SEXES))
    yield text(
        rows,
        "In years lost by {who}, {place} ranks {rank} of {populations} in {year}"
        "[ ({rank_lower_95} to {rank_upper_95})].",
    )
    title = "Each population's rank in years of life expectancy at {age} lost to obesity, {year}"
    yield table(
        rows.sort_values(["sex", "rank"], kind="stable"),
        title,
        {"sex": "Sex", "place_name": "Population"},
        [Value("rank", "Rank, from the most", ".0f")],
        across=job.PLACES,
        is_folded=True,
        note=job.RISKS,
    )


def blocks(db: Results) -> Iterator[Block]:
    if not db.has("regional_burden"):
        return
    yield Caution(_WEAKNESS)
    if db.has("headline"):
        yield from _map(db)
    if db.has("population_ranks"):
        yield from _ranks(db)
    order = "region_level = 'world' desc, region_level, attributable_deaths desc"
    rows = controls.with_controls(db, db.rows(f"from regional_burden order by {order}"))
    values = [
        Value("share_of_people_covered", "People covered", ".0%"),
        Value(_DEATHS, "Deaths due to obesity", ",.0f"),
        Value("years_lost_female", "Years that women lose", ".2f"),
        Value("years_lost_male", "Years that men lose", ".2f"),
    ]
    title = "Deaths, and years of life expectancy at {age}, lost to obesity by region, {year}"
    yield table(
        rows, title, {"region": "Region"}, values, across=["age"], note=job.RISKS, is_folded=True
    )
