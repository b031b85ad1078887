with changes as (
    select * from {{ ref('int_projection_change_draws') }}
),

errors as (
    select distinct
        projection_id,
        variant,
        effect,
        errors
    from {{ ref('int_projection_ratio_draws') }}
)

select
    projection_id,
    variant,
    effect,
    changes.sex,
    changes.year,
    changes.baseline as baseline_life_expectancy,
    {{ listed_estimate('draws', 'change_years') }},
    change_years - max(change_years) filter (where variant = 'main') over (
        partition by projection_id, effect, changes.sex, changes.year
    ) as difference_from_main,
    {{ listed_errors('draws', 'errors.errors') }},
    projections.input_kind
from changes
inner join errors using (projection_id, variant, effect)
inner join {{ source('raw', 'projections') }} as projections using (projection_id)
order by projection_id, variant <> 'main', variant, effect, changes.sex, changes.year
