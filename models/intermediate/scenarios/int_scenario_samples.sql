with scenarios as (
    select * from {{ ref('stg_scenarios') }}
),

scenario_surveys as (
    select * from {{ source('raw', 'scenario_surveys') }}
),

samples as (
    select * from {{ ref('int_samples') }}
),

published as (
    select * from {{ ref('stg_published_shares') }}
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
),

targets as (
    select * from {{ ref('int_scenario_targets') }}
),

lacking as (
    select
        scenario_surveys.scenario_id,
        scenario_surveys.survey_id
    from scenario_surveys
    inner join targets using (scenario_id)
    anti join samples using (survey_id, subgroup)
),

-- How far another grouping's subgroups overlap those that are aimed at is not known.
unrelated as (
    select
        targets.scenario_id,
        others.survey_id,
        others.subgroup
    from targets
    inner join samples as aimed_at on targets.subgroup = aimed_at.subgroup
    inner join samples as others on aimed_at.survey_id = others.survey_id
    where others.grouping not in ('all', aimed_at.grouping)
),

sides as (
    select
        *,
        {{ measure_stood_for() }} as stands_for,
        survey_id in (select published.survey_id from published) as is_published
    from samples
),

-- No published table is cut where a move needs it to be.
moves as (
    select
        scenarios.*,
        scenarios.is_on_curve or bins.is_scenario_cut is true as needs_own_cuts
    from scenarios
    left join bins on scenarios.bmi_at_least = bins.bmi_from
)

-- Another survey's BMI is taken by the like measure, as in a gap.
select
    moves.scenario_id,
    {{ key_columns('sample', 'own') }},
    other.survey_id as target_survey_id,
    other.subgroup as target_subgroup,
    other.bmi_measure as target_bmi_measure,
    other.survey_id is not null as has_target,
    other.input_kind as target_input_kind,
    other.is_borrowed is true or (own.is_published and moves.needs_own_cuts) as is_borrowed,
    other.has_sampling_error is true as has_sampling_error
from moves
inner join scenario_surveys using (scenario_id)
anti join lacking using (scenario_id, survey_id)
inner join sides as own using (survey_id)
anti join unrelated using (scenario_id, survey_id, subgroup)
left join sides as other
    on
        moves.distribution_of = other.survey_id
        and other.subgroup = 'all'
        and (own.bmi_measure = other.bmi_measure or own.stands_for = other.stands_for)
where moves.distribution_of is null or other.survey_id is not null
qualify row_number() over (
    partition by moves.scenario_id, {{ key_columns('sample', 'own') }}
    order by own.bmi_measure = other.bmi_measure desc
) = 1
