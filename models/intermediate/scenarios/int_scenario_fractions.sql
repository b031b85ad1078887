with steps as (
    select * from {{ source('raw', 'scenario_steps') }}
),

targets as (
    select * from {{ ref('int_scenario_targets') }}
),

scenario_samples as (
    select * from {{ ref('int_scenario_samples') }}
),

fractions as (
    select * from {{ ref('int_fractions') }}
),

domains as (
    select * from {{ ref('int_domains') }}
),

withheld as (
    select * from {{ ref('int_surveyed_domains') }}
    where is_withheld
),

applied as (
    select
        scenario_samples.*,
        fractions.* exclude ({{ key_columns('sample') }})
    from scenario_samples
    inner join fractions using ({{ key_columns('sample') }})
),

-- The whole survey's gain is that of the untargeted steps in everyone, plus the further gain in the
-- targeted subgroups.
people as (
    select
        applied.*,
        applied.domain_id as changed_domain_id,
        applied.subgroup as treated_as,
        1 as share_of_people
    from applied

    union all

    select
        applied.*,
        aimed_at.domain_id as changed_domain_id,
        if(sides.sign > 0, aimed_at.subgroup, 'all') as treated_as,
        sides.sign * aimed_at.last_weight / whole.last_weight as share_of_people
    from applied
    inner join targets on applied.scenario_id = targets.scenario_id
    inner join domains as whole on applied.domain_id = whole.domain_id
    inner join domains as aimed_at
        on
            applied.survey_id = aimed_at.survey_id
            and targets.subgroup = aimed_at.subgroup
            and applied.bmi_measure = aimed_at.bmi_measure
            and applied.sex = aimed_at.sex
            and applied.age_start = aimed_at.age_start
    cross join unnest([1, -1]) as sides (sign)
    where applied.subgroup = 'all'
),

reached as (
    select
        people.*,
        (
            select
                list(if(
                    coalesce(people.sex = steps.sex, true)
                    and coalesce(people.age_start >= steps.age_start, true)
                    and coalesce(people.age_end <= steps.age_end, true)
                    and coalesce(list_contains(steps.subgroups, people.treated_as), true),
                    steps.uptake,
                    0
                ) order by steps.step_index)
            from steps
            where steps.scenario_id = people.scenario_id
        ) as uptakes
    from people
),

hidden as (
    select
        targets.scenario_id,
        withheld.survey_id,
        withheld.bmi_measure,
        withheld.sex,
        withheld.age_start,
        'all' as subgroup
    from withheld
    inner join targets using (subgroup)
)

-- Where nobody is reached, the other survey need not have the sex or age.
select
    reached.scenario_id,
    reached.fraction_id,
    reached.changed_domain_id as domain_id,
    reached.treated_as,
    reached.domain_id as whole_domain_id,
    reached.uptakes,
    reached.share_of_people,
    reached.schedule_id,
    coalesce(others.domain_id, reached.changed_domain_id) as target_domain_id
from reached
anti join hidden using (scenario_id, {{ key_columns('sample') }}, sex, age_start)
left join domains as others
    on
        reached.has_target
        and reached.target_survey_id = others.survey_id
        and reached.target_subgroup = others.subgroup
        and reached.target_bmi_measure = others.bmi_measure
        and reached.sex = others.sex
        and reached.age_start = others.age_start
qualify bool_and(
    others.domain_id is not null or list_max(reached.uptakes) = 0 or not reached.has_target
) over (partition by reached.scenario_id, reached.fraction_id)
