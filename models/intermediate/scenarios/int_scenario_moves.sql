with scenarios as (
    select * from {{ ref('stg_scenarios') }}
),

bins as (
    select * from {{ ref('int_bmi_bins') }}
),

-- A bin lands where its lower edge does. Its other end lands in the same category of every set.
landings as (
    select
        scenarios.scenario_id,
        origin.bmi_bin,
        coalesce(
            max(landing.bmi_bin) filter (
                where
                {{ moved_back('landing.bmi_from', 'scenarios') }} <= origin.bmi_from
                and coalesce(landing.bmi_from < scenarios.cap_bmi, true)
            ),
            0
        ) as landing_bin,
        scenarios.to_optimum,
        scenarios.bmi_at_least is null or (origin.bmi_from >= scenarios.bmi_at_least) is true
            as is_eligible
    from scenarios
    cross join bins as origin
    cross join bins as landing
    group by all
)

select
    scenario_id,
    list(
        1 + case
            when not is_eligible then bmi_bin
            when to_optimum then bmi_bin + (select count(*) from bins)
            else landing_bin
        end
        order by bmi_bin
    ) as places
from landings
group by scenario_id
