with projections as (
    select
        projection_id,
        base_year,
        unnest(generate_series(base_year, last_year, 5))::integer as year
    from {{ source('raw', 'projections') }}
),

fits as (
    select * from {{ ref('int_projection_lung_fits') }}
),

-- The group from 85 takes the effect of the one below it.
age_effects as (
    select
        projection_id,
        variant,
        sex,
        draws as age_effect,
        unnest(if(age_start = 80, [80, 85], [age_start])) as age_start
    from fits
    where term = 'age'
),

slopes as (
    select
        projection_id,
        variant,
        sex,
        draws as slope
    from fits
    where term = 'log_years_smoked'
),

-- A cohort beyond either end of the series takes the nearest one's smoking.
cells as (
    select
        variants.*,
        projections.base_year,
        projections.year,
        age_effects.age_start,
        age_effects.age_effect,
        least(
            greatest({{ birth_cohort('year', 'age_start') }}, variants.earliest_cohort),
            variants.latest_cohort
        ) as cohort
    from {{ ref('int_projection_lung_variants') }} as variants
    inner join projections using (projection_id)
    inner join age_effects using (projection_id, variant, sex)
),

fitted as (
    select
        projection_id,
        variant,
        series,
        sex,
        cells.base_year,
        cells.year,
        cells.age_start,
        {{ in_each_draw('exp(age_effect[draw]) * power(draws[draw], slope[draw])', 'slope') }}
            as draws
    from cells
    inner join slopes using (projection_id, variant, sex)
    inner join {{ ref('int_projection_smoking_draws') }} using (projection_id, series, sex, cohort)
),

anchors as (
    select
        projection_id,
        fitted.variant,
        sex,
        age_start,
        fitted.draws as at_base,
        lung.deaths / lung.exposure as observed
    from fitted
    inner join {{ ref('int_projection_lung_deaths') }} as lung
        using (projection_id, sex, year, age_start)
    where fitted.variant = 'main' and year = fitted.base_year
    qualify count(*) over (partition by projection_id) = 20
)

select * exclude (base_year) from fitted

union all

select
    projection_id,
    'observed_' || fitted.base_year || '_lung' as variant,
    fitted.series,
    sex,
    fitted.year,
    age_start,
    {{ in_each_draw('draws[draw] * observed / at_base[draw]', 'draws') }} as draws
from fitted
inner join anchors using (projection_id, variant, sex, age_start)
