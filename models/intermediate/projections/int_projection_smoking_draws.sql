with projections as (
    select * from {{ source('raw', 'projections') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

supplied as (
    select
        projection_id,
        smoking.sex,
        smoking.birth_year // 5 * 5 as cohort,
        sum(smoking.prevalence) / 5 as years_smoked
    from {{ source('raw', 'projection_smoking') }} as smoking
    inner join projections using (projection_id)
    where smoking.birth_year between projections.first_cohort and projections.last_cohort + 4
    group by all
),

sums as (
    select
        projection_id,
        sex,
        position as cohort,
        any_value(draws) filter (where category = 'everyone') as everyone,
        any_value(draws) filter (where category = 'smokers') as smokers,
        any_value(draws) filter (where category = 'smokers_with_years') as smokers_with_years,
        any_value(draws) filter (where category = 'years') as years
    from {{ ref('int_projection_total_draws') }}
    where sample = 'smoking'
    group by all
),

-- The share who ever smoked, times the mean years of those whose years are known.
recalled as (
    select
        *,
        {{ in_each_draw(
            'smokers[draw] / everyone[draw] * years[draw] / smokers_with_years[draw]', 'years'
        ) }} as drawn
    from sums
    where years[1] > 0
)

select
    supplied.projection_id,
    'supplied' as series,
    supplied.sex,
    supplied.cohort,
    repeat([supplied.years_smoked], study.draws + 1) as draws
from supplied
cross join study

union all

select
    projection_id,
    'nhanes' as series,
    sex,
    cohort,
    -- A draw that picks none of a small cohort's smokers repeats the estimate.
    {{ in_each_draw('if(isfinite(drawn[draw]), drawn[draw], drawn[1])', 'drawn') }} as draws
from recalled
