with gaps as (
    select * from {{ ref('int_gaps') }}
),

result_groups as (
    select * from {{ ref('int_result_groups') }}
),

draws as (
    select * from {{ ref('int_gap_draws') }}
),

summarised as (
    {{ summarised_by_age_group('draws') }}
)

select
    gaps.reference_survey_id,
    {{ key_columns('result', 'gaps') }},
    gaps.sex,
    gaps.age,
    result_groups.age_start,
    result_groups.age_end,
    gaps.population,
    gaps.is_in_summary,
    summarised.years as years_explained,
    {{ interval_columns('summarised.limits', 'gaps.interval_includes') }},
    {{ label_columns('gaps') }},
    gaps.is_mortality_approximated,
    gaps.is_mortality_projected,
    {{ caution_columns('gaps') }},
    gaps.survey_year,
    {{ grouping_column('gaps') }}
from gaps
inner join result_groups using (result_id)
inner join summarised using (result_id, place)
order by gaps.result_id, result_groups.place
