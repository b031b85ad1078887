"""The world and its regions."""

from collections.abc import Iterator

import pandas as pd

from lifegap.report import labels, risk_range
from lifegap.report.blocks import Block
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.tables import Value, table
from lifegap.report.wording import about, limits_of, number

ORDER = 51
TITLE = "The world"
TABLES = ("regional_burden", "populations")

_DEATHS = "attributable_deaths"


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
        yield (
            "The risks come mostly from rich countries, and overstate the burden where many die of "
            "infections and injuries. For many countries the UN's death rates are modelled."
        )


def blocks(db: Results) -> Iterator[Block]:
    if (rows := _latest(db)).empty:
        return
    values = [
        Value("share_of_people_covered", "People covered", ".0%"),
        Value(_DEATHS, "Deaths due to obesity", ",.0f", has_limits=True),
        Value("years_lost_female", "Years that women lose", ".2f"),
        Value("years_lost_male", "Years that men lose", ".2f"),
    ]
    first = job.top(rows)
    title = f"Deaths, and years of life expectancy at {first.age}, by region in {first.year}"
    yield table(rows, title, {"region": "Region"}, values, note=job.risk_basis(db))
