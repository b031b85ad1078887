with parts as (
    select * from {{ ref('int_cause_parts') }}
),

share_draws as (
    select * from {{ ref('int_share_draws') }}
),

risk_draws as (
    select * from {{ ref('int_bin_risk_draws') }}
)

{{ fraction_draws('parts', 'part_id') }}
