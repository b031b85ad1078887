with fractions as (
    select * from {{ ref('int_scenario_fractions') }}
),

result_groups as (
    select * from {{ ref('int_result_groups') }}
),

needed as (
    select
        *,
        count(*) over (partition by result_id) as age_groups
    from result_groups
),

complete as (
    select
        fractions.scenario_id,
        fractions.scenario_fraction_id,
        needed.*
    from fractions
    inner join needed using (fraction_id)
    qualify needed.age_groups = count(*) over (partition by fractions.scenario_id, needed.result_id)
)

select
    dense_rank() over (order by scenario_id, result_id)::integer as impact_id,
    age_start,
    age_end,
    scenario_id,
    result_id,
    scenario_fraction_id,
    period_id,
    sex,
    age
from complete
