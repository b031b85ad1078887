with results as (
    select * from {{ ref('int_results') }}
),

draws as (
    select * from {{ ref('int_years_lost_draws') }}
)

select
    results.survey_id,
    results.subgroup,
    results.bmi_measure,
    results.year,
    results.risk_set,
    results.sex,
    results.age,
    draws.draw,
    draws.years_lost,
    {{ mortality_label_columns('results') }}
from draws
inner join results on draws.result_id = results.result_id
order by draws.result_id, draws.draw
