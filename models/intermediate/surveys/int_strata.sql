with tallies as (
    select * from {{ ref('int_tallies') }}
),

surveys as (
    select * from {{ source('raw', 'surveys') }}
),

counted as (
    select
        tallies.survey_id,
        tallies.bmi_measure,
        tallies.stratum,
        surveys.single_psu,
        case
            when surveys.has_psus and surveys.replicate_method is null
                then count(distinct tallies.psu)
            else sum(tallies.respondents)
        end::bigint as units,
        min(tallies.least_fpc) as least_fpc,
        max(tallies.greatest_fpc) as greatest_fpc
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
)

-- As in R's svydesign, an fpc is a count if any of the survey's is above 1, and else a fraction.
select
    *,
    max(greatest_fpc) over (partition by survey_id) > 1 as is_fpc_a_count,
    case
        when not coalesce(greatest_fpc > 0, false) then 0
        when is_fpc_a_count then least(units / greatest_fpc, 1)
        else greatest_fpc
    end as sampled_fraction
from counted
