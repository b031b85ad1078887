with result_groups as (
    select * from {{ ref('int_result_groups') }}
    where place = 1
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
),

labels as (
    select * from {{ ref('int_period_labels') }}
)

select
    result_groups.result_id,
    {{ key_columns('result', 'result_groups') }},
    result_groups.sex,
    result_groups.age,
    result_groups.fewest_respondents,
    labels.population,
    labels.years_pooled,
    labels.series_id,
    labels.survey_year,
    life_tables.life_expectancy,
    labels.has_sampling_error,
    labels.has_borrowing_error,
    labels.has_risk_error,
    labels.has_death_error,
    {{ mortality_label_columns('labels') }},
    {{ caution_columns('result_groups') }}
from result_groups
inner join life_tables using (period_id, sex, age)
inner join labels using ({{ key_columns('result') }})
