with policies as (
    select * from {{ source('raw', 'policies') }}
),

scenarios as (
    select * from {{ ref('stg_scenarios') }}
),

scenario_samples as (
    select * from {{ ref('int_scenario_samples') }}
),

results as (
    select * from {{ ref('int_results') }}
),

totals as (
    select * from {{ ref('int_totals') }}
    where sex = 'both' and age_start is null and cause = 'all causes'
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
    policies.scenario_id,
    results.* exclude (marks),  -- noqa: AM04, RF02
    policies.start_year,
    policies.until,
    shapes.is_stationary or (
        shapes.first_age > 0 and shapes.first_age + policies.until - results.year > shapes.youngest
    ) as lacks_young_people,
    list_concat(totals.marks, scenario_samples.marks, {{ marks_where({
        'mortality_approximated': 'lacks_young_people',
        'cost_illustrative': 'scenarios.is_cost_illustrative',
    }) }}) as marks
from policies
inner join scenarios using (scenario_id)
inner join scenario_samples using (scenario_id)
inner join results using ({{ key_columns('sample') }})
inner join shapes using (period_id)
left join totals using (result_id)
