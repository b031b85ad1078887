select
    surveys.survey_id,
    surveys.population,
    surveys.input_kind,
    surveys.source,
    coalesce(surveys.scale_deaths, false) as scale_deaths,
    surveys.series_id,
    surveys.survey_year,
    surveys.is_modelled,
    case when surveys.bmi_cuts is null then borrowers.place end as age_pattern,
    surveys.forecast_from is not null as is_forecast
from {{ source('raw', 'surveys') }} as surveys
left join {{ source('raw', 'borrowers') }} as borrowers using (survey_id)
where surveys.history_for is null
order by surveys.survey_id
