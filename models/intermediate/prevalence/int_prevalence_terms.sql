with domains as (
    select * from {{ ref('int_domains') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

whole_range as (
    select
        min(age_start) as age_start,
        max(age_end) as age_end,
        count(*) as age_groups
    from age_groups
),

terms as (
    select
        domain_id,
        survey_id,
        subgroup,
        bmi_measure,
        sex,
        age_start,
        age_end,
        false as is_age_standardized,
        1::double as age_weight,
        respondents,
        weight
    from domains

    union all

    select
        domains.domain_id,
        domains.survey_id,
        domains.subgroup,
        domains.bmi_measure,
        domains.sex,
        whole_range.age_start,
        whole_range.age_end,
        true as is_age_standardized,
        age_groups.standard_share as age_weight,
        domains.respondents,
        domains.weight
    from domains
    inner join age_groups on domains.age_start = age_groups.age_start
    cross join whole_range
    qualify whole_range.age_groups = count(*) over (
        partition by domains.survey_id, domains.subgroup, domains.bmi_measure, domains.sex
    )
)

select
    dense_rank() over (
        order by survey_id, subgroup, bmi_measure, sex, is_age_standardized, age_start
    )::integer as estimate_id,
    *
from terms
