with scenario_surveys as (
    select * from {{ source('raw', 'scenario_surveys') }}
),

scenario_samples as (
    select * from {{ ref('int_scenario_samples') }}
),

scenario_fractions as (
    select * from {{ ref('int_scenario_fractions') }}
),

fractions as (
    select * from {{ ref('int_fractions') }}
),

targets as (
    select * from {{ ref('int_scenario_targets') }}
),

samples as (
    select * from {{ ref('int_samples') }}
),

known as (
    select 'Use any of: ' || {{ some_names('list(distinct subgroup)', 30) }} || '.' as remedy
    from samples
    where subgroup <> 'all'
),

unknown as (
    select
        'error' as level,
        'scenario ' || targets.scenario_id as subject,
        format('its surveys have no subgroup {}', {{ some_names('list(targets.subgroup)') }})
            as problem,
        coalesce(known.remedy, 'Split the survey into subgroups with its key by.') as remedy
    from targets
    anti join samples using (subgroup)
    cross join known
    group by targets.scenario_id, known.remedy

    union all

    select
        'error' as level,
        'scenario ' || targets.scenario_id as subject,
        'its subgroups are of different groupings, and so may hold the same people' as problem,
        'Name only subgroups of the same grouping.' as remedy
    from targets
    inner join samples using (subgroup)
    group by targets.scenario_id, samples.survey_id
    having count(distinct samples.grouping) > 1
),

faults as (
    select
        scenario_id,
        survey_id,
        if(
            scenario_id in (select targets.scenario_id from targets),
            'lack one of its subgroups',
            'have no BMI measure in common with the survey in distribution_of'
        ) as fault
    from scenario_surveys
    anti join scenario_samples using (scenario_id, survey_id)

    union distinct

    select
        scenario_samples.scenario_id,
        scenario_samples.survey_id,
        if(
            scenario_samples.has_target,
            'have a sex or age group that the survey in distribution_of lacks',
            'have a group of one of its subgroups that is withheld (smallest_cell)'
        ) as fault
    from scenario_samples
    inner join fractions using ({{ key_columns('sample') }})
    anti join scenario_fractions using (scenario_id, fraction_id)
),

lacking as (
    select
        'scenario ' || scenario_id as subject,
        format(
            'results are lacking for these surveys, which {}: {}',
            fault,
            {{ some_names('list(survey_id)') }}
        ) as problem
    from faults
    group by scenario_id, fault
)

{{ notes_from(['lacking', 'unknown']) }}
