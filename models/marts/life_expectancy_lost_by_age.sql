with results as (
    select * from {{ ref('int_results') }}
),

result_groups as (
    select * from {{ ref('int_result_groups') }}
),

draws as (
    select * from {{ ref('int_years_lost_draws') }}
),

summarised as (
    {{ summarised_by_age_group('draws') }}
)

select
    {{ key_columns('result', 'results') }},
    results.sex,
    results.age,
    result_groups.age_start,
    result_groups.age_end,
    results.population,
    summarised.years as years_lost,
    {{ interval_columns('summarised.limits', 'results.interval_includes') }},
    {{ mortality_label_columns('results') }},
    {{ caution_columns('results') }},
    results.survey_year,
    {{ grouping_column('results') }}
from results
inner join result_groups using (result_id)
inner join summarised using (result_id, place)
order by results.result_id, result_groups.place
