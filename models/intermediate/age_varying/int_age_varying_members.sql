with members as (
    select * from {{ ref('int_cohort_members') }}
),

options as (
    select * from {{ source('raw', 'age_varying_options') }}
),

cohorts as (
    select
        cohort_id,
        coalesce(bool_or(race in ('white', 'black')), false) as is_by_race,
        -- People whose age is in completed years are half a year older, on average.
        case when bool_and(age = floor(age)) then 0.5 else 0 end as half_year,
        -- The oldest birth cohort has few people, so it is pooled with the next.
        least(1920, 5 * floor((min(survey_year) - 84) / 5) + 5) as first_pooled_cohort,
        count(education) > 0 as has_education,
        count(marital_status) > 0 as has_marital_status,
        count(income) > 0 as has_income,
        count(region) > 0 as has_region
    from members
    where cohort_id in (select options.cohort_id from options)
    group by cohort_id
),

timed as (
    select
        members.* replace (
            case when cohorts.is_by_race then members.race else 'all' end as race,
            case when cohorts.has_income then coalesce(members.income, 'missing') end as income
        ),
        cohorts.first_pooled_cohort,
        5 * floor((members.survey_year - floor(members.age)) / 5) as birth_cohort,
        greatest(members.age + cohorts.half_year + members.entry_months / 12, 40) as entry_age,
        members.age + cohorts.half_year + greatest(members.follow_up_months, 0.5) / 12 as end_age,
        cohorts.is_by_race and coalesce(members.race, '') not in ('white', 'black') as is_other,
        (cohorts.has_education and members.education is null)
        or (cohorts.has_marital_status and members.marital_status is null)
        or (cohorts.has_region and members.region is null) as lacks_covariate
    from members
    inner join cohorts using (cohort_id)
),

judged as (
    select
        *,
        case
            when is_other then 'neither white nor black'
            when is_top_coded or age >= 85 then 'age top-coded or 85+'
            when survey_year is null then 'no year of survey'
            when bmi < 18.5 then 'BMI below 18.5'
        end as outside_because
    from timed
)

select
    cohort_id,
    member_id,
    race,
    sex,
    stratum_id,
    psu_id,
    stratum_psus,
    single_psu,
    survey_weight,
    survey_year,
    age as survey_age,
    birth_cohort::integer as birth_cohort,
    least(greatest(birth_cohort, first_pooled_cohort), 1965)::integer as pooled_birth_cohort,
    (bmi >= 25)::integer + (bmi >= 30)::integer + (bmi >= 35)::integer as bmi_class,
    education,
    marital_status,
    income,
    region,
    entry_age,
    least(end_age, 85) as exit_age,
    died and end_age < 85 as died,
    outside_because is null as is_in_group,
    coalesce(
        outside_because,
        case
            when least(end_age, 85) <= entry_age then 'not at risk at any age from 40 to 84'
            when lacks_covariate then 'a covariate missing'
        end
    ) as left_out_because
from judged
