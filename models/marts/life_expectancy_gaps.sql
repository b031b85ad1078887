with gaps as (
    select * from {{ ref('int_gaps') }}
),

draws as (
    select * from {{ ref('int_gap_draws') }}
),

summarised as (
    select
        result_id,
        {{ estimate('years_explained') }} as years_explained,
        {{ percentile_limits('years_explained') }} as limits
    from draws
    group by result_id
)

select
    gaps.reference_survey_id,
    {{ key_columns('result', 'gaps') }},
    gaps.sex,
    gaps.age,
    gaps.population,
    gaps.comparison_year,
    gaps.reference_bmi_measure,
    gaps.gap_years,
    gaps.gap_years - summarised.years_explained as gap_without_obesity_years,
    case
        when gaps.gap_years > 0 then summarised.years_explained / gaps.gap_years
    end as share_explained,
    summarised.years_explained,
    {{ interval_columns('summarised.limits', 'gaps.interval_includes') }},
    gaps.is_in_summary,
    {{ label_columns('gaps') }},
    gaps.is_mortality_approximated,
    gaps.is_mortality_projected,
    {{ caution_columns('gaps') }},
    gaps.survey_year,
    {{ grouping_column('gaps') }}
from gaps
inner join summarised on gaps.result_id = summarised.result_id
order by gaps.result_id
