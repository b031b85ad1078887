with tallies as (
    select * from {{ ref('int_tallies') }}
    where replicate = 0 and sex is not null
),

domains as (
    select * from {{ ref('int_domains') }}
)

select
    domains.domain_id,
    sum(tallies.respondents)::bigint as respondents,
    fsum(tallies.weight) as people
from domains
inner join tallies using (survey_id, bmi_measure, sex, age_start)
where list_contains({{ subgroups_in('tallies.subgroup') }}, domains.subgroup)
group by domains.domain_id
