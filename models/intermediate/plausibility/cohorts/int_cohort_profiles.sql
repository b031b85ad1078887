with people as (
    select
        * replace (
            case when height_cm > 0 then height_cm end as height_cm,
            case when weight_kg > 0 then weight_kg end as weight_kg
        ),
        sex = 'female' as is_female,
        exclusion_reason = 'pregnant' as is_pregnant,
        age >= 20 as needs_weight
    from {{ ref('int_cohort_people') }}
)

{{ profile_of('people', 'cohort_id') }}
