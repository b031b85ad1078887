with ages as (
    select
        min(age_start) as youngest,
        max(age_end) as too_old
    from {{ source('raw', 'age_groups') }}
),

people as not materialized (
    select
        respondents.*,
        respondents.age >= ages.youngest and respondents.age < ages.too_old as needs_weight
    from {{ ref('int_respondents') }} as respondents
    cross join ages
    where not respondents.is_corrected and not respondents.is_filtered_out
)

{{ profile_of('people', 'sample_id') }}
