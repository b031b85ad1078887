with policies as (
    select * from {{ source('raw', 'policies') }}
),

scenarios as (
    select * from {{ ref('stg_scenarios') }}
),

totals as (
    select * from {{ ref('int_death_totals') }}
    where sex is null
),

labels as (
    select * from {{ ref('int_scenario_labels') }}
),

periods as (
    select * from {{ ref('int_sample_periods') }}
),

people as (
    select * from {{ ref('int_policy_people') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

shapes as (
    select
        period_id,
        min(age) as first_age,
        bool_or(is_stationary) as is_stationary,
        (select min(age_groups.age_start) from age_groups) as youngest
    from people
    group by period_id
)

select
    labels.scenario_id,
    {{ key_columns('result', 'labels') }},
    totals.total_id,
    periods.population,
    labels.survey_year,
    policies.start_year,
    policies.until,
    shapes.is_stationary or (
        shapes.first_age > 0 and shapes.first_age + policies.until - labels.year > shapes.youngest
    ) as lacks_young_people,
    scenarios.is_cost_illustrative,
    {{ label_columns('labels') }},
    labels.is_mortality_approximated or lacks_young_people as is_mortality_approximated,
    labels.is_mortality_borrowed,
    labels.is_mortality_projected,
    {{ caution_columns('totals') }}
from labels
inner join policies using (scenario_id)
inner join scenarios using (scenario_id)
inner join periods using (survey_id, subgroup, year)
inner join shapes using (period_id)
left join totals using ({{ key_columns('result') }})
