with scenarios as (
    select * from {{ ref('stg_scenarios') }}
),

scenario_samples as (
    select * from {{ ref('int_scenario_samples') }}
),

fractions as (
    select * from {{ ref('int_fractions') }}
),

parts as (
    select * from {{ ref('int_cause_parts') }}
    where schedule_id is not null
),

domains as (
    select * from {{ ref('int_domains') }}
),

reached as (
    select
        scenario_samples.*,
        fractions.* exclude ({{ key_columns('sample') }}),
        case
            when
                coalesce(fractions.sex = scenarios.sex, true)
                and coalesce(fractions.age_start >= scenarios.age_start, true)
                and coalesce(fractions.age_end <= scenarios.age_end, true)
                then scenarios.uptake
            else 0
        end as uptake
    from scenario_samples
    inner join scenarios using (scenario_id)
    inner join fractions using ({{ key_columns('sample') }})
)

-- Where nobody is reached, the other survey need not have the sex or age.
select
    reached.scenario_id,
    reached.fraction_id,
    parts.cause,
    reached.domain_id,
    coalesce(reached.schedule_id, parts.schedule_id) as schedule_id,
    coalesce(targets.domain_id, reached.domain_id) as target_domain_id,
    reached.uptake,
    coalesce(parts.share, 1) as share_of_deaths
from reached
left join parts on reached.fraction_id = parts.fraction_id
left join domains as targets
    on
        reached.target_survey_id = targets.survey_id
        and reached.target_subgroup = targets.subgroup
        and reached.target_bmi_measure = targets.bmi_measure
        and reached.sex = targets.sex
        and reached.age_start = targets.age_start
where targets.domain_id is not null or reached.uptake = 0
