with members as (
    select * from {{ ref('int_age_varying_members') }}
),

options as (
    select * from {{ source('raw', 'age_varying_options') }}
),

cohorts as (
    select * from {{ source('raw', 'cohorts') }}
),

standards as (
    select
        cohort_id,
        race,
        sex,
        list(deaths order by age) as deaths
    from {{ source('raw', 'age_varying_standard_deaths') }}
    group by cohort_id, race, sex
),

reach as (
    select
        cohort_id,
        race,
        sex,
        min(survey_year) as first_year,
        max(floor(survey_year + greatest(exit_age - survey_age, 0)))::integer as last_year,
        min(survey_age) filter (where left_out_because is null) as youngest_age,
        max(survey_age) filter (where left_out_because is null) as oldest_age,
        max(exit_age - survey_age) filter (where left_out_because is null) as longest_follow_up
    from members
    where is_in_group
    group by cohort_id, race, sex
)

select
    row_number() over (order by reach.cohort_id asc, reach.race desc, reach.sex asc) as group_id,
    reach.*,
    options.time_origin,
    options.knots,
    options.bmi_knots,
    options.survey_age,
    options.class_shares,
    options.weight_prevalence,
    options.standard_year,
    cohorts.input_kind,
    cohorts.bmi_measure,
    coalesce(of_race.deaths, everyone.deaths) as standard_deaths,
    coalesce(of_race.deaths, everyone.deaths) is not null as has_standard_deaths,
    of_race.deaths is null and everyone.deaths is not null as is_mortality_borrowed
from reach
inner join options on reach.cohort_id = options.cohort_id
inner join cohorts on reach.cohort_id = cohorts.cohort_id
left join standards as of_race
    on reach.cohort_id = of_race.cohort_id and reach.sex = of_race.sex and reach.race = of_race.race
left join standards as everyone
    on reach.cohort_id = everyone.cohort_id and reach.sex = everyone.sex and everyone.race = 'all'
