with years_lost as (
    select * from {{ ref('int_cohort_years_lost') }}
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
)

select
    years_lost.cohort_id,
    years_lost.race,
    years_lost.sex,
    years_lost.age,
    years_lost.bmi,
    years_lost.share,
    years_lost.hazard_ratio,
    years_lost.mean_age_at_death,
    years_lost.median_age_at_death,
    years_lost.years_lost_mean,
    years_lost.mean_lower_95,
    years_lost.mean_upper_95,
    years_lost.years_lost_median,
    years_lost.lower_95,
    years_lost.upper_95,
    years_lost.is_extrapolated,
    years_lost.is_reliable,
    cohorts.input_kind,
    cohorts.is_mortality_approximated,
    if(years_lost.lower_95 is null, 'nothing', 'risks') as interval_includes,
    years_lost.deaths_near_bmi
from years_lost
inner join cohorts using (cohort_id)
where years_lost.is_covered
order by years_lost.cohort_id, years_lost.race, years_lost.sex, years_lost.age, years_lost.bmi
