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
    select surveys.survey_id
    from {{ source('raw', 'surveys') }} as surveys
    semi join {{ ref('stg_published_shares') }} as shares
        on coalesce(surveys.forecast_from, surveys.survey_id) = shares.survey_id
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
),

targets as (
    select * from {{ ref('int_scenario_targets') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

uncertain as (  -- noqa: ST03
    select scenario_id from {{ source('raw', 'scenario_steps') }}
    where effect_lower_95 < effect_upper_95
),

in_classes as (  -- noqa: ST03
    select survey_id from {{ source('raw', 'surveys') }}
    where bmi_cuts is not null
),

lacking as (
    select
        scenario_surveys.scenario_id,
        scenario_surveys.survey_id
    from scenario_surveys
    inner join targets using (scenario_id)
    anti join samples using (survey_id, subgroup)
),

-- The subgroups of other groupings get no result, because their overlap with the targeted subgroups
-- is not known.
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
        survey_id in (select published.survey_id from published)
        or survey_id in (from in_classes) as is_published
    from samples
),

-- A move along the risk curve needs finer cuts of BMI than any published table has, so those are
-- borrowed.
moves as (
    select
        scenarios.*,
        scenarios.is_on_curve or bins.is_scenario_cut is true as needs_finer_cuts
    from scenarios
    left join bins on scenarios.bmi_at_least = bins.bmi_from
)

-- With distribution_of, the other survey must have a matching measure of BMI, as it must in a gap.
select
    moves.scenario_id,
    {{ key_columns('sample', 'changed') }},
    other.survey_id as target_survey_id,
    other.subgroup as target_subgroup,
    other.bmi_measure as target_bmi_measure,
    other.survey_id is not null as has_target,
    list_concat(other.marks, {{ marks_where({
        'borrowed': 'changed.is_published and moves.needs_finer_cuts',
        '_borrowing_error': 'changed.is_published and moves.needs_finer_cuts and study.draws > 0',
        '_effect_error': 'moves.scenario_id in (from uncertain) and study.draws > 0',
    }) }}) as marks
from moves
cross join study
inner join scenario_surveys using (scenario_id)
anti join lacking using (scenario_id, survey_id)
inner join sides as changed using (survey_id)
anti join unrelated using (scenario_id, survey_id, subgroup)
left join sides as other
    on
        moves.distribution_of = other.survey_id
        and other.subgroup = 'all'
        and (changed.bmi_measure = other.bmi_measure or changed.stands_for = other.stands_for)
where moves.distribution_of is null or other.survey_id is not null
qualify row_number() over (
    partition by moves.scenario_id, {{ key_columns('sample', 'changed') }}
    order by changed.bmi_measure = other.bmi_measure desc
) = 1
