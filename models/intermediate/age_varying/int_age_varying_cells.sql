with members as (
    select * from {{ ref('int_age_varying_members') }}
),

sample_groups as (
    select * from {{ ref('int_age_varying_groups') }}
),

weighted as (
    select
        sample_groups.group_id,
        floor(members.survey_age)::integer as age,
        members.survey_year,
        members.birth_cohort,
        members.bmi_class,
        case
            when sample_groups.weight_prevalence
                then
                    members.survey_weight
                    / avg(members.survey_weight) over (partition by sample_groups.group_id)
            else 1
        end as weight
    from members
    inner join sample_groups using (cohort_id, race, sex)
    where members.is_in_group and members.survey_age >= 25
)

select
    group_id,
    age,
    survey_year,
    birth_cohort,
    count(*) as respondents,
    sum(weight) as trials,
    sum(weight * (bmi_class = 1)::integer) as overweight,
    sum(weight * (bmi_class = 2)::integer) as obese1,
    sum(weight * (bmi_class = 3)::integer) as obese2,
    sum(weight * (bmi_class >= 2)::integer) as obese
from weighted
group by group_id, age, survey_year, birth_cohort
