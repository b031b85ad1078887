with figures as (
    select * from {{ ref('int_cause_figures') }}
),

results as (
    select * from {{ ref('int_results') }}
)

select
    {{ key_columns('result', 'results') }},
    results.sex,
    results.age,
    figures.cause,
    results.population,
    results.survey_year,
    figures.years_lost[1] as years_lost,
    {{ interval_columns('figures.years_lost[2:]', 'results.interval_includes') }},
    {{ mortality_label_columns('results') }},
    {{ caution_columns('results') }},
    {{ grouping_column('results') }}
from figures
inner join results using (result_id)
order by results.result_id, figures.cause
