with cells as (
    select * from {{ ref('int_cells') }}
    where replicate = 0
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

replicated as (
    select * from {{ ref('int_replicate_degrees') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

-- Without PSUs every respondent is a unit.
by_stratum as (
    select
        {{ key_columns('sample') }},
        sum(respondents) as respondents,
        coalesce(nullif(count(distinct psu), 0), sum(respondents)) as units
    from cells
    group by {{ key_columns('sample') }}, stratum
)

select
    {{ key_columns('sample', 'by_stratum') }},
    case study.resample
        when 'respondents' then sum(by_stratum.respondents) - 1
        else least(
            sum(by_stratum.units - 1),
            surveys.replicate_degrees_of_freedom,
            max(replicated.degrees_of_freedom)
        )
    end::bigint as degrees_of_freedom
from by_stratum
inner join surveys on by_stratum.survey_id = surveys.survey_id
left join replicated
    on ({{ key_columns('sample', 'by_stratum') }}) = ({{ key_columns('sample', 'replicated') }})
cross join study
group by
    {{ key_columns('sample', 'by_stratum') }}, study.resample, surveys.replicate_degrees_of_freedom
