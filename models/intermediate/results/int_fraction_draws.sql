with fractions as (
    select * from {{ ref('int_fractions') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
),

risk_draws as (
    select * from {{ ref('int_bin_risk_draws') }}
),

parts as (
    select * from {{ ref('int_cause_parts') }}
),

part_draws as (
    select * from {{ ref('int_cause_fraction_draws') }}
),

of_all_causes as (
    {{ fraction_draws('fractions', 'fraction_id') }}
)

select * from of_all_causes

union all

select
    parts.fraction_id,
    part_draws.draw,
    fsum(parts.share * part_draws.attributable_fraction) as attributable_fraction,
    null as mean_risk
from parts
inner join part_draws using (part_id)
group by parts.fraction_id, part_draws.draw
