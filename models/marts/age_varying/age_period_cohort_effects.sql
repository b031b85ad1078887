with terms as (
    select * from {{ ref('int_age_varying_terms') }}
),

fits as (
    select * from {{ ref('int_age_varying_fits') }}
),

sample_groups as (
    select * from {{ ref('int_age_varying_groups') }}
),

effects as (
    select
        cohort_id,
        race,
        sex,
        model,
        case
            when term like 'period%' then 'period_effect'
            when term like 'cohort%' then 'cohort_effect'
            else 'coefficient'
        end as quantity,
        regexp_replace(term, '^(period|cohort)_', '') as term,
        estimate,
        standard_error,
        input_kind
    from terms
    where model like 'hapc%'

    union all

    select
        sample_groups.cohort_id,
        sample_groups.race,
        sample_groups.sex,
        fits.model,
        'variance' as quantity,
        unnest(['period', 'cohort']) as term,
        unnest([fits.period_variance, fits.cohort_variance]) as estimate,
        null as standard_error,
        sample_groups.input_kind
    from fits
    inner join sample_groups using (group_id)
    where fits.period_variance is not null
)

select
    cohort_id,
    race,
    sex,
    {{ age_varying_outcome('model') }} as bmi_class,
    quantity,
    term,
    -- A variance at its bound, and its effects, are 0 but for the search's rounding.
    round(estimate, 12) + 0 as estimate,
    round(standard_error, 12) as standard_error,
    input_kind
from effects
order by all
