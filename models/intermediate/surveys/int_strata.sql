with tallies as (
    select * from {{ ref('int_tallies') }}
),

surveys as (
    select * from {{ ref('stg_surveys') }}
)

select
    tallies.survey_id,
    tallies.bmi_measure,
    tallies.stratum,
    surveys.single_psu,
    case
        when surveys.has_psus and surveys.replicate_method is null then count(distinct tallies.psu)
        else sum(tallies.respondents)
    end::bigint as units
from tallies
inner join surveys on tallies.survey_id = surveys.survey_id
where tallies.stratum is not null and tallies.replicate = 0
group by
    tallies.survey_id,
    tallies.bmi_measure,
    tallies.stratum,
    surveys.single_psu,
    surveys.has_psus,
    surveys.replicate_method
