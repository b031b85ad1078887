{{ config(materialized='view') }}

with gaps as (
    select * from {{ ref('int_gaps') }}
),

differences as (
    select * from {{ ref('int_differences') }}
    where scenario_id is null
),

totals as (
    select * from {{ ref('int_totals') }}
)

-- The years that high BMI explains are the reference's years lost minus the other side's. That is
-- the negative of the stored difference, so the lower and upper limits change places.
select
    gaps.*,  -- noqa: AM04
    other.age_start,
    other.age_end,
    0 - differences.difference as years_explained,
    0 - differences.difference_upper_95 as years_explained_lower_95,
    0 - differences.difference_lower_95 as years_explained_upper_95
from differences
inner join totals as other on differences.total_id = other.total_id
inner join totals as reference on differences.baseline_total_id = reference.total_id
inner join gaps
    on other.whole_total_id = gaps.total_id and reference.whole_total_id = gaps.reference_total_id
