with totals as (
    select * from {{ ref('int_years_lost') }}
    where scenario_id is null and survey_id is not null
)

select
    {{ key_columns('result') }},
    sex,
    age,
    population,
    years_pooled,
    life_expectancy,
    life_expectancy + years_lost as life_expectancy_without_obesity,
    {{ figure('years_lost', prefix='') }},
    {{ mark_columns('marks', without=['is_reliable', 'is_risk_extended']) }},
    fewest_respondents,
    {{ mark_columns('marks', only=['is_reliable', 'is_risk_extended']) }},
    survey_year,
    grouping
from totals
order by total_id
