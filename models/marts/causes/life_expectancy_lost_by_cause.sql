with totals as (
    select * from {{ ref('int_totals') }}
    where survey_id is not null and cause <> 'all causes'
),

figures as (
    select * from {{ ref('int_figures') }}
    where scenario_id is null and measure = 'years_lost'
)

select
    {{ key_columns('result', 'totals') }},
    totals.sex,
    totals.age,
    totals.cause,
    totals.population,
    totals.survey_year,
    {{ figure('figures.estimate', 'years_lost', prefix='') }},
    {{ mark_columns('totals.marks') }},
    totals.grouping
from totals
inner join figures using (total_id)
order by totals.total_id
