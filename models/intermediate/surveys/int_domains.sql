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

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

histories as (
    select * from {{ source('raw', 'bmi_histories') }}
),

observed as (
    select
        {{ key_columns('sample') }},
        sex,
        age_start,
        respondents,
        weight
    from surveyed

    union all

    -- A table is used for an age group only if it covers every age in the group.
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
),

-- A group has a trend if it is in the last observed year, and in another that gives the slope.
judged as (
    select
        observed.*,
        coalesce(
            bool_or(surveys.survey_year = histories.last_year) over one_group and (
                histories.is_level
                or count_if(surveys.survey_year >= histories.first_year) over one_group > 1
            ),
            false
        ) as has_trend
    from observed
    inner join surveys on observed.survey_id = surveys.survey_id
    left join histories on surveys.history_id = histories.history_id
    window one_group as (
        partition by
            surveys.history_id, observed.subgroup, observed.bmi_measure, observed.sex,
            observed.age_start
    )
),

domains as (
    select
        *,
        weight as last_weight
    from judged

    union all by name

    select
        surveys.survey_id,
        judged.* exclude (survey_id, respondents, weight),  -- noqa: RF02
        judged.weight as last_weight
    from judged
    inner join surveys on judged.survey_id = surveys.forecast_from
    where judged.has_trend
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
    domains.last_weight,
    domains.has_trend,
    degrees.degrees_of_freedom,
    domains.respondents >= {{ least_respondents() }}
    and degrees.degrees_of_freedom >= {{ least_degrees_of_freedom() }} as is_reliable
from domains
inner join age_groups using (age_start)
left join degrees using ({{ key_columns('sample') }})
