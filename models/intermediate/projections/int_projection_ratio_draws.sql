with projections as (
    select * from {{ source('raw', 'projections') }}
),

lung as (
    select * from {{ ref('int_projection_lung_draws') }}
),

at_base as (
    select
        projection_id,
        lung.variant,
        lung.sex,
        lung.age_start,
        lung.draws as lung_before
    from lung
    inner join projections using (projection_id)
    where lung.year = projections.base_year
),

baseline as (
    select * from {{ ref('int_projection_death_rates') }}
    where age_span = 5
),

coefficients as (
    select
        * exclude (draws),
        draws as beta
    from {{ ref('int_projection_coefficient_draws') }}
),

-- Lung cancer takes its new rate M, and other causes move by exp(1000 beta (M - M0)).
smoking as (
    select
        projection_id,
        if(
            coefficients.source = projections.smoking_coefficients,
            variant,
            'estimated_coefficients'
        ) as variant,
        sex,
        lung.year,
        age_start,
        lung.series = 'nhanes' as has_sampling_error,
        coefficients.source = 'estimated' as has_coefficient_error,
        {{ in_each_draw(
            '(draws[draw] + (death_rate - lung_before[draw])
                * exp(1000 * beta[draw] * (draws[draw] - lung_before[draw]))) / death_rate',
            'draws'
        ) }} as draws
    from lung
    inner join projections using (projection_id)
    inner join at_base using (projection_id, variant, sex, age_start)
    inner join baseline using (projection_id, sex, age_start)
    inner join coefficients using (projection_id, sex, age_start)
    where
        lung.year > projections.base_year
        and (coefficients.source = projections.smoking_coefficients or lung.variant = 'main')
),

obesity as (
    select
        * exclude (variant, draws),
        variant as obesity_variant,
        draws as by_obesity
    from {{ ref('int_projection_obesity_draws') }}
),

effects as (
    select
        * rename (obesity_variant as variant, by_obesity as draws),
        'obesity' as effect,
        ['sampling', 'risks'] as errors
    from obesity

    union all by name

    select
        *,
        'smoking' as effect,
        if(has_sampling_error, ['sampling'], []) as errors
    from smoking

    union all by name

    -- A variant of either is combined with the main projection of the other.
    select
        projection_id,
        if(smoking.variant = 'main', obesity.obesity_variant, smoking.variant) as variant,
        sex,
        year,
        age_start,
        smoking.has_coefficient_error,
        {{ in_each_draw('draws[draw] * by_obesity[draw]', 'draws') }} as draws,
        'combined' as effect,
        ['sampling', 'risks'] as errors
    from smoking
    inner join obesity using (projection_id, sex, year, age_start)
    where 'main' in (smoking.variant, obesity.obesity_variant)
)

select
    projection_id,
    variant,
    effect,
    sex,
    year,
    age_start,
    regexp_replace(
        concat_ws(
            ', ',
            nullif(array_to_string(errors, ', '), ''),
            if(effect <> 'obesity', 'lung cancer model', null),
            if(has_coefficient_error, 'smoking coefficients', null)
        ),
        ', ([^,]*)$',
        ' and \1'
    ) as errors,
    draws
from effects
