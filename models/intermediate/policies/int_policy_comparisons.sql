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

-- Each is discounted to its own first year, so they are first brought to one.
options as (
    select
        figures.total_id,
        figures.scenario_id,
        power(1 + study.discount_rate, min(policies.start_year) over () - policies.start_year)
            as factor,
        factor * figures.discounted_cost as cost,
        factor * figures.discounted_life_years[1] as gain
    from figures
    inner join policies using (scenario_id)
    cross join study

    union all by name

    select distinct
        total_id,
        0 as cost,
        0 as gain
    from figures
),

judged as (
    select
        own.*,
        case
            when
                exists (
                    select 1 from options as other
                    where
                        other.total_id = own.total_id
                        and other.cost <= own.cost and other.gain >= own.gain
                        and (other.cost < own.cost or other.gain > own.gain)
                )
                then 'strong'
            when
                exists (
                    select 1 from options as below
                    inner join options as above using (total_id)
                    where
                        below.total_id = own.total_id
                        and below.gain < own.gain and above.gain > own.gain
                        and (own.cost - below.cost) * (above.gain - below.gain)
                        > (1 + 1e-9) * (above.cost - below.cost) * (own.gain - below.gain)
                )
                then 'extended'
        end as dominance
    from options as own
)

select
    own.scenario_id,
    own.total_id,
    own.dominance,
    cheaper.scenario_id as compared_with,
    (own.cost - coalesce(cheaper.cost, 0)) / (own.gain - coalesce(cheaper.gain, 0)) as ratio,
    if(own.dominance is null and own.gain > 0, ratio, null) as incremental_cost_per_life_year
from judged as own
left join judged as cheaper
    on
        own.total_id = cheaper.total_id
        and own.gain > cheaper.gain
        and coalesce(own.dominance, cheaper.dominance) is null
where own.scenario_id is not null
qualify row_number() over (
    partition by own.scenario_id, own.total_id order by cheaper.gain desc, cheaper.scenario_id asc
) = 1
