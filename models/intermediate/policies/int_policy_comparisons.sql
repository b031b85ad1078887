with figures as (
    select * from {{ ref('int_policy_figures') }}
    where calendar_year is null and cost is not null
),

policies as (
    select * from {{ source('raw', 'policies') }}
),

study as (
    select * from {{ source('raw', 'study') }}
),

-- Each is discounted to its own first year, so they are first brought to one. Life-years end with
-- `until`, so a policy is compared only with those that are followed as far as it is.
options as (
    select
        figures.result_id,
        policies.until,
        figures.scenario_id,
        power(1 + study.discount_rate, min(policies.start_year) over () - policies.start_year)
            as factor,
        factor * figures.discounted_cost as cost,
        factor * figures.discounted_life_years as gain
    from figures
    inner join policies using (scenario_id)
    cross join study

    union all by name

    select distinct
        figures.result_id,
        policies.until,
        0 as cost,
        0 as gain
    from figures
    inner join policies using (scenario_id)
),

judged as (
    select
        policy.*,
        case
            when
                exists (
                    select 1 from options as other
                    where
                        other.result_id = policy.result_id and other.until = policy.until
                        and other.cost <= policy.cost and other.gain >= policy.gain
                        and (other.cost < policy.cost or other.gain > policy.gain)
                )
                then 'strong'
            when
                exists (
                    select 1 from options as below
                    inner join options as above using (result_id, until)
                    where
                        below.result_id = policy.result_id and below.until = policy.until
                        and below.gain < policy.gain and above.gain > policy.gain
                        and (policy.cost - below.cost) * (above.gain - below.gain)
                        > (1 + 1e-9) * (above.cost - below.cost) * (policy.gain - below.gain)
                )
                then 'extended'
        end as dominance
    from options as policy
)

select
    policy.scenario_id,
    policy.result_id,
    policy.dominance,
    cheaper.scenario_id as compared_with,
    (policy.cost - coalesce(cheaper.cost, 0)) / (policy.gain - coalesce(cheaper.gain, 0)) as ratio,
    if(policy.dominance is null and policy.gain > 0, ratio, null) as incremental_cost_per_life_year
from judged as policy
left join judged as cheaper
    on
        policy.result_id = cheaper.result_id
        and policy.until = cheaper.until
        and policy.gain > cheaper.gain
        and coalesce(policy.dominance, cheaper.dominance) is null
where policy.scenario_id is not null
qualify row_number() over (
    partition by policy.scenario_id, policy.result_id
    order by cheaper.gain desc, cheaper.scenario_id asc
) = 1
