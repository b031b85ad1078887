-- Every result is made from these rows, so what is withheld here reaches no table.
with surveyed as (
    select * from {{ ref('int_surveyed_domains') }}
    where not is_withheld
),

published_ages as (
    select * from {{ ref('int_published_ages') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

degrees as (
    select * from {{ ref('int_sample_degrees') }}
),

domains as (
    select
        {{ key_columns('sample') }},
        sex,
        age_start,
        respondents,
        weight
    from surveyed

    union all

    -- A table speaks for an age group only if it covers all of it.
    select
        survey_id,
        'all' as subgroup,
        bmi_measure,
        sex,
        age_start,
        null as respondents,
        null as weight
    from published_ages
    group by survey_id, bmi_measure, sex, age_start, age_end
    having sum(ages) = age_end - age_start
)

select
    row_number() over (
        order by {{ key_columns('sample', 'domains') }}, domains.sex, domains.age_start
    )::integer as domain_id,
    {{ key_columns('sample', 'domains') }},
    domains.sex,
    domains.age_start,
    age_groups.age_end,
    domains.respondents,
    domains.weight,
    degrees.degrees_of_freedom,
    domains.respondents >= {{ least_respondents() }}
    and degrees.degrees_of_freedom >= {{ least_degrees_of_freedom() }} as is_reliable
from domains
inner join age_groups using (age_start)
left join degrees using ({{ key_columns('sample') }})
