with results as (
    select * from {{ ref('int_results') }}
    where series_id is null or (select study.keep_draws from {{ source('raw', 'study') }} as study)
),

draws as (
    select * from {{ ref('int_years_lost_draws') }}
)

select
    {{ key_columns('result', 'results') }},
    results.sex,
    results.age,
    draws.draw,
    draws.years_lost,
    {{ mortality_label_columns('results') }},
    {{ caution_columns('results') }},
    results.population,
    results.survey_year,
    {{ grouping_column('results') }}
from draws
inner join results on draws.result_id = results.result_id
order by draws.result_id, draws.draw
