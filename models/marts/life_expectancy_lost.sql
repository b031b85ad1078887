with results as (
    select * from {{ ref('int_results') }}
),

draws as (
    select * from {{ ref('int_years_lost_draws') }}
),

summarised as (
    select
        result_id,
        {{ estimate('years_lost') }} as years_lost,
        {{ percentile_limits('years_lost') }} as limits
    from draws
    group by result_id
)

select
    {{ key_columns('result', 'results') }},
    results.sex,
    results.age,
    results.population,
    results.years_pooled,
    results.life_expectancy,
    results.life_expectancy + summarised.years_lost as life_expectancy_without_obesity,
    summarised.years_lost,
    {{ interval_columns('summarised.limits', 'results.interval_includes') }},
    {{ mortality_label_columns('results') }},
    results.fewest_respondents,
    {{ caution_columns('results') }},
    results.survey_year,
    {{ grouping_column('results') }}
from results
inner join summarised on results.result_id = summarised.result_id
order by results.result_id
