with projections as (
    select * from {{ source('raw', 'projections') }}
),

failed_lung_fits as (
    select
        'projection ' || projection_id as subject,
        if(variant = 'main', 'error', 'warning') as level,
        format(
            'the {} model of lung cancer has no estimate in the variant {}: {}',
            sex, variant, failure
        ) as problem,
        'Give lung cancer deaths and HMD''s exposures for every year from 1950.' as remedy
    from {{ ref('int_projection_lung_fits') }}
    where failure is not null
),

failed_cohort_fits as (
    select
        'projection ' || projection_id as subject,
        'note' as level,
        format('the {} effects of cohort on lung cancer have no estimate: {}', sex, failure)
            as problem
    from {{ ref('int_projection_cohort_fits') }}
    where failure is not null
),

failed_translations as (
    select
        'projection ' || projection_id as subject,
        if(projections.smoking_coefficients = 'estimated', 'error', 'warning') as level,
        format(
            'the {} effect of smoking on other causes has no estimate: {}',
            fits.sex, fits.failure
        ) as problem,
        'Export all countries and years from WHO, or give smoking_coefficients.' as remedy
    from {{ ref('int_projection_translation_fits') }} as fits
    inner join projections using (projection_id)
    where fits.failure is not null
),

without_lung_cancer as (
    select
        'projection ' || projection_id as subject,
        'error' as level,
        'no year before the base year has lung cancer deaths, exposures and a cohort''s smoking'
            as problem,
        'Give lung cancer deaths and HMD''s exposures for every year from 1950.' as remedy
    from projections
    anti join {{ ref('int_projection_lung_cells') }} using (projection_id)
    where projections.smoking_series is not null
),

lacking_risks as (
    select
        'projection ' || projection_id as subject,
        if(models.model = 'B1', 'error', 'warning') as level,
        format(
            'the cohort {} has no discrete-time fit {} with every class of BMI{}{}',
            projections.risk_cohort_id,
            models.model,
            coalesce(': ' || fits.failure, ''),
            if(models.model = 'B1', '', '. The variant that needs it is left out')
        ) as problem,
        if(
            models.model = 'B1',
            'Give it the model discrete_hazard, BMI at 25 and more deaths, or remove risks.',
            null
        ) as remedy
    from projections
    cross join (values ('B1'), ('B2'), ('B3')) as models (model)
    anti join {{ ref('int_projection_risk_terms') }} using (projection_id, model)
    left join {{ ref('int_cohort_fits') }} as fits
        on
            projections.risk_cohort_id = fits.cohort_id
            and models.model = fits.model
            and fits.is_main_sample
),

spent_trends as (
    select
        'projection ' || projection_id as subject,
        format(
            'by {} the trend among the young leaves nobody in a class of BMI, so that class''s '
            || 'share is held at 0',
            min(people.year)
        ) as problem,
        'Read the results from then on with care.' as remedy
    from {{ ref('int_projection_population_draws') }} as people
    inner join projections using (projection_id)
    where
        people.variant = 'main'
        and people.age_start = 25
        and people.year > projections.base_year
        and people.draws[1] = 0
    group by projection_id
),

caveats as (
    select
        'projection ' || projection_id as subject,
        'note' as level,
        unnest(list_filter([
            if(
                risk_cohort_id is null,
                'its risks are from Preston and others (2012), who print no covariances, so the '
                || 'intervals borrow the correlations of the same models in NHANES 1999-2018',
                null
            ),
            if(
                smoking_coefficients = 'estimated',
                'its coefficients from lung cancer to other causes are estimated from WHO''s data. '
                || 'They are not those that Preston, Glei and Wilmoth published',
                null
            ),
            if(
                smoking_series is not null,
                'its results on smoking derive from WHO''s data, which are for non-commercial use',
                null
            )
        ], caveat -> caveat is not null)) as problem
    from projections
)

{{ notes_from([
    'failed_lung_fits', 'failed_cohort_fits', 'failed_translations', 'without_lung_cancer',
    'lacking_risks', 'spent_trends', 'caveats'
]) }}
