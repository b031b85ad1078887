"""The observed years from which a population's BMI is forecast, and the surveys of later years.

A study need not list those years. The ones that it does not list are loaded like any other survey,
but get no results of their own.
"""

from collections.abc import Callable, Collection, Sequence

from lifegap.ingest.errors import OptionError
from lifegap.ingest.mortality.years import spans
from lifegap.load.raw import RawWriter, raw_table
from lifegap.load.surveys.borrowed import BORROWERS
from lifegap.study import Study
from lifegap.study.survey import History, Survey

BMI_HISTORIES = raw_table(
    "bmi_histories", "history_id text, name text, first_year int, last_year int, is_level bool"
)
FORECASTS = raw_table(
    "forecasts", "survey_id text, forecast_from text, year int, is_reference bool"
)

LAST_FORECAST_YEAR = 2100
LEAST_SPAN = 5
_RECENT_YEARS = 10
_YEARS_APART = 5


def recent_years(held: Collection[int], is_modelled: bool) -> list[int]:
    """Return the years that give the slope, or none if those `held` span too few.

    They are those of the last ten years, and as many earlier ones as it takes to span five. A
    model's estimates are smooth, so the first and the last of them are enough.
    """
    years = sorted(held)
    if not (early := [year for year in years if year <= years[-1] - LEAST_SPAN]):
        return []
    recent = [year for year in years if year >= min(years[-1] - _RECENT_YEARS, early[-1])]
    return [recent[0], recent[-1]] if is_modelled else recent


def can_forecast(study: Study, held: Collection[int]) -> bool:
    return bool(held) and (study.bmi_trend == "level" or bool(recent_years(held, False)))


def _years_of_scenarios(study: Study, held: Collection[int]) -> set[int]:
    """Return the observed years that policies pass through, and those at which BMI is held."""
    starts = [scenario.start_year for scenario in study.scenario if scenario.start_year]
    wanted = [scenario.hold_bmi_at for scenario in study.scenario if scenario.hold_bmi_at]
    wanted += range(min(starts, default=max(held)), max(held), _YEARS_APART)
    return {max((own for own in held if own <= year), default=min(held)) for year in wanted}


def with_history(
    study: Study,
    listed: Sequence[Survey],
    ahead: Collection[int],
    held: Collection[int],
    in_year: Callable[[int], Survey],
) -> list[Survey]:
    """Return one population's `listed` surveys and a forecast for each year `ahead`.

    The surveys are given their history if a forecast or a scenario needs it. `held` are the years
    of the survey's files, and `in_year` makes the survey of one of those.
    """
    if not (ahead or (listed and study.follows_bmi and can_forecast(study, held))):
        return list(listed)
    if not can_forecast(study, held):
        problem = (
            f"its files have BMI for {spans(sorted(held))} only, and a forecast needs years that "
            f"lie at least {LEAST_SPAN} apart"
        )
        remedy = 'Add earlier years or, to keep the last one\'s BMI, set bmi_trend = "level".'
        raise OptionError("years", problem, remedy)
    last = in_year(max(held))
    is_modelled = last.format == "ncd_risc"
    recent = [max(held)] if study.bmi_trend == "level" else recent_years(held, is_modelled)
    # A survey that names no year is of its files' last.
    observed = {survey.own_year or max(held): survey for survey in listed}
    unlisted = []
    for year in sorted({*recent, *_years_of_scenarios(study, held)} - observed.keys()):
        survey = in_year(year)
        observed[year] = survey.resolved(id=f"{survey.id} (history)")
        unlisted.append(observed[year])
    history = History(observed[max(held)].id, min(observed), recent[0], max(held), tuple(unlisted))
    forecasts = [last.forecast_to(year) for year in sorted(ahead)]
    return [survey.having(history) for survey in (*listed, *forecasts)]


def unlisted_surveys(surveys: Sequence[Survey]) -> dict[str, tuple[Survey, Survey]]:
    """Return, by id, each survey that is only in a history, with the nearest of `surveys`."""
    found: dict[str, tuple[Survey, Survey]] = {}
    for survey in surveys:
        for other in survey.history.unlisted if survey.history else ():
            rivals = [survey, *found.get(other.id, ())[1:]]
            year = other.own_year or 0
            found[other.id] = other, min(rivals, key=lambda one: abs((one.own_year or 0) - year))
    return found


def load_forecasts(raw: RawWriter, study: Study, references: Collection[str]) -> None:
    """Load the histories. A forecast is a copy of the last observed survey, in another year."""
    histories = {
        survey.history.id: (survey, survey.history) for survey in study.survey if survey.history
    }
    for survey, history in histories.values():
        row = {"first_year": history.first_year, "last_year": history.last_year}
        name, is_level = survey.population_name or survey.entry_id, study.bmi_trend == "level"
        raw.insert(BMI_HISTORIES, [row], history_id=history.id, name=name, is_level=is_level)
    forecasts = [
        {
            "survey_id": survey.id,
            "forecast_from": survey.history.id,
            "year": survey.own_year,
            "is_reference": survey.id in references,
        }
        for survey in study.survey
        if survey.history and survey.is_forecast
    ]
    raw.insert(FORECASTS, forecasts)
    changes = {
        "raw.surveys": """, forecasts.forecast_from as forecast_from, null as history_for,
            year as survey_year, year as first_year, year as last_year, null as replicate_method,
            forecasts.is_reference as is_reference""",
        "raw.samples": ", null as rows_read",
        "raw.subgroups": "",
        BORROWERS: "",
    }
    for table, changed in changes.items() if forecasts else ():
        raw.connection.execute(
            f"""insert into {table} by name
                select last.* replace (forecasts.survey_id as survey_id{changed})
                from {table} as last
                inner join {FORECASTS} as forecasts on last.survey_id = forecasts.forecast_from"""
        )
