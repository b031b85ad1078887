with estimates as (
    select
        *,
        factor = 'bmi' or starts_with(factor, 'bmi+') as has_bmi,
        has_bmi or is_indirect is not true as has_survey
    from {{ ref('int_estimates') }}
)

select
    place,
    case when has_survey then survey_id end as survey_id,
    case when has_survey then subgroup end as subgroup,
    case when has_bmi then bmi_measure end as bmi_measure,
    year,
    factor,
    risk_set,
    scenario_id,
    level,
    sex,
    age,
    age_start,
    age_end,
    cause,
    measure,
    {{ figure('estimate', prefix='', marks='marks') }},
    lowest,
    highest,
    controlled_lowest,
    controlled_highest,
    is_headline,
    {{ marks_as_text('marks') }} as marks,
    risk_sets_in_range,
    {{ mark_column('marks', 'interval_includes') }},
    case when has_survey then grouping end as grouping
from estimates
order by scenario_id nulls first, total_id, measure, level
