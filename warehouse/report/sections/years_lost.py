"""Years of life expectancy lost: Preston and Stokes's Tables 3, 5 and 6."""

from collections.abc import Iterator

from lifegap.report import controls
from lifegap.report.controls import explored
from lifegap.report.results import Results
from lifegap.report.sections import _main_job as job
from lifegap.report.views import Block, Options, Value, bars, dots, lines, table

ORDER = 20
TITLE = "Years of life"
TABLES = ("life_expectancy_lost",)

_LOST = ("years_lost", "Years lost")
_WHAT = "Years of life expectancy at {age} lost to obesity"
_MOST_RANKED = 40


def _among_others(db: Results) -> Block:
    """All the populations or, among many, those nearby."""
    rows = controls.years(db)
    options: Options = {"series": "sex", "is_ranked": True, "name": "years_lost"}
    is_uniform = (
        "at_area" in rows and rows["bmi_measure"].nunique() == rows["subgroup"].nunique() == 1
    )
    if is_uniform and db.surveys["place"].nunique() > _MOST_RANKED:
        title, axis = f"{_WHAT} across {{area}}, {{year}}", ("place_name", "Population")
        rows["area"] = rows["at_area"].replace({controls.WORLD: "the world", "none": "no region"})
        return dots(rows, title, axis, _LOST, across=job.PLACES[:3], note=job.RISKS, **options)
    rows = job.side_by_side(controls.years(db))
    places = "{place_name}" if rows["at_population"].nunique() < 2 else "each population"
    note = job.apart(rows) + job.RISKS
    title = f"{_WHAT}: {places}, {job.years_of(rows)}"
    axis = ("sample", "Population")
    return dots(rows, title, axis, _LOST, across=job.PLACES, note=note, **options)


def blocks(db: Results) -> Iterator[Block]:
    rows = controls.years(db)
    yield (
        "Life expectancy is worked out twice: from the death rates as they were, and with the "
        "deaths that obesity accounts for taken out. The difference is an average over everyone, "
        "whatever their weight, and not the loss to a person with obesity."
    )
    values = [Value("life_expectancy", "Life expectancy", ".2f"), Value(*_LOST, ".2f", True)]
    title = f"Life expectancy at {{age}}, and the years lost to obesity: {job.WHEN}"
    yield table(rows, title, {}, values, "sex", name="life_expectancy", note=job.BASIS)
    yield _among_others(db)
    drawn, variants = job.under_each_study(db, rows)
    note = f"Studies disagree on the risks, and no interval allows for that. {variants}{job.BMI}"
    options: Options = {"series": "sex", "fewest": 2}
    title = f"{_WHAT}, under each study of the risks: {job.WHEN}"
    own: Options = {"across": ["risk_set"], "name": "risk_sets", "note": note}
    yield dots(drawn, title, job.RISK_AXIS, _LOST, **own, **options)
    note = f"Unless each year has its own survey, only the death rates change. {job.BASIS}"
    title, year = f"{_WHAT}, by year: {job.WHERE}", ("year", "Year")
    yield lines(
        rows, title, year, _LOST, across=["year"], name="years_over_time", note=note, **options
    )
    if db.has("life_expectancy_lost_by_age"):
        title, axis = f"{_WHAT}, by age at death: {job.WHEN}", ("ages", "Age at death")
        note = f"The parts add up, though their intervals do not. {job.BASIS}"
        rows = explored(db, "life_expectancy_lost_by_age")
        yield bars(rows, title, axis, _LOST, series="sex", name="years_by_age", note=note)
