with gains as (
    select * from {{ ref('int_scenario_gains') }}
),

gaps as (
    select * from {{ ref('int_subgroup_gaps') }}
),

results as (
    select * from {{ ref('int_results') }}
),

labels as (
    select * from {{ ref('int_scenario_labels') }}
),

changes as (
    select
        gains.scenario_id,
        {{ key_columns('result', 'own') }},
        own.sex,
        own.age,
        own.population,
        own.survey_year,
        best.subgroup as best_subgroup,
        gaps.gap_in,
        gaps.gap_years,
        gains.gap_change[1] as change_years,
        {{ interval_columns('gains.gap_change[2:]', 'labels.interval_includes') }},
        labels.input_kind,
        labels.is_borrowed,
        labels.is_risk_approximated,
        labels.interval_includes,
        own.is_mortality_approximated or best.is_mortality_approximated
            as is_mortality_approximated,
        own.is_mortality_borrowed or best.is_mortality_borrowed as is_mortality_borrowed,
        own.is_mortality_projected,
        own.is_reliable and best.is_reliable as is_reliable,
        own.is_risk_extended
    from gains
    inner join gaps on gains.gap_result_id = gaps.result_id
    inner join results as own on gaps.result_id = own.result_id
    inner join results as best on gaps.best_result_id = best.result_id
    inner join labels
        on
            gains.scenario_id = labels.scenario_id
            and ({{ key_columns('result', 'own') }}) = ({{ key_columns('result', 'labels') }})
)

select
    *,
    case
        when change_years = 0 then 'unchanged'
        when lower_95 < 0 and upper_95 > 0 then 'unclear'
        when change_years > 0 then 'widens'
        when change_years < -gap_years then 'reverses'
        else 'narrows'
    end as direction,
    {{ grouping_column() }}
from changes
order by all
