with death_groups as (
    select * from {{ ref('int_death_groups') }}
),

parts as (
    select * from {{ ref('int_cause_parts') }}
)

select
    death_groups.total_id,
    death_groups.sex,
    parts.cause,
    fsum(death_groups.deaths * parts.share) as deaths,
    count(parts.schedule_id) > 0 as has_risks,
    max(parts.causes_years) as causes_years
from death_groups
inner join parts using (fraction_id)
group by death_groups.total_id, parts.cause, rollup (death_groups.sex)
