with people as (
    select
        * replace (
            case when height_cm > 0 then height_cm end as height_cm,
            case when weight_kg > 0 then weight_kg end as weight_kg,
            -- An unweighted cohort gives these a weight of 1, but leaves them out all the same.
            case
                when exclusion_reason in ('missing_weight', 'zero_weight') then 0 else survey_weight
            end as survey_weight
        ),
        sex = 'female' as is_female,
        exclusion_reason = 'pregnant' as is_pregnant,
        age >= 20 as needs_weight
    from {{ ref('int_cohort_people') }}
)

{{ profile_of('people', 'cohort_id') }}
