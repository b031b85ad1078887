with totals as (
    select * from {{ ref('int_totals') }}
    where survey_id is not null and age_start is not null and sex <> 'both'
),

figures as (
    select * from {{ ref('int_figures') }}
    where scenario_id is null and measure = 'attributable_deaths'
)

select
    {{ key_columns('result', 'totals') }},
    totals.sex,
    totals.age_start,
    totals.age_end,
    totals.population,
    totals.exposure,
    totals.deaths,
    {{ figure('figures.estimate', 'attributable_deaths', prefix='') }},
    {{ mark_columns('totals.marks') }},
    totals.survey_year,
    totals.grouping
from totals
inner join figures using (total_id)
order by totals.total_id
