with totals as (
    select * from {{ ref('int_totals') }}
    where survey_id is not null and age_start is not null
),

figures as (
    select * from {{ ref('int_figures') }}
    where scenario_id is null and measure = 'years_lost'
)

select
    {{ key_columns('result', 'totals') }},
    totals.sex,
    totals.age,
    totals.age_start,
    totals.age_end,
    totals.population,
    {{ figure('figures.estimate', 'years_lost', prefix='') }},
    {{ mark_columns('totals.marks') }},
    totals.survey_year,
    totals.grouping
from totals
inner join figures using (total_id)
order by totals.total_id
