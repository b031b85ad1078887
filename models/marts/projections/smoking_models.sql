with samples as (
    select
        projection_id,
        'lung_cancer' as model,
        variant,
        sex,
        count(*) as cells,
        sum(deaths) as deaths,
        sum(exposure) as exposure
    from {{ ref('int_projection_lung_cells') }}
    group by all

    union all

    select
        projection_id,
        'other_causes' as model,
        variant,
        sex,
        count(*) as cells,
        sum(deaths + lung_deaths) as deaths,
        sum(exposure) as exposure
    from {{ ref('int_projection_translation_cells') }}
    group by all
),

fits as (
    select
        *,
        'lung_cancer' as model
    from {{ ref('int_projection_lung_fits') }}

    union all

    select
        *,
        'other_causes' as model
    from {{ ref('int_projection_translation_fits') }}
)

select
    projection_id,
    model,
    if(model = 'lung_cancer', variant, 'main') as variant,
    sex,
    fits.term,
    fits.age_start,
    fits.draws[1] as estimate,
    fits.standard_error,
    fits.theta,
    samples.cells,
    samples.deaths,
    samples.exposure,
    fits.clustered_standard_error
from fits
inner join samples using (projection_id, model, variant, sex)
where fits.failure is null
order by all
