with strata as (
    select * from {{ ref('int_strata') }}
    where greatest_fpc is not null
),

judged as (
    select
        survey_id,
        stratum,
        case
            when least_fpc < greatest_fpc then 'varies within a stratum'
            when is_fpc_a_count and greatest_fpc < 1 then 'mixes fractions with counts'
            when is_fpc_a_count and greatest_fpc < units then 'is less than the number sampled'
        end as fault
    from strata
)

select
    'error' as level,
    'survey ' || survey_id as subject,
    format('its fpc {}{}', fault, coalesce(', in stratum ' || min(nullif(stratum, '')), ''))
        as cause,
    'Give every stratum the number of PSUs in its population (of people, if there are no PSUs), '
    || 'or every stratum the fraction of them that was sampled.' as remedy
from judged
where fault is not null
group by survey_id, fault
