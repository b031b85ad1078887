with people as (
    select * from {{ ref('int_cohort_people') }}
),

samples as (
    select * from {{ source('raw', 'cohort_samples') }}
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
),

-- The discrete-time models count months 25 and later, at ages 40 to 84. Month m is lived at
-- age + (m + 5) // 12. Where follow-up is cut at a year, it runs from the middle of the cycle.
timed as (
    select
        people.*,
        samples.model,
        samples.sample,
        people.died and coalesce(samples.cause = coalesce(people.cause, 'other'), true) as is_event,
        coalesce(samples.race in ('all', people.race), samples.race is null)
        and coalesce(samples.sex = people.sex, true)
        and coalesce(samples.smoking = people.smoking, true)
        and coalesce(
            people.survey_year between samples.first_survey_year and samples.last_survey_year, true
        ) as is_in_sample,
        greatest(
            25, ceil(people.entry_months) + 1, 12 * (40 - floor(people.age)) - 5
        )::integer as first_month,
        least(
            ceil(people.follow_up_months),
            12 * (samples.last_follow_up_year - people.survey_year),
            12 * (84 - floor(people.age)) + 6
        )::integer as last_month
    from people
    inner join samples on people.cohort_id = samples.cohort_id
)

select
    timed.cohort_id,
    timed.model,
    timed.sample,
    timed.member_id,
    timed.is_event,
    timed.first_month,
    timed.last_month,
    case
        when timed.exclusion_reason <> 'bmi_out_of_range' then timed.exclusion_reason
        when
            timed.exclusion_reason is not null and not (
                timed.model = 'years_of_life_lost'
                and timed.bmi between cohorts.bmi_min and cohorts.years_lost_bmi_max
            )
            then timed.exclusion_reason
        when not timed.is_in_sample then 'outside_sample'
        when cohorts.has_smoking and timed.smoking is null then 'missing_smoking'
        when timed.model = 'cox' then null
        when timed.is_top_coded then 'top_coded_age'
        when timed.model = 'years_of_life_lost' then null
        when cohorts.has_bmi_at_25 and timed.bmi_at_25 is null then 'missing_bmi_at_25'
        when cohorts.has_race and timed.race is null then 'missing_race'
        when cohorts.has_education and timed.education is null then 'missing_education'
        when timed.last_month < timed.first_month then 'no_months_at_risk'
    end as exclusion_reason
from timed
inner join cohorts on timed.cohort_id = cohorts.cohort_id
